//! Labelling bytes that do not decode, from the schema alone. It goes as far as the layout is certain.
//!
//! The schema has expressions only as text. One that is a number or the name of an earlier field is followed, and the
//! walk stops at any other.

use gnss_core::schema::{ByteOrder, Coding, Field, Kind, Role, Rule, Type, Variant, VariantId};
use gnss_core::wire::{Group, Value, Visitor, Wire};

use super::bit_span::BitSpan;
use super::text;
use crate::message::Id;
use crate::schema::fixed_bits;

/// Shows `visitor` the fields of a payload that lies in `span`. A field that it ends in comes as the bytes that are left.
pub(super) fn walk(variant: &'static Variant, bytes: &[u8], span: BitSpan, visitor: &mut dyn Visitor) {
    const SUB_ID: &Field = &Field::new("sub_id", "", u8::TYPE).role(Role::Id);
    let order = span.order;
    let mut walker = Walker { bytes, position: span.start, end: span.end().min(8 * bytes.len()), visitor };
    if variant.sub_id().is_none() || walker.value(SUB_ID, SUB_ID.ty, order, KnownSize::Unknown).is_some() {
        walker.value(&variant.payload, variant.payload.ty, order, KnownSize::Unknown);
    }
}

/// The same for the fields of an envelope.
pub(super) fn walk_envelope(envelope: &'static Type, bytes: &[u8], order: ByteOrder, visitor: &mut dyn Visitor) {
    const UNNAMED: &Field = &Field::new("", "", <()>::TYPE);
    Walker { bytes, position: 0, end: 8 * bytes.len(), visitor }.value(UNNAMED, envelope, order, KnownSize::Unknown);
}

struct Walker<'a> {
    bytes: &'a [u8],
    /// Where the walk is and where it must end, in bits.
    position: usize,
    end: usize,
    visitor: &'a mut dyn Visitor,
}

/// What earlier fields say of the size of a value.
#[derive(Clone, Copy)]
enum KnownSize {
    Unknown,
    /// For bytes and text, an item is a byte.
    Items(usize),
    Bits(usize),
}

/// The fields of a struct so far: their wire integers, and the bits that each took.
struct EarlierFields {
    fields: &'static [Field],
    integers: Vec<Option<i128>>,
    bits: Vec<usize>,
}

impl EarlierFields {
    /// The value of an expression, if it is a number or the name of an earlier field.
    fn evaluate(&self, expression: &str) -> Option<usize> {
        let named = || *self.integers.get(self.fields.iter().position(|field| field.name == expression)?)?;
        expression.parse().ok().or_else(|| named()?.try_into().ok())
    }

    /// The size of the next field; `None` if a rule that cannot be followed decides how it is read.
    fn size_of_next(&self) -> Option<KnownSize> {
        let index = self.integers.len();
        let next = &self.fields[index];
        let mut size = KnownSize::Unknown;
        // First the counts and lengths before it, and then its own attributes.
        for (field, integer) in self.fields.iter().zip(&self.integers) {
            let unbiased = |bias: i64| usize::try_from((*integer)? - i128::from(bias)).ok();
            for rule in field.rules() {
                match *rule {
                    Rule::CountOf { fields, bias, .. } if fields.contains(&next.name) => {
                        size = KnownSize::Items(unbiased(bias)?);
                    }
                    Rule::LengthOf { scope, unit, bias, .. } if (scope.start..scope.end).contains(&index) => {
                        // A length gives the size of the last field in its scope that varies: what the others leave.
                        let others = (scope.start..scope.end).filter(|&other| other != index);
                        let bits = |other: usize| self.bits.get(other).copied().or(fixed_bits(self.fields[other].ty));
                        let taken: Option<usize> = others.map(bits).sum();
                        let is_unsized = fixed_bits(next.ty).is_none() && matches!(size, KnownSize::Unknown);
                        if is_unsized && let Some(taken) = taken {
                            size = KnownSize::Bits(unbiased(bias)?.checked_mul(8 * unit)?.checked_sub(taken)?);
                        }
                    }
                    _ => {}
                }
            }
        }
        next.rules().iter().try_fold(size, |size, rule| match *rule {
            Rule::Count(count) => self.evaluate(count).map(KnownSize::Items),
            Rule::Len(len) => self.evaluate(len)?.checked_mul(8).map(KnownSize::Bits),
            Rule::Width(width) => self.evaluate(width).map(KnownSize::Bits),
            Rule::When(_) | Rule::ItemLen(_) | Rule::Endian(_) | Rule::Until(_) => None,
            _ => Some(size),
        })
    }
}

/// Each method gives `None` where the walk has to stop.
impl Walker<'_> {
    fn fields(&mut self, ty: &'static Type, order: ByteOrder) -> Option<()> {
        let start = self.position;
        let mut earlier = EarlierFields { fields: ty.fields(), integers: Vec::new(), bits: Vec::new() };
        for field in ty.fields() {
            let order = field.order.unwrap_or(order);
            let padding = field.rules().iter().find_map(|rule| match *rule {
                Rule::Align { multiple, .. } => Some(if ty.bits().is_some() { multiple } else { 8 * multiple }),
                _ => None,
            });
            let size = match padding {
                Some(multiple) => {
                    let so_far = self.position - start;
                    KnownSize::Bits(so_far.checked_next_multiple_of(multiple)? - so_far)
                }
                None => earlier.size_of_next()?,
            };
            // A later `count` or `len` may name this field.
            let is_integer = matches!(field.ty.kind, Kind::Unsigned | Kind::Signed) && field.scale.is_none();
            let span = BitSpan::of(field.ty, self.bytes, self.position, field.ty.order.unwrap_or(order))
                .filter(|_| is_integer);
            earlier.integers.push(span.and_then(|span| span.integer(field.ty, self.bytes)));
            let field_start = self.position;
            self.bounded(field, order, size)?;
            earlier.bits.push(self.position - field_start);
        }
        Some(())
    }

    /// A field whose size is stated ends there, even if a list in it would go on.
    fn bounded(&mut self, field: &'static Field, order: ByteOrder, size: KnownSize) -> Option<()> {
        let KnownSize::Bits(bits) = size else { return self.value(field, field.ty, order, size) };
        let stated_end = self.position.saturating_add(bits);
        let outer_end = self.end;
        self.end = stated_end.min(outer_end);
        let outcome = self.value(field, field.ty, order, size);
        self.end = outer_end;
        // If it does not fill its stated size, the fields behind it cannot be placed.
        outcome.filter(|()| self.position == stated_end)
    }

    fn value(&mut self, field: &'static Field, ty: &'static Type, order: ByteOrder, size: KnownSize) -> Option<()> {
        let order = ty.order.unwrap_or(order);
        match (ty.kind, size) {
            (Kind::Struct(_), _) => self.group(field, Group::Struct(ty), |this| this.fields(ty, order)),
            (Kind::List { item, min, max }, _) => {
                let count = match size {
                    _ if min == max => Some(min),
                    KnownSize::Items(count) => Some(count),
                    KnownSize::Bits(bits) => Some(bits.div_ceil(fixed_bits(item).filter(|&bits| bits > 0)?)),
                    KnownSize::Unknown if ty.size.is_open_ended() => None,
                    KnownSize::Unknown => return None,
                };
                self.list(field, item, order, count, max)
            }
            (Kind::Choice { id: Some(id), variants }, _) if field.role != Role::Message => {
                self.variant(field, id, variants, order)
            }
            (Kind::Optional(inner), _) => self.nullable(field, inner, order),
            (Kind::Choice { .. }, _) => None,
            // An `optional_sync`.
            (Kind::Bool, _) if !field.marker.is_empty() => {
                let is_there = self.bytes.get(self.position / 8) == field.marker.first();
                let bits = if is_there { 8 * field.marker.len() } else { 0 };
                self.take(field, BitSpan { start: self.position, bits, order }, |_| Value::Bool(is_there))
            }
            _ => {
                let span = match size {
                    KnownSize::Items(len) => BitSpan { start: self.position, bits: len.checked_mul(8)?, order },
                    KnownSize::Bits(bits) => BitSpan { start: self.position, bits, order },
                    KnownSize::Unknown => BitSpan::of(ty, self.bytes, self.position, order)?,
                };
                self.take(field, span, |bytes| read(field, ty, span, bytes))
            }
        }
    }

    fn list(
        &mut self,
        field: &'static Field,
        item: &'static Type,
        order: ByteOrder,
        count: Option<usize>,
        max: usize,
    ) -> Option<()> {
        self.group(field, Group::List, |this| {
            for _ in 0..count.unwrap_or(max).min(max) {
                // With no count, it runs to the end.
                if count.is_none() && this.position >= this.end {
                    break;
                }
                this.value(field, item, order, KnownSize::Unknown)?;
            }
            count.is_none_or(|count| count <= max).then_some(())
        })
    }

    /// An `Option` with a code for `None`. The walk stops at any other, since it cannot tell whether that is there.
    fn nullable(&mut self, field: &'static Field, inner: &'static Type, order: ByteOrder) -> Option<()> {
        let code = field.rules().iter().find_map(|rule| match rule {
            Rule::NoValue(code) => text::parse_integer(code),
            _ => None,
        })?;
        let span = BitSpan::of(inner, self.bytes, self.position, order)?;
        // The code may be declared as bits (`0x8000`) or as a value (`-32768`).
        let readings = [span.raw(self.bytes).map(i128::from), span.integer(inner, self.bytes)];
        if readings.contains(&Some(code)) {
            self.take(field, span, |_| Value::Empty)
        } else {
            self.value(field, inner, order, KnownSize::Unknown)
        }
    }

    /// A message enum that reads its own id.
    fn variant(
        &mut self,
        field: &'static Field,
        id: &Type,
        variants: &'static [Variant],
        order: ByteOrder,
    ) -> Option<()> {
        let span = BitSpan::of(id, self.bytes, self.position, order).filter(|_| matches!(id.kind, Kind::Unsigned))?;
        let id = u64::try_from(span.integer(id, self.bytes)?).ok().filter(|_| span.end() <= self.end)?;
        let next_byte = self.bytes.get(span.end() / 8).copied().filter(|_| span.end() < self.end);
        let variant = variants.iter().find(|variant| {
            (Id::Number(id).is_of(variant) || variant.id == VariantId::Any)
                && variant.sub_id().is_none_or(|sub_id| next_byte == Some(sub_id))
        });
        // A condition is only text here, so it cannot be run.
        let variant = variant.filter(|variant| variant.condition.is_empty())?;
        if !span.is_whole_bytes() {
            self.visitor.id_bits(span.bits);
        }
        self.position = span.end() + if variant.sub_id().is_some() { 8 } else { 0 };
        let group = Group::Variant { variant, id: Value::Unsigned(id), id_len: self.position / 8 - span.start / 8 };
        self.group(field, group, |this| this.value(&variant.payload, variant.payload.ty, order, KnownSize::Unknown))
    }

    fn group(
        &mut self,
        field: &'static Field,
        group: Group<'_>,
        inside: impl FnOnce(&mut Self) -> Option<()>,
    ) -> Option<()> {
        self.visitor.enter(field, group);
        let outcome = inside(self);
        self.visitor.leave(field, group);
        outcome
    }

    /// Visits one value and moves past it. `read` gets all the bytes, and is called only if they hold the whole span.
    fn take(&mut self, field: &'static Field, span: BitSpan, read: impl Fn(&[u8]) -> Value<'_>) -> Option<()> {
        let end = span.end().min(self.end);
        let is_whole = end == span.end();
        let value =
            if is_whole { read(self.bytes) } else { Value::Bytes(self.bytes.get(span.start / 8..end.div_ceil(8))?) };
        let len = end / 8 - span.start / 8;
        if span.is_whole_bytes() && end.is_multiple_of(8) {
            self.visitor.value(field, value, len);
        } else {
            self.visitor.bit_value(field, value, end - span.start, len);
        }
        self.position = end;
        is_whole.then_some(())
    }
}

/// The value of a field that has nothing inside. `all` must hold the whole span.
fn read<'a>(field: &Field, ty: &Type, span: BitSpan, all: &'a [u8]) -> Value<'a> {
    let bytes = &all[span.start / 8..span.end().div_ceil(8)];
    let integer = span.integer(ty, all);
    let raw = integer.unwrap_or_default() as i64;
    let bias = super::repair::bias(field);
    match (ty.kind, field.scale) {
        // As in a frame that decodes, a count shows the number of items.
        _ if field.role == Role::Count && bias != 0 && integer.is_some() => Value::Signed(raw.saturating_sub(bias)),
        _ if field.role.is_computed() => Value::Computed,
        (Kind::Text, _) if span.is_whole_bytes() => {
            Value::Text { text: text::parts(bytes).next().unwrap_or_default(), wire: bytes }
        }
        _ if integer.is_none() => Value::Bytes(bytes),
        (Kind::Number, Some(scale)) if ty.coding() == Coding::Float => {
            Value::F64(f64::from(f32::from_bits(raw as u32)) * scale.factor())
        }
        (Kind::Unsigned | Kind::Signed, Some(scale)) => Value::Scaled { raw, value: scale.to_physical(raw) },
        (Kind::Bool, _) if matches!(raw, 0 | 1) => Value::Bool(raw == 1),
        (Kind::Unsigned | Kind::Bool, _) => Value::Unsigned(raw as u64),
        (Kind::Signed, _) => Value::Signed(raw),
        (Kind::Float, _) if span.bits == 32 => Value::F32(f32::from_bits(raw as u32)),
        (Kind::Float, _) => Value::F64(f64::from_bits(raw as u64)),
        (Kind::Enum { labels, .. }, _) => Value::code(raw, labels),
        (Kind::Bits(fields), _) => Value::Bits { raw: raw as u64, fields },
        (Kind::Bitmap { first }, _) => Value::Bitmap { raw: raw as u64, first },
        _ => Value::Bytes(bytes),
    }
}
