//! A table's columns, and the buffers that hold their values until they are encoded.

use std::collections::HashSet;

use gnss_core::schema::{Field, Label};

/// A column, a member of a struct or the item of a list. Any of them may be null.
#[derive(Clone, Debug)]
pub(crate) struct Column {
    pub name: String,
    pub doc: &'static str,
    pub unit: &'static str,
    /// The index of the [`Buffer`] that says where it is null; `None` if it never is.
    pub nulls: Option<usize>,
    pub shape: Shape,
}

#[derive(Clone, Debug)]
pub(crate) enum Shape {
    /// Values in the buffer of this index.
    Values(ValueType, usize),
    /// A bit field of the integers in the buffer of this index.
    BitField(ValueType, usize, &'static Field),
    /// Never empty, which Parquet does not allow.
    Struct(Vec<Column>),
    /// The buffer of this index says where each list ends among the items.
    List(Box<Column>, usize),
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum ValueType {
    Bool,
    /// `bits` is 8, 16, 32 or 64.
    Integer {
        bits: u8,
        signed: bool,
    },
    Float,
    Double,
    /// Microseconds of Unix time.
    Timestamp,
    /// A wire integer that is written as its name, or as its digits if it has none.
    Code(&'static [Label]),
    Text,
    Binary,
}

impl ValueType {
    /// The narrowest integer that holds a range.
    pub fn holding((min, max): (i128, i128)) -> Self {
        let signed = min < 0;
        let fits = |bits: &u8| {
            let limit = 1_i128 << (bits - u8::from(signed));
            -limit <= min && max < limit
        };
        Self::Integer { bits: [8, 16, 32].into_iter().find(fits).unwrap_or(64), signed }
    }
}

impl Column {
    /// A column whose values and nulls are both in one buffer.
    pub fn of_values(name: &str, doc: &'static str, ty: ValueType, buffer: usize) -> Self {
        Self { name: name.to_owned(), doc, unit: "", nulls: Some(buffer), shape: Shape::Values(ty, buffer) }
    }
}

/// Adds underscores to each name that an earlier one has, in any case, until no other has it.
/// Query engines ignore case, and so do some file systems.
pub(super) fn make_distinct<'a>(names: impl IntoIterator<Item = &'a mut String>) {
    let mut taken = HashSet::new();
    let clashing: Vec<_> = names.into_iter().filter(|name| !taken.insert(name.to_lowercase())).collect();
    for name in clashing {
        while !taken.insert(name.to_lowercase()) {
            name.push('_');
        }
    }
}

/// What one column holds in the rows of one page. It has an entry, a value or a null, wherever its holder is not null.
#[derive(Clone, Debug, Default)]
pub(crate) struct Buffer {
    /// One for each value: the bits of a number, where a text or a list ends, or 1 for a struct.
    pub words: Vec<u64>,
    /// The texts or byte strings, one after another.
    pub bytes: Vec<u8>,
    pub null_runs: Vec<NullRun>,
    null_count: usize,
}

/// Nulls in a row.
#[derive(Clone, Copy, Debug)]
pub(crate) struct NullRun {
    pub values_before: usize,
    pub len: usize,
}

impl Buffer {
    pub fn entries(&self) -> usize {
        self.words.len() + self.null_count
    }

    pub fn push_null(&mut self) {
        self.null_count += 1;
        match self.null_runs.last_mut() {
            Some(run) if run.values_before == self.words.len() => run.len += 1,
            _ => self.null_runs.push(NullRun { values_before: self.words.len(), len: 1 }),
        }
    }

    pub fn push_bytes(&mut self, bytes: &[u8]) {
        self.bytes.extend_from_slice(bytes);
        self.words.push(self.bytes.len() as u64);
    }

    /// Readers refuse a string that is not UTF-8, so such bytes become U+FFFD, as in a record.
    pub fn push_text(&mut self, text: &[u8]) {
        if text.is_ascii() { self.push_bytes(text) } else { self.push_bytes(String::from_utf8_lossy(text).as_bytes()) }
    }

    pub fn push_optional_text(&mut self, text: Option<&[u8]>) {
        match text {
            Some(text) => self.push_text(text),
            None => self.push_null(),
        }
    }

    pub fn clear(&mut self) {
        self.words.clear();
        self.bytes.clear();
        self.null_runs.clear();
        self.null_count = 0;
    }
}

/// The lengths of texts or lists, from where they end.
pub(super) fn lengths(ends: &[u64]) -> impl Iterator<Item = usize> {
    let mut start = 0;
    ends.iter().map(move |&end| (end - std::mem::replace(&mut start, end)) as usize)
}
