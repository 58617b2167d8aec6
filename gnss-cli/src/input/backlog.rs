//! Reading on while the output stalls, for a device that cannot be told to wait.

use std::io::{self, Cursor, ErrorKind, Read};
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, AtomicUsize, Ordering};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::thread;
use std::time::{Duration, Instant};

use super::feed::CHUNK_LEN;
use crate::link::Reader;
use crate::terminal::{count, note};
use crate::{interrupt, setback};

/// The most memory that it takes.
const MAX_LEN: usize = 32 << 20;
/// What a chunk takes besides its bytes.
const CHUNK_OVERHEAD: usize = 64;
const REPORT_EVERY: Duration = Duration::from_secs(1);

/// An input that a thread reads far ahead. After Ctrl-C it gives what had arrived, and then ends.
///
/// One read never joins two of the input's, so a datagram keeps its end.
pub struct Backlog {
    chunks: Receiver<io::Result<Vec<u8>>>,
    chunk: Cursor<Vec<u8>>,
    counts: Arc<Counts>,
    reported: Instant,
    ended: bool,
}

/// What to do with a chunk that finds the backlog full.
#[derive(Clone, Copy, PartialEq)]
pub enum WhenFull {
    Wait,
    /// Reading goes on, so that a recording is still whole.
    DropDatagram,
}

/// Ends a backlog from another thread.
#[derive(Clone)]
pub struct Alarm(Sender<io::Result<Vec<u8>>>);

impl Alarm {
    pub fn end(&self) {
        let _ = self.0.send(Ok(Vec::new()));
    }

    pub fn fail(&self, error: io::Error) {
        let _ = self.0.send(Err(error));
    }
}

#[derive(Default)]
struct Counts {
    len: AtomicUsize,
    dropped: AtomicU64,
}

impl Backlog {
    pub fn spawn(when_full: WhenFull, open: impl FnOnce(Alarm) -> io::Result<Reader> + Send + 'static) -> Self {
        let (sender, chunks) = mpsc::channel();
        let counts = Arc::new(Counts::default());
        let filler = Filler { sender, counts: counts.clone(), when_full, has_warned: false };
        thread::spawn(move || {
            let alarm = Alarm(filler.sender.clone());
            // An empty chunk marks the end.
            let _ = alarm.0.send(open(alarm.clone()).and_then(|input| filler.run(input)).map(|()| Vec::new()));
        });
        Self { chunks, chunk: Cursor::default(), counts, reported: Instant::now(), ended: false }
    }

    fn report_drops(&mut self) {
        self.reported = Instant::now();
        if let dropped @ 1.. = self.counts.dropped.swap(0, Ordering::Relaxed) {
            setback::lose(format!("lost {} while the output was stalled", count(dropped, "datagram")));
        }
    }
}

impl Read for Backlog {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            let len = self.chunk.read(buffer)?;
            if self.ended || self.reported.elapsed() > REPORT_EVERY {
                self.report_drops();
            }
            if len > 0 || buffer.is_empty() || self.ended {
                return Ok(len);
            }
            // Asked before the wait, so that a chunk that was on its way at Ctrl-C still comes.
            let is_last_wait = interrupt::requested();
            match self.chunks.recv_timeout(interrupt::CHECK_EVERY) {
                Ok(chunk) => {
                    self.chunk = Cursor::new(chunk?);
                    match self.chunk.get_ref().len() {
                        0 => self.ended = true,
                        len => _ = self.counts.len.fetch_sub(len + CHUNK_OVERHEAD, Ordering::Relaxed),
                    }
                }
                Err(RecvTimeoutError::Timeout) => self.ended = is_last_wait,
                Err(RecvTimeoutError::Disconnected) => return Err(io::Error::other("reading has stopped")),
            }
        }
    }
}

struct Filler {
    sender: Sender<io::Result<Vec<u8>>>,
    counts: Arc<Counts>,
    when_full: WhenFull,
    has_warned: bool,
}

impl Filler {
    fn run(mut self, mut input: Reader) -> io::Result<()> {
        let mut buffer = vec![0; CHUNK_LEN];
        while !interrupt::requested() {
            let len = match input.read(&mut buffer) {
                Ok(0) => break,
                Err(error) if error.kind() == ErrorKind::Interrupted => continue,
                read => read?,
            };
            if !self.make_room() {
                self.counts.dropped.fetch_add(1, Ordering::Relaxed);
                continue;
            }
            self.counts.len.fetch_add(len + CHUNK_OVERHEAD, Ordering::Relaxed);
            if self.sender.send(Ok(buffer[..len].to_vec())).is_err() {
                break;
            }
        }
        Ok(())
    }

    /// Says whether there is room for another chunk.
    fn make_room(&mut self) -> bool {
        while self.counts.len.load(Ordering::Relaxed) >= MAX_LEN {
            if !std::mem::replace(&mut self.has_warned, true) {
                note(format_args!("warning: the output is {} MiB behind, so input may be lost", MAX_LEN >> 20));
            }
            if self.when_full == WhenFull::DropDatagram {
                return false;
            }
            thread::sleep(interrupt::CHECK_EVERY);
        }
        true
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::input::script::script;

    fn backlog(reads: &[Result<&[u8], ErrorKind>]) -> Backlog {
        let input = script(reads.iter().copied());
        Backlog::spawn(WhenFull::Wait, |_| Ok(input))
    }

    #[test]
    fn a_signal_costs_nothing_and_what_has_been_read_takes_no_room() {
        let mut backlog = backlog(&[Ok(b"abc"), Err(ErrorKind::Interrupted), Ok(b"de")]);
        let mut buffer = [0; 9];
        assert_eq!([(); 3].map(|()| backlog.read(&mut buffer).unwrap()), [3, 2, 0]);
        assert_eq!(backlog.counts.len.load(Ordering::Relaxed), 0);
    }

    #[test]
    fn dropped_datagrams_are_reported_now_and_then_and_at_the_end() {
        let mut backlog = backlog(&[Ok(b"ab")]);
        let mut unreported_after_read = |reported| {
            backlog.reported = reported;
            backlog.counts.dropped.store(7, Ordering::Relaxed);
            (backlog.read(&mut [0]).unwrap(), backlog.counts.dropped.load(Ordering::Relaxed))
        };
        // However slowly the test runs, no time has passed since then.
        let just_now = Instant::now() + Duration::from_secs(3600);
        assert_eq!(unreported_after_read(just_now), (1, 7));
        assert_eq!(unreported_after_read(Instant::now() - 2 * REPORT_EVERY), (1, 0));
        assert_eq!(unreported_after_read(just_now), (0, 0));
    }
}
