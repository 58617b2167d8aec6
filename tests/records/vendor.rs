//! The lines of `sbp2json`, against that program and `json2sbp`.

use std::io::Write;
use std::process::{Command, Stdio};

use gnss::schema::VariantId;
use gnss::{Envelope, Packet, Protocol, sbp2json};

use crate::support::{capture, encode, sbp_frame, text};

fn lines(bytes: &[u8]) -> String {
    let mut writer = sbp2json::Writer::new();
    Packet::scan(bytes).frames().filter_map(|frame| writer.frame(frame).map(text)).collect()
}

fn run(program: &str, args: &[&str], input: &[u8]) -> Vec<u8> {
    let mut command = Command::new(program);
    command.args(args).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null());
    let mut child = command.spawn().unwrap_or_else(|error| panic!("{program}: {error}"));
    let mut stdin = child.stdin.take().unwrap();
    let output = std::thread::scope(|scope| {
        scope.spawn(move || stdin.write_all(input).unwrap());
        child.wait_with_output().unwrap()
    });
    assert!(output.status.success(), "{program}: {}", output.status);
    output.stdout
}

#[track_caller]
fn assert_same_lines(ours: &str, theirs: &[u8]) {
    let theirs = text(theirs);
    ours.lines().zip(theirs.lines()).for_each(|(ours, theirs)| assert_eq!(ours, theirs));
    assert!(ours == theirs, "{} lines against {}", ours.lines().count(), theirs.lines().count());
}

/// For each id, and one that is unknown: payloads of about the least size, and some of any size.
fn random_frames() -> Vec<u8> {
    let mut random = fastrand::Rng::with_seed(11);
    let mut frames = Vec::new();
    let mut ids = std::collections::HashSet::new();
    for message in Protocol::Sbp.messages() {
        let id = if let VariantId::Number(id) = message.id { id as u16 } else { 0x9999 };
        let least = if id == 0x9999 { 32 } else { message.payload.ty.size.min() };
        let any: Vec<_> = (0..16).map(|_| random.usize(..256)).collect();
        for len in (least.saturating_sub(1)..least + 4).chain([least; 8]).chain(any).chain([0, 255]) {
            let awkward = random.bool();
            let byte = || {
                if awkward {
                    random.choice(*b"\0\0\x01\x08\n\"\\a\x7f\x80\xa9\xc3\xe2\xf0\xff").unwrap()
                } else {
                    random.u8(..)
                }
            };
            frames.extend(sbp_frame(id, &std::iter::repeat_with(byte).take(len.min(255)).collect::<Vec<_>>()));
        }
        ids.insert(id);
    }
    assert_eq!(ids.len(), 242 + 1);
    frames
}

#[test]
#[ignore = "needs sbp2json and json2sbp"]
fn random_payloads_of_every_id_print_and_read_as_the_vendor_has_them() {
    let frames = random_frames();
    let theirs = run("sbp2json", &[], &frames);
    assert_same_lines(&lines(&frames), &theirs);
    assert!(encode(&theirs).unwrap() == run("json2sbp", &[], &theirs));
}

#[test]
#[ignore = "needs sbp2json"]
fn short_payloads_are_the_invalid_lines_of_the_vendor() {
    let frames = random_frames();
    let mut writer = sbp2json::Writer::new();
    let line = |frame| writer.frame(frame).map(text).unwrap_or_else(|| text(writer.invalid(frame.bytes())));
    let ours: String = Packet::scan(&frames).frames().map(line).collect();
    assert_same_lines(&ours, &run("sbp2json", &["--error-handler", "to-invalid"], &frames));
}

#[test]
#[ignore = "needs ../shared and sbp2json"]
fn recordings_print_as_the_vendor_prints_them() {
    for name in ["sbp-piksi2.sbp", "sbp-2020.sbp", "sbp-noisy.sbp", "sbp-2020-damaged.sbp"] {
        // The vendor loses intact frames that follow damage, so it is given the frames alone.
        let bytes = capture(name);
        let frames: Vec<u8> = Packet::scan(&bytes).frames().flat_map(|frame| frame.bytes()).copied().collect();
        assert_same_lines(&lines(&bytes), &run("sbp2json", &[], &frames));
    }
}

#[test]
#[ignore = "needs ../shared"]
fn the_vendors_file_is_written_and_read_byte_for_byte() {
    let bytes = capture("sbp-2020.sbp");
    let theirs = capture("sbp-2020.sbp2json.jsonl");
    assert_same_lines(&lines(&bytes), &theirs);
    assert!(encode(theirs).unwrap() == bytes);
}

#[test]
#[ignore = "needs ../shared and json2sbp"]
fn a_console_log_reads_as_the_vendor_reads_it() {
    let log = capture("sbp-console-log.jsonl");
    let ours = encode(&log).unwrap();
    assert_eq!(Packet::scan(&ours).frames().count(), 10);
    assert_eq!(ours, run("json2sbp", &[], &log));
}

#[test]
fn lines_have_the_vendors_keys_and_leave_out_what_the_vendor_does() {
    let expected = concat!(
        r#"{"crc":35240,"length":6,"msg_type":528,"msg_name":"MSG_AGE_CORRECTIONS","payload":"ZAAAAB4A","preamble":85,"sender":4660,"tow":100,"age":30}"#,
        "\n",
        r#"{"crc":60666,"length":4,"msg_type":1025,"msg_name":"MSG_LOG","payload":"BmH/AA==","preamble":85,"sender":4660,"level":6,"text":"a�\u0000"}"#,
        "\n",
        r#"{"crc":9780,"length":32,"msg_type":39321,"msg_name":"UNKNOWN","#,
        r#""payload":"AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA=","preamble":85,"sender":4660}"#,
        "\n",
    );
    let frames = [
        sbp_frame(0x0210, &[100, 0, 0, 0, 30, 0, 9]),
        sbp_frame(0x0401, b"\x06a\xff\0"),
        sbp_frame(0x9999, &[0; 32]),
        sbp_frame(0x9999, &[0; 31]),
    ];
    assert_eq!(lines(&[frames.concat(), sbp_frame(0x0210, &[1])].concat()), expected);
}

#[test]
fn the_payload_wins_over_the_fields_and_the_crc_is_computed() {
    let frame = sbp_frame(0x0210, &[100, 0, 0, 0, 30, 0]);
    let line = r#"{"crc":1,"msg_type":528,"payload":"ZAAAAB4A","sender":4660,"tow":7}"#;
    assert_eq!(encode(line).unwrap(), frame);
    assert_eq!(encode(format!(r#"{{"time":"2020-08-28T20:02:28Z","data":{line}}}"#)).unwrap(), frame);
    assert_eq!(encode(r#"{"msg_name":"INVALID","payload":"VQE="}"#).unwrap(), [0x55, 1]);
}

#[test]
fn a_field_called_protocol_does_not_make_a_line_a_record() {
    let frame = sbp_frame(0x0402, &[1, 2, 3]);
    assert!(lines(&frame).contains(r#""protocol":2"#));
    assert_eq!(encode(lines(&frame)).unwrap(), frame);
}

#[test]
fn a_faulty_line_is_named_with_its_key() {
    let error = |line: &str| encode(line).unwrap_err().to_string();
    let no_sender = "line 1: data.sender: is missing; expected a whole number from 0 to 65535";
    assert_eq!(error(r#"{"data":{"msg_type":1,"payload":""}}"#), no_sender);
    let not_base64 = "line 1: payload: expected the payload in base64, found \"!\"";
    assert_eq!(error(r#"{"msg_type":1,"sender":1,"payload":"!"}"#), not_base64);
    let long = format!(r#"{{"msg_type":1,"sender":1,"payload":"{}"}}"#, "AAAA".repeat(86));
    assert_eq!(error(&long), "line 1: payload: has 258 bytes; up to 255 fit");
}
