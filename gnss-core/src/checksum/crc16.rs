//! The CRC with polynomial `0x1021`. The `crc` crate ends short input a byte at a time, which is most of a frame's cost.

/// One byte with no table: the polynomial has so few terms that shifts do it.
const fn step(crc: u16, byte: u8) -> u16 {
    let top = (crc >> 8) ^ byte as u16;
    let top = top ^ (top >> 4);
    (crc << 8) ^ (top << 12) ^ (top << 5) ^ top
}

/// The CRC from a start of 0.
#[inline]
pub(super) fn xmodem(bytes: &[u8]) -> u16 {
    // A vector load of bytes that an encoder has just stored one by one has to wait for them. A load of one byte does not.
    if bytes.len() < TABLE_COUNT && cfg!(not(target_os = "none")) {
        return short(bytes);
    }
    #[cfg(all(feature = "std", target_arch = "x86_64"))]
    if let Some(crc) = super::carryless::xmodem(bytes) {
        return crc;
    }
    update(0, bytes)
}

#[inline]
pub(super) fn update(crc: u16, bytes: &[u8]) -> u16 {
    #[cfg(all(feature = "std", target_arch = "x86_64"))]
    if let Some(folded) = fold(crc, bytes) {
        return block(0, &folded);
    }
    // On bare metal, 16 KiB of tables would be half the flash that a protocol takes.
    if cfg!(target_os = "none") { bytewise(crc, bytes) } else { sliced(crc, bytes) }
}

/// Shortens a long input to 16 bytes with the same CRC.
#[cfg(all(feature = "std", target_arch = "x86_64"))]
#[inline]
fn fold(crc: u16, bytes: &[u8]) -> Option<[u8; 16]> {
    use super::__crc_engine::Parameters;
    use super::__crc_engine::folding::Factors;

    static FACTORS: Factors = Factors::new(Parameters::new(16, 0x1021, 0, false, false, 0));
    (bytes.len() >= 64).then(|| FACTORS.fold(crc.swap_bytes().into(), bytes))?
}

fn bytewise(crc: u16, bytes: &[u8]) -> u16 {
    bytes.iter().fold(crc, |crc, &byte| step(crc, byte))
}

const TABLE_COUNT: usize = 32;

/// `TABLES[n][byte]` is the CRC of `byte` followed by `n` zeros.
static TABLES: [[u16; 256]; TABLE_COUNT] = {
    let mut tables = [[0; 256]; TABLE_COUNT];
    let mut byte = 0;
    while byte < 256 {
        let mut crc = step(0, byte as u8);
        let mut zeros = 0;
        while zeros < TABLE_COUNT {
            tables[zeros][byte] = crc;
            crc = step(crc, 0);
            zeros += 1;
        }
        byte += 1;
    }
    tables
};

/// The CRC from a start of 0 of fewer bytes than there are tables. No look-up waits for another.
fn short(bytes: &[u8]) -> u16 {
    /// The share of `N` bytes, if that bit is set in the length. The lower bits count the bytes after them.
    #[inline(always)]
    fn part<const N: usize>(bytes: &[u8]) -> u16 {
        if bytes.len() & N == 0 {
            return 0;
        }
        let after = bytes.len() % N;
        let Some(part) = bytes.get(..bytes.len() - after).and_then(<[u8]>::last_chunk::<N>) else { return 0 };
        let tables = TABLES.get(after..).unwrap_or_default();
        part.iter().rev().zip(tables).fold(0, |sum, (&byte, table)| sum ^ table[usize::from(byte)])
    }

    part::<16>(bytes) ^ part::<8>(bytes) ^ part::<4>(bytes) ^ part::<2>(bytes) ^ part::<1>(bytes)
}

/// Takes in `N` bytes at once, for `N` from 2 to 16.
#[inline(always)]
fn block<const N: usize>(crc: u16, bytes: &[u8; N]) -> u16 {
    let state = crc.to_be_bytes();
    // Back to front, so that only the last two look-ups wait for the previous block.
    bytes
        .iter()
        .enumerate()
        .rev()
        .zip(&TABLES)
        .fold(0, |sum, ((index, byte), table)| sum ^ table[usize::from(byte ^ state.get(index).copied().unwrap_or(0))])
}

fn sliced(crc: u16, bytes: &[u8]) -> u16 {
    #[inline(always)]
    fn part<const N: usize>(crc: u16, bytes: &[u8]) -> (u16, &[u8]) {
        bytes.split_first_chunk::<N>().map_or((crc, bytes), |(head, rest)| (block(crc, head), rest))
    }

    let (blocks, rest) = bytes.as_chunks::<16>();
    let crc = blocks.iter().fold(crc, block);
    let (crc, rest) = part::<8>(crc, rest);
    let (crc, rest) = part::<4>(crc, rest);
    let (crc, rest) = part::<2>(crc, rest);
    rest.first().map_or(crc, |&byte| step(crc, byte))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn all_forms_agree_with_the_crc_crate_at_every_length() {
        let data: [u8; 300] = core::array::from_fn(|index| (index * index * 31 + 7) as u8);
        for (algorithm, start) in
            [(&crc::CRC_16_XMODEM, 0), (&crc::CRC_16_SPI_FUJITSU, 0x1d0f), (&crc::CRC_16_IBM_3740, 0xffff)]
        {
            for len in 0..data.len() {
                let expected = crc::Crc::<u16>::new(algorithm).checksum(&data[..len]);
                assert_eq!((sliced(start, &data[..len]), bytewise(start, &data[..len])), (expected, expected));
                assert_eq!(update(start, &data[..len]), expected);
                if start == 0 {
                    assert_eq!(xmodem(&data[..len]), expected);
                }
            }
        }
    }
}
