//! Labelling bytes that do not decode, from the schema alone. It goes as far as the layout is certain.
//!
//! The schema has expressions only as text. One that is a number or the name of an earlier field is followed, and the
//! walk stops at any other.

use gnss_core::schema::{ByteOrder, Coding, Field, Kind, Role, Rule, Type, Variant, VariantId};
use gnss_core::wire::{Group, Value, Visitor, Wire};

use super::number::{Slot, fixed_bits};
use super::text;
use crate::message::Id;

/// Shows `visitor` the fields of a payload that lies in `slot`. A field that it ends in comes as the bytes that are left.
pub(super) fn walk(variant: &'static Variant, bytes: &[u8], slot: Slot, visitor: &mut dyn Visitor) {
    const SUB_ID: &Field = &Field::new("sub_id", "", u8::TYPE).role(Role::Id);
    let order = slot.order;
    let mut sketch = Sketch { bytes, at: slot.start, end: slot.end().min(8 * bytes.len()), visitor };
    if variant.sub_id().is_none() || sketch.value(SUB_ID, SUB_ID.ty, order, Extent::Unknown).is_some() {
        sketch.value(&variant.payload, variant.payload.ty, order, Extent::Unknown);
    }
}

/// The same for the fields of an envelope.
pub(super) fn walk_envelope(envelope: &'static Type, bytes: &[u8], order: ByteOrder, visitor: &mut dyn Visitor) {
    const UNNAMED: &Field = &Field::new("", "", <()>::TYPE);
    Sketch { bytes, at: 0, end: 8 * bytes.len(), visitor }.value(UNNAMED, envelope, order, Extent::Unknown);
}

struct Sketch<'a> {
    bytes: &'a [u8],
    /// Where the walk is and where it must end, in bits.
    at: usize,
    end: usize,
    visitor: &'a mut dyn Visitor,
}

/// What earlier fields say of the size of a value.
#[derive(Clone, Copy)]
enum Extent {
    Unknown,
    /// For bytes and text, an item is a byte.
    Items(usize),
    Bits(usize),
}

/// The wire integers of the fields of a struct so far.
struct Earlier {
    fields: &'static [Field],
    integers: Vec<Option<i128>>,
}

impl Earlier {
    fn evaluate(&self, expression: &str) -> Option<usize> {
        let named = || *self.integers.get(self.fields.iter().position(|field| field.name == expression)?)?;
        expression.parse().ok().or_else(|| named()?.try_into().ok())
    }

    /// The extent of the next field; `None` if a rule that cannot be followed decides how it is read.
    fn extent_of_next(&self) -> Option<Extent> {
        let index = self.integers.len();
        let next = &self.fields[index];
        let mut extent = Extent::Unknown;
        for (field, integer) in self.fields.iter().zip(&self.integers) {
            let unbiased = |bias: i64| usize::try_from((*integer)? - i128::from(bias)).ok();
            for rule in field.rules() {
                match *rule {
                    Rule::CountOf { fields, bias, .. } if fields.contains(&next.name) => {
                        extent = Extent::Items(unbiased(bias)?);
                    }
                    Rule::LengthOf { scope, unit, bias, .. } if (scope.start..scope.end).contains(&index) => {
                        let others = (scope.start..scope.end).filter(|&other| other != index);
                        let taken: Option<usize> = others.map(|other| fixed_bits(self.fields[other].ty)).sum();
                        if let (Some(taken), None, Extent::Unknown) = (taken, fixed_bits(next.ty), extent) {
                            extent = Extent::Bits(unbiased(bias)?.checked_mul(8 * unit)?.checked_sub(taken)?);
                        }
                    }
                    _ => {}
                }
            }
        }
        next.rules().iter().try_fold(extent, |extent, rule| match *rule {
            Rule::Count(count) => self.evaluate(count).map(Extent::Items),
            Rule::Len(len) => self.evaluate(len)?.checked_mul(8).map(Extent::Bits),
            Rule::Width(width) => self.evaluate(width).map(Extent::Bits),
            Rule::When(_) | Rule::ItemLen(_) | Rule::Endian(_) | Rule::Until(_) => None,
            _ => Some(extent),
        })
    }
}

/// Each step gives `None` where the walk has to stop.
impl Sketch<'_> {
    fn fields(&mut self, ty: &'static Type, order: ByteOrder) -> Option<()> {
        let start = self.at;
        let mut earlier = Earlier { fields: ty.fields(), integers: Vec::new() };
        for field in ty.fields() {
            let order = field.order.unwrap_or(order);
            let padding = field.rules().iter().find_map(|rule| match *rule {
                Rule::Align { multiple, .. } => Some(if ty.bits().is_some() { multiple } else { 8 * multiple }),
                _ => None,
            });
            let extent = match padding {
                Some(multiple) => {
                    Extent::Bits((self.at - start).checked_next_multiple_of(multiple)? - (self.at - start))
                }
                None => earlier.extent_of_next()?,
            };
            let is_integer = matches!(field.ty.kind, Kind::Unsigned | Kind::Signed) && field.scale.is_none();
            let slot = Slot::of(field.ty, self.bytes, self.at, field.ty.order.unwrap_or(order)).filter(|_| is_integer);
            earlier.integers.push(slot.and_then(|slot| slot.integer(field.ty, self.bytes)));
            self.value(field, field.ty, order, extent)?;
        }
        Some(())
    }

    fn value(&mut self, field: &'static Field, ty: &'static Type, order: ByteOrder, extent: Extent) -> Option<()> {
        let order = ty.order.unwrap_or(order);
        match (ty.kind, extent) {
            (Kind::Struct(_), _) => self.group(field, Group::Struct(ty), |this| {
                let start = this.at;
                this.fields(ty, order)?;
                // What its length leaves over is at fault, so nothing behind it is certain.
                (!matches!(extent, Extent::Bits(bits) if bits != this.at - start)).then_some(())
            }),
            (Kind::List { item, min, max }, _) => {
                let count = match extent {
                    _ if min == max => Some(min),
                    Extent::Items(count) => Some(count),
                    Extent::Bits(bits) => Some(bits.div_ceil(fixed_bits(item).filter(|&bits| bits > 0)?)),
                    Extent::Unknown => ty.size.is_open_ended().then_some(None)?,
                };
                self.group(field, Group::List, |this| {
                    for _ in 0..count.unwrap_or(max).min(max) {
                        if count.is_none() && this.at >= this.end {
                            break;
                        }
                        this.value(field, item, order, Extent::Unknown)?;
                    }
                    count.is_none_or(|count| count <= max).then_some(())
                })
            }
            (Kind::Choice { id: Some(id), variants }, _) if field.role != Role::Message => {
                self.variant(field, id, variants, order)
            }
            (Kind::Optional(inner), _) => {
                let code = field.rules().iter().find_map(|rule| match rule {
                    Rule::NoValue(code) => text::parse_integer(code),
                    _ => None,
                })?;
                let slot = Slot::of(inner, self.bytes, self.at, order)?;
                let readings = [slot.pattern(self.bytes).map(i128::from), slot.integer(inner, self.bytes)];
                if readings.contains(&Some(code)) {
                    self.take(field, slot, |_| Value::Empty)
                } else {
                    self.value(field, inner, order, Extent::Unknown)
                }
            }
            (Kind::Choice { .. }, _) => None,
            (Kind::Bool, _) if !field.marker.is_empty() => {
                let is_there = self.bytes.get(self.at / 8) == field.marker.first();
                let bits = if is_there { 8 * field.marker.len() } else { 0 };
                self.take(field, Slot { start: self.at, bits, order }, |_| Value::Bool(is_there))
            }
            _ => {
                let slot = match extent {
                    Extent::Items(len) => Slot { start: self.at, bits: len.checked_mul(8)?, order },
                    Extent::Bits(bits) => Slot { start: self.at, bits, order },
                    Extent::Unknown => Slot::of(ty, self.bytes, self.at, order)?,
                };
                self.take(field, slot, |bytes| read(field, ty, slot, bytes))
            }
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
        let slot = Slot::of(id, self.bytes, self.at, order).filter(|_| matches!(id.kind, Kind::Unsigned))?;
        let id = u64::try_from(slot.integer(id, self.bytes)?).ok().filter(|_| slot.end() <= self.end)?;
        let next_byte = self.bytes.get(slot.end() / 8).copied().filter(|_| slot.end() < self.end);
        let variant = variants.iter().find(|variant| {
            (Id::Number(id).is_of(variant) || variant.id == VariantId::Any)
                && variant.sub_id().is_none_or(|sub_id| next_byte == Some(sub_id))
        });
        let variant = variant.filter(|variant| variant.condition.is_empty())?;
        if !slot.is_whole_bytes() {
            self.visitor.id_bits(slot.bits);
        }
        self.at = slot.end() + if variant.sub_id().is_some() { 8 } else { 0 };
        let group = Group::Variant { variant, id: Value::Unsigned(id), id_len: self.at / 8 - slot.start / 8 };
        self.group(field, group, |this| this.value(&variant.payload, variant.payload.ty, order, Extent::Unknown))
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

    /// `read` gets all the bytes, and is called only if they hold the slot.
    fn take(&mut self, field: &'static Field, slot: Slot, read: impl Fn(&[u8]) -> Value<'_>) -> Option<()> {
        let end = slot.end().min(self.end);
        let is_whole = end == slot.end();
        let value =
            if is_whole { read(self.bytes) } else { Value::Bytes(self.bytes.get(slot.start / 8..end.div_ceil(8))?) };
        let len = end / 8 - slot.start / 8;
        if slot.is_whole_bytes() && end.is_multiple_of(8) {
            self.visitor.value(field, value, len);
        } else {
            self.visitor.bit_value(field, value, end - slot.start, len);
        }
        self.at = end;
        is_whole.then_some(())
    }
}

fn read<'a>(field: &Field, ty: &Type, slot: Slot, all: &'a [u8]) -> Value<'a> {
    let bytes = &all[slot.start / 8..slot.end().div_ceil(8)];
    let integer = slot.integer(ty, all);
    let raw = integer.unwrap_or_default() as i64;
    match (ty.kind, field.scale) {
        _ if field.role.is_computed() => Value::Computed,
        (Kind::Text, _) if slot.is_whole_bytes() => {
            Value::Text { text: text::parts(bytes).next().unwrap_or_default(), wire: bytes }
        }
        _ if integer.is_none() => Value::Bytes(bytes),
        (Kind::Number, Some(scale)) if ty.coding() == Coding::Float => {
            Value::F64(f64::from(f32::from_bits(raw as u32)) * scale.factor() + scale.offset())
        }
        (Kind::Unsigned | Kind::Signed, Some(scale)) => Value::Scaled { raw, value: scale.to_physical(raw) },
        (Kind::Bool, _) if matches!(raw, 0 | 1) => Value::Bool(raw == 1),
        (Kind::Unsigned | Kind::Bool, _) => Value::Unsigned(raw as u64),
        (Kind::Signed, _) => Value::Signed(raw),
        (Kind::Float, _) if slot.bits == 32 => Value::F32(f32::from_bits(raw as u32)),
        (Kind::Float, _) => Value::F64(f64::from_bits(raw as u64)),
        (Kind::Enum { labels, .. }, _) => Value::code(raw, labels),
        (Kind::Bits(fields), _) => Value::Bits { raw: raw as u64, fields },
        (Kind::Bitmap { first }, _) => Value::Bitmap { raw: raw as u64, first },
        _ => Value::Bytes(bytes),
    }
}
