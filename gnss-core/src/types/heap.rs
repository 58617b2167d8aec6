//! `Box`, `Vec` and `String` as fields. The last two have a layout only with the `max` of their field.

use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;

use crate::__private::heap::ByteString;
use crate::__private::sequence::Collection;
use crate::ErrorKind;
use crate::schema::{Field, Kind, Type};
use crate::wire::{Failed, Order, Phase, Reader, Size, Source, Value, Visitor, Wire, Writer};

impl<T> Collection for Vec<T> {
    type Item = T;

    #[inline]
    fn add(&mut self, item: T) {
        self.push(item);
    }

    fn truncate(&mut self, len: usize) {
        self.truncate(len);
    }

    fn has_room_for(&self, _: usize) -> bool {
        true
    }
}

impl ByteString for Vec<u8> {
    const NAME: &'static str = "Bytes";
    const KIND: Kind = Kind::Bytes;

    fn from_bytes(bytes: &[u8]) -> Result<Self, ErrorKind> {
        Ok(bytes.to_vec())
    }

    fn value(&self) -> Value<'_> {
        Value::Bytes(self)
    }
}

impl ByteString for String {
    const NAME: &'static str = "Text";
    const KIND: Kind = Kind::Text;

    fn from_bytes(bytes: &[u8]) -> Result<Self, ErrorKind> {
        str::from_utf8(bytes).map(Self::from).map_err(|_| ErrorKind::Invalid("the text is not UTF-8"))
    }

    fn value(&self) -> Value<'_> {
        Value::Text { text: self.as_bytes(), wire: self.as_bytes() }
    }
}

impl<T: Wire> Wire for Box<T> {
    const SIZE: Size = T::SIZE;
    const BIT_SIZE: Size = T::BIT_SIZE;
    const TYPE: &'static Type = T::TYPE;

    #[inline]
    fn read<O: Order>(input: &mut Reader<'_>) -> Result<Self, Failed> {
        T::read::<O>(input).map(Self::new)
    }

    #[inline]
    fn write<O: Order>(&self, output: &mut Writer<'_>) -> Result<(), Failed> {
        T::write::<O>(self, output)
    }

    #[inline]
    fn wire_len(&self) -> usize {
        T::wire_len(self)
    }

    fn visit<V: Visitor + ?Sized>(&self, field: &'static Field, visitor: &mut V) {
        T::visit(self, field, visitor);
    }

    fn build(source: &mut dyn Source) -> Result<Self, Failed> {
        T::build(source).map(Self::new)
    }

    #[inline]
    fn read_bits<O: Order>(input: &mut Reader<'_>) -> Result<Self, Failed> {
        T::read_bits::<O>(input).map(Self::new)
    }

    #[inline]
    fn write_bits<O: Order>(&self, output: &mut Writer<'_>) -> Result<(), Failed> {
        T::write_bits::<O>(self, output)
    }

    #[inline]
    fn bit_len(&self) -> usize {
        T::bit_len(self)
    }

    fn visit_bits<V: Visitor + ?Sized>(&self, field: &'static Field, visitor: &mut V, phase: &mut Phase) {
        T::visit_bits(self, field, visitor, phase);
    }
}
