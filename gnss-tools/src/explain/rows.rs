//! A frame cut into labelled stretches of bytes.

use std::fmt::Write;
use std::ops::Range;

use super::{sketch, text};
use crate::protocol::codec::{Codec, load};
use gnss_core::Error;
use gnss_core::schema::{ByteOrder, Field, Role, Variant, VariantId};
use gnss_core::wire::{Group, Value, Visitor};

#[derive(Default)]
pub(super) struct Row {
    /// The bytes of a field that has nothing inside; `None` for a heading or a bit field.
    pub span: Option<Range<usize>>,
    /// The mask of a bit field.
    pub bits: u64,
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
}

/// The visitor that makes rows. What it visits may be a mended or lengthened copy of `bytes`.
pub(super) struct Rows<'a> {
    codec: &'a Codec,
    bytes: &'a [u8],
    /// Whether the frame is a line of text, whose computed fields are not binary numbers.
    pub is_text: bool,
    /// Why the payload is being visited as bytes.
    pub misfit: Option<Error>,
    /// The layout to sketch in place of those bytes.
    intended: Option<&'static Variant>,
    levels: Vec<Level>,
    at: usize,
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
            has_id: false,
            rows: Vec::new(),
            message: None,
            unfinished: None,
        }
    }

    /// Labels the bytes from here to `end` that no field took.
    pub fn rest(&mut self, end: usize) {
        if self.at < end && self.unfinished.is_none() {
            let row = Row { name: "(rest)".to_owned(), depth: self.depth(), is_opaque: true, ..Row::default() };
            self.push(row, end - self.at);
        }
    }

    /// The row that an error at `offset` is about.
    pub fn row_at(&mut self, offset: usize) -> Option<&mut Row> {
        let holds = |span: &Range<usize>| span.start == offset || span.contains(&offset);
        self.rows.iter_mut().find(|row| row.span.as_ref().is_some_and(holds))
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
            Some(Level { is_variant: true, .. }) => "payload".to_owned(),
            _ => field.name.to_owned(),
        };
        Row { name, depth: self.depth(), ..Row::default() }
    }

    fn push(&mut self, mut row: Row, len: usize) {
        let end = self.at.saturating_add(len);
        if end > self.bytes.len() {
            self.unfinished = Some(len);
            (row.value, row.aside) = Default::default();
        }
        let span = self.at..end.min(self.bytes.len());
        self.at = span.end;
        self.rows.push(Row { span: Some(span), ..row });
    }

    fn computed(&self, field: &Field, len: usize, row: &mut Row) {
        let bytes = self.bytes.get(self.at..self.at.saturating_add(len));
        let Some(bytes) = bytes.filter(|_| len <= 8 && field.marker.is_empty() && !self.is_text) else { return };
        let number = load(bytes, self.order(field));
        match field.role {
            Role::Checksum => row.value = format!("0x{number:0width$X}", width = 2 * len),
            Role::Id => (row.value, row.aside) = (number.to_string(), format!("0x{number:0width$X}", width = 2 * len)),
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
        let mut known = Some(variant).filter(|variant| variant.id != VariantId::Unknown);
        if self.levels.len() == 1 && self.codec.message().is_some_and(|message| message.name == field.name) {
            self.intended = self.misfit.and_then(|error| self.codec.intended(id, &error));
            known = self.intended.or(known);
            if self.has_id || self.at.saturating_add(id_len) <= self.bytes.len() && self.unfinished.is_none() {
                self.message = Some((text::id(id), known.map(|known| known.payload.name)));
            }
        }
        row.value = known.map_or("unknown", |known| known.payload.name).to_owned();
        if id_len > 0 {
            row.aside = format!("id {}", text::id(id));
        }
    }
}

impl Visitor for Rows<'_> {
    fn value(&mut self, field: &'static Field, value: Value<'_>, len: usize) {
        let is_idle = len == 0 && (field.role == Role::Extra || field.role.is_computed() || !field.marker.is_empty());
        if self.unfinished.is_some() || is_idle {
            return;
        }
        if let Some(intended) = self.intended.take().filter(|_| !self.is_text) {
            let end = self.at.saturating_add(len).min(self.bytes.len());
            sketch::walk(&intended.payload, &self.bytes[self.at..end], self.order(field), self);
            return self.rest(end);
        }
        let mut row = self.start_row(field);
        match value {
            Value::Computed => self.computed(field, len, &mut row),
            // In a sentence, a code is the letter beside it.
            Value::Code { name: Some(name), .. } if self.is_text => row.value = name.to_owned(),
            _ => describe(field, value, len, &mut row),
        }
        // A field that was left out takes no bytes, so no error is about it.
        if len == 0 && !matches!(value, Value::Bytes(_)) {
            return self.rows.push(row);
        }
        self.push(row, len);
        if self.unfinished.is_none() {
            self.has_id |= field.role == Role::Id;
            if let Value::Bits { raw, fields } = value {
                self.bit_fields(raw, fields);
            }
        }
    }

    fn enter(&mut self, field: &'static Field, group: Group<'_>) {
        let (mut order, mut depth, mut id_len) = (self.order(field), self.depth(), 0);
        let is_payload = self.levels.last().is_none_or(|level| level.is_variant);
        let mut row = self.start_row(field);
        match group {
            Group::Struct(ty) => order = ty.order.unwrap_or(order),
            Group::Variant { variant, id, id_len: len } => {
                (order, id_len) = (field.ty.order.unwrap_or(order), len);
                self.variant(field, variant, id, len, &mut row);
            }
            _ => {}
        }
        // The envelope and a variant's struct are named already.
        if !(is_payload && matches!(group, Group::Struct(_))) && self.unfinished.is_none() {
            depth += 1;
            if id_len > 0 { self.push(row, id_len) } else { self.rows.push(row) }
        }
        let item = matches!(group, Group::List).then_some(0);
        self.levels.push(Level { order, depth, item, is_variant: matches!(group, Group::Variant { .. }) });
    }

    fn leave(&mut self, _: &'static Field, _: Group<'_>) {
        if let (Some(Level { item: Some(0), .. }), None) = (self.levels.pop(), self.unfinished)
            && let Some(heading) = self.rows.last_mut()
        {
            heading.aside = "no items".to_owned();
        }
    }
}

fn describe(field: &Field, value: Value<'_>, len: usize, row: &mut Row) {
    match value {
        Value::Absent => row.aside = "absent".to_owned(),
        Value::Empty => row.aside = "empty".to_owned(),
        Value::Bytes(_) => row.is_opaque = true,
        Value::Bits { raw, .. } => row.value = format!("0x{raw:0width$X}", width = 2 * len),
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
