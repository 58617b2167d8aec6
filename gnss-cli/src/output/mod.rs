//! Where data goes: standard output, or a file that only a run that succeeds replaces.

mod folder;
mod replacement;

use std::fs::{self, File};
use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::{Path, PathBuf};

use anyhow::Context;
use same_file::Handle;
use tempfile::TempPath;

use crate::location::Location;
use crate::{Usage, setback, terminal};
pub use folder::Folder;
use replacement::Replacement;

pub const BUFFER_LEN: usize = 64 * 1024;

/// The `-o` option.
#[derive(clap::Args, Debug)]
pub struct OutputArgs {
    /// Write to FILE instead of standard output
    #[arg(short = 'o', long = "output", value_name = "FILE")]
    pub path: Option<PathBuf>,
}

impl OutputArgs {
    /// See [`Output::open`].
    pub fn open(&self, inputs: &[Location]) -> anyhow::Result<Output> {
        Output::open(self.path.as_deref(), inputs)
    }
}

/// A buffered writer. Dropped without [`finish`](Self::finish), it leaves an output file as it was.
pub struct Output {
    buffer: BufWriter<Destination>,
    /// Whether the input cannot be had again.
    is_from_live_input: bool,
}

impl Output {
    /// Opens `path`, or standard output for `None` and `-`. It refuses a file that is among `inputs`.
    pub fn open(path: Option<&Path>, inputs: &[Location]) -> anyhow::Result<Self> {
        let destination = match path.filter(|path| *path != "-") {
            None => {
                refuse_if_input("standard output", Handle::stdout().ok(), inputs)?;
                Destination::Stdout { terminal: io::stdout().is_terminal(), reader: Readership::Needed }
            }
            Some(path) => {
                refuse_to_overwrite(path, inputs)?;
                let target = Target::open(path, inputs.iter().any(Location::is_link))
                    .with_context(|| format!("cannot write {}", path.display()))?;
                // A recording that is yet to be made can be recognised only now that the file exists.
                refuse_to_overwrite(path, inputs)?;
                Destination::File { path: path.to_owned(), target }
            }
        };
        let is_from_live_input = inputs.iter().any(Location::is_live);
        Ok(Self { buffer: BufWriter::with_capacity(BUFFER_LEN, destination), is_from_live_input })
    }

    /// Whether a person is reading it, as for colour.
    pub fn is_terminal(&self) -> bool {
        matches!(self.buffer.get_ref(), Destination::Stdout { terminal: true, .. })
    }

    pub fn is_file(&self) -> bool {
        matches!(self.buffer.get_ref(), Destination::File { .. })
    }

    /// From now on a closed standard output is no error, and what is written is dropped. It is for work that has to be
    /// finished whether or not anybody watches.
    pub fn outlive_reader(&mut self) {
        if let Destination::Stdout { reader, .. } = self.buffer.get_mut() {
            *reader = Readership::Optional;
        }
    }

    /// Whether that has happened.
    pub fn is_abandoned(&self) -> bool {
        matches!(self.buffer.get_ref(), Destination::Stdout { reader: Readership::Gone, .. })
    }

    /// Flushes, and puts the file in its place. If an input that can be read again has failed, so does this.
    pub fn finish(mut self) -> anyhow::Result<()> {
        self.flush()?;
        if self.is_file() && !self.is_from_live_input {
            setback::take_failure()?;
        }
        match self.buffer.into_parts().0 {
            Destination::Stdout { .. } => Ok(()),
            Destination::File { path, target } => {
                target.keep().with_context(|| format!("cannot write {}", path.display()))
            }
        }
    }
}

impl Write for Output {
    #[inline]
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.buffer.write(bytes)
    }

    #[inline]
    fn write_all(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.buffer.write_all(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.buffer.flush()
    }
}

enum Destination {
    Stdout { terminal: bool, reader: Readership },
    File { path: PathBuf, target: Target },
}

/// Whether standard output has to have a reader.
#[derive(PartialEq)]
enum Readership {
    Needed,
    Optional,
    Gone,
}

impl Readership {
    /// Gives `None` where `call` is not worth making, or fails for want of a reader that is not needed.
    fn attempt<T>(&mut self, call: impl FnOnce() -> io::Result<T>) -> io::Result<Option<T>> {
        match (*self != Self::Gone).then(call).transpose() {
            Err(error) if *self == Self::Optional && error.kind() == io::ErrorKind::BrokenPipe => {
                *self = Self::Gone;
                Ok(None)
            }
            result => result,
        }
    }
}

impl Write for Destination {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        match self {
            Self::Stdout { terminal, reader } => {
                if *terminal {
                    terminal::give_way();
                }
                Ok(reader.attempt(|| io::stdout().write(bytes))?.unwrap_or(bytes.len()))
            }
            Self::File { path, target } => target
                .write(bytes)
                .map_err(|error| io::Error::new(error.kind(), format!("cannot write {}: {error}", path.display()))),
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        match self {
            Self::Stdout { reader, .. } => reader.attempt(|| io::stdout().flush()).map(drop),
            Self::File { .. } => Ok(()),
        }
    }
}

enum Target {
    /// A device or FIFO, or a file that holds what a link has said.
    Direct(File),
    /// A file that did not exist, and is removed again if the run fails.
    New(File, TempPath),
    /// A file that takes the place of an old one at the end.
    Replacement(Replacement),
    /// What a link says cannot be had again, so it replaces the file as soon as there is any.
    AwaitingLink(Option<Box<Target>>),
}

impl Target {
    fn open(path: &Path, from_link: bool) -> io::Result<Self> {
        let target = match fs::metadata(path) {
            Ok(old) if !old.is_file() || is_descriptor(path) => {
                return File::options().append(true).open(path).map(Self::Direct);
            }
            Ok(_) => Self::Replacement(Replacement::of(path)?),
            Err(_) => Self::New(File::create(path)?, TempPath::try_from_path(fs::canonicalize(path)?)?),
        };
        Ok(if from_link { Self::AwaitingLink(Some(Box::new(target))) } else { target })
    }

    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        match self {
            Self::Direct(file) | Self::New(file, _) => file.write(bytes),
            Self::Replacement(new) => new.write(bytes),
            Self::AwaitingLink(target) => {
                *self = Self::Direct(Self::AwaitingLink(target.take()).into_kept_file()?);
                self.write(bytes)
            }
        }
    }

    fn keep(self) -> io::Result<()> {
        self.into_kept_file().map(drop)
    }

    fn into_kept_file(self) -> io::Result<File> {
        match self {
            Self::Direct(file) => Ok(file),
            Self::New(file, path) => Ok(path.keep().map(|_| file)?),
            Self::Replacement(new) => new.commit(),
            Self::AwaitingLink(target) => target.ok_or(io::ErrorKind::NotFound)?.into_kept_file(),
        }
    }
}

/// Whether it names a file that the shell has opened for us, which must be written and not replaced.
pub fn is_descriptor(path: &Path) -> bool {
    ["/dev/stdout", "/dev/stderr", "/dev/fd", "/proc/self/fd"].iter().any(|folder| path.starts_with(folder))
}

/// Refuses a path that is one of `inputs`, under whatever name.
pub fn refuse_to_overwrite(path: &Path, inputs: &[Location]) -> Result<(), Usage> {
    refuse_if_input(&path.display().to_string(), regular_file(path), inputs)
}

fn refuse_if_input(name: &str, output: Option<Handle>, inputs: &[Location]) -> Result<(), Usage> {
    let output = output.filter(|output| output.as_file().metadata().is_ok_and(|file| file.is_file()));
    let handle = |input: &Location| match input {
        Location::Stdin => Handle::stdin().ok(),
        Location::File(path) => regular_file(path),
        Location::Link(_) => None,
    };
    if output.is_some() && inputs.iter().any(|input| handle(input) == output) { Err(in_use(name)) } else { Ok(()) }
}

/// Anything else is left alone, since opening a FIFO or a port has effects.
fn regular_file(path: &Path) -> Option<Handle> {
    path.is_file().then(|| Handle::from_path(path).ok()).flatten()
}

fn in_use(name: &str) -> Usage {
    Usage(format!("{name} is also the input or its recording, and would be overwritten; write to another file"))
}
