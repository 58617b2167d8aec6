//! The recordings in `../shared/captures`, for the ignored tests. Each test program includes this file by its path.

use std::path::Path;

/// The bytes of a recording. One whose name ends in `.hex` is stored as a hex dump.
pub fn capture(name: &str) -> Vec<u8> {
    let package = Path::new(env!("CARGO_MANIFEST_DIR"));
    let workspace = package.ancestors().find(|folder| folder.join("Cargo.lock").is_file()).unwrap();
    let path = workspace.join("../shared/captures").join(name);
    let bytes = std::fs::read(&path).unwrap_or_else(|error| panic!("{}: {error}", path.display()));
    if !name.ends_with(".hex") {
        return bytes;
    }
    let digits: Vec<u8> = bytes.into_iter().filter(|byte| !byte.is_ascii_whitespace()).collect();
    hex::decode(digits).unwrap()
}
