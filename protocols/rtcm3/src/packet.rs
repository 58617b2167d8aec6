//! The envelope.

use gnss_core::checksum::Crc24Q;
use gnss_core::{Auto, Bytes, Frame};

use crate::Message;

/// The longest payload, which is all that the length's ten bits can say.
pub const MAX_PAYLOAD_LEN: usize = 1023;

/// A message with its framing.
#[derive(Clone, Debug, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big, layout = bits, sync = [0xd3])]
pub struct Packet {
    /// Meant to be zero, though some stations set them.
    #[frame(reserved, wire = u6)]
    pub reserved: u8,
    /// Size of the payload.
    #[frame(length_of = message..=extra, wire = u10)]
    #[cfg_attr(feature = "serde", serde(skip))]
    length: Auto<u16>,
    /// The message.
    #[frame(message)]
    pub message: Message,
    /// The bits that fill the message's last byte.
    #[frame(align = 8)]
    pub padding: u8,
    /// Bytes after the known layout, which some stations add.
    #[frame(extra)]
    pub extra: Bytes<{ MAX_PAYLOAD_LEN - 2 }>,
    /// CRC-24Q of all that comes before.
    #[frame(checksum = Crc24Q, wire = u24, over = ..crc)]
    #[cfg_attr(feature = "serde", serde(skip))]
    crc: Auto<u32>,
}

impl Packet {
    /// Frames a message.
    pub fn new(message: impl Into<Message>) -> Self {
        Self {
            reserved: 0,
            length: Auto::new(),
            message: message.into(),
            padding: 0,
            extra: Bytes::new(),
            crc: Auto::new(),
        }
    }

    /// Whether sending this writes to a receiver's flash, which no correction does.
    pub fn alters_flash(&self) -> bool {
        false
    }
}
