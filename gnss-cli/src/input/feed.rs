//! Reading on a thread of its own, which is how any input can be waited for with a time-out.

use std::io::{self, ErrorKind, Read};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, SyncSender};
use std::thread;
use std::time::{Duration, Instant};

use crate::interrupt;

pub const CHUNK_LEN: usize = 64 * 1024;
/// How far the thread reads ahead, which bounds the memory.
const CHUNKS_AHEAD: usize = 4;

/// Bytes as they arrive.
pub struct Feed(Receiver<io::Result<Vec<u8>>>);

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
        Self(receiver)
    }

    /// Waits up to `patience`. Nothing follows the end or an error.
    pub fn next(&self, patience: Duration) -> io::Result<Arrival> {
        let started = Instant::now();
        while !interrupt::requested() {
            let left = patience.saturating_sub(started.elapsed());
            match self.0.recv_timeout(left.min(interrupt::CHECK_EVERY)) {
                Ok(chunk) => {
                    return chunk.map(|bytes| if bytes.is_empty() { Arrival::End } else { Arrival::Bytes(bytes) });
                }
                Err(RecvTimeoutError::Disconnected) => return Err(io::Error::other("reading has stopped")),
                Err(RecvTimeoutError::Timeout) if left <= interrupt::CHECK_EVERY => return Ok(Arrival::Silence),
                Err(RecvTimeoutError::Timeout) => {}
            }
        }
        Ok(Arrival::Interrupt)
    }

    /// What had been read already when Ctrl-C came. An input that `ends_at_interrupt` is read to that end.
    pub fn backlog(&self, ends_at_interrupt: bool) -> impl Iterator<Item = Vec<u8>> {
        // The thread may have a chunk in hand, so even the others get a moment.
        let patience = if ends_at_interrupt { Duration::MAX } else { interrupt::CHECK_EVERY };
        let most = if ends_at_interrupt { usize::MAX } else { CHUNKS_AHEAD + 1 };
        std::iter::from_fn(move || self.0.recv_timeout(patience).ok()).take(most).map_while(Result::ok)
    }
}

fn pump(mut input: impl Read, sender: &SyncSender<io::Result<Vec<u8>>>) -> io::Result<()> {
    let mut buffer = vec![0; CHUNK_LEN];
    loop {
        match input.read(&mut buffer) {
            Ok(0) => return Ok(()),
            Ok(len) if sender.send(Ok(buffer[..len].to_vec())).is_err() => return Ok(()),
            Err(error) if error.kind() != ErrorKind::Interrupted => return Err(error),
            _ => {}
        }
    }
}
