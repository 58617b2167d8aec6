//! Shortens any input to 16 bytes with the same CRC, by carry-less multiplication.
//!
//! A block of 16 bytes is a polynomial. Multiplied by x¹²⁸ modulo the CRC's polynomial, it can be added to the next block
//! and dropped. Four such sums run side by side, since each has to wait for its own product.

use core::arch::x86_64::{
    __m128i, _mm_clmulepi64_si128, _mm_cvtsi128_si64, _mm_set_epi64x, _mm_shuffle_epi8, _mm_srli_si128, _mm_xor_si128,
};

use super::Parameters;

/// What to multiply the two halves of a block by, to move it on.
pub(super) struct Factors {
    one_block: u128,
    four_blocks: u128,
    /// The shuffle that turns 16 bytes into a polynomial, and back.
    byte_order: u128,
}

impl Factors {
    pub(super) const fn new(parameters: Parameters) -> Self {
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
    pub(super) fn fold(&self, register: u64, bytes: &[u8]) -> Option<[u8; 16]> {
        let is_supported = std::is_x86_feature_detected!("pclmulqdq") && std::is_x86_feature_detected!("ssse3");
        // SAFETY: the kernel is safe code that needs two features, which the processor has just been asked for.
        (bytes.len() >= 16 && is_supported).then(|| unsafe { self.kernel(register, bytes) })?
    }

    #[target_feature(enable = "pclmulqdq,ssse3")]
    fn kernel(&self, register: u64, bytes: &[u8]) -> Option<[u8; 16]> {
        let vector = |value: u128| _mm_set_epi64x((value >> 64) as i64, value as i64);
        let reorder = |block: __m128i| _mm_shuffle_epi8(block, vector(self.byte_order));
        let load = |block: &[u8; 16]| reorder(vector(u128::from_le_bytes(*block)));
        let add = |sum: __m128i, factors: u128, block: __m128i| {
            let low = _mm_clmulepi64_si128::<0x00>(sum, vector(factors));
            let high = _mm_clmulepi64_si128::<0x11>(sum, vector(factors));
            _mm_xor_si128(_mm_xor_si128(low, block), high)
        };

        // The register is added to the first 8 bytes. After that, leading zeros change nothing, so the odd bytes go
        // first, as the end of a block of zeros, and there is no tail to branch over.
        let (odd, blocks) = bytes.as_rchunks::<16>();
        let (first, blocks) = blocks.split_first()?;
        let odd_bits = 8 * (odd.len() % 16);
        let head = (u128::from_le_bytes(*bytes.first_chunk()?) ^ u128::from(register)) << 8 << (120 - odd_bits);
        let first = u128::from_le_bytes(*first) ^ (u128::from(register) >> odd_bits);
        let mut sum = add(reorder(vector(head)), self.one_block, reorder(vector(first)));

        let mut rest = blocks;
        if let Some(([second, third, fourth], later)) = blocks.split_first_chunk().filter(|_| blocks.len() >= 7) {
            let mut sums = [sum, load(second), load(third), load(fourth)];
            let groups;
            (groups, rest) = later.as_chunks::<4>();
            for group in groups {
                for (sum, block) in sums.iter_mut().zip(group) {
                    *sum = add(*sum, self.four_blocks, load(block));
                }
            }
            sum = sums[0];
            for next in &sums[1..] {
                sum = add(sum, self.one_block, *next);
            }
        }
        for block in rest {
            sum = add(sum, self.one_block, load(block));
        }

        let sum = reorder(sum);
        let low = _mm_cvtsi128_si64(sum) as u64;
        let high = _mm_cvtsi128_si64(_mm_srli_si128::<8>(sum)) as u64;
        Some((u128::from(high) << 64 | u128::from(low)).to_le_bytes())
    }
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
