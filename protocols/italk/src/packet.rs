//! The envelope.

use gnss_core::checksum::WordSum;
use gnss_core::{Auto, Bytes, Frame};

use crate::{Address, LogOperation, MemoryOperation, Message, Storage};

/// The most bytes of data in a packet: 512 words. The protocol sets no limit; its largest fixed message has 348.
pub const MAX_PAYLOAD_LEN: usize = 1024;

/// The words between the first length and the data.
const HEADER_WORDS: usize = 9;

/// An iTalk transfer message.
#[derive(Clone, Debug, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big, layout = words, sync = b"<*", trailer = b">")]
pub struct Packet {
    /// The size of the header and data, in words.
    #[frame(words_of = reserved..=extra, max = HEADER_WORDS + MAX_PAYLOAD_LEN / 2)]
    #[cfg_attr(feature = "serde", serde(skip))]
    length: Auto<u16>,
    /// Zeros from a host; anything from a receiver.
    #[frame(reserved)]
    pub reserved: [u16; 3],
    /// Marks the message as iTalk's.
    #[frame(constant = 1)]
    #[cfg_attr(feature = "serde", serde(skip))]
    class: Auto<u8>,
    /// The message id.
    #[frame(id_of = message)]
    #[cfg_attr(feature = "serde", serde(skip))]
    id: Auto<u8>,
    /// Zero from a host; anything from a receiver.
    #[frame(default = 0)]
    pub message_number: u16,
    /// The sender.
    #[frame(default = Address::HOST)]
    pub source: Address,
    /// The addressee.
    #[frame(default = Address::RECEIVER)]
    pub destination: Address,
    /// From 1 to 32,760 to ask for a reply, which carries the negated number; otherwise 0.
    #[frame(default = 0)]
    pub transaction: i16,
    /// The size of the data, in words.
    #[frame(words_of = message..=extra, max = MAX_PAYLOAD_LEN / 2)]
    #[cfg_attr(feature = "serde", serde(skip))]
    data_length: Auto<u16>,
    /// The data.
    pub message: Message,
    /// Whole words that follow the message's known layout.
    #[frame(extra)]
    pub extra: Bytes<256>,
    /// The sum of the data words. It does not cover the header.
    #[frame(checksum = WordSum, over = message..=extra)]
    #[cfg_attr(feature = "serde", serde(skip))]
    checksum: Auto<u16>,
}

impl Packet {
    /// A packet from the host's main task to the receiver's, outside any transaction.
    pub fn new(message: impl Into<Message>) -> Self {
        Self {
            length: Auto::new(),
            reserved: [0; 3],
            class: Auto::new(),
            id: Auto::new(),
            message_number: 0,
            source: Address::HOST,
            destination: Address::RECEIVER,
            transaction: 0,
            data_length: Auto::new(),
            message: message.into(),
            extra: Bytes::new(),
            checksum: Auto::new(),
        }
    }

    /// Whether sending this may erase or reprogram the receiver's flash: a write to memory or to the write-once
    /// configuration, a clearing of the logs, a return to the default settings, or raw bytes under one of their ids.
    pub fn alters_flash(&self) -> bool {
        // By code, since an `Unknown` variant can hold a known one.
        match &self.message {
            Message::NavigationParameters(message) => i16::from(message.storage) == Storage::RestoreDefaults.into(),
            Message::SystemConfiguration(message) => message.control.writes(),
            Message::MemoryControl(message) => u8::from(message.control.operation) == MemoryOperation::Write.into(),
            Message::LogCommand(message) => u8::from(message.control.operation) == LogOperation::Clear.into(),
            Message::Unknown { id, .. } => matches!(id, 41 | 46 | 55 | 56),
            _ => false,
        }
    }
}
