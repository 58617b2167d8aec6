//! Checks the derive on random declarations, against a slow and plain model of their layout.
//!
//! The build script writes the declarations of some seeds, and the program makes the same ones again as data.

mod case;
mod checks;
#[allow(dead_code, reason = "the build script uses the rest")]
mod declaration;
mod model;
mod value;
mod values;

#[allow(clippy::all, unused, reason = "it is random")]
mod generated {
    include!(concat!(env!("OUT_DIR"), "/cases.rs"));
}

#[allow(unused_imports, reason = "a batch need not use them all")]
mod prelude {
    pub use gnss_core::checksum::{Crc16CcittFalse, Crc16Xmodem, Crc24Q, Crc32, Xor};
    pub use gnss_core::{Auto, Bytes, Envelope, FixedText, Frame, List, NulText, Text};

    pub use crate::value::{FromValue, Value};
}

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::process::ExitCode;

use case::Case;
use checks::Tally;

fn main() -> ExitCode {
    let mut tally = Tally::default();
    let mut declared = 0;
    let mut failed = Vec::new();
    for case in generated::cases() {
        let declarations = declaration::of_seed(case.seed);
        declared += declarations.len();
        let root = &declarations[declarations.len() - 1];
        if catch_unwind(AssertUnwindSafe(|| checks::check(&case, root, &mut tally))).is_err() {
            eprintln!("in seed {}:\n{}", case.seed, case.source);
            failed.push(case.seed);
        }
    }
    let Tally { encoded, refused, decoded, rejected, records, lone_messages, cuts } = tally;
    println!(
        "{declared} declarations: {encoded} values encoded and {refused} refused, {decoded} inputs decoded and {rejected} rejected, \
         {records} records, {lone_messages} lone messages, {cuts} cuts; failed seeds: {failed:?}"
    );
    if failed.is_empty() && encoded > 0 { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}
