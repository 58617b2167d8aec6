//! The rules that last from one command to the next.

use core::time::Duration;

use gnss_core::Event;
use gnss_core::conversation::{self, Purpose, SerialSettings};

use crate::address::Address;
use crate::{Exchange, Message, Packet, SystemRestart};

/// How long a second copy of an ACK may take to follow the first: more than two of them at 4,800 bit/s.
const REPEAT_TIME: Duration = Duration::from_millis(50);

/// How long a receiver is given to change its baud rate.
const BAUD_CHANGE_TIME: Duration = Duration::from_millis(100);

/// What arrives this soon after the ACK of a restart was already on its way, and is no sign of a new start.
const DRAIN_TIME: Duration = Duration::from_millis(250);

/// The longest wait for a restart, since a receiver whose output is off never says that it is back.
const RESTART_TIME: Duration = Duration::from_secs(3);

const RESTART_TIME_FIELDS: &[&str] =
    &["fields.year", "fields.month", "fields.day", "fields.hour", "fields.minute", "fields.second"];

/// The host's end of a link to a SkyTraq receiver.
///
/// It follows a change of baud rate, and after a restart holds the next command until the receiver speaks again. An ACK
/// names only an id, so it also holds a command for as long as a late or doubled answer to the last one may come.
#[derive(Clone, Debug, Default)]
pub struct Session {
    last_request: Option<Request>,
    /// When the receiver acknowledged a restart from which it has not yet been heard to return.
    restarted_at: Option<Duration>,
}

#[derive(Clone, Copy, Debug)]
struct Request {
    address: Address,
    first_sent_at: Duration,
    /// How many of its tries have had neither ACK nor NACK.
    unanswered: u8,
    first_answer_at: Option<Duration>,
    last_answer_at: Duration,
}

impl Request {
    /// The time from which no more answers to this request can be taken for those of `next`.
    fn settled_at(&self, next: Address) -> Duration {
        let Some(first_answer_at) = self.first_answer_at else { return Duration::ZERO };
        let pause = match self.address.id {
            0x05 => BAUD_CHANGE_TIME,
            _ if self.unanswered > 0 || self.address.id == next.id => REPEAT_TIME,
            _ => Duration::ZERO,
        };
        if self.unanswered == 0 {
            return self.last_answer_at.saturating_add(pause);
        }
        // The answer may have been to the first try. Then the answers to the others take as long as it did.
        let delay = first_answer_at.saturating_sub(self.first_sent_at);
        first_answer_at.saturating_add(delay).saturating_add(pause)
    }
}

impl Session {
    fn note_answer(&mut self, named: Address, is_ack: bool, now: Duration) {
        let Some(request) = self.last_request.as_mut().filter(|request| request.address.is_named_by(named)) else {
            return;
        };
        // Further copies are not counted, or a receiver that keeps repeating itself would hold the link for ever.
        if request.unanswered == 0 {
            return;
        }
        request.unanswered -= 1;
        request.first_answer_at.get_or_insert(now);
        request.last_answer_at = now;
        if is_ack && matches!(named.id, 0x01 | 0x04) {
            self.restarted_at = Some(now);
        }
    }

    fn note_output(&mut self, now: Duration) {
        self.restarted_at.take_if(|restarted_at| now >= restarted_at.saturating_add(DRAIN_TIME));
    }
}

impl conversation::Session for Session {
    type Packet = Packet;
    type Exchange = Exchange;

    fn exchange(&mut self, packet: Packet) -> Exchange {
        Exchange::new(packet).following_baud_rate()
    }

    fn purpose(packet: &Packet) -> Purpose {
        let address = Address::of(packet);
        match (address.id, address.sub_id) {
            (0xb1 | 0xbe | 0x90..=0x92, None) | (0x67, Some(0x80 | 0x81)) => {
                Purpose::Backup { loaded_by: "`gnss skytraq aiding LINK load`" }
            }
            _ if address.is_output() => Purpose::Output,
            _ => Purpose::Command,
        }
    }

    fn broken_limit(packet: &Packet, serial: Option<SerialSettings>) -> Option<&'static str> {
        let Message::ConfigurePositionRate(command) = &packet.message else { return None };
        let (least_baud, limit) = match command.rate {
            ..4 => return None,
            4..20 => (38_400, "from 4 Hz, the update rate needs a link of 38,400 baud or more"),
            20..40 => (115_200, "from 20 Hz, the update rate needs a link of 115,200 baud or more"),
            40.. => (230_400, "from 40 Hz, the update rate needs a link of 230,400 baud or more"),
        };
        (serial?.baud < least_baud).then_some(limit)
    }

    fn serial_after(packet: &Packet) -> Option<SerialSettings> {
        let Message::ConfigureSerialPort(command) = packet.message else { return None };
        command.settings()
    }

    fn filled_in(packet: &Packet) -> &'static [&'static str] {
        if matches!(packet.message, Message::SystemRestart(_)) { RESTART_TIME_FIELDS } else { &[] }
    }

    fn fill_in(&mut self, packet: &mut Packet, left_out: &[&str], now: Duration) {
        let Message::SystemRestart(restart) = &mut packet.message else { return };
        let present = SystemRestart::default().at(now);
        for path in left_out {
            match *path {
                "fields.year" => restart.year = present.year,
                "fields.month" => restart.month = present.month,
                "fields.day" => restart.day = present.day,
                "fields.hour" => restart.hour = present.hour,
                "fields.minute" => restart.minute = present.minute,
                "fields.second" => restart.second = present.second,
                _ => {}
            }
        }
    }

    fn ready_at(&self, packet: &Packet) -> Duration {
        let settled_at = self.last_request.map(|request| request.settled_at(Address::of(packet)));
        let back_at = self.restarted_at.map(|restarted_at| restarted_at.saturating_add(RESTART_TIME));
        settled_at.max(back_at).unwrap_or_default()
    }

    fn sent(&mut self, packet: &Packet, now: Duration) {
        let address = Address::of(packet);
        match &mut self.last_request {
            Some(request) if request.address == address && request.first_answer_at.is_none() => {
                request.unanswered = request.unanswered.saturating_add(1);
            }
            last_request => {
                *last_request = Some(Request {
                    address,
                    first_sent_at: now,
                    unanswered: 1,
                    first_answer_at: None,
                    last_answer_at: Duration::ZERO,
                });
            }
        }
    }

    fn received(&mut self, event: &Event<'_, Packet>, now: Duration) -> Option<Packet> {
        let Event::Frame(frame) = event else {
            // A restart makes noise on the line, so of other bytes only an NMEA sentence counts.
            if event.bytes().windows(2).any(|pair| matches!(pair, b"$G" | b"$P" | b"$B" | b"$S")) {
                self.note_output(now);
            }
            return None;
        };
        let message = frame.decode().ok()?.message;
        match Address::answered_by(&message) {
            Some(named) => self.note_answer(named, matches!(message, Message::Ack(_)), now),
            None => self.note_output(now),
        }
        None
    }
}
