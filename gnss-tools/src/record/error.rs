//! Why a record cannot be read.

use std::io;

/// Why a record cannot be read or encoded.
///
/// It prints as `line 3: fields.rate: expected a whole number from 0 to 255, found 300`.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The input could not be read.
    #[error(transparent)]
    Io(#[from] io::Error),
    /// The text is not JSON, or is not a record that can be encoded.
    #[error("line {line}: {path}{}{reason}", if path.is_empty() { "" } else { ": " })]
    #[non_exhaustive]
    Invalid {
        /// The line of the fault, counted from 1.
        line: u64,
        /// The place in the record, such as `fields.obs[3].lock`; empty if the record as a whole is at fault.
        path: String,
        /// What is wrong, and what would fit.
        reason: String,
    },
}

/// A fault in a record whose own line is not known here.
#[derive(Debug, Default)]
#[doc(hidden)]
pub struct Fault {
    /// The lines between the start of the record and the fault.
    pub lines_in: u64,
    pub path: String,
    pub reason: String,
}

impl Fault {
    pub fn new(at: super::json::Json<'_>, path: impl Into<String>, reason: impl Into<String>) -> Self {
        Self { lines_in: at.lines_in(), path: path.into(), reason: reason.into() }
    }

    pub fn in_record_at(self, line: u64) -> Error {
        Error::Invalid { line: line + self.lines_in, path: self.path, reason: self.reason }
    }
}
