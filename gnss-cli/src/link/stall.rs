//! The limit on a wait for the far end to take data.

use std::io::{self, ErrorKind};
use std::time::{Duration, Instant};

use crate::interrupt::{self, Interrupted};

/// How long the far end may leave what we write unread.
pub const LIMIT: Duration = Duration::from_secs(30);

/// A wait, timed from the last progress.
pub struct Stall(Instant);

impl Stall {
    pub fn start() -> Self {
        Self(Instant::now())
    }

    /// Fails once the wait has reached the limit, or at Ctrl-C.
    pub fn check(&self) -> io::Result<()> {
        if interrupt::requested() {
            return Err(io::Error::other(Interrupted));
        }
        if self.0.elapsed() < LIMIT { Ok(()) } else { Err(ErrorKind::TimedOut.into()) }
    }
}
