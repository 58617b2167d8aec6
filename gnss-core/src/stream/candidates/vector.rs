//! The search for a frame's first two bytes, 32 places at a time.

use core::arch::x86_64::{
    __m256i, _mm256_and_si256, _mm256_cmpeq_epi8, _mm256_movemask_epi8, _mm256_or_si256, _mm256_set_epi64x,
    _mm256_set1_epi8, _mm256_set1_epi64x, _mm256_setzero_si256, _mm256_shuffle_epi8, _mm256_srli_epi16,
    _mm256_xor_si256,
};

use super::{ByteSet, SecondBytes};
use crate::vector::{load_32, words};

pub(super) const WIDTH: usize = 32;

/// Moves `from` on past places that cannot start a frame. It stays if the processor lacks the instructions.
#[inline]
#[allow(unsafe_code)]
pub(super) fn skip(starts: &ByteSet, seconds: &SecondBytes, bytes: &[u8], from: usize, to: usize) -> usize {
    if bytes.len() <= WIDTH || !std::is_x86_feature_detected!("avx2") {
        return from;
    }
    // SAFETY: the kernel is safe code that needs one feature, which the processor has just been asked for.
    unsafe { kernel(starts, seconds, bytes, from, to) }
}

#[target_feature(enable = "avx2")]
fn kernel(starts: &ByteSet, seconds: &SecondBytes, bytes: &[u8], from: usize, to: usize) -> usize {
    let candidates = |at: usize| candidates(starts, seconds, bytes, at);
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
pub(super) fn window(starts: &ByteSet, seconds: &SecondBytes, bytes: &[u8], at: usize) -> Option<u32> {
    // SAFETY: as in `skip`.
    std::is_x86_feature_detected!("avx2").then(|| unsafe { candidates(starts, seconds, bytes, at) })?
}

#[inline]
#[target_feature(enable = "avx2")]
fn candidates(starts: &ByteSet, seconds: &SecondBytes, bytes: &[u8], at: usize) -> Option<u32> {
    let window = bytes.get(at..)?.first_chunk::<{ WIDTH + 1 }>()?;
    let first = load_32(window.first_chunk()?);
    let second = load_32(window.last_chunk()?);
    let is_unpaired = VectorSet::new(&seconds.any_after).lacks(first) & VectorSet::new(&seconds.listed).lacks(second);
    Some(!(VectorSet::new(starts).lacks(first) | is_unpaired))
}

/// The entries of a [`ByteSet`] for bytes under 128, and for the others.
struct VectorSet {
    low: __m256i,
    high: __m256i,
}

impl VectorSet {
    #[inline]
    #[target_feature(enable = "avx2")]
    fn new(set: &ByteSet) -> Self {
        // A shuffle looks up within each half of a vector, so both halves get the table.
        let [a, b, c, d] = words(&set.0);
        Self { low: _mm256_set_epi64x(b, a, b, a), high: _mm256_set_epi64x(d, c, d, c) }
    }

    /// A bit for each of `bytes` that is not in the set.
    #[inline]
    #[target_feature(enable = "avx2")]
    fn lacks(&self, bytes: __m256i) -> u32 {
        // A shuffle gives 0 for a byte whose top bit is set, and otherwise the entry for its low nibble.
        let flipped = _mm256_xor_si256(bytes, _mm256_set1_epi8(i8::MIN));
        let entries = _mm256_or_si256(_mm256_shuffle_epi8(self.low, bytes), _mm256_shuffle_epi8(self.high, flipped));
        let powers_of_two = _mm256_set1_epi64x(i64::from_le_bytes([1, 2, 4, 8, 16, 32, 64, 128]));
        let bits =
            _mm256_shuffle_epi8(powers_of_two, _mm256_and_si256(_mm256_srli_epi16::<4>(bytes), _mm256_set1_epi8(7)));
        _mm256_movemask_epi8(_mm256_cmpeq_epi8(_mm256_and_si256(entries, bits), _mm256_setzero_si256())) as u32
    }
}
