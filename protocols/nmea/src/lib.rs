//! The sentences of NMEA 0183. It needs no allocator, and whatever decodes encodes to the same bytes.
//!
//! ```
//! use gnss_nmea::{Envelope, Frame, Latitude, Message, Packet};
//!
//! let log = b"noise$GPGLL,3330.00,S,07030.00,W,120000,A*21\r\n";
//! let mut packet = Packet::scan(log).frames().next().expect("the log holds a sentence").decode()?;
//! let Message::Gll(fix) = &mut packet.message else { panic!() };
//! assert_eq!((fix.latitude.degrees(), fix.longitude.degrees()), (Some(-33.5), Some(-70.5)));
//!
//! fix.latitude = Latitude::new(52.25)?;
//! let mut buffer = [0; 82];
//! let len = packet.encode(&mut buffer)?;
//! assert_eq!(&buffer[..len], b"$GPGLL,5215.0000,N,07030.00,W,120000,A*3C\r\n");
//! # Ok::<(), gnss_nmea::gnss_core::Error>(())
//! ```
//!
//! [`Message`] lists the sentences, and [`Exchange`] follows a query to its answer.
//!
//! A field type keeps its characters, so it compares as text, and `Default` makes it empty. Its `new` formats a value,
//! and `str::parse` takes the characters as they are to be sent. An `Option` field is `None` where the sentence ends
//! before it.
//!
//! The features `alloc`, `std`, `serde`, `arbitrary`, `deku`, `embedded-io` and `tokio` are off by default. Each
//! turns on the same feature of [`gnss_core`], and `serde` also derives its traits for every message.
//! `tools` needs `std`, and adds what the protocol tells `gnss-tools` and the `gnss` command.

#![no_std]
#![forbid(unsafe_code)]

#[cfg(feature = "tools")]
extern crate std;

mod accuracy;
mod address;
mod exchange;
mod field;
mod header;
mod heading;
mod line;
mod list;
mod message;
mod misfit;
mod packet;
mod position;
mod satellites;
mod schema;
mod session;
mod style;
mod text;
mod word;
mod zodiac;

#[cfg(feature = "tools")]
pub mod tools;

pub use accuracy::*;
pub use address::{MAX_ADDRESS_LEN, Talker};
pub use exchange::Exchange;
pub use field::*;
pub use gnss_core::{self, Envelope, Frame};
pub use header::Header;
pub use heading::*;
pub use line::MAX_PAYLOAD_LEN;
pub use message::Message;
pub use packet::Packet;
pub use position::*;
pub use satellites::*;
pub use session::Session;
pub use style::{ChecksumStyle, LineEnding};
pub use text::{Query, Txt};
pub use zodiac::*;
