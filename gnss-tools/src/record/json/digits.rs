//! Decimal digits, several at a time. They are stored as whole words, which is why the places have room to spare.
//!
//! `itoa` takes twice as long, since its digits have to be copied out of its buffer, and so does `zmij` for a scaled
//! value. Numbers are most of a line, so with those `gnss decode` would miss its targets. Other floats are `zmij`'s.

/// A place for any 64-bit integer or float, and for the last word to run over.
pub(super) type Place = [u8; 32];

const ZEROS: u64 = u64::from_le_bytes([b'0'; 8]);
const E3: u32 = 1_000;
const E6: u32 = 1_000_000;
const E9: u64 = 1_000_000_000;

pub(crate) const POWERS_OF_TEN: [u64; 17] = {
    let mut powers = [1; 17];
    let mut exponent = 1;
    while exponent < powers.len() {
        powers[exponent] = powers[exponent - 1] * 10;
        exponent += 1;
    }
    powers
};

/// Up to three digits, and last how many of them count.
type Triple = [u8; 4];

/// Each number under 1,000 without its leading zeros.
static LEADING: [Triple; 1000] = {
    let mut table = [[0; 4]; 1000];
    let mut value = 0;
    while value < table.len() {
        table[value] = match three(value) {
            [b'0', b'0', ones] => [ones, 0, 0, 1],
            [b'0', tens, ones] => [tens, ones, 0, 2],
            [hundreds, tens, ones] => [hundreds, tens, ones, 3],
        };
        value += 1;
    }
    table
};

/// Each with its leading zeros. The count is for the end of a fraction, and leaves out the trailing ones.
static PADDED: [Triple; 1000] = {
    let mut table = [[0; 4]; 1000];
    let mut value = 0;
    while value < table.len() {
        let [hundreds, tens, ones] = three(value);
        table[value] = [hundreds, tens, ones, 1 + (value % 100 > 0) as u8 + (value % 10 > 0) as u8];
        value += 1;
    }
    table
};

const fn three(value: usize) -> [u8; 3] {
    [b'0' + (value / 100) as u8, b'0' + (value / 10 % 10) as u8, b'0' + (value % 10) as u8]
}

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

/// Says how many of its digits count.
#[inline(always)]
fn store_triple(place: &mut Place, at: usize, triple: &Triple) -> usize {
    place[at..at + 4].copy_from_slice(triple);
    usize::from(triple[3] & 3)
}

/// Writes the last three digits of `value` after `len` others, and says how many there are then.
#[inline(always)]
fn append_three(place: &mut Place, len: usize, value: u32) -> usize {
    store_triple(place, len, &PADDED[(value % E3) as usize]);
    len + 3
}

/// Writes a whole number, and says how many digits it has.
#[inline(always)]
pub(super) fn whole(place: &mut Place, value: u64) -> usize {
    let short = value as u32;
    if value < u64::from(E3) {
        store_triple(place, 0, &LEADING[short as usize])
    } else if value < u64::from(E6) {
        let len = store_triple(place, 0, &LEADING[(short / E3) as usize]);
        append_three(place, len, short)
    } else if value < E9 {
        let len = store_triple(place, 0, &LEADING[(short / E6) as usize]);
        let len = append_three(place, len, short / E3);
        append_three(place, len, short)
    } else {
        large(place, value)
    }
}

fn large(place: &mut Place, value: u64) -> usize {
    let low = (value % E9) as u32;
    // It is 11 at most. The remainder shows the compiler that the rest fits.
    let len = whole(place, value / E9) % 16;
    [low / E6, low / E3, low].into_iter().fold(len, |len, digits| append_three(place, len, digits))
}

/// Writes what follows the point in `value` / 1,000: one digit at least, and no spare zeros.
#[inline(always)]
pub(super) fn thousandths(place: &mut Place, value: u64) -> usize {
    store_triple(place, 0, &PADDED[(value % u64::from(E3)) as usize])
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
