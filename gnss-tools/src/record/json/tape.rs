//! A parsed JSON value: a flat list of nodes that point into its text.

use std::borrow::Cow;
use std::fmt;

/// The most of a user's value that an error repeats.
const SHOWN_CHARS: usize = 40;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    Null,
    True,
    False,
    Number,
    String,
    Array,
    Object,
}

/// A container's children follow it; an object's are keys and values by turns.
#[derive(Clone, Copy, Debug)]
pub(super) struct Node {
    pub shape: Shape,
    pub is_escaped: bool,
    /// The offset in the text, inside any quotes.
    pub start: u32,
    /// The offset of the end in the text or, for a container, the index of the first node after it.
    pub end: u32,
}

impl Node {
    #[inline(always)]
    pub fn new(shape: Shape, start: usize, end: usize) -> Self {
        Self { shape, is_escaped: false, start: start as u32, end: end as u32 }
    }
}

/// One value on a tape.
#[derive(Clone, Copy, Debug)]
pub struct Json<'a> {
    text: &'a [u8],
    nodes: &'a [Node],
    index: usize,
}

impl<'a> Json<'a> {
    pub(super) fn new(text: &'a [u8], nodes: &'a [Node]) -> Self {
        Self { text, nodes, index: 0 }
    }

    #[inline]
    fn node(self) -> Node {
        self.nodes[self.index]
    }

    #[inline]
    pub fn shape(self) -> Shape {
        self.node().shape
    }

    /// The line breaks between the start of the outermost value and this one.
    pub fn lines_in(self) -> u64 {
        self.text[..self.node().start as usize].iter().filter(|&&byte| byte == b'\n').count() as u64
    }

    /// The index of the node after this value and all inside it.
    #[inline]
    fn after(self) -> usize {
        match self.node() {
            Node { shape: Shape::Array | Shape::Object, end, .. } => end as usize,
            _ => self.index + 1,
        }
    }

    /// The values inside an array.
    #[inline]
    pub fn items(self) -> Children<'a> {
        Children { next: Self { index: self.index + 1, ..self }, end: self.after() }
    }

    /// The keys and values of an object; none for another shape.
    #[inline]
    pub fn entries(self) -> impl Iterator<Item = (Self, Self)> + Clone {
        let mut children = self.items();
        if self.shape() != Shape::Object {
            children.end = 0;
        }
        std::iter::from_fn(move || Some((children.next()?, children.next()?)))
    }

    #[inline]
    pub fn get(self, key: &str) -> Option<Self> {
        self.entries().find(|(name, _)| name.is(key)).map(|(_, value)| value)
    }

    /// Like `get`, but takes null for no value.
    pub fn given(self, key: &str) -> Option<Self> {
        self.get(key).filter(|value| value.shape() != Shape::Null)
    }

    /// Whether this string, which is mostly a key, is `text`.
    #[inline]
    pub fn is(self, text: &str) -> bool {
        if self.node().is_escaped { *self.unescaped() == *text.as_bytes() } else { self.source() == text.as_bytes() }
    }

    #[inline]
    fn source(self) -> &'a [u8] {
        let Node { start, end, .. } = self.node();
        &self.text[start as usize..end as usize]
    }

    /// The bytes of a string, which need not be UTF-8.
    #[inline]
    pub fn string(self) -> Option<Cow<'a, [u8]>> {
        let node = self.node();
        let bytes = || if node.is_escaped { Cow::Owned(self.unescaped()) } else { Cow::Borrowed(self.source()) };
        (node.shape == Shape::String).then(bytes)
    }

    /// A string, a number or a word as it was written.
    pub(crate) fn spelling(self) -> String {
        let quote = if self.shape() == Shape::String { "\"" } else { "" };
        [quote, &String::from_utf8_lossy(self.source()), quote].concat()
    }

    /// A string, for a name or a message.
    pub fn lossy(self) -> Cow<'a, str> {
        match self.string().unwrap_or_default() {
            Cow::Borrowed(bytes) => String::from_utf8_lossy(bytes),
            Cow::Owned(bytes) => Cow::Owned(String::from_utf8_lossy(&bytes).into_owned()),
        }
    }

    /// The parser has checked the escapes. Half a surrogate pair becomes U+FFFD.
    #[cold]
    fn unescaped(self) -> Vec<u8> {
        let mut rest = self.source();
        let mut bytes = Vec::new();
        while let [byte, after @ ..] = rest {
            let units = std::iter::from_fn(|| {
                let (digits, after) = rest.strip_prefix(b"\\u")?.split_at_checked(4)?;
                rest = after;
                u16::from_str_radix(str::from_utf8(digits).ok()?, 16).ok()
            });
            let text: String = char::decode_utf16(units).map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER)).collect();
            bytes.extend(text.bytes());
            if text.is_empty() {
                let (byte, len) = match (byte, after.first()) {
                    (b'\\', Some(b'b')) => (0x08, 2),
                    (b'\\', Some(b'f')) => (0x0c, 2),
                    (b'\\', Some(b'n')) => (b'\n', 2),
                    (b'\\', Some(b'r')) => (b'\r', 2),
                    (b'\\', Some(b't')) => (b'\t', 2),
                    (b'\\', Some(&other)) => (other, 2),
                    _ => (*byte, 1),
                };
                bytes.push(byte);
                rest = &rest[len..];
            }
        }
        bytes
    }

    /// A number, rounded once from its digits.
    pub fn number<T: std::str::FromStr>(self) -> Option<T> {
        (self.shape() == Shape::Number).then(|| str::from_utf8(self.source()).ok()?.parse().ok())?
    }

    /// A whole number. One written like `5.0` or `1e3` counts if it is so small that no float has rounded it.
    #[inline]
    pub fn integer(self) -> Option<i128> {
        if self.shape() != Shape::Number {
            return None;
        }
        let digits = self.source();
        if digits.len() < 19 && digits.iter().all(u8::is_ascii_digit) {
            return Some(digits.iter().fold(0, |sum: u64, digit| sum * 10 + u64::from(digit - b'0')).into());
        }
        let is_exact = |value: &f64| value.fract() == 0.0 && value.abs() < (1_u64 << 53) as f64;
        self.number().or_else(|| self.number().filter(is_exact).map(|value| value as i128))
    }

    /// Whether two values say the same, however they are spelt.
    pub fn same_as(self, other: Json<'_>) -> bool {
        self.shape() == other.shape()
            && match self.shape() {
                Shape::Number => self.number::<f64>() == other.number(),
                Shape::String => self.string() == other.string(),
                Shape::Array => {
                    self.items().count() == other.items().count()
                        && self.items().zip(other.items()).all(|(ours, theirs)| ours.same_as(theirs))
                }
                Shape::Object => {
                    self.entries().count() == other.entries().count()
                        && self.entries().all(|(key, ours)| other.get(&key.lossy()).is_some_and(|v| ours.same_as(v)))
                }
                Shape::Null | Shape::True | Shape::False => true,
            }
    }
}

/// The value as an error names it.
impl fmt::Display for Json<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let quote = match self.shape() {
            Shape::Array => return f.write_str("an array"),
            Shape::Object => return f.write_str("an object"),
            Shape::String => "\"",
            _ => "",
        };
        let text = String::from_utf8_lossy(self.source()).replace(char::is_control, "\u{fffd}");
        let more = if text.chars().count() > SHOWN_CHARS { "…" } else { "" };
        write!(f, "{quote}{text:.SHOWN_CHARS$}{more}{quote}")
    }
}

/// The values directly inside an array or object.
#[derive(Clone, Copy, Debug)]
pub struct Children<'a> {
    next: Json<'a>,
    end: usize,
}

impl<'a> Iterator for Children<'a> {
    type Item = Json<'a>;

    #[inline]
    fn next(&mut self) -> Option<Json<'a>> {
        let child = Some(self.next).filter(|child| child.index < self.end)?;
        self.next.index = child.after();
        Some(child)
    }
}
