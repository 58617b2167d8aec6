use gnss_core::checksum::NegatedWordSum;
use gnss_core::{Auto, Bytes, Frame};

use crate::Message;

/// The most bytes of data in a frame.
pub const MAX_PAYLOAD: usize = 2000;

/// A message with its header and checksums.
#[derive(Clone, Debug, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little, layout = words, sync = [0xff, 0x81])]
pub struct Packet {
    /// Which message follows.
    #[frame(id_of = message)]
    #[cfg_attr(feature = "serde", serde(skip))]
    id: Auto<u16>,
    /// Number of data words.
    #[frame(words_of = message..=extra, max = MAX_PAYLOAD / 2)]
    #[cfg_attr(feature = "serde", serde(skip))]
    length: Auto<u16>,
    /// What the sender wants done.
    #[frame(default = 0)]
    pub flags: u16,
    /// Makes the header's words sum to zero.
    #[frame(checksum = NegatedWordSum, over = ..=flags)]
    #[cfg_attr(feature = "serde", serde(skip))]
    header_checksum: Auto<u16>,
    /// The message.
    pub message: Message,
    /// Bytes after the known layout, which later firmware may add.
    #[frame(extra)]
    pub extra: Bytes<254>,
    /// Makes the data words sum to zero. Absent when there are none.
    #[frame(checksum = NegatedWordSum, over = message..=extra, when = length > 0)]
    #[cfg_attr(feature = "serde", serde(skip))]
    data_checksum: Auto<u16>,
}

impl Packet {
    /// Frames a message.
    pub fn new(message: impl Into<Message>) -> Self {
        Self {
            id: Auto::new(),
            length: Auto::new(),
            flags: 0,
            header_checksum: Auto::new(),
            message: message.into(),
            extra: Bytes::new(),
            data_checksum: Auto::new(),
        }
    }

    /// Whether sending this starts reprogramming the flash.
    pub fn alters_flash(&self) -> bool {
        self.message.id() == 1380
    }
}
