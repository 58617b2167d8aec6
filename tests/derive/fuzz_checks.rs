//! The checks of `gnss::fuzz` fail where a type breaks a promise, and `wrap` makes the frame that its input names.

use std::panic::{UnwindSafe, catch_unwind};

use gnss::fuzz::{WRAP_HEADER_LEN, check_bytes, check_message, check_value, message_name, wrap};
use gnss::schema::{Field, Type};
use gnss::wire::{Failed, Order, Reader, Size, Source, Visitor, Wire, Writer};
use gnss::{Auto, Bytes, Envelope, Frame, Text};

use crate::bytes;

/// A byte that loses its top bit when it is read.
#[derive(Debug, PartialEq)]
struct Lossy(u8);

impl Wire for Lossy {
    const SIZE: Size = u8::SIZE;
    const TYPE: &'static Type = u8::TYPE;

    fn read<O: Order>(input: &mut Reader<'_>) -> Result<Self, Failed> {
        u8::read::<O>(input).map(|byte| Self(byte & 0x7f))
    }

    fn write<O: Order>(&self, output: &mut Writer<'_>) -> Result<(), Failed> {
        self.0.write::<O>(output)
    }

    fn wire_len(&self) -> usize {
        1
    }

    fn visit<V: Visitor + ?Sized>(&self, field: &'static Field, visitor: &mut V) {
        self.0.visit(field, visitor);
    }

    fn build(source: &mut dyn Source) -> Result<Self, Failed> {
        u8::build(source).map(Self)
    }
}

#[derive(Debug, PartialEq, Frame)]
#[frame(endian = big)]
struct Level(Lossy);

#[track_caller]
fn assert_complains<T>(complaint: &str, check: impl FnOnce() -> T + UnwindSafe) {
    let panic = catch_unwind(check).err().expect("the check passes");
    let message = panic.downcast::<String>().unwrap();
    assert!(message.contains(complaint), "{message}");
}

#[test]
fn a_type_that_loses_a_bit_fails_in_both_directions() {
    check_bytes::<Level>(&[0x01]);
    check_value(&Level(Lossy(0x01)));
    assert_complains("does not encode to the bytes that it came from", || check_bytes::<Level>(&[0x81]));
    assert_complains("does not decode to the value that it came from", || check_value(&Level(Lossy(0x81))));
}

#[derive(Debug, Frame)]
#[frame(endian = big)]
struct LooksAhead(#[frame(when = remaining > 2)] Option<u8>);

#[test]
fn a_value_that_depends_on_the_bytes_after_it_need_not_encode_without_them() {
    check_bytes::<LooksAhead>(&[1, 2, 3]);
}

#[derive(Debug, Frame)]
#[frame(id = u8)]
enum Message {
    #[frame(id = none)]
    Empty,
    #[frame(id = 5)]
    Level(Level),
    #[frame(id = 6)]
    Speed(u16),
    #[frame(unknown)]
    Unknown { id: u8, payload: Bytes<4> },
}

#[derive(Debug, Frame)]
#[frame(endian = big, sync = [0xaa])]
struct Packet {
    #[frame(length_of = message)]
    length: Auto<u8>,
    #[frame(message)]
    message: Message,
}

#[derive(Debug, Frame)]
#[frame(id = Text<2>)]
enum Sentence {
    #[frame(id = "LV")]
    Level(Level),
    #[frame(id = "SP")]
    Speed(u16),
    #[frame(unknown)]
    Unknown { id: Text<2>, payload: Bytes<4> },
}

#[derive(Debug, Frame)]
#[frame(endian = big, sync = b"$")]
struct Line {
    #[frame(length_of = sentence..=extra)]
    length: Auto<u8>,
    #[frame(message)]
    sentence: Sentence,
    #[frame(extra)]
    extra: Bytes<4>,
}

#[test]
fn a_lone_message_is_compared_with_its_packet_and_written_back_unless_it_has_extra_bytes() {
    let check = |wire: &[u8]| {
        check_message(Line::scan(wire).frames().next().unwrap(), |line| match &line.sentence {
            Sentence::Level(level) => Some(level),
            _ => None,
        })
    };
    assert!(check(b"$\x03LV\x01") && check(b"$\x04LV\x81\x07"));
    assert!(!check(b"$\x04SP\x00\x01"));
    assert_complains("is written otherwise with no packet", || check(b"$\x03LV\x81"));
}

fn wrapped<P: Envelope>(place: u8) -> Option<Vec<u8>> {
    wrap::<P>(&[&[place][..], &[0; WRAP_HEADER_LEN - 1], b"xyz"].concat())
}

#[test]
fn any_payload_is_wrapped_under_the_id_at_the_place_that_the_input_names() {
    let frames = ["aa 00", "aa 04 05 78797a", "aa 04 06 78797a", "aa 04 00 78797a"].map(|hex| Some(bytes(hex)));
    assert_eq!([0, 1, 2, 3].map(wrapped::<Packet>), frames);
    assert_eq!([4, 5, 6, 7].map(wrapped::<Packet>), frames);
    assert_eq!([0, 1].map(|place| wrapped::<Line>(place).unwrap()), [b"$\x05LVxyz", b"$\x05SPxyz"]);
}

#[test]
fn a_packet_is_named_after_its_message() {
    let name = |hex| message_name(&Packet::decode(&bytes(hex)).unwrap());
    assert_eq!(["aa 02 05 01", "aa 01 09"].map(name), [Some("Level"), Some("Unknown")]);
}
