//! Laying out an explanation in columns.

use std::fmt::Write;

use super::bit_span::BitSpan;
use super::explanation::Explanation;
use super::row::Row;
use super::text::{bit_ranges, byte_count, spaced_hex};

/// Bytes to a line: of a field, of a field of a text protocol, and of a plain dump.
const FIELD_BYTES: usize = 8;
const TEXT_BYTES: usize = 20;
const DUMP_BYTES: usize = 16;

const BYTES_WIDTH: usize = 3 * FIELD_BYTES - 1;

/// The parameters of ANSI's "select graphic rendition".
#[derive(Clone, Copy)]
enum Style {
    Plain = 0,
    Title = 1,
    Faint = 2,
    Fault = 31,
    Value = 32,
    Bytes = 36,
}

struct Page {
    text: String,
    colour: bool,
}

pub(super) fn render(explanation: &Explanation, bytes: &[u8], offset: u64, colour: bool) -> String {
    let mut page = Page { text: String::new(), colour };
    page.cell(Style::Title, &explanation.title, 0);
    page.cell(Style::Plain, &format!(": {} at offset {offset}", byte_count(bytes.len())), 0);
    page.end_line();
    let faults = explanation.faults.iter().map(|fault| (Style::Fault, fault));
    for (style, sentence) in faults.chain(explanation.remark.iter().map(|remark| (Style::Faint, remark))) {
        page.cell(style, sentence, 0);
        page.end_line();
    }
    if explanation.rows.is_empty() {
        page.dump(bytes);
    }
    let name_width = explanation.rows.iter().map(|row| 2 * row.depth + row.name.chars().count()).max().unwrap_or(0);
    explanation.rows.iter().for_each(|row| page.row(row, bytes, explanation.is_text, name_width));
    page.end_line();
    page.text
}

impl Page {
    /// Writes a cell. Unless `width` is 0, it is padded to that, and a gutter follows.
    fn cell(&mut self, style: Style, text: &str, width: usize) {
        if self.colour && !text.is_empty() && !matches!(style, Style::Plain) {
            let _ = write!(self.text, "\x1b[{}m{text}\x1b[0m", style as u8);
        } else {
            self.text.push_str(text);
        }
        if width > 0 {
            self.text.extend(std::iter::repeat_n(' ', width.saturating_sub(text.chars().count()) + 2));
        }
    }

    fn end_line(&mut self) {
        self.text.truncate(self.text.trim_end_matches(' ').len());
        self.text.push('\n');
    }

    fn offset(&mut self, offset: Option<usize>) {
        self.cell(Style::Faint, &offset.map(|offset| format!("{offset:5}")).unwrap_or_default(), 5);
    }

    fn dump(&mut self, bytes: &[u8]) {
        for (index, line) in bytes.chunks(DUMP_BYTES).enumerate() {
            self.offset(Some(index * DUMP_BYTES));
            self.cell(Style::Bytes, &spaced_hex(line), 3 * DUMP_BYTES - 1);
            self.cell(Style::Faint, &characters(line), 0);
            self.end_line();
        }
    }

    fn row(&mut self, row: &Row, frame: &[u8], is_text: bool, name_width: usize) {
        if let Some((bit_span, raw)) = row.bit_span.and_then(|bit_span| Some((bit_span, bit_span.raw(frame)?))) {
            return self.bit_row(row, bit_span, raw, name_width);
        }
        let bytes = row.span.clone().and_then(|span| frame.get(span)).unwrap_or_default();
        let per_line = if is_text { TEXT_BYTES } else { FIELD_BYTES };
        // A row with no bytes still has one line.
        let lines = bytes.chunks(per_line).chain(bytes.is_empty().then_some(bytes));
        for (index, line) in lines.enumerate() {
            match row.bit_span.filter(|_| index == 0) {
                Some(bit_span) => self.bit_offset(bit_span),
                None => self.offset(row.span.as_ref().map(|span| span.start + index * per_line)),
            }
            let style = if row.fault.is_some() { Style::Fault } else { Style::Bytes };
            match row.mask {
                0 if is_text => self.cell(style, &line.escape_ascii().to_string(), BYTES_WIDTH),
                0 => self.cell(style, &spaced_hex(line), BYTES_WIDTH),
                mask => self.cell(Style::Faint, &format!("  {}", bit_ranges(mask)), BYTES_WIDTH),
            }
            let name = if index == 0 { "  ".repeat(row.depth) + &row.name } else { String::new() };
            self.cell(Style::Plain, &name, name_width);
            if row.is_opaque && !is_text && !line.is_empty() {
                self.cell(Style::Faint, &characters(line), 1);
            }
            if index == 0 {
                self.value_and_notes(row);
            }
            self.end_line();
        }
    }

    /// A field that is not whole bytes: its bits in binary, or in hex if there is no room for that.
    fn bit_row(&mut self, row: &Row, bit_span: BitSpan, raw: u64, name_width: usize) {
        let bits = bit_span.bits;
        let digits = match bits {
            0 => String::new(),
            1..=BYTES_WIDTH => format!("{raw:0bits$b}"),
            _ => format!("{raw:0width$X} /{bits}", width = bits.div_ceil(4)),
        };
        self.bit_offset(bit_span);
        self.cell(if row.fault.is_some() { Style::Fault } else { Style::Bytes }, &digits, BYTES_WIDTH);
        self.cell(Style::Plain, &("  ".repeat(row.depth) + &row.name), name_width);
        self.value_and_notes(row);
        self.end_line();
    }

    /// The byte, and the bit within it.
    fn bit_offset(&mut self, bit_span: BitSpan) {
        self.cell(Style::Faint, &format!("{:>5}", format!("{}.{}", bit_span.start / 8, bit_span.start % 8)), 5);
    }

    fn value_and_notes(&mut self, row: &Row) {
        if !row.value.is_empty() {
            self.cell(Style::Value, &row.value, 1);
        }
        if !row.note.is_empty() {
            self.cell(Style::Faint, &format!("({})", row.note), 1);
        }
        if let Some(fault) = &row.fault {
            self.cell(Style::Fault, &format!("<- {fault}"), 0);
        }
    }
}

fn characters(bytes: &[u8]) -> String {
    let shown = bytes.iter().map(|&byte| if matches!(byte, b' '..=b'~') { char::from(byte) } else { '.' });
    format!("|{}|", shown.collect::<String>())
}
