//! Lengths and checksums in unusual places, and the ends of layouts.

use gnss::checksum::Sum;
use gnss::wire::Wire;
use gnss::{Auto, Bytes, Frame, List};

use crate::{assert_codec, decode_error, encode_error};

#[derive(Debug, PartialEq, Frame)]
#[frame(endian = big, layout = bits)]
struct Block {
    #[frame(length_of = data..=last, valid = length % 2 == 0)]
    length: Auto<u8>,
    data: Bytes<4>,
    last: u8,
    #[frame(wire = u4)]
    before: u8,
    #[frame(checksum = Sum<u8>, over = data..=last)]
    sum: Auto<u8>,
    #[frame(wire = u4)]
    after: u8,
}

#[test]
fn in_a_bit_layout_a_length_counts_bytes_and_a_checksum_may_start_within_one() {
    let block = |data| Block { length: Auto::new(), data, last: 0x30, before: 0xa, sum: Auto::new(), after: 0xb };
    assert_codec(block([4].into()), "02 04 30 a34b");
    assert!(encode_error(block([4, 5].into())).contains("needs `length % 2 == 0`"));
}

#[derive(Debug, PartialEq, Frame)]
#[frame(endian = big)]
struct LengthLast {
    level: u16,
    #[frame(length_of = ..)]
    length: Auto<u8>,
}

#[test]
fn a_length_that_ends_its_own_scope_is_checked() {
    assert_codec(LengthLast { level: 7, length: Auto::new() }, "0007 03");
    assert_eq!(decode_error::<LengthLast>("0007 02"), "LengthLast.length at byte 2: length 2 is outside 3 to 3");
}

#[derive(Debug, Frame)]
#[frame(endian = big)]
struct Holder {
    only: LengthLast,
}

#[test]
fn input_that_ends_within_a_lone_field_is_reported_where_it_ends() {
    assert!(decode_error::<Holder>("0007").starts_with("Holder.only.length at byte 2"));
}

#[derive(Debug, PartialEq, Frame)]
#[frame(endian = big, layout = bits, sync = [0xaa])]
struct Narrowed {
    width: u8,
    #[frame(width = width)]
    value: u8,
}

#[test]
fn an_envelope_of_bits_has_to_fill_its_last_byte() {
    assert_codec(Narrowed { width: 8, value: 1 }, "aa 08 01");
    assert!(Narrowed { width: 3, value: 1 }.encode(&mut [0; 8]).is_err());
}

#[derive(Debug, PartialEq, Frame)]
#[frame(endian = big, layout = bits)]
struct SizedItems {
    size: u8,
    #[frame(count = 2, item_len = size)]
    items: List<u8, 2>,
}

#[test]
fn counted_numbers_in_a_bit_layout_have_to_fill_their_item_len() {
    assert_codec(SizedItems { size: 1, items: [7, 8].into() }, "01 07 08");
    assert!(encode_error(SizedItems { size: 2, items: [7, 8].into() }).contains("length 1 is outside 2 to 2"));
}

#[test]
fn a_layout_that_asks_how_many_bytes_are_left_is_open_ended() {
    #[derive(Frame)]
    struct Tail {
        #[frame(when = remaining > 0)]
        level: Option<u8>,
    }

    assert!(Tail::SIZE.is_open_ended());
}

#[test]
#[deny(dead_code)]
fn padding_that_nothing_names_is_not_dead_code() {
    #[derive(Frame)]
    #[frame(endian = big)]
    struct Padded {
        level: u8,
        #[frame(align = 2)]
        padding: Auto<u8>,
    }

    assert_eq!(Padded { level: 7, padding: Auto::new() }.encode_to_vec(), Ok(vec![7, 0]));
}
