//! An integer as it is on the wire: its width, its sign and how it is written.

use std::fmt;

use syn::{Expr, Type};

use crate::parse::{Attrs, Errors, Given, syntax};

#[derive(Clone, Copy, PartialEq)]
pub struct Int {
    pub signed: bool,
    /// For a varint, the bits of its value.
    pub bits: u32,
    pub coding: Coding,
}

/// Named as in `gnss_core::schema`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Coding {
    Binary,
    SignMagnitude,
    Bcd,
    Varint,
    Zigzag,
}

/// The prefix of a wire type's name, whether it is signed, and its coding.
const FAMILIES: [(&str, bool, Coding); 4] = [
    ("u", false, Coding::Binary),
    ("i", true, Coding::Binary),
    ("sm", true, Coding::SignMagnitude),
    ("bcd", false, Coding::Bcd),
];

/// A varint has this width where no field's type gives it one.
const VARINT_BITS: u32 = 32;

impl Int {
    pub const fn binary(signed: bool, bits: u32) -> Self {
        Self { signed, bits, coding: Coding::Binary }
    }

    /// Any wire type, such as `u12`, `sm24` or `varint`.
    fn parse(name: &str) -> Option<Self> {
        match name {
            "varint" => return Some(Self { signed: false, bits: VARINT_BITS, coding: Coding::Varint }),
            "zigzag" => return Some(Self { signed: true, bits: VARINT_BITS, coding: Coding::Zigzag }),
            _ => {}
        }
        FAMILIES.iter().find_map(|&(prefix, signed, coding)| {
            let least = if coding == Coding::SignMagnitude { 2 } else { 1 };
            let bits = name.strip_prefix(prefix)?.parse().ok().filter(|bits| (least..=64).contains(bits))?;
            Some(Self { signed, bits, coding })
        })
    }

    pub fn of_expr(expr: &Expr) -> Option<Self> {
        Self::parse(&syntax::ident(expr)?.to_string())
    }

    /// One of Rust's own integers.
    pub fn named(name: &str) -> Option<Self> {
        Self::parse(name).filter(|int| *int == int.native())
    }

    pub fn of_type(ty: &Type) -> Option<Self> {
        Self::named(&syntax::type_name(ty)?)
    }

    pub fn take(attrs: &mut Attrs, key: &str) -> Option<Given<Self>> {
        let what = "an integer of 1 to 64 bits, such as `u24`, `i38`, `sm16` or `bcd8`; or `varint` or `zigzag`";
        attrs.value(key, what, Self::of_expr)
    }

    pub fn take_unsigned(attrs: &mut Attrs, key: &str) -> Option<Given<Self>> {
        let what = "an unsigned integer of 1 to 64 bits, such as `u8` or `u12`";
        attrs.value(key, what, |expr| Self::of_expr(expr).filter(|int| !int.signed))
    }

    /// Refuses a width that only a bit layout can hold.
    pub fn require_whole_bytes(wire: &Given<Self>, errors: &Errors) {
        if !wire.value.fills_bytes() {
            let help = "add `#[frame(layout = bits)]` to the type that has it";
            errors.at(wire.key, format!("`{}` does not fill whole bytes; {help}", wire.value));
        }
    }

    pub fn is_varint(self) -> bool {
        matches!(self.coding, Coding::Varint | Coding::Zigzag)
    }

    /// A varint with a value of `bits` bits; any other integer as it is.
    pub fn with_varint_bits(self, bits: u32) -> Self {
        if self.is_varint() { Self { bits, ..self } } else { self }
    }

    pub fn fills_bytes(self) -> bool {
        self.is_varint() || self.bits.is_multiple_of(8)
    }

    /// Whether `gnss_core` has a `Primitive` for it, which is one load or store.
    pub fn is_primitive(self) -> bool {
        self.coding == Coding::Binary && matches!(self.bits, 8 | 16 | 24 | 32 | 48 | 64)
    }

    /// The narrowest Rust integer that holds it.
    pub fn native(self) -> Self {
        Self::binary(self.signed, self.bits.next_power_of_two().max(8))
    }

    pub fn min(self) -> i128 {
        match self.coding {
            Coding::SignMagnitude => -self.max(),
            _ if self.signed => -self.max() - 1,
            _ => 0,
        }
    }

    pub fn max(self) -> i128 {
        match self.coding {
            // Whole digits go up to 9, and a leading digit of fewer than four bits as high as they allow.
            Coding::Bcd => (10_i128.pow(self.bits / 4) << (self.bits % 4)) - 1,
            _ => (1 << (self.bits - u32::from(self.signed))) - 1,
        }
    }

    pub fn holds(self, other: Self) -> bool {
        self.min() <= other.min() && other.max() <= self.max()
    }
}

impl fmt::Display for Int {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match FAMILIES.iter().find(|(_, signed, coding)| *signed == self.signed && *coding == self.coding) {
            Some((prefix, ..)) => write!(f, "{prefix}{}", self.bits),
            None => f.write_str(if self.signed { "zigzag" } else { "varint" }),
        }
    }
}
