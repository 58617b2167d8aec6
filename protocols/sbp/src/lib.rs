//! Swift Binary Protocol (SBP): all 242 messages of version 6.5. It needs no allocator, and whatever decodes encodes to
//! the same bytes.
//!
//! ```
//! # #[cfg(feature = "navigation")] {
//! use gnss_sbp::navigation::AgeCorrections;
//! use gnss_sbp::{Envelope, Frame, Message, Packet};
//!
//! let mut stream = [0; 32];
//! Packet::new(AgeCorrections { tow: 100, age: 25 }).encode(&mut stream[3..])?;
//!
//! let frame = Packet::scan(&stream).frames().next().expect("the stream holds a frame");
//! let Message::AgeCorrections(corrections) = frame.decode()?.message else { panic!() };
//! assert_eq!((frame.offset(), corrections.age()), (3, 2.5));
//! # }
//! # Ok::<(), gnss_sbp::gnss_core::Error>(())
//! ```
//!
//! [`Message`] lists the messages, and [`Exchange`] follows a request to its answer. The modules `files` and
//! `configure` have the jobs that take many requests, and `observation::EpochJoiner` joins observations into epochs.
//!
//! Messages and fields have the vendor's names. A scaled field holds the wire integer, and a method of the same name
//! gives the physical value. Each group of messages is a module, and a cargo feature that is on by default.
//!
//! The features `alloc`, `std`, `serde`, `arbitrary`, `deku`, `embedded-io` and `tokio` are off by default. Each
//! turns on the same feature of [`gnss_core`], and `serde` also derives its traits for every message.
//! `tools` needs `std`, and adds what the protocol tells `gnss-tools` and the `gnss` command.
//! `tasks` adds `gnss sbp`.

#![no_std]
#![forbid(unsafe_code)]

#[cfg(feature = "tools")]
extern crate std;

#[macro_use]
mod same_layout;

mod exchange;
mod message;
mod packet;
mod session;

#[cfg(feature = "acquisition")]
pub mod acquisition;
#[cfg(feature = "bootload")]
pub mod bootload;
#[cfg(feature = "settings")]
pub mod configure;
#[cfg(feature = "ext_events")]
pub mod ext_events;
#[cfg(feature = "file_io")]
pub mod file_io;
#[cfg(feature = "file_io")]
pub mod files;
#[cfg(feature = "flash")]
pub mod flash;
pub mod gnss;
#[cfg(feature = "imu")]
pub mod imu;
#[cfg(feature = "integrity")]
pub mod integrity;
#[cfg(feature = "linux")]
pub mod linux;
#[cfg(feature = "logging")]
pub mod logging;
#[cfg(feature = "mag")]
pub mod mag;
#[cfg(feature = "navigation")]
pub mod navigation;
#[cfg(feature = "ndb")]
pub mod ndb;
#[cfg(feature = "observation")]
pub mod observation;
#[cfg(feature = "orientation")]
pub mod orientation;
#[cfg(feature = "piksi")]
pub mod piksi;
#[cfg(feature = "profiling")]
pub mod profiling;
#[cfg(feature = "sbas")]
pub mod sbas;
#[cfg(feature = "settings")]
pub mod settings;
#[cfg(feature = "signing")]
pub mod signing;
#[cfg(feature = "solution_meta")]
pub mod solution_meta;
#[cfg(feature = "ssr")]
pub mod ssr;
#[cfg(feature = "system")]
pub mod system;
#[cfg(feature = "telemetry")]
pub mod telemetry;
#[cfg(feature = "tracking")]
pub mod tracking;
#[cfg(feature = "user")]
pub mod user;
pub mod v1;
#[cfg(feature = "vehicle")]
pub mod vehicle;

#[cfg(feature = "tools")]
pub mod tools;

pub use exchange::Exchange;
pub use gnss_core::{self, Envelope, Frame};
pub use message::Message;
pub use packet::{MAX_PAYLOAD_LEN, Packet};
pub use session::Session;
