//! Reading one JSON value onto a tape. It can stop where the text runs out, and go on when there is more.
//!
//! A record's keys come in any order, so `serde_json` would have to build a `Value`. That alone takes longer than
//! `json2sbp` needs for a whole line. It would also lose the line of each value and any repeated key, which errors name.

use super::tape::{Json, Node, Shape};

/// Why text is not JSON.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Syntax {
    /// The offset of the fault.
    pub at: usize,
    /// What would have been right there.
    pub expected: &'static str,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
enum Expect {
    #[default]
    Value,
    ValueOrEnd,
    Key,
    KeyOrEnd,
    Colon,
    CommaOrEnd,
}

/// The text must be shorter than 4 GiB.
#[derive(Debug, Default)]
pub(crate) struct Parser {
    nodes: Vec<Node>,
    /// The objects and arrays that have not ended.
    open: Vec<usize>,
    expect: Expect,
    at: usize,
    /// How far a token was searched when the text ran out, so that a long one is not searched again and again.
    searched: usize,
    newlines: u64,
}

impl Parser {
    /// Makes ready for another value.
    pub fn reset(&mut self) {
        self.nodes.clear();
        self.open.clear();
        (self.expect, self.at, self.searched, self.newlines) = (Expect::Value, 0, 0, 0);
    }

    /// The line breaks inside the value.
    pub fn newlines(&self) -> u64 {
        self.newlines
    }

    /// The value, once `parse` has found its end in `text`.
    pub fn root<'a>(&'a self, text: &'a [u8]) -> Json<'a> {
        Json::new(text, &self.nodes)
    }

    /// Finds the length of the value that starts `text`. On `None`, call again with the same text and more after it.
    pub fn parse(&mut self, text: &[u8]) -> Result<Option<usize>, Syntax> {
        let mut at = self.at;
        let mut expect = self.expect;
        let mut in_object = self.is_in_object();
        while let Some(&byte) = text.get(at) {
            match (expect, byte) {
                (Expect::Key | Expect::KeyOrEnd, b'"') => {
                    let Some(end) = self.string(text, at)? else { break };
                    // The colon and the comma mostly follow at once, and taking them here saves a turn of the loop.
                    (at, expect) =
                        if text.get(end) == Some(&b':') { (end + 1, Expect::Value) } else { (end, Expect::Colon) };
                    continue;
                }
                (Expect::Value | Expect::ValueOrEnd, b'-' | b'0'..=b'9' | b'a'..=b'z' | b'A'..=b'Z') => {
                    let Some(end) = self.word(text, at)? else { break };
                    at = end;
                }
                (Expect::Value | Expect::ValueOrEnd, b'"') => {
                    let Some(end) = self.string(text, at)? else { break };
                    at = end;
                }
                (Expect::Value | Expect::ValueOrEnd, b'{' | b'[') => {
                    in_object = byte == b'{';
                    self.open.push(self.nodes.len());
                    self.nodes.push(Node::new(if in_object { Shape::Object } else { Shape::Array }, at, 0));
                    (at, expect) = (at + 1, if in_object { Expect::KeyOrEnd } else { Expect::ValueOrEnd });
                    continue;
                }
                (Expect::CommaOrEnd | Expect::KeyOrEnd | Expect::ValueOrEnd, b'}' | b']')
                    if in_object == (byte == b'}') =>
                {
                    let end = self.nodes.len() as u32;
                    if let Some(index) = self.open.pop() {
                        self.nodes[index].end = end;
                    }
                    (at, in_object) = (at + 1, self.is_in_object());
                }
                (Expect::CommaOrEnd, b',') => {}
                (Expect::Colon, b':') => {
                    (at, expect) = (at + 1, Expect::Value);
                    continue;
                }
                (_, b' ' | b'\t' | b'\r' | b'\n') => {
                    self.newlines += u64::from(byte == b'\n');
                    at += 1;
                    continue;
                }
                _ => return Err(Syntax { at, expected: expect.describe(in_object) }),
            }
            if self.open.is_empty() {
                return Ok(Some(at));
            }
            (at, expect) = match text.get(at) {
                Some(b',') => (at + 1, if in_object { Expect::Key } else { Expect::Value }),
                _ => (at, Expect::CommaOrEnd),
            };
        }
        (self.at, self.expect) = (at, expect);
        Ok(None)
    }

    fn is_in_object(&self) -> bool {
        self.open.last().is_some_and(|&index| self.nodes[index].shape == Shape::Object)
    }

    /// Takes the string whose opening quote is at `start`, and gives the offset after it.
    #[inline(always)]
    fn string(&mut self, text: &[u8], start: usize) -> Result<Option<usize>, Syntax> {
        let mut at = self.searched.max(start + 1);
        // What was searched before may have had an escape in it.
        let mut is_escaped = at > start + 1;
        loop {
            at = next_special(text, at);
            match text.get(at) {
                Some(b'"') => break,
                Some(b'\\') => {
                    let Some(len) = escape_len(text, at)? else { return Ok(self.run_out(at)) };
                    (at, is_escaped) = (at + len, true);
                }
                Some(b'\n' | b'\r') => return Err(Syntax { at, expected: "the string's closing quote" }),
                Some(_) => at += 1,
                None => return Ok(self.run_out(at)),
            }
        }
        self.nodes.push(Node { is_escaped, ..Node::new(Shape::String, start + 1, at) });
        Ok(Some(at + 1))
    }

    /// Takes a number or a keyword. A number's digits are checked when it is used.
    #[inline(always)]
    fn word(&mut self, text: &[u8], start: usize) -> Result<Option<usize>, Syntax> {
        let from = self.searched.max(start);
        let Some(len) = text[from..].iter().position(|&byte| !IN_WORD[usize::from(byte)]) else {
            return Ok(self.run_out(text.len()));
        };
        let end = from + len;
        let shape = match &text[start..end] {
            [b'-' | b'0'..=b'9', ..] => Shape::Number,
            b"true" => Shape::True,
            b"false" => Shape::False,
            b"null" => Shape::Null,
            // Python writes these.
            b"NaN" | b"Infinity" => Shape::Number,
            _ => return Err(Syntax { at: start, expected: "a value (text goes in double quotes)" }),
        };
        self.nodes.push(Node::new(shape, start, end));
        Ok(Some(end))
    }

    #[cold]
    fn run_out(&mut self, searched: usize) -> Option<usize> {
        self.searched = searched;
        None
    }
}

impl Expect {
    fn describe(self, in_object: bool) -> &'static str {
        match self {
            Self::Value | Self::ValueOrEnd => "a value",
            Self::Key | Self::KeyOrEnd => "a key in double quotes",
            Self::Colon => "`:`",
            Self::CommaOrEnd if in_object => "`,` or `}`",
            Self::CommaOrEnd => "`,` or `]`",
        }
    }
}

static IN_WORD: [bool; 256] = {
    let mut table = [false; 256];
    let mut byte = 0_u8;
    while byte < 128 {
        table[byte as usize] = byte.is_ascii_alphanumeric() || matches!(byte, b'+' | b'-' | b'.');
        byte += 1;
    }
    table
};

/// The first offset from `at` on that may hold a quote, a backslash or a control character.
#[inline(always)]
fn next_special(text: &[u8], mut at: usize) -> usize {
    const ONES: u64 = u64::from_le_bytes([1; 8]);
    while let Some(chunk) = text.get(at..).and_then(<[u8]>::first_chunk) {
        let word = u64::from_le_bytes(*chunk);
        // A byte under the limit borrows, which sets its top bit. The lowest such byte is never a false one.
        let under = |word: u64, limit: u64| word.wrapping_sub(ONES * limit) & !word;
        let equal = |byte: u8| under(word ^ (ONES * u64::from(byte)), 1);
        let found = (equal(b'"') | equal(b'\\') | under(word, 0x20)) & (ONES << 7);
        if found != 0 {
            return at + found.trailing_zeros() as usize / 8;
        }
        at += 8;
    }
    at
}

/// The length of the escape whose backslash is at `at`, or `None` if the text runs out first.
fn escape_len(text: &[u8], at: usize) -> Result<Option<usize>, Syntax> {
    match &text[at + 1..] {
        [b'"' | b'\\' | b'/' | b'b' | b'f' | b'n' | b'r' | b't', ..] => Ok(Some(2)),
        [b'u', rest @ ..] if rest.iter().take(4).all(u8::is_ascii_hexdigit) => Ok((rest.len() >= 4).then_some(6)),
        [] => Ok(None),
        _ => Err(Syntax { at: at + 1, expected: r#"an escape such as \\, \" or \u00e9"# }),
    }
}
