//! SkyTraq binary protocol.

#![no_std]
#![forbid(unsafe_code)]

pub use gnss_core::{self, Envelope, Frame};

mod message;
mod packet;

pub use message::Message;
pub use packet::{MAX_PAYLOAD, Packet};
