//! The columns as an Arrow schema. Parquet has no metadata for a column, so readers look for it in one of these.
//!
//! It is one message of Arrow's `Message.fbs` and `Schema.fbs`, whose field numbers are the arguments of [`field`].
//! The `arrow` feature of the `parquet` crate would write it too, but doubles what Parquet adds to a debug build.

use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use flatbuffers::{
    FlatBufferBuilder, ForwardsUOffset, TableFinishedWIPOffset, Vector, WIPOffset, field_index_to_field_offset as field,
};

use super::column::{Column, Shape, ValueType};

/// Its key in the file's metadata.
pub(super) const KEY: &str = "ARROW:schema";

const METADATA_V5: i16 = 4;
const SCHEMA_MESSAGE: u8 = 1;
const SINGLE_PRECISION: i16 = 1;
const DOUBLE_PRECISION: i16 = 2;
const MICROSECOND: i16 = 2;

/// The members of the union `Type`.
enum Tag {
    Int = 2,
    FloatingPoint = 3,
    Binary = 4,
    Utf8 = 5,
    Bool = 6,
    Timestamp = 10,
    List = 12,
    Struct = 13,
}

type Table = WIPOffset<TableFinishedWIPOffset>;
type Tables<'a> = WIPOffset<Vector<'a, ForwardsUOffset<TableFinishedWIPOffset>>>;

pub(super) fn schema(columns: &[Column], metadata: &[(&str, &str)]) -> String {
    let out = &mut FlatBufferBuilder::new();
    let columns = fields(out, columns);
    let metadata = pairs(out, metadata);
    let schema = table(out, |out| {
        out.push_slot_always(field(1), columns);
        out.push_slot_always(field(2), metadata);
    });
    let message = table(out, |out| {
        out.push_slot_always(field(0), METADATA_V5);
        out.push_slot_always(field(1), SCHEMA_MESSAGE);
        out.push_slot_always(field(2), schema);
    });
    out.finish_minimal(message);

    // In a stream, a message is padded to 8 bytes, and follows a marker and its length.
    let len = out.finished_data().len().next_multiple_of(8);
    let mut bytes = [&[0xff; 4], &(len as u32).to_le_bytes(), out.finished_data()].concat();
    bytes.resize(8 + len, 0);
    BASE64_STANDARD.encode(bytes)
}

fn fields<'a>(out: &mut FlatBufferBuilder<'a>, columns: &[Column]) -> Tables<'a> {
    let fields: Vec<_> = columns.iter().map(|column| field_of(out, column)).collect();
    out.create_vector(&fields)
}

fn field_of(out: &mut FlatBufferBuilder<'_>, column: &Column) -> Table {
    let ((tag, ty), children) = match &column.shape {
        Shape::Struct(members) => ((Tag::Struct, table(out, |_| {})), members.as_slice()),
        Shape::List(item, _) => ((Tag::List, table(out, |_| {})), std::slice::from_ref(&**item)),
        &Shape::Values(ty, _) | &Shape::BitField(ty, ..) => (type_of(out, ty), &[][..]),
    };
    let name = out.create_shared_string(&column.name);
    let children = fields(out, children);
    let metadata = pairs(out, &[("unit", column.unit), ("doc", column.doc)]);
    let is_nullable = true;
    table(out, |out| {
        out.push_slot_always(field(0), name);
        out.push_slot_always(field(3), ty);
        out.push_slot_always(field(5), children);
        out.push_slot_always(field(6), metadata);
        out.push_slot_always(field(1), is_nullable);
        out.push_slot_always(field(2), tag as u8);
    })
}

fn type_of(out: &mut FlatBufferBuilder<'_>, ty: ValueType) -> (Tag, Table) {
    match ty {
        ValueType::Bool => (Tag::Bool, table(out, |_| {})),
        ValueType::Code(_) | ValueType::Text => (Tag::Utf8, table(out, |_| {})),
        ValueType::Binary => (Tag::Binary, table(out, |_| {})),
        ValueType::Float => (Tag::FloatingPoint, table(out, |out| out.push_slot_always(field(0), SINGLE_PRECISION))),
        ValueType::Double => (Tag::FloatingPoint, table(out, |out| out.push_slot_always(field(0), DOUBLE_PRECISION))),
        ValueType::Integer { bits, signed } => {
            let int = table(out, |out| {
                out.push_slot_always(field(0), i32::from(bits));
                out.push_slot_always(field(1), signed);
            });
            (Tag::Int, int)
        }
        ValueType::Timestamp => {
            let zone = out.create_string("UTC");
            let timestamp = table(out, |out| {
                out.push_slot_always(field(0), MICROSECOND);
                out.push_slot_always(field(1), zone);
            });
            (Tag::Timestamp, timestamp)
        }
    }
}

/// The keys that have a value.
fn pairs<'a>(out: &mut FlatBufferBuilder<'a>, pairs: &[(&str, &str)]) -> Tables<'a> {
    let pair = |&(key, value): &(&str, &str)| {
        let key = out.create_shared_string(key);
        let value = out.create_shared_string(value);
        table(out, |out| {
            out.push_slot_always(field(0), key);
            out.push_slot_always(field(1), value);
        })
    };
    let pairs: Vec<_> = pairs.iter().filter(|(_, value)| !value.is_empty()).map(pair).collect();
    out.create_vector(&pairs)
}

fn table<'a>(out: &mut FlatBufferBuilder<'a>, fill: impl FnOnce(&mut FlatBufferBuilder<'a>)) -> Table {
    let start = out.start_table();
    fill(out);
    out.end_table(start)
}
