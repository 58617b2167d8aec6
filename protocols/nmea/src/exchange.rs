//! The wait for the answer to a query.

use gnss_core::conversation::{Rules, Silence, Verdict};

use crate::{Gsv, Message, Packet, Query};

impl Query {
    /// A Zodiac receiver is asked for its own sentences without their `PRWI`.
    fn is_answered_by(&self, message: &Message) -> bool {
        let id = message.id();
        let asked = self.sentence.as_str().as_bytes();
        id.as_bytes() == asked || id.as_bytes().strip_prefix(b"PRWI") == Some(asked)
    }
}

/// The rules for one sentence: a [`Query`] waits for what it asks for, and a Zodiac receiver's built-in test, which is
/// never sent twice, for its results. Nothing else is answered.
///
/// The answer may come from any talker, since a receiver that is asked as `GP` may answer as `GN`. The answer to a
/// query for `GSV` is a whole group, from its first sentence to its last.
#[derive(Clone, Debug)]
pub struct Exchange {
    request: Packet,
    /// The sentences of a `GSV` group that have come so far.
    received: u8,
}

impl Exchange {
    /// The rules for sending `packet`.
    pub fn new(packet: Packet) -> Self {
        Self { request: packet, received: 0 }
    }

    fn judge_part(&mut self, part: &Gsv) -> Verdict {
        let (Some(number), Some(count)) = (part.sentence_number.value(), part.sentence_count.value()) else {
            return Verdict::Done;
        };
        // Only the first group counts as progress, or groups that never end would put off the time-out for ever.
        if number > self.received.saturating_add(1) || (number <= self.received && count > number) {
            return Verdict::Unrelated;
        }
        self.received = number;
        if number >= count { Verdict::Done } else { Verdict::Progress }
    }
}

impl Rules for Exchange {
    type Packet = Packet;

    fn request(&self) -> &Packet {
        &self.request
    }

    fn expects_answer(&self) -> bool {
        matches!(self.request.message, Message::Query(_) | Message::ZodiacTest(_))
    }

    fn judge(&mut self, packet: &Packet) -> Verdict {
        match (&self.request.message, &packet.message) {
            (Message::Query(query), answer) if !query.is_answered_by(answer) => Verdict::Unrelated,
            (Message::Query(_), Message::Gsv(part)) => self.judge_part(part),
            (Message::Query(_), _) | (Message::ZodiacTest(_), Message::ZodiacTestResults(_)) => Verdict::Done,
            _ => Verdict::Unrelated,
        }
    }

    fn on_silence(&mut self) -> Silence {
        self.received = 0;
        if matches!(self.request.message, Message::ZodiacTest(_)) { Silence::GiveUp } else { Silence::Resend }
    }
}
