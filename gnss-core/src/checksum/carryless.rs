//! CRC-16/XMODEM by carry-less multiplication, made for frames of tens of bytes.
//!
//! From a start of 0, leading zeros change nothing. So the odd bytes go first, and there is no tail to branch over.

use core::arch::x86_64::{
    __m128i, _mm_clmulepi64_si128, _mm_cvtsi64_si128, _mm_cvtsi128_si64, _mm_set_epi64x, _mm_shuffle_epi8,
    _mm_srli_si128, _mm_xor_si128,
};
use std::is_x86_feature_detected as has;

const POLYNOMIAL: u128 = 0x1_1021;

/// The low 64 bits of the quotient, and the remainder, of xⁿ by the polynomial.
const fn divide_power(n: u32) -> (i64, i64) {
    let (mut quotient, mut remainder, mut done) = (0_u64, 1_u128, 0);
    while done < n {
        let carry = remainder >> 15;
        (quotient, remainder, done) = (quotient << 1 | carry as u64, (remainder << 1) ^ (carry * POLYNOMIAL), done + 1);
    }
    (quotient as i64, remainder as i64)
}

/// From here on, the kernel that all CRCs share is quicker.
const TOO_LONG: usize = 192;

/// `None` if the input is under 8 bytes or too long, or the processor lacks the instructions.
#[inline]
#[allow(unsafe_code)]
pub(super) fn xmodem(bytes: &[u8]) -> Option<u16> {
    // SAFETY: the kernel is safe code that needs two features, which the processor has just been asked for.
    (bytes.len() < TOO_LONG && has!("pclmulqdq") && has!("ssse3")).then(|| unsafe { kernel(bytes) })?
}

#[target_feature(enable = "pclmulqdq,ssse3")]
fn kernel(bytes: &[u8]) -> Option<u16> {
    let pair = |value: u128| _mm_set_epi64x((value >> 64) as i64, value as i64);
    let (odd, blocks) = bytes.as_rchunks::<16>();
    let head = match bytes.first_chunk() {
        Some(first) => u128::from_be_bytes(*first) >> 8 >> (120 - 8 * odd.len()),
        None => {
            let (first, last) = (u64::from_be_bytes(*bytes.first_chunk()?), u64::from_be_bytes(*bytes.last_chunk()?));
            u128::from(first >> 8 >> (120 - 8 * odd.len())) << 64 | u128::from(last)
        }
    };
    let over_a_block = _mm_set_epi64x(const { divide_power(192).1 }, const { divide_power(128).1 });
    let reversed = pair(0x0001_0203_0405_0607_0809_0a0b_0c0d_0e0f);
    let mut sum = pair(head);
    for block in blocks {
        let low = _mm_clmulepi64_si128::<0x00>(sum, over_a_block);
        let high = _mm_clmulepi64_si128::<0x11>(sum, over_a_block);
        let block = _mm_shuffle_epi8(pair(u128::from_le_bytes(*block)), reversed);
        sum = _mm_xor_si128(_mm_xor_si128(low, block), high);
    }
    Some(reduce(sum))
}

/// `sum` × x¹⁶ modulo the polynomial: its high half is folded down, and Barrett's method does the rest.
#[target_feature(enable = "pclmulqdq")]
fn reduce(sum: __m128i) -> u16 {
    let (quotient, remainder) = const { divide_power(80) };
    let folded = _mm_clmulepi64_si128::<0x01>(sum, _mm_cvtsi64_si128(remainder));
    let upper = _mm_xor_si128(sum, _mm_srli_si128::<2>(folded));
    let estimate = _mm_clmulepi64_si128::<0x00>(upper, _mm_cvtsi64_si128(quotient));
    let times = _mm_cvtsi128_si64(_mm_xor_si128(upper, _mm_srli_si128::<8>(estimate))) as u16;
    _mm_cvtsi128_si64(folded) as u16 ^ times ^ times << 5 ^ times << 12
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_the_tables_at_every_length() {
        let mut random = fastrand::Rng::with_seed(7);
        for len in (0..600).cycle().take(3000) {
            let bytes: std::vec::Vec<u8> = (0..len).map(|_| random.u8(..)).collect();
            let applies = (8..TOO_LONG).contains(&len) && has!("pclmulqdq") && has!("ssse3");
            assert_eq!(xmodem(&bytes), applies.then(|| super::super::crc16::update(0, &bytes)), "{len}");
        }
    }
}
