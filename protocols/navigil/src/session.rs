//! The rules that last from one message to the next.

use core::time::Duration;

use gnss_core::conversation::{self, Purpose, TextEncoding};
use gnss_core::{Error, ErrorKind, Event};

use crate::text::{self, Encoding};
use crate::{Arrival, Endpoint, Exchange, Message, Packet, Recent, time};

const SEQUENCE: &str = "header.sequence";
const TIMESTAMP: &str = "header.timestamp";
const SET_ID: &str = "fields.set_id";

/// A server's end of a link to one tracker. It numbers and stamps what it sends, and acknowledges what arrives.
///
/// A tracker outlives the programs that talk to it, and may discard a message whose number it has seen. So the first
/// number comes from the clock.
#[derive(Clone, Debug, Default)]
pub struct Session {
    /// Made on first use, when the time is known.
    endpoint: Option<Endpoint>,
    recent: Recent<64>,
}

impl Session {
    fn endpoint(&mut self, now: Duration) -> &mut Endpoint {
        self.endpoint.get_or_insert(Endpoint { id: 0, sequence: now.as_millis() as u16 })
    }
}

impl conversation::Session for Session {
    type Packet = Packet;
    type Exchange = Exchange;

    const ENCODINGS: &'static [TextEncoding] = &[
        TextEncoding::new(
            Encoding::Base64.name(),
            |frame, line| write_line(Encoding::Base64, frame, line),
            |line, frame| read_line(Encoding::Base64, line, frame),
        ),
        TextEncoding::new(
            Encoding::Base10.name(),
            |frame, line| write_line(Encoding::Base10, frame, line),
            |line, frame| read_line(Encoding::Base10, line, frame),
        ),
        TextEncoding::new(
            Encoding::Base11.name(),
            |frame, line| write_line(Encoding::Base11, frame, line),
            |line, frame| read_line(Encoding::Base11, line, frame),
        ),
    ];

    fn exchange(&mut self, packet: Packet) -> Exchange {
        Exchange::new(packet)
    }

    fn purpose(packet: &Packet) -> Purpose {
        match &packet.message {
            Message::ConsoleData(console) if !console.flags.response => Purpose::Command,
            Message::Acknowledgement(_) | Message::Unknown { .. } => Purpose::Command,
            _ => Purpose::Output,
        }
    }

    fn filled_in(packet: &Packet) -> &'static [&'static str] {
        match &packet.message {
            Message::ConsoleData(console) if !console.flags.response => &[SEQUENCE, TIMESTAMP, SET_ID],
            _ => &[SEQUENCE, TIMESTAMP],
        }
    }

    fn fill_in(&mut self, packet: &mut Packet, left_out: &[&str], now: Duration) {
        if left_out.contains(&TIMESTAMP) {
            packet.timestamp = timestamp(now);
        }
        if !left_out.contains(&SEQUENCE) && !left_out.contains(&SET_ID) {
            return;
        }
        let number = self.endpoint(now).next_sequence();
        if left_out.contains(&SEQUENCE) {
            packet.sequence = number;
        }
        if left_out.contains(&SET_ID)
            && let Message::ConsoleData(console) = &mut packet.message
        {
            console.set_id = number;
        }
    }

    fn received(&mut self, event: &Event<'_, Packet>, now: Duration) -> Option<Packet> {
        let arrival = Arrival::of(event)?;
        let is_repeat = self.recent.is_repeat(&arrival);
        self.endpoint(now).acknowledge(&arrival, is_repeat, timestamp(now))
    }
}

fn timestamp(now: Duration) -> u32 {
    now.as_secs().try_into().ok().and_then(time::from_unix).unwrap_or_default()
}

/// A link is a stream, so the line starts with the whole synchronization pattern.
fn write_line(encoding: Encoding, frame: &[u8], line: &mut [u8]) -> Result<usize, Error> {
    let len = encoding.encode(frame, true, line)?.len();
    let full = Error::new(ErrorKind::OutputFull { needed: len + 1, left: line.len() }, 0);
    *line.get_mut(len).ok_or(full)? = b'\n';
    Ok(len + 1)
}

fn read_line(encoding: Encoding, line: &[u8], frame: &mut [u8]) -> Option<usize> {
    let decoded = text::decode(line, frame).ok().filter(|decoded| decoded.encoding == encoding)?;
    Some(decoded.packet().len())
}
