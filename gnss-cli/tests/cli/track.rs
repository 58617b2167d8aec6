//! `gnss track`.
