//! Field types. Only those of `heap` need an allocator.

mod auto;
#[cfg(feature = "bitvec")]
mod bitmap;
mod bytes;
#[cfg(feature = "alloc")]
mod heap;
mod list;
#[cfg(feature = "bitvec")]
mod reversed_bitmap;
#[cfg(feature = "serde")]
pub mod serde_array;
#[cfg(feature = "serde")]
mod serde_text;
mod text;

pub use auto::Auto;
#[cfg(feature = "bitvec")]
pub use bitmap::{Bitmap, PackedBits};
pub use bytes::Bytes;
pub use list::List;
#[cfg(feature = "bitvec")]
pub use reversed_bitmap::ReversedBitmap;
pub use text::{FixedText, NulText, Text, TextParts};

use crate::{Error, ErrorKind};

const fn over_capacity(found: usize, max: usize) -> Error {
    Error::new(ErrorKind::Length { found, min: 0, max }, 0)
}
