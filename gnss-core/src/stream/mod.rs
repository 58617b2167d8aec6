//! Finding frames in a stream: in a whole slice ([`Scan`]), in pushed chunks ([`Decoder`]), or in a `std::io::Read`.
//! The `tokio` feature adds `Codec`, and the `embedded-io` feature `Port`.
//!
//! Every input byte comes out once, in a frame or a gap, and the events do not depend on how the input is cut. After
//! a candidate fails, the search resumes one byte on, so damage never hides an intact frame.

mod candidates;
#[cfg(feature = "tokio")]
mod codec;
mod decoder;
#[cfg(feature = "embedded-io")]
mod embedded;
mod event;
mod framing;
#[cfg(feature = "std")]
mod reader;
pub(crate) mod scanner;
pub(crate) mod stuffing;

#[doc(hidden)]
pub use candidates::SecondBytes;
#[cfg(feature = "tokio")]
pub use codec::{Codec, NextWhenIdle, Received};
pub use decoder::Decoder;
#[cfg(feature = "embedded-io")]
pub use embedded::{Port, SendError};
pub use event::{Event, Gap, RawFrame, Reason};
#[doc(hidden)]
pub use framing::{Framing, FramingOf};
#[cfg(feature = "std")]
pub use reader::StreamReader;
pub use scanner::Scan;
pub use stuffing::Stuffing;

use crate::{Error, Frame};

/// A [`Frame`](trait@Frame) that can be found in a stream. Derive it with `#[frame(sync = [...])]`.
///
#[doc = include_str!("../../envelopes.md")]
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no sync bytes, so a stream cannot be searched for it",
    note = "add `#[frame(sync = [...])]` to the struct, or `#[frame(envelope)]` if its frames have none"
)]
pub trait Envelope: Frame {
    /// The size of the largest frame.
    const MAX_FRAME_LEN: usize;

    /// The buffer that a [`Decoder`] needs: a gap and the candidate that ends it.
    const BUFFER_LEN: usize = Self::MAX_FRAME_LEN.saturating_mul(2);

    /// The bytes that a frame can start with.
    const STARTS: &'static [u8];

    #[doc(hidden)]
    const SECOND_BYTES: SecondBytes = SecondBytes::new(Self::STARTS, &[]);

    /// Whether a frame starts `bytes`, by its framing and checksums alone. More bytes must not change any answer but
    /// [`Probe::Incomplete`].
    fn probe(bytes: &[u8]) -> Probe;

    /// Looks again at what `probe` found incomplete, now that the input has ended with it. A text protocol may accept
    /// a last line that has no line end.
    fn probe_last(bytes: &[u8]) -> Probe {
        let _ = bytes;
        Probe::Incomplete
    }

    /// Whether `bytes` are just a frame's header, with a checksum of its own that holds. Where nothing checks the end
    /// of a frame, part of the payload may follow.
    #[doc(hidden)]
    fn is_checked_header(bytes: &[u8]) -> bool {
        let _ = bytes;
        false
    }

    /// Decodes a frame that `probe` accepted, without checking its checksums again.
    fn open(frame: &[u8]) -> Result<Self, Error>;

    /// `open(frame).map(wrap)`, which the derive does without copying the packet.
    #[doc(hidden)]
    #[inline]
    fn open_with<T>(frame: &[u8], wrap: impl FnOnce(Self) -> T) -> Result<T, Error> {
        Self::open(frame).map(wrap)
    }

    /// Like `open`, but leaves the payload as bytes in the unknown variant.
    fn open_opaque(frame: &[u8]) -> Result<Self, Error>;

    /// Shows `visitor` each variant, if this is an enum of envelopes.
    #[doc(hidden)]
    fn each_variant(visitor: &mut impl EnvelopeVisitor) {
        let _ = visitor;
    }

    /// The frames and gaps of a whole slice.
    fn scan(bytes: &[u8]) -> Scan<'_, Self> {
        Scan::new(bytes)
    }
}

/// Sees the types in an enum of envelopes.
#[doc(hidden)]
pub trait EnvelopeVisitor {
    /// The variant `name` holds a `P`.
    fn variant<P: Envelope>(&mut self, name: &'static str);
}

/// What starts at some place in a stream.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Probe {
    /// A frame of this many bytes.
    Frame(usize),
    /// The same, but with checks that a frame which was cut short can pass by ending with a later one: a trailer with a
    /// checksum of 8 bits or none, a checksum that leaves data out, several checksums, or one that
    /// [cancels](crate::checksum::Checksum::CANCELS). The scanner refuses this one if another inside it, or the checked
    /// header of another, ends where it does.
    WeakFrame(usize),
    /// Too few bytes to tell.
    Incomplete,
    /// Nothing like a frame.
    Noise,
    /// A frame that fails a check.
    Damaged {
        /// The size that it claims.
        len: usize,
        /// The check that fails.
        error: Error,
    },
}
