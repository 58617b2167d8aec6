//! Envelopes with `stuffing`.
//!
//! The derive writes the usual code for the plain frame: the sync bytes, the content without its escapes, and the trailer.
//! This module goes between that and the wire.

mod quick;

use core::convert::identity;

use super::{Passes, failure, max_frame_len, scratch};
use crate::stream::stuffing::Stop;
use crate::stream::{Probe, Stuffing};
use crate::wire::{Failed, Reader, Size, Visitor, Writer, copy, want_details};
use crate::{Error, ErrorKind};

/// How frames are marked out on the wire.
#[derive(Clone, Copy)]
pub struct Marking {
    pub stuffing: Stuffing,
    pub sync: &'static [u8],
    pub sync_is_optional: bool,
    pub trailer: &'static [u8],
}

/// The plain frame. Where the sync bytes are optional, its reader is given an input that stands after them.
pub trait Stuffed: Passes {
    const MARKING: Marking;
    const PLAIN_SIZE: Size;

    fn has_sync(&self) -> bool;
    fn write_plain(&self, output: &mut Writer<'_>) -> Result<(), Failed>;
    fn plain_len(&self) -> usize;
}

const EMPTY: &str = "a stuffed frame cannot be empty, since that is how senders fill a pause";

/// The size on the wire.
pub const fn size<P: Stuffed>() -> Size {
    let markers = P::MARKING.sync.len() + P::MARKING.trailer.len();
    let content = max_frame_len(P::PLAIN_SIZE).saturating_sub(markers);
    Size::between(P::PLAIN_SIZE.min(), P::MARKING.stuffing.max_len(content).saturating_add(markers))
}

/// A frame without its escapes.
struct Plain<'a> {
    bytes: &'a [u8],
    sync_len: usize,
    /// The size on the wire of all that `bytes` hold.
    wire_len: usize,
    /// Why the content ends, in a frame with no trailer; more of it may follow if this is `Stop::Input`.
    stop: Stop,
}

/// Why bytes are not a frame, and how many of them show that.
struct Refusal {
    error: Error,
    len: usize,
}

/// Runs `work` on the plain form of the frame that starts `wire`.
#[inline(always)]
fn with_plain<P: Stuffed, T>(wire: &[u8], work: impl FnOnce(Plain<'_>) -> Result<T, Refusal>) -> Result<T, Refusal> {
    let Marking { stuffing, trailer, .. } = P::MARKING;
    let sync_len = sync_len::<P>(wire)?;
    let max = const { max_frame_len(P::PLAIN_SIZE) };
    let needed = if max <= scratch::SMALL || cfg!(target_os = "none") {
        max
    } else {
        // One byte more lets the copy go on to see why the content ends.
        let content = stuffing.unstuff(wire.get(sync_len..).unwrap_or_default());
        sync_len + content.take(max).count() + trailer.len() + 1
    };
    scratch::with(max, needed, |buffer| work(unstuff::<P>(wire, sync_len, buffer)?))
}

#[inline]
fn sync_len<P: Stuffed>(wire: &[u8]) -> Result<usize, Refusal> {
    match expect(wire, 0, P::MARKING.sync) {
        Ok(()) => Ok(P::MARKING.sync.len()),
        Err(refusal) if P::MARKING.sync_is_optional && !refusal.error.is_incomplete() => Ok(0),
        Err(refusal) => Err(refusal),
    }
}

#[inline]
fn expect(wire: &[u8], at: usize, marker: &[u8]) -> Result<(), Refusal> {
    let rest = wire.get(at..).unwrap_or_default();
    match marker.iter().zip(rest).enumerate().find(|(_, (expected, found))| expected != found) {
        Some((index, (&expected, &found))) => {
            let kind = ErrorKind::Constant { expected: expected.into(), found: found.into() };
            Err(refuse(kind, at.wrapping_add(index), at))
        }
        None if rest.len() < marker.len() => {
            Err(refuse(ErrorKind::Incomplete { needed: marker.len(), left: rest.len() }, at, at))
        }
        None => Ok(()),
    }
}

#[cold]
fn refuse(kind: ErrorKind, offset: usize, len: usize) -> Refusal {
    Refusal { error: Error::new(kind, offset), len }
}

fn unstuff<'b, P: Stuffed>(wire: &[u8], sync_len: usize, buffer: &'b mut [u8]) -> Result<Plain<'b>, Refusal> {
    let Marking { stuffing, sync, trailer, .. } = P::MARKING;
    let (sync_found, stuffed) = wire.split_at_checked(sync_len).unwrap_or_default();
    copy(buffer, sync_found);

    let max = const { max_frame_len(P::PLAIN_SIZE) }.saturating_sub(sync.len() + trailer.len());
    let room_end = sync_len.saturating_add(max).min(buffer.len());
    let mut content = stuffing.unstuff(stuffed);
    let len = content.fill(buffer.get_mut(sync_len..room_end).unwrap_or_default());
    // Without a trailer, the layout says where the frame ends, and what follows it is no fault.
    let is_too_long = !trailer.is_empty() && content.next().is_some();
    let end = wire.len().wrapping_sub(content.rest.len());

    if !trailer.is_empty() {
        match content.stop {
            _ if is_too_long => return Err(refuse(ErrorKind::Length { found: len + 1, min: 0, max }, sync_len, end)),
            Stop::Input => return Err(refuse(ErrorKind::Incomplete { needed: trailer.len(), left: 0 }, end, end)),
            Stop::Fault(rule) => return Err(refuse(ErrorKind::Invalid(rule), end, end.wrapping_add(1))),
            Stop::Delimiter if end == sync_len => return Err(refuse(ErrorKind::Invalid(EMPTY), end, 0)),
            Stop::Delimiter => expect(wire, end, trailer)?,
        }
        copy(buffer.get_mut(sync_len.wrapping_add(len)..).unwrap_or_default(), trailer);
    }
    let bytes = buffer.get(..sync_len.wrapping_add(len).wrapping_add(trailer.len())).unwrap_or_default();
    let stop = if len == max && trailer.is_empty() { Stop::Delimiter } else { content.stop };
    Ok(Plain { bytes, sync_len, wire_len: end.wrapping_add(trailer.len()), stop })
}

impl Plain<'_> {
    /// Puts a reader of `bytes` where the passes start.
    #[inline(always)]
    fn start<P: Stuffed>(&self, input: &mut Reader<'_>) {
        if P::MARKING.sync_is_optional {
            input.rewind(input.peek().get(self.sync_len..).unwrap_or_default());
        }
    }

    /// Whether `check` would accept a frame that has a trailer.
    #[inline(always)]
    fn passes<P: Stuffed>(&self) -> bool {
        Reader::quietly(self.bytes, |input| {
            self.start::<P>(input);
            super::check::<P>(input, &mut 0).is_ok() && input.remaining() == 0
        })
    }

    /// Runs one of the passes. Its errors are then about `wire`.
    #[inline(always)]
    fn pass<P: Stuffed, T>(
        &self,
        wire: &[u8],
        pass: impl FnOnce(&mut Reader<'_>) -> Result<T, Error>,
    ) -> Result<T, Refusal> {
        let result = Reader::quietly(self.bytes, |input| {
            self.start::<P>(input);
            pass(input)
        });
        result.map_err(|error| self.refusal::<P>(wire, error))
    }

    #[cold]
    fn refusal<P: Stuffed>(&self, wire: &[u8], error: Error) -> Refusal {
        let kind = match (error.kind(), self.stop) {
            (ErrorKind::Incomplete { needed, left }, Stop::Delimiter) => ErrorKind::Short { needed, left },
            (ErrorKind::Incomplete { .. }, Stop::Fault(rule)) => ErrorKind::Invalid(rule),
            (kind, _) => kind,
        };
        let offset = self.wire_offset::<P>(wire, error.offset());
        // What follows a frame with no trailer may not have arrived, and must not change the answer.
        let len = if P::MARKING.trailer.is_empty() { offset.wrapping_add(1) } else { self.wire_len };
        Refusal { error: error.moved(kind, offset), len }
    }

    /// Where the byte at `offset` begins on the wire.
    fn wire_offset<P: Stuffed>(&self, wire: &[u8], offset: usize) -> usize {
        let Some(in_content) = offset.checked_sub(self.sync_len) else { return offset };
        let mut content = P::MARKING.stuffing.unstuff(wire.get(self.sync_len..).unwrap_or_default());
        let in_trailer = in_content.wrapping_sub(content.by_ref().take(in_content).count());
        wire.len().wrapping_sub(content.rest.len()).wrapping_add(in_trailer)
    }

    /// Gives the frame's size on the wire.
    #[inline(always)]
    fn check<P: Stuffed>(&self, wire: &[u8]) -> Result<usize, Refusal> {
        let has_trailer = !P::MARKING.trailer.is_empty();
        let reached = self.pass::<P, _>(wire, |input| match super::check::<P>(input, &mut 0) {
            Ok(()) if has_trailer && input.remaining() > 0 => {
                Err(Error::new(ErrorKind::LeftOver(input.remaining()), input.position()))
            }
            Ok(()) => Ok(input.position()),
            Err(Failed) => Err(input.error()),
        })?;
        Ok(if has_trailer { self.wire_len } else { self.wire_offset::<P>(wire, reached) })
    }
}

/// Never says `WeakFrame`: where a delimiter ends the frame, any tail of it ends at the same byte.
#[inline(always)]
pub fn probe<P: Stuffed>(wire: &[u8]) -> Probe {
    want_details();
    probe_quietly::<P>(wire)
}

#[inline(always)]
pub fn probe_quietly<P: Stuffed>(wire: &[u8]) -> Probe {
    match quick::plain::<P>(wire, &mut None).filter(|plain| plain.passes::<P>()) {
        Some(plain) => Probe::Frame(plain.wire_len),
        None => probe_fully::<P>(wire),
    }
}

#[inline(never)]
fn probe_fully<P: Stuffed>(wire: &[u8]) -> Probe {
    let sync_len = if P::MARKING.sync_is_optional { 0 } else { P::MARKING.sync.len() };
    match with_plain::<P, _>(wire, |plain| plain.check::<P>(wire)) {
        Ok(len) => Probe::Frame(len),
        // A rule that the first byte breaks, or no content at all, says that this is no start of a frame.
        Err(Refusal { error, len })
            if matches!(error.kind(), ErrorKind::Invalid(_)) && error.offset() > sync_len + 1 =>
        {
            Probe::Damaged { len, error }
        }
        Err(Refusal { error, len }) => failure(error, sync_len, len.saturating_sub(sync_len), len),
    }
}

#[inline]
pub fn open<P: Stuffed, const OPAQUE: bool>(frame: &[u8]) -> Result<P, Error> {
    want_details();
    #[cfg(not(target_os = "none"))]
    if let Some(plain) = quick::plain::<P>(frame, &mut None) {
        // Only the full way knows where on the wire an error is.
        let restate = |frame: &[u8], error| open_fully::<P, OPAQUE>(frame).err().unwrap_or(error);
        return Reader::instead_of(crate::wire::Original { bytes: frame, restate }, plain.bytes, |input| {
            plain.start::<P>(input);
            P::open::<OPAQUE, P, Error>(input, identity)
        });
    }
    open_fully::<P, OPAQUE>(frame)
}

#[inline(never)]
fn open_fully<P: Stuffed, const OPAQUE: bool>(frame: &[u8]) -> Result<P, Error> {
    let open = |input: &mut Reader<'_>| P::open::<OPAQUE, P, Error>(input, identity);
    with_plain::<P, _>(frame, |plain| plain.pass::<P, _>(frame, open)).map_err(|refusal| refusal.error)
}

/// Runs `read` over the plain form of a checked frame.
#[inline]
pub fn open_quietly<P: Stuffed, T>(frame: &[u8], read: impl FnOnce(&mut Reader<'_>) -> Result<T, Failed>) -> Option<T> {
    with_plain::<P, _>(frame, |plain| plain.pass::<P, _>(frame, |input| Ok(read(input).ok()))).ok()?
}

pub fn read<P: Stuffed>(input: &mut Reader<'_>) -> Result<P, Failed> {
    let wire = input.peek();
    let read = with_plain::<P, _>(wire, |plain| plain.check::<P>(wire)).map_err(|refusal| refusal.error);
    match read.and_then(|len| Ok((open::<P, false>(wire)?, len))) {
        Ok((packet, len)) => input.take(len).map(|_| packet),
        Err(error) => Err(input.fail_with(error)),
    }
}

/// A plain frame that is to be written.
pub struct Unwritten<W> {
    pub has_sync: bool,
    pub len: usize,
    pub write: W,
}

pub trait Write: FnOnce(&mut Writer<'_>) -> Result<(), Failed> {}

impl<W: FnOnce(&mut Writer<'_>) -> Result<(), Failed>> Write for W {}

#[inline(always)]
fn unwritten<P: Stuffed>(packet: &P) -> Unwritten<impl Write> {
    let write = |output: &mut Writer<'_>| packet.write_plain(output);
    Unwritten { has_sync: packet.has_sync(), len: packet.plain_len(), write }
}

/// Runs `work` on the sync bytes and the content of `frame`.
fn with_content<P: Stuffed, T>(frame: Unwritten<impl Write>, work: impl FnOnce(&[u8], &[u8]) -> T) -> Result<T, Error> {
    let Marking { sync, trailer, .. } = P::MARKING;
    let sync = if frame.has_sync { sync } else { &[] };
    scratch::with(const { max_frame_len(P::PLAIN_SIZE) }, frame.len, |buffer| {
        let len = Writer::quietly(buffer, frame.write).map_err(|error| match error.kind() {
            ErrorKind::OutputFull { .. } => {
                error.moved(ErrorKind::Length { found: frame.len, min: 0, max: buffer.len() }, 0)
            }
            _ => error,
        })?;
        match buffer.get(sync.len()..len.wrapping_sub(trailer.len())).unwrap_or_default() {
            [] if !trailer.is_empty() && !matches!(P::MARKING.stuffing, Stuffing::Cobs) => {
                Err(Error::new(ErrorKind::Invalid(EMPTY), 0))
            }
            content => Ok(work(sync, content)),
        }
    })
}

fn stuffed_len<P: Stuffed>(sync: &[u8], content: &[u8]) -> usize {
    let mut len = sync.len().wrapping_add(P::MARKING.trailer.len());
    P::MARKING.stuffing.stuff(content, |_| len = len.wrapping_add(1));
    len
}

#[inline]
pub fn write<P: Stuffed>(packet: &P, output: &mut Writer<'_>) -> Result<(), Failed> {
    if quick::write(packet, output).is_some() { Ok(()) } else { write_fully(packet, output) }
}

#[inline(never)]
fn write_fully<P: Stuffed>(packet: &P, output: &mut Writer<'_>) -> Result<(), Failed> {
    write_frame::<P>(unwritten(packet), output)
}

pub fn write_frame<P: Stuffed>(frame: Unwritten<impl Write>, output: &mut Writer<'_>) -> Result<(), Failed> {
    let written = with_content::<P, _>(frame, |sync, content| {
        let mut room = output.reserve(stuffed_len::<P>(sync, content))?.iter_mut();
        let mut put = |byte: u8| room.next().into_iter().for_each(|to| *to = byte);
        sync.iter().copied().for_each(&mut put);
        P::MARKING.stuffing.stuff(content, &mut put);
        P::MARKING.trailer.iter().copied().for_each(put);
        Ok(())
    });
    written.unwrap_or_else(|error| Err(output.fail_with(error)))
}

/// A checksum may need escapes too, so the only way to know is to encode.
pub fn wire_len<P: Stuffed>(packet: &P) -> usize {
    with_content::<P, _>(unwritten(packet), stuffed_len::<P>).unwrap_or_else(|_| packet.plain_len())
}

#[inline]
pub fn announce<P: Stuffed, V: Visitor + ?Sized>(packet: &P, visitor: &mut V) {
    visitor.resized(&|| (packet.plain_len(), wire_len(packet)));
}
