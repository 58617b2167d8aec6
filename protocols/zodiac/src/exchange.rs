//! A request, its acknowledgement and its reply.

use gnss_core::conversation::{Refusal, Rules, Silence, Verdict};

use crate::{Flags, LogRequest, Message, Packet, Trigger};

const BUILT_IN_TEST: u16 = 1300;
const BUILT_IN_TEST_RESULTS: u16 = 1100;
const RESTART: u16 = 1303;

/// The rules for one request, to run in a [`Conversation`](gnss_core::conversation::Conversation).
///
/// The receiver acknowledges only what it is asked to: see [`Packet::with_acknowledgement`]. A query, a timed log
/// request with no interval and the built-in test also wait for their reply, before or after the acknowledgement. A
/// request that asks only to be refused succeeds by silence. A restart, the built-in test and a command that
/// [alters flash](Packet::alters_flash) are never sent twice.
#[derive(Clone, Debug)]
pub struct Exchange {
    request: Packet,
    acknowledgement_due: bool,
    reply_due: Option<u16>,
}

impl Exchange {
    /// The exchange that sending this packet starts. The packet goes out as it is.
    pub fn new(packet: Packet) -> Self {
        let acknowledgement_due = packet.flags.request && packet.flags.acknowledge;
        Self { acknowledgement_due, reply_due: reply_to(&packet), request: packet }
    }

    fn is_waiting(&self) -> bool {
        self.acknowledgement_due || self.reply_due.is_some()
    }

    /// Whether a header is the receiver's word on this request, and not the request echoed by the link.
    fn is_answered_by(&self, header: &Packet) -> bool {
        header.message.id() == self.request.message.id()
            && header.flags.identifier == self.request.flags.identifier
            && header.flags.acknowledge != header.flags.refuse
            && *header != self.request
    }
}

fn reply_to(request: &Packet) -> Option<u16> {
    let Flags { query, connect, disconnect, .. } = request.flags;
    match request.message {
        // The receiver ignores such a frame.
        _ if connect && disconnect => None,
        Message::LogRequest { id, payload: LogRequest { trigger: Trigger::OnTime, interval: 0, .. } } => Some(id),
        _ if request.data_id() == Some(BUILT_IN_TEST) => Some(BUILT_IN_TEST_RESULTS),
        _ => query.then(|| request.message.id()),
    }
}

impl Rules for Exchange {
    type Packet = Packet;

    fn request(&self) -> &Packet {
        &self.request
    }

    fn expects_answer(&self) -> bool {
        self.is_waiting() || (self.request.flags.request && self.request.flags.refuse)
    }

    fn judge(&mut self, packet: &Packet) -> Verdict {
        match packet.message {
            Message::HeaderOnly { .. } if self.is_answered_by(packet) => {
                if packet.flags.refuse {
                    return Verdict::Refused(Refusal::new("NAK", None));
                }
                if !self.acknowledgement_due && self.is_waiting() {
                    return Verdict::Unrelated;
                }
                self.acknowledgement_due = false;
            }
            _ if self.reply_due.is_some() && packet.data_id() == self.reply_due => self.reply_due = None,
            _ => return Verdict::Unrelated,
        }
        if self.is_waiting() { Verdict::Progress } else { Verdict::Done }
    }

    fn on_silence(&mut self) -> Silence {
        if !self.is_waiting() {
            Silence::Done
        } else if self.request.alters_flash() || matches!(self.request.data_id(), Some(BUILT_IN_TEST | RESTART)) {
            Silence::GiveUp
        } else {
            Silence::Resend
        }
    }
}
