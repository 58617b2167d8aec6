//! The stream decoder's promises, as checks.

use core::fmt::Debug;
use core::marker::PhantomData;
use core::ops::Range;
use std::vec::Vec;

use arbitrary::{Arbitrary, Unstructured};

use super::{Valid, encoded};
use crate::stream::scanner::is_frame_or_header;
use crate::stream::{Decoder, Finder, Probe, RawFrame, Reason};
use crate::{Envelope, Event};

/// An arbitrary stream of whole, cut and altered frames and of noise, with the sizes of the reads that deliver it.
#[derive(Clone, Debug)]
pub struct Stream<P> {
    bytes: Vec<u8>,
    read_sizes: Vec<u8>,
    /// Where frames were put in whole.
    intact: Vec<Range<usize>>,
    envelope: PhantomData<fn() -> P>,
}

impl<'a, P: Envelope> Arbitrary<'a> for Stream<P> {
    fn arbitrary(input: &mut Unstructured<'a>) -> arbitrary::Result<Self> {
        let read_sizes = input.arbitrary::<[u8; 4]>()?;
        let mut bytes = Vec::new();
        let mut intact = Vec::new();
        while !input.is_empty() {
            let [kind, place, bits] = input.arbitrary::<[u8; 3]>()?;
            let packet = (kind % 4 != 0).then(|| Valid::<P>::arbitrary(input).ok()).flatten();
            let Some(mut frame) = packet.and_then(|packet| packet.0.encode_to_vec().ok()) else {
                bytes.extend(input.bytes(input.len().min(place.into()))?);
                continue;
            };
            let place = usize::from(place) % frame.len().max(1);
            match kind % 4 {
                1 => frame.truncate(place),
                2 if !frame.is_empty() => frame[place] ^= bits,
                // Only the end of the input would close this one.
                _ if P::probe(&frame) == Probe::Incomplete => {}
                _ => intact.push(bytes.len()..bytes.len() + frame.len()),
            }
            bytes.extend(frame);
        }
        Ok(Self { intact, ..Self::new(bytes, &read_sizes) })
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
        Self { bytes, read_sizes: read_sizes.to_vec(), intact: Vec::new(), envelope: PhantomData }
    }

    /// Frames and gaps add up to the input, no gap hides a frame, frames encode back, and reads make no difference.
    /// A buffer that is too small, on a link that keeps falling silent, still gives back every byte. A [`Finder`] finds
    /// the same frames.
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

        let events: Vec<_> = P::scan(&self.bytes).map(summary).collect();
        for frame in &self.intact {
            // By chance, the bytes before it may start a frame that runs into it.
            let meets_it = |&(at, len, gap): &Summary| gap.is_none() && at < frame.end && frame.start < at + len;
            assert!(events.iter().any(meets_it), "the intact frame at {} is lost", frame.start);
        }
        let mut read = Vec::new();
        self.read_in_pieces(P::BUFFER_LEN, false, &mut |event| read.push(summary(event)));
        assert_eq!(read, events, "reads change the events");
        let frames: Vec<_> = events.into_iter().filter(|(_, _, gap)| gap.is_none()).collect();
        assert_eq!(self.found_in_pieces(), frames, "a finder finds other frames");
        let alone: Vec<_> = P::scan(&self.bytes).frames().map(|frame| summary(Event::Frame(frame))).collect();
        assert_eq!(alone, frames, "a scan for frames alone finds others");

        let small = 1 + usize::from(self.read_sizes.last().copied().unwrap_or(0));
        let mut bytes = Vec::new();
        self.read_in_pieces(small, true, &mut |event| bytes.extend_from_slice(event.bytes()));
        assert_eq!(bytes, self.bytes, "the events from a buffer of {small} bytes do not add up to the input");
    }

    /// If a frame with a weak check ends where one inside it does, the scanner keeps the inner one.
    fn has_frame_at(&self, at: usize) -> bool {
        match P::probe(&self.bytes[at..]) {
            Probe::Frame(_) => true,
            Probe::Incomplete => matches!(P::probe_last(&self.bytes[at..]), Probe::Frame(_)),
            Probe::WeakFrame(len) => {
                !(at + 1..at + len).any(|inner| is_frame_or_header::<P>(&self.bytes[inner..at + len]))
            }
            _ => false,
        }
    }

    fn read_in_pieces(&self, buffer_len: usize, idles: bool, on_event: &mut dyn FnMut(Event<'_, P>)) {
        let mut decoder = Decoder::with_buffer(std::vec![0; buffer_len]);
        for piece in self.pieces() {
            decoder.feed(piece, &mut *on_event);
            if idles && piece.len() % 4 == 0 {
                decoder.idle();
            }
        }
        decoder.finish();
        decoder.feed(&[], on_event);
    }

    fn found_in_pieces(&self) -> Vec<Summary> {
        let mut finder = Finder::with_buffer(std::vec![0; P::MAX_FRAME_LEN]);
        let mut found = Vec::new();
        let mut on_frame = |frame: RawFrame<'_, P>| found.push(summary(Event::Frame(frame)));
        self.pieces().for_each(|piece| finder.feed(piece, &mut on_frame));
        finder.finish(on_frame);
        found
    }

    fn pieces(&self) -> impl Iterator<Item = &[u8]> {
        let mut rest = &self.bytes[..];
        let mut sizes = self.read_sizes.iter().cycle();
        core::iter::from_fn(move || {
            let len = rest.len().min(1 + usize::from(sizes.next().copied().unwrap_or(0)));
            rest.split_off(..len).filter(|piece| !piece.is_empty())
        })
    }
}

#[cfg(test)]
mod tests {
    use std::panic::catch_unwind;
    use std::string::String;

    use super::*;
    use crate::wire::Wire;
    use crate::{Error, Frame};

    const FOUND: u8 = 1;
    const UNLISTED: u8 = 2;
    const UNLISTED_AND_WEAK: u8 = 3;
    const UNLISTED_AND_LAST: u8 = 4;
    const FOUND_ALONE: u8 = 5;
    const NOISE: u8 = 6;

    /// A faulty envelope: its first byte says what `probe` makes of it, and most of those are not among its starts.
    #[derive(Debug, Frame)]
    #[frame(endian = big)]
    struct Faulty<T>(T);

    impl<T: Wire> Envelope for Faulty<T> {
        const MAX_FRAME_LEN: usize = T::SIZE.min();
        const STARTS: &'static [u8] = &[FOUND, FOUND_ALONE];

        fn probe(bytes: &[u8]) -> Probe {
            match bytes {
                [FOUND_ALONE, ..] => Probe::Frame(1),
                _ if bytes.len() < Self::MAX_FRAME_LEN => Probe::Incomplete,
                [FOUND | UNLISTED, ..] => Probe::Frame(Self::MAX_FRAME_LEN),
                [UNLISTED_AND_WEAK, ..] => Probe::WeakFrame(Self::MAX_FRAME_LEN),
                [UNLISTED_AND_LAST, ..] => Probe::Incomplete,
                _ => Probe::Noise,
            }
        }

        fn probe_last(bytes: &[u8]) -> Probe {
            if bytes == [UNLISTED_AND_LAST] { Probe::Frame(1) } else { Probe::Incomplete }
        }

        fn open(frame: &[u8]) -> Result<Self, Error> {
            Self::decode(frame)
        }

        fn open_opaque(frame: &[u8]) -> Result<Self, Error> {
            Self::decode(frame)
        }
    }

    /// Each step is its kind, a place and some bits, and then the bytes of the noise or the frame.
    fn made_of<T: Wire>(steps: &[&[u8]]) -> Stream<Faulty<T>> {
        Stream::arbitrary(&mut Unstructured::new(&[&[0; 4], &steps.concat()[..]].concat())).unwrap()
    }

    fn complaint<T: Wire + Debug>(stream: Stream<Faulty<T>>) -> Option<String> {
        catch_unwind(|| stream.check()).err().map(|panic| *panic.downcast().unwrap())
    }

    #[test]
    fn a_stream_is_made_of_noise_and_of_cut_altered_and_whole_frames() {
        let stream = made_of::<[u8; 2]>(&[
            &[4, 3, 0, 7, 8, 9],
            &[5, 3, 0, FOUND, 0x3c],
            &[6, 3, 0x0f, FOUND, 0x3c],
            &[7, 0, 0, FOUND, 0x3c],
            &[3, 0, 0, UNLISTED_AND_LAST, 0x3c],
        ]);
        assert_eq!(stream.bytes, [7, 8, 9, FOUND, FOUND, 0x33, FOUND, 0x3c, UNLISTED_AND_LAST, 0x3c]);
        assert_eq!(stream.intact, core::slice::from_ref(&(6..8)));
    }

    #[test]
    fn an_empty_frame_has_no_byte_to_alter() {
        assert_eq!(made_of::<()>(&[&[2, 0, 0xff]]).bytes, []);
    }

    #[test]
    fn a_frame_within_a_gap_is_reported() {
        let complaint = |byte| complaint::<u8>(Stream::new(std::vec![FOUND, byte], &[]));
        for byte in [UNLISTED, UNLISTED_AND_WEAK, UNLISTED_AND_LAST] {
            assert_eq!(complaint(byte).as_deref(), Some("a gap hides a frame at 1"), "{byte}");
        }
        assert_eq!(complaint(NOISE), None);
    }

    #[test]
    fn a_weak_frame_may_be_in_a_gap_only_if_another_ends_with_it() {
        let ending_with = |last| Stream::new(std::vec![FOUND, 0, FOUND, 0, UNLISTED_AND_WEAK, last], &[]);
        assert_eq!(complaint::<[u8; 2]>(ending_with(NOISE)).as_deref(), Some("a gap hides a frame at 4"));
        assert_eq!(complaint::<[u8; 2]>(ending_with(FOUND_ALONE)), None);
    }

    #[test]
    fn a_whole_frame_that_is_not_found_is_reported_though_its_neighbours_are() {
        let stream = made_of::<u8>(&[&[3, 0, 0, FOUND], &[3, 0, 0, NOISE], &[3, 0, 0, FOUND]]);
        assert_eq!(complaint(stream).as_deref(), Some("the intact frame at 1 is lost"));
    }

    #[test]
    fn a_link_that_idles_falls_silent_after_each_read_of_a_multiple_of_four_bytes() {
        let stream = Stream::<Faulty<[u8; 16]>>::new(std::vec![NOISE; 12], &[0, 3, 0]);
        let mut gaps = Vec::new();
        stream.read_in_pieces(32, true, &mut |gap| gaps.push(gap.bytes().len()));
        assert_eq!(gaps, [1 + 4, 1 + 1 + 4, 1]);
    }
}
