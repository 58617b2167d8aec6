//! Zodiac binary protocol.

#![no_std]
#![forbid(unsafe_code)]

pub use gnss_core::{self, Envelope, Frame};
