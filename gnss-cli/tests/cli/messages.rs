//! `gnss messages`.
