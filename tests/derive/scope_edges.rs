//! Where lengths, checksums, sync bytes and trailers start and end.

use gnss::checksum::Sum;
use gnss::{Auto, Bytes, Frame};

use crate::{assert_codec, decode_error, encode_error};

#[derive(Debug, PartialEq, Frame)]
#[frame(endian = big)]
struct Neighbours {
    #[frame(length_of = key)]
    key_len: Auto<u8>,
    #[frame(length_of = value)]
    value_len: Auto<u8>,
    key: Bytes<4>,
    value: Bytes<4>,
}

#[test]
fn one_length_may_start_where_another_ends() {
    let neighbours = Neighbours { key_len: Auto::new(), value_len: Auto::new(), key: [7].into(), value: [8, 9].into() };
    assert_codec(neighbours, "01 02 07 0809");
}

#[derive(Debug, PartialEq, Frame)]
#[frame(endian = big)]
struct LengthLast {
    #[frame(count = u8)]
    name: Bytes<4>,
    #[frame(length_of = ..)]
    length: Auto<u8>,
}

#[test]
fn a_length_at_the_end_of_its_own_scope_is_compared_with_what_was_read() {
    assert_codec(LengthLast { name: [7].into(), length: Auto::new() }, "01 07 03");
    assert_eq!(decode_error::<LengthLast>("01 07 04"), "LengthLast.length at byte 2: length 4 is outside 3 to 3");
    assert_eq!(decode_error::<LengthLast>("01 07 02"), "LengthLast.length at byte 2: length 2 is outside 3 to 3");
}

#[derive(Debug, PartialEq, Frame)]
#[frame(endian = big, layout = bits)]
struct Summed {
    width: u8,
    #[frame(width = width)]
    value: u8,
    #[frame(checksum = Sum<u8>, over = width..=value)]
    sum: Auto<u8>,
    #[frame(align = 8)]
    padding: u8,
}

#[test]
fn a_scope_whose_size_varies_has_to_end_on_a_byte() {
    let with_width = |width| Summed { width, value: 1, sum: Auto::new(), padding: 0 };
    assert_codec(with_width(8), "08 01 09");
    for error in [encode_error(with_width(4)), decode_error::<Summed>("04 10 40")] {
        assert!(error.contains("the bits before this point do not fill whole bytes"), "{error}");
    }
}

#[derive(Debug, PartialEq, Frame)]
#[frame(endian = big, layout = bits, id = u8, wire = u4)]
enum Nibbles {
    #[frame(id = 1)]
    Level(#[frame(wire = u4)] u8),
}

#[test]
fn an_enum_in_bits_decodes_alone() {
    assert_codec(Nibbles::Level(2), "12");
}

#[derive(Debug, PartialEq, Frame)]
#[frame(endian = big, stuffing = Slip, trailer = [0xc0])]
struct StatusLast {
    data: Bytes<4>,
    status: u8,
}

#[test]
fn a_trailer_ends_the_data_before_the_fixed_fields_that_follow_it() {
    assert_codec(StatusLast { data: [1, 2].into(), status: 3 }, "0102 03 c0");
}

#[derive(Debug, PartialEq, Frame)]
#[frame(endian = big, stuffing = Cobs, trailer = [0])]
struct OnlyATrailer;

#[test]
fn with_no_fields_a_trailer_is_not_also_the_sync() {
    assert_codec(OnlyATrailer, "01 00");
}

#[derive(Debug, PartialEq, Frame)]
#[frame(endian = big, stuffing = Slip, sync = [0xc0])]
struct OnlySync;

#[test]
fn a_stuffed_frame_with_no_trailer_may_be_its_sync_alone() {
    assert_codec(OnlySync, "c0");
}

fn version() -> u32 {
    0x01_0203
}

#[derive(Debug, PartialEq, Frame)]
#[frame(endian = big)]
struct Versioned(#[frame(constant = version(), wire = u24)] Auto<u32>);

#[test]
fn a_constant_may_come_from_a_function_that_is_not_const() {
    assert_codec(Versioned(Auto::new()), "010203");
}

#[derive(Debug, PartialEq, Frame)]
#[frame(endian = little, layout = words, trailer = b"\n")]
struct Words(u8, u8);

#[test]
fn a_trailer_need_not_be_a_whole_word() {
    assert_codec(Words(1, 2), "0102 0a");
}
