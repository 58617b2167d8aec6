//! `gnss serve`.
