//! Integers and floats: the loads and stores that everything else comes down to.
//!
//! Inlining is forced only in optimised builds; elsewhere it would multiply the code that has to be compiled.

use super::{Endian, Failed, Group, Order, Phase, Reader, Size, Source, Value, Visitor, Wire, Writer, restore};
use crate::ErrorKind;
use crate::schema::{Field, Kind, Type};

/// A number of fixed width. Callers check a whole run's length once; a miss here yields zero, so there is no panic.
#[doc(hidden)]
pub trait Primitive {
    type Value: Copy;
    const LEN: usize;
    const SCHEMA: &'static Type;

    fn get<O: Order>(run: &[u8], at: usize) -> Self::Value;
    fn put<O: Order>(run: &mut [u8], at: usize, value: Self::Value);
}

/// Turns wire order into little-endian order, and back.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn reorder<O: Order>(value: u64, len: usize) -> u64 {
    const LOW_BYTES: u64 = 0x00ff_00ff_00ff_00ff;
    let words = O::WORDS_REVERSED && len.is_multiple_of(2);
    let value = if words { (value & LOW_BYTES) << 8 | (value >> 8) & LOW_BYTES } else { value };
    // The compiler does not narrow a 64-bit swap by itself.
    match len {
        _ if matches!(O::ENDIAN, Endian::Big) == words => value,
        2 => (value as u16).swap_bytes().into(),
        4 => (value as u32).swap_bytes().into(),
        _ => value.swap_bytes().wrapping_shr(64_u32.wrapping_sub(8 * len as u32)),
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn load<O: Order, const N: usize>(run: &[u8], at: usize) -> u64 {
    let mut bytes = [0; 8];
    if let (Some(from), Some(to)) = (run.get(at..).and_then(<[u8]>::first_chunk::<N>), bytes.first_chunk_mut::<N>()) {
        *to = *from;
    }
    reorder::<O>(u64::from_le_bytes(bytes), N)
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn store<O: Order, const N: usize>(run: &mut [u8], at: usize, value: u64) {
    let bytes = reorder::<O>(value & u64::MAX >> (64 - 8 * N), N).to_le_bytes();
    if let (Some(to), Some(from)) = (run.get_mut(at..).and_then(<[u8]>::first_chunk_mut::<N>), bytes.first_chunk::<N>())
    {
        *to = *from;
    }
}

macro_rules! primitive {
    ($marker:ty, $value:ty, $name:expr, $len:literal, $kind:ident, $from_bits:expr, $to_bits:expr) => {
        impl Primitive for $marker {
            type Value = $value;
            const LEN: usize = $len;
            const SCHEMA: &'static Type = &Type::new($name, Size::fixed($len), Kind::$kind);

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn get<O: Order>(run: &[u8], at: usize) -> $value {
                $from_bits(load::<O, $len>(run, at))
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn put<O: Order>(run: &mut [u8], at: usize, value: $value) {
                store::<O, $len>(run, at, $to_bits(value));
            }
        }
    };
}

macro_rules! codec {
    ($ty:ty) => {
        const SIZE: Size = Size::fixed(<$ty>::LEN);
        const TYPE: &'static Type = <$ty>::SCHEMA;

        #[cfg_attr(not(debug_assertions), inline(always))]
        fn read<O: Order>(input: &mut Reader<'_>) -> Result<Self, Failed> {
            Ok(Self::get::<O>(input.take(Self::LEN)?, 0))
        }

        #[cfg_attr(not(debug_assertions), inline(always))]
        fn write<O: Order>(&self, output: &mut Writer<'_>) -> Result<(), Failed> {
            Self::put::<O>(output.reserve(Self::LEN)?, 0, *self);
            Ok(())
        }

        #[cfg_attr(not(debug_assertions), inline(always))]
        fn wire_len(&self) -> usize {
            Self::LEN
        }
    };
}

macro_rules! integers {
    ($kind:ident: $($ty:ident $len:literal),*) => {$(
        primitive!($ty, $ty, stringify!($ty), $len, $kind, |bits| bits as $ty, |value| value as u64);

        impl Wire for $ty {
            codec!($ty);

            #[inline]
            fn visit<V: Visitor + ?Sized>(&self, field: &'static Field, visitor: &mut V) {
                visitor.value(field, Value::$kind((*self).into()), $len);
            }

            fn build(source: &mut dyn Source) -> Result<Self, Failed> {
                Ok(source.integer(Self::TYPE)? as Self)
            }

            #[inline]
            fn read_bits<O: Order>(input: &mut Reader<'_>) -> Result<Self, Failed> {
                Ok(input.take_bits(Self::BITS, O::ENDIAN)? as Self)
            }

            #[inline]
            fn write_bits<O: Order>(&self, output: &mut Writer<'_>) -> Result<(), Failed> {
                output.put_bits(*self as u64 & u64::MAX >> (64 - Self::BITS), Self::BITS, O::ENDIAN)
            }
        }
    )*};
}

integers!(Unsigned: u8 1, u16 2, u32 4, u64 8);
integers!(Signed: i8 1, i16 2, i32 4, i64 8);

#[doc(hidden)]
pub enum U24 {}
#[doc(hidden)]
pub enum I24 {}
#[doc(hidden)]
pub enum U48 {}
#[doc(hidden)]
pub enum I48 {}

primitive!(U24, u32, "u24", 3, Unsigned, |bits| bits as u32, u64::from);
primitive!(I24, i32, "i24", 3, Signed, |bits| (bits as i32) << 8 >> 8, |value| value as u64);
primitive!(U48, u64, "u48", 6, Unsigned, u64::from, u64::from);
primitive!(I48, i64, "i48", 6, Signed, |bits| (bits as i64) << 16 >> 16, |value| value as u64);

macro_rules! float {
    ($ty:ident, $bits:ty, $len:literal, $value:ident) => {
        primitive!($ty, $ty, stringify!($ty), $len, Float, |bits| $ty::from_bits(bits as $bits), |value: $ty| {
            u64::from(value.to_bits())
        });

        impl Wire for $ty {
            codec!($ty);

            #[inline]
            fn visit<V: Visitor + ?Sized>(&self, field: &'static Field, visitor: &mut V) {
                visitor.value(field, Value::$value(*self), $len);
                if !self.is_finite() {
                    visitor.exact(&self.to_be_bytes());
                }
            }

            fn build(source: &mut dyn Source) -> Result<Self, Failed> {
                match restore(source, |value: &Self| Value::$value(*value)) {
                    Some(value) => Ok(value),
                    None => Ok(source.float(Self::TYPE, $ty::MIN.into(), $ty::MAX.into())? as Self),
                }
            }
        }
    };
}

float!(f32, u32, 4, F32);
float!(f64, u64, 8, F64);

impl Wire for bool {
    const SIZE: Size = Size::fixed(1);
    const TYPE: &'static Type = &Type::new("bool", Self::SIZE, Kind::Bool);

    #[inline]
    fn read<O: Order>(input: &mut Reader<'_>) -> Result<Self, Failed> {
        let start = input.position();
        match u8::read::<O>(input)? {
            byte @ 0..=1 => Ok(byte == 1),
            other => Err(input.fail_at(start, ErrorKind::UnknownValue(other.into()))),
        }
    }

    #[inline]
    fn write<O: Order>(&self, output: &mut Writer<'_>) -> Result<(), Failed> {
        u8::from(*self).write::<O>(output)
    }

    #[inline]
    fn wire_len(&self) -> usize {
        1
    }

    fn visit<V: Visitor + ?Sized>(&self, field: &'static Field, visitor: &mut V) {
        visitor.value(field, Value::Bool(*self), 1);
    }

    fn build(source: &mut dyn Source) -> Result<Self, Failed> {
        Ok(source.integer(Self::TYPE)? != 0)
    }

    const BIT_SIZE: Size = Size::fixed(1);

    #[inline]
    fn read_bits<O: Order>(input: &mut Reader<'_>) -> Result<Self, Failed> {
        Ok(input.take_bits(1, O::ENDIAN)? != 0)
    }

    #[inline]
    fn write_bits<O: Order>(&self, output: &mut Writer<'_>) -> Result<(), Failed> {
        output.put_bits((*self).into(), 1, O::ENDIAN)
    }

    #[inline]
    fn bit_len(&self) -> usize {
        1
    }

    fn visit_bits<V: Visitor + ?Sized>(&self, field: &'static Field, visitor: &mut V, phase: &mut Phase) {
        phase.show(field, Value::Bool(*self), 1, visitor);
    }
}

/// The payload of a unit variant.
impl Wire for () {
    const SIZE: Size = Size::fixed(0);
    const TYPE: &'static Type = &Type::new("()", Self::SIZE, Kind::Struct(&[]));

    #[inline]
    fn read<O: Order>(_: &mut Reader<'_>) -> Result<Self, Failed> {
        Ok(())
    }

    #[inline]
    fn write<O: Order>(&self, _: &mut Writer<'_>) -> Result<(), Failed> {
        Ok(())
    }

    #[inline]
    fn wire_len(&self) -> usize {
        0
    }

    fn visit<V: Visitor + ?Sized>(&self, field: &'static Field, visitor: &mut V) {
        visitor.enter(field, Group::Struct(Self::TYPE));
        visitor.leave(field, Group::Struct(Self::TYPE));
    }

    fn build(source: &mut dyn Source) -> Result<Self, Failed> {
        source.begin(Self::TYPE)
    }

    #[inline]
    fn read_bits<O: Order>(_: &mut Reader<'_>) -> Result<Self, Failed> {
        Ok(())
    }

    #[inline]
    fn write_bits<O: Order>(&self, _: &mut Writer<'_>) -> Result<(), Failed> {
        Ok(())
    }
}
