//! `gnss explain`.

use std::io::Write;

use gnss_tools::Protocols;
use gnss_tools::explain::Explainer;
use gnss_tools::stream::Event;

use crate::Usage;
use crate::input::{InputArgs, Sink};
use crate::output::{Output, OutputArgs};

const EXAMPLES: &str = "\
Examples:
  gnss explain --hex 'A0 A1 00 02 84 01 82 0D 0A'    Why is this frame refused?
  gnss explain --faults drive.log                    Only what is wrong with a log
  gnss explain --color always drive.log | less -R    Page through a log";

/// Show each frame's bytes beside its fields, and what is wrong with a damaged one
#[derive(clap::Args, Debug)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Take the bytes from TEXT: 'A0 A1', a0a1, a0:a1, '0xA0, 0xA1' or '\xa0\xa1'
    #[arg(long, value_name = "TEXT", conflicts_with = "inputs")]
    hex: Option<String>,

    /// Show only damaged frames, payloads that do not fit, and bytes outside frames
    #[arg(long)]
    faults: bool,

    /// When to use colour. `auto` is on a terminal, unless NO_COLOR is set
    #[arg(long, alias = "colour", value_name = "WHEN", value_enum, default_value_t)]
    color: clap::ColorChoice,

    #[command(flatten)]
    output: OutputArgs,

    #[command(flatten)]
    input: InputArgs,
}

pub fn run(args: Args, protocols: &Protocols) -> anyhow::Result<()> {
    let bytes = args.hex.as_deref().map(parse_hex).transpose()?;
    let output = args.output.open(&args.input.locations())?;
    let colour = match args.color {
        clap::ColorChoice::Auto => output.is_terminal() && terminal_wants_colour(),
        choice => choice == clap::ColorChoice::Always,
    };
    let mut printer = Printer { explainer: Explainer::new(protocols).colour(colour), only_faults: args.faults, output };
    match bytes {
        Some(bytes) => args.input.scan_bytes(protocols, bytes, &mut printer)?,
        None => args.input.scan(protocols, &mut printer)?,
    };
    printer.output.finish()
}

fn parse_hex(text: &str) -> Result<Vec<u8>, Usage> {
    gnss_tools::input::parse_hex(text).map_err(|error| Usage(format!("--hex: {error}")))
}

fn terminal_wants_colour() -> bool {
    std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
        && std::env::var_os("TERM").is_none_or(|term| term != "dumb")
}

struct Printer {
    explainer: Explainer,
    only_faults: bool,
    output: Output,
}

impl Sink for Printer {
    fn event(&mut self, event: Event<'_>) -> anyhow::Result<()> {
        if self.only_faults && event.frame().is_some_and(|frame| frame.identify().misfit.is_none()) {
            return Ok(());
        }
        Ok(self.explainer.explain(&mut self.output, event)?)
    }

    fn flush(&mut self) -> anyhow::Result<()> {
        Ok(self.output.flush()?)
    }
}
