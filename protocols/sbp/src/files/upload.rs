//! Writing a file.

use core::time::Duration;

use gnss_core::Bytes;
use gnss_core::conversation::{Action, Conversation, Outcome, Patience, Procedure, Step};

use super::window::{Turn, Window};
use super::{FileError, Path};
use crate::exchange::LogLine;
use crate::file_io::{FileioReadReq, FileioRemove, FileioWriteReq};
use crate::{Exchange, Message, Packet};

/// The bytes of a request that the path and the data share.
const SHARED_LEN: usize = 246;

/// How often the whole file is written before a removal that has no effect is an error.
const MAX_PASSES: u8 = 3;

/// Replaces a file, and yields how many of its bytes the receiver has confirmed. It keeps up to `N` requests in flight.
///
/// A write does not shorten a file, so the old one is removed first. Nothing answers that, so at the end it reads
/// beyond the new file's end, and starts again if some of the old one is still there.
#[derive(Clone, Debug)]
pub struct Upload<'a, const N: usize> {
    path: Path<'a>,
    contents: &'a [u8],
    patience: Patience,
    window: Window<(), N>,
    confirmed: usize,
    passes: u8,
    stage: Stage,
}

#[derive(Clone, Debug)]
#[allow(clippy::large_enum_variant, reason = "there is no allocator to box with")]
enum Stage {
    Removing,
    Writing,
    ReadingBeyondEnd(Conversation<Exchange>),
    Failed(FileError),
}

impl<'a, const N: usize> Upload<'a, N> {
    /// Its requests are numbered from `first_sequence`; see [`Session::next_sequence`](crate::Session::next_sequence).
    pub fn new(path: &'a str, contents: &'a [u8], first_sequence: u32, patience: Patience) -> Result<Self, FileError> {
        let path = Path::new(path)?;
        u32::try_from(contents.len()).map_err(|_| FileError::TooLarge)?;
        let window = window_for(path, contents, first_sequence, patience);
        Ok(Self { path, contents, patience, window, confirmed: 0, passes: 0, stage: Stage::Removing })
    }

    fn poll_window(&mut self, now: Duration) -> Action<Packet, usize, FileError> {
        let chunk_len = chunk_len(self.path);
        match self.window.poll(now) {
            Turn::Send(packet) => Action::Send(packet),
            Turn::Request { chunk, sequence } => {
                let data = self.contents.chunks(chunk_len).nth(chunk as usize).unwrap_or_default();
                Action::Send(Packet::new(FileioWriteReq {
                    sequence,
                    offset: chunk * chunk_len as u32,
                    filename: self.path.field(),
                    data: Bytes::try_from(data).unwrap_or_default(),
                }))
            }
            Turn::Answer(()) => {
                self.confirmed = self.confirmed.saturating_add(chunk_len).min(self.contents.len());
                Action::Yield(self.confirmed)
            }
            Turn::WaitUntil(deadline) => Action::WaitUntil(deadline),
            Turn::TimedOut => Action::Finished(Err(FileError::TimedOut)),
            Turn::Complete => {
                let read = Packet::new(FileioReadReq {
                    sequence: self.window.next_sequence(),
                    offset: self.contents.len() as u32,
                    chunk_size: 1,
                    filename: self.path.field(),
                });
                self.stage = Stage::ReadingBeyondEnd(Conversation::new(Exchange::new(read), self.patience));
                self.poll(now)
            }
        }
    }

    fn start_again(&mut self) {
        let first_sequence = self.window.next_sequence().wrapping_add(1);
        self.window = window_for(self.path, self.contents, first_sequence, self.patience);
        self.confirmed = 0;
        self.stage = if self.passes < MAX_PASSES { Stage::Removing } else { Stage::Failed(FileError::NotRemoved) };
    }
}

fn chunk_len(path: Path<'_>) -> usize {
    SHARED_LEN.saturating_sub(path.0.len()).max(1)
}

/// An empty file takes one write too, which creates it.
fn window_for<const N: usize>(path: Path<'_>, contents: &[u8], sequence: u32, patience: Patience) -> Window<(), N> {
    Window::new(contents.len().div_ceil(chunk_len(path)).max(1) as u32, sequence, patience)
}

impl<const N: usize> Procedure for Upload<'_, N> {
    type Packet = Packet;
    type Item = usize;
    type Error = FileError;

    fn poll(&mut self, now: Duration) -> Action<Packet, usize, FileError> {
        match &mut self.stage {
            Stage::Removing => {
                self.passes += 1;
                self.stage = Stage::Writing;
                Action::Send(Packet::new(FileioRemove { filename: self.path.field() }))
            }
            Stage::Writing => self.poll_window(now),
            Stage::ReadingBeyondEnd(read) => match Conversation::poll(read, now) {
                Step::Send(packet) => Action::Send(packet.clone()),
                Step::WaitUntil(deadline) => Action::WaitUntil(deadline),
                Step::Finished(Outcome::TimedOut) => Action::Finished(Err(FileError::TimedOut)),
                // Some paths may be written and not read, and every write has been confirmed.
                Step::Finished(_) => Action::Finished(Ok(())),
            },
            Stage::Failed(error) => Action::Finished(Err(error.clone())),
        }
    }

    fn receive(&mut self, packet: &Packet, now: Duration) -> bool {
        match (&mut self.stage, &packet.message) {
            (Stage::Writing, Message::FileioWriteResp(written)) => {
                self.window.receive(written.sequence, (), now).is_some()
            }
            // There may have been no file to remove.
            (Stage::Writing, message) if LogLine::of(message).is_some_and(|line| line.mentions("remove")) => false,
            (Stage::Writing, _) => match FileError::logged_in(packet) {
                Some(refusal) => {
                    self.stage = Stage::Failed(refusal);
                    true
                }
                None => self.window.receive_limit(packet),
            },
            (Stage::ReadingBeyondEnd(read), message) => {
                let is_answer = read.receive(packet, now);
                if is_answer && matches!(message, Message::FileioReadResp(rest) if !rest.contents.is_empty()) {
                    self.start_again();
                }
                is_answer
            }
            (Stage::Removing | Stage::Failed(_), _) => false,
        }
    }
}
