//! Where data goes: standard output, or a file that only a run that succeeds replaces.

use std::fs::{self, File};
use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::{Path, PathBuf};

use anyhow::Context;
use same_file::Handle;
use tempfile::{NamedTempFile, TempPath};

use crate::location::Location;
use crate::{Usage, terminal};

const BUFFER_LEN: usize = 64 * 1024;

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
pub struct Output(BufWriter<Destination>);

impl Output {
    /// Opens `path`, or standard output for `None` and `-`. It refuses a file that is among `inputs`.
    pub fn open(path: Option<&Path>, inputs: &[Location]) -> anyhow::Result<Self> {
        let destination = match path.filter(|path| *path != "-") {
            None => {
                refuse_if_input("standard output", Handle::stdout().ok(), inputs)?;
                Destination::Stdout { terminal: io::stdout().is_terminal() }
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
        Ok(Self(BufWriter::with_capacity(BUFFER_LEN, destination)))
    }

    /// Whether a person is reading it, as for colour.
    pub fn is_terminal(&self) -> bool {
        matches!(self.0.get_ref(), Destination::Stdout { terminal: true })
    }

    /// Flushes, and puts the file in its place.
    pub fn finish(mut self) -> anyhow::Result<()> {
        self.flush()?;
        match self.0.into_parts().0 {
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
        self.0.write(bytes)
    }

    #[inline]
    fn write_all(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.0.write_all(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}

enum Destination {
    Stdout { terminal: bool },
    File { path: PathBuf, target: Target },
}

impl Write for Destination {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        match self {
            Self::Stdout { terminal } => {
                if *terminal {
                    terminal::give_way();
                }
                io::stdout().write(bytes)
            }
            Self::File { path, target } => target
                .write(bytes)
                .map_err(|error| io::Error::new(error.kind(), format!("cannot write {}: {error}", path.display()))),
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        match self {
            Self::Stdout { .. } => io::stdout().flush(),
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
    Replacement(NamedTempFile, PathBuf),
    /// What a link says cannot be had again, so it replaces the file as soon as there is any.
    AwaitingLink(Option<Box<Target>>),
}

impl Target {
    fn open(path: &Path, from_link: bool) -> io::Result<Self> {
        let target = match fs::metadata(path) {
            Ok(old) if !old.is_file() || is_descriptor(path) => {
                return File::options().append(true).open(path).map(Self::Direct);
            }
            Ok(old) => {
                // Renaming would replace even a write-protected file.
                File::options().write(true).open(path)?;
                let path = fs::canonicalize(path)?;
                let beside = tempfile::Builder::new().prefix(".gnss-").tempfile_in(path.parent().unwrap_or(&path));
                let new = beside.or_else(|_| NamedTempFile::new())?;
                new.as_file().set_permissions(old.permissions())?;
                Self::Replacement(new, path)
            }
            Err(_) => Self::New(File::create(path)?, TempPath::try_from_path(fs::canonicalize(path)?)?),
        };
        Ok(if from_link { Self::AwaitingLink(Some(Box::new(target))) } else { target })
    }

    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        match self {
            Self::Direct(file) | Self::New(file, _) => file.write(bytes),
            Self::Replacement(new, _) => new.as_file_mut().write(bytes),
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
            Self::Replacement(new, path) => new.persist(&path).or_else(|refused| {
                // The file is writable but its name is not, as in a read-only folder or a container's mount.
                let mut old = File::create(path)?;
                io::copy(&mut refused.file.reopen()?, &mut old).map(|_| old)
            }),
            Self::AwaitingLink(target) => target.ok_or(io::ErrorKind::NotFound)?.into_kept_file(),
        }
    }
}

/// Whether it names a file that the shell has opened for us, which must be written and not replaced.
fn is_descriptor(path: &Path) -> bool {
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
