//! From a command's result to the exit status.

use std::ffi::OsString;
use std::io::{self, Write};
use std::process::ExitCode;
use std::sync::{Mutex, PoisonError};

use crate::interrupt::{self, Interrupted};
use crate::terminal::note;
use crate::{Usage, setback, usage};

type Cause = dyn std::error::Error;
type Chore = Box<dyn FnOnce() + Send>;

static CHORES: Mutex<Vec<Chore>> = Mutex::new(Vec::new());

/// Has `chore` done when the command is over. It is for what a thread holds that is still blocked in a read by then.
pub fn at_end(chore: impl FnOnce() + Send + 'static) {
    CHORES.lock().unwrap_or_else(PoisonError::into_inner).push(Box::new(chore));
}

/// Prints the errors, if there are any to print. It does not return if a signal has cut the work short.
pub fn status(result: anyhow::Result<()>, arguments: &[OsString]) -> ExitCode {
    CHORES.lock().unwrap_or_else(PoisonError::into_inner).drain(..).rev().for_each(|chore| chore());
    let own_error = result.err().filter(|error| !error.chain().any(is_closed_pipe));
    let errors: Vec<_> = setback::take_failure().err().into_iter().chain(own_error).collect();
    errors.iter().for_each(|error| note(usage::hide_logins(&format!("error: {error:#}"), arguments)));
    match errors.last() {
        None => ExitCode::SUCCESS,
        Some(error) if error.is::<Usage>() => ExitCode::from(2),
        Some(error) if error.chain().any(is_interrupt) => {
            let _ = io::stdout().flush();
            interrupt::end_by_signal();
            ExitCode::from(130)
        }
        Some(_) => ExitCode::FAILURE,
    }
}

fn is_closed_pipe(cause: &Cause) -> bool {
    let from_json = cause.downcast_ref().and_then(serde_json::Error::io_error_kind);
    from_json.or(as_io(cause).map(io::Error::kind)) == Some(io::ErrorKind::BrokenPipe)
}

fn is_interrupt(cause: &Cause) -> bool {
    cause.is::<Interrupted>() || as_io(cause).is_some_and(Interrupted::is_inside)
}

fn as_io(cause: &Cause) -> Option<&io::Error> {
    match cause.downcast_ref() {
        Some(gnss_tools::record::Error::Io(error)) => Some(error),
        _ => cause.downcast_ref(),
    }
}
