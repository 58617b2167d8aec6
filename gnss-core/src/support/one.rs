//! One type of payload of a message enum, read and written without the enum.
//!
//! A failure here need give no reason, since the callers return an `Option`.

use core::marker::PhantomData;

use super::choice::{self, Id};
use super::part::bytes_for;
use crate::wire::{Choice, Failed, Order, Reader, Wire, Writer};

/// A message enum with one or more variants whose whole payload is an `M`.
#[diagnostic::on_unimplemented(
    message = "no variant of `{Self}` holds a `{M}`",
    note = "name the type that a variant holds; `gnss_core::stream::Carries` has the limits"
)]
pub trait Holds<M>: Choice {
    /// [`Sole`] wherever that will do, which leaves the derive one line to write for most variants.
    type Codec: Codec<Self, M>;
}

/// The variants of `C` that hold an `M`.
pub trait Codec<C: Choice, M> {
    fn first_id() -> C::Id;

    /// Fails where `Choice::read_payload` would choose another variant.
    fn read<O: Order>(id: C::Id, context: C::Context, input: &mut Reader<'_>) -> Result<M, Failed>;

    /// Fails where a reader would choose another variant.
    fn write<O: Order>(payload: &M, id: C::Id, context: C::Context, output: &mut Writer<'_>) -> Result<(), Failed>;

    /// In bits, with any sub-id.
    fn bit_len(payload: &M, id: C::Id) -> usize;
}

/// The only variant that holds its type, which a numeric id and perhaps a sub-id are enough to choose.
pub struct Sole<Own, const ID: u64, const SUB_ID: u16 = NO_SUB_ID>(PhantomData<Own>);

const NO_SUB_ID: u16 = u16::MAX;

/// The byte order of an enum, which is `()` if it takes its holder's.
pub trait OwnOrder {
    type Or<Holder: Order>: Order;
}

impl OwnOrder for () {
    type Or<Holder: Order> = Holder;
}

impl<Own: Order> OwnOrder for Own {
    type Or<Holder: Order> = Own;
}

impl<C: Choice, M: Wire, Own: OwnOrder, const ID: u64, const SUB_ID: u16> Codec<C, M> for Sole<Own, ID, SUB_ID> {
    #[inline(always)]
    fn first_id() -> C::Id {
        C::Id::from_number(ID).unwrap_or_default()
    }

    #[inline(always)]
    fn read<O: Order>(id: C::Id, _: C::Context, input: &mut Reader<'_>) -> Result<M, Failed> {
        if id.number() != ID || (SUB_ID != NO_SUB_ID && input.take(1)? != [SUB_ID as u8]) {
            return Err(Failed);
        }
        if const { C::IN_BITS } { M::read_bits::<Own::Or<O>>(input) } else { M::read::<Own::Or<O>>(input) }
    }

    #[inline(always)]
    fn write<O: Order>(payload: &M, id: C::Id, _: C::Context, output: &mut Writer<'_>) -> Result<(), Failed> {
        if id.number() != ID {
            return Err(Failed);
        }
        if SUB_ID != NO_SUB_ID {
            output.put(&[SUB_ID as u8])?;
        }
        if const { C::IN_BITS } {
            choice::write_variant_bits::<M, Own::Or<O>>(payload, output)
        } else {
            choice::write_variant::<M, Own::Or<O>>(payload, output)
        }
    }

    #[inline(always)]
    fn bit_len(payload: &M, _: C::Id) -> usize {
        let own = if const { C::IN_BITS } { payload.bit_len() } else { 8 * payload.wire_len() };
        own + if SUB_ID == NO_SUB_ID { 0 } else { 8 }
    }
}

// The functions below are for an envelope.

#[inline(always)]
pub fn first_id<C: Holds<M>, M>() -> C::Id {
    C::Codec::first_id()
}

/// `id` is `None` where it is right before the payload.
#[inline(always)]
pub fn read<C: Holds<M>, M, O: Order>(
    id: Option<C::Id>,
    context: C::Context,
    input: &mut Reader<'_>,
) -> Result<(C::Id, M), Failed> {
    let id = match id {
        Some(id) => id,
        None => choice::read_id::<C, O>(input)?,
    };
    Ok((id.clone(), C::Codec::read::<O>(id, context, input)?))
}

/// `IS_INLINE` says that the id is right before the payload.
#[inline(always)]
pub fn write<C: Holds<M>, M, O: Order, const IS_INLINE: bool>(
    payload: &M,
    id: &C::Id,
    context: C::Context,
    output: &mut Writer<'_>,
) -> Result<(), Failed> {
    if IS_INLINE {
        let following = output.take_following();
        choice::write_id::<C, O>(id, output)?;
        output.set_following(following);
    }
    C::Codec::write::<O>(payload, id.clone(), context, output)
}

/// What `write` writes, in bits if `IN_BITS` is set, and otherwise in bytes.
#[inline(always)]
pub fn len<C: Holds<M>, M, const IS_INLINE: bool, const IN_BITS: bool>(payload: &M, id: &C::Id) -> usize {
    let id_len = if IS_INLINE { choice::bit_len_of_id::<C>(|| id.number()) } else { 0 };
    let bits = id_len + C::Codec::bit_len(payload, id.clone());
    if IN_BITS { bits } else { bytes_for(bits) }
}
