//! A protocol whose envelope is an enum of envelopes.
//!
//! It has a part for each variant: a copy of the protocol, with that variant's codec. A frame or a gap is given its part,
//! so the code that shows one sees an ordinary envelope.

use gnss_core::Envelope;
use gnss_core::schema::{Variant, VariantId};
use gnss_core::stream::{EnvelopeVisitor, Gap, Probe};

use super::Protocol;
use super::set::likeliest_for_gap;

/// Gathers the parts of a protocol.
struct Parts<'a> {
    whole: &'a Protocol,
    found: Vec<Protocol>,
}

impl EnvelopeVisitor for Parts<'_> {
    fn variant<P: Envelope>(&mut self, name: &'static str) {
        // The tools name things by static strings, and a program describes its protocols once.
        let mut part = Protocol::of::<P>(format!("{}.{name}", self.whole.codec.name).leak());
        // Only the outermost enum writes the name of each envelope into a record.
        part.for_each_leaf(&mut |leaf| leaf.codec.record = self.whole.codec.record);
        self.found.push(part);
    }
}

impl Protocol {
    pub(super) fn with_parts_of<P: Envelope>(mut self) -> Self {
        let mut parts = Parts { whole: &self, found: Vec::new() };
        P::each_variant(&mut parts);
        self.parts = parts.found;
        if !self.parts.is_empty() {
            let mut messages: Vec<_> = self.parts.iter().flat_map(Self::messages).copied().collect();
            messages.sort_by_key(|message| message.id == VariantId::Unknown);
            self.messages = messages.leak();
        }
        self
    }

    fn for_each_leaf(&mut self, change: &mut dyn FnMut(&mut Self)) {
        if self.parts.is_empty() {
            change(self);
        }
        self.parts.iter_mut().for_each(|part| part.for_each_leaf(change));
    }

    /// Gives the parts all that has been said of the whole.
    pub(super) fn share_with_parts(&mut self) {
        let parts = std::mem::take(&mut self.parts).into_iter().map(|part| {
            let mut part = Self { codec: part.codec, messages: part.messages, parts: part.parts, ..self.clone() };
            part.share_with_parts();
            part
        });
        self.parts = parts.collect();
    }

    /// The part that a whole frame belongs to, or the protocol itself if it has none.
    #[inline]
    pub(crate) fn part_of_frame(&self, frame: &[u8]) -> &Self {
        if self.parts.is_empty() { self } else { self.find_part(frame) }
    }

    fn find_part(&self, frame: &[u8]) -> &Self {
        let whole = [Probe::Frame(frame.len()), Probe::WeakFrame(frame.len())];
        let part = self.parts.iter().find(|part| whole.contains(&part.probe_to_end(frame)));
        part.map_or(self, |part| part.part_of_frame(frame))
    }

    /// The part that a gap is most like.
    pub(super) fn part_of_gap(&self, gap: Gap<'_>) -> &Self {
        let can_start = |part: &&Self| gap.bytes().first().is_some_and(|first| part.starts().contains(first));
        let part = likeliest_for_gap(self.parts.iter().filter(can_start), gap);
        part.map_or(self, |part| part.part_of_gap(gap))
    }

    /// The part that has one of the protocol's messages.
    pub(super) fn part_of_message(&self, message: &Variant) -> &Self {
        let is_it = |own: &Variant| {
            own.id == message.id
                && own.payload.name == message.payload.name
                && own.payload.doc == message.payload.doc
                && own.payload.ty.name == message.payload.ty.name
        };
        let part = self.parts.iter().find(|part| part.messages().iter().any(is_it));
        part.map_or(self, |part| part.part_of_message(message))
    }

    /// What the protocol makes of bytes with which the input ends.
    pub(super) fn probe_to_end(&self, bytes: &[u8]) -> Probe {
        match (self.codec.probe)(bytes) {
            Probe::Incomplete => (self.codec.probe_last)(bytes),
            probe => probe,
        }
    }
}
