//! One input, being read.

use std::fs::File;
use std::io::{self, Cursor, Read, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use gnss_tools::Protocols;

use super::feed::Feed;
use super::form::{self, BadLines, Stream};
use super::{InputArgs, Location};
use crate::terminal::Progress;

pub struct Source<'a> {
    pub name: String,
    pub feed: Feed,
    /// Whether it can fall silent, as a file cannot.
    pub live: bool,
    pub is_link: bool,
    bad_lines: Arc<BadLines>,
    shared: &'a Shared,
}

/// What the sources of one scan have in common.
pub struct Shared {
    protocols: Protocols,
    pub progress: Option<Progress>,
    bytes_read: Arc<AtomicU64>,
}

impl Shared {
    pub fn new(locations: &[Location], protocols: &Protocols) -> Self {
        let total: Option<u64> = locations.iter().map(Location::size).sum();
        Self { protocols: protocols.clone(), progress: total.and_then(Progress::new), bytes_read: Arc::default() }
    }
}

impl<'a> Source<'a> {
    /// The `first` source of a scan starts the recording, and later ones add to it.
    pub fn open(location: &Location, args: &InputArgs, first: bool, shared: &'a Shared) -> Self {
        let (name, live, is_link) = (location.to_string(), location.size().is_none(), location.is_link());
        let bad_lines = Arc::new(BadLines::new(name.clone()));
        let (location, record, counter) = (location.clone(), args.record.clone(), shared.bytes_read.clone());
        let (form, swap, tally) = (args.input_form, args.swap_bytes, bad_lines.clone());
        let protocols = shared.protocols.clone();
        let feed = Feed::spawn(move || {
            let input = recorded(Box::new(Counted(location.open()?, counter)), record.as_deref(), first)?;
            Ok(swapped(form::open_bytes(input, form, live, tally, &protocols), swap, &protocols))
        });
        Self { name, feed, live, is_link, bad_lines, shared }
    }

    pub fn of_bytes(bytes: Vec<u8>, args: &InputArgs, shared: &'a Shared) -> Self {
        let (name, swap) = ("the bytes given".to_owned(), args.swap_bytes);
        let protocols = shared.protocols.clone();
        let feed = Feed::spawn(move || Ok(swapped(Box::new(Cursor::new(bytes)), swap, &protocols)));
        Self { bad_lines: Arc::new(BadLines::new(name.clone())), name, feed, live: false, is_link: false, shared }
    }

    pub fn bad_lines(&self) -> u64 {
        self.bad_lines.count()
    }

    /// By this source and those before it, as they are stored.
    pub fn bytes_read(&self) -> u64 {
        self.shared.bytes_read.load(Ordering::Relaxed)
    }

    pub fn show_progress(&self) {
        if let Some(progress) = &self.shared.progress {
            progress.show(self.bytes_read());
        }
    }
}

fn swapped(input: Stream, swap: bool, protocols: &Protocols) -> Stream {
    if swap { form::swap_bytes(input, protocols) } else { input }
}

/// Copies what is read to `path`, if there is one. It takes an open input, so that a link that fails to open costs no
/// earlier recording.
pub fn recorded(input: Stream, path: Option<&Path>, afresh: bool) -> io::Result<Stream> {
    let Some(path) = path else { return Ok(input) };
    let file = if afresh { File::create(path) } else { File::options().append(true).open(path) };
    Ok(Box::new(Recorded { input, file: file.map_err(|error| cannot_record(path, &error))?, path: path.to_owned() }))
}

struct Recorded {
    input: Stream,
    /// Not buffered, so that it is whole however the program ends.
    file: File,
    path: PathBuf,
}

impl Read for Recorded {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let len = self.input.read(buffer)?;
        self.file.write_all(&buffer[..len]).map_err(|error| cannot_record(&self.path, &error))?;
        Ok(len)
    }
}

fn cannot_record(path: &Path, error: &io::Error) -> io::Error {
    io::Error::other(format!("cannot record to {}: {error}", path.display()))
}

struct Counted(Stream, Arc<AtomicU64>);

impl Read for Counted {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.read(buffer).inspect(|&len| _ = self.1.fetch_add(len as u64, Ordering::Relaxed))
    }
}
