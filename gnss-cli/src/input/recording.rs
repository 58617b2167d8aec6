//! `--record`.

use std::fs::File;
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use crate::link::Reader;
use crate::setback;
use crate::terminal::note;

/// Copies what a live input gives to `path`, if there is one.
pub fn recorded(input: Reader, path: Option<&Path>, afresh: bool) -> io::Result<Reader> {
    let Some(path) = path else { return Ok(input) };
    Ok(Box::new(Recorded::new(input, path, afresh, true)?))
}

pub struct Recorded {
    input: Reader,
    /// Not buffered, so that it is whole however the program ends. `None` once it has failed.
    file: Option<File>,
    path: PathBuf,
    /// Whether the file still holds an earlier recording, which goes only when there is something to take its place.
    is_stale: bool,
    live: bool,
}

impl Recorded {
    /// Unless it starts `afresh`, it adds to the file.
    pub fn new(input: Reader, path: &Path, afresh: bool, live: bool) -> io::Result<Self> {
        let file = File::options().write(true).create(true).truncate(false).append(!afresh).open(path);
        let file = file.map_err(|error| cannot_record(path, &error))?;
        let is_stale = afresh && file.metadata()?.is_file();
        Ok(Self { input, file: Some(file), path: path.to_owned(), is_stale, live })
    }

    fn keep(&mut self, bytes: &[u8]) -> io::Result<()> {
        let Some(file) = self.file.as_mut().filter(|_| !bytes.is_empty()) else { return Ok(()) };
        if std::mem::take(&mut self.is_stale) {
            file.set_len(0)?;
        }
        file.write_all(bytes)
    }
}

impl Read for Recorded {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let len = self.input.read(buffer)?;
        match self.keep(&buffer[..len]).map_err(|error| cannot_record(&self.path, &error)) {
            // A live input cannot be had again, so the output is now its only copy.
            Err(error) if self.live => {
                self.file = None;
                note(format_args!("warning: {error}; reading goes on without it"));
                setback::fail_at_end(error.into());
                Ok(len)
            }
            kept => kept.map(|()| len),
        }
    }
}

fn cannot_record(path: &Path, error: &io::Error) -> io::Error {
    io::Error::other(format!("cannot record to {}: {error}", path.display()))
}
