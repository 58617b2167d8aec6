//! Layouts that need values from their holder: a type with a `context`, and the fields of a variant.

use super::choice;
use crate::schema::{Field, Type};
use crate::wire::{Choice, Failed, Order, Phase, Reader, Size, Source, Visitor, Writer};

/// In place of a variant's index: all of the type.
pub const WHOLE: usize = usize::MAX;

/// `Wire`, with a context. Sizes and lengths count bits if `IN_BITS` is set, and otherwise bytes.
#[diagnostic::on_unimplemented(
    message = "`{Self}` takes no context",
    note = "declare one with `#[frame(context = u8)]` or the like on `{Self}`, or remove `context` from this field"
)]
#[allow(clippy::len_without_is_empty, reason = "it is the size on the wire, as in `Wire::wire_len`")]
pub trait Part<const VARIANT: usize>: Sized {
    /// The id that chose the variant; `()` for a whole type.
    type Id;
    type Context;

    const IN_BITS: bool;
    const SIZE: Size;
    const TYPE: &'static Type;

    fn read<O: Order>(id: Self::Id, context: Self::Context, input: &mut Reader<'_>) -> Result<Self, Failed>;

    /// Reads it and goes on with `next`, as in `Wire::read_then`.
    #[inline(always)]
    fn read_then<'a, O: Order, T, E: super::Reported>(
        id: Self::Id,
        context: Self::Context,
        input: &mut Reader<'a>,
        next: impl FnOnce(Self, &mut Reader<'a>) -> Result<T, E>,
    ) -> Result<T, E> {
        match Self::read::<O>(id, context, input) {
            Ok(value) => next(value, input),
            Err(failed) => Err(E::of(failed, input)),
        }
    }

    fn write<O: Order>(&self, context: Self::Context, output: &mut Writer<'_>) -> Result<(), Failed>;
    fn len(&self) -> usize;
    fn visit<V: Visitor + ?Sized>(&self, field: &'static Field, visitor: &mut V, phase: &mut Phase);

    /// There is no context if it comes from a field that only the wire has.
    fn build(id: Self::Id, context: Option<Self::Context>, source: &mut dyn Source) -> Result<Self, Failed>;
}

/// A message enum, with its id right before its payload.
#[diagnostic::do_not_recommend]
impl<T: Choice> Part<WHOLE> for T {
    type Id = ();
    type Context = T::Context;

    const IN_BITS: bool = T::IN_BITS;
    const SIZE: Size = if T::IN_BITS { choice::inline_bit_size::<T>() } else { choice::inline_size::<T>() };
    const TYPE: &'static Type = &choice::inline_type::<T>();

    #[inline(always)]
    fn read<O: Order>((): (), context: T::Context, input: &mut Reader<'_>) -> Result<Self, Failed> {
        choice::read_inline::<T, O>(context, input)
    }

    #[inline(always)]
    fn write<O: Order>(&self, context: T::Context, output: &mut Writer<'_>) -> Result<(), Failed> {
        choice::write_inline::<T, O>(self, context, output)
    }

    #[inline(always)]
    fn len(&self) -> usize {
        if T::IN_BITS { choice::inline_bit_len(self) } else { choice::inline_len(self) }
    }

    #[inline(always)]
    fn visit<V: Visitor + ?Sized>(&self, field: &'static Field, visitor: &mut V, phase: &mut Phase) {
        choice::visit_inline(self, field, visitor, phase);
    }

    #[inline(always)]
    fn build((): (), context: Option<T::Context>, source: &mut dyn Source) -> Result<Self, Failed> {
        T::build_with(context, source)
    }
}

// The functions below are for a holder, whose own layout counts bits if `IN_BITS` is set.

pub const fn size<T: Part<WHOLE>, const IN_BITS: bool>() -> Size {
    match (T::IN_BITS, IN_BITS) {
        (true, false) => T::SIZE.to_bytes(),
        (false, true) => T::SIZE.to_bits(),
        _ => T::SIZE,
    }
}

#[inline(always)]
pub fn read<T: Part<WHOLE, Id = ()>, O: Order, const IN_BITS: bool>(
    context: T::Context,
    input: &mut Reader<'_>,
) -> Result<T, Failed> {
    match (T::IN_BITS, IN_BITS) {
        (true, false) => input.whole_bytes(|input| T::read::<O>((), context, input)),
        (false, true) => input.as_bytes(T::SIZE, O::ENDIAN, |input| T::read::<O>((), context, input)),
        _ => T::read::<O>((), context, input),
    }
}

#[inline(always)]
pub fn read_then<'a, P: Part<WHOLE, Id = ()>, O: Order, const IN_BITS: bool, T, E: super::Reported>(
    context: P::Context,
    input: &mut Reader<'a>,
    next: impl FnOnce(P, &mut Reader<'a>) -> Result<T, E>,
) -> Result<T, E> {
    if const { P::IN_BITS == IN_BITS && choice::is_costly_to_copy::<P>() } {
        return P::read_then::<O, T, E>((), context, input, next);
    }
    match read::<P, O, IN_BITS>(context, input) {
        Ok(value) => next(value, input),
        Err(failed) => Err(E::of(failed, input)),
    }
}

#[inline(always)]
pub fn write<T: Part<WHOLE>, O: Order, const IN_BITS: bool>(
    value: &T,
    context: T::Context,
    output: &mut Writer<'_>,
) -> Result<(), Failed> {
    match (T::IN_BITS, IN_BITS) {
        (true, false) => output.whole_bytes(|output| value.write::<O>(context, output)),
        (false, true) => output.as_bytes(T::SIZE, O::ENDIAN, |output| value.write::<O>(context, output)),
        _ => value.write::<O>(context, output),
    }
}

#[inline(always)]
pub fn len<T: Part<WHOLE>, const IN_BITS: bool>(value: &T) -> usize {
    match (T::IN_BITS, IN_BITS) {
        (true, false) => bytes_for(value.len()),
        (false, true) => 8 * value.len(),
        _ => value.len(),
    }
}

/// The bytes that hold `bits`. `div_ceil` links a panic wherever it is not inlined.
#[inline(always)]
pub const fn bytes_for(bits: usize) -> usize {
    bits.saturating_add(7) / 8
}

/// Where a type's own bit order is not its holder's, the two cannot share a byte.
#[inline(always)]
pub fn read_ordered<'a, T, Own: Order, Holder: Order>(
    input: &mut Reader<'a>,
    read: impl FnOnce(&mut Reader<'a>) -> Result<T, Failed>,
) -> Result<T, Failed> {
    let differs = orders_differ::<Own, Holder>();
    if differs {
        input.require_byte_edge()?;
    }
    let value = read(input)?;
    if differs {
        input.require_byte_edge()?;
    }
    Ok(value)
}

/// Whether a type's own bit order is not its holder's.
#[inline(always)]
pub fn orders_differ<Own: Order, Holder: Order>() -> bool {
    Own::ENDIAN != Holder::ENDIAN
}

/// `next`, after a check that the input stands on a byte edge, if that `is_needed`.
#[inline(always)]
pub fn on_byte_edge<'a, V, T, E: super::Reported>(
    is_needed: bool,
    next: impl FnOnce(V, &mut Reader<'a>) -> Result<T, E>,
) -> impl FnOnce(V, &mut Reader<'a>) -> Result<T, E> {
    #[inline(always)]
    move |value, input| {
        if is_needed && let Err(failed) = input.require_byte_edge() {
            return Err(E::of(failed, input));
        }
        next(value, input)
    }
}

#[inline(always)]
pub fn write_ordered<'a, Own: Order, Holder: Order>(
    output: &mut Writer<'a>,
    write: impl FnOnce(&mut Writer<'a>) -> Result<(), Failed>,
) -> Result<(), Failed> {
    let differs = orders_differ::<Own, Holder>();
    if differs {
        output.require_byte_edge()?;
    }
    write(output)?;
    if differs { output.require_byte_edge() } else { Ok(()) }
}
