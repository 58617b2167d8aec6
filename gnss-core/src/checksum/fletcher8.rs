//! Fletcher's two sums modulo 256.

use super::{Checksum, Endian};

/// Fletcher's two sums modulo 256, as in UBX. The sum of the bytes comes first on the wire, in either byte order.
#[derive(Clone, Copy, Debug)]
pub struct Fletcher8;

impl Checksum for Fletcher8 {
    type Value = u16;

    #[inline]
    fn compute(bytes: &[u8], endian: Endian) -> u16 {
        let sums = if cfg!(target_os = "none") { bytewise([0, 0], bytes) } else { quickest(bytes) };
        match endian {
            Endian::Little => u16::from_le_bytes(sums),
            Endian::Big => u16::from_be_bytes(sums),
        }
    }
}

#[inline]
fn quickest(bytes: &[u8]) -> [u8; 2] {
    #[cfg(all(feature = "std", target_arch = "x86_64"))]
    if let Some(sums) = vector::sums(bytes) {
        return sums;
    }
    in_words(bytes)
}

#[inline]
fn bytewise(sums: [u8; 2], bytes: &[u8]) -> [u8; 2] {
    bytes.iter().fold(sums, |[first, second], &byte| {
        let first = first.wrapping_add(byte);
        [first, second.wrapping_add(first)]
    })
}

/// Takes rows of 8 bytes, spread over the 16-bit lanes of two integers. The second sum counts a byte once for each place
/// from it to the end: those in its row, and 8 for each later row. Leading zeros change nothing, so the odd bytes go
/// first, as the end of a row of zeros.
fn in_words(bytes: &[u8]) -> [u8; 2] {
    const LOW_BYTES: u64 = 0x00ff_00ff_00ff_00ff;
    let Some(start) = bytes.first_chunk::<8>() else { return bytewise([0, 0], bytes) };
    let (head, rows) = bytes.as_rchunks::<8>();
    let head = u64::from_le_bytes(*start) << 8 << (56 - 8 * (head.len() % 8));
    let mut even = head & LOW_BYTES;
    let mut odd = head >> 8 & LOW_BYTES;
    let mut earlier_rows = 0;
    for row in rows.iter().map(|row| u64::from_le_bytes(*row)) {
        earlier_rows = (earlier_rows + even + odd) & LOW_BYTES;
        even = (even + (row & LOW_BYTES)) & LOW_BYTES;
        odd = (odd + (row >> 8 & LOW_BYTES)) & LOW_BYTES;
    }
    // The product's top lane is the sum of the lanes, each times its weight; the first lane's weight is written first.
    let weigh = |lanes: u64, weights: u64| (lanes.wrapping_mul(weights) >> 48) as u8;
    let within_rows = weigh(even, 0x0008_0006_0004_0002).wrapping_add(weigh(odd, 0x0007_0005_0003_0001));
    [weigh(even + odd, 0x0001_0001_0001_0001), within_rows.wrapping_add(weigh(earlier_rows, 0x0008_0008_0008_0008))]
}

/// The method of `in_words`, with rows of 32 bytes.
#[cfg(all(feature = "std", target_arch = "x86_64"))]
mod vector {
    use core::arch::x86_64::{
        _mm_add_epi8, _mm_cvtsi128_si32, _mm_srli_si128, _mm256_add_epi8, _mm256_add_epi16, _mm256_and_si256,
        _mm256_castsi256_si128, _mm256_cmpgt_epi8, _mm256_extracti128_si256, _mm256_maddubs_epi16, _mm256_or_si256,
        _mm256_sad_epu8, _mm256_set1_epi8, _mm256_set1_epi16, _mm256_setzero_si256, _mm256_slli_epi16,
    };

    use crate::vector::load_32;

    const WIDTH: usize = 32;

    /// `None` if the input is under a row, or the processor lacks the instructions.
    #[inline]
    #[allow(unsafe_code)]
    pub(super) fn sums(bytes: &[u8]) -> Option<[u8; 2]> {
        // SAFETY: the kernel is safe code that needs one feature, which the processor has just been asked for.
        (bytes.len() >= WIDTH && std::is_x86_feature_detected!("avx2")).then(|| unsafe { kernel(bytes) })
    }

    #[target_feature(enable = "avx2")]
    fn kernel(bytes: &[u8]) -> [u8; 2] {
        let zero = _mm256_setzero_si256();
        let places_to_the_end = load_32(&core::array::from_fn(|column| (WIDTH - column) as u8));
        let (rows, odd) = bytes.as_chunks::<WIDTH>();
        let mut columns = zero;
        let mut earlier_rows = zero;
        // Two rows a step, since each step has to wait for the last.
        let (pairs, single) = rows.as_chunks();
        for [upper, lower] in pairs {
            let upper = load_32(upper);
            earlier_rows = _mm256_add_epi8(earlier_rows, _mm256_add_epi8(_mm256_add_epi8(columns, columns), upper));
            columns = _mm256_add_epi8(columns, _mm256_add_epi8(upper, load_32(lower)));
        }
        if let [row] = single {
            earlier_rows = _mm256_add_epi8(earlier_rows, columns);
            columns = _mm256_add_epi8(columns, load_32(row));
        }
        // The odd bytes are the end of a last row, which overlaps the one before. They add as many places to every
        // earlier byte.
        let is_odd = _mm256_cmpgt_epi8(_mm256_set1_epi8(odd.len() as i8 + 1), places_to_the_end);
        let last_row = _mm256_and_si256(bytes.last_chunk().map_or(zero, |row| load_32(row)), is_odd);
        let weights = _mm256_add_epi8(places_to_the_end, _mm256_set1_epi8(odd.len() as i8));

        // Only the low byte of each 16-bit lane counts, and no weight is large enough for a product to saturate.
        let within_rows =
            _mm256_add_epi16(_mm256_maddubs_epi16(columns, weights), _mm256_maddubs_epi16(last_row, places_to_the_end));
        let across_rows = _mm256_maddubs_epi16(earlier_rows, _mm256_set1_epi8(WIDTH as i8));
        let second = _mm256_and_si256(_mm256_add_epi16(within_rows, across_rows), _mm256_set1_epi16(0xff));
        let first =
            _mm256_and_si256(_mm256_sad_epu8(_mm256_add_epi8(columns, last_row), zero), _mm256_set1_epi16(0xff));

        // Each quarter of the vector now has a part of both sums.
        let quarters = _mm256_or_si256(first, _mm256_slli_epi16::<8>(_mm256_sad_epu8(second, zero)));
        let halves = _mm_add_epi8(_mm256_castsi256_si128(quarters), _mm256_extracti128_si256::<1>(quarters));
        (_mm_cvtsi128_si32(_mm_add_epi8(halves, _mm_srli_si128::<8>(halves))) as u16).to_le_bytes()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_method_agrees_with_the_definition_at_every_length() {
        let mut random = fastrand::Rng::with_seed(7);
        for data in [core::array::from_fn(|_| random.u8(..)), [0xff; 600]] {
            for len in 0..data.len() {
                assert_eq!(quickest(&data[..len]), bytewise([0, 0], &data[..len]), "{len}");
                assert_eq!(in_words(&data[..len]), bytewise([0, 0], &data[..len]), "{len}");
            }
        }
    }

    #[test]
    fn the_first_sum_is_sent_first() {
        // UBX's poll of MON-VER is b5 62 0a 04 00 00 0e 34.
        assert_eq!(Fletcher8::compute(&[0x0a, 4, 0, 0], Endian::Little), 0x340e);
        assert_eq!(Fletcher8::compute(&[0x0a, 4, 0, 0], Endian::Big), 0x0e34);
    }
}
