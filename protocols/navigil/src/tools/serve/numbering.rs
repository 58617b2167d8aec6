//! The sequence numbers and time stamps of what the server sends.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use jiff::Timestamp;

use crate::{Endpoint, time};

/// Acknowledgements and commands come from this sender id.
const OWN_ID: u32 = 0;

/// One count for acknowledgements and commands, which different threads send.
#[derive(Clone)]
pub struct SharedEndpoint(Arc<Mutex<Endpoint>>);

impl SharedEndpoint {
    pub fn new() -> Self {
        Self(Arc::new(Mutex::new(Endpoint::new(OWN_ID))))
    }

    pub fn lock(&self) -> MutexGuard<'_, Endpoint> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

pub fn protocol_time() -> u32 {
    time::from_unix(Timestamp::now().as_second()).unwrap_or_default()
}
