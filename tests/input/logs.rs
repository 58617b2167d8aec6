//! Hex among the words of a server's log.

use gnss::input::parse_hex;

use crate::{FRAME, assert_parses};

/// The hex of what an entry adds to a log that has begun, or `None` if it is an error.
fn added_by(entry: &str) -> Option<String> {
    let log = format!("2024-06-15 12:00:00 HEX: a0a100028302810d0a\n2024-06-15 12:00:01 {entry}\n");
    parse_hex(log).ok().map(|bytes| hex::encode(&bytes[FRAME.len()..]))
}

#[test]
fn the_bytes_do_not_take_in_a_word_or_a_time_beside_them() {
    for entry in [
        "2024-06-15 12:00:00 RX: a0 a1 00 02 83 02 81 0d 0a ok",
        "RX at 12:00:00 a0 a1 00 02 83 02 81 0d 0a",
        "12:00:00 [rx] a0a1 00028302810d0a",
    ] {
        assert_parses(entry, &FRAME);
    }
}

#[test]
fn six_bytes_are_data_unless_they_end_a_uuid() {
    assert_eq!(added_by("got a0a100028302 ok").unwrap(), "a0a100028302");
    assert_eq!(added_by("got rx-a0a10002830281 ok").unwrap(), "a0a10002830281");
    assert_eq!(added_by("session 123e4567-e89b-12d3-a456-a0a100028302").unwrap(), "");
}

#[test]
fn decimal_digits_are_a_number_unless_there_are_22() {
    assert_eq!(added_by("got 01234567890123456789").unwrap(), "");
    assert_eq!(added_by("got 0123456789012345678901").unwrap(), "0123456789012345678901");
}

#[test]
fn a_word_is_hex_with_a_slip_if_it_has_24_digits_and_eight_for_each_other_letter() {
    let digits = "a0a100028302810d0aa0a100";
    assert_eq!(added_by(&format!("got {}", &digits[1..])).unwrap(), "");
    assert_eq!(added_by(&format!("got {digits}zzz")), None);
    assert_eq!(added_by(&format!("got {digits}zzzz")).unwrap(), "");
}

#[test]
fn a_few_digits_after_another_label_are_bytes_unless_they_are_one_decimal_number() {
    for (entry, added) in [
        ("DEBUG RX: 01 02", "0102"),
        ("DEBUG RX: 10", "10"),
        ("DEBUG RX: 0d0a", "0d0a"),
        ("port: 5025", ""),
        ("count: 123456", ""),
        ("HEX: 5025", "5025"),
        ("HEX: none", ""),
        ("5025", "5025"),
    ] {
        assert_eq!(added_by(entry).as_deref(), Some(added), "{entry}");
    }
}

#[test]
fn a_few_bytes_after_the_same_label_may_have_spaces_between_them() {
    for (before, label) in [("2024-06-15 12:00:00", "RX:"), ("12:00:00", "RX:"), ("Jun 15 12:00:00 host", "data =")] {
        for end in ["81 0D 0A", "81  0D0A ", "810D0A"] {
            assert_parses(&format!("{before} {label} A0 A1 00 02 83 02\n{before} {label} {end}\n"), &FRAME);
        }
    }
    assert_eq!(added_by("HEX: took 12 34").unwrap(), "");
}
