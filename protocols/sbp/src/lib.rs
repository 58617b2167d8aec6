//! Swift Binary Protocol (SBP).

#![no_std]
#![forbid(unsafe_code)]

mod message;
mod packet;

pub use gnss_core::{self, Envelope, Frame};
pub use message::Message;
pub use packet::Packet;
