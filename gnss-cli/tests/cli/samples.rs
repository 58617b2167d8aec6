//! Frames that tests send and expect.

use gnss::Frame;

use crate::support::{bytes, gnss_with_input};

/// SkyTraq's own examples: a software version, a software CRC and a position rate.
pub const SKYTRAQ: [&str; 3] =
    ["a0a1000e8001000101010001030e00070112980d0a", "a0a10004810198766e0d0a", "a0a100028601870d0a"];

/// A Navigil position report, from Traccar's tests.
pub const NAVIGIL: &str = "0100b3000f0024000000f4a803080200ca0c1151ef8885f0b82e6d130400c00403000000";

/// An SBP header that claims 255 bytes.
pub const FALSE_START: &[u8] = &[0x55, 0x02, 0x01, 0x42, 0x00, 0xff];

pub fn skytraq() -> Vec<u8> {
    bytes(&SKYTRAQ.concat())
}

pub fn sentence(body: &str) -> Vec<u8> {
    format!("${body}*{:02X}\r\n", body.bytes().fold(0, |sum, byte| sum ^ byte)).into()
}

/// A position, so many seconds after noon.
pub fn gga(seconds: u32) -> Vec<u8> {
    let time = format!("12{:02}{:02}.00", seconds / 60, seconds % 60);
    sentence(&format!("GPGGA,{time},4807.038,N,01131.000,E,1,08,0.9,545.4,M,46.9,M,,"))
}

/// A Zodiac frame of an id that has no layout.
pub fn zodiac(data: &[u16]) -> Vec<u8> {
    let summed = |words: &[u16]| [words, &[words.iter().fold(0_u16, |sum, word| sum.wrapping_sub(*word))]].concat();
    [summed(&[0x81ff, 4000, data.len() as u16, 0]), summed(data)]
        .concat()
        .into_iter()
        .flat_map(u16::to_le_bytes)
        .collect()
}

pub fn encoded(packet: impl Frame) -> Vec<u8> {
    packet.encode_to_vec().unwrap()
}

/// The records of some frames.
pub fn decoded(frames: impl AsRef<[u8]>) -> String {
    gnss_with_input(["decode", "--input", "binary"], frames).success().text().to_owned()
}

pub fn gzip(content: impl AsRef<[u8]>) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    std::io::Write::write_all(&mut encoder, content.as_ref()).unwrap();
    encoder.finish().unwrap()
}

pub fn swapped(bytes: &[u8]) -> Vec<u8> {
    bytes.chunks(2).flat_map(|pair| pair.iter().rev()).copied().collect()
}
