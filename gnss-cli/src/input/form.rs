//! The forms that input is saved in.

use std::io::{self, Read};

/// How the bytes are written down.
#[derive(Clone, Copy, Debug, Default, PartialEq, clap::ValueEnum)]
pub enum Form {
    /// Tell from the content
    #[default]
    Auto,
    /// The bytes as they are, even if they look like gzip or hex
    Binary,
}

pub fn open_text(input: Box<dyn Read + Send>) -> io::Result<Box<dyn Read + Send>> {
    Ok(input)
}
