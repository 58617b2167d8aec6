//! The sending end: wait for the acknowledgement, and resend.

use gnss_core::conversation::{Refusal, Rules, Silence, Verdict};

use crate::{AcknowledgementCode, Message, Packet};

/// How often a packet is sent again at once because it arrived damaged.
const CHECKSUM_RETRIES: u8 = 2;

/// The rules for sending one packet, from a tracker or from a server.
///
/// It ends at the acknowledgement with the packet's sequence number and code 0. A console request also takes the
/// responses with its set id, until they stop. Silence, or code 200, has the packet sent again with its `resend` flag.
/// Code 1, a duplicate, is success only if an earlier try may have arrived: otherwise the other end has taken the
/// packet for an older one, and may have discarded it. That, and every other code, is a refusal.
#[derive(Clone, Debug)]
pub struct Exchange {
    request: Packet,
    acknowledgement_due: bool,
    /// The set id of the console responses that may follow.
    response_due: Option<u16>,
    checksum_retries: u8,
    may_have_arrived_before: bool,
    has_responded: bool,
}

impl Exchange {
    /// The rules for any packet.
    pub fn new(packet: Packet) -> Self {
        let response_due = match &packet.message {
            Message::ConsoleData(console) if !console.flags.response => Some(console.set_id),
            _ => None,
        };
        Self {
            acknowledgement_due: packet.wants_acknowledgement(),
            response_due,
            checksum_retries: 0,
            may_have_arrived_before: packet.flags.resend,
            has_responded: false,
            request: packet,
        }
    }

    fn acknowledged(&mut self, code: AcknowledgementCode) -> Verdict {
        let reason = match code {
            AcknowledgementCode::Duplicate if !self.may_have_arrived_before => "its sequence number was used before",
            AcknowledgementCode::Ok | AcknowledgementCode::Duplicate => {
                self.acknowledgement_due = false;
                return if self.response_due.is_some() { Verdict::Progress } else { Verdict::Done };
            }
            AcknowledgementCode::ChecksumMismatch if self.checksum_retries < CHECKSUM_RETRIES => {
                self.checksum_retries += 1;
                self.request.flags.resend = true;
                return Verdict::Next;
            }
            AcknowledgementCode::ChecksumMismatch => "checksum mismatch",
            AcknowledgementCode::UnrecognizedMessage => "unrecognized message",
            AcknowledgementCode::Unknown(_) => "negative acknowledgement",
        };
        Verdict::Refused(Refusal::new(reason, Some(u16::from(code).into())))
    }
}

impl Rules for Exchange {
    type Packet = Packet;

    fn request(&self) -> &Packet {
        &self.request
    }

    fn expects_answer(&self) -> bool {
        self.acknowledgement_due || self.response_due.is_some()
    }

    fn judge(&mut self, packet: &Packet) -> Verdict {
        match &packet.message {
            Message::Acknowledgement(answer)
                if self.acknowledgement_due && answer.reference == self.request.sequence =>
            {
                self.acknowledged(answer.code)
            }
            Message::ConsoleData(console) if console.flags.response && self.response_due == Some(console.set_id) => {
                // It has arrived, even if the acknowledgement is lost, and sending it again could run it twice.
                self.has_responded = true;
                Verdict::Progress
            }
            _ => Verdict::Unrelated,
        }
    }

    fn on_silence(&mut self) -> Silence {
        if self.acknowledgement_due && !self.has_responded {
            self.request.flags.resend = true;
            self.may_have_arrived_before = true;
            return Silence::Resend;
        }
        // A console prints any number of responses, or none, and nothing marks the last.
        Silence::Done
    }

    fn unconfirmed(&self) -> Option<&'static str> {
        let is_confirmed = self.request.wants_acknowledgement() || self.has_responded;
        (!is_confirmed).then_some("it is not one that gets acknowledged")
    }
}
