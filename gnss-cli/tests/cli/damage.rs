//! Which bytes outside frames are damage, and the counts that end a run.

use crate::samples::{SKYTRAQ, encoded, gga, skytraq};
use crate::support::{Run, Scratch, bytes, gnss};

/// Decodes a file, on one thread or cut into many pieces.
fn decode(input: &[u8], options: &[&str]) -> Run {
    let scratch = Scratch::new();
    gnss([&["decode", "--input", "binary", &scratch.file("log", input)], options].concat()).success()
}

const IN_PIECES: [&str; 2] = ["--threads=2", "--piece-len=30"];

fn places_in(run: &Run) -> u64 {
    run.stderr.split_once("damage in ").map_or(0, |(_, rest)| rest.split(' ').next().unwrap().parse().unwrap())
}

fn places(parts: &[&[u8]]) -> u64 {
    places_in(&decode(&parts.concat(), &[]))
}

fn wrapped(sentences: usize) -> Vec<u8> {
    [b"NMEA,", gga(0).trim_ascii_end(), b",1718452800123\n"].concat().repeat(sentences)
}

#[test]
fn a_header_may_be_any_utf_8_or_have_one_accent_in_four_of_a_code_page() {
    let frames = skytraq();
    assert_eq!(places(&["Приёмник\n".as_bytes(), &frames]), 0);
    assert_eq!(places(&[b"\xe9t\xe9 ici\n", &frames]), 0);
    assert_eq!(places(&[b"\xe9t\xe9 la\n", &frames]), 1);
}

#[test]
fn a_header_in_a_code_page_has_no_word_over_256_bytes() {
    let frames = skytraq();
    assert_eq!(places(&[b"caf\xe9 ", &[b'x'; 256], b"\n", &frames]), 0);
    assert_eq!(places(&[b"caf\xe9 ", &[b'x'; 257], b"\n", &frames]), 1);
    assert_eq!(places(&[b"cafe ", &[b'x'; 257], b"\n", &frames]), 0);
}

#[test]
fn a_header_has_no_control_codes_but_those_of_layout() {
    let frames = skytraq();
    assert_eq!(places(&[b"a\tlog\x0c\x1b[0m\x1a\r\n", &frames]), 0);
    assert_eq!(places(&[b"a log\x1f\r\n", &frames]), 1);
}

#[test]
fn a_broken_sentence_is_no_header_but_a_price_or_a_variable_may_be_in_one() {
    let frames = skytraq();
    assert_eq!(places(&[b"log\n$GP\x7f\n", &frames]), 1);
    assert_eq!(places(&[b"log $GPGGA,12\x7f\n", &frames]), 1);
    assert_eq!(places(&[b"log of $HOME, for $5 in $SHELL\n", &frames]), 0);
}

#[test]
fn text_after_the_first_frame_is_damage_wherever_the_file_is_cut() {
    let input = [&bytes(SKYTRAQ[2])[..], b"some text\n"].concat().repeat(40);
    assert_eq!(places(&[&input]), 40);
    assert_eq!(places_in(&decode(&input, &IN_PIECES)), 40);
}

#[test]
fn blank_lines_are_no_damage_and_a_long_stretch_is_one_place() {
    let frames = skytraq();
    assert_eq!(places(&[&frames, b"\r\n \t\n", &frames]), 0);
    assert_eq!(places(&[&frames, &[0; 100_000], &frames, &[0], &frames]), 2);
}

#[test]
fn text_is_a_wrapper_if_nine_sentences_in_ten_have_it() {
    assert_eq!(places(&[&wrapped(9), &gga(0)]), 0);
    // The text before the first sentence is a header.
    assert_eq!(places(&[&wrapped(8), &gga(0)]), 8);
    assert_eq!(places_in(&decode(&[wrapped(36), gga(0).repeat(4)].concat(), &IN_PIECES)), 0);
    assert_eq!(places_in(&decode(&[wrapped(35), gga(0).repeat(4)].concat(), &IN_PIECES)), 35);
}

#[test]
fn a_wrapper_is_only_plain_text_beside_a_sentence() {
    let lines = wrapped(5);
    let frames = skytraq();
    assert_eq!(places(&[&lines, &frames, &lines]), 0);
    assert_eq!(places(&[&lines, b"\0\x01", &lines]), 1);
    assert_eq!(places(&[&lines, &frames, b"some text\n", &frames, &lines]), 1);
    assert_eq!(places(&[&lines, b"M,46.9,M*47\n", &lines]), 1);
    assert_eq!(places(&[&lines, b"2,3*47\n", &lines]), 0);
}

#[test]
fn frames_that_do_not_fit_or_are_left_out_are_counted_on_any_threads() {
    // A position with three bytes of its 34.
    let payload = gnss::Bytes::try_from(&[1, 2, 3][..]).unwrap();
    let short = encoded(gnss::sbp::Packet::new(gnss::sbp::Message::Unknown { id: 0x020a, payload }));
    let input = [short, skytraq()].concat().repeat(20);
    for options in [&["--threads=1"][..], &IN_PIECES] {
        decode(&input, options).says("does not fit its layout in 20 frames");
        decode(&input, &[options, &["--format=sbp2json"]].concat())
            .says("left out 20 frames that sbp2json takes for too short")
            .says("left out 60 frames of protocols other than SBP");
    }
    assert_eq!(decode(&skytraq(), &[]).stderr, "3 frames\n");
}

#[test]
fn a_wrapper_may_be_only_before_or_only_after_its_sentences() {
    assert_eq!(places(&[&[b"gpsd: ", &gga(0)[..]].concat().repeat(5)]), 0);
    assert_eq!(places(&[&[gga(0).trim_ascii_end(), b" ok\n"].concat().repeat(5)]), 0);
}

#[test]
fn only_the_mark_of_a_text_protocol_starts_a_broken_sentence() {
    assert_eq!(places(&[b"#NOTES,1\n<HTML>\n", &skytraq()]), 0);
}

#[test]
fn workers_tell_a_wrapper_from_damage_as_one_thread_does() {
    let long_pieces = ["--threads=2", "--piece-len=500"];
    let among_frames = [wrapped(1), bytes(SKYTRAQ[2])].concat().repeat(40);
    assert_eq!(places_in(&decode(&among_frames, &long_pieces)), 0);
    let with_broken_sentences = [&wrapped(4)[..], b"NMEA,$GPGGA,12\x7f\n"].concat().repeat(10);
    assert_eq!(places_in(&decode(&with_broken_sentences, &long_pieces)), 10);
    assert_eq!(places_in(&decode(&[wrapped(36), gga(0).repeat(4)].concat(), &long_pieces)), 0);
    assert_eq!(places_in(&decode(&[gga(0).repeat(4), wrapped(35)].concat(), &long_pieces)), 36);
}

#[test]
fn strict_names_the_first_damage_on_any_threads() {
    let scratch = Scratch::new();
    let log = scratch.file("log", [skytraq(), vec![0]].concat().repeat(30));
    gnss(["decode", "--strict", "--threads=2", "--piece-len=200", &log]).failure(1, "first at byte 41;");
}

#[test]
fn a_header_is_judged_whole_though_a_letter_in_it_is_a_sync_byte() {
    assert_eq!(places(&[b"\xe9t\xe9 UTC log of a drive\n", &skytraq()]), 0);
}
