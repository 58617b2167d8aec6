//! What each line of a dump is: a listing's, plain bytes, or words around them.

use std::borrow::Cow;

use super::entry::{self, Entry};
use super::listing::Listing;
use super::tokens::{self, Context};
use super::{Cause, Fault, HexError};

/// The longest label or declaration before a line's bytes.
const LEAD_IN_LEN: usize = 200;
/// Fewer bytes after a label, at the top of a dump, are a heading such as `Baud: 9600`.
const LEAST_LABELLED: usize = 6;

#[derive(Debug)]
pub(super) struct Parser {
    listing: Listing,
    context: Context,
    line: u64,
    /// The characters of this line in earlier pieces.
    column: u64,
    has_data: bool,
    /// In a log, whose lines may have no bytes: the word before the latest bytes, such as `HEX:`.
    log_label: Option<String>,
    /// Why the first title was not data, which is the error if nothing else is.
    first_title: Option<HexError>,
    /// The error if the text ends before what is open is closed.
    unfinished: Option<HexError>,
}

impl Parser {
    pub(super) fn new(repeat_limit: u64) -> Self {
        Self {
            listing: Listing::new(repeat_limit),
            context: Context::Data,
            line: 1,
            column: 0,
            has_data: false,
            log_label: None,
            first_title: None,
            unfinished: None,
        }
    }

    /// Appends the bytes of a line, or of a piece of a very long one. A piece with an error appends nothing.
    pub(super) fn piece(&mut self, text: &[u8], ends_line: bool, bytes: &mut Vec<u8>) -> Result<(), HexError> {
        let text = plain_spaces(String::from_utf8_lossy(text));
        let before = bytes.len();
        let was_open = self.context != Context::Data;
        let result = match self.column {
            0 if !was_open => self.start_of_line(&text, bytes),
            _ => tokens::parse(&text, self.context, bytes).map(|context| self.context = context),
        };
        if let Err(fault) = result {
            bytes.truncate(before);
            // Words before the first bytes are a title, and are skipped. After them they may be a damaged line.
            if self.has_data || is_mostly_hex(&text) {
                return Err(self.error(&text, fault));
            }
            let error = self.error(&text, fault);
            self.first_title.get_or_insert(error);
            self.context = Context::LineComment;
        }
        self.has_data |= bytes.len() > before;
        if text.trim() == "*" {
            self.unfinished = Some(self.error(&text, (0, Cause::LoneRepeat)));
        } else if !was_open && matches!(self.context, Context::BlockComment | Context::Literal(_)) {
            self.unfinished = Some(self.error(&text, (text.find(['/', '"', '\'']).unwrap_or(0), Cause::Unclosed)));
        }
        if !ends_line {
            self.column += text.chars().count() as u64;
            return Ok(());
        }
        self.line += 1;
        self.column = 0;
        match self.context {
            Context::LineComment => self.context = Context::Data,
            Context::Literal(_) if !text.ends_with('\\') => return self.unfinished.take().map_or(Ok(()), Err),
            _ => {}
        }
        Ok(())
    }

    pub(super) fn finish(&mut self, bytes: &mut Vec<u8>) -> Result<(), HexError> {
        let error = match self.listing.end(bytes) {
            Ok(()) if self.context == Context::Data => self.first_title.take().filter(|_| !self.has_data),
            _ => self.unfinished.take(),
        };
        error.map_or(Ok(()), Err)
    }

    pub(super) fn read_repeats(&mut self, buffer: &mut [u8]) -> usize {
        self.listing.read_repeats(buffer)
    }

    /// Tries each kind of line in turn: a listing's, plain bytes, bytes after a label, and an entry in a log.
    fn start_of_line(&mut self, line: &str, bytes: &mut Vec<u8>) -> Result<(), Fault> {
        if line.trim() == "*" {
            return self.listing.star().map_err(|cause| (0, cause));
        }
        if let Some(offset) = self.listing.offset(line) {
            return self.listing.line(line, &offset, bytes);
        }
        let untimed = &*without_timestamp(line);
        let mut found = Vec::new();
        let whole = tokens::parse(untimed, Context::Data, &mut found);
        if !self.has_data && numbers_columns(untimed, &found) {
            found.clear();
        }
        let is_labelled = whole.is_err() || untimed.contains("] ");
        let as_dump = whole.or_else(|fault| self.after_lead_in(untimed, fault, &mut found));
        self.context = match as_dump {
            Ok(Context::Data) | Err(_) if is_labelled => self.in_log(line, as_dump, &mut found)?,
            _ => as_dump?,
        };
        if !found.is_empty() {
            self.listing.end(bytes).map_err(|cause| (0, cause))?;
            bytes.append(&mut found);
        }
        Ok(())
    }

    /// Reads a line as an entry in a log, if it is one. `as_dump` and `bytes` are what it gave as a line of a dump.
    fn in_log(&mut self, line: &str, as_dump: Result<Context, Fault>, bytes: &mut Vec<u8>) -> Result<Context, Fault> {
        let is_timed = has_date_or_time(line) || has_syslog_time(line);
        if as_dump.is_ok() && !is_timed && !line.contains("] ") && self.log_label.is_none() {
            return as_dump;
        }
        let run = match entry::read(line) {
            Entry::Hex(run) if as_dump.is_ok() && !line[..run.start].trim_end().ends_with([']', ':', '>']) => {
                return as_dump;
            }
            Entry::Hex(run) if is_timed || self.log_label.is_some() || is_label(&line[..run.start]) => run,
            Entry::Words => match self.hex_after_label(line) {
                Some(start) => start..line.len(),
                None if self.is_remark(line, &as_dump, bytes) => line.len()..line.len(),
                None => return as_dump,
            },
            _ => return as_dump,
        };
        // Bytes in groups of several are a dump's, and more than the one run.
        if as_dump.is_ok() && line[run.end..].bytes().any(|byte| byte.is_ascii_hexdigit()) {
            return as_dump;
        }
        bytes.clear();
        if !run.is_empty() {
            self.log_label = Some(last_word(&line[..run.start]).to_owned());
        }
        tokens::parse(&line[run], Context::Data, bytes)
    }

    /// Where the bytes start, if they are all that follows the log's label. The end of a frame that came in two reads
    /// may be a single byte.
    fn hex_after_label(&self, line: &str) -> Option<usize> {
        let label = self.log_label.as_deref()?;
        let is_hex = |word: &str| word.len().is_multiple_of(2) && word.bytes().all(|byte| byte.is_ascii_hexdigit());
        let mut rest = line;
        loop {
            (rest, _) = rest.trim_end().rsplit_once(' ').filter(|(_, last)| is_hex(last))?;
            if last_word(rest) == label {
                return Some(rest.len());
            }
        }
    }

    /// Whether a line with no long run of hex is one of a log's other entries, and not a few bytes or a slip in them.
    fn is_remark(&self, line: &str, as_dump: &Result<Context, Fault>, bytes: &[u8]) -> bool {
        if self.log_label.is_none() || as_dump.is_err() {
            return self.log_label.is_some() && !entry::ends_with_slip(line);
        }
        let last = last_word(line);
        bytes.len() > 1 && last.len() == 2 * bytes.len() && entry::is_number(last)
    }

    /// Tries again after a label (`RX:`, `[12:30:01.250]`) or a declaration (`uint8_t frame[] =`).
    fn after_lead_in(&self, line: &str, mut fault: Fault, bytes: &mut Vec<u8>) -> Result<Context, Fault> {
        let first_fault = fault.0;
        let ends = line.match_indices(['=', ':', '>', ']', '{', '[', '(']).map(|(at, _)| at + 1);
        for end in ends.take_while(|&end| end < LEAD_IN_LEN).filter(|&end| end > first_fault) {
            let (lead_in, rest) = line.split_at(end);
            let is_code = lead_in.contains('=') || lead_in.ends_with(['{', '[', '(']);
            let is_label = !is_code && rest.starts_with(char::is_whitespace);
            if is_mostly_hex(lead_in) || !is_code && !is_label {
                continue;
            }
            bytes.clear();
            // The length that `xxd -i` declares after the array.
            if lead_in.ends_with('=') && rest.trim().strip_suffix(';').is_some_and(|len| len.parse::<u64>().is_ok()) {
                return Ok(Context::Data);
            }
            let spelt_as_code = bytes_are_prefixed(rest) || !rest.contains(|next: char| next.is_ascii_hexdigit());
            match tokens::parse(rest, Context::Data, bytes) {
                Ok(context) if is_code && spelt_as_code => return Ok(context),
                Ok(context) if bytes.len() >= LEAST_LABELLED || self.has_data && !bytes.is_empty() => {
                    return Ok(context);
                }
                Err((at, cause)) if is_mostly_hex(rest) => fault = (end + at, cause),
                _ => {}
            }
        }
        Err(fault)
    }

    fn error(&self, text: &str, (at, cause): Fault) -> HexError {
        let before = text.char_indices().take_while(|(index, _)| *index < at).count();
        HexError { line: self.line, column: self.column + before as u64 + 1, cause }
    }
}

/// Text from a web page or PDF has no-break spaces, and joined files have a byte-order mark each.
fn plain_spaces(text: Cow<'_, str>) -> Cow<'_, str> {
    if text.is_ascii() {
        return text;
    }
    text.replace(['\u{feff}', '\u{200b}'], "").replace(char::is_whitespace, " ").into()
}

fn last_word(text: &str) -> &str {
    text.split_whitespace().next_back().unwrap_or_default()
}

/// Whether the text before some hex ends as a label does, and so is not itself hex with a slip in it.
fn is_label(text: &str) -> bool {
    let text = text.trim_end_matches([' ', '\t', '"', '\'']);
    text.ends_with([':', '=', ']', '>']) && text.contains(|letter: char| matches!(letter, 'g'..='z' | 'G'..='Z'))
}

/// As in `Jun 15 12:00:00` or `12:00:00 INFO`.
fn has_syslog_time(line: &str) -> bool {
    let is_time = |word: &str| shape(word.trim_matches(['[', ']'])).eq(*b"99:99:99");
    line.split_whitespace().take(3).any(is_time)
}

fn bytes_are_prefixed(text: &str) -> bool {
    ["0x", "0X", "\\x"].iter().any(|prefix| text.contains(prefix))
}

/// Whether a line that does not parse is a mistake in the dump, and not words about it.
fn is_mostly_hex(text: &str) -> bool {
    let mut digits = 0;
    let mut others = 0;
    for byte in text.bytes().take(LEAD_IN_LEN).filter(u8::is_ascii_alphanumeric) {
        *if byte.is_ascii_hexdigit() || byte == b'x' { &mut digits } else { &mut others } += 1;
    }
    let is_word = |word: &str| {
        word.len() >= 3
            && word.chars().all(char::is_alphabetic)
            && !word.chars().all(|letter| letter.is_ascii_hexdigit())
    };
    // Beside a word, a few digits are more likely a number, as in `Baud: 9600`.
    let least = if text.split(|next: char| !next.is_alphanumeric()).any(is_word) { 24 } else { 4 };
    digits >= least && digits >= 3 * others && !has_date_or_time(text)
}

/// The heading above some listings would otherwise pass for bytes.
fn numbers_columns(line: &str, bytes: &[u8]) -> bool {
    line.starts_with("    ") && bytes.iter().copied().eq(0..16) && !bytes_are_prefixed(line)
}

/// Blanks a date or time at the start of a line, which would pass for bytes. Spaces keep the columns of errors right.
fn without_timestamp(line: &str) -> Cow<'_, str> {
    let mut rest = line;
    for _date_then_time in 0..2 {
        let (word, after) = rest.trim_start().split_once(' ').unwrap_or((rest, ""));
        // A bare time has the shape of three bytes, unless the line's other bytes are not joined by colons.
        let is_alone = rest.len() == line.len() && after.trim().is_empty();
        let is_time = !is_alone && !after.contains(':') && shape(word.trim_matches(['[', ']'])).eq(*b"99:99:99");
        if !is_time && (word.len() > 40 || !has_date_or_time(word)) {
            break;
        }
        rest = after;
    }
    if rest.len() == line.len() {
        line.into()
    } else {
        (" ".repeat(line.chars().count() - rest.chars().count()) + rest).into()
    }
}

fn shape(text: &str) -> impl Iterator<Item = u8> {
    text.bytes().take(LEAD_IN_LEN).map(|byte| if byte.is_ascii_digit() { b'9' } else { byte })
}

fn has_date_or_time(text: &str) -> bool {
    let shape: Vec<u8> = shape(text).collect();
    let patterns = [&b"9999-99-99"[..], b"9/99/99", b"9/9/99", b"9.99.9999", b"9:99:99.9"];
    patterns.iter().any(|pattern| shape.windows(pattern.len()).any(|window| window == *pattern))
}
