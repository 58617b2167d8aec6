//! Reading a file.

use core::time::Duration;

use gnss_core::Bytes;
use gnss_core::conversation::{Action, Patience, Procedure};

use super::listing::Lookup;
use super::window::{Turn, Window};
use super::{FileError, Path};
use crate::file_io::FileioReadReq;
use crate::{Message, Packet};

/// The most bytes in a reply.
const CHUNK_LEN: u8 = 251;

/// Reads a file, and yields its pieces in order. It keeps up to `N` requests in flight, with 260 bytes for each.
///
/// A receiver reads a missing file as an empty one, so an empty file is also looked for in its directory.
#[derive(Clone, Debug)]
pub struct Download<'a, const N: usize> {
    path: Path<'a>,
    patience: Patience,
    window: Window<Bytes<251>, N>,
    is_empty: bool,
    has_seen_end: bool,
    lookup: Option<Lookup<'a>>,
    refusal: Option<FileError>,
}

impl<'a, const N: usize> Download<'a, N> {
    /// Its requests are numbered from `first_sequence`; see [`Session::next_sequence`](crate::Session::next_sequence).
    pub fn new(path: &'a str, first_sequence: u32, patience: Patience) -> Result<Self, FileError> {
        Ok(Self {
            path: Path::new(path)?,
            patience,
            window: Window::new(u32::MAX / u32::from(CHUNK_LEN), first_sequence, patience),
            is_empty: true,
            has_seen_end: false,
            lookup: None,
            refusal: None,
        })
    }

    fn poll_lookup(&mut self, now: Duration) -> Action<Packet, Bytes<251>, FileError> {
        let sequence = self.window.next_sequence();
        let lookup = self.lookup.get_or_insert_with(|| Lookup::new(self.path, sequence, self.patience));
        match lookup.poll(now) {
            Ok(is_listed) => Action::Finished(if is_listed { Ok(()) } else { Err(FileError::NotFound) }),
            Err(action) => action,
        }
    }
}

impl<const N: usize> Procedure for Download<'_, N> {
    type Packet = Packet;
    type Item = Bytes<251>;
    type Error = FileError;

    fn poll(&mut self, now: Duration) -> Action<Packet, Bytes<251>, FileError> {
        if let Some(refusal) = &self.refusal {
            return Action::Finished(Err(refusal.clone()));
        }
        loop {
            return match self.window.poll(now) {
                Turn::Send(packet) => Action::Send(packet),
                Turn::Request { chunk, sequence } => Action::Send(Packet::new(FileioReadReq {
                    sequence,
                    offset: chunk * u32::from(CHUNK_LEN),
                    chunk_size: CHUNK_LEN,
                    filename: self.path.field(),
                })),
                Turn::Answer(piece) if piece.is_empty() => continue,
                Turn::Answer(piece) => {
                    self.is_empty = false;
                    Action::Yield(piece)
                }
                Turn::WaitUntil(deadline) => Action::WaitUntil(deadline),
                Turn::Complete if self.is_empty => self.poll_lookup(now),
                Turn::Complete if self.has_seen_end => Action::Finished(Ok(())),
                Turn::Complete => Action::Finished(Err(FileError::TooLarge)),
                Turn::TimedOut => Action::Finished(Err(FileError::TimedOut)),
            };
        }
    }

    fn receive(&mut self, packet: &Packet, now: Duration) -> bool {
        if let Some(lookup) = &mut self.lookup {
            return lookup.receive(packet, now);
        }
        if let Message::FileioReadResp(read) = &packet.message {
            let Some(chunk) = self.window.receive(read.sequence, read.contents.clone(), now) else { return false };
            if read.contents.len() < usize::from(CHUNK_LEN) {
                self.has_seen_end = true;
                self.window.end_after(chunk);
            }
            return true;
        }
        // Once the end is known, a complaint is about a request beyond it.
        if let Some(refusal) = FileError::logged_in(packet).filter(|_| !self.has_seen_end) {
            self.refusal = Some(refusal);
            return true;
        }
        self.window.receive_limit(packet)
    }
}

#[cfg(test)]
mod tests {
    use super::super::PATIENCE;
    use super::*;
    use crate::file_io::FileioReadResp;

    #[test]
    fn a_file_that_fills_the_last_chunk_that_an_offset_can_reach_is_too_large() {
        let mut download = Download::<1>::new("log", 0, PATIENCE).unwrap();
        // One chunk stands for the 17 million of 4 GiB.
        download.window = Window::new(1, 0, PATIENCE);
        while let Action::Send(_) = download.poll(Duration::ZERO) {}
        download.receive(&Packet::new(FileioReadResp { sequence: 1, contents: [7; 251].into() }), Duration::ZERO);
        assert!(matches!(download.poll(Duration::ZERO), Action::Yield(_)));
        assert!(matches!(download.poll(Duration::ZERO), Action::Finished(Err(FileError::TooLarge))));
    }
}
