//! From a command's result to the exit status.

use std::io;
use std::process::ExitCode;

use crate::Usage;
use crate::interrupt::Interrupted;
use crate::terminal::note;

type Cause = dyn std::error::Error;

/// Prints the error, if there is one to print.
pub fn status(result: anyhow::Result<()>) -> ExitCode {
    let Err(error) = result else { return ExitCode::SUCCESS };
    if error.chain().any(is_closed_pipe) {
        return ExitCode::SUCCESS;
    }
    note(format_args!("error: {error:#}"));
    ExitCode::from(match error {
        _ if error.is::<Usage>() => 2,
        _ if error.chain().any(is_interrupt) => 130,
        _ => 1,
    })
}

fn is_closed_pipe(cause: &Cause) -> bool {
    let from_json = cause.downcast_ref().and_then(serde_json::Error::io_error_kind);
    from_json.or(as_io(cause).map(io::Error::kind)) == Some(io::ErrorKind::BrokenPipe)
}

fn is_interrupt(cause: &Cause) -> bool {
    cause.is::<Interrupted>()
        || as_io(cause).and_then(io::Error::get_ref).is_some_and(|inner| inner.is::<Interrupted>())
}

fn as_io(cause: &Cause) -> Option<&io::Error> {
    match cause.downcast_ref() {
        Some(gnss_tools::record::Error::Io(error)) => Some(error),
        _ => cause.downcast_ref(),
    }
}
