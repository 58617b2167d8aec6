//! RTCM 1005 by hand: one check of the size, and every field at a constant place.

use gnss::rtcm3::station::{QuarterCycle, StationPosition};

use super::Station;

const LEN: usize = 19;

#[inline]
pub fn decode(bytes: &[u8]) -> Option<Station> {
    let bytes: &[u8; LEN] = bytes.try_into().ok()?;
    // Each word has a coordinate in its low 38 bits, and two other bits above that.
    let word = |at: usize| u64::from_be_bytes(bytes[at..at + 8].try_into().unwrap());
    let [head, x, y, z] = [word(0), word(1), word(6), word(11)];
    let metres = |word: u64| ((word << 26) as i64 >> 26) as f64 / 1e4;
    let flag = |word: u64, bit: u32| word >> bit & 1 == 1;
    let position = StationPosition {
        station: (head >> 40) as u16 & 0xfff,
        realization_year: (head >> 34) as u8 & 0x3f,
        has_gps: flag(head, 33),
        has_glonass: flag(head, 32),
        has_galileo: flag(head, 31),
        is_virtual: flag(head, 30),
        x: metres(x),
        has_single_oscillator: flag(y, 39),
        reserved: flag(y, 38),
        y: metres(y),
        quarter_cycle: match z >> 38 & 3 {
            0 => QuarterCycle::Unspecified,
            1 => QuarterCycle::Aligned,
            2 => QuarterCycle::Unaligned,
            code => QuarterCycle::Unknown(code as u8),
        },
        z: metres(z),
    };
    Some(Station { id: (head >> 52) as u16, position })
}

#[inline]
pub fn encode(Station { id, position }: &Station, buffer: &mut [u8]) -> Option<usize> {
    let buffer = buffer.first_chunk_mut::<LEN>()?;
    let quarter_cycle = match position.quarter_cycle {
        QuarterCycle::Unspecified => 0,
        QuarterCycle::Aligned => 1,
        QuarterCycle::Unaligned => 2,
        QuarterCycle::Unknown(code) => u64::from(code),
    };
    if *id > 0xfff || position.station > 0xfff || position.realization_year > 0x3f || quarter_cycle > 3 {
        return None;
    }
    let [x, y, z] = [counts(position.x)?, counts(position.y)?, counts(position.z)?];
    let head = u64::from(*id) << 52
        | u64::from(position.station) << 40
        | u64::from(position.realization_year) << 34
        | u64::from(position.has_gps) << 33
        | u64::from(position.has_glonass) << 32
        | u64::from(position.has_galileo) << 31
        | u64::from(position.is_virtual) << 30
        | x >> 8;
    let middle = x << 56
        | u64::from(position.has_single_oscillator) << 55
        | u64::from(position.reserved) << 54
        | y << 16
        | quarter_cycle << 14
        | z >> 24;
    buffer[..8].copy_from_slice(&head.to_be_bytes());
    buffer[8..16].copy_from_slice(&middle.to_be_bytes());
    buffer[16..].copy_from_slice(&z.to_be_bytes()[5..]);
    Some(LEN)
}

/// `f64::round` is a library call on plain x86-64, so this rounds the quick way.
#[inline(always)]
fn counts(metres: f64) -> Option<u64> {
    const ROUNDER: f64 = (3_u64 << 51) as f64;
    let counts = (metres * 1e4 + ROUNDER).to_bits().wrapping_sub(ROUNDER.to_bits()) as i64;
    (-1 << 37..1 << 37).contains(&counts).then_some(counts as u64 & ((1 << 38) - 1))
}
