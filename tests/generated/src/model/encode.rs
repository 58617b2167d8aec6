//! From a value to bits, with no thought of whether they read back.

use super::numbers::{negative_zero, pack, put, put_pattern};
use super::{Layout, framing, to_bits, to_bytes};
use crate::declaration::{Body, Data, Declaration, End, Field, Ids, Names, Order, Presence, Type, Wire};
use crate::value::Value;

type Bits = Vec<bool>;

/// `has_id` says that an enum's id is to be written before its payload.
pub fn declared(
    declaration: &Declaration,
    value: &Value,
    has_id: bool,
    holder: Layout,
    output: &mut Bits,
) -> Option<()> {
    let layout = Layout { in_bits: declaration.in_bits, order: declaration.order.unwrap_or(holder.order) };
    if layout.in_bits == holder.in_bits {
        return body(declaration, value, has_id, layout, output);
    }
    let mut bits = Vec::new();
    body(declaration, value, has_id, layout, &mut bits)?;
    output.extend(if layout.in_bits { layout } else { holder }.turned(&bits));
    bits.len().is_multiple_of(8).then_some(())
}

fn body(declaration: &Declaration, value: &Value, has_id: bool, layout: Layout, output: &mut Bits) -> Option<()> {
    match &declaration.body {
        Body::Struct { fields: declared, .. } => fields(declared, value.parts(), layout, output),
        Body::Codes { wire, .. } => put(value.integer(), *wire, layout, output),
        Body::Packed { bits, members } => {
            put(pack(value.parts(), *bits, members).into(), Wire::unsigned(*bits), layout, output)
        }
        Body::Choice { id: wire, variants } => {
            let (index, id) = value.variant();
            let variant = &variants[index];
            if let Some(wire) = wire.filter(|_| has_id && variant.ids != Ids::Missing) {
                put(id.into(), wire, layout, output)?;
            }
            output.extend(to_bits(variant.sub_id.as_slice()));
            fields(&variant.fields, value.parts(), layout, output)
        }
    }
}

/// Writes the fields again and again, each time with the lengths and checksums of the last, until those settle.
fn fields(fields: &[Field], values: &[Value], layout: Layout, output: &mut Bits) -> Option<()> {
    let names = Names { fields: values.iter().map(Value::integer).collect(), ..Names::default() };
    let start = output.len();
    let mut worked_out = vec![0; fields.len()];
    loop {
        output.truncate(start);
        let mut edges = vec![start];
        for ((field, value), &worked_out) in fields.iter().zip(values).zip(&worked_out) {
            match field {
                Field::Data(data) => optional(data, value, &names, layout, output)?,
                Field::Marker(bytes) => output.extend(layout.turned(&to_bits(bytes))),
                Field::Constant { wire, value } => put(*value, *wire, layout, output)?,
                Field::Count { wire, bias, lists, .. } => {
                    put(values[lists[0]].parts().len() as i128 + bias, *wire, layout, output)?
                }
                Field::Id { wire, message } => put(values[*message].variant().1.into(), *wire, layout, output)?,
                Field::Checksum { when: Some(when), .. } if !when.holds(&names)? => {}
                Field::Length { .. } | Field::Checksum { .. } => put(worked_out, field.wire()?, layout, output)?,
                Field::Padding { multiple, fill, .. } => {
                    let written = output.len() - start;
                    padding(
                        written.next_multiple_of(multiple * layout.unit()) - written,
                        *fill,
                        value,
                        layout,
                        output,
                    )?;
                }
            }
            edges.push(output.len());
        }
        let bytes =
            |scope: &std::ops::Range<usize>| to_bytes(&layout.turned(&output[edges[scope.start]..edges[scope.end]]));
        let next = fields.iter().map(|field| match field {
            Field::Length { bias, scope, .. } => bytes(scope).len() as i128 + bias,
            Field::Checksum { algorithm, scope, .. } => framing::checksum(*algorithm, &bytes(scope)),
            _ => 0,
        });
        let next: Vec<_> = next.collect();
        if std::mem::replace(&mut worked_out, next) == worked_out {
            return Some(());
        }
    }
}

fn padding(bits: usize, fill: u8, kept: &Value, layout: Layout, output: &mut Bits) -> Option<()> {
    if layout.in_bits {
        let fill = if fill == 0 { 0 } else { (1 << bits) - 1 };
        return put(kept.integer() ^ fill, Wire::unsigned(bits as u32), layout, output);
    }
    let mut bytes = kept.bytes();
    bytes.resize(bits / 8, fill);
    output.extend(to_bits(&bytes));
    Some(())
}

fn optional(data: &Data, value: &Value, names: &Names, layout: Layout, output: &mut Bits) -> Option<()> {
    let value = match (&data.presence, value) {
        (Presence::Always, _) => value,
        (_, Value::Option(Some(value))) => value,
        _ => return Some(()),
    };
    let order = match &data.big_when {
        Some(when) => Order { big: when.holds(names)?, high_word_first: None },
        None => layout.order,
    };
    let layout = Layout { order, ..layout };
    apart_if(matches!(data.end, End::Len(_)), output, |output| match (&data.end, &data.ty) {
        (End::Width(width), Type::Integer(wire)) => {
            let bits = Some(u32::from(width.value(names)?)).filter(|&bits| bits <= wire.bits)?;
            put(value.integer(), Wire { bits, ..*wire }, layout, output)
        }
        (End::Identified(_), ty) => declared(ty.declaration()?, value, false, layout, output),
        (_, Type::Array { item, .. } | Type::List { item, .. }) => value.parts().iter().try_for_each(|part| {
            apart_if(data.item_len.is_some(), output, |output| single(item, part, layout, output))
        }),
        (_, ty) => single(ty, value, layout, output),
    })?;
    match data.end {
        End::Until(code) => put(code, data.ty.item().unwrap_or(&data.ty).code_wire()?, layout, output),
        _ => Some(()),
    }
}

/// What has a length in bytes starts as if on a byte, wherever it is.
fn apart_if(is_apart: bool, output: &mut Bits, write: impl FnOnce(&mut Bits) -> Option<()>) -> Option<()> {
    if !is_apart {
        return write(output);
    }
    let mut bits = Vec::new();
    write(&mut bits)?;
    output.extend(bits);
    Some(())
}

fn single(ty: &Type, value: &Value, layout: Layout, output: &mut Bits) -> Option<()> {
    match (ty, value) {
        (Type::Scaled { wire, .. }, Value::Scaled { is_negative_zero: true, .. }) => {
            output.extend(negative_zero(*wire, layout))
        }
        (Type::Integer(wire) | Type::Scaled { wire, .. }, _) => put(value.integer(), *wire, layout, output)?,
        (_, Value::Float { pattern, .. }) => {
            put_pattern((*pattern).into(), ty.least_bits(false) as u32, layout, output)
        }
        (Type::Bool, _) => put(value.integer(), Wire::unsigned(layout.unit() as u32), layout, output)?,
        (Type::Nullable { inner, .. }, Value::Option(Some(value))) => single(inner, value, layout, output)?,
        (Type::Nullable { inner, code }, _) => put(*code, inner.code_wire()?, layout, output)?,
        (Type::Named { declaration, .. }, _) => declared(declaration, value, true, layout, output)?,
        _ => output.extend(layout.turned(&to_bits(&value.bytes()))),
    }
    Some(())
}
