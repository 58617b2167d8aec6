//! `gnss mountpoints`.

use std::io::Write;

use anyhow::Context;
use gnss_ntrip::Position;

use crate::interrupt;
use crate::link::ntrip::{Caster, parse_position};
use crate::output::OutputArgs;

const EXAMPLES: &str = "\
Examples:
  gnss mountpoints ntrip://caster.example --position 52.06,5.14 | head      The nearest stations
  gnss stats ntrip://USER:PASSWORD@caster.example/BASE                      What one of them sends
  gnss decode serial:/dev/ttyACM0@115200 --corrections ntrip://USER:PASSWORD@caster.example/BASE

A password that the address leaves out is taken from NTRIP_PASSWORD.";

/// List the streams of an NTRIP caster
#[derive(clap::Args, Debug)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// ntrip://HOST:PORT, or ntrips://HOST:PORT for TLS
    caster: Caster,

    /// Show each station's distance from here, with the nearest first
    #[arg(long, value_name = "LAT,LON", value_parser = parse_position, allow_hyphen_values = true)]
    position: Option<Position>,

    #[command(flatten)]
    output: OutputArgs,
}

pub fn run(args: Args) -> anyhow::Result<()> {
    let mut output = args.output.open(&[])?;
    let mut caster = args.caster.clone();
    caster.options.position = args.position;
    interrupt::catch();
    let list = interrupt::wait_for(move || caster.list())?.with_context(|| format!("cannot list {}", args.caster))?;
    writeln!(output, "{list}")?;
    output.finish()
}
