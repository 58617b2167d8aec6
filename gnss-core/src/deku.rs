//! Working with deku, both ways, so that a code base can move over one type at a time.

use alloc::vec::Vec;

use deku::no_std_io::{Cursor, Read, Seek, SeekFrom, Write};
use deku::{DekuError, DekuReader, DekuWriter};

use crate::schema::{Field, Kind, Type};
use crate::wire::{Failed, Order, Reader, Size, Source, Value, Visitor, Wire, Writer};
use crate::{ErrorKind, Frame};

/// A deku type as a field of a `Frame`. It takes up to `N` whole bytes, in its own byte order, and records show those.
///
/// Bytes that the deku type would not write back, such as padding that is not zero, are refused, not lost.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct FromDeku<T, const N: usize>(pub T);

/// A `Frame` as a field of a deku type. Unless its size is fixed, it has to start on a byte boundary.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct InDeku<T>(pub T);

impl<T: DekuWriter, const N: usize> FromDeku<T, N> {
    fn to_bytes<'a>(&self, buffer: &'a mut [u8; N]) -> Result<&'a [u8], ErrorKind> {
        let mut cursor = Cursor::new(&mut buffer[..]);
        let mut writer = deku::writer::Writer::new(&mut cursor);
        self.0.to_writer(&mut writer, ()).and_then(|()| writer.finalize()).map_err(|error| kind_of(&error))?;
        let len = cursor.position() as usize;
        Ok(buffer.get(..len).unwrap_or_default())
    }
}

fn kind_of(error: &DekuError) -> ErrorKind {
    ErrorKind::Invalid(match error {
        DekuError::Assertion(_) => "an assertion of the deku type fails",
        DekuError::IdVariantNotFound => "the deku enum has no variant for this id",
        DekuError::Incomplete(_) | DekuError::Io(_) => "the deku type is longer than its `FromDeku` allows",
        _ => "the deku type refuses the value",
    })
}

impl<T: for<'a> DekuReader<'a> + DekuWriter, const N: usize> Wire for FromDeku<T, N> {
    const SIZE: Size = Size::between(0, N);
    const TYPE: &'static Type = &Type::new("deku", Self::SIZE, Kind::Bytes);

    fn read<O: Order>(input: &mut Reader<'_>) -> Result<Self, Failed> {
        let start = input.position();
        let bytes = input.peek().get(..N).unwrap_or(input.peek());
        let mut reader = deku::reader::Reader::new(Cursor::new(bytes));
        let value = match T::from_reader_with_ctx(&mut reader, ()) {
            Ok(value) => Self(value),
            Err(DekuError::Incomplete(need)) if bytes.len() < N => {
                let needed = (reader.bits_read / 8 + need.byte_size()).max(bytes.len() + 1);
                return input.take(needed).and(Err(Failed));
            }
            Err(error) => return Err(input.fail(kind_of(&error))),
        };
        if value.to_bytes(&mut [0; N]) != Ok(input.take(reader.bits_read.div_ceil(8))?) {
            return Err(input.fail_at(start, ErrorKind::Invalid("the deku type would not write these bytes back")));
        }
        Ok(value)
    }

    fn write<O: Order>(&self, output: &mut Writer<'_>) -> Result<(), Failed> {
        let mut buffer = [0; N];
        let bytes = self.to_bytes(&mut buffer).map_err(|kind| output.fail(kind))?;
        output.put(bytes)
    }

    fn wire_len(&self) -> usize {
        self.to_bytes(&mut [0; N]).map_or(0, <[u8]>::len)
    }

    fn visit<V: Visitor + ?Sized>(&self, field: &'static Field, visitor: &mut V) {
        let mut buffer = [0; N];
        let bytes = self.to_bytes(&mut buffer).unwrap_or_default();
        visitor.value(field, Value::Bytes(bytes), bytes.len());
    }

    fn build(source: &mut dyn Source) -> Result<Self, Failed> {
        let bytes = source.bytes(Self::TYPE)?;
        let value = Reader::run(bytes, |input| input.exactly(bytes.len(), Self::read::<crate::wire::Big>));
        value.map_err(|error| source.refuse(error.kind()))
    }
}

/// deku keeps a message only if its `descriptive-errors` feature is on, so this one has to be a constant.
#[allow(clippy::useless_conversion, reason = "the type depends on that feature")]
fn refusal(message: &'static str) -> DekuError {
    DekuError::Parse(message.into())
}

impl<T: Frame> DekuReader<'_> for InDeku<T> {
    fn from_reader_with_ctx<R: Read + Seek>(reader: &mut deku::reader::Reader<R>, (): ()) -> Result<Self, DekuError> {
        if T::SIZE.fixed_len().is_none() && reader.leftover.is_some() {
            return Err(refusal("a `Frame` that varies in size has to start on a byte boundary"));
        }
        // The frame's size is known only once it is decoded, so read all that it could take and give back the rest.
        let mut bytes = Vec::new();
        while T::MAX_LEN.is_none_or(|max| bytes.len() < max) {
            match u8::from_reader_with_ctx(reader, ()) {
                Ok(byte) => bytes.push(byte),
                Err(DekuError::Incomplete(_)) => break,
                Err(error) => return Err(error),
            }
        }
        let (value, len) = T::decode_prefix(&bytes).map_err(|error| match error.kind() {
            ErrorKind::Incomplete { needed, .. } => DekuError::Incomplete(deku::error::NeedSize::new(needed * 8)),
            ErrorKind::Invalid(rule) => refusal(rule),
            ErrorKind::Checksum { .. } => refusal("the `Frame` has a wrong checksum"),
            _ => refusal("the bytes do not fit the `Frame`"),
        })?;
        let unused = bytes.len() - len;
        reader.as_mut().seek(SeekFrom::Current(-(unused as i64))).map_err(|error| DekuError::Io(error.kind()))?;
        reader.bits_read -= unused * 8;
        Ok(Self(value))
    }
}

impl<T: Frame> DekuWriter for InDeku<T> {
    fn to_writer<W: Write + Seek>(&self, writer: &mut deku::writer::Writer<W>, (): ()) -> Result<(), DekuError> {
        writer.write_bytes(&self.0.encode_to_vec().map_err(|_| refusal("the `Frame` does not fit its wire format"))?)
    }
}
