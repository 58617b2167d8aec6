//! Frames from bytes that arrive in pieces.

use core::cell::Cell;

use super::scanner::{Found, Scanner};
use super::{Envelope, Event, Framing, FramingOf};

/// Finds frames in chunks of any size, in a buffer `B` that never grows.
///
/// ```
/// # use gnss_core::{Auto, Bytes, Frame};
/// use gnss_core::Envelope;
/// use gnss_core::stream::Decoder;
/// # #[derive(Frame)]
/// # #[frame(endian = big, sync = [0xaa])]
/// # struct Packet { #[frame(length_of = data)] length: Auto<u8>, data: Bytes<8> }
///
/// let mut decoder = Decoder::<Packet, _>::with_buffer([0; Packet::BUFFER_LEN]);
/// let mut frames = 0;
/// for chunk in [&[0xaa, 2, 7][..], &[8, 0xaa, 0]] {
///     decoder.feed(chunk, |event| frames += event.frame().iter().count());
/// }
/// assert_eq!(frames, 2);
/// ```
#[derive(Debug)]
pub struct Decoder<P, B, F = FramingOf<P>> {
    buffer: B,
    start: usize,
    end: usize,
    scanner: Scanner<P, F>,
    ready: Option<Found>,
}

#[cfg(feature = "alloc")]
impl<P: Envelope> Decoder<P, alloc::vec::Vec<u8>> {
    /// A decoder with a buffer on the heap: [`Envelope::BUFFER_LEN`] bytes.
    pub fn new() -> Self {
        Self::with_buffer(alloc::vec![0; P::BUFFER_LEN])
    }
}

#[cfg(feature = "alloc")]
impl<P: Envelope> Default for Decoder<P, alloc::vec::Vec<u8>> {
    fn default() -> Self {
        Self::new()
    }
}

impl<P: Envelope, B: AsRef<[u8]> + AsMut<[u8]>> Decoder<P, B> {
    /// A decoder in your buffer. With fewer than [`Envelope::BUFFER_LEN`] bytes it still works, but a frame larger
    /// than the buffer comes out as gaps, and gaps may be cut at other places.
    pub const fn with_buffer(buffer: B) -> Self {
        Self { buffer, start: 0, end: 0, scanner: Scanner::new(), ready: None }
    }
}

impl<P, B: AsRef<[u8]> + AsMut<[u8]>, F: Framing> Decoder<P, B, F> {
    #[doc(hidden)]
    pub const fn with_framing(buffer: B, framing: F, starts: &[u8]) -> Self {
        Self { buffer, start: 0, end: 0, scanner: Scanner::with_framing(framing, starts), ready: None }
    }

    /// Looks only for frames that start with one of these bytes, which picks protocols out of a mixed envelope.
    #[must_use]
    pub fn starting_with(mut self, starts: &[u8]) -> Self {
        self.scanner.narrow(starts);
        self
    }

    /// Takes a whole chunk, and calls `on_event` for each event that it completes.
    pub fn feed(&mut self, mut chunk: &[u8], mut on_event: impl FnMut(Event<'_, P>)) {
        loop {
            while let Some(event) = self.next_event() {
                on_event(event);
            }
            match self.push(chunk) {
                0 => return,
                taken => chunk = chunk.get(taken..).unwrap_or_default(),
            }
        }
    }

    /// Copies in as much of `chunk` as fits, and says how much that is. Taking the events makes room again.
    #[must_use = "the rest of the chunk has to be pushed again"]
    pub fn push(&mut self, chunk: &[u8]) -> usize {
        let spare = self.spare();
        let len = spare.len().min(chunk.len());
        spare.iter_mut().zip(chunk).for_each(|(to, from)| *to = *from);
        self.filled(len);
        len
    }

    /// The free part of the buffer, to read straight into. Say how much arrived with [`filled`](Self::filled).
    pub fn spare(&mut self) -> &mut [u8] {
        let buffer = self.buffer.as_mut();
        if self.start > 0 {
            // `copy_within` links a panic wherever it is not inlined.
            let cells = Cell::from_mut(&mut *buffer).as_slice_of_cells();
            let pending = cells.get(self.start..self.end).unwrap_or_default();
            cells.iter().zip(pending).for_each(|(to, from)| to.set(from.get()));
            (self.start, self.end) = (0, self.end - self.start);
        }
        buffer.get_mut(self.end..).unwrap_or_default()
    }

    /// Says that the first `len` bytes of [`spare`](Self::spare) now hold input.
    pub fn filled(&mut self, len: usize) {
        self.scanner.ended &= len == 0;
        self.end = self.end.saturating_add(len).min(self.buffer.as_ref().len());
    }

    /// Says that the input has ended, so that all that is held comes out as events.
    pub fn finish(&mut self) {
        self.scanner.finish(self.end - self.start);
    }

    /// Says that a live link has fallen silent. Whole frames behind a false start come out, and so do gaps; a frame
    /// that is merely unfinished stays.
    pub fn idle(&mut self) {
        self.scanner.idle(self.buffer.as_ref().get(self.start..self.end).unwrap_or_default());
    }

    /// How many bytes it has taken and not given out yet.
    #[doc(hidden)]
    pub fn held(&self) -> usize {
        self.end - self.start
    }

    /// Drops what it holds, and counts the next byte as the stream's byte `offset`.
    #[doc(hidden)]
    pub fn restart_at(&mut self, offset: u64) {
        (self.start, self.end) = (0, 0);
        self.ready = None;
        self.scanner.restart_at(offset);
    }

    /// Whether [`next_event`](Self::next_event) has one to give.
    #[inline]
    pub fn has_event(&mut self) -> bool {
        let buffer = self.buffer.as_ref();
        let pending = buffer.get(self.start..self.end).unwrap_or_default();
        while self.ready.is_none() {
            self.ready = self.scanner.find(pending);
            if self.ready.is_some() || pending.is_empty() || pending.len() < buffer.len() {
                break;
            }
            // The buffer is too small for this candidate, and waiting would never end.
            self.scanner.abandon(1);
        }
        self.ready.is_some()
    }

    /// The next event, or `None` until more bytes are pushed.
    #[inline]
    pub fn next_event(&mut self) -> Option<Event<'_, P>> {
        self.has_event();
        let found = self.ready.take()?;
        let event = self.scanner.take(found, self.buffer.as_ref().get(self.start..self.end).unwrap_or_default());
        self.start += event.bytes().len();
        Some(event)
    }
}
