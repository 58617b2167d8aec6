//! Fuzz targets for any `Frame`, in a line each. The checks here panic when a property fails, as a fuzzer expects.
//!
//! ```ignore
//! fuzz_target!(|bytes: &[u8]| check_bytes::<Packet>(bytes));
//! fuzz_target!(|input: &[u8]| wrap::<Packet>(input).iter().for_each(|frame| check_bytes::<Packet>(frame)));
//! fuzz_target!(|packet: Valid<Packet>| check_value(&packet.0));
//! fuzz_target!(|stream: Stream<Packet>| stream.check());
//! ```

mod message;
mod source;
mod stream;

use core::fmt::Debug;
use std::string::ToString;
use std::vec::Vec;

pub use arbitrary;
use arbitrary::{Arbitrary, Unstructured};
pub use message::check_message;
pub use stream::Stream;

use crate::schema::{Field, Role, Variant};
use crate::wire::{Group, Value, Visitor, walk};
use crate::{Envelope, Frame};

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

/// The number of bytes before the payload in the input of [`wrap`].
pub const WRAP_HEADER_LEN: usize = 32;

/// Puts a fuzzer's bytes in a frame whose lengths and checksums hold, which blind mutation would never manage.
///
/// The first two bytes, little-endian, pick the id by its place in [`messages`]. Those up to [`WRAP_HEADER_LEN`] fill
/// the header, and the rest is the payload, as it is. There is no frame if the envelope cannot hold that.
pub fn wrap<P: Envelope>(input: &[u8]) -> Option<Vec<u8>> {
    let ([low, high, header @ ..], payload) = input.split_first_chunk::<WRAP_HEADER_LEN>()?;
    let mut header = Unstructured::new(header);
    let mut source = source::Random::new(&mut header).with_payload(u16::from_le_bytes([*low, *high]).into(), payload);
    P::build(&mut source).ok()?.encode_to_vec().ok()
}

/// The messages of an envelope: the variants of the field that its `id_of` names.
pub fn messages<P: Envelope>() -> &'static [Variant] {
    P::SCHEMA.fields().iter().find(|field| field.role == Role::Message).map_or(&[], |field| field.ty.variants())
}

/// The name of the packet's variant among [`messages`], to see which of them a corpus reaches.
pub fn message_name<P: Envelope>(packet: &P) -> Option<&'static str> {
    outline(packet).message
}

/// Whatever decodes from the start of `bytes` encodes to the same bytes, and an error points into them.
pub fn check_bytes<T: Frame + Debug>(bytes: &[u8]) {
    match T::decode_prefix(bytes) {
        // What was left over may have had a say in the value, and is not there when that is encoded alone.
        Ok((_, len)) if len < bytes.len() && T::SIZE.peeks() => check_bytes::<T>(&bytes[..len]),
        Ok((value, len)) => {
            assert_eq!(encoded(&value), bytes[..len], "{value:?} does not encode to the bytes that it came from")
        }
        Err(error) => {
            let text = error.to_string();
            assert!(error.offset() <= bytes.len(), "the error lies past the end of {bytes:02x?}: {text}");
        }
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
    // A buffer that is used again is not blank, so every byte has to be written.
    let mut again: Vec<u8> = bytes.iter().map(|byte| !byte).collect();
    let len = value.encode(&mut again);
    assert_eq!(again, bytes, "what the buffer held shows through {value:?}");
    if let [_, short @ ..] = &mut again[..] {
        assert!(value.encode(short).is_err(), "{value:?} encodes to a buffer that is too short");
    }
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
    resized_by: isize,
    choices: Vec<&'static str>,
    message: Option<&'static str>,
    has_extra: bool,
}

fn outline<T: Frame>(value: &T) -> Outline {
    let mut outline = Outline::default();
    walk(value, &mut outline as &mut dyn Visitor);
    outline.len = outline.len.saturating_add_signed(outline.resized_by);
    outline
}

impl Visitor for Outline {
    fn value(&mut self, field: &'static Field, value: Value<'_>, len: usize) {
        self.len += len;
        self.has_extra |= field.role == Role::Extra && len > 0;
        self.choices.extend(matches!(value, Value::Absent).then_some(field.name));
    }

    fn resized(&mut self, lens: &dyn Fn() -> (usize, usize)) {
        let (visited, on_the_wire) = lens();
        self.resized_by += on_the_wire as isize - visited as isize;
    }

    fn enter(&mut self, field: &'static Field, group: Group<'_>) {
        if let Group::Variant { variant, id_len, .. } = group {
            self.len += id_len;
            self.choices.push(variant.payload.name);
            self.message = self.message.or((field.role == Role::Message).then_some(variant.payload.name));
        }
    }

    fn leave(&mut self, _: &'static Field, _: Group<'_>) {}
}
