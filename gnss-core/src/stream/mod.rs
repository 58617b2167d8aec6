//! Finding frames in a stream: in a whole slice ([`Scan`]), in pushed chunks ([`Decoder`]), or in a `std::io::Read`.
//! The `tokio` feature adds `Codec`, and the `embedded-io` feature `Port`. For a small chip there is [`Finder`], which
//! gives frames alone.
//!
//! Every input byte comes out once, in a frame or a gap, and the events do not depend on how the input is cut. After
//! a candidate fails, the search resumes one byte on, so damage never hides an intact frame.

mod candidates;
mod carries;
#[cfg(feature = "tokio")]
mod codec;
mod decoder;
#[cfg(feature = "embedded-io")]
mod embedded;
mod event;
mod finder;
mod framing;
mod prefixes;
#[cfg(feature = "std")]
mod reader;
mod repeats;
mod scan;
pub(crate) mod scanner;
pub(crate) mod stuffing;

pub use carries::Carries;
#[cfg(feature = "tokio")]
pub use codec::{Codec, NextWhenIdle, Received};
pub use decoder::Decoder;
#[cfg(feature = "embedded-io")]
pub use embedded::{Port, SendError};
pub use event::{Event, Gap, RawFrame, Reason};
pub use finder::Finder;
#[doc(hidden)]
pub use framing::{Framing, FramingOf};
#[doc(hidden)]
pub use prefixes::Prefixes;
#[cfg(feature = "std")]
pub use reader::StreamReader;
pub use scan::Scan;
pub use stuffing::Stuffing;

use crate::wire::Writer;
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
    const PREFIXES: Prefixes = Prefixes::starting_with(Self::STARTS);

    /// Whether a frame starts `bytes`, by its framing and checksums alone. More bytes must not change any answer but
    /// [`Probe::Incomplete`].
    fn probe(bytes: &[u8]) -> Probe;

    /// `probe`, except that it may call a damaged frame noise, which spares the time and the code for errors.
    #[doc(hidden)]
    #[inline(always)]
    fn probe_quietly(bytes: &[u8]) -> Probe {
        Self::probe(bytes)
    }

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

    /// Encodes a frame that holds `message` to the start of `buffer`, and says how many bytes that took. No packet is
    /// built, so no other message is linked.
    ///
    /// The [header](Carries::Header) has its defaults. It is `None` where [`Frame::encode`] would give an error.
    #[inline]
    #[must_use]
    fn encode_message<M>(message: &M, buffer: &mut [u8]) -> Option<usize>
    where
        Self: Carries<M, Header: Default>,
    {
        Self::encode_message_with(message, buffer, |_| {})
    }

    /// The same, after `edit` has changed the [header](Carries::Header), as in `|header| header.sender = 7`. It is also
    /// `None` if the header's `id` is not one of this message's.
    #[inline]
    #[must_use]
    fn encode_message_with<M>(message: &M, buffer: &mut [u8], edit: impl FnOnce(&mut Self::Header)) -> Option<usize>
    where
        Self: Carries<M, Header: Default>,
    {
        let mut header = Self::Header::default();
        Self::address(&mut header);
        edit(&mut header);
        Writer::quietly(buffer, |output| Self::write_message(message, &header, output)).ok()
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
