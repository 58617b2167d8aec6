//! The envelope.

use gnss_core::checksum::Crc16CcittFalse;
use gnss_core::{Auto, Bytes, Frame};

use crate::Message;

/// The size of the largest packet, with its preamble and header: a little more than a datagram carries unfragmented.
pub const MAX_PACKET_LEN: usize = 1500;

/// The size of the largest payload. A preamble takes four bytes off it.
pub const MAX_PAYLOAD_LEN: usize = MAX_PACKET_LEN - HEADER_LEN;

const ACKNOWLEDGEMENT_ID: u16 = 255;
pub(crate) const HEADER_LEN: usize = 20;

/// A message with its header.
///
/// The checksum covers only the payload, and without a preamble a single `01` marks the start. So that other data does
/// not pass for such a packet, it may have an id above 255 or undefined flags but not both, and if its payload is empty
/// it may have neither id 0 nor undefined flags.
#[derive(Clone, Debug, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct Packet {
    /// Whether the four synchronization bytes lead the packet.
    #[frame(optional_sync = [0xf6, 0xf5, 0x77, 0x24])]
    pub preamble: bool,
    /// The protocol's version, always 1.
    #[frame(constant = 1)]
    #[cfg_attr(feature = "serde", serde(skip))]
    protocol_version: Auto<u8>,
    /// A byte that the specification names but does not describe.
    #[frame(default = 0)]
    pub version_id: u8,
    /// Counts the sender's messages, and wraps.
    #[frame(default = 0)]
    pub sequence: u16,
    /// The type of the message.
    #[frame(id_of = message)]
    #[cfg_attr(feature = "serde", serde(skip))]
    id: Auto<u16>,
    /// The size of the whole packet, preamble included.
    #[frame(length_of = .., max = MAX_PACKET_LEN)]
    #[cfg_attr(feature = "serde", serde(skip))]
    length: Auto<u16>,
    /// How the packet is delivered.
    #[frame(default = HeaderFlags::default())]
    #[frame(valid = preamble || (id < 256 && length > 20) || (flags.reserved == 0 && (id > 0 || length > 20)))]
    pub flags: HeaderFlags,
    /// The CRC of the payload.
    #[frame(checksum = Crc16CcittFalse, over = message..=extra)]
    #[cfg_attr(feature = "serde", serde(skip))]
    checksum: Auto<u16>,
    /// The id of the unit that sent the packet.
    #[frame(default = 0)]
    pub sender: u32,
    /// When the payload was made: seconds since 1970, leap seconds included.
    #[frame(default = 0, unit = "s")]
    pub timestamp: u32,
    /// The payload.
    pub message: Message,
    /// Bytes after the known layout.
    #[frame(extra)]
    pub extra: Bytes<256>,
}

impl Packet {
    /// A packet with no preamble, and zeros in its header.
    pub fn new(message: impl Into<Message>) -> Self {
        Self {
            preamble: false,
            protocol_version: Auto::new(),
            version_id: 0,
            sequence: 0,
            id: Auto::new(),
            length: Auto::new(),
            flags: HeaderFlags::default(),
            checksum: Auto::new(),
            sender: 0,
            timestamp: 0,
            message: message.into(),
            extra: Bytes::new(),
        }
    }

    /// Whether the receiver has to acknowledge it: yes, unless it says not to or is an acknowledgement itself.
    pub fn wants_acknowledgement(&self) -> bool {
        wants_acknowledgement(self.message.id(), self.flags)
    }

    /// The header's timestamp as Unix time.
    pub fn unix_time(&self) -> i64 {
        crate::time::to_unix(self.timestamp)
    }

    /// Whether it erases or reprograms flash. No message does, and console commands are not examined.
    pub fn alters_flash(&self) -> bool {
        false
    }
}

pub(crate) fn wants_acknowledgement(id: u16, flags: HeaderFlags) -> bool {
    id != ACKNOWLEDGEMENT_ID && !flags.do_not_acknowledge
}

/// How a packet is delivered.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little, bits = u16)]
pub struct HeaderFlags {
    /// The receiver is not to acknowledge it.
    #[doc(alias = "DNA")]
    #[frame(bit = 0)]
    pub do_not_acknowledge: bool,
    /// It has been sent before. A sender need not say so.
    #[doc(alias = "RSND")]
    #[frame(bit = 1)]
    pub resend: bool,
    /// The undefined bits.
    #[frame(reserved)]
    pub reserved: u16,
}

/// A header read with none of the packet's checks, for a packet that is damaged or has filler after it.
#[derive(Frame)]
#[frame(endian = little)]
pub(crate) struct Outline {
    #[frame(optional_sync = [0xf6, 0xf5, 0x77, 0x24])]
    pub preamble: bool,
    #[frame(constant = 1)]
    _protocol_version: Auto<u8>,
    version_id: u8,
    pub sequence: u16,
    pub id: u16,
    pub length: u16,
    pub flags: HeaderFlags,
    checksum: u16,
    pub sender: u32,
    pub timestamp: u32,
}

impl Outline {
    /// The header that starts `bytes`, and what follows it.
    pub fn of(bytes: &[u8]) -> Option<(Self, &[u8])> {
        let (outline, len) = Self::decode_prefix(bytes).ok()?;
        Some((outline, bytes.get(len..)?))
    }
}
