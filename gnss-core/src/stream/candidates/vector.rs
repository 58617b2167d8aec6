//! The search for a frame's first two bytes, 32 places at a time.

use core::arch::x86_64::{
    __m256i, _mm256_and_si256, _mm256_broadcastsi128_si256, _mm256_cmpeq_epi8, _mm256_movemask_epi8, _mm256_set1_epi8,
    _mm256_setzero_si256, _mm256_shuffle_epi8, _mm256_srli_epi16,
};

use super::{ByteSet, Prefixes};
use crate::vector::{from_u128, load_32};

pub(super) const WIDTH: usize = 32;

/// Moves `from` on past places that cannot start a frame. It stays if the processor lacks the instructions.
#[inline]
#[allow(unsafe_code)]
pub(super) fn skip(starts: &ByteSet, prefixes: &Prefixes, bytes: &[u8], mut from: usize, to: usize) -> usize {
    if bytes.len() <= WIDTH || !std::is_x86_feature_detected!("avx2") {
        return from;
    }
    loop {
        // SAFETY: the kernel is safe code that needs one feature, which the processor has just been asked for.
        let at = unsafe { kernel(prefixes, bytes, from, to) };
        // A scan may have been narrowed to fewer first bytes than the prefixes have.
        if at >= to || bytes.get(at).is_none_or(|&byte| starts.contains(byte)) {
            return at;
        }
        from = at + 1;
    }
}

#[target_feature(enable = "avx2")]
fn kernel(prefixes: &Prefixes, bytes: &[u8], from: usize, to: usize) -> usize {
    let candidates = |at: usize| candidates(prefixes, bytes, at);
    let mut at = from;
    while at < to {
        let Some(found) = candidates(at) else {
            // The last window overlaps those before it. The last byte has no second, so the caller looks at it.
            let last = bytes.len().saturating_sub(1);
            let window = last.saturating_sub(WIDTH);
            let found = candidates(window).and_then(|found| found.checked_shr(at.wrapping_sub(window) as u32));
            return (at + found.unwrap_or(0).trailing_zeros() as usize).min(last).max(at);
        };
        if found != 0 {
            return at + found.trailing_zeros() as usize;
        }
        at += WIDTH;
    }
    at
}

/// A bit for each of the 32 places from `at` on that may start a frame. `None` if the last has no byte after it, or the
/// processor lacks the instructions.
#[inline]
#[allow(unsafe_code)]
pub(super) fn window(prefixes: &Prefixes, bytes: &[u8], at: usize) -> Option<u32> {
    // SAFETY: as in `skip`.
    std::is_x86_feature_detected!("avx2").then(|| unsafe { candidates(prefixes, bytes, at) })?
}

#[inline]
#[target_feature(enable = "avx2")]
fn candidates(prefixes: &Prefixes, bytes: &[u8], at: usize) -> Option<u32> {
    let window = bytes.get(at..)?.first_chunk::<{ WIDTH + 1 }>()?;
    let [first_low, first_high, second_low, second_high] = &prefixes.tables;
    let patterns = _mm256_and_si256(
        patterns(first_low, first_high, load_32(window.first_chunk()?)),
        patterns(second_low, second_high, load_32(window.last_chunk()?)),
    );
    Some(!_mm256_movemask_epi8(_mm256_cmpeq_epi8(patterns, _mm256_setzero_si256())) as u32)
}

/// For each of `bytes`, the patterns that allow both its nibbles.
#[inline]
#[target_feature(enable = "avx2")]
fn patterns(low: &[u8; 16], high: &[u8; 16], bytes: __m256i) -> __m256i {
    _mm256_and_si256(look_up(low, bytes), look_up(high, _mm256_srli_epi16::<4>(bytes)))
}

/// The entry for the low nibble of each of `bytes`.
#[inline]
#[target_feature(enable = "avx2")]
fn look_up(table: &[u8; 16], bytes: __m256i) -> __m256i {
    // A shuffle looks up within each half of a vector, so both halves get the table.
    let table = _mm256_broadcastsi128_si256(from_u128(u128::from_le_bytes(*table)));
    _mm256_shuffle_epi8(table, _mm256_and_si256(bytes, _mm256_set1_epi8(15)))
}
