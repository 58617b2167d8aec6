//! The frames are model-labelled, but for the examples of UBX and RTCM 3. Their checksums are from a separate program.

use super::*;

const UBX: &str = "b562 0501 0200 0601 0f38";
const RTCM3: &str = "d3 0013 3ed7d30202980edeef34b4bd62ac0941986f33 360b98";
const SIRF: &str = "a0a2 0002 8400 0084 b0b3";
const ITALK3: &str = "3c21 2020 0700 0100 0100 0100 3e";
const GARMIN: &str = "10 fe 02 101000 f0 1003";
const TSIP: &str = "10 46 001010 1003";
const NOVATEL_SHORT: &str = "aa4413 05 2a00 0000 00000000 0102030405 5744f885";
const NOVATEL_TEXT: &str = "#TIMEA,COM1,0;VALID*7b1f4f1a";

type FrameLen = fn(&[u8]) -> Option<usize>;

fn bytes(hex: &str) -> Vec<u8> {
    hex::decode(hex.replace(' ', "")).unwrap()
}

fn named(bytes: &[u8]) -> Vec<&'static str> {
    protocols(bytes, &Protocols::new())
}

#[test]
fn a_frame_is_measured_alone_or_before_another_and_is_none_with_a_wrong_last_byte() {
    let frames: [(FrameLen, &str); 12] = [
        (ubx, UBX),
        (rtcm3, RTCM3),
        (sirf, SIRF),
        (italk3, ITALK3),
        (garmin, GARMIN),
        (tsip, TSIP),
        (oncore, "4040 426f 12 3f 0d0a"),
        (novatel_binary, NOVATEL_SHORT),
        (sbf, "2440 563c 1a17 0800"),
        (greis, "7e7e 303035 002e9302 e6"),
        (casic, "bace 0400 0501 06010000 0a010501"),
        (casic, "bace 0400 0501 06010000 0a010105"),
    ];
    for (frame_len, hex) in frames {
        let mut frame = bytes(hex);
        assert_eq!(frame_len(&frame), Some(frame.len()), "{hex}");
        assert_eq!(frame_len(&frame.repeat(2)), Some(frame.len()), "{hex}");
        *frame.last_mut().unwrap() ^= 1;
        assert_eq!(frame_len(&frame), None, "{hex}");
    }
}

#[test]
fn an_rtcm_3_length_has_ten_bits() {
    let frame = |len: u16| {
        let covered = [&[0xd3][..], &len.to_be_bytes(), &vec![0; len.into()]].concat();
        [&covered, &Crc24Q::compute(&covered, Endian::Big).to_be_bytes()[1..]].concat()
    };
    assert_eq!([1023, 1024].map(|len| rtcm3(&frame(len))), [Some(1029), None]);
}

#[test]
fn an_sbf_block_is_whole_words() {
    assert_eq!(sbf(&bytes("2440 d084 1a17 0a00 0102")), None);
}

#[test]
fn a_tsip_packet_has_at_most_512_bytes_is_followed_by_another_and_is_not_garmins() {
    let packet = |len| [&[DLE], &vec![0x46; len][..], &[DLE, ETX]].concat();
    assert_eq!([512, 513].map(|len| tsip(&packet(len))), [Some(515), None]);
    for hex in [&format!("{TSIP} 10 46"), &format!("{TSIP} 00 46 1003"), GARMIN] {
        assert_eq!(tsip(&bytes(hex)), None, "{hex}");
    }
}

#[test]
fn a_greis_message_that_is_all_text_is_chance() {
    assert_eq!(greis(b"RE003ok\xa7"), Some(8));
    assert_eq!(greis(b"RE003oK'"), None);
    assert_eq!(greis(b"RE003ok\xa8"), None);
}

#[test]
fn a_novatel_line_needs_each_of_its_parts() {
    assert_eq!(novatel_text(format!("{NOVATEL_TEXT}\r\n").as_bytes()), Some(NOVATEL_TEXT.len()));
    for (part, other) in [("TIMEA", "GGA"), ("TIMEA", "TimeA"), ("TIMEA", "TIMEB"), (";", ","), ("7b", "7g")] {
        assert_eq!(novatel_text(NOVATEL_TEXT.replace(part, other).as_bytes()), None, "{other}");
    }
}

#[test]
fn each_protocol_is_named_once() {
    let log = [bytes(UBX), bytes(RTCM3), bytes(NOVATEL_SHORT), NOVATEL_TEXT.into()].concat();
    assert_eq!(named(&log), ["u-blox UBX", "RTCM 3", "NovAtel"]);
}

#[test]
fn one_weak_frame_convinces_only_if_it_is_over_three_quarters_of_the_bytes() {
    assert_eq!(named(&bytes(&format!("0000 {GARMIN}"))), ["Garmin binary"]);
    assert_eq!(named(&bytes(&format!("000000 {GARMIN}"))), [""; 0]);
}

#[test]
fn a_start_is_named_by_two_sync_bytes_or_by_rtcm_3s_reserved_bits() {
    for (hex, name) in [
        ("b562 05", Some("u-blox UBX")),
        ("d3", Some("RTCM 3")),
        ("d3 03ff", Some("RTCM 3")),
        ("d3 0400", None),
        ("10 46", None),
    ] {
        assert_eq!(protocol_at_start(&bytes(hex), &Protocols::new()), name, "{hex}");
    }
}

#[test]
#[cfg(feature = "built-in")]
fn a_protocol_that_can_be_read_is_not_foreign() {
    let log = bytes(&[UBX, RTCM3, SIRF].concat());
    assert_eq!(protocols(&log, &gnss::built_in()), ["SiRF binary"]);
}
