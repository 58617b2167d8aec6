//! The rules that last from one request to the next.

use core::time::Duration;

use gnss_core::conversation::{self, Purpose, SerialSettings};

use crate::{Direction, Exchange, LogCommand, MemoryOperation, Message, Packet, TransactionCounter};

const TRANSACTION: &str = "header.transaction";
const WANTS_REPLY: &str = "fields.control.wants_reply";

/// The host's end of a link. It numbers transactions, asks for a reply where a message can, and follows a change of
/// the port's speed.
///
/// Only a `NavigationStateRequest` is made a transaction, since standard firmware takes no other message as one.
#[derive(Clone, Copy, Debug, Default)]
pub struct Session {
    transactions: TransactionCounter,
}

impl conversation::Session for Session {
    type Packet = Packet;
    type Exchange = Exchange;

    fn exchange(&mut self, packet: Packet) -> Exchange {
        Exchange::following_speed(packet)
    }

    fn purpose(packet: &Packet) -> Purpose {
        let is_output = match &packet.message {
            _ if packet.transaction < 0 => true,
            Message::NavigationState(_) => true,
            Message::AdvancedParameters(message) => message.control.is_reply,
            Message::SystemConfiguration(message) => message.control.direction == Direction::Reply,
            Message::LogCommand(LogCommand { control, .. }) => control.is_reply || control.failed,
            // Below 33, all but the aiding messages and the gain.
            message => matches!(message.id(), 1..=10 | 12 | 15..=32),
        };
        if is_output { Purpose::Output } else { Purpose::Command }
    }

    fn broken_limit(packet: &Packet, _: Option<SerialSettings>) -> Option<&'static str> {
        match &packet.message {
            _ if packet.transaction > TransactionCounter::MAX => Some("a transaction id is at most 32760"),
            Message::KalmanParameters(_) => Some("a host must not send this message"),
            Message::NavigationStart(start) | Message::Reconfigure(start)
                if start.italk_messages.iter().chain(start.nmea_messages.iter()).next().is_none() =>
            {
                Some("with both message masks empty, the receiver sends nothing")
            }
            Message::MemoryControl(access)
                if access.control.operation == MemoryOperation::Write
                    && usize::from(access.word_count) != access.data.len() =>
            {
                Some("`word_count` is not the number of words in `data`")
            }
            _ => None,
        }
    }

    fn filled_in(packet: &Packet) -> &'static [&'static str] {
        match packet.message {
            Message::AdvancedParameters(_) | Message::LogCommand(_) if Self::purpose(packet) == Purpose::Command => {
                &[TRANSACTION, WANTS_REPLY]
            }
            _ => &[TRANSACTION],
        }
    }

    fn fill_in(&mut self, packet: &mut Packet, left_out: &[&str], _: Duration) {
        match &mut packet.message {
            Message::NavigationStateRequest(_) if left_out.contains(&TRANSACTION) => {
                packet.transaction = self.transactions.next_id();
            }
            Message::AdvancedParameters(message) if left_out.contains(&WANTS_REPLY) => {
                message.control.wants_reply = true;
            }
            Message::LogCommand(message) if left_out.contains(&WANTS_REPLY) => message.control.wants_reply = true,
            _ => {}
        }
    }

    /// Resends and the ids that a user gives move the count on too.
    fn sent(&mut self, packet: &Packet, _: Duration) {
        if packet.transaction > 0 {
            self.transactions = TransactionCounter::after(packet.transaction);
        }
    }
}
