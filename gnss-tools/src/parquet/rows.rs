//! The visitor that turns frames into rows, by putting each value in its column's buffer.

use std::io;

use gnss_core::schema::{Field, Variant, VariantId};
use gnss_core::wire::{Group, Value, Visitor};

use super::column::Buffer;
use super::layout::{Contents, ENVELOPE, ERROR, FRAME, Layout, NAME, OFFSET, Slot, Takes, has_value};
use crate::explain::text;
use crate::protocol::codec::Codec;

pub(super) struct Rows<'a> {
    pub buffers: Vec<Buffer>,
    layout: &'a Layout,
    slots: &'a [Slot],
    /// The buffer that takes the next value.
    next: usize,
    /// The buffers of the groups that have been entered.
    groups: Vec<usize>,
    /// A field whose value is not what its schema says, as only a hand-written type can bring about.
    stray: Option<&'static str>,
}

impl<'a> Rows<'a> {
    pub fn new(layout: &'a Layout) -> Self {
        let buffers = vec![Buffer::default(); layout.slots.len()];
        Self { buffers, layout, slots: &layout.slots, next: ENVELOPE, groups: Vec::new(), stray: None }
    }

    pub fn add(&mut self, codec: &Codec, contents: Contents, frame: &[u8], offset: u64) -> io::Result<()> {
        self.buffers[OFFSET].words.push(offset);
        self.next = ENVELOPE;
        match contents {
            Contents::Unknown => self.add_unknown(codec, frame),
            _ => (codec.visit_checked)(frame, self).map_err(io::Error::other)?,
        }
        match self.stray {
            Some(name) => Err(io::Error::other(format!("the schema has no place for `{name}` at offset {offset}"))),
            None => Ok(()),
        }
    }

    fn add_unknown(&mut self, codec: &Codec, frame: &[u8]) {
        let identity = (codec.identify)(frame);
        self.buffers[NAME].push_optional_text(identity.name.map(str::as_bytes));
        let visited = match identity.misfit {
            Some(error) => {
                self.buffers[ERROR].push_text(error.to_string().as_bytes());
                self.buffers[FRAME].push_bytes(frame);
                (codec.visit_opaque)(frame, self)
            }
            None => {
                self.buffers[ERROR].push_null();
                self.buffers[FRAME].push_null();
                (codec.visit_checked)(frame, self)
            }
        };
        if visited.is_err() {
            self.layout.envelope_buffers.iter().for_each(|&buffer| self.buffers[buffer].push_null());
        }
    }

    /// All but plain numbers, apart so that those take few instructions.
    #[inline(never)]
    fn other_value(&mut self, field: &'static Field, value: Value<'_>) {
        if matches!(value, Value::Absent) && !has_value(field) {
            return;
        }
        let at = self.next;
        let slot = &self.slots[at];
        self.next = slot.next;
        let buffer = &mut self.buffers[at];
        match (value, &slot.takes) {
            (Value::Absent | Value::Empty, Takes::Message) => {
                self.buffers[at + 1..=at + 2].iter_mut().for_each(Buffer::push_null);
            }
            (Value::Absent | Value::Empty, _) | (Value::Bytes([]), Takes::Extra) => buffer.push_null(),
            (Value::Text { text, .. }, Takes::Text) => buffer.push_text(text),
            (Value::Bytes(bytes), Takes::Bytes | Takes::Extra) => buffer.push_bytes(bytes),
            (Value::Bitmap { raw, first }, Takes::Bitmap) => self.members(at, raw, first),
            (Value::TextParts(wire), &Takes::Parts(named)) => self.parts(at, wire, named),
            _ => self.stray = Some(field.name),
        }
    }

    fn members(&mut self, at: usize, mut bits: u64, first: u32) {
        while bits != 0 {
            self.buffers[at + 1].words.push(u64::from(first) + u64::from(bits.trailing_zeros()));
            bits &= bits - 1;
        }
        self.end_list(at);
    }

    fn parts(&mut self, at: usize, wire: &[u8], named: usize) {
        let mut parts = text::parts(wire).peekable();
        let mut list = at;
        if named > 0 {
            self.buffers[at].words.push(1);
            self.buffers[at + 1..=at + named].iter_mut().for_each(|part| part.push_optional_text(parts.next()));
            list = at + named + 1;
            if parts.peek().is_none() {
                return self.buffers[list].push_null();
            }
        }
        parts.for_each(|part| self.buffers[list + 1].push_text(part));
        self.end_list(list);
    }

    fn end_list(&mut self, at: usize) {
        let end = self.buffers[at + 1].entries();
        self.buffers[at].words.push(end as u64);
    }

    fn id(&mut self, at: usize, id: Value<'_>) {
        match id {
            Value::Unsigned(id) => self.buffers[at].words.push(id),
            Value::Text { text, .. } => self.buffers[at].push_text(text),
            _ => self.buffers[at].push_null(),
        }
    }

    /// Names the variant of a nested enum, and makes the payloads of all the others null.
    #[inline(never)]
    fn choose(&mut self, at: usize, chosen: &Variant, payloads: &[(&Variant, usize)]) {
        self.buffers[at].words.push(1);
        let name = (chosen.id != VariantId::Unknown).then_some(chosen.payload.name.as_bytes());
        self.buffers[at + 2].push_optional_text(name);
        for &(variant, buffer) in payloads {
            if variant.payload.name == chosen.payload.name {
                self.next = buffer;
            } else {
                self.buffers[buffer].push_null();
            }
        }
    }
}

impl Visitor for Rows<'_> {
    #[inline(always)]
    fn value(&mut self, field: &'static Field, value: Value<'_>, _: usize) {
        let slot = &self.slots[self.next];
        let word = match (value, &slot.takes) {
            (Value::Computed, _) => return,
            (Value::Unsigned(raw) | Value::Bits { raw, .. } | Value::Bitmap { raw, .. }, Takes::Integer) => raw,
            (Value::Signed(raw) | Value::Code { raw, .. } | Value::Scaled { raw, .. }, Takes::Integer) => raw as u64,
            (Value::Bool(flag), Takes::Integer) => flag.into(),
            (Value::F64(value) | Value::Scaled { value, .. }, Takes::Double) => value.to_bits(),
            (Value::F32(value), Takes::Double) => f64::from(value).to_bits(),
            (Value::F32(value), Takes::Float) => value.to_bits().into(),
            _ => return self.other_value(field, value),
        };
        let at = std::mem::replace(&mut self.next, slot.next);
        self.buffers[at].words.push(word);
    }

    fn enter(&mut self, field: &'static Field, group: Group<'_>) {
        let at = self.next;
        self.groups.push(at);
        match (group, &self.slots[at].takes) {
            (Group::Struct(_), Takes::Struct) => {
                self.buffers[at].words.push(1);
                self.next = at + 1;
            }
            (Group::List, Takes::List) => self.next = at + 1,
            (Group::Variant { id, .. }, Takes::Message) => {
                self.id(at + 1, id);
                self.next = at + 2;
            }
            (Group::Variant { variant, id, .. }, Takes::Choice(payloads)) => {
                self.id(at + 1, id);
                self.choose(at, variant, payloads);
            }
            _ => self.stray = Some(field.name),
        }
    }

    fn leave(&mut self, _: &'static Field, _: Group<'_>) {
        let Some(at) = self.groups.pop() else { return };
        let slot = &self.slots[at];
        self.next = slot.next;
        if matches!(slot.takes, Takes::List) {
            self.end_list(at);
        }
    }
}
