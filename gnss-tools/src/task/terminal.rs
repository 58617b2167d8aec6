//! Standard error: notes, and the progress bar that must keep out of their way.

use std::fmt::Display;
use std::io::{self, IsTerminal, Write};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};

/// Work that is over sooner shows no bar.
const BAR_DELAY: Duration = Duration::from_millis(500);

static BAR: Mutex<Option<ProgressBar>> = Mutex::new(None);
static DATA_ON_SCREEN: AtomicBool = AtomicBool::new(false);

/// Prints a line. Unlike `eprintln!`, it does not panic if standard error is closed.
pub fn note(line: impl Display) {
    let mut bar = bar();
    clear(&mut bar);
    let _ = io::stderr().write_all(format!("{line}\n").as_bytes());
}

/// `1 frame`, `2,395 frames`.
pub fn count(number: u64, noun: &str) -> String {
    format!("{} {noun}{}", indicatif::HumanCount(number), if number == 1 { "" } else { "s" })
}

/// Says that data is being printed on the terminal, which leaves no place for a bar.
pub fn give_way() {
    DATA_ON_SCREEN.store(true, Ordering::Relaxed);
    clear(&mut bar());
}

/// How far the reading of files has come.
pub struct Progress {
    total: u64,
    template: &'static str,
    started: Instant,
}

impl Progress {
    /// `None` unless standard error is a terminal.
    pub fn new(total: u64) -> Option<Self> {
        Self::with_template(total, "{wide_bar} {percent:>3}% of {total_bytes}, {eta} left")
    }

    /// The same for work that is not counted in bytes.
    pub fn of_steps(total: u64) -> Option<Self> {
        Self::with_template(total, "{wide_bar} {percent:>3}%, {eta} left")
    }

    /// The same for a transfer whose size is not known.
    pub fn with_no_end() -> Option<Self> {
        Self::with_template(u64::MAX, "{spinner} {bytes} so far")
    }

    pub fn total(&self) -> u64 {
        self.total
    }

    fn with_template(total: u64, template: &'static str) -> Option<Self> {
        io::stderr().is_terminal().then(|| Self { total, template, started: Instant::now() })
    }

    pub fn show(&self, done: u64) {
        if self.started.elapsed() < BAR_DELAY || DATA_ON_SCREEN.load(Ordering::Relaxed) {
            return;
        }
        let style = || ProgressStyle::with_template(self.template).unwrap_or_else(|_| ProgressStyle::default_bar());
        bar().get_or_insert_with(|| ProgressBar::new(self.total).with_style(style())).set_position(done);
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        clear(&mut bar());
    }
}

fn bar() -> MutexGuard<'static, Option<ProgressBar>> {
    BAR.lock().unwrap_or_else(PoisonError::into_inner)
}

fn clear(bar: &mut Option<ProgressBar>) {
    if let Some(bar) = bar.take() {
        bar.finish_and_clear();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn position() -> Option<u64> {
        bar().as_ref().map(ProgressBar::position)
    }

    // One test, since there is one bar for the whole process.
    #[test]
    fn the_bar_shows_after_half_a_second_and_gives_way_to_all_else() {
        let started_at = |started| Progress { total: 10, template: "", started };
        let early = started_at(Instant::now() + Duration::from_secs(3600));
        early.show(1);
        assert_eq!(position(), None);

        let late = || started_at(Instant::now() - Duration::from_millis(500));
        let progress = late();
        progress.show(2);
        assert_eq!(position(), Some(2));
        note("");
        assert_eq!(position(), None);
        progress.show(3);
        assert_eq!(position(), Some(3));
        drop(progress);
        assert_eq!(position(), None);

        let progress = late();
        progress.show(4);
        give_way();
        progress.show(5);
        assert_eq!(position(), None);
    }
}
