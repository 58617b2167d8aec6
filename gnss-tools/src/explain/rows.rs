//! A frame cut into labelled stretches of bytes.

use std::fmt::Write;
use std::ops::Range;

use super::number::{Slot, present};
use super::{sketch, text};
use crate::message::{self, Misfit};
use crate::protocol::codec::Codec;
use gnss_core::Error;
use gnss_core::schema::{ByteOrder, Field, Role, Rule, Variant};
use gnss_core::wire::{Group, Value, Visitor};

#[derive(Default)]
pub(super) struct Row {
    /// The bytes of a field that has nothing inside; `None` for a heading or a bit field.
    pub span: Option<Range<usize>>,
    /// The mask of a bit field.
    pub bits: u64,
    /// The bits of a field of a bit layout that is not whole bytes. `span` has the bytes that they lie in.
    pub slot: Option<Slot>,
    pub depth: usize,
    pub name: String,
    pub value: String,
    /// The wire's form of the value, where that differs.
    pub aside: String,
    /// Whether the bytes have no structure, and are worth seeing as characters.
    pub is_opaque: bool,
    pub fault: Option<String>,
}

struct Level {
    order: ByteOrder,
    /// The depth of the rows inside.
    depth: usize,
    /// The index of the next item, in a list.
    item: Option<usize>,
    is_variant: bool,
    /// Whether the data chooses the byte order, so that `order` may be wrong.
    is_order_chosen: bool,
}

/// The bits that are left of a value whose size on the wire is not the sum of its lengths.
struct Resized {
    visited: usize,
    sent: usize,
}

/// The visitor that makes rows. What it visits may be a mended or lengthened copy of `bytes`.
pub(super) struct Rows<'a> {
    codec: &'a Codec,
    bytes: &'a [u8],
    /// Whether the frame is a line of text, whose computed fields are not binary numbers.
    pub is_text: bool,
    /// Why the payload is being visited as bytes.
    pub misfit: Option<Misfit>,
    /// The layout to sketch in place of those bytes.
    intended: Option<&'static Variant>,
    levels: Vec<Level>,
    at: usize,
    /// How many bits of the byte at `at` a bit layout has taken.
    phase: usize,
    /// The size of the next value or id, if it is in a bit layout.
    next_bits: Option<usize>,
    resized: Option<Resized>,
    /// Whether the id is among the bytes, and not in what was made up to complete them.
    has_id: bool,
    pub rows: Vec<Row>,
    /// The message's id, and its name if it has one.
    pub message: Option<(String, Option<&'static str>)>,
    /// The size of the field in which the bytes ran out, which is the last row.
    pub unfinished: Option<usize>,
}

impl<'a> Rows<'a> {
    pub fn new(codec: &'a Codec, bytes: &'a [u8]) -> Self {
        Self {
            codec,
            bytes,
            is_text: codec.is_text(bytes),
            misfit: None,
            intended: None,
            levels: Vec::new(),
            at: 0,
            phase: 0,
            next_bits: None,
            resized: None,
            has_id: false,
            rows: Vec::new(),
            message: None,
            unfinished: None,
        }
    }

    /// The finished rows, for other bytes in which `place` finds each span.
    pub fn moved<'b>(
        self,
        codec: &'b Codec,
        bytes: &'b [u8],
        place: impl Fn(&Range<usize>) -> Range<usize>,
    ) -> Rows<'b> {
        let Self { misfit, rows, message, unfinished, .. } = self;
        let rows = rows.into_iter().map(|row| Row { span: row.span.as_ref().map(&place), ..row }).collect();
        Rows { misfit, rows, message, unfinished, ..Rows::new(codec, bytes) }
    }

    /// How many bits on the wire a value of `bits` bits has.
    fn sent_bits(&mut self, bits: usize) -> usize {
        let Some(Resized { visited, sent }) = &mut self.resized else { return bits };
        *visited = visited.saturating_sub(bits);
        let own = if *visited == 0 { *sent } else { bits.min(*sent) };
        *sent -= own;
        self.resized.take_if(|resized| resized.visited == 0);
        own
    }

    /// Labels the bytes from here to the bit `end` that no field took.
    pub fn rest(&mut self, end: usize) {
        let here = 8 * self.at + self.phase;
        if here < end && self.unfinished.is_none() {
            let row = Row { name: "(rest)".to_owned(), depth: self.depth(), is_opaque: true, ..Row::default() };
            self.push(row, self.slot(0, Some(end - here), self.codec.order()));
        }
    }

    /// The row that an error is about. Where fields share its byte, its path says which.
    pub fn row_of(&mut self, error: &Error) -> Option<&mut Row> {
        let holds = |span: &Range<usize>| span.start == error.offset() || span.contains(&error.offset());
        let path = error.path().to_string();
        let is_named = |row: &Row| row.slot.is_some() && path.ends_with(&row.name);
        let mut there = (0..self.rows.len()).filter(|&index| self.rows[index].span.as_ref().is_some_and(holds));
        let index = there.clone().find(|&index| is_named(&self.rows[index])).or_else(|| there.next())?;
        self.rows.get_mut(index)
    }

    fn depth(&self) -> usize {
        self.levels.last().map_or(0, |level| level.depth)
    }

    fn order(&self, field: &Field) -> ByteOrder {
        field.order.or(self.levels.last().map(|level| level.order)).unwrap_or(self.codec.order())
    }

    fn start_row(&mut self, field: &Field) -> Row {
        let name = match self.levels.last_mut() {
            Some(Level { item: Some(next), .. }) => format!("[{}]", std::mem::replace(next, *next + 1)),
            Some(Level { is_variant: true, .. }) if field.role != Role::Id => "payload".to_owned(),
            _ => field.name.to_owned(),
        };
        Row { name, depth: self.depth(), ..Row::default() }
    }

    /// Where the next value lies, which takes `bits` bits in a bit layout, and otherwise `len` bytes.
    fn slot(&self, len: usize, bits: Option<usize>, order: ByteOrder) -> Slot {
        let bits = bits.unwrap_or(len.saturating_mul(8));
        Slot { start: 8 * self.at + self.phase, bits, order }
    }

    fn push(&mut self, mut row: Row, whole: Slot) {
        let slot = Slot { bits: self.sent_bits(whole.bits), ..whole };
        if slot.bits < whole.bits {
            row.aside += if row.aside.is_empty() { "zeros left out" } else { "; zeros left out" };
            // With no bytes, it must not be taken for the place of an error.
            if slot.bits == 0 {
                return self.rows.push(row);
            }
        }
        let end = slot.end().div_ceil(8);
        if end > self.bytes.len() {
            self.unfinished = Some(end - self.at);
            (row.value, row.aside) = Default::default();
        }
        let span = self.at..end.min(self.bytes.len());
        self.at = (slot.end() / 8).min(span.end);
        self.phase = slot.end() % 8;
        self.rows.push(Row { span: Some(span), slot: Some(slot).filter(|slot| !slot.is_whole_bytes()), ..row });
    }

    fn is_order_chosen(&self, field: &Field) -> bool {
        field.rules().iter().any(|rule| matches!(rule, Rule::Endian(_)))
            || field.ty.order.or(field.order).is_none() && self.levels.last().is_some_and(|level| level.is_order_chosen)
    }

    fn computed(&self, field: &Field, slot: Slot, row: &mut Row) {
        if !field.role.is_computed() {
            row.name = format!("(end of {})", field.name);
            return;
        }
        let is_number = field.marker.is_empty() && !self.is_text && !text::is_padding(field);
        let is_readable = is_number && (slot.bits <= 8 || !self.is_order_chosen(field));
        let ty = present(field.ty);
        let number =
            if ty.is_signed() { slot.pattern(self.bytes).map(i128::from) } else { slot.integer(ty, self.bytes) };
        let Some(number) = number.filter(|_| is_readable) else { return };
        let hex = format!("0x{number:0width$X}", width = slot.bits.div_ceil(4));
        match field.role {
            Role::Checksum => row.value = hex,
            Role::Id => (row.value, row.aside) = (number.to_string(), hex),
            _ => row.value = number.to_string(),
        }
        text::unit(&mut row.value, field.unit);
    }

    fn bit_fields(&mut self, raw: u64, fields: &'static [Field]) {
        for field in fields.iter().filter(|field| field.role != Role::Reserved || raw & field.mask != 0) {
            let mut row =
                Row { name: field.name.to_owned(), depth: self.depth() + 1, bits: field.mask, ..Row::default() };
            describe(field, field.extract(raw), 0, &mut row);
            self.rows.push(row);
        }
    }

    /// Says which variant it is, and labels an id that comes right before the payload.
    fn variant(&mut self, field: &Field, variant: &'static Variant, id: Value<'_>, id_len: usize, row: &mut Row) {
        let mut known = message::layout(variant, None);
        if self.levels.len() == 1 && self.codec.message().is_some_and(|message| message.name == field.name) {
            self.intended = self.misfit.and_then(|misfit| misfit.intended);
            known = message::layout(variant, self.misfit.as_ref());
            if self.has_id || self.at.saturating_add(id_len) <= self.bytes.len() && self.unfinished.is_none() {
                self.message = Some((text::id(id), known.map(|known| known.payload.name)));
            }
        }
        row.value = known.map_or("unknown", |known| known.payload.name).to_owned();
        row.aside = match variant.sub_id() {
            Some(sub_id) if id_len == 1 => format!("sub-id {sub_id}"),
            Some(sub_id) => format!("id {}, sub-id {sub_id}", text::id(id)),
            None if id_len > 0 => format!("id {}", text::id(id)),
            None => String::new(),
        };
    }
}

impl Visitor for Rows<'_> {
    fn value(&mut self, field: &'static Field, value: Value<'_>, len: usize) {
        let bits = self.next_bits.take();
        let slot = self.slot(len, bits, self.order(field));
        let is_framing = field.role == Role::Extra || field.role.is_computed() || !field.marker.is_empty();
        let is_idle = slot.bits == 0 && (is_framing || text::is_padding(field));
        if self.unfinished.is_some() || is_idle {
            return;
        }
        if let Some(intended) = self.intended.take().filter(|_| !self.is_text) {
            sketch::walk(intended, self.bytes, slot, self);
            return self.rest(slot.end().min(8 * self.bytes.len()));
        }
        let mut row = self.start_row(field);
        match value {
            Value::Computed => self.computed(field, slot, &mut row),
            // In a sentence, a code is the letter beside it.
            Value::Code { name: Some(name), .. } if self.is_text => row.value = name.to_owned(),
            _ => describe(field, value, slot.bits, &mut row),
        }
        // A field that was left out takes no bytes, so no error is about it.
        if slot.bits == 0 && !matches!(value, Value::Bytes(_)) {
            return self.rows.push(row);
        }
        self.push(row, slot);
        if self.unfinished.is_none() {
            self.has_id |= field.role == Role::Id;
            if let Value::Bits { raw, fields } = value {
                self.bit_fields(raw, fields);
            }
        }
    }

    fn bit_value(&mut self, field: &'static Field, value: Value<'_>, bits: usize, len: usize) {
        self.next_bits = Some(bits);
        self.value(field, value, len);
    }

    fn id_bits(&mut self, bits: usize) {
        self.next_bits = Some(bits);
    }

    fn resized(&mut self, lens: &dyn Fn() -> (usize, usize)) {
        // The envelope's own escapes have been taken out of `bytes` already.
        if !self.levels.is_empty() && self.resized.is_none() {
            let (visited, sent) = lens();
            self.resized = (visited != sent).then_some(Resized { visited: 8 * visited, sent: 8 * sent });
        }
    }

    fn enter(&mut self, field: &'static Field, group: Group<'_>) {
        let mut order = self.order(field);
        let mut depth = self.depth();
        let mut id_slot = None;
        let is_payload = self.levels.last().is_none_or(|level| level.is_variant);
        let mut row = self.start_row(field);
        match group {
            Group::Struct(ty) => order = ty.order.unwrap_or(order),
            Group::Variant { variant, id, id_len } => {
                order = field.ty.order.unwrap_or(order);
                let bits = self.next_bits.take();
                let slot = self.slot(id_len, bits, order);
                self.variant(field, variant, id, slot.bits.div_ceil(8), &mut row);
                id_slot = Some(slot).filter(|slot| slot.bits > 0);
            }
            _ => {}
        }
        // The envelope and a variant's struct are named already.
        if !(is_payload && matches!(group, Group::Struct(_))) && self.unfinished.is_none() {
            depth += 1;
            match id_slot {
                Some(slot) => self.push(row, slot),
                None => self.rows.push(row),
            }
        }
        let item = matches!(group, Group::List).then_some(0);
        let is_order_chosen = self.is_order_chosen(field);
        self.levels.push(Level {
            order,
            depth,
            item,
            is_order_chosen,
            is_variant: matches!(group, Group::Variant { .. }),
        });
    }

    fn leave(&mut self, _: &'static Field, _: Group<'_>) {
        if let (Some(Level { item: Some(0), .. }), None) = (self.levels.pop(), self.unfinished)
            && let Some(heading) = self.rows.last_mut()
        {
            heading.aside = "no items".to_owned();
        }
    }
}

fn describe(field: &Field, value: Value<'_>, bits: usize, row: &mut Row) {
    match value {
        Value::Absent => row.aside = "absent".to_owned(),
        Value::Empty if text::has_no_value_code(field) => row.aside = "no value".to_owned(),
        Value::Empty => row.aside = "empty".to_owned(),
        Value::Bytes(_) => row.is_opaque = true,
        Value::Bits { raw, .. } => row.value = format!("0x{raw:0width$X}", width = bits.div_ceil(4)),
        Value::Unsigned(bits) if field.role == Role::Reserved && field.mask != 0 => row.value = format!("0x{bits:X}"),
        _ => text::value(&mut row.value, value, false),
    }
    if text::takes_unit(value, false) {
        text::unit(&mut row.value, field.unit);
    }
    let _ = match value {
        Value::Scaled { raw, .. } => write!(row.aside, "wire {raw}"),
        Value::Code { raw, name: Some(_) } => write!(row.aside, "{raw}"),
        Value::Code { name: None, .. } => write!(row.aside, "no known meaning"),
        _ => Ok(()),
    };
}
