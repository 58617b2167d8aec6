//! A command, its ACK or NACK, and the replies to a query.

use core::ops::RangeInclusive;

use gnss_core::Bitmap;
use gnss_core::conversation::{Refusal, Rules, Silence, Verdict};

use crate::{Ack, GetEphemeris, Message, Nack, Packet};

/// Ids from here up are the receiver's output, which nothing acknowledges.
const FIRST_OUTPUT_ID: u8 = 0x80;

/// Messages whose payload starts with a sub-id.
const IDS_WITH_SUB_ID: RangeInclusive<u8> = 0x62..=0x6a;

/// The rules for one command, to run in a [`Conversation`](gnss_core::conversation::Conversation).
///
/// A command ends at its ACK, and a query at its reply. Some firmware sends an ACK of id 0 ahead of the real answer, so
/// that one counts as success only once silence follows it. A request for all ephemerides ends in silence too, unless
/// all 32 come. A command that [alters flash](Packet::alters_flash) is never sent twice.
#[derive(Clone, Debug)]
pub struct Exchange {
    request: Packet,
    sub_id: Option<u8>,
    reply: Reply,
    heard: Heard,
}

/// What is due after the ACK.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Reply {
    Nothing,
    Message { id: u8 },
    Ephemeris { satellite: u16 },
    AllEphemerides { received: Bitmap<u32, 1> },
}

/// The strongest sign so far that the receiver took the request.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
enum Heard {
    Nothing,
    AckOfZero,
    Ack,
}

impl Exchange {
    /// The exchange that sending this packet starts.
    pub fn new(packet: Packet) -> Self {
        let id = packet.message.id();
        let first_byte = match &packet.message {
            Message::GetEphemeris(GetEphemeris { satellite }) => Some(*satellite),
            Message::Unknown { payload, .. } => payload.first().or(packet.extra.first()).copied(),
            _ => None,
        };
        let sub_id = first_byte.filter(|_| IDS_WITH_SUB_ID.contains(&id));
        Self { request: packet, sub_id, reply: Reply::to(id, first_byte), heard: Heard::Nothing }
    }

    fn is_named(&self, id: u8, sub_id: Option<u8>) -> bool {
        id == self.request.message.id() && self.sub_id.zip(sub_id).is_none_or(|(ours, theirs)| ours == theirs)
    }

    /// A repeat is not progress, or a receiver that keeps repeating itself would put off the time-out for ever.
    fn hear(&mut self, sign: Heard) -> Verdict {
        if sign <= self.heard {
            return Verdict::Unrelated;
        }
        self.heard = sign;
        if sign == Heard::Ack && self.reply == Reply::Nothing { Verdict::Done } else { Verdict::Progress }
    }

    fn judge_reply(&mut self, message: &Message) -> Verdict {
        match (&mut self.reply, message) {
            (Reply::Message { id }, _) if *id == message.id() => Verdict::Done,
            (Reply::Ephemeris { satellite }, Message::Ephemeris(reply)) if *satellite == reply.satellite => {
                Verdict::Done
            }
            (Reply::AllEphemerides { received }, Message::Ephemeris(reply)) => {
                let satellite = reply.satellite.into();
                if received.contains(satellite) || received.set(satellite, true).is_err() {
                    return Verdict::Unrelated;
                }
                self.heard = Heard::Ack;
                if received.0 == u32::MAX { Verdict::Done } else { Verdict::Progress }
            }
            _ => Verdict::Unrelated,
        }
    }
}

impl Reply {
    /// Goes by the id, so that a query sent as raw bytes is known too.
    fn to(id: u8, first_byte: Option<u8>) -> Self {
        let id = match (id, first_byte) {
            (0x02, _) => 0x80,
            (0x03, _) => 0x81,
            (0x10, _) => 0x86,
            (0x1f, _) => 0x89,
            (0x2d, _) => 0xae,
            (0x2e, _) => 0xaf,
            (0x38, _) => 0xb3,
            (0x3a, _) => 0xb4,
            (0x3d, _) => 0xb5,
            (0x3f, _) => 0xb6,
            (0x30, Some(0)) => return Self::AllEphemerides { received: Bitmap(0) },
            (0x30, Some(satellite)) => return Self::Ephemeris { satellite: satellite.into() },
            _ => return Self::Nothing,
        };
        Self::Message { id }
    }
}

impl Rules for Exchange {
    type Packet = Packet;

    fn request(&self) -> &Packet {
        &self.request
    }

    fn expects_answer(&self) -> bool {
        self.request.message.id() < FIRST_OUTPUT_ID
    }

    fn judge(&mut self, packet: &Packet) -> Verdict {
        match packet.message {
            Message::Ack(Ack { request_id, request_sub_id }) if self.is_named(request_id, request_sub_id) => {
                self.hear(Heard::Ack)
            }
            Message::Ack(Ack { request_id: 0, .. }) => self.hear(Heard::AckOfZero),
            Message::Nack(Nack { request_id, request_sub_id })
                if request_id == 0 || self.is_named(request_id, request_sub_id) =>
            {
                Verdict::Refused(Refusal::new("NACK", None))
            }
            ref message => self.judge_reply(message),
        }
    }

    fn on_silence(&mut self) -> Silence {
        let reply_is_due = matches!(self.reply, Reply::Message { .. } | Reply::Ephemeris { .. });
        if self.heard > Heard::Nothing && !reply_is_due {
            return Silence::Done;
        }
        self.heard = Heard::Nothing;
        if self.request.alters_flash() { Silence::GiveUp } else { Silence::Resend }
    }
}
