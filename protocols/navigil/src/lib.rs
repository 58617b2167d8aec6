//! The protocol that Navigil trackers speak to their servers. It needs no allocator, and whatever decodes encodes to
//! the same bytes.
//!
//! ```
//! use gnss_navigil::{Frame, Message, Packet, PositionReport};
//!
//! let report = PositionReport { latitude: 60.17, longitude: 24.94, ..Default::default() };
//! let mut buffer = [0; gnss_navigil::MAX_PACKET_LEN];
//! let len = Packet::new(report).encode(&mut buffer)?;
//!
//! let Message::PositionReport(report) = Packet::decode(&buffer[..len])?.message else { panic!() };
//! assert_eq!((len, report.latitude), (30, 60.17));
//! # Ok::<(), gnss_navigil::gnss_core::Error>(())
//! ```
//!
//! [`Message`] lists the messages, [`Exchange`] follows one to its acknowledgement, [`Endpoint`] answers those that
//! arrive, [`ConsoleDelivery`] sees a command through to a tracker that sleeps, and [`text`] has the text encodings.
//!
//! The features `alloc`, `std`, `serde`, `arbitrary`, `deku`, `embedded-io` and `tokio` are off by default. Each
//! turns on the same feature of [`gnss_core`], and `serde` also derives its traits for every message.
//! `tools` needs `std`, and adds what the protocol tells `gnss-tools` and the `gnss` command.
//! `tasks` adds `gnss navigil` and `gnss serve navigil`.

#![no_std]
#![forbid(unsafe_code)]

#[cfg(feature = "tools")]
extern crate std;

mod alarm;
mod codes;
mod console;
mod endpoint;
mod exchange;
mod joiner;
mod link;
mod measurement;
mod message;
mod motion;
mod packet;
mod position;
mod session;
mod snapshot;
mod status;
mod system;
pub mod text;
mod tg2_report;
pub mod time;
mod unit_report;

#[cfg(feature = "tools")]
pub mod tools;

pub use alarm::*;
pub use codes::*;
pub use console::{ConsoleDelivery, ConsoleState};
pub use endpoint::{Arrival, Condition, Endpoint, Recent};
pub use exchange::Exchange;
pub use gnss_core::{self, Envelope, Frame};
pub use joiner::{JoinError, MotionJoiner, TimedSample};
pub use link::*;
pub use measurement::*;
pub use message::Message;
pub use motion::*;
pub use packet::{HeaderFlags, MAX_PACKET_LEN, MAX_PAYLOAD_LEN, Packet};
pub use position::*;
pub use session::Session;
pub use snapshot::*;
pub use status::*;
pub use system::*;
pub use tg2_report::*;
pub use unit_report::*;
