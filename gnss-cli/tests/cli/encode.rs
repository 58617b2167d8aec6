//! `gnss encode`.

use std::io::{BufRead, BufReader, Write};

use gnss::navigil::text;

use crate::decode::BASELINE;
use crate::live::{Guard, eventually, receive};
use crate::support::{Scratch, bytes, command, gnss, gnss_with_input};

/// SkyTraq's example of the command for one fix a second.
const RATE: &str = r#"{"protocol":"skytraq","id":14,"fields":{"rate":1,"storage":"Sram"}}"#;
const RATE_FRAME: &str = "a0a100030e01000f0d0a";

const NAVIGIL: &str = r#"{"protocol":"navigil","id":200,"header":{"sender":7},"payload":"0102"}"#;

#[test]
fn a_record_becomes_its_frame_as_bytes_or_hex() {
    assert_eq!(gnss_with_input(["encode"], RATE).success().stdout, bytes(RATE_FRAME));
    assert_eq!(
        gnss_with_input(["encode", "--hex"], RATE.repeat(2)).success().text(),
        format!("{RATE_FRAME}\n").repeat(2)
    );
}

#[test]
fn records_are_read_however_they_were_saved() {
    let array: serde_json::Value = format!("[{RATE},{RATE}]").parse().unwrap();
    let windows = format!("\u{feff}{RATE}\r\n\r\n{RATE}\r\n");
    let utf16 = |order: fn(u16) -> [u8; 2]| windows.encode_utf16().flat_map(order).collect::<Vec<_>>();
    for saved in [format!("{array:#}").into(), windows.clone().into(), utf16(u16::to_le_bytes), utf16(u16::to_be_bytes)]
    {
        assert_eq!(gnss_with_input(["encode"], saved).success().stdout, bytes(RATE_FRAME).repeat(2));
    }
}

#[test]
fn sbp2json_lines_and_console_logs_mix_with_records() {
    let line = r#"{"msg_type":514,"sender":1228,"payload":"cD3QGM/v///v6P//8BgAAAAABQA="}"#;
    let input = format!("{line}\n{RATE}\n{{\"time\":\"2020-08-28T20:02:28Z\",\"data\":{line}}}\n");
    assert_eq!(gnss_with_input(["encode"], input).success().stdout, bytes(&[BASELINE, RATE_FRAME, BASELINE].concat()));
}

#[test]
fn raw_reads_scaled_fields_as_wire_integers() {
    let record = |dop: &str| {
        format!(
            r#"{{"protocol":"skytraq","id":42,"fields":{{"mode":"Auto","pdop":{dop},"hdop":{dop},"gdop":{dop},"storage":0}}}}"#
        )
    };
    // SkyTraq's example of a DOP mask.
    let frame = bytes("a0a100092a0100320032003200190d0a");
    assert_eq!(gnss_with_input(["encode"], record("5")).success().stdout, frame);
    assert_eq!(gnss_with_input(["encode", "--raw"], record("50")).success().stdout, frame);
}

#[test]
fn a_bad_record_is_named_by_file_and_line_and_leaves_the_output_as_it_was() {
    let scratch = Scratch::new();
    let records = scratch.file("commands.jsonl", format!("{RATE}\n\n{}", RATE.replace(":1,", ":256,")));
    let output = scratch.file("commands.bin", "old");
    gnss(["encode", &records, "-o", &output]).failure(1, "commands.jsonl: line 3: fields.rate: expected").says("256");
    assert_eq!(std::fs::read(output).unwrap(), b"old");
}

#[test]
fn input_with_no_record_is_at_fault() {
    gnss_with_input(["encode"], "\n").failure(1, "no record");
    gnss_with_input(["encode"], bytes(RATE_FRAME)).failure(1, "error");
}

#[test]
fn navigil_messages_are_written_a_line_each_in_the_text_encodings() {
    let frame = gnss_with_input(["encode"], NAVIGIL).success().stdout;
    for (name, identifier, pattern) in [("base64", ".", "..?"), ("base10", "8", "89999"), ("base11", "9", "9*99*99")] {
        let bare = gnss_with_input(["encode", "--encoding", name], NAVIGIL).success();
        let synchronized = gnss_with_input(["encode", "--encoding", name, "--sync"], NAVIGIL).success();
        assert_eq!(bare.text().strip_prefix(identifier).unwrap(), synchronized.text().strip_prefix(pattern).unwrap());
        assert_eq!(text::decode(&bare.stdout, &mut [0; 64]).unwrap().packet(), frame);
    }
    gnss_with_input(["encode", "--encoding", "base64"], RATE).failure(1, "line 1: --encoding is for Navigil");
}

#[test]
fn a_text_encoding_has_no_place_for_gaps_and_says_how_many_it_left_out() {
    let frame = gnss_with_input(["encode"], NAVIGIL).success().stdout;
    let log = [&[0xee][..], &frame, &[0xee; 2]].concat();
    let records = gnss_with_input(["decode", "--input", "binary", "--gaps"], log).success().stdout;
    let run = gnss_with_input(["encode", "--encoding", "base64"], records).success().says("left out 2 records");
    assert_eq!(text::decode(&run.stdout, &mut [0; 64]).unwrap().packet(), frame);
}

#[test]
fn a_run_that_leaves_nothing_out_says_nothing() {
    assert_eq!(gnss_with_input(["encode", "--encoding", "base64"], NAVIGIL).success().stderr, "");
}

#[test]
fn the_text_encodings_are_offered_by_name() {
    assert!(gnss(["encode", "--help"]).success().text().contains("Write each Navigil message as a line of text"));
    gnss_with_input(["encode", "--encoding", "base32"], NAVIGIL).failure(2, "base64, base10, base11");
}

#[test]
fn a_frame_comes_out_before_the_input_ends() {
    let mut child = command(["encode", "--hex"]).spawn().unwrap();
    let mut input = child.stdin.take().unwrap();
    let mut line = String::new();
    writeln!(input, "{RATE}").unwrap();
    BufReader::new(child.stdout.take().unwrap()).read_line(&mut line).unwrap();
    assert_eq!(line.trim(), RATE_FRAME);
    drop(input);
    assert!(child.wait().unwrap().success());
}

#[test]
fn a_frame_with_no_line_end_comes_out_before_the_input_ends_too() {
    let (mut frames, output) = std::io::pipe().unwrap();
    let mut child = Guard(command(["encode"]).stdout(output).spawn().unwrap());
    let record =
        r#"{"protocol":"sbp","id":514,"header":{"sender":1228},"payload":"703dd018cfefffffefe8fffff018000000000500"}"#;
    writeln!(child.0.stdin.as_mut().unwrap(), "{record}").unwrap();
    let reading = std::thread::spawn(move || receive(&mut frames, bytes(BASELINE).len()));
    eventually(|| reading.is_finished().then_some(()));
    assert_eq!(reading.join().unwrap(), bytes(BASELINE));
}
