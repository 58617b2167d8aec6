//! Frames as CSV: a sheet for each type of message, with a column for each field.
//!
//! The columns come from the schema, so they are the same in every row and for every input.

mod cells;
mod columns;

use std::collections::HashMap;
use std::fmt::Write;
use std::sync::{Arc, Mutex, PoisonError};

use self::cells::Cells;
use self::columns::Columns;
use crate::explain::text;
use crate::stream::RawFrame;

/// Turns frames into rows. It writes nothing, so the caller is free to keep each sheet where it likes.
#[derive(Debug, Default)]
pub struct Sheets {
    raw: bool,
    /// With the order in which they were first seen.
    sheets: HashMap<Key, (usize, Arc<Columns>)>,
    /// A sheet's columns can take megabytes, so all threads share them.
    columns: Arc<Mutex<HashMap<Key, Arc<Columns>>>>,
    cells: Cells,
    line: String,
}

/// A protocol and a message.
type Key = (&'static str, Option<&'static str>);

/// A frame as a line of its sheet.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Row<'a> {
    /// Which sheet it belongs to. They are numbered from 0 as they first appear.
    pub sheet: usize,
    /// The protocol's name.
    pub protocol: &'static str,
    /// The message's name; `None` on the one sheet that all of a protocol's unknown ids share.
    pub message: Option<&'static str>,
    /// The sheet's first line, with its line feed.
    pub heading: &'a str,
    /// The frame's line, with its line feed.
    pub line: &'a str,
}

/// Why a frame has no row. Neither happens with a derived envelope's own frames.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The frame is of a protocol that the sheets were not made for.
    #[error("the frame at offset {0} is of another protocol")]
    OtherProtocol(u64),
    /// A hand-written `Wire` type shows a value that its schema does not have.
    #[error("the schema has no place for `{0}`")]
    NoColumn(String),
}

impl Sheets {
    /// With no sheet yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// Whether to give wire integers in place of scaled values, names and sets.
    #[must_use]
    pub fn raw(self, raw: bool) -> Self {
        Self { raw, ..self }
    }

    /// Sheets that give the same rows, for another thread. They have numbers of their own.
    #[doc(hidden)]
    #[must_use]
    pub fn another(&self) -> Self {
        Self { raw: self.raw, columns: self.columns.clone(), ..Self::default() }
    }

    /// The row of a frame. A payload that does not fit its layout has one too, with its bytes and the error.
    pub fn row(&mut self, frame: RawFrame<'_>) -> Result<Row<'_>, Error> {
        let codec = &frame.protocol().codec;
        let variant = self.cells.gather(codec, frame.bytes(), frame.offset(), self.raw);
        // An envelope with no message enum is its own one message.
        let own_name = codec.message().is_none().then_some(codec.envelope.name);
        let message = variant.map(|variant| variant.payload.name).or(own_name);
        let next = self.sheets.len();
        let key = (codec.name, message);
        let (sheet, columns) = self.sheets.entry(key).or_insert_with(|| {
            let mut shared = self.columns.lock().unwrap_or_else(PoisonError::into_inner);
            (next, shared.entry(key).or_insert_with(|| Arc::new(Columns::of(codec, variant))).clone())
        });

        self.line.clear();
        let mut filled = 0;
        for (key, cell) in self.cells.iter() {
            let column = columns.find(key, filled).ok_or_else(|| Error::NoColumn(key.to_owned()))?;
            self.line.extend(std::iter::repeat_n(',', column - filled.saturating_sub(1)));
            self.line.push_str(cell);
            filled = column + 1;
        }
        self.line.extend(std::iter::repeat_n(',', columns.len() - filled));
        self.line.push('\n');
        Ok(Row { sheet: *sheet, protocol: codec.name, message, heading: &columns.heading, line: &self.line })
    }
}

/// Writes text as one cell that a spreadsheet does not take for a formula, quoted as RFC 4180 has it.
fn write_text(out: &mut String, text: &[u8]) {
    let needs_quotes = text.iter().any(|byte| matches!(byte, b',' | b'"' | b'\r' | b'\n'));
    let is_formula = matches!(text.first(), Some(b'\t' | b'\r'))
        || matches!(text.trim_ascii_start().first(), Some(b'=' | b'+' | b'-' | b'@'));
    let quote = if needs_quotes { "\"" } else { "" };
    let _ = write!(out, "{quote}{}", if is_formula { "'" } else { "" });
    for (index, piece) in text.split(|&byte| byte == b'"').enumerate() {
        out.push_str(if index == 0 { "" } else { "\"\"" });
        text::escaped(out, piece, |character| !character.is_control() || matches!(character, '\t' | '\r' | '\n'));
    }
    out.push_str(quote);
}
