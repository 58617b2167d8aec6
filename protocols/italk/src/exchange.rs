//! Which reply a packet calls for.

use core::iter;
use core::time::Duration;

use gnss_core::conversation::{Refusal, Rules, SerialSettings, Silence, Verdict};

use crate::{
    AdvancedOperation, Direction, LogBody, LogCommand, LogOperation, MemoryOperation, Message, NavigationStateRequest,
    Packet, TransactionCounter,
};

/// How long a command gets to leave the port and take effect, before the host changes its own speed.
const SPEED_CHANGE_TIME: Duration = Duration::from_millis(250);

/// The rules for one packet and its reply.
///
/// A packet with a positive transaction id is answered by the packet with the negated id. An id may not be used
/// twice, so each new try takes the next, and a late reply to an earlier try still counts. Outside a transaction, the
/// reply is known by its message. A packet that [alters flash](Packet::alters_flash) is never sent twice.
#[derive(Clone, Debug)]
pub struct Exchange {
    request: Packet,
    first_transaction: i16,
    /// How many later ids have been taken.
    renumbered: u8,
    speed_change: Option<SpeedChange>,
}

/// A change of the port's speed that the host follows.
#[derive(Clone, Copy, Debug)]
enum SpeedChange {
    /// The command goes out at the old speed.
    Commanded(u32),
    /// The host has yet to change its port.
    Due(u32),
    /// A request for the state of navigation shows whether both ends have the same speed.
    Followed,
}

impl Exchange {
    /// The rules for sending `packet`.
    pub fn new(packet: Packet) -> Self {
        Self { first_transaction: packet.transaction, request: packet, renumbered: 0, speed_change: None }
    }

    /// The same, but a new speed for the iTalk port is followed and then confirmed.
    pub(crate) fn following_speed(packet: Packet) -> Self {
        let speed = match packet.message {
            Message::NavigationStart(start) | Message::Reconfigure(start) => start.italk_speed,
            _ => 0,
        };
        Self { speed_change: (speed != 0).then_some(SpeedChange::Commanded(speed)), ..Self::new(packet) }
    }

    /// Goes on to the request that confirms a new speed, if the command has one.
    fn start_confirming(&mut self) -> bool {
        let Some(SpeedChange::Commanded(speed)) = self.speed_change else { return false };
        *self = Self { speed_change: Some(SpeedChange::Due(speed)), ..Self::new(Packet::new(NavigationStateRequest)) };
        true
    }

    /// A counter that goes on after every id that this exchange has taken, if it is a transaction.
    pub fn transaction_counter(&self) -> Option<TransactionCounter> {
        self.is_transaction().then_some(TransactionCounter::after(self.request.transaction))
    }

    fn is_transaction(&self) -> bool {
        self.first_transaction > 0
    }

    fn has_used(&self, id: i16) -> bool {
        let ids = iter::successors(Some(self.first_transaction), |&id| Some(TransactionCounter::after(id).next_id()));
        ids.take(usize::from(self.renumbered) + 1).any(|used| used == id)
    }
}

fn is_sent_back(message: &Message) -> bool {
    matches!(message, Message::Aiding(_) | Message::AcquisitionAiding(_) | Message::ShortAcquisitionAiding(_))
}

/// Whether the receiver answers this message outside a transaction.
fn calls_for_reply(request: &Message) -> bool {
    use LogOperation::{Count, Info, Items, Status};

    match request {
        Message::NavigationStateRequest(_) => true,
        Message::AdvancedParameters(message) => {
            let control = message.control;
            !control.is_reply && (control.wants_reply || control.operation == AdvancedOperation::Read)
        }
        Message::SystemConfiguration(message) => message.control.direction == Direction::Command,
        Message::MemoryControl(message) => {
            matches!(message.control.operation, MemoryOperation::Read | MemoryOperation::SystemState)
        }
        Message::LogCommand(LogCommand { control, .. }) => {
            !control.is_reply && (control.wants_reply || matches!(control.operation, Count | Info | Items | Status))
        }
        _ => is_sent_back(request),
    }
}

fn answers(request: &Message, reply: &Message) -> bool {
    match (request, reply) {
        (Message::NavigationStateRequest(_), Message::NavigationState(_)) => true,
        (Message::AdvancedParameters(_), Message::AdvancedParameters(reply)) => reply.control.is_reply,
        (Message::SystemConfiguration(_), Message::SystemConfiguration(reply)) => {
            reply.control.direction == Direction::Reply
        }
        (Message::MemoryControl(request), _) if request.control.operation == MemoryOperation::SystemState => {
            matches!(reply, Message::SystemState(_))
        }
        (Message::MemoryControl(request), Message::MemoryControl(reply)) => {
            reply.address == request.address && (request.word_count == 0 || !reply.data.is_empty())
        }
        (Message::LogCommand(request), Message::LogCommand(reply)) => {
            (reply.control.is_reply || reply.control.failed)
                && reply.control.operation == request.control.operation
                && same_page(&request.body, &reply.body)
        }
        _ => is_sent_back(request) && reply.id() == request.id(),
    }
}

/// Logs are read a page at a time, and a late reply for one page must not pass for the next.
fn same_page(request: &LogBody, reply: &LogBody) -> bool {
    match (request, reply) {
        (LogBody::LogInfoRequest(request), LogBody::LogInfoReply(reply)) => request.first_log == reply.first_log,
        (LogBody::LogItemsRequest(request), LogBody::LogItemsReply(reply)) => request.first_item == reply.first_item,
        _ => true,
    }
}

impl Rules for Exchange {
    type Packet = Packet;

    fn request(&self) -> &Packet {
        &self.request
    }

    fn expects_answer(&self) -> bool {
        self.speed_change.is_some()
            || self.is_transaction()
            || (self.request.transaction == 0 && calls_for_reply(&self.request.message))
    }

    fn judge(&mut self, packet: &Packet) -> Verdict {
        let is_reply = if self.is_transaction() {
            packet.transaction.checked_neg().is_some_and(|id| self.has_used(id))
        } else {
            packet.transaction == 0 && answers(&self.request.message, &packet.message)
        };
        match &packet.message {
            _ if !is_reply => Verdict::Unrelated,
            Message::LogCommand(LogCommand { body: LogBody::LogFailure(failure), .. }) => {
                Verdict::Refused(Refusal::new("logging error", Some(failure.error_code)))
            }
            _ if self.start_confirming() => Verdict::Next,
            _ => Verdict::Done,
        }
    }

    fn on_silence(&mut self) -> Silence {
        if self.start_confirming() {
            return Silence::Next;
        }
        if self.request.alters_flash() {
            return Silence::GiveUp;
        }
        if let Some(mut counter) = self.transaction_counter() {
            self.request.transaction = counter.next_id();
            self.renumbered = self.renumbered.saturating_add(1);
        }
        Silence::Resend
    }

    fn timeout(&self, usual: Duration) -> Duration {
        if let Some(SpeedChange::Commanded(_)) = self.speed_change { SPEED_CHANGE_TIME } else { usual }
    }

    fn take_serial_change(&mut self) -> Option<SerialSettings> {
        let Some(SpeedChange::Due(speed)) = self.speed_change else { return None };
        self.speed_change = Some(SpeedChange::Followed);
        Some(SerialSettings::new(speed))
    }

    fn unconfirmed(&self) -> Option<&'static str> {
        (!self.expects_answer()).then_some("the receiver does not answer this message")
    }
}
