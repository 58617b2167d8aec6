//! A protocol gets Parquet from its declaration alone.

use std::fs;

use crate::promises::random_streams;
use crate::recordings::capture;
use crate::{gallery, python};

#[test]
#[ignore = "needs ../shared, DuckDB and pyarrow"]
fn the_tables_of_captures_and_of_random_frames_have_the_values_of_their_records() {
    let scratch = tempfile::tempdir().unwrap();
    let captures = ["sirf.log", "tsip.log", "sbf.sbf"].map(capture);
    let mut folders = Vec::new();
    let mut frames = String::new();
    for (number, input) in captures.iter().chain(&random_streams()).enumerate() {
        let folder = format!("{}/{number}/", scratch.path().display());
        gallery(&format!("decode --format parquet -o {folder}"), input);
        let records = String::from_utf8(gallery("decode", input)).unwrap();
        frames += &format!("{}\n", records.lines().count());
        fs::write(format!("{folder}records.jsonl"), records).unwrap();
        folders.push(folder);
    }
    let folders: Vec<_> = folders.iter().map(String::as_str).collect();
    let rows = python("../../../gnss-cli/tests/readers/same_values.py", &folders, &[]);
    assert_eq!(String::from_utf8(rows).unwrap(), frames);
    assert!(frames.starts_with("65\n238\n8\n"), "{frames}");
}
