//! Parquet's two encodings of integers.
//!
//! The `parquet` crate has them only inside its column writers. With dictionaries or deltas those take about half as
//! long as a whole run to JSON, which is more than decoding leaves; the `parquet` benchmark times them. The crate's
//! reader checks these in the tests, as do DuckDB's and pyarrow's.

/// Values are packed in groups of this many, so that a group is whole bytes.
const GROUP: usize = 8;
const BLOCK: usize = 128;
const MINIBLOCK: usize = 32;

pub(super) fn bit_width(value: u64) -> u32 {
    u64::BITS - value.leading_zeros()
}

/// The hybrid of run lengths and bit packing, for levels and dictionary indices. `width` is from 1 to 16.
pub(super) fn runs<T: Copy + PartialEq + Into<u64>>(out: &mut Vec<u8>, mut values: &[T], width: u32) {
    while !values.is_empty() {
        // Packing can stop only after a whole group, so runs are looked for only there.
        let is_run = |start: &usize| values[*start..].first_chunk::<{ 2 * GROUP }>() == Some(&[values[*start]; _]);
        let run_start = (0..values.len()).step_by(GROUP).find(is_run).unwrap_or(values.len());
        let (mixed, rest) = values.split_at(run_start);
        if !mixed.is_empty() {
            varint(out, (mixed.len().div_ceil(GROUP) as u64) << 1 | 1);
            for group in mixed.chunks(GROUP) {
                let packed = group.iter().rfold(0, |packed: u128, &value| packed << width | u128::from(value.into()));
                push_low_bytes(out, packed, width as usize);
            }
        }
        let Some(&value) = rest.first() else { return };
        let whole_groups = rest.as_chunks::<GROUP>().0.iter().take_while(|group| **group == [value; GROUP]).count();
        let len = whole_groups * GROUP + rest[whole_groups * GROUP..].iter().take_while(|&&next| next == value).count();
        varint(out, (len as u64) << 1);
        push_low_bytes(out, value.into().into(), width.div_ceil(8) as usize);
        values = &rest[len..];
    }
}

/// `DELTA_BINARY_PACKED`, of at least one value. With `NARROW` they are 32-bit integers, whose differences wrap there.
pub(super) fn deltas<const NARROW: bool>(out: &mut Vec<u8>, values: &[u64]) {
    let signed = |value: u64| if NARROW { i64::from(value as i32) } else { value as i64 };
    for number in [BLOCK, BLOCK / MINIBLOCK, values.len()] {
        varint(out, number as u64);
    }
    zigzag(out, signed(values[0]));
    let mut deltas = [0; BLOCK];
    for (earlier, later) in values.chunks(BLOCK).zip(values[1..].chunks(BLOCK)) {
        let mut least = i64::MAX;
        for ((delta, earlier), later) in deltas.iter_mut().zip(earlier).zip(later) {
            *delta = signed(later.wrapping_sub(*earlier));
            least = least.min(*delta);
        }
        // The last miniblock is padded.
        deltas[later.len()..].fill(least);
        zigzag(out, least);
        let widths_at = out.len();
        out.extend([0; BLOCK / MINIBLOCK]);
        for (index, miniblock) in deltas.as_chunks::<MINIBLOCK>().0.iter().enumerate() {
            let excesses = miniblock.map(|delta| delta.wrapping_sub(least) as u64);
            let width = bit_width(excesses.iter().fold(0, |all, excess| all | excess));
            out[widths_at + index] = width as u8;
            pack(out, &excesses, width);
        }
    }
}

/// Writes `width` bits of each value, lowest first.
fn pack(out: &mut Vec<u8>, values: &[u64; MINIBLOCK], width: u32) {
    match width {
        0 => {}
        1..=8 => {
            for group in values.as_chunks::<GROUP>().0 {
                let packed = group.iter().rfold(0, |packed, value| packed << width | value);
                push_low_bytes(out, packed.into(), width as usize);
            }
        }
        _ => {
            let mut word = 0_u64;
            let mut filled = 0;
            for &value in values {
                word |= value << filled;
                filled += width;
                if filled >= u64::BITS {
                    out.extend_from_slice(&word.to_le_bytes());
                    filled -= u64::BITS;
                    word = value.unbounded_shr(width - filled);
                }
            }
            push_low_bytes(out, word.into(), filled as usize / 8);
        }
    }
}

/// A copy of a fixed size, cut back, is quicker than one of a varying size.
#[inline]
fn push_low_bytes(out: &mut Vec<u8>, value: u128, len: usize) {
    let end = out.len() + len;
    out.extend_from_slice(&value.to_le_bytes());
    out.truncate(end);
}

fn varint(out: &mut Vec<u8>, mut value: u64) {
    while value >= 0x80 {
        out.push(value as u8 | 0x80);
        value >>= 7;
    }
    out.push(value as u8);
}

fn zigzag(out: &mut Vec<u8>, value: i64) {
    varint(out, (value << 1 ^ value >> 63) as u64);
}
