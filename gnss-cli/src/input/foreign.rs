//! Protocols and containers that are recognised only to be named.

use gnss_core::checksum::{Checksum, Crc16Xmodem, Crc24Q, Endian, Fletcher8, Xor, catalog, crc};
use gnss_tools::Protocols;

use super::form::is_text;

/// The most candidates to check for each protocol.
const TRIES: usize = 512;
/// A longer frame is not looked for.
const MAX_FRAME_LEN: usize = 8192;

const DLE: u8 = 0x10;
const ETX: u8 = 0x03;

struct Foreign {
    name: &'static str,
    /// How its frames start; nothing if they have no sync bytes.
    sync: &'static [u8],
    /// The length of the frame that starts the bytes, if one does.
    frame_len: fn(&[u8]) -> Option<usize>,
    /// How many such frames chance would not give. Fewer will do if they are most of the bytes.
    convincing: usize,
}

const NOVATEL: &str = "NovAtel";

const PROTOCOLS: &[Foreign] = &[
    Foreign { name: "u-blox UBX", sync: &[0xb5, 0x62], frame_len: ubx, convincing: 1 },
    Foreign { name: "RTCM 3", sync: &[0xd3], frame_len: rtcm3, convincing: 1 },
    Foreign { name: "SiRF binary", sync: &[0xa0, 0xa2], frame_len: sirf, convincing: 1 },
    Foreign { name: "iTalk 3 (the successor of iTalk)", sync: b"<!", frame_len: italk3, convincing: 2 },
    Foreign { name: "AIS", sync: b"!", frame_len: ais, convincing: 1 },
    Foreign { name: "Garmin binary", sync: &[DLE], frame_len: garmin, convincing: 2 },
    Foreign { name: "Trimble TSIP", sync: &[DLE], frame_len: tsip, convincing: 3 },
    Foreign { name: "Motorola Oncore", sync: b"@@", frame_len: oncore, convincing: 1 },
    Foreign { name: NOVATEL, sync: &[0xaa, 0x44], frame_len: novatel_binary, convincing: 1 },
    Foreign { name: NOVATEL, sync: b"#", frame_len: novatel_text, convincing: 1 },
    Foreign { name: NOVATEL, sync: b"%", frame_len: novatel_text, convincing: 1 },
    Foreign { name: "Septentrio SBF", sync: b"$@", frame_len: sbf, convincing: 1 },
    Foreign { name: "Javad GREIS", sync: &[], frame_len: greis, convincing: 2 },
    Foreign { name: "CASIC", sync: &[0xba, 0xce], frame_len: casic, convincing: 1 },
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
    let is_read = |sync: &[u8]| !sync.is_empty() && read.iter().any(|protocol| protocol.sync() == sync);
    PROTOCOLS.iter().filter(move |foreign| !is_read(foreign.sync))
}

/// The protocols that have frames in `bytes`.
pub fn protocols(bytes: &[u8], read: &Protocols) -> Vec<&'static str> {
    let mut found: Vec<_> = unread(read).filter(|protocol| protocol.is_in(bytes)).collect();
    // Part of a Garmin frame can pass for TSIP, which has no checksum.
    found.dedup_by(|later, earlier| later.sync == earlier.sync || later.name == earlier.name);
    found.iter().map(|protocol| protocol.name).collect()
}

/// The protocol whose frames start as `bytes` do, though none may be whole. One sync byte says too little.
pub fn protocol_at_start(bytes: &[u8], read: &Protocols) -> Option<&'static str> {
    let is_telling = |sync: &[u8]| sync.len() > 1 || matches!(bytes, [0xd3] | [0xd3, 0..4, ..]) && !sync.is_empty();
    unread(read).find(|it| bytes.starts_with(it.sync) && is_telling(it.sync)).map(|it| it.name)
}

pub fn container(bytes: &[u8]) -> Option<&'static str> {
    CONTAINERS.iter().find(|(_, magic)| bytes.starts_with(magic)).map(|(name, _)| *name)
}

impl Foreign {
    fn is_in(&self, bytes: &[u8]) -> bool {
        // Every input with a gap is searched, so most places have to be passed over quickly.
        match self.sync.first() {
            Some(&first) => self.is_at(bytes, memchr::memchr_iter(first, bytes)),
            None => self.is_at(bytes, 0..bytes.len()),
        }
    }

    /// Whether enough of its frames start at these `places`.
    fn is_at(&self, bytes: &[u8], places: impl Iterator<Item = usize>) -> bool {
        let may_start = |rest: &&[u8]| match self.sync {
            [] => greis_len(rest).is_some(),
            sync => rest.starts_with(sync),
        };
        let candidates = places.map(|at| &bytes[at..bytes.len().min(at + MAX_FRAME_LEN)]).filter(may_start);
        let lens: Vec<usize> = candidates.take(TRIES).filter_map(self.frame_len).collect();
        lens.len() >= self.convincing || 4 * lens.iter().sum::<usize>() > 3 * bytes.len()
    }
}

/// Sync, class, id, a little-endian length, the payload, and a Fletcher sum of all but the sync.
fn ubx(bytes: &[u8]) -> Option<usize> {
    let end = 6 + usize::from(u16::from_le_bytes(array(bytes, 4)?));
    let sum = Fletcher8::compute(bytes.get(2..end)?, Endian::Little);
    (sum.to_le_bytes() == array(bytes, end)?).then_some(end + 2)
}

/// Sync, a 10-bit length, the payload, and a CRC that leaves the whole with no remainder.
fn rtcm3(bytes: &[u8]) -> Option<usize> {
    let len = usize::from(u16::from_be_bytes(array(bytes, 1)?));
    (len < 1024 && Crc24Q::compute(bytes.get(..len + 6)?, Endian::Big) == 0).then_some(len + 6)
}

/// Sync, a big-endian length, the payload, a checksum and a trailer.
fn sirf(bytes: &[u8]) -> Option<usize> {
    let end = 6 + usize::from(u16::from_be_bytes(array(bytes, 2)?));
    (array(bytes, end)? == [0xb0, 0xb3]).then_some(end + 2)
}

/// A binary header, which markup does not have, and a `>` before the next frame or the end.
fn italk3(bytes: &[u8]) -> Option<usize> {
    let near = &bytes[..bytes.len().min(600)];
    let is_last = near.len() == bytes.len() && near.ends_with(b">");
    let end = near.windows(3).position(|window| window == b"><!").or(is_last.then(|| near.len() - 1))?;
    (!bytes.get(2..10)?.iter().copied().all(is_text)).then_some(end + 1)
}

/// A sentence from any talker, about another vessel or one's own.
fn ais(bytes: &[u8]) -> Option<usize> {
    matches!(bytes, [_, b'A'..=b'Z', b'A'..=b'Z', b'V', b'D', b'M' | b'O', b',', b'1'..=b'9', b',', ..]).then_some(9)
}

/// What lies between DLE and DLE ETX, with each doubled DLE made one, and the length of it all.
fn between_dles(bytes: &[u8]) -> Option<(Vec<u8>, usize)> {
    let mut content = Vec::new();
    let mut rest = bytes.get(1..).filter(|rest| !matches!(rest, [DLE | ETX, ..]))?;
    loop {
        rest = match rest {
            [DLE, ETX, after @ ..] => return Some((content, bytes.len() - after.len())),
            [DLE, byte @ DLE, after @ ..] | [byte @ (..=0x0f | 0x11..), after @ ..] if content.len() < 512 => {
                content.push(*byte);
                after
            }
            _ => return None,
        };
    }
}

/// Between DLEs: an id, a size, the data, and a byte that makes the sum zero.
fn garmin(bytes: &[u8]) -> Option<usize> {
    let (content, len) = between_dles(bytes)?;
    let sum = content.iter().fold(0_u8, |sum, byte| sum.wrapping_add(*byte));
    (usize::from(*content.get(1)?) + 3 == content.len() && sum == 0).then_some(len)
}

/// Between DLEs: an id and the data. It has no checksum, so the next frame or the end must follow.
fn tsip(bytes: &[u8]) -> Option<usize> {
    let (_, len) = between_dles(bytes)?;
    let is_followed = len == bytes.len() || bytes[len] == DLE && between_dles(&bytes[len..]).is_some();
    (is_followed && garmin(bytes).is_none()).then_some(len)
}

/// Sync, two letters, the payload, the exclusive or of both, and CR LF.
fn oncore(bytes: &[u8]) -> Option<usize> {
    let [_, _, b'A'..=b'Z', b'A'..=b'Z' | b'a'..=b'z', ..] = bytes else { return None };
    let ends = (5..bytes.len().min(400)).filter(|&end| bytes[end..].starts_with(b"\r\n"));
    ends.into_iter().find(|&end| Xor::compute(&bytes[2..end], Endian::Big) == 0).map(|end| end + 2)
}

crc! {
    struct NovatelCrc: u32 = catalog::Algorithm { init: 0, xorout: 0, ..catalog::CRC_32_ISO_HDLC };
}

/// A long or a short header with the payload's length, the payload, and a CRC that leaves no remainder.
fn novatel_binary(bytes: &[u8]) -> Option<usize> {
    let len = match array(bytes, 2)? {
        [0x12, header_len] => usize::from(header_len) + usize::from(u16::from_le_bytes(array(bytes, 8)?)) + 4,
        [0x13, payload_len] => 12 + usize::from(payload_len) + 4,
        _ => return None,
    };
    (NovatelCrc::compute(bytes.get(..len)?, Endian::Little) == 0).then_some(len)
}

/// A name that ends in `A`, a header, `;`, fields, `*` and a CRC in eight hex digits.
fn novatel_text(bytes: &[u8]) -> Option<usize> {
    let line = bytes.split(|byte| matches!(byte, b'\r' | b'\n')).next()?;
    let name = line[1..].split(|byte| *byte == b',').next()?;
    let star = line.iter().position(|byte| *byte == b'*')?;
    let is_name = name.len() > 3 && name.iter().all(|byte| byte.is_ascii_uppercase() || byte.is_ascii_digit());
    let has_crc = line.get(star + 1..star + 9)?.iter().all(u8::is_ascii_hexdigit);
    (is_name && name.ends_with(b"A") && line[..star].contains(&b';') && has_crc).then_some(star + 9)
}

/// Sync, a CRC of the rest, an id, and a length that counts it all.
fn sbf(bytes: &[u8]) -> Option<usize> {
    let len = usize::from(u16::from_le_bytes(array(bytes, 6)?));
    let sum = Crc16Xmodem::compute(bytes.get(4..len)?, Endian::Little);
    (len >= 8 && len.is_multiple_of(4) && sum.to_le_bytes() == array(bytes, 2)?).then_some(len)
}

/// From a header of two characters and a length in three hex digits.
fn greis_len(bytes: &[u8]) -> Option<usize> {
    let [b'0'..=b'~', b'0'..=b'~', digits @ ..] = array::<5>(bytes, 0)? else { return None };
    let digit = |byte: &u8| char::from(*byte).to_digit(16).filter(|_| !byte.is_ascii_lowercase());
    digits.iter().try_fold(0, |len, byte| Some(16 * len + digit(byte)? as usize)).map(|len| len + 5)
}

/// A binary message ends with a rotating sum. That is one byte, so another header or the end must follow.
fn greis(bytes: &[u8]) -> Option<usize> {
    let len = greis_len(bytes)?;
    let (message, after) = bytes.split_at_checked(len)?;
    let (sum, covered) = message.split_last()?;
    let holds = covered.iter().fold(0_u8, |sum, byte| sum.rotate_left(2) ^ byte).rotate_left(2) == *sum;
    let after = after.trim_ascii_start();
    let is_binary = !message.iter().copied().all(|byte| byte.is_ascii() && is_text(byte));
    (holds && is_binary && (after.is_empty() || greis_len(after).is_some())).then_some(len)
}

/// Sync, a length, class, id, the payload, and the sum of the 32-bit words after the sync.
fn casic(bytes: &[u8]) -> Option<usize> {
    let [low, high, class, id] = array(bytes, 2)?;
    let end = 6 + usize::from(u16::from_le_bytes([low, high]));
    let (words, []) = bytes.get(6..end)?.as_chunks() else { return None };
    let payload_sum = words.iter().fold(0_u32, |sum, word| sum.wrapping_add(u32::from_le_bytes(*word)));
    let head = u32::from_le_bytes(array(bytes, end)?).wrapping_sub(payload_sum).to_le_bytes();
    // Some editions of the manual have class and id the other way round.
    (head == [low, high, class, id] || head == [low, high, id, class]).then_some(end + 4)
}

fn array<const N: usize>(bytes: &[u8], at: usize) -> Option<[u8; N]> {
    bytes.get(at..)?.first_chunk().copied()
}

#[cfg(test)]
mod tests;
