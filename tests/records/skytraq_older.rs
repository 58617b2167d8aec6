//! SkyTraq records of frames that now read as a later layout, or whose codes now have names. Like `frozen.jsonl`, the
//! file may be added to but never changed.

use serde_json::Value;

use crate::support::encode;

#[test]
fn records_of_older_layouts_encode_to_their_frames() {
    for line in include_str!("skytraq_older.jsonl").lines() {
        let record: Value = line.parse().unwrap();
        assert_eq!(hex::encode(encode(line).unwrap()), record["frame"], "{line}");
    }
}
