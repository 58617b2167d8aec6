//! Trouble that does not stop the run at once. It comes from any thread, and is asked for at the end.

use std::sync::{Mutex, OnceLock, PoisonError};

use crate::terminal::note;

static FIRST_LOSS: OnceLock<String> = OnceLock::new();
static FAILURE: Mutex<Option<anyhow::Error>> = Mutex::new(None);

/// Warns that some input was lost, which `--strict` counts as damage.
pub fn lose(what: String) {
    note(format_args!("warning: {what}"));
    remember_loss(what);
}

/// Like [`lose`], where the user has been told already.
pub fn remember_loss(what: String) {
    let _ = FIRST_LOSS.set(what);
}

pub fn first_loss() -> Option<&'static str> {
    FIRST_LOSS.get().map(String::as_str)
}

/// Lets the command finish its output, and then fails the run with `error`.
pub fn fail_at_end(error: anyhow::Error) {
    if let Some(earlier) = FAILURE.lock().unwrap_or_else(PoisonError::into_inner).replace(error) {
        note(format_args!("error: {earlier:#}"));
    }
}

/// Hands over the error of [`fail_at_end`].
pub fn take_failure() -> anyhow::Result<()> {
    FAILURE.lock().unwrap_or_else(PoisonError::into_inner).take().map_or(Ok(()), Err)
}
