//! The rules that last from one sentence to the next.

use core::time::Duration;

use gnss_core::Event;
use gnss_core::conversation::{self, Purpose, SerialSettings};

use crate::{Answer, Exchange, Message, North, Packet, ZodiacInitialize};

/// The longest that a Zodiac receiver is given to come back after a reset. Its specification states no time.
const RESET_TIME: Duration = Duration::from_secs(10);

/// The least time between two built-in tests.
const TEST_INTERVAL: Duration = Duration::from_secs(10);

/// The start of message 1011, with which a Zodiac receiver names itself if it comes back in binary.
const BINARY_RECEIVER_ID: [u8; 4] = [0xff, 0x81, 0xf3, 0x03];

/// The host's end of a link. After a sentence that resets a Zodiac receiver, it sends nothing until the receiver has
/// named itself, or for ten seconds.
#[derive(Clone, Copy, Debug, Default)]
pub struct Session {
    awake_at: Duration,
    next_test_at: Duration,
}

impl conversation::Session for Session {
    type Packet = Packet;
    type Exchange = Exchange;

    fn exchange(&mut self, packet: Packet) -> Exchange {
        Exchange::new(packet)
    }

    fn purpose(packet: &Packet) -> Purpose {
        match packet.message {
            Message::Query(_)
            | Message::ZodiacTest(_)
            | Message::ZodiacLogControl(_)
            | Message::ZodiacInitialize(_)
            | Message::ZodiacProtocol(_)
            | Message::Unknown { .. } => Purpose::Command,
            _ => Purpose::Output,
        }
    }

    fn broken_limit(packet: &Packet, _: Option<SerialSettings>) -> Option<&'static str> {
        let Message::ZodiacInitialize(sentence) = &packet.message else { return None };
        missing_partner(sentence)
    }

    fn ready_at(&self, packet: &Packet) -> Duration {
        if let Message::ZodiacTest(_) = packet.message { self.awake_at.max(self.next_test_at) } else { self.awake_at }
    }

    fn sent(&mut self, packet: &Packet, now: Duration) {
        match &packet.message {
            Message::ZodiacTest(_) => self.next_test_at = now.saturating_add(TEST_INTERVAL),
            Message::ZodiacInitialize(sentence) if sentence.reset.value() == Some(Answer::Yes) => {}
            _ => return,
        }
        self.awake_at = now.saturating_add(RESET_TIME);
    }

    fn received(&mut self, event: &Event<'_, Packet>, _: Duration) -> Option<Packet> {
        let is_awake = match event {
            Event::Frame(frame) => frame.bytes().starts_with(b"$PRWIRID"),
            Event::Gap(gap) => gap.bytes().windows(4).any(|bytes| bytes == BINARY_RECEIVER_ID),
        };
        if is_awake {
            self.awake_at = Duration::ZERO;
        }
        None
    }
}

/// Most fields of `PRWIINIT` count only together with others.
fn missing_partner(sentence: &ZodiacInitialize) -> Option<&'static str> {
    let has_position = sentence.latitude.degrees().is_some();
    let has_speed = sentence.speed.and_then(|speed| speed.value()).is_some();
    let has_speed_unit = sentence.speed_unit.and_then(|unit| unit.value()).is_some();
    let has_course = sentence.course.and_then(|course| course.value()).is_some();
    let north = sentence.course_reference.and_then(|north| north.value());
    let has_time = sentence.time.and_then(|time| time.value()).is_some();

    if has_position != sentence.longitude.degrees().is_some() {
        Some("latitude and longitude go together")
    } else if has_speed != has_course {
        Some("speed and course go together")
    } else if has_speed && !(has_speed_unit && north.is_some()) {
        Some("a speed needs its unit, and a course its reference")
    } else if has_time != sentence.date.and_then(|date| date.value()).is_some() {
        Some("time and date go together")
    } else if has_course && north == Some(North::Magnetic) && !(has_position && has_time) {
        Some("a magnetic course needs the position, time and date")
    } else {
        None
    }
}
