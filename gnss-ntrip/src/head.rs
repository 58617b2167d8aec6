//! A reply's status line and headers.

use crate::body::{Content, starts_table};
use crate::text::printable;
use crate::{Error, MAX_HEAD_LEN};

const ICY: &[u8] = b"ICY 200 OK";
/// The first bytes of a TLS alert, which is how a TLS server answers plain text.
const TLS_ALERT: &[u8] = b"\x15\x03";
/// No status line is longer, so binary data is refused without a wait for its first line end.
const MAX_STATUS_LEN: usize = 1024;
/// RTCM 2 is all letters, so a longer run of them after `ICY 200 OK` is data.
const MAX_NAME_LEN: usize = 40;

#[derive(Debug, Default)]
pub struct Head {
    part: Part,
    /// The unfinished line. Once the head is over, it is the start of the body.
    pub line: Vec<u8>,
    len: usize,
    pub content: Content,
    pub chunked: bool,
    pub content_len: Option<usize>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
enum Part {
    #[default]
    Status,
    Headers,
    /// Right after `ICY 200 OK`.
    IcyLineEnd,
    /// After that line, where headers, a blank line and data may each come next.
    IcyHeaders,
}

impl Head {
    /// Whether the caster has said that a stream follows.
    pub fn is_icy(&self) -> bool {
        matches!(self.part, Part::IcyLineEnd | Part::IcyHeaders)
    }

    /// Takes a byte, and says whether the head is over.
    pub fn push(&mut self, byte: u8) -> Result<bool, Error> {
        self.len += 1;
        if self.len > MAX_HEAD_LEN {
            return Err(Error::HeadTooLong);
        }
        self.line.push(byte);
        match self.part {
            Part::Status if self.line == TLS_ALERT => return Err(Error::Tls),
            Part::Status if self.line == ICY => {
                self.content = Content::Stream;
                self.start(Part::IcyLineEnd);
            }
            Part::Status if byte == b'\n' || self.len == MAX_STATUS_LEN => self.read_status()?,
            Part::Headers if byte == b'\n' => return self.read_header(),
            Part::Status | Part::Headers => {}
            Part::IcyLineEnd if byte == b'\n' => self.start(Part::IcyHeaders),
            Part::IcyLineEnd => return Ok(!matches!(byte, b' ' | b'\r')),
            Part::IcyHeaders if !may_be_header(&self.line) => return Ok(true),
            Part::IcyHeaders if byte == b'\n' => return self.read_header(),
            Part::IcyHeaders => {}
        }
        Ok(false)
    }

    /// The connection has ended. That is an error unless a body, however short, was due.
    pub fn finish(&mut self) -> Result<(), Error> {
        // A refusal may lack its line end.
        if self.part == Part::Status && self.line.len() >= b"HTTP/1.0 401".len() {
            self.read_status()?;
        }
        if self.part == Part::IcyLineEnd {
            self.line.clear();
        }
        if self.is_icy() || self.content == Content::Table { Ok(()) } else { Err(Error::NoAnswer) }
    }

    fn start(&mut self, part: Part) {
        self.part = part;
        self.line.clear();
    }

    /// A refusal is final at once, since some casters send no blank line after it.
    fn read_status(&mut self) -> Result<(), Error> {
        let line = printable(&self.line);
        let mut words = line.splitn(3, ' ');
        let protocol = words.next().unwrap_or_default();
        let code = words.next().and_then(|code| code.parse::<u16>().ok());
        match code.filter(|_| protocol.starts_with("HTTP/") || matches!(protocol, "SOURCETABLE" | "ICY")) {
            Some(200) if protocol == "SOURCETABLE" => self.content = Content::Table,
            Some(200) => {}
            Some(401) => return Err(Error::Unauthorized),
            Some(code) => return Err(Error::Status { code, reason: words.collect() }),
            None if line.to_ascii_lowercase().contains("bad password") => return Err(Error::Unauthorized),
            None => return Err(Error::NotNtrip(line)),
        }
        self.start(Part::Headers);
        Ok(())
    }

    /// Says whether the line ends the head.
    fn read_header(&mut self) -> Result<bool, Error> {
        // A table may follow its headers with no blank line.
        if starts_table(&self.line) == Some(true) {
            return Ok(true);
        }
        let line = printable(&std::mem::take(&mut self.line)).to_ascii_lowercase();
        let (name, value) = line.split_once(':').unwrap_or_default();
        match (name.trim(), value.split(';').next().unwrap_or_default().trim()) {
            ("transfer-encoding", coding) => self.chunked = coding.ends_with("chunked"),
            ("content-length", len) => self.content_len = len.parse().ok(),
            _ if self.content != Content::Unknown => {}
            ("content-type", "gnss/data") => self.content = Content::Stream,
            ("content-type", "gnss/sourcetable") => self.content = Content::Table,
            ("content-type", "text/html") => return Err(Error::WebPage),
            _ => {}
        }
        Ok(line.is_empty())
    }
}

/// Whether `line` is still a header or a blank line, given that it was before its last byte.
fn may_be_header(line: &[u8]) -> bool {
    let Some((&last, before)) = line.split_last() else { return true };
    match before {
        [.., b'\r'] => last == b'\n',
        [] => last.is_ascii_alphabetic() || b"\r\n".contains(&last),
        _ if before.contains(&b':') => !last.is_ascii_control() || b"\t\r\n".contains(&last),
        _ => last == b':' || before.len() < MAX_NAME_LEN && (last.is_ascii_alphanumeric() || last == b'-'),
    }
}
