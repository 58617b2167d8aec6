//! Integers, codes and flags: whatever is one wire integer in a binary protocol.

use core::marker::PhantomData;

use gnss_core::schema::{Kind, Type};
use gnss_core::wire::{Failed, Little, Reader, Source, Value, Wire, Writer};

use super::decimal::{short_integer, split_sign, unsigned};
use super::{Chars, Format, Scratch, Taken, wire_field};
use crate::word;

const SIZE: usize = 12;

/// An integer, a code or a set of flags of up to 32 bits, written in digits, or nothing.
///
/// [`new`](Self::new) writes at least `WIDTH` digits. `RADIX` is 10 or 16.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Integer<T, const WIDTH: usize = 1, const RADIX: u32 = 10> {
    chars: Chars<SIZE>,
    meaning: PhantomData<T>,
}

/// An [`Integer`] in hex digits.
pub type Hex<T, const WIDTH: usize = 1> = Integer<T, WIDTH, 16>;

/// A code of one letter, or nothing. `T` is an enum whose codes are ASCII.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Letter<T> {
    chars: Chars<2>,
    meaning: PhantomData<T>,
}

wire_field!([T: Wire, const WIDTH: usize, const RADIX: u32] Integer<T, WIDTH, RADIX>, SIZE, meaning);
wire_field!([T: Wire] Letter<T>, 2, meaning);

/// The wire integer of an integer, a value enum or a bit-field struct.
fn to_raw<T: Wire>(value: &T) -> Option<i64> {
    const { assert!(matches!(T::SIZE.fixed_len(), Some(1..=4)), "the type must take one to four bytes") };
    let mut bytes = [0; 8];
    Writer::quietly(&mut bytes, |output| value.write::<Little>(output)).ok()?;
    let spare = const { if T::TYPE.is_signed() { 64 - 8 * T::SIZE.min() } else { 0 } };
    Some(i64::from_le_bytes(bytes) << spare >> spare)
}

#[inline(always)]
fn from_raw<T: Wire>(raw: i64) -> Option<T> {
    let (min, max) = const { (T::TYPE.range().0 as i64, T::TYPE.range().1 as i64) };
    Reader::quietly(&raw.to_le_bytes(), T::read::<Little>).ok().filter(|_| (min..=max).contains(&raw))
}

/// The value that a code of the enum `ty` shows as.
pub(crate) fn labelled(ty: &Type, raw: i64) -> Value<'static> {
    Value::code(raw, if let Kind::Enum { labels, .. } = ty.kind { labels } else { &[] })
}

fn show<T: Wire>(raw: Option<i64>) -> Value<'static> {
    match (raw, T::TYPE.kind) {
        (None, _) => Value::Empty,
        (Some(raw), Kind::Enum { .. }) => labelled(T::TYPE, raw),
        (Some(raw), Kind::Bits(fields)) => Value::Bits { raw: raw as u64, fields },
        (Some(raw), Kind::Signed) => Value::Signed(raw),
        (Some(raw), _) => Value::Unsigned(raw as u64),
    }
}

impl<T: Wire, const WIDTH: usize, const RADIX: u32> Integer<T, WIDTH, RADIX> {
    /// The field that holds `value`.
    pub fn new(value: T) -> Self {
        // Flags that overflow their bits have no digits. This mark makes encoding refuse them.
        let mut chars = Chars::default();
        match to_raw(&value) {
            Some(raw) => {
                chars.push(if raw < 0 { b"-" } else { b"" });
                chars.push_digits::<RADIX>(raw.unsigned_abs() as u32, WIDTH.max(1));
            }
            None => chars.push(b"!"),
        }
        Self::with(chars)
    }

    /// The value, unless the field is empty.
    #[inline(always)]
    pub fn value(&self) -> Option<T> {
        let len = self.chars.len();
        match self.chars.word_at(0) {
            _ if len == 0 => None,
            Some(word) if len == 1 && word.at(0).is_ascii_digit() => from_raw((word.at(0) & 15).into()),
            Some(word) if word::IS_FAST && RADIX == 10 && word.digit_count() == len => {
                from_raw(word.number(len).into())
            }
            _ => Self::parse(self.chars.as_bytes()).and_then(from_raw),
        }
    }

    /// So many decimal digits make a `T` whatever they are.
    const SAFE_DIGITS: usize = match T::TYPE.kind {
        Kind::Unsigned | Kind::Signed if RADIX == 10 => T::TYPE.range().1.ilog10() as usize,
        _ => 0,
    };

    #[inline(always)]
    fn parse(text: &[u8]) -> Option<i64> {
        const { assert!(RADIX == 10 || RADIX == 16, "the radix must be 10 or 16") };
        let (negative, digits) = split_sign(text);
        unsigned::<RADIX>(digits).map(i64::from).map(|magnitude| if negative { -magnitude } else { magnitude })
    }
}

impl<T: Wire> Letter<T> {
    /// The field that holds `code`. Encoding refuses an unknown code that is not a letter.
    pub fn new(code: T) -> Self {
        Self::with(Chars::new(&[to_raw(&code).unwrap_or(0) as u8]).unwrap_or_default())
    }

    /// The code, unless the field is empty. A lower-case letter counts as its capital.
    #[inline]
    pub fn value(&self) -> Option<T> {
        Self::parse(self.chars.as_bytes()).and_then(from_raw)
    }

    #[inline(always)]
    fn parse(text: &[u8]) -> Option<i64> {
        let [letter] = text else { return None };
        letter.is_ascii_alphabetic().then_some(letter.to_ascii_uppercase().into())
    }
}

/// The items of `Format` for a type with `new(T)`, `value` and `parse`.
macro_rules! shown_as_inner {
    () => {
        const NAME: &'static str = T::TYPE.name;
        const KIND: Kind = T::TYPE.kind;

        fn accepts(text: &[u8]) -> bool {
            text.is_empty() || Self::parse(text).and_then(from_raw::<T>).is_some()
        }

        fn show(&self, _: &mut Scratch) -> Value<'_> {
            show::<T>(Self::parse(self.chars.as_bytes()))
        }

        fn reformatted(&self) -> Option<Self> {
            self.value().map(Self::new)
        }

        fn from_source(source: &mut dyn Source) -> Result<Self, Failed> {
            T::build(source).map(Self::new)
        }
    };
}

impl<T: Wire, const WIDTH: usize, const RADIX: u32> Format for Integer<T, WIDTH, RADIX> {
    const RULE: &'static str = match RADIX {
        16 => "expected a hex number that fits the field's type, or nothing",
        _ => "expected a whole number that fits the field's type, or nothing",
    };

    shown_as_inner!();

    #[inline(always)]
    fn if_usual(rest: &[u8]) -> Option<Taken<Self>> {
        let (word, len) = short_integer::<4>(rest)?;
        let is_decimal = RADIX == 10 || len == 1;
        let fits = len <= Self::SAFE_DIGITS || is_decimal && from_raw::<T>(word.number(len).into()).is_some();
        Chars::from_word(word, len).filter(|_| fits).map(|taken| taken.map(Self::with))
    }
}

impl<T: Wire> Format for Letter<T> {
    const RULE: &'static str = "expected one letter, or nothing";

    shown_as_inner!();

    #[inline(always)]
    fn if_usual(rest: &[u8]) -> Option<Taken<Self>> {
        let ([letter @ b'A'..=b'Z'] | [letter @ b'A'..=b'Z', b',', ..]) = *rest else { return None };
        from_raw::<T>(letter.into())
            .and(Chars::new(&[letter]).ok())
            .map(|chars| Taken { value: Self::with(chars), len: 1 })
    }
}
