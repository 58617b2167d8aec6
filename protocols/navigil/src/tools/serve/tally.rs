//! The summary.

use std::fmt;
use std::sync::atomic::{AtomicU64, Ordering};

use gnss_tools::task::terminal::count;

#[derive(Default)]
pub struct Counter(AtomicU64);

impl Counter {
    pub fn add(&self, amount: usize) {
        self.0.fetch_add(amount as u64, Ordering::Relaxed);
    }

    pub fn get(&self) -> u64 {
        self.0.load(Ordering::Relaxed)
    }
}

#[derive(Default)]
pub struct Tally {
    pub stored: Counter,
    pub unrecognized: Counter,
    pub duplicates: Counter,
    pub damaged: Counter,
    pub not_allowed: Counter,
    pub unwritten: Counter,
    pub shed: Counter,
    pub skipped_bytes: Counter,
    pub connections: Counter,
    pub turned_away: Counter,
    pub timed_out: Counter,
}

impl fmt::Display for Tally {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} stored", count(self.stored.get(), "message"))?;
        let details = [
            (&self.unrecognized, "message", " stored but not recognized"),
            (&self.duplicates, "duplicate", ""),
            (&self.damaged, "message", " with a bad checksum"),
            (&self.not_allowed, "message", " from senders that are not allowed"),
            (&self.unwritten, "message", " that could not be written"),
            (&self.shed, "datagram", " dropped under load"),
            (&self.skipped_bytes, "byte", " skipped"),
            (&self.connections, "connection", " accepted"),
            (&self.turned_away, "connection", " turned away"),
            (&self.timed_out, "connection", " closed as idle"),
        ];
        let mut occurred = details.iter().filter(|(counter, ..)| counter.get() > 0);
        occurred.try_for_each(|(counter, noun, rest)| write!(f, "\n  {}{rest}", count(counter.get(), noun)))
    }
}
