//! Short cuts for a sound frame. Each gives `None` for anything else, and leaves it to the full way to say what is wrong.

use super::{Marking, Plain, Stuffed, max_frame_len};
use crate::stream::stuffing::Stop;
use crate::wire::{Writer, copy};

/// Room for most frames, and quick to clear.
pub(super) type Short = [u8; 160];

const fn max_content_len<P: Stuffed>() -> usize {
    max_frame_len(P::PLAIN_SIZE).saturating_sub(P::MARKING.sync.len() + P::MARKING.trailer.len())
}

/// The plain form of the frame that starts `wire`. With no escapes that is the wire itself, and otherwise it is in `short`.
#[inline(always)]
pub(super) fn plain<'a, P: Stuffed>(wire: &'a [u8], short: &'a mut Option<Short>) -> Option<Plain<'a>> {
    let Marking { stuffing, sync, sync_is_optional, trailer } = P::MARKING;
    if !stuffing.goes_by_words() || trailer.is_empty() {
        return None;
    }
    let sync_len = if wire.starts_with(sync) { sync.len() } else { sync_is_optional.then_some(0)? };
    let max = const { max_content_len::<P>() };
    let stuffed = wire.get(sync_len..)?;
    let len = stuffing.first_special(stuffed.get(..=max).unwrap_or(stuffed))?;
    if stuffed.get(len..)?.starts_with(trailer) {
        let bytes = wire.get(..sync_len + len + trailer.len()).filter(|_| len > 0)?;
        return Some(Plain { bytes, sync_len, wire_len: bytes.len(), stop: Stop::Delimiter });
    }

    let short = short.insert([0; _]);
    copy(short.get_mut(..sync_len)?, sync);
    let mut content = stuffing.unstuff(stuffed);
    let len = content.fill(short.get_mut(sync_len..)?);
    if len == 0 || len > max || !content.rest.starts_with(trailer) {
        return None;
    }
    let bytes = short.get_mut(..sync_len + len + trailer.len())?;
    copy(bytes.get_mut(sync_len + len..)?, trailer);
    Some(Plain { bytes, sync_len, wire_len: wire.len() - content.rest.len() + trailer.len(), stop: Stop::Delimiter })
}

/// Writes the plain frame straight to the output, and escapes it there. `None` leaves the output's position as it was.
#[inline(always)]
pub(super) fn write<P: Stuffed>(packet: &P, output: &mut Writer<'_>) -> Option<()> {
    let Marking { stuffing, sync, trailer, .. } = P::MARKING;
    if !stuffing.goes_by_words() {
        return None;
    }
    output.attempt(|output| {
        let start = output.position() + if packet.has_sync() { sync.len() } else { 0 };
        packet.write_plain(output).ok()?;
        let content = output.between(start, output.position().wrapping_sub(trailer.len()));
        if content.is_empty() || content.len() > const { max_content_len::<P>() } {
            return None;
        }
        let Some(first) = stuffing.first_special(content) else { return Some(()) };
        let later_escapes = stuffing.count_escapes(content.get(first + 1..)?);
        output.reserve(1 + later_escapes).ok()?;
        let end = output.position();
        let from_first = output.buffer().get_mut(start + first..end)?;
        if later_escapes == 0 {
            return stuffing.stuff_first(from_first);
        }
        stuffing.stuff_in_place(from_first, 1 + later_escapes);
        Some(())
    })
}
