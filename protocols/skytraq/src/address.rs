//! A message's id and sub-id, and the report that answers each query.
//!
//! These go by number, so that they also hold for a message that is sent as raw bytes or whose feature is off.

use core::ops::RangeInclusive;

use crate::{Ack, Message, Nack, Packet};

/// Messages whose payload starts with a sub-id.
const IDS_WITH_SUB_ID: RangeInclusive<u8> = 0x62..=0x6f;

/// Ids and sub-ids from here up are the receiver's output.
const FIRST_OUTPUT: u8 = 0x80;

/// An id, with the sub-id if there is one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Address {
    pub id: u8,
    pub sub_id: Option<u8>,
}

impl Address {
    pub const fn plain(id: u8) -> Self {
        Self { id, sub_id: None }
    }

    pub const fn sub(id: u8, sub_id: u8) -> Self {
        Self { id, sub_id: Some(sub_id) }
    }

    pub fn of(packet: &Packet) -> Self {
        let id = packet.message.id();
        let sub_id = match &packet.message {
            Message::Unknown { .. } => raw_byte(packet, 0).filter(|_| IDS_WITH_SUB_ID.contains(&id)),
            #[cfg(feature = "venus8")]
            message => message.sub_id(),
            #[cfg(not(feature = "venus8"))]
            _ => None,
        };
        Self { id, sub_id }
    }

    /// The request that an ACK or NACK names.
    pub fn answered_by(message: &Message) -> Option<Self> {
        match *message {
            Message::Ack(Ack { request_id, request_sub_id }) | Message::Nack(Nack { request_id, request_sub_id }) => {
                Some(Self { id: request_id, sub_id: request_sub_id })
            }
            _ => None,
        }
    }

    /// Whether an ACK or NACK that names `named` is about this request. It may leave out the sub-id.
    pub fn is_named_by(self, named: Self) -> bool {
        self.id == named.id && self.sub_id.zip(named.sub_id).is_none_or(|(ours, theirs)| ours == theirs)
    }

    pub fn is_output(self) -> bool {
        self.sub_id.unwrap_or(self.id) >= FIRST_OUTPUT
    }

    /// The report that follows the ACK, if this is a query.
    pub fn report(self) -> Option<Self> {
        let Some(sub_id) = self.sub_id else {
            return PLAIN_QUERIES.iter().find(|(query, _)| *query == self.id).map(|&(_, report)| Self::plain(report));
        };
        let row = SUB_ID_QUERIES.iter().find(|(id, query, _)| (*id, *query) == (self.id, sub_id));
        row.map(|&(id, _, report)| Self::sub(id, report))
    }
}

/// A byte of the payload of a message that has no layout here.
pub(crate) fn raw_byte(packet: &Packet, index: usize) -> Option<u8> {
    let Message::Unknown { payload, .. } = &packet.message else { return None };
    payload.iter().chain(packet.extra.iter()).nth(index).copied()
}

/// The id of each query, and of its report.
const PLAIN_QUERIES: &[(u8, u8)] = &[
    (0x02, 0x80),
    (0x03, 0x81),
    (0x10, 0x86),
    (0x15, 0xb9),
    (0x1f, 0x89),
    (0x21, 0x8a),
    (0x2d, 0xae),
    (0x2e, 0xaf),
    (0x2f, 0xb0),
    (0x30, 0xb1),
    (0x38, 0xb3),
    (0x3a, 0xb4),
    (0x3d, 0xb5),
    (0x3f, 0xb6),
    (0x44, 0xc2),
    (0x46, 0xbb),
    (0x4f, 0x93),
    (0x50, 0xbe),
    (0x5b, 0x90),
    (0x5d, 0x91),
    (0x5f, 0x92),
];

/// The id that a query and its report share, and the sub-id of each.
const SUB_ID_QUERIES: &[(u8, u8, u8)] = &[
    (0x62, 0x02, 0x80),
    (0x62, 0x04, 0x81),
    (0x63, 0x02, 0x80),
    (0x64, 0x01, 0x80),
    (0x64, 0x03, 0x81),
    (0x64, 0x07, 0x83),
    (0x64, 0x0b, 0x85),
    (0x64, 0x12, 0x88),
    (0x64, 0x16, 0x8a),
    (0x64, 0x18, 0x8b),
    (0x64, 0x1a, 0x8c),
    (0x64, 0x20, 0x8e),
    (0x64, 0x22, 0x8f),
    (0x64, 0x28, 0x92),
    (0x64, 0x30, 0x96),
    (0x64, 0x31, 0x97),
    (0x64, 0x7d, 0xfe),
    (0x65, 0x02, 0x80),
    (0x65, 0x04, 0x81),
    (0x67, 0x02, 0x80),
    (0x67, 0x04, 0x81),
    (0x6a, 0x02, 0x80),
];
