//! `gnss encode`.

use std::io::Write;

use anyhow::{Context, bail, ensure};
use clap::builder::PossibleValuesParser;
use gnss_tools::Protocol;
use gnss_tools::Protocols;
use gnss_tools::form::LineForm;
use gnss_tools::record::{Reader, Record};

use crate::input::{Location, open_text};
use crate::output::{Output, OutputArgs};
use crate::terminal::{count, note};
use crate::words;

const EXAMPLES: &str = "\
Examples:
  gnss messages PROTOCOL MESSAGE --template > rate.json
  gnss encode --hex rate.json                        Fill in a record, and see its frame
  gnss decode drive.log | jq -c ... | gnss encode    Edit a log

A record needs `protocol`, one of `id` and `name`, and `fields`. Records may be one a line, pretty-printed, or in an array.";

/// Turn records, or a protocol's own JSON lines, back into bytes
#[derive(clap::Args, Debug)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Files of records, or `-` for standard input
    #[arg(value_name = "INPUT", value_hint = clap::ValueHint::FilePath, default_value = "-")]
    inputs: Vec<Location>,

    /// Write each frame as a line of hex
    #[arg(long)]
    hex: bool,

    /// Scaled fields hold wire integers. Records from `gnss decode --raw` say so themselves
    #[arg(long)]
    raw: bool,

    /// Write each message as a line of text
    #[arg(long, ignore_case = true, conflicts_with = "hex")]
    encoding: Option<String>,

    /// Start each line of --encoding with the whole synchronization pattern
    #[arg(long, requires = "encoding")]
    sync: bool,

    #[command(flatten)]
    output: OutputArgs,
}

/// Offers the encodings of the protocols' line forms, and hides the options if there are none.
pub fn fit(arg: clap::Arg, protocols: &Protocols) -> clap::Arg {
    let with_form = || protocols.iter().filter_map(|protocol| Some((protocol, protocol.line_form()?)));
    let encodings: Vec<_> = with_form().flat_map(|(_, form)| form.encodings()).collect();
    match arg.get_id().as_str() {
        "encoding" => {
            let titles = words::list(with_form().map(|(protocol, _)| protocol.title()), "or");
            arg.help(format!("Write each {titles} message as a line of text"))
                .hide(encodings.is_empty())
                .value_parser(PossibleValuesParser::new(encodings))
        }
        "sync" => arg.hide(encodings.is_empty()),
        _ => arg,
    }
}

/// The protocol's line form, if it has this encoding.
fn form_with(protocol: &Protocol, encoding: &str) -> Option<&'static dyn LineForm> {
    protocol.line_form().filter(|form| form.encodings().iter().any(|known| known.eq_ignore_ascii_case(encoding)))
}

pub fn run(args: Args, protocols: &Protocols) -> anyhow::Result<()> {
    let output = args.output.open(&args.inputs)?;
    let mut encoder = Encoder { args: &args, protocols, output, bytes: Vec::new(), records: 0, gaps_left_out: 0 };
    for input in &args.inputs {
        let mut reader = Reader::new(open_text(input)?).raw(args.raw);
        let encoded = encoder.encode_all(&mut reader);
        if matches!(input, Location::Stdin) { encoded } else { encoded.with_context(|| input.to_string()) }?;
    }
    ensure!(encoder.records > 0, "no record in the input");
    if encoder.gaps_left_out > 0 {
        note(format_args!("warning: left out {} of bytes outside frames", count(encoder.gaps_left_out, "record")));
    }
    encoder.output.finish()
}

struct Encoder<'a> {
    args: &'a Args,
    protocols: &'a Protocols,
    output: Output,
    bytes: Vec<u8>,
    records: u64,
    gaps_left_out: u64,
}

impl Encoder<'_> {
    fn encode_all(&mut self, reader: &mut Reader<impl std::io::Read>) -> anyhow::Result<()> {
        loop {
            if !reader.is_ready() {
                self.output.flush()?;
            }
            let Some(record) = reader.next_record()? else { return Ok(()) };
            self.encode(record)?;
        }
    }

    fn encode(&mut self, record: Record<'_>) -> anyhow::Result<()> {
        self.bytes.clear();
        self.records += 1;
        match (&self.args.encoding, record.encode(self.protocols, &mut self.bytes)?) {
            (None, _) if self.args.hex => writeln!(self.output, "{}", hex::encode(&self.bytes))?,
            (None, _) => self.output.write_all(&self.bytes)?,
            (Some(encoding), Some(protocol)) => {
                let Some(form) = form_with(protocol, encoding) else {
                    let owners = self.protocols.iter().filter(|owner| form_with(owner, encoding).is_some());
                    let owners = words::list(owners.map(Protocol::title), "and");
                    bail!("line {}: --encoding is for {owners}, and this is {protocol}", record.line());
                };
                writeln!(self.output, "{}", form.encode(encoding, &self.bytes, self.args.sync)?)?;
            }
            (Some(_), None) => self.gaps_left_out += 1,
        }
        Ok(())
    }
}
