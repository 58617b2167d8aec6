//! Scaled, narrowed and custom numbers.

use super::bits::Integer;
use crate::schema::{Field, Scale};
use crate::wire::primitive::Primitive;
use crate::wire::{Big, Failed, Number, Order, Phase, Refusals, Source, Value, Visitor, Wire, Writer, restore};
use crate::{Error, ErrorKind};

#[inline(always)]
pub fn quantize(value: f64, scale: &Scale, min: i64, max: i64) -> Result<i64, ErrorKind> {
    scale.to_raw(value, min, max).ok_or_else(|| scale.out_of_range(value, min, max))
}

/// A scaled field in a run, with all that its error needs, so that the code for it is one call.
pub struct ScaledField {
    pub scale: &'static Scale,
    pub field: u16,
    /// The offset in the run.
    pub at: u32,
    pub bits: u8,
    pub signed: bool,
}

impl ScaledField {
    #[inline(always)]
    pub(crate) fn range(&self) -> (i64, i64) {
        let max = i64::MAX.wrapping_shr(63_u32.wrapping_sub(self.bits.into()).wrapping_add(self.signed.into()));
        (if self.signed { !max } else { 0 }, max)
    }
}

#[cfg_attr(not(target_os = "none"), inline(always))]
pub fn put_scaled<P: Primitive<Value: Integer>, O: Order>(
    run: &mut [u8],
    refusals: &mut Refusals<'_>,
    scaled: &ScaledField,
    value: f64,
) -> Result<(), Failed> {
    put_item::<P, O>(run, refusals, scaled, value, None)
}

#[cfg_attr(not(target_os = "none"), inline(always))]
pub fn put_scaled_array<P: Primitive<Value: Integer>, O: Order>(
    run: &mut [u8],
    refusals: &mut Refusals<'_>,
    scaled: &ScaledField,
    values: &[impl Copy + Into<f64>],
) -> Result<(), Failed> {
    for (index, value) in values.iter().enumerate() {
        put_item::<P, O>(run, refusals, scaled, (*value).into(), Some(index))?;
    }
    Ok(())
}

#[cfg_attr(not(target_os = "none"), inline(always))]
fn put_item<P: Primitive<Value: Integer>, O: Order>(
    run: &mut [u8],
    refusals: &mut Refusals<'_>,
    scaled: &ScaledField,
    value: f64,
    item: Option<usize>,
) -> Result<(), Failed> {
    let (min, max) = scaled.range();
    let Some(raw) = scaled.scale.to_raw(value, min, max) else {
        return Err(refusals.refuse_scaled(value, scaled, item));
    };
    P::put::<O>(run, scaled.at as usize + item.unwrap_or(0) * P::LEN, Integer::from_wide(raw));
    Ok(())
}

#[inline(always)]
pub fn physical(raw: i64, bits: u32, scale: &Scale) -> f64 {
    scale.physical_within(raw, bits)
}

/// For a setter, which has no place on the wire to name.
pub fn quantize_for_setter(value: f64, scale: &Scale, min: i64, max: i64) -> Result<i64, Error> {
    quantize(value, scale, min, max).map_err(|kind| Error::new(kind, 0))
}

#[inline(always)]
pub fn narrow(value: i128, min: i128, max: i128) -> Result<i128, ErrorKind> {
    if min <= value && value <= max { Ok(value) } else { Err(too_wide(value, min, max)) }
}

#[inline(always)]
fn too_wide(value: i128, min: i128, max: i128) -> ErrorKind {
    // Through 64 bits, so that firmware links no 128-bit conversion.
    let float = |value: i128| if value < 0 { value as i64 as f64 } else { value as u64 as f64 };
    ErrorKind::OutOfRange { value: float(value), min: float(min), max: float(max) }
}

#[inline]
pub fn from_raw(raw: i64, scale: &Scale) -> Value<'static> {
    Value::Scaled { raw, value: scale.to_physical(raw) }
}

#[inline]
pub fn from_physical(value: f64, scale: &Scale) -> Value<'static> {
    scale.to_raw(value, -(1 << 50), 1 << 50).map_or(Value::F64(value), |raw| from_raw(raw, scale))
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn get_array<P: Primitive, O: Order, T: Copy + Default, const N: usize>(
    run: &[u8],
    at: usize,
    convert: impl Fn(P::Value) -> T,
) -> [T; N] {
    let mut values = [T::default(); N];
    for (index, value) in values.iter_mut().enumerate() {
        *value = convert(P::get::<O>(run, at + index * P::LEN));
    }
    values
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn put_array<P: Primitive, O: Order, const N: usize>(run: &mut [u8], at: usize, values: &[P::Value; N]) {
    for (index, value) in values.iter().enumerate() {
        P::put::<O>(run, at + index * P::LEN, *value);
    }
}

/// Writes the outcome of a conversion, or reports why there is none.
#[inline(always)]
pub fn write<P: Primitive, O: Order>(raw: Result<P::Value, ErrorKind>, output: &mut Writer<'_>) -> Result<(), Failed> {
    let raw = raw.map_err(|kind| output.fail(kind))?;
    P::put::<O>(output.reserve(P::LEN)?, 0, raw);
    Ok(())
}

/// The most bytes that a `#[frame(number)]` struct may take.
pub const MAX_NUMBER_LEN: usize = 32;

pub fn visit_custom<T: Wire + Number, V: Visitor + ?Sized>(
    number: &T,
    field: &'static Field,
    visitor: &mut V,
    phase: Option<&mut Phase>,
) {
    let value = number.to_f64();
    super::coded::show(field, Value::F64(value), number.bit_len(), visitor, phase);
    if !value.is_finite() || T::from_f64(value).as_ref() != Some(number) {
        let mut bytes = [0; MAX_NUMBER_LEN];
        let len = Writer::run(&mut bytes, |output| number.write::<Big>(output)).unwrap_or(0);
        visitor.exact(bytes.get(..len).unwrap_or_default());
    }
}

pub fn build_custom<T: Wire + Number>(source: &mut dyn Source) -> Result<T, Failed> {
    if let Some(number) = restore(source, |number: &T| Value::F64(number.to_f64())) {
        return Ok(number);
    }
    let value = source.float(T::TYPE, f64::MIN, f64::MAX)?;
    T::from_f64(value).ok_or_else(|| source.refuse(ErrorKind::Invalid("the wire format cannot hold this number")))
}
