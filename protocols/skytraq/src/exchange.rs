//! A command, its ACK or NACK, and the replies to a query.

use gnss_core::conversation::{Refusal, Rules, SerialSettings, Silence, Verdict};

use crate::address::Address;
use crate::reply::Reply;
use crate::{Message, Packet, QuerySoftwareVersion};

/// The rules for one command, to run in a [`Conversation`](gnss_core::conversation::Conversation).
///
/// A command ends at its ACK, and a query at its reply. Some firmware sends an ACK of id 0 ahead of the real answer, so
/// that one ends the command only once silence follows it, and leaves it [unconfirmed](Rules::unconfirmed). A request
/// for the data of all satellites ends in silence too, unless every satellite comes. A command that
/// [alters flash](Packet::alters_flash) is never sent twice.
#[derive(Clone, Debug)]
pub struct Exchange {
    request: Packet,
    reply: Reply,
    heard: Heard,
    baud_change: BaudChange,
    serial_change: Option<SerialSettings>,
}

/// The strongest sign so far that the receiver took the request.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
enum Heard {
    Nothing,
    AckOfZero,
    Ack,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum BaudChange {
    NotFollowed,
    /// The port or the rate is one that the specifications lack.
    CannotFollow,
    Requested {
        settings: SerialSettings,
        silences: u8,
    },
    /// The request is now a query, at the new rate.
    Confirming,
}

impl Exchange {
    /// The exchange that sending this packet starts.
    pub fn new(packet: Packet) -> Self {
        Self {
            reply: Reply::to(&packet),
            request: packet,
            heard: Heard::Nothing,
            baud_change: BaudChange::NotFollowed,
            serial_change: None,
        }
    }

    /// Makes a change of baud rate go on after its ACK: it [hands out](Rules::take_serial_change) the new rate,
    /// and ends once the receiver has answered a query at that rate. Other commands are not changed.
    #[must_use]
    pub fn following_baud_rate(mut self) -> Self {
        if let Message::ConfigureSerialPort(command) = self.request.message {
            self.baud_change = match command.settings() {
                Some(settings) => BaudChange::Requested { settings, silences: 0 },
                None => BaudChange::CannotFollow,
            };
        }
        self
    }

    /// A repeat is not progress, or a receiver that keeps repeating itself would put off the time-out for ever.
    fn hear(&mut self, sign: Heard) -> Verdict {
        if sign <= self.heard {
            return Verdict::Unrelated;
        }
        self.heard = sign;
        if sign == Heard::Ack && self.reply == Reply::Nothing { Verdict::Done } else { Verdict::Progress }
    }

    fn judge_request(&mut self, packet: &Packet) -> Verdict {
        let Some(named) = Address::answered_by(&packet.message) else {
            let verdict = self.reply.judge(packet);
            if verdict != Verdict::Unrelated {
                self.heard = Heard::Ack;
            }
            return verdict;
        };
        let is_ours = Address::of(&self.request).is_named_by(named);
        match packet.message {
            Message::Ack(_) if is_ours => self.hear(Heard::Ack),
            Message::Ack(_) if named.id == 0 => self.hear(Heard::AckOfZero),
            Message::Nack(_) if is_ours || named.id == 0 => Verdict::Refused(Refusal::new("NACK", None)),
            _ => Verdict::Unrelated,
        }
    }

    fn confirm_at(&mut self, settings: SerialSettings) {
        *self = Self::new(Packet::new(QuerySoftwareVersion::default()));
        self.baud_change = BaudChange::Confirming;
        self.serial_change = Some(settings);
    }
}

impl Rules for Exchange {
    type Packet = Packet;

    fn request(&self) -> &Packet {
        &self.request
    }

    fn expects_answer(&self) -> bool {
        !Address::of(&self.request).is_output()
    }

    fn judge(&mut self, packet: &Packet) -> Verdict {
        match (self.judge_request(packet), self.baud_change) {
            (Verdict::Done, BaudChange::Requested { settings, .. }) => {
                self.confirm_at(settings);
                Verdict::Next
            }
            // Even a refusal shows that the receiver listens at the new rate.
            (Verdict::Refused(_), BaudChange::Confirming) => Verdict::Done,
            (verdict, _) => verdict,
        }
    }

    fn on_silence(&mut self) -> Silence {
        let was_heard = self.heard > Heard::Nothing;
        match &mut self.baud_change {
            &mut BaudChange::Requested { settings, .. } if was_heard => {
                self.confirm_at(settings);
                return Silence::Next;
            }
            BaudChange::Requested { settings, silences } => {
                // If it was the ACK that got lost, the receiver has changed already. So the third try is at the new rate.
                *silences = silences.saturating_add(1);
                self.serial_change = Some(*settings).filter(|_| *silences == 2);
            }
            BaudChange::Confirming if was_heard => return Silence::Done,
            _ if was_heard && !self.reply.is_required() => return Silence::Done,
            _ => {}
        }
        self.heard = Heard::Nothing;
        if self.request.alters_flash() { Silence::GiveUp } else { Silence::Resend }
    }

    fn take_serial_change(&mut self) -> Option<SerialSettings> {
        self.serial_change.take()
    }

    fn unconfirmed(&self) -> Option<&'static str> {
        match self.baud_change {
            BaudChange::Confirming => None,
            _ if self.heard == Heard::AckOfZero => Some("the only answer was an ACK of id 0, which names no command"),
            BaudChange::CannotFollow => Some("the port or the baud rate is an unknown one, so the link did not follow"),
            _ => None,
        }
    }
}
