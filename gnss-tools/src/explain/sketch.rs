//! Labelling bytes that do not decode, from the schema alone. It goes as far as the layout is certain.

use super::text;
use crate::protocol::codec::load;
use gnss_core::schema::{ByteOrder, Field, Kind, Role, Type, VariantId};
use gnss_core::wire::{Group, Value, Visitor, Wire};

/// Shows `visitor` the fields that `bytes` begin with. One that they end in comes as the bytes that are left.
pub(super) fn walk(field: &'static Field, bytes: &[u8], order: ByteOrder, visitor: &mut dyn Visitor) {
    Sketch { rest: bytes, visitor }.value(field, field.ty, order, None);
}

/// The same for the fields of an envelope.
pub(super) fn walk_envelope(envelope: &'static Type, bytes: &[u8], order: ByteOrder, visitor: &mut dyn Visitor) {
    const UNNAMED: &Field = &Field::new("", "", <()>::TYPE);
    Sketch { rest: bytes, visitor }.value(UNNAMED, envelope, order, None);
}

struct Sketch<'a> {
    rest: &'a [u8],
    visitor: &'a mut dyn Visitor,
}

/// Each step gives `None` where the walk has to stop.
impl Sketch<'_> {
    fn fields(&mut self, fields: &'static [Field], order: ByteOrder) -> Option<()> {
        // The schema does not say which list a count is for, so it is trusted only if it is the only one pending.
        let mut counts = Vec::new();
        for field in fields {
            let order = field.order.unwrap_or(order);
            if field.role == Role::Count {
                counts.push(self.rest.get(..field.ty.size.min()).map(|bytes| load(bytes, order) as usize));
            }
            let is_counted = field.ty.size.fixed_len().is_none() && field.marker.is_empty() && counts.len() == 1;
            self.value(field, field.ty, order, if is_counted { counts.pop().flatten() } else { None })?;
        }
        Some(())
    }

    fn value(
        &mut self,
        field: &'static Field,
        ty: &'static Type,
        order: ByteOrder,
        count: Option<usize>,
    ) -> Option<()> {
        let order = ty.order.unwrap_or(order);
        match ty.kind {
            Kind::Struct(fields) => self.group(field, Group::Struct(ty), |this| this.fields(fields, order)),
            Kind::List { item, min, max } => {
                let count = if min == max { Some(min) } else { count };
                // With items of no fixed size, an `item_len` that the schema does not show may be at work.
                item.size.fixed_len().filter(|_| count.is_some() || ty.size.is_open_ended())?;
                self.group(field, Group::List, |this| {
                    for _ in 0..count.unwrap_or(max).min(max) {
                        if count.is_none() && this.rest.is_empty() {
                            break;
                        }
                        this.value(field, item, order, None)?;
                    }
                    count.is_none_or(|count| count <= max).then_some(())
                })
            }
            Kind::Choice { id: Some(id), variants } if field.role != Role::Message => {
                let id_len = id.size.fixed_len().filter(|_| matches!(id.kind, Kind::Unsigned))?;
                let (id, rest) = self.rest.split_at_checked(id_len)?;
                let id = load(id, order);
                let variant =
                    variants.iter().find(|variant| [VariantId::Number(id), VariantId::Any].contains(&variant.id));
                let variant = variant.filter(|variant| variant.condition.is_empty())?;
                self.rest = rest;
                let group = Group::Variant { variant, id: Value::Unsigned(id), id_len };
                self.group(field, group, |this| this.value(&variant.payload, variant.payload.ty, order, None))
            }
            Kind::Choice { .. } | Kind::Optional(_) => None,
            Kind::Bool if !field.marker.is_empty() => {
                let is_there = self.rest.first() == field.marker.first();
                self.take(field, if is_there { field.marker.len() } else { 0 }, |_| Value::Bool(is_there))
            }
            _ => self.take(field, ty.size.fixed_len().or(count)?, |bytes| read(field, ty, bytes, order)),
        }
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

    fn take(&mut self, field: &'static Field, len: usize, read: impl Fn(&[u8]) -> Value<'_>) -> Option<()> {
        let Some((bytes, rest)) = self.rest.split_at_checked(len) else {
            self.visitor.value(field, Value::Bytes(self.rest), self.rest.len());
            return None;
        };
        self.rest = rest;
        self.visitor.value(field, read(bytes), len);
        Some(())
    }
}

fn read<'a>(field: &Field, ty: &Type, bytes: &'a [u8], order: ByteOrder) -> Value<'a> {
    let bits = load(bytes, order);
    let spare = 64 - 8 * bytes.len().clamp(1, 8);
    let integer = if ty.is_signed() { ((bits << spare) as i64) >> spare } else { bits as i64 };
    match (ty.kind, field.scale) {
        _ if field.role.is_computed() => Value::Computed,
        (Kind::Unsigned | Kind::Signed, Some(scale)) => {
            Value::Scaled { raw: integer, value: scale.to_physical(integer) }
        }
        (Kind::Bool, _) if bits <= 1 => Value::Bool(bits == 1),
        (Kind::Unsigned | Kind::Bool, _) => Value::Unsigned(bits),
        (Kind::Signed, _) => Value::Signed(integer),
        (Kind::Float, _) if bytes.len() == 4 => Value::F32(f32::from_bits(bits as u32)),
        (Kind::Float, _) => Value::F64(f64::from_bits(bits)),
        (Kind::Enum { labels, .. }, _) => Value::code(integer, labels),
        (Kind::Bits(fields), _) => Value::Bits { raw: bits, fields },
        (Kind::Bitmap { first }, _) => Value::Bitmap { raw: bits, first },
        (Kind::Text, _) => Value::Text { text: text::parts(bytes).next().unwrap_or_default(), wire: bytes },
        _ => Value::Bytes(bytes),
    }
}
