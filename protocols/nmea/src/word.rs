//! Looking at eight characters at once, in one integer. The first character is its lowest byte.

/// The characters in a [`Word`].
pub(crate) const LEN: usize = 8;

const ONES: u64 = u64::from_le_bytes([1; LEN]);
const HIGH_BITS: u64 = ONES * 0x80;
const COMMAS: u64 = ONES * b',' as u64;

/// Eight characters.
#[derive(Clone, Copy, Default)]
pub(crate) struct Word(u64);

/// Some of the places in a [`Word`], each marked by the high bit of its byte.
#[derive(Clone, Copy)]
pub(crate) struct Places(u64);

impl Word {
    #[inline(always)]
    pub(crate) fn new(bytes: [u8; LEN]) -> Self {
        Self(u64::from_le_bytes(bytes))
    }

    /// The start of `text`, filled out with commas, so that the last field ends as the others do.
    #[inline(always)]
    pub(crate) fn of(text: &[u8]) -> Self {
        if let Some(bytes) = text.first_chunk() {
            return Self::new(*bytes);
        }
        // Reads that overlap cover a short text with no loop.
        let len = text.len();
        let placed = |at: usize| u64::from(text.get(at).copied().unwrap_or(0)) << (8 * (at % LEN));
        let characters = match (text.first_chunk(), text.last_chunk()) {
            (Some(first), Some(last)) => {
                u64::from(u32::from_le_bytes(*first)) | u64::from(u32::from_le_bytes(*last)) << (8 * (len - 4))
            }
            _ if len == 0 => 0,
            _ => placed(0) | placed(len / 2) | placed(len - 1),
        };
        Self(characters | COMMAS << (8 * len))
    }

    #[inline(always)]
    pub(crate) fn bytes(self) -> [u8; LEN] {
        self.0.to_le_bytes()
    }

    /// The character at a place below [`LEN`].
    #[inline(always)]
    pub(crate) fn at(self, place: usize) -> u8 {
        (self.0 >> (8 * (place % LEN))) as u8
    }

    /// With a character put in a place that is zero.
    #[inline(always)]
    pub(crate) fn with(self, place: usize, character: u8) -> Self {
        Self(self.0 | u64::from(character) << (8 * (place % LEN)))
    }

    /// The first `len` characters, and then zeros. `len` is below [`LEN`].
    #[inline(always)]
    pub(crate) fn prefix(self, len: usize) -> Self {
        Self(self.0 & !(u64::MAX << (8 * (len % LEN))))
    }

    /// Where the character is not from `least` to `most`, which are ASCII.
    #[inline(always)]
    pub(crate) fn outside(self, least: u8, most: u8) -> Places {
        // With its high bit cleared, no byte carries into the next.
        let low = self.0 & !HIGH_BITS;
        let reaches_least = low.wrapping_add(ONES.wrapping_mul(u64::from(0x80_u8.wrapping_sub(least))));
        let passes_most = low.wrapping_add(ONES.wrapping_mul(u64::from(0x7f_u8.wrapping_sub(most))));
        Places((!reaches_least | passes_most | self.0) & HIGH_BITS)
    }

    /// How many digits it starts with, if it is from a checked number: only digits have bit 4 set there.
    #[inline(always)]
    pub(crate) fn digit_count(self) -> usize {
        (!self.0 & (ONES * 0x10)).trailing_zeros() as usize / 8
    }

    /// The value of its first `len` characters, which are decimal digits. `len` is at most [`LEN`].
    #[inline(always)]
    pub(crate) fn number(self, len: usize) -> u32 {
        // The shift puts zeros before the digits. Each product then joins neighbours: in twos, fours and eights.
        if len <= 4 {
            let digits = (self.0 << (32 - 8 * len)) as u32 & 0x0f0f_0f0f;
            let pairs = digits.wrapping_mul(10 << 8 | 1) >> 8 & 0x00ff_00ff;
            return pairs.wrapping_mul(100 << 16 | 1) >> 16;
        }
        let digits = self.0 << (8 * (LEN.wrapping_sub(len) % LEN)) & (ONES * 0x0f);
        let pairs = digits.wrapping_mul(10 << 8 | 1) >> 8 & 0x00ff_00ff_00ff_00ff;
        let fours = pairs.wrapping_mul(100 << 16 | 1) >> 16 & 0x0000_ffff_0000_ffff;
        (fours.wrapping_mul(10_000 << 32 | 1) >> 32) as u32
    }

    /// Where the character is `byte`.
    #[inline(always)]
    pub(crate) fn find(self, byte: u8) -> Places {
        let differences = self.0 ^ ONES.wrapping_mul(byte.into());
        Places(!((differences & !HIGH_BITS).wrapping_add(!HIGH_BITS) | differences) & HIGH_BITS)
    }

    #[inline(always)]
    pub(crate) fn xor(self, other: Self) -> Self {
        Self(self.0 ^ other.0)
    }

    /// The exclusive or of its characters.
    #[inline(always)]
    pub(crate) fn fold_xor(self) -> u8 {
        [32, 16, 8].into_iter().fold(self.0, |word, half| word ^ word >> half) as u8
    }
}

impl Places {
    #[inline(always)]
    pub(crate) fn is_empty(self) -> bool {
        self.0 == 0
    }

    /// The first, or [`LEN`] if there is none.
    #[inline(always)]
    pub(crate) fn first(self) -> usize {
        self.0.trailing_zeros() as usize / 8
    }

    #[inline(always)]
    pub(crate) fn without_first(self) -> Self {
        Self(self.0 & self.0.wrapping_sub(1))
    }

    #[inline(always)]
    pub(crate) fn count(self) -> usize {
        // The product gathers the sum of the bytes in the highest one.
        ((self.0 >> 7).wrapping_mul(ONES) >> 56) as usize
    }
}

/// Whether words pay. On bare metal they take more flash, and a 32-bit processor gains little by them.
pub(crate) const IS_FAST: bool = !cfg!(target_os = "none");

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_short_text_is_filled_out_with_commas() {
        for len in 0..=LEN {
            let expected: [u8; LEN] = core::array::from_fn(|at| if at < len { b"12345678"[at] } else { b',' });
            assert_eq!(Word::of(&b"12345678"[..len]).bytes(), expected);
        }
    }

    #[test]
    fn digits_have_the_value_that_they_parse_to() {
        for text in ["12345678", "99999999", "00700901"] {
            for len in 0..=LEN {
                assert_eq!(Word::of(text.as_bytes()).number(len), text[..len].parse().unwrap_or(0));
            }
        }
    }

    #[test]
    fn each_place_is_judged_as_its_byte_alone_would_be() {
        for (byte, others) in (0..=255).flat_map(|byte| [0, b'5', b',', b'-', 0x7f, 0xff].map(|others| (byte, others)))
        {
            for place in 0..LEN {
                let mut bytes = [others; LEN];
                bytes[place] = byte;
                let word = Word::new(bytes);
                let first_other = bytes.iter().position(|byte| !byte.is_ascii_digit());
                assert_eq!(word.outside(b'0', b'9').first(), first_other.unwrap_or(LEN));
                assert_eq!(word.find(b',').count(), bytes.iter().filter(|&&byte| byte == b',').count());
                assert_eq!(word.fold_xor(), bytes.iter().fold(0, |sum, byte| sum ^ byte));
            }
        }
    }

    #[test]
    fn places_come_in_order_and_hold_their_characters() {
        let word = Word::new(*b"12.4,6,8");
        assert_eq!(core::array::from_fn(|place| word.at(place)), *b"12.4,6,8");
        let first_comma = word.find(b',');
        let commas = [first_comma, first_comma.without_first(), first_comma.without_first().without_first()];
        assert_eq!(commas.map(|places| (places.first(), places.is_empty())), [(4, false), (6, false), (LEN, true)]);
    }

    #[test]
    fn the_digits_of_a_number_end_at_its_sign_point_or_comma() {
        for (text, count) in [("-1", 0), ("+1", 0), ("1.5", 1), ("90210", 5), ("1234567.", 7), ("12345678", 8)] {
            assert_eq!(Word::of(text.as_bytes()).digit_count(), count, "{text}");
        }
    }
}
