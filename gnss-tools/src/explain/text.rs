//! Values as text that is safe on a terminal.

use std::fmt::Write;

use gnss_core::wire::Value;

/// Writes a value with nothing inside, without its unit. `raw` asks for wire integers.
pub(crate) fn value(out: &mut String, value: Value<'_>, raw: bool) {
    match value {
        Value::Unsigned(number) | Value::Bits { raw: number, .. } => integer(out, number),
        Value::Signed(number) | Value::Code { raw: number, name: None } => integer(out, number),
        Value::Scaled { raw: number, .. } | Value::Code { raw: number, .. } if raw => integer(out, number),
        Value::Bitmap { raw: number, .. } if raw => integer(out, number),
        Value::F32(number) => out.push_str(zmij::Buffer::new().format(number)),
        Value::F64(number) | Value::Scaled { value: number, .. } => out.push_str(zmij::Buffer::new().format(number)),
        Value::Bool(flag) => out.push_str(if flag { "true" } else { "false" }),
        Value::Code { name: Some(name), .. } => out.push_str(name),
        Value::Bitmap { raw, first } => {
            let members = (0..u64::BITS).filter(|bit| raw >> bit & 1 == 1);
            list(out, members, |out, bit| integer(out, u64::from(first) + u64::from(bit)));
        }
        Value::Bytes([]) | Value::Empty => out.push_str("(empty)"),
        Value::Bytes(bytes) => hex(out, bytes),
        Value::Text { text, .. } => quoted(out, text),
        Value::TextParts(wire) => list(out, parts(wire), quoted),
        _ => {}
    }
}

/// Whether a field's unit belongs after this value.
pub(crate) fn takes_unit(value: Value<'_>, raw: bool) -> bool {
    match value {
        Value::Scaled { .. } => !raw,
        _ => matches!(value, Value::Unsigned(_) | Value::Signed(_) | Value::F32(_) | Value::F64(_)),
    }
}

pub(crate) fn unit(out: &mut String, unit: &str) {
    if !unit.is_empty() {
        out.push(' ');
        out.push_str(unit);
    }
}

/// A message's id as it is printed beside its name.
pub(crate) fn id(id: Value<'_>) -> String {
    let mut out = String::new();
    match id {
        Value::Text { text, .. } => escaped(&mut out, text, is_plain),
        _ => value(&mut out, id, false),
    }
    out
}

pub(crate) fn integer(out: &mut String, number: impl itoa::Integer) {
    out.push_str(itoa::Buffer::new().format(number));
}

/// An integer literal as the schema gives it, such as `-1`, `0xffff` or `255`.
pub(crate) fn parse_integer(source: &str) -> Option<i128> {
    let source = source.replace(['_', ' '], "");
    let (sign, digits) = source.strip_prefix('-').map_or((1, &*source), |digits| (-1, digits));
    let radixes = [("0x", 16), ("0o", 8), ("0b", 2), ("", 10)];
    let (digits, radix) = radixes.iter().find_map(|(prefix, radix)| Some((digits.strip_prefix(prefix)?, *radix)))?;
    Some(sign * i128::from_str_radix(digits, radix).ok()?)
}

/// With `0x`, so that nothing takes it for a decimal number.
pub(crate) fn hex(out: &mut String, bytes: &[u8]) {
    const DIGITS: &[u8; 16] = b"0123456789abcdef";
    out.push_str("0x");
    out.extend(
        bytes.iter().flat_map(|byte| [byte >> 4, byte & 15]).map(|digit| char::from(DIGITS[usize::from(digit)])),
    );
}

pub(crate) fn spaced_hex(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02X}")).collect::<Vec<_>>().join(" ")
}

pub(crate) fn byte_count(count: usize) -> String {
    format!("{count} byte{}", if count == 1 { "" } else { "s" })
}

/// The bits of a mask, as `bit 3`, `bits 0-2` or `bits 1, 4-7`.
pub(crate) fn bit_ranges(mut mask: u64) -> String {
    let noun = if mask.count_ones() == 1 { "bit" } else { "bits" };
    let mut ranges = Vec::new();
    while mask != 0 {
        let low = mask.trailing_zeros();
        let high = low + (mask >> low).trailing_ones() - 1;
        ranges.push(if low == high { low.to_string() } else { format!("{low}-{high}") });
        // Two shifts, since one by 64 would overflow.
        mask &= u64::MAX << high << 1;
    }
    format!("{noun} {}", ranges.join(", "))
}

/// NUL-terminated parts, without their NULs.
pub(crate) fn parts(wire: &[u8]) -> impl Iterator<Item = &[u8]> {
    wire.split_inclusive(|&byte| byte == 0).map(|part| part.strip_suffix(&[0]).unwrap_or(part))
}

/// Writes text, with an escape for each byte that is not UTF-8 and each character that `keep` refuses.
pub(crate) fn escaped(out: &mut String, text: &[u8], keep: impl Fn(char) -> bool) {
    for chunk in text.utf8_chunks() {
        for character in chunk.valid().chars() {
            let _ = match character {
                _ if keep(character) => out.write_char(character),
                '\0'..='\x7f' => write!(out, "{}", (character as u8).escape_ascii()),
                _ => write!(out, "{}", character.escape_unicode()),
            };
        }
        let _ = write!(out, "{}", chunk.invalid().escape_ascii());
    }
}

/// Rust's debug escapes also catch what reorders or hides text, such as U+202E.
pub(crate) fn is_plain(character: char) -> bool {
    character == '\'' || character.escape_debug().len() == 1
}

fn quoted(out: &mut String, text: &[u8]) {
    out.push('"');
    escaped(out, text, is_plain);
    out.push('"');
}

fn list<T>(out: &mut String, items: impl Iterator<Item = T>, write: impl Fn(&mut String, T)) {
    out.push('[');
    for (index, item) in items.enumerate() {
        out.push_str(if index == 0 { "" } else { ", " });
        write(out, item);
    }
    out.push(']');
}
