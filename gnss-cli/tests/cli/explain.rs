//! `gnss explain`.
