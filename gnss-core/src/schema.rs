//! A layout as a constant. Tables, records and explanations are written over it, so they serve any protocol.

pub use crate::scale::Scale;
use crate::wire::{Size, Value};

/// A type on the wire.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Type {
    /// The Rust name, or a wire name such as `i24`.
    pub name: &'static str,
    /// The type's doc comment.
    pub doc: &'static str,
    /// The bounds on its size.
    pub size: Size,
    /// What it is made of.
    pub kind: Kind,
    /// The byte order that it declares, which wins over its holder's.
    pub order: Option<ByteOrder>,
}

impl Type {
    /// A type with no doc.
    pub const fn new(name: &'static str, size: Size, kind: Kind) -> Self {
        Self { name, doc: "", size, kind, order: None }
    }

    /// Adds a doc.
    pub const fn doc(self, doc: &'static str) -> Self {
        Self { doc, ..self }
    }

    /// Declares a byte order.
    pub const fn order(self, order: ByteOrder) -> Self {
        Self { order: Some(order), ..self }
    }

    /// The fields of a struct or bit-field struct; none for other kinds.
    pub const fn fields(&self) -> &'static [Field] {
        match self.kind {
            Kind::Struct(fields) | Kind::Bits(fields) => fields,
            _ => &[],
        }
    }

    /// The variants of a message enum; none for other kinds.
    pub const fn variants(&self) -> &'static [Variant] {
        match self.kind {
            Kind::Choice { variants, .. } => variants,
            _ => &[],
        }
    }

    /// The byte offset of a field, unless one before it varies in size. A bit field's is 0.
    pub fn offset_of(&self, field: usize) -> Option<usize> {
        let before = self.fields().get(..field)?;
        before
            .iter()
            .filter(|field| field.mask == 0)
            .try_fold(0, |sum: usize, field| sum.checked_add(field.ty.size.fixed_len()?))
    }

    /// Whether the wire integer is signed.
    pub const fn is_signed(&self) -> bool {
        matches!(self.kind, Kind::Signed | Kind::Enum { signed: true, .. })
    }

    /// The least and greatest wire integer of a type of 1 to 8 bytes.
    pub const fn range(&self) -> (i128, i128) {
        match self.kind {
            Kind::Bool => (0, 1),
            _ => range(self.size.min().saturating_mul(8), self.is_signed()),
        }
    }
}

const fn range(bits: usize, signed: bool) -> (i128, i128) {
    let span = 1_i128 << if bits > 64 { 64 } else { bits };
    if signed { (-span / 2, span / 2 - 1) } else { (0, span - 1) }
}

/// A byte order as a value. Each is named after its [`Order`](crate::wire::Order).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ByteOrder {
    /// `0x12345678` is `78 56 34 12`.
    Little,
    /// `0x12345678` is `12 34 56 78`.
    Big,
    /// `0x12345678` is `56 78 12 34`.
    BigLowWordFirst,
    /// `0x12345678` is `34 12 78 56`.
    LittleHighWordFirst,
}

/// What a [`Type`] is made of.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Kind {
    /// An unsigned integer.
    Unsigned,
    /// A two's-complement integer.
    Signed,
    /// An IEEE 754 float.
    Float,
    /// 0 or 1.
    Bool,
    /// A number in some format of the protocol's own.
    Number,
    /// Bytes with no structure.
    Bytes,
    /// Text.
    Text,
    /// NUL-terminated parts of text.
    TextParts,
    /// A set of numbers, one a bit.
    Bitmap {
        /// The number that bit 0 stands for.
        first: u32,
    },
    /// An integer with named values.
    Enum {
        /// The named values.
        labels: &'static [Label],
        /// Whether the integer is signed.
        signed: bool,
        /// Whether other values are kept, not refused.
        open: bool,
    },
    /// Ranges of one integer.
    Bits(&'static [Field]),
    /// Fields in wire order, computed ones included.
    Struct(&'static [Field]),
    /// An array or list.
    List {
        /// The type of each item.
        item: &'static Type,
        /// The fewest items.
        min: usize,
        /// The most items.
        max: usize,
    },
    /// A value that may be absent.
    Optional(&'static Type),
    /// One of several layouts.
    Choice {
        /// The type of the ids, if ids choose.
        id: Option<&'static Type>,
        /// The layouts, in the order in which they are tried.
        variants: &'static [Variant],
    },
}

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
}

impl Field {
    /// A plain field.
    pub const fn new(name: &'static str, doc: &'static str, ty: &'static Type) -> Self {
        let (role, scale, order) = (Role::Value, None, None);
        Self { name, doc, ty, role, unit: "", scale, mask: 0, parts: &[], has_default: false, order, marker: &[] }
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
            (mask, _) => range(mask.count_ones() as usize, self.ty.is_signed()),
        }
    }

    /// This bit field's value within the integer `raw`. Reserved bits stay in their places.
    pub fn extract(&self, raw: u64) -> Value<'static> {
        let bits = raw & self.mask;
        if self.role == Role::Reserved || self.mask == 0 {
            return Value::Unsigned(bits);
        }
        let (at_top, spare) = (bits << self.mask.leading_zeros(), self.mask.count_zeros());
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
            _ => Some(bits.checked_shl(self.mask.trailing_zeros())? & self.mask),
        }
    }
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

/// A named value of an enum.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Label {
    /// The wire integer.
    pub value: i64,
    /// The variant's name.
    pub name: &'static str,
    /// The variant's doc comment.
    pub doc: &'static str,
}

impl Label {
    /// A label from its parts.
    pub const fn new(value: i64, name: &'static str, doc: &'static str) -> Self {
        Self { value, name, doc }
    }
}

/// One layout of a message enum.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Variant {
    /// The ids that it is for.
    pub id: VariantId,
    /// The payload, under the variant's name and doc.
    pub payload: Field,
    /// What else must hold for it to be chosen, as Rust source; empty if nothing.
    pub condition: &'static str,
}

impl Variant {
    #[doc(hidden)]
    pub const fn new(id: VariantId, payload: Field, condition: &'static str) -> Self {
        let doc = if payload.doc.is_empty() { payload.ty.doc } else { payload.doc };
        Self { id, payload: Field { doc, ..payload }, condition }
    }
}

/// The ids that a [`Variant`] is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum VariantId {
    /// The enum has no ids.
    None,
    /// One number.
    Number(u64),
    /// One word, such as `GGA`.
    Text(&'static str),
    /// Any id; the variant keeps it.
    Any,
    /// Whatever no other variant takes; the variant keeps the id, if there is one, and the bytes.
    Unknown,
}
