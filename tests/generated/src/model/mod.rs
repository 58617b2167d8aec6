//! What a declaration means, a bit at a time. It shares no code with the derive or the core.
//!
//! A layout is a list of bits in the order in which it reads them. A layout of bytes has each byte's most significant
//! bit first. The encoder writes what it is given; whether that is sound is for the decoder to say.

mod decode;
mod encode;
mod framing;
pub mod numbers;

use crate::declaration::{Body, Declaration, Field, Framing, Order};
use crate::value::Value;

/// What a value inherits from its holder.
#[derive(Clone, Copy)]
struct Layout {
    in_bits: bool,
    order: Order,
}

impl Layout {
    const BYTES: Self = Self { in_bits: false, order: Order { big: true, high_word_first: None } };

    /// The same bytes as a layout of bytes has them, or the other way round.
    fn turned(self, bits: &[bool]) -> Vec<bool> {
        let turn = |byte: &[bool]| {
            if self.in_bits && !self.order.big { byte.iter().rev().copied().collect() } else { byte.to_vec() }
        };
        bits.chunks_exact(8).flat_map(turn).collect()
    }

    /// The bits in its unit.
    fn unit(self) -> usize {
        if self.in_bits { 1 } else { 8 }
    }
}

fn to_bits(bytes: &[u8]) -> Vec<bool> {
    bytes.iter().flat_map(|byte| (0..8).rev().map(move |bit| byte >> bit & 1 == 1)).collect()
}

fn to_bytes(bits: &[bool]) -> Vec<u8> {
    bits.chunks_exact(8).map(|byte| byte.iter().fold(0, |value, &bit| value << 1 | u8::from(bit))).collect()
}

/// An envelope's stuffing, with the sizes of the sync bytes and the trailer that it leaves as they are.
fn stuffing(declaration: &Declaration) -> Option<(Framing, usize, usize)> {
    let Body::Struct { fields, framing: Some(framing) } = &declaration.body else { return None };
    let len = |field: Option<&Field>| if let Some(Field::Marker(bytes)) = field { bytes.len() } else { 0 };
    (*framing != Framing::Plain).then(|| (*framing, len(fields.first()), len(fields.last())))
}

/// `None` if a number does not fit, or the bits do not fill bytes.
pub fn encode(declaration: &Declaration, value: &Value) -> Option<Vec<u8>> {
    let mut bits = Vec::new();
    encode::declared(declaration, value, true, Layout::BYTES, &mut bits)?;
    let bytes = to_bytes(&bits);
    let Some((framing, sync, trailer)) = stuffing(declaration) else { return Some(bytes) };
    let end = bytes.len() - trailer;
    Some([&bytes[..sync], &framing::stuffed(framing, &bytes[sync..end]), &bytes[end..]].concat())
}

/// The value that fills `bytes`.
pub fn decode(declaration: &Declaration, bytes: &[u8]) -> Option<Value> {
    let mut bytes = bytes.to_vec();
    if let Some((framing, sync, trailer)) = stuffing(declaration) {
        let end = bytes.len().checked_sub(trailer)?;
        bytes = [bytes.get(..sync)?, &framing::unstuffed(framing, bytes.get(sync..end)?)?, &bytes[end..]].concat();
    }
    decode::whole(declaration, &to_bits(&bytes), stuffing(declaration).is_some())
}
