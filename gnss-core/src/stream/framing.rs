//! What the scanner asks of the protocols that it looks for.

use core::marker::PhantomData;

use super::{Envelope, Probe, SecondBytes};

/// The part of [`Envelope`] that finds frames, as a value, so that protocols can be chosen at run time.
#[doc(hidden)]
pub trait Framing {
    /// See [`Envelope::MAX_FRAME_LEN`].
    fn max_frame_len(&self) -> usize;
    /// What can follow the first byte of a frame.
    fn second_bytes(&self) -> &SecondBytes;
    /// See [`Envelope::probe`].
    fn probe(&self, bytes: &[u8]) -> Probe;
    /// See [`Envelope::probe_last`].
    fn probe_last(&self, bytes: &[u8]) -> Probe;
    /// See [`Envelope::is_checked_header`].
    fn is_checked_header(&self, bytes: &[u8]) -> bool;

    /// Whether `bytes` are what a weak frame gives way to.
    fn is_frame_or_header(&self, bytes: &[u8]) -> bool {
        shows_frame_or_header(self.probe(bytes), bytes, |bytes| self.is_checked_header(bytes))
    }
}

/// [`Framing::is_frame_or_header`], given the `probe` of `bytes`.
#[inline(always)]
pub(super) fn shows_frame_or_header(probe: Probe, bytes: &[u8], is_checked_header: impl FnOnce(&[u8]) -> bool) -> bool {
    match probe {
        Probe::Frame(len) | Probe::WeakFrame(len) if len == bytes.len() => true,
        Probe::Frame(_) | Probe::WeakFrame(_) | Probe::Incomplete => is_checked_header(bytes),
        _ => false,
    }
}

/// The framing of the envelope `P`.
#[doc(hidden)]
#[derive(Debug)]
pub struct FramingOf<P>(pub(super) PhantomData<fn() -> P>);

impl<P: Envelope> Framing for FramingOf<P> {
    #[inline(always)]
    fn max_frame_len(&self) -> usize {
        P::MAX_FRAME_LEN
    }

    #[inline(always)]
    fn second_bytes(&self) -> &SecondBytes {
        &P::SECOND_BYTES
    }

    #[inline(always)]
    fn probe(&self, bytes: &[u8]) -> Probe {
        P::probe(bytes)
    }

    #[inline(always)]
    fn probe_last(&self, bytes: &[u8]) -> Probe {
        P::probe_last(bytes)
    }

    #[inline(always)]
    fn is_checked_header(&self, bytes: &[u8]) -> bool {
        P::is_checked_header(bytes)
    }
}
