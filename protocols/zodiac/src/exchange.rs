//! A request, its acknowledgement and its reply.

use core::time::Duration;

use gnss_core::conversation::{Refusal, Rules, SerialSettings, Silence, Verdict};

use crate::port_change::PortChange;
use crate::{Flags, LogRequest, Message, Packet, PortProtocol, Trigger};

pub(crate) const BUILT_IN_TEST: u16 = 1300;
const BUILT_IN_TEST_RESULTS: u16 = 1100;
pub(crate) const RESTART: u16 = 1303;

/// The longest that a receiver is given to come back after a reset. The specification states no time.
pub(crate) const RESET_TIME: Duration = Duration::from_secs(10);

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
    is_answered: bool,
    /// Whether the host keeps up with a receiver that resets or changes its port.
    follows: bool,
    port_change: Option<PortChange>,
}

impl Exchange {
    /// The exchange that sending this packet starts. The packet goes out as it is.
    pub fn new(packet: Packet) -> Self {
        let acknowledgement_due = packet.flags.request && packet.flags.acknowledge;
        let reply_due = reply_to(&packet);
        Self { acknowledgement_due, reply_due, is_answered: false, follows: false, port_change: None, request: packet }
    }

    /// The same, but it allows time for a reset, and follows new settings of the host port and then confirms them.
    pub(crate) fn following(packet: Packet) -> Self {
        Self { follows: true, port_change: PortChange::of(&packet), ..Self::new(packet) }
    }

    /// Whether the receiver may act on the request in a way that keeps its acknowledgement from being read.
    fn may_cut_off_its_answer(&self) -> bool {
        match &self.request.message {
            Message::ProtocolControl(command) => command.protocol == PortProtocol::Nmea,
            Message::SerialPortControl(command) => command.apply.port_1,
            _ => false,
        }
    }

    fn judge_answer(&mut self, packet: &Packet) -> Verdict {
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
            // A reset may come before the acknowledgement has left the receiver.
            Message::ReceiverId(_) if self.request.data_id() == Some(RESTART) => self.acknowledgement_due = false,
            Message::BuiltInTestResults(_) if self.request.data_id() == Some(BUILT_IN_TEST) => {
                self.acknowledgement_due = false;
                self.reply_due = None;
            }
            _ if self.reply_due.is_some() && packet.data_id() == self.reply_due => self.reply_due = None,
            _ => return Verdict::Unrelated,
        }
        self.is_answered = true;
        if self.is_waiting() { Verdict::Progress } else { Verdict::Done }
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
        self.port_change.as_ref().and_then(PortChange::query).unwrap_or(&self.request)
    }

    fn expects_answer(&self) -> bool {
        self.port_change.is_some() || self.is_waiting() || (self.request.flags.request && self.request.flags.refuse)
    }

    fn judge(&mut self, packet: &Packet) -> Verdict {
        let verdict = self.judge_answer(packet);
        match &mut self.port_change {
            Some(change) => change.judge(packet, verdict),
            None => verdict,
        }
    }

    fn on_silence(&mut self) -> Silence {
        if let Some(change) = &mut self.port_change {
            change.on_silence()
        } else if !self.is_waiting() || (self.follows && self.may_cut_off_its_answer()) {
            Silence::Done
        } else if self.request.alters_flash() || self.request.resets() {
            Silence::GiveUp
        } else {
            Silence::Resend
        }
    }

    fn timeout(&self, usual: Duration) -> Duration {
        if self.follows && self.request.resets() && self.is_waiting() { usual.max(RESET_TIME) } else { usual }
    }

    fn take_serial_change(&mut self) -> Option<SerialSettings> {
        self.port_change.as_mut()?.take_settings()
    }

    fn unconfirmed(&self) -> Option<&'static str> {
        if self.is_answered || self.port_change.is_some() {
            None
        } else if self.acknowledgement_due {
            Some("no acknowledgement came, and the port may have changed before one could")
        } else {
            Some("no acknowledgement was asked for")
        }
    }
}
