//! `gnss decode`.

mod only;
mod printer;

use anyhow::Context;
use clap::builder::{PossibleValue, TypedValueParser};
use gnss_tools::{ProtocolId, Protocols};

use self::only::{Chooser, Only};
use self::printer::{Printer, Style};
use super::csv_output::CsvOutput;
#[cfg(feature = "parquet")]
use super::parquet_output::ParquetOutput;
use crate::input::{Divisible, InputArgs, Summary, ThreadArgs};
use crate::output::OutputArgs;
use crate::{Usage, choices};

const EXAMPLES: &str = "\
Examples:
  gnss decode drive.log                              A JSON record for each frame
  gnss decode --format text serial:/dev/ttyUSB0@9600 Watch a receiver
  gnss decode --only PosLlh,GGA drive.log            Two kinds of message; `gnss messages` lists them all
  gnss decode --format csv --only PosLlh drive.log   A column for each field
  gnss decode --format csv -o sheets/ drive.log      A file for each kind of message
  gnss decode --format parquet -o tables/ drive.log  The same for DuckDB, pandas, Polars or Spark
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
    threads: ThreadArgs,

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
    #[cfg(feature = "parquet")]
    Parquet,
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
        #[cfg(feature = "parquet")]
        (
            PossibleValue::new("parquet").help("Typed columns: a file for each kind of message with `-o FOLDER/`"),
            Format::Parquet,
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
        Format::Json => Style::json(args.raw),
        Format::Text => Style::text(protocols, args.raw),
        Format::Foreign(id) => {
            let protocol = protocols.named(id.name())?;
            let form = protocol.json_form().context("the protocol has no such format")?;
            Style::foreign(protocol, form)
        }
        Format::Csv if args.gaps => return Err(Usage::new("CSV has no place for --gaps; use --format json").into()),
        Format::Csv => {
            let sheets = CsvOutput::open(args.output.path.as_deref(), &inputs, args.raw, protocols)?;
            return scan_on_threads(&args, protocols, only, sheets)?.finish();
        }
        #[cfg(feature = "parquet")]
        Format::Parquet => {
            anyhow::ensure!(!args.gaps, Usage::new("Parquet has no place for --gaps; use --format json"));
            // Its threads encode row groups, which is most of the work.
            let tables = gnss_tools::parquet::Tables::new().raw(args.raw).threads(args.threads.count());
            let mut chooser = Chooser::new(only, ParquetOutput::open(args.output.path.as_deref(), &inputs, tables)?);
            judge(&args, args.input.scan(protocols, &mut chooser)?)?;
            return chooser.inner.finish();
        }
    };
    let printer = Printer::new(style, args.gaps, args.output.open(&inputs)?);
    scan_on_threads(&args, protocols, only, printer)?.finish()
}

fn scan_on_threads<S: Divisible>(args: &Args, protocols: &Protocols, only: Option<Only>, sink: S) -> anyhow::Result<S> {
    let mut chooser = Chooser::new(only, sink);
    judge(args, args.input.scan_on_threads(protocols, &args.threads, &mut chooser)?)?;
    Ok(chooser.inner)
}

fn judge(args: &Args, summary: Summary) -> anyhow::Result<()> {
    if args.strict { summary.require_intact() } else { Ok(()) }
}
