//! `--threads`.

use std::collections::BTreeMap;
use std::fs;

use fastrand::Rng;
use gnss::{Bytes, Envelope, Packet, sbp};

use crate::files::capture_path;
use crate::live::Running;
use crate::samples::{FALSE_START, encoded, gga, gzip, skytraq, zodiac};
use crate::support::{Scratch, gnss};

const DRIVE: &[u8] = include_bytes!("../../../samples/drive.bin");

/// `FOLDER/` stands for a new folder.
const COMMANDS: [&str; 10] = [
    "decode --gaps",
    "decode --raw --strict",
    "decode --format text --gaps",
    "decode --format sbp2json",
    "decode --protocol sbp,nmea --only GGA,PosLlh",
    "decode --format csv -o FOLDER/",
    "decode --format csv --only GGA",
    // This one fails at the second type of message.
    "decode --format csv",
    "stats --json",
    "stats --strict",
];

/// All that a run leaves.
#[derive(Debug, PartialEq)]
struct Outcome {
    status: i32,
    stderr: String,
    stdout: String,
    files: BTreeMap<String, String>,
}

fn run(command: &str, inputs: &[String], threads: usize, piece_len: Option<usize>) -> Outcome {
    let scratch = Scratch::new();
    let folder = scratch.path("sheets");
    let mut args: Vec<_> = command.split(' ').map(|word| word.replace("FOLDER", &folder)).collect();
    args.push(format!("--threads={threads}"));
    args.extend(piece_len.map(|len| format!("--piece-len={len}")));
    let run = gnss(args.iter().chain(inputs));
    let read = |file: fs::DirEntry| (file.file_name().into_string().unwrap(), fs::read_to_string(file.path()).unwrap());
    let files = fs::read_dir(&folder).into_iter().flatten().map(Result::unwrap).map(read).collect();
    Outcome { status: run.status, stderr: run.stderr.replace(&folder, "FOLDER"), stdout: run.text().into(), files }
}

fn sbp_frame(id: u16, payload: &[u8]) -> Vec<u8> {
    let payload = Bytes::try_from(&payload[..payload.len().min(255)]).unwrap();
    encoded(sbp::Packet::new(sbp::Message::Unknown { id, payload }))
}

fn wrapped_sentence(random: &mut Rng) -> Vec<u8> {
    [&b"NMEA,"[..], gga(random.u32(..60)).trim_ascii_end(), b",1718452800123\n"].concat()
}

/// Frames of every protocol: whole, cut short, altered, and inside others; and between them noise and text.
fn mixed_stream(random: &mut Rng) -> Vec<u8> {
    let frames: Vec<_> = Packet::scan(DRIVE).frames().map(|frame| frame.bytes()).collect();
    let mut part = || {
        let mut frame = random.choice(&frames).unwrap().to_vec();
        let place = random.usize(..frame.len());
        match random.u8(..20) {
            0 => frame.truncate(place),
            1 => frame[place] ^= 1 << random.u8(..8),
            2 => random.fill(&mut frame),
            3 => frame = FALSE_START.to_vec(),
            4 => frame = b"a line of text\r\n".to_vec(),
            5 => frame = wrapped_sentence(random),
            // Too short for a position.
            6 => frame = sbp_frame(0x020a, &[1, 2, 3]),
            7 => frame = sbp_frame(random.u16(0x4000..0x4010), &frame.repeat(4)),
            8 => {
                let words = frame.repeat(8).as_chunks().0.iter().copied().map(u16::from_le_bytes).collect::<Vec<_>>();
                frame = zodiac(&words[..words.len().min(400)]);
            }
            _ => {}
        }
        frame
    };
    (0..150).flat_map(|_| part()).collect()
}

/// A logger's lines, of which so many are plain or broken that the wrapper may or may not count as damage.
fn wrapped_stream(random: &mut Rng) -> Vec<u8> {
    let mut line = || match random.u8(..40) {
        0..4 => gga(0),
        4 => wrapped_sentence(random).split_off(20),
        5 => b"\r\n".to_vec(),
        _ => wrapped_sentence(random),
    };
    (0..100).flat_map(|_| line()).collect()
}

#[test]
fn any_threads_and_pieces_give_the_output_and_summary_of_one_thread() {
    let scratch = Scratch::new();
    for (seed, command) in (0..).zip(COMMANDS.repeat(3)) {
        let mut random = Rng::with_seed(seed);
        let stream = if seed < 10 { wrapped_stream(&mut random) } else { mixed_stream(&mut random) };
        // A rotated log is cut anywhere, as often as not within a frame.
        let (older, newer) = stream.split_at(random.usize(1000..stream.len() - 1000));
        let inputs = match random.bool() {
            true => vec![scratch.file("whole.log", &stream)],
            false => vec![scratch.file("older.gz", gzip(older)), scratch.file("newer.log", newer)],
        };
        let expected = run(command, &inputs, 1, None);
        assert!(expected.stderr.contains(" frames") || expected.stderr.contains("several"), "{expected:?}");
        for threads in [2, 7] {
            for piece_len in [random.usize(1..200), random.usize(200..1500)] {
                let outcome = run(command, &inputs, threads, Some(piece_len));
                assert_eq!(outcome, expected, "seed {seed}, {command}, {threads} threads, pieces of {piece_len}");
            }
        }
    }
}

#[test]
fn the_ids_that_stats_counts_apart_are_the_first_in_the_file_on_any_threads() {
    let frames: Vec<_> = (0x4000..0x4000 + 1500).rev().flat_map(|id| sbp_frame(id, &[1])).collect();
    let scratch = Scratch::new();
    let inputs = [scratch.file("ids.sbp", frames.repeat(2))];
    let outcome = run("stats --json", &inputs, 7, Some(500));
    let stats: serde_json::Value = serde_json::from_str(&outcome.stdout).unwrap();
    let messages = stats["protocols"][0]["messages"].as_array().unwrap();
    assert_eq!((messages.len(), &messages[0]["id"]), (1001, &(0x4000 + 500).into()));
    assert_eq!(outcome, run("stats --json", &inputs, 1, None));
}

#[test]
fn a_long_log_is_restored_from_the_records_of_more_threads_than_the_limit() {
    let scratch = Scratch::new();
    let log = DRIVE.repeat(20);
    let records = scratch.path("records.jsonl");
    gnss(["decode", "--gaps", "--threads", "1000", "-o", &records, &scratch.file("long.log", &log)]).success();
    assert!(gnss(["encode", &records]).success().stdout == log);
}

#[test]
fn a_pipe_does_not_wait_for_a_piece_to_fill() {
    let mut running = Running::start(["decode", "--threads", "7"]);
    running.write(skytraq());
    assert_eq!(running.record()["protocol"], "skytraq");
}

#[test]
fn no_threads_is_wrong_usage() {
    gnss(["decode", "--threads", "0"]).failure(2, "--threads");
}

#[test]
#[ignore = "needs ../shared"]
fn recordings_give_the_same_on_any_threads() {
    let names = ["sbp-2020-damaged.sbp", "sbp-noisy.sbp", "ubx-f9r-rtcm.log", "sirf.log", "zodiac-jupiter.log"];
    let inputs = names.map(capture_path);
    for command in ["decode --gaps", "stats"] {
        let expected = run(command, &inputs, 1, None);
        assert_eq!(expected.status, 0, "{}", expected.stderr);
        assert!(run(command, &inputs, 2, None) == expected, "{command}");
        assert!(run(command, &inputs, 7, Some(3000)) == expected, "{command}");
    }
}

#[test]
fn the_gaps_where_a_file_ends_in_a_false_start_are_the_same_on_any_threads() {
    let scratch = Scratch::new();
    let older = scratch.file("older", [&skytraq(), &FALSE_START[..1]].concat());
    let newer = scratch.file("newer", [vec![0; 20], vec![0xa0], skytraq()].concat());
    let inputs = [older, newer];
    assert_eq!(run("decode --gaps", &inputs, 2, Some(1)), run("decode --gaps", &inputs, 1, None));
}

#[test]
fn the_share_outside_frames_is_of_the_whole_file_on_any_threads() {
    let scratch = Scratch::new();
    let inputs = [scratch.file("log", [skytraq(), vec![0x82; 9 * skytraq().len()]].concat())];
    for threads in [1, 2] {
        assert!(run("decode", &inputs, threads, None).stderr.contains(": 90% of it is outside frames"), "{threads}");
    }
}
