//! Declare a binary protocol once, with [`Frame`](macro@Frame), and get its codec. Six are declared already.
//!
//! ```
//! use gnss::{Envelope, Packet, Protocol};
//!
//! let log = b"\xa0\xa1\x00\x02\x83\x02\x81\r\n$GPGLL,,,,,,V*06\r\n";
//! let packets: Vec<Packet> = Packet::scan(log).frames().map(|frame| frame.decode()).collect::<Result<_, _>>()?;
//! assert_eq!(packets.iter().map(Packet::protocol).collect::<Vec<_>>(), [Protocol::Skytraq, Protocol::Nmea]);
//! # Ok::<(), gnss::Error>(())
//! ```
//!
//! This crate adds what needs `std` or several protocols. Firmware depends on `gnss-core`, or on one protocol's crate.

#![forbid(unsafe_code)]

pub mod csv;
pub mod explain;
pub mod fix;
mod packet;
pub mod record;
pub mod sbp2json;
pub mod track;

pub use gnss_core::{self, *};
pub use gnss_italk as italk;
pub use gnss_navigil as navigil;
pub use gnss_nmea as nmea;
pub use gnss_sbp as sbp;
pub use gnss_skytraq as skytraq;
pub use gnss_tools::{self as tools, Description, Protocols, UnknownProtocol, input, table};
pub use gnss_zodiac as zodiac;
pub use packet::{Packet, Protocol, built_in};

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;

#[cfg(doctest)]
#[doc = include_str!("../docs/embedding.md")]
struct Embedding;
