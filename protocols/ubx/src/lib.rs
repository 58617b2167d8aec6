//! UBX, the binary protocol of u-blox receivers from Antaris 4 to the X20. It needs no allocator, and whatever decodes
//! encodes to the same bytes.
//!
//! ```
//! # #[cfg(feature = "ack")] {
//! use gnss_ubx::{Envelope, Frame, Message, Packet};
//!
//! let mut buffer = [0; 8];
//! Packet::poll(0x0a04).encode(&mut buffer)?; // MON-VER
//! assert_eq!(&buffer, b"\xb5\x62\x0a\x04\x00\x00\x0e\x34");
//!
//! let received = b"$GNGGA,...\r\n\xb5\x62\x05\x01\x02\x00\x06\x08\x16\x3f";
//! let frame = Packet::scan(received).frames().next().expect("a frame follows the sentence");
//! assert!(matches!(frame.decode()?.message, Message::AckAck(ack) if ack.message_id() == 0x0608));
//! # }
//! # Ok::<(), gnss_ubx::gnss_core::Error>(())
//! ```
//!
//! [`Message`] lists the messages. An id is the class times 256, plus the id within the class. Lengths, speeds and
//! angles are in metres, m/s and degrees.
//!
//! Each class is a module, and a cargo feature that is on by default. With one off, its messages
//! pass through as unknown ids. The `cfg` feature also brings `Exchange`, which follows a command to its answer, and
//! `config`, which reads and writes configuration keys.
//!
//! The features `alloc`, `std`, `serde`, `arbitrary`, `deku`, `embedded-io` and `tokio` are off by default. Each
//! turns on the same feature of [`gnss_core`], and `serde` also derives its traits for every message.
//! `tools` needs `std`, and adds what the protocol tells `gnss-tools` and the `gnss` command; `tasks` adds `gnss ubx`.

#![no_std]
#![forbid(unsafe_code)]

#[cfg(feature = "tools")]
extern crate std;

mod common;
#[cfg(feature = "cfg")]
mod exchange;
mod message;
mod packet;

#[cfg(feature = "ack")]
pub mod ack;
#[cfg(feature = "cfg")]
pub mod cfg;
#[cfg(feature = "cfg")]
pub mod config;
#[cfg(feature = "esf")]
pub mod esf;
#[cfg(feature = "hnr")]
pub mod hnr;
#[cfg(feature = "inf")]
pub mod inf;
#[cfg(feature = "log")]
pub mod log;
#[cfg(feature = "mon")]
pub mod mon;
#[cfg(feature = "nav")]
pub mod nav;
#[cfg(feature = "rxm")]
pub mod rxm;
#[cfg(feature = "sec")]
pub mod sec;
#[cfg(feature = "tim")]
pub mod tim;
#[cfg(feature = "tools")]
pub mod tools;

pub use common::*;
#[cfg(feature = "cfg")]
pub use exchange::{Exchange, Session};
pub use gnss_core::{self, Envelope, Frame};
pub use message::Message;
pub use packet::{MAX_PAYLOAD_LEN, Packet};
