//! Navigil tracker protocol.

#![no_std]
#![forbid(unsafe_code)]

pub use gnss_core::{self, Envelope, Frame};

mod message;
mod packet;

pub use message::Message;
pub use packet::{HeaderFlags, MAX_PACKET_LEN, MAX_PAYLOAD_LEN, Packet};
