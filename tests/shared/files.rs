//! The specifications and captures in `../shared`, for the ignored tests and the benchmarks.
//! A program includes this file by its path.
#![allow(dead_code, reason = "each program needs only some of these")]

use std::path::{Path, PathBuf};

/// Where a file such as `specs/messages.tsv` is.
pub fn shared_path(name: &str) -> PathBuf {
    let package = Path::new(env!("CARGO_MANIFEST_DIR"));
    let workspace = package.ancestors().find(|folder| folder.join("gnss-core").is_dir()).unwrap();
    workspace.join("../shared").join(name)
}

/// The path of a recording, to give to a command.
pub fn capture_path(name: &str) -> String {
    let path = shared_path("captures").join(name);
    assert!(path.is_file(), "{} is missing", path.display());
    path.into_os_string().into_string().unwrap()
}

/// A recording, as it is stored.
pub fn capture(name: &str) -> Vec<u8> {
    shared(&format!("captures/{name}"))
}

pub fn shared(name: &str) -> Vec<u8> {
    std::fs::read(shared_path(name)).unwrap_or_else(|error| panic!("../shared/{name}: {error}"))
}

pub fn shared_text(name: &str) -> String {
    String::from_utf8(shared(name)).unwrap()
}
