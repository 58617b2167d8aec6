//! Our Parquet as DuckDB and pyarrow read it. The scripts in `tests/readers` do the comparing.

use std::fs;
use std::process::Command;

use gnss::schema::VariantId;
use serde_json::{Value, json};

use crate::files::{capture_path, shared_path};
use crate::samples::{sentence, skytraq};
use crate::support::{Run, Scratch, gnss};

const SAMPLE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../samples/drive.bin");

/// The numbers that a script prints.
#[track_caller]
fn python(script: &str, args: &[String]) -> Vec<usize> {
    let folder = env!("CARGO_MANIFEST_DIR");
    let mut python = Command::new(format!("{folder}/../target/venv/bin/python"));
    python.arg("-B").arg(format!("{folder}/tests/readers/{script}")).args(args);
    let run = Run::from(python.output().expect("run .ci/install")).success();
    run.text().lines().map(|line| line.parse().unwrap()).collect()
}

/// Writes the tables and the records of an input into a folder, and gives the number of records.
fn convert(folder: &str, args: &[&str]) -> usize {
    let records = format!("{folder}records.jsonl");
    gnss([&["decode", "--format", "parquet", "-o", folder], args].concat()).success();
    gnss([&["decode", "-o", &records], args].concat()).success();
    fs::read_to_string(records).unwrap().lines().count()
}

#[test]
#[ignore = "needs ../shared, DuckDB and pyarrow"]
fn the_tables_of_every_capture_have_the_values_of_its_records() {
    let scratch = Scratch::new();
    let files = fs::read_dir(shared_path("captures")).unwrap();
    let mut names: Vec<_> = files.map(|file| file.unwrap().file_name().into_string().unwrap()).collect();
    // These are expected results, and the gallery's protocols.
    let others = [".md", ".csv", ".sbp2json.jsonl", "sbp-vectors.jsonl", "sirf.log", "tsip.log", ".sbf"];
    names.retain(|name| !others.iter().any(|other| name.ends_with(other)));
    assert!(names.len() >= 24, "{names:?}");

    let folders: Vec<_> = names.iter().map(|name| scratch.path(&format!("{name}/"))).collect();
    let frames: Vec<_> =
        folders.iter().zip(&names).map(|(folder, name)| convert(folder, &[&capture_path(name)])).collect();
    assert_eq!(python("same_values.py", &folders), frames);
    // The counts of an independent scanner.
    for (name, count) in [("sbp-2020.sbp", 5000), ("ubx-f9r-rtcm.log", 277 + 224 + 871)] {
        assert_eq!(frames[names.iter().position(|other| other == name).unwrap()], count);
    }
}

/// The template of every message, and frames of its id with random payloads of about its size.
fn every_message() -> Vec<u8> {
    let protocols = gnss::built_in();
    let mut random = fastrand::Rng::with_seed(17);
    let mut stream = Vec::new();
    let encode = |record: &str| {
        let mut frame = Vec::new();
        let mut reader = gnss::tools::record::Reader::new(record.as_bytes());
        reader.next_record().unwrap().unwrap().encode(&protocols, &mut frame).map(|_| frame)
    };
    for protocol in &protocols {
        for message in protocol.messages().iter().filter(|message| message.id != VariantId::Unknown) {
            let template = protocol.template(message).unwrap();
            let frame = encode(&template).unwrap();
            stream.extend(&frame);
            let id = serde_json::from_str::<Value>(&template).unwrap()["id"].take();
            for turn in 0..4 {
                let len = message.payload.ty.size.fixed_len().unwrap_or_else(|| frame.len() - random.usize(..6));
                // Small bytes make counts that fit, and large ones make NaNs and codes with no name.
                let limit = [1, 3, 255, 255][turn];
                let mut payload: Vec<_> = message.sub_id().into_iter().collect();
                payload.extend((0..len).map(|_| random.u8(..=limit)));
                let record = json!({"protocol": protocol.name(), "id": id, "payload": hex::encode(payload)});
                // Not every protocol can carry any bytes.
                stream.extend(encode(&record.to_string()).unwrap_or_default());
            }
        }
    }
    stream
}

#[test]
#[ignore = "needs DuckDB and pyarrow"]
fn the_table_of_every_message_has_the_values_of_its_records() {
    let scratch = Scratch::new();
    let input = scratch.file("messages.bin", every_message());
    let folders = [scratch.path("messages/"), scratch.path("raw/")];
    let frames = [convert(&folders[0], &[&input]), convert(&folders[1], &["--raw", &input])];
    assert!(frames[0] > 1500, "{frames:?}");
    assert_eq!(python("same_values.py", &folders), frames);
}

#[test]
#[ignore = "needs DuckDB and pyarrow"]
fn a_track_is_geoparquet_with_the_values_of_its_csv() {
    let scratch = Scratch::new();
    let undated = scratch.file("undated", sentence("GPGGA,120000,4807.038,S,01131.000,W,1,,,,M,,M,,"));
    let no_fix = scratch.file("no-fix", skytraq());
    for (input, fixes) in [(SAMPLE, 180), (&undated, 1), (&no_fix, 0)] {
        let files = [scratch.path("track.parquet"), scratch.path("track.csv")];
        gnss(["track", input, "-o", &files[0]]).success();
        gnss(["track", input, "--with-sender", "-o", &files[1]]).success();
        assert_eq!(python("track.py", &files), [fixes]);
    }
}

#[test]
#[ignore = "needs ../shared and DuckDB"]
fn the_query_in_the_docs_reads_several_logs_as_one_table() {
    assert_eq!(python("page.py", &[env!("CARGO_BIN_EXE_gnss").to_owned()]), [2]);
}
