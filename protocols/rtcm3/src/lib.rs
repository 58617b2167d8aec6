//! RTCM 3, the corrections that reference stations and casters send. It needs no allocator, and whatever decodes
//! encodes to the same bytes.
//!
//! ```
//! use gnss_rtcm3::{Envelope, Frame, Message, Packet};
//!
//! let received = b"\xd3\x00\x13\x3e\xd7\xd3\x02\x02\x98\x0e\xde\xef\x34\xb4\xbd\x62\xac\x09\x41\x98\x6f\x33\x36\x0b\x98";
//! for frame in Packet::scan(received).frames() {
//!     let packet = frame.decode()?;
//!     if let Message::StationPosition(position) = &packet.message {
//!         assert_eq!((position.station, position.x), (2003, 1_114_104.5999));
//!     }
//!     for observation in packet.message.observations() {
//!         println!("{} {:?} {:?}", observation.prn(), observation.code(), observation.pseudorange);
//!     }
//! }
//! # Ok::<(), gnss_rtcm3::gnss_core::Error>(())
//! ```
//!
//! [`Message`] lists the messages, and [`Message::observations`] puts those of an MSM together.
//!
//! The feature `ssr` is on by default. Without it the state space messages pass through as unknown ids, and a
//! [`Packet`] is less than half the size.
//!
//! The features `alloc`, `std`, `serde`, `arbitrary`, `deku`, `embedded-io` and `tokio` are off by default. Each
//! turns on the same feature of [`gnss_core`], and `serde` also derives its traits for every message.
//! `tools` needs `std`, and adds what the protocol tells `gnss-tools` and the `gnss` command.

#![no_std]
#![forbid(unsafe_code)]

mod common;
mod message;
mod packet;

pub mod ephemeris;
pub mod legacy;
pub mod msm;
#[cfg(feature = "ssr")]
pub mod ssr;
pub mod station;
#[cfg(feature = "tools")]
pub mod tools;
pub mod transformation;

pub use common::{Constellation, Smoothing, SmoothingInterval, unpadded};
pub use gnss_core::{self, Envelope, Frame};
pub use message::Message;
pub use packet::{MAX_PAYLOAD_LEN, Packet};
