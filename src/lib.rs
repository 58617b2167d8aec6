//! gnss.
