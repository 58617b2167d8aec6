//! A limit in all and for each peer, so that no one peer can use up the whole.

use std::collections::HashMap;
use std::hash::Hash;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

#[derive(Clone)]
pub struct Quota<K> {
    total_limit: usize,
    peer_limit: usize,
    usage: Arc<Mutex<Usage<K>>>,
}

struct Usage<K> {
    total: usize,
    by_peer: HashMap<K, usize>,
}

/// A part of a quota, which goes back when it is dropped.
pub struct Share<K: Copy + Eq + Hash> {
    quota: Quota<K>,
    peer: K,
    amount: usize,
}

impl<K: Copy + Eq + Hash> Quota<K> {
    pub fn new(total_limit: u32, peer_limit: u32) -> Self {
        let usage = Arc::new(Mutex::new(Usage { total: 0, by_peer: HashMap::new() }));
        Self { total_limit: total_limit as usize, peer_limit: peer_limit as usize, usage }
    }

    pub fn take(&self, peer: K, amount: usize) -> Option<Share<K>> {
        let mut usage = self.usage();
        let used = usage.by_peer.get(&peer).copied().unwrap_or(0) + amount;
        if used > self.peer_limit || usage.total + amount > self.total_limit {
            return None;
        }
        usage.total += amount;
        usage.by_peer.insert(peer, used);
        Some(Share { quota: self.clone(), peer, amount })
    }

    fn usage(&self) -> MutexGuard<'_, Usage<K>> {
        self.usage.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl<K: Copy + Eq + Hash> Drop for Share<K> {
    fn drop(&mut self) {
        let mut usage = self.quota.usage();
        usage.total -= self.amount;
        if let Some(left @ 1..) = usage.by_peer.remove(&self.peer).map(|used| used - self.amount) {
            usage.by_peer.insert(self.peer, left);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn shares_fit_both_limits_and_go_back_when_dropped() {
        let quota = Quota::new(7, 5);
        let first = quota.take('a', 2).unwrap();
        let second = quota.take('a', 3).unwrap();
        assert!(quota.take('a', 1).is_none() && quota.take('b', 3).is_none() && quota.take('b', 2).is_some());
        drop(first);
        assert!(quota.take('a', 3).is_none() && quota.take('a', 2).is_some());
        assert!(quota.take('b', 5).is_none() && quota.take('b', 4).is_some());
        drop(second);
        assert!(quota.usage().by_peer.is_empty());
    }
}
