//! `gnss decode`.
