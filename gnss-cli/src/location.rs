//! What an INPUT argument names.

use std::fmt;
use std::fs;
use std::io;
use std::path::PathBuf;

use clap::builder::{PathBufValueParser, TryMapValueParser, TypedValueParser, ValueParserFactory};

use crate::link::{Link, Reader, tty};

/// A file, standard input or a link. It can be the type of an argument.
#[derive(Clone, Debug, Default, PartialEq)]
pub enum Location {
    #[default]
    Stdin,
    File(PathBuf),
    Link(Link),
}

impl Location {
    /// Whether it is a link, or a device that is named as a file.
    pub fn is_link(&self) -> bool {
        match self {
            Self::Stdin => false,
            Self::File(path) => tty::is_device(path),
            Self::Link(_) => true,
        }
    }

    /// Whether it is a link, a device or a pipe, whose bytes cannot be had again.
    pub fn is_live(&self) -> bool {
        let is_missing = matches!(self, Self::File(path) if !path.exists());
        self.size().is_none() && !is_missing
    }

    /// Whether its sender can be made to wait, and so loses nothing while we do not read.
    pub fn can_wait(&self) -> bool {
        match self {
            Self::Stdin => !io::IsTerminal::is_terminal(&io::stdin()),
            Self::Link(Link::Tcp(_) | Link::TcpListen(_)) => true,
            _ => !self.is_link(),
        }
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

    pub fn open(&self) -> io::Result<Reader> {
        match self {
            Self::Stdin => tty::stdin(),
            Self::File(path) => tty::open(path),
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_file_and_tcp_can_be_made_to_wait() {
        for (name, can_wait) in [
            ("drive.log", true),
            ("tcp://bridge:1", true),
            ("tcp-listen://bridge:1", true),
            ("udp://bridge:1", false),
            ("serial:port@9600", false),
            ("ntrip://caster/BASE", false),
        ] {
            assert_eq!(Location::parse(name.into()).unwrap().can_wait(), can_wait, "{name}");
        }
    }
}
