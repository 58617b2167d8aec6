//! Reads text from serde: a string is the text, and bytes are the wire form.

use core::fmt;

use serde::de::{self, Deserialize as _, Deserializer, SeqAccess};

use crate::wire::{Big, Reader, Wire};
use crate::{Bytes, Error};

struct TextVisitor<T, const N: usize>(fn(&[u8]) -> Result<T, Error>);

impl<'de, T: Wire, const N: usize> de::Visitor<'de> for TextVisitor<T, N> {
    type Value = T;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "a string, or up to {N} wire bytes")
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<T, E> {
        self.0(text.as_bytes()).map_err(|error| E::custom(error.kind()))
    }

    fn visit_bytes<E: de::Error>(self, bytes: &[u8]) -> Result<T, E> {
        Reader::run(bytes, |input| input.exactly(bytes.len(), T::read::<Big>)).map_err(|error| E::custom(error.kind()))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, items: A) -> Result<T, A::Error> {
        self.visit_bytes(&Bytes::<N>::deserialize(de::value::SeqAccessDeserializer::new(items))?)
    }
}

pub(super) fn deserialize<'de, D: Deserializer<'de>, T: Wire, const N: usize>(
    deserializer: D,
    from_text: fn(&[u8]) -> Result<T, Error>,
) -> Result<T, D::Error> {
    let visitor = TextVisitor::<T, N>(from_text);
    if deserializer.is_human_readable() {
        deserializer.deserialize_any(visitor)
    } else {
        deserializer.deserialize_bytes(visitor)
    }
}
