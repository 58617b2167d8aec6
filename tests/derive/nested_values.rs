//! Attributes that reach into arrays, lists and options, and what an expression sees of those.

use gnss::wire::Wire;
use gnss::{Bytes, Frame, List};

use crate::{assert_codec, encode_error};

#[derive(Debug, PartialEq, Frame)]
struct Mark;

#[derive(Debug, PartialEq, Frame)]
#[frame(endian = big)]
struct Delimited {
    #[frame(count = u8)]
    flags: List<bool, 64>,
    #[frame(count = u8)]
    marks: List<Mark, 4>,
    #[frame(item_len = 2, wire = u8, scale = 0.5)]
    rows: [List<f64, 2>; 2],
    last: u64,
}

#[test]
fn a_count_or_an_item_length_ends_what_would_not_end_by_itself() {
    let rows = [[0.5, 1.0].into(), [1.5, 2.0].into()];
    let delimited = Delimited { flags: [true, false].into(), marks: [Mark, Mark, Mark].into(), rows, last: 9 };
    assert_codec(delimited, "02 0100 03 0102 0304 0000000000000009");
}

#[derive(Debug, PartialEq, Frame)]
#[frame(endian = big)]
struct Arrays {
    #[frame(wire = sm8, scale = 0.5)]
    drifts: [f64; 2],
    #[frame(wire = u24)]
    ticks: [u32; 2],
}

#[test]
fn each_item_of_an_array_keeps_to_its_wire() {
    assert_codec(Arrays { drifts: [-1.0, 1.0], ticks: [1, 2] }, "82 02 000001 000002");
    let error = encode_error(Arrays { drifts: [0.0; 2], ticks: [1, 1 << 24] });
    assert_eq!(error, "Arrays.ticks[1] at byte 5: 16777216 is outside 0 to 16777215");
}

#[derive(Debug, PartialEq, Frame)]
#[frame(endian = big)]
struct Dashed(#[frame(none = b"-")] Option<u16>);

#[test]
fn a_code_for_no_value_may_be_shorter_than_a_value() {
    assert_eq!((Dashed::MIN_LEN, Dashed::MAX_LEN, Dashed(None).wire_len()), (1, Some(2), 1));
    assert_codec(Dashed(None), "2d");
}

#[derive(Debug, PartialEq, Frame)]
#[frame(endian = big, layout = bits)]
struct InBits {
    #[frame(count = u8, none = b"-")]
    dashed: List<Option<u16>, 8>,
    #[frame(count = u8, wire = u4, scale = 0.5)]
    halves: List<f64, 2>,
    rest: u64,
}

#[test]
fn the_items_of_a_counted_list_in_bits_keep_their_codes_and_scales() {
    let in_bits = InBits { dashed: [None, Some(1)].into(), halves: [1.0, 3.5].into(), rest: 0 };
    assert_codec(in_bits, "02 2d 0001  02 27  0000000000000000");
}

#[derive(Debug, PartialEq, Frame)]
#[frame(endian = big)]
struct Rounded {
    #[frame(wire = u8, scale = 0.5, none = 0xff, valid = !levels.contains(&Some(0.0)))]
    levels: [Option<f64>; 2],
    #[frame(max = 4, valid = !name.is_empty())]
    name: String,
}

#[test]
fn an_expression_sees_each_item_rounded_to_its_step() {
    let with_level = |level| Rounded { levels: [None, Some(level)], name: "a".to_owned() };
    assert_codec(with_level(0.5), "ff01 61");
    assert!(encode_error(with_level(0.2)).starts_with("Rounded.levels at byte 0"));
}

#[derive(Debug, PartialEq, Frame)]
#[frame(context = u8)]
struct Row<T: Wire> {
    #[frame(count = context)]
    cells: List<T, 2>,
}

#[derive(Debug, PartialEq, Frame)]
#[frame(context = u8)]
enum Note {
    #[frame(when = context == 0)]
    Brief(u8),
    Lengthy(Bytes<2>),
}

#[derive(Debug, PartialEq, Frame)]
struct Twice<T>(T, T);

#[derive(Debug, PartialEq, Frame)]
#[frame(endian = big)]
struct Table<T: Wire, U, N: gnss::wire::Choice<Context: Default>> {
    width: u8,
    #[frame(context = width)]
    row: Row<T>,
    corners: Twice<U>,
    #[frame(context = Default::default())]
    note: N,
}

#[test]
fn a_generic_struct_passes_a_context_to_a_generic_field() {
    let table = Table { width: 1, row: Row { cells: [7_u16].into() }, corners: Twice(1_u8, 2), note: Note::Brief(3) };
    assert_codec(table, "01 0007 0102 03");
}
