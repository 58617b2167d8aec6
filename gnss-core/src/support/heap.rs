//! `Vec<u8>` and `String`: bytes on the heap, up to a declared limit.

use crate::ErrorKind;
use crate::schema::{Kind, Type};
use crate::wire::{Failed, Reader, Size, Source, Value, Writer};

#[diagnostic::on_unimplemented(
    message = "`{Self}` needs an allocator",
    note = "turn on the `alloc` feature of `gnss-core`, or use `Bytes<N>` or `Text<N>`"
)]
pub trait ByteString: AsRef<[u8]> + Sized {
    const NAME: &'static str;
    const KIND: Kind;

    fn from_bytes(bytes: &[u8]) -> Result<Self, ErrorKind>;
    fn value(&self) -> Value<'_>;
}

pub const fn size(max: usize) -> Size {
    Size::between(0, max).open_ended()
}

pub const fn schema<T: ByteString>(max: usize) -> Type {
    Type::new(T::NAME, size(max), T::KIND)
}

fn within(bytes: &[u8], max: usize) -> Result<&[u8], ErrorKind> {
    if bytes.len() <= max { Ok(bytes) } else { Err(ErrorKind::Length { found: bytes.len(), min: 0, max }) }
}

pub fn read<T: ByteString>(input: &mut Reader<'_>, max: usize) -> Result<T, Failed> {
    let start = input.position();
    let bytes = input.take(input.remaining())?;
    within(bytes, max).and_then(T::from_bytes).map_err(|kind| input.fail_at(start, kind))
}

pub fn write(value: &impl ByteString, max: usize, output: &mut Writer<'_>) -> Result<(), Failed> {
    let bytes = within(value.as_ref(), max).map_err(|kind| output.fail(kind))?;
    output.require_end(8)?;
    output.put(bytes)
}

pub fn build<T: ByteString>(source: &mut dyn Source, ty: &'static Type, max: usize) -> Result<T, Failed> {
    within(source.bytes(ty)?, max).and_then(T::from_bytes).map_err(|kind| source.refuse(kind))
}
