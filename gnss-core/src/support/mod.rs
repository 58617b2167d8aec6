//! What generated code calls. None of it is public API: it changes together with the derive.

#![allow(missing_docs)]

pub mod batch;
pub mod bits;
pub mod checks;
pub mod choice;
pub mod coded;
pub mod default;
pub mod expression;
pub mod framing;
pub mod heap;
pub mod number;
pub mod one;
pub mod padding;
pub mod part;
pub mod sentinel;
pub mod sequence;

pub use core::clone::Clone;
pub use core::cmp::Ord;
pub use core::convert::{From, TryFrom, identity};
pub use core::default::Default;
pub use core::marker::Sized;
pub use core::ops::{FnMut, FnOnce};
pub use core::option::Option::{self, None, Some};
pub use core::result::Result::{self, Err, Ok};

pub use crate::checksum::Checksum;
pub use crate::error::Names;
pub use crate::schema::{
    ByteOrder, Coding, Field, Interval, Kind, Label, Role, Rule, Scale, Scope, Type, Variant, VariantId,
};
pub use crate::stream::{Carries, EnvelopeVisitor, Prefixes, Probe, Stuffing};
pub use crate::wire::primitive::{I24, I48, Primitive, U24, U48};
pub use crate::wire::*;
pub use crate::{Auto, Envelope, Error, ErrorKind, TextParts, frame::Frame};

pub use coded::Format;
pub use part::{Part, WHOLE};
pub use sentinel::Sentinel;

pub type Fallible<T> = Result<T, Failed>;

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
        input.restated_error()
    }
}

/// The `next` that makes `read` of a `read_then`.
#[inline(always)]
pub fn done<T>(value: T, _: &mut Reader<'_>) -> Fallible<T> {
    Ok(value)
}

/// The constants of a plain struct or of one variant, with an entry for each field on the wire.
pub trait Layout<const VARIANT: usize = WHOLE> {
    /// In bits, for a bit layout.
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
