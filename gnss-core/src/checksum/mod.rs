//! Checksums for `#[frame(checksum = ...)]`.

#[cfg(all(feature = "std", target_arch = "x86_64"))]
mod carryless;
mod crc16;

pub use crate::wire::Endian;

/// A checksum algorithm.
///
/// ```
/// use gnss_core::checksum::{Checksum, Endian};
///
/// struct ByteSum;
///
/// impl Checksum for ByteSum {
///     type Value = u8;
///
///     fn compute(bytes: &[u8], _: Endian) -> u8 {
///         bytes.iter().fold(0, |sum, byte| sum.wrapping_add(*byte))
///     }
/// }
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a checksum algorithm",
    note = "use one from `gnss_core::checksum`, or implement `Checksum` for it"
)]
pub trait Checksum {
    /// The unsigned integer in the field's `Auto<...>`.
    type Value;

    /// Whether bytes and their own checksum add nothing to the checksum of whatever holds them. A frame that was cut
    /// short then passes with a later frame as its data, so the scanner looks inside it.
    const CANCELS: bool = false;

    /// The checksum of `bytes`. `endian` is the frame's, for sums over words.
    fn compute(bytes: &[u8], endian: Endian) -> Self::Value;
}

/// CRC-16/XMODEM: polynomial `0x1021`, from 0.
#[derive(Clone, Copy, Debug)]
pub struct Crc16Xmodem;

impl Checksum for Crc16Xmodem {
    type Value = u16;

    #[inline]
    fn compute(bytes: &[u8], _: Endian) -> u16 {
        #[cfg(all(feature = "std", target_arch = "x86_64"))]
        if let Some(crc) = carryless::xmodem(bytes) {
            return crc;
        }
        crc16::update(0, bytes)
    }
}

/// CRC-16/CCITT-FALSE: polynomial `0x1021`, from `0xFFFF`.
#[derive(Clone, Copy, Debug)]
pub struct Crc16CcittFalse;

impl Checksum for Crc16CcittFalse {
    type Value = u16;

    #[inline]
    fn compute(bytes: &[u8], _: Endian) -> u16 {
        crc16::update(0xffff, bytes)
    }
}

/// The exclusive or of all bytes.
#[derive(Clone, Copy, Debug)]
pub struct Xor;

impl Checksum for Xor {
    type Value = u8;

    #[inline]
    fn compute(bytes: &[u8], _: Endian) -> u8 {
        bytes.iter().fold(0, |sum, byte| sum ^ byte)
    }
}

/// The sum of all 16-bit words, modulo 2¹⁶. An odd last byte is followed by a zero.
#[derive(Clone, Copy, Debug)]
pub struct WordSum;

impl Checksum for WordSum {
    type Value = u16;

    #[inline]
    fn compute(bytes: &[u8], endian: Endian) -> u16 {
        let word = |pair: [u8; 2]| match endian {
            Endian::Little => u16::from_le_bytes(pair),
            Endian::Big => u16::from_be_bytes(pair),
        };
        let (pairs, odd) = bytes.as_chunks();
        let last = odd.first().map_or(0, |&byte| word([byte, 0]));
        pairs.iter().fold(last, |sum, &pair| sum.wrapping_add(word(pair)))
    }
}

/// The two's complement of [`WordSum`], so that the words and their checksum add up to zero.
#[derive(Clone, Copy, Debug)]
pub struct NegatedWordSum;

impl Checksum for NegatedWordSum {
    type Value = u16;

    const CANCELS: bool = true;

    #[inline]
    fn compute(bytes: &[u8], endian: Endian) -> u16 {
        WordSum::compute(bytes, endian).wrapping_neg()
    }
}
