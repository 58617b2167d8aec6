//! The stream decoder's promises, as checks.

use core::fmt::Debug;
use core::marker::PhantomData;
use std::vec::Vec;

use arbitrary::{Arbitrary, Unstructured};

use super::{Valid, encoded};
use crate::stream::{Decoder, Probe, Reason};
use crate::{Envelope, Event};

/// An arbitrary stream of whole, cut and altered frames and of noise, with the sizes of the reads that deliver it.
#[derive(Clone, Debug)]
pub struct Stream<P> {
    bytes: Vec<u8>,
    read_sizes: Vec<u8>,
    envelope: PhantomData<fn() -> P>,
}

impl<'a, P: Envelope> Arbitrary<'a> for Stream<P> {
    fn arbitrary(input: &mut Unstructured<'a>) -> arbitrary::Result<Self> {
        let (read_sizes, mut bytes) = (input.arbitrary::<[u8; 4]>()?.to_vec(), Vec::new());
        while !input.is_empty() {
            let [kind, place, bits] = input.arbitrary::<[u8; 3]>()?;
            let packet = (kind % 4 != 0).then(|| Valid::<P>::arbitrary(input).ok()).flatten();
            let Some(mut frame) = packet.and_then(|packet| packet.0.encode_to_vec().ok()) else {
                bytes.extend(input.bytes(input.len().min(place.into()))?);
                continue;
            };
            let place = usize::from(place) % frame.len().max(1);
            match (kind % 4, frame.get_mut(place)) {
                (1, _) => frame.truncate(place),
                (2, Some(byte)) => *byte ^= bits,
                _ => {}
            }
            bytes.extend(frame);
        }
        Ok(Self::new(bytes, &read_sizes))
    }
}

/// An event's offset, its length, and its reason if it is a gap.
type Summary = (usize, usize, Option<Reason>);

fn summary<P>(event: Event<'_, P>) -> Summary {
    let reason = if let Event::Gap(gap) = event { Some(gap.reason()) } else { None };
    (event.offset() as usize, event.bytes().len(), reason)
}

impl<P: Envelope> Stream<P> {
    /// A stream of your own bytes. The reads take 1 more than each of `read_sizes` in turn.
    pub fn new(bytes: Vec<u8>, read_sizes: &[u8]) -> Self {
        Self { bytes, read_sizes: read_sizes.to_vec(), envelope: PhantomData }
    }

    /// Frames and gaps add up to the input, no gap hides a frame, frames encode back, and reads make no difference.
    pub fn check(&self)
    where
        P: Debug,
    {
        let mut next = 0;
        for event in P::scan(&self.bytes) {
            let end = next + event.bytes().len();
            assert!(next < end && event.offset() == next as u64, "the events do not follow each other at {next}");
            assert_eq!(event.bytes(), &self.bytes[next..end], "the event at {next} has other bytes than the input");
            match event {
                Event::Frame(frame) => {
                    let packets = [frame.decode(), frame.decode_opaque()];
                    packets
                        .iter()
                        .flatten()
                        .for_each(|packet| assert_eq!(encoded(packet), frame.bytes(), "{packet:?}"));
                }
                Event::Gap(_) => {
                    (next..end).for_each(|at| assert!(!self.has_frame_at(at), "a gap hides a frame at {at}"))
                }
            }
            next = end;
        }
        assert_eq!(next, self.bytes.len(), "the events do not add up to the input");
        assert_eq!(
            self.read_in_pieces(),
            P::scan(&self.bytes).map(summary).collect::<Vec<_>>(),
            "reads change the events"
        );
    }

    /// A weak frame gives way to one inside it that ends where it does.
    fn has_frame_at(&self, at: usize) -> bool {
        let probe = |at: usize, end: usize| P::probe(&self.bytes[at..end]);
        let ends_at = |inner: usize, end: usize| matches!(probe(inner, end), Probe::Frame(len) | Probe::WeakFrame(len) if inner + len == end);
        match probe(at, self.bytes.len()) {
            Probe::Frame(_) => true,
            Probe::WeakFrame(len) => !(at + 1..at + len).any(|inner| ends_at(inner, at + len)),
            _ => false,
        }
    }

    fn read_in_pieces(&self) -> Vec<Summary> {
        let (mut decoder, mut events, mut rest) = (Decoder::<P, _>::new(), Vec::new(), &self.bytes[..]);
        let mut sizes = self.read_sizes.iter().cycle();
        while !rest.is_empty() {
            let (piece, later) = rest.split_at(rest.len().min(1 + usize::from(sizes.next().copied().unwrap_or(0))));
            decoder.feed(piece, |event| events.push(summary(event)));
            rest = later;
        }
        decoder.finish();
        decoder.feed(&[], |event| events.push(summary(event)));
        events
    }
}
