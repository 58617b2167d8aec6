//! What the x86-64 vector kernels share. Each of these compiles to one load, with no pointer to get wrong.

use core::arch::x86_64::{__m128i, __m256i, _mm_set_epi64x, _mm256_set_epi64x};

#[inline]
#[target_feature(enable = "sse2")]
pub(crate) fn from_u128(value: u128) -> __m128i {
    _mm_set_epi64x((value >> 64) as i64, value as i64)
}

#[inline]
#[target_feature(enable = "avx2")]
pub(crate) fn load_32(bytes: &[u8; 32]) -> __m256i {
    let [a, b, c, d] = words(bytes);
    _mm256_set_epi64x(d, c, b, a)
}

#[inline(always)]
fn words(bytes: &[u8; 32]) -> [i64; 4] {
    let (words, _) = bytes.as_chunks();
    core::array::from_fn(|index| words.get(index).map_or(0, |word| i64::from_le_bytes(*word)))
}
