//! The place of a computed field.

use core::fmt;
use core::marker::PhantomData;

/// A field that the encoder computes, as a `T` on the wire: a length, count, id, checksum or constant.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Auto<T>(PhantomData<T>);

impl<T> Auto<T> {
    /// The only value.
    pub const fn new() -> Self {
        Self(PhantomData)
    }
}

impl<T> fmt::Debug for Auto<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Auto")
    }
}

/// A unit, which `#[serde(skip)]` on the field leaves out altogether.
#[cfg(feature = "serde")]
impl<T> serde::Serialize for Auto<T> {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_unit()
    }
}

#[cfg(feature = "serde")]
impl<'de, T> serde::Deserialize<'de> for Auto<T> {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        <()>::deserialize(deserializer).map(|()| Self::new())
    }
}
