//! Lines that start with an offset.

use std::io::Read;

use gnss::input::{HexReader, parse_hex};

use crate::{FRAME, assert_fails, assert_parses};

#[test]
fn a_first_group_that_no_tool_would_print_as_an_offset_is_data() {
    for dump in ["0012 34 56", "1230 45 67", "a0a100 0283", "00000000 0283"] {
        assert_parses(dump, &hex::decode(dump.replace(' ', "")).unwrap());
    }
}

#[test]
fn offsets_may_grow_by_a_digit_and_plain_bytes_may_follow_them() {
    assert_parses("fffe  a0 a1  |..|\n10000  00 02", &FRAME[..4]);
    assert_parses("00000000: a0a1  ..\n0002 8302", &FRAME[..6]);
}

#[test]
fn an_offset_after_a_star_is_octal_only_in_a_listing_from_od() {
    let bytes = " 01".repeat(16);
    let words = " 0101".repeat(8);
    for (dump, len) in [
        (format!("0000000{bytes}\n*\n0000100"), 0o100),
        (format!("00000000{bytes}\n*\n00000100"), 0x100),
        (format!("0000000{words}\n*\n0000100"), 0x100),
        (format!("0000000{words}\n0000020{words}\n*\n0000100"), 0o100),
    ] {
        assert_eq!(parse_hex(&dump).unwrap().len(), len, "{dump}");
    }
}

#[test]
fn a_repeated_row_keeps_its_order_in_reads_of_any_size() {
    let mut reader = HexReader::new(&b"0000: 01 02 03\n*\n0009: 04"[..]);
    let mut bytes = [0; 10];
    bytes.chunks_mut(2).for_each(|pair| reader.read_exact(pair).unwrap());
    assert_eq!(bytes, [1, 2, 3, 1, 2, 3, 1, 2, 3, 4]);
}

#[test]
fn an_offset_may_fall_short_only_by_the_padding_of_a_last_word() {
    assert_fails("00000000: a0 00\n00000001: 02", "line 2, column 1: the offset ought to be 0x2");
    assert_fails("0000000 a1a0 0002\n0000002", "line 2, column 1: the offset ought to be 0x4");
}

#[test]
fn the_text_column_starts_with_a_bar_or_is_about_as_long_as_the_row() {
    for dump in ["00000000  a0 a1 |..|", "00000000: a0a1  ??", "00000000: a0a1  ???"] {
        assert_parses(dump, &FRAME[..2]);
    }
    assert_parses("0000  a0 a1 00 02 83 02 81 0d  0a", &FRAME);
    assert_fails("00000000: a0a1  ????", "line 1, column 17: '?'");
}

#[test]
fn a_row_has_whole_bytes_before_its_text() {
    assert_fails("00000000: a0 a1| 02", "line 1, column 16: '|'");
    assert_fails("00000000: a0a1\n00000002: |..|", "line 2, column 11: '|'");
    assert_fails("00000000: a0a1 002", "line 1, column 16: an odd number");
}
