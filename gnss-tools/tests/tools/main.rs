//! The tools, over protocols that are declared here.

mod language;
mod parallel;
#[cfg(feature = "parquet")]
mod parquet_tables;
mod sets;
