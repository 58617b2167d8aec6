//! How each kind of value prints.

use crate::record::json::{Output, POWERS_OF_TEN};
use crate::record::layout::OTHER_PARTS_KEY;
use gnss_core::schema::{Field, Scale};
use gnss_core::wire::Value;

/// Prints a value of `field`: the wire integer if `raw`, and otherwise what it means.
///
/// Where it is inlined the kind is a constant, so each field of each message costs one call.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(in crate::record) fn print(out: &mut Output, field: &Field, value: Value<'_>, raw: bool) {
    match value {
        Value::Unsigned(value) => unsigned(out, value),
        Value::Signed(value) => signed(out, value),
        Value::F32(value) => out.float(value),
        Value::F64(value) => out.float(value),
        Value::Bool(value) => out.bool(value),
        Value::Scaled { raw: wire, .. } => scaled(out, field, wire, raw),
        Value::Code { raw: wire, name } => code(out, wire, name, raw),
        Value::Bits { raw: wire, fields } => bits(out, wire, fields, raw),
        Value::Bitmap { raw: wire, first } => bitmap(out, wire, first, raw),
        Value::Bytes(bytes) => out.hex(bytes),
        Value::Text { text, .. } => out.text(text),
        Value::TextParts(wire) => parts(out, wire, field.parts),
        _ => out.null(),
    }
}

#[inline(never)]
pub(super) fn unsigned(out: &mut Output, value: u64) {
    out.unsigned(value);
}

#[inline(never)]
fn signed(out: &mut Output, value: i64) {
    out.signed(value);
}

/// Inlined, so that the scale is a constant.
#[cfg_attr(not(debug_assertions), inline(always))]
fn scaled(out: &mut Output, field: &Field, wire: i64, raw: bool) {
    let Some(scale) = field.scale.filter(|_| !raw) else { return signed(out, wire) };
    let exact = scale.to_decimal(wire).or_else(|| binary_to_decimal(scale, wire));
    if !exact.is_some_and(|(digits, places)| out.decimal(digits, places)) {
        out.float(scale.to_physical(wire));
    }
}

/// A scale of 2⁻ⁿ is a decimal one too, of 5ⁿ / 10ⁿ.
#[cfg_attr(not(debug_assertions), inline(always))]
fn binary_to_decimal(scale: &Scale, wire: i64) -> Option<(i64, u8)> {
    const MANTISSA_BITS: u32 = f64::MANTISSA_DIGITS - 1;
    let steps = 1.0_f64.to_bits().wrapping_sub(scale.factor().to_bits()).rotate_right(MANTISSA_BITS);
    let one = POWERS_OF_TEN.get(usize::try_from(steps).ok()?).filter(|_| scale.offset() == 0.0)?;
    Some((wire.checked_mul((one >> steps) as i64)?, steps as u8))
}

#[inline(never)]
fn code(out: &mut Output, wire: i64, name: Option<&str>, raw: bool) {
    match name {
        Some(name) if !raw => out.name(name),
        _ => signed(out, wire),
    }
}

#[inline(never)]
fn bits(out: &mut Output, wire: u64, fields: &[Field], raw: bool) {
    if raw { unsigned(out, wire) } else { members(out, wire, fields, false) }
}

/// A bit-field struct as an object.
pub(super) fn members(out: &mut Output, wire: u64, fields: &[Field], raw: bool) {
    out.put(b"{");
    for field in fields {
        out.key(field.name);
        print(out, field, field.extract(wire), raw);
    }
    out.close(b'}');
}

#[inline(never)]
fn bitmap(out: &mut Output, wire: u64, first: u32, raw: bool) {
    if raw {
        return unsigned(out, wire);
    }
    out.put(b"[");
    (0..64).filter(|bit| wire >> bit & 1 == 1).for_each(|bit| unsigned(out, u64::from(first) + bit));
    out.close(b']');
}

#[inline(never)]
fn parts(out: &mut Output, wire: &[u8], names: &[&str]) {
    let mut parts =
        wire.split_inclusive(|&byte| byte == 0).map(|part| part.strip_suffix(&[0]).unwrap_or(part)).peekable();
    if names.is_empty() {
        return texts(out, parts);
    }
    out.put(b"{");
    for (name, part) in names.iter().zip(&mut parts) {
        out.key(name);
        out.text(part);
    }
    if parts.peek().is_some() {
        out.key(OTHER_PARTS_KEY);
        texts(out, parts);
    }
    out.close(b'}');
}

fn texts<'a>(out: &mut Output, texts: impl Iterator<Item = &'a [u8]>) {
    out.put(b"[");
    texts.for_each(|text| out.text(text));
    out.close(b']');
}
