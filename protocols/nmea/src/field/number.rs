//! Decimal numbers: alone, with a unit, and with a hemisphere.

use gnss_core::Error;
use gnss_core::schema::Kind;
use gnss_core::wire::{Failed, Source, Value, Wire};

use super::decimal::{self, Decimal, Fixed, quantize, signed, split_once, unsigned, usual_len, usual_number};
use super::{Chars, Format, Scratch, Taken, wire_field};

const SIZE: usize = 24;
/// With a comma and a letter.
const PAIR_SIZE: usize = SIZE + 2;

/// The greatest magnitude that is built from a float. With six decimals, it has the 15 digits that an `f64` keeps.
const LIMIT: f64 = 999_999_999.0;
const MILLION: u64 = 1_000_000;
/// The steps in a minute of arc: seven decimals, or 0.2 mm.
const MINUTE_STEPS: u64 = 10_000_000;

/// A decimal number of up to 23 characters, or nothing.
///
/// [`new`](Self::new) writes at least `WHOLE` digits before the point and `DECIMALS` after it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Number<const WHOLE: usize = 1, const DECIMALS: usize = 1> {
    chars: Chars<SIZE>,
}

/// A [`Number`] and the letter of its unit, as in `27.0,M`. Either may be empty.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Measure<const UNIT: char> {
    chars: Chars<PAIR_SIZE>,
}

/// Degrees and minutes with a hemisphere, as in `3339.7334,N`, or nothing.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Latitude {
    chars: Chars<PAIR_SIZE>,
}

/// Degrees and minutes with a hemisphere, as in `11751.7598,W`, or nothing.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Longitude {
    chars: Chars<PAIR_SIZE>,
}

/// Degrees east or west, as in `13.8,E`, or nothing.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Variation {
    chars: Chars<PAIR_SIZE>,
}

/// A number whose sign is a letter, as in `0.08,S`, or nothing.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Offset<const POSITIVE: char, const NEGATIVE: char> {
    chars: Chars<PAIR_SIZE>,
}

wire_field!([const POSITIVE: char, const NEGATIVE: char] Offset<POSITIVE, NEGATIVE>, PAIR_SIZE);
wire_field!([const WHOLE: usize, const DECIMALS: usize] Number<WHOLE, DECIMALS>, SIZE);
wire_field!([const UNIT: char] Measure<UNIT>, PAIR_SIZE);
wire_field!([] Latitude, PAIR_SIZE);
wire_field!([] Longitude, PAIR_SIZE);
wire_field!([] Variation, PAIR_SIZE);

fn print<const N: usize>(negative: bool, millionths: u64, whole: usize, decimals: usize) -> Chars<N> {
    let mut chars = Chars::default();
    chars.push(if negative { b"-" } else { b"" });
    chars.push_digits::<10>((millionths / MILLION) as u32, whole.max(1));
    chars.push_fraction((millionths % MILLION) as u32, 6, decimals);
    chars
}

fn with_letter(mut chars: Chars<PAIR_SIZE>, letter: u8) -> Chars<PAIR_SIZE> {
    chars.push(&[b',', letter]);
    chars
}

fn is_number(text: &[u8]) -> bool {
    text.is_empty() || Decimal::parse(text).is_some()
}

/// The number of a pair, if its letter is one of `letters` or is missing.
fn before_letter<'a>(text: &'a [u8], letters: &[u8]) -> Option<&'a [u8]> {
    match split_once(text, b',')? {
        (number, []) => Some(number),
        (number, [letter]) if letters.contains(letter) => Some(number),
        _ => None,
    }
}

/// The pair that starts `rest`, if its number has the usual form after `sign_len` characters, and its letter is one of
/// `letters` or is missing.
#[inline(always)]
fn usual_pair<const N: usize>(rest: &[u8], sign_len: usize, letters: [u8; N]) -> Option<Taken<Chars<PAIR_SIZE>>> {
    let number_len = sign_len + usual_len(rest.get(sign_len..)?)?;
    let letter_len = match *rest.get(number_len + 1..)? {
        [] | [b',', ..] => 0,
        [letter] | [letter, b',', ..] if letters.contains(&letter) => 1,
        _ => return None,
    };
    Chars::from_prefix(rest, number_len + 1 + letter_len)
}

/// 1 if `rest` starts with a minus sign and a digit, or else 0.
#[inline(always)]
fn minus_len(rest: &[u8]) -> usize {
    matches!(rest, [b'-', b'0'..=b'9', ..]).into()
}

/// The length of the number in a pair that has been checked, and its letter. With no letter, the sign is not known.
#[inline(always)]
fn with_sign_letter(chars: &Chars<PAIR_SIZE>) -> Option<(usize, u8)> {
    let [number @ .., b',', letter] = chars.as_bytes() else { return None };
    Some((number.len(), *letter))
}

impl<const WHOLE: usize, const DECIMALS: usize> Number<WHOLE, DECIMALS> {
    /// The number to six decimals at most, if it is within ±999,999,999.
    pub fn new(value: f64) -> Result<Self, Error> {
        let (negative, millionths) = quantize(value, LIMIT, MILLION)?;
        Ok(Self::with(print(negative, millionths, WHOLE, DECIMALS)))
    }

    /// The number, unless the field is empty.
    #[inline(always)]
    pub fn value(&self) -> Option<f64> {
        decimal::value(&self.chars, self.chars.len())
    }
}

impl<const UNIT: char> Measure<UNIT> {
    /// The number to six decimals at most, if it is within ±999,999,999.
    pub fn new(value: f64) -> Result<Self, Error> {
        let (negative, millionths) = quantize(value, LIMIT, MILLION)?;
        Ok(Self::with(with_letter(print(negative, millionths, 1, 1), UNIT as u8)))
    }

    /// The number, unless it is empty.
    #[inline]
    pub fn value(&self) -> Option<f64> {
        let ([number @ .., b','] | [number @ .., _, _]) = self.chars.as_bytes() else { return None };
        decimal::value(&self.chars, number.len())
    }
}

impl Variation {
    /// From degrees, east positive, if they are within ±360.
    pub fn new(degrees: f64) -> Result<Self, Error> {
        let (west, millionths) = quantize(degrees, 360.0, MILLION)?;
        Ok(Self::with(with_letter(print(false, millionths, 1, 1), if west { b'W' } else { b'E' })))
    }

    /// The degrees, east positive, unless the number or its letter is missing.
    #[inline]
    pub fn degrees(&self) -> Option<f64> {
        let (len, letter) = with_sign_letter(&self.chars)?;
        Some(signed(decimal::value(&self.chars, len)?, letter == b'W'))
    }
}

impl<const POSITIVE: char, const NEGATIVE: char> Offset<POSITIVE, NEGATIVE> {
    /// The number to six decimals at most, if it is within ±999,999,999.
    pub fn new(value: f64) -> Result<Self, Error> {
        let (negative, millionths) = quantize(value, LIMIT, MILLION)?;
        let letter = if negative { NEGATIVE } else { POSITIVE };
        Ok(Self::with(with_letter(print(false, millionths, 1, 1), letter as u8)))
    }

    /// The number with its sign, unless it or its letter is missing.
    pub fn value(&self) -> Option<f64> {
        let (len, letter) = with_sign_letter(&self.chars)?;
        Some(signed(decimal::value(&self.chars, len)?, letter == NEGATIVE as u8))
    }
}

/// What tells a latitude from a longitude.
struct Axis {
    limit: f64,
    degree_digits: usize,
    /// Positive, then negative.
    letters: [u8; 2],
}

const LATITUDE: Axis = Axis { limit: 90.0, degree_digits: 2, letters: *b"NS" };
const LONGITUDE: Axis = Axis { limit: 180.0, degree_digits: 3, letters: *b"EW" };

impl Axis {
    fn accepts(&self, text: &[u8]) -> bool {
        before_letter(text, &self.letters)
            .is_some_and(|text| text.is_empty() || Decimal::parse_unsigned(text).is_some())
    }

    fn print(&self, degrees: f64) -> Result<Chars<PAIR_SIZE>, Error> {
        let (negative, steps) = quantize(degrees, self.limit, 60 * MINUTE_STEPS)?;
        let mut chars = Chars::default();
        let minutes = (steps / MINUTE_STEPS) as u32;
        chars.push_digits::<10>(minutes / 60, self.degree_digits);
        chars.push_digits::<10>(minutes % 60, 2);
        chars.push_fraction((steps % MINUTE_STEPS) as u32, 7, 4);
        Ok(with_letter(chars, if negative { self.letters[1] } else { self.letters[0] }))
    }

    #[inline(always)]
    fn degrees(&self, chars: &Chars<PAIR_SIZE>) -> Option<f64> {
        let (len, letter) = with_sign_letter(chars)?;
        let Angle { degrees, minutes, steps } = match Fixed::read(chars, len) {
            Some(number) => Angle::of(number),
            None => Angle::parse(chars.as_bytes().get(..len)?)?,
        };
        // One division, so one rounding. Receivers do round 59.99999 minutes up to 60.
        let magnitude = (degrees * 60.0 * steps + minutes) / (60.0 * steps);
        (minutes <= 60.0 * steps && magnitude <= self.limit).then_some(signed(magnitude, letter == self.letters[1]))
    }
}

/// The parts of `dddmm.mm`, each a whole number.
struct Angle {
    degrees: f64,
    /// In steps.
    minutes: f64,
    /// How many make a minute.
    steps: f64,
}

impl Angle {
    #[inline(always)]
    fn of(number: Fixed) -> Self {
        let minutes = Fixed { whole: number.whole % 100, ..number };
        Self { degrees: (number.whole / 100).into(), minutes: minutes.in_steps(), steps: number.steps.into() }
    }

    fn parse(text: &[u8]) -> Option<Self> {
        let number = Decimal::parse(text)?;
        let (degrees, minutes) = number.whole.split_at_checked(number.whole.len().saturating_sub(2))?;
        let degrees = if degrees.is_empty() { 0 } else { unsigned::<10>(degrees)? };
        let (minutes, steps) = Decimal { whole: minutes, ..number }.ratio();
        Some(Self { degrees: degrees.into(), minutes, steps })
    }
}

impl Latitude {
    /// From degrees, north positive, if they are within ±90. The minutes get four to seven decimals.
    pub fn new(degrees: f64) -> Result<Self, Error> {
        LATITUDE.print(degrees).map(Self::with)
    }

    /// The degrees, north positive, unless a part is missing or they are no place on Earth.
    #[inline]
    pub fn degrees(&self) -> Option<f64> {
        LATITUDE.degrees(&self.chars)
    }
}

impl Longitude {
    /// From degrees, east positive, if they are within ±180. The minutes get four to seven decimals.
    pub fn new(degrees: f64) -> Result<Self, Error> {
        LONGITUDE.print(degrees).map(Self::with)
    }

    /// The degrees, east positive, unless a part is missing or they are no place on Earth.
    #[inline]
    pub fn degrees(&self) -> Option<f64> {
        LONGITUDE.degrees(&self.chars)
    }
}

/// The items of `Format` for a type with `new(f64)` and the accessor `$get`.
macro_rules! shown_as_float {
    ($name:literal, $get:ident, $limit:expr) => {
        const NAME: &'static str = $name;
        const KIND: Kind = Kind::Number;

        fn show(&self, _: &mut Scratch) -> Value<'_> {
            self.$get().map_or(Value::Empty, Value::F64)
        }

        fn reformatted(&self) -> Option<Self> {
            Self::new(self.$get()?).ok()
        }

        fn from_source(source: &mut dyn Source) -> Result<Self, Failed> {
            Self::new(source.float(Self::TYPE, -$limit, $limit)?).map_err(|error| source.refuse(error.kind()))
        }
    };
}

impl<const WHOLE: usize, const DECIMALS: usize> Format for Number<WHOLE, DECIMALS> {
    const RULE: &'static str = "expected a decimal number, or nothing";

    shown_as_float!("Number", value, LIMIT);

    fn accepts(text: &[u8]) -> bool {
        is_number(text)
    }

    #[inline(always)]
    fn if_usual(rest: &[u8]) -> Option<Taken<Self>> {
        usual_number(rest).map(|taken| taken.map(Self::with))
    }
}

impl<const UNIT: char> Format for Measure<UNIT> {
    const EMPTY: &'static [u8] = &[b',', UNIT as u8];
    const RULE: &'static str = "expected a decimal number, and then the letter of the standard's unit or nothing";

    shown_as_float!("Measure", value, LIMIT);

    fn accepts(text: &[u8]) -> bool {
        before_letter(text, &[UNIT as u8]).is_some_and(is_number)
    }

    #[inline(always)]
    fn if_usual(rest: &[u8]) -> Option<Taken<Self>> {
        usual_pair(rest, minus_len(rest), [UNIT as u8]).map(|taken| taken.map(Self::with))
    }
}

impl Format for Variation {
    const EMPTY: &'static [u8] = b",";
    const RULE: &'static str = "expected degrees, and then E or W";

    shown_as_float!("Variation", degrees, 360.0);

    fn accepts(text: &[u8]) -> bool {
        before_letter(text, &LONGITUDE.letters).is_some_and(is_number)
    }

    #[inline(always)]
    fn if_usual(rest: &[u8]) -> Option<Taken<Self>> {
        usual_pair(rest, 0, LONGITUDE.letters).map(|taken| taken.map(Self::with))
    }
}

impl<const POSITIVE: char, const NEGATIVE: char> Format for Offset<POSITIVE, NEGATIVE> {
    const EMPTY: &'static [u8] = b",";
    const RULE: &'static str = "expected a decimal number, and then the letter of its direction";

    shown_as_float!("Offset", value, LIMIT);

    fn accepts(text: &[u8]) -> bool {
        before_letter(text, &[POSITIVE as u8, NEGATIVE as u8]).is_some_and(is_number)
    }
}

impl Format for Latitude {
    const EMPTY: &'static [u8] = b",";
    const RULE: &'static str = "expected degrees and minutes as ddmm.mm, and then N or S";

    shown_as_float!("Latitude", degrees, LATITUDE.limit);

    fn accepts(text: &[u8]) -> bool {
        LATITUDE.accepts(text)
    }

    #[inline(always)]
    fn if_usual(rest: &[u8]) -> Option<Taken<Self>> {
        usual_pair(rest, 0, LATITUDE.letters).map(|taken| taken.map(Self::with))
    }
}

impl Format for Longitude {
    const EMPTY: &'static [u8] = b",";
    const RULE: &'static str = "expected degrees and minutes as dddmm.mm, and then E or W";

    shown_as_float!("Longitude", degrees, LONGITUDE.limit);

    fn accepts(text: &[u8]) -> bool {
        LONGITUDE.accepts(text)
    }

    #[inline(always)]
    fn if_usual(rest: &[u8]) -> Option<Taken<Self>> {
        usual_pair(rest, 0, LONGITUDE.letters).map(|taken| taken.map(Self::with))
    }
}
