//! Printing a table.

use std::fmt;

use super::{Row, Table, bounds, plain};
use crate::explain::text::bit_ranges;
use gnss_core::schema::{Role, Scale};

const HEADINGS: [&str; 6] = ["offset", "size", "field", "type", "scale", "unit"];

/// The columns that are numbers, and stand to the right.
const NUMERIC: usize = 2;

/// With less room than this beside the other columns, meanings go on lines of their own.
const LEAST_ROOM: usize = 24;

impl fmt::Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.rows.is_empty() {
            return writeln!(f, "It takes no bytes.");
        }
        let cells: Vec<_> = self.rows.iter().map(cells).collect();
        let widths: [usize; 6] = std::array::from_fn(|column| {
            cells.iter().map(|row| row[column].chars().count()).fold(HEADINGS[column].len(), usize::max)
        });
        let lead = |cells: &[String; 6]| -> String {
            let pad = |(column, (cell, width)): (usize, (&String, usize))| match column {
                ..NUMERIC => format!("{cell:>width$}  "),
                _ => format!("{cell:width$}  "),
            };
            cells.iter().zip(widths).enumerate().map(pad).collect()
        };
        let heading = lead(&HEADINGS.map(str::to_owned));
        let line_width = f.width().unwrap_or(usize::MAX);
        let is_beside = line_width.saturating_sub(heading.len()) >= LEAST_ROOM;
        let indent = if is_beside { heading.len() } else { widths[0] + widths[1] + 8 };
        let room = line_width.saturating_sub(indent).max(LEAST_ROOM);

        writeln!(f, "{}", if is_beside { heading + "meaning" } else { heading.trim_end().to_owned() })?;
        for (row, cells) in self.rows.iter().zip(&cells) {
            let mut lines = meaning(row, room).into_iter();
            let first = if is_beside { lines.next() } else { None };
            writeln!(f, "{}", (lead(cells) + &first.unwrap_or_default()).trim_end())?;
            lines.try_for_each(|line| writeln!(f, "{:indent$}{line}", ""))?;
        }
        Ok(())
    }
}

fn cells(row: &Row) -> [String; 6] {
    let (offset, size) = match row.mask {
        0 if let Some(bits) = row.bits => {
            let offset = row.bit_offset.map(|offset| format!("{}.{}", offset / 8, offset % 8));
            (
                offset.unwrap_or_default(),
                format!("{} bit{}", bounds(bits), if bits.max() == Some(1) { "" } else { "s" }),
            )
        }
        0 => (row.offset.map(|offset| offset.to_string()).unwrap_or_default(), bounds(row.size)),
        // Reserved bits may be scattered, and a list of them would widen the column for all.
        mask if (mask >> mask.trailing_zeros()).trailing_ones() < mask.count_ones() => {
            (String::new(), if row.role == Role::Reserved { "the rest".into() } else { bit_ranges(mask) })
        }
        mask => (String::new(), bit_ranges(mask)),
    };
    let name = "  ".repeat(row.depth) + row.name;
    [offset, size, name, row.ty.clone(), row.scale.map(scale).unwrap_or_default(), row.unit.to_owned()]
}

fn scale(scale: &Scale) -> String {
    let number = |value: f64| zmij::Buffer::new().format(value).trim_end_matches(".0").to_owned();
    let factor = scale.factor();
    let offset = scale.offset();
    let exponent = factor.log2().round();
    let times = match exponent {
        _ if factor == 1.0 => String::new(),
        ..-3.0 if exponent.exp2() == factor => format!("× 2^{exponent}"),
        _ => format!("× {}", number(factor)),
    };
    let sign = if offset < 0.0 { '-' } else { '+' };
    if offset == 0.0 { times } else { format!("{times} {sign} {}", number(offset.abs())).trim_start().to_owned() }
}

/// The lines of the last column: the doc, the range and the default, and then each named value.
fn meaning(row: &Row, room: usize) -> Vec<String> {
    let mut lines = wrap(&row.meaning, "", "", room);
    lines.extend(wrap(&limits(row), "", "", room));
    for label in row.labels {
        let doc = plain(label.doc);
        let text = format!("{} = {}{}{doc}", label.value, label.name, if doc.is_empty() { "" } else { ": " });
        lines.extend(wrap(&text, "  ", "    ", room));
    }
    lines
}

fn limits(row: &Row) -> String {
    let intervals: Vec<_> = row.range.iter().map(ToString::to_string).collect();
    let range = (!intervals.is_empty()).then(|| format!("Range: {}. ", intervals.join(", ")));
    // Spaces let a long default wrap.
    let default = row.default.as_ref().map(|json| format!("Default: {}.", json.replace(",\"", ", \"")));
    let derived = row.derived.map(|expression| format!("If left out: `{expression}`."));
    [range, default, derived].into_iter().flatten().collect()
}

fn wrap(text: &str, first_indent: &str, indent: &str, room: usize) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split_whitespace() {
        match lines.last_mut() {
            Some(line) if line.chars().count() + word.chars().count() < room => line.extend([" ", word]),
            Some(_) => lines.push([indent, word].concat()),
            None => lines.push([first_indent, word].concat()),
        }
    }
    lines
}
