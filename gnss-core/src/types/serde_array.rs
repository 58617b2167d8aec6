//! For `#[serde(with = "gnss_core::serde_array")]` on arrays of more than 32 items, where serde stops.

use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::List;

/// Writes the array as a sequence.
pub fn serialize<S: Serializer, T: Serialize, const N: usize>(
    items: &[T; N],
    serializer: S,
) -> Result<S::Ok, S::Error> {
    items.as_slice().serialize(serializer)
}

/// Reads a sequence of exactly `N` items.
pub fn deserialize<'de, D: Deserializer<'de>, T: Deserialize<'de>, const N: usize>(
    deserializer: D,
) -> Result<[T; N], D::Error> {
    let items = List::<T, N>::deserialize(deserializer)?;
    items.0.into_inner().map_err(|items| D::Error::invalid_length(items.len(), &"a full array"))
}
