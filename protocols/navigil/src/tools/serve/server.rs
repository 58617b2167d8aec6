//! What all sockets share.

use std::collections::HashSet;
use std::sync::{Arc, Mutex, PoisonError};
use std::vec;
use std::vec::Vec;

use crate::{Arrival, Endpoint, time};
use gnss_core::Frame;
use jiff::Timestamp;
use tokio::sync::watch;

use super::intake::{Batch, Form};
use super::store::Store;
use super::tally::Tally;

/// Acknowledgements come from this sender id.
const OWN_ID: u32 = 0;

pub struct Server {
    pub tally: Arc<Tally>,
    store: Store,
    allowed: Option<HashSet<u32>>,
    endpoint: Mutex<Endpoint>,
    stopping: watch::Receiver<bool>,
}

impl Server {
    pub fn new(
        store: Store,
        allowed: Option<HashSet<u32>>,
        tally: Arc<Tally>,
        stopping: watch::Receiver<bool>,
    ) -> Self {
        Self { tally, store, allowed, endpoint: Mutex::new(Endpoint::new(OWN_ID)), stopping }
    }

    pub fn allows(&self, arrival: &Arrival) -> bool {
        self.allowed.as_ref().is_none_or(|allowed| allowed.contains(&arrival.sender))
    }

    /// Waits until it is time to stop.
    pub async fn stopping(&self) {
        let _ = self.stopping.clone().wait_for(|&stopping| stopping).await;
    }

    /// Stores a batch, and then gives the acknowledgements that are due. There are none if it could not be stored.
    pub async fn deliver(&self, batch: Batch) -> Vec<Answer> {
        let Some(batch) = self.store.commit(batch).await else { return Vec::new() };
        let now = time::from_unix(Timestamp::now().as_second()).unwrap_or_default();
        let mut endpoint = self.endpoint.lock().unwrap_or_else(PoisonError::into_inner);
        let answers = batch.items.iter().filter_map(|item| {
            let packet = endpoint.acknowledge(&item.arrival, item.duplicate, now)?.encode_to_vec().ok()?;
            let Form::Text { encoding, synchronized } = item.form else { return Some(Answer::Binary(packet)) };
            let mut text = vec![0; encoding.encoded_len(packet.len(), synchronized)];
            encoding.encode(&packet, synchronized, &mut text).ok()?;
            Some(Answer::Text(text))
        });
        answers.collect()
    }
}

/// An acknowledgement, in the form of the message that it answers.
pub enum Answer {
    Binary(Vec<u8>),
    Text(Vec<u8>),
}
