//! The search itself, shared by every kind of input.

use core::marker::PhantomData;

use super::candidates::{self, ByteSet};
use super::repeats::Repeats;
use super::{Envelope, Event, Framing, FramingOf, Gap, Probe, RawFrame, Reason};

/// The length of the next event.
#[derive(Clone, Copy, Debug)]
pub(super) enum Found {
    Frame(usize),
    Gap(usize),
}

/// A gap whose end is not known yet.
#[derive(Clone, Copy, Debug)]
struct OpenGap {
    /// How far it has been searched, so that small reads do not search it again.
    len: usize,
    limit: usize,
}

/// What is known of the pending bytes.
#[derive(Clone, Copy, Debug)]
// A tag of its own is quicker to test than one that is folded into the probe.
#[repr(u8)]
enum Known {
    Nothing,
    Gap(OpenGap),
    /// The probe that ended the last gap, so that its checksum is not worked out twice. Firmware saves the memory.
    #[cfg(not(target_os = "none"))]
    Probed(Probe),
}

#[derive(Debug)]
pub(super) struct Scanner<P, F = FramingOf<P>> {
    framing: F,
    starts: ByteSet,
    offset: u64,
    known: Known,
    reason: Reason,
    /// Unfinished candidates that start before this offset will get no more bytes.
    abandon_before: u64,
    /// A gap that starts before this offset is not held back to see how it goes on.
    flush_before: u64,
    /// Whether the pending bytes are the last.
    pub(super) ended: bool,
    envelope: PhantomData<fn() -> P>,
}

impl<P: Envelope> Scanner<P> {
    pub(super) const fn new() -> Self {
        Self::looking_for(FramingOf(PhantomData), const { ByteSet::of(P::STARTS) })
    }
}

impl<P, F: Framing> Scanner<P, F> {
    pub(super) const fn with_framing(framing: F, starts: &[u8]) -> Self {
        Self::looking_for(framing, ByteSet::of(starts))
    }

    const fn looking_for(framing: F, starts: ByteSet) -> Self {
        Self {
            framing,
            starts,
            offset: 0,
            known: Known::Nothing,
            reason: Reason::Noise,
            abandon_before: 0,
            flush_before: 0,
            ended: false,
            envelope: PhantomData,
        }
    }

    pub(super) fn narrow(&mut self, starts: &[u8]) {
        self.starts = ByteSet::of(starts);
        if !matches!(self.known, Known::Gap(_)) {
            self.known = Known::Nothing;
        }
    }

    /// Goes on from another place. Between two events only the offset decides what is found, which threads rely on.
    pub(super) fn restart_at(&mut self, offset: u64) {
        self.offset = offset;
        self.known = Known::Nothing;
    }

    /// Gives up waiting for whatever starts in the first `len` pending bytes.
    pub(super) fn abandon(&mut self, len: usize) {
        self.abandon_before = self.abandon_before.max(self.offset.saturating_add(len as u64));
        self.flush_before = self.flush_before.max(self.abandon_before);
    }

    /// Says that the input ends with the `len` pending bytes.
    pub(super) fn finish(&mut self, len: usize) {
        self.abandon(len);
        self.ended = true;
    }

    /// Gives up only on candidates that hold back a whole frame: one that is merely slow to arrive is kept.
    pub(super) fn idle(&mut self, pending: &[u8]) {
        let mut at = 0;
        let mut last_frame = 0;
        while let Some(rest @ [first, ..]) = pending.get(at..) {
            match if self.starts.contains(*first) { self.probe(rest) } else { Probe::Noise } {
                Probe::Frame(len) => {
                    last_frame = at;
                    at += len.max(1);
                }
                _ => at += 1,
            }
        }
        self.abandon(last_frame);
        self.flush_before = self.offset + pending.len() as u64;
    }

    /// Finds the event at the start of `pending`, or says `None` if that needs more bytes.
    #[inline(always)]
    pub(super) fn find(&mut self, pending: &[u8]) -> Option<Found> {
        let first = *pending.first()?;
        match self.known {
            Known::Nothing => match if self.starts.contains(first) { self.probe(pending) } else { Probe::Noise } {
                Probe::Frame(len) => return Some(Found::Frame(len)),
                failed => self.open_gap(&failed)?,
            },
            #[cfg(not(target_os = "none"))]
            Known::Probed(Probe::Frame(len)) => {
                self.known = Known::Nothing;
                return Some(Found::Frame(len));
            }
            #[cfg(not(target_os = "none"))]
            Known::Probed(failed) => self.open_gap(&failed)?,
            Known::Gap(_) => {}
        }
        self.extend_gap(pending).map(Found::Gap)
    }

    /// Hands out what `find` found, and moves past it.
    #[inline(always)]
    pub(super) fn take<'a>(&mut self, found: Found, pending: &'a [u8]) -> Event<'a, P> {
        let (Found::Frame(len) | Found::Gap(len)) = found;
        let bytes = pending.get(..len).unwrap_or(pending);
        let offset = self.offset;
        self.offset += bytes.len() as u64;
        match found {
            Found::Frame(_) => Event::Frame(RawFrame { bytes, offset, envelope: PhantomData }),
            Found::Gap(_) => Event::Gap(Gap { bytes, offset, reason: self.reason }),
        }
    }

    /// Hands out the next frame of `rest`, which has to be all that is left of the input, and moves past it.
    #[inline(always)]
    pub(super) fn take_next_frame<'a>(&mut self, rest: &mut &'a [u8]) -> Option<RawFrame<'a, P>> {
        // Most frames follow another, and `probe` is inlined where `probe_quietly` is a call.
        let found = match if self.starts.contains(*rest.first()?) { self.probe(rest) } else { Probe::Noise } {
            Probe::Frame(len) => Some((0, len)),
            _ => self.later_frame(rest),
        };
        let pending = core::mem::take(rest);
        let (at, len) = found?;
        let from_frame = pending.get(at..)?;
        let bytes;
        (bytes, *rest) = from_frame.split_at(len.min(from_frame.len()));
        let offset = self.offset + at as u64;
        self.offset = offset + bytes.len() as u64;
        Some(RawFrame { bytes, offset, envelope: PhantomData })
    }

    /// The place and length of the first frame after the first byte.
    #[inline(never)]
    fn later_frame(&self, bytes: &[u8]) -> Option<(usize, usize)> {
        let mut repeats = Repeats::default();
        let mut from = 1;
        loop {
            let (at, rest) = self.next_start(bytes, from, bytes.len())?;
            if let Some(len) = self.frame_len(rest) {
                return Some((at, len));
            }
            from = repeats.after_failure(bytes, at, bytes.len(), self.framing.max_frame_len());
        }
    }

    #[inline(always)]
    fn frame_len(&self, bytes: &[u8]) -> Option<usize> {
        let len_of = |probe: Probe| if let Probe::Frame(len) = probe { Some(len) } else { None };
        // A `Probe` is large, so the common answers are not passed on.
        match self.framing.probe_quietly(bytes) {
            Probe::Frame(len) => Some(len),
            Probe::WeakFrame(len) => len_of(self.confirm(bytes.get(..len)?)),
            Probe::Incomplete => len_of(self.framing.probe_last(bytes)),
            _ => None,
        }
    }

    /// Never says `WeakFrame`.
    #[inline(always)]
    fn probe(&self, bytes: &[u8]) -> Probe {
        match self.framing.probe(bytes) {
            Probe::WeakFrame(len) => self.confirm(bytes.get(..len).unwrap_or(bytes)),
            Probe::Incomplete if self.ended => self.framing.probe_last(bytes),
            probe => probe,
        }
    }

    /// Looks from the end, so that a run of headers costs one probe for each and not one for each pair.
    fn confirm(&self, frame: &[u8]) -> Probe {
        let is_later_frame = |at: usize| self.framing.is_frame_or_header(frame.get(at..).unwrap_or_default());
        let Some(at) = candidates::last(&self.starts, self.framing.prefixes(), frame, is_later_frame) else {
            return Probe::Frame(frame.len());
        };
        let kind = crate::ErrorKind::Invalid("the frame is cut short, and ends with the bytes of a later one");
        Probe::Damaged { len: frame.len(), error: crate::Error::new(kind, at) }
    }

    /// The first place in `from..to` where a frame could start, and the bytes from there on.
    #[inline]
    fn next_start<'a>(&self, bytes: &'a [u8], from: usize, to: usize) -> Option<(usize, &'a [u8])> {
        let at = candidates::first(&self.starts, self.framing.prefixes(), bytes, from, to)?;
        Some((at, bytes.get(at..)?))
    }

    #[cold]
    fn open_gap(&mut self, failed: &Probe) -> Option<()> {
        let max_frame_len = self.framing.max_frame_len();
        let (reason, limit) = match *failed {
            Probe::Incomplete if self.offset >= self.abandon_before => return None,
            Probe::Incomplete => (Reason::Truncated, max_frame_len),
            Probe::Damaged { len, error } => (Reason::Damaged(error), len.min(max_frame_len)),
            _ => (Reason::Noise, max_frame_len),
        };
        self.reason = reason;
        self.known = Known::Gap(OpenGap { len: 1, limit: limit.max(1) });
        Some(())
    }

    /// Noise ends at the next candidate; a damaged frame ends only at an intact one, or at its own length.
    #[inline(never)]
    fn extend_gap(&mut self, pending: &[u8]) -> Option<usize> {
        let Known::Gap(OpenGap { mut len, limit }) = self.known else { return None };
        self.known = Known::Nothing;
        let end = limit.min(pending.len());
        let is_noise = matches!(self.reason, Reason::Noise);
        let mut repeats = Repeats::default();
        loop {
            let Some((at, rest)) = self.next_start(pending, len, end) else {
                if end == limit {
                    return Some(end);
                }
                len = end;
                break;
            };
            let probe = self.probe(rest);
            match probe {
                Probe::Frame(_) => return Some(self.end_gap(at, probe)),
                Probe::Incomplete if self.offset + at as u64 >= self.abandon_before => {
                    len = at;
                    break;
                }
                Probe::Incomplete if is_noise => return Some(at),
                Probe::Damaged { .. } if is_noise => return Some(self.end_gap(at, probe)),
                _ => len = repeats.after_failure(pending, at, end, self.framing.max_frame_len()),
            }
        }
        if self.offset < self.flush_before {
            return Some(len);
        }
        self.known = Known::Gap(OpenGap { len, limit });
        None
    }

    /// Ends a gap after `len` bytes, where `next` was found.
    #[inline(always)]
    fn end_gap(&mut self, len: usize, next: Probe) -> usize {
        #[cfg(not(target_os = "none"))]
        {
            self.known = Known::Probed(next);
        }
        let _ = next;
        len
    }
}

/// Whether `bytes` are what a weak frame gives way to.
#[cfg(feature = "arbitrary")]
pub(crate) fn is_frame_or_header<P: Envelope>(bytes: &[u8]) -> bool {
    FramingOf::<P>(PhantomData).is_frame_or_header(bytes)
}
