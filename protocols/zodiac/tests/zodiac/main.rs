//! Zodiac against its specification, a real recording and gpsd.

mod codes;
mod exchange;
mod gpsd;
mod header;
mod layouts;

/// Frames data words without the crate's help.
fn frame(id: u16, flags: u16, data: &[u16]) -> Vec<u8> {
    let header = [0x81ff, id, data.len().try_into().unwrap(), flags];
    let parts = [&header[..], data].into_iter().filter(|words| !words.is_empty());
    let summed =
        parts.flat_map(|words| [words, &[words.iter().fold(0_u16, |sum, word| sum.wrapping_sub(*word))]].concat());
    summed.flat_map(u16::to_le_bytes).collect()
}

fn shared(name: &str) -> Vec<u8> {
    let path = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("../../../shared").join(name);
    std::fs::read(path).unwrap_or_else(|error| panic!("../shared/{name}: {error}"))
}

fn shared_text(name: &str) -> String {
    String::from_utf8(shared(name)).unwrap()
}
