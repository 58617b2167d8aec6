//! `gnss italk logs`.

use std::format;
use std::io::Write;
use std::path::PathBuf;
use std::prelude::rust_2024::*;

use anyhow::{Context, ensure};
use gnss_core::conversation::{Driver, Patience};
use gnss_tools::Protocols;
use gnss_tools::fix::{Date, Fix, Joiner};
use gnss_tools::task::terminal::count;
use gnss_tools::task::{Host, LinkArgs};
use gnss_tools::track;

use crate::{LogCommand, LogDownload, LogInfo, LogItem, LogItemsReply, LogListing, Packet, Session};

/// List or download the tracks that a receiver has logged
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  gnss italk logs serial:/dev/ttyUSB0@115200 list
  gnss italk logs serial:/dev/ttyUSB0@115200 get -o logs.gpx      Every log, each as a track
  gnss italk logs serial:/dev/ttyUSB0@115200 get 2 -o walk.csv    Only log 2")]
pub struct Args {
    #[command(flatten)]
    link: LinkArgs,

    #[command(subcommand)]
    action: Action,
}

#[derive(clap::Subcommand)]
enum Action {
    /// Show each log's number, size, data level, datum and name
    List,
    /// Download logs, and write a track for each
    Get(Get),
}

#[derive(clap::Args)]
struct Get {
    /// The numbers of the logs; all of them if left out
    #[arg(value_name = "LOG")]
    logs: Vec<u16>,

    /// Write to FILE in place of standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,

    /// What to write [default: as the name of the output file ends, or else gpx]
    #[arg(short, long, value_enum, ignore_case = true)]
    format: Option<Format>,

    /// The logs are from DATE (YYYY-MM-DD) or later: move earlier dates on by 1,024 weeks until they are
    #[arg(long, value_name = "DATE")]
    after: Option<Date>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    /// GPX 1.1, with a track for each log
    Gpx,
    /// GeoJSON, with a line for each log
    Geojson,
    /// A row for each point, with its log in the last column
    Csv,
}

pub fn run(args: Args, host: &mut dyn Host) -> anyhow::Result<()> {
    match &args.action {
        Action::List => list(&args.link, host),
        Action::Get(options) => get(&args.link, options, host),
    }
}

fn list(link_args: &LinkArgs, host: &mut dyn Host) -> anyhow::Result<()> {
    let mut link = host.connect(link_args)?;
    let logs = describe(&mut Driver::new(&mut *link, &mut Session::default()), link_args.patience())?;
    if logs.is_empty() {
        host.note("the receiver has no logs");
        return Ok(());
    }
    let mut output = host.create(None, &[])?;
    writeln!(output, "log  items  level     datum  name")?;
    for info in &logs {
        let level = format!("{:?}", info.filter.level);
        let row = format!("{:3}  {:5}  {level:8}  {:5}  {}", info.log, info.item_count, info.datum, name_of(info));
        writeln!(output, "{}", row.trim_end())?;
    }
    output.finish()
}

fn get(link_args: &LinkArgs, options: &Get, host: &mut dyn Host) -> anyhow::Result<()> {
    let mut tracks = host.track(options.output.as_deref(), Some(options.format()))?;
    let mut link = host.connect(link_args)?;
    let mut session = Session::default();
    let mut driver = Driver::new(&mut *link, &mut session);
    let logs = choose(describe(&mut driver, link_args.patience())?, &options.logs)?;

    let total = logs.iter().map(|info| u64::from(info.item_count)).sum();
    let mut done = 0;
    for info in &logs {
        let mut download = LogDownload::new(info.log as u8, link_args.patience());
        let mut items = Vec::new();
        while let Some(item) = driver
            .next(&mut download)
            .with_context(|| format!("log {}, after {} of {} items", info.log, items.len(), info.item_count))?
        {
            items.push(item);
            done += 1;
            host.progress(done, total);
        }
        let fixes = fixes_of(&items, options.after)?;
        tracks.begin_track(&track_name(info));
        fixes.iter().try_for_each(|fix| tracks.write(fix))?;
        report(info, items.len(), fixes.len(), host);
    }
    if logs.is_empty() {
        host.note("the receiver has no logs");
    }
    tracks.finish()?.finish()
}

impl Get {
    fn format(&self) -> track::Format {
        match self.format {
            Some(Format::Gpx) => track::Format::Gpx,
            Some(Format::Geojson) => track::Format::GeoJson,
            Some(Format::Csv) => track::Format::Csv,
            None => self.output.as_deref().and_then(track::Format::of_path).unwrap_or(track::Format::Gpx),
        }
    }
}

fn describe(driver: &mut Driver<'_, Session>, patience: Patience) -> anyhow::Result<Vec<LogInfo>> {
    let mut listing = LogListing::new(patience);
    let logs = std::iter::from_fn(|| driver.next(&mut listing).transpose());
    logs.collect::<Result<_, _>>().context("cannot list the logs")
}

/// The logs with the `wanted` numbers, or all if there are none.
fn choose(mut logs: Vec<LogInfo>, wanted: &[u16]) -> anyhow::Result<Vec<LogInfo>> {
    for number in wanted {
        let exists = logs.iter().any(|info| info.log == *number);
        ensure!(exists, "there is no log {number}: the receiver has {}", count(logs.len() as u64, "log"));
    }
    logs.retain(|info| wanted.is_empty() || wanted.contains(&info.log));
    for info in &logs {
        ensure!(
            info.log <= 255,
            "log {} cannot be read: iTalk can ask only for logs 1 to 255, so name those",
            info.log
        );
    }
    Ok(logs)
}

/// A fix for each item that has a position, read as `gnss track` reads it.
fn fixes_of(items: &[LogItem], after: Option<Date>) -> anyhow::Result<Vec<Fix>> {
    let protocols = Protocols::new().with(super::description());
    let protocol = protocols.iter().next().context("iTalk is not described")?;
    let mut fixes = Vec::new();
    for item in items {
        // One for each item, or those of one second would be joined.
        let mut joiner = after.map_or_else(Joiner::new, |date| Joiner::new().after(date));
        joiner.push_packet(protocol, &Packet::new(LogCommand::new(LogItemsReply::new(0, &[*item])?)), 0);
        joiner.finish();
        fixes.extend(joiner.pop());
    }
    Ok(fixes)
}

fn report(info: &LogInfo, items: usize, fixes: usize, host: &mut dyn Host) {
    let LogInfo { log, datum, .. } = info;
    let unused = match items.saturating_sub(fixes) {
        0 => String::new(),
        unused => format!("; {} had no position", count(unused as u64, "item")),
    };
    host.note(&format!("log {log}: {}{unused}", count(fixes as u64, "point")));
    if *datum != 0 && fixes > 0 {
        host.note(&format!("warning: log {log} is on datum {datum}, and has not been converted to WGS 84"));
    }
}

fn track_name(info: &LogInfo) -> String {
    let name = format!("log {} {}", info.log, name_of(info));
    match info.datum {
        0 => name.trim_end().into(),
        datum => format!("{} (datum {datum})", name.trim_end()),
    }
}

fn name_of(info: &LogInfo) -> String {
    info.name.to_string().replace(char::is_control, "\u{fffd}")
}
