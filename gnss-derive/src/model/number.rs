//! Integers and floats, and how a field's value maps to the wire.

use std::fmt;

use proc_macro2::Span;
use syn::{Expr, Type};

use crate::parse::{Attrs, Errors, Given, syntax};

#[derive(Clone, Copy, PartialEq)]
pub struct Int {
    pub signed: bool,
    pub bits: u32,
}

const fn int(signed: bool, bits: u32) -> Int {
    Int { signed, bits }
}

/// The unsigned ones first.
const INTS: [(&str, Int); 12] = [
    ("u8", int(false, 8)),
    ("u16", int(false, 16)),
    ("u24", int(false, 24)),
    ("u32", int(false, 32)),
    ("u48", int(false, 48)),
    ("u64", int(false, 64)),
    ("i8", int(true, 8)),
    ("i16", int(true, 16)),
    ("i24", int(true, 24)),
    ("i32", int(true, 32)),
    ("i48", int(true, 48)),
    ("i64", int(true, 64)),
];

impl Int {
    pub fn named(name: &str) -> Option<Self> {
        INTS.iter().find(|(known, int)| *known == name && int.bits.is_power_of_two()).map(|(_, int)| *int)
    }

    pub fn of_type(ty: &Type) -> Option<Self> {
        Self::named(&syntax::type_name(ty)?)
    }

    pub fn take(attrs: &mut Attrs, key: &str) -> Option<Given<Self>> {
        attrs.word(key, &INTS)
    }

    pub fn take_unsigned(attrs: &mut Attrs, key: &str) -> Option<Given<Self>> {
        attrs.word(key, &INTS[..6])
    }

    /// The narrowest Rust integer that holds it.
    pub fn native(self) -> Self {
        Self { bits: self.bits.next_power_of_two(), ..self }
    }

    pub fn min(self) -> i128 {
        if self.signed { -(1 << (self.bits - 1)) } else { 0 }
    }

    pub fn max(self) -> i128 {
        (1 << (self.bits - u32::from(self.signed))) - 1
    }

    pub fn holds(self, other: Self) -> bool {
        self.min() <= other.min() && other.max() <= self.max()
    }
}

impl fmt::Display for Int {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", if self.signed { 'i' } else { 'u' }, self.bits)
    }
}

#[derive(Clone)]
pub struct Scale {
    /// Tells this field's constant from the others of its type.
    pub field: String,
    pub factor: Option<Expr>,
    pub offset: Option<Expr>,
    pub span: Span,
}

#[derive(Clone)]
pub enum Number {
    /// The field keeps the wire value.
    Integer {
        field: Int,
        wire: Int,
        scale: Option<Scale>,
    },
    /// A float of `bits` bits holds the physical value.
    Physical {
        bits: u32,
        wire: Int,
        scale: Scale,
    },
    Float {
        bits: u32,
    },
}

/// The `wire`, `scale` and `offset` of a field, before its type is known.
pub struct Directions {
    pub wire: Option<Given<Int>>,
    scale: Scale,
    scaled: bool,
    /// A wrong `wire` has had its error.
    wire_failed: bool,
}

impl Directions {
    pub fn take(attrs: &mut Attrs, place: &super::Place) -> Self {
        let wire_given = attrs.has("wire");
        let (wire, factor, offset) = (Int::take(attrs, "wire"), attrs.expr("scale"), attrs.expr("offset"));
        let key = factor.as_ref().or(offset.as_ref()).map(|given| given.key);
        let (factor, offset) = (factor.map(|given| given.value), offset.map(|given| given.value));
        let scale = Scale { field: place.name.clone(), factor, offset, span: key.unwrap_or(place.span) };
        Self { wire_failed: wire_given && wire.is_none(), wire, scale, scaled: key.is_some() }
    }

    /// The number that `ty` is, if it is one. `width` is that of a bit range.
    pub fn apply(&self, ty: &Type, width: Option<u32>, errors: &Errors) -> Option<Number> {
        let name = syntax::type_name(ty).unwrap_or_default();
        if let Some(field) = Int::named(&name) {
            return Some(self.integer(field, width, errors));
        }
        if let Some(bits) =
            [("f32", 32), ("f64", 64)].into_iter().find_map(|(float, bits)| (name == float).then_some(bits))
        {
            return Some(self.float(bits, width, errors));
        }
        if let Some(key) = self.wire.as_ref().map(|wire| wire.key).or(self.scaled.then_some(self.scale.span)) {
            let ty = syntax::type_source(ty);
            errors.at(
                key,
                format!("`wire`, `scale` and `offset` need a plain integer or float type, and this is `{ty}`"),
            );
        }
        None
    }

    fn integer(&self, field: Int, width: Option<u32>, errors: &Errors) -> Number {
        let wire = self.wire.as_ref().map_or(field, |wire| wire.value);
        if let Some(given) = self.wire.as_ref().filter(|_| !field.holds(wire)) {
            errors.at(given.key, format!("`{field}` cannot hold every `{wire}`; make the field `{}`", wire.native()));
        }
        if self.scaled && width.unwrap_or(wire.bits) > 48 {
            errors.at(
                self.scale.span,
                "a float cannot tell all 64-bit values apart; drop the scale and put it in `unit`",
            );
        }
        Number::Integer { field, wire, scale: self.scaled.then(|| self.scale.clone()) }
    }

    fn float(&self, bits: u32, width: Option<u32>, errors: &Errors) -> Number {
        let Some(wire) = &self.wire else {
            if (self.scaled || width.is_some()) && !self.wire_failed {
                errors.at(
                    self.scale.span,
                    "this float needs the integer that is on the wire; add `wire = i32` or the like",
                );
            }
            return Number::Float { bits };
        };
        let wire_bits = width.unwrap_or(wire.value.bits);
        if wire_bits > if bits == 32 { 16 } else { 48 } {
            let mend = if wire_bits <= 48 { "make the field `f64`" } else { "keep the field an integer" };
            errors.at(wire.key, format!("`f{bits}` would lose some of these {wire_bits} bits; {mend}"));
        }
        Number::Physical { bits, wire: wire.value, scale: self.scale.clone() }
    }
}

impl Number {
    pub fn plain(wire: Int) -> Self {
        Self::Integer { field: wire.native(), wire, scale: None }
    }

    pub fn wire(&self) -> Option<Int> {
        match self {
            Self::Integer { wire, .. } | Self::Physical { wire, .. } => Some(*wire),
            Self::Float { .. } => None,
        }
    }

    pub fn byte_len(&self) -> usize {
        match self {
            Self::Integer { wire, .. } | Self::Physical { wire, .. } => wire.bits as usize / 8,
            Self::Float { bits } => *bits as usize / 8,
        }
    }

    pub fn scale(&self) -> Option<&Scale> {
        match self {
            Self::Integer { scale, .. } => scale.as_ref(),
            Self::Physical { scale, .. } => Some(scale),
            Self::Float { .. } => None,
        }
    }

    /// Whether the field's value is the wire's, so that encoding cannot fail.
    pub fn is_direct(&self) -> bool {
        match self {
            Self::Integer { field, wire, .. } => field == wire,
            Self::Physical { .. } => false,
            Self::Float { .. } => true,
        }
    }

    pub fn is_physical(&self) -> bool {
        matches!(self, Self::Physical { .. })
    }

    pub fn field_name(&self) -> String {
        match self {
            Self::Integer { field, .. } => field.to_string(),
            Self::Physical { bits, .. } | Self::Float { bits } => format!("f{bits}"),
        }
    }

    pub fn wire_name(&self) -> String {
        self.wire().map_or_else(|| self.field_name(), |wire| wire.to_string())
    }
}
