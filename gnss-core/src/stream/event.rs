//! What a stream is cut into.

use core::fmt;
use core::marker::PhantomData;

use super::{Carries, Envelope};
use crate::Error;

/// The next stretch of a stream.
pub enum Event<'a, P> {
    /// A frame whose framing and checksums hold.
    Frame(RawFrame<'a, P>),
    /// Bytes outside frames.
    Gap(Gap<'a>),
}

impl<'a, P> Event<'a, P> {
    /// The bytes of the frame or gap.
    pub fn bytes(&self) -> &'a [u8] {
        match self {
            Self::Frame(frame) => frame.bytes,
            Self::Gap(gap) => gap.bytes,
        }
    }

    /// The offset of the first byte in the stream.
    pub fn offset(&self) -> u64 {
        match self {
            Self::Frame(frame) => frame.offset,
            Self::Gap(gap) => gap.offset,
        }
    }

    /// The frame, if it is one.
    #[inline]
    pub fn frame(self) -> Option<RawFrame<'a, P>> {
        match self {
            Self::Frame(frame) => Some(frame),
            Self::Gap(_) => None,
        }
    }
}

/// A checked frame, not yet decoded.
pub struct RawFrame<'a, P> {
    pub(super) bytes: &'a [u8],
    pub(super) offset: u64,
    pub(super) envelope: PhantomData<fn() -> P>,
}

impl<'a, P: Envelope> RawFrame<'a, P> {
    /// The whole frame, from sync bytes to trailer.
    #[inline]
    pub fn bytes(&self) -> &'a [u8] {
        self.bytes
    }

    /// The offset of its first byte in the stream.
    #[inline]
    pub fn offset(&self) -> u64 {
        self.offset
    }

    /// The packet, which outlives the buffer. An unknown id is no error; a payload that does not fit its id's layout is.
    #[inline]
    pub fn decode(&self) -> Result<P, Error> {
        P::open(self.bytes)
    }

    /// The packet with its payload left as bytes, as for an unknown id. It keeps a frame that `decode` refuses.
    pub fn decode_opaque(&self) -> Result<P, Error> {
        P::open_opaque(self.bytes)
    }

    /// The message, if it is an `M`. No packet is built, so no other message is linked.
    ///
    /// It is `Some` exactly where [`decode`](Self::decode) gives a packet that holds an `M`. To learn why a payload
    /// does not fit, call that.
    #[inline]
    pub fn message<M>(&self) -> Option<M>
    where
        P: Carries<M>,
    {
        P::read_message(self.bytes, |message, _| message)
    }

    /// The same, with the frame's [header](Carries::Header).
    #[inline]
    pub fn message_with_header<M>(&self) -> Option<(M, P::Header)>
    where
        P: Carries<M>,
    {
        P::read_message(self.bytes, |message, header| (message, header))
    }
}

/// Bytes outside frames. A long stretch comes as several gaps, none larger than the largest frame.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Gap<'a> {
    pub(super) bytes: &'a [u8],
    pub(super) offset: u64,
    pub(super) reason: Reason,
}

impl<'a> Gap<'a> {
    /// The bytes. A damaged frame ends at its claimed length, or where an intact one starts.
    pub fn bytes(&self) -> &'a [u8] {
        self.bytes
    }

    /// The offset of the first byte in the stream.
    pub fn offset(&self) -> u64 {
        self.offset
    }

    /// Why the bytes are not a frame.
    pub fn reason(&self) -> Reason {
        self.reason
    }
}

/// Why bytes are not a frame.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Reason {
    /// They do not start like one.
    Noise,
    /// They start like one, which is cut short.
    Truncated,
    /// They start like one, which fails a check. The error's offset is from the start of the gap.
    Damaged(Error),
}

impl fmt::Display for Reason {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Noise => f.write_str("not a frame"),
            Self::Truncated => f.write_str("the frame is cut short"),
            Self::Damaged(error) => error.fmt(f),
        }
    }
}

impl core::error::Error for Reason {}

// By hand, because the derived forms would ask the same of `P`.

impl<P> Clone for RawFrame<'_, P> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<P> Copy for RawFrame<'_, P> {}

impl<P> Clone for Event<'_, P> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<P> Copy for Event<'_, P> {}

impl<P> fmt::Debug for RawFrame<'_, P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("RawFrame").field("offset", &self.offset).field("bytes", &self.bytes).finish()
    }
}

impl<P> fmt::Debug for Event<'_, P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Frame(frame) => frame.fmt(f),
            Self::Gap(gap) => gap.fmt(f),
        }
    }
}
