//! Numbers and their bits.

use super::Layout;
use crate::declaration::{Coding, Member, Type, Wire};
use crate::value::Value;

/// For each bit on the wire, its place in the number.
fn places(bits: u32, layout: Layout) -> Vec<u32> {
    let Layout { in_bits, order } = layout;
    let ordered = |count: u32, high_first: bool| {
        if high_first { (0..count).rev().collect::<Vec<_>>() } else { (0..count).collect() }
    };
    if in_bits {
        return ordered(bits, order.big);
    }
    let bytes = match order.high_word_first {
        Some(high_first) => {
            let words = ordered(bits / 16, high_first).into_iter();
            words.flat_map(|word| ordered(2, order.big).into_iter().map(move |byte| 2 * word + byte)).collect()
        }
        None => ordered(bits / 8, order.big),
    };
    bytes.into_iter().flat_map(|byte| (0..8).rev().map(move |bit| 8 * byte + bit)).collect()
}

pub(super) fn put_pattern(pattern: u128, bits: u32, layout: Layout, output: &mut Vec<bool>) {
    output.extend(places(bits, layout).into_iter().map(|place| pattern >> place & 1 == 1));
}

pub(super) fn pattern_of(input: &[bool], layout: Layout) -> u128 {
    places(input.len() as u32, layout).into_iter().zip(input).map(|(place, &bit)| u128::from(bit) << place).sum()
}

pub(super) fn put(value: i128, wire: Wire, layout: Layout, output: &mut Vec<bool>) -> Option<()> {
    let pattern = match wire.coding {
        _ if wire.bits == 0 => return (value == 0).then_some(()),
        _ if !wire.range().contains(&value) => return None,
        Coding::Binary => value.rem_euclid(1 << wire.bits) as u128,
        Coding::SignMagnitude => value.unsigned_abs() + (u128::from(value < 0) << (wire.bits - 1)),
        Coding::Bcd => u128::from_str_radix(&value.to_string(), 16).ok()?,
        Coding::Varint => {
            let mut rest = if wire.signed { 2 * value.abs() - i128::from(value < 0) } else { value } as u128;
            while rest >= 128 {
                put_pattern(rest % 128 + 128, 8, layout, output);
                rest /= 128;
            }
            put_pattern(rest, 8, layout, output);
            return Some(());
        }
    };
    put_pattern(pattern, wire.bits, layout, output);
    Some(())
}

/// The number that `input` starts with, and the bits that it takes. Only the way in which it is written counts.
pub(super) fn get(input: &[bool], wire: Wire, layout: Layout) -> Option<(i128, usize)> {
    let pattern = |bits: u32| Some(pattern_of(input.get(..bits as usize)?, layout) as i128);
    let half = 1_i128 << wire.bits >> 1;
    let value = match wire.coding {
        _ if wire.bits == 0 => 0,
        Coding::Binary => pattern(wire.bits)
            .map(|pattern| if wire.signed && pattern >= half { pattern - 2 * half } else { pattern })?,
        Coding::SignMagnitude => {
            pattern(wire.bits).map(|pattern| if pattern >= half { half - pattern } else { pattern })?
        }
        Coding::Bcd => format!("{:x}", pattern(wire.bits)?).parse().ok()?,
        Coding::Varint => {
            let bytes: Vec<_> = input.chunks_exact(8).take(10).map(|byte| pattern_of(byte, layout) as i128).collect();
            let last = bytes.iter().position(|&byte| byte < 128)?;
            let joined = bytes[..=last].iter().rev().fold(0, |value, byte| 128 * value + byte % 128);
            if wire.signed { (joined + 1) / 2 * if joined % 2 == 1 { -1 } else { 1 } } else { joined }
        }
    };
    let mut written = Vec::new();
    put(value, wire, layout, &mut written)?;
    input.starts_with(&written).then_some((value, written.len()))
}

pub(super) fn negative_zero(wire: Wire, layout: Layout) -> Vec<bool> {
    let mut bits = Vec::new();
    put_pattern(1 << (wire.bits - 1), wire.bits, layout, &mut bits);
    bits
}

pub fn float(ty: &Type, pattern: u64) -> Value {
    if let Type::Float { bits: 64 } = ty {
        return Value::Float { pattern, physical: f64::from_bits(pattern) };
    }
    let pattern = pattern & 0xffff_ffff;
    let single = f32::from_bits(pattern as u32);
    // A NaN has its sign and its payload at the top of the wider float.
    let wide_nan = f64::from_bits((pattern >> 31) << 63 | 0x7ff << 52 | (pattern % (1 << 23)) << 29);
    Value::Float { pattern, physical: if single.is_nan() { wide_nan } else { f64::from(single) * 1000.0 } }
}

fn bit_places(member: &Member) -> Vec<u32> {
    member.ranges.iter().cloned().flatten().collect()
}

fn reserved_mask(bits: u32, members: &[Member]) -> u64 {
    let taken: Vec<_> = members.iter().flat_map(bit_places).collect();
    (0..bits).filter(|place| !taken.contains(place)).map(|place| 1 << place).sum()
}

pub fn unpack(pattern: u64, bits: u32, members: &[Member]) -> Vec<Value> {
    let values = members.iter().map(|member| {
        let places = bit_places(member);
        let weight =
            |index: usize| if member.signed && index == places.len() - 1 { -1_i128 << index } else { 1 << index };
        (0..places.len()).filter(|&index| pattern >> places[index] & 1 == 1).map(weight).sum()
    });
    let mask = reserved_mask(bits, members);
    values.chain((mask != 0).then_some((pattern & mask).into())).map(Value::Integer).collect()
}

/// Bits that do not fit are dropped, so such a value does not read back.
pub(super) fn pack(parts: &[Value], bits: u32, members: &[Member]) -> u64 {
    let placed = members.iter().zip(parts).flat_map(|(member, part)| {
        bit_places(member).into_iter().enumerate().map(|(index, place)| ((part.integer() >> index & 1) as u64) << place)
    });
    placed.sum::<u64>()
        + parts.get(members.len()).map_or(0, |reserved| reserved.integer() as u64 & reserved_mask(bits, members))
}
