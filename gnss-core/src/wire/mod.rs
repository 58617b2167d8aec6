//! What the derive implements. You need this module only to write a wire type by hand, or to walk values of any type.

mod bit_reader;
mod bit_writer;
mod order;
pub(crate) mod primitive;
mod reader;
mod report;
mod size;
mod source;
mod visit;
mod writer;

pub(crate) use bit_reader::items_in_a_word;
pub use order::{Big, BigLowWordFirst, Endian, Little, LittleHighWordFirst, Order};
#[cfg(not(target_os = "none"))]
pub(crate) use reader::Original;
pub use reader::Reader;
pub(crate) use report::{Report, want_details};
#[doc(hidden)]
pub use size::Flaw;
pub use size::Size;
pub use source::{Source, restore};
#[doc(hidden)]
pub use visit::Phase;
pub use visit::{Group, Value, Visitor, walk};
pub use writer::Writer;
pub(crate) use writer::{Refusals, copy};

use crate::__private::Reported;
use crate::__private::coded::Format;
use crate::schema::{Field, Type};

/// Says that a step failed. The [`Reader`], [`Writer`] or [`Source`] holds the reason, which keeps results small.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Failed;

/// The bytes from `start` to `end`, or none if there are no such.
#[inline(always)]
fn part_of(bytes: &[u8], start: usize, end: usize) -> &[u8] {
    bytes.get(start..end).unwrap_or_else(|| {
        // A branch, since a checksum would have to wait for conditional moves.
        #[cfg(not(target_os = "none"))]
        core::hint::cold_path();
        &[]
    })
}

/// A type that can be a field of a [`Frame`](trait@crate::Frame). It takes its byte order, `O`, from its holder.
///
/// An implementation must not panic, and must write back the bytes that it read.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no wire layout",
    label = "this cannot be a field of a `Frame`",
    note = "derive `Frame` for it, or use a sized integer, a float, an array, `List`, `Bytes` or `Text`",
    note = "if it is declared with a `context`, pass one with `#[frame(context = ...)]` on this field"
)]
pub trait Wire: Sized {
    /// The bounds on its size.
    const SIZE: Size;

    /// Its schema.
    const TYPE: &'static Type;

    /// Reads a value.
    fn read<O: Order>(input: &mut Reader<'_>) -> Result<Self, Failed>;

    /// Writes the value.
    fn write<O: Order>(&self, output: &mut Writer<'_>) -> Result<(), Failed>;

    /// The number of bytes that `write` writes.
    fn wire_len(&self) -> usize;

    /// Shows the value to a visitor, as `field`.
    fn visit<V: Visitor + ?Sized>(&self, field: &'static Field, visitor: &mut V);

    /// Builds a value from the place where `source` stands.
    fn build(source: &mut dyn Source) -> Result<Self, Failed>;

    /// Reads a value and goes on with `next`. A derived struct does so with no `Result` between, which spares a copy of
    /// it, and of each list's whole capacity.
    #[doc(hidden)]
    #[inline(always)]
    fn read_then<'a, O: Order, T, E: Reported>(
        input: &mut Reader<'a>,
        next: impl FnOnce(Self, &mut Reader<'a>) -> Result<T, E>,
    ) -> Result<T, E> {
        match Self::read::<O>(input) {
            Ok(value) => next(value, input),
            Err(failed) => Err(E::of(failed, input)),
        }
    }

    // The rest is for a holder with `layout = bits`. The defaults serve any type that is made of bytes.

    #[doc(hidden)]
    const IS_BIT_LAYOUT: bool = false;

    #[doc(hidden)]
    const BIT_SIZE: Size = Self::SIZE.to_bits();

    #[doc(hidden)]
    #[inline]
    fn read_bits<O: Order>(input: &mut Reader<'_>) -> Result<Self, Failed> {
        input.as_bytes(Self::SIZE, O::ENDIAN, Self::read::<O>)
    }

    #[doc(hidden)]
    #[inline(always)]
    fn read_bits_then<'a, O: Order, T, E: Reported>(
        input: &mut Reader<'a>,
        next: impl FnOnce(Self, &mut Reader<'a>) -> Result<T, E>,
    ) -> Result<T, E> {
        match Self::read_bits::<O>(input) {
            Ok(value) => next(value, input),
            Err(failed) => Err(E::of(failed, input)),
        }
    }

    #[doc(hidden)]
    #[inline]
    fn write_bits<O: Order>(&self, output: &mut Writer<'_>) -> Result<(), Failed> {
        output.as_bytes(Self::SIZE, O::ENDIAN, |output| self.write::<O>(output))
    }

    #[doc(hidden)]
    #[inline]
    fn bit_len(&self) -> usize {
        8 * self.wire_len()
    }

    #[doc(hidden)]
    #[inline]
    fn visit_bits<V: Visitor + ?Sized>(&self, field: &'static Field, visitor: &mut V, _: &mut Phase) {
        self.visit(field, visitor);
    }
}

/// A message enum without its id, for a holder that keeps the id elsewhere. Derive it.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a message enum",
    note = "`id_of` and `context` need an enum that derives `Frame` and whose variants hold payloads"
)]
pub trait Choice: Sized {
    /// The type of the ids; `()` if there are none.
    type Id: crate::__private::choice::Id;

    /// What the holder passes to `when` expressions; `()` if nothing.
    type Context;

    /// The bounds on a payload's size.
    const PAYLOAD_SIZE: Size;

    /// The schema, with the size of a payload.
    const PAYLOAD_TYPE: &'static Type;

    /// The id of this message.
    fn id(&self) -> Self::Id;

    /// Reads the payload that `id` and `context` choose.
    #[inline]
    fn read_payload<O: Order>(id: Self::Id, context: Self::Context, input: &mut Reader<'_>) -> Result<Self, Failed> {
        Self::read_then::<O, _, _>(id, context, input, |message, _| Ok(message))
    }

    /// Hands the payload to `next`, which is compiled into the code of each variant. That builds the variant in its
    /// final place, where returning it would copy the whole enum.
    #[doc(hidden)]
    fn read_then<'a, O: Order, T, E: Reported>(
        id: Self::Id,
        context: Self::Context,
        input: &mut Reader<'a>,
        next: impl FnOnce(Self, &mut Reader<'a>) -> Result<T, E>,
    ) -> Result<T, E>;

    /// Reads the payload as the unknown variant, whatever the id.
    fn read_unknown<O: Order>(id: Self::Id, input: &mut Reader<'_>) -> Result<Self, Failed>;

    /// Writes the payload.
    fn write_payload<O: Order>(&self, output: &mut Writer<'_>) -> Result<(), Failed>;

    /// The number of bytes that `write_payload` writes.
    fn payload_len(&self) -> usize;

    /// The rule that is broken if a reader with this `context` would choose another variant. `following` is the
    /// number of bytes after the payload that the reader would count with it.
    fn conflict(&self, context: Self::Context, following: usize) -> Option<&'static str> {
        let _ = (context, following);
        None
    }

    /// Whether this is the unknown variant.
    #[doc(hidden)]
    fn is_unknown(&self) -> bool {
        false
    }

    /// Shows the message to a visitor. `id_len` is the size of an id right before the payload, or 0.
    fn visit_payload<V: Visitor + ?Sized>(&self, field: &'static Field, id_len: usize, visitor: &mut V);

    /// Builds a message from the place where `source` stands.
    fn build_payload(source: &mut dyn Source) -> Result<Self, Failed>;

    /// Whether the payloads are laid out in bits.
    #[doc(hidden)]
    const IN_BITS: bool = false;

    #[doc(hidden)]
    const PAYLOAD_BIT_SIZE: Size = Self::PAYLOAD_SIZE.to_bits();

    /// How the id is written right before the payload, if not as its own type.
    #[doc(hidden)]
    const ID_FORMAT: Option<Format> = None;

    /// The variant for a payload that is too short to hold an id.
    #[doc(hidden)]
    const WITHOUT_ID: Option<fn() -> Self> = None;

    #[doc(hidden)]
    #[inline(always)]
    fn has_id(&self) -> bool {
        true
    }

    #[doc(hidden)]
    #[inline(always)]
    fn payload_bit_len(&self) -> usize {
        8 * self.payload_len()
    }

    /// Writes the payload, unless a reader with this `context` would choose another variant.
    #[doc(hidden)]
    #[inline(always)]
    fn write_with<O: Order>(&self, context: Self::Context, output: &mut Writer<'_>) -> Result<(), Failed> {
        crate::__private::choice::refuse_conflict(self, context, output)?;
        self.write_payload::<O>(output)
    }

    #[doc(hidden)]
    #[inline(always)]
    fn build_with(_: Option<Self::Context>, source: &mut dyn Source) -> Result<Self, Failed> {
        Self::build_payload(source)
    }

    #[doc(hidden)]
    #[inline(always)]
    fn visit_payload_bits<V: Visitor + ?Sized>(
        &self,
        field: &'static Field,
        id_len: usize,
        visitor: &mut V,
        _: &mut Phase,
    ) {
        self.visit_payload(field, id_len, visitor);
    }
}

/// The meaning of a `#[frame(number)]` struct.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is marked `#[frame(number)]` but does not say which number it is",
    note = "implement `gnss_core::wire::Number` for it"
)]
pub trait Number: Sized + PartialEq {
    /// The number, or the float nearest it.
    fn to_f64(&self) -> f64;

    /// The value nearest a float, if the format can hold it.
    fn from_f64(value: f64) -> Option<Self>;
}
