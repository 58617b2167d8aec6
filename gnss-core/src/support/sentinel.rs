//! Codes that stand for no value (`none`), or for the end of a list (`until`).

use super::coded::{Format, Numeric, load, show};
use super::sequence::{Collection, too_many, unit, write_each};
use crate::ErrorKind;
use crate::schema::{Field, Kind, Type};
use crate::wire::{Big, Endian, Failed, Little, Order, Phase, Reader, Size, Value, Visitor, Writer};

#[derive(Clone, Copy)]
pub struct Sentinel {
    format: Format,
    pattern: u64,
    /// If it is given as bytes, which are the same in every byte order.
    bytes: &'static [u8],
}

impl Sentinel {
    /// `code` is a value of the format, or else its pattern, as `0x8000` is for an `i16`.
    pub const fn new(format: Format, code: i128) -> Self {
        let (min, max) = format.range();
        let pattern = if min <= code && code <= max { format.pattern(code) } else { code as u64 };
        Self { format, pattern, bytes: &[] }
    }

    pub const fn fits(format: Format, code: i128) -> bool {
        let (min, max) = format.range();
        format.bits <= 64 && format.bits > 0 && ((min <= code && code <= max) || format.holds_pattern(code))
    }

    pub const fn of_bytes(bytes: &'static [u8]) -> Self {
        Self { format: Format::unsigned(8 * bytes.len() as u32), pattern: 0, bytes }
    }

    /// The format of a code in the place of a type that is not a plain number: all of the type if its size is fixed,
    /// and otherwise its first byte.
    pub const fn format_for(bit_size: Size, code: i128) -> Format {
        let bits = match bit_size.fixed_len() {
            Some(bits) if bits <= 64 => bits as u32,
            Some(_) => u32::MAX,
            None => 8,
        };
        Format { signed: code < 0, ..Format::unsigned(bits) }
    }

    pub const fn bit_len(self) -> usize {
        self.format.pattern_len(self.pattern)
    }

    #[inline(always)]
    fn pattern<O: Order, const IN_BITS: bool>(self) -> u64 {
        match O::ENDIAN {
            _ if self.bytes.is_empty() => self.pattern,
            Endian::Big if IN_BITS => load::<Big>(self.bytes),
            Endian::Little if IN_BITS => load::<Little>(self.bytes),
            _ => load::<O>(self.bytes),
        }
    }

    /// Whether the pattern of a number in a bit layout is the code.
    #[inline(always)]
    pub fn is<O: Order>(self, pattern: u64) -> bool {
        pattern == self.pattern::<O, true>()
    }

    /// The pattern of an `Option` of a number in a bit layout, unless a reader would take a value for the code.
    #[inline(always)]
    pub fn pattern_of<O: Order>(self, value: Option<impl Numeric>, format: Format) -> Option<u64> {
        let code = self.pattern::<O, true>();
        match value {
            Some(value) => value.to_pattern_but(code, format),
            None => Some(code),
        }
    }

    /// Takes the code if it comes next.
    #[inline(always)]
    fn skip<O: Order, const IN_BITS: bool>(self, input: &mut Reader<'_>) -> Result<bool, Failed> {
        input.take_if(
            #[cfg_attr(not(any(debug_assertions, target_os = "none")), inline(always))]
            |input| Ok(self.format.read_pattern::<O, IN_BITS>(input)? == self.pattern::<O, IN_BITS>()),
        )
    }

    #[inline(always)]
    fn write<O: Order, const IN_BITS: bool>(self, output: &mut Writer<'_>) -> Result<(), Failed> {
        self.format.write_pattern::<O, IN_BITS>(self.pattern::<O, IN_BITS>(), output)
    }

    #[inline(always)]
    fn is_written_at<O: Order, const IN_BITS: bool>(self, start: usize, output: &Writer<'_>) -> bool {
        output.reads_as(start, |input| self.skip::<O, IN_BITS>(input))
    }
}

pub const fn nullable_type(inner: &'static Type, size: Size) -> Type {
    Type::new("Option", size, Kind::Optional(inner))
}

#[inline(always)]
pub fn read_nullable<'a, T, O: Order, const IN_BITS: bool>(
    none: Sentinel,
    input: &mut Reader<'a>,
    read: impl FnOnce(&mut Reader<'a>) -> Result<T, Failed>,
) -> Result<Option<T>, Failed> {
    if none.skip::<O, IN_BITS>(input)? { Ok(None) } else { read(input).map(Some) }
}

#[inline(always)]
pub fn write_nullable<'a, T, O: Order, const IN_BITS: bool>(
    value: &Option<T>,
    none: Sentinel,
    output: &mut Writer<'a>,
    write: impl FnOnce(&T, &mut Writer<'a>) -> Result<(), Failed>,
) -> Result<(), Failed> {
    let Some(value) = value else {
        output.set_following(0);
        return none.write::<O, IN_BITS>(output);
    };
    let start = output.bit_position();
    write(value, output)?;
    if none.is_written_at::<O, IN_BITS>(start, output) {
        return Err(output.fail_at(start / 8, ErrorKind::Invalid("is written as the code that means no value")));
    }
    Ok(())
}

#[inline(always)]
pub fn read_until<'a, L: Collection, O: Order, const IN_BITS: bool>(
    end: Sentinel,
    max: usize,
    input: &mut Reader<'a>,
    mut read: impl FnMut(usize, &mut Reader<'a>) -> Result<L::Item, Failed>,
) -> Result<L, Failed> {
    let mut list = L::default();
    let mut index = 0;
    while !end.skip::<O, IN_BITS>(input)? {
        if index >= max {
            return Err(input.fail(too_many(max.saturating_add(1), max)));
        }
        let Ok(item) = read(index, input) else { return Err(input.in_item(index)) };
        list.add(item);
        index += 1;
    }
    Ok(list)
}

#[inline(always)]
pub fn write_until<'a, T, O: Order, const IN_BITS: bool>(
    items: &[T],
    end: Sentinel,
    item_size: Size,
    len: impl Fn(&T) -> usize,
    output: &mut Writer<'a>,
    write: impl FnMut(usize, &T, &mut Writer<'a>) -> Result<(), Failed>,
) -> Result<(), Failed> {
    let mut start = output.bit_position();
    output.set_following(output.following().saturating_add(end.bit_len()));
    write_each::<T, IN_BITS>(items, item_size, &len, output, write)?;
    end.write::<O, IN_BITS>(output)?;
    // Only now, because the terminator may be wider than an item, and so be made of several.
    for (index, item) in items.iter().enumerate() {
        if end.is_written_at::<O, IN_BITS>(start, output) {
            output.fail_at(start / 8, ENDS_EARLY);
            return Err(output.in_item(index));
        }
        start += len(item) * unit(IN_BITS);
    }
    Ok(())
}

const ENDS_EARLY: ErrorKind = ErrorKind::Invalid("would be read back as the terminator");

/// Reads bytes or text up to a terminator, which comes within `max` bytes.
#[inline]
pub fn read_bytes_until<'a, T, O: Order>(
    end: Sentinel,
    max: usize,
    input: &mut Reader<'a>,
    read: impl FnOnce(&mut Reader<'a>) -> Result<T, Failed>,
) -> Result<T, Failed> {
    let bytes = input.peek();
    let mut len = 0;
    while !end.skip::<O, false>(input)? {
        if len >= max {
            return Err(input.fail(too_many(max.saturating_add(1), max)));
        }
        input.take(1)?;
        len += 1;
    }
    input.rewind(bytes);
    let value = input.exactly(len, read)?;
    end.skip::<O, false>(input)?;
    Ok(value)
}

#[inline]
pub fn write_bytes_until<'a, O: Order>(
    end: Sentinel,
    output: &mut Writer<'a>,
    write: impl FnOnce(&mut Writer<'a>) -> Result<(), Failed>,
) -> Result<(), Failed> {
    let start = output.position();
    write(output)?;
    let mut positions = start..output.position();
    end.write::<O, false>(output)?;
    match positions.find(|position| end.is_written_at::<O, false>(position.wrapping_mul(8), output)) {
        Some(position) => Err(output.fail_at(position, ENDS_EARLY)),
        None => Ok(()),
    }
}

/// The terminator follows its list, as a computed value of the list's own field.
#[inline]
pub fn visit_end<V: Visitor + ?Sized>(
    end: Sentinel,
    field: &'static Field,
    visitor: &mut V,
    phase: Option<&mut Phase>,
) {
    show(field, Value::Computed, end.bit_len(), visitor, phase);
}
