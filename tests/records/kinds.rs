//! For each kind of field: what a record may give, what it may leave out, and what is said of anything else.

use gnss::record::template_of;
use gnss::{Auto, Bytes, FixedText, Frame, List, PackedBits, Text, TextParts};
use serde_json::{Value, json};

use crate::own::{self, encode_of};
use crate::templates::layouts;

#[derive(Frame)]
#[frame(endian = big, sync = [0xaa])]
struct Packet {
    #[frame(id_of = message)]
    id: Auto<u8>,
    #[frame(length_of = message)]
    length: Auto<u8>,
    message: Message,
}

#[derive(Frame)]
#[frame(id = u8)]
enum Message {
    #[frame(id = 1)]
    Limits(Limits),
    #[frame(id = 2)]
    Blob { value: Bytes<4> },
    #[frame(id = 3)]
    Key { value: PackedBits<2> },
    #[frame(id = 4)]
    Name { value: Text<8> },
    #[frame(id = 5)]
    Words { value: TextParts<8> },
    #[frame(id = 6)]
    Pair { value: [u16; 2] },
    #[frame(id = 7)]
    Single { value: [u16; 1] },
    #[frame(id = 8)]
    Series { value: List<u16, 3> },
    #[frame(id = 9)]
    Job { value: Action },
    #[frame(id = 10)]
    Switch { value: Side },
    #[frame(id = 11)]
    Rate {
        #[frame(unit = "Hz")]
        value: u8,
    },
    #[frame(id = 12)]
    Depth {
        #[frame(wire = u8, scale = -0.5, unit = "m")]
        value: f64,
    },
    #[frame(id = 13)]
    Port(Port),
    #[frame(id = 14)]
    Options(Options),
    #[frame(id = 15, len = 1)]
    Pause { seconds: u8 },
    #[frame(id = 15)]
    Tune {
        seconds: u8,
        channel: u8,
        #[frame(default = 9)]
        gain: u8,
        #[frame(reserved)]
        spare: u8,
        width: Option<u8>,
    },
    #[frame(id = 16)]
    Tag { value: FixedText<3> },
    #[frame(id = 17)]
    Ticks {
        #[frame(wire = varint, unit = "ms")]
        value: u32,
    },
    #[frame(id = 18)]
    Setting {
        #[frame(parts = [section, name])]
        value: TextParts<16>,
    },
    #[frame(id = 19)]
    Marker { value: Nothing },
    #[frame(id = 20)]
    Enable { value: bool },
}

#[derive(Frame)]
#[frame(id = u8)]
enum Action {
    #[frame(id = 1)]
    Stop,
}

#[derive(Frame)]
#[repr(u8)]
enum Side {
    Left = 1,
    Right = 3,
}

#[derive(Frame)]
struct Nothing {}

#[derive(Frame)]
struct Port {
    number: u8,
    #[frame(default = 8)]
    bits: u8,
}

#[derive(Frame)]
struct Options {
    #[frame(default = 5)]
    tries: u8,
    #[frame(reserved)]
    spare: u8,
    delay: Option<u8>,
}

#[derive(Frame)]
struct Limits {
    #[frame(range = -1.0..=1.0)]
    around_zero: f32,
    #[frame(range = -9.0..=-2.5)]
    closed: f32,
    #[frame(range = -9.0..-2.5)]
    open: f32,
    #[frame(range = [-9.0..=-4.0, 3.0..=9.0])]
    nearer: f32,
    #[frame(range = -9..-2)]
    whole: i8,
    #[frame(wire = u8, scale = 2.0, offset = 100.0, range = 111.0..=120.0)]
    shifted: f64,
}

/// The payload that the fields give.
fn payload(name: &str, fields: &str) -> Result<Vec<u8>, String> {
    encode_of::<Packet>(&format!(r#"{{"name":"{name}","fields":{fields}}}"#)).map(|frame| frame[3..].to_vec())
}

fn payload_of_value(name: &str, value: &str) -> Result<Vec<u8>, String> {
    payload(name, &format!(r#"{{"value":{value}}}"#))
}

const EXPECTED: [(&str, &str); 15] = [
    ("Blob", "up to 4 bytes of hex in a string"),
    ("Key", "2 bytes of hex in a string"),
    ("Name", "up to 8 bytes of text"),
    ("Words", "an array of strings"),
    ("Pair", "an array of 2 items"),
    ("Single", "an array of 1 item"),
    ("Series", "an array of up to 3 items"),
    ("Job", "an object with `name` and `fields`"),
    ("Switch", "one of `Left`, `Right`"),
    ("Rate", "a whole number from 0 to 255 (Hz)"),
    ("Depth", "a number from -127.5 to 0 (m)"),
    ("Tag", "up to 3 bytes of text"),
    ("Ticks", "a whole number (ms)"),
    ("Setting", "an object with `section`, `name`"),
    ("Marker", "an empty object"),
];

#[test]
fn a_missing_field_of_any_kind_is_named_with_what_would_fit() {
    let found = EXPECTED.map(|(name, _)| payload(name, "{}").unwrap_err());
    assert_eq!(found, EXPECTED.map(|(_, fit)| format!("line 1: fields.value: is missing; expected {fit}")));
}

#[test]
fn a_value_of_the_wrong_kind_is_named_with_what_would_fit() {
    let found = EXPECTED.map(|(name, _)| payload_of_value(name, "true").unwrap_err());
    assert_eq!(found, EXPECTED.map(|(_, fit)| format!("line 1: fields.value: expected {fit}, found true")));
}

#[test]
fn bytes_are_hex_with_any_breaks_or_an_array_of_numbers() {
    for value in [r#""00fF""#, r#""00 ff""#, r#""00:ff""#, "[0,255]"] {
        assert_eq!(payload_of_value("Blob", value), Ok(vec![0, 255]), "{value}");
    }
    for (value, fault) in [
        ("[0,256]", "expected a byte from 0 to 255, found 256"),
        ("[-1]", "expected a byte from 0 to 255, found -1"),
        (r#""0 0ff""#, r#"expected hex in a string, two digits a byte, found "0 0ff""#),
    ] {
        assert_eq!(payload_of_value("Blob", value), Err(format!("line 1: fields.value: {fault}")));
    }
}

#[test]
fn a_code_with_no_unknown_variant_is_one_of_its_names_or_numbers() {
    for value in [r#""Right""#, r#""right""#, "3"] {
        assert_eq!(payload_of_value("Switch", value), Ok(vec![3]), "{value}");
    }
    assert!(payload_of_value("Switch", "2").unwrap_err().ends_with("expected one of `Left`, `Right`, found 2"));
}

#[test]
fn a_flag_may_be_1_or_0_and_no_other_number() {
    assert_eq!(payload_of_value("Enable", "1"), Ok(vec![1]));
    assert_eq!(payload_of_value("Enable", "2").unwrap_err(), "line 1: fields.value: expected true or false, found 2");
}

#[test]
fn bytes_of_a_fixed_size_have_to_come_to_it() {
    let error = payload_of_value("Key", "[]").unwrap_err();
    assert_eq!(error, "line 1: fields.value: comes to 0 bytes; expected 2");
}

#[test]
fn a_named_part_is_one_string() {
    let error = payload_of_value("Setting", r#"{"section":["a"]}"#).unwrap_err();
    assert_eq!(error, "line 1: fields.value.section: expected text, found an array");
}

#[test]
fn a_part_of_text_cannot_hold_the_nul_that_would_end_it() {
    assert_eq!(payload_of_value("Words", r#"["a","b"]"#), Ok(b"a\0b\0".to_vec()));
    assert!(payload_of_value("Words", r#"["a\u0000b"]"#).unwrap_err().ends_with("a NUL would end the part early"));
}

#[test]
fn the_fields_may_be_left_out_only_if_each_of_them_may() {
    assert_eq!(encode_of::<Packet>(r#"{"name":"Options"}"#), Ok(vec![0xaa, 14, 2, 5, 0]));
    let error = encode_of::<Packet>(r#"{"name":"Port"}"#).unwrap_err();
    assert_eq!(error, "line 1: fields: is missing; expected an object with `number`, `bits`");
}

#[test]
fn a_layout_is_chosen_by_the_fields_that_it_needs() {
    let encode = |fields| encode_of::<Packet>(&format!(r#"{{"id":15,"fields":{fields}}}"#));
    assert_eq!(encode(r#"{"seconds":1}"#), Ok(vec![0xaa, 15, 1, 1]));
    assert_eq!(encode(r#"{"seconds":1,"channel":2}"#), Ok(vec![0xaa, 15, 4, 1, 2, 9, 0]));
}

#[test]
fn exact_bytes_give_way_to_any_edit_of_named_parts() {
    // The exact bytes lack the last NUL.
    let setting = |parts: &str| {
        let fields = format!(r#"{{"tag":"","file":"","setting":{parts}}}"#);
        let record = format!(r#"{{"id":3,"fields":{fields},"exact":{{"fields.setting":"610062"}}}}"#);
        let frame = own::encode(&record).unwrap();
        frame[9..frame.len() - 1].to_vec()
    };
    assert_eq!(setting(r#"{"name":"b","section":"a"}"#), b"a\0b");
    assert_eq!(setting(r#"{"section":"a","name":"c"}"#), b"a\0c\0");
    assert_eq!(setting(r#"{"section":"a"}"#), b"a\0");
    assert_eq!(setting(r#"{"section":"a","name":"b","other_parts":["c"]}"#), b"a\0b\0c\0");
}

#[test]
fn exact_bytes_give_way_to_any_edit_of_unnamed_parts() {
    let words = |parts: &str| {
        let record = format!(r#"{{"id":5,"fields":{{"value":{parts}}},"exact":{{"fields.value":"610062"}}}}"#);
        encode_of::<Packet>(&record).unwrap().split_off(3)
    };
    assert_eq!(words(r#"["a", "b"]"#), b"a\0b");
    assert_eq!(words(r#"["a","c"]"#), b"a\0c\0");
    assert_eq!(words(r#"["a"]"#), b"a\0");
    assert_eq!(words(r#"["a","b","c"]"#), b"a\0b\0c\0");
}

#[test]
fn a_template_keeps_near_zero_on_either_side_and_off_an_open_end() {
    let template: Value = template_of::<Packet>("own", layouts(Packet::SCHEMA)[0]).unwrap().parse().unwrap();
    assert_eq!(
        template["fields"],
        json!({"around_zero": 0.0, "closed": -2.5, "open": -3.5, "nearer": 3.0, "whole": -3, "shifted": 112.0})
    );
}
