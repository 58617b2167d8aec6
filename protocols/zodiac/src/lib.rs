//! Zodiac binary protocol.

#![no_std]
#![forbid(unsafe_code)]

mod header;
mod message;
mod navigation;
mod packet;
mod satellites;

pub use gnss_core::{self, Envelope, Frame};

pub use header::*;
pub use message::Message;
pub use navigation::*;
pub use packet::{MAX_PAYLOAD, Packet};
pub use satellites::*;
