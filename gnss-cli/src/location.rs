//! What an INPUT argument names.

use std::fmt;
use std::fs::{self, File};
use std::io::{self, IsTerminal, Read};
use std::path::PathBuf;

use clap::builder::{PathBufValueParser, TryMapValueParser, TypedValueParser, ValueParserFactory};

use crate::link::Link;
use crate::terminal::note;

/// A file, standard input or a link. It can be the type of an argument.
#[derive(Clone, Debug, Default, PartialEq)]
pub enum Location {
    #[default]
    Stdin,
    File(PathBuf),
    Link(Link),
}

impl Location {
    pub fn is_link(&self) -> bool {
        matches!(self, Self::Link(_))
    }

    /// The size of a regular file. Anything else is live: it may fall silent, and may never end.
    pub fn size(&self) -> Option<u64> {
        let metadata = match self {
            Self::Stdin => same_file::Handle::stdin().and_then(|stdin| stdin.as_file().metadata()),
            Self::File(path) => fs::metadata(path),
            Self::Link(_) => return None,
        };
        metadata.ok().filter(fs::Metadata::is_file).map(|file| file.len())
    }

    /// Fails if it is a file that is not there, without opening it.
    pub fn check(&self) -> io::Result<()> {
        match self {
            Self::File(path) if fs::metadata(path)?.is_dir() => Err(io::Error::other("it is a folder; name its files")),
            _ => Ok(()),
        }
    }

    pub fn open(&self) -> io::Result<Box<dyn Read + Send>> {
        match self {
            Self::Stdin => {
                if io::stdin().is_terminal() {
                    note("reading from the terminal; end with Ctrl-D, or name a file");
                }
                Ok(Box::new(io::stdin()))
            }
            Self::File(path) => Ok(Box::new(File::open(path)?)),
            Self::Link(link) => link.receive(),
        }
    }

    pub fn parse(argument: PathBuf) -> Result<Self, String> {
        match argument.to_str() {
            Some("-") => Ok(Self::Stdin),
            Some(text) if Link::is_meant(text) => text.parse().map(Self::Link),
            _ => Ok(Self::File(argument)),
        }
    }
}

impl ValueParserFactory for Location {
    type Parser = TryMapValueParser<PathBufValueParser, fn(PathBuf) -> Result<Self, String>>;

    fn value_parser() -> Self::Parser {
        PathBufValueParser::new().try_map(Self::parse)
    }
}

impl fmt::Display for Location {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Stdin => f.write_str("standard input"),
            Self::File(path) => path.display().fmt(f),
            Self::Link(link) => link.fmt(f),
        }
    }
}
