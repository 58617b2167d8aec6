//! Value enums and bit-field structs: types that are one integer.

use super::coded::{self, Format};
use crate::ErrorKind;
use crate::error::Names;
use crate::schema::{Field, Kind, Type};
use crate::wire::primitive::Primitive;
use crate::wire::{Failed, Order, Phase, Reader, Source, Value, Visitor, Wire, Writer};

#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be a bit field",
    note = "use `bool`, an integer, a float with `wire`, or an enum of codes that derives `Frame`"
)]
pub trait Code: Wire {
    const SIGNED: bool;
    /// The bits of its own wire type.
    const WIDTH: u32;
    /// The least and greatest named codes.
    const NAMED: (i64, i64);

    fn from_code(code: i64) -> Option<Self>;
    fn to_code(&self) -> i64;
}

/// The field's index, and what is wrong with it.
pub type Fault = (u16, ErrorKind);

pub trait Packed: Wire {
    const NAMES: &'static Names;

    fn unpack(raw: u64) -> Result<Self, Fault>;
    fn pack(&self) -> Result<u64, Fault>;
}

/// An integer that widens to 64 bits and comes back.
pub trait Integer: Copy {
    fn widen(self) -> i64;
    fn from_wide(wide: i64) -> Self;
}

macro_rules! integer {
    ($($ty:ty)*) => {$(
        impl Integer for $ty {
            #[inline(always)]
            fn widen(self) -> i64 {
                self as i64
            }

            #[inline(always)]
            fn from_wide(wide: i64) -> Self {
                wide as Self
            }
        }
    )*};
}

integer!(u8 u16 u32 u64 i8 i16 i32 i64);

#[inline(always)]
pub const fn unsigned(raw: u64, low: u32, width: u32) -> u64 {
    raw << (64 - low - width) >> (64 - width)
}

#[inline(always)]
pub const fn signed(raw: u64, low: u32, width: u32) -> i64 {
    (raw << (64 - low - width)) as i64 >> (64 - width)
}

/// A look-up, because the compiler joins those of neighbouring flags into one load and one store.
#[inline(always)]
pub fn flag(raw: u64, bit: u32) -> bool {
    static FLAGS: [[bool; 8]; 256] = {
        let mut flags = [[false; 8]; 256];
        let mut index = 0;
        while index < 256 * 8 {
            flags[index / 8][index % 8] = is_set((index / 8) as u8, index as u32);
            index += 1;
        }
        flags
    };
    let byte = (raw >> (bit / 8 * 8)) as u8;
    if cfg!(target_os = "none") { is_set(byte, bit) } else { FLAGS[usize::from(byte)][bit as usize % 8] }
}

/// `bit` counts on through the bytes of a wider integer, so 8 is the lowest bit again.
#[inline(always)]
const fn is_set(byte: u8, bit: u32) -> bool {
    byte >> (bit % 8) & 1 == 1
}

const fn range(signed: bool, width: u32) -> (i128, i128) {
    if signed { (-(1 << (width - 1)), (1 << (width - 1)) - 1) } else { (0, (1 << width) - 1) }
}

#[inline(always)]
pub fn at_field<T>(result: Result<T, ErrorKind>, field: u16) -> Result<T, Fault> {
    result.map_err(|kind| (field, kind))
}

#[inline(always)]
pub fn reserved(value: u64, mask: u64, field: u16) -> Result<u64, Fault> {
    if value & !mask == 0 {
        Ok(value)
    } else {
        Err((field, ErrorKind::Invalid("holds bits that belong to other fields")))
    }
}

#[inline(always)]
pub fn unpack_code<T: Code>(raw: u64, low: u32, width: u32, field: u16) -> Result<T, Fault> {
    let code = if T::SIGNED { signed(raw, low, width) } else { unsigned(raw, low, width) as i64 };
    T::from_code(code).ok_or((field, ErrorKind::UnknownValue(code)))
}

#[inline(always)]
pub fn pack_code<T: Code>(value: &T, width: u32, field: u16) -> Result<u64, Fault> {
    let (min, max) = range(T::SIGNED, width);
    let code = at_field(super::number::narrow(value.to_code().into(), min, max), field)?;
    Ok(unsigned(code as u64, 0, width))
}

/// Whether the bits hold every named code, and the enum holds every value of the bits.
pub const fn code_fits<T: Code>(width: u32) -> bool {
    let (min, max) = range(T::SIGNED, width);
    min <= T::NAMED.0 as i128 && T::NAMED.1 as i128 <= max && width <= T::WIDTH
}

#[inline(always)]
pub fn read_code<T: Code, W: Primitive<Value: Integer>, O: Order>(input: &mut Reader<'_>) -> Result<T, Failed> {
    let start = input.position();
    let code = W::get::<O>(input.take(W::LEN)?, 0).widen();
    T::from_code(code).ok_or_else(|| input.fail_at(start, ErrorKind::UnknownValue(code)))
}

#[inline(always)]
pub fn write_code<T: Code, W: Primitive<Value: Integer>, O: Order>(
    value: &T,
    output: &mut Writer<'_>,
) -> Result<(), Failed> {
    let code = value.to_code();
    if W::LEN < size_of::<W::Value>() {
        let (min, max) = range(T::SIGNED, 8 * W::LEN as u32);
        super::number::narrow(code.into(), min, max).map_err(|kind| output.fail(kind))?;
    }
    W::put::<O>(output.reserve(W::LEN)?, 0, Integer::from_wide(code));
    Ok(())
}

#[inline(always)]
pub fn read_coded_code<T: Code, O: Order, const IN_BITS: bool>(
    format: Format,
    input: &mut Reader<'_>,
) -> Result<T, Failed> {
    let start = input.position();
    let code = coded::read::<i64, O, IN_BITS>(format, input)?;
    T::from_code(code).ok_or_else(|| input.fail_at(start, ErrorKind::UnknownValue(code)))
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn visit_code<T: Code, V: Visitor + ?Sized>(
    value: &T,
    field: &'static Field,
    visitor: &mut V,
    phase: Option<&mut Phase>,
) {
    let labels = const { if let Kind::Enum { labels, .. } = T::TYPE.kind { labels } else { &[] } };
    coded::show(field, Value::code(value.to_code(), labels), value.bit_len(), visitor, phase);
}

pub fn build_code<T: Code>(source: &mut dyn Source) -> Result<T, Failed> {
    let code = source.integer(T::TYPE)? as i64;
    T::from_code(code).ok_or_else(|| source.refuse(ErrorKind::UnknownValue(code)))
}

#[inline(always)]
pub fn read_packed<T: Packed, W: Primitive<Value: Integer>, O: Order>(input: &mut Reader<'_>) -> Result<T, Failed> {
    let start = input.position();
    let raw = W::get::<O>(input.take(W::LEN)?, 0).widen();
    T::unpack(raw as u64).map_err(|(field, kind)| input.fail_in(T::NAMES, field, start, kind))
}

#[inline(always)]
pub fn write_packed<T: Packed, W: Primitive<Value: Integer>, O: Order>(
    value: &T,
    output: &mut Writer<'_>,
) -> Result<(), Failed> {
    let raw = value.pack().map_err(|(field, kind)| output.fail_in(T::NAMES, field, output.position(), kind))?;
    W::put::<O>(output.reserve(W::LEN)?, 0, Integer::from_wide(raw as i64));
    Ok(())
}

#[inline(always)]
pub fn read_coded_packed<T: Packed, O: Order, const IN_BITS: bool>(
    format: Format,
    input: &mut Reader<'_>,
) -> Result<T, Failed> {
    let start = input.position();
    let raw = format.read_pattern::<O, IN_BITS>(input)?;
    T::unpack(raw).map_err(|(field, kind)| input.fail_in(T::NAMES, field, start, kind))
}

#[inline(always)]
pub fn write_coded_packed<T: Packed, O: Order, const IN_BITS: bool>(
    value: &T,
    format: Format,
    output: &mut Writer<'_>,
) -> Result<(), Failed> {
    let raw = value.pack().map_err(|(field, kind)| output.fail_in(T::NAMES, field, output.position(), kind))?;
    format.write_pattern::<O, IN_BITS>(raw, output)
}

#[inline]
pub fn visit_packed<T: Packed, V: Visitor + ?Sized>(
    value: &T,
    field: &'static Field,
    visitor: &mut V,
    phase: Option<&mut Phase>,
) {
    let fields = const { Type::fields(T::TYPE) };
    let shown = if let Ok(raw) = value.pack() { Value::Bits { raw, fields } } else { Value::Empty };
    coded::show(field, shown, T::BIT_SIZE.min(), visitor, phase);
}

pub fn build_packed<T: Packed>(source: &mut dyn Source) -> Result<T, Failed> {
    let raw = source.integer(T::TYPE)? as u64;
    T::unpack(raw).map_err(|(_, kind)| source.refuse(kind))
}
