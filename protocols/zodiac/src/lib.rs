//! Zodiac binary protocol.

#![no_std]
#![forbid(unsafe_code)]

mod datum;
mod differential;
mod eeprom;
mod exchange;
mod header;
mod message;
mod navigation;
mod oscillator;
mod packet;
mod satellites;
mod serial;
mod settings;
mod system;

pub use gnss_core::{self, Envelope, Frame};

pub use datum::{Datum, Ellipsoid};
pub use differential::*;
pub use eeprom::*;
pub use exchange::Exchange;
pub use header::*;
pub use message::Message;
pub use navigation::*;
pub use oscillator::*;
pub use packet::{MAX_PAYLOAD, Packet};
pub use satellites::*;
pub use serial::*;
pub use settings::*;
pub use system::*;
