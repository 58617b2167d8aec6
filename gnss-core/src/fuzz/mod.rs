//! Fuzz targets for any `Frame`, in a line each. The checks here panic when a property fails, as a fuzzer expects.
//!
//! ```ignore
//! fuzz_target!(|bytes: &[u8]| gnss_core::fuzz::check_bytes::<Packet>(bytes));
//! fuzz_target!(|packet: Valid<Packet>| gnss_core::fuzz::check_value(&packet.0));
//! fuzz_target!(|stream: Stream<Packet>| stream.check());
//! ```

mod source;
mod stream;

use core::fmt::Debug;
use std::vec::Vec;

pub use arbitrary;
use arbitrary::{Arbitrary, Unstructured};
pub use stream::Stream;

use crate::Frame;
use crate::schema::Field;
use crate::wire::{Group, Value, Visitor, walk};

/// An arbitrary value that fits the wire: it encodes, and a reader chooses the same layout for it.
///
/// It has no NaN, which equals nothing, and no `extra` bytes; [`check_bytes`] covers those.
#[derive(Clone, Debug)]
pub struct Valid<T>(pub T);

impl<'a, T: Frame> Arbitrary<'a> for Valid<T> {
    fn arbitrary(input: &mut Unstructured<'a>) -> arbitrary::Result<Self> {
        const TRIES: usize = 8;
        for _ in 0..TRIES {
            let mut source = source::Random::new(input);
            let Ok(value) = T::build(&mut source) else { continue };
            let Ok(bytes) = value.encode_to_vec() else { continue };
            // Only here is the decoder asked: a guard on a length is nothing that the schema can tell us how to meet.
            if !source.met_a_guard
                || T::decode(&bytes).is_ok_and(|read| outline(&read).choices == outline(&value).choices)
            {
                return Ok(Self(value));
            }
        }
        Err(arbitrary::Error::IncorrectFormat)
    }
}

/// Whatever decodes from the start of `bytes` encodes to the same bytes.
pub fn check_bytes<T: Frame + Debug>(bytes: &[u8]) {
    if let Ok((value, len)) = T::decode_prefix(bytes) {
        assert_eq!(encoded(&value), bytes[..len], "{value:?} does not encode to the bytes that it came from");
    }
}

/// The value encodes, and decodes to itself.
pub fn check_value<T: Frame + Debug + PartialEq>(value: &T) {
    let bytes = encoded(value);
    assert_eq!(T::decode(&bytes).as_ref(), Ok(value), "{bytes:02x?} does not decode to the value that it came from");
}

/// Also checks every account of the size against the bytes.
fn encoded<T: Frame + Debug>(value: &T) -> Vec<u8> {
    let bytes = value.encode_to_vec().unwrap_or_else(|error| panic!("{value:?} does not encode: {error}"));
    let len = value.encode(&mut bytes.clone());
    assert_eq!((len, outline(value).len), (Ok(bytes.len()), bytes.len()), "the sizes of {value:?} disagree");
    assert!(
        (T::MIN_LEN..=T::MAX_LEN.unwrap_or(usize::MAX)).contains(&bytes.len()),
        "{value:?} is outside its size bounds"
    );
    bytes
}

/// A value's size, and the variants and absent fields that decide its layout.
#[derive(Default)]
struct Outline {
    len: usize,
    choices: Vec<&'static str>,
}

fn outline<T: Frame>(value: &T) -> Outline {
    let mut outline = Outline::default();
    walk(value, &mut outline as &mut dyn Visitor);
    outline
}

impl Visitor for Outline {
    fn value(&mut self, field: &'static Field, value: Value<'_>, len: usize) {
        self.len += len;
        self.choices.extend(matches!(value, Value::Absent).then_some(field.name));
    }

    fn enter(&mut self, _: &'static Field, group: Group<'_>) {
        if let Group::Variant { variant, id_len, .. } = group {
            self.len += id_len;
            self.choices.push(variant.payload.name);
        }
    }

    fn leave(&mut self, _: &'static Field, _: Group<'_>) {}
}
