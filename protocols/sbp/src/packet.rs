//! The envelope.

use gnss_core::checksum::Crc16Xmodem;
use gnss_core::{Auto, Bytes, Frame};

use crate::Message;

/// The most bytes in a payload, which is all that the length byte can say.
pub const MAX_PAYLOAD_LEN: usize = 255;

const RESET: u16 = 0x00B6;
const FLASH_IDS: [u16; 8] = [
    0x0069, // Almanac
    0x00AC, // FileioRemove
    0x00AD, // FileioWriteReq
    0x00B8, // CommandReq
    0x00E2, // FlashErase
    0x00E4, // StmFlashUnlockSector
    0x00E6, // FlashProgram
    0x00F3, // M25FlashWriteStatus
];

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
    #[frame(length_of = message..=extra, max = MAX_PAYLOAD_LEN)]
    #[cfg_attr(feature = "serde", serde(skip))]
    length: Auto<u8>,
    /// The payload.
    pub message: Message,
    /// Payload bytes after the known layout.
    #[frame(extra)]
    pub extra: Bytes<MAX_PAYLOAD_LEN>,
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

    /// Whether sending this erases, programs or unprotects flash, writes or deletes a file (which is how firmware is
    /// replaced), runs a command on the receiver, or restores the factory settings. Saving settings does not count.
    pub fn alters_flash(&self) -> bool {
        match &self.message {
            #[cfg(feature = "piksi")]
            Message::Reset(reset) => reset.flags.default_settings,
            Message::Unknown { id: RESET, payload } => {
                payload.first().or(self.extra.first()).is_some_and(|flags| flags & 1 == 1)
            }
            // By id, so that it holds for raw payloads and for groups that are turned off.
            message => FLASH_IDS.contains(&message.id()),
        }
    }
}
