//! A payload in Base64.
//!
//! The `base64` crate takes half as long again, and `gnss decode --format sbp2json` has no time to spare for its target.
//! Here the payload is padded with zeros, so all of it goes six bytes at a time.

use super::plan::Payload;

/// Room for 255 bytes, and for the last word and the padding to run over.
pub(super) type Place = [u8; 352];

/// The two letters for each twelve bits.
static PAIRS: [[u8; 2]; 4096] = {
    const LETTERS: &[u8; 64] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    let mut pairs = [[0; 2]; 4096];
    let mut bits = 0;
    while bits < pairs.len() {
        pairs[bits] = [LETTERS[bits >> 6], LETTERS[bits & 63]];
        bits += 1;
    }
    pairs
};

/// Writes the first `len` bytes of `payload`, which a zero has to follow. Says how long that is.
#[inline(always)]
pub(super) fn write(place: &mut Place, payload: &Payload, len: u8) -> usize {
    let len = usize::from(len);
    for (index, letters) in place.as_chunks_mut::<8>().0.iter_mut().enumerate().take(len.div_ceil(6)) {
        let word = payload[6 * index..].first_chunk().copied().map_or(0, u64::from_be_bytes);
        for (pair, shift) in letters.as_chunks_mut().0.iter_mut().zip([52, 40, 28, 16]) {
            *pair = PAIRS[(word >> shift) as usize % PAIRS.len()];
        }
    }
    let letters = (4 * len).div_ceil(3);
    place[letters..letters + 2].copy_from_slice(b"==");
    letters.next_multiple_of(4)
}

#[cfg(test)]
mod tests {
    use gnss_tools::record::json::Output;

    use super::*;

    #[test]
    fn every_length_is_written_as_the_base64_crate_writes_it() {
        for len in 0..=u8::MAX {
            let mut payload: Payload = core::array::from_fn(|index| (index * index * 31 + 7) as u8 ^ len);
            payload[usize::from(len)] = 0;
            let mut quoted = Output::default();
            quoted.base64(&payload[..len.into()]);
            let mut place = [0; _];
            let written = write(&mut place, &payload, len);
            assert_eq!([b"\"", &place[..written], b"\","].concat(), quoted.as_bytes());
        }
    }
}
