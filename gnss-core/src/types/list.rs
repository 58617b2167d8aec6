//! Lists and arrays.

use core::fmt;
use core::ops::{Deref, DerefMut};

use arrayvec::ArrayVec;

use super::over_capacity;
use crate::__private::sequence;
use crate::Error;
use crate::schema::{Field, Type};
use crate::wire::{Failed, Order, Reader, Size, Source, Visitor, Wire, Writer};

/// Up to `N` items, stored in place. It dereferences to a slice.
#[derive(Clone, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(transparent))]
pub struct List<T, const N: usize>(pub(crate) ArrayVec<T, N>);

impl<T, const N: usize> List<T, N> {
    /// The most items that it holds.
    pub const CAPACITY: usize = N;

    /// An empty list.
    #[inline]
    pub fn new() -> Self {
        Self(ArrayVec::new())
    }

    /// Adds an item at the end, unless the list is full.
    #[inline]
    pub fn push(&mut self, item: T) -> Result<(), Error> {
        self.0.try_push(item).map_err(|_| over_capacity(N.saturating_add(1), N))
    }

    /// Drops all but the first `len` items.
    pub fn truncate(&mut self, len: usize) {
        self.0.truncate(len);
    }
}

impl<T, const N: usize> Default for List<T, N> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T, const N: usize> Deref for List<T, N> {
    type Target = [T];

    #[inline]
    fn deref(&self) -> &[T] {
        &self.0
    }
}

impl<T, const N: usize> DerefMut for List<T, N> {
    #[inline]
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.0
    }
}

impl<T: Clone, const N: usize> TryFrom<&[T]> for List<T, N> {
    type Error = Error;

    fn try_from(items: &[T]) -> Result<Self, Error> {
        ArrayVec::try_from(items).map(Self).map_err(|_| over_capacity(items.len(), N))
    }
}

impl<T, const N: usize, const M: usize> From<[T; M]> for List<T, N> {
    fn from(items: [T; M]) -> Self {
        const { assert!(M <= N, "the array is longer than the list's capacity") };
        Self(items.into_iter().collect())
    }
}

impl<'a, T, const N: usize> IntoIterator for &'a List<T, N> {
    type Item = &'a T;
    type IntoIter = core::slice::Iter<'a, T>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl<T: fmt::Debug, const N: usize> fmt::Debug for List<T, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// The half of `Wire` that lists and arrays share.
macro_rules! each_item {
    () => {
        #[inline]
        fn write<O: Order>(&self, output: &mut Writer<'_>) -> Result<(), Failed> {
            sequence::write_each(self, output, T::write::<O>)
        }

        #[inline]
        fn wire_len(&self) -> usize {
            self.iter().map(T::wire_len).sum()
        }

        fn visit<V: Visitor + ?Sized>(&self, field: &'static Field, visitor: &mut V) {
            sequence::visit_each(self, field, visitor, |item, visitor| item.visit(field, visitor));
        }
    };
}

impl<T: Wire, const N: usize> Wire for List<T, N> {
    const SIZE: Size = T::SIZE.repeated(0, N).open_ended();
    const TYPE: &'static Type = &sequence::list_type(T::TYPE, N, Self::SIZE);

    #[inline]
    fn read<O: Order>(input: &mut Reader<'_>) -> Result<Self, Failed> {
        sequence::read_to_end(input, T::read::<O>)
    }

    each_item!();

    fn build(source: &mut dyn Source) -> Result<Self, Failed> {
        sequence::build_list(source, 0, N, T::build)
    }
}

impl<T: Wire, const N: usize> Wire for [T; N] {
    const SIZE: Size = T::SIZE.repeated(N, N);
    const TYPE: &'static Type = &sequence::array_type(T::TYPE, N);

    #[inline]
    fn read<O: Order>(input: &mut Reader<'_>) -> Result<Self, Failed> {
        sequence::read_array(input, T::read::<O>)
    }

    each_item!();

    fn build(source: &mut dyn Source) -> Result<Self, Failed> {
        sequence::build_array(source, T::build)
    }
}
