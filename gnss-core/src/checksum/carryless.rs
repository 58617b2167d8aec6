//! CRC-16/XMODEM by carry-less multiplication, made for frames of tens of bytes.
//!
//! From a start of 0, leading zeros change nothing. So the odd bytes go first, and there is no tail to branch over.
//! Each block has factors of its own, so that no product waits for another.

use core::arch::x86_64::{
    __m128i, _mm_clmulepi64_si128, _mm_cvtsi64_si128, _mm_cvtsi128_si64, _mm_shuffle_epi8, _mm_srli_si128,
    _mm_xor_si128,
};
use std::is_x86_feature_detected as has;

use crate::vector::from_u128;

const POLYNOMIAL: u64 = 0x1_1021;

/// From here on, the kernel that all CRCs share is quicker.
const TOO_LONG: usize = 272;

/// Multiplies a remainder by xⁿ. Gives the low 64 bits of the quotient by the polynomial, and the new remainder.
const fn shift_and_divide(mut remainder: u64, mut n: u32) -> (u64, u64) {
    let mut quotient = 0;
    while n > 0 {
        let carry = remainder >> 15;
        quotient = quotient << 1 | carry;
        remainder = (remainder << 1) ^ (carry * POLYNOMIAL);
        n -= 1;
    }
    (quotient, remainder)
}

/// `FACTORS[n]` moves the two halves of a block on by `n` blocks, and by the CRC's own 16 bits.
static FACTORS: [u128; TOO_LONG / 16] = {
    let mut factors = [0; TOO_LONG / 16];
    let mut low = shift_and_divide(1, 16).1;
    let mut index = 0;
    while index < factors.len() {
        let high = shift_and_divide(low, 64).1;
        factors[index] = (high as u128) << 64 | low as u128;
        low = shift_and_divide(high, 64).1;
        index += 1;
    }
    factors
};

/// The 16 bytes that start `n` before the middle are a shuffle. It reverses a block's first `n` bytes, and clears the rest.
static REVERSALS: [u8; 32] = {
    let mut shuffle = [0x80; 32];
    let mut index = 0;
    while index < 16 {
        shuffle[index] = 15 - index as u8;
        index += 1;
    }
    shuffle
};

/// `None` if the input is under 16 bytes or too long, or the processor lacks the instructions.
#[inline]
#[allow(unsafe_code)]
pub(super) fn xmodem(bytes: &[u8]) -> Option<u16> {
    // SAFETY: the kernel is safe code that needs two features, which the processor has just been asked for.
    (bytes.len() < TOO_LONG && has!("pclmulqdq") && has!("ssse3")).then(|| unsafe { kernel(bytes) })?
}

#[target_feature(enable = "pclmulqdq,ssse3")]
fn kernel(bytes: &[u8]) -> Option<u16> {
    let (odd, blocks) = bytes.as_rchunks::<16>();
    let odd_reversal = REVERSALS.get(16 - odd.len()..)?.first_chunk()?;
    let mut sum = product(bytes.first_chunk()?, odd_reversal, *FACTORS.get(blocks.len())?);
    let reversal = REVERSALS.first_chunk()?;
    for (block, &factors) in blocks.iter().rev().zip(&FACTORS) {
        sum = _mm_xor_si128(sum, product(block, reversal, factors));
    }
    Some(reduce(sum))
}

/// A block's share of the CRC, in 79 bits.
#[inline]
#[target_feature(enable = "pclmulqdq,ssse3")]
fn product(block: &[u8; 16], reversal: &[u8; 16], factors: u128) -> __m128i {
    let block = _mm_shuffle_epi8(from_u128(u128::from_le_bytes(*block)), from_u128(u128::from_le_bytes(*reversal)));
    let factors = from_u128(factors);
    _mm_xor_si128(_mm_clmulepi64_si128::<0x00>(block, factors), _mm_clmulepi64_si128::<0x11>(block, factors))
}

/// `sum` modulo the polynomial, by Barrett's method.
#[inline]
#[target_feature(enable = "pclmulqdq")]
fn reduce(sum: __m128i) -> u16 {
    let reciprocal = _mm_cvtsi64_si128(const { shift_and_divide(1, 79).0 as i64 });
    let estimate = _mm_clmulepi64_si128::<0x00>(_mm_srli_si128::<2>(sum), reciprocal);
    // The quotient starts at bit 63.
    let quotient = (_mm_cvtsi128_si64(_mm_srli_si128::<7>(estimate)) >> 7) as u16;
    _mm_cvtsi128_si64(sum) as u16 ^ quotient ^ quotient << 5 ^ quotient << 12
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_the_tables_at_every_length() {
        let mut random = fastrand::Rng::with_seed(7);
        for len in (0..600).cycle().take(3000) {
            let bytes: std::vec::Vec<u8> = (0..len).map(|_| random.u8(..)).collect();
            let applies = (16..TOO_LONG).contains(&len) && has!("pclmulqdq") && has!("ssse3");
            assert_eq!(xmodem(&bytes), applies.then(|| super::super::crc16::update(0, &bytes)), "{len}");
        }
    }

    #[test]
    fn a_quotient_times_the_polynomial_and_its_remainder_add_up_to_the_dividend() {
        for n in 0..=79 {
            let (quotient, remainder) = shift_and_divide(1, n);
            let terms = (0..64).filter(|bit| quotient >> bit & 1 == 1);
            let sum = terms.fold(u128::from(remainder), |sum, bit| sum ^ u128::from(POLYNOMIAL) << bit);
            assert!(sum == 1 << n && remainder < 1 << 16, "x^{n}");
        }
    }
}
