//! Removing a file.

use core::convert::Infallible;
use core::time::Duration;

use gnss_core::conversation::{Action, Patience, Procedure};

use super::listing::Lookup;
use super::{FileError, Path};
use crate::Packet;
use crate::file_io::FileioRemove;

/// Removes a file. Nothing answers a removal, so it looks for the file before and after, and tries again if need be.
#[derive(Clone, Debug)]
pub struct Removal<'a> {
    path: Path<'a>,
    patience: Patience,
    lookup: Lookup<'a>,
    tries: u16,
}

impl<'a> Removal<'a> {
    /// Its requests are numbered from `first_sequence`; see [`Session::next_sequence`](crate::Session::next_sequence).
    pub fn new(path: &'a str, first_sequence: u32, patience: Patience) -> Result<Self, FileError> {
        let path = Path::new(path)?;
        Ok(Self { path, patience, lookup: Lookup::new(path, first_sequence, patience), tries: 0 })
    }
}

impl Procedure for Removal<'_> {
    type Packet = Packet;
    type Item = Infallible;
    type Error = FileError;

    fn poll(&mut self, now: Duration) -> Action<Packet, Infallible, FileError> {
        match self.lookup.poll(now) {
            Err(action) => action,
            Ok(false) if self.tries == 0 => Action::Finished(Err(FileError::NotFound)),
            Ok(false) => Action::Finished(Ok(())),
            Ok(true) if self.tries > u16::from(self.patience.retries) => Action::Finished(Err(FileError::NotRemoved)),
            Ok(true) => {
                self.tries += 1;
                self.lookup = Lookup::new(self.path, self.lookup.next_sequence(), self.patience);
                Action::Send(Packet::new(FileioRemove { filename: self.path.field() }))
            }
        }
    }

    /// A complaint about the removal arrives while the file is looked for again, and ends the job.
    fn receive(&mut self, packet: &Packet, now: Duration) -> bool {
        self.lookup.receive(packet, now)
    }
}
