//! Reading digits, without the float parser of `core`, which is large.

use gnss_core::{Error, ErrorKind};

use super::{Chars, Taken};
use crate::word::{self, Word};

/// Up to this many digits, a number and the power of ten that divides it are both exact in an `f64`.
const EXACT_DIGITS: usize = 15;

const POWERS_OF_TEN: [u32; word::LEN + 1] = [1, 10, 100, 1000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000];

/// A number with no sign, as integers: `20.30` is 20, and 30 steps of which 100 make one.
#[derive(Clone, Copy)]
pub(super) struct Fixed {
    pub whole: u32,
    pub fraction: u32,
    pub steps: u32,
}

impl Fixed {
    /// From the first `len` characters, which are a checked number, unless it is empty, has a sign, or is long.
    #[inline(always)]
    pub(super) fn read<const N: usize>(chars: &Chars<N>, len: usize) -> Option<Self> {
        let first = chars.word_at(0).filter(|_| word::IS_FAST && len > 0)?;
        let point = first.digit_count();
        if point == len {
            return Some(Self { whole: first.number(len), fraction: 0, steps: 1 });
        }
        let decimals = len.wrapping_sub(point + 1);
        let steps = *POWERS_OF_TEN.get(decimals).filter(|_| first.at(point) == b'.' && len <= EXACT_DIGITS)?;
        Some(Self { whole: first.number(point), fraction: chars.word_at(point + 1)?.number(decimals), steps })
    }

    /// The number of steps in all, which is exact.
    #[inline(always)]
    pub(super) fn in_steps(self) -> f64 {
        // Signed integers convert in one instruction.
        (i64::from(self.whole).wrapping_mul(self.steps.into()).wrapping_add(self.fraction.into())) as f64
    }
}

/// The value of the first `len` characters, which are a checked number or nothing.
#[inline(always)]
pub(super) fn value<const N: usize>(chars: &Chars<N>, len: usize) -> Option<f64> {
    match Fixed::read(chars, len) {
        Some(Fixed { whole, steps: 1, .. }) => Some(whole.into()),
        Some(number) => Some(number.in_steps() / f64::from(number.steps)),
        None if len == 0 => None,
        None => any_value(chars.as_bytes().get(..len)?),
    }
}

#[inline(never)]
fn any_value(text: &[u8]) -> Option<f64> {
    Decimal::parse(text).map(Decimal::to_f64)
}

/// The field that starts `rest`, and its length, if it has no more than `MOST` characters and all are digits.
///
/// It goes byte by byte, because the processor then guesses where the next field starts and need not wait for this one.
#[inline(always)]
pub(super) fn short_integer<const MOST: usize>(rest: &[u8]) -> Option<(Word, usize)> {
    let mut word = Word::default();
    for len in 0..=MOST {
        match rest.get(len) {
            None | Some(b',') => return Some((word, len)),
            Some(digit @ b'0'..=b'9') => word = word.with(len, *digit),
            Some(_) => break,
        }
    }
    None
}

/// The field that starts `rest`, if it is empty or is digits with perhaps a point after the first.
#[inline(always)]
pub(super) fn usual_number<const N: usize>(rest: &[u8]) -> Option<Taken<Chars<N>>> {
    let mut word = Word::default();
    let mut has_point = false;
    for len in 0..word::LEN {
        match rest.get(len) {
            None | Some(b',') => return Chars::from_word(word, len),
            Some(b'0'..=b'9') => {}
            Some(b'.') if len > 0 && !has_point => has_point = true,
            Some(_) => return None,
        }
        word = word.with(len, *rest.get(len)?);
    }
    Chars::from_prefix(rest, usual_len(rest)?)
}

/// The length of such a field, if that is under two words.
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
