//! Septentrio's SBF: a CRC before what it covers, a 13-bit id beside a revision, and sub-blocks whose size is in the data.

mod fixes;
mod measurements;
mod solutions;

pub use fixes::fix;
use gnss_core::checksum::Crc16Xmodem;
use gnss_core::{Auto, Bytes, Frame};
pub use measurements::*;
pub use solutions::*;

/// The largest block that a receiver sends is well under this.
const MAX_BODY_LEN: usize = 16_376;

/// An SBF block.
#[derive(Clone, Debug, PartialEq, Frame)]
#[frame(endian = little, layout = bits, sync = b"$@")]
pub struct Packet {
    /// The CRC of the rest.
    #[frame(checksum = Crc16Xmodem, over = id..)]
    pub crc: Auto<u16>,
    /// The block number.
    #[frame(id_of = message, wire = u13)]
    pub id: Auto<u16>,
    /// Goes up when fields are added to the block.
    #[frame(wire = u3, default = 0)]
    pub revision: u8,
    /// The size of the whole block.
    #[frame(length_of = .., max = 8 + MAX_BODY_LEN, valid = length % 4 == 0)]
    pub length: Auto<u16>,
    /// The body.
    pub message: Message,
    /// Padding, and what a later revision adds.
    #[frame(extra)]
    pub extra: Bytes<MAX_BODY_LEN>,
}

/// The body of an SBF block.
#[derive(Clone, Debug, PartialEq, Frame)]
#[frame(id = u16)]
pub enum Message {
    /// Dilutions of precision.
    #[frame(id = 4001)]
    Dop(Dop),
    /// The position and velocity, Earth-centred.
    #[frame(id = 4006)]
    PvtCartesian(PvtCartesian),
    /// The position and velocity, geodetic.
    #[frame(id = 4007)]
    PvtGeodetic(PvtGeodetic),
    /// The measurements of one epoch.
    #[frame(id = 4027)]
    MeasEpoch(MeasEpoch),
    /// Follows the last measurements of an epoch.
    #[frame(id = 5922)]
    EndOfMeas(EndOfMeas),
    /// Any other block.
    #[frame(unknown)]
    Unknown {
        /// Its number.
        id: u16,
        /// Its body.
        payload: Bytes<MAX_BODY_LEN>,
    },
}

/// The GPS time that every body starts with.
#[derive(Clone, Copy, Debug, PartialEq, Frame)]
pub struct Time {
    /// The time of week.
    #[frame(wire = u32, scale = 0.001, none = 0xffff_ffff, unit = "s")]
    pub time_of_week: Option<f64>,
    /// The week.
    #[frame(none = 0xffff)]
    pub week: Option<u16>,
}
