//! The `gnss` command, over any set of protocols.
//!
//! ```
//! use std::process::ExitCode;
//!
//! use gnss_cli::{Description, Protocols};
//! use gnss_core::{Auto, Bytes, Frame};
//!
//! #[derive(Frame)]
//! #[frame(endian = big, sync = [0xaa])]
//! struct Packet {
//!     #[frame(length_of = data)]
//!     length: Auto<u8>,
//!     data: Bytes<8>,
//! }
//!
//! let protocols = Protocols::new().with(Description::of::<Packet>("mine"));
//! let status = gnss_cli::run_with(protocols, ["mine", "explain", "--hex", "AA 02 12 34"]);
//! assert_eq!(status, ExitCode::SUCCESS);
//! ```
//!
//! A program's `main` returns [`run`]`(protocols)`, which takes the arguments of the process.
//!
//! To keep the built-in protocols as well, start from `built_in()`. They are the default feature `built-in`.

mod choices;
mod commands;
mod device;
mod examples;
mod exit;
mod input;
mod interrupt;
mod link;
mod location;
mod output;
mod setback;
mod task;
mod usage;
mod words;

use std::ffi::OsString;
use std::process::ExitCode;

#[cfg(feature = "built-in")]
pub use gnss::built_in;
use gnss_tools::task::{Usage, seconds, terminal};
pub use gnss_tools::{self as tools, Description, Protocols, gnss_core};

/// Runs the command over `protocols`, with the arguments of this process, and gives its exit status.
///
/// It ends the process if the arguments are wrong or ask for help, and it takes over Ctrl-C.
pub fn run(protocols: Protocols) -> ExitCode {
    run_with(protocols, std::env::args_os())
}

/// Like [`run`], with other arguments. The first is the name of the program.
pub fn run_with(protocols: Protocols, arguments: impl IntoIterator<Item: Into<OsString>>) -> ExitCode {
    let arguments: Vec<OsString> = arguments.into_iter().map(Into::into).collect();
    let matches = commands::parse(&protocols, &arguments).unwrap_or_else(|error| usage::exit(&error, &arguments));
    exit::status(commands::run(&matches, &protocols, &arguments), &arguments)
}
