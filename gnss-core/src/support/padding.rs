//! Padding to a multiple, counted from the start of the struct that has it.

use crate::wire::{Endian, Failed, Reader, Writer};
use crate::{Bytes, ErrorKind};

/// The bytes or bits from `offset` to the next multiple.
#[inline(always)]
pub fn len(offset: usize, multiple: usize) -> usize {
    offset.checked_rem(multiple).filter(|&over| over > 0).map_or(0, |over| multiple - over)
}

#[inline]
pub fn read_fill(input: &mut Reader<'_>, len: usize, fill: u8) -> Result<(), Failed> {
    let start = input.position();
    match input.take(len)?.iter().enumerate().find(|(_, byte)| **byte != fill) {
        Some((index, &found)) => {
            Err(input.fail_at(start + index, ErrorKind::Constant { expected: fill.into(), found: found.into() }))
        }
        None => Ok(()),
    }
}

#[inline]
pub fn write_fill(output: &mut Writer<'_>, len: usize, fill: u8) -> Result<(), Failed> {
    output.reserve(len)?.fill(fill);
    Ok(())
}

/// Keeps the padding up to its last byte that is not `fill`, so that tidy padding is no bytes at all.
#[inline]
pub fn read_kept<const N: usize>(input: &mut Reader<'_>, len: usize, fill: u8) -> Result<Bytes<N>, Failed> {
    let bytes = input.take(len)?;
    let kept = bytes.iter().rposition(|&byte| byte != fill).and_then(|last| bytes.get(..=last));
    Bytes::try_from(kept.unwrap_or_default()).map_err(|error| input.fail(error.kind()))
}

#[inline]
pub fn write_kept(kept: &[u8], output: &mut Writer<'_>, len: usize, fill: u8) -> Result<(), Failed> {
    let Some(rest) = len.checked_sub(kept.len()) else {
        return Err(output.fail(ErrorKind::Length { found: kept.len(), min: 0, max: len }));
    };
    if kept.last() == Some(&fill) {
        return Err(output.fail(ErrorKind::Invalid("ends with the fill, which is not kept when it is read back")));
    }
    output.put(kept)?;
    write_fill(output, rest, fill)
}

/// `len` bits, of at most 63, that are all ones unless `fill` is 0.
const fn fill_bits(len: usize, fill: u8) -> u64 {
    if fill == 0 { 0 } else { !u64::MAX.wrapping_shl(len as u32) }
}

#[inline]
pub fn read_fill_bits(input: &mut Reader<'_>, len: usize, fill: u8, endian: Endian) -> Result<(), Failed> {
    let start = input.position();
    let expected = fill_bits(len, fill);
    match input.take_bits(len as u32, endian)? {
        found if found == expected => Ok(()),
        found => Err(input.fail_at(start, ErrorKind::Constant { expected, found })),
    }
}

#[inline]
pub fn write_fill_bits(output: &mut Writer<'_>, len: usize, fill: u8, endian: Endian) -> Result<(), Failed> {
    output.put_bits(fill_bits(len, fill), len as u32, endian)
}

/// Keeps the bits that differ from the fill, so that tidy padding is 0.
#[inline]
pub fn read_kept_bits(input: &mut Reader<'_>, len: usize, fill: u8, endian: Endian) -> Result<u64, Failed> {
    Ok(input.take_bits(len as u32, endian)? ^ fill_bits(len, fill))
}

#[inline]
pub fn write_kept_bits(kept: u64, output: &mut Writer<'_>, len: usize, fill: u8, endian: Endian) -> Result<(), Failed> {
    super::number::narrow(kept.into(), 0, fill_bits(len, 1).into()).map_err(|kind| output.fail(kind))?;
    output.put_bits(kept ^ fill_bits(len, fill), len as u32, endian)
}
