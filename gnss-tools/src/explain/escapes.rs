//! A stuffed frame, whose fields lie in its content and not in its bytes.

use std::ops::Range;

use gnss_core::schema::{Kind, Type};

/// A frame without its escapes.
pub(super) struct Unstuffed {
    pub bytes: Vec<u8>,
    /// Where each of those bytes begins on the wire, and then where the wire's bytes end.
    offsets: Vec<usize>,
}

impl Unstuffed {
    /// `None` if the envelope has no stuffing. What follows the content, such as a trailer or a fault, is kept as it is.
    pub fn of(envelope: &Type, wire: &[u8]) -> Option<Self> {
        let stuffing = envelope.stuffing()?;
        let first = envelope.fields().first()?;
        // A `bool` is an `optional_sync`.
        let is_absent = matches!(first.ty.kind, Kind::Bool) && !wire.starts_with(first.marker);
        let sync_len = if is_absent { 0 } else { first.marker.len().min(wire.len()) };

        let mut bytes = wire[..sync_len].to_vec();
        let mut offsets: Vec<_> = (0..=sync_len).collect();
        let mut content = stuffing.unstuff(&wire[sync_len..]);
        // Not a `for` loop, because each turn looks at what is left.
        while let Some(byte) = content.next() {
            bytes.push(byte);
            offsets.push(wire.len() - content.rest.len());
        }
        bytes.extend(content.rest);
        offsets.extend(wire.len() - content.rest.len() + 1..=wire.len());
        Some(Self { bytes, offsets })
    }

    pub fn on_the_wire(&self, span: &Range<usize>) -> Range<usize> {
        self.offsets[span.start]..self.offsets[span.end]
    }
}
