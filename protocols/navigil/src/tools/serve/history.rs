//! The recent messages of each sender, in bounded memory. One sender's traffic never pushes out another's.

use std::collections::{HashMap, VecDeque};
use std::vec::Vec;

use crate::Arrival;

const MAX_SENDERS: usize = 1 << 17;
const MAX_PER_SENDER: usize = 1 << 12;
/// Senders share this many fingerprints evenly: 32 MiB of them.
const MAX_IN_ALL: usize = 1 << 22;

pub struct History {
    senders: HashMap<u32, Sender>,
    depth: usize,
    /// Counts messages, to tell which senders have been silent longest.
    clock: u64,
}

#[derive(Default)]
struct Sender {
    fingerprints: VecDeque<u64>,
    last_heard: u64,
}

impl History {
    pub fn new() -> Self {
        Self { senders: HashMap::new(), depth: MAX_PER_SENDER, clock: 0 }
    }

    pub fn contains(&self, arrival: &Arrival) -> bool {
        self.senders.get(&arrival.sender).is_some_and(|sender| sender.fingerprints.contains(&arrival.fingerprint))
    }

    pub fn insert(&mut self, arrival: &Arrival) {
        self.remember(arrival.sender, arrival.fingerprint);
    }

    fn remember(&mut self, id: u32, fingerprint: u64) {
        if !self.senders.contains_key(&id) {
            self.make_room_for_a_sender();
        }
        self.clock += 1;
        let sender = self.senders.entry(id).or_default();
        sender.keep_last(self.depth - 1);
        sender.fingerprints.push_back(fingerprint);
        sender.last_heard = self.clock;
    }

    fn make_room_for_a_sender(&mut self) {
        if self.senders.len() == MAX_SENDERS {
            // An eighth at a time, so that the search is rare.
            let mut times: Vec<u64> = self.senders.values().map(|sender| sender.last_heard).collect();
            let oldest_kept = *times.select_nth_unstable(MAX_SENDERS / 8).1;
            self.senders.retain(|_, sender| sender.last_heard >= oldest_kept);
        }
        if (self.senders.len() + 1) * self.depth > MAX_IN_ALL {
            self.depth /= 2;
            for sender in self.senders.values_mut() {
                sender.keep_last(self.depth);
                sender.fingerprints.shrink_to(self.depth);
            }
        }
    }
}

impl Sender {
    fn keep_last(&mut self, count: usize) {
        self.fingerprints.drain(..self.fingerprints.len().saturating_sub(count));
    }
}

#[cfg(test)]
mod tests {
    use std::vec;

    use super::*;

    fn kept(history: &History, sender: u32) -> Vec<u64> {
        history.senders.get(&sender).map_or(Vec::new(), |sender| sender.fingerprints.iter().copied().collect())
    }

    #[test]
    fn a_busy_sender_forgets_only_its_own_oldest() {
        let mut history = History::new();
        history.remember(1, 7);
        (0..5000).for_each(|fingerprint| history.remember(2, fingerprint));
        assert_eq!((kept(&history, 1), kept(&history, 2)), (vec![7], (904..5000).collect()));
    }

    #[test]
    fn the_1025th_sender_halves_what_each_may_keep() {
        let mut history = History::new();
        (0..4096).for_each(|fingerprint| history.remember(0, fingerprint));
        (1..1024).for_each(|sender| history.remember(sender, 0));
        history.remember(1, 1);
        assert_eq!(kept(&history, 0).len(), 4096);
        history.remember(1024, 0);
        assert_eq!(kept(&history, 0), (2048..4096).collect::<Vec<_>>());
    }

    #[test]
    fn many_senders_get_less_each_and_the_longest_silent_go() {
        let mut history = History::new();
        (0..100).for_each(|fingerprint| history.remember(0, fingerprint));
        (1..MAX_SENDERS as u32).for_each(|sender| history.remember(sender, 0));
        history.remember(0, 100);
        history.remember(u32::MAX, 5);
        assert_eq!(kept(&history, 0), (69..=100).collect::<Vec<_>>());
        assert_eq!([1, 100_000, u32::MAX].map(|sender| kept(&history, sender).len()), [0, 1, 1]);
    }
}
