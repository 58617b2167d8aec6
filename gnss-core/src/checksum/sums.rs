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

/// Fletcher's two sums modulo 256, as in UBX. The sum of the bytes comes first on the wire, in either byte order.
#[derive(Clone, Copy, Debug)]
pub struct Fletcher8;

impl Checksum for Fletcher8 {
    type Value = u16;

    #[inline]
    fn compute(bytes: &[u8], endian: Endian) -> u16 {
        let sums = match bytes.len() {
            _ if cfg!(target_os = "none") => bytewise([0, 0], bytes),
            ..128 => in_words(bytes),
            _ => in_columns(bytes),
        };
        match endian {
            Endian::Little => u16::from_le_bytes(sums),
            Endian::Big => u16::from_be_bytes(sums),
        }
    }
}

#[inline]
fn bytewise(sums: [u8; 2], bytes: &[u8]) -> [u8; 2] {
    bytes.iter().fold(sums, |[first, second], &byte| {
        let first = first.wrapping_add(byte);
        [first, second.wrapping_add(first)]
    })
}

/// [`in_columns`] with 8 columns, spread over the 16-bit lanes of integers. A row costs more, but one multiplication adds
/// up the lanes at the end, so it is twice as fast on the short frames that most messages have.
fn in_words(bytes: &[u8]) -> [u8; 2] {
    const LOW_BYTES: u64 = 0x00ff_00ff_00ff_00ff;
    let Some(start) = bytes.first_chunk::<8>() else { return bytewise([0, 0], bytes) };
    let (head, rows) = bytes.as_rchunks::<8>();
    let head = u64::from_le_bytes(*start) << 8 << (56 - 8 * (head.len() % 8));
    let mut even = head & LOW_BYTES;
    let mut odd = head >> 8 & LOW_BYTES;
    let mut earlier_rows = 0;
    for row in rows.iter().map(|row| u64::from_le_bytes(*row)) {
        earlier_rows = (earlier_rows + even + odd) & LOW_BYTES;
        even = (even + (row & LOW_BYTES)) & LOW_BYTES;
        odd = (odd + (row >> 8 & LOW_BYTES)) & LOW_BYTES;
    }
    // The product's top lane is the sum of the lanes, each times its weight; the first lane's weight is written first.
    let weigh = |lanes: u64, weights: u64| (lanes.wrapping_mul(weights) >> 48) as u8;
    let within_rows = weigh(even, 0x0008_0006_0004_0002).wrapping_add(weigh(odd, 0x0007_0005_0003_0001));
    [weigh(even + odd, 0x0001_0001_0001_0001), within_rows.wrapping_add(weigh(earlier_rows, 0x0008_0008_0008_0008))]
}

/// Keeps both sums for each of 16 columns, which compiles to two vector additions a row.
fn in_columns(bytes: &[u8]) -> [u8; 2] {
    let Some(start) = bytes.first_chunk::<16>() else { return bytewise([0, 0], bytes) };
    // Leading zeros change nothing, so the odd bytes go first, as the end of a row of zeros.
    let (odd, rows) = bytes.as_rchunks::<16>();
    let mut columns = (u128::from_le_bytes(*start) << 8 << (120 - 8 * (odd.len() % 16))).to_le_bytes();
    let mut earlier_rows = [0_u8; 16];
    for row in rows {
        earlier_rows = core::array::from_fn(|column| earlier_rows[column].wrapping_add(columns[column]));
        columns = core::array::from_fn(|column| columns[column].wrapping_add(row[column]));
    }
    // The second sum counts a byte once for each place from it to the end: those in its row, and 16 for each later row.
    let [first, within_rows] = bytewise([0, 0], &columns);
    let across_rows = earlier_rows.iter().fold(0, |sum: u8, &column| sum.wrapping_add(column));
    [first, within_rows.wrapping_add(across_rows.wrapping_mul(16))]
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
    fn columns_agree_with_the_definition_at_every_length() {
        let mut random = fastrand::Rng::with_seed(7);
        let data: [u8; 600] = core::array::from_fn(|_| random.u8(..));
        for len in 0..data.len() {
            assert_eq!(in_columns(&data[..len]), bytewise([0, 0], &data[..len]), "{len}");
            assert_eq!(in_words(&data[..len]), bytewise([0, 0], &data[..len]), "{len}");
        }
    }

    #[test]
    fn published_values() {
        // UBX's poll of MON-VER is b5 62 0a 04 00 00 0e 34.
        assert_eq!(Fletcher8::compute(&[0x0a, 4, 0, 0], Endian::Little), 0x340e);
        assert_eq!(Fletcher8::compute(&[0x0a, 4, 0, 0], Endian::Big), 0x0e34);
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
}
