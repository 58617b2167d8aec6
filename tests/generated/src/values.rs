//! Random values for a declaration. Most keep its rules, and the others are for the encoder to refuse.

use fastrand::Rng;

use crate::declaration::{Body, Bytes, Coding, Data, Declaration, End, Expr, Field, Ids, Names, Presence, Type, Wire};
use crate::model::numbers;
use crate::value::Value;

pub struct Values {
    pub random: Rng,
    /// One choice in this many breaks a rule.
    pub odds_of_a_fault: u32,
    /// Whether a value has had an unknown variant, which is written even if it would be read as another.
    pub has_unknown_variant: bool,
}

impl Values {
    fn errs(&mut self) -> bool {
        self.random.u32(..self.odds_of_a_fault) == 0
    }

    /// Small as often as not, since sizes and conditions hang on such values.
    fn within(&mut self, wire: Wire) -> i128 {
        let range = wire.range();
        match self.random.u8(..10) {
            0 => *range.start(),
            1 => *range.end(),
            2 | 3 => self.random.i128(range),
            _ => self.random.i128(0..5).min(*range.end()),
        }
    }

    fn integer(&mut self, wire: Wire) -> i128 {
        let wire = if self.errs() { wire.native() } else { wire };
        self.within(wire)
    }

    pub fn declared(&mut self, declaration: &Declaration, context: u8) -> Value {
        let names = Names { context, ..Names::default() };
        match &declaration.body {
            Body::Struct { fields, .. } => Value::Parts(self.fields(fields, declaration.in_bits, names)),
            Body::Codes { wire, keeps_unknown: true, .. } if self.random.bool() => {
                Value::Code { code: self.integer(*wire), is_unknown: true }
            }
            Body::Codes { codes, .. } => {
                Value::Code { code: codes[self.random.usize(..codes.len())], is_unknown: false }
            }
            Body::Packed { bits, members } => {
                let mut parts = numbers::unpack(self.random.u64(..) >> (64 - bits), *bits, members);
                if self.errs() {
                    let place = self.random.usize(..parts.len());
                    parts[place] = Value::Integer(self.random.i128(0..128));
                }
                Value::Parts(parts)
            }
            Body::Choice { id, variants } => {
                let index = self.random.usize(..variants.len());
                let variant = &variants[index];
                self.has_unknown_variant |= variant.ids == Ids::Unknown;
                let id = match (variant.ids, id) {
                    (Ids::One(id), _) => id,
                    (Ids::Range(first, last), _) if !self.errs() => self.random.u64(first..=last),
                    (Ids::Range(..) | Ids::Any | Ids::Unknown, Some(wire)) => self.integer(*wire) as u64,
                    _ => 0,
                };
                Value::Variant {
                    index,
                    id,
                    fields: self.fields(&variant.fields, declaration.in_bits, Names { id, ..names }),
                }
            }
        }
    }

    fn fields(&mut self, fields: &[Field], in_bits: bool, mut names: Names) -> Vec<Value> {
        let mut values = Vec::new();
        for field in fields {
            let value = match field {
                Field::Data(data) => self.optional(data, &names),
                Field::Padding { is_kept: true, .. } if in_bits => {
                    Value::Integer(if self.errs() { self.random.i128(0..4) } else { 0 })
                }
                Field::Padding { is_kept: true, fill, .. } => {
                    Value::of_bytes(&[1, *fill][..if self.errs() { self.random.usize(1..3) } else { 0 }])
                }
                _ => Value::Nothing,
            };
            // A count that lists share is chosen here.
            names.fields.push(if matches!(field, Field::Count { .. }) {
                self.random.i128(0..4)
            } else {
                value.integer()
            });
            values.push(value);
        }
        values
    }

    fn optional(&mut self, data: &Data, names: &Names) -> Value {
        let is_present = match &data.presence {
            Presence::Always => return self.data(data, names),
            Presence::When(when) if !when.looks_ahead() && !self.errs() => when.holds(names) == Some(true),
            _ => self.random.bool(),
        };
        Value::Option(is_present.then(|| Box::new(self.data(data, names))))
    }

    /// The value of an expression, for a part that keeps to it.
    fn heeded(&mut self, expr: Option<&Expr>, names: &Names) -> Option<usize> {
        expr.filter(|_| !self.errs())?.value(names).map(usize::from)
    }

    fn data(&mut self, data: &Data, names: &Names) -> Value {
        let count = match &data.end {
            End::Counted(count) => (!self.errs()).then(|| names.fields[*count] as usize),
            End::Count(count) | End::Len(count) => self.heeded(Some(count), names),
            End::Width(width) => {
                let bits = self.heeded(Some(width), names).unwrap_or(8).min(8) as u32;
                let signed = matches!(data.ty, Type::Integer(Wire { signed: true, .. }));
                return Value::Integer(if bits == 0 {
                    0
                } else {
                    self.within(Wire { signed, ..Wire::unsigned(bits) })
                });
            }
            _ => None,
        };
        let item = |this: &mut Self, ty: &Type, index: usize| {
            let names = Names { index, ..names.clone() };
            let context = data.context.as_ref().and_then(|context| context.value(&names)).unwrap_or(0);
            let len = if data.ty.item().is_some() { this.heeded(data.item_len.as_ref(), &names) } else { count };
            this.value(ty, context, len)
        };
        let (ty, len) = match &data.ty {
            Type::Array { item, len } => (item, *len),
            Type::List { item, max, on_heap } => (item, self.len(count, *max, *on_heap)),
            ty => return item(self, ty, 0),
        };
        Value::Parts((0..len).map(|index| item(self, ty, index)).collect())
    }

    /// Only what is on the heap can be longer than its limit.
    fn len(&mut self, wanted: Option<usize>, max: usize, on_heap: bool) -> usize {
        if on_heap && self.errs() { max + 1 } else { wanted.unwrap_or_else(|| self.random.usize(..4)).min(max) }
    }

    fn value(&mut self, ty: &Type, context: u8, len: Option<usize>) -> Value {
        match ty {
            Type::Integer(wire) => Value::Integer(self.integer(*wire)),
            Type::Bool => Value::Integer(self.random.bool().into()),
            Type::Scaled { wire, divisor, offset } => {
                let raw = if self.errs() { wire.range().end() + 1 } else { self.within(*wire) };
                let physical = (raw as f64 + [0.0, 0.25, -0.25][self.random.usize(..3)]) / divisor + offset;
                let is_negative_zero = wire.coding == Coding::SignMagnitude && raw == 0 && physical.is_sign_negative();
                Value::Scaled { raw, is_negative_zero, physical }
            }
            Type::Float { .. } | Type::ScaledFloat => {
                let pattern = [0, u64::MAX, 0xff80_0000_7f80_0001, self.random.u64(..)][self.random.usize(..4)];
                numbers::float(ty, pattern)
            }
            Type::Nullable { inner, .. } => {
                Value::Option((self.random.u8(..3) > 0).then(|| Box::new(self.value(inner, context, len))))
            }
            Type::Bytes { kind, max } => self.bytes(*kind, *max, len),
            Type::Named { declaration, .. } => self.declared(declaration, context),
            Type::Array { .. } | Type::List { .. } => unreachable!("items have no items"),
        }
    }

    fn bytes(&mut self, kind: Bytes, max: usize, len: Option<usize>) -> Value {
        let len =
            if kind == Bytes::FixedText { max } else { self.len(len, max, matches!(kind, Bytes::Vec | Bytes::String)) };
        // Among them those that stuffing, terminators and JSON treat apart.
        let alphabet: &[u8] = match kind {
            Bytes::String => b"a\"\0\x7f\x7e",
            Bytes::NulText => b"a\xff\x10",
            _ => b"ab\0\xff\x10\x03\xc0\xdb\x7e\x7d",
        };
        let mut bytes: Vec<u8> = (0..len).map(|_| alphabet[self.random.usize(..alphabet.len())]).collect();
        if kind == Bytes::NulText && !self.errs() {
            bytes.truncate(max - 1);
            bytes.push(0);
        }
        Value::of_bytes(&bytes)
    }
}
