//! The writer's part in bit layouts. Big-endian fills each byte from its most significant bit.

use core::hint::cold_path;

use super::bit_reader::{MAX_SHIFTED_LEN, NOT_ON_A_BYTE, ONE_LOAD, TOO_LONG_TO_SHIFT, items_in_a_word};
use super::{Endian, Failed, Reader, Size, Writer, copy};
use crate::__private::part::bytes_for;

/// The last 64 bits of output. They are stored in the eight bytes that end with them, so no later byte is touched.
#[derive(Clone, Copy)]
struct Latest {
    /// The newest are at the low end if big-endian, and otherwise at the high end.
    bits: u64,
    /// The bytes of output that have any bits.
    len: usize,
    /// The bits that are still free in the last of those.
    spare: u32,
    endian: Endian,
}

impl Latest {
    #[inline(always)]
    fn load(output: &Writer<'_>, endian: Endian) -> Option<Self> {
        let len = output.position.wrapping_add((output.bit != 0).into());
        let written = output.buffer.get(..len)?;
        let word = written.last_chunk().copied().unwrap_or_else(|| after_zeros(written));
        let spare = u32::from(output.bit).wrapping_neg() % 8;
        let bits = match endian {
            Endian::Big => u64::from_be_bytes(word) >> spare,
            Endian::Little => u64::from_le_bytes(word) << spare,
        };
        Some(Self { bits, len, spare, endian })
    }

    /// Adds from 1 to 56 bits. That is also the most that may be added between two stores.
    #[inline(always)]
    fn push(&mut self, bits: u64, width: u32) {
        self.bits = match self.endian {
            Endian::Big => self.bits << width | bits,
            Endian::Little => self.bits >> width | bits << (64 - width),
        };
        self.len = self.len.wrapping_add(width as usize / 8 + usize::from(width % 8 > self.spare));
        self.spare = self.spare.wrapping_sub(width % 8) % 8;
    }

    /// `None` if there is no room.
    #[inline(always)]
    fn store(self, buffer: &mut [u8]) -> Option<()> {
        let word = match self.endian {
            Endian::Big => (self.bits << self.spare).to_be_bytes(),
            Endian::Little => (self.bits >> self.spare).to_le_bytes(),
        };
        let written = buffer.get_mut(..self.len)?;
        match written.last_chunk_mut() {
            Some(last) => *last = word,
            None => end_with(written, word),
        }
        Some(())
    }

    /// Adds and stores `width` bits for each item, several items to a store.
    #[inline(always)]
    fn append<T>(
        mut self,
        buffer: &mut [u8],
        items: &[T],
        width: u32,
        pattern: impl Fn(&T) -> Option<u64>,
    ) -> Option<Self> {
        let mut groups = items.chunks_exact(items_in_a_word(width) as usize);
        for group in &mut groups {
            let mut bits = 0;
            for (index, item) in group.iter().enumerate() {
                bits = match self.endian {
                    Endian::Big => bits << width | pattern(item)?,
                    Endian::Little => bits | pattern(item)? << (index as u32 * width),
                };
            }
            self.push(bits, items_in_a_word(width) * width);
            self.store(buffer)?;
        }
        for item in groups.remainder() {
            self.push(pattern(item)?, width);
        }
        self.store(buffer)?;
        Some(self)
    }
}

#[cold]
#[inline(never)]
fn after_zeros(bytes: &[u8]) -> [u8; 8] {
    let mut word = [0; 8];
    word.iter_mut().rev().zip(bytes.iter().rev()).for_each(|(to, from)| *to = *from);
    word
}

#[cold]
#[inline(never)]
fn end_with(bytes: &mut [u8], word: [u8; 8]) {
    bytes.iter_mut().rev().zip(word.iter().rev()).for_each(|(to, from)| *to = *from);
}

/// For generated code.
#[doc(hidden)]
impl Writer<'_> {
    #[inline(always)]
    pub fn bit_position(&self) -> usize {
        self.position.wrapping_mul(8).wrapping_add(self.bit.into())
    }

    #[inline(always)]
    pub fn require_byte_edge(&mut self) -> Result<(), Failed> {
        if self.bit == 0 { Ok(()) } else { Err(self.fail(NOT_ON_A_BYTE)) }
    }

    /// Writes a value of up to 64 bits, which has no bit set above `width`.
    #[cfg_attr(not(any(debug_assertions, target_os = "none")), inline(always))]
    pub fn put_bits(&mut self, value: u64, width: u32, endian: Endian) -> Result<(), Failed> {
        if width <= ONE_LOAD {
            return self.put_narrow(value, width, endian);
        }
        let rest = width - 32;
        let (first, second) = match endian {
            Endian::Big => (value.wrapping_shr(rest), value & !u64::MAX.wrapping_shl(rest)),
            Endian::Little => (value & 0xffff_ffff, value >> 32),
        };
        self.put_narrow(first, 32, endian)?;
        self.put_narrow(second, rest, endian)
    }

    #[cfg_attr(not(any(debug_assertions, target_os = "none")), inline(always))]
    fn put_narrow(&mut self, value: u64, width: u32, endian: Endian) -> Result<(), Failed> {
        let start = u32::from(self.bit & 7);
        let end = start + width.min(ONE_LOAD);
        let position = self.position;
        let size = self.buffer.len();
        let touched = bytes_for(end as usize);
        let Some(bytes) = self.buffer.get_mut(position..).and_then(|room| room.get_mut(..touched)) else {
            return Err(self.report.full(position, touched, size, None, 0));
        };
        let begun = if start == 0 { 0 } else { u64::from(bytes.first().copied().unwrap_or(0)) };
        let word = match endian {
            Endian::Big => (begun << 56 | value << 1 << (63 - end)).to_be_bytes(),
            Endian::Little => (begun | value << start).to_le_bytes(),
        };
        // Two copies of a constant size each, where one of a varying size would be a call.
        let least = width.min(ONE_LOAD) as usize / 8;
        copy(bytes.get_mut(..least).unwrap_or_default(), &word);
        for index in [least, least + 1] {
            if let (Some(to), Some(from)) = (bytes.get_mut(index), word.get(index)) {
                *to = *from;
            }
        }
        self.position = position.wrapping_add(end as usize / 8);
        self.bit = (end % 8) as u8;
        Ok(())
    }

    /// Writes `width` bits, 32 at most, for each item. If there is no room or an item has no `pattern`, it says `false`
    /// and has not moved.
    #[inline(always)]
    pub(crate) fn put_each<T>(
        &mut self,
        items: &[T],
        width: u32,
        endian: Endian,
        pattern: impl Fn(&T) -> Option<u64>,
    ) -> bool {
        let Some(before) = Latest::load(self, endian) else { return false };
        let Some(after) = before.append(self.buffer, items, width, pattern) else {
            cold_path();
            // The byte that was begun may have gained bits.
            before.store(self.buffer);
            return false;
        };
        self.position = after.len.wrapping_sub((after.spare != 0).into());
        self.bit = (after.spare.wrapping_neg() % 8) as u8;
        true
    }

    /// Fills in bits that were written as zeros at the bit position `start`.
    pub fn fill_bits(&mut self, start: usize, value: u64, width: u32, endian: Endian) {
        for offset in 0..width {
            let position = start.wrapping_add(offset as usize);
            let (from, to) = match endian {
                Endian::Big => (width - 1 - offset, 7 - position % 8),
                Endian::Little => (offset, position % 8),
            };
            if let Some(byte) = self.buffer.get_mut(position / 8) {
                *byte |= (value.wrapping_shr(from) as u8 & 1) << to;
            }
        }
    }

    /// Whether `read` says `true` of what has been written from the bit position `start`.
    #[inline(always)]
    pub fn reads_as(&self, start: usize, read: impl FnOnce(&mut Reader<'_>) -> Result<bool, Failed>) -> bool {
        let end = self.position.wrapping_add((self.bit != 0).into());
        Reader::quietly(self.between(start / 8, end), |input| {
            input.bit = (start % 8) as u8;
            read(input).unwrap_or(false)
        })
    }

    /// Writes a bit layout from within a byte layout.
    #[inline(always)]
    pub fn whole_bytes(&mut self, write: impl FnOnce(&mut Self) -> Result<(), Failed>) -> Result<(), Failed> {
        write(self)?;
        self.require_byte_edge()
    }

    /// Writes a byte layout of `size` bytes from within a bit layout: on a byte edge, and then shifted into place.
    #[inline]
    pub fn as_bytes(
        &mut self,
        size: Size,
        endian: Endian,
        write: impl FnOnce(&mut Self) -> Result<(), Failed>,
    ) -> Result<(), Failed> {
        let start = self.position;
        let bit = core::mem::take(&mut self.bit);
        let begun = self.buffer.get(start).copied().unwrap_or(0);
        // The inner reader sees whole bytes only.
        self.following &= !7;
        let seen_after = if size.is_open_ended() { self.following / 8 } else { 0 };
        self.whole_bytes(write)?;
        if bit == 0 {
            return Ok(());
        }
        if self.position.wrapping_sub(start).saturating_add(seen_after) > MAX_SHIFTED_LEN {
            return Err(self.fail_at(start, TOO_LONG_TO_SHIFT));
        }
        self.shift_from(start, begun, bit, endian)
    }

    fn shift_from(&mut self, start: usize, begun: u8, bit: u8, endian: Endian) -> Result<(), Failed> {
        let end = self.position;
        self.put(&[0])?;
        let mut carried = begun;
        for byte in self.buffer.get_mut(start..self.position).unwrap_or_default() {
            let [here, next] = match endian {
                Endian::Big => (u16::from(*byte) << 8 >> (bit & 7)).to_be_bytes(),
                Endian::Little => (u16::from(*byte) << (bit & 7)).to_le_bytes(),
            };
            *byte = carried | here;
            carried = next;
        }
        self.position = end;
        self.bit = bit;
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The reader shifts all that is left, since a value that runs to the end may look at it.
    #[test]
    fn the_bytes_after_a_shifted_value_that_runs_to_the_end_count_toward_its_limit() {
        let write = |bytes_after: usize| {
            let written = Writer::run(&mut [0; 1100], |output| {
                output.put_bits(0, 4, Endian::Big)?;
                output.set_following(8 * bytes_after);
                output.as_bytes(Size::between(0, 2000).open_ended(), Endian::Big, |output| output.put(&[0; 1022]))
            });
            written.err().map(|error| error.kind())
        };
        assert_eq!([2, 3].map(write), [None, Some(TOO_LONG_TO_SHIFT)]);
    }
}
