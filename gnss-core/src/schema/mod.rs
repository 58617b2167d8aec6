//! A layout as a constant. Tables, records and explanations are written over it, so they serve any protocol.

mod field;
mod rule;

pub use field::{Field, Role};
pub use rule::{Interval, Rule, Scope};

pub use crate::scale::Scale;
use crate::stream::Stuffing;
use crate::wire::Size;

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
    bit_size: Option<Size>,
    /// The bits of a number's value, where its size does not give them; otherwise 0.
    width: u8,
    coding: Coding,
    stuffing: Option<&'static Stuffing>,
}

impl Type {
    /// A type with no doc.
    pub const fn new(name: &'static str, size: Size, kind: Kind) -> Self {
        Self {
            name,
            doc: "",
            size,
            kind,
            order: None,
            bit_size: None,
            width: 0,
            coding: Coding::Binary,
            stuffing: None,
        }
    }

    /// The bounds on its size in bits, for a bit layout and for each of its fields. `size` is then the bytes that
    /// would hold those bits.
    pub const fn bits(&self) -> Option<Size> {
        self.bit_size
    }

    /// How a number is written.
    pub const fn coding(&self) -> Coding {
        self.coding
    }

    #[doc(hidden)]
    pub const fn sized(&self, size: Size) -> Self {
        Self { size, ..*self }
    }

    #[doc(hidden)]
    pub const fn in_bits(&self, bit_size: Size) -> Self {
        Self { size: bit_size.to_bytes(), bit_size: Some(bit_size), ..*self }
    }

    #[doc(hidden)]
    pub const fn coded(self, width: u32, coding: Coding) -> Self {
        let kind = if matches!(coding, Coding::Float) { Kind::Number } else { self.kind };
        Self { width: width as u8, coding, kind, ..self }
    }

    pub(crate) const fn number(name: &'static str, bit_size: Size, signed: bool) -> Self {
        let ty = Self::new(name, bit_size.to_bytes(), if signed { Kind::Signed } else { Kind::Unsigned });
        if bit_size.min().is_multiple_of(8) { ty } else { ty.in_bits(bit_size) }
    }

    /// For a struct that records show as its one field: that field's type, under this name.
    #[doc(hidden)]
    pub const fn standing_for(self, inner: &Self) -> Self {
        Self { kind: inner.kind, width: inner.width, coding: inner.coding, ..self }
    }

    /// Adds a doc.
    pub const fn doc(self, doc: &'static str) -> Self {
        Self { doc, ..self }
    }

    /// Declares a byte order.
    pub const fn order(self, order: ByteOrder) -> Self {
        Self { order: Some(order), ..self }
    }

    #[doc(hidden)]
    pub const fn with_stuffing(self, stuffing: &'static Stuffing) -> Self {
        Self { stuffing: Some(stuffing), ..self }
    }

    /// How an envelope escapes what is between its sync bytes and its trailer. Its fields describe the bytes before that.
    pub const fn stuffing(&self) -> Option<Stuffing> {
        self.stuffing.copied()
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

    /// The byte offset of a field, unless one before it varies in size. A bit field's is 0. In a bit layout, it is
    /// that of the byte in which the field starts.
    pub fn offset_of(&self, field: usize) -> Option<usize> {
        if self.bit_size.is_some() {
            return Some(self.bit_offset_of(field)? / 8);
        }
        let before = self.fields().get(..field)?;
        before
            .iter()
            .filter(|field| field.mask == 0)
            .try_fold(0, |sum: usize, field| sum.checked_add(field.ty.size.fixed_len()?))
    }

    /// The same offset, in bits.
    pub fn bit_offset_of(&self, field: usize) -> Option<usize> {
        let before = self.fields().get(..field)?.iter().filter(|field| field.mask == 0);
        before
            .map(|field| field.ty.bit_size.unwrap_or(field.ty.size.to_bits()))
            .try_fold(0, |sum: usize, bits| sum.checked_add(bits.fixed_len()?))
    }

    /// Whether the wire integer is signed.
    pub const fn is_signed(&self) -> bool {
        matches!(self.kind, Kind::Signed | Kind::Enum { signed: true, .. })
    }

    /// The least and greatest wire integer of a type of 1 to 8 bytes.
    pub const fn range(&self) -> (i128, i128) {
        match self.kind {
            Kind::Bool => (0, 1),
            _ if self.width > 0 => integer_range(self.width as usize, self.is_signed(), self.coding),
            _ => integer_range(self.size.min().saturating_mul(8), self.is_signed(), self.coding),
        }
    }
}

#[inline(always)]
pub(crate) const fn integer_range(bits: usize, signed: bool, coding: Coding) -> (i128, i128) {
    let bits = if bits > 64 { 64 } else { bits };
    let span = 1_i128 << bits;
    match coding {
        Coding::SignMagnitude => (1 - span / 2, span / 2 - 1),
        Coding::Bcd => {
            // Bits that do not make a whole digit are a leading one, as in a clock's tens of minutes.
            let whole_digits = 10_u64.wrapping_pow(bits as u32 / 4) as i128;
            (0, (whole_digits << (bits % 4)) - 1)
        }
        _ if signed && bits > 0 => (-span / 2, span / 2 - 1),
        _ => (0, span - 1),
    }
}

/// How a number is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Coding {
    /// In the usual way for its kind: two's complement, if it is signed.
    Binary,
    /// A sign bit, and then the magnitude.
    SignMagnitude,
    /// Four bits for each decimal digit.
    Bcd,
    /// Unsigned LEB128: seven bits a byte, lowest first.
    Varint,
    /// A varint in which 0, 1, 2, 3 stand for 0, -1, 1, -2.
    Zigzag,
    /// An `f32` that is multiplied by the field's scale.
    Float,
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
    sub_id: Option<u8>,
}

impl Variant {
    #[doc(hidden)]
    pub const fn new(id: VariantId, mut payload: Field, condition: &'static str) -> Self {
        if payload.doc.is_empty() {
            payload.doc = payload.ty.doc;
        }
        Self { id, payload, condition, sub_id: None }
    }

    /// For a variant whose one field has attributes. `fields` has that field alone.
    #[doc(hidden)]
    pub const fn payload_of(name: &'static str, doc: &'static str, fields: &Type) -> Field {
        let mut payload = fields.fields()[0];
        payload.name = name;
        payload.doc = doc;
        payload
    }

    #[doc(hidden)]
    pub const fn with_sub_id(self, sub_id: u8) -> Self {
        Self { sub_id: Some(sub_id), ..self }
    }

    /// The byte between the id and the payload that tells it from other variants of that id.
    pub const fn sub_id(&self) -> Option<u8> {
        self.sub_id
    }
}

/// The ids that a [`Variant`] is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum VariantId {
    /// The enum has no ids, or this variant is for a payload that is too short to hold one.
    None,
    /// One number.
    Number(u64),
    /// One word, such as `GGA`.
    Text(&'static str),
    /// Any id; the variant keeps it.
    Any,
    /// Whatever no other variant takes; the variant keeps the id, if there is one, and the bytes.
    Unknown,
    /// Any number from the first to the second; the variant keeps it.
    Range(u64, u64),
}
