//! The `gnss` command, for the gallery's protocols.

use std::process::ExitCode;

fn main() -> ExitCode {
    gnss_cli::run(gnss_gallery::protocols())
}
