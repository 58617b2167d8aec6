//! What follows a reply's headers: a stream or a source table.

use crate::{Error, MAX_TABLE_LEN};

const TABLE_END: &[u8] = b"ENDSOURCETABLE";
const TABLE_STARTS: [&[u8]; 5] = [b"STR;", b"CAS;", b"NET;", b"SOURCETABLE", TABLE_END];

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Content {
    /// The headers do not say, so the first bytes will.
    #[default]
    Unknown,
    Stream,
    Table,
}

#[derive(Debug, Default)]
pub struct Body {
    pub content: Content,
    /// The table, or the first bytes of what may be one.
    pub text: Vec<u8>,
    /// What `Content-Length` says. Only a table is held to it.
    len: Option<usize>,
    line_start: usize,
    pub ended: bool,
}

impl Body {
    pub fn new(content: Content, len: Option<usize>) -> Self {
        Self { content, len, ..Self::default() }
    }

    pub fn push(&mut self, mut bytes: &[u8], data: &mut Vec<u8>) -> Result<(), Error> {
        while self.content != Content::Stream && !self.ended {
            let Some(&byte) = bytes.split_off_first() else { break };
            self.push_text(byte, data)?;
        }
        if !self.ended {
            data.extend_from_slice(bytes);
        }
        Ok(())
    }

    pub fn end(&mut self, data: &mut Vec<u8>) {
        if self.content == Content::Unknown {
            self.start_stream(data);
        }
        self.ended = true;
    }

    fn push_text(&mut self, byte: u8, data: &mut Vec<u8>) -> Result<(), Error> {
        if self.text.len() == MAX_TABLE_LEN {
            return Err(Error::TableTooLong);
        }
        self.text.push(byte);
        if self.content == Content::Unknown {
            match starts_table(&self.text) {
                Some(true) => self.content = Content::Table,
                Some(false) => self.start_stream(data),
                None => {}
            }
        }
        if matches!(byte, b'\r' | b'\n') {
            self.line_start = self.text.len();
        }
        let is_whole = self.text.get(self.line_start..) == Some(TABLE_END) || Some(self.text.len()) == self.len;
        self.ended = self.content == Content::Table && is_whole;
        Ok(())
    }

    fn start_stream(&mut self, data: &mut Vec<u8>) {
        self.content = Content::Stream;
        data.append(&mut self.text);
    }
}

/// Whether `text` starts as a source table does, or `None` if it is too short to tell.
pub fn starts_table(text: &[u8]) -> Option<bool> {
    if TABLE_STARTS.iter().any(|start| text.starts_with(start)) {
        return Some(true);
    }
    if TABLE_STARTS.iter().any(|start| start.starts_with(text)) { None } else { Some(false) }
}
