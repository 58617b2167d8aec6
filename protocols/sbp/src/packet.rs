//! The envelope.

use gnss_core::checksum::Crc16Xmodem;
use gnss_core::{Auto, Bytes, Frame};

use crate::Message;

/// One SBP frame, with a payload of up to 255 bytes.
#[derive(Clone, Debug, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little, sync = [0x55])]
pub struct Packet {
    /// The message type. Never 0: `55` and seven zeros pass the CRC, and are common in other data.
    #[frame(id_of = message, valid = id != 0)]
    #[cfg_attr(feature = "serde", serde(skip))]
    id: Auto<u16>,
    /// Who sent it: the low 16 bits of a receiver's serial number, or 66 for a host.
    #[frame(default = Packet::HOST)]
    pub sender: u16,
    /// Size of the payload.
    #[frame(length_of = message..=extra, max = 255)]
    #[cfg_attr(feature = "serde", serde(skip))]
    length: Auto<u8>,
    /// The payload.
    pub message: Message,
    /// Payload bytes after the known layout.
    #[frame(extra)]
    pub extra: Bytes<255>,
    /// CRC of everything between the sync byte and itself.
    #[frame(checksum = Crc16Xmodem, over = id..=extra)]
    #[cfg_attr(feature = "serde", serde(skip))]
    crc: Auto<u16>,
}

impl Packet {
    /// The sender id of a host. Receivers take settings and file commands from this sender only.
    pub const HOST: u16 = 0x42;

    /// A packet from [the host](Self::HOST).
    pub fn new(message: impl Into<Message>) -> Self {
        Self {
            id: Auto::new(),
            sender: Self::HOST,
            length: Auto::new(),
            message: message.into(),
            extra: Bytes::new(),
            crc: Auto::new(),
        }
    }

    /// Whether sending this erases or reprograms flash.
    pub fn alters_flash(&self) -> bool {
        matches!(self.message.id(), 0x00E2 | 0x00E6)
    }
}
