//! A few characters, stored in place.

use gnss_core::ErrorKind;

use crate::word::{self, Word};

/// What was made of a field, and how many characters it took.
pub(super) struct Taken<T> {
    pub value: T,
    pub len: usize,
}

impl<T> Taken<T> {
    #[inline(always)]
    pub(super) fn map<U>(self, wrap: impl FnOnce(T) -> U) -> Taken<U> {
        Taken { value: wrap(self.value), len: self.len }
    }
}

/// Fewer than `N` characters, where `N` is at most 256. Unlike `Bytes`, it is `Copy`.
///
/// The last byte is their count, and the unused ones stay zero. In one array, they are copied in whole words; a count
/// in a field of its own makes for odd pieces, which stall the processor.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Chars<const N: usize> {
    bytes: [u8; N],
}

impl<const N: usize> Default for Chars<N> {
    #[inline(always)]
    fn default() -> Self {
        Self { bytes: [0; N] }
    }
}

impl<const N: usize> Chars<N> {
    #[inline]
    pub(super) fn new(text: &[u8]) -> Result<Self, ErrorKind> {
        if text.len() >= N {
            return Err(ErrorKind::Length { found: text.len(), min: 0, max: N - 1 });
        }
        let mut chars = Self::counting(text.len());
        // `copy_from_slice` links a panic wherever it is not inlined.
        chars.bytes.iter_mut().zip(text).for_each(|(to, from)| *to = *from);
        Ok(chars)
    }

    /// Zeros and a count, written as a wide integer.
    #[inline(always)]
    fn counting(len: usize) -> Self {
        let mut chars = Self::default();
        if let Some(last) = chars.bytes.last_chunk_mut().filter(|_| N.is_multiple_of(word::LEN)) {
            *last = ((len as u64) << 56).to_le_bytes();
        } else if let Some(last) = chars.bytes.last_chunk_mut().filter(|_| N.is_multiple_of(4)) {
            *last = ((len as u32) << 24).to_le_bytes();
        } else if let Some(last) = chars.bytes.last_chunk_mut() {
            *last = ((len as u16) << 8).to_le_bytes();
        }
        chars
    }

    /// From a word of `len` characters and then zeros.
    #[inline(always)]
    pub(super) fn from_word(word: Word, len: usize) -> Option<Taken<Self>> {
        let mut chars = Self::counting(len);
        *chars.bytes.first_chunk_mut().filter(|_| N > word::LEN)? = word.bytes();
        Some(Taken { value: chars, len })
    }

    /// The word that starts at a place, if it ends before the count.
    #[inline(always)]
    pub(super) fn word_at(&self, place: usize) -> Option<Word> {
        self.bytes.get(place..N - 1)?.first_chunk().copied().map(Word::new)
    }

    /// The first `len` characters of `text`, if they are fewer than two words.
    #[inline(always)]
    pub(super) fn from_prefix(text: &[u8], len: usize) -> Option<Taken<Self>> {
        let (first, second) = match len.checked_sub(word::LEN) {
            None => (Word::of(text).prefix(len), Word::default()),
            Some(more @ ..word::LEN) => (Word::of(text), Word::of(text.get(word::LEN..)?).prefix(more)),
            Some(_) => return None,
        };
        let mut chars = Self::counting(len);
        let ([first_place, second_place, ..], _) = chars.bytes.get_mut(..N - 1)?.as_chunks_mut() else { return None };
        *first_place = first.bytes();
        *second_place = second.bytes();
        Some(Taken { value: chars, len })
    }

    #[inline(always)]
    pub(super) fn len(&self) -> usize {
        self.bytes.last().map_or(0, |&len| len.into())
    }

    #[inline(always)]
    pub(super) fn as_bytes(&self) -> &[u8] {
        self.bytes.get(..self.len()).unwrap_or_default()
    }

    /// Callers leave room for what they add.
    pub(super) fn push(&mut self, text: &[u8]) {
        let Some((len, places)) = self.bytes.split_last_mut() else { return };
        for &byte in text {
            if let Some(place) = places.get_mut(usize::from(*len)) {
                *place = byte;
                *len = len.saturating_add(1);
            }
        }
    }

    /// Adds a number, with zeros before it up to `width` digits. `RADIX` is 10 or 16.
    pub(super) fn push_digits<const RADIX: u32>(&mut self, mut value: u32, width: usize) {
        let mut digits = [b'0'; 10];
        let mut used = 0_usize;
        for digit in digits.iter_mut().rev() {
            if value == 0 && used >= width {
                break;
            }
            *digit = b"0123456789ABCDEF".get((value % RADIX) as usize).copied().unwrap_or(b'0');
            value /= RADIX;
            used = used.saturating_add(1);
        }
        self.push(digits.get(digits.len().saturating_sub(used)..).unwrap_or_default());
    }

    /// Adds a point and `places` digits, less the zeros at their end beyond the first `least`.
    pub(super) fn push_fraction(&mut self, mut fraction: u32, mut places: usize, least: usize) {
        while places > least && fraction.is_multiple_of(10) {
            fraction /= 10;
            places -= 1;
        }
        if places > 0 {
            self.push(b".");
            self.push_digits::<10>(fraction, places);
        }
    }
}
