//! Ctrl-C, and the signals that mean the same.

use std::ffi::c_int;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, OnceLock};
use std::time::{Duration, Instant};
use std::{fmt, io, thread};

use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::flag;

/// The longest that anything waits without asking whether to stop.
pub const CHECK_EVERY: Duration = Duration::from_millis(50);
/// Signals this close together are one request: `timeout`, for one, sends its signal twice.
const GRACE: Duration = Duration::from_millis(250);

/// The number of the signal that came, or 0.
static SIGNAL: OnceLock<Arc<AtomicUsize>> = OnceLock::new();

/// From now on, Ctrl-C, SIGTERM or SIGHUP only makes [`requested`] true. Another of the first two, a moment later,
/// ends the program.
pub fn catch() {
    SIGNAL.get_or_init(|| {
        let caught = Arc::new(AtomicUsize::new(0));
        let insisted = Arc::new(AtomicBool::new(false));
        // Where a handler cannot be set, the signal still ends the program.
        for signal in [SIGINT, SIGTERM] {
            let _ = flag::register_conditional_default(signal, insisted.clone());
            let _ = flag::register_usize(signal, caught.clone(), signal as usize);
        }
        #[cfg(unix)]
        {
            use signal_hook::consts::{SIGHUP, SIGXFSZ};
            if !is_under_nohup() {
                let _ = flag::register_usize(SIGHUP, caught.clone(), SIGHUP as usize);
            }
            // A file that reaches its size limit then fails a write, and costs no other file.
            let _ = flag::register(SIGXFSZ, Arc::default());
        }
        thread::spawn(move || {
            while !requested() {
                thread::sleep(GRACE);
            }
            thread::sleep(GRACE);
            insisted.store(true, Ordering::Relaxed);
        });
        caught
    });
}

/// Whether SIGHUP is being ignored. Only Linux says so safely; elsewhere, `nohup` has taken standard error off the
/// terminal.
#[cfg(unix)]
fn is_under_nohup() -> bool {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let ignored = status.lines().find_map(|line| u128::from_str_radix(line.strip_prefix("SigIgn:")?.trim(), 16).ok());
    match ignored {
        Some(mask) => mask >> (signal_hook::consts::SIGHUP - 1) & 1 == 1,
        None => !io::IsTerminal::is_terminal(&io::stderr()),
    }
}

pub fn requested() -> bool {
    signal().is_some()
}

fn signal() -> Option<c_int> {
    SIGNAL.get().map(|signal| signal.load(Ordering::Relaxed) as c_int).filter(|&signal| signal != 0)
}

/// Ends the program by the signal that came, where the system has that. A shell stops its loop only for such an end.
pub fn end_by_signal() {
    if let Some(signal) = signal().filter(|_| cfg!(unix)) {
        let _ = signal_hook::low_level::emulate_default_handler(signal);
    }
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

impl Interrupted {
    pub fn is_inside(error: &io::Error) -> bool {
        error.get_ref().is_some_and(|inner| inner.is::<Self>())
    }
}

impl fmt::Display for Interrupted {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("interrupted")
    }
}

impl std::error::Error for Interrupted {}
