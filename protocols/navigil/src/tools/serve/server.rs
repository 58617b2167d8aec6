//! What all sockets share.

use std::vec::Vec;

use tokio::sync::watch;

use super::intake::{Batch, Gate};
use super::numbering::{SharedEndpoint, protocol_time};
use super::outbox::Outgoing;
use super::store::Store;

pub struct Server {
    pub gate: Gate,
    store: Store,
    endpoint: SharedEndpoint,
    stopping: watch::Receiver<bool>,
}

impl Server {
    pub fn new(gate: Gate, store: Store, endpoint: SharedEndpoint, stopping: watch::Receiver<bool>) -> Self {
        Self { gate, store, endpoint, stopping }
    }

    /// Waits until it is time to stop.
    pub async fn stopping(&self) {
        let _ = self.stopping.clone().wait_for(|&stopping| stopping).await;
    }

    /// Stores a batch, and then gives the acknowledgements that are due, each in the form of the message that it
    /// answers. There are none if it could not be stored.
    pub async fn deliver(&self, batch: Batch) -> Vec<Outgoing> {
        let Some(batch) = self.store.commit(batch).await else { return Vec::new() };
        let now = protocol_time();
        let mut endpoint = self.endpoint.lock();
        let answers = batch
            .items
            .iter()
            .filter_map(|item| Outgoing::new(&endpoint.acknowledge(&item.arrival, item.duplicate, now)?, item.form));
        answers.collect()
    }
}
