//! Finding where a sentence and its parts end, without reading its fields.

use gnss_core::checksum::{Checksum, Endian, Xor};
use gnss_core::{Error, ErrorKind, Frame};

/// The most characters in an address, such as `GPGGA` or `PRWIZCH`.
pub const MAX_ADDRESS_LEN: usize = 16;

/// The most bytes between a sentence's address and its checksum. The standard allows 82 for the whole line.
pub const MAX_PAYLOAD_LEN: usize = 2048;

pub(crate) const MIN_ADDRESS_LEN: usize = 4;
pub(crate) const QUERY_ID: &[u8] = b"Q";

/// How a sentence's checksum is written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
#[non_exhaustive]
pub enum ChecksumStyle {
    /// As in `*4F`. A checksum with no letter in it reads as this.
    #[default]
    Upper = 0,
    /// As in `*4f`.
    Lower = 1,
    /// There is no checksum.
    Omitted = 2,
}

impl ChecksumStyle {
    /// The bytes that the checksum takes, with its asterisk.
    pub(crate) fn len(self) -> usize {
        if self == Self::Omitted { 0 } else { 3 }
    }
}

/// What ends a line.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
#[non_exhaustive]
pub enum LineEnding {
    /// CR and LF, as the standard says.
    #[default]
    CrLf = 0,
    /// LF alone.
    Lf = 1,
    /// CR twice and LF, as in a log that was saved in text mode on Windows.
    CrCrLf = 2,
    /// CR alone.
    Cr = 3,
    /// Nothing: the input ends after the checksum.
    Omitted = 4,
}

impl LineEnding {
    pub(crate) fn bytes(self) -> &'static [u8] {
        match self {
            Self::CrLf => b"\r\n",
            Self::Lf => b"\n",
            Self::CrCrLf => b"\r\r\n",
            Self::Cr => b"\r",
            Self::Omitted => b"",
        }
    }
}

/// What comes after the bytes at hand.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Then {
    /// More may arrive.
    More,
    /// The input ends, which can close a line.
    End,
}

/// Why bytes do not start with a sentence.
pub(crate) enum Fault {
    /// Nothing says that they were meant to. An incomplete error may yet become a sentence.
    NotOne(Error),
    /// This many of them are a sentence that fails a check.
    Damaged(usize, Error),
}

impl Fault {
    pub(crate) fn error(self) -> Error {
        let (Self::NotOne(error) | Self::Damaged(_, error)) = self;
        error
    }

    fn incomplete(at: usize) -> Self {
        Self::NotOne(Error::new(ErrorKind::Incomplete { needed: 1, left: 0 }, at))
    }

    fn noise(at: usize, rule: &'static str) -> Self {
        Self::NotOne(Error::new(ErrorKind::Invalid(rule), at))
    }

    fn damaged(at: usize, rule: &'static str) -> Self {
        Self::Damaged(at, Error::new(ErrorKind::Invalid(rule), at))
    }
}

/// The parts of an address. Those that it lacks are empty.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Address<'a> {
    pub talker: &'a [u8],
    pub listener: &'a [u8],
    pub id: &'a [u8],
}

impl<'a> Address<'a> {
    fn split(address: &'a [u8]) -> Self {
        let (talker_len, listener_len) = match address {
            [b'P', ..] => (0, 0),
            [_, _, _, _, b'Q'] => (2, 2),
            [_, _, _, _, _] => (2, 0),
            _ => (0, 0),
        };
        let (talker, rest) = address.split_at_checked(talker_len).unwrap_or_default();
        let (listener, id) = rest.split_at_checked(listener_len).unwrap_or_default();
        Self { talker, listener, id }
    }

    pub(crate) fn len(&self) -> usize {
        self.talker.len().saturating_add(self.listener.len()).saturating_add(self.id.len())
    }

    /// Whether it has one of the standard's forms: approved, query or proprietary.
    fn is_standard(&self) -> bool {
        !self.talker.is_empty() || self.id.starts_with(b"P")
    }
}

/// One sentence, cut into its parts.
pub(crate) struct Line<'a> {
    pub address: Address<'a>,
    pub fields: &'a [u8],
    pub checksum_style: ChecksumStyle,
    pub trailing_spaces: u8,
    pub line_ending: LineEnding,
    pub len: usize,
    /// From after the `$` up to the `*`.
    covered: &'a [u8],
    checksum: Option<u8>,
}

impl<'a> Line<'a> {
    /// The sentence that starts `bytes`, if its checksum holds.
    pub(crate) fn checked(bytes: &'a [u8], then: Then) -> Result<Self, Fault> {
        let line = Self::split(bytes, then)?;
        match (line.checksum, checksum(line.covered)) {
            (Some(found), expected) if found != expected => {
                let kind = ErrorKind::Checksum { expected: expected.into(), found: found.into() };
                Err(Fault::Damaged(line.len, Error::new(kind, line.covered.len().saturating_add(2))))
            }
            _ => Ok(line),
        }
    }

    /// The sentence that starts `bytes`, whatever its checksum.
    pub(crate) fn split(bytes: &'a [u8], then: Then) -> Result<Self, Fault> {
        let mut cursor = Cursor { bytes, at: 0, then };
        let address = cursor.address()?;
        let line = cursor.rest_of_line(address);
        // An address of another form counts only on the word of a checksum.
        match line {
            Ok(Self { checksum: None, .. }) | Err(Fault::Damaged(..)) if !address.is_standard() => {
                Err(Fault::noise(1, "an address with no talker and no leading P needs a checksum"))
            }
            Ok(line @ Self { checksum: None, line_ending: LineEnding::Lf | LineEnding::Cr, .. }) => {
                line.unless_chance()
            }
            line => line,
        }
    }

    /// With no checksum and CR or LF alone, one stray byte makes a line.
    fn unless_chance(self) -> Result<Self, Fault> {
        match self.fields {
            [] => Err(Fault::noise(self.len, "a sentence with no fields needs a checksum or CR LF")),
            // These bytes start common SBP frames, which half a sentence must not hide.
            [.., b'U'] => {
                Err(Fault::damaged(self.covered.len(), "a sentence that ends in U needs a checksum or CR LF"))
            }
            _ => Ok(self),
        }
    }
}

pub(crate) fn checksum(covered: &[u8]) -> u8 {
    Xor::compute(covered, Endian::Big)
}

/// Whether a byte may stand between the address and the checksum.
pub(crate) fn is_field_byte(byte: u8) -> bool {
    matches!(byte, b' '..=b'~') && byte != b'$' && byte != b'*'
}

struct Cursor<'a> {
    bytes: &'a [u8],
    at: usize,
    then: Then,
}

impl<'a> Cursor<'a> {
    fn peek(&self) -> Result<u8, Fault> {
        self.bytes.get(self.at).copied().ok_or_else(|| Fault::incomplete(self.at))
    }

    /// The byte `ahead` places on, or `None` past the end of the input.
    fn look(&self, ahead: usize) -> Result<Option<u8>, Fault> {
        let at = self.at.saturating_add(ahead);
        match self.bytes.get(at) {
            None if self.then == Then::More => Err(Fault::incomplete(at)),
            byte => Ok(byte.copied()),
        }
    }

    fn advance(&mut self, len: usize) {
        self.at = self.at.saturating_add(len);
    }

    fn eat(&mut self, byte: u8) -> Result<bool, Fault> {
        let found = self.peek()? == byte;
        self.advance(found.into());
        Ok(found)
    }

    fn take_while(&mut self, limit: usize, fits: impl Fn(u8) -> bool) -> &'a [u8] {
        let rest = self.bytes.get(self.at..).unwrap_or_default();
        let rest = rest.get(..limit).unwrap_or(rest);
        let len = rest.iter().position(|&byte| !fits(byte)).unwrap_or(rest.len());
        self.advance(len);
        rest.get(..len).unwrap_or_default()
    }

    fn since_start(&self) -> &'a [u8] {
        self.bytes.get(1..self.at).unwrap_or_default()
    }

    fn address(&mut self) -> Result<Address<'a>, Fault> {
        if !self.eat(b'$')? {
            return Err(Fault::NotOne(Error::new(
                ErrorKind::Constant { expected: b'$'.into(), found: self.peek()?.into() },
                0,
            )));
        }
        if self.peek()?.is_ascii_uppercase() {
            self.take_while(MAX_ADDRESS_LEN, |byte| byte.is_ascii_uppercase() || byte.is_ascii_digit());
        }
        // After its three letters, a maker may go on as it likes.
        if let address @ [b'P', _, _, _, ..] = self.since_start() {
            let room = MAX_ADDRESS_LEN.saturating_sub(address.len());
            self.take_while(room, |byte| byte.is_ascii_alphanumeric() || byte == b'_');
        }
        match (self.since_start(), self.peek()?) {
            (address, b',' | b'*' | b'\r' | b'\n') if address.len() >= MIN_ADDRESS_LEN => Ok(Address::split(address)),
            _ => Err(Fault::noise(self.at, "an address is 4 to 16 capitals and digits, and a comma follows it")),
        }
    }

    fn rest_of_line(&mut self, address: Address<'a>) -> Result<Line<'a>, Fault> {
        let fields = self.take_while(MAX_PAYLOAD_LEN + 1, is_field_byte);
        if fields.len() > MAX_PAYLOAD_LEN {
            return Err(Fault::damaged(self.at, "the fields of a sentence take at most 2,048 bytes"));
        }
        let covered = self.since_start();
        let (checksum, checksum_style) = self.checksum()?;
        let trailing_spaces = self.take_while(u8::MAX.into(), |byte| byte == b' ').len() as u8;
        let line_ending = self.line_ending(checksum.is_some())?;
        self.advance(line_ending.bytes().len());
        Ok(Line { address, fields, checksum_style, trailing_spaces, line_ending, len: self.at, covered, checksum })
    }

    fn checksum(&mut self) -> Result<(Option<u8>, ChecksumStyle), Fault> {
        if !self.eat(b'*')? {
            return Ok((None, ChecksumStyle::Omitted));
        }
        let (mut sum, mut style) = (0, ChecksumStyle::Upper);
        for _ in 0..2 {
            let byte = self.peek()?;
            let digit = char::from(byte).to_digit(16);
            sum = sum << 4 | digit.ok_or_else(|| Fault::damaged(self.at, "a checksum is two hex digits"))? as u8;
            if byte.is_ascii_lowercase() {
                style = ChecksumStyle::Lower;
            }
            self.advance(1);
        }
        Ok((Some(sum), style))
    }

    fn line_ending(&self, has_checksum: bool) -> Result<LineEnding, Fault> {
        let broken = |rule| Err(Fault::damaged(self.at, rule));
        match self.look(0)? {
            Some(b'\n') => Ok(LineEnding::Lf),
            Some(b'\r') => match self.look(1)? {
                Some(b'\n') => Ok(LineEnding::CrLf),
                Some(b'\r') if self.look(2)? == Some(b'\n') => Ok(LineEnding::CrCrLf),
                None | Some(b'$') => Ok(LineEnding::Cr),
                _ if has_checksum => Ok(LineEnding::Cr),
                _ => broken("with no checksum, CR alone ends a line only before another `$`"),
            },
            // Only a checksum can close a line at the end of the input: fields that reach it are incomplete.
            None => Ok(LineEnding::Omitted),
            Some(b' ') => broken("at most 255 spaces may follow the checksum"),
            _ if has_checksum => broken("the sentence breaks off: the line must end after its checksum"),
            _ => broken("the sentence breaks off: only printable ASCII other than `$` may come before the line's end"),
        }
    }
}
