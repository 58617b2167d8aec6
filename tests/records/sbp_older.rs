//! SBP records of flash frames that now read as a layout with a four-byte address. Like `frozen.jsonl`, the file may be
//! added to but never changed.

use serde_json::Value;

use crate::support::{decode, encode};

#[test]
fn records_of_three_byte_layouts_encode_to_their_frames_with_or_without_a_name() {
    for line in include_str!("sbp_older.jsonl").lines() {
        let mut record: Value = line.parse().unwrap();
        let frame = encode(line).unwrap();
        assert_eq!(hex::encode(&frame), record["frame"], "{line}");
        let name = record.as_object_mut().unwrap().remove("name").unwrap();
        assert_eq!(encode(record.to_string()).unwrap(), frame, "{line}");
        let read_today: Value = decode(&frame, false).parse().unwrap();
        assert_eq!(read_today["name"], format!("{}32", name.as_str().unwrap()));
    }
}
