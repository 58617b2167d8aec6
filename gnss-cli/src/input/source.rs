//! One input, being read.

use std::io::{self, Cursor, Read};
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use gnss_tools::Protocols;

use super::backlog::{Backlog, WhenFull};
use super::corrections::{Relay, RelayError};
use super::feed::Feed;
use super::form::{self, BadLines, Opened, Stream};
use super::recording::Recorded;
use super::{InputArgs, Location};
use crate::link::Link;
use crate::terminal::Progress;

pub struct Source<'a> {
    pub name: String,
    pub feed: Feed,
    /// Whether it can fall silent, as a file cannot.
    pub live: bool,
    pub is_link: bool,
    /// Whether each chunk is a datagram.
    pub has_datagrams: bool,
    has_backlog: bool,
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
    /// With a `relay`, that opens the link.
    pub fn open(location: Location, relay: Option<Relay>, args: &InputArgs, shared: &'a Shared) -> Self {
        let name = location.to_string();
        let live = location.is_live();
        let is_link = location.is_link();
        let has_datagrams = matches!(location, Location::Link(Link::Udp(_)));
        let has_backlog = !location.can_wait() || relay.is_some();
        // The kernel's own files, which can block, have no size. A recording can block too.
        let never_blocks = location.size().is_some_and(|size| size > 0) && args.record.is_none();
        let bad_lines = Arc::new(BadLines::new(name.clone()));

        let tap = Tap { bytes_read: shared.bytes_read.clone(), record: args.record.clone(), live };
        let open_stored = move || -> io::Result<Stream> {
            if !has_backlog {
                return tap.attach(location.open()?);
            }
            let when_full = if has_datagrams { WhenFull::DropDatagram } else { WhenFull::Wait };
            Ok(Box::new(Backlog::spawn(when_full, move |alarm| {
                tap.attach(relay.map_or_else(|| location.open(), |relay| relay.start(alarm))?)
            })))
        };
        let form = args.input_form;
        let swap = args.swap_bytes;
        let tally = bad_lines.clone();
        let protocols = shared.protocols.clone();
        let open = move || -> io::Result<Opened> {
            let Opened { stream, is_converted } = form::open_bytes(open_stored()?, form, live, tally, &protocols);
            Ok(Opened { stream: swapped(stream, swap, &protocols), is_converted: is_converted || swap })
        };
        let feed = if never_blocks { Feed::of_file(open) } else { Feed::spawn(|| Ok(open()?.stream)) };
        Self { name, feed, live, is_link, has_datagrams, has_backlog, bad_lines, shared }
    }

    pub fn of_bytes(bytes: Vec<u8>, args: &InputArgs, shared: &'a Shared) -> Self {
        let name = "the bytes given".to_owned();
        let swap = args.swap_bytes;
        let protocols = shared.protocols.clone();
        let feed = Feed::spawn(move || Ok(swapped(Box::new(Cursor::new(bytes)), swap, &protocols)));
        let bad_lines = Arc::new(BadLines::new(name.clone()));
        Self { name, feed, live: false, is_link: false, has_datagrams: false, has_backlog: false, bad_lines, shared }
    }

    /// What had arrived already when Ctrl-C came, and cannot be had again.
    pub fn last_chunks(&self) -> impl Iterator<Item = Vec<u8>> {
        self.live.then(|| self.feed.backlog(self.has_backlog)).into_iter().flatten()
    }

    /// Names what the error is about.
    pub fn explain(&self, error: io::Error) -> anyhow::Error {
        match error.downcast::<RelayError>() {
            Ok(error) => error.into(),
            Err(error) => anyhow::Error::new(error).context(format!("cannot read {}", self.name)),
        }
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

/// Counts and records a source's bytes as they are stored.
struct Tap {
    bytes_read: Arc<AtomicU64>,
    record: Option<PathBuf>,
    live: bool,
}

impl Tap {
    fn attach(self, input: Stream) -> io::Result<Stream> {
        // The first source that has any bytes starts the recording, and later ones add to it.
        let afresh = self.bytes_read.load(Ordering::Relaxed) == 0;
        let input = Box::new(Counted(input, self.bytes_read));
        let Some(path) = self.record else { return Ok(input) };
        Ok(Box::new(Recorded::new(input, &path, afresh, self.live)?))
    }
}

struct Counted(Stream, Arc<AtomicU64>);

impl Read for Counted {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.read(buffer).inspect(|&len| _ = self.1.fetch_add(len as u64, Ordering::Relaxed))
    }
}
