//! `gnss plot`.
