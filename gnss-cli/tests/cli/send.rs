//! `gnss send`.
