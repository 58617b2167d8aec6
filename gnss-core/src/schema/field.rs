//! A field, and what it is for.

use super::{ByteOrder, Coding, Kind, Rule, Scale, Type, integer_range};
use crate::wire::{Group, Value, Visitor};

/// Shows a declared value to a visitor, as the field.
type Show = fn(&'static Field, &mut dyn Visitor);

/// A field of a struct or bit-field struct.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Field {
    /// The Rust name.
    pub name: &'static str,
    /// The field's doc comment.
    pub doc: &'static str,
    /// Its type on the wire.
    pub ty: &'static Type,
    /// What it is for.
    pub role: Role,
    /// The unit of the physical value; empty if there is none.
    pub unit: &'static str,
    /// The scale of the value, or of each item.
    pub scale: Option<&'static Scale>,
    /// The bits that a bit field takes; 0 for other fields.
    pub mask: u64,
    /// The names of the parts of multi-part text.
    pub parts: &'static [&'static str],
    /// Whether a record may leave it out and get a declared default.
    pub has_default: bool,
    /// The byte order that it or its struct declares; `None` if that is inherited.
    pub order: Option<ByteOrder>,
    /// The bytes of a sync word or trailer; empty for other fields.
    pub marker: &'static [u8],
    rules: &'static [Rule],
    default: Option<Show>,
}

impl Field {
    /// A plain field.
    pub const fn new(name: &'static str, doc: &'static str, ty: &'static Type) -> Self {
        Self {
            name,
            doc,
            ty,
            role: Role::Value,
            unit: "",
            scale: None,
            mask: 0,
            parts: &[],
            has_default: false,
            order: None,
            marker: &[],
            rules: &[],
            default: None,
        }
    }

    /// All else that the declaration says of it.
    pub const fn rules(&self) -> &'static [Rule] {
        self.rules
    }

    /// Shows its `default` or `constant` to a visitor, and says whether it has one. A [`Rule::Derived`] has none.
    pub fn visit_default(&'static self, visitor: &mut dyn Visitor) -> bool {
        self.default.inspect(|show| show(self, visitor)).is_some()
    }

    /// For a bit field with a `default`: those bits, in their places.
    pub fn default_bits(&'static self) -> Option<u64> {
        let mut integer = WireInteger(None);
        self.visit_default(&mut integer);
        self.deposit(integer.0.filter(|_| self.mask != 0)?)
    }

    #[doc(hidden)]
    pub const fn with_rules(self, rules: &'static [Rule]) -> Self {
        Self { rules, ..self }
    }

    #[doc(hidden)]
    pub const fn showing(self, show: Show) -> Self {
        Self { default: Some(show), ..self }
    }

    /// Sets the role.
    pub const fn role(self, role: Role) -> Self {
        Self { role, ..self }
    }

    /// Sets the unit.
    pub const fn unit(self, unit: &'static str) -> Self {
        Self { unit, ..self }
    }

    #[doc(hidden)]
    pub const fn scale(self, scale: &'static Scale) -> Self {
        Self { scale: Some(scale), ..self }
    }

    #[doc(hidden)]
    pub const fn mask(self, mask: u64) -> Self {
        Self { mask, ..self }
    }

    #[doc(hidden)]
    pub const fn parts(self, parts: &'static [&'static str]) -> Self {
        Self { parts, ..self }
    }

    #[doc(hidden)]
    pub const fn order(self, order: ByteOrder) -> Self {
        Self { order: Some(order), ..self }
    }

    #[doc(hidden)]
    pub const fn marker(self, marker: &'static [u8]) -> Self {
        Self { marker, ..self }
    }

    #[doc(hidden)]
    pub const fn with_default(self) -> Self {
        Self { has_default: true, ..self }
    }

    /// The least and greatest wire integer: of the bit range for a bit field, and otherwise of the type.
    pub const fn range(&self) -> (i128, i128) {
        match (self.mask, self.role) {
            (0, _) => self.ty.range(),
            (mask, Role::Reserved) => (0, mask as i128),
            (mask, _) => integer_range(mask.count_ones() as usize, self.ty.is_signed(), Coding::Binary),
        }
    }

    /// This bit field's value within the integer `raw`. Reserved bits stay in their places.
    pub fn extract(&self, raw: u64) -> Value<'static> {
        let bits = raw & self.mask;
        if self.role == Role::Reserved || self.mask == 0 {
            return Value::Unsigned(bits);
        }
        let spare = self.mask.count_zeros();
        let at_top = match self.bit_ranges() {
            [] => bits << self.mask.leading_zeros(),
            ranges => ranges.iter().fold(0_u64, |top, &(low, high)| {
                let width = u32::from(high - low) + 1;
                top >> width | raw >> low << (64 - width)
            }),
        };
        let value = if self.ty.is_signed() { at_top as i64 >> spare } else { (at_top >> spare) as i64 };
        match (self.ty.kind, self.scale) {
            (_, Some(scale)) => Value::Scaled { raw: value, value: scale.to_physical(value) },
            (Kind::Bool, _) => Value::Bool(value != 0),
            (Kind::Enum { labels, .. }, _) => Value::code(value, labels),
            (Kind::Signed, _) => Value::Signed(value),
            _ => Value::Unsigned(value as u64),
        }
    }

    /// The bits that stand for the wire integer `value` of this bit field, if it fits.
    pub fn deposit(&self, value: i128) -> Option<u64> {
        let (min, max) = self.range();
        let bits = u64::try_from(value & i128::from(u64::MAX)).ok().filter(|_| (min..=max).contains(&value))?;
        match self.role {
            Role::Reserved => (bits & !self.mask == 0).then_some(bits),
            _ if self.bit_ranges().is_empty() => Some(bits.checked_shl(self.mask.trailing_zeros())? & self.mask),
            _ => {
                let mut placed = 0;
                let mut left = bits;
                for &(low, high) in self.bit_ranges() {
                    let width = u32::from(high - low) + 1;
                    placed |= (left & u64::MAX >> (64 - width)) << low;
                    left >>= width;
                }
                Some(placed)
            }
        }
    }

    fn bit_ranges(&self) -> &'static [(u8, u8)] {
        self.rules
            .iter()
            .find_map(|rule| if let Rule::BitRanges(ranges) = rule { Some(*ranges) } else { None })
            .unwrap_or_default()
    }
}

/// Keeps the wire integer of the value that it is shown.
struct WireInteger(Option<i128>);

impl Visitor for WireInteger {
    fn value(&mut self, _: &'static Field, value: Value<'_>, _: usize) {
        self.0 = match value {
            Value::Unsigned(raw) => Some(raw.into()),
            Value::Signed(raw) | Value::Scaled { raw, .. } | Value::Code { raw, .. } => Some(raw.into()),
            Value::Bool(flag) => Some(flag.into()),
            _ => None,
        };
    }

    fn enter(&mut self, _: &'static Field, _: Group<'_>) {}

    fn leave(&mut self, _: &'static Field, _: Group<'_>) {}
}

/// What a [`Field`] is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Role {
    /// Data. In an envelope, a header value.
    Value,
    /// Bits or bytes with no meaning, kept as read.
    Reserved,
    /// Sync bytes, a trailer or a constant.
    Constant,
    /// The id of the message.
    Id,
    /// A length.
    Length,
    /// The number of items in a list.
    Count,
    /// A checksum.
    Checksum,
    /// The message that an `id_of` field identifies.
    Message,
    /// What follows the message's known layout.
    Extra,
}

impl Role {
    /// Whether the encoder works the value out.
    pub const fn is_computed(self) -> bool {
        matches!(self, Self::Constant | Self::Id | Self::Length | Self::Count | Self::Checksum)
    }
}
