//! `gnss encode`.
