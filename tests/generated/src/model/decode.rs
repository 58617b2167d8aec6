//! From bits to a value, by every rule of the reference.

use std::ops::Range;

use super::numbers::{self, negative_zero, pattern_of, unpack};
use super::{Layout, framing, to_bytes};
use crate::declaration::{
    Body, Bytes, Coding, Data, Declaration, End, Expr, Field, Ids, Names, Order, Presence, Type, Variant, Wire,
};
use crate::value::Value;

struct Input<'a> {
    bits: &'a [bool],
    at: usize,
    /// Where the innermost length, or else the input, ends.
    end: usize,
}

/// Fields that cannot see past `end`.
struct Window {
    fields: Range<usize>,
    end: usize,
}

/// A stuffed frame is known to end where `bits` do.
pub fn whole(declaration: &Declaration, bits: &[bool], is_stuffed: bool) -> Option<Value> {
    Input::over(bits).filled_by(bits.len(), |input| match &declaration.body {
        Body::Struct { fields, .. } if is_stuffed => {
            let layout = Layout { in_bits: false, order: declaration.order? };
            let window = window(fields, 0..fields.len(), bits.len(), layout)?;
            input.fields(fields, Names::default(), layout, Some(window)).map(Value::Parts)
        }
        _ => input.declared(declaration, 0, None, Layout::BYTES),
    })
}

/// The window for fields that end at `end`. Plain numbers at its end are outside it, as far as they fill bytes.
fn window(fields: &[Field], scope: Range<usize>, end: usize, layout: Layout) -> Option<Window> {
    let plain_bits = |first: usize| {
        fields[first..scope.end].iter().map(|field| field.plain_bits(layout.in_bits)).sum::<Option<usize>>()
    };
    let first_outside =
        (scope.start + 1..=scope.end).find(|&first| plain_bits(first).is_some_and(|bits| bits.is_multiple_of(8)))?;
    Some(Window { fields: scope.start..first_outside, end: end.checked_sub(plain_bits(first_outside)?)? })
}

impl<'a> Input<'a> {
    fn over(bits: &'a [bool]) -> Self {
        Self { bits, at: 0, end: bits.len() }
    }

    fn rest(&self) -> &'a [bool] {
        self.bits.get(self.at..self.end).unwrap_or_default()
    }

    fn take(&mut self, bits: usize) -> Option<&'a [bool]> {
        let taken = self.rest().get(..bits)?;
        self.at += bits;
        Some(taken)
    }

    fn take_bytes(&mut self, len: usize, layout: Layout) -> Option<Vec<u8>> {
        Some(to_bytes(&layout.turned(self.take(8 * len)?)))
    }

    fn number(&mut self, wire: Wire, layout: Layout) -> Option<i128> {
        let (value, bits) = numbers::get(self.rest(), wire, layout)?;
        self.at += bits;
        Some(value)
    }

    /// Takes the code, if it comes next.
    fn skip(&mut self, code: i128, wire: Wire, layout: Layout) -> bool {
        let found = numbers::get(self.rest(), wire, layout).filter(|(value, _)| *value == code);
        found.inspect(|(_, bits)| self.at += bits).is_some()
    }

    fn filled_by(&mut self, bits: usize, read: impl FnOnce(&mut Input) -> Option<Value>) -> Option<Value> {
        let mut inner = Input::over(self.take(bits)?);
        read(&mut inner).filter(|_| inner.at == bits)
    }

    /// `id` is that of an enum whose holder has read it.
    fn declared(&mut self, declaration: &Declaration, context: u8, id: Option<u64>, holder: Layout) -> Option<Value> {
        let layout = Layout { in_bits: declaration.in_bits, order: declaration.order.unwrap_or(holder.order) };
        if layout.in_bits == holder.in_bits {
            return self.body(declaration, context, id, layout);
        }
        let bits = if layout.in_bits { layout } else { holder }.turned(self.rest());
        let mut inner = Input::over(&bits);
        let value = inner.body(declaration, context, id, layout)?;
        self.at += inner.at;
        inner.at.is_multiple_of(8).then_some(value)
    }

    fn body(&mut self, declaration: &Declaration, context: u8, id: Option<u64>, layout: Layout) -> Option<Value> {
        let names = Names { context, ..Names::default() };
        match &declaration.body {
            Body::Struct { fields, .. } => self.fields(fields, names, layout, None).map(Value::Parts),
            Body::Codes { wire, codes, keeps_unknown } => {
                let code = self.number(*wire, layout).filter(|code| *keeps_unknown || codes.contains(code))?;
                Some(Value::Code { code, is_unknown: !codes.contains(&code) })
            }
            Body::Packed { bits, members } => {
                Some(Value::Parts(unpack(self.number(Wire::unsigned(*bits), layout)? as u64, *bits, members)))
            }
            Body::Choice { id: wire, variants } => {
                let missing = variants.iter().position(|variant| variant.ids == Ids::Missing);
                let id = match (id, wire, missing) {
                    (Some(id), ..) => id,
                    (_, Some(wire), Some(index)) if self.rest().len() < wire.least_bits() => {
                        return Some(Value::Variant { index, id: 0, fields: Vec::new() });
                    }
                    (_, Some(wire), _) => self.number(*wire, layout)? as u64,
                    _ => 0,
                };
                let names = Names { id, left: self.rest().len() / 8, ..names };
                let index = variants.iter().position(|variant| self.is_chosen(variant, &names))?;
                self.take(8 * variants[index].sub_id.iter().count())?;
                Some(Value::Variant { index, id, fields: self.fields(&variants[index].fields, names, layout, None)? })
            }
        }
    }

    fn is_chosen(&self, variant: &Variant, names: &Names) -> bool {
        let has_the_id = match variant.ids {
            Ids::One(id) => id == names.id,
            Ids::Range(first, last) => (first..=last).contains(&names.id),
            ids => ids != Ids::Missing,
        };
        has_the_id
            && variant.sub_id.is_none_or(|sub_id| to_bytes(self.rest()).first() == Some(&sub_id))
            && variant.len.is_none_or(|len| len == names.left)
            && variant.when.as_ref().is_none_or(|when| when.holds(names) == Some(true))
    }

    fn fields(
        &mut self,
        fields: &[Field],
        mut names: Names,
        layout: Layout,
        mut open: Option<Window>,
    ) -> Option<Vec<Value>> {
        let outer_end = self.end;
        let mut edges = Vec::new();
        let mut values = Vec::new();
        let mut has_absent_tail = false;
        for (index, field) in fields.iter().enumerate() {
            edges.push(self.at);
            open = open.filter(|window| index < window.fields.end).or_else(|| opening(fields, &names, &edges, layout));
            self.end = open.as_ref().map_or(outer_end, |window| window.end);
            // An optional field of one length has no say over those of another.
            has_absent_tail &= fields[..index].last().and_then(Field::data).is_some();
            names.left = self.rest().len() / 8;
            let (value, integer) = match field {
                _ if self.end > outer_end => return None,
                Field::Data(data) => {
                    let later = &fields[index + 1..open.as_ref().map_or(fields.len(), |window| window.fields.end)];
                    let value = self.optional(data, fields, later, &names, &mut has_absent_tail, layout)?;
                    let integer = value.integer();
                    (value, integer)
                }
                Field::Marker(bytes) => {
                    (Value::Nothing, (self.take_bytes(bytes.len(), layout)? == *bytes).then_some(0)?)
                }
                Field::Checksum { when: Some(when), .. } if !when.holds(&names)? => (Value::Nothing, -1),
                Field::Padding { multiple, fill, is_kept } => {
                    let read = self.at - edges[0];
                    (self.padding(read.next_multiple_of(multiple * layout.unit()) - read, *fill, *is_kept, layout)?, 0)
                }
                _ => (Value::Nothing, self.number(field.wire()?, layout)?),
            };
            values.push(value);
            names.fields.push(integer);
            field
                .data()
                .and_then(|data| data.valid.as_ref())
                .map_or(Some(true), |valid| valid.holds(&names))?
                .then_some(())?;
        }
        edges.push(self.at);
        self.end = outer_end;
        fields
            .iter()
            .zip(&names.fields)
            .all(|(field, &found)| self.is_right(field, found, &edges, layout))
            .then_some(values)
    }

    /// Whether a computed field has the value that it ought to. An absent checksum is -1.
    fn is_right(&self, field: &Field, found: i128, edges: &[usize], layout: Layout) -> bool {
        let bytes = |scope: &Range<usize>| {
            let [start, end] = [edges[scope.start], edges[scope.end]];
            (start.is_multiple_of(8) && end.is_multiple_of(8)).then(|| to_bytes(&layout.turned(&self.bits[start..end])))
        };
        match field {
            Field::Constant { value, .. } => found == *value,
            Field::Length { bias, scope, .. } => bytes(scope).is_some_and(|bytes| found == bytes.len() as i128 + bias),
            Field::Checksum { algorithm, scope, .. } => {
                bytes(scope).is_some_and(|bytes| found == -1 || found == framing::checksum(*algorithm, &bytes))
            }
            _ => true,
        }
    }

    fn padding(&mut self, bits: usize, fill: u8, is_kept: bool, layout: Layout) -> Option<Value> {
        let (value, is_tidy) = if layout.in_bits {
            let differing = pattern_of(self.take(bits)?, layout) ^ if fill == 0 { 0 } else { (1 << bits) - 1 };
            (Value::Integer(differing as i128), differing == 0)
        } else {
            let mut bytes = self.take_bytes(bits / 8, layout)?;
            while bytes.pop_if(|last| *last == fill).is_some() {}
            (Value::of_bytes(&bytes), bytes.is_empty())
        };
        if is_kept { Some(value) } else { is_tidy.then_some(Value::Nothing) }
    }

    fn optional(
        &mut self,
        data: &Data,
        fields: &[Field],
        later: &[Field],
        names: &Names,
        has_absent_tail: &mut bool,
        layout: Layout,
    ) -> Option<Value> {
        let is_present = match &data.presence {
            Presence::Always => return self.data(data, fields, names, layout),
            Presence::When(when) => when.holds(names)?,
            Presence::IfRoom => {
                let later: usize = later.iter().map(|field| field.least_bits(layout.in_bits)).sum();
                *has_absent_tail |= self.rest().len() < data.least_bits(layout.in_bits).max(layout.unit()) + later;
                !*has_absent_tail
            }
        };
        Some(Value::Option(if is_present { Some(Box::new(self.data(data, fields, names, layout)?)) } else { None }))
    }

    fn data(&mut self, data: &Data, fields: &[Field], names: &Names, layout: Layout) -> Option<Value> {
        let order = match &data.big_when {
            Some(when) => Order { big: when.holds(names)?, high_word_first: None },
            None => layout.order,
        };
        let layout = Layout { order, ..layout };
        let amount = |expr: &Expr| expr.value(names).map(usize::from);
        let count = match &data.end {
            End::Count(count) => Some(amount(count)?),
            End::Counted(index) => {
                let Field::Count { bias, .. } = fields[*index] else { return None };
                Some(usize::try_from(names.fields[*index] - bias).ok()?)
            }
            _ => None,
        };
        match (&data.end, &data.ty, count) {
            (End::Width(width), Type::Integer(wire), _) => {
                let bits = Some(amount(width)? as u32).filter(|&bits| bits <= wire.bits)?;
                self.number(Wire { bits, ..*wire }, layout).map(Value::Integer)
            }
            (End::Len(len), ..) => self.filled_by(8 * amount(len)?, |input| input.contents(data, None, names, layout)),
            (_, Type::Bytes { .. }, Some(len)) => {
                self.filled_by(8 * len, |input| input.contents(data, None, names, layout))
            }
            (End::Until(code), Type::Bytes { .. }, _) => {
                let len = to_bytes(&layout.turned(self.rest())).iter().position(|&byte| i128::from(byte) == *code)?;
                let value = self.filled_by(8 * len, |input| input.contents(data, None, names, layout));
                self.take(8).and(value)
            }
            _ => self.contents(data, count, names, layout),
        }
    }

    fn contents(&mut self, data: &Data, count: Option<usize>, names: &Names, layout: Layout) -> Option<Value> {
        let context = |names: &Names| data.context.as_ref().map_or(Some(0), |context| context.value(names));
        let (item, count, max) = match (&data.ty, &data.end) {
            (ty, End::Identified(id)) => {
                return self.declared(ty.declaration()?, context(names)?, Some(names.fields[*id] as u64), layout);
            }
            (Type::Array { item, len }, _) => (item, Some(*len), *len),
            (Type::List { item, max, .. }, _) => (item, count, *max),
            (ty, _) => return self.single(ty, context(names)?, layout),
        };
        let mut items = Vec::new();
        loop {
            let is_last = match (count, &data.end) {
                (Some(count), _) => items.len() == count,
                (_, End::Until(code)) => self.skip(*code, item.code_wire()?, layout),
                _ => self.rest().len() < if layout.in_bits { item.least_bits(true).max(1) } else { 8 },
            };
            if is_last || items.len() == max {
                return is_last.then_some(Value::Parts(items));
            }
            let names = Names { index: items.len(), ..names.clone() };
            let start = self.at;
            items.push(match &data.item_len {
                Some(len) => self.filled_by(8 * usize::from(len.value(&names)?), |input| {
                    input.single(item, context(&names)?, layout)
                })?,
                None => self.single(item, context(&names)?, layout)?,
            });
            if count.is_none() && self.at == start {
                return None;
            }
        }
    }

    fn single(&mut self, ty: &Type, context: u8, layout: Layout) -> Option<Value> {
        Some(match ty {
            Type::Integer(wire) => Value::Integer(self.number(*wire, layout)?),
            Type::Scaled { wire, .. }
                if wire.coding == Coding::SignMagnitude && self.rest().starts_with(&negative_zero(*wire, layout)) =>
            {
                self.take(wire.bits as usize)?;
                Value::Scaled { raw: 0, is_negative_zero: true, physical: -0.0 }
            }
            Type::Scaled { wire, divisor, offset } => {
                let raw = self.number(*wire, layout)?;
                let is_zero = raw == 0 && wire.coding == Coding::SignMagnitude;
                let physical = if *offset == 0.0 { raw as f64 / divisor } else { raw as f64 / divisor + offset };
                Value::Scaled { raw, is_negative_zero: false, physical: if is_zero { 0.0 } else { physical } }
            }
            Type::Float { .. } | Type::ScaledFloat => {
                numbers::float(ty, pattern_of(self.take(ty.least_bits(false))?, layout) as u64)
            }
            Type::Bool => {
                Value::Integer(self.number(Wire::unsigned(layout.unit() as u32), layout).filter(|&flag| flag < 2)?)
            }
            Type::Nullable { inner, code } if self.skip(*code, inner.code_wire()?, layout) => Value::Option(None),
            Type::Nullable { inner, .. } => Value::Option(Some(Box::new(self.single(inner, context, layout)?))),
            Type::Bytes { kind, max } => {
                let rest = to_bytes(&layout.turned(self.rest()));
                let len = match kind {
                    Bytes::FixedText => *max,
                    Bytes::NulText => rest.iter().position(|&byte| byte == 0).map_or(rest.len(), |nul| nul + 1),
                    _ => rest.len(),
                };
                let is_sound =
                    |bytes: &Vec<u8>| len <= *max && (*kind != Bytes::String || str::from_utf8(bytes).is_ok());
                Value::of_bytes(&self.take_bytes(len, layout).filter(is_sound)?)
            }
            Type::Named { declaration, .. } => self.declared(declaration, context, None, layout)?,
            Type::Array { .. } | Type::List { .. } => unreachable!("items have no items"),
        })
    }
}

/// The window that starts at the last of `edges`, if a length has been read that has one there.
fn opening(fields: &[Field], names: &Names, edges: &[usize], layout: Layout) -> Option<Window> {
    let here = edges.len() - 1;
    fields[..here].iter().enumerate().find_map(|(index, field)| match field {
        Field::Length { bias, scope, .. } if here == scope.start.max(index + 1) => {
            // A length that cannot hold leaves no room, and fails when it is checked.
            let end = edges[scope.start] + 8 * usize::try_from(names.fields[index] - bias).unwrap_or(0);
            window(fields, here..scope.end, end, layout)
        }
        _ => None,
    })
}
