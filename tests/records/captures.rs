//! Recordings from real receivers.

use serde_json::Value;

use crate::support::{capture, decode, encode};

const RECORDINGS: &[&str] = &[
    "sbp-piksi2.sbp",
    "sbp-2020.sbp",
    "sbp-noisy.sbp",
    "sbp-2020-damaged.sbp",
    "zodiac-jupiter.log",
    "skytraq-nav.log",
    "skytraq-raw.log",
    "nmea-skytraq.log",
    "nmea-venus6.log",
];

fn recordings() -> impl Iterator<Item = (&'static str, Vec<u8>)> {
    RECORDINGS.iter().copied().chain(["navigil.hex"]).map(|name| (name, capture(name)))
}

#[test]
#[ignore = "needs ../shared"]
fn every_recording_is_restored_from_fields() {
    for (name, bytes) in recordings() {
        for raw in [false, true] {
            let records = decode(&bytes, raw);
            assert!(encode(&records).unwrap() == bytes, "{name} differs, with raw = {raw}");
            for record in records.lines().map(|line| serde_json::from_str::<Value>(line).unwrap()) {
                let is_known = record["name"].is_string();
                assert_eq!(record["fields"].is_object(), is_known, "{name}: {record}");
                assert_eq!(record["payload"].is_string(), !is_known && record["protocol"].is_string(), "{record}");
            }
        }
    }
}

#[test]
#[ignore = "needs ../shared"]
fn records_survive_a_tool_that_sorts_keys_and_prints_them_its_own_way() {
    for (name, bytes) in recordings() {
        let bytes = &bytes[..bytes.len().min(30_000)];
        let mut records: Value = decode(bytes, false).lines().map(|line| line.parse::<Value>().unwrap()).collect();
        records.sort_all_objects();
        assert!(encode(format!("{records:#}")).unwrap() == bytes, "{name} differs");
    }
}
