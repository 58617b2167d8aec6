//! `gnss replay`.
