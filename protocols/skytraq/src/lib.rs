//! The binary protocol of SkyTraq receivers, Venus 6 and Venus 8, with their raw measurements. It needs no allocator,
//! and whatever decodes encodes to the same bytes.
//!
//! ```
//! use gnss_skytraq::{ConfigurePositionRate, Envelope, Frame, Message, Packet, Storage};
//!
//! let command = Packet::new(ConfigurePositionRate { rate: 10, storage: Storage::Sram });
//! let mut buffer = [0; 16];
//! let len = command.encode(&mut buffer)?;
//! assert_eq!(&buffer[..len], b"\xa0\xa1\x00\x03\x0e\x0a\x00\x04\r\n");
//!
//! let received = b"$GPGGA,...\r\n\xa0\xa1\x00\x02\x83\x0e\x8d\r\n";
//! let frame = Packet::scan(received).frames().next().expect("a frame follows the sentence");
//! assert!(matches!(frame.decode()?.message, Message::Ack(ack) if ack.request_id == 0x0e));
//! # Ok::<(), gnss_skytraq::gnss_core::Error>(())
//! ```
//!
//! [`Message`] lists the messages, [`Exchange`] follows a command to its answer, [`Session`] has the rules that
//! last between commands, and [`Datum`] builds datum commands.
//!
//! Three groups of messages are features, on by default: `measurements`, `settings` and `venus8`. With one off,
//! [`Message`] lacks its variants, and they pass through as unknown ids. `venus8` also has the jobs of several steps:
//! saving and loading `aiding` data, and `SelectDatum`.
//!
//! The features `alloc`, `std`, `serde`, `arbitrary`, `deku`, `embedded-io` and `tokio` are off by default. Each
//! turns on the same feature of [`gnss_core`], and `serde` also derives its traits for every message.
//! `tools` needs `std`, and adds what the protocol tells `gnss-tools` and the `gnss` command.
//! `tasks` adds `gnss skytraq`.

#![no_std]
#![forbid(unsafe_code)]

#[cfg(feature = "tools")]
extern crate std;

mod address;
#[cfg(feature = "venus8")]
pub mod aiding;
mod codes;
mod datum;
mod exchange;
mod measurements;
mod message;
mod navigation;
mod output;
mod packet;
mod reply;
mod session;
mod settings;
mod subframes;
mod system;
#[cfg(feature = "venus8")]
pub mod venus8;

#[cfg(feature = "tools")]
pub mod tools;

pub use codes::*;
pub use datum::{Datum, Ellipsoid};
#[cfg(feature = "venus8")]
pub use datum::{SelectDatum, VENUS8_DATUMS};
pub use exchange::Exchange;
pub use gnss_core::{self, Envelope, Frame};
pub use measurements::*;
pub use message::Message;
pub use navigation::*;
pub use output::*;
pub use packet::{MAX_PAYLOAD_LEN, Packet};
pub use session::Session;
pub use settings::*;
pub use subframes::*;
pub use system::*;
