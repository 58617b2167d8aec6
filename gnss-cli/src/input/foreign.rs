//! Protocols and containers that are recognised only to be named.

use gnss_tools::Protocols;

/// The most candidates to check for each protocol.
const TRIES: usize = 512;

struct Foreign {
    name: &'static str,
    sync: &'static [u8],
    /// Whether a frame starts the bytes.
    check: fn(&[u8]) -> Option<bool>,
    /// How many such frames chance would not give.
    convincing: usize,
}

const PROTOCOLS: &[Foreign] = &[
    Foreign { name: "u-blox UBX", sync: &[0xb5, 0x62], check: ubx, convincing: 1 },
    Foreign { name: "RTCM 3", sync: &[0xd3], check: rtcm3, convincing: 1 },
    Foreign { name: "SiRF binary", sync: &[0xa0, 0xa2], check: sirf, convincing: 1 },
    Foreign { name: "iTalk 3 (the successor of iTalk)", sync: b"<!", check: italk3, convincing: 2 },
];

const CONTAINERS: &[(&str, &[u8])] = &[
    ("zip", b"PK\x03\x04"),
    ("xz", b"\xfd7zXZ\0"),
    ("bzip2", b"BZh9"),
    ("Zstandard", b"\x28\xb5\x2f\xfd"),
    ("7-Zip", b"7z\xbc\xaf"),
    ("gzip", b"\x1f\x8b\x08"),
];

/// Those that are not among the protocols that can be read.
fn unread(read: &Protocols) -> impl Iterator<Item = &'static Foreign> {
    PROTOCOLS.iter().filter(|foreign| !read.iter().any(|protocol| protocol.sync() == foreign.sync))
}

/// The protocols that have frames in `bytes`.
pub fn protocols(bytes: &[u8], read: &Protocols) -> Vec<&'static str> {
    let is_there = |protocol: &&Foreign| {
        let candidates = (0..bytes.len()).map(|at| &bytes[at..]).filter(|rest| rest.starts_with(protocol.sync));
        candidates.take(TRIES).filter(|rest| (protocol.check)(rest) == Some(true)).count() >= protocol.convincing
    };
    unread(read).filter(is_there).map(|protocol| protocol.name).collect()
}

/// The protocol whose frames start as `bytes` do, though none may be whole.
pub fn protocol_at_start(bytes: &[u8], read: &Protocols) -> Option<&'static str> {
    let plausible = !matches!(bytes, [0xd3, 4..=255, ..]);
    unread(read).find(|protocol| plausible && bytes.starts_with(protocol.sync)).map(|protocol| protocol.name)
}

pub fn container(bytes: &[u8]) -> Option<&'static str> {
    CONTAINERS.iter().find(|(_, magic)| bytes.starts_with(magic)).map(|(name, _)| *name)
}

/// Sync, class, id, a little-endian length, the payload, and a Fletcher sum of all but the sync.
fn ubx(bytes: &[u8]) -> Option<bool> {
    let end = 6 + usize::from(u16::from_le_bytes(pair(bytes, 4)?));
    let add = |[a, b]: [u8; 2], byte: &u8| [a.wrapping_add(*byte), b.wrapping_add(a).wrapping_add(*byte)];
    Some(end < 4096 && bytes.get(2..end)?.iter().fold([0, 0], add) == pair(bytes, end)?)
}

/// Sync, a 10-bit length, the payload, and a CRC-24Q that leaves the whole with no remainder.
fn rtcm3(bytes: &[u8]) -> Option<bool> {
    let len = usize::from(u16::from_be_bytes(pair(bytes, 1)?));
    let shift = |crc: u32, _| (crc << 1) ^ if crc & 0x80_0000 == 0 { 0 } else { 0x186_4cfb };
    let add = |crc: u32, byte: &u8| (0..8).fold(crc ^ u32::from(*byte) << 16, shift);
    Some(len < 1024 && bytes.get(..len + 6)?.iter().fold(0, add) == 0)
}

/// Sync, a big-endian length, the payload, a checksum and a trailer.
fn sirf(bytes: &[u8]) -> Option<bool> {
    Some(pair(bytes, 6 + usize::from(u16::from_be_bytes(pair(bytes, 2)?)))? == [0xb0, 0xb3])
}

/// A binary header, which markup does not have, and a `>` before the next frame or the end.
fn italk3(bytes: &[u8]) -> Option<bool> {
    let near = &bytes[..bytes.len().min(600)];
    let closed = near.windows(3).any(|window| window == b"><!") || near.len() == bytes.len() && near.ends_with(b">");
    Some(closed && !bytes.get(2..10)?.iter().copied().all(super::form::is_text))
}

fn pair(bytes: &[u8], at: usize) -> Option<[u8; 2]> {
    bytes.get(at..)?.first_chunk().copied()
}
