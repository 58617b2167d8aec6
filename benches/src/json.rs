//! Our own JSON parser and formatting beside the crates that could replace them.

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
