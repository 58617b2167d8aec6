//! When to connect again.

use std::time::Duration;

/// The pause grows to this many times the first.
const MAX_FACTOR: u32 = 32;
/// A connection has worked if data came for this many times the first pause.
const STEADY_FACTOR: u32 = 6;

/// Pauses that double for as long as connections fail, since casters ban a client that retries quickly.
#[derive(Clone, Copy, Debug)]
pub struct Backoff {
    first: Duration,
    factor: u32,
}

impl Backoff {
    /// The shortest pause that public casters accept.
    pub const POLITE: Duration = Duration::from_secs(10);

    /// Pauses that start at `first` and grow to 32 times that.
    pub fn new(first: Duration) -> Self {
        Self { first, factor: 1 }
    }

    /// How long to wait after a connection that gave data for `streamed`.
    ///
    /// Only six first pauses' worth of data starts the series again: a caster that accepts and then hangs up has
    /// still failed.
    pub fn pause(&mut self, streamed: Duration) -> Duration {
        if streamed >= self.first.saturating_mul(STEADY_FACTOR) {
            self.factor = 1;
        }
        let pause = self.first.saturating_mul(self.factor);
        self.factor = (2 * self.factor).min(MAX_FACTOR);
        pause
    }
}
