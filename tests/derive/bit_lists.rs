//! Lists in bit layouts. Eight bytes follow some of them, so that the decoder can load several items at once.

use gnss::{Frame, List, NulText};

use crate::{assert_codec, decode_error};

#[derive(Debug, PartialEq, Frame)]
#[frame(endian = big, layout = bits)]
struct OnTheHeap {
    #[frame(count = u4, wire = u4, max = 5)]
    levels: Vec<u8>,
    rest: u64,
}

#[test]
fn a_vector_takes_as_many_items_as_its_count_says_up_to_its_limit() {
    assert_codec(OnTheHeap { levels: vec![1, 2, 3], rest: u64::MAX }, "3 123 ffffffffffffffff");
    assert_codec(OnTheHeap { levels: vec![1, 2, 3, 4, 5], rest: u64::MAX }, "5 12345 ffffffffffffffff");
    assert!(decode_error::<OnTheHeap>("7 1234567 ffffffffffffffff").ends_with("length 7 is outside 0 to 5"));
}

#[derive(Debug, PartialEq, Frame)]
#[frame(endian = big, layout = bits)]
struct Coded {
    #[frame(count = u8, wire = bcd4)]
    digits: List<u8, 8>,
    #[frame(count = u8, wire = varint)]
    ticks: List<u16, 2>,
    rest: u64,
}

#[test]
fn each_item_keeps_to_its_coding() {
    let coded = Coded { digits: [1, 9].into(), ticks: [1, 150].into(), rest: 0 };
    assert_codec(coded, "02 19 02 01 9601 0000000000000000");
    assert_eq!(decode_error::<Coded>("02 1a 00 0000000000000000"), "Coded.digits[1] at byte 1: holds a digit above 9");
}

#[derive(Debug, PartialEq, Frame)]
#[frame(endian = big, layout = bits)]
struct Boxed(u8, Box<List<bool, 8>>);

#[test]
fn a_list_within_another_type_is_still_made_of_bits() {
    assert_codec(Boxed(1, Box::new([true, false, false, false, false, false, true, true].into())), "01 83");
}

#[derive(Debug, PartialEq, Frame)]
#[frame(endian = big, layout = bits)]
struct Names(u8, List<NulText<4>, 3>);

#[test]
fn items_with_no_least_size_go_on_to_the_end() {
    assert_codec(Names(1, ["a", "b"].map(|name| name.parse().unwrap()).into()), "01 6100 6200");
}
