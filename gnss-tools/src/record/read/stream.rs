//! Finding records in a stream of text.

use std::io::{self, ErrorKind, Read};

use super::Record;
use crate::record::Error;
use crate::record::json::{Parser, Syntax};

/// The most text that one record may take, in bytes: 16 MiB.
pub const MAX_RECORD_LEN: usize = 16 << 20;

const READ_LEN: usize = 64 << 10;
const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

/// What the buffered text starts with.
#[derive(Debug, Default)]
enum State {
    #[default]
    BetweenRecords,
    InRecord,
    /// The rest of a bad record, which ends where a line starts with `{`.
    Skipping,
    /// A whole record of this length.
    Record(usize),
    Invalid(Error),
    End,
}

/// Reads records from UTF-8 text: one a line, pretty-printed, or in an array. It buffers, so `R` need not.
#[derive(Debug)]
pub struct Reader<R> {
    input: R,
    has_ended: bool,
    buffer: Vec<u8>,
    /// `buffer[start..end]` has been read, and not yet used.
    start: usize,
    end: usize,
    /// The line that `start` is on.
    line: u64,
    /// The line on which an array of records began, until it ends.
    array: Option<u64>,
    parser: Parser,
    state: State,
    raw: bool,
}

impl<R: Read> Reader<R> {
    /// Starts reading `input`.
    pub fn new(input: R) -> Self {
        Self {
            input,
            has_ended: false,
            buffer: Vec::new(),
            start: 0,
            end: 0,
            line: 1,
            array: None,
            parser: Parser::default(),
            state: State::BetweenRecords,
            raw: false,
        }
    }

    /// Whether scaled fields hold wire integers, in records that do not say.
    #[must_use]
    pub fn raw(self, raw: bool) -> Self {
        Self { raw, ..self }
    }

    /// The next record, or `None` at the end of input.
    ///
    /// You may call again after an error. After text that is not JSON, reading goes on at the next line that starts
    /// with `{`.
    pub fn next_record(&mut self) -> Result<Option<Record<'_>>, Error> {
        while !self.is_ready() {
            self.fill()?;
        }
        match std::mem::take(&mut self.state) {
            State::Record(len) => {
                let text = &self.buffer[self.start..self.start + len];
                let line = self.line;
                self.start += len;
                self.line += self.parser.newlines();
                Ok(Some(Record { json: self.parser.root(text), line, raw: self.raw }))
            }
            State::Invalid(error) => {
                self.state = State::Skipping;
                Err(error)
            }
            _ => Ok(None),
        }
    }

    /// Whether [`next_record`](Self::next_record) can answer without reading. If not, this is the time to flush.
    pub fn is_ready(&mut self) -> bool {
        loop {
            let next = match self.state {
                State::BetweenRecords => self.find_start(),
                State::InRecord => self.find_end(),
                State::Skipping => self.skip(),
                State::Record(_) | State::Invalid(_) | State::End => return true,
            };
            let Some(next) = next else { return false };
            self.state = next;
        }
    }

    fn text(&self) -> &[u8] {
        &self.buffer[self.start..self.end]
    }

    /// Moves the unused text to the front of the buffer, and reads more behind it.
    fn fill(&mut self) -> io::Result<()> {
        if self.start > 0 {
            self.buffer.copy_within(self.start..self.end, 0);
            self.end -= self.start;
            self.start = 0;
        }
        if self.buffer.len() < self.end + READ_LEN / 2 {
            self.buffer.extend_from_slice(&[0; READ_LEN]);
        }
        match self.input.read(&mut self.buffer[self.end..]) {
            Ok(len) => {
                self.end += len;
                self.has_ended = len == 0;
            }
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            Err(error) => return Err(error),
        }
        Ok(())
    }

    /// Skips what may come between records. Like `find_end` and `skip`, it gives `None` if it needs more input.
    fn find_start(&mut self) -> Option<State> {
        loop {
            match (self.text(), self.array) {
                ([b'{', ..], _) => {
                    self.parser.reset();
                    return Some(State::InRecord);
                }
                ([b'\n', ..], _) => self.line += 1,
                // Besides white space: the separator of JSON sequences, and the end-of-file mark of DOS.
                ([b' ' | b'\t' | b'\r' | b',' | 0x1e | 0x1a, ..], _) => {}
                ([b'[', ..], None) => self.array = Some(self.line),
                ([b']', ..], Some(_)) => self.array = None,
                // Joined files have a byte-order mark each. Its last byte is skipped below.
                (text, _) if text.starts_with(BYTE_ORDER_MARK) => self.start += BYTE_ORDER_MARK.len() - 1,
                // Nothing, or a mark that a read has cut in two.
                (text, _) if BYTE_ORDER_MARK.starts_with(text) && !self.has_ended => return None,
                ([], None) => return Some(State::End),
                ([], Some(line)) => {
                    self.array = None;
                    return Some(invalid(line, "the array that starts here has no closing `]`".into()));
                }
                _ => return Some(self.not_json(Syntax { at: 0, expected: "a record, which starts with `{`" })),
            }
            self.start += 1;
        }
    }

    fn find_end(&mut self) -> Option<State> {
        let text = &self.buffer[self.start..self.end.min(self.start + MAX_RECORD_LEN)];
        Some(match self.parser.parse(text) {
            Ok(Some(len)) => State::Record(len),
            Ok(None) if text.len() == MAX_RECORD_LEN => {
                invalid(self.line, format!("the record is longer than the limit of {} MiB", MAX_RECORD_LEN >> 20))
            }
            Ok(None) if self.has_ended => invalid(self.line, "the input ends inside this record".into()),
            Ok(None) => return None,
            Err(syntax) => self.not_json(syntax),
        })
    }

    fn skip(&mut self) -> Option<State> {
        self.array = None;
        loop {
            match self.text() {
                [b'\n', b'{', ..] => return Some(State::BetweenRecords),
                [] | [b'\n'] if !self.has_ended => return None,
                [] => return Some(State::End),
                [byte, ..] => self.line += u64::from(*byte == b'\n'),
            }
            self.start += 1;
        }
    }

    /// The error for bad syntax, which quotes the text at that place.
    #[cold]
    fn not_json(&self, Syntax { at, expected }: Syntax) -> State {
        let (before, rest) = self.text().split_at(at);
        let lines_in = before.iter().filter(|&&byte| byte == b'\n').count() as u64;
        if lines_in > 0 && before.ends_with(b"\n") && rest.starts_with(b"{") {
            return invalid(self.line, "the record is cut short: the next one starts before its closing `}`".into());
        }
        let shown = String::from_utf8_lossy(&rest[..rest.len().min(16)]);
        let found = match shown.split(char::is_control).next().unwrap_or_default() {
            _ if matches!(rest, [b'\n' | b'\r', ..]) => "the end of the line".into(),
            start if start.is_empty() || start.contains(char::REPLACEMENT_CHARACTER) => {
                "bytes that are not text".into()
            }
            start => format!("`{start}`"),
        };
        invalid(self.line + lines_in, format!("expected {expected}, found {found}"))
    }
}

fn invalid(line: u64, reason: String) -> State {
    State::Invalid(Error::Invalid { line, path: String::new(), reason })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_buffer_does_not_grow_with_the_input() {
        let record = format!("{{\"x\":\"{}\"}}\n", "a".repeat(1000));
        let text = record.repeat(1000);
        let mut reader = Reader::new(text.as_bytes());
        while reader.next_record().unwrap().is_some() {}
        assert!(reader.buffer.len() <= 4 * READ_LEN, "{}", reader.buffer.len());
    }
}
