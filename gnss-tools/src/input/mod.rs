//! Hex dumps, in the forms that tools print and people paste.
//!
//! ```
//! use gnss_tools::input::parse_hex;
//!
//! for dump in ["A0A1", "a0 a1", "a0:a1", "{ 0xA0, 0xA1 }", r"\xa0\xa1", "00000000: a0a1  .."] {
//!     assert_eq!(parse_hex(dump)?, [0xa0, 0xa1]);
//! }
//! assert_eq!(parse_hex("A0 A1\n00 0G").unwrap_err().to_string(), "line 2, column 5: 'G' is not a hex digit");
//! # Ok::<(), gnss_tools::input::HexError>(())
//! ```
//!
//! The listings of `xxd`, `hexdump`, `od` and Wireshark are read with their `*` lines, and their offsets are checked.
//! Comments, titles above the dump, labels such as `RX:` and the declaration around an array are passed over. So is
//! all but the hex in a server's log.

mod entry;
mod listing;
mod parser;
mod tokens;

use std::io::{self, BufRead, Cursor, Read};

use parser::Parser;

/// A longer line is parsed in pieces.
const PIECE_LEN: usize = 64 * 1024;

/// Reads a whole hex dump. Its `*` lines may stand for up to 16 MiB.
pub fn parse_hex(text: impl AsRef<[u8]>) -> Result<Vec<u8>, HexError> {
    let mut reader = HexReader { parser: Parser::new(16 << 20), ..HexReader::new(text.as_ref()) };
    let mut bytes = Vec::new();
    // Reading a slice cannot fail, so an error is the dump's, which the reader keeps.
    let _ = reader.read_to_end(&mut bytes);
    reader.error.map_or(Ok(bytes), Err)
}

/// Why text is not a hex dump.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("line {line}, column {column}: {cause}")]
#[non_exhaustive]
pub struct HexError {
    /// The line, from 1.
    pub line: u64,
    /// The character in that line, from 1.
    pub column: u64,
    cause: Cause,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
enum Cause {
    #[error("{0:?} is not a hex digit")]
    NotHex(char),
    #[error("an odd number of hex digits; a byte has two")]
    OddDigits,
    #[error("hex digits are missing after the prefix")]
    NoDigits,
    #[error("not an escape that stands for a byte")]
    Escape,
    #[error("the offset ought to be {0:#x}; bytes above it are missing or repeated")]
    Offset(u64),
    #[error("`*` needs a line of bytes above it and an offset below it")]
    LoneRepeat,
    #[error("the `*` lines stand for more than {} MiB", .0 >> 20)]
    LongRepeat(u64),
    #[error("the comment or string is never closed")]
    Unclosed,
}

/// A cause, and its byte in the text being parsed.
type Fault = (usize, Cause);

/// The bytes of a hex dump of any size, read in constant memory. Its `*` lines may stand for up to 4 GiB.
///
/// Bytes come out as each line ends. A bad line gives an `io::Error` that holds a [`HexError`].
#[derive(Debug)]
pub struct HexReader<R> {
    input: R,
    parser: Parser,
    text: Vec<u8>,
    after_carriage_return: bool,
    bytes: Cursor<Vec<u8>>,
    error: Option<HexError>,
    ended: bool,
}

impl<R: BufRead> HexReader<R> {
    /// Starts reading `input`, which is UTF-8 or ASCII with any kind of line end.
    pub fn new(input: R) -> Self {
        Self {
            input,
            parser: Parser::new(4 << 30),
            text: Vec::new(),
            after_carriage_return: false,
            bytes: Cursor::default(),
            error: None,
            ended: false,
        }
    }

    /// Parses what is at hand, up to the end of one line.
    fn advance(&mut self) -> io::Result<()> {
        let available = self.input.fill_buf()?;
        let available = &available[..available.len().min(PIECE_LEN)];
        let bytes = self.bytes.get_mut();
        if available.is_empty() {
            self.ended = true;
            self.error = self.parser.piece(&self.text, true, bytes).and_then(|()| self.parser.finish(bytes)).err();
            return Ok(());
        }
        let end = available.iter().position(|byte| matches!(byte, b'\r' | b'\n'));
        let second_half = self.after_carriage_return && available[0] == b'\n';
        self.after_carriage_return = end.is_some_and(|end| available[end] == b'\r');
        self.text.extend_from_slice(&available[..end.unwrap_or(available.len())]);
        let taken = end.map_or(available.len(), |end| end + 1);
        self.input.consume(taken);

        let len = match end {
            Some(_) if !second_half => self.text.len(),
            None if self.text.len() >= PIECE_LEN => tokens::safe_cut(&self.text),
            _ => return Ok(()),
        };
        self.error = self.parser.piece(&self.text[..len], end.is_some(), bytes).err();
        self.text.drain(..len);
        Ok(())
    }
}

impl<R: BufRead> Read for HexReader<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            let len = match self.parser.read_repeats(buffer) {
                0 => self.bytes.read(buffer)?,
                len => len,
            };
            match &self.error {
                _ if len > 0 || buffer.is_empty() => return Ok(len),
                Some(error) => return Err(io::Error::new(io::ErrorKind::InvalidData, error.clone())),
                None if self.ended => return Ok(0),
                None => {
                    self.bytes.set_position(0);
                    self.bytes.get_mut().clear();
                    self.advance()?;
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_star_lines_together_may_stand_for_just_the_limit() {
        let dump = b"0000: a0\n*\n0003: a1\n*\n0006: a2\n";
        let read = |limit| {
            HexReader { parser: Parser::new(limit), ..HexReader::new(&dump[..]) }.read_to_end(&mut Vec::new()).ok()
        };
        assert_eq!([4, 3].map(read), [Some(7), None]);
    }
}
