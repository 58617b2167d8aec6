//! `gnss decode`.

mod only;

use std::io::Write;

use anyhow::Context;
use clap::builder::{PossibleValue, TypedValueParser};
use gnss_tools::Protocols;
use gnss_tools::explain::Explainer;
use gnss_tools::form::JsonWriter;
use gnss_tools::stream::Event;
use gnss_tools::{Protocol, ProtocolId, record};

use self::only::Only;
use super::csv_output::CsvOutput;
use crate::input::{InputArgs, Sink};
use crate::output::{Output, OutputArgs};
use crate::terminal::{count, note};
use crate::{Usage, choices};

const EXAMPLES: &str = "\
Examples:
  gnss decode drive.log                              A JSON record for each frame
  gnss decode --format text serial:/dev/ttyUSB0@9600 Watch a receiver
  gnss decode --only PosLlh,GGA drive.log            Two kinds of message; `gnss messages` lists them all
  gnss decode --format csv --only PosLlh drive.log   A column for each field
  gnss decode --format csv -o sheets/ drive.log      A file for each kind of message
  gnss decode --gaps drive.log | gnss encode         The same file again, byte for byte";

/// Print one record for each frame
#[derive(clap::Args, Debug)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// How to print the frames
    #[arg(long, default_value = "json", ignore_case = true, value_parser = format_parser(&Protocols::new()))]
    format: Format,

    /// Print only these messages: ids (514, 0xA8, GGA) or names (PosLlh), each with a protocol if you like (PROTOCOL:514)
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

#[derive(Clone, Debug)]
enum Format {
    Json,
    Text,
    Csv,
    /// The JSON form of this protocol.
    Foreign(ProtocolId),
}

fn format_parser(protocols: &Protocols) -> impl TypedValueParser<Value = Format> + use<> {
    let mut formats = vec![
        (PossibleValue::new("json").alias("jsonl").help("JSON Lines, which `gnss encode` reads"), Format::Json),
        (PossibleValue::new("text").help("A line for each frame, with units"), Format::Text),
        (
            PossibleValue::new("csv")
                .help("A column for each field: one kind of message, or a file for each kind with `-o FOLDER/`"),
            Format::Csv,
        ),
    ];
    formats.extend(protocols.iter().filter_map(|protocol| {
        let form = protocol.json_form()?;
        Some((PossibleValue::new(form.name()).help(form.about_output()), Format::Foreign(protocol.id())))
    }));
    choices::parser(formats)
}

pub fn fit(arg: clap::Arg, protocols: &Protocols) -> clap::Arg {
    if arg.get_id() == "format" { arg.value_parser(format_parser(protocols)) } else { arg }
}

pub fn run(args: Args, protocols: &Protocols) -> anyhow::Result<()> {
    let only = Only::parse(&args.only, protocols)?;
    let inputs = args.input.locations();
    let style = match &args.format {
        Format::Json => Style::Json(record::Writer::new().raw(args.raw)),
        Format::Text => Style::Text(Explainer::new(protocols).raw(args.raw)),
        Format::Foreign(id) => {
            let protocol = protocols.named(id.name())?;
            let form = protocol.json_form().context("the protocol has no such format")?;
            Style::Foreign { protocol: protocol.clone(), form: form.name(), writer: form.writer() }
        }
        Format::Csv if args.gaps => return Err(Usage::new("CSV has no place for --gaps; use --format json").into()),
        Format::Csv => {
            let sheets = CsvOutput::open(args.output.path.as_deref(), &inputs, args.raw)?;
            return scan(&args, protocols, only, sheets)?.finish();
        }
    };
    let printer = Printer { style, gaps: args.gaps, too_short: 0, foreign: 0, output: args.output.open(&inputs)? };
    scan(&args, protocols, only, printer)?.output.finish()
}

fn scan<S: Sink>(args: &Args, protocols: &Protocols, only: Option<Only>, sink: S) -> anyhow::Result<S> {
    let mut chooser = Chooser { only, passed: 0, kept: 0, sink };
    let summary = args.input.scan(protocols, &mut chooser)?;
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
    fn event(&mut self, event: Event<'_>) -> anyhow::Result<()> {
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
    Foreign { protocol: Protocol, form: &'static str, writer: Box<dyn JsonWriter> },
}

struct Printer {
    style: Style,
    gaps: bool,
    /// Frames that another program's format has no line for.
    too_short: u64,
    /// Frames of a protocol that the format has no place for.
    foreign: u64,
    output: Output,
}

impl Sink for Printer {
    #[inline]
    fn event(&mut self, event: Event<'_>) -> anyhow::Result<()> {
        let line = match (&mut self.style, event.frame()) {
            (_, None) if !self.gaps => return Ok(()),
            (Style::Text(explainer), _) => return Ok(explainer.line(&mut self.output, event)?),
            (Style::Json(writer), None) => writer.gap(event.bytes(), event.offset()),
            (Style::Json(writer), Some(frame)) => writer.frame(frame),
            (Style::Foreign { writer, .. }, None) => writer.other(event.bytes()),
            (Style::Foreign { protocol, writer, .. }, Some(frame)) => {
                let is_own = frame.protocol().id() == protocol.id();
                match is_own.then(|| writer.frame(frame.bytes())).flatten() {
                    Some(line) => line,
                    None if self.gaps => writer.other(frame.bytes()),
                    None => {
                        *(if is_own { &mut self.too_short } else { &mut self.foreign }) += 1;
                        return Ok(());
                    }
                }
            }
        };
        Ok(self.output.write_all(line)?)
    }

    fn flush(&mut self) -> anyhow::Result<()> {
        Ok(self.output.flush()?)
    }

    fn end(&mut self) -> anyhow::Result<()> {
        self.flush()?;
        match &self.style {
            Style::Json(writer) if writer.misfits() > 0 => {
                let misfits = count(writer.misfits(), "frame");
                note(format_args!("warning: the payload does not fit its layout in {misfits}; see `error` there"));
            }
            Style::Foreign { protocol, form, .. } => {
                if self.too_short > 0 {
                    let frames = count(self.too_short, "frame");
                    note(format_args!("warning: left out {frames} that {form} takes for too short; --gaps keeps them"));
                }
                if self.foreign > 0 {
                    let frames = count(self.foreign, "frame");
                    note(format_args!("warning: left out {frames} of protocols other than {}", protocol.title()));
                }
            }
            _ => {}
        }
        Ok(())
    }
}
