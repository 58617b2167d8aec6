//! A protocol's own commands, such as one that downloads a receiver's log.
//!
//! ```
//! use std::io::Write;
//! use std::path::PathBuf;
//!
//! use gnss_tools::task::{Host, LinkArgs, Task};
//!
//! /// Save the first thing that the device says
//! #[derive(clap::Args)]
//! struct Args {
//!     #[command(flatten)]
//!     link: LinkArgs,
//!     /// Where to keep it
//!     #[arg(short, long)]
//!     output: Option<PathBuf>,
//! }
//!
//! fn first(args: Args, host: &mut dyn Host) -> anyhow::Result<()> {
//!     let mut link = host.connect(&args.link)?;
//!     let mut file = host.create(args.output.as_deref(), &[])?;
//!     let deadline = link.now() + args.link.patience().timeout;
//!     file.write_all(link.receive(deadline)?.unwrap_or_default())?;
//!     file.finish()
//! }
//!
//! assert_eq!(Task::new("first", first).name(), "first");
//! ```

#[doc(hidden)]
pub mod seconds;
#[doc(hidden)]
pub mod terminal;

use std::io::{Read, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

use gnss_core::conversation::{Link, Patience};
pub use {anyhow, clap};

use crate::track;

type Run = dyn Fn(&clap::ArgMatches, &mut dyn Host) -> anyhow::Result<()> + Send + Sync;

/// A command with arguments of its own.
#[derive(Clone)]
pub struct Task {
    name: &'static str,
    arguments: fn(clap::Command) -> clap::Command,
    run: Arc<Run>,
}

impl Task {
    /// The command `name`, with the arguments `A`. Its help is the doc comment of `A`.
    pub fn new<A: clap::Args + 'static>(name: &'static str, run: fn(A, &mut dyn Host) -> anyhow::Result<()>) -> Self {
        let run =
            Arc::new(move |matches: &clap::ArgMatches, host: &mut dyn Host| run(A::from_arg_matches(matches)?, host));
        Self { name, arguments: A::augment_args, run }
    }

    /// The word that asks for it.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// Adds its arguments and its help to `command`.
    pub fn augment(&self, command: clap::Command) -> clap::Command {
        (self.arguments)(command)
    }

    /// Runs it with the arguments that such a command has parsed.
    pub fn run(&self, matches: &clap::ArgMatches, host: &mut dyn Host) -> anyhow::Result<()> {
        (self.run)(matches, host)
    }
}

/// What the program that runs a task does for it.
pub trait Host {
    /// Opens the link to a device. Ctrl-C makes its methods fail.
    fn connect(&mut self, link: &LinkArgs) -> anyhow::Result<Box<dyn Link>>;

    /// Opens an argument that names a file, a link, or `-` for standard input. It gives the bytes as they are.
    fn open(&mut self, input: &Path) -> anyhow::Result<Box<dyn Read + Send>>;

    /// The same for text, which it gives as UTF-8 even if it was saved as UTF-16 or with gzip.
    fn open_text(&mut self, input: &Path) -> anyhow::Result<Box<dyn Read + Send>> {
        self.open(input)
    }

    /// The same, but it gives the frames that records stand for, or a capture in any form as plain bytes. A line that
    /// cannot be read is passed over with a warning.
    fn open_frames(&mut self, input: &Path) -> anyhow::Result<Box<dyn Read + Send>>;

    /// Opens a file to write, or standard output for `None` and `-`. It refuses a file that is among `inputs`.
    fn create(&mut self, path: Option<&Path>, inputs: &[&Path]) -> anyhow::Result<Box<dyn OutputFile>>;

    /// Opens a track to write. With no `format`, the end of the file's name chooses, or else it is CSV.
    ///
    /// Finishing the writer gives the file, which has to be finished too.
    fn track(
        &mut self,
        path: Option<&Path>,
        format: Option<track::Format>,
    ) -> anyhow::Result<track::Writer<Box<dyn OutputFile>>> {
        let format = format.or_else(|| track::Format::of_path(path?)).unwrap_or(track::Format::Csv);
        Ok(track::Writer::new(self.create(path, &[])?, format))
    }

    /// Shows how far the task has come, if someone is watching.
    fn progress(&mut self, done: u64, total: u64);

    /// The same for a transfer, whose size may not be known.
    fn progress_in_bytes(&mut self, done: u64, total: Option<u64>) {
        if let Some(total) = total {
            self.progress(done, total);
        }
    }

    /// Prints a line on standard error.
    fn note(&mut self, line: &str);

    /// Whether the user has asked to stop. Once this has been called, Ctrl-C no longer ends the program by itself.
    fn interrupted(&mut self) -> bool;
}

/// A buffered writer. Dropped without [`finish`](Self::finish), it leaves a file as it was.
pub trait OutputFile: Write {
    /// Flushes, and puts the file in its place.
    fn finish(self: Box<Self>) -> anyhow::Result<()>;
}

// With a doc comment, this would become the help of each task that has no doc comment of its own.
#[allow(missing_docs)]
#[derive(clap::Args, Clone, Debug, Default)]
#[non_exhaustive]
pub struct LinkArgs {
    /// serial:PATH@BAUD, tcp://HOST:PORT, udp://HOST:PORT, or tcp-listen://HOST:PORT to wait for the device to call
    pub link: String,

    /// How long to wait for each frame of an answer
    #[arg(long, global = true, value_name = "SECONDS", value_parser = seconds::parse)]
    pub timeout: Option<Duration>,

    /// How many times to send an unanswered request again
    #[arg(long, global = true, value_name = "COUNT")]
    pub retries: Option<u8>,

    /// Keep the bytes that the device sends in FILE
    #[arg(long, global = true, value_name = "FILE")]
    pub record: Option<PathBuf>,
}

impl LinkArgs {
    /// The time-out and the retries that were asked for, or else the usual ones.
    pub fn patience(&self) -> Patience {
        self.patience_or(Patience::default())
    }

    /// The same with defaults of the task's own.
    pub fn patience_or(&self, usual: Patience) -> Patience {
        Patience::new(self.timeout.unwrap_or(usual.timeout), self.retries.unwrap_or(usual.retries))
    }
}

/// Wrong usage that the argument parser cannot see. It ends the program with status 2.
#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub struct Usage(pub String);

impl Usage {
    /// With this message.
    pub fn new(message: impl Into<String>) -> Self {
        Self(message.into())
    }
}
