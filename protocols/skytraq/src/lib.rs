//! SkyTraq binary protocol.

#![no_std]
#![forbid(unsafe_code)]

mod codes;
mod datum;
mod exchange;
mod measurements;
mod message;
mod navigation;
mod output;
mod packet;
mod settings;
mod subframes;
mod system;

pub use gnss_core::{self, Envelope, Frame};

pub use codes::*;
pub use datum::{Datum, Ellipsoid};
pub use exchange::Exchange;
pub use measurements::*;
pub use message::Message;
pub use navigation::*;
pub use output::*;
pub use packet::{MAX_PAYLOAD, Packet};
pub use settings::*;
pub use subframes::*;
pub use system::*;
