//! The envelope.

use gnss_core::checksum::NegatedWordSum;
use gnss_core::{Auto, Bytes, Frame};

use crate::exchange::{BUILT_IN_TEST, RESTART};
use crate::{Flags, HeaderOnly, LogRequest, Message};

/// The most bytes of data in a frame: 1,024 words, where the longest documented message has 264.
pub const MAX_PAYLOAD_LEN: usize = 2048;

/// A message with its header and checksums.
#[derive(Clone, Debug, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little, layout = words, sync = [0xff, 0x81])]
pub struct Packet {
    /// Which message the frame holds or is about.
    #[frame(id_of = message)]
    #[cfg_attr(feature = "serde", serde(skip))]
    id: Auto<u16>,
    /// Number of data words.
    #[frame(words_of = message..=extra, max = MAX_PAYLOAD_LEN / 2)]
    #[cfg_attr(feature = "serde", serde(skip))]
    length: Auto<u16>,
    /// What the sender wants done.
    #[frame(default = Flags::default())]
    pub flags: Flags,
    /// Makes the header's words sum to zero.
    #[frame(checksum = NegatedWordSum, over = ..=flags)]
    #[cfg_attr(feature = "serde", serde(skip))]
    header_checksum: Auto<u16>,
    /// The message.
    #[frame(context = flags)]
    pub message: Message,
    /// Words after the known layout, which later firmware may add.
    #[frame(extra)]
    pub extra: Bytes<256>,
    /// Makes the data words sum to zero. Absent when there are none.
    #[frame(checksum = NegatedWordSum, over = message..=extra, when = length > 0)]
    #[cfg_attr(feature = "serde", serde(skip))]
    data_checksum: Auto<u16>,
}

impl Packet {
    /// Frames a message with no flag set, except that a log request gets the `log` flag that makes it one.
    pub fn new(message: impl Into<Message>) -> Self {
        let message = message.into();
        Self {
            id: Auto::new(),
            length: Auto::new(),
            flags: Flags { log: matches!(message, Message::LogRequest { .. }), ..Flags::default() },
            header_checksum: Auto::new(),
            message,
            extra: Bytes::new(),
            data_checksum: Auto::new(),
        }
    }

    /// Asks for a message once.
    pub fn query(id: u16) -> Self {
        Self::header_only(id, Flags { query: true, ..Flags::default() })
    }

    /// Turns a message's output on, with the timing that it had.
    pub fn connect(id: u16) -> Self {
        Self::header_only(id, Flags { connect: true, ..Flags::default() })
    }

    /// Turns a message's output off.
    pub fn disconnect(id: u16) -> Self {
        Self::header_only(id, Flags { disconnect: true, ..Flags::default() })
    }

    /// Turns all output off.
    pub fn disconnect_all() -> Self {
        Self::disconnect(u16::MAX)
    }

    /// Sets a message's timing and turns its output on. Clear `flags.connect` to set the timing alone.
    pub fn log(id: u16, timing: LogRequest) -> Self {
        let mut packet = Self::new(Message::LogRequest { id, payload: timing });
        packet.flags.connect = true;
        packet
    }

    /// A receiver's acknowledgement of `request`.
    pub fn acknowledge(request: &Self) -> Self {
        request.answer(Flags { acknowledge: true, ..Flags::default() })
    }

    /// A receiver's refusal of `request`.
    pub fn refuse(request: &Self) -> Self {
        request.answer(Flags { refuse: true, ..Flags::default() })
    }

    /// Asks the receiver to acknowledge or refuse this packet, and to repeat `identifier` (0 to 63) when it does.
    #[must_use]
    pub fn with_acknowledgement(mut self, identifier: u8) -> Self {
        self.flags = Flags { request: true, acknowledge: true, refuse: true, identifier, ..self.flags };
        self
    }

    /// Whether sending this starts reprogramming the flash, or wipes the EEPROM.
    pub fn alters_flash(&self) -> bool {
        match &self.message {
            Message::FlashReprogram(command) => command.request != 0,
            Message::Restart(command) => command.options.invalidate_eeprom,
            // The same two as raw bytes, which could say anything.
            Message::Unknown { id, .. } => matches!(id, 1303 | 1380),
            _ => false,
        }
    }

    /// The id of the message whose data this frame holds, unless the frame is only about a message.
    pub(crate) fn data_id(&self) -> Option<u16> {
        let is_about = matches!(self.message, Message::HeaderOnly { .. } | Message::LogRequest { .. });
        (!is_about).then(|| self.message.id())
    }

    /// Whether the receiver resets on this.
    pub(crate) fn resets(&self) -> bool {
        matches!(self.data_id(), Some(BUILT_IN_TEST | RESTART))
    }

    fn header_only(id: u16, flags: Flags) -> Self {
        Self { flags, ..Self::new(Message::HeaderOnly { id, payload: HeaderOnly }) }
    }

    fn answer(&self, flags: Flags) -> Self {
        Self::header_only(self.message.id(), Flags { identifier: self.flags.identifier, ..flags })
    }
}
