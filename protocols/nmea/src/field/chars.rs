//! A few characters, stored in place.

use gnss_core::ErrorKind;

use crate::word::{self, Word};

/// Up to `N` characters, where `N` is below 256. Unlike `Bytes`, it is `Copy`. The unused bytes stay zero.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
#[repr(C)]
pub(super) struct Chars<const N: usize> {
    bytes: [u8; N],
    len: u8,
}

impl<const N: usize> Default for Chars<N> {
    #[inline(always)]
    fn default() -> Self {
        Self { len: 0, bytes: [0; N] }
    }
}

impl<const N: usize> Chars<N> {
    #[inline]
    pub(super) fn new(text: &[u8]) -> Result<Self, ErrorKind> {
        let mut chars = Self { len: text.len() as u8, ..Self::default() };
        let too_long = ErrorKind::Length { found: text.len(), min: 0, max: N };
        // `copy_from_slice` links a panic wherever it is not inlined.
        chars.bytes.get_mut(..text.len()).ok_or(too_long)?.iter_mut().zip(text).for_each(|(to, from)| *to = *from);
        Ok(chars)
    }

    /// The first `len` characters of `text`, copied by words, if they end within one of the whole words that fit.
    #[inline(always)]
    pub(super) fn from_prefix(text: &[u8], len: usize) -> Option<Self> {
        let mut chars = Self { len: len as u8, ..Self::default() };
        for (index, place) in chars.bytes.as_chunks_mut().0.iter_mut().enumerate() {
            let start = index * word::LEN;
            let word = Word::of(text.get(start..)?);
            if len < start + word::LEN {
                *place = word.prefix(len - start).bytes();
                return Some(chars);
            }
            *place = word.bytes();
        }
        None
    }

    #[inline(always)]
    pub(super) fn len(&self) -> usize {
        self.len.into()
    }

    #[inline(always)]
    pub(super) fn as_bytes(&self) -> &[u8] {
        self.bytes.get(..usize::from(self.len)).unwrap_or_default()
    }

    /// Callers leave room for what they add.
    pub(super) fn push(&mut self, text: &[u8]) {
        for &byte in text {
            if let Some(slot) = self.bytes.get_mut(usize::from(self.len)) {
                *slot = byte;
                self.len = self.len.saturating_add(1);
            }
        }
    }

    /// Adds a number, with zeros before it up to `width` digits. `RADIX` is 10 or 16.
    pub(super) fn push_digits<const RADIX: u32>(&mut self, mut value: u32, width: usize) {
        let (mut digits, mut used) = ([b'0'; 10], 0_usize);
        for digit in digits.iter_mut().rev() {
            if value == 0 && used >= width {
                break;
            }
            *digit = b"0123456789ABCDEF".get((value % RADIX) as usize).copied().unwrap_or(b'0');
            (value, used) = (value / RADIX, used.saturating_add(1));
        }
        self.push(digits.get(digits.len().saturating_sub(used)..).unwrap_or_default());
    }

    /// Adds a point and `places` digits, less the zeros at their end beyond the first `least`.
    pub(super) fn push_fraction(&mut self, mut fraction: u32, mut places: usize, least: usize) {
        while places > least && fraction.is_multiple_of(10) {
            (fraction, places) = (fraction / 10, places - 1);
        }
        if places > 0 {
            self.push(b".");
            self.push_digits::<10>(fraction, places);
        }
    }
}
