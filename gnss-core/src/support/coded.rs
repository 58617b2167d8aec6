//! Numbers that are more than a load or a store: any width, sign and magnitude, BCD, varints and scaled floats.
//!
//! A *pattern* is a number's bits as they are on the wire; for a varint, with its groups of seven joined. The
//! `Format` is a constant at each call, so all but one path falls away.

use super::number::{from_physical, from_raw, narrow, quantize};
use crate::ErrorKind;
use crate::schema::{Coding, Field, Scale, Type, integer_range};
use crate::wire::primitive::reorder;
use crate::wire::{Failed, Order, Phase, Reader, Size, Source, Value, Visitor, Writer, copy};

#[derive(Clone, Copy)]
pub struct Format {
    /// For a varint, the bits of its value.
    pub bits: u32,
    pub signed: bool,
    pub coding: Coding,
    pub scale: Option<&'static Scale>,
}

const fn low_bits(bits: u32) -> u64 {
    if bits >= 64 { u64::MAX } else { !(u64::MAX << bits) }
}

impl Format {
    pub const fn unsigned(bits: u32) -> Self {
        Self { bits, signed: false, coding: Coding::Binary, scale: None }
    }

    /// The format for a `width` expression.
    #[inline(always)]
    pub fn narrowed(self, width: impl TryInto<u32>) -> Option<Self> {
        width.try_into().ok().filter(|&bits| bits <= self.bits).map(|bits| Self { bits, ..self })
    }

    pub(super) const fn is_varint(self) -> bool {
        matches!(self.coding, Coding::Varint | Coding::Zigzag)
    }

    pub const fn bit_size(self) -> Size {
        match self.is_varint() {
            true => Size::between(1, self.bits.div_ceil(7) as usize).to_bits(),
            false => Size::fixed(self.bits as usize),
        }
    }

    pub const fn schema(self, name: &'static str) -> Type {
        Type::number(name, self.bit_size(), self.signed).coded(self.bits, self.coding)
    }

    #[inline(always)]
    pub(super) const fn range(self) -> (i128, i128) {
        integer_range(self.bits as usize, self.signed, self.coding)
    }

    #[inline(always)]
    const fn sign_bit(self) -> u64 {
        low_bits(self.bits) ^ low_bits(self.bits) >> 1
    }

    #[inline(always)]
    fn is_negative_zero(self, pattern: u64) -> bool {
        matches!(self.coding, Coding::SignMagnitude) && pattern == self.sign_bit()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn value(self, pattern: u64) -> Result<i128, ErrorKind> {
        let is_negative = pattern & self.sign_bit() != 0;
        Ok(match self.coding {
            Coding::SignMagnitude if self.is_negative_zero(pattern) => {
                return Err(ErrorKind::Invalid("is negative zero, which only a float field can hold"));
            }
            Coding::SignMagnitude if is_negative => -i128::from(pattern ^ self.sign_bit()),
            Coding::Bcd => from_bcd(pattern).ok_or(ErrorKind::Invalid("holds a digit above 9"))?.into(),
            Coding::Zigzag => ((pattern >> 1) as i64 ^ -((pattern & 1) as i64)).into(),
            Coding::Binary if self.signed => ((pattern ^ self.sign_bit()).wrapping_sub(self.sign_bit()) as i64).into(),
            _ => pattern.into(),
        })
    }

    /// The pattern of a value that is within `range`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) const fn pattern(self, value: i128) -> u64 {
        match self.coding {
            Coding::SignMagnitude if value < 0 => value.unsigned_abs() as u64 | self.sign_bit(),
            Coding::Bcd => to_bcd(value as u64),
            Coding::Zigzag => ((value as i64) << 1 ^ (value as i64) >> 63) as u64,
            _ => value as u64 & low_bits(self.bits),
        }
    }

    #[inline(always)]
    pub(super) const fn holds_pattern(self, pattern: i128) -> bool {
        0 <= pattern && pattern <= low_bits(self.bits) as i128
    }

    #[inline(always)]
    fn scale_or_unit(self) -> &'static Scale {
        self.scale.unwrap_or(&Scale::UNIT)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn read_pattern<O: Order, const IN_BITS: bool>(self, input: &mut Reader<'_>) -> Result<u64, Failed> {
        if self.is_varint() {
            return read_varint::<O, IN_BITS>(input, self.bits);
        }
        if IN_BITS {
            return input.take_bits(self.bits, O::ENDIAN);
        }
        Ok(load::<O>(input.take(self.bits as usize / 8)?))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn write_pattern<O: Order, const IN_BITS: bool>(
        self,
        pattern: u64,
        output: &mut Writer<'_>,
    ) -> Result<(), Failed> {
        if self.is_varint() {
            return write_varint::<O, IN_BITS>(pattern, output);
        }
        if IN_BITS {
            return output.put_bits(pattern, self.bits, O::ENDIAN);
        }
        let len = self.bits as usize / 8;
        copy(output.reserve(len)?, &reorder::<O>(pattern, len).to_le_bytes());
        Ok(())
    }

    /// The bits that a pattern takes.
    #[inline(always)]
    pub const fn pattern_len(self, pattern: u64) -> usize {
        if self.is_varint() { (70 - (pattern | 1).leading_zeros() as usize) / 7 * 8 } else { self.bits as usize }
    }
}

#[inline(always)]
pub(super) fn load<O: Order>(bytes: &[u8]) -> u64 {
    let mut word = [0; 8];
    copy(&mut word, bytes);
    reorder::<O>(u64::from_le_bytes(word), bytes.len())
}

fn from_bcd(pattern: u64) -> Option<u64> {
    let mut digits = (0..16).rev().map(|place| pattern >> (4 * place) & 0xf);
    digits.try_fold(0, |value, digit| (digit <= 9).then_some(10 * value + digit))
}

const fn to_bcd(mut value: u64) -> u64 {
    let mut pattern = 0;
    let mut shift = 0;
    while shift < 64 {
        pattern |= (value % 10) << shift;
        value /= 10;
        shift += 4;
    }
    pattern
}

/// Refuses a varint that is longer than it need be, since it would not be written back as it was.
#[inline]
fn read_varint<O: Order, const IN_BITS: bool>(input: &mut Reader<'_>, bits: u32) -> Result<u64, Failed> {
    let start = input.position();
    let mut value = 0;
    let mut shift = 0;
    while shift < bits {
        let byte = if IN_BITS { input.take_bits(8, O::ENDIAN)? } else { load::<O>(input.take(1)?) };
        if byte & 0x7f > low_bits(bits - shift) {
            break;
        }
        if byte == 0 && shift > 0 {
            return Err(input.fail_at(start, ErrorKind::Invalid("the varint ends in a needless zero")));
        }
        value |= (byte & 0x7f).wrapping_shl(shift);
        if byte < 0x80 {
            return Ok(value);
        }
        shift += 7;
    }
    Err(input.fail_at(start, ErrorKind::Invalid("the varint is too large for its field")))
}

#[inline]
fn write_varint<O: Order, const IN_BITS: bool>(mut value: u64, output: &mut Writer<'_>) -> Result<(), Failed> {
    loop {
        let byte = value as u8 & 0x7f | if value > 0x7f { 0x80 } else { 0 };
        if IN_BITS { output.put_bits(byte.into(), 8, O::ENDIAN) } else { output.put(&[byte]) }?;
        value >>= 7;
        if value == 0 {
            return Ok(());
        }
    }
}

/// The type of a number field.
pub trait Numeric: Copy {
    fn from_pattern(pattern: u64, format: Format) -> Result<Self, ErrorKind>;
    fn to_pattern(self, format: Format) -> Result<u64, ErrorKind>;
    fn shown(self, format: Format) -> Value<'static>;

    /// The pattern, if it has one and that is not `code`.
    #[inline(always)]
    fn to_pattern_but(self, code: u64, format: Format) -> Option<u64> {
        self.to_pattern(format).ok().filter(|&pattern| pattern != code)
    }
}

macro_rules! integers {
    ($($ty:ty)*) => {$(
        impl Numeric for $ty {
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn from_pattern(pattern: u64, format: Format) -> Result<Self, ErrorKind> {
                Ok(format.value(pattern)? as Self)
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn to_pattern(self, format: Format) -> Result<u64, ErrorKind> {
                let (min, max) = format.range();
                Ok(format.pattern(narrow(self.into(), min, max)?))
            }

            /// Compares values, so that a code at the end of the range joins the check of the range.
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn to_pattern_but(self, code: u64, format: Format) -> Option<u64> {
                let (min, max) = format.range();
                let value = i128::from(self);
                let is_allowed = match format.value(code) {
                    Ok(code) if code == min => min < value && value <= max,
                    Ok(code) if code == max => min <= value && value < max,
                    code => min <= value && value <= max && code != Ok(value),
                };
                is_allowed.then(|| format.pattern(value))
            }

            #[inline]
            fn shown(self, format: Format) -> Value<'static> {
                match format.scale {
                    Some(scale) => from_raw(self as i64, scale),
                    None if format.signed => Value::Signed(self as i64),
                    None => Value::Unsigned(self as u64),
                }
            }
        }
    )*};
}

integers!(u8 u16 u32 u64 i8 i16 i32 i64);

impl Numeric for f64 {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn from_pattern(pattern: u64, format: Format) -> Result<Self, ErrorKind> {
        let scale = format.scale_or_unit();
        Ok(match format.coding {
            Coding::Float => widened(pattern as u32, scale),
            Coding::SignMagnitude if pattern & !format.sign_bit() == 0 => {
                if pattern == 0 {
                    0.0
                } else {
                    -0.0
                }
            }
            _ => scale.physical_within(format.value(pattern)? as i64, format.bits.min(48)),
        })
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn to_pattern(self, format: Format) -> Result<u64, ErrorKind> {
        if matches!(format.coding, Coding::Float) {
            return narrowed(self, format.scale_or_unit()).map(u64::from);
        }
        let (min, max) = format.range();
        match quantize(self, format.scale_or_unit(), min as i64, max as i64)? {
            0 if matches!(format.coding, Coding::SignMagnitude) && self.is_sign_negative() => Ok(format.sign_bit()),
            raw => Ok(format.pattern(raw.into())),
        }
    }

    #[inline]
    fn shown(self, format: Format) -> Value<'static> {
        if matches!(format.coding, Coding::Float) {
            Value::F64(self)
        } else {
            from_physical(self, format.scale_or_unit())
        }
    }
}

impl Numeric for f32 {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn from_pattern(pattern: u64, format: Format) -> Result<Self, ErrorKind> {
        Ok(f64::from_pattern(pattern, format)? as Self)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn to_pattern(self, format: Format) -> Result<u64, ErrorKind> {
        f64::from(self).to_pattern(format)
    }

    #[inline]
    fn shown(self, format: Format) -> Value<'static> {
        f64::from(self).shown(format)
    }
}

/// The physical value of a wire `f32`. A NaN is moved bit by bit, because arithmetic may change its payload.
#[inline]
fn widened(pattern: u32, scale: &Scale) -> f64 {
    let value = f32::from_bits(pattern);
    if value.is_nan() {
        return f64::from_bits(u64::from(pattern >> 31) << 63 | 0x7ff << 52 | u64::from(pattern & 0x7f_ffff) << 29);
    }
    f64::from(value) * scale.factor()
}

#[inline]
fn narrowed(value: f64, scale: &Scale) -> Result<u32, ErrorKind> {
    if value.is_nan() {
        let payload = (value.to_bits() >> 29) as u32 & 0x7f_ffff;
        return Ok(u32::from(value.is_sign_negative()) << 31
            | 0xff << 23
            | if payload == 0 { 1 << 22 } else { payload });
    }
    let raw = (value / scale.factor()) as f32;
    let max = f64::from(f32::MAX) * scale.factor().abs();
    if raw.is_finite() == value.is_finite() {
        Ok(raw.to_bits())
    } else {
        Err(ErrorKind::OutOfRange { value, min: -max, max })
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn read<T: Numeric, O: Order, const IN_BITS: bool>(format: Format, input: &mut Reader<'_>) -> Result<T, Failed> {
    let start = input.position();
    let pattern = format.read_pattern::<O, IN_BITS>(input)?;
    T::from_pattern(pattern, format).map_err(|kind| input.fail_at(start, kind))
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn write<T: Numeric, O: Order, const IN_BITS: bool>(
    value: T,
    format: Format,
    output: &mut Writer<'_>,
) -> Result<(), Failed> {
    let pattern = value.to_pattern(format).map_err(|kind| output.fail(kind))?;
    format.write_pattern::<O, IN_BITS>(pattern, output)
}

#[inline(always)]
pub fn bit_len(value: impl Numeric, format: Format) -> usize {
    format.pattern_len(if format.is_varint() { value.to_pattern(format).unwrap_or(0) } else { 0 })
}

/// `phase` is there in a bit layout.
#[inline]
pub fn visit<V: Visitor + ?Sized>(
    value: impl Numeric,
    format: Format,
    field: &'static Field,
    visitor: &mut V,
    phase: Option<&mut Phase>,
) {
    let shown = value.shown(format);
    show(field, shown, bit_len(value, format), visitor, phase);
    let is_unprintable = |pattern: &u64| match shown {
        Value::F64(value) => matches!(format.coding, Coding::Float) && !value.is_finite(),
        _ => format.is_negative_zero(*pattern),
    };
    if matches!(format.coding, Coding::Float | Coding::SignMagnitude)
        && let Some(pattern) = value.to_pattern(format).ok().filter(is_unprintable)
    {
        visitor.exact(pattern.to_be_bytes().get(8 - format.bits.div_ceil(8) as usize..).unwrap_or_default());
    }
}

/// Shows a value of `bits` bits, in a layout of either kind.
#[inline(always)]
pub fn show<V: Visitor + ?Sized>(
    field: &'static Field,
    value: Value<'_>,
    bits: usize,
    visitor: &mut V,
    phase: Option<&mut Phase>,
) {
    match phase {
        Some(phase) => phase.show(field, value, bits, visitor),
        None => visitor.value(field, value, bits / 8),
    }
}

pub fn build<T: Numeric>(format: Format, ty: &'static Type, source: &mut dyn Source) -> Result<T, Failed> {
    let may_be_exact = matches!(format.coding, Coding::Float | Coding::SignMagnitude);
    let exact = if may_be_exact { source.exact().filter(|bytes| bytes.len() <= 8) } else { None };
    let exact = exact.map(load::<crate::wire::Big>);
    let pattern = match (format.coding, exact) {
        (Coding::Float, Some(exact)) if source.agrees(Value::F64(widened(exact as u32, format.scale_or_unit()))) => {
            exact
        }
        (Coding::Float, _) => {
            let max = f64::from(f32::MAX) * format.scale_or_unit().factor().abs();
            source.float(ty, -max, max)?.to_pattern(format).map_err(|kind| source.refuse(kind))?
        }
        _ => match source.integer(ty)? {
            0 if exact.is_some_and(|exact| format.is_negative_zero(exact)) => format.sign_bit(),
            raw => format.pattern(raw),
        },
    };
    T::from_pattern(pattern, format).map_err(|kind| source.refuse(kind))
}

/// The value as it will be read back, for an expression to see.
#[inline(always)]
pub fn rounded<T: Numeric>(value: T, format: Format) -> T {
    value.to_pattern(format).and_then(|pattern| T::from_pattern(pattern, format)).unwrap_or(value)
}
