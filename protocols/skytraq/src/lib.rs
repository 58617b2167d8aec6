//! SkyTraq binary protocol.

#![no_std]
#![forbid(unsafe_code)]

mod message;
mod navigation;
mod packet;

pub use gnss_core::{self, Envelope, Frame};

pub use message::Message;
pub use navigation::*;
pub use packet::{MAX_PAYLOAD, Packet};
