//! The Fastrax iTalk protocol of the iTrax02 receiver. It needs no allocator, and whatever decodes encodes to the same
//! bytes.
//!
//! ```
//! use gnss_italk::{Envelope, Frame, Message, MessageMask, NavigationStart, Packet};
//!
//! // Start navigating, and send only message 7.
//! let start = NavigationStart { italk_messages: MessageMask::from_numbers([7])?, ..Default::default() };
//! let mut buffer = [0; 64];
//! let len = Packet::new(start).encode(&mut buffer)?;
//! assert_eq!((&buffer[..4], len), (&b"<*\x00\x16"[..], 51));
//!
//! let frame = Packet::scan(&buffer).frames().next().expect("the buffer holds a frame");
//! assert_eq!(frame.decode()?.message, Message::NavigationStart(start));
//! # Ok::<(), gnss_italk::gnss_core::Error>(())
//! ```
//!
//! [`Message`] lists the messages, [`Exchange`] follows a request to its answer, and [`Session`] numbers requests.
//! [`LogListing`] and [`LogDownload`] read the receiver's track logs.
//!
//! The layouts come from the specification alone: no recording of this protocol is known. Frames that start with `<!`
//! belong to iTalk 3, which is another protocol.
//!
//! The features `alloc`, `std`, `serde`, `arbitrary`, `deku`, `embedded-io` and `tokio` are off by default. Each
//! turns on the same feature of [`gnss_core`], and `serde` also derives its traits for every message.
//! `tools` needs `std`, and adds what the protocol tells `gnss-tools` and the `gnss` command.
//! `tasks` adds `gnss italk`.

#![no_std]
#![forbid(unsafe_code)]

#[cfg(feature = "tools")]
extern crate std;

mod address;
mod aiding;
mod common;
mod control;
mod exchange;
mod float;
mod log;
mod message;
mod navigation;
mod packet;
mod parameters;
mod satellites;
mod session;
mod system;
mod tracking;
mod transaction;

#[cfg(feature = "tools")]
pub mod tools;

pub use address::*;
pub use aiding::*;
pub use common::*;
pub use control::*;
pub use exchange::Exchange;
pub use float::Float48;
pub use gnss_core::{self, Envelope, Frame};
pub use log::*;
pub use message::Message;
pub use navigation::*;
pub use packet::{MAX_PAYLOAD_LEN, Packet};
pub use parameters::*;
pub use satellites::*;
pub use session::Session;
pub use system::*;
pub use tracking::*;
pub use transaction::TransactionCounter;
