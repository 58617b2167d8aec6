//! What generated code calls. None of it is public API: it changes together with the derive.

#![allow(missing_docs)]

pub mod bits;
pub mod checks;
pub mod choice;
pub mod framing;
pub mod number;
pub mod sequence;

pub use core::clone::Clone;
pub use core::convert::{From, identity};
pub use core::default::Default;
pub use core::marker::Sized;
pub use core::ops::FnOnce;
pub use core::option::Option::{self, None, Some};
pub use core::result::Result::{self, Err, Ok};

pub use crate::checksum::Checksum;
pub use crate::error::Names;
pub use crate::schema::{ByteOrder, Field, Kind, Label, Role, Scale, Type, Variant, VariantId};
pub use crate::stream::Probe;
pub use crate::wire::primitive::{I24, I48, Primitive, U24, U48};
pub use crate::wire::*;
pub use crate::{Auto, Envelope, Error, ErrorKind, TextParts, frame::Frame};

pub type Step<T> = Result<T, Failed>;

/// What a failed read turns into: `Failed` while the reader keeps the error, or the error itself.
pub trait Reported {
    fn of(failed: Failed, input: &Reader<'_>) -> Self;
}

impl Reported for Failed {
    #[inline(always)]
    fn of(failed: Failed, _: &Reader<'_>) -> Self {
        failed
    }
}

impl Reported for Error {
    #[inline(never)]
    #[cold]
    fn of(_: Failed, input: &Reader<'_>) -> Self {
        input.error()
    }
}

/// The constants of a plain struct, one entry for each field on the wire.
pub trait Layout {
    const SIZES: &'static [Size];
    const NAMES: &'static Names;
}

/// Nothing implements it.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no byte order of its own, so it can only be a field of another type",
    label = "this needs a byte order",
    note = "add `#[frame(endian = little)]` or `#[frame(endian = big)]` to `{Self}`"
)]
pub trait HasByteOrder<'a> {}
