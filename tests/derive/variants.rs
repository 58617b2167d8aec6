//! Variants with fields, ranges of ids, sub-ids, and layouts that supersede others.

use gnss_core::{Auto, Bytes, Frame, List};

use crate::{assert_codec, assert_layout, bytes, encode_error};

#[derive(Clone, Debug, PartialEq, Frame)]
#[frame(endian = little, id = u8)]
enum Command {
    #[frame(id = 1)]
    Move {
        x: i16,
        #[frame(wire = i16, scale = 0.5)]
        y: f64,
    },
    #[frame(id = 2)]
    Pair(u8, #[frame(count = u8)] List<u8, 4>),
    #[frame(id = 3)]
    Gain(#[frame(wire = u8, scale = 0.1)] f64),
    #[frame(id = 0x10..=0x13)]
    Read {
        id: u8,
        #[frame(count = id & 3)]
        registers: List<u8, 3>,
    },
    #[frame(id = 0x62, sub_id = 1)]
    Query,
    #[frame(id = 0x62, sub_id = 0x80)]
    Status(u8),
    #[frame(unknown)]
    Unknown {
        id: u8,
        #[frame(max = 8)]
        payload: Vec<u8>,
    },
}

#[test]
fn a_variant_has_fields_with_attributes() {
    assert_layout(Command::Move { x: -2, y: 1.5 }, "01 feff 0300");
    assert_layout(Command::Pair(7, [8, 9].into()), "02 07 02 0809");
    assert_layout(Command::Gain(2.5), "03 19");
    assert_eq!(encode_error(Command::Move { x: 0, y: 1e6 }), "Move.y at byte 3: 1000000 is outside -16384 to 16383.5");
}

#[test]
fn a_variant_for_a_range_keeps_its_id_and_its_fields_see_it() {
    assert_layout(Command::Read { id: 0x12, registers: [4, 5].into() }, "12 0405");
    assert_eq!(
        encode_error(Command::Read { id: 0x20, registers: List::new() }),
        "at byte 1: Read needs an id from 16 to 19"
    );
}

#[test]
fn a_sub_id_chooses_among_variants_of_one_id() {
    assert_layout(Command::Query, "62 01");
    assert_layout(Command::Status(5), "62 80 05");
    assert_codec(Command::Unknown { id: 0x62, payload: vec![2, 3] }, "62 02 03");
    assert_codec(Command::Unknown { id: 0x62, payload: vec![] }, "62");
    assert_eq!((Command::Status(5).sub_id(), Command::Gain(0.0).sub_id()), (Some(0x80), None));
}

#[derive(Clone, Debug, PartialEq, Frame)]
#[frame(id = u16, wire = varint, context = u8)]
enum Reading {
    #[frame(id = 300)]
    Samples {
        #[frame(count = context)]
        samples: List<u8, 4>,
    },
    #[frame(id = 1)]
    Idle,
}

#[derive(Debug, PartialEq, Frame)]
#[frame(endian = big)]
struct Readings {
    size: u8,
    #[frame(context = size)]
    readings: [Reading; 2],
}

#[test]
fn the_fields_of_a_variant_see_the_context() {
    assert_layout(
        Readings { size: 2, readings: [Reading::Samples { samples: [7, 8].into() }, Reading::Idle] },
        "02 ac02 0708 01",
    );
}

#[derive(Debug, PartialEq, Frame)]
#[frame(id = u8)]
enum Revised {
    #[frame(id = 1, len = 2, supersedes = Old)]
    New(u16),
    #[frame(id = 1)]
    Old(u8),
    #[frame(id = 2, len = 2)]
    Long(u16),
    #[frame(id = 2)]
    Short(u8),
}

#[derive(Debug, PartialEq, Frame)]
#[frame(endian = big)]
struct Packet {
    #[frame(id_of = message)]
    id: Auto<u8>,
    message: Revised,
    #[frame(extra)]
    extra: Bytes<4>,
}

#[test]
fn only_a_superseded_layout_is_written_with_extra_bytes_that_another_would_read() {
    let with_extra = |message| Packet { id: Auto::new(), message, extra: [2].into() };
    assert_eq!(with_extra(Revised::Old(1)).encode_to_vec(), Ok(bytes("01 0102")));
    assert_eq!(Packet::decode(&bytes("01 0102")).unwrap().message, Revised::New(0x0102));
    assert!(encode_error(with_extra(Revised::Short(1))).contains("would be read back as Long"));
}

#[derive(Debug, PartialEq, Frame)]
struct Counted {
    #[frame(count = u8)]
    items: Bytes<4>,
}

#[derive(Debug, PartialEq, Frame)]
#[frame(id = u8)]
enum Guessed {
    #[frame(id = 1, exact, supersedes = Pair)]
    Counted(Counted),
    #[frame(id = 1)]
    Pair([u8; 2]),
}

#[derive(Debug, PartialEq, Frame)]
#[frame(endian = big)]
struct Guess {
    #[frame(id_of = message)]
    id: Auto<u8>,
    message: Guessed,
    #[frame(extra)]
    extra: Bytes<4>,
}

#[test]
fn an_exact_variant_is_chosen_only_if_it_reads_the_whole_payload() {
    let guess = |message, extra: &[u8]| Guess { id: Auto::new(), message, extra: extra.try_into().unwrap() };
    let counted = || Guessed::Counted(Counted { items: [7, 8].into() });
    assert_layout(guess(counted(), &[]), "01 02 0708");
    assert_layout(guess(Guessed::Pair([2, 7]), &[]), "01 0207");
    assert_layout(guess(Guessed::Pair([2, 7]), &[8, 9]), "01 0207 0809");
    assert!(encode_error(guess(Guessed::Pair([1, 7]), &[])).contains("would be read back as Counted"));
    assert!(encode_error(guess(counted(), &[9])).contains("Counted needs `exact`"));
    assert_eq!(guess(Guessed::Pair([2, 7]), &[8]).encode_to_vec(), Ok(bytes("01 02 0708")));
}

#[derive(Debug, PartialEq, Frame)]
#[frame(endian = big, id = u8)]
enum Either<T> {
    #[frame(id = 0)]
    Both { left: T, right: T },
}

#[test]
fn a_generic_enum_has_variants_with_fields() {
    assert_layout(Either::Both { left: 1_u16, right: 2 }, "00 0001 0002");
}
