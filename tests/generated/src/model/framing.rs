//! Checksums and stuffing, from their definitions.

use crate::declaration::{Algorithm, Framing};

pub fn checksum(algorithm: Algorithm, bytes: &[u8]) -> i128 {
    let crc = |width: u32, polynomial: u64, start: u64, bits: Vec<bool>| {
        bits.into_iter().fold(start, |crc, bit| {
            let is_due = (crc >> (width - 1) & 1 == 1) != bit;
            (crc << 1 ^ if is_due { polynomial } else { 0 }) & ((1 << width) - 1)
        })
    };
    let bits = super::to_bits(bytes);
    match algorithm {
        Algorithm::Xor => bytes.iter().fold(0, |sum, byte| sum ^ byte).into(),
        Algorithm::Crc16Xmodem => crc(16, 0x1021, 0, bits).into(),
        Algorithm::Crc16CcittFalse => crc(16, 0x1021, 0xffff, bits).into(),
        Algorithm::Crc24Q => crc(24, 0x86_4cfb, 0, bits).into(),
        Algorithm::Crc32 => {
            let reflected: Vec<u8> = bytes.iter().map(|byte| byte.reverse_bits()).collect();
            (!(crc(32, 0x04c1_1db7, 0xffff_ffff, super::to_bits(&reflected)) as u32).reverse_bits()).into()
        }
    }
}

fn escapes(framing: Framing) -> &'static [(u8, [u8; 2])] {
    match framing {
        Framing::Dle => &[(0x10, [0x10, 0x10])],
        Framing::Slip => &[(0xc0, [0xdb, 0xdc]), (0xdb, [0xdb, 0xdd])],
        Framing::Hdlc => &[(0x7e, [0x7d, 0x5e]), (0x7d, [0x7d, 0x5d])],
        Framing::Plain | Framing::Cobs => &[],
    }
}

/// The contents here are too short for a COBS block to be full.
pub fn stuffed(framing: Framing, content: &[u8]) -> Vec<u8> {
    if framing == Framing::Cobs {
        return content.split(|&byte| byte == 0).flat_map(|block| [&[block.len() as u8 + 1], block].concat()).collect();
    }
    let escaped = |&byte: &u8| {
        escapes(framing).iter().find(|(plain, _)| *plain == byte).map_or(vec![byte], |(_, pair)| pair.to_vec())
    };
    content.iter().flat_map(escaped).collect()
}

/// The content that is stuffed to exactly these bytes.
pub fn unstuffed(framing: Framing, wire: &[u8]) -> Option<Vec<u8>> {
    let mut content = Vec::new();
    let mut rest = wire;
    while let [first, after @ ..] = rest {
        rest = if framing == Framing::Cobs {
            let (block, after) = after.split_at_checked(usize::from(*first).checked_sub(1)?)?;
            content.extend(block.iter().copied().chain((!after.is_empty()).then_some(0)));
            after
        } else if let Some((plain, _)) = escapes(framing).iter().find(|(_, pair)| rest.starts_with(pair)) {
            content.push(*plain);
            &rest[2..]
        } else {
            content.push(*first);
            after
        };
    }
    (stuffed(framing, &content) == wire).then_some(content)
}
