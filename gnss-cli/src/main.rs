//! The `gnss` command.

mod commands;
mod exit;
mod input;
mod interrupt;
mod link;
mod location;
mod output;
mod seconds;
mod terminal;

use std::process::ExitCode;

use clap::Parser;

use exit::Usage;

const EXAMPLES: &str = "\
Examples:
  gnss stats drive.log                        What is in this log?
  gnss track drive.log                        Where was it?
  gnss explain drive.log                      Why is it broken?
  gnss decode serial:/dev/ttyUSB0@115200      Watch a receiver
  gnss messages skytraq                       Find a command to send

Exit status: 0 done, 1 the input or the device is at fault, 2 wrong usage.
`gnss COMMAND --help` has more examples.";

/// Read GNSS receiver logs and talk to receivers: SBP, SkyTraq, Zodiac, iTalk, Navigil and NMEA
#[derive(Debug, Parser)]
#[command(name = "gnss", version, after_help = EXAMPLES)]
struct Cli {
    #[command(subcommand)]
    command: commands::Command,
}

fn main() -> ExitCode {
    exit::status(Cli::parse().command.run())
}
