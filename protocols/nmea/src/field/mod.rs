//! The types of a sentence's fields.
//!
//! Each keeps its characters, so that it encodes as it came, and works out its value only when asked. On the wire each
//! takes the comma before it, so a sentence is a plain derived struct of them.

mod chars;
mod clock;
mod code;
mod decimal;
mod number;
mod text;

pub(crate) use clock::full_year;
pub use clock::{CalendarDate, Date, Time, TimeOfDay};
pub(crate) use code::labelled;
pub use code::{Hex, Integer, Letter};
use gnss_core::schema::{Field, Kind};
use gnss_core::wire::{Failed, Reader, Source, Value, Visitor, Wire, Writer};
use gnss_core::{Error, ErrorKind};
pub use number::{Latitude, Longitude, Measure, Number, Offset, Variation};
pub use text::{Remark, TextField};

use self::chars::{Chars, Taken};
use crate::word::{self, Word};

pub(crate) const TOO_FEW_FIELDS: &str = "the sentence has too few fields";

/// Room for text that a value is shown as.
type Scratch = Chars<32>;

/// What sets one type of field apart. `wire_field!` makes the rest from it.
trait Format: Wire + Default {
    /// Its name in the schema.
    const NAME: &'static str;
    /// What it is in a record.
    const KIND: Kind;
    /// Its characters when it holds nothing.
    const EMPTY: &'static [u8] = b"";
    /// The fields that it spans: two for a number and its letter.
    const SPAN: usize = if Self::EMPTY.is_empty() { 1 } else { 2 };
    /// What its characters must be.
    const RULE: &'static str;

    /// Whether these characters, without the leading comma, follow the rule.
    fn accepts(text: &[u8]) -> bool;

    /// Its characters at the start of `rest`, without the leading comma, unless the fields run out.
    fn delimit(rest: &[u8]) -> Option<&[u8]> {
        let mut commas = rest.iter().enumerate().filter(|(_, byte)| is_comma(byte)).map(|(at, _)| at);
        if Self::SPAN == 2 {
            commas.next()?;
        }
        rest.get(..commas.next().unwrap_or(rest.len()))
    }

    /// The field at the start of `rest`, delimited and checked in one quick pass, if it has the usual form. `None`
    /// leaves the judgement to `delimit` and `accepts`.
    #[inline(always)]
    fn if_usual(rest: &[u8]) -> Option<Taken<Self>> {
        let _ = rest;
        None
    }

    /// Whether stored records may hold `null` for these characters, though they have a value.
    fn may_be_stored_as_null(&self) -> bool {
        false
    }

    /// Its value in a record.
    fn show<'a>(&'a self, scratch: &'a mut Scratch) -> Value<'a>;

    /// The same value in the default formatting, which is what `from_source` makes of `show`.
    fn reformatted(&self) -> Option<Self>;

    /// Builds a value that is not empty.
    fn from_source(source: &mut dyn Source) -> Result<Self, Failed>;
}

/// Access to the characters.
trait Stored: Format {
    fn text(&self) -> &[u8];

    /// The field with these characters, if they fit and follow the rule.
    fn from_text(text: &[u8]) -> Result<Self, ErrorKind>;
}

/// An optional field that is there, with nothing in it.
pub(crate) fn empty<T: Default>() -> Option<T> {
    Some(T::default())
}

const fn invalid(rule: &'static str) -> Error {
    Error::new(ErrorKind::Invalid(rule), 0)
}

fn is_comma(byte: &u8) -> bool {
    *byte == b','
}

/// The number of fields in `text`, where each has a comma before it.
#[inline]
pub(crate) fn field_count(text: &[u8]) -> usize {
    if !word::IS_FAST {
        return text.iter().filter(|byte| is_comma(byte)).count();
    }
    let (words, rest) = text.as_chunks();
    let last = Word::of(rest).prefix(rest.len());
    words.iter().map(|bytes| Word::new(*bytes)).fold(last.find(b',').count(), |sum, word| sum + word.find(b',').count())
}

/// Takes nothing if it fails, so the reader then stands at the comma before the odd field.
#[cfg_attr(not(target_os = "none"), inline(always))]
fn read<T: Stored>(input: &mut Reader<'_>) -> Result<T, Failed> {
    if let [b',', rest @ ..] = input.peek()
        && word::IS_FAST
        && let Some(Taken { value, len }) = T::if_usual(rest)
    {
        input.take(1 + len)?;
        return Ok(value);
    }
    // With a place of its own for this result, the compiler keeps the usual one in registers.
    let mut unusual = T::default();
    read_any(input, &mut unusual).map(|()| unusual)
}

#[cold]
#[inline(never)]
fn read_any<T: Stored>(input: &mut Reader<'_>, value: &mut T) -> Result<(), Failed> {
    let Some(text) = input.peek().strip_prefix(b",").and_then(T::delimit) else {
        return Err(input.fail(ErrorKind::Invalid(TOO_FEW_FIELDS)));
    };
    *value = T::from_text(text).map_err(|kind| input.fail_at(input.position().saturating_add(1), kind))?;
    input.take(value.wire_len()).map(drop)
}

fn write<T: Stored>(value: &T, output: &mut Writer<'_>) -> Result<(), Failed> {
    output.put(b",")?;
    // Only an `Unknown` code can break the rule.
    if !T::accepts(value.text()) {
        return Err(output.fail(ErrorKind::Invalid(T::RULE)));
    }
    output.put(value.text())
}

fn visit<T: Stored, V: Visitor + ?Sized>(value: &T, field: &'static Field, visitor: &mut V) {
    visitor.value(field, value.show(&mut Scratch::default()), value.wire_len());
    if value.reformatted().unwrap_or_default().text() != value.text() {
        visitor.exact(value.text());
    }
}

fn build<T: Stored>(source: &mut dyn Source) -> Result<T, Failed> {
    let exact = source.exact().and_then(|text| T::from_text(text).ok());
    let is_unedited = |exact: &T| {
        source.agrees(exact.show(&mut Scratch::default())) || exact.may_be_stored_as_null() && source.is_empty()
    };
    match exact.filter(is_unedited) {
        Some(unedited) => Ok(unedited),
        None if source.is_empty() => Ok(T::default()),
        None => {
            let value = T::from_source(source)?;
            T::from_text(value.text()).map_err(|kind| source.refuse(kind))
        }
    }
}

/// Implements all that field types share, for a struct whose `chars` take `$size` bytes.
macro_rules! wire_field {
    ([$($generics:tt)*] $ty:ty, $size:expr $(, $marker:ident)?) => {
        impl<$($generics)*> $ty {
            /// The characters as on the wire, without the leading comma.
            pub fn as_str(&self) -> &str {
                str::from_utf8(self.chars.as_bytes()).unwrap_or_default()
            }

            #[inline(always)]
            const fn with(chars: super::Chars<{ $size }>) -> Self {
                Self { chars $(, $marker: core::marker::PhantomData)? }
            }
        }

        impl<$($generics)*> super::Stored for $ty {
            fn text(&self) -> &[u8] {
                self.chars.as_bytes()
            }

            fn from_text(text: &[u8]) -> Result<Self, gnss_core::ErrorKind> {
                let chars = super::Chars::new(text)?;
                if Self::accepts(text) { Ok(Self::with(chars)) } else { Err(gnss_core::ErrorKind::Invalid(Self::RULE)) }
            }
        }

        /// An empty field.
        impl<$($generics)*> Default for $ty {
            fn default() -> Self {
                Self::with(super::Chars::new(Self::EMPTY).unwrap_or_default())
            }
        }

        /// From the characters as on the wire, without the leading comma.
        impl<$($generics)*> core::str::FromStr for $ty {
            type Err = gnss_core::Error;

            fn from_str(text: &str) -> Result<Self, Self::Err> {
                super::Stored::from_text(text.as_bytes()).map_err(|kind| gnss_core::Error::new(kind, 0))
            }
        }

        impl<$($generics)*> core::fmt::Debug for $ty {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                write!(f, "\"{}\"", self.chars.as_bytes().escape_ascii())
            }
        }

        const _: () = {
            use gnss_core::schema::{Field, Type};
            use gnss_core::wire::{Failed, Order, Reader, Size, Source, Visitor, Wire, Writer};

            impl<$($generics)*> Wire for $ty {
                const SIZE: Size = Size::between(Self::SPAN, $size);
                const TYPE: &'static Type = &Type::new(Self::NAME, Self::SIZE, Self::KIND);

                #[cfg_attr(not(target_os = "none"), inline(always))]
                fn read<O: Order>(input: &mut Reader<'_>) -> Result<Self, Failed> {
                    super::read(input)
                }

                fn write<O: Order>(&self, output: &mut Writer<'_>) -> Result<(), Failed> {
                    super::write(self, output)
                }

                #[inline(always)]
                fn wire_len(&self) -> usize {
                    self.chars.len().saturating_add(1)
                }

                fn visit<V: Visitor + ?Sized>(&self, field: &'static Field, visitor: &mut V) {
                    super::visit(self, field, visitor);
                }

                fn build(source: &mut dyn Source) -> Result<Self, Failed> {
                    super::build(source)
                }
            }
        };

        /// As a string of the characters on the wire.
        #[cfg(feature = "serde")]
        impl<$($generics)*> serde::Serialize for $ty {
            fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                let text = gnss_core::Text::<{ $size - 1 }>::new(self.chars.as_bytes());
                text.unwrap_or_default().serialize(serializer)
            }
        }

        #[cfg(feature = "serde")]
        impl<'de, $($generics)*> serde::Deserialize<'de> for $ty {
            fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                let text = gnss_core::Text::<{ $size - 1 }>::deserialize(deserializer)?;
                super::Stored::from_text(text.as_bytes()).map_err(serde::de::Error::custom)
            }
        }
    };
}

use wire_field;

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Mode;

    #[track_caller]
    fn assert_usual<T: Stored>(fields: &[&str]) {
        for field in fields {
            let taken = T::if_usual(field.as_bytes()).unwrap_or_else(|| panic!("{field:?}"));
            assert_eq!((taken.value.text(), taken.len), (field.as_bytes(), field.len()));
        }
    }

    /// The other pass gives the same values, so only a benchmark would show that these had left the quick one.
    #[test]
    fn the_fields_that_receivers_send_take_the_quick_pass() {
        assert_usual::<Time>(&["", "123519", "123519.00"]);
        assert_usual::<Date>(&["", "230394"]);
        assert_usual::<Latitude>(&[",", "4807.038,N"]);
        assert_usual::<Longitude>(&["01131.0000001,E"]);
        assert_usual::<Variation>(&["3.1,W"]);
        assert_usual::<Number>(&["", "0.9", "12345.6789"]);
        assert_usual::<Measure<'M'>>(&[",M", "545.4,M", "-34.4,M"]);
        assert_usual::<Integer<u8>>(&["", "08", "255"]);
        assert_usual::<Hex<u8>>(&["1"]);
        assert_usual::<Letter<Mode>>(&["A"]);
    }
}
