//! Text input, such as records.

use std::io::{self, BufRead, Cursor, Read};
use std::time::Duration;

use anyhow::Context;

use super::Location;
use super::feed::{Arrival, Feed};
use crate::interrupt::Interrupted;

/// Opens text as UTF-8 with no byte-order mark, whether it was saved so, as UTF-16, or with gzip. Line ends are kept.
pub fn open_text(location: &Location) -> anyhow::Result<TextInput> {
    location.check().with_context(|| format!("cannot read {location}"))?;
    let (location, live) = (location.clone(), location.size().is_none());
    let feed = Feed::spawn(move || Ok(super::form::open_text(location.open()?, live)));
    Ok(TextInput { feed, live, chunk: Cursor::default(), ended: false, before_waiting: None })
}

/// UTF-8 text from a file, pipe or link.
pub struct TextInput {
    feed: Feed,
    live: bool,
    chunk: Cursor<Vec<u8>>,
    ended: bool,
    before_waiting: Option<Box<dyn FnMut() -> io::Result<()>>>,
}

impl TextInput {
    /// Calls `flush` whenever a read is about to wait for a pipe or link.
    pub fn before_waiting(mut self, flush: impl FnMut() -> io::Result<()> + 'static) -> Self {
        self.before_waiting = Some(Box::new(flush));
        self
    }
}

impl BufRead for TextInput {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        let mut patience = if self.live { Duration::ZERO } else { Duration::MAX };
        while !self.ended && self.chunk.fill_buf()?.is_empty() {
            match self.feed.next(patience)? {
                Arrival::Bytes(bytes) => self.chunk = Cursor::new(bytes),
                Arrival::End => self.ended = true,
                Arrival::Interrupt => return Err(io::Error::other(Interrupted)),
                Arrival::Silence => {
                    self.before_waiting.as_mut().map_or(Ok(()), |flush| flush())?;
                    patience = Duration::MAX;
                }
            }
        }
        self.chunk.fill_buf()
    }

    fn consume(&mut self, len: usize) {
        self.chunk.consume(len);
    }
}

impl Read for TextInput {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.fill_buf()?;
        self.chunk.read(buffer)
    }
}
