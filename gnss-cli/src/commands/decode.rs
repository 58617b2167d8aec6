//! `gnss decode`.

mod only;

use std::io::Write;

use gnss::explain::Explainer;
use gnss::{Event, Packet, Protocol, record, sbp2json};

use self::only::Only;
use super::csv_output::CsvOutput;
use crate::Usage;
use crate::input::{InputArgs, Sink};
use crate::output::{Output, OutputArgs};
use crate::terminal::{count, note};

const EXAMPLES: &str = "\
Examples:
  gnss decode drive.log                              A JSON record for each frame
  gnss decode --format text serial:/dev/ttyUSB0@9600 Watch a receiver
  gnss decode --only PosLlh,GGA drive.log            Two kinds of message; `gnss messages` lists them all
  gnss decode --format csv --only PosLlh drive.log   A column for each field
  gnss decode --format csv -o sheets/ drive.log      A file for each kind of message
  gnss decode --format sbp2json < drive.sbp          What Swift's sbp2json prints
  gnss decode --gaps drive.log | gnss encode         The same file again, byte for byte";

/// Print one record for each frame
#[derive(clap::Args, Debug)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// How to print the frames
    #[arg(long, value_enum, default_value_t, ignore_case = true)]
    format: Format,

    /// Print only these messages: ids (514, 0xA8, GGA) or names (PosLlh), each with a protocol if you like (sbp:514)
    #[arg(long, value_name = "ID,NAME", value_delimiter = ',')]
    only: Vec<String>,

    /// Print wire integers in place of physical values, names and flags
    #[arg(long)]
    raw: bool,

    /// Print the bytes outside frames too, so that `gnss encode` can restore the whole input
    #[arg(long)]
    gaps: bool,

    /// Exit with status 1 if there is damage; a text header and blank lines are not
    #[arg(long)]
    strict: bool,

    #[command(flatten)]
    output: OutputArgs,

    #[command(flatten)]
    input: InputArgs,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, clap::ValueEnum)]
enum Format {
    /// JSON Lines, which `gnss encode` reads
    #[default]
    #[value(alias = "jsonl")]
    Json,
    /// A line for each frame, with units
    Text,
    /// A column for each field: one kind of message, or a file for each kind with `-o FOLDER/`
    Csv,
    /// SBP frames as Swift Navigation's sbp2json prints them
    Sbp2json,
}

pub fn run(args: Args) -> anyhow::Result<()> {
    let only = Only::parse(&args.only)?;
    let inputs = args.input.locations();
    let style = match args.format {
        Format::Json => Style::Json(record::Writer::new().raw(args.raw)),
        Format::Text => Style::Text(Explainer::new().raw(args.raw)),
        Format::Sbp2json => Style::Sbp2json(sbp2json::Writer::new()),
        Format::Csv if args.gaps => return Err(Usage::new("CSV has no place for --gaps; use --format json").into()),
        Format::Csv => {
            let sheets = CsvOutput::open(args.output.path.as_deref(), &inputs, args.raw)?;
            return scan(&args, only, sheets)?.finish();
        }
    };
    let printer = Printer { style, gaps: args.gaps, misfits: 0, foreign: 0, output: args.output.open(&inputs)? };
    scan(&args, only, printer)?.output.finish()
}

fn scan<S: Sink>(args: &Args, only: Option<Only>, sink: S) -> anyhow::Result<S> {
    let mut chooser = Chooser { only, passed: 0, kept: 0, sink };
    let summary = args.input.scan(&mut chooser)?;
    if args.strict {
        summary.require_intact()?;
    }
    Ok(chooser.sink)
}

/// Hands on the frames that `--only` asks for.
struct Chooser<S> {
    only: Option<Only>,
    passed: u64,
    kept: u64,
    sink: S,
}

impl<S: Sink> Sink for Chooser<S> {
    #[inline]
    fn event(&mut self, event: Event<'_, Packet>) -> anyhow::Result<()> {
        if let (Some(only), Some(frame)) = (&self.only, event.frame()) {
            if !only.keeps(frame) {
                self.passed += 1;
                return Ok(());
            }
            self.kept += 1;
        }
        self.sink.event(event)
    }

    fn flush(&mut self) -> anyhow::Result<()> {
        self.sink.flush()
    }

    fn end(&mut self) -> anyhow::Result<()> {
        self.sink.end()?;
        if self.passed > 0 && self.kept == 0 {
            note("warning: no frame matches --only; `gnss stats` shows which messages the input has");
        }
        Ok(())
    }
}

#[allow(clippy::large_enum_variant, reason = "there is only one")]
enum Style {
    Json(record::Writer),
    Text(Explainer),
    Sbp2json(sbp2json::Writer),
}

struct Printer {
    style: Style,
    gaps: bool,
    /// Frames whose payload does not fit its layout.
    misfits: u64,
    /// Frames of a protocol that the format has no place for.
    foreign: u64,
    output: Output,
}

impl Sink for Printer {
    #[inline]
    fn event(&mut self, event: Event<'_, Packet>) -> anyhow::Result<()> {
        let line = match (&mut self.style, event.frame()) {
            (_, None) if !self.gaps => return Ok(()),
            (Style::Text(explainer), _) => return Ok(explainer.line(&mut self.output, event)?),
            (Style::Json(writer), None) => writer.gap(event.bytes(), event.offset()),
            (Style::Json(writer), Some(frame)) => match &frame.decode() {
                Ok(packet) => writer.packet(packet, Some(frame.offset())),
                Err(_) => {
                    self.misfits += 1;
                    writer.frame(frame)
                }
            },
            (Style::Sbp2json(writer), None) => writer.invalid(event.bytes()),
            (Style::Sbp2json(writer), Some(frame)) => match writer.frame(frame) {
                Some(line) => line,
                None if self.gaps => writer.invalid(frame.bytes()),
                None => {
                    let is_sbp = Protocol::of_frame(frame.bytes()) == Some(Protocol::Sbp);
                    *(if is_sbp { &mut self.misfits } else { &mut self.foreign }) += 1;
                    return Ok(());
                }
            },
        };
        Ok(self.output.write_all(line)?)
    }

    fn flush(&mut self) -> anyhow::Result<()> {
        Ok(self.output.flush()?)
    }

    fn end(&mut self) -> anyhow::Result<()> {
        self.flush()?;
        let (misfits, foreign) = (count(self.misfits, "frame"), count(self.foreign, "frame"));
        match self.style {
            _ if self.misfits == 0 => {}
            Style::Sbp2json(_) => {
                note(format_args!("warning: left out {misfits} that sbp2json takes for too short; --gaps keeps them"))
            }
            _ => note(format_args!("warning: the payload does not fit its layout in {misfits}; see `error` there")),
        }
        if self.foreign > 0 {
            note(format_args!("warning: left out {foreign} of protocols other than SBP"));
        }
        Ok(())
    }
}
