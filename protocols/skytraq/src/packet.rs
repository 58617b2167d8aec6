//! The envelope.

use gnss_core::checksum::Xor;
use gnss_core::{Auto, Bytes, Frame};

use crate::Message;

/// The most bytes that may follow a message's id: room for extended raw measurements of 96 signals.
pub const MAX_PAYLOAD_LEN: usize = 3000;

/// A message with its framing.
#[derive(Clone, Debug, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big, sync = [0xa0, 0xa1], trailer = b"\r\n")]
pub struct Packet {
    /// Size of the id and the payload.
    #[frame(length_of = id..=extra, max = MAX_PAYLOAD_LEN + 1)]
    #[cfg_attr(feature = "serde", serde(skip))]
    length: Auto<u16>,
    /// Which message follows.
    #[frame(id_of = message)]
    #[cfg_attr(feature = "serde", serde(skip))]
    id: Auto<u8>,
    /// The message.
    pub message: Message,
    /// Bytes after the known layout, which later firmware may add.
    #[frame(extra)]
    pub extra: Bytes<255>,
    /// Exclusive or of the id and the payload.
    #[frame(checksum = Xor, over = id..=extra)]
    #[cfg_attr(feature = "serde", serde(skip))]
    checksum: Auto<u8>,
}

impl Packet {
    /// Frames a message.
    pub fn new(message: impl Into<Message>) -> Self {
        Self {
            length: Auto::new(),
            id: Auto::new(),
            message: message.into(),
            extra: Bytes::new(),
            checksum: Auto::new(),
        }
    }

    /// Whether sending this restores the factory settings (0x04), starts a firmware download (0x0B) or erases a data
    /// logger (0x19).
    pub fn alters_flash(&self) -> bool {
        matches!(self.message.id(), 0x04 | 0x0b | 0x19)
    }
}
