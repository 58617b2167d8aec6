//! Intact frames, in full and on one line.

use gnss::Packet;
use gnss::explain::Explainer;

use crate::beacon::{Beacon, WEATHER, explain, explainer, frame, lines};
use crate::{assert_lines, explain_built_in, explain_with, lines_with};

#[test]
fn each_field_stands_beside_its_bytes() {
    assert_lines(
        &explain(&frame(1, WEATHER)),
        &[
            "beacon 1 Weather: 16 bytes at offset 0",
            "0 B0 0C sync",
            "2 01 id 1 (0x01)",
            "5 07 station 7",
            "6 FF C9 temperature -5.5 °C (wire -55)",
            "8 05 status 0x05",
            "bit 0 heated true",
            "bits 1-2 power Solar (2)",
            "9 01 gusts_count 1",
            "[0]",
            "10 0C speed 12 m/s",
            "11 01 0E bearing 270 deg",
            "pressure (absent)",
            "15 0A trailer",
        ],
    );
}

#[test]
fn computed_fields_are_read_in_their_own_byte_order() {
    assert_lines(&explain(&frame(1, WEATHER)), &["3 07 00 length 7", "13 0E 01 sum 0x010E"]);
}

#[test]
fn reserved_bits_that_are_set_and_codes_with_no_name_are_pointed_out() {
    let text = explain(&frame(1, &[0, 0, 0x86, 0]));
    assert_lines(&text, &["bits 1-2 power 3 (no known meaning)", "bits 3-7 reserved 0x80", "gusts (no items)"]);
}

#[test]
fn a_nested_variant_shows_its_id() {
    assert_lines(&explain(&frame(3, &[0, 1, 30])), &["7 01 action Sleep (id 1)", "8 1E time 30 s"]);
}

#[test]
fn an_unknown_id_and_extra_bytes_are_shown_whole() {
    let text = explain(&[frame(9, b"0123456789"), frame(6, &[0, 5, 0xaa])].concat());
    assert_lines(
        &text,
        &[
            "beacon 9 (unknown id): 19 bytes at offset 0",
            "6 30 31 32 33 34 35 36 37 payload |01234567|",
            "14 38 39 |89|",
            "beacon 6 Interval: 12 bytes at offset 19",
            "8 AA extra |.|",
        ],
    );
}

#[test]
fn text_from_the_wire_cannot_control_the_terminal() {
    let stream = frame(2, &["é\x1b[2J\u{9b}\u{202e}\"\n".as_bytes(), &[0xff]].concat());
    for text in [explain(&stream), lines(&stream)] {
        assert!(text.contains(r#""é\x1b[2J\u{9b}\u{202e}\"\n\xff""#), "{text}");
    }
}

#[test]
fn colour_adds_escapes_and_nothing_else() {
    let stream = [&frame(1, WEATHER), &b"noise"[..], &frame(1, &[1])].concat();
    let coloured = explain_with::<Beacon>(&explainer().colour(true), &stream);
    let mut pieces = coloured.split("\x1b[").skip(1).peekable();
    assert!(pieces.peek().is_some());
    assert_eq!(pieces.map(|piece| piece.split_once('m').unwrap().1).collect::<String>(), explain(&stream));
}

#[test]
fn a_line_has_the_header_and_the_fields_with_their_units() {
    assert_eq!(
        lines(&frame(1, WEATHER)),
        "0 beacon 1 Weather (station=7): temperature=-5.5 °C, status={heated=true, power=Solar}, \
         gusts=[{speed=12 m/s, bearing=270 deg}]\n"
    );
    assert_eq!(lines(&frame(5, &[0xff, 2])), "0 beacon 5 Spectrum (station=7): levels=[-1, 2] dB\n");
    assert_eq!(lines(&frame(3, &[0, 1, 30])), "0 beacon 3 Order (station=7): offset=0, action=Sleep(time=30 s)\n");
}

#[test]
fn a_raw_line_has_wire_integers() {
    let line = lines_with::<Beacon>(&explainer().raw(true), &frame(1, WEATHER));
    assert!(line.contains("temperature=-55, status=5, "), "{line}");
    let set = lines_with::<Beacon>(&explainer().raw(true), &frame(3, &[0, 2, 0b101]));
    assert!(set.ends_with("action=Enable(5)\n"), "{set}");
}

#[test]
fn lines_keep_what_does_not_decode() {
    let stream = [frame(9, &[0xab]), b"xyz".to_vec(), frame(6, &[0, 5, 0xaa]), frame(1, &[1]), vec![0xb0]].concat();
    assert_lines(
        &lines(&stream),
        &[
            "0 beacon 9 unknown (station=7): payload=0xab",
            "10 gap of 3 bytes: not a frame",
            "13 beacon 6 Interval (station=7): payload=5, extra=0xaa",
            "25 beacon 1 Weather (station=7): payload=0x01; does not fit: Weather.temperature at byte 6: needs 2 bytes, 1 left",
            "35 gap of 1 byte: beacon: the frame is cut short",
        ],
    );
}

#[test]
fn a_line_shows_a_payload_that_is_empty() {
    assert_eq!(lines(&frame(9, &[])), "0 beacon 9 unknown (station=7): payload=(empty)\n");
}

fn sentence(body: &str) -> Vec<u8> {
    format!("${body}*{:02X}\r\n", body.bytes().fold(0, |sum, byte| sum ^ byte)).into_bytes()
}

#[test]
fn a_sentences_line_has_its_empty_fields_and_an_unknown_payload_as_text() {
    let line = |body| lines_with::<Packet>(&Explainer::new(), &sentence(body));
    let empty = line("GPGLL,,,,,225444,V");
    assert!(empty.contains("latitude=(empty), longitude=(empty), "), "{empty}");
    let unknown = line("GPXYZ,1,two");
    assert!(unknown.starts_with("0 nmea XYZ unknown"), "{unknown}");
    assert!(unknown.ends_with("payload=\",1,two\"\n"), "{unknown}");
}

#[test]
fn a_sentence_marks_its_empty_fields_and_names_a_code_without_its_number() {
    assert_lines(&explain_built_in(&sentence("GPGLL,,,,,225444,A")), &["6 ,, latitude (empty)", "17 ,A status Valid"]);
}

#[test]
fn an_empty_field_is_a_faint_note_and_not_a_value() {
    let text = explain_with::<Packet>(&Explainer::new().colour(true), &sentence("GPGLL,,,,,225444,A"));
    assert!(text.contains("\x1b[2m(empty)"), "{text}");
}

#[test]
fn text_in_parts_is_a_list_of_strings() {
    assert_eq!(lines(&frame(4, b"uart\0baud\0")), "0 beacon 4 Setting (station=7): setting=[\"uart\", \"baud\"]\n");
}
