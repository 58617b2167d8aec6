//! What the scanner asks of the protocols that it looks for.

use core::marker::PhantomData;

use super::{Envelope, Prefixes, Probe};

/// The part of [`Envelope`] that finds frames, as a value, so that protocols can be chosen at run time.
#[doc(hidden)]
pub trait Framing {
    /// See [`Envelope::MAX_FRAME_LEN`].
    fn max_frame_len(&self) -> usize;
    /// The first two bytes that a frame can have.
    fn prefixes(&self) -> &Prefixes;
    /// See [`Envelope::probe`].
    fn probe(&self, bytes: &[u8]) -> Probe;
    /// See [`Envelope::probe_last`].
    fn probe_last(&self, bytes: &[u8]) -> Probe;
    /// See [`Envelope::is_checked_header`].
    fn is_checked_header(&self, bytes: &[u8]) -> bool;

    /// See [`Envelope::probe_quietly`].
    #[inline(always)]
    fn probe_quietly(&self, bytes: &[u8]) -> Probe {
        self.probe(bytes)
    }

    /// Whether `bytes` are what a weak frame gives way to.
    fn is_frame_or_header(&self, bytes: &[u8]) -> bool {
        shows_frame_or_header(self.probe_quietly(bytes), bytes, |bytes| self.is_checked_header(bytes))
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
    fn prefixes(&self) -> &Prefixes {
        &P::PREFIXES
    }

    #[inline(always)]
    fn probe(&self, bytes: &[u8]) -> Probe {
        P::probe(bytes)
    }

    #[inline(always)]
    fn probe_quietly(&self, bytes: &[u8]) -> Probe {
        P::probe_quietly(bytes)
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
