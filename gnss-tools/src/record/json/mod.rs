//! JSON with no tree of values: numbers keep their digits, and nothing is allocated for each record.
//!
//! Each part says why it is not a crate's. The benchmark's group `json` times them side by side.

mod cursor;
mod digits;
mod escapes;
mod output;
mod parser;
mod tape;

pub use cursor::Cursor;
pub(crate) use digits::POWERS_OF_TEN;
pub use output::Output;
pub(crate) use parser::{Parser, Syntax};
pub use tape::{Children, Json, Shape};
