//! Reading digits, without the float parser of `core`, which is large.

use gnss_core::{Error, ErrorKind};

use crate::word::{self, Word};

/// Up to this many digits, a number and the power of ten that divides it are both exact in an `f64`.
const EXACT_DIGITS: usize = 15;

const POWERS_OF_TEN: [u64; EXACT_DIGITS + 1] = {
    let mut powers = [1; EXACT_DIGITS + 1];
    let mut exponent = 1;
    while exponent <= EXACT_DIGITS {
        powers[exponent] = 10 * powers[exponent - 1];
        exponent += 1;
    }
    powers
};

/// A number with no sign as a whole number and a power of ten to divide it by: `20.30` is 2030 and 100.
#[derive(Clone, Copy)]
pub(super) struct Fixed {
    pub digits: u64,
    pub divisor: u64,
}

impl Fixed {
    /// From a number that has been checked, unless it is empty, has a sign, or is too long to be exact.
    #[inline(always)]
    pub(super) fn read(text: &[u8]) -> Option<Self> {
        if !word::IS_FAST || text.len() > EXACT_DIGITS || *text.first()? < b'.' {
            return None;
        }
        let mut digits = 0;
        let mut decimals = 0;
        for (at, &byte) in text.iter().enumerate() {
            match byte {
                b'.' => decimals = text.len() - at - 1,
                _ => digits = 10 * digits + u64::from(byte & 15),
            }
        }
        Some(Self { digits, divisor: *POWERS_OF_TEN.get(decimals)? })
    }

    #[inline(always)]
    pub(super) fn to_f64(self) -> f64 {
        // Signed integers convert in one instruction.
        self.digits as i64 as f64 / self.divisor as i64 as f64
    }
}

/// The value of a number that has been checked, unless it is empty.
#[inline(always)]
pub(super) fn value(text: &[u8]) -> Option<f64> {
    match Fixed::read(text) {
        Some(number) => Some(number.to_f64()),
        None if text.is_empty() => None,
        None => Decimal::parse(text).map(Decimal::to_f64),
    }
}

/// The length of the field that starts `rest`, if it is empty or is digits with perhaps a point after the first.
#[inline(always)]
pub(super) fn usual_len(rest: &[u8]) -> Option<usize> {
    let mut may_have_point = true;
    for start in [0, word::LEN] {
        let word = Word::of(rest.get(start..)?);
        let mut others = word.outside(b'0', b'9');
        if may_have_point && !others.is_empty() && word.at(others.first()) == b'.' && start + others.first() > 0 {
            may_have_point = false;
            others = others.without_first();
        }
        if !others.is_empty() {
            return (word.at(others.first()) == b',').then_some(start + others.first());
        }
    }
    None
}

/// The parts of a number such as `-020.30`.
#[derive(Clone, Copy)]
pub(super) struct Decimal<'a> {
    pub negative: bool,
    pub whole: &'a [u8],
    pub fraction: &'a [u8],
}

impl<'a> Decimal<'a> {
    /// A number with at least one digit, and perhaps a sign and a point.
    pub(super) fn parse(text: &'a [u8]) -> Option<Self> {
        let (negative, digits) = split_sign(text);
        let (whole, fraction) = split_once(digits, b'.').unwrap_or((digits, &[]));
        let is_number = are_digits(whole) && are_digits(fraction) && !(whole.is_empty() && fraction.is_empty());
        is_number.then_some(Self { negative, whole, fraction })
    }

    /// The same, with no sign.
    pub(super) fn parse_unsigned(text: &'a [u8]) -> Option<Self> {
        Self::parse(text).filter(|_| !matches!(text, [b'+' | b'-', ..]))
    }

    /// The digits as a whole number, and the power of ten to divide it by. Both are exact up to 15 digits.
    pub(super) fn ratio(self) -> (f64, f64) {
        let digits = self.whole.iter().chain(self.fraction);
        let numerator = digits.fold(0.0, |sum, digit| sum * 10.0 + f64::from(digit & 15));
        (numerator, self.fraction.iter().fold(1.0, |power, _| power * 10.0))
    }

    /// Never a negative zero.
    pub(super) fn to_f64(self) -> f64 {
        let (numerator, denominator) = self.ratio();
        signed(numerator / denominator, self.negative)
    }
}

/// Never a negative zero.
#[inline(always)]
pub(super) fn signed(value: f64, negate: bool) -> f64 {
    if negate { 0.0 - value } else { value }
}

#[inline]
pub(super) fn are_digits(text: &[u8]) -> bool {
    text.iter().all(u8::is_ascii_digit)
}

#[inline(always)]
pub(super) fn split_sign(text: &[u8]) -> (bool, &[u8]) {
    match text {
        [b'-', digits @ ..] => (true, digits),
        [b'+', digits @ ..] | digits => (false, digits),
    }
}

pub(super) fn split_once(text: &[u8], separator: u8) -> Option<(&[u8], &[u8])> {
    let (before, after) = text.split_at_checked(text.iter().position(|&byte| byte == separator)?)?;
    Some((before, after.get(1..)?))
}

/// The value of one or more digits. `RADIX` is 10 or 16.
#[inline]
pub(super) fn unsigned<const RADIX: u32>(digits: &[u8]) -> Option<u32> {
    let add = |sum: u32, &digit: &u8| sum.checked_mul(RADIX)?.checked_add(char::from(digit).to_digit(RADIX)?);
    digits.iter().try_fold(0, add).filter(|_| !digits.is_empty())
}

/// Whether `value` is negative, and its magnitude in whole `steps` of a unit, unless it is beyond `limit`.
pub(super) fn quantize(value: f64, limit: f64, steps: u64) -> Result<(bool, u64), Error> {
    if !(-limit..=limit).contains(&value) {
        return Err(Error::new(ErrorKind::OutOfRange { value, min: -limit, max: limit }, 0));
    }
    let magnitude = (value.abs() * steps as f64 + 0.5) as u64;
    Ok((value < 0.0 && magnitude > 0, magnitude))
}
