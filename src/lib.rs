//! Declare a binary protocol once, with [`Frame`](macro@Frame), and get its codec. Several are declared already.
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
#[macro_use]
mod packet;
pub mod record;
pub mod sbp2json;
pub mod track;

pub use gnss_core::{self, *};
pub use gnss_tools::{self as tools, Description, Protocols, UnknownProtocol, input, table};
pub use packet::{Packet, Protocol, built_in};

macro_rules! re_export {
    ($($variant:ident $module:ident $krate:ident $doc:literal,)*) => {
        $(pub use $krate as $module;)*
    };
}
each_protocol!(re_export);

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;

#[cfg(doctest)]
#[doc = include_str!("../docs/embedding.md")]
#[doc = include_str!("../docs/send.md")]
struct Embedding;

#[cfg(doctest)]
#[doc = include_str!("../docs/track.md")]
struct Tracks;
