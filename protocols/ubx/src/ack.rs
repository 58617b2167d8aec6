//! Class 0x05: the answers to configuration messages.

use gnss_core::Frame;

/// ACK-NAK: a message was refused.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-ACK-NAK")]
pub struct AckNak {
    /// The message's class.
    pub class: u8,
    /// Its id within the class.
    pub id: u8,
}

impl AckNak {
    /// The class and id as one number, as [`Message::id`](crate::Message::id) gives them.
    pub const fn message_id(&self) -> u16 {
        u16::from_be_bytes([self.class, self.id])
    }
}

/// ACK-ACK: a message was accepted.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-ACK-ACK")]
pub struct AckAck {
    /// The message's class.
    pub class: u8,
    /// Its id within the class.
    pub id: u8,
}

impl AckAck {
    /// The class and id as one number, as [`Message::id`](crate::Message::id) gives them.
    pub const fn message_id(&self) -> u16 {
        u16::from_be_bytes([self.class, self.id])
    }
}
