//! The tools, over protocols that are declared here.

mod csv_columns;
mod envelope_enums;
mod epochs;
mod frames;
mod joining;
mod language;
mod layouts;
mod long_lines;
mod parallel;
#[cfg(feature = "parquet")]
mod parquet_columns;
#[cfg(feature = "parquet")]
mod parquet_fields;
#[cfg(feature = "parquet")]
mod parquet_row_groups;
#[cfg(feature = "parquet")]
mod parquet_tables;
#[cfg(feature = "parquet")]
mod parquet_tracks;
mod reports;
mod sets;
mod tracks;
