//! Runs another implementation, for a protocol's differential test. That test includes this file by its path.

use std::ffi::OsStr;
use std::path::Path;
use std::process::Command;

/// The JSON values that a Python script prints. `script` is a path in the protocol's crate.
pub fn oracle(script: &str, mode: &str, arguments: impl IntoIterator<Item: AsRef<OsStr>>) -> Vec<serde_json::Value> {
    let package = Path::new(env!("CARGO_MANIFEST_DIR"));
    let mut python = Command::new(package.join("../../target/venv/bin/python"));
    python.arg(package.join(script)).arg(mode).args(arguments);
    let output = python.output().expect("run .ci/install for the Python decoders");
    assert!(output.status.success(), "{script}: {}", String::from_utf8_lossy(&output.stderr));
    serde_json::Deserializer::from_slice(&output.stdout).into_iter().map(Result::unwrap).collect()
}
