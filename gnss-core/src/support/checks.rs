//! Rules that only constant evaluation can check, because they depend on other types or on expressions.

use crate::schema::{Kind, Scale, Type};
use crate::wire::{Flaw, Size};

pub const fn is_usable(scale: &Scale) -> bool {
    scale.factor() != 0.0 && scale.factor().is_finite() && scale.offset().is_finite()
}

/// Whether a float with `mantissa` bits tells apart every wire value up to `counts`, with room for rounding.
pub const fn is_lossless(scale: &Scale, counts: u64, mantissa: u32) -> bool {
    !is_usable(scale) || (scale.offset() / scale.factor()).abs() + counts as f64 <= (1_u64 << (mantissa - 3)) as f64
}

/// The index of the first field that leaves a word half filled, or `usize::MAX`.
pub const fn odd_field(sizes: &[Size], start: usize, end: usize) -> usize {
    let mut index = start;
    let mut half = usize::MAX;
    while index < end {
        let odd = sizes[index].min() % 2 == 1;
        match (half == usize::MAX, odd) {
            (true, true) => half = index,
            (false, true) => half = usize::MAX,
            (false, false) => return half,
            (true, false) => {}
        }
        index += 1;
    }
    half
}

/// The size of the fields up to the first that varies.
pub const fn fixed_prefix(mut sizes: &[Size]) -> usize {
    let mut total = 0_usize;
    while let [size, rest @ ..] = sizes {
        let Some(len) = size.fixed_len() else { break };
        total = total.saturating_add(len);
        sizes = rest;
    }
    total
}

/// The size of the fields from `start` up to `end`.
pub const fn span(sizes: &[Size], mut start: usize, end: usize) -> Size {
    let mut total = Size::fixed(0);
    while start < end {
        total = total.then(sizes[start]);
        start += 1;
    }
    total
}

/// The bytes that an optional field needs in order to be present, with those of the fields after it.
pub const fn room_for(field: Size, later: Size) -> usize {
    later.min().saturating_add(if field.min() == 0 { 1 } else { field.min() })
}

pub const fn fits(size: Size, limit: usize) -> bool {
    matches!(size.max(), Some(max) if max <= limit)
}

pub const fn any_of(sizes: &[Size]) -> Size {
    let Some((&(mut any), mut rest)) = sizes.split_first() else { return Size::fixed(0) };
    while let [size, others @ ..] = rest {
        any = any.or(*size);
        rest = others;
    }
    any.without_flaw()
}

pub const fn is_byte_string(ty: &Type) -> bool {
    matches!(ty.kind, Kind::Bytes | Kind::Text | Kind::TextParts)
}

/// Whether a float of `bits` bits holds one step of the scale in full, and `counts` of them.
pub const fn is_within_float(scale: &Scale, counts: f64, bits: u32) -> bool {
    let (least, greatest) = if bits == 32 { (f32::MIN_POSITIVE as f64, f32::MAX as f64) } else { (1e-250, 1e250) };
    let step = scale.factor().abs();
    !is_usable(scale) || (step >= least && step * counts + scale.offset().abs() <= greatest)
}

pub const fn has_open_items(size: Size) -> bool {
    matches!(size.flaw(), Some(Flaw::OpenItems))
}

pub const fn is_part_of_a_byte(size: Size) -> bool {
    matches!(size.flaw(), Some(Flaw::PartOfAByte))
}

/// Whether a value of this size can take exactly `len`.
pub const fn can_take(size: Size, len: usize) -> bool {
    size.min() <= len && !matches!(size.max(), Some(max) if max < len)
}

/// Whether the bits of some fields fill whole bytes, or else vary, so that only the codec can tell.
pub const fn may_fill_bytes(bits: Size) -> bool {
    !is_part_of_a_byte(bits.to_bytes())
}

/// The size of the padding after fields of the size `before`.
pub const fn padding(before: Size, multiple: usize) -> Size {
    match before.fixed_len() {
        Some(len) => Size::fixed((multiple - len % multiple) % multiple),
        None => Size::between(0, multiple - 1),
    }
}

/// Whether the type, or each of its items, is something that a `range` can hold.
pub const fn is_number(ty: &Type) -> bool {
    match ty.kind {
        Kind::List { item: inner, .. } | Kind::Optional(inner) => is_number(inner),
        kind => {
            matches!(kind, Kind::Unsigned | Kind::Signed | Kind::Float | Kind::Bool | Kind::Number | Kind::Enum { .. })
        }
    }
}
