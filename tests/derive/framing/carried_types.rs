//! Which types of message an envelope reads and writes with no packet, and the header that goes with them.

use std::marker::PhantomData;

use gnss::stream::Carries;
use gnss::{Auto, Bytes, Envelope, Frame, List};

use crate::bytes;

/// Its inherent constant hides that of `Otherwise`, where the bound holds.
struct Pair<P, M>(PhantomData<(P, M)>);

impl<P: Carries<M>, M> Pair<P, M> {
    const IS_CARRIED: bool = true;
}

trait Otherwise {
    const IS_CARRIED: bool = false;
}

impl<P, M> Otherwise for Pair<P, M> {}

/// `KIND` only makes several types of it.
#[derive(Debug, PartialEq, Frame)]
#[frame(context = u8)]
struct Samples<const KIND: u8> {
    #[frame(count = context)]
    values: List<u8, 4>,
}

const TWO: usize = 2;

#[derive(Debug, PartialEq, Frame)]
#[frame(id = u8, context = u8)]
enum Message {
    #[frame(id = none)]
    Empty,
    #[frame(when = context == 0xff)]
    Urgent { id: u8, payload: u16 },
    #[frame(id = 1)]
    ById(#[frame(context = id)] Samples<0>),
    #[frame(id = 2)]
    ByHeader(#[frame(context = context)] Samples<0>),
    #[frame(id = 3)]
    Routine(u16),
    #[frame(id = 4)]
    Name(Bytes<3>),
    #[frame(id = 5)]
    Checked(#[frame(context = 1, valid = context > 0)] Samples<1>),
    #[frame(id = 6)]
    Ordered(#[frame(context = 1, endian = if context == 0 { big } else { little })] Samples<2>),
    #[frame(id = 7)]
    Measured(#[frame(context = 1, len = 1)] Samples<3>),
    #[frame(id = 8)]
    Listed(#[frame(context = 1)] [Samples<4>; 2]),
    #[frame(id = 0x10..=0x11)]
    Low { id: u8, payload: Bytes<2> },
    #[frame(id = 0x12..=0x13)]
    High { id: u8, payload: Bytes<TWO> },
    #[frame(unknown)]
    Unknown { id: u8, payload: Bytes<3> },
}

#[derive(Debug, PartialEq, Frame)]
#[frame(endian = big, sync = [0xaa])]
struct Packet {
    #[frame(default = 2)]
    size: u8,
    #[frame(length_of = message, wire = varint)]
    length: Auto<u8>,
    #[frame(message, context = size)]
    message: Message,
}

fn written(encode: impl FnOnce(&mut [u8]) -> Option<usize>) -> Option<Vec<u8>> {
    let mut buffer = [0; 16];
    encode(&mut buffer).map(|len| buffer[..len].to_vec())
}

fn read<M>(spaced_hex: &str) -> Option<M>
where
    Packet: Carries<M>,
{
    Packet::scan(&bytes(spaced_hex)).frames().next().unwrap().message()
}

#[test]
fn a_payload_gets_the_context_that_its_variant_passes() {
    let one = Samples::<0> { values: [7].into() };
    let two = Samples::<0> { values: [7, 8].into() };
    assert_eq!(written(|buffer| Packet::encode_message(&one, buffer)), Some(bytes("aa 02 02 01 07")));
    let by_header = written(|buffer| Packet::encode_message_with(&two, buffer, |header| header.id = 2));
    assert_eq!(by_header, Some(bytes("aa 02 03 02 0708")));
    assert_eq!([read("aa 02 02 01 07"), read("aa 02 03 02 0708")], [Some(one), Some(two)]);
}

#[test]
fn a_variant_for_any_id_starts_with_id_zero() {
    let urgent = written(|buffer| Packet::encode_message_with(&5_u16, buffer, |header| header.size = 0xff));
    assert_eq!(urgent, Some(bytes("aa ff 03 00 0005")));
}

#[test]
fn the_unknown_variant_is_not_read_as_a_known_one_of_its_type() {
    assert_eq!([read("aa 02 02 04 61"), read("aa 02 02 99 61")], [Some(Bytes::<3>::from(*b"a")), None]);
}

#[test]
fn a_payload_with_more_rules_than_a_context_needs_a_packet() {
    let are_carried = [
        Pair::<Packet, Samples<0>>::IS_CARRIED,
        Pair::<Packet, Samples<1>>::IS_CARRIED,
        Pair::<Packet, Samples<2>>::IS_CARRIED,
        Pair::<Packet, Samples<3>>::IS_CARRIED,
        Pair::<Packet, [Samples<4>; 2]>::IS_CARRIED,
    ];
    assert_eq!(are_carried, [true, false, false, false, false]);
}

#[derive(Debug, PartialEq, Frame)]
#[frame(id = u8)]
enum Plain {
    #[frame(id = 1)]
    Level(u8),
}

#[derive(Debug, PartialEq, Frame)]
#[frame(endian = big, sync = [0xaa])]
struct Spacious {
    timed: bool,
    #[frame(when = timed)]
    time: Option<u8>,
    #[frame(reserved, wire = u8, scale = 0.5, offset = -40.0)]
    spare: [f64; 2],
    #[frame(align = 2, fill = 0xff)]
    padding: Auto<u8>,
    #[frame(message)]
    message: Plain,
}

#[test]
fn a_header_starts_with_no_optional_field_and_with_reserved_ones_zero_on_the_wire() {
    assert_eq!(written(|buffer| Spacious::encode_message(&9_u8, buffer)), Some(bytes("aa 00 0000 01 09")));
    let timed = written(|buffer| {
        Spacious::encode_message_with(&9_u8, buffer, |header| {
            header.timed = true;
            header.time = Some(3);
        })
    });
    assert_eq!(timed, Some(bytes("aa 01 03 0000 ff 01 09")));
}

#[derive(Debug, PartialEq, Frame)]
#[frame(endian = big, sync = [0xaa])]
struct WithEvenExtra {
    #[frame(length_of = message..=extra)]
    length: Auto<u8>,
    #[frame(message)]
    message: Plain,
    #[frame(extra, valid = extra.len() != 1)]
    extra: Bytes<2>,
}

#[test]
fn an_envelope_whose_expressions_name_its_extra_bytes_needs_a_packet() {
    assert_eq!([Pair::<Spacious, u8>::IS_CARRIED, Pair::<WithEvenExtra, u8>::IS_CARRIED], [true, false]);
}
