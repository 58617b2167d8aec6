//! Why nothing decodes.

use crate::files::{capture, capture_path};
use crate::samples::*;
use crate::support::{Scratch, bytes, command, gnss, gnss_with_input};

#[track_caller]
fn assert_diagnosis(input: impl AsRef<[u8]>, words: &str) {
    gnss_with_input(["decode"], input).failure(1, "no frame in standard input").says(words);
}

fn with_crlf(bytes: &[u8]) -> Vec<u8> {
    bytes.iter().flat_map(|&byte| (byte == b'\n').then_some(b'\r').into_iter().chain([byte])).collect()
}

/// What a port at `ratio` times the sender's baud rate makes of `sent`.
fn at_wrong_rate(sent: &[u8], ratio: f64) -> Vec<u8> {
    let bits = |&byte: &u8| (0..10).map(move |bit| (0x200 | u16::from(byte) << 1) >> bit & 1);
    let line: Vec<u16> = sent.iter().flat_map(bits).collect();
    let mut received = Vec::new();
    let mut time = 0.0;
    while let Some(edge) = (time as usize + 1..line.len()).find(|&at| line[at - 1] == 1 && line[at] == 0) {
        let level =
            |bit: u8| line.get((edge as f64 + (f64::from(bit) + 1.5) / ratio) as usize).map_or(1, |&level| level);
        received.push((0..8).map(|bit| (level(bit) as u8) << bit).sum());
        time = edge as f64 + 9.5 / ratio;
    }
    received
}

#[test]
fn an_empty_input_is_called_empty() {
    assert_diagnosis("", "it is empty");
    assert_diagnosis(gzip(""), "it is empty");
}

#[test]
fn other_protocols_are_named() {
    for (name, frame) in [("SiRF", "a0a2 0002 8400 0084 b0b3"), ("iTalk 3", "3c21 2020 0700 0100 0100 0100 3e")] {
        assert_diagnosis([vec![0, 7, 9], bytes(frame).repeat(3)].concat(), &format!("it has {name}"));
    }
}

#[test]
fn another_protocol_among_sentences_is_a_warning() {
    let log = [gga(0), bytes("a0a2 0002 8400 0084 b0b3"), gga(1)].concat();
    assert_eq!(gnss_with_input(["decode"], log).success().says("SiRF").records().len(), 2);
}

#[test]
fn markup_is_not_taken_for_italk_3() {
    assert_diagnosis("<!DOCTYPE html><!-- a --><!-- b --><p>Not found</p>\n", "it is text");
}

#[test]
fn swapped_words_point_to_the_option_and_back() {
    assert_diagnosis([vec![b'#'], swapped(&zodiac(&[1, 2]))].concat(), "byte-swapped; read it with --swap-bytes");
    gnss_with_input(["decode", "--swap-bytes"], zodiac(&[1, 2])).failure(1, "leave out --swap-bytes");
}

#[test]
fn a_transfer_in_text_mode_is_named() {
    assert_diagnosis(with_crlf(&skytraq()), "LF into CRLF");
    assert_diagnosis(bytes(&SKYTRAQ.concat().replace("0d0a", "0a")), "CRLF into LF");
    let partly_spared = with_crlf(&[zodiac(&[1]), zodiac(&[0x0a]), zodiac(&[2])].concat());
    gnss_with_input(["decode"], partly_spared).success().says("LF into CRLF");
}

#[test]
fn a_wrong_baud_rate_is_suspected() {
    let sent: Vec<u8> = (0..60).flat_map(gga).collect();
    for ratio in [2.0, 4.0, 12.0] {
        assert_diagnosis(at_wrong_rate(&sent, ratio), "wrong baud rate");
    }
    for ratio in [0.5, 0.25] {
        assert_diagnosis(at_wrong_rate(&sent, ratio), "baud rate may be wrong");
    }
}

#[test]
fn frames_that_the_protocol_option_leaves_out_are_named() {
    gnss_with_input(["decode", "--protocol", "sbp,nmea"], skytraq()).failure(1, "skytraq frames, which --protocol");
}

#[test]
fn records_are_sent_to_encode() {
    assert_diagnosis(decoded(skytraq()), "`gnss encode`");
    assert_diagnosis(decoded(gga(0)), "`gnss encode`");
}

#[test]
fn a_lone_damaged_frame_says_which_check_fails() {
    assert_diagnosis("A0 A1 00 02 84 01 82 0D 0A", "ought to be 0x85");
}

#[test]
fn another_compressor_is_named() {
    assert_diagnosis(b"\xfd7zXZ\0\0\x04\xe6\xd6", "compressed with xz");
}

#[test]
#[ignore = "needs ../shared"]
fn real_damage_is_not_blamed_on_a_cause_that_it_does_not_have() {
    for name in ["sbp-2020-damaged.sbp", "zodiac-jupiter.log", "skytraq-nav.log", "nmea-skytraq.log"] {
        let run = gnss(["decode", &capture_path(name)]).success();
        assert!(!run.stderr.contains("warning"), "{}", run.stderr);
    }
}

#[test]
#[ignore = "needs ../shared"]
fn harm_done_to_the_captures_is_named() {
    for name in ["sbp-piksi2.sbp", "zodiac-jupiter.log", "skytraq-nav.log"] {
        gnss_with_input(["decode"], with_crlf(&capture(name))).says("LF into CRLF");
    }
    // Its first frames went through a terminal: one ends `AD 0D 0A`, where its CRC is `AD 0A`.
    gnss(["decode", &capture_path("sbp-noisy.sbp")]).success().says("LF into CRLF");
    let log = swapped(&capture("zodiac-jupiter.log"));
    assert_diagnosis(&log, "--swap-bytes");
    assert_eq!(gnss_with_input(["decode", "--swap-bytes"], log).success().records().len(), 63);
}

/// The frames are model-labelled, not recorded. Their checksums are from a separate program.
#[test]
fn other_makers_protocols_are_named_with_the_way_to_declare_them() {
    for (name, frame) in [
        ("Garmin binary", bytes("10fe02101000f01003")),
        ("Trimble TSIP", bytes("10460010101003")),
        ("Motorola Oncore", bytes("4040426f123f0d0a")),
        ("NovAtel", bytes("aa44121c2a000020040000000000000000000000000000000000000001020304199d533e")),
        ("Septentrio SBF", bytes("2440b7e41a1710000001020304050607")),
        ("Javad GREIS", bytes("7e7e303035002e9302e60a")),
        ("CASIC", bytes("bace04000501060100000a010501")),
        ("NovAtel", b"#TIMEA,COM1,0,73.5,FINESTEERING,2319,561618.000,0,0,0;VALID*7b1f4f1a\r\n".to_vec()),
        ("AIS", b"!AIVDM,1,1,,A,100000000000000000000000000,0*17\r\n".to_vec()),
    ] {
        for log in [frame.clone(), [vec![0, 7, 9], frame.repeat(4)].concat()] {
            let run = gnss_with_input(["decode"], log).failure(1, &format!("it has {name} frames"));
            assert!(!run.says("declare").says("docs/guide.md").stderr.contains("baud"));
        }
        let mixed = [gga(0), frame.repeat(4), gga(1)].concat();
        assert_eq!(gnss_with_input(["decode"], mixed).success().says(name).records().len(), 2);
    }
}

#[test]
fn noise_is_no_makers_protocol() {
    let mut random = fastrand::Rng::with_seed(1);
    for alphabet in [(0..=255).collect(), b"0123456789ABCDEF\x80\x01\x02".to_vec(), vec![0, 0, 0, 1, 2, 16, 255]] {
        let noise: Vec<u8> = (0..100_000).map(|_| *random.choice(&alphabet).unwrap()).collect();
        let run = gnss_with_input(["decode", "--protocol", "nmea"], noise);
        assert!(!run.stderr.contains("does not read"), "{}", run.stderr);
    }
}

#[test]
fn readable_text_is_never_blamed_on_the_baud_rate() {
    let cyrillic_code_page = b"\xcf\xf0\xe8\xb8\xec\xed\xe8\xea \xe3\xee\xf2\xee\xe2 12\r\n";
    let lines: [&[u8]; 6] = [
        b"$RPYL,1.0,2.0,3.0\r\n",
        b"$ ls -l\n",
        b"boot: loading the kernel\0\r\n",
        b"ready, press any key\x07\n",
        "\u{53d7}\u{4fe1}\u{6a5f}\n".as_bytes(),
        cyrillic_code_page,
    ];
    for line in lines {
        for run in [gnss_with_input(["decode"], line.repeat(5)), gnss_with_input(["decode"], line.repeat(20_000))] {
            assert!(!run.failure(1, "it is text").stderr.contains("baud"));
        }
        let run = gnss_with_input(["decode"], [gga(0), line.repeat(100)].concat()).success();
        assert!(!run.stderr.contains("baud"), "{}", run.stderr);
    }
}

#[test]
fn plain_line_feeds_are_not_blamed_on_a_transfer() {
    let whole = String::from_utf8(gga(0)).unwrap().replace('\r', "");
    let interrupted = format!("{whole}{}{whole}{}", &whole[..20], &whole[20..]);
    for log in [interrupted.clone(), interrupted.replace('\n', "\r\n")] {
        assert!(!gnss_with_input(["decode"], log).success().stderr.contains("text mode"));
    }
}

#[test]
fn a_wrapped_sentence_with_a_wrong_checksum_is_called_damaged() {
    assert_diagnosis("12:00:00 UTC $GPHDT,274.07,T*00 ok\n", "at byte 13 is damaged");
}

#[test]
#[ignore = "needs ../shared"]
fn recordings_of_other_makers_are_named_and_ours_are_not_taken_for_theirs() {
    for (file, name) in [("sirf.log", "SiRF binary"), ("tsip.log", "Trimble TSIP"), ("sbf.sbf", "Septentrio SBF")] {
        gnss(["decode", &capture_path(file)]).says(&format!("it has {name} frames"));
    }
    for file in ["sbp-2020.sbp", "sbp-piksi2.sbp", "skytraq-nav.log", "zodiac-jupiter.log"] {
        let run = gnss_with_input(["decode", "--protocol", "nmea"], [gga(0), capture(file)].concat());
        assert!(!run.stderr.contains("does not read"), "{}", run.stderr);
    }
}

const UNKNOWN_BYTES: &str = "its bytes follow no known protocol";
/// How much of the bytes outside frames a diagnosis looks at.
const SAMPLE_LEN: usize = 128 * 1024;

#[test]
fn white_space_or_a_byte_order_mark_alone_is_empty() {
    assert_diagnosis(" \r\n", "it is empty");
    assert_diagnosis("\u{feff}", "it is empty");
}

#[test]
fn the_start_of_another_makers_frame_is_named() {
    assert_diagnosis(bytes("a0a2 0010 8400"), "it starts like SiRF binary, which gnss does not read");
}

#[test]
fn a_damaged_frame_is_the_cause_if_it_is_nine_tenths_of_the_input() {
    assert_diagnosis(bytes("FE A0 A1 00 02 84 01 82 0D 0A"), "what starts like one at byte 1 is damaged");
    assert_diagnosis(bytes("FE FE A0 A1 00 02 84 01 82 0D 0A"), UNKNOWN_BYTES);
}

#[test]
fn text_is_a_damaged_sentence_only_if_it_starts_as_one() {
    assert_diagnosis("log\n$GPGGA,12", "at byte 4 is damaged");
    assert_diagnosis("it costs $5*00\n", "it is text, but not");
    assert_diagnosis("$GP is not set\n", "it is text, but not");
}

#[test]
fn a_diagnosis_looks_at_the_first_128_kib_and_does_not_blame_a_sentence_that_they_cut() {
    let broken = "$GPHDT,274.07,T*00\r\n";
    let after = |len| format!("{}\n{broken}more\n", ".".repeat(len - 1));
    let fitting = SAMPLE_LEN - broken.len();
    assert_diagnosis(after(fitting), &format!("at byte {fitting} is damaged"));
    assert_diagnosis(after(SAMPLE_LEN - 10), "it is text, but not");
}

#[test]
fn noise_beside_frames_is_a_warning_if_it_is_most_of_the_input_and_over_256_bytes() {
    let warning = |frames: usize, noise: &[u8], options: &[&str]| {
        let run = gnss_with_input([&["decode"], options].concat(), [&skytraq().repeat(frames), noise].concat());
        run.success().stderr.lines().find_map(|line| line.strip_prefix("warning: standard input: ").map(String::from))
    };
    let noise = [0x82; 411];
    // The frames have 41 bytes, and the share is rounded up.
    for (frames, len, share) in [(1, 257, 87), (10, 411, 51)] {
        let expected = format!("{share}% of it is outside frames: {UNKNOWN_BYTES}");
        assert!(warning(frames, &noise[..len], &[]).unwrap().starts_with(&expected));
        assert_eq!(warning(frames, &noise[..len - 1], &[]), None);
    }
    assert_eq!(warning(1, &noise, &["--protocol", "skytraq"]), None);
    assert_eq!(warning(1, &[b'x'; 411], &[]), None);
}

#[test]
fn added_returns_are_blamed_only_if_most_line_feeds_have_one() {
    let converted = with_crlf(&bytes(SKYTRAQ[2]));
    assert_diagnosis(&converted, "LF into CRLF");
    let run = gnss_with_input(["decode"], [&converted[..], b"\n"].concat()).failure(1, "no frame");
    assert!(!run.stderr.contains("text mode"), "{}", run.stderr);
}

#[test]
fn a_transfer_is_named_though_it_treats_a_trailer_and_a_payloads_line_feed_differently() {
    // The frame is A0 A1 00 02 86 0A 8C 0D 0A.
    assert_diagnosis(bytes("a0a1 0002 86 0d0a 8c 0d0a  a0a1 0002"), "LF into CRLF");
    assert_diagnosis(bytes("a0a1 0002 86 0a 8c 0a  a0a1 0002"), "CRLF into LF");
}

#[test]
fn other_json_and_the_word_protocol_are_not_records() {
    assert_diagnosis("{\"name\": \"not a record\"}\n", "it is text, but not");
    assert_diagnosis("what does \"protocol\" mean?\n", "it is text, but not");
}

#[test]
fn a_lower_rate_is_advised_if_over_three_bytes_in_four_have_no_lone_bit() {
    assert_diagnosis([vec![0xf0; 25], vec![0x82; 7]].concat(), "try a lower one");
    assert_diagnosis([vec![0xf0; 24], vec![0x82; 8]].concat(), UNKNOWN_BYTES);
    assert_diagnosis([0xf0; 31], UNKNOWN_BYTES);
}

#[test]
fn the_summary_has_only_the_counts_that_are_not_zero() {
    let summary = |parts: &[&[u8]]| gnss_with_input(["decode"], parts.concat()).success().stderr;
    assert_eq!(summary(&[&skytraq()]), "3 frames\n");
    assert_eq!(summary(&[b"log\n", &skytraq()]), "3 frames, 4 bytes skipped\n");
    assert_eq!(summary(&[&skytraq(), &[0; 5]]), "3 frames, 5 bytes skipped, damage in 1 place\n");
}

#[test]
fn the_summary_comes_after_the_last_row() {
    let scratch = Scratch::new();
    let terminal = std::fs::File::create(scratch.path("terminal")).unwrap();
    let mut decode = command(["decode", "--format", "csv", &scratch.file("log", gga(0))]);
    assert!(decode.stdout(terminal.try_clone().unwrap()).stderr(terminal).status().unwrap().success());
    assert_eq!(std::fs::read_to_string(scratch.path("terminal")).unwrap().lines().nth(2), Some("1 frame"));
}

#[test]
fn a_sole_input_with_no_frame_has_one_error_and_no_summary() {
    for (form, input, error) in [
        ("auto", "", "no frame in standard input: it is empty"),
        ("hex", "A0 A1 0G", "cannot read standard input: line 1, column 8: 'G' is not a hex digit"),
    ] {
        assert_eq!(gnss_with_input(["decode", "--input", form], input).stderr, format!("error: {error}\n"));
    }
}

#[test]
fn an_input_of_bad_lines_says_so() {
    assert_diagnosis(".AQC!AA8A\n", "none of its lines can be read");
}

#[test]
fn a_file_that_only_starts_a_frame_is_not_called_empty() {
    let scratch = Scratch::new();
    let frames = skytraq();
    let (older, newer) = frames.split_at(5);
    let run = gnss(["decode", &scratch.file("older", older), &scratch.file("newer", newer)]);
    run.success().says("older: it ends within its first").says("3 frames");
}
