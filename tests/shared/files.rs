//! The specifications and captures in `../shared`, for the ignored tests. A test program includes this file by its path.
#![allow(dead_code, reason = "each test program needs only some of these")]

use std::path::{Path, PathBuf};

/// Where a file such as `specs/messages.tsv` is.
pub fn shared_path(name: &str) -> PathBuf {
    let package = Path::new(env!("CARGO_MANIFEST_DIR"));
    let workspace = package.ancestors().find(|folder| folder.join("Cargo.lock").is_file()).unwrap();
    workspace.join("../shared").join(name)
}

pub fn shared(name: &str) -> Vec<u8> {
    std::fs::read(shared_path(name)).unwrap_or_else(|error| panic!("../shared/{name}: {error}"))
}

pub fn shared_text(name: &str) -> String {
    String::from_utf8(shared(name)).unwrap()
}
