//! The reader's part in bit layouts. Big-endian takes each byte from its most significant bit.

use super::report::shortage;
use super::{Endian, Failed, Reader, Size};
use crate::__private::part::bytes_for;
use crate::ErrorKind;

/// The most bytes of a byte layout that can start in the middle of a byte, since they are read from a shifted copy.
pub(super) const MAX_SHIFTED_LEN: usize = 1024;
pub(super) const TOO_LONG_TO_SHIFT: ErrorKind =
    ErrorKind::Invalid("bytes that start in the middle of a byte are limited to 1024");
pub(super) const NOT_ON_A_BYTE: ErrorKind =
    ErrorKind::Invalid("the bits before this point do not fill whole bytes; the layout needs an `align` field");

/// The widest field that one 64-bit load holds, wherever in a byte it starts.
pub(super) const ONE_LOAD: u32 = 56;

/// How many items of a list to load or store together. More would add code and save little.
#[inline(always)]
pub(crate) const fn items_in_a_word(width: u32) -> u32 {
    match width {
        ..=1 => 8,
        2..=14 => 4,
        15..=18 => 3,
        19..=28 => 2,
        _ => 1,
    }
}

/// The `width` bits of `word` that follow its first `start`.
#[inline(always)]
fn extract(word: [u8; 8], start: u32, width: u32, endian: Endian) -> u64 {
    match endian {
        // In two steps, because a width of 0 would shift by 64.
        Endian::Big => (u64::from_be_bytes(word) << start >> 1).wrapping_shr(63_u32.wrapping_sub(width)),
        Endian::Little => u64::from_le_bytes(word) >> start & !u64::MAX.wrapping_shl(width),
    }
}

#[inline(never)]
fn padded(bytes: &[u8]) -> [u8; 8] {
    // Two loads that overlap, since a copy of a varying size is a call, and stalls the load that follows it.
    let word = match (bytes.first_chunk(), bytes.last_chunk()) {
        (Some(&first), Some(&last)) => {
            let shift = (bytes.len() as u32).wrapping_sub(4).wrapping_mul(8);
            u64::from(u32::from_le_bytes(first)) | u64::from(u32::from_le_bytes(last)).wrapping_shl(shift)
        }
        _ => bytes.iter().rfold(0, |word, &byte| word << 8 | u64::from(byte)),
    };
    word.to_le_bytes()
}

/// For generated code.
#[doc(hidden)]
impl Reader<'_> {
    #[inline(always)]
    pub fn bit_position(&self) -> usize {
        self.position().wrapping_mul(8).wrapping_add(self.bit.into())
    }

    #[inline(always)]
    pub fn remaining_bits(&self) -> usize {
        self.rest.len().saturating_mul(8).saturating_sub(self.bit.into())
    }

    #[inline(always)]
    pub fn require_byte_edge(&mut self) -> Result<(), Failed> {
        if self.bit == 0 { Ok(()) } else { Err(self.fail(NOT_ON_A_BYTE)) }
    }

    /// Takes up to 64 bits.
    #[cfg_attr(not(any(debug_assertions, target_os = "none")), inline(always))]
    pub fn take_bits(&mut self, width: u32, endian: Endian) -> Result<u64, Failed> {
        if width <= ONE_LOAD {
            return self.take_narrow(width, endian);
        }
        let first = self.take_narrow(32, endian)?;
        let second = self.take_narrow(width - 32, endian)?;
        Ok(match endian {
            Endian::Big => first.wrapping_shl(width - 32) | second,
            Endian::Little => second << 32 | first,
        })
    }

    #[cfg_attr(not(any(debug_assertions, target_os = "none")), inline(always))]
    fn take_narrow(&mut self, width: u32, endian: Endian) -> Result<u64, Failed> {
        let start = u32::from(self.bit & 7);
        let end = start + width.min(ONE_LOAD);
        let word = match self.rest.first_chunk() {
            Some(word) => *word,
            None if bytes_for(end as usize) <= self.rest.len() => self.last_word(),
            None => return Err(self.fail(shortage(bytes_for(end as usize), self.rest.len(), self.sealed))),
        };
        self.rest = self.rest.get(end as usize / 8..).unwrap_or(self.rest);
        self.bit = (end % 8) as u8;
        Ok(extract(word, start, width, endian))
    }

    /// Up to 56 bits that start `offset` bits from here, unless they are within eight bytes of the end.
    #[inline(always)]
    pub(crate) fn peek_bits(&self, offset: usize, width: u32, endian: Endian) -> Option<u64> {
        let start = offset.wrapping_add(self.bit.into());
        let word = self.rest.get(start / 8..start / 8 + 8)?.first_chunk()?;
        Some(extract(*word, start as u32 % 8, width, endian))
    }

    /// Moves past bits that `peek_bits` has given.
    #[inline(always)]
    pub(crate) fn skip_bits(&mut self, count: usize) {
        let end = count.wrapping_add(self.bit.into());
        self.rest = self.rest.get(end / 8..).unwrap_or(self.rest);
        self.bit = (end % 8) as u8;
    }

    /// The fewer than eight bytes that are left, and then any.
    #[inline(always)]
    fn last_word(&self) -> [u8; 8] {
        // Loading from further back spares a call, around which every field that has been read would be spilled.
        let end = self.position().wrapping_add(self.rest.len());
        match self.all.get(end.wrapping_sub(8)..end).and_then(<[u8]>::first_chunk) {
            Some(&word) if cfg!(not(target_os = "none")) => u64::from_le_bytes(word)
                .wrapping_shr((self.rest.len() as u32).wrapping_mul(8).wrapping_neg())
                .to_le_bytes(),
            _ => padded(self.rest),
        }
    }

    /// Reads a value, and keeps what it took only if `read` says `true`.
    #[inline(always)]
    pub fn take_if(&mut self, read: impl FnOnce(&mut Self) -> Result<bool, Failed>) -> Result<bool, Failed> {
        let rest = self.rest;
        let bit = self.bit;
        let is_taken = read(self)?;
        if !is_taken {
            self.rest = rest;
            self.bit = bit;
        }
        Ok(is_taken)
    }

    /// Reads a bit layout from within a byte layout.
    #[inline(always)]
    pub fn whole_bytes<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T, Failed>) -> Result<T, Failed> {
        let value = read(self)?;
        self.require_byte_edge()?;
        Ok(value)
    }

    /// Reads a byte layout of `size` bytes from within a bit layout.
    #[inline]
    pub fn as_bytes<T>(
        &mut self,
        size: Size,
        endian: Endian,
        read: impl FnOnce(&mut Reader<'_>) -> Result<T, Failed>,
    ) -> Result<T, Failed> {
        const SHORT: usize = 16;
        let (mut short, mut long);
        let bytes = match size.max() {
            _ if self.bit == 0 => self.rest,
            Some(max) if max < SHORT && !size.is_open_ended() => {
                short = [0; SHORT];
                self.shifted(&mut short, endian)
            }
            _ if size.is_open_ended() && self.remaining_bits() / 8 > MAX_SHIFTED_LEN => {
                return Err(self.fail(TOO_LONG_TO_SHIFT));
            }
            _ => {
                // One more, so that a value at the limit sees whether anything follows it.
                long = [0; MAX_SHIFTED_LEN + 1];
                self.shifted(&mut long, endian)
            }
        };
        let start = self.position();
        let sealed = self.sealed || bytes.len() < self.remaining_bits() / 8;
        let mut inner = Reader { all: bytes, rest: bytes, bit: 0, sealed, report: self.report, ..*self };
        let Ok(value) = inner.whole_bytes(read) else { return Err(self.report.shift(start)) };
        let taken = inner.position();
        if self.bit != 0 && taken > MAX_SHIFTED_LEN {
            return Err(self.fail(TOO_LONG_TO_SHIFT));
        }
        self.rest = self.rest.get(taken..).unwrap_or(self.rest);
        Ok(value)
    }

    /// As many of the next bytes as fit `scratch`, moved onto byte edges.
    fn shifted<'s>(&self, scratch: &'s mut [u8], endian: Endian) -> &'s [u8] {
        let seconds = self.rest.get(1..).unwrap_or_default();
        for (byte, (&first, &second)) in scratch.iter_mut().zip(self.rest.iter().zip(seconds)) {
            *byte = match endian {
                Endian::Big => (u16::from_be_bytes([first, second]) << (self.bit & 7) >> 8) as u8,
                Endian::Little => (u16::from_le_bytes([first, second]) >> (self.bit & 7)) as u8,
            };
        }
        scratch.get(..seconds.len()).unwrap_or(scratch)
    }
}
