//! Decimal digits, several at a time. They are stored as whole words, which is why the places have room to spare.
//!
//! `itoa` takes twice as long, since its digits have to be copied out of its buffer, and so does `zmij` for a scaled
//! value. Numbers are most of a line, so with those `gnss decode` would miss its targets. Other floats are `zmij`'s.

/// A place for any 64-bit integer or float, and for the last word to run over.
pub(super) type Place = [u8; 32];

const ZEROS: u64 = u64::from_le_bytes([b'0'; 8]);
const E8: u64 = 100_000_000;

pub(crate) const POWERS_OF_TEN: [u64; 17] = {
    let (mut powers, mut exponent) = ([1; 17], 1);
    while exponent < powers.len() {
        powers[exponent] = powers[exponent - 1] * 10;
        exponent += 1;
    }
    powers
};

/// The digits of each number under 1,000, and last how many they are.
static SMALL: [[u8; 4]; 1000] = {
    let (mut table, mut value) = ([[0; 4]; 1000], 0);
    while value < table.len() {
        let len = 1 + (value >= 10) as usize + (value >= 100) as usize;
        let mut text = ((eight(value as u64) | ZEROS) >> (64 - 8 * len)) as u32;
        text |= (len as u32) << 24;
        table[value] = text.to_le_bytes();
        value += 1;
    }
    table
};

/// The eight digits of a number under 10⁸, one a byte, the first in the lowest.
#[inline(always)]
const fn eight(value: u64) -> u64 {
    // Each step halves every lane, dividing by a reciprocal that is exact over the lane's range.
    let fours = (value as u32 / 10_000) as u64 | ((value as u32 % 10_000) as u64) << 32;
    let hundreds = (fours * 10_486) >> 20 & 0x0000_007f_0000_007f;
    let twos = hundreds | (fours - 100 * hundreds) << 16;
    let tens = (twos * 103) >> 10 & 0x000f_000f_000f_000f;
    tens | (twos - 10 * tens) << 8
}

#[inline(always)]
fn store(place: &mut Place, at: usize, word: u64) {
    place[at..at + 8].copy_from_slice(&word.to_le_bytes());
}

/// Writes a number from 1 to under 10⁸.
#[inline(always)]
fn leading(place: &mut Place, value: u64) -> usize {
    let digits = eight(value);
    let unused = digits.trailing_zeros() & 56;
    store(place, 0, (digits | ZEROS) >> unused);
    8 - unused as usize / 8
}

/// Writes a whole number, and says how many digits it has.
#[inline(always)]
pub(super) fn whole(place: &mut Place, value: u64) -> usize {
    if value < SMALL.len() as u64 {
        let text = &SMALL[value as usize];
        place[..4].copy_from_slice(text);
        usize::from(text[3] & 3)
    } else if value < E8 {
        leading(place, value)
    } else {
        large(place, value)
    }
}

fn large(place: &mut Place, value: u64) -> usize {
    let len = whole(place, value / E8);
    store(place, len, eight(value % E8) | ZEROS);
    len + 8
}

/// Writes what follows the point in `value` / 10^`places`, for up to 16 places: one digit at least, and no spare zeros.
#[inline(always)]
pub(super) fn fraction(place: &mut Place, value: u64, places: usize) -> usize {
    let used = |digits: u64| 8 - (digits | 1).leading_zeros() as usize / 8;
    let (high, low) = match places.checked_sub(8) {
        Some(over @ 1..) => (value / POWERS_OF_TEN[over], value % POWERS_OF_TEN[over] * POWERS_OF_TEN[8 - over]),
        _ => (value * POWERS_OF_TEN[8 - places], 0),
    };
    let high = eight(high);
    store(place, 0, high | ZEROS);
    if low == 0 {
        return used(high);
    }
    let low = eight(low);
    store(place, 8, low | ZEROS);
    8 + used(low)
}

/// Writes the shortest digits that read back as the same float, or null if it is not finite.
#[inline]
pub(super) fn float<F: zmij::Float + Into<f64> + Copy>(place: &mut Place, value: F) -> usize {
    let mut buffer = zmij::Buffer::new();
    let text = if value.into().is_finite() { buffer.format_finite(value) } else { "null" };
    place[..text.len()].copy_from_slice(text.as_bytes());
    text.len()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn whole_numbers_print_as_the_standard_library_prints_them() {
        let mut random = fastrand::Rng::with_seed(1);
        let edges = (0..20).flat_map(|exponent| [10_u64.pow(exponent) - 1, 10_u64.pow(exponent)]);
        let any = (0..20_000).map(|index| random.u64(..) >> (index % 64));
        for value in (0..20_000).chain(edges).chain(any).chain([u64::MAX]) {
            let mut place = [0; 32];
            let len = whole(&mut place, value);
            assert_eq!(&place[..len], value.to_string().as_bytes());
        }
    }

    #[test]
    fn fractions_keep_leading_zeros_and_drop_trailing_ones() {
        let mut random = fastrand::Rng::with_seed(2);
        for (places, limit) in POWERS_OF_TEN.into_iter().enumerate() {
            for round in 0..2_000 {
                let step = POWERS_OF_TEN[round % (places + 1)];
                let value = random.u64(..limit) / step * step;
                let mut place = [0; 32];
                let len = fraction(&mut place, value, places);
                let padded = format!("{value:0places$}");
                let expected = if value == 0 { "0" } else { padded.trim_end_matches('0') };
                assert_eq!(&place[..len], expected.as_bytes());
            }
        }
    }
}
