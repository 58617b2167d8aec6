//! Sentences, hex and Navigil text with a logger's words around them.

use std::io::{BufRead, BufReader, Write};

use fastrand::Rng;

use crate::files::capture_path;
use crate::samples::*;
use crate::support::{Scratch, bytes, command, gnss, gnss_with_input};

/// What loggers put before and after each sentence.
const WRAPPERS: [(&str, &str); 14] = [
    ("NMEA,", ",1718452800123\r\n"),
    ("", " 1718452800\n"),
    ("", "\\r\\n\n"),
    ("", ""),
    ("2024-06-15 12:00:00,975-7370-INFO- data ", "\r\n"),
    ("Jun 15 12:00:00 boat gpsd[412]: UTC ", "\n"),
    ("06-15 12:00:00.123  1234  1240 D GnssHal : ", "\n"),
    ("\\g:1-2-73874,s:GP01,c:1718452800*2E\\", "\r\n"),
    ("b'", "\\r\\n'\n"),
    ("1718452800;\"", "\";0\r\n"),
    ("{\"msg_type\":\"nmea\",\"raw\":\"", "\\r\\n\"}\n"),
    ("  {\n    \"line\": \"", "\"\n  },\n"),
    ("<tr><td>", "</td></tr>"),
    ("Приёмник Ульяна → ", " ✓\n"),
];

fn sentence(body: &str) -> String {
    format!("${body}*{:02X}", body.bytes().fold(0, |sum, byte| sum ^ byte))
}

fn sentences() -> Vec<String> {
    let epoch = |second| {
        [
            format!("GPGGA,12000{second},1030.0000,N,02015.0000,E,1,08,1.0,100.0,M,20.0,M,,"),
            format!("GPRMC,12000{second},A,1030.0000,N,02015.0000,E,0.0,90.0,150624,,,A"),
        ]
    };
    (0..3).flat_map(epoch).map(|body| sentence(&body)).collect()
}

fn expected_rows() -> Vec<String> {
    (0..3).map(|second| format!("2024-06-15T12:00:0{second}.000Z,10.5,20.25,120,100,0,90,8,autonomous,nmea")).collect()
}

fn wrapped(lines: &[String], (before, after): (&str, &str)) -> String {
    lines.iter().map(|line| format!("{before}{line}{after}")).collect()
}

#[track_caller]
fn rows(log: impl AsRef<[u8]>) -> Vec<String> {
    let scratch = Scratch::new();
    let from_file = gnss(["track", &scratch.file("log", &log)]).success();
    assert_eq!(gnss_with_input(["track"], log).success().text(), from_file.text());
    from_file.text().lines().skip(1).map(String::from).collect()
}

#[test]
fn a_wrapper_costs_no_fix_is_no_damage_and_is_restored() {
    for wrapper in WRAPPERS {
        let log = wrapped(&sentences(), wrapper);
        assert_eq!(rows(&log), expected_rows(), "{log}");
        let run = gnss_with_input(["decode", "--strict", "--gaps"], &log).success();
        assert!(!run.stderr.contains("warning"), "{}", run.stderr);
        assert_eq!(gnss_with_input(["encode"], run.stdout).success().text(), log);
        assert!(gnss_with_input(["plot"], &log).success().text().contains("\"listed\":[]"), "{log}");
    }
}

#[test]
fn a_broken_sentence_inside_a_wrapper_is_still_damage() {
    let breaks: [fn(&str) -> String; 4] =
        [|it| it.replace("1030", "1031"), |it| it[..30].into(), |it| it[20..].into(), |it| it.replace('N', "\x01")];
    for wrapper in WRAPPERS {
        for damage in breaks {
            let mut lines = [sentences(), sentences()].concat();
            lines[3] = damage(&lines[3]);
            let log = wrapped(&lines, wrapper);
            // Half a sentence that a line end follows is one with no checksum, which does not fit its layout.
            let run = gnss_with_input(["stats", "--strict"], &log);
            assert_eq!(run.status, 1, "{log}");
        }
    }
}

#[test]
fn text_on_a_few_lines_is_damage() {
    let mut lines = sentences();
    lines[2].insert_str(0, "junk");
    gnss_with_input(["decode", "--strict"], wrapped(&lines, ("", "\r\n"))).failure(1, "damage in 1 place");
}

#[test]
fn a_live_input_is_not_held_up_for_a_line_end() {
    let navigil = "..?AQCzAA8AJAAAAPSoAwgCAMoMEVHviIXwuC5tEwQAwAQDAAAA";
    for text in [sentences()[..2].concat(), wrapped(&sentences()[..1], ("<td>", "</td>")), navigil.into()] {
        let mut child = command(["decode"]).spawn().unwrap();
        child.stdin.as_mut().unwrap().write_all(text.as_bytes()).unwrap();
        let (sender, receiver) = std::sync::mpsc::channel();
        let stdout = BufReader::new(child.stdout.take().unwrap());
        std::thread::spawn(move || sender.send(stdout.lines().next()));
        let first = receiver.recv_timeout(std::time::Duration::from_secs(60));
        child.wait().unwrap();
        assert!(first.unwrap().unwrap().unwrap().contains("\"fields\""), "{text}");
    }
}

fn saved_forms(lines: &[String]) -> Vec<Vec<u8>> {
    let log = |before, after| wrapped(lines, (before, after));
    let utf16 = |text: String, unit: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(unit).collect();
    let marked = format!("\u{feff}{}", log("", "\r\n"));
    let mut forms = vec![
        marked.clone().into(),
        utf16(marked.clone(), u16::to_le_bytes),
        utf16(marked, u16::to_be_bytes),
        utf16(log("", "\n"), u16::to_le_bytes),
        format!("Fahrt nach Zürich, 15.06.2024\r\n\r\n{}", log("", "\r\n")).into(),
        format!("20240615\n{}", log("", "\n")).into(),
        log("  ", "  \r\n").into(),
    ];
    forms.extend(["\n", "\r", "\r\r\n", "\n\r", "\r\n\r\n"].map(|end| log("", end).into()));
    forms
}

#[test]
fn a_log_gives_the_same_track_however_it_is_saved() {
    let unchecked: Vec<_> = sentences().iter().map(|line| line[..line.len() - 3].to_owned()).collect();
    let tabbed = wrapped(&sentences(), ("\t", "\t\n")).into();
    for saved in [saved_forms(&sentences()), saved_forms(&unchecked), vec![tabbed]].concat() {
        assert_eq!(rows(&saved), expected_rows(), "{}", saved.escape_ascii());
    }
}

/// Any printable text, rich in what could be taken for the start or the end of a frame.
fn random_text(random: &mut Rng) -> String {
    let pieces =
        ["$", "*", "U", "<*", ",", "\\", "\"", "*4F", "0A", " ", "\t", "$GP", "é", "12:00:00.5", "#", "{", "8"];
    let piece = |random: &mut Rng| match random.bool() {
        true => random.choice(pieces).unwrap().to_owned(),
        false => random.char(' '..='~').to_string(),
    };
    (0..random.usize(..24)).map(|_| piece(random)).collect()
}

fn assert_random_wrappers_keep_the_track(lines: &[String]) {
    let expected = rows(wrapped(lines, ("", "\r\n")));
    assert!(!expected.is_empty());
    for seed in 0..8 {
        let mut random = Rng::with_seed(seed);
        let end = ["\r\n", "\n", "\r", ""][seed as usize % 4];
        let mut wrap = |line| format!("{}{line}{}{end}", random_text(&mut random), random_text(&mut random));
        assert_eq!(rows(lines.iter().map(&mut wrap).collect::<String>()), expected, "seed {seed}");
    }
}

#[test]
fn random_wrappers_keep_the_track() {
    assert_random_wrappers_keep_the_track(&sentences());
}

#[test]
#[ignore = "needs ../shared"]
fn each_capture_keeps_its_track_in_random_wrappers_and_however_it_is_saved() {
    for name in ["nmea-skytraq.log", "nmea-venus6.log", "nmea-motorola.log", "nmea-gns.log"] {
        let log = std::fs::read_to_string(capture_path(name)).unwrap();
        let lines: Vec<_> = log.lines().map(String::from).collect();
        let expected = rows(&log);
        assert_eq!(rows(wrapped(&lines, ("", "\r\n"))), expected);
        assert_random_wrappers_keep_the_track(&lines);
        saved_forms(&lines).iter().for_each(|saved| assert_eq!(rows(saved), expected, "{name}"));
    }
}

#[test]
fn a_megabyte_of_wrapper_holds_no_frame() {
    let mut random = Rng::with_seed(1);
    let mut log = String::new();
    while log.len() < 1 << 20 {
        log += &wrapped(&[random_text(&mut random)], random.choice(WRAPPERS).unwrap());
    }
    assert_eq!(gnss_with_input(["decode"], log).failure(1, "no frame").text(), "");
}

#[test]
fn text_that_passes_for_an_sbp_frame_hides_no_sentence() {
    use gnss::Envelope;
    use gnss::checksum::{Checksum, Crc16Xmodem, Endian};

    let rmc = &sentences()[1];
    // After `U`, a type and a sender, `d` is a length of 100, which reaches past the sentence.
    let with_crc = |serial: u32| {
        let line = format!("UTC id{rmc}{serial:>width$}", width = 100 - rmc.len()).into_bytes();
        [&line[..], &Crc16Xmodem::compute(&line[1..], Endian::Little).to_le_bytes()].concat()
    };
    let log = (0..).map(with_crc).find(|line| line.iter().all(|byte| (b' '..=b'~').contains(byte))).unwrap();
    assert_eq!(gnss::sbp::Packet::scan(&log).frames().count(), 1);
    assert_eq!(rows(log), ["2024-06-15T12:00:00.000Z,10.5,20.25,,,0,90,,autonomous,nmea"]);
}

#[test]
fn a_servers_log_is_read_from_the_hex_after_each_label() {
    let spaced: Vec<_> = bytes(NAVIGIL).iter().map(|byte| format!("{byte:02X}")).collect();
    let (head, tail) = NAVIGIL.split_at(NAVIGIL.len() - 4);
    for (label, after) in [
        ("2024-06-15 12:00:00 DEBUG: [1A2B3C4D: 5025 < 192.0.2.1] HEX: ", ""),
        ("2024-06-15 12:00:00  INFO: [T1a2b3c4d: navigil < 192.0.2.1] ", ""),
        ("2024-06-15 12:00:00 [1A2B3C4D] ", ""),
        ("Jun 15 12:00:00 host tracker[812]: 36 bytes from 10.0.0.12:40112: ", ""),
        ("time=2024-06-15T12:00:00Z imei=861234567890123 data=", " took=3ms"),
        ("{\"time\":\"2024-06-15T12:00:00Z\",\"peer\":\"192.0.2.1\",\"hex\":\"", "\"}"),
        ("[1A2B3C4D: 5025 < 192.0.2.1] HEX: ", ""),
    ] {
        let remarks = "2024-06-15 12:00:01  INFO: [1A2B3C4D] id: 133123, lat: -25.96841, speed: 0.0\n\
                       2024-06-15 12:00:01  INFO: listening on port: 5025\n\tat Decoder.decode(Decoder.java:12)\n";
        let mut log = format!("{remarks}{label}{NAVIGIL}{after}\n{remarks}{label}{}{after}\n", spaced.join(" "));
        log += &if label.ends_with(' ') {
            format!("{label}{head}\n{label}{tail}\n")
        } else {
            format!("{label}{NAVIGIL}\n")
        };
        let run = gnss_with_input(["decode", "--strict"], &log);
        assert_eq!((run.status, run.text()), (0, &*decoded(bytes(NAVIGIL).repeat(3))), "{log}{}", run.stderr);

        let slip = format!("{label}{NAVIGIL}{after}\n{label}{head}0g00{after}\n");
        gnss_with_input(["decode"], slip).failure(1, "line 2");
    }
}

#[test]
fn navigil_text_needs_no_line_ends() {
    let records = decoded(bytes(NAVIGIL));
    for encoding in ["base64", "base10", "base11"] {
        for options in [&[][..], &["--sync"]] {
            let line = gnss_with_input([&["encode", "--encoding", encoding], options].concat(), &records).success();
            let message = line.text().trim_end();
            let run = gnss_with_input(["decode", "--strict"], message.repeat(3000)).success();
            assert_eq!(run.records().len(), 3000, "{message}");
            if !options.is_empty() {
                let cut = format!("{message}{}{message}", &message[..24]);
                assert_eq!(gnss_with_input(["decode"], cut).success().says("1 bad line").records().len(), 2);
            }
        }
    }
}
