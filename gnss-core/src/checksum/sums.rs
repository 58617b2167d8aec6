//! Checksums that add bytes up.

use core::marker::PhantomData;

use super::{Checksum, Endian, Seeded};

/// The sum of all bytes in a `T`, or in its lowest `BITS` bits: `Sum<u8>`, or `Sum<u16, 15>` for SiRF.
#[derive(Clone, Copy, Debug)]
pub struct Sum<T, const BITS: u32 = 32>(PhantomData<T>);

/// The two's complement of [`Sum`], also called a longitudinal redundancy check.
#[derive(Clone, Copy, Debug)]
pub struct NegatedSum<T>(PhantomData<T>);

/// The one's complement of [`Sum`].
#[derive(Clone, Copy, Debug)]
pub struct InvertedSum<T>(PhantomData<T>);

/// Implements both traits from an expression of the sum.
macro_rules! from_sum {
    ([$($parameters:tt)*] $algorithm:ty, $value:ty, $cancels:expr, |$sum:ident| $finish:expr) => {
        impl<$($parameters)*> Checksum for $algorithm {
            type Value = $value;

            const CANCELS: bool = $cancels;

            #[inline]
            fn compute(bytes: &[u8], endian: Endian) -> $value {
                Self::compute_seeded(bytes, &[], endian)
            }
        }

        impl<$($parameters)*> Seeded for $algorithm {
            #[inline]
            fn compute_seeded(bytes: &[u8], seed: &[u8], _: Endian) -> $value {
                let $sum = bytes.iter().chain(seed).fold(0, |sum: $value, &byte| sum.wrapping_add(byte.into()));
                $finish
            }
        }
    };
}

macro_rules! sums {
    ($($value:ty),*) => {$(
        from_sum!([const BITS: u32] Sum<$value, BITS>, $value, false, |sum| sum & const { mask(BITS) as $value });
        from_sum!([] NegatedSum<$value>, $value, <$value>::BITS == 8, |sum| sum.wrapping_neg());
        from_sum!([] InvertedSum<$value>, $value, false, |sum| !sum);
    )*};
}

sums!(u8, u16, u32);

const fn mask(bits: u32) -> u32 {
    assert!(bits >= 1 && bits <= 32, "a `Sum` has 1 to 32 bits");
    u32::MAX >> (32 - bits)
}

/// Fletcher-16: two sums of bytes modulo 255, with the second in the high half.
#[derive(Clone, Copy, Debug)]
pub struct Fletcher16;

impl Checksum for Fletcher16 {
    type Value = u16;

    fn compute(bytes: &[u8], _: Endian) -> u16 {
        let [first, second] = modular::<255, _>([0, 0], bytes, u32::from);
        (second << 8 | first) as u16
    }
}

/// Fletcher-32: two sums of 16-bit words modulo 65,535. An odd last byte is followed by a zero.
#[derive(Clone, Copy, Debug)]
pub struct Fletcher32;

impl Checksum for Fletcher32 {
    type Value = u32;

    fn compute(bytes: &[u8], endian: Endian) -> u32 {
        let word = |pair: [u8; 2]| match endian {
            Endian::Little => u32::from(u16::from_le_bytes(pair)),
            Endian::Big => u32::from(u16::from_be_bytes(pair)),
        };
        let (pairs, odd) = bytes.as_chunks();
        let sums = modular::<65_535, _>([0, 0], pairs, word);
        let [first, second] = modular::<65_535, _>(sums, odd, |byte| word([byte, 0]));
        second << 16 | first
    }
}

/// Adler-32, as in zlib.
#[derive(Clone, Copy, Debug)]
pub struct Adler32;

impl Checksum for Adler32 {
    type Value = u32;

    fn compute(bytes: &[u8], _: Endian) -> u32 {
        let [first, second] = modular::<65_521, _>([1, 0], bytes, u32::from);
        second << 16 | first
    }
}

/// Fletcher's two sums. It divides once for 256 items, which is too few for 16-bit values to overflow the sums.
#[inline]
fn modular<const MODULUS: u32, T: Copy>(mut sums: [u32; 2], mut items: &[T], value: impl Fn(T) -> u32) -> [u32; 2] {
    while !items.is_empty() {
        let batch;
        (batch, items) = items.split_at_checked(256).unwrap_or((items, &[]));
        let [first, second] = batch.iter().fold(sums, |[first, second], &item| {
            let first = first.wrapping_add(value(item));
            [first, second.wrapping_add(first)]
        });
        sums = [first % MODULUS, second % MODULUS];
    }
    sums
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn published_values() {
        assert_eq!(Fletcher16::compute(b"abcdefgh", Endian::Big), 0x0627);
        assert_eq!(Fletcher32::compute(b"abcde", Endian::Little), 0xf04f_c729);
        assert_eq!(Adler32::compute(b"Wikipedia", Endian::Big), 0x11e6_0398);
        // The Intel HEX record :0300300002337A1E.
        assert_eq!(NegatedSum::<u8>::compute(&[3, 0, 0x30, 0, 2, 0x33, 0x7a], Endian::Big), 0x1e);
        assert_eq!(InvertedSum::<u8>::compute(&[3, 0, 0x30, 0, 2, 0x33, 0x7a], Endian::Big), 0x1d);
    }

    #[test]
    fn long_input_does_not_overflow() {
        let ones = [0xff; 6000];
        assert_eq!(Sum::<u16, 15>::compute(&ones, Endian::Big), (6000 * 255 % 32_768_u32) as u16);
        assert_eq!(Sum::<u32>::compute(&ones, Endian::Big), 6000 * 255);
        assert_eq!(Fletcher32::compute(&ones, Endian::Big), 0);
        let second = (6000 + 255 * 6000 * 6001 / 2_u64) % 65_521;
        assert_eq!(u64::from(Adler32::compute(&ones, Endian::Big)), second << 16 | ((1 + 255 * 6000) % 65_521));
    }

    #[test]
    fn a_sum_keeps_from_one_to_all_of_its_bits() {
        assert_eq!([1, 15, 32].map(mask), [1, 0x7fff, 0xffff_ffff]);
    }
}
