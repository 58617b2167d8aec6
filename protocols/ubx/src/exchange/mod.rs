//! A poll or a command, and its answer.

mod baud;
mod request;

use gnss_core::conversation::{self, Purpose, Rules, SerialSettings, Silence, Verdict};

use self::baud::BaudChange;
use self::request::Request;
use crate::{Message, Packet};

/// The rules for one poll or command, to run in a [`Conversation`](gnss_core::conversation::Conversation).
///
/// A poll ends at its reply, and a configuration command at its ACK. A configuration poll gets both, in either order.
/// A change of baud rate may lose its ACK, so it is checked by asking the receiver for its rate.
#[derive(Clone, Debug)]
pub struct Exchange {
    request: Request,
    baud_change: Option<BaudChange>,
}

impl Exchange {
    /// The exchange that sending this packet starts.
    pub fn new(packet: Packet) -> Self {
        Self { baud_change: BaudChange::of(&packet.message), request: Request::new(packet) }
    }
}

impl Rules for Exchange {
    type Packet = Packet;

    fn request(&self) -> &Packet {
        &self.request.packet
    }

    fn expects_answer(&self) -> bool {
        self.request.expects_answer()
    }

    fn judge(&mut self, packet: &Packet) -> Verdict {
        match &mut self.baud_change {
            Some(change) => change.judge(&mut self.request, &packet.message),
            None => self.request.judge(&packet.message),
        }
    }

    fn on_silence(&mut self) -> Silence {
        match &mut self.baud_change {
            Some(change) => change.on_silence(&mut self.request),
            None => self.request.on_silence(),
        }
    }

    fn take_serial_change(&mut self) -> Option<SerialSettings> {
        self.baud_change.as_mut()?.take_serial_change()
    }

    fn unconfirmed(&self) -> Option<&'static str> {
        match &self.baud_change {
            Some(change) => change.unconfirmed(),
            None => (!self.expects_answer()).then_some("the receiver does not acknowledge this message"),
        }
    }
}

/// The host's end of a link. UBX keeps nothing from one command to the next.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Session;

impl conversation::Session for Session {
    type Packet = Packet;
    type Exchange = Exchange;

    fn exchange(&mut self, packet: Packet) -> Exchange {
        Exchange::new(packet)
    }

    fn purpose(packet: &Packet) -> Purpose {
        match &packet.message {
            Message::CfgValGet(_) => Purpose::Backup { loaded_by: "`gnss ubx config LINK set`" },
            Message::CfgDat(_) => Purpose::Backup { loaded_by: "CfgDatCustom" },
            Message::Poll { .. } | Message::Unknown { .. } => Purpose::Command,
            // The class CFG, RXM-SPARTN-KEY and ESF-MEAS.
            message if matches!(message.id(), 0x0600..=0x06ff | 0x0236 | 0x1002) => Purpose::Command,
            _ => Purpose::Output,
        }
    }
}
