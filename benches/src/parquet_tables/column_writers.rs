//! What the `parquet` crate takes to encode our tables, with their values and levels ready in memory.
//!
//! Its Arrow writer ends in the same column writers for numbers, and has another for texts.

use std::fs::File;
use std::io;
use std::path::PathBuf;
use std::sync::Arc;

use nix::sys::resource::{UsageWho, getrusage};
use nix::sys::time::TimeValLike;
use parquet::basic::Compression;
use parquet::column::reader::{ColumnReader, ColumnReaderImpl};
use parquet::column::writer::{get_column_writer, get_typed_column_writer};
use parquet::data_type::DataType;
use parquet::file::properties::{EnabledStatistics, WriterProperties, WriterPropertiesPtr, WriterVersion};
use parquet::file::reader::{FileReader, SerializedFileReader};
use parquet::file::writer::{SerializedPageWriter, TrackedWrite};
use parquet::schema::types::ColumnDescPtr;

const SETTINGS: [&str; 3] = ["with dictionaries", "with deltas", "plain and with no statistics"];

fn properties() -> [WriterPropertiesPtr; 3] {
    let base = || {
        WriterProperties::builder()
            .set_compression(Compression::SNAPPY)
            .set_statistics_enabled(EnabledStatistics::Chunk)
    };
    [
        base(),
        base().set_dictionary_enabled(false).set_writer_version(WriterVersion::PARQUET_2_0),
        base().set_dictionary_enabled(false).set_statistics_enabled(EnabledStatistics::None),
    ]
    .map(|builder| Arc::new(builder.build()))
}

/// The CPU seconds for each of the settings.
pub fn times(tables: &[PathBuf]) -> impl Iterator<Item = (&'static str, f64)> {
    let mut totals = [0.0; SETTINGS.len()];
    for table in tables {
        let file = SerializedFileReader::new(File::open(table).unwrap()).unwrap();
        for group in (0..file.num_row_groups()).map(|index| file.get_row_group(index).unwrap()) {
            let rows = group.metadata().num_rows() as usize;
            for (index, column) in group.metadata().schema_descr().columns().iter().enumerate() {
                let seconds = match group.get_column_reader(index).unwrap() {
                    ColumnReader::BoolColumnReader(reader) => rewrite(reader, column, rows),
                    ColumnReader::Int32ColumnReader(reader) => rewrite(reader, column, rows),
                    ColumnReader::Int64ColumnReader(reader) => rewrite(reader, column, rows),
                    ColumnReader::FloatColumnReader(reader) => rewrite(reader, column, rows),
                    ColumnReader::DoubleColumnReader(reader) => rewrite(reader, column, rows),
                    ColumnReader::ByteArrayColumnReader(reader) => rewrite(reader, column, rows),
                    _ => unreachable!("we write no other type"),
                };
                totals.iter_mut().zip(seconds).for_each(|(total, seconds)| *total += seconds);
            }
        }
    }
    SETTINGS.into_iter().zip(totals)
}

fn rewrite<T: DataType>(mut reader: ColumnReaderImpl<T>, column: &ColumnDescPtr, rows: usize) -> [f64; 3] {
    let mut definitions = Vec::new();
    let mut repetitions = Vec::new();
    let mut values = Vec::new();
    reader.read_records(rows, Some(&mut definitions), Some(&mut repetitions), &mut values).unwrap();
    let repetitions = (column.max_rep_level() > 0).then_some(&repetitions[..]);
    properties().map(|properties| {
        let start = cpu_seconds();
        let mut sink = TrackedWrite::new(io::sink());
        let pages = Box::new(SerializedPageWriter::new(&mut sink));
        let mut writer = get_typed_column_writer::<T>(get_column_writer(column.clone(), properties, pages));
        writer.write_batch(&values, Some(&definitions), repetitions).unwrap();
        assert_eq!(writer.close().unwrap().rows_written, rows as u64);
        cpu_seconds() - start
    })
}

fn cpu_seconds() -> f64 {
    let usage = getrusage(UsageWho::RUSAGE_SELF).unwrap();
    (usage.user_time() + usage.system_time()).num_microseconds() as f64 / 1e6
}
