//! What users' expressions need: arithmetic that cannot panic, and fields as a reader will see them.

use core::ops;

use crate::wire::{Big, Reader, Wire, Writer};

/// The operands of an operator. For integers its inherent methods are chosen, and give `None` on overflow. For other
/// types those do not apply, and the traits below run the operator as it is.
pub struct Operands<A, B>(pub A, pub B);

/// The same, for a negation.
pub struct Operand<A>(pub A);

pub trait Integer: Copy {
    fn add(self, other: Self) -> Option<Self>;
    fn sub(self, other: Self) -> Option<Self>;
    fn mul(self, other: Self) -> Option<Self>;
    fn div(self, other: Self) -> Option<Self>;
    fn rem(self, other: Self) -> Option<Self>;
    fn shl(self, by: u32) -> Option<Self>;
    fn shr(self, by: u32) -> Option<Self>;
    fn neg(self) -> Option<Self>;
    fn to_u32(self) -> Option<u32>;
}

macro_rules! integers {
    ($($ty:ty)*) => {$(
        impl Integer for $ty {
            integers!(@forward add checked_add Self, sub checked_sub Self, mul checked_mul Self, div checked_div Self,
                rem checked_rem Self, shl checked_shl u32, shr checked_shr u32);

            #[inline(always)]
            fn neg(self) -> Option<Self> {
                self.checked_neg()
            }

            #[inline(always)]
            fn to_u32(self) -> Option<u32> {
                self.try_into().ok()
            }
        }
    )*};
    (@forward $($name:ident $checked:ident $other:ty),*) => {$(
        #[inline(always)]
        fn $name(self, other: $other) -> Option<Self> {
            self.$checked(other)
        }
    )*};
}

integers!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);

macro_rules! operators {
    ($($fallback:ident $operator:ident $method:ident $name:ident),*) => {$(
        pub trait $fallback {
            type Output;

            fn $name(self) -> Option<Self::Output>;
        }

        impl<A: ops::$operator<B>, B> $fallback for Operands<A, B> {
            type Output = A::Output;

            #[inline(always)]
            fn $name(self) -> Option<A::Output> {
                Some(ops::$operator::$method(self.0, self.1))
            }
        }
    )*};
}

operators!(
    AnyAdd Add add sum, AnySub Sub sub difference, AnyMul Mul mul product, AnyDiv Div div quotient,
    AnyRem Rem rem remainder, AnyShl Shl shl shifted_left, AnyShr Shr shr shifted_right
);

macro_rules! checked {
    ($($method:ident $name:ident),*) => {$(
        #[inline(always)]
        pub fn $name(self) -> Option<T> {
            self.0.$method(self.1)
        }
    )*};
}

impl<T: Integer> Operands<T, T> {
    checked!(add sum, sub difference, mul product, div quotient, rem remainder);
}

impl<T: Integer, By: Integer> Operands<T, By> {
    #[inline(always)]
    pub fn shifted_left(self) -> Option<T> {
        self.0.shl(self.1.to_u32()?)
    }

    #[inline(always)]
    pub fn shifted_right(self) -> Option<T> {
        self.0.shr(self.1.to_u32()?)
    }
}

impl<T: Integer> Operand<T> {
    #[inline(always)]
    pub fn negated(self) -> Option<T> {
        self.0.neg()
    }
}

pub trait AnyNeg {
    type Output;

    fn negated(self) -> Option<Self::Output>;
}

impl<A: ops::Neg> AnyNeg for Operand<A> {
    type Output = A::Output;

    #[inline(always)]
    fn negated(self) -> Option<A::Output> {
        Some(-self.0)
    }
}

/// The traits, for generated code to bring into scope without names.
pub mod operators {
    pub use super::{
        AnyAdd as _, AnyDiv as _, AnyMul as _, AnyNeg as _, AnyRem as _, AnyShl as _, AnyShr as _, AnySub as _,
    };
}

/// The value as it will be read back: with scaled floats rounded, and unknown codes that have a name given it. One
/// that takes more than 1,024 bytes, or does not encode, stays as it is.
#[inline(always)]
pub fn as_read<T: Wire + Clone>(value: &T) -> T {
    let read_back = match T::SIZE.max() {
        Some(..=8) => through::<T, 8>(value),
        Some(..=64) => through::<T, 64>(value),
        _ => through::<T, 1024>(value),
    };
    read_back.unwrap_or_else(|| value.clone())
}

#[inline]
fn through<T: Wire, const N: usize>(value: &T) -> Option<T> {
    let mut scratch = [0; N];
    let len = Writer::quietly(&mut scratch, |output| match T::BIT_SIZE.fixed_len() {
        Some(bits) if !bits.is_multiple_of(8) => value.write_bits::<Big>(output),
        _ => value.write::<Big>(output),
    });
    Reader::quietly(scratch.get(..len.ok()?.max(T::SIZE.min()))?, |input| match T::BIT_SIZE.fixed_len() {
        Some(bits) if !bits.is_multiple_of(8) => T::read_bits::<Big>(input).ok(),
        _ => T::read::<Big>(input).ok(),
    })
}
