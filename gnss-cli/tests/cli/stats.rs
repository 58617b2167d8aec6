//! `gnss stats`.
