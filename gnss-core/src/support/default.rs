//! The default of a type that may have none.
//!
//! `Of::<T>::if_any()` is the inherent function if `T` has a `Default`. Otherwise the compiler falls back on the trait's.

use core::marker::PhantomData;

pub struct Of<T>(PhantomData<T>);

impl<T: Default> Of<T> {
    pub fn if_any() -> Option<T> {
        Some(T::default())
    }
}

pub trait Lacking<T> {
    fn if_any() -> Option<T> {
        None
    }
}

impl<T> Lacking<T> for Of<T> {}
