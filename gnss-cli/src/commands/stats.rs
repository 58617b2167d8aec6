//! `gnss stats`.

mod report;
mod tally;

use std::io::Write;

use gnss_tools::Protocols;
use gnss_tools::parallel::Batch;
use gnss_tools::stream::Event;

use self::tally::Tally;
use crate::input::{Divisible, InputArgs, Sink, ThreadArgs};
use crate::output::{Output, OutputArgs};

const EXAMPLES: &str = "\
Examples:
  gnss stats drive.log                        What is in this log, and how much is damaged?
  gnss stats --json drive.log | jq .frames    The same, for a script
  gnss stats serial:/dev/ttyUSB0@115200       What does this receiver send? Ctrl-C prints the counts";

/// Count the messages and the damage in a log
#[derive(clap::Args, Debug)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Print one JSON object
    #[arg(long)]
    json: bool,

    /// Exit with status 1 if there is damage, or a payload that does not fit its layout
    #[arg(long)]
    strict: bool,

    #[command(flatten)]
    threads: ThreadArgs,

    #[command(flatten)]
    output: OutputArgs,

    #[command(flatten)]
    input: InputArgs,
}

pub fn run(args: Args, protocols: &Protocols) -> anyhow::Result<()> {
    let output = args.output.open(&args.input.locations())?;
    let mut counter = Counter { tally: Tally::new(protocols), json: args.json, output };
    let summary = args.input.scan_on_threads(protocols, &args.threads, &mut counter)?;
    if args.strict {
        summary.require_intact()?;
        anyhow::ensure!(counter.tally.total(None).misfits == 0, "the input has payloads that do not fit their layouts");
    }
    counter.output.finish()
}

struct Counter {
    tally: Tally,
    json: bool,
    output: Output,
}

impl Sink for Counter {
    #[inline(always)]
    fn event(&mut self, event: Event<'_>) -> anyhow::Result<()> {
        self.tally.add(event);
        Ok(())
    }

    /// The counts are worth having even of an input with no frame.
    fn end(&mut self) -> anyhow::Result<()> {
        // The run is about to fail, and a write would replace the file if the input is a link.
        if self.output.is_file() && self.tally.total(None).frames == 0 {
            return Ok(());
        }
        if self.json {
            report::json(&mut self.output, &self.tally)?;
        } else {
            report::text(&mut self.output, &self.tally)?;
        }
        Ok(self.output.flush()?)
    }
}

impl Divisible for Counter {
    type Batch = Tally;

    fn batch(&self) -> Tally {
        Tally::of_batch(&self.tally.protocols)
    }

    fn absorb(&mut self, batch: &mut Tally) -> anyhow::Result<()> {
        self.tally.append(std::mem::replace(batch, self.batch()));
        Ok(())
    }
}
