//! Walking a value without knowing its type.

use super::Wire;
use crate::schema::{Field, Label, Type, Variant};

/// Shows `value` to `visitor`, as a field named after its type.
pub fn walk<T: Wire, V: Visitor + ?Sized>(value: &T, visitor: &mut V) {
    value.visit(const { &Field::new(T::TYPE.name, T::TYPE.doc, T::TYPE) }, visitor);
}

/// Sees every field of a value in wire order, computed ones too, so that the lengths add up to the offsets.
pub trait Visitor {
    /// A value that takes `len` bytes. The items of a list come with the list's own field.
    fn value(&mut self, field: &'static Field, value: Value<'_>, len: usize);

    /// A value of a bit layout, which takes `bits` bits. `len` is the number of bytes that it completes, so a visitor
    /// that counts in bytes can leave this as it is.
    fn bit_value(&mut self, field: &'static Field, value: Value<'_>, bits: usize, len: usize) {
        let _ = bits;
        self.value(field, value, len);
    }

    /// Comes before a [`Group::Variant`] whose id takes `bits` bits. Its `id_len` is the bytes that those complete.
    fn id_bits(&mut self, bits: usize) {
        let _ = bits;
    }

    /// Follows a value that cannot restore its bytes once it is printed. [`restore`](super::restore) takes them back.
    fn exact(&mut self, bytes: &[u8]) {
        let _ = bytes;
    }

    /// Comes before a value with `stuffing` or `trim_zeros`, whose lengths are those without escapes and with all zeros.
    /// `lens` works out their sum, and the value's size on the wire.
    fn resized(&mut self, lens: &dyn Fn() -> (usize, usize)) {
        let _ = lens;
    }

    /// A struct, list or variant begins.
    fn enter(&mut self, field: &'static Field, group: Group<'_>);

    /// The group last entered ends.
    fn leave(&mut self, field: &'static Field, group: Group<'_>);
}

/// How far into a byte the visit of a bit layout has come.
#[doc(hidden)]
pub struct Phase(usize);

impl Phase {
    #[inline]
    pub const fn start() -> Self {
        Self(0)
    }

    /// Moves on by `bits`, and gives the number of bytes that they complete.
    #[inline]
    pub fn advance(&mut self, bits: usize) -> usize {
        let end = self.0.wrapping_add(bits);
        self.0 = end % 8;
        end / 8
    }

    #[inline]
    pub fn show<V: Visitor + ?Sized>(&mut self, field: &'static Field, value: Value<'_>, bits: usize, visitor: &mut V) {
        visitor.bit_value(field, value, bits, self.advance(bits));
    }
}

/// A value with others inside.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Group<'a> {
    /// A struct; its fields follow.
    Struct(&'static Type),
    /// An array or list; its items follow.
    List,
    /// A variant of a message enum; its payload follows, as `variant.payload`.
    Variant {
        /// The variant's schema.
        variant: &'static Variant,
        /// The id: `Unsigned`, `Text`, or `Absent` if the enum has none.
        id: Value<'a>,
        /// The bytes that the id takes here, before the payload.
        id_len: usize,
    },
}

/// A value with nothing inside.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Value<'a> {
    /// An unsigned integer.
    Unsigned(u64),
    /// A signed integer.
    Signed(i64),
    /// A 32-bit float.
    F32(f32),
    /// A 64-bit float, or a custom number.
    F64(f64),
    /// True or false.
    Bool(bool),
    /// A wire integer with a scale.
    Scaled {
        /// The wire integer.
        raw: i64,
        /// The physical value.
        value: f64,
    },
    /// A value of an enum.
    Code {
        /// The wire integer.
        raw: i64,
        /// Its name, if it has one.
        name: Option<&'static str>,
    },
    /// A bit-field struct. [`Field::extract`] gives each field's value.
    Bits {
        /// The wire integer.
        raw: u64,
        /// Its fields.
        fields: &'static [Field],
    },
    /// A set of numbers.
    Bitmap {
        /// The wire integer.
        raw: u64,
        /// The number that bit 0 stands for.
        first: u32,
    },
    /// Bytes with no structure.
    Bytes(&'a [u8]),
    /// Text, which need not be UTF-8.
    Text {
        /// Without padding or terminator.
        text: &'a [u8],
        /// As on the wire.
        wire: &'a [u8],
    },
    /// NUL-terminated parts, as on the wire; the last may lack its NUL.
    TextParts(&'a [u8]),
    /// A length, checksum, id or sync word, whose value is in the encoded bytes.
    Computed,
    /// A field that is there but holds nothing.
    Empty,
    /// An optional field that is not there.
    Absent,
}

impl Value<'_> {
    /// An enum's value, with its name from `labels`.
    #[inline]
    pub fn code(raw: i64, labels: &'static [Label]) -> Self {
        // Codes mostly count up from 0, so the label at that index is the likely one.
        let likely = labels.get(raw as usize).filter(|label| label.value == raw);
        let label = likely.or_else(|| labels.iter().find(|label| label.value == raw));
        Self::Code { raw, name: label.map(|label| label.name) }
    }
}
