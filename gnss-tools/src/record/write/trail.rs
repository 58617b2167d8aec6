//! The path of the value last written. Few values need one, so it is read back from the text, not tracked.

use std::ops::Range;

use crate::record::layout::{self, Segment};

#[derive(Clone, Debug)]
enum Level {
    /// With the place of its last key in the text.
    Object(Range<usize>),
    /// With the index of its last item.
    Array(usize),
}

/// Follows the text, and reads each part of it only once.
#[derive(Clone, Debug, Default)]
pub(super) struct Trail {
    at: usize,
    /// Whether the text is the header's values, with no braces around them.
    in_header: bool,
    levels: Vec<Level>,
}

impl Trail {
    #[inline]
    pub fn restart(&mut self, at: usize, in_header: bool) {
        (self.at, self.in_header) = (at, in_header);
        self.levels.clear();
    }

    /// `text` ends with the value, before its comma.
    pub fn path(&mut self, text: &[u8]) -> String {
        if self.in_header && self.levels.is_empty() {
            self.levels.push(Level::Object(0..0));
        }
        while let Some(byte) = text.get(self.at) {
            match (byte, self.levels.last_mut()) {
                (b'"', level) => {
                    let start = self.at + 1;
                    self.at = closing_quote(text, start);
                    if let (Some(Level::Object(key)), Some(b':')) = (level, text.get(self.at + 1)) {
                        *key = start..self.at;
                    }
                }
                (b',', Some(Level::Array(index))) => *index += 1,
                (b'{', _) => self.levels.push(Level::Object(0..0)),
                (b'[', _) => self.levels.push(Level::Array(0)),
                (b'}' | b']', _) => drop(self.levels.pop()),
                _ => {}
            }
            self.at += 1;
        }
        let segments = self.levels.iter().map(|level| match level {
            Level::Object(key) => Segment::Key(str::from_utf8(&text[key.clone()]).unwrap_or_default()),
            Level::Array(index) => Segment::Item(*index),
        });
        layout::path(self.in_header.then_some(Segment::Key("header")).into_iter().chain(segments))
    }
}

fn closing_quote(text: &[u8], mut at: usize) -> usize {
    loop {
        match text.get(at) {
            Some(b'"') | None => return at,
            Some(b'\\') => at += 2,
            Some(_) => at += 1,
        }
    }
}
