//! What answers one packet.

use gnss_core::conversation::{Refusal, Silence, Verdict};

use crate::{Message, Packet};

const CFG_CLASS: u16 = 0x06;

/// A packet, and how much of its answer has come.
#[derive(Clone, Debug)]
pub(super) struct Request {
    pub packet: Packet,
    due: Answer,
    heard: Answer,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
struct Answer {
    reply: bool,
    ack: bool,
}

impl Request {
    pub fn new(packet: Packet) -> Self {
        Self { due: Answer::to(&packet), heard: Answer::default(), packet }
    }

    pub fn expects_answer(&self) -> bool {
        self.due != Answer::default()
    }

    pub fn judge(&mut self, message: &Message) -> Verdict {
        let id = self.packet.message.id();
        let before = self.heard;
        match message {
            Message::AckNak(nak) if nak.message_id() == id => return Verdict::Refused(Refusal::new("NAK", None)),
            Message::AckAck(ack) if ack.message_id() == id => self.heard.ack |= self.due.ack,
            reply if self.is_reply(reply) => self.heard.reply |= self.due.reply,
            _ => {}
        }
        // A repeat is not progress, or a receiver that keeps repeating itself would put off the time-out for ever.
        if self.heard == before {
            Verdict::Unrelated
        } else if self.heard == self.due {
            Verdict::Done
        } else {
            Verdict::Progress
        }
    }

    /// A poll waits for its ACK only so that the next command does not take it for its own.
    pub fn on_silence(&mut self) -> Silence {
        if core::mem::take(&mut self.heard).reply { Silence::Done } else { Silence::Resend }
    }

    /// Whether `message` is what was asked for: not an echo of the poll, nor about another port, message or page.
    pub fn is_reply(&self, message: &Message) -> bool {
        match (&self.packet.message, message) {
            (Message::CfgPrtPoll(poll), Message::CfgPrt(reply)) => poll.port == reply.port,
            (Message::CfgMsgPoll(poll), Message::CfgMsg(reply)) => (poll.class, poll.id) == (reply.class, reply.id),
            (Message::CfgTp5Poll(poll), Message::CfgTp5(reply)) => poll.pulse == reply.pulse,
            (Message::CfgValGetPoll(poll), Message::CfgValGet(reply)) => {
                (poll.layer, poll.position) == (reply.layer, reply.position)
                    && reply.settings.iter().all(|setting| poll.keys.iter().any(|key| key.covers(setting.key)))
            }
            (request, reply) => request.id() == reply.id() && !is_poll(reply),
        }
    }
}

impl Answer {
    fn to(packet: &Packet) -> Self {
        match packet.message.id() {
            // CFG-RST restarts the receiver before it can answer.
            0x0604 => Self::default(),
            // NAV-RESETODO, ESF-RESETALG, LOG-ERASE and LOG-CREATE are acknowledged, though they are not of CFG.
            0x0110 | 0x1013 | 0x2103 | 0x2107 => Self { reply: false, ack: true },
            id => Self { reply: is_poll(&packet.message) && packet.extra.is_empty(), ack: id >> 8 == CFG_CLASS },
        }
    }
}

fn is_poll(message: &Message) -> bool {
    match message {
        Message::Poll { .. }
        | Message::CfgPrtPoll(_)
        | Message::CfgMsgPoll(_)
        | Message::CfgInfPoll(_)
        | Message::CfgTp5Poll(_)
        | Message::CfgValGetPoll(_) => true,
        Message::Unknown { payload, .. } => payload.is_empty(),
        _ => false,
    }
}
