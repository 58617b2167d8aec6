//! Message enums and their ids.

use super::Reported;
use super::part::bytes_for;
use crate::schema::{Field, Type};
use crate::wire::{Choice, Failed, Group, Order, Phase, Reader, Size, Source, Value, Visitor, Wire, Writer};
use crate::{ErrorKind, Text};

#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be a message id",
    note = "use an unsigned integer or `Text<N>`"
)]
pub trait Id: Wire + Clone + Default {
    /// The bytes that it takes right before a payload.
    const LEN: usize = match Self::SIZE.max() {
        Some(max) => max,
        None => 0,
    };

    fn value(&self) -> Value<'_>;

    /// The id as a number, for an enum with a `wire`, whose ids are numbers.
    fn number(&self) -> u64 {
        0
    }

    fn from_number(_: u64) -> Option<Self> {
        None
    }
}

macro_rules! id {
    ($($ty:ty)*) => {$(
        impl Id for $ty {
            #[inline]
            fn value(&self) -> Value<'_> {
                Value::Unsigned((*self).into())
            }

            #[inline]
            fn number(&self) -> u64 {
                (*self).into()
            }

            #[inline]
            fn from_number(number: u64) -> Option<Self> {
                number.try_into().ok()
            }
        }
    )*};
}

id!(u8 u16 u32 u64);

impl Id for () {
    fn value(&self) -> Value<'_> {
        Value::Absent
    }
}

impl<const N: usize> Id for Text<N> {
    fn value(&self) -> Value<'_> {
        Value::Text { text: self.as_bytes(), wire: self.as_bytes() }
    }
}

pub fn text_id<const N: usize>(id: &[u8]) -> Text<N> {
    Text::new(id).unwrap_or_default()
}

#[cold]
pub fn no_layout(id: &impl Id) -> ErrorKind {
    match id.value() {
        Value::Unsigned(id) => ErrorKind::UnknownValue(id as i64),
        _ => ErrorKind::Invalid("no layout fits"),
    }
}

/// Whether a payload is worth reading straight into its packet, which compiles its reader once for each kind of packet.
pub(crate) const fn is_costly_to_copy<P>() -> bool {
    size_of::<P>() > 128 && !cfg!(debug_assertions)
}

/// One variant's part of `read_then`. A function for each keeps the compiler's work and the stack small.
#[inline(never)]
pub fn read_variant<'a, P: Wire, O: Order, M, T, E: Reported>(
    input: &mut Reader<'a>,
    variant: impl FnOnce(P) -> M,
    next: impl FnOnce(M, &mut Reader<'a>) -> Result<T, E>,
) -> Result<T, E> {
    if const { is_costly_to_copy::<P>() } {
        return P::read_then::<O, T, E>(
            input,
            #[inline(always)]
            move |payload, input| next(variant(payload), input),
        );
    }
    match P::read::<O>(input) {
        Ok(payload) => next(variant(payload), input),
        Err(failed) => Err(E::of(failed, input)),
    }
}

/// The same, for the payload of a bit layout.
#[inline(never)]
pub fn read_variant_bits<'a, P: Wire, O: Order, M, T, E: Reported>(
    input: &mut Reader<'a>,
    variant: impl FnOnce(P) -> M,
    next: impl FnOnce(M, &mut Reader<'a>) -> Result<T, E>,
) -> Result<T, E> {
    if const { is_costly_to_copy::<P>() } {
        return P::read_bits_then::<O, T, E>(
            input,
            #[inline(always)]
            move |payload, input| next(variant(payload), input),
        );
    }
    match P::read_bits::<O>(input) {
        Ok(payload) => next(variant(payload), input),
        Err(failed) => Err(E::of(failed, input)),
    }
}

/// The same, for a variant that is more than a payload of bytes.
#[inline(never)]
pub fn read_variant_with<'a, M, T, E: Reported>(
    input: &mut Reader<'a>,
    read: impl FnOnce(&mut Reader<'a>) -> Result<M, Failed>,
    next: impl FnOnce(M, &mut Reader<'a>) -> Result<T, E>,
) -> Result<T, E> {
    match read(input) {
        Ok(message) => next(message, input),
        Err(failed) => Err(E::of(failed, input)),
    }
}

/// Whether the layout of an `exact` variant reads all of a payload.
#[inline]
pub fn reads_exactly<P: Wire, O: Order>(payload: &[u8]) -> bool {
    Reader::quietly(payload, |input| P::read::<O>(input).is_ok() && input.remaining() == 0)
}

/// Writes a variant's payload. What follows it is news only to a payload that peeks.
#[inline(always)]
pub fn write_variant<P: Wire, O: Order>(payload: &P, output: &mut Writer<'_>) -> Result<(), Failed> {
    if !P::SIZE.peeks() {
        output.set_following(0);
    }
    payload.write::<O>(output)
}

/// The same, for one of many variants. With no variant's code in it, the `match` has no registers to save.
#[cfg_attr(not(target_os = "none"), inline(never))]
#[cfg_attr(target_os = "none", inline(always))]
pub fn write_variant_apart<P: Wire, O: Order>(payload: &P, output: &mut Writer<'_>) -> Result<(), Failed> {
    write_variant::<P, O>(payload, output)
}

#[inline(always)]
pub fn write_variant_bits<P: Wire, O: Order>(payload: &P, output: &mut Writer<'_>) -> Result<(), Failed> {
    if !P::BIT_SIZE.peeks() {
        output.set_following(0);
    }
    payload.write_bits::<O>(output)
}

#[inline(always)]
pub fn refuse_conflict<M: Choice>(message: &M, context: M::Context, output: &mut Writer<'_>) -> Result<(), Failed> {
    // A guard's `len` counts whole bytes, to which the payload's last bits may add one.
    let spare_bits = if M::IN_BITS { message.payload_bit_len() % 8 } else { 0 };
    match message.conflict(context, output.following().saturating_add(spare_bits) / 8) {
        Some(rule) => Err(output.fail(ErrorKind::Invalid(rule))),
        None => Ok(()),
    }
}

/// Whether a payload whose id is elsewhere starts or ends where a layout of bytes meets one of bits.
#[inline(always)]
pub fn changes_unit<M: Choice>(holder_in_bits: bool) -> bool {
    M::IN_BITS != holder_in_bits
}

/// Reads an envelope's message, and goes on with `next`. On bare metal, flash matters more than a copy.
#[inline(always)]
pub fn read_message<'a, M: Choice, O: Order, const OPAQUE: bool, T, E: Reported>(
    id: M::Id,
    context: M::Context,
    input: &mut Reader<'a>,
    next: impl FnOnce(M, &mut Reader<'a>) -> Result<T, E>,
) -> Result<T, E> {
    let message = if OPAQUE {
        M::read_unknown::<O>(id, input)
    } else if cfg!(target_os = "none") {
        M::read_payload::<O>(id, context, input)
    } else {
        return M::read_then::<O, T, E>(id, context, input, next);
    };
    match message {
        Ok(message) => next(message, input),
        Err(failed) => Err(E::of(failed, input)),
    }
}

/// The same, for a message with its id right before its payload.
#[inline(always)]
pub fn read_inline_message<'a, M: Choice, O: Order, const OPAQUE: bool, T, E: Reported>(
    context: M::Context,
    input: &mut Reader<'a>,
    next: impl FnOnce(M, &mut Reader<'a>) -> Result<T, E>,
) -> Result<T, E> {
    if let Some(without_id) = M::WITHOUT_ID.filter(|_| input.remaining_bits() < id_bit_size::<M>().min()) {
        return read_variant_with(input, |_| Ok(without_id()), next);
    }
    match read_id::<M, O>(input) {
        Ok(id) => read_message::<M, O, OPAQUE, T, E>(id, context, input, next),
        Err(failed) => Err(E::of(failed, input)),
    }
}

const fn id_bit_size<T: Choice>() -> Size {
    match T::ID_FORMAT {
        Some(format) => format.bit_size(),
        None => Size::fixed(8 * T::Id::LEN),
    }
}

#[inline(always)]
fn id_bit_len<T: Choice>(message: &T) -> usize {
    if message.has_id() { bit_len_of_id::<T>(|| message.id().number()) } else { 0 }
}

#[inline(always)]
pub(super) fn bit_len_of_id<T: Choice>(number: impl FnOnce() -> u64) -> usize {
    match T::ID_FORMAT {
        Some(format) => super::coded::bit_len(number(), format),
        None => 8 * T::Id::LEN,
    }
}

pub const fn inline_bit_size<T: Choice>() -> Size {
    let size = id_bit_size::<T>().then(T::PAYLOAD_BIT_SIZE);
    if T::WITHOUT_ID.is_some() { size.or(Size::fixed(0)).open_ended() } else { size }
}

pub const fn inline_size<T: Choice>() -> Size {
    inline_bit_size::<T>().to_bytes()
}

pub const fn inline_type<T: Choice>() -> Type {
    if T::IN_BITS { T::PAYLOAD_TYPE.in_bits(inline_bit_size::<T>()) } else { T::PAYLOAD_TYPE.sized(inline_size::<T>()) }
}

#[inline(always)]
pub(super) fn read_id<T: Choice, O: Order>(input: &mut Reader<'_>) -> Result<T::Id, Failed> {
    let number = match T::ID_FORMAT {
        Some(format) if T::IN_BITS => super::coded::read::<u64, O, true>(format, input)?,
        Some(format) => super::coded::read::<u64, O, false>(format, input)?,
        None if T::IN_BITS => {
            return input
                .as_bytes(Size::fixed(T::Id::LEN), O::ENDIAN, |input| input.exactly(T::Id::LEN, T::Id::read::<O>));
        }
        None => return input.exactly(T::Id::LEN, T::Id::read::<O>),
    };
    T::Id::from_number(number).ok_or_else(|| input.fail(ErrorKind::UnknownValue(number as i64)))
}

#[inline(always)]
pub(super) fn write_id<T: Choice, O: Order>(id: &T::Id, output: &mut Writer<'_>) -> Result<(), Failed> {
    let as_itself =
        |output: &mut Writer<'_>| super::sequence::write_exactly(output, T::Id::LEN, |output| id.write::<O>(output));
    match T::ID_FORMAT {
        Some(format) if T::IN_BITS => super::coded::write::<u64, O, true>(id.number(), format, output),
        Some(format) => super::coded::write::<u64, O, false>(id.number(), format, output),
        None if T::IN_BITS => output.as_bytes(Size::fixed(T::Id::LEN), O::ENDIAN, as_itself),
        None => as_itself(output),
    }
}

#[inline(always)]
pub fn read_inline<T: Choice, O: Order>(context: T::Context, input: &mut Reader<'_>) -> Result<T, Failed> {
    if let Some(without_id) = T::WITHOUT_ID.filter(|_| input.remaining_bits() < id_bit_size::<T>().min()) {
        return Ok(without_id());
    }
    let id = read_id::<T, O>(input)?;
    T::read_payload::<O>(id, context, input)
}

#[inline(always)]
pub fn write_inline<T: Choice, O: Order>(
    message: &T,
    context: T::Context,
    output: &mut Writer<'_>,
) -> Result<(), Failed> {
    if !message.has_id() {
        return output.require_end(id_bit_size::<T>().min());
    }
    let following = output.take_following();
    write_id::<T, O>(&message.id(), output)?;
    output.set_following(following);
    message.write_with::<O>(context, output)
}

#[inline(always)]
pub fn inline_bit_len<T: Choice>(message: &T) -> usize {
    id_bit_len(message) + message.payload_bit_len()
}

#[inline(always)]
pub fn inline_len<T: Choice>(message: &T) -> usize {
    if T::IN_BITS { bytes_for(inline_bit_len(message)) } else { id_bit_len(message) / 8 + message.payload_len() }
}

#[inline(always)]
pub fn visit_inline<T: Choice, V: Visitor + ?Sized>(
    message: &T,
    field: &'static Field,
    visitor: &mut V,
    phase: &mut Phase,
) {
    let bits = id_bit_len(message);
    if T::IN_BITS {
        visitor.id_bits(bits);
    }
    message.visit_payload_bits(field, phase.advance(bits), visitor, phase);
}

/// Visits variant `index`, with `payload` for what is inside it.
#[inline(always)]
pub fn visit<T: Choice, V: Visitor + ?Sized>(
    message: &T,
    index: usize,
    field: &'static Field,
    id_len: usize,
    visitor: &mut V,
    payload: impl FnOnce(&'static Field, &mut V),
) {
    if let Some(variant) = T::PAYLOAD_TYPE.variants().get(index) {
        let id = message.id();
        let id = if message.has_id() { id.value() } else { Value::Absent };
        let group = Group::Variant { variant, id, id_len: id_len + usize::from(variant.sub_id().is_some()) };
        visitor.enter(field, group);
        payload(&variant.payload, visitor);
        visitor.leave(field, group);
    }
}

pub fn build_id<T: Wire>(source: &mut dyn Source) -> Result<T, Failed> {
    source.id()?;
    let id = T::build(source)?;
    source.leave();
    Ok(id)
}
