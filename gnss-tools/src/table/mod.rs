//! A type's layout as a table, with the columns that the derive puts in its rustdoc.
//!
//! ```
//! use gnss_core::Frame;
//! use gnss_tools::table::Table;
//!
//! #[derive(Frame)]
//! #[frame(endian = big)]
//! struct Height {
//!     /// Satellites in use.
//!     satellites: u8,
//!     /// Above the ellipsoid.
//!     #[frame(wire = i32, scale = 0.01, unit = "m")]
//!     height: f64,
//! }
//!
//! assert_eq!(
//!     Table::of(Height::SCHEMA).to_string(),
//!     "offset  size  field       type  scale   unit  meaning
//!      0     1  satellites  u8                  Satellites in use.
//!      1     4  height      i32   × 0.01  m     Above the ellipsoid.
//! "
//! );
//! ```

mod columns;
mod rows;

use gnss_core::schema::{Field, Interval, Label, Role, Rule, Scale, Type, Variant, VariantId};
use gnss_core::wire::Size;

/// A layout. It prints in columns, and a width, as in `{:100}`, wraps the meanings to keep the lines within it.
#[derive(Clone, Debug)]
pub struct Table {
    rows: Vec<Row>,
}

impl Table {
    /// The layout of a message, an envelope or any other type, such as `T::SCHEMA`.
    pub fn of(ty: &'static Type) -> Self {
        Self { rows: rows::of(&Field::new("value", "", ty)) }
    }

    /// The layout of a message. A payload that is one value has its scale and unit in the variant, and not in its type.
    pub fn of_message(message: &Variant) -> Self {
        let mut payload = message.payload;
        payload.name = "value";
        payload.doc = "";
        Self { rows: rows::of(&payload) }
    }

    /// The rows in wire order, each followed by those of its parts.
    pub fn rows(&self) -> &[Row] {
        &self.rows
    }
}

/// A field, a bit field, or one layout of a nested enum.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Row {
    /// In bytes, unless something before it varies in size. Within a list, it is that of the first item.
    pub offset: Option<usize>,
    /// In bytes. A bit field has the size of its integer.
    pub size: Size,
    /// In a bit layout: the same offset, in bits.
    pub bit_offset: Option<usize>,
    /// In a bit layout: the same size, in bits.
    pub bits: Option<Size>,
    /// The bits of a bit field; 0 for other rows.
    pub mask: u64,
    /// The number of rows that it lies within.
    pub depth: usize,
    /// The field's or variant's name.
    pub name: &'static str,
    /// The names that lead to it, as in `channels[].doppler`.
    pub path: String,
    /// Its type on the wire, as in `List<u16, 12>`.
    pub ty: String,
    /// What it is for.
    pub role: Role,
    /// The scale of the value, or of each item.
    pub scale: Option<&'static Scale>,
    /// The unit of the physical value; empty if there is none.
    pub unit: &'static str,
    /// Its doc, as plain text on one line.
    pub meaning: String,
    /// Its declared default, as the JSON that a record would have.
    pub default: Option<String>,
    /// The expression over other fields that it gets if a record leaves it out.
    pub derived: Option<&'static str>,
    /// The values that a receiver accepts; empty if none are declared.
    pub range: &'static [Interval],
    /// All that its declaration says of it.
    pub rules: &'static [Rule],
    /// The named values of an enum.
    pub labels: &'static [Label],
    /// The ids that choose a variant; `None` for a field.
    pub variant: Option<VariantId>,
}

/// A doc comment as plain text on one line.
#[doc(hidden)]
pub fn plain(doc: &str) -> String {
    let mut line = doc.split_whitespace().collect::<Vec<_>>().join(" ");
    // A link keeps its text and loses its target.
    while let Some((start, len)) = line.find("`](").and_then(|start| Some((start, line[start..].find(')')? + 1))) {
        line.replace_range(start..start + len, "`");
    }
    let markup = [("[`", "`"), ("`]", "`"), ("\\[", "["), ("\\]", "]"), ("\\<", "<"), ("\\>", ">"), ("\\*", "*")];
    markup.iter().fold(line, |line, (from, to)| line.replace(from, to))
}

/// The bounds of a size, as `4`, `0-255` or `2+`.
#[doc(hidden)]
pub fn bounds(size: Size) -> String {
    match size.max() {
        Some(max) if max == size.min() => max.to_string(),
        Some(max) => format!("{}-{max}", size.min()),
        None => format!("{}+", size.min()),
    }
}
