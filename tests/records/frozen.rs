//! Records of format version 1. People have such files, so `frozen.jsonl` may be added to but never changed.
//!
//! Each record has its frame under `frame`, a key that readers ignore.

use std::collections::BTreeSet;

use gnss::Protocol;
use serde_json::Value;

use crate::support::{decode, encode};

fn frozen() -> impl Iterator<Item = (&'static str, Value, Vec<u8>)> {
    include_str!("frozen.jsonl").lines().map(|line| {
        let mut record: Value = line.parse().unwrap();
        let frame = record.as_object_mut().unwrap().shift_remove("frame").unwrap();
        (line, record, hex::decode(frame.as_str().unwrap()).unwrap())
    })
}

#[test]
fn stored_records_of_every_protocol_encode_to_their_frames() {
    let mut protocols = BTreeSet::new();
    for (line, record, frame) in frozen() {
        assert_eq!(encode(line).unwrap(), frame, "{line}");
        protocols.extend(record["protocol"].as_str().map(|name| name.parse::<Protocol>().unwrap()));
    }
    assert!(protocols.iter().eq(Protocol::ALL));
}

#[test]
fn their_frames_still_print_the_same() {
    for (_, record, frame) in frozen() {
        let printed: Value = decode(&frame, record["raw"] == true).parse().unwrap();
        // The wording of an error is not part of the format.
        let format_of = |record: &Value| {
            let keys = record.as_object().unwrap().iter();
            keys.map(|(key, value)| format!("{key}:{}", if key == "error" { &Value::Null } else { value }))
                .collect::<Vec<_>>()
        };
        assert_eq!(format_of(&printed), format_of(&record));
    }
}
