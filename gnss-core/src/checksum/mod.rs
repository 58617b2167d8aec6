//! Checksums for `#[frame(checksum = ...)]`. [`crc!`] declares any CRC that is not here.

#[doc(hidden)]
#[path = "crc/mod.rs"]
pub mod __crc_engine;
#[cfg(all(feature = "std", target_arch = "x86_64"))]
mod carryless;
mod crc16;
mod fletcher8;
mod sums;

/// The parameters of every catalogued CRC, for [`crc!`].
pub use crc_catalog as catalog;
pub use fletcher8::Fletcher8;
pub use sums::{Adler32, Fletcher16, Fletcher32, InvertedSum, NegatedSum, Sum};

#[doc(inline)]
pub use crate::__crc as crc;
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

/// A checksum that can take a `seed`: bytes that both ends know, and that are not on the wire.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot take a `seed`",
    note = "CRCs, `Xor` and sums of bytes can; for another algorithm, implement `gnss_core::checksum::Seeded`"
)]
pub trait Seeded: Checksum {
    /// The checksum of `bytes` with `seed`. The algorithms here take the seed in after the bytes.
    fn compute_seeded(bytes: &[u8], seed: &[u8], endian: Endian) -> Self::Value;
}

crc! {
    /// CRC-16/MODBUS.
    pub struct Crc16Modbus: u16 = catalog::CRC_16_MODBUS;
    /// CRC-24Q, as in RTCM 3 and GPS navigation messages. Its field is an `Auto<u32>` with `wire = u24`.
    pub struct Crc24Q: u32 = catalog::CRC_24_LTE_A;
    /// The CRC-32 of Ethernet, zip and PNG.
    pub struct Crc32: u32 = catalog::CRC_32_ISO_HDLC;
}

/// CRC-16/XMODEM: polynomial `0x1021`, from 0.
#[derive(Clone, Copy, Debug)]
pub struct Crc16Xmodem;

impl Checksum for Crc16Xmodem {
    type Value = u16;

    #[inline]
    fn compute(bytes: &[u8], _: Endian) -> u16 {
        crc16::xmodem(bytes)
    }
}

impl Seeded for Crc16Xmodem {
    #[inline]
    fn compute_seeded(bytes: &[u8], seed: &[u8], endian: Endian) -> u16 {
        crc16::update(Self::compute(bytes, endian), seed)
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

impl Seeded for Crc16CcittFalse {
    #[inline]
    fn compute_seeded(bytes: &[u8], seed: &[u8], endian: Endian) -> u16 {
        crc16::update(Self::compute(bytes, endian), seed)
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

impl Seeded for Xor {
    #[inline]
    fn compute_seeded(bytes: &[u8], seed: &[u8], endian: Endian) -> u8 {
        Self::compute(bytes, endian) ^ Self::compute(seed, endian)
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

#[cfg(test)]
mod tests {
    use super::*;

    /// The check values of the catalogue of CRCs, and the exclusive or of `31` to `39`.
    #[test]
    fn a_seed_counts_as_the_last_bytes() {
        assert_eq!(Crc16Xmodem::compute_seeded(b"1234567", b"89", Endian::Big), 0x31c3);
        assert_eq!(Crc16CcittFalse::compute_seeded(b"1234567", b"89", Endian::Big), 0x29b1);
        assert_eq!(Xor::compute_seeded(b"12345678", b"9", Endian::Big), 0x31);
    }
}
