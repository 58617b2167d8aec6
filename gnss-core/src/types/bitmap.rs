//! Bits that people index and iterate, backed by bitvec.

use core::fmt;
use core::ops::Range;

use bitvec::field::BitField as _;
use bitvec::order::{Lsb0, Msb0};
use bitvec::slice::BitSlice;
use bitvec::store::BitStore;
use bitvec::view::BitView as _;

use crate::schema::{Field, Kind, Type};
use crate::wire::{Failed, Order, Reader, Size, Source, Value, Visitor, Wire, Writer};
use crate::{Bytes, Error, ErrorKind};

/// A set of numbers in an unsigned integer, whose bit 0 stands for `FIRST`. A satellite mask is a `Bitmap<u32, 1>`.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(transparent))]
pub struct Bitmap<T, const FIRST: u32 = 0>(pub T);

// Not through bitvec, which cannot index a `u64` on a 32-bit target.
impl<T: Copy + Default + Into<u64> + TryFrom<u64>, const FIRST: u32> Bitmap<T, FIRST> {
    const BITS: u32 = 8 * size_of::<T>() as u32;

    /// The set of these numbers, if each has a bit.
    pub fn from_numbers(numbers: impl IntoIterator<Item = u32>) -> Result<Self, Error> {
        let mut set = Self::default();
        numbers.into_iter().try_for_each(|number| set.set(number, true))?;
        Ok(set)
    }

    /// Whether the number is in the set.
    pub fn contains(&self, number: u32) -> bool {
        Self::bit(number).is_some_and(|bit| self.0.into() & bit != 0)
    }

    /// Puts a number in the set or takes it out, if it has a bit.
    pub fn set(&mut self, number: u32, member: bool) -> Result<(), Error> {
        let (min, max) = (f64::from(FIRST), f64::from(FIRST) + f64::from(Self::BITS) - 1.0);
        let raw = Self::bit(number).map(|bit| if member { self.0.into() | bit } else { self.0.into() & !bit });
        let raw = raw.and_then(|raw| T::try_from(raw).ok());
        self.0 = raw.ok_or(Error::new(ErrorKind::OutOfRange { value: number.into(), min, max }, 0))?;
        Ok(())
    }

    /// The numbers in the set, in rising order.
    pub fn iter(&self) -> impl Iterator<Item = u32> {
        (FIRST..FIRST.saturating_add(Self::BITS)).filter(|&number| self.contains(number))
    }

    fn bit(number: u32) -> Option<u64> {
        1_u64.checked_shl(number.checked_sub(FIRST).filter(|&index| index < Self::BITS)?)
    }
}

impl<T: BitStore, const FIRST: u32> Bitmap<T, FIRST> {
    /// The bits, least significant first.
    pub fn bits(&self) -> &BitSlice<T, Lsb0> {
        self.0.view_bits()
    }
}

impl<T: Copy + Default + Into<u64> + TryFrom<u64>, const FIRST: u32> fmt::Debug for Bitmap<T, FIRST> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self.iter()).finish()
    }
}

impl<T: Wire + Copy + Into<u64>, const FIRST: u32> Wire for Bitmap<T, FIRST> {
    const SIZE: Size = T::SIZE;
    const TYPE: &'static Type = &Type::new("Bitmap", T::SIZE, Kind::Bitmap { first: FIRST });

    #[inline]
    fn read<O: Order>(input: &mut Reader<'_>) -> Result<Self, Failed> {
        T::read::<O>(input).map(Self)
    }

    #[inline]
    fn write<O: Order>(&self, output: &mut Writer<'_>) -> Result<(), Failed> {
        self.0.write::<O>(output)
    }

    #[inline]
    fn wire_len(&self) -> usize {
        self.0.wire_len()
    }

    fn visit<V: Visitor + ?Sized>(&self, field: &'static Field, visitor: &mut V) {
        visitor.value(field, Value::Bitmap { raw: self.0.into(), first: FIRST }, self.wire_len());
    }

    fn build(source: &mut dyn Source) -> Result<Self, Failed> {
        let raw = source.integer(Self::TYPE)?.to_le_bytes();
        Reader::run(&raw, Self::read::<crate::wire::Little>).map_err(|error| source.refuse(error.kind()))
    }
}

/// `N` bytes of fields that straddle bytes, most significant bit first, as in a navigation subframe.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(transparent))]
pub struct PackedBits<const N: usize>(#[cfg_attr(feature = "serde", serde(with = "super::serde_array"))] pub [u8; N]);

impl<const N: usize> PackedBits<N> {
    /// The bits, in the order in which they were sent.
    pub fn bits(&self) -> &BitSlice<u8, Msb0> {
        self.0.view_bits()
    }

    /// The same, to change.
    pub fn bits_mut(&mut self) -> &mut BitSlice<u8, Msb0> {
        self.0.view_bits_mut()
    }

    /// The unsigned value of 1 to 64 bits, if the range lies within.
    pub fn field(&self, range: Range<usize>) -> Option<u64> {
        self.bits().get(range).filter(|bits| (1..=64).contains(&bits.len())).map(BitSlice::load_be)
    }
}

impl<const N: usize> Default for PackedBits<N> {
    fn default() -> Self {
        Self([0; N])
    }
}

impl<const N: usize> Wire for PackedBits<N> {
    const SIZE: Size = Size::fixed(N);
    const TYPE: &'static Type = &Type::new("PackedBits", Self::SIZE, Kind::Bytes);

    #[inline]
    fn read<O: Order>(input: &mut Reader<'_>) -> Result<Self, Failed> {
        Ok(Self(input.take(N)?.first_chunk().copied().unwrap_or([0; N])))
    }

    #[inline]
    fn write<O: Order>(&self, output: &mut Writer<'_>) -> Result<(), Failed> {
        output.put(&self.0)
    }

    #[inline]
    fn wire_len(&self) -> usize {
        N
    }

    fn visit<V: Visitor + ?Sized>(&self, field: &'static Field, visitor: &mut V) {
        visitor.value(field, Value::Bytes(&self.0), N);
    }

    fn build(source: &mut dyn Source) -> Result<Self, Failed> {
        let bytes = Bytes::<N>::from_source(source, Self::TYPE)?;
        let whole = bytes.first_chunk().copied().map(Self);
        whole.ok_or_else(|| source.refuse(ErrorKind::Length { found: bytes.len(), min: N, max: N }))
    }
}
