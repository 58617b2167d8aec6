//! The core's own field types: text, sets, and the empty payload.

use gnss::record::{Reader, Writer};
use gnss::{Auto, Bitmap, Bytes, Envelope, FixedText, Frame, ReversedBitmap, Text, TextParts};

use crate::{bytes, encode_error};

#[test]
fn text_that_is_padded_with_spaces_loses_only_those_at_its_end() {
    let text = FixedText::<6, b' '>::new(" a b").unwrap();
    assert_eq!((text.wire_bytes(), text.as_str()), (&b" a b  "[..], Some(" a b")));
}

#[test]
fn serde_has_text_as_a_string_and_says_so_of_anything_else() {
    assert_eq!(serde_json::to_string(&Text::<4>::new("hi").unwrap()).unwrap(), r#""hi""#);
    let error = serde_json::from_str::<Text<4>>("1").unwrap_err().to_string();
    assert!(error.contains("expected a string, or up to 4 wire bytes"), "{error}");
}

#[test]
fn a_number_is_put_in_a_bitmap_or_taken_out_whether_or_not_it_was_there() {
    let mut sky = Bitmap::<u8, 3>(0b0011);
    for (number, is_member) in [(3, true), (4, false), (5, false), (10, true)] {
        sky.set(number, is_member).unwrap();
    }
    assert_eq!(format!("{sky:?}"), "{3, 10}");
}

#[test]
fn a_number_that_has_no_bit_is_refused_with_the_range_of_those_that_do() {
    for (number, is_member) in [(2, true), (11, true), (11, false)] {
        let error = Bitmap::<u8, 3>(0).set(number, is_member).unwrap_err();
        assert_eq!(error.kind().to_string(), format!("{number} is outside 3 to 10"));
    }
}

#[test]
fn bytes_print_in_hex_and_a_computed_field_as_auto() {
    assert_eq!(format!("{:?}", (Bytes::<2>::from([0x0a, 0xff]), Auto::<u8>::new())), "([0a, ff], Auto)");
}

#[test]
fn a_reversed_bitmap_is_a_set_of_numbers() {
    let sky = |numbers: &[u32]| ReversedBitmap::<u8, 1>(Bitmap::from_numbers(numbers.iter().copied()).unwrap());
    assert_eq!([sky(&[]).is_empty(), sky(&[8]).is_empty()], [true, false]);
    assert_eq!(format!("{:?}", sky(&[1, 3])), "{1, 3}");
}

#[derive(Debug, Frame)]
#[frame(id = u8)]
enum Message {
    #[frame(id = 1)]
    Note(Text<8>),
    #[frame(id = 2)]
    Setting(TextParts<8>),
    #[frame(id = 3)]
    Ping,
    #[frame(id = 4)]
    Range {
        #[frame(wire = f32, scale = 4.0)]
        metres: f64,
    },
}

#[derive(Debug, Frame)]
#[frame(endian = big, sync = [0xaa])]
struct Packet {
    #[frame(length_of = message..=extra)]
    length: Auto<u8>,
    #[frame(message)]
    message: Message,
    #[frame(extra)]
    extra: Bytes<4>,
}

#[test]
fn nothing_is_written_after_text_that_runs_to_the_end() {
    for message in [Message::Note("a".parse().unwrap()), Message::Setting(TextParts::new(["a"]).unwrap())] {
        let error = encode_error(Packet { length: Auto::new(), message, extra: [7].into() });
        assert!(error.ends_with("the bytes after this would be read back as part of it"), "{error}");
    }
}

fn encode_record(record: &[u8]) -> Option<Vec<u8>> {
    let mut frame = Vec::new();
    Reader::new(record).next_record().unwrap().unwrap().encode_of::<Packet>(&mut frame).ok().map(|()| frame)
}

#[test]
fn a_record_of_an_empty_payload_may_have_no_field() {
    assert_eq!(encode_record(br#"{"name":"Ping","fields":{}}"#), Some(bytes("aa 01 03")));
    assert_eq!(encode_record(br#"{"name":"Ping","fields":{"level":1}}"#), None);
}

#[test]
fn a_scaled_nan_comes_back_from_a_record_with_its_payload() {
    let frame = bytes("aa 05 04 7fc00001");
    let record = Writer::new().frame_of("own", Packet::scan(&frame).frames().next().unwrap()).to_vec();
    assert_eq!(encode_record(&record), Some(frame));
}
