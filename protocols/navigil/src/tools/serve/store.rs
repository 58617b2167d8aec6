//! The thread that writes batches to the file, many to a sync.

use std::collections::HashSet;
use std::format;
use std::io;
use std::string::ToString;
use std::sync::{Arc, mpsc};
use std::thread::{self, JoinHandle};
use std::vec::Vec;

use crate::{Condition, Packet};
use gnss_core::Envelope;
use gnss_tools::record;
use tokio::sync::oneshot;

use super::history::History;
use super::intake::{Batch, Item};
use super::journal::Journal;
use super::tally::Tally;
use gnss_tools::task::terminal::note;

/// A group takes no further batch once its records come to this many bytes.
const GROUP_LEN: usize = 4 << 20;

type Job = (Batch, oneshot::Sender<Batch>);

/// The queue has no bound of its own: a connection waits for its one batch, and datagrams have a quota.
pub struct Store(mpsc::Sender<Job>);

impl Store {
    /// The thread ends when the store is dropped, and says whether its last write succeeded.
    pub fn start(journal: Journal, history: History, tally: Arc<Tally>) -> io::Result<(Self, JoinHandle<bool>)> {
        // With a handler in place, a file that outgrows `ulimit -f` is a write error and not the end of the server.
        #[cfg(unix)]
        signal_hook::flag::register(signal_hook::consts::SIGXFSZ, Arc::default())?;

        let (jobs, queue) = mpsc::channel();
        let writer = Writer { journal, history, tally, is_writable: true };
        Ok((Self(jobs), thread::Builder::new().name("store".into()).spawn(move || writer.run(&queue))?))
    }

    /// Gives the batch back once it is on disk, with its duplicates marked; `None` if it could not be written.
    pub async fn commit(&self, batch: Batch) -> Option<Batch> {
        let (done, stored) = oneshot::channel();
        self.0.send((batch, done)).ok()?;
        stored.await.ok()
    }
}

struct Writer {
    journal: Journal,
    history: History,
    tally: Arc<Tally>,
    is_writable: bool,
}

/// The batches that share a sync.
#[derive(Default)]
struct Group {
    jobs: Vec<Job>,
    lines: Vec<u8>,
    /// These join the history only once they are on disk.
    fingerprints: HashSet<u64>,
    records: record::Writer,
}

impl Writer {
    fn run(mut self, queue: &mpsc::Receiver<Job>) -> bool {
        let mut group = Group::default();
        while let Ok(first) = queue.recv() {
            for job in std::iter::once(first).chain(queue.try_iter()) {
                group.add(job, &self.history);
                if group.lines.len() >= GROUP_LEN {
                    break;
                }
            }
            let is_stored = group.lines.is_empty() || self.write(&group.lines);
            for (batch, done) in group.jobs.drain(..) {
                if is_stored {
                    batch.items.iter().for_each(|item| self.account(item));
                    let _ = done.send(batch);
                } else {
                    self.tally.unwritten.add(batch.items.len());
                }
            }
            group.lines.clear();
            group.fingerprints.clear();
        }
        self.is_writable
    }

    fn write(&mut self, lines: &[u8]) -> bool {
        let result = self.journal.append(lines);
        let path = self.journal.path().display();
        match (&result, self.is_writable) {
            (Err(error), true) => {
                note(format_args!("warning: not acknowledging, since {path} cannot be written: {error}"))
            }
            (Ok(()), false) => note(format_args!("{path} can be written again")),
            _ => {}
        }
        self.is_writable = result.is_ok();
        self.is_writable
    }

    fn account(&mut self, item: &Item) {
        match item.arrival.condition {
            Condition::Damaged => self.tally.damaged.add(1),
            _ if item.duplicate => self.tally.duplicates.add(1),
            condition => {
                self.history.insert(&item.arrival);
                self.tally.stored.add(1);
                self.tally.unrecognized.add(usize::from(condition == Condition::Unrecognized));
            }
        }
    }
}

impl Group {
    fn add(&mut self, (mut batch, done): Job, history: &History) {
        let (received, peer) = (format!("{:.3}", batch.received), batch.peer.to_string());
        for item in &mut batch.items {
            let Some(frame) = Packet::scan(&item.frame).next().and_then(|event| event.frame()) else { continue };
            item.duplicate = history.contains(&item.arrival) || !self.fingerprints.insert(item.arrival.fingerprint);
            if !item.duplicate {
                self.records.frame_of("navigil", frame);
                self.records.annotate("received", &received);
                self.lines.extend_from_slice(self.records.annotate("peer", &peer));
            }
        }
        self.jobs.push((batch, done));
    }
}
