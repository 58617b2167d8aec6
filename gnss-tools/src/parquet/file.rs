//! What surrounds a file's row groups: the bytes that it starts with, and the footer with its schema.

use std::io;
use std::sync::Arc;

use parquet::basic::{Compression, LogicalType, Repetition, TimeUnit, Type as Physical};
use parquet::errors::Result;
use parquet::file::metadata::{
    ColumnChunkMetaData, FileMetaData, KeyValue, ParquetMetaData, ParquetMetaDataWriter, RowGroupMetaData,
};
use parquet::schema::types::{SchemaDescPtr, SchemaDescriptor, Type, TypePtr};

use super::chunk::Summary;
use super::column::{Column, Shape, ValueType};
use super::row_group::RowGroup;
use super::{arrow, bounds};

/// A file starts with these bytes.
pub(crate) const MAGIC: &[u8] = b"PAR1";

/// The version of the format that has all the types and encodings used here.
const VERSION: i32 = 2;

/// Remembers the row groups that have been written.
#[derive(Debug, Default)]
pub(crate) struct Footer {
    /// The rows and the chunks of each.
    groups: Vec<(usize, Vec<Summary>)>,
}

impl Footer {
    /// Has a row group written after the earlier ones. One that fails is left out of the footer.
    pub fn append(&mut self, group: RowGroup, write: impl FnOnce(&[u8]) -> io::Result<()>) -> io::Result<()> {
        write(&group.bytes)?;
        self.groups.push((group.rows, group.chunks));
        Ok(())
    }

    /// The bytes that end the file. `metadata` is about the whole table.
    pub fn encode(self, columns: &[Column], metadata: &[(&str, &str)]) -> io::Result<Vec<u8>> {
        let root = Type::group_type_builder("schema").with_fields(types(columns)?).build()?;
        let schema = Arc::new(SchemaDescriptor::new(Arc::new(root)));
        let mut position = MAGIC.len();
        let groups = self.groups.into_iter().map(|(rows, chunks)| row_group(&schema, rows, chunks, &mut position));
        let groups = groups.collect::<Result<Vec<_>>>()?;

        let arrow_schema = arrow::schema(columns, metadata);
        let pairs = metadata.iter().copied().chain([(arrow::KEY, arrow_schema.as_str())]);
        let pairs = pairs.map(|(key, value)| KeyValue::new(key.to_owned(), value.to_owned())).collect();
        let rows = groups.iter().map(RowGroupMetaData::num_rows).sum();
        let created_by = concat!("gnss-tools version ", env!("CARGO_PKG_VERSION")).to_owned();
        let file = FileMetaData::new(VERSION, rows, Some(created_by), Some(pairs), schema, None);
        let mut bytes = Vec::new();
        ParquetMetaDataWriter::new(&mut bytes, &ParquetMetaData::new(file, groups)).finish()?;
        Ok(bytes)
    }
}

/// Describes the row group at `position` in the file, and moves that past it.
fn row_group(
    schema: &SchemaDescPtr,
    rows: usize,
    chunks: Vec<Summary>,
    position: &mut usize,
) -> Result<RowGroupMetaData> {
    let group = RowGroupMetaData::builder(schema.clone())
        .set_num_rows(rows as i64)
        .set_file_offset(*position as i64)
        .set_total_byte_size(chunks.iter().map(|chunk| chunk.uncompressed_len as i64).sum());
    let columns = schema.columns().iter().zip(chunks).map(|(column, chunk)| {
        let start = *position;
        *position += chunk.len;
        ColumnChunkMetaData::builder(column.clone())
            .set_compression(Compression::SNAPPY)
            .set_encodings_mask(chunk.encodings)
            .set_num_values(chunk.entries as i64)
            .set_total_compressed_size(chunk.len as i64)
            .set_total_uncompressed_size(chunk.uncompressed_len as i64)
            .set_dictionary_page_offset((chunk.dictionary_len > 0).then_some(start as i64))
            .set_data_page_offset((start + chunk.dictionary_len) as i64)
            .set_statistics(bounds::statistics(column.physical_type(), chunk.bounds, chunk.nulls as u64))
            .build()
    });
    group.set_column_metadata(columns.collect::<Result<_>>()?).build()
}

fn types(columns: &[Column]) -> Result<Vec<TypePtr>> {
    columns.iter().map(type_of).collect()
}

fn type_of(column: &Column) -> Result<TypePtr> {
    let group = Type::group_type_builder(&column.name).with_repetition(Repetition::OPTIONAL);
    let ty = match &column.shape {
        Shape::Struct(members) => group.with_fields(types(members)?).build(),
        Shape::List(item, _) => {
            let items = Type::group_type_builder("list").with_repetition(Repetition::REPEATED);
            let items = items.with_fields(vec![type_of(item)?]).build()?;
            group.with_logical_type(Some(LogicalType::List)).with_fields(vec![Arc::new(items)]).build()
        }
        &Shape::Values(ty, _) | &Shape::BitField(ty, ..) => {
            let (physical, logical) = stored_as(ty);
            let value = Type::primitive_type_builder(&column.name, physical).with_repetition(Repetition::OPTIONAL);
            value.with_logical_type(logical).build()
        }
    };
    ty.map(Arc::new)
}

fn stored_as(ty: ValueType) -> (Physical, Option<LogicalType>) {
    match ty {
        ValueType::Bool => (Physical::BOOLEAN, None),
        ValueType::Integer { bits, signed } => {
            (if bits <= 32 { Physical::INT32 } else { Physical::INT64 }, Some(LogicalType::integer(bits as i8, signed)))
        }
        ValueType::Float => (Physical::FLOAT, None),
        ValueType::Double => (Physical::DOUBLE, None),
        ValueType::Timestamp => (Physical::INT64, Some(LogicalType::timestamp(true, TimeUnit::MICROS))),
        ValueType::Code(_) | ValueType::Text => (Physical::BYTE_ARRAY, Some(LogicalType::String)),
        ValueType::Binary => (Physical::BYTE_ARRAY, None),
    }
}
