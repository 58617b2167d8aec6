//! Position fixes.
