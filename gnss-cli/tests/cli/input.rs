//! The forms of input.

use std::process::Command;

use crate::files::{capture, capture_path};
use crate::samples::*;
use crate::support::{Scratch, bytes, gnss, gnss_with_input};

/// Checks it both as a file and through a pipe, which are judged differently.
#[track_caller]
fn assert_reads_as(saved: impl AsRef<[u8]>, frames: &[u8]) {
    let scratch = Scratch::new();
    let expected = decoded(frames);
    assert_eq!(gnss(["decode", &scratch.file("log", &saved)]).success().text(), expected);
    assert_eq!(gnss_with_input(["decode"], saved).success().text(), expected);
}

fn utf16(text: &str, unit: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(unit).collect()
}

/// Each way in which an editor or a compressor may have saved `text`.
fn saved_forms(text: &str) -> Vec<Vec<u8>> {
    let windows = format!("\u{feff}\r\n{}\r\n", text.replace('\n', "\r\n\r\n"));
    vec![
        text.into(),
        text.trim_end().into(),
        windows.clone().into(),
        utf16(&windows, u16::to_le_bytes),
        utf16(&windows, u16::to_be_bytes),
        utf16(text, u16::to_le_bytes),
        gzip(utf16(&windows, u16::to_le_bytes)),
    ]
}

#[test]
fn a_hex_dump_reads_the_same_however_it_is_saved() {
    for saved in saved_forms(&format!("Bench test, Zürich\n{}\n", SKYTRAQ.join("\n"))) {
        assert_reads_as(saved, &skytraq());
    }
}

#[test]
fn navigil_text_reads_the_same_however_it_is_saved() {
    let packet = bytes(NAVIGIL);
    let base10: String =
        packet.chunks(2).map(|pair| format!("{:05}", u16::from_be_bytes([pair[0], pair[1]]))).collect();
    let text = format!("SMS inbox\n.AQCzAA8AJAAAAPSoAwgCAMoMEVHviIXwuC5tEwQAwAQDAAAA\n89999{base10}\n");
    for saved in saved_forms(&text) {
        assert_reads_as(saved, &packet.repeat(2));
    }
}

/// The same frame as a console log's line and as `sbp2json` prints it, then its bytes.
const SBP_LINES: &str = r#"{"time":"2020-08-28T20:02:28Z","data":{"msg_type":65535,"sender":1228,"payload":"AAAAAA=="}}
{"msg_type":65535,"sender":1228,"length":4,"payload":"AAAAAA==","flags":0}
"#;
const SBP_FRAME: &str = "55ffffcc040400000000abb3";

#[test]
fn swift_json_reads_the_same_however_it_is_saved() {
    for saved in saved_forms(SBP_LINES) {
        assert_reads_as(saved, &bytes(SBP_FRAME).repeat(2));
    }
}

#[test]
fn a_bad_line_of_messages_is_named_and_costs_only_itself() {
    for (text, place) in [
        (format!("{NAVIGIL_LINE}\r\n.AQC!AA8A\r\n{NAVIGIL_LINE}\r\n"), "line 2, column 5"),
        (format!("{SBP_LINES}{{\"msg_ty"), "line 3"),
    ] {
        let run = gnss_with_input(["decode"], &text).success().says(place).says("1 bad line");
        assert_eq!(run.records().len(), 2);
        gnss_with_input(["decode", "--strict"], &text).failure(1, "bad line");
    }
}

#[test]
fn gzip_is_read_through_members_layers_and_padding() {
    let frames = skytraq();
    assert_reads_as([gzip(&frames[..7]), gzip([]), gzip(&frames[7..]), vec![0; 100]].concat(), &frames);
    assert_reads_as(gzip(gzip(&frames)), &frames);
}

#[test]
fn gzip_that_is_cut_short_gives_its_frames_and_then_fails() {
    let packed = gzip(skytraq());
    let run = gnss_with_input(["decode"], &packed[..packed.len() - 4]).failure(1, "gzip data is cut short");
    assert_eq!(run.records().len(), 3);
}

#[test]
fn a_bad_hex_dump_is_an_error_with_its_line_and_column() {
    gnss_with_input(["decode"], "A0 A1 00 02 86 0G 87 0D 0A\n").failure(1, "line 1, column 17: 'G' is not a hex digit");
    let run = gnss_with_input(["decode"], format!("{}\na0 a1 0\n", SKYTRAQ[0])).failure(1, "line 2, column 7");
    assert_eq!(run.records().len(), 1);
}

#[test]
fn a_listing_of_nmea_is_read_as_hex_though_its_text_column_has_sentences() {
    let row = |(index, row): (usize, &[u8])| {
        format!(
            "{:08x}: {:32}  {}\n",
            index * 16,
            hex::encode(row),
            String::from_utf8_lossy(row).replace(['\r', '\n'], ".")
        )
    };
    assert_reads_as(gga(0).chunks(16).enumerate().map(row).collect::<String>(), &gga(0));
}

#[test]
fn binary_and_nmea_are_never_altered_whatever_they_start_like() {
    let hex_line = format!("{}\n", SKYTRAQ[0]);
    let starts: [&[u8]; 7] = [
        b"# Name: test\r\n\r\n",
        b"\xef\xbb\xbf",
        b"\xff\xfe",
        b"20240101\n",
        hex_line.as_bytes(),
        b"\x1f\x8b",
        b"{\"msg_type\":1}\n",
    ];
    for start in starts {
        let scratch = Scratch::new();
        for frames in [skytraq(), [b"\n".to_vec(), gga(0), gga(1)].concat()] {
            let log = [start, &frames].concat();
            let records = gnss(["decode", "--gaps", &scratch.file("log", &log)]).success().stdout;
            assert_eq!(gnss_with_input(["encode"], records).success().stdout, log, "{start:?}");
        }
    }
}

#[test]
fn the_input_option_forces_a_form() {
    gnss_with_input(["decode", "--input", "binary"], SKYTRAQ[0]).failure(1, "no frame");
    gnss_with_input(["decode", "--input", "hex"], gga(0)).failure(1, "line 1, column 1");
    gnss_with_input(["decode", "--input", "gzip"], skytraq()).failure(1, "gzip data is damaged");
}

#[test]
fn several_files_are_one_stream_whatever_their_forms() {
    let scratch = Scratch::new();
    let frames = skytraq();
    let files = [
        scratch.file("a", &frames[..25]),
        scratch.file("b.gz", gzip(&frames[25..])),
        scratch.file("empty", ""),
        scratch.file("c.txt", NAVIGIL),
    ];
    let run = gnss(["decode".to_owned()].into_iter().chain(files)).success().says("empty: it is empty");
    assert_eq!(run.text(), decoded([frames, bytes(NAVIGIL)].concat()));
}

#[test]
fn a_missing_file_is_named_before_any_is_read() {
    let scratch = Scratch::new();
    let run = gnss(["decode", &scratch.file("a", skytraq()), &scratch.path("gone.log")]).failure(1, "gone.log");
    assert_eq!(run.text(), "");
    gnss(["decode", &scratch.path("")]).failure(1, "it is a folder");
}

#[test]
fn swapped_words_are_read_at_any_alignment() {
    let frame = zodiac(&[0x8101, 0x02ff, 0x8181]);
    let shifting = [b"odd".to_vec(), swapped(&frame), swapped(&frame), vec![7], swapped(&frame)].concat();
    let whole_file = swapped(&[b"odd".to_vec(), frame.repeat(3), vec![0]].concat());
    for log in [swapped(&frame.repeat(3)), shifting, whole_file] {
        let records = gnss_with_input(["decode", "--swap-bytes"], log).success().records();
        assert_eq!(records.iter().map(|record| &record["payload"]).collect::<Vec<_>>(), ["0181ff028181"; 3]);
    }
}

#[test]
fn strict_allows_a_text_header_and_blank_lines_but_no_damage() {
    gnss_with_input(["decode", "--strict"], [b"# Unit 7\n".to_vec(), skytraq(), b"\r\n".to_vec(), gga(0)].concat())
        .success();
    let bad_sentence = String::from_utf8(gga(0)).unwrap().replace("4807", "4808").into_bytes();
    for (log, place) in [([skytraq(), b"junk".to_vec()], "byte 41"), ([bad_sentence, gga(1)], "byte 0")] {
        gnss_with_input(["decode", "--strict"], log.concat()).failure(1, place).says("damage in 1 place");
    }
}

#[test]
#[ignore = "needs ../shared and od"]
fn listings_from_od_give_the_capture() {
    for name in ["zodiac-jupiter.log", "skytraq-raw.log", "nmea-venus6.log"] {
        let frames = capture(name);
        for options in [&["-tx1"][..], &["-An", "-v", "-tx1"], &["-Ax", "-tx1z"], &["-x"]] {
            assert_reads_as(Command::new("od").args(options).arg(capture_path(name)).output().unwrap().stdout, &frames);
        }
    }
}

#[test]
#[ignore = "needs ../shared"]
fn the_text_captures_are_detected() {
    assert_reads_as(capture("sbp-2020.sbp2json.jsonl"), &capture("sbp-2020.sbp"));
    assert_eq!(gnss(["decode", &capture_path("sbp-console-log.jsonl")]).success().records().len(), 10);
    assert_eq!(gnss(["decode", &capture_path("navigil.hex")]).success().records().len(), 2);
}

const NAVIGIL_LINE: &str = ".AQCzAA8AJAAAAPSoAwgCAMoMEVHviIXwuC5tEwQAwAQDAAAA";

#[test]
fn a_bad_messages_place_counts_blank_lines_and_the_messages_before_it() {
    let column = NAVIGIL_LINE.len() + 5;
    let run = gnss_with_input(["decode"], format!("{NAVIGIL_LINE}\n\n\r\n\n{NAVIGIL_LINE}.AQC!AA8A\n"));
    run.success().says(&format!("warning: standard input: line 5, column {column}:"));
}

#[test]
fn ten_bad_lines_are_named_and_the_rest_only_counted() {
    let run = gnss_with_input(["decode"], format!("{NAVIGIL_LINE}\n{}", ".AQC!AA8A\n".repeat(12))).success();
    let notes: Vec<_> = run.stderr.lines().collect();
    assert_eq!(notes[10..], ["warning: standard input: further bad lines are only counted", "1 frame, 12 bad lines"]);
}

#[test]
fn the_input_option_takes_a_protocols_own_form() {
    let run = gnss_with_input(["decode", "--input", "navigil"], NAVIGIL_LINE).success();
    assert_eq!(run.text(), decoded(bytes(NAVIGIL)));
}

#[test]
fn ntrip_options_with_no_caster_are_wrong_usage() {
    gnss(["decode", "--no-reconnect"]).failure(2, "the NTRIP options need an ntrip:// input, or --corrections");
}

#[test]
fn utf_16_that_breaks_off_is_an_error_at_its_byte() {
    // The satellite takes two units.
    let text = utf16("\u{feff}# \u{1f6f0}\n", u16::to_le_bytes);
    let lone_surrogate = [0x00, 0xdc, b'a', 0, b'b', 0];
    gnss_with_input(["decode"], [&text[..], &lone_surrogate].concat()).failure(1, "UTF-16 text, but is not at byte 12");
}

#[test]
fn a_fault_in_gzip_names_the_input_and_how_much_came_before_it() {
    let packed = gzip(skytraq());
    gnss_with_input(["decode"], &packed[..packed.len() - 4]).failure(1, "is cut short after 41 bytes of its content");
    gnss_with_input(["decode"], [&packed[..], b"junk"].concat()).says("warning: standard input: ignored what follows");
}

#[test]
#[cfg(target_os = "linux")]
fn a_file_that_cannot_be_recorded_is_not_read_on() {
    let scratch = Scratch::new();
    let run = gnss(["decode", &scratch.file("log", skytraq()), "--record", "/dev/full"]);
    assert_eq!(run.failure(1, "cannot record to /dev/full").text(), "");
}
