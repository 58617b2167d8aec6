//! Our own JSON parser and formatting beside the crates that could replace them.

// It is private to its crate.
#[path = "../../protocols/sbp/src/tools/sbp2json/base64.rs"]
mod base64;
mod plan {
    pub type Payload = [u8; 512];
}

use std::hint::black_box;

use gnss::tools::record::json::Output;
use gnss::tools::record::{Reader, Writer};
use serde_json::Value;

use crate::capture;
use crate::race::{Target, print_row, times};

pub fn run() {
    let protocols = gnss::built_in();
    let mut writer = Writer::new();
    let log = capture("sbp-2020.sbp");
    let lines: Vec<_> = protocols.frames(&log).take(1000).map(|frame| writer.frame(frame).to_vec()).collect();
    parsing(&lines);
    let frames: Vec<_> = protocols.frames(&log).take(1000).map(|frame| frame.bytes()).collect();
    payloads_to_base64(&frames);

    let mut values = Vec::new();
    lines.iter().for_each(|line| gather(serde_json::from_slice(line).unwrap(), &mut values));
    let integers: Vec<_> = values.iter().filter_map(Value::as_u64).collect();
    compare("whole numbers to text", &integers, Output::unsigned, "`itoa`", |out, integer| {
        out.extend(itoa::Buffer::new().format(integer).as_bytes());
    });

    // Angles in units of 10⁻⁷ degrees. The crate needs them as floats.
    let mut random = fastrand::Rng::with_seed(1);
    let angles: Vec<_> = (0..1000).map(|_| random.i64(-1_800_000_000..1_800_000_000)).collect();
    let decimal = |out: &mut Output, angle| assert!(out.decimal(angle, 7));
    compare("scaled values to text", &angles, decimal, "`zmij`", |out, angle| {
        out.extend(zmij::Buffer::new().format_finite(angle as f64 / 1e7).as_bytes());
    });

    let sentences = capture("nmea-gns.log");
    let texts: Vec<_> = sentences.split_inclusive(|&byte| byte == b'\n').take(500).collect();
    compare("bytes to JSON strings", &texts, Output::text, "`serde_json`", |out, text| {
        serde_json::to_writer(out, &String::from_utf8_lossy(text)).unwrap();
    });
}

/// A record's keys may come in any order, so the crate has to build a `Value`.
fn parsing(lines: &[Vec<u8>]) {
    let text = lines.concat();
    let mut ours = || {
        let mut reader = Reader::new(black_box(&text[..]));
        let mut count = 0;
        while let Some(record) = reader.next_record().unwrap() {
            count += usize::from(record.protocol_name().is_some());
        }
        assert_eq!(count, lines.len());
    };
    let mut theirs = || {
        let records = serde_json::Deserializer::from_slice(black_box(&text)).into_iter::<Value>();
        assert_eq!(records.map(Result::unwrap).filter(|record| record["protocol"].is_string()).count(), lines.len());
    };
    let [ours, theirs] = times([&mut ours, &mut theirs]).map(|seconds| seconds / lines.len() as f64);
    print_row("parsing a record", ours, "`serde_json`", theirs, Target::Faster(1.0));
}

/// `Output::base64` calls the crate.
fn payloads_to_base64(frames: &[&[u8]]) {
    let payloads: Vec<_> = frames.iter().map(|frame| &frame[6..frame.len() - 2]).collect();
    let mut our_text = Output::default();
    let mut their_text = Output::default();
    let mut padded: plan::Payload = [0; _];
    let mut ours = || {
        our_text.truncate(0);
        for payload in black_box(&payloads) {
            padded[..payload.len()].copy_from_slice(payload);
            padded[payload.len()] = 0;
            our_text.short_line(|line| {
                line.put(b"\"");
                line.fill(|place| base64::write(place, &padded, payload.len() as u8));
                line.put(b"\",");
            });
        }
    };
    let mut theirs = || {
        their_text.truncate(0);
        black_box(&payloads).iter().for_each(|payload| their_text.base64(payload));
    };
    let [ours, theirs] = times([&mut ours, &mut theirs]).map(|seconds| seconds / payloads.len() as f64);
    assert!(our_text.as_bytes() == their_text.as_bytes());
    print_row("SBP payloads to Base64", ours, "`base64`", theirs, Target::Faster(1.0));
}

fn gather(value: Value, leaves: &mut Vec<Value>) {
    match value {
        Value::Object(members) => members.into_values().for_each(|member| gather(member, leaves)),
        Value::Array(items) => items.into_iter().for_each(|item| gather(item, leaves)),
        leaf => leaves.push(leaf),
    }
}

/// Both sides write each item and a comma.
fn compare<T: Copy>(
    work: &str,
    items: &[T],
    ours: impl Fn(&mut Output, T),
    peer: &str,
    theirs: impl Fn(&mut Vec<u8>, T),
) {
    let mut our_text = Output::default();
    let mut their_text = Vec::new();
    let mut write_ours = || {
        our_text.truncate(0);
        black_box(items).iter().for_each(|&item| ours(&mut our_text, item));
    };
    let mut write_theirs = || {
        their_text.clear();
        for &item in black_box(items) {
            theirs(&mut their_text, item);
            their_text.push(b',');
        }
    };
    let [our_time, their_time] =
        times([&mut write_ours, &mut write_theirs]).map(|seconds| seconds / items.len() as f64);
    assert!(our_text.as_bytes() == their_text, "{work}: our text differs from that of {peer}");
    print_row(work, our_time, peer, their_time, Target::Faster(1.0));
}
