//! Text in its four wire forms. Each keeps its wire bytes, so nothing is lost when they are not tidy UTF-8.

use core::fmt::{self, Write as _};

use super::{Bytes, over_capacity};
use crate::schema::{Field, Kind, Type};
use crate::wire::{Failed, Order, Reader, Size, Source, Value, Visitor, Wire, Writer, restore};
use crate::{Error, ErrorKind};

/// Up to `N` bytes of text, which end with the payload or by a count.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Text<const N: usize>(Bytes<N>);

/// Text in exactly `N` bytes, filled out with `PAD`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct FixedText<const N: usize, const PAD: u8 = 0>([u8; N]);

/// Text that ends with a NUL, in up to `N` bytes with it. If the payload ends first, it is still text.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct NulText<const N: usize>(Bytes<N>);

/// Up to `N` bytes of NUL-terminated parts, to the end of the payload. The last may lack its NUL.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct TextParts<const N: usize>(Bytes<N>);

fn before_nul(bytes: &[u8]) -> &[u8] {
    bytes.split(|&byte| byte == 0).next().unwrap_or_default()
}

fn without_nul(text: &[u8]) -> Result<&[u8], Error> {
    match before_nul(text).len() {
        len if len == text.len() => Ok(text),
        at => Err(Error::new(ErrorKind::Invalid("a NUL would end the text early"), at)),
    }
}

impl<const N: usize> Text<N> {
    /// Text from any bytes that fit.
    pub fn new(text: impl AsRef<[u8]>) -> Result<Self, Error> {
        Bytes::try_from(text.as_ref()).map(Self)
    }

    /// The text.
    #[inline]
    pub fn as_bytes(&self) -> &[u8] {
        &self.0
    }

    #[inline]
    fn take(input: &mut Reader<'_>) -> Result<Self, Failed> {
        Bytes::take(input, input.remaining()).map(Self)
    }

    fn is_tidy(&self) -> bool {
        true
    }

    fn runs_to_the_end(&self) -> bool {
        true
    }
}

impl<const N: usize, const PAD: u8> FixedText<N, PAD> {
    /// Text from any bytes that fit, padded.
    pub fn new(text: impl AsRef<[u8]>) -> Result<Self, Error> {
        let text = if PAD == 0 { without_nul(text.as_ref())? } else { text.as_ref() };
        let mut padded = Self::default();
        crate::wire::copy(padded.0.get_mut(..text.len()).ok_or(over_capacity(text.len(), N))?, text);
        Ok(padded)
    }

    /// The text: up to the first NUL, or without the padding at its end.
    pub fn as_bytes(&self) -> &[u8] {
        if PAD == 0 {
            return before_nul(&self.0);
        }
        let len = self.0.iter().rposition(|&byte| byte != PAD).map_or(0, |last| last + 1);
        self.0.get(..len).unwrap_or_default()
    }

    #[inline]
    fn take(input: &mut Reader<'_>) -> Result<Self, Failed> {
        Ok(Self(input.take(N)?.first_chunk().copied().unwrap_or([PAD; N])))
    }

    fn is_tidy(&self) -> bool {
        self.0.iter().skip(self.as_bytes().len()).all(|&byte| byte == PAD)
    }

    fn runs_to_the_end(&self) -> bool {
        false
    }
}

impl<const N: usize, const PAD: u8> Default for FixedText<N, PAD> {
    fn default() -> Self {
        Self([PAD; N])
    }
}

impl<const N: usize> NulText<N> {
    /// Text from any bytes that hold no NUL and leave room for one.
    pub fn new(text: impl AsRef<[u8]>) -> Result<Self, Error> {
        TextParts::new([text]).map(|parts| Self(parts.0))
    }

    /// The text, without its NUL.
    pub fn as_bytes(&self) -> &[u8] {
        before_nul(&self.0)
    }

    #[inline]
    fn take(input: &mut Reader<'_>) -> Result<Self, Failed> {
        let with_nul = before_nul(input.peek()).len() + 1;
        // In a stream, the error must not depend on how much of a text that is too long has arrived.
        let len = if input.may_grow() { with_nul.min(N + 1) } else { with_nul.min(input.remaining()) };
        Bytes::take(input, len).map(Self)
    }

    fn is_tidy(&self) -> bool {
        self.0.last() == Some(&0)
    }

    fn runs_to_the_end(&self) -> bool {
        !self.is_tidy()
    }
}

impl<const N: usize> Default for NulText<N> {
    fn default() -> Self {
        Self::new("").unwrap_or(Self(Bytes::new()))
    }
}

impl<const N: usize> TextParts<N> {
    /// Joins parts that hold no NUL, ending each with one.
    pub fn new(parts: impl IntoIterator<Item = impl AsRef<[u8]>>) -> Result<Self, Error> {
        let mut bytes = Bytes::new();
        for part in parts {
            bytes.extend_from_slice(without_nul(part.as_ref())?)?;
            bytes.extend_from_slice(&[0])?;
        }
        Ok(Self(bytes))
    }

    /// Each part, without its NUL.
    pub fn iter(&self) -> impl Iterator<Item = &[u8]> {
        self.0.split_inclusive(|&byte| byte == 0).map(before_nul)
    }

    /// A part, if it is there and is UTF-8.
    pub fn get(&self, index: usize) -> Option<&str> {
        str::from_utf8(self.iter().nth(index)?).ok()
    }

    fn as_bytes(&self) -> &[u8] {
        &self.0
    }

    #[inline]
    fn take(input: &mut Reader<'_>) -> Result<Self, Failed> {
        Bytes::take(input, input.remaining()).map(Self)
    }

    fn is_tidy(&self) -> bool {
        self.0.last().is_none_or(|&last| last == 0)
    }

    fn runs_to_the_end(&self) -> bool {
        true
    }

    fn value(&self) -> Value<'_> {
        Value::TextParts(&self.0)
    }

    fn from_printed(parts: &[u8]) -> Result<Self, Error> {
        Bytes::try_from(parts).map(Self)
    }
}

macro_rules! one_piece {
    ([$($generics:tt)*] $ty:ty) => {
        impl<$($generics)*> $ty {
            /// The text, if it is UTF-8.
            pub fn as_str(&self) -> Option<&str> {
                str::from_utf8(self.as_bytes()).ok()
            }

            fn value(&self) -> Value<'_> {
                Value::Text { text: self.as_bytes(), wire: &self.0 }
            }

            fn from_printed(text: &[u8]) -> Result<Self, Error> {
                Self::new(text)
            }
        }

        impl<$($generics)*> core::str::FromStr for $ty {
            type Err = Error;

            fn from_str(text: &str) -> Result<Self, Error> {
                Self::new(text)
            }
        }

        /// Bytes that are not UTF-8 print as U+FFFD.
        impl<$($generics)*> fmt::Display for $ty {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                if let Some(text) = self.as_str() {
                    return f.pad(text);
                }
                self.as_bytes().utf8_chunks().try_for_each(|chunk| {
                    f.write_str(chunk.valid())?;
                    if chunk.invalid().is_empty() { Ok(()) } else { f.write_char(char::REPLACEMENT_CHARACTER) }
                })
            }
        }
    };
}

one_piece!([const N: usize] Text<N>);
one_piece!([const N: usize, const PAD: u8] FixedText<N, PAD>);
one_piece!([const N: usize] NulText<N>);

macro_rules! wire_text {
    ([$($generics:tt)*] $ty:ty, $name:literal, $kind:ident, $size:expr) => {
        impl<$($generics)*> $ty {
            /// The bytes as they are on the wire, with any padding and NULs.
            #[inline]
            pub fn wire_bytes(&self) -> &[u8] {
                &self.0
            }
        }

        impl<$($generics)*> Wire for $ty {
            const SIZE: Size = $size;
            const TYPE: &'static Type = &Type::new($name, Self::SIZE, Kind::$kind);

            #[inline]
            fn read<O: Order>(input: &mut Reader<'_>) -> Result<Self, Failed> {
                Self::take(input)
            }

            #[inline]
            fn write<O: Order>(&self, output: &mut Writer<'_>) -> Result<(), Failed> {
                output.require_end(if self.runs_to_the_end() { 8 } else { usize::MAX })?;
                output.put(&self.0)
            }

            #[inline]
            fn wire_len(&self) -> usize {
                self.0.len()
            }

            fn visit<V: Visitor + ?Sized>(&self, field: &'static Field, visitor: &mut V) {
                visitor.value(field, self.value(), self.0.len());
                if !self.is_tidy() || str::from_utf8(self.as_bytes()).is_err() {
                    visitor.exact(&self.0);
                }
            }

            fn build(source: &mut dyn Source) -> Result<Self, Failed> {
                match restore(source, Self::value) {
                    Some(text) => Ok(text),
                    None => Self::from_printed(source.bytes(Self::TYPE)?).map_err(|error| source.refuse(error.kind())),
                }
            }
        }

        impl<$($generics)*> fmt::Debug for $ty {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                write!(f, "\"{}\"", if self.is_tidy() { self.as_bytes() } else { &self.0 }.escape_ascii())
            }
        }

        /// A string where that restores the wire bytes, and otherwise those bytes.
        #[cfg(feature = "serde")]
        impl<$($generics)*> serde::Serialize for $ty {
            fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                match str::from_utf8(self.as_bytes()) {
                    Ok(text) if self.is_tidy() && serializer.is_human_readable() => serializer.serialize_str(text),
                    _ => serializer.serialize_bytes(&self.0),
                }
            }
        }

        #[cfg(feature = "serde")]
        impl<'de, $($generics)*> serde::Deserialize<'de> for $ty {
            fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                super::serde_text::deserialize::<D, Self, N>(deserializer, Self::from_printed)
            }
        }
    };
}

wire_text!([const N: usize] Text<N>, "Text", Text, Size::between(0, N).open_ended());
wire_text!([const N: usize, const PAD: u8] FixedText<N, PAD>, "FixedText", Text, Size::fixed(N));
wire_text!([const N: usize] NulText<N>, "NulText", Text, Size::between(0, N).peeking());
wire_text!([const N: usize] TextParts<N>, "TextParts", TextParts, Size::between(0, N).open_ended());
