//! Declare a binary protocol once, with [`Frame`](macro@Frame), and get its codec. Six are declared already.
//!
//!
//!
//! This crate adds what needs `std` or several protocols. Firmware depends on `gnss-core`, or on one protocol's crate.

#![forbid(unsafe_code)]

pub mod csv;
pub mod explain;
pub mod fix;
pub mod input;
pub mod record;
pub mod sbp2json;
pub mod table;
pub mod track;

pub use gnss_core::{self, *};
pub use gnss_italk as italk;
pub use gnss_navigil as navigil;
pub use gnss_nmea as nmea;
pub use gnss_sbp as sbp;
pub use gnss_skytraq as skytraq;
pub use gnss_zodiac as zodiac;
