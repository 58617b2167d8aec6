//! Bytes with no structure.

use core::fmt;
use core::ops::{Deref, DerefMut};

use arrayvec::ArrayVec;

use super::over_capacity;
use crate::schema::{Field, Kind, Type};
use crate::wire::{Failed, Order, Reader, Size, Source, Value, Visitor, Wire, Writer};
use crate::{Error, ErrorKind};

/// Up to `N` bytes, stored in place. Records show them in hex. It dereferences to a slice.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(transparent))]
pub struct Bytes<const N: usize>(ArrayVec<u8, N>);

impl<const N: usize> Bytes<N> {
    /// The most bytes that it holds.
    pub const CAPACITY: usize = N;

    /// No bytes.
    #[inline]
    pub const fn new() -> Self {
        Self(ArrayVec::new_const())
    }

    /// Adds bytes at the end, or none of them if they do not all fit.
    #[inline]
    pub fn extend_from_slice(&mut self, bytes: &[u8]) -> Result<(), Error> {
        self.0.try_extend_from_slice(bytes).map_err(|_| over_capacity(self.len().saturating_add(bytes.len()), N))
    }

    /// Takes the next `len` bytes of input.
    #[inline(always)]
    pub(crate) fn take(input: &mut Reader<'_>, len: usize) -> Result<Self, Failed> {
        let start = input.position();
        let mut bytes = Self::new();
        if len > 0 && bytes.0.try_extend_from_slice(input.take(len)?).is_err() {
            return Err(input.fail_at(start, ErrorKind::Length { found: len, min: 0, max: N }));
        }
        Ok(bytes)
    }

    pub(crate) fn from_source(source: &mut dyn Source, ty: &'static Type) -> Result<Self, Failed> {
        Self::try_from(source.bytes(ty)?).map_err(|error| source.refuse(error.kind()))
    }
}

impl<const N: usize> Deref for Bytes<N> {
    type Target = [u8];

    #[inline]
    fn deref(&self) -> &[u8] {
        &self.0
    }
}

impl<const N: usize> DerefMut for Bytes<N> {
    #[inline]
    fn deref_mut(&mut self) -> &mut [u8] {
        &mut self.0
    }
}

impl<const N: usize> TryFrom<&[u8]> for Bytes<N> {
    type Error = Error;

    #[inline]
    fn try_from(slice: &[u8]) -> Result<Self, Error> {
        let mut bytes = Self::new();
        bytes.extend_from_slice(slice)?;
        Ok(bytes)
    }
}

impl<const N: usize, const M: usize> From<[u8; M]> for Bytes<N> {
    fn from(array: [u8; M]) -> Self {
        const { assert!(M <= N, "the array is longer than the capacity") };
        Self::try_from(array.as_slice()).unwrap_or_default()
    }
}

impl<const N: usize> fmt::Debug for Bytes<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:02x?}", &**self)
    }
}

impl<const N: usize> Wire for Bytes<N> {
    const SIZE: Size = Size::between(0, N).open_ended();
    const TYPE: &'static Type = &Type::new("Bytes", Self::SIZE, Kind::Bytes);

    #[inline(always)]
    fn read<O: Order>(input: &mut Reader<'_>) -> Result<Self, Failed> {
        Self::take(input, input.remaining())
    }

    #[inline]
    fn write<O: Order>(&self, output: &mut Writer<'_>) -> Result<(), Failed> {
        output.require_end(8)?;
        if self.is_empty() { Ok(()) } else { output.put(self) }
    }

    #[inline]
    fn wire_len(&self) -> usize {
        self.len()
    }

    fn visit<V: Visitor + ?Sized>(&self, field: &'static Field, visitor: &mut V) {
        visitor.value(field, Value::Bytes(self), self.len());
    }

    fn build(source: &mut dyn Source) -> Result<Self, Failed> {
        Self::from_source(source, Self::TYPE)
    }
}
