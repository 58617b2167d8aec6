use gnss::checksum::{Crc16Xmodem, Sum};
use gnss::{Auto, Bytes, Envelope, Frame};

use super::keeps_the_promises;
use crate::{assert_codec, bytes, decode_error, encode_error};

#[derive(Debug, PartialEq, Frame)]
#[frame(id = u8)]
enum Message {
    #[frame(id = 1)]
    Range(u32),
    #[frame(unknown)]
    Unknown { id: u8, payload: Bytes<8> },
}

#[derive(Debug, PartialEq, Frame)]
#[frame(endian = little, sync = [0xfd])]
struct Packet {
    #[frame(length_of = message..=extra, max = 8)]
    length: Auto<u8>,
    #[frame(id_of = message)]
    id: Auto<u8>,
    #[frame(trim_zeros)]
    message: Message,
    #[frame(extra)]
    extra: Bytes<8>,
}

fn packet(message: Message, extra: &str) -> Packet {
    Packet { length: Auto::new(), id: Auto::new(), message, extra: bytes(extra)[..].try_into().unwrap() }
}

#[test]
fn zeros_at_the_end_are_left_out_but_not_the_first_byte() {
    assert_codec(packet(Message::Range(0x0100_0000), ""), "fd 04 01 00 00 00 01");
    assert_codec(packet(Message::Range(0x0500), ""), "fd 02 01 00 05");
    assert_codec(packet(Message::Range(0), ""), "fd 01 01 00");
    assert!(decode_error::<Packet>("fd 00 01").contains("needs 4 bytes, 0 left"));
}

#[test]
fn zeros_that_a_sender_kept_are_extra() {
    assert_codec(packet(Message::Range(5), "00"), "fd 02 01 05 00");
    assert_codec(packet(Message::Range(5), "00 00 00 00"), "fd 05 01 05 00 00 00 00");
}

#[test]
fn the_fields_of_a_longer_layout_follow_the_whole_message() {
    assert_codec(packet(Message::Range(5), "00 09"), "fd 06 01 05 00 00 00 00 09");
}

#[test]
fn an_unknown_message_is_kept_as_it_is() {
    assert_codec(packet(Message::Unknown { id: 7, payload: [5, 0, 0].into() }, ""), "fd 03 07 05 00 00");
    let opaque = Packet::open_opaque(&bytes("fd 02 01 05 00")).unwrap();
    assert_eq!(opaque, packet(Message::Unknown { id: 1, payload: [5, 0].into() }, ""));
}

#[test]
fn without_extra_a_needless_zero_is_refused() {
    #[derive(Debug, PartialEq, Frame)]
    #[frame(endian = big)]
    struct Bare {
        #[frame(trim_zeros)]
        values: [u16; 2],
    }

    assert_codec(Bare { values: [0x0102, 0x0300] }, "01 02 03");
    assert_eq!(decode_error::<Bare>("01 02 03 00"), "Bare.values at byte 3: 1 byte left over");
}

#[test]
fn bytes_that_would_be_read_as_part_of_a_trimmed_value_are_refused() {
    #[derive(Debug, PartialEq, Frame)]
    #[frame(endian = little)]
    struct Inner(#[frame(trim_zeros)] u32);

    #[derive(Debug, PartialEq, Frame)]
    #[frame(endian = little)]
    struct Outer {
        inner: Inner,
        #[frame(extra)]
        extra: Bytes<4>,
    }

    assert_codec(Outer { inner: Inner(5), extra: Bytes::new() }, "05");
    assert!(encode_error(Outer { inner: Inner(5), extra: [9].into() }).contains("read back as part of it"));
    assert!(
        encode_error(packet(Message::Unknown { id: 7, payload: [5].into() }, "00")).contains("read back as part of it")
    );
}

#[test]
fn trimming_keeps_the_promises() {
    keeps_the_promises::<Packet>(&[0xfd, 0, 0, 1, 3]);
}

#[test]
fn a_seed_is_taken_in_after_the_covered_bytes() {
    #[derive(Debug, PartialEq, Frame)]
    #[frame(endian = big)]
    struct Seeded {
        kind: u8,
        text: [u8; 7],
        #[frame(checksum = Crc16Xmodem, over = text, seed = (kind == 1).then_some(0x3839_u16))]
        crc: Auto<u16>,
        #[frame(checksum = Sum<u8>, over = kind, seed = [kind, 5])]
        sum: Auto<u8>,
    }

    // The catalogue's check value for "123456789" is 0x31c3.
    let seeded = |kind| Seeded { kind, text: *b"1234567", crc: Auto::new(), sum: Auto::new() };
    assert_codec(seeded(1), "01 31 32 33 34 35 36 37 31 c3 07");
    let error = "Seeded.crc at byte 8: no seed is known for this message, so it has no checksum";
    assert_eq!(encode_error(seeded(2)), error);
    assert_eq!(decode_error::<Seeded>("02 31 32 33 34 35 36 37 31 c3 09"), error);
}

#[derive(Debug, PartialEq, Frame)]
#[frame(id = u8)]
enum AllKnown {
    #[frame(id = 1)]
    Level(u16),
}

#[derive(Debug, PartialEq, Frame)]
#[frame(endian = little)]
struct Closed {
    #[frame(id_of = message)]
    id: Auto<u8>,
    #[frame(trim_zeros)]
    message: AllKnown,
}

#[test]
fn an_enum_with_no_unknown_variant_is_always_trimmed() {
    assert_codec(Closed { id: Auto::new(), message: AllKnown::Level(5) }, "01 05");
}

#[derive(Debug, PartialEq, Frame)]
#[frame(endian = little)]
struct Label {
    #[frame(trim_zeros)]
    text: gnss::FixedText<4>,
    #[frame(extra)]
    extra: Bytes<4>,
}

#[test]
fn text_of_a_fixed_size_keeps_its_padding_before_extra_bytes() {
    assert_codec(Label { text: "a".parse().unwrap(), extra: [7].into() }, "61000000 07");
}
