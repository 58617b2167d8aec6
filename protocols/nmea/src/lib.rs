//! NMEA 0183.

#![no_std]
#![forbid(unsafe_code)]

mod line;
mod message;
mod packet;
mod schema;

pub use gnss_core::{self, Envelope, Frame};
pub use line::{ChecksumStyle, LineEnding, MAX_ADDRESS_LEN, MAX_FIELDS_LEN};
pub use message::Message;
pub use packet::{Packet, Talker};
