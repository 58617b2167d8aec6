//! Reading on a thread of its own, which is how any input can be waited for with a time-out.
//!
//! A plain file needs none: it never has to be waited for, and handing a chunk over costs more than reading it.

use std::cell::RefCell;
use std::io::{self, ErrorKind, Read};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, SyncSender};
use std::thread;
use std::time::{Duration, Instant};

use super::form::{Opened, Stream};
use crate::interrupt;

pub const CHUNK_LEN: usize = 64 * 1024;
/// How far the thread reads ahead, which bounds the memory.
const CHUNKS_AHEAD: usize = 4;

/// Bytes as they arrive.
pub enum Feed {
    Thread(Receiver<io::Result<Vec<u8>>>),
    File(RefCell<Stream>),
}

pub enum Arrival {
    Bytes(Vec<u8>),
    Silence,
    End,
    Interrupt,
}

impl Feed {
    /// The thread also opens the input, since that can block too.
    pub fn spawn<R: Read>(open: impl FnOnce() -> io::Result<R> + Send + 'static) -> Self {
        interrupt::catch();
        let (sender, receiver) = mpsc::sync_channel(CHUNKS_AHEAD);
        thread::spawn(move || {
            // An empty chunk marks the end, so that a thread that dies is not taken for it.
            let _ = sender.send(open().and_then(|input| pump(input, &sender)).map(|()| Vec::new()));
        });
        Self::Thread(receiver)
    }

    /// For a regular file. One that has to be converted still gets a thread, which does that beside the decoding.
    pub(super) fn of_file(open: impl FnOnce() -> io::Result<Opened>) -> Self {
        interrupt::catch();
        match open() {
            Ok(Opened { stream, is_converted: false }) => Self::File(RefCell::new(stream)),
            opened => Self::spawn(|| Ok(opened?.stream)),
        }
    }

    /// Waits up to `patience`. Nothing follows the end or an error.
    pub fn next(&self, patience: Duration) -> io::Result<Arrival> {
        match self {
            Self::Thread(chunks) => wait(chunks, patience),
            Self::File(_) if interrupt::requested() => Ok(Arrival::Interrupt),
            Self::File(file) => {
                let mut chunk = vec![0; CHUNK_LEN];
                let len = read(&mut *file.borrow_mut(), &mut chunk)?;
                chunk.truncate(len);
                Ok(Arrival::of(chunk))
            }
        }
    }

    /// What had been read already when Ctrl-C came. An input that `ends_at_interrupt` is read to that end.
    pub fn backlog(&self, ends_at_interrupt: bool) -> impl Iterator<Item = Vec<u8>> {
        // The thread may have a chunk in hand, so even the others get a moment.
        let patience = if ends_at_interrupt { Duration::MAX } else { interrupt::CHECK_EVERY };
        let most = if ends_at_interrupt { usize::MAX } else { CHUNKS_AHEAD + 1 };
        let next = move || match self {
            Self::Thread(chunks) => chunks.recv_timeout(patience).ok(),
            Self::File(_) => None,
        };
        std::iter::from_fn(next).take(most).map_while(Result::ok)
    }
}

impl Arrival {
    fn of(chunk: Vec<u8>) -> Self {
        if chunk.is_empty() { Self::End } else { Self::Bytes(chunk) }
    }
}

fn wait(chunks: &Receiver<io::Result<Vec<u8>>>, patience: Duration) -> io::Result<Arrival> {
    let started = Instant::now();
    while !interrupt::requested() {
        let left = patience.saturating_sub(started.elapsed());
        match chunks.recv_timeout(left.min(interrupt::CHECK_EVERY)) {
            Ok(chunk) => return chunk.map(Arrival::of),
            Err(RecvTimeoutError::Disconnected) => return Err(io::Error::other("reading has stopped")),
            Err(RecvTimeoutError::Timeout) if left <= interrupt::CHECK_EVERY => return Ok(Arrival::Silence),
            Err(RecvTimeoutError::Timeout) => {}
        }
    }
    Ok(Arrival::Interrupt)
}

fn pump(mut input: impl Read, sender: &SyncSender<io::Result<Vec<u8>>>) -> io::Result<()> {
    let mut buffer = vec![0; CHUNK_LEN];
    loop {
        let len = read(&mut input, &mut buffer)?;
        if len == 0 || sender.send(Ok(buffer[..len].to_vec())).is_err() {
            return Ok(());
        }
    }
}

/// Tries again after a signal.
fn read(input: &mut impl Read, buffer: &mut [u8]) -> io::Result<usize> {
    loop {
        match input.read(buffer) {
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            result => return result,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::input::script::script;

    #[test]
    fn a_signal_does_not_fail_a_read() {
        let feed = Feed::File(RefCell::new(script([Err(ErrorKind::Interrupted), Ok(&b"abc"[..])])));
        assert!(matches!(feed.next(Duration::MAX), Ok(Arrival::Bytes(bytes)) if bytes == b"abc"));
    }

    #[test]
    fn silence_takes_all_of_the_patience() {
        let (_sender, chunks) = mpsc::channel();
        let patience = 2 * interrupt::CHECK_EVERY;
        let started = Instant::now();
        assert!(matches!(Feed::Thread(chunks).next(patience), Ok(Arrival::Silence)));
        assert!(started.elapsed() >= patience);
    }

    #[test]
    fn after_ctrl_c_an_endless_input_gives_the_queue_and_the_chunk_in_hand() {
        let (sender, chunks) = mpsc::channel();
        (0..100).for_each(|chunk| sender.send(Ok(vec![chunk])).unwrap());
        assert_eq!(Feed::Thread(chunks).backlog(false).count(), CHUNKS_AHEAD + 1);
    }

    #[test]
    fn the_longest_datagram_is_one_chunk() {
        let (sender, chunks) = mpsc::sync_channel(100);
        pump(script([Ok(&vec![0; 65_527][..])]), &sender).unwrap();
        assert_eq!(chunks.try_iter().map(|chunk| chunk.unwrap().len()).collect::<Vec<_>>(), [65_527]);
    }
}
