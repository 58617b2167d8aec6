//! `gnss encode`.

use std::io::Write;

use anyhow::{Context, bail, ensure};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use gnss::Protocol;
use gnss::navigil::text::Encoding;
use gnss::record::{Reader, Record};

use crate::input::{Location, open_text};
use crate::output::{Output, OutputArgs};
use crate::terminal::{count, note};

const EXAMPLES: &str = "\
Examples:
  gnss messages skytraq ConfigurePositionRate --template > rate.json
  gnss encode --hex rate.json                        Fill in a record, and see its frame
  gnss decode drive.log | jq -c ... | gnss encode    Edit a log
  gnss encode console.sbp.json -o drive.sbp          A Swift console log, or sbp2json's lines, to binary
  gnss encode --encoding base64 reports.jsonl        Navigil messages as text

A record needs `protocol`, one of `id` and `name`, and `fields`. Records may be one a line, pretty-printed, or in an array.";

/// Turn records, or sbp2json's lines, back into bytes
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

    /// Write each Navigil message as a line of text
    #[arg(long, value_parser = encoding_parser(), ignore_case = true, conflicts_with = "hex")]
    encoding: Option<Encoding>,

    /// Start each line of --encoding with the whole synchronization pattern
    #[arg(long, requires = "encoding")]
    sync: bool,

    #[command(flatten)]
    output: OutputArgs,
}

fn encoding_parser() -> impl TypedValueParser<Value = Encoding> {
    PossibleValuesParser::new(Encoding::ALL.iter().map(|encoding| encoding.name())).try_map(|name| {
        Encoding::ALL.iter().copied().find(|encoding| encoding.name().eq_ignore_ascii_case(&name)).ok_or("not known")
    })
}

pub fn run(args: Args) -> anyhow::Result<()> {
    let output = args.output.open(&args.inputs)?;
    let mut encoder = Encoder { args: &args, output, bytes: Vec::new(), records: 0, gaps_left_out: 0 };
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
        match (self.args.encoding, record.encode(&mut self.bytes)?) {
            (None, _) if self.args.hex => writeln!(self.output, "{}", hex::encode(&self.bytes))?,
            (None, _) => self.output.write_all(&self.bytes)?,
            (Some(encoding), Some(Protocol::Navigil)) => {
                let mut line = vec![0; encoding.encoded_len(self.bytes.len(), self.args.sync)];
                writeln!(self.output, "{}", encoding.encode(&self.bytes, self.args.sync, &mut line)?)?;
            }
            (Some(_), Some(other)) => bail!("line {}: --encoding is for Navigil, and this is {other}", record.line()),
            (Some(_), None) => self.gaps_left_out += 1,
        }
        Ok(())
    }
}
