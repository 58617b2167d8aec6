//! Message enums and their ids.

use super::Reported;
use crate::schema::{Field, Type};
use crate::wire::{Choice, Failed, Group, Order, Reader, Size, Source, Value, Visitor, Wire, Writer};
use crate::{ErrorKind, Text};

#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be a message id",
    note = "use an unsigned integer or `Text<N>`"
)]
pub trait Id: Wire {
    /// The bytes that it takes right before a payload.
    const LEN: usize = match Self::SIZE.max() {
        Some(max) => max,
        None => 0,
    };

    fn value(&self) -> Value<'_>;
}

macro_rules! id {
    ($($ty:ty)*) => {$(
        impl Id for $ty {
            #[inline]
            fn value(&self) -> Value<'_> {
                Value::Unsigned((*self).into())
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

/// One variant's part of `read_then`. A function for each keeps the compiler's work and the stack small.
#[inline(never)]
pub fn read_variant<'a, P: Wire, O: Order, M, T, E: Reported>(
    input: &mut Reader<'a>,
    variant: impl FnOnce(P) -> M,
    next: impl FnOnce(M, &mut Reader<'a>) -> Result<T, E>,
) -> Result<T, E> {
    match P::read::<O>(input) {
        Ok(payload) => next(variant(payload), input),
        Err(failed) => Err(E::of(failed, input)),
    }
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

pub const fn inline_size<T: Choice>() -> Size {
    Size::fixed(T::Id::LEN).then(T::PAYLOAD_SIZE)
}

pub const fn inline_type<T: Choice>() -> Type {
    Type { size: inline_size::<T>(), ..*T::PAYLOAD_TYPE }
}

#[inline(always)]
pub fn read_inline<T: Choice, O: Order>(context: T::Context, input: &mut Reader<'_>) -> Result<T, Failed> {
    let id = input.exactly(T::Id::LEN, T::Id::read::<O>)?;
    T::read_payload::<O>(id, context, input)
}

#[inline(always)]
pub fn write_inline<T: Choice, O: Order>(message: &T, output: &mut Writer<'_>) -> Result<(), Failed> {
    super::sequence::write_exactly(output, T::Id::LEN, |output| message.id().write::<O>(output))?;
    message.write_payload::<O>(output)
}

#[inline(always)]
pub fn inline_len<T: Choice>(message: &T) -> usize {
    T::Id::LEN + message.payload_len()
}

#[inline(always)]
pub fn visit_inline<T: Choice, V: Visitor + ?Sized>(message: &T, field: &'static Field, visitor: &mut V) {
    message.visit_payload(field, T::Id::LEN, visitor);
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
        let group = Group::Variant { variant, id: id.value(), id_len };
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
