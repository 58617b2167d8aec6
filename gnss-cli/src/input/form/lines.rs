//! Forms with a message a line. A bad line costs only itself: it is reported, and reading goes on.

use std::fmt::Display;
use std::io;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use gnss_tools::Protocols;
use gnss_tools::form::LineForm;

use super::convert::{Convert, Converted};
use super::{Stream, UTF8_MARK};
use crate::terminal::note;

const MOST_WARNINGS: u64 = 10;

/// Counts an input's bad lines, and reports the first few.
pub struct BadLines {
    input: String,
    count: AtomicU64,
}

impl BadLines {
    pub fn new(input: String) -> Self {
        Self { input, count: AtomicU64::new(0) }
    }

    /// The input's name.
    pub fn input(&self) -> &str {
        &self.input
    }

    pub fn count(&self) -> u64 {
        self.count.load(Ordering::Relaxed)
    }

    fn report(&self, problem: impl Display) {
        match self.count.fetch_add(1, Ordering::Relaxed) {
            0..MOST_WARNINGS => note(format_args!("warning: {}: {problem}", self.input)),
            MOST_WARNINGS => note(format_args!("warning: {}: further bad lines are only counted", self.input)),
            _ => {}
        }
    }
}

pub fn json(input: Stream, protocols: &Protocols, bad_lines: Arc<BadLines>) -> impl io::Read + Send + use<> {
    gnss_tools::record::Reader::new(input).into_frames(protocols, move |error| {
        bad_lines.report(error);
        Ok(())
    })
}

pub fn of_form(input: Stream, form: &'static dyn LineForm, bad_lines: Arc<BadLines>) -> Stream {
    Converted::open(
        input,
        Lines { form, bad_lines, line: 1, column: 0, after_return: false, overlong: false, has_data: false },
    )
}

struct Lines {
    form: &'static dyn LineForm,
    bad_lines: Arc<BadLines>,
    line: u64,
    /// The characters of this line that have been read as messages.
    column: usize,
    after_return: bool,
    /// Whether the start of this line has been dropped.
    overlong: bool,
    has_data: bool,
}

/// The first message in a line or the start of one, if it is plain where that ends. The spaces before it are included.
pub fn first_message<'a>(form: &dyn LineForm, text: &'a [u8]) -> Option<&'a [u8]> {
    let message = text.strip_prefix(UTF8_MARK).unwrap_or(text).trim_ascii_start();
    let len = form.unended_len(&message[..message.len().min(form.max_line_len())])?;
    text.get(..text.len() - message.len() + len)
}

impl Lines {
    /// Reads the messages that need no line end, and gives what is left of the text.
    fn read_unended<'a>(&mut self, mut text: &'a [u8], output: &mut Vec<u8>) -> &'a [u8] {
        while let Some(message) = first_message(self.form, text).filter(|_| !self.overlong) {
            self.read_message(message, output);
            self.column += message.len();
            text = &text[message.len()..];
        }
        text
    }

    fn read_line(&mut self, line: &[u8], output: &mut Vec<u8>) {
        let rest = self.read_unended(line, output);
        if std::mem::take(&mut self.overlong) || rest.len() > self.form.max_line_len() {
            self.bad_lines.report(format_args!("line {}: longer than any message", self.line));
        } else {
            self.read_message(rest, output);
        }
        self.line += 1;
        self.column = 0;
    }

    fn read_message(&mut self, text: &[u8], output: &mut Vec<u8>) {
        let text = text.strip_prefix(UTF8_MARK).unwrap_or(text);
        let is_title = !self.has_data && !self.form.is_data(text);
        if is_title || matches!(text.trim_ascii(), [] | [b'#', ..] | [0x1a]) {
            return;
        }
        self.has_data = true;
        if let Err(error) = self.form.decode(text, output) {
            let column = self.column + error.offset() + 1;
            self.bad_lines.report(format_args!("line {}, column {column}: {}", self.line, error.kind()));
        }
    }
}

impl Convert for Lines {
    fn convert(&mut self, input: &[u8], last: bool, output: &mut Vec<u8>) -> io::Result<usize> {
        let mut rest = input;
        while let Some(end) = rest.iter().position(|byte| matches!(byte, b'\r' | b'\n')) {
            if !(self.after_return && self.column == 0 && rest[0] == b'\n') {
                self.read_line(&rest[..end], output);
            }
            self.after_return = rest[end] == b'\r';
            rest = &rest[end + 1..];
        }
        if last {
            self.read_line(rest, output);
            return Ok(input.len());
        }
        rest = self.read_unended(rest, output);
        if rest.len() > self.form.max_line_len() {
            self.overlong = true;
            self.after_return = false;
            rest = &[];
        }
        Ok(input.len() - rest.len())
    }
}

#[cfg(test)]
mod tests {
    use gnss_core::Error;
    use gnss_tools::form::Form;

    use super::*;
    use crate::input::script::script;

    /// Up to four characters that stand for themselves.
    #[derive(Debug)]
    struct Short;

    impl Form for Short {
        fn name(&self) -> &'static str {
            "short"
        }

        fn about(&self) -> &'static str {
            "Short lines"
        }
    }

    impl LineForm for Short {
        fn max_line_len(&self) -> usize {
            4
        }

        fn is_data(&self, _: &[u8]) -> bool {
            true
        }

        fn resembles(&self, _: &[u8]) -> bool {
            true
        }

        fn decode(&self, line: &[u8], bytes: &mut Vec<u8>) -> Result<(), Error> {
            bytes.extend(line);
            Ok(())
        }

        fn encodings(&self) -> Vec<&'static str> {
            Vec::new()
        }

        fn encode(&self, _: &str, _: &[u8], _: bool) -> Result<String, Error> {
            unreachable!()
        }
    }

    #[test]
    fn a_line_over_the_limit_is_one_bad_line_however_it_arrives() {
        let text = b"abcd\r\nefghi\nj\nklmnopqrstu\nvwxy";
        for read_len in 1..=text.len() {
            let bad_lines = Arc::new(BadLines::new("text".into()));
            let mut stream = of_form(script(text.chunks(read_len).map(Ok)), &Short, bad_lines.clone());
            assert_eq!(stream.read(&mut []).unwrap(), 0);
            assert_eq!(io::read_to_string(stream).unwrap(), "abcdjvwxy", "{read_len}");
            assert_eq!(bad_lines.count(), 2, "{read_len}");
        }
    }

    #[test]
    fn an_endless_line_is_not_held() {
        let bad_lines = Arc::new(BadLines::new("text".into()));
        let mut lines = Lines {
            form: &Short,
            bad_lines,
            line: 1,
            column: 0,
            after_return: false,
            overlong: false,
            has_data: false,
        };
        assert_eq!(lines.convert(b"abcdefgh", false, &mut Vec::new()).unwrap(), 8);
    }
}
