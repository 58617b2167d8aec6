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
    Converted::open(input, Lines { form, bad_lines, line: 1, after_return: false, overlong: false, has_data: false })
}

struct Lines {
    form: &'static dyn LineForm,
    bad_lines: Arc<BadLines>,
    line: u64,
    after_return: bool,
    /// Whether the start of this line has been dropped.
    overlong: bool,
    has_data: bool,
}

impl Lines {
    fn read_line(&mut self, line: &[u8], output: &mut Vec<u8>) {
        if std::mem::take(&mut self.overlong) || line.len() > self.form.max_line_len() {
            return self.bad_lines.report(format_args!("line {}: longer than any message", self.line));
        }
        let line = line.strip_prefix(UTF8_MARK).unwrap_or(line);
        let is_title = !self.has_data && !self.form.is_data(line);
        if is_title || matches!(line.trim_ascii(), [] | [b'#', ..] | [0x1a]) {
            return;
        }
        self.has_data = true;
        if let Err(error) = self.form.decode(line, output) {
            let (line, column) = (self.line, error.offset() + 1);
            self.bad_lines.report(format_args!("line {line}, column {column}: {}", error.kind()));
        }
    }
}

impl Convert for Lines {
    fn convert(&mut self, input: &[u8], last: bool, output: &mut Vec<u8>) -> io::Result<usize> {
        let mut rest = input;
        while let Some(end) = rest.iter().position(|byte| matches!(byte, b'\r' | b'\n')) {
            if !(self.after_return && rest[0] == b'\n') {
                self.read_line(&rest[..end], output);
                self.line += 1;
            }
            (self.after_return, rest) = (rest[end] == b'\r', &rest[end + 1..]);
        }
        if last {
            self.read_line(rest, output);
        } else if rest.len() > self.form.max_line_len() {
            (self.overlong, self.after_return, rest) = (true, false, &[]);
        }
        Ok(input.len() - rest.len())
    }
}
