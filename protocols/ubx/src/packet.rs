//! The envelope.

use gnss_core::checksum::Fletcher8;
use gnss_core::{Auto, Bytes, Frame};

use crate::Message;

/// The longest payload. The length field could say 65,535, but then one damaged header would hold back that much of a
/// live stream. This is room for all 255 measurements that RXM-RAWX can count.
pub const MAX_PAYLOAD_LEN: usize = 8192;

/// A message with its framing.
#[derive(Clone, Debug, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little, sync = [0xb5, 0x62])]
pub struct Packet {
    /// The class, and then the id within it.
    #[frame(id_of = message, endian = big)]
    #[cfg_attr(feature = "serde", serde(skip))]
    id: Auto<u16>,
    /// Size of the payload.
    #[frame(length_of = message..=extra, max = MAX_PAYLOAD_LEN)]
    #[cfg_attr(feature = "serde", serde(skip))]
    length: Auto<u16>,
    /// The message.
    pub message: Message,
    /// Bytes after the known layout, which later firmware may add.
    #[frame(extra)]
    pub extra: Bytes<124>,
    /// Fletcher's two sums of the id, the length and the payload.
    #[frame(checksum = Fletcher8, over = id..=extra)]
    #[cfg_attr(feature = "serde", serde(skip))]
    checksum: Auto<u16>,
}

impl Packet {
    /// Frames a message.
    pub fn new(message: impl Into<Message>) -> Self {
        Self {
            id: Auto::new(),
            length: Auto::new(),
            message: message.into(),
            extra: Bytes::new(),
            checksum: Auto::new(),
        }
    }

    /// Asks for the message with this id, by sending that id with no payload.
    pub fn poll(id: u16) -> Self {
        Self::new(Message::empty(id))
    }

    /// Whether sending this writes to flash, an EEPROM or one-time memory, or erases it.
    pub fn alters_flash(&self) -> bool {
        match &self.message {
            #[cfg(feature = "cfg")]
            Message::CfgValSet(set) => set.layers.flash,
            #[cfg(feature = "cfg")]
            Message::CfgValDel(delete) => delete.layers.flash,
            #[cfg(feature = "cfg")]
            Message::CfgCfg(command) => {
                let writes = command.save != Default::default() || command.clear != Default::default();
                writes && command.devices.is_none_or(|devices| devices.flash || devices.eeprom || devices.spi_flash)
            }
            // LOG-ERASE, which has no payload.
            Message::Unknown { id: 0x2103, .. } => true,
            // The three above as raw bytes; CFG-OTP, the class UPD, MGA-FLASH, LOG-STRING and LOG-CREATE.
            Message::Unknown { id, payload } => {
                let writes =
                    matches!(id, 0x0609 | 0x068a | 0x068c | 0x0641 | 0x0900..=0x09ff | 0x1321 | 0x2104 | 0x2107);
                writes && !(payload.is_empty() && self.extra.is_empty())
            }
            _ => false,
        }
    }
}
