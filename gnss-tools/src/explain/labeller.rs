//! The visitor that turns a frame into rows, by keeping count of where each value lies in its bytes.

use std::ops::Range;

use super::bit_span::BitSpan;
use super::row::Row;
use super::{partial, text};
use crate::message::{self, Misfit};
use crate::protocol::codec::Codec;
use crate::schema::{is_padding, without_option};
use gnss_core::Error;
use gnss_core::schema::{ByteOrder, Field, Kind, Role, Rule, Type, Variant};
use gnss_core::wire::{Group, Value, Visitor};

/// Which message a frame holds, for the explanation's title.
pub(super) struct MessageName {
    pub id: String,
    /// `None` for an unknown id.
    pub name: Option<&'static str>,
}

/// A struct, list or variant that the visit is inside.
struct OpenGroup {
    order: ByteOrder,
    /// The depth of the rows inside.
    depth: usize,
    /// The index of the next item, in a list.
    item: Option<usize>,
    is_variant: bool,
    /// Whether the data chooses the byte order, so that `order` may be wrong.
    is_order_chosen: bool,
}

/// A value whose size on the wire is not that of its fields, as with `trim_zeros`.
struct Trimmed {
    /// The bits of its fields that are still to be visited.
    unvisited: usize,
    /// Its bits on the wire that no row has taken yet.
    sent: usize,
}

/// Makes a row for each value that it visits.
///
/// The rows point into `bytes`, which are as received. The visited frame may be a repaired copy of them, with zeros in
/// place of any bytes that are missing.
pub(super) struct Labeller<'a> {
    codec: &'a Codec,
    bytes: &'a [u8],
    /// Whether the frame is a line of text, whose computed fields are not binary numbers.
    pub is_text: bool,
    /// Why the payload is being visited as bytes.
    pub misfit: Option<Misfit>,
    /// The layout that those bytes ought to have, which `partial` labels them with.
    intended: Option<&'static Variant>,
    groups: Vec<OpenGroup>,
    /// Where the next row starts.
    byte_offset: usize,
    /// How many bits of that byte a bit layout has taken.
    bit_offset: usize,
    /// The size of the next value or id, if it is in a bit layout.
    next_bits: Option<usize>,
    trimmed: Option<Trimmed>,
    /// Whether the id was received, and does not come from the zeros that complete a cut frame.
    has_id: bool,
    pub rows: Vec<Row>,
    pub message: Option<MessageName>,
    /// If the bytes ran out inside a field, the size that it needs. That field is the last row.
    pub cut_field_len: Option<usize>,
}

impl<'a> Labeller<'a> {
    pub fn new(codec: &'a Codec, bytes: &'a [u8]) -> Self {
        Self {
            codec,
            bytes,
            is_text: codec.is_text(bytes),
            misfit: None,
            intended: None,
            groups: Vec::new(),
            byte_offset: 0,
            bit_offset: 0,
            next_bits: None,
            trimmed: None,
            has_id: false,
            rows: Vec::new(),
            message: None,
            cut_field_len: None,
        }
    }

    /// The finished rows, for the same frame with its escapes. `map` says where each span lies in those `bytes`.
    pub fn with_spans_mapped<'b>(
        self,
        codec: &'b Codec,
        bytes: &'b [u8],
        map: impl Fn(&Range<usize>) -> Range<usize>,
    ) -> Labeller<'b> {
        let Self { misfit, rows, message, cut_field_len, .. } = self;
        let rows = rows.into_iter().map(|row| Row { span: row.span.as_ref().map(&map), ..row }).collect();
        Labeller { misfit, rows, message, cut_field_len, ..Labeller::new(codec, bytes) }
    }

    /// How many bits on the wire a value of `bits` bits has.
    fn sent_bits(&mut self, bits: usize) -> usize {
        let Some(Trimmed { unvisited, sent }) = &mut self.trimmed else { return bits };
        *unvisited = unvisited.saturating_sub(bits);
        // The last field takes all that is left, so that the rows end where the bytes do.
        let own = if *unvisited == 0 { *sent } else { bits.min(*sent) };
        *sent -= own;
        self.trimmed.take_if(|trimmed| trimmed.unvisited == 0);
        own
    }

    /// Labels the bytes from here to the bit `end` that no field took.
    pub fn label_rest(&mut self, end: usize) {
        let here = 8 * self.byte_offset + self.bit_offset;
        if here < end && self.cut_field_len.is_none() {
            let row = Row { name: "(rest)".to_owned(), depth: self.depth(), is_opaque: true, ..Row::default() };
            self.push(row, self.next_span(0, Some(end - here), self.codec.order()));
        }
    }

    /// The row that an error is about. Where fields share its byte, or an empty one starts there, its path says which.
    pub fn row_of(&mut self, error: &Error) -> Option<&mut Row> {
        let holds = |span: &Range<usize>| span.start == error.offset() || span.contains(&error.offset());
        let path = error.path().to_string();
        let is_named = |row: &Row| path.ends_with(&row.name);
        let mut there = (0..self.rows.len()).filter(|&index| self.rows[index].span.as_ref().is_some_and(holds));
        let index = there.clone().find(|&index| is_named(&self.rows[index])).or_else(|| there.next())?;
        self.rows.get_mut(index)
    }

    fn depth(&self) -> usize {
        self.groups.last().map_or(0, |group| group.depth)
    }

    fn order(&self, field: &Field) -> ByteOrder {
        field.order.or(self.groups.last().map(|group| group.order)).unwrap_or(self.codec.order())
    }

    /// A row with its name and depth: `[3]` in a list, `payload` in a variant, and otherwise the name of the field.
    fn start_row(&mut self, field: &Field) -> Row {
        let name = match self.groups.last_mut() {
            Some(OpenGroup { item: Some(next), .. }) => format!("[{}]", std::mem::replace(next, *next + 1)),
            Some(OpenGroup { is_variant: true, .. }) if field.role != Role::Id => "payload".to_owned(),
            _ => field.name.to_owned(),
        };
        Row { name, depth: self.depth(), ..Row::default() }
    }

    /// Where the next value lies, which takes `bits` bits in a bit layout, and otherwise `len` bytes.
    fn next_span(&self, len: usize, bits: Option<usize>, order: ByteOrder) -> BitSpan {
        let bits = bits.unwrap_or(len.saturating_mul(8));
        BitSpan { start: 8 * self.byte_offset + self.bit_offset, bits, order }
    }

    /// Adds a row that has bytes, and moves past them.
    fn push(&mut self, mut row: Row, whole: BitSpan) {
        let bit_span = BitSpan { bits: self.sent_bits(whole.bits), ..whole };
        if bit_span.bits < whole.bits {
            row.note += if row.note.is_empty() { "zeros left out" } else { "; zeros left out" };
            // With no bytes, it must not be taken for the place of an error.
            if bit_span.bits == 0 {
                return self.rows.push(row);
            }
        }
        let end = bit_span.end().div_ceil(8);
        if end > self.bytes.len() {
            self.cut_field_len = Some(end - self.byte_offset);
            // Its value came from the zeros that complete the frame.
            row.value.clear();
            row.note.clear();
        }
        let span = self.byte_offset..end.min(self.bytes.len());
        self.byte_offset = (bit_span.end() / 8).min(span.end);
        self.bit_offset = bit_span.end() % 8;
        self.rows.push(Row {
            span: Some(span),
            bit_span: Some(bit_span).filter(|bit_span| !bit_span.is_whole_bytes()),
            ..row
        });
    }

    fn is_order_chosen(&self, field: &Field) -> bool {
        let chooses = field.rules().iter().any(|rule| matches!(rule, Rule::Endian(_)));
        let inherits = own_order(field.ty).or(field.order).is_none();
        chooses || (inherits && self.groups.last().is_some_and(|group| group.is_order_chosen))
    }

    /// An `Auto` field holds no value, so this reads it from the bytes.
    fn read_computed(&self, field: &Field, bit_span: BitSpan, row: &mut Row) {
        // A list's terminator is visited under the list's own field.
        if !field.role.is_computed() {
            row.name = format!("(end of {})", field.name);
            return;
        }
        let is_number = field.marker.is_empty() && !self.is_text && !is_padding(field);
        // The schema does not say which byte order the data chose, so only a single byte can then be read.
        let is_readable = is_number && (bit_span.bits <= 8 || !self.is_order_chosen(field));
        let ty = without_option(field.ty);
        // A signed constant is shown as its bits.
        let number =
            if ty.is_signed() { bit_span.raw(self.bytes).map(i128::from) } else { bit_span.integer(ty, self.bytes) };
        let Some(number) = number.filter(|_| is_readable) else { return };
        let hex = format!("0x{number:0width$X}", width = bit_span.bits.div_ceil(4));
        match field.role {
            Role::Checksum => row.value = hex,
            Role::Id => {
                row.value = number.to_string();
                row.note = hex;
            }
            _ => row.value = number.to_string(),
        }
        text::unit(&mut row.value, field.unit);
    }

    /// Adds a row for each bit field. Reserved bits get one only if any is set.
    fn bit_fields(&mut self, raw: u64, fields: &'static [Field]) {
        for field in fields.iter().filter(|field| field.role != Role::Reserved || raw & field.mask != 0) {
            let mut row =
                Row { name: field.name.to_owned(), depth: self.depth() + 1, mask: field.mask, ..Row::default() };
            row.set_value(field, field.extract(raw), 0);
            self.rows.push(row);
        }
    }

    /// Says which variant it is, and labels an id that comes right before the payload.
    fn describe_variant(
        &mut self,
        field: &Field,
        variant: &'static Variant,
        id: Value<'_>,
        id_len: usize,
        row: &mut Row,
    ) {
        let mut known = message::layout(variant, None);
        let is_in_envelope = self.groups.len() == 1;
        if is_in_envelope && self.codec.message().is_some_and(|message| message.name == field.name) {
            self.intended = self.misfit.and_then(|misfit| misfit.intended);
            known = message::layout(variant, self.misfit.as_ref());
            let has_inline_id =
                self.cut_field_len.is_none() && self.byte_offset.saturating_add(id_len) <= self.bytes.len();
            if self.has_id || has_inline_id {
                self.message = Some(MessageName { id: text::id(id), name: known.map(|known| known.payload.name) });
            }
        }
        row.value = known.map_or("unknown", |known| known.payload.name).to_owned();
        row.note = match variant.sub_id() {
            Some(sub_id) if id_len == 1 => format!("sub-id {sub_id}"),
            Some(sub_id) => format!("id {}, sub-id {sub_id}", text::id(id)),
            None if id_len > 0 => format!("id {}", text::id(id)),
            None => String::new(),
        };
    }
}

/// The byte order that a type declares, or that its items do.
fn own_order(ty: &Type) -> Option<ByteOrder> {
    match ty.kind {
        Kind::Optional(inner) | Kind::List { item: inner, .. } => ty.order.or(own_order(inner)),
        _ => ty.order,
    }
}

impl Visitor for Labeller<'_> {
    fn value(&mut self, field: &'static Field, value: Value<'_>, len: usize) {
        let bits = self.next_bits.take();
        let bit_span = self.next_span(len, bits, self.order(field));
        let is_framing = field.role == Role::Extra || field.role.is_computed() || !field.marker.is_empty();
        let is_empty_framing = bit_span.bits == 0 && (is_framing || is_padding(field));
        if self.cut_field_len.is_some() || is_empty_framing {
            return;
        }
        // This value is the payload that does not fit, as bytes.
        if let Some(intended) = self.intended.take().filter(|_| !self.is_text) {
            partial::walk(intended, self.bytes, bit_span, self);
            return self.label_rest(bit_span.end().min(8 * self.bytes.len()));
        }
        let mut row = self.start_row(field);
        match value {
            Value::Computed => self.read_computed(field, bit_span, &mut row),
            // In a sentence, a code is the letter beside it.
            Value::Code { name: Some(name), .. } if self.is_text => row.value = name.to_owned(),
            _ => row.set_value(field, value, bit_span.bits),
        }
        // A field that was left out takes no bytes, so no error is about it.
        if bit_span.bits == 0 && !matches!(value, Value::Bytes(_)) {
            return self.rows.push(row);
        }
        self.push(row, bit_span);
        if self.cut_field_len.is_none() {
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
        if !self.groups.is_empty() && self.trimmed.is_none() {
            let (visited, sent) = lens();
            self.trimmed = (visited != sent).then_some(Trimmed { unvisited: 8 * visited, sent: 8 * sent });
        }
    }

    fn enter(&mut self, field: &'static Field, group: Group<'_>) {
        let order = own_order(field.ty).unwrap_or(self.order(field));
        let mut depth = self.depth();
        let mut id_span = None;
        let is_payload = self.groups.last().is_none_or(|group| group.is_variant);
        let mut row = self.start_row(field);
        if let Group::Variant { variant, id, id_len } = group {
            let bits = self.next_bits.take();
            let bit_span = self.next_span(id_len, bits, order);
            self.describe_variant(field, variant, id, bit_span.bits.div_ceil(8), &mut row);
            id_span = Some(bit_span).filter(|bit_span| bit_span.bits > 0);
        }
        // The title names the envelope, and a variant's row names its struct, so those two get no heading.
        let needs_heading = !(is_payload && matches!(group, Group::Struct(_)));
        if needs_heading && self.cut_field_len.is_none() {
            depth += 1;
            match id_span {
                Some(bit_span) => self.push(row, bit_span),
                None => self.rows.push(row),
            }
        }
        let item = matches!(group, Group::List).then_some(0);
        let is_order_chosen = self.is_order_chosen(field);
        self.groups.push(OpenGroup {
            order,
            depth,
            item,
            is_order_chosen,
            is_variant: matches!(group, Group::Variant { .. }),
        });
    }

    fn leave(&mut self, _: &'static Field, _: Group<'_>) {
        let is_empty_list = self.groups.pop().is_some_and(|group| group.item == Some(0));
        if is_empty_list
            && self.cut_field_len.is_none()
            && let Some(heading) = self.rows.last_mut()
        {
            heading.note = "no items".to_owned();
        }
    }
}
