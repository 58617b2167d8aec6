//! The recordings in `../shared/captures`, for the ignored tests. Each test program includes this file by its path.

mod files;

/// The bytes of a recording. One whose name ends in `.hex` is stored as a hex dump.
pub fn capture(name: &str) -> Vec<u8> {
    let bytes = files::capture(name);
    if !name.ends_with(".hex") {
        return bytes;
    }
    let digits: Vec<u8> = bytes.into_iter().filter(|byte| !byte.is_ascii_whitespace()).collect();
    hex::decode(digits).unwrap()
}
