//! Times of day and dates. Records show them as text, in the forms of ISO 8601.

use gnss_core::Error;
use gnss_core::schema::Kind;
use gnss_core::wire::{Failed, Source, Value};

use super::decimal::{Decimal, are_digits, short_integer, unsigned, usual_len};
use super::{Chars, Format, Scratch, Stored, Taken, invalid, wire_field};

const TIME_SIZE: usize = 20;
const DATE_SIZE: usize = 9;

/// GPS began in this year, so no receiver means an earlier one.
const FIRST_YEAR: u16 = 1980;

const TIME_RULE: &str = "expected a time from 00:00:00 to 23:59:60, with up to 12 decimals";
const DATE_RULE: &str = "expected a date from 1980-01-01 to 2079-12-31";

/// A time of day in UTC.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct TimeOfDay {
    /// From 0 to 23.
    pub hour: u8,
    /// From 0 to 59.
    pub minute: u8,
    /// From 0 to 59, or 60 in a leap second.
    pub second: u8,
    /// The fraction of the second.
    pub nanosecond: u32,
}

impl TimeOfDay {
    #[inline]
    fn is_valid(&self) -> bool {
        self.hour < 24 && self.minute < 60 && self.second <= 60 && self.nanosecond < 1_000_000_000
    }
}

/// A day of the Gregorian calendar.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct CalendarDate {
    /// With its century.
    pub year: u16,
    /// From 1 to 12.
    pub month: u8,
    /// From 1 to 31.
    pub day: u8,
}

impl CalendarDate {
    #[inline]
    pub(crate) fn is_valid(&self) -> bool {
        let is_leap = self.year.is_multiple_of(if self.year.is_multiple_of(100) { 400 } else { 4 });
        let days = match self.month {
            2 => 28 + u8::from(is_leap),
            4 | 6 | 9 | 11 => 30,
            1..=12 => 31,
            _ => 0,
        };
        (1..=days).contains(&self.day)
    }
}

/// A time of day as `hhmmss.ss`, with any number of decimals up to 12, or nothing.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Time {
    chars: Chars<TIME_SIZE>,
}

/// A date as `ddmmyy`, from 1980 to 2079, or nothing. `ddmmyyyy` is read too.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Date {
    chars: Chars<DATE_SIZE>,
}

wire_field!([] Time, TIME_SIZE);
wire_field!([] Date, DATE_SIZE);

/// The three numbers in six characters of a checked field, unless one of them is its point.
#[inline(always)]
fn pairs(digits: &[u8; 6]) -> Option<[u8; 3]> {
    let pair = |tens: u8, ones: u8| (tens & 15) * 10 + (ones & 15);
    let [a, b, c, d, e, f] = *digits;
    are_digits(digits).then_some([pair(a, b), pair(c, d), pair(e, f)])
}

/// The year from 1980 to 2079 that ends in the same two digits.
#[inline]
pub(crate) fn full_year(year: u16) -> u16 {
    FIRST_YEAR + (year % 100 + 100 - FIRST_YEAR % 100) % 100
}

fn print_pairs<const N: usize>(numbers: [u8; 3]) -> Chars<N> {
    let mut chars = Chars::default();
    numbers.into_iter().for_each(|number| chars.push_digits::<10>(number.into(), 2));
    chars
}

fn shown(scratch: &Scratch) -> Value<'_> {
    Value::Text { text: scratch.as_bytes(), wire: scratch.as_bytes() }
}

/// Builds from the text that records show. Empty text is an empty field.
fn from_printed<T: Format>(source: &mut dyn Source, parse: fn(&[u8]) -> Result<T, Error>) -> Result<T, Failed> {
    match source.bytes(T::TYPE)? {
        [] => Ok(T::default()),
        text => parse(text).map_err(|error| source.refuse(error.kind())),
    }
}

impl Time {
    /// The time with two decimals or as many more as it needs, if there is such a time.
    pub fn new(time: TimeOfDay) -> Result<Self, Error> {
        let mut chars = print_pairs([time.hour, time.minute, time.second]);
        chars.push_fraction(time.nanosecond, 9, 2);
        if time.is_valid() { Ok(Self::with(chars)) } else { Err(invalid(TIME_RULE)) }
    }

    /// The time, unless the field is empty or its digits are no time of day.
    #[inline]
    pub fn value(&self) -> Option<TimeOfDay> {
        let (whole, [b'.', fraction @ ..] | fraction @ []) = self.chars.as_bytes().split_first_chunk()? else {
            return None;
        };
        let [hour, minute, second] = pairs(whole)?;
        let places = [100_000_000, 10_000_000, 1_000_000, 100_000, 10_000, 1000, 100, 10, 1];
        let nanosecond =
            fraction.iter().zip(&places).fold(0, |sum, (digit, place)| sum + u32::from(digit & 15) * place);
        Some(TimeOfDay { hour, minute, second, nanosecond }).filter(TimeOfDay::is_valid)
    }

    fn parse_printed(text: &[u8]) -> Result<Self, Error> {
        let mut digits = Scratch::default();
        if let [h1, h2, b':', m1, m2, b':', seconds @ ..] = text {
            digits.push(&[*h1, *h2, *m1, *m2]);
            digits.push(seconds);
        }
        Self::from_text(digits.as_bytes()).ok().filter(|time| time.value().is_some()).ok_or(invalid(TIME_RULE))
    }
}

impl Format for Time {
    const NAME: &'static str = "Time";
    const KIND: Kind = Kind::Text;
    const RULE: &'static str = "expected a time as hhmmss.ss, or nothing";

    fn accepts(text: &[u8]) -> bool {
        text.is_empty() || Decimal::parse_unsigned(text).is_some()
    }

    #[inline(always)]
    fn if_usual(rest: &[u8]) -> Option<Taken<Self>> {
        Chars::from_prefix(rest, usual_len(rest)?).map(|taken| taken.map(Self::with))
    }

    /// The decimals stay as they are, so the text alone restores the field.
    fn show<'a>(&'a self, scratch: &'a mut Scratch) -> Value<'a> {
        if self.value().is_none() {
            return Value::Empty;
        }
        let [h1, h2, m1, m2, seconds @ ..] = self.text() else { return Value::Empty };
        scratch.push(&[*h1, *h2, b':', *m1, *m2, b':']);
        scratch.push(seconds);
        shown(scratch)
    }

    fn reformatted(&self) -> Option<Self> {
        self.value().map(|_| *self)
    }

    fn from_source(source: &mut dyn Source) -> Result<Self, Failed> {
        from_printed(source, Self::parse_printed)
    }
}

impl Date {
    /// The date, if there is such a day from 1980 to 2079.
    pub fn new(date: CalendarDate) -> Result<Self, Error> {
        if !date.is_valid() || !(FIRST_YEAR..FIRST_YEAR + 100).contains(&date.year) {
            return Err(invalid(DATE_RULE));
        }
        Ok(Self::with(print_pairs([date.day, date.month, (date.year % 100) as u8])))
    }

    /// The date, unless the field is empty or its digits are no day of the calendar.
    #[inline]
    pub fn value(&self) -> Option<CalendarDate> {
        let (digits, century) = match *self.chars.as_bytes() {
            [d1, d2, m1, m2, y1, y2] => ([d1, d2, m1, m2, y1, y2], None),
            [d1, d2, m1, m2, c1, c2, y1, y2] => ([d1, d2, m1, m2, y1, y2], unsigned::<10>(&[c1, c2])),
            _ => return None,
        };
        let [day, month, year] = pairs(&digits)?;
        let date = CalendarDate { year: full_year(year.into()), month, day };
        (date.is_valid() && century.is_none_or(|century| century == u32::from(date.year / 100))).then_some(date)
    }

    fn parse_printed(text: &[u8]) -> Result<Self, Error> {
        let [y1, y2, y3, y4, b'-', m1, m2, b'-', d1, d2] = *text else { return Err(invalid(DATE_RULE)) };
        let number = |digits: &[u8]| unsigned::<10>(digits).ok_or(invalid(DATE_RULE));
        let year = number(&[y1, y2, y3, y4])? as u16;
        Self::new(CalendarDate { year, month: number(&[m1, m2])? as u8, day: number(&[d1, d2])? as u8 })
    }
}

impl Format for Date {
    const NAME: &'static str = "Date";
    const KIND: Kind = Kind::Text;
    const RULE: &'static str = "expected a date as ddmmyy, or nothing";

    fn accepts(text: &[u8]) -> bool {
        are_digits(text)
    }

    #[inline(always)]
    fn if_usual(rest: &[u8]) -> Option<Taken<Self>> {
        let (word, len) = short_integer::<6>(rest)?;
        Chars::from_word(word, len).map(|taken| taken.map(Self::with))
    }

    /// The first release gave no value to a date with its century.
    fn may_be_stored_as_null(&self) -> bool {
        self.chars.len() == "ddmmyyyy".len()
    }

    fn show<'a>(&'a self, scratch: &'a mut Scratch) -> Value<'a> {
        let Some(date) = self.value() else { return Value::Empty };
        scratch.push_digits::<10>(date.year.into(), 4);
        for number in [date.month, date.day] {
            scratch.push(b"-");
            scratch.push_digits::<10>(number.into(), 2);
        }
        shown(scratch)
    }

    fn reformatted(&self) -> Option<Self> {
        Self::new(self.value()?).ok()
    }

    fn from_source(source: &mut dyn Source) -> Result<Self, Failed> {
        from_printed(source, Self::parse_printed)
    }
}
