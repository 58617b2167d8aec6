//! Where a field ends: shared counts, terminators, biases, padding, and limits on the heap.

use gnss_core::{Auto, Bytes, Frame, List, Text};

use crate::{assert_layout, decode_error, encode_error};

#[derive(Debug, PartialEq, Frame)]
#[frame(endian = little)]
struct Columns {
    #[frame(count_of = [times, values])]
    rows: Auto<u8>,
    times: List<u16, 4>,
    values: List<u8, 4>,
}

#[test]
fn one_count_serves_several_lists() {
    assert_layout(Columns { rows: Auto::new(), times: [0, 1].into(), values: [10, 11].into() }, "02 0000 0100 0a 0b");
    let uneven = Columns { rows: Auto::new(), times: [0, 1].into(), values: [10].into() };
    assert_eq!(encode_error(uneven), "Columns.values at byte 5: length 1 is outside 2 to 2");
}

#[derive(Debug, PartialEq, Frame)]
#[frame(endian = little)]
struct Table {
    #[frame(until = 0)]
    entries: List<u16, 4>,
    last: u8,
}

#[test]
fn a_terminator_ends_a_list() {
    assert_layout(Table { entries: [5, 6].into(), last: 9 }, "0500 0600 0000 09");
    assert_eq!(
        encode_error(Table { entries: [5, 0].into(), last: 9 }),
        "Table.entries[1] at byte 2: would be read back as the terminator"
    );
    assert!(decode_error::<Table>("0100 0100 0100 0100 0100 0000 09").contains("length 5 is outside 0 to 4"));
}

#[derive(Debug, PartialEq, Frame)]
struct Setting {
    kind: u8,
    #[frame(count = u8)]
    value: Bytes<4>,
}

#[derive(Debug, PartialEq, Frame)]
#[frame(endian = big)]
struct Options {
    #[frame(until = 0xff)]
    settings: List<Setting, 3>,
    #[frame(until = b"\r\n")]
    line: Text<8>,
}

#[test]
fn items_of_varying_size_end_at_one_byte_and_text_at_several() {
    let options = |line: &str| Options {
        settings: [Setting { kind: 1, value: [0xff].into() }].into(),
        line: line.parse().unwrap(),
    };
    assert_layout(options("a\r"), "0101ff ff 610d 0d0a");
    assert!(encode_error(options("a\r\nb")).contains("as the terminator"));
}

#[derive(Debug, PartialEq, Frame)]
#[frame(endian = big)]
struct Biased {
    #[frame(length_of = name, bias = 1)]
    length: Auto<u8>,
    name: Text<300>,
    #[frame(count = u8, bias = -1)]
    levels: List<u8, 256>,
}

#[test]
fn the_wire_holds_a_length_or_count_plus_its_bias() {
    let biased = |name: &str, levels: &[u8]| Biased {
        length: Auto::new(),
        name: name.parse().unwrap(),
        levels: levels.try_into().unwrap(),
    };
    assert_layout(biased("ab", &[7]), "03 6162 00 07");
    assert_eq!(decode_error::<Biased>("00 00 07"), "Biased.length at byte 0: is less than its bias");
    assert!(encode_error(biased("", &[])).contains("length 0 is outside 1 to 256"));
    assert!(encode_error(biased(&"a".repeat(255), &[1])).contains("length 255 is outside 0 to 254"));
}

#[derive(Debug, PartialEq, Frame)]
#[frame(endian = little)]
struct Padded {
    #[frame(count = u8)]
    name: Text<8>,
    #[frame(align = 4, fill = 0x20)]
    strict: Auto<u8>,
    kind: u8,
    #[frame(align = 4)]
    kept: Bytes<3>,
}

#[test]
fn padding_requires_its_fill_or_keeps_what_is_there() {
    let padded = |name: &str, kept: &[u8]| Padded {
        name: name.parse().unwrap(),
        strict: Auto::new(),
        kind: 9,
        kept: kept.try_into().unwrap(),
    };
    assert_layout(padded("a", &[]), "01 61 2020 09 000000");
    assert_layout(padded("abc", &[0, 5]), "03 616263 09 000500");
    assert_eq!(decode_error::<Padded>("01 61 2000 09 000000"), "Padded.strict at byte 3: expected 0x20, found 0x00");
    assert!(encode_error(padded("", &[5, 0])).contains("ends with the fill"));
}

#[derive(Debug, PartialEq, Frame)]
#[frame(endian = little)]
struct OnTheHeap {
    #[frame(count = varint, max = 200)]
    name: String,
    #[frame(length_of = samples, wire = varint)]
    length: Auto<u32>,
    #[frame(wire = zigzag, max = 3)]
    samples: Vec<i32>,
    table: Box<Table>,
    #[frame(max = 2)]
    rest: Vec<u8>,
}

fn on_the_heap(name: &str, samples: &[i32]) -> OnTheHeap {
    let table = Box::new(Table { entries: List::new(), last: 1 });
    OnTheHeap { name: name.into(), length: Auto::new(), samples: samples.into(), table, rest: vec![8] }
}

#[test]
fn vectors_strings_and_boxes_are_fields() {
    assert_layout(on_the_heap("é", &[-1, 64]), "02 c3a9 03 01 8001 000001 08");
    assert_layout(on_the_heap(&"a".repeat(128), &[]), &format!("8001 {} 00 000001 08", "61".repeat(128)));
    assert_eq!(decode_error::<OnTheHeap>("01 ff 00 000001"), "OnTheHeap.name at byte 1: the text is not UTF-8");
}

#[test]
fn a_box_in_a_bit_layout_takes_the_bits_of_what_it_holds() {
    #[derive(Debug, PartialEq, Frame)]
    #[frame(layout = bits)]
    struct Level {
        #[frame(wire = u12)]
        value: u16,
    }

    #[derive(Debug, PartialEq, Frame)]
    #[frame(endian = big, layout = bits)]
    struct Levels {
        #[frame(length_of = levels)]
        length: Auto<u8>,
        levels: List<Box<Level>, 4>,
    }

    let mut levels = List::new();
    for value in [0x123, 0x456] {
        levels.push(Box::new(Level { value })).unwrap();
    }
    let levels = Levels { length: Auto::new(), levels };
    assert_eq!(levels.encoded_len(), 4);
    assert_layout(levels, "03 123456");
}

#[test]
fn a_limit_on_the_heap_holds_both_ways() {
    assert!(encode_error(on_the_heap("", &[0; 4])).contains("length 4 is outside 0 to 3"));
    assert!(encode_error(on_the_heap(&"a".repeat(201), &[])).contains("length 201 is outside 0 to 200"));
    assert!(decode_error::<OnTheHeap>("00 04 00000000 000001").contains("length 4 is outside 0 to 3"));
    assert!(decode_error::<OnTheHeap>("00 00 000001 010203").contains("length 3 is outside 0 to 2"));
}
