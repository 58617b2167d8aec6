//! Frames from bytes that arrive in pieces, in as little flash and stack as can be.

use core::cell::Cell;
use core::marker::PhantomData;

use super::framing::shows_frame_or_header;
use super::{Envelope, Probe, RawFrame};
use crate::__private::framing::mixed::starts;

/// Finds the frames that a [`Decoder`](super::Decoder) would, and drops all else. With no gaps to explain, it takes less
/// flash, and its buffer need only hold the largest frame that you want. A longer frame is searched like noise.
///
/// Each call of `feed` looks at an unfinished frame from its start, so larger chunks take less time.
///
/// ```
/// # use gnss_core::{Auto, Bytes, Frame};
/// use gnss_core::stream::Finder;
/// # #[derive(Frame)]
/// # #[frame(endian = big, sync = [0xaa])]
/// # struct Packet { #[frame(length_of = data)] length: Auto<u8>, data: Bytes<8> }
///
/// let mut finder = Finder::<Packet, _>::with_buffer([0; 4]);
/// let mut offsets = Vec::new();
/// for chunk in [&[0xff, 0xaa, 2, 7][..], &[8, 0xaa, 0]] {
///     finder.feed(chunk, |frame| offsets.push(frame.offset()));
/// }
/// assert_eq!(offsets, [1, 5]);
/// ```
#[derive(Debug)]
pub struct Finder<P, B> {
    buffer: B,
    /// How many bytes are held.
    len: usize,
    /// The place of the first in the stream.
    offset: u64,
    envelope: PhantomData<fn() -> P>,
}

impl<P: Envelope, B: AsMut<[u8]>> Finder<P, B> {
    /// A finder in your buffer. [`Envelope::MAX_FRAME_LEN`] bytes hold any frame.
    pub const fn with_buffer(buffer: B) -> Self {
        Self { buffer, len: 0, offset: 0, envelope: PhantomData }
    }

    /// Takes a whole chunk, and calls `on_frame` for each frame that it completes.
    #[inline]
    pub fn feed(&mut self, mut chunk: &[u8], mut on_frame: impl FnMut(RawFrame<'_, P>)) {
        while let [byte, rest @ ..] = chunk {
            let buffer = self.buffer.as_mut();
            let Some(place) = buffer.get_mut(self.len) else { return };
            *place = *byte;
            self.len += 1;
            chunk = rest;
            if chunk.is_empty() || self.len == buffer.len() {
                self.search(false, &mut on_frame);
            }
        }
    }

    /// Says that the input has ended, or that a link has been silent for longer than any pause within a frame. Whole
    /// frames behind a false start come out, and the rest is dropped.
    #[inline]
    pub fn finish(&mut self, mut on_frame: impl FnMut(RawFrame<'_, P>)) {
        self.search(true, &mut on_frame);
    }

    /// Leaves only the start of a frame in the buffer, with room to go on.
    #[inline]
    fn search(&mut self, has_ended: bool, on_frame: &mut impl FnMut(RawFrame<'_, P>)) {
        let buffer = self.buffer.as_mut();
        let mut held = buffer.get(..self.len).unwrap_or_default();
        while let [_, after_first @ ..] = held {
            let len = match probe::<P>(held) {
                Probe::Incomplete if has_ended => frame_len::<P>(held, P::probe_last(held)),
                Probe::Incomplete if held.len() < buffer.len() => break,
                probe => frame_len::<P>(held, probe),
            };
            held = match len.and_then(|len| held.split_at_checked(len.max(1))) {
                Some((bytes, rest)) => {
                    let offset = self.offset.wrapping_add(self.len.wrapping_sub(held.len()) as u64);
                    on_frame(RawFrame { bytes, offset, envelope: PhantomData });
                    rest
                }
                None => after_first,
            };
        }
        let used = self.len.wrapping_sub(held.len());
        // `copy_within` links `memmove`, which is larger than all the rest of this.
        let cells = Cell::from_mut(buffer).as_slice_of_cells();
        if used > 0 {
            cells.iter().zip(cells.get(used..self.len).unwrap_or_default()).for_each(|(to, from)| to.set(from.get()));
        }
        self.len = self.len.wrapping_sub(used);
        self.offset = self.offset.wrapping_add(used as u64);
    }
}

#[inline(always)]
fn probe<P: Envelope>(bytes: &[u8]) -> Probe {
    let can_start = match (P::STARTS, bytes) {
        (_, []) => false,
        ([start], [first, ..]) => start == first,
        (_, [first, ..]) => starts::<P>(*first),
    };
    if can_start { P::probe_quietly(bytes) } else { Probe::Noise }
}

/// The size of the frame that `probe` has found at the start of `bytes`, if it stands.
#[inline(always)]
fn frame_len<P: Envelope>(bytes: &[u8], probe: Probe) -> Option<usize> {
    match probe {
        Probe::Frame(len) => Some(len),
        Probe::WeakFrame(len) => (!ends_with_another::<P>(bytes.get(..len)?)).then_some(len),
        _ => None,
    }
}

/// See [`Probe::WeakFrame`].
#[inline]
fn ends_with_another<P: Envelope>(mut frame: &[u8]) -> bool {
    while let [_, tail @ ..] = frame {
        if shows_frame_or_header(probe::<P>(tail), tail, P::is_checked_header) {
            return true;
        }
        frame = tail;
    }
    false
}
