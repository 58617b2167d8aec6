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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::link::Link;

    #[test]
    fn a_wait_fails_after_30_seconds_and_says_so() {
        assert!(Stall::start().check().is_ok());
        let error = Stall(Instant::now() - Duration::from_secs(30)).check().unwrap_err();
        let said = Link::Tcp("bridge:1".into()).write_error(&error).to_string();
        assert_eq!(said, "tcp://bridge:1 has taken no data for 30s");
    }
}
