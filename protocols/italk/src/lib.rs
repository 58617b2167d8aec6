//! Fastrax iTalk protocol.

#![no_std]
#![forbid(unsafe_code)]

mod address;
mod message;
mod packet;

pub use address::{Address, Node, Task};
pub use gnss_core::{self, Envelope, Frame};
pub use message::Message;
pub use packet::{MAX_DATA_LEN, Packet};
