//! HTTP's chunked transfer encoding.

use crate::{Error, MAX_HEAD_LEN};

#[derive(Debug)]
pub enum Chunks {
    /// Within the line that gives a chunk's size.
    Size(Vec<u8>),
    /// So many bytes of a chunk are to come.
    Data(usize),
    /// The last chunk has come. Trailers are of no use to us.
    Ended,
}

impl Chunks {
    pub fn new() -> Self {
        Self::Size(Vec::new())
    }

    /// Takes bytes off the front of `input`, and gives those that are content.
    pub fn take<'a>(&mut self, input: &mut &'a [u8]) -> Result<&'a [u8], Error> {
        match self {
            Self::Size(line) => match input.split_off_first() {
                // An empty line is the one that ends the chunk before.
                Some(b'\n') if line.trim_ascii().is_empty() => line.clear(),
                Some(b'\n') => *self = Self::of_size(line)?,
                Some(&byte) if line.len() < MAX_HEAD_LEN => line.push(byte),
                _ => return Err(Error::BadChunk),
            },
            Self::Data(left) => {
                let content;
                (content, *input) = input.split_at(input.len().min(*left));
                *left -= content.len();
                if *left == 0 {
                    *self = Self::new();
                }
                return Ok(content);
            }
            Self::Ended => *input = &[],
        }
        Ok(&[])
    }

    fn of_size(line: &[u8]) -> Result<Self, Error> {
        let digits = line.split(|&byte| byte == b';').next().unwrap_or_default().trim_ascii();
        match str::from_utf8(digits).ok().and_then(|digits| usize::from_str_radix(digits, 16).ok()) {
            Some(0) => Ok(Self::Ended),
            Some(size) => Ok(Self::Data(size)),
            None => Err(Error::BadChunk),
        }
    }
}
