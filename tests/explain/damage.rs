//! What is said of bytes that are not an intact frame.

use crate::beacon::{WEATHER, explain, frame};
use crate::{assert_lines, bytes, explain_built_in};

#[test]
fn a_wrong_checksum_is_named_first_with_the_right_one() {
    let text = explain_built_in(&bytes("A0 A1 00 02 84 01 82 0D 0A"));
    assert_eq!(text.lines().nth(1), Some("damaged: the checksum at byte 6 is 82 but ought to be 85"));
    assert_lines(&text, &["2 00 02 length 2", "4 84 id 132 (0x84)", "6 82 checksum 0x82 <- ought to be 85"]);
}

#[test]
fn every_check_that_fails_is_reported_and_the_fields_are_still_labelled() {
    let mut stream = frame(1, WEATHER);
    stream[13..].copy_from_slice(&[0x33, 0x33, 0x0d]);
    assert_lines(
        &explain(&stream),
        &[
            "damaged: the trailer at byte 15 is 0D but ought to be 0A",
            "damaged: the sum at byte 13 is 33 33 but ought to be 0E 01 (0x010E, not 0x3333)",
            "6 FF C9 temperature -5.5 °C (wire -55)",
            "13 33 33 sum 0x3333 <- ought to be 0E 01",
            "15 0D trailer <- ought to be 0A",
        ],
    );
}

#[test]
fn an_impossible_length_is_marked_in_the_header() {
    assert_lines(
        &explain(&[0xb0, 0x0c, 1, 0xff, 0, 7, 1, 2]),
        &["2 01 id 1 (0x01)", "3 FF 00 length 255 <- length 255 is outside 0 to 200"],
    );
}

#[test]
fn a_header_that_cannot_be_mended_keeps_its_nested_fields() {
    let text = explain_built_in(&bytes("3C 2A 00 48 00 00 00 00 00 00 01 0A 00 00 02 00 01 00 00 00 00"));
    assert_lines(&text, &["cut short: it ends after 21 bytes", "source", "14 02 node Host (2)", "destination"]);
}

#[test]
fn a_frame_that_the_input_or_the_next_frame_cuts_short_is_labelled_as_far_as_it_goes() {
    let cut = &frame(1, WEATHER)[..12];
    for stream in [cut.to_vec(), [cut, &frame(1, WEATHER)].concat()] {
        assert_lines(
            &explain(&stream),
            &[
                "beacon 1 Weather: 12 bytes at offset 0",
                "cut short: its length calls for 16 bytes, and it ends after 12",
                "10 0C speed 12 m/s",
                "11 01 bearing <- needs 2 bytes, 1 left",
            ],
        );
    }
}

#[test]
fn nothing_is_made_up_for_a_header_that_is_cut_short() {
    let text = explain(&[0xb0, 0x0c]);
    assert_lines(
        &text,
        &["beacon: 2 bytes at offset 0", "cut short: it ends after 2 bytes", "2 id <- needs 1 byte, 0 left"],
    );
}

#[test]
fn a_payload_that_does_not_fit_is_read_up_to_the_field_at_fault() {
    assert_lines(
        &explain(&frame(1, &[0xff, 0xc9, 0b101, 2, 12, 0x01, 0x0e, 9, 0x01])),
        &[
            "beacon 1 Weather: 18 bytes at offset 0",
            "the payload does not fit its layout: Weather.gusts[1].bearing at byte 14: needs 2 bytes, 1 left",
            "6 FF C9 temperature -5.5 °C (wire -55)",
            "bits 1-2 power Solar (2)",
            "11 01 0E bearing 270 deg",
            "13 09 speed 9 m/s",
            "14 01 bearing |.| <- needs 2 bytes, 1 left",
            "17 0A trailer",
        ],
    );
}

#[test]
fn noise_is_dumped_with_its_printable_characters() {
    assert_lines(&explain(b"ok\x1b\n"), &["not a frame: 4 bytes at offset 0", "0 6F 6B 1B 0A |ok..|"]);
}

#[test]
fn text_that_happens_to_start_with_a_sync_byte_is_not_a_damaged_frame() {
    let text = explain_built_in(b"Utrecht, Netherlands. ".repeat(8).as_slice());
    assert!(text.starts_with("not a frame") && !text.contains("damaged") && !text.contains("cut short"), "{text}");
}

#[test]
fn a_near_miss_at_the_sync_word_is_pointed_out() {
    let text = explain(&[0xb0, 0x0d, 1]);
    assert!(text.contains("it starts like beacon, but Beacon.sync at byte 1: expected 0x0c, found 0x0d"), "{text}");
}

#[test]
fn a_sentence_is_shown_as_text_with_its_right_checksum() {
    let text = explain_built_in(b"$GPGLL,4916.45,N,12311.12,W,225444,A*32\r\n");
    assert_lines(&text, &["damaged: the checksum at byte 37 is 32 but ought to be 31", "3 GLL id"]);
}

#[test]
fn a_header_checksum_is_explained_without_the_payload_that_it_disowns() {
    // The words 81FF, 03E8, 0031 and 0000 sum to 8618.
    let text = explain_built_in(&bytes("FF 81 E8 03 31 00 00 00 00 00"));
    assert_lines(
        &text,
        &["damaged: the header_checksum at byte 8 is 00 00 but ought to be E8 79 (0x79E8, not 0x0000)"],
    );
    assert!(text.trim_end().ends_with("<- ought to be E8 79"), "{text}");
}

#[test]
fn a_header_that_is_cut_short_after_its_id_names_the_message() {
    assert_lines(&explain(&[0xb0, 0x0c, 1]), &["beacon 1 Weather: 3 bytes at offset 0"]);
}

#[test]
fn an_empty_payload_is_not_blamed_for_the_checksum_after_it() {
    assert_lines(
        &explain(&bytes("B00C 09 0000 07 FFFF 0A")),
        &[
            "damaged: the sum at byte 6 is FF FF but ought to be 07 09 (0x0907, not 0xFFFF)",
            "6 payload",
            "6 FF FF sum 0xFFFF <- ought to be 07 09",
        ],
    );
}
