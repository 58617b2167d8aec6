//! Records that the first release wrote for sentences that now read differently. The file is never changed.

use serde_json::Value;

use crate::support::encode;

#[test]
fn records_of_sentences_that_were_unknown_or_odd_encode_to_their_frames() {
    for line in include_str!("frozen_nmea.jsonl").lines() {
        let record: Value = line.parse().unwrap();
        assert_eq!(hex::encode(encode(line).unwrap()), record["frame"], "{line}");
    }
}
