//! Text input, such as records.

use std::io::{self, Cursor, Read};
use std::time::Duration;

use anyhow::Context;

use super::feed::{Arrival, Feed};
use super::{Location, form};
use crate::interrupt::Interrupted;

/// Opens text as UTF-8 with no byte-order mark, whether it was saved so, as UTF-16, or with gzip. Line ends are kept.
pub fn open_text(location: &Location) -> anyhow::Result<impl Read + use<>> {
    location.check().with_context(|| format!("cannot read {location}"))?;
    let live = location.is_live();
    let location = location.clone();
    let feed = Feed::spawn(move || Ok(form::open_text(location.open()?, live, &location.to_string())));
    Ok(Interruptible { feed, chunk: Cursor::default(), ended: false })
}

/// A reader that Ctrl-C fails, so that an unfinished output is cleared away.
struct Interruptible {
    feed: Feed,
    chunk: Cursor<Vec<u8>>,
    ended: bool,
}

impl Read for Interruptible {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            let len = self.chunk.read(buffer)?;
            if len > 0 || buffer.is_empty() || self.ended {
                return Ok(len);
            }
            match self.feed.next(Duration::MAX)? {
                Arrival::Bytes(bytes) => self.chunk = Cursor::new(bytes),
                Arrival::Silence => {}
                Arrival::End => self.ended = true,
                Arrival::Interrupt => return Err(io::Error::other(Interrupted)),
            }
        }
    }
}
