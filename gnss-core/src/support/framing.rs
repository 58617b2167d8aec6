//! Sync words, trailers and lengths.

pub mod mixed;
mod scratch;
pub mod stuffed;
pub mod trimmed;

use core::convert::identity;

pub use scratch::LIMIT as SCRATCH_LIMIT;

use super::Reported;
use crate::checksum::{Checksum, Seeded};
use crate::stream::Probe;
use crate::wire::{Failed, Order, Reader, Size};
use crate::{Bytes, Envelope, Error, ErrorKind};

/// Takes `marker`, and fails at the first byte that differs, even if later ones have not arrived.
#[inline(always)]
pub fn expect<const N: usize>(input: &mut Reader<'_>, marker: &[u8; N]) -> Result<(), Failed> {
    if input.peek().first_chunk() != Some(marker) {
        let mut index = 0;
        while let (Some(&expected), Some(&found)) = (marker.get(index), input.peek().get(index)) {
            if expected != found {
                let kind = ErrorKind::Constant { expected: expected.into(), found: found.into() };
                return Err(input.fail_at(input.position() + index, kind));
            }
            index += 1;
        }
    }
    input.take(N).map(drop)
}

/// The first byte decides, since the derive makes sure that the next field starts with another.
#[inline(always)]
pub fn optional_sync<const N: usize>(input: &mut Reader<'_>, marker: &[u8; N]) -> Result<bool, Failed> {
    let present = input.peek().first().is_none_or(|first| Some(first) == marker.first());
    if present {
        expect(input, marker)?;
    }
    Ok(present)
}

/// The bytes that a length leaves for its variable part, once the `fixed` bytes of its scope are taken off.
#[inline(always)]
pub fn window_len(length: usize, unit: usize, fixed: usize, least: usize, max: usize) -> Result<usize, ErrorKind> {
    // `div_ceil` links a panic wherever it is not inlined.
    let min = fixed.saturating_add(least).saturating_add(unit.saturating_sub(1)).checked_div(unit).unwrap_or(0);
    if length < min || length > max {
        return Err(ErrorKind::Length { found: length, min, max });
    }
    Ok(length.saturating_mul(unit) - fixed)
}

/// The value of a length field whose scope came to `bytes`.
#[inline(always)]
pub fn length(bytes: usize, unit: usize, max: usize) -> Result<usize, ErrorKind> {
    if !bytes.is_multiple_of(unit) {
        return Err(ErrorKind::Invalid("counts words, but what it counts has an odd number of bytes"));
    }
    let found = bytes / unit;
    if found > max { Err(ErrorKind::Length { found, min: 0, max }) } else { Ok(found) }
}

/// Checks a length that comes after what it counts.
#[inline(always)]
pub fn confirm_length(found: usize, bytes: usize, unit: usize, max: usize) -> Result<(), ErrorKind> {
    match length(bytes, unit, max)? {
        expected if expected == found => Ok(()),
        expected => Err(ErrorKind::Length { found, min: expected, max: expected }),
    }
}

/// The size of a window whose length counts `outside` too.
pub const fn window_size(inside: Size, limit: usize, unit: usize, outside: Size) -> Size {
    inside.delimited().at_most(limit.saturating_mul(unit).saturating_sub(outside.min()))
}

/// The size of a frame with a window of `len` bytes at `position`.
#[inline(always)]
pub fn claim(position: usize, len: usize, after: Size) -> usize {
    position.saturating_add(len).saturating_add(after.max().unwrap_or(after.min()))
}

#[inline(always)]
pub fn checksum<C: Checksum<Value = T>, T, O: Order>(bytes: &[u8]) -> T {
    C::compute(bytes, O::ENDIAN)
}

/// What `seed = ...` may give.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be a checksum's seed",
    note = "give an unsigned integer, an array of bytes, or an `Option` of either"
)]
pub trait Seed {
    fn bytes<O: Order>(self) -> Option<impl AsRef<[u8]>>;
}

macro_rules! integer_seeds {
    ($($ty:ty)*) => {$(
        impl Seed for $ty {
            #[inline(always)]
            fn bytes<O: Order>(self) -> Option<impl AsRef<[u8]>> {
                Some(if O::ENDIAN == crate::wire::Endian::Big { self.to_be_bytes() } else { self.to_le_bytes() })
            }
        }
    )*};
}

integer_seeds!(u8 u16 u32 u64);

impl<const N: usize> Seed for [u8; N] {
    #[inline(always)]
    fn bytes<O: Order>(self) -> Option<impl AsRef<[u8]>> {
        Some(self)
    }
}

impl<T: Seed> Seed for Option<T> {
    #[inline(always)]
    fn bytes<O: Order>(self) -> Option<impl AsRef<[u8]>> {
        self?.bytes::<O>()
    }
}

pub const NO_SEED: ErrorKind = ErrorKind::Invalid("no seed is known for this message, so it has no checksum");

#[inline(always)]
pub fn seeded_checksum<C: Seeded<Value = T>, T, O: Order>(bytes: &[u8], seed: impl Seed) -> Option<T> {
    Some(C::compute_seeded(bytes, seed.bytes::<O>()?.as_ref(), O::ENDIAN))
}

/// The greatest value of a length field: the least of what is declared, what the field holds and what its scope holds.
pub const fn length_limit(declared: usize, wire: u64, scope: Size, unit: usize) -> usize {
    let limit = if (declared as u64) < wire { declared } else { wire as usize };
    match scope.max() {
        Some(max) if max / unit < limit => max / unit,
        _ => limit,
    }
}

pub const fn max_frame_len(size: Size) -> usize {
    match size.max() {
        Some(max) => max,
        None => usize::MAX,
    }
}

/// The first bytes of an envelope with no sync bytes.
pub const ANY_START: &[u8] = &{
    let mut bytes = [0; 256];
    let mut byte = 0;
    while byte < bytes.len() {
        bytes[byte] = byte as u8;
        byte += 1;
    }
    bytes
};

/// What the derive knows of an envelope's strength.
pub struct Evidence {
    /// The size of the sync word that every frame has.
    pub sync_len: usize,
    pub weak: bool,
}

/// The two passes over an envelope.
pub trait Passes: Sized {
    /// Whether something outside every length, such as text with a NUL, could be ended by the end of input.
    const PEEKS: bool;

    /// Walks the framing, and sets `claimed` to the frame's size once a length gives that.
    fn check(input: &mut Reader<'_>, claimed: &mut usize) -> Result<(), Failed>;

    /// Reads the values. `wrap` runs where the packet is built, as in `Choice::read_then`.
    fn open<const OPAQUE: bool, T, E: Reported>(input: &mut Reader<'_>, wrap: impl FnOnce(Self) -> T) -> Result<T, E>;
}

#[inline(always)]
fn check<P: Passes>(input: &mut Reader<'_>, claimed: &mut usize) -> Result<(), Failed> {
    if !P::PEEKS {
        return P::check(input, claimed);
    }
    let was_in_stream = core::mem::replace(&mut input.in_stream, true);
    let result = P::check(input, claimed);
    input.in_stream = was_in_stream;
    result
}

#[inline]
pub fn read<P: Passes>(input: &mut Reader<'_>) -> Result<P, Failed> {
    let frame = input.peek();
    check::<P>(input, &mut 0)?;
    input.rewind(frame);
    P::open::<false, _, _>(input, identity)
}

#[inline(always)]
pub fn open<P: Passes, const OPAQUE: bool, T>(frame: &[u8], wrap: impl FnOnce(P) -> T) -> Result<T, Error> {
    Reader::over(frame, |input| P::open::<OPAQUE, T, Error>(input, wrap))
}

/// Takes what is left, for a `Bytes<N>` that [`extra`] makes later.
#[inline(always)]
pub fn take_extra<'a>(input: &mut Reader<'a>, size: Size) -> Result<&'a [u8], Failed> {
    let found = input.remaining();
    let max = max_frame_len(size);
    if found > max { Err(input.fail(ErrorKind::Length { found, min: 0, max })) } else { input.take(found) }
}

#[inline(always)]
pub fn extra<const N: usize>(bytes: &[u8]) -> Bytes<N> {
    #[cold]
    #[inline(never)]
    fn copy<const N: usize>(bytes: &[u8]) -> Bytes<N> {
        bytes.try_into().unwrap_or_default()
    }

    // On bare metal, a call that cannot fail writes straight into the packet, and so spares stack.
    if bytes.is_empty() && cfg!(not(target_os = "none")) { Bytes::new() } else { copy(bytes) }
}

/// Whether to take the short way for an empty `extra`. It is a second copy of some code, which firmware does without.
#[inline(always)]
pub fn has_no_extra(input: &Reader<'_>) -> bool {
    cfg!(not(target_os = "none")) && input.remaining() == 0
}

#[inline(always)]
pub fn probe<P: Passes>(bytes: &[u8], evidence: Evidence) -> Probe {
    let mut claimed = 0;
    let mut reached = 0;
    let result = Reader::run(
        bytes,
        #[inline(always)]
        |input| {
            let result = check::<P>(input, &mut claimed);
            reached = input.position();
            result
        },
    );
    match result {
        Ok(()) if evidence.weak => Probe::WeakFrame(reached),
        Ok(()) => Probe::Frame(reached),
        Err(error) => failure(error, evidence.sync_len, claimed, reached),
    }
}

#[inline(always)]
pub fn probe_quietly<P: Passes>(bytes: &[u8], is_weak: bool) -> Probe {
    match frame_len::<P>(bytes) {
        Ok(len) if is_weak => Probe::WeakFrame(len),
        Ok(len) => Probe::Frame(len),
        Err(NoFrame::Yet) => Probe::Incomplete,
        Err(NoFrame::AtAll) => Probe::Noise,
    }
}

enum NoFrame {
    Yet,
    AtAll,
}

/// Apart from `probe_quietly`, because this result fits in registers and a `Probe` does not.
#[inline]
fn frame_len<P: Passes>(bytes: &[u8]) -> Result<usize, NoFrame> {
    Reader::quietly(bytes, |input| match check::<P>(input, &mut 0) {
        Ok(()) => Ok(input.position()),
        Err(Failed) if input.is_incomplete() => Err(NoFrame::Yet),
        Err(Failed) => Err(NoFrame::AtAll),
    })
}

/// Whether the check gets as far as the payload, which is where `bytes` end.
pub fn is_header<P: Passes>(bytes: &[u8]) -> bool {
    let mut claimed = 0;
    let at_end =
        Reader::quietly(bytes, |input| check::<P>(input, &mut claimed).is_err() && input.position() == bytes.len());
    at_end && claimed > bytes.len()
}

/// Whether `bytes` are an unfinished frame whose first `header_len` bytes pass their checks, or a whole frame and then
/// too little to be sure of.
pub fn starts_with_header<P: Envelope>(bytes: &[u8], header_len: usize) -> bool {
    match P::probe_quietly(bytes) {
        Probe::Incomplete => bytes.len() >= header_len,
        Probe::Frame(len) | Probe::WeakFrame(len) => {
            matches!(P::probe_quietly(bytes.get(len..).unwrap_or_default()), Probe::Incomplete)
        }
        _ => false,
    }
}

/// A candidate is a damaged frame only if it looks more like one than chance would; otherwise it is noise.
#[cold]
fn failure(error: Error, sync_len: usize, claimed: usize, reached: usize) -> Probe {
    let plausible = match error.kind() {
        ErrorKind::Incomplete { .. } => return Probe::Incomplete,
        ErrorKind::Invalid(_) => false,
        ErrorKind::Checksum { .. } => true,
        _ => error.offset() >= sync_len && (sync_len >= 2 || claimed > 0),
    };
    if plausible { Probe::Damaged { len: claimed.max(reached), error } } else { Probe::Noise }
}
