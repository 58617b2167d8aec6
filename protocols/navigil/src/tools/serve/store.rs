//! The thread that writes batches to the file, many to a sync.

use std::collections::HashSet;
use std::format;
use std::io;
use std::string::ToString;
use std::sync::Arc;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread::{self, JoinHandle};
use std::time::Duration;
use std::vec::Vec;

use gnss_core::Envelope;
use gnss_tools::record;
use gnss_tools::task::terminal::note;
use tokio::sync::oneshot;

use super::dispatcher::Dispatcher;
use super::history::History;
use super::intake::{Batch, Item};
use super::journal::Journal;
use super::tally::Tally;
use crate::{Condition, Packet};

/// A group takes no further batch once its records come to this many bytes.
const GROUP_LEN: usize = 4 << 20;

/// How often the console queue is looked at while no message comes.
const QUEUE_CHECK: Duration = Duration::from_millis(100);

type Job = (Batch, oneshot::Sender<Batch>);

/// The queue has no bound of its own: a connection waits for its one batch, and datagrams have a quota.
pub struct Store(mpsc::Sender<Job>);

impl Store {
    /// The thread ends when the store is dropped, and says whether its last write succeeded.
    pub fn start(
        journal: Journal,
        history: History,
        dispatcher: Dispatcher,
        tally: Arc<Tally>,
    ) -> io::Result<(Self, JoinHandle<bool>)> {
        // With a handler in place, a file that outgrows `ulimit -f` is a write error and not the end of the server.
        #[cfg(unix)]
        signal_hook::flag::register(signal_hook::consts::SIGXFSZ, Arc::default())?;

        let (jobs, queue) = mpsc::channel();
        let writer = Writer { journal, history, dispatcher, tally, is_writable: true };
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
    dispatcher: Dispatcher,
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
        loop {
            let first = match queue.recv_timeout(QUEUE_CHECK) {
                Err(RecvTimeoutError::Disconnected) => return self.is_writable,
                waited => waited.ok(),
            };
            for job in first.into_iter().chain(queue.try_iter()) {
                group.add(job, &self.history);
                if group.lines.len() >= GROUP_LEN {
                    break;
                }
            }
            self.store(&mut group);
            // Responses reach the console queue before they are acknowledged, and commands follow the acknowledgements.
            let commands = self.dispatcher.poll();
            for (batch, done) in group.jobs.drain(..) {
                let _ = done.send(batch);
            }
            for (route, command) in commands {
                route.send(command);
            }
        }
    }

    /// Leaves the group's jobs in it only if they are on disk.
    fn store(&mut self, group: &mut Group) {
        if group.lines.is_empty() || self.write(&group.lines) {
            for (batch, _) in &group.jobs {
                batch.items.iter().for_each(|item| self.account(item));
                self.dispatcher.hear(batch);
            }
        } else {
            self.tally.unwritten.add(group.jobs.drain(..).map(|(batch, _)| batch.items.len()).sum());
        }
        group.lines.clear();
        group.fingerprints.clear();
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
        let received = format!("{:.3}", batch.received);
        let peer = batch.route.peer.to_string();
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
