//! Questions about types and fields that several tools ask.

use gnss_core::schema::{Field, Kind, Rule, Type};

/// The type of an optional field when it is there; any other type as it is.
#[inline]
pub(crate) fn without_option(ty: &Type) -> &Type {
    if let Kind::Optional(inner) = ty.kind { inner } else { ty }
}

/// A type's size in bits, unless it varies.
#[inline]
pub(crate) fn fixed_bits(ty: &Type) -> Option<usize> {
    ty.bits().map_or(ty.size.fixed_len().map(|len| 8 * len), |bits| bits.fixed_len())
}

/// Whether it is declared with `none = CODE`.
#[inline]
pub(crate) fn has_no_value_code(field: &Field) -> bool {
    field.rules().iter().any(|rule| matches!(rule, Rule::NoValue(_)))
}

#[inline]
pub(crate) fn is_padding(field: &Field) -> bool {
    field.rules().iter().any(|rule| matches!(rule, Rule::Align { .. }))
}
