//! Building a value without knowing its type.

use super::{Big, Failed, Reader, Value, Wire};
use crate::ErrorKind;
use crate::schema::{Field, Type};

/// Supplies the parts of a value: a JSON record, a template, a fuzzer's input.
///
/// It is a cursor in a tree. `field`, `item`, `variant` and `id` step in, and `leave` steps out. A source keeps the
/// reason for its own failures. Computed fields are never asked for.
pub trait Source {
    /// The value here is the struct `ty`, and its fields are about to be asked for.
    fn begin(&mut self, ty: &'static Type) -> Result<(), Failed>;

    /// Steps into a field. Where the field is `optional`, the source may say `false` and stay where it is.
    fn field(&mut self, field: &'static Field, optional: bool) -> Result<bool, Failed>;

    /// The fields so far leave no place for this optional one. A source that has a value for it refuses.
    fn absent(&mut self, field: &'static Field) -> Result<(), Failed> {
        let _ = field;
        Ok(())
    }

    /// The number of items in the list here, from `min` to `max`.
    fn count(&mut self, min: usize, max: usize) -> Result<usize, Failed>;

    /// Steps into an item of the list here.
    fn item(&mut self, index: usize) -> Result<(), Failed>;

    /// Picks one of the variants of `ty` by index, and steps into its payload.
    fn variant(&mut self, ty: &'static Type) -> Result<usize, Failed>;

    /// Steps from the payload just picked into its id, for a variant that keeps its id.
    fn id(&mut self) -> Result<(), Failed>;

    /// Undoes the last step in.
    fn leave(&mut self);

    /// The wire integer, within `ty.range()`, of an integer, bool, enum, bitmap or bit-field struct. The scale, if
    /// any, is that of the last field stepped into.
    fn integer(&mut self, ty: &'static Type) -> Result<i128, Failed>;

    /// A float or custom number. If it is finite, it is from `min` to `max`.
    fn float(&mut self, ty: &'static Type, min: f64, max: f64) -> Result<f64, Failed>;

    /// Bytes, or text without terminator or padding, or NUL-terminated parts, as `ty.kind` says.
    fn bytes(&mut self, ty: &'static Type) -> Result<&[u8], Failed>;

    /// Whether the value here is [`Value::Empty`]. Only types that can be empty ask.
    fn is_empty(&mut self) -> bool;

    /// What [`Visitor::exact`](super::Visitor::exact) was given for the value here, if anything.
    fn exact(&mut self) -> Option<&[u8]> {
        None
    }

    /// Whether the value here is what `value` prints as.
    fn agrees(&mut self, value: Value<'_>) -> bool {
        let _ = value;
        false
    }

    /// The value here must come to `len` bytes, which helps a source that is free to choose.
    fn expect_len(&mut self, len: usize) {
        let _ = len;
    }

    /// The integer here must fit `bits` bits, which helps a source that is free to choose.
    fn expect_bits(&mut self, bits: u32) {
        let _ = bits;
    }

    /// Whether an `Option` that is left out takes its declared default, as in a template. In a record it is absent.
    fn prefers_defaults(&self) -> bool {
        false
    }

    /// Records that the value here is unusable.
    fn refuse(&mut self, why: ErrorKind) -> Failed;
}

/// The value that the source's exact bytes hold, read big-endian, unless the value has been edited since.
pub fn restore<T: Wire>(source: &mut dyn Source, show: impl FnOnce(&T) -> Value<'_>) -> Option<T> {
    let exact = source.exact()?;
    let value = Reader::run(exact, |input| input.exactly(exact.len(), T::read::<Big>)).ok()?;
    source.agrees(show(&value)).then_some(value)
}
