//! Reading and writing one number where the schema says that it is, in bytes that may not decode.

use gnss_core::schema::{ByteOrder, Coding, Type};

use crate::schema::fixed_bits;

/// The bits that a value takes, and their order.
#[derive(Clone, Copy, Debug)]
pub(super) struct BitSpan {
    /// In bits from the start of the bytes, in the order in which the wire has them.
    pub start: usize,
    pub bits: usize,
    pub order: ByteOrder,
}

impl BitSpan {
    /// The span of a number of type `ty` that starts at a bit of `bytes`, if its size is fixed or it is a varint.
    pub fn of(ty: &Type, bytes: &[u8], start: usize, order: ByteOrder) -> Option<Self> {
        if !is_varint(ty) {
            return Some(Self { start, bits: fixed_bits(ty)?, order });
        }
        let byte = |index: usize| Self { start: start + 8 * index, bits: 8, order }.raw(bytes);
        // A varint ends at its first byte whose top bit is clear.
        let last = (0..MAX_VARINT_LEN).find(|&index| byte(index).is_none_or(|byte| byte < 0x80))?;
        Some(Self { start, bits: 8 * (last + 1), order })
    }

    pub fn end(self) -> usize {
        self.start.saturating_add(self.bits)
    }

    pub fn is_whole_bytes(self) -> bool {
        self.start.is_multiple_of(8) && self.bits.is_multiple_of(8)
    }

    /// Its bits as an integer, unless there are over 64 or the bytes end first.
    pub fn raw(self, bytes: &[u8]) -> Option<u64> {
        let covering = bytes.get(self.start / 8..self.end().div_ceil(8)).filter(|_| self.bits <= 64)?;
        if self.is_whole_bytes() {
            return Some(load(covering, self.order));
        }
        Some(self.each_bit().map(|(byte, mask, shift)| u64::from(bytes[byte] & mask != 0) << shift).sum())
    }

    /// Writes the low bits of `raw`. The span must have a [`raw`](Self::raw) in these bytes.
    pub fn set(self, bytes: &mut [u8], raw: u64) {
        if self.is_whole_bytes() {
            return bytes[self.start / 8..self.end() / 8].copy_from_slice(&store(raw, self.bits / 8, self.order));
        }
        for (byte, mask, shift) in self.each_bit() {
            bytes[byte] = if raw >> shift & 1 == 1 { bytes[byte] | mask } else { bytes[byte] & !mask };
        }
    }

    /// The wire integer that its bits stand for in a number of type `ty`.
    pub fn integer(self, ty: &Type, bytes: &[u8]) -> Option<i128> {
        if is_varint(ty) {
            let byte = |index: usize| Self { start: self.start + 8 * index, bits: 8, ..self }.raw(bytes);
            // Seven bits a byte, the lowest first.
            let mut lowest_last = (0..self.bits / 8).rev();
            let value = lowest_last.try_fold(0, |value, index| Some(value << 7 | i128::from(byte(index)? & 0x7f)))?;
            return Some(if ty.coding() == Coding::Zigzag { (value >> 1) ^ -(value & 1) } else { value });
        }
        let raw = i128::from(self.raw(bytes)?);
        let sign_bit = (1 << self.bits) >> 1;
        match ty.coding() {
            Coding::SignMagnitude if raw & sign_bit != 0 => Some(sign_bit - raw),
            // In hex, BCD reads as its decimal digits.
            Coding::Bcd => format!("{raw:x}").parse().ok(),
            Coding::Binary if ty.is_signed() && raw & sign_bit != 0 => Some(raw - 2 * sign_bit),
            _ => Some(raw),
        }
    }

    /// For each bit: its byte, its mask there, and its place in the number.
    fn each_bit(self) -> impl Iterator<Item = (usize, u8, usize)> {
        (0..self.bits).map(move |index| {
            let at = self.start + index;
            match self.order {
                ByteOrder::Little | ByteOrder::LittleHighWordFirst => (at / 8, 1 << (at % 8), index),
                ByteOrder::Big | ByteOrder::BigLowWordFirst => (at / 8, 0x80 >> (at % 8), self.bits - 1 - index),
            }
        })
    }
}

/// Enough for 64 bits.
const MAX_VARINT_LEN: usize = 10;

fn is_varint(ty: &Type) -> bool {
    matches!(ty.coding(), Coding::Varint | Coding::Zigzag)
}

/// The integer in up to eight bytes.
fn load(bytes: &[u8], order: ByteOrder) -> u64 {
    let shifts = shifts(bytes.len().min(8), order);
    bytes.iter().zip(shifts).fold(0, |value, (&byte, shift)| value | u64::from(byte) << shift)
}

/// The low `len` bytes of an integer, up to eight.
fn store(value: u64, len: usize, order: ByteOrder) -> Vec<u8> {
    shifts(len.min(8), order).map(|shift| (value >> shift) as u8).collect()
}

/// Where each byte on the wire belongs in the integer.
fn shifts(len: usize, order: ByteOrder) -> impl Iterator<Item = usize> {
    // `index ^ 1` swaps the two bytes of each word.
    let in_words = len.is_multiple_of(2);
    (0..len).map(move |index| match order {
        ByteOrder::Little => 8 * index,
        ByteOrder::BigLowWordFirst if in_words => 8 * (index ^ 1),
        ByteOrder::LittleHighWordFirst if in_words => 8 * (len - 1 - (index ^ 1)),
        ByteOrder::LittleHighWordFirst => 8 * index,
        ByteOrder::Big | ByteOrder::BigLowWordFirst => 8 * (len - 1 - index),
    })
}
