//! The binary protocol of Rockwell and Conexant Zodiac receivers, such as the Jupiter. It needs no allocator, and
//! whatever decodes encodes to the same bytes.
//!
//! ```
//! use gnss_zodiac::{Envelope, Frame, Message, Packet};
//!
//! // Ask for the duty cycle of power management.
//! let mut buffer = [0; 16];
//! let len = Packet::query(1117).encode(&mut buffer)?;
//! assert_eq!(&buffer[..len], b"\xff\x81\x5d\x04\0\0\0\x08\xa4\x71");
//!
//! let received = b"noise\xff\x81\x5d\x04\x04\0\0\0\xa0\x79\x96\0\0\0\x01\0\x02\0\x67\xff";
//! let frame = Packet::scan(received).frames().next().expect("a frame follows the noise");
//! let Message::PowerManagementStatus(status) = frame.decode()?.message else { panic!() };
//! assert_eq!((status.set_time, status.duty_cycle), (1.5, 2));
//! # Ok::<(), gnss_zodiac::gnss_core::Error>(())
//! ```
//!
//! [`Message`] lists the messages, [`Exchange`] follows a request to its answer, and [`Datum`] names the datum codes.
//! [`Session`] numbers and paces commands. [`SettingsSave`] and [`SettingsRestore`] stand in for an EEPROM, and
//! [`RtcmFeed`] passes on corrections.
//!
//! The features `alloc`, `std`, `serde`, `arbitrary`, `deku`, `embedded-io` and `tokio` are off by default. Each
//! turns on the same feature of [`gnss_core`], and `serde` also derives its traits for every message.
//! `tools` needs `std`, and adds what the protocol tells `gnss-tools` and the `gnss` command.
//! `tasks` adds `gnss zodiac`.

#![no_std]
#![forbid(unsafe_code)]

#[cfg(feature = "tools")]
extern crate std;

mod backup;
mod datum;
mod differential;
mod eeprom;
mod exchange;
mod header;
mod message;
mod navigation;
mod oscillator;
mod packet;
mod port_change;
mod rtcm_feed;
mod satellites;
mod sequencer;
mod serial;
mod session;
mod settings;
mod system;

#[cfg(feature = "tools")]
pub mod tools;

pub use backup::{Saved, SettingsRestore, SettingsSave};
pub use datum::{Datum, Ellipsoid};
pub use differential::*;
pub use eeprom::*;
pub use exchange::Exchange;
pub use gnss_core::{self, Envelope, Frame};
pub use header::*;
pub use message::Message;
pub use navigation::*;
pub use oscillator::*;
pub use packet::{MAX_PAYLOAD_LEN, Packet};
pub use rtcm_feed::{FeedCounts, RtcmFeed};
pub use satellites::*;
pub use sequencer::Sequencer;
pub use serial::*;
pub use session::Session;
pub use settings::*;
pub use system::*;
