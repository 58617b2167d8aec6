//! From a peer's bytes to batches of messages.

use std::boxed::Box;
use std::collections::HashSet;
use std::sync::Arc;
use std::vec::Vec;

use gnss_core::stream::{Decoder, Probe};
use gnss_core::{Envelope, Event};
use jiff::Timestamp;

use super::outbox::{Form, Route};
use super::tally::Tally;
use crate::text;
use crate::{Arrival, Condition, Packet};

/// The messages of one read, which are stored and answered together.
pub struct Batch {
    pub route: Route,
    pub received: Timestamp,
    pub items: Vec<Item>,
}

pub struct Item {
    pub arrival: Arrival,
    pub frame: Box<[u8]>,
    pub form: Form,
    /// Set by the store.
    pub duplicate: bool,
}

/// Who is let in, and the counts of what is not.
pub struct Gate {
    /// `None` if all are.
    pub allowed: Option<HashSet<u32>>,
    pub tally: Arc<Tally>,
}

impl Gate {
    fn allows(&self, arrival: &Arrival) -> bool {
        self.allowed.as_ref().is_none_or(|allowed| allowed.contains(&arrival.sender))
    }
}

impl Batch {
    pub fn new(route: Route) -> Self {
        Self { route, received: Timestamp::now(), items: Vec::new() }
    }

    pub fn has_message(&self) -> bool {
        self.items.iter().any(|item| item.arrival.condition != Condition::Damaged)
    }

    /// Says whether the event was a packet, whole or damaged.
    fn add(&mut self, event: &Event<'_, Packet>, form: Form, gate: &Gate) -> bool {
        match Arrival::of(event) {
            None => return false,
            Some(arrival) if !gate.allows(&arrival) => gate.tally.not_allowed.add(1),
            Some(arrival) => self.items.push(Item { arrival, frame: event.bytes().into(), form, duplicate: false }),
        }
        true
    }
}

/// Finds binary packets in a stream, and text ones in what lies between them.
#[derive(Default)]
pub struct Intake {
    decoder: Decoder<Packet, Vec<u8>>,
    /// How many bytes the decoder has not given back.
    held: usize,
    text: Vec<u8>,
}

impl Intake {
    /// Takes bytes, and adds the packets that they complete.
    pub fn feed(&mut self, bytes: &[u8], batch: &mut Batch, gate: &Gate) {
        let mut rest = bytes;
        while !rest.is_empty() {
            let taken = self.decoder.push(rest);
            self.held += taken;
            rest = &rest[taken..];
            self.drain(batch, gate);
        }
        // To the decoder text is a gap, which it would hold until it sees the end.
        if bytes.last().is_some_and(|last| last.is_ascii_graphic() || last.is_ascii_whitespace()) && bytes.is_ascii() {
            self.settle(batch, gate);
        }
    }

    pub fn holds_bytes(&self) -> bool {
        self.held > 0
    }

    /// The peer has paused: adds the packets that a false start holds back. An unfinished one stays.
    pub fn settle(&mut self, batch: &mut Batch, gate: &Gate) {
        self.decoder.idle();
        self.drain(batch, gate);
    }

    /// The stream or datagram has ended: adds what is left, and is ready for another.
    pub fn finish(&mut self, batch: &mut Batch, gate: &Gate) {
        self.decoder.finish();
        self.drain(batch, gate);
        take_text(&mut self.text, true, batch, gate);
    }

    fn drain(&mut self, batch: &mut Batch, gate: &Gate) {
        while let Some(event) = self.decoder.next_event() {
            self.held -= event.bytes().len();
            if let Event::Gap(gap) = event {
                self.text.extend(gap.bytes());
            }
            take_text(&mut self.text, event.frame().is_some(), batch, gate);
            batch.add(&event, Form::Binary, gate);
        }
    }
}

/// Moves the encoded packets in `text` to the batch, and leaves only the start of an unfinished one.
fn take_text(text: &mut Vec<u8>, has_ended: bool, batch: &mut Batch, gate: &Gate) {
    let mut at = 0;
    while at < text.len() {
        let packet_len = match text::probe(&text[at..]) {
            Probe::Incomplete if !has_ended => break,
            Probe::Frame(len) => take_encoded(&text[at..at + len], batch, gate),
            _ => None,
        };
        gate.tally.skipped_bytes.add(usize::from(packet_len.is_none() && !text[at].is_ascii_whitespace()));
        at += packet_len.unwrap_or(1);
    }
    text.drain(..at);
}

/// Gives the number of characters to move on by, if this is a packet.
fn take_encoded(line: &[u8], batch: &mut Batch, gate: &Gate) -> Option<usize> {
    let mut buffer = [0; text::MAX_DECODED_LEN];
    let decoded = text::decode(line, &mut buffer).ok()?;
    let encoding = decoded.encoding;
    let synchronized = decoded.synchronized;
    let event = Packet::scan(decoded.packet()).next()?;
    // A damaged one may be cut short, with the next packet inside what it claims.
    let len = if event.frame().is_some() { line.len() } else { encoding.encoded_len(0, synchronized) };
    batch.add(&event, Form::Text { encoding, synchronized }, gate).then_some(len)
}

#[cfg(test)]
mod tests {
    use std::format;
    use std::string::String;

    use super::*;
    use crate::text::Encoding;
    use crate::{Frame, PositionReport};

    fn report() -> Vec<u8> {
        Packet::new(PositionReport::default()).encode_to_vec().unwrap()
    }

    fn line() -> String {
        Encoding::Base64.encode(&report(), true, &mut [0; 64]).unwrap().into()
    }

    fn start() -> (Intake, Batch, Gate) {
        let (route, _) = Route::new(([127, 0, 0, 1], 0).into(), false);
        (Intake::default(), Batch::new(route), Gate { allowed: None, tally: Arc::default() })
    }

    #[test]
    fn a_packet_is_held_until_it_is_whole() {
        let (mut intake, mut batch, gate) = start();
        intake.feed(&report()[..25], &mut batch, &gate);
        assert!(intake.holds_bytes() && !batch.has_message());
        intake.feed(&report()[25..], &mut batch, &gate);
        assert!(!intake.holds_bytes() && batch.has_message());
    }

    #[test]
    fn a_damaged_packet_is_no_message() {
        let (mut intake, mut batch, gate) = start();
        let mut damaged = report();
        damaged[25] ^= 0x40;
        intake.feed(&damaged, &mut batch, &gate);
        intake.finish(&mut batch, &gate);
        assert!(batch.items.len() == 1 && !batch.has_message());
    }

    #[test]
    fn text_is_taken_as_soon_as_its_last_piece_comes() {
        for ending in ["", "\r\n"] {
            let (mut intake, mut batch, gate) = start();
            let text = line() + ending;
            text.as_bytes().chunks(20).for_each(|piece| intake.feed(piece, &mut batch, &gate));
            assert_eq!((batch.items.len(), gate.tally.skipped_bytes.get()), (1, 0), "{text:?}");
        }
    }

    #[test]
    fn noise_and_a_cut_line_count_as_skipped_but_white_space_does_not() {
        let (mut intake, mut batch, gate) = start();
        intake.feed(format!("OK\r\n{} .AQ", line()).as_bytes(), &mut batch, &gate);
        assert_eq!(gate.tally.skipped_bytes.get(), 2);
        intake.finish(&mut batch, &gate);
        assert_eq!((batch.items.len(), gate.tally.skipped_bytes.get()), (1, 5));
    }

    #[test]
    fn binary_that_ends_in_a_letter_is_no_pause_that_would_free_a_packet_inside_another() {
        let payload = [&report()[..], b"AB"].concat()[..].try_into().unwrap();
        let outer = Packet::new(crate::Message::Unknown { id: 99, payload }).encode_to_vec().unwrap();
        let (mut intake, mut batch, gate) = start();
        outer.chunks(outer.len() - 1).for_each(|piece| intake.feed(piece, &mut batch, &gate));
        assert_eq!(batch.items.iter().map(|item| item.frame.len()).collect::<Vec<_>>(), [outer.len()]);
    }
}
