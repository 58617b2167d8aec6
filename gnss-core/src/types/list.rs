//! Lists and arrays.

use core::fmt;
use core::ops::{Deref, DerefMut};

use arrayvec::ArrayVec;

use super::over_capacity;
use crate::__private::sequence;
use crate::Error;
use crate::schema::{Field, Type};
use crate::wire::{Failed, Order, Phase, Reader, Size, Source, Visitor, Wire, Writer};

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

impl<T, const N: usize> sequence::Collection for List<T, N> {
    type Item = T;

    #[inline(always)]
    fn add(&mut self, item: T) {
        let _ = self.0.try_push(item);
    }

    #[inline(always)]
    fn truncate(&mut self, len: usize) {
        self.0.truncate(len);
    }

    #[inline(always)]
    fn has_room_for(&self, items: usize) -> bool {
        N.checked_sub(items).is_some_and(|most| self.0.len() <= most)
    }
}

/// The part of `Wire` that lists and arrays share. `write` is the function of `sequence` that writes the items.
macro_rules! each_item {
    ($write:ident) => {
        #[inline]
        fn write<O: Order>(&self, output: &mut Writer<'_>) -> Result<(), Failed> {
            sequence::$write::<_, false>(self, T::SIZE, T::wire_len, output, |_, item, output| item.write::<O>(output))
        }

        #[inline]
        fn wire_len(&self) -> usize {
            self.iter().map(T::wire_len).sum()
        }

        fn visit<V: Visitor + ?Sized>(&self, field: &'static Field, visitor: &mut V) {
            sequence::visit_each(self, field, visitor, |item, visitor| item.visit(field, visitor));
        }

        #[inline]
        fn write_bits<O: Order>(&self, output: &mut Writer<'_>) -> Result<(), Failed> {
            sequence::$write::<_, true>(self, T::BIT_SIZE, T::bit_len, output, |_, item, output| {
                item.write_bits::<O>(output)
            })
        }

        #[inline]
        fn bit_len(&self) -> usize {
            self.iter().map(T::bit_len).sum()
        }

        fn visit_bits<V: Visitor + ?Sized>(&self, field: &'static Field, visitor: &mut V, phase: &mut Phase) {
            sequence::visit_each(self, field, visitor, |item, visitor| item.visit_bits(field, visitor, phase));
        }
    };
}

impl<T: Wire, const N: usize> Wire for List<T, N> {
    const SIZE: Size = T::SIZE.items(0, N).open_ended();
    const BIT_SIZE: Size = T::BIT_SIZE.items(0, N).open_ended();
    const TYPE: &'static Type = &sequence::list_type(T::TYPE, N, Self::SIZE);

    #[inline]
    fn read<O: Order>(input: &mut Reader<'_>) -> Result<Self, Failed> {
        sequence::filled(|list| {
            sequence::read_to_end::<_, false>(list, input, N, T::SIZE, |_, list, input| {
                sequence::read_and_add::<_, O, false>(list, input)
            })
        })
    }

    #[inline]
    fn read_bits<O: Order>(input: &mut Reader<'_>) -> Result<Self, Failed> {
        sequence::filled(|list| {
            sequence::read_to_end::<_, true>(list, input, N, T::BIT_SIZE, |_, list, input| {
                sequence::read_and_add::<_, O, true>(list, input)
            })
        })
    }

    each_item!(write_to_end);

    fn build(source: &mut dyn Source) -> Result<Self, Failed> {
        sequence::build_list(source, 0, N, |_, source| T::build(source))
    }
}

impl<T: Wire, const N: usize> Wire for [T; N] {
    const SIZE: Size = T::SIZE.items(N, N);
    const BIT_SIZE: Size = T::BIT_SIZE.items(N, N);
    const TYPE: &'static Type = &sequence::array_type(T::TYPE, N, Self::SIZE);

    #[inline]
    fn read<O: Order>(input: &mut Reader<'_>) -> Result<Self, Failed> {
        sequence::read_array(input, |_, input| T::read::<O>(input))
    }

    #[inline]
    fn read_bits<O: Order>(input: &mut Reader<'_>) -> Result<Self, Failed> {
        sequence::read_array(input, |_, input| T::read_bits::<O>(input))
    }

    each_item!(write_each);

    fn build(source: &mut dyn Source) -> Result<Self, Failed> {
        sequence::build_array(source, |_, source| T::build(source))
    }
}
