//! Ctrl-C.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, OnceLock};
use std::time::{Duration, Instant};
use std::{fmt, thread};

use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::flag;

/// The longest that anything waits without asking whether to stop.
pub const CHECK_EVERY: Duration = Duration::from_millis(50);
/// Signals this close together are one request: `timeout`, for one, sends its signal twice.
const GRACE: Duration = Duration::from_millis(250);

static REQUESTED: OnceLock<Arc<AtomicBool>> = OnceLock::new();

/// From now on, Ctrl-C or SIGTERM only makes [`requested`] true. Another, a moment later, ends the program.
pub fn catch() {
    REQUESTED.get_or_init(|| {
        let [requested, insisted] = <[Arc<AtomicBool>; 2]>::default();
        for signal in [SIGINT, SIGTERM] {
            // Where a handler cannot be set, the signal still ends the program.
            let _ = flag::register_conditional_default(signal, insisted.clone());
            let _ = flag::register(signal, requested.clone());
        }
        thread::spawn(move || {
            while !self::requested() {
                thread::sleep(GRACE);
            }
            thread::sleep(GRACE);
            insisted.store(true, Ordering::Relaxed);
        });
        requested
    });
}

pub fn requested() -> bool {
    REQUESTED.get().is_some_and(|requested| requested.load(Ordering::Relaxed))
}

/// Sleeps, unless Ctrl-C comes first.
pub fn sleep(duration: Duration) -> Result<(), Interrupted> {
    let started = Instant::now();
    while !requested() {
        match duration.checked_sub(started.elapsed()) {
            Some(left) if !left.is_zero() => thread::sleep(left.min(CHECK_EVERY)),
            _ => return Ok(()),
        }
    }
    Err(Interrupted)
}

/// Waits for a call that blocks, unless Ctrl-C comes first.
pub fn wait_for<T: Send + 'static>(call: impl FnOnce() -> T + Send + 'static) -> Result<T, Interrupted> {
    let (sender, receiver) = mpsc::channel();
    thread::spawn(move || sender.send(call()).is_ok());
    loop {
        match receiver.recv_timeout(CHECK_EVERY) {
            Err(RecvTimeoutError::Timeout) if !requested() => {}
            result => return result.map_err(|_| Interrupted),
        }
    }
}

/// Work that had an end was stopped before it.
#[derive(Debug)]
pub struct Interrupted;

impl fmt::Display for Interrupted {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("interrupted")
    }
}

impl std::error::Error for Interrupted {}
