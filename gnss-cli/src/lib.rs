//! The `gnss` command, over any set of protocols.
//!
//! ```no_run
//! use gnss_cli::{Description, Protocols};
//! # use gnss_core::{Auto, Bytes, Frame};
//! # #[derive(Frame)]
//! # #[frame(endian = big, sync = [0xaa])]
//! # struct Packet { #[frame(length_of = data)] length: Auto<u8>, data: Bytes<8> }
//!
//! fn main() -> std::process::ExitCode {
//!     gnss_cli::run(Protocols::new().with(Description::of::<Packet>("mine")))
//! }
//! ```
//!
//! To keep the built-in protocols as well, start from `built_in()`. They are the default feature `built-in`.

mod choices;
mod commands;
mod device;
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

use std::process::ExitCode;

#[cfg(feature = "built-in")]
pub use gnss::built_in;
use gnss_tools::task::{Usage, seconds, terminal};
pub use gnss_tools::{self as tools, Description, Protocols, gnss_core};

const EXAMPLES: &str = "\
Examples:
  gnss stats drive.log                        What is in this log?
  gnss track drive.log                        Where was it?
  gnss explain drive.log                      Why is it broken?
  gnss decode serial:/dev/ttyUSB0@115200      Watch a receiver
  gnss messages skytraq                       Find a command to send
  gnss track serial:/dev/ttyACM0@115200 --corrections ntrip://USER:PASSWORD@HOST/MOUNT
                                              Feed a receiver RTK corrections, and watch its fixes

Exit status: 0 done, 1 the input or the device is at fault, 2 wrong usage.
`gnss COMMAND --help` has more examples.";

/// Runs the command over `protocols`, with the arguments of this process, and gives its exit status.
///
/// It ends the process if the arguments are wrong or ask for help, and it takes over Ctrl-C.
pub fn run(protocols: Protocols) -> ExitCode {
    let matches = commands::command_line(&protocols).after_help(EXAMPLES).try_get_matches();
    let matches = matches.unwrap_or_else(|error| usage::exit(&error, std::env::args_os()));
    exit::status(commands::run(&matches, &protocols))
}
