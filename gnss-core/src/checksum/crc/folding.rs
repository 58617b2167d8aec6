//! Shortens any input to 16 bytes with the same CRC, by carry-less multiplication.
//!
//! A block of 16 bytes is a polynomial. Multiplied by x¹²⁸ modulo the CRC's polynomial, it can be added to the next block
//! and dropped. Four such sums run side by side, since each has to wait for its own product.

use core::arch::x86_64::{
    __m128i, _mm_clmulepi64_si128, _mm_cvtsi128_si64, _mm_shuffle_epi8, _mm_srli_si128, _mm_xor_si128,
    _mm256_broadcastsi128_si256, _mm256_castsi256_si128, _mm256_clmulepi64_epi128, _mm256_extracti128_si256,
    _mm256_set_m128i, _mm256_shuffle_epi8, _mm256_xor_si256,
};
use std::is_x86_feature_detected as has;

use super::Parameters;
use crate::vector::{from_u128, load_32};

/// The fewest bytes that have a second group of four blocks, with some to spare.
const WORTH_WIDE_VECTORS: usize = 192;

/// What to multiply the two halves of a block by, to move it on.
pub(in crate::checksum) struct Factors {
    one_block: u128,
    four_blocks: u128,
    /// The shuffle that turns 16 bytes into a polynomial, and back.
    byte_order: u128,
}

impl Factors {
    pub(in crate::checksum) const fn new(parameters: Parameters) -> Self {
        let as_they_are = 0x0f0e_0d0c_0b0a_0908_0706_0504_0302_0100_u128;
        Self {
            one_block: factors(parameters, 128),
            four_blocks: factors(parameters, 512),
            byte_order: if parameters.reflected { as_they_are } else { as_they_are.swap_bytes() },
        }
    }

    /// Bytes that take a register of 0 to where `bytes` take `register`. `None` if the input is under 16 bytes, or the
    /// processor lacks the instructions.
    #[inline]
    #[allow(unsafe_code)]
    pub(in crate::checksum) fn fold(&self, register: u64, bytes: &[u8]) -> Option<[u8; 16]> {
        if bytes.len() >= WORTH_WIDE_VECTORS && has!("vpclmulqdq") && has!("avx2") && has!("pclmulqdq") {
            // SAFETY: the kernel is safe code that needs three features, which the processor has just been asked for.
            return unsafe { self.wide_kernel(register, bytes) };
        }
        // SAFETY: the same, with two features.
        (bytes.len() >= 16 && has!("pclmulqdq") && has!("ssse3")).then(|| unsafe { self.kernel(register, bytes) })?
    }

    #[target_feature(enable = "pclmulqdq,ssse3")]
    fn kernel(&self, register: u64, bytes: &[u8]) -> Option<[u8; 16]> {
        let (sum, blocks) = self.start(register, bytes)?;
        let Some(([second, third, fourth], later)) = blocks.split_first_chunk().filter(|_| blocks.len() >= 7) else {
            return Some(self.finish(&[sum], blocks));
        };
        let mut sums = [sum, self.load(second), self.load(third), self.load(fourth)];
        let (groups, rest) = later.as_chunks::<4>();
        for group in groups {
            for (sum, block) in sums.iter_mut().zip(group) {
                *sum = add(*sum, self.four_blocks, self.load(block));
            }
        }
        Some(self.finish(&sums, rest))
    }

    /// The same, with two of the four sums in each vector.
    #[target_feature(enable = "pclmulqdq,vpclmulqdq,avx2")]
    fn wide_kernel(&self, register: u64, bytes: &[u8]) -> Option<[u8; 16]> {
        let (sum, blocks) = self.start(register, bytes)?;
        let ([second, third, fourth], later) = blocks.split_first_chunk()?;
        let mut sums =
            [_mm256_set_m128i(self.load(second), sum), _mm256_set_m128i(self.load(fourth), self.load(third))];
        let byte_order = _mm256_broadcastsi128_si256(from_u128(self.byte_order));
        let factors = _mm256_broadcastsi128_si256(from_u128(self.four_blocks));
        let (groups, rest) = later.as_chunks::<4>();
        for group in groups {
            for (sum, pair) in sums.iter_mut().zip(group.as_flattened().as_chunks().0) {
                let low = _mm256_clmulepi64_epi128::<0x00>(*sum, factors);
                let high = _mm256_clmulepi64_epi128::<0x11>(*sum, factors);
                *sum = _mm256_xor_si256(_mm256_xor_si256(low, _mm256_shuffle_epi8(load_32(pair), byte_order)), high);
            }
        }
        let [first, second] = sums.map(|pair| [_mm256_castsi256_si128(pair), _mm256_extracti128_si256::<1>(pair)]);
        Some(self.finish(&[first[0], first[1], second[0], second[1]], rest))
    }

    /// The sum of the first 16 to 31 bytes, and the whole blocks that follow them.
    #[inline]
    #[target_feature(enable = "pclmulqdq,ssse3")]
    fn start<'a>(&self, register: u64, bytes: &'a [u8]) -> Option<(__m128i, &'a [[u8; 16]])> {
        // The register is added to the first 8 bytes. After that, leading zeros change nothing, so the odd bytes go
        // first, as the end of a block of zeros, and there is no tail to branch over.
        let (odd, blocks) = bytes.as_rchunks::<16>();
        let (first, blocks) = blocks.split_first()?;
        let odd_bits = 8 * (odd.len() % 16);
        let head = (u128::from_le_bytes(*bytes.first_chunk()?) ^ u128::from(register)) << 8 << (120 - odd_bits);
        let first = u128::from_le_bytes(*first) ^ (u128::from(register) >> odd_bits);
        Some((add(self.reorder(from_u128(head)), self.one_block, self.reorder(from_u128(first))), blocks))
    }

    /// Joins the sums of neighbouring blocks, and adds the blocks that are left.
    #[inline]
    #[target_feature(enable = "pclmulqdq,ssse3")]
    fn finish<const N: usize>(&self, sums: &[__m128i; N], rest: &[[u8; 16]]) -> [u8; 16] {
        let mut sum = sums[0];
        for next in &sums[1..] {
            sum = add(sum, self.one_block, *next);
        }
        for block in rest {
            sum = add(sum, self.one_block, self.load(block));
        }
        let sum = self.reorder(sum);
        let low = _mm_cvtsi128_si64(sum) as u64;
        let high = _mm_cvtsi128_si64(_mm_srli_si128::<8>(sum)) as u64;
        (u128::from(high) << 64 | u128::from(low)).to_le_bytes()
    }

    #[inline]
    #[target_feature(enable = "ssse3")]
    fn load(&self, block: &[u8; 16]) -> __m128i {
        self.reorder(from_u128(u128::from_le_bytes(*block)))
    }

    #[inline]
    #[target_feature(enable = "ssse3")]
    fn reorder(&self, block: __m128i) -> __m128i {
        _mm_shuffle_epi8(block, from_u128(self.byte_order))
    }
}

/// Moves `sum` on by `factors`, and adds the block that it then meets.
#[inline]
#[target_feature(enable = "pclmulqdq")]
fn add(sum: __m128i, factors: u128, block: __m128i) -> __m128i {
    let low = _mm_clmulepi64_si128::<0x00>(sum, from_u128(factors));
    let high = _mm_clmulepi64_si128::<0x11>(sum, from_u128(factors));
    _mm_xor_si128(_mm_xor_si128(low, block), high)
}

/// The powers of x that move the low and the high half of a block on by `bits`.
const fn factors(parameters: Parameters, bits: u32) -> u128 {
    // Reflected, the halves change places, and a product comes out one bit short, so each power is one less.
    let (low, high) = match parameters.reflected {
        true => (parameters.shifted(1 << 63, bits + 63), parameters.shifted(1 << 63, bits - 1)),
        false => (parameters.shifted(1, bits), parameters.shifted(1, bits + 64)),
    };
    (high as u128) << 64 | low as u128
}
