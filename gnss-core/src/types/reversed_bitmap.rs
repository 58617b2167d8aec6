//! A set of numbers whose first is the most significant bit.

use core::fmt;
use core::ops::{Deref, DerefMut};

use super::Bitmap;
use crate::schema::{Field, Type};
use crate::wire::{Failed, Order, Phase, Reader, Size, Source, Value, Visitor, Wire, Writer};

/// A [`Bitmap`] that is sent with `FIRST` as the most significant bit, as the masks of RTCM 3 are.
///
/// ```
/// use gnss_core::{Frame, ReversedBitmap};
///
/// #[derive(Frame)]
/// #[frame(endian = big)]
/// struct Sky(ReversedBitmap<u16, 1>);
///
/// let sky = Sky::decode(&[0b1010_0000, 0b0000_0001])?;
/// assert!(sky.0.iter().eq([1, 3, 16]));
/// assert_eq!(sky.0.len(), 3);
/// # Ok::<(), gnss_core::Error>(())
/// ```
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(transparent))]
pub struct ReversedBitmap<T, const FIRST: u32 = 0>(pub Bitmap<T, FIRST>);

impl<T: Copy + Into<u64>, const FIRST: u32> ReversedBitmap<T, FIRST> {
    /// How many numbers are in the set.
    #[inline]
    pub fn len(&self) -> usize {
        self.0.0.into().count_ones() as usize
    }

    /// Whether there are none.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }
}

impl<T, const FIRST: u32> Deref for ReversedBitmap<T, FIRST> {
    type Target = Bitmap<T, FIRST>;

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<T, const FIRST: u32> DerefMut for ReversedBitmap<T, FIRST> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.0
    }
}

impl<T, const FIRST: u32> fmt::Debug for ReversedBitmap<T, FIRST>
where
    Bitmap<T, FIRST>: fmt::Debug,
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

macro_rules! wire {
    ($($ty:ty)*) => {$(
        impl<const FIRST: u32> Wire for ReversedBitmap<$ty, FIRST> {
            const SIZE: Size = <$ty>::SIZE;
            const TYPE: &'static Type = Bitmap::<$ty, FIRST>::TYPE;

            #[inline]
            fn read<O: Order>(input: &mut Reader<'_>) -> Result<Self, Failed> {
                <$ty>::read::<O>(input).map(|sent| Self(Bitmap(sent.reverse_bits())))
            }

            #[inline]
            fn write<O: Order>(&self, output: &mut Writer<'_>) -> Result<(), Failed> {
                self.0.0.reverse_bits().write::<O>(output)
            }

            #[inline]
            fn wire_len(&self) -> usize {
                self.0.wire_len()
            }

            fn visit<V: Visitor + ?Sized>(&self, field: &'static Field, visitor: &mut V) {
                self.0.visit(field, visitor);
            }

            fn build(source: &mut dyn Source) -> Result<Self, Failed> {
                Bitmap::build(source).map(Self)
            }

            #[inline]
            fn read_bits<O: Order>(input: &mut Reader<'_>) -> Result<Self, Failed> {
                <$ty>::read_bits::<O>(input).map(|sent| Self(Bitmap(sent.reverse_bits())))
            }

            #[inline]
            fn write_bits<O: Order>(&self, output: &mut Writer<'_>) -> Result<(), Failed> {
                self.0.0.reverse_bits().write_bits::<O>(output)
            }

            fn visit_bits<V: Visitor + ?Sized>(&self, field: &'static Field, visitor: &mut V, phase: &mut Phase) {
                phase.show(field, Value::Bitmap { raw: self.0.0.into(), first: FIRST }, self.bit_len(), visitor);
            }
        }
    )*};
}

wire!(u8 u16 u32 u64);
