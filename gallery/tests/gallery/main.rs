//! The gallery against captures, published frames and other implementations.

mod captures;
mod fixes;
mod frames;
mod mavlink;
mod parquet;
mod promises;
#[path = "../../../tests/shared/recordings.rs"]
mod recordings;

use std::io::{Seek, Write};
use std::path::PathBuf;
use std::process::Command;

use serde_json::Value;

fn workspace() -> PathBuf {
    PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("..")
}

/// The standard output of a program that has to succeed.
#[track_caller]
fn output_of(command: &mut Command, input: &[u8]) -> Vec<u8> {
    let mut file = tempfile::tempfile().unwrap();
    file.write_all(input).unwrap();
    file.rewind().unwrap();
    let output = command.stdin(file).output().unwrap_or_else(|error| panic!("{command:?}: {error}"));
    assert!(output.status.success(), "{command:?}: {}", String::from_utf8_lossy(&output.stderr));
    output.stdout
}

#[track_caller]
fn gallery(arguments: &str, input: &[u8]) -> Vec<u8> {
    output_of(Command::new(env!("CARGO_BIN_EXE_gnss-gallery")).args(arguments.split(' ')), input)
}

#[track_caller]
fn text(arguments: &str, input: &[u8]) -> String {
    String::from_utf8(gallery(arguments, input)).unwrap()
}

/// Runs a script beside this file.
#[track_caller]
fn python(script: &str, arguments: &[&str], input: &[u8]) -> Vec<u8> {
    let script = workspace().join("gallery/tests/gallery").join(script);
    output_of(Command::new(workspace().join("target/venv/bin/python")).arg(script).args(arguments), input)
}

fn json_lines(lines: &[u8]) -> Vec<Value> {
    serde_json::Deserializer::from_slice(lines).into_iter().map(Result::unwrap).collect()
}

fn bytes(spaced_hex: &str) -> Vec<u8> {
    hex::decode(spaced_hex.replace(' ', "")).unwrap()
}

/// Every key of `expected` has its value in `found`. Floats may differ in their last digits.
#[track_caller]
fn assert_has(found: &Value, expected: &Value, path: &str) {
    match (found, expected) {
        (Value::Object(_), Value::Object(keys)) => {
            keys.iter().for_each(|(key, value)| assert_has(&found[key], value, &format!("{path}.{key}")));
        }
        (Value::Array(found), Value::Array(expected)) => {
            assert_eq!(found.len(), expected.len(), "{path}");
            for (index, (found, expected)) in found.iter().zip(expected).enumerate() {
                assert_has(found, expected, &format!("{path}[{index}]"));
            }
        }
        (Value::Number(found), Value::Number(expected)) if expected.is_f64() => {
            let (found, expected) = (found.as_f64().unwrap(), expected.as_f64().unwrap());
            let is_same = (found - expected).abs() <= 1e-12 * expected.abs() || f64::from(found as f32) == expected;
            assert!(is_same, "{path} is {found}, not {expected}");
        }
        _ => assert_eq!(found, expected, "{path}"),
    }
}
