//! The tools, over protocols that are declared here.

mod epochs;
mod frames;
mod language;
mod parallel;
#[cfg(feature = "parquet")]
mod parquet_columns;
#[cfg(feature = "parquet")]
mod parquet_tables;
mod sets;
