//! What the command does for a protocol's own tasks.

use std::io::{self, ErrorKind, Read, Write};
use std::path::Path;
use std::time::{Duration, Instant, SystemTime};

use anyhow::Context;
use gnss_core::conversation;
use gnss_tools::Protocols;
use gnss_tools::stream::Decoder;
use gnss_tools::task::{Host, LinkArgs, OutputFile};

use crate::input::{self, Arrival, CHUNK_LEN, Feed, IDLE, Location};
use crate::interrupt::{self, Interrupted};
use crate::link::{Connection, Link, Sender};
use crate::output::Output;
use crate::terminal::{self, Progress};
use crate::{Usage, usage};

pub struct CommandHost<'a> {
    protocols: &'a Protocols,
    /// The recordings of the links that are open, which no output may overwrite.
    recordings: Vec<Location>,
    progress: Option<Progress>,
}

impl<'a> CommandHost<'a> {
    pub fn new(protocols: &'a Protocols) -> Self {
        Self { protocols, recordings: Vec::new(), progress: None }
    }
}

impl Host for CommandHost<'_> {
    fn connect(&mut self, args: &LinkArgs) -> anyhow::Result<Box<dyn conversation::Link>> {
        let link: Link =
            args.link.parse().map_err(|why| Usage(usage::hide_login(&format!("{}: {why}", args.link), &args.link)))?;
        let Connection { reader, writer } = link.connect()?;
        let reader = input::recorded(reader, args.record.as_deref(), true)?;
        self.recordings.extend(args.record.clone().map(Location::File));
        Ok(Box::new(Device {
            link,
            writer,
            feed: Feed::spawn(|| Ok(reader)),
            decoder: Decoder::new(self.protocols, CHUNK_LEN),
            hung_up: false,
            expired: None,
            opened: Instant::now(),
            opened_at: SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default(),
        }))
    }

    fn open(&mut self, input: &Path) -> anyhow::Result<Box<dyn Read + Send>> {
        let location = Location::parse(input.into()).map_err(|why| Usage(format!("{}: {why}", input.display())))?;
        location.check().and_then(|()| location.open()).with_context(|| format!("cannot read {location}"))
    }

    fn open_frames(&mut self, input: &Path) -> anyhow::Result<Box<dyn Read + Send>> {
        let name = input.display().to_string();
        input::records_or_capture(self.open(input)?, &name, self.protocols)
            .with_context(|| format!("cannot read {name}"))
    }

    fn create(&mut self, path: Option<&Path>, inputs: &[&Path]) -> anyhow::Result<Box<dyn OutputFile>> {
        let inputs = inputs.iter().map(|input| Location::File(input.to_path_buf()));
        let in_use: Vec<_> = inputs.chain(self.recordings.iter().cloned()).collect();
        Ok(Box::new(Output::open(path, &in_use)?))
    }

    fn progress(&mut self, done: u64, total: u64) {
        if self.progress.as_ref().is_none_or(|progress| progress.total() != total) {
            self.progress = Progress::of_steps(total);
        }
        if let Some(progress) = &self.progress {
            progress.show(done);
        }
    }

    fn note(&mut self, line: &str) {
        terminal::note(line);
    }

    fn interrupted(&mut self) -> bool {
        interrupt::catch();
        interrupt::requested()
    }
}

impl OutputFile for Output {
    fn finish(self: Box<Self>) -> anyhow::Result<()> {
        Output::finish(*self)
    }
}

/// An open link, cut into frames.
struct Device {
    link: Link,
    writer: Sender,
    feed: Feed,
    decoder: Decoder,
    hung_up: bool,
    /// The latest deadline that has passed, for which all that had arrived is in the decoder.
    expired: Option<Duration>,
    opened: Instant,
    /// The same moment, since 1970. The system's clock can go back, so it is read only once.
    opened_at: Duration,
}

impl conversation::Link for Device {
    fn now(&self) -> Duration {
        self.opened_at + self.opened.elapsed()
    }

    fn send(&mut self, frame: &[u8]) -> io::Result<()> {
        let sent = self.writer.write_all(frame).and_then(|()| self.writer.flush());
        sent.map_err(|error| io::Error::other(self.link.write_error(&error).to_string()))
    }

    fn receive(&mut self, deadline: Duration) -> io::Result<Option<&[u8]>> {
        while !self.decoder.has_event() {
            if self.hung_up {
                return Err(io::Error::new(ErrorKind::UnexpectedEof, format!("{} has hung up", self.link)));
            }
            if self.expired.take() == Some(deadline) {
                return Ok(None);
            }
            let left = deadline.saturating_sub(self.now());
            match self.feed.next(left.min(IDLE))? {
                // It fits: all events have been taken, and there is room for a chunk besides what can be left.
                Arrival::Bytes(bytes) => _ = self.decoder.push(&bytes),
                Arrival::Silence => self.decoder.idle(),
                Arrival::End => {
                    self.hung_up = true;
                    self.decoder.finish();
                }
                Arrival::Interrupt => return Err(io::Error::other(Interrupted)),
            }
            // A link that is never idle may still be holding an answer behind a false start.
            if left.is_zero() {
                self.decoder.idle();
                self.expired = Some(deadline);
            }
        }
        Ok(self.decoder.next_event().map(|event| event.bytes()))
    }
}
