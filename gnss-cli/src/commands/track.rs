//! `gnss track`, and the part of it that `gnss plot` shares.

mod misfits;

use std::collections::BTreeSet;

use gnss_tools::ProtocolId;
use gnss_tools::Protocols;
use gnss_tools::fix::{Date, Fix, Joiner, Timestamp};
use gnss_tools::stream::{Event, RawFrame};
use gnss_tools::track::{self, Writer};

use self::misfits::Misfits;
use crate::input::{InputArgs, Location, Sink};
use crate::output::{Output, OutputArgs};
use crate::terminal::note;
use crate::{Usage, words};

/// On a link, a fix waits for its date, or behind a receiver that has gone quiet, for no more than this many epochs.
const HOLD_ON_LINKS: usize = 50;
/// The summary names this many senders.
const MAX_NAMED: usize = 8;

/// Print the position fixes, as CSV, GPX, GeoJSON or GeoParquet
///
/// There is one fix for each epoch, and none while the receiver has no fix. The columns are time (UTC), latitude and
/// longitude (degrees), height (m above the ellipsoid), altitude (m above sea level), speed (m/s), course (degrees from
/// true north), satellites, fix and protocol. What the receiver did not say stays empty.
#[derive(clap::Args, Debug)]
#[command(after_help = "\
Examples:
  gnss track receiver.log | head -2           The first fix
  gnss track drive.log -o drive.gpx           A GPX file
  gnss track drive.log -o drive.parquet       GeoParquet, for DuckDB, GeoPandas or QGIS
  gnss track old.log --after 2019-04-07       Dates that the receiver gives 1,024 weeks early
  gnss track gga.log --date 2024-06-15        A log that has only the time of day
  gnss track fleet.bin --with-sender          Several trackers in one table")]
pub struct Args {
    /// What to write [default: as the name of the output file ends, or else csv]
    #[arg(short, long, value_enum, ignore_case = true)]
    format: Option<Format>,

    #[command(flatten)]
    output: OutputArgs,

    /// Add a last column to CSV: the device that reported the fix, in a protocol that says
    #[arg(long)]
    with_sender: bool,

    #[command(flatten)]
    fixes: FixArgs,

    #[command(flatten)]
    input: InputArgs,
}

#[derive(Clone, Copy, Debug, clap::ValueEnum)]
enum Format {
    /// A row for each fix
    Csv,
    /// GPX 1.1, with a track for each protocol and sender
    Gpx,
    /// GeoJSON, with a line for each protocol and sender
    Geojson,
    /// GeoParquet, with a row for each fix
    #[value(alias = "geoparquet", hide = cfg!(not(feature = "parquet")))]
    Parquet,
}

/// The options that choose and date fixes.
#[derive(clap::Args, Debug)]
pub struct FixArgs {
    /// The recording is from DATE (YYYY-MM-DD) or later: move earlier dates on by 1,024 weeks until they are
    #[arg(long, value_name = "DATE", value_parser = parse_date)]
    after: Option<Date>,

    /// The first fix is on DATE (YYYY-MM-DD, in UTC): for a log that has no date. A receiver's own date wins
    #[arg(long, value_name = "DATE", value_parser = parse_date)]
    date: Option<Date>,

    /// Take fixes only from these devices, in a protocol that says which sent a message
    #[arg(long = "sender", value_name = "ID", value_delimiter = ',', value_parser = parse_sender)]
    senders: Vec<u32>,
}

fn parse_date(text: &str) -> Result<Date, String> {
    let date: Date = text.parse().map_err(|_| "not a date; write it like 2019-04-07")?;
    if date.year() > 2200 { Err("the year must be 2200 or earlier".into()) } else { Ok(date) }
}

fn parse_sender(text: &str) -> Result<u32, &'static str> {
    let number = text.strip_prefix("0x").map_or_else(|| text.parse(), |hex| u32::from_str_radix(hex, 16));
    number.map_err(|_| "not a sender; write it like 1497 or 0x5d9")
}

impl FixArgs {
    pub fn joiner(&self) -> Joiner {
        let joiner = self.after.into_iter().fold(Joiner::new(), Joiner::after);
        self.date.into_iter().fold(joiner, Joiner::starting_on)
    }

    pub fn wants(&self, frame: RawFrame<'_>) -> bool {
        self.senders.is_empty() || frame.sender().is_some_and(|sender| self.senders.contains(&sender))
    }

    /// Says how many fixes there were and from when, or why there may be none.
    pub fn report(&self, tally: &Tally) {
        let fixes =
            format!("{} {}", indicatif::HumanCount(tally.fixes), if tally.fixes == 1 { "fix" } else { "fixes" });
        if let Some(missing) = tally.missing_part() {
            return note(missing);
        }
        tally.misfits.report();
        if tally.fixes == 0 && !tally.without_fixes.is_empty() {
            note(lacks_fixes(&words::list(tally.without_fixes.iter().map(|protocol| protocol.name()), "or")));
        }
        match tally.period {
            _ if tally.fixes == 0 && !self.senders.is_empty() => note("no fixes from that sender"),
            _ if tally.fixes == 0 => {
                note("no fixes: the receiver had none, or sent no position messages; `gnss stats` lists what it sent");
            }
            Some((first, last)) if first == last => note(format_args!("{fixes}, at {first:.0}")),
            Some((first, last)) => note(format_args!("{fixes}, from {first:.0} to {last:.0}")),
            None => note(fixes),
        }
        if tally.undated > 0 {
            let advice = if self.date.is_none() { "; --date gives one to a time of day or of week" } else { "" };
            let count = indicatif::HumanCount(tally.undated);
            note(format_args!("{count} without a time, because the receiver gave no date{advice}"));
        }
    }
}

/// Counts over the fixes.
#[derive(Default)]
pub struct Tally {
    fixes: u64,
    undated: u64,
    period: Option<(Timestamp, Timestamp)>,
    /// The first few.
    senders: BTreeSet<(ProtocolId, u32)>,
    /// The protocols that had frames, and cannot give fixes.
    without_fixes: BTreeSet<ProtocolId>,
    /// Whether any other had frames.
    has_source: bool,
    pub misfits: Misfits,
}

impl Tally {
    pub fn add_frame(&mut self, frame: RawFrame<'_>) {
        if frame.protocol().has_fixes() {
            self.has_source = true;
        } else {
            self.without_fixes.insert(frame.protocol().id());
        }
    }

    /// Why there are no fixes, if none of the frames could have given any.
    fn missing_part(&self) -> Option<String> {
        let names = words::list(self.without_fixes.iter().map(|protocol| protocol.name()), "or");
        (!self.has_source && !names.is_empty()).then(|| format!("no fixes: {}", lacks_fixes(&names)))
    }

    pub fn add(&mut self, fix: &Fix) {
        self.fixes += 1;
        match fix.time {
            Some(time) => self.period = Some(self.period.map_or((time, time), |(a, b)| (a.min(time), b.max(time)))),
            None => self.undated += 1,
        }
        if let Some(sender) = fix.sender.filter(|_| self.senders.len() <= MAX_NAMED) {
            self.senders.insert((fix.protocol, sender));
        }
    }

    /// The senders, if the `protocol` column cannot tell them apart.
    fn mixed_senders(&self) -> Option<String> {
        let protocols: BTreeSet<_> = self.senders.iter().map(|(protocol, _)| protocol).collect();
        let named: Vec<_> = self.senders.iter().take(MAX_NAMED).map(|(_, sender)| sender.to_string()).collect();
        let more = if self.senders.len() > MAX_NAMED { " and more" } else { "" };
        (protocols.len() < self.senders.len()).then(|| named.join(", ") + more)
    }
}

fn lacks_fixes(names: &str) -> String {
    format!("no message of {names} is described as a position; `Description::fixes` does that")
}

pub fn run(args: Args, protocols: &Protocols) -> anyhow::Result<()> {
    let extension = args.output.path.as_deref().and_then(|path| path.extension()?.to_str());
    let implied = extension.and_then(|extension| clap::ValueEnum::from_str(extension, true).ok());
    let chosen = args.format.or(implied).unwrap_or(Format::Csv);
    let format = match chosen {
        Format::Csv if args.with_sender => track::Format::CsvWithSender,
        Format::Csv => track::Format::Csv,
        Format::Gpx => track::Format::Gpx,
        Format::Geojson => track::Format::GeoJson,
        #[cfg(feature = "parquet")]
        Format::Parquet => track::Format::GeoParquet,
        #[cfg(not(feature = "parquet"))]
        Format::Parquet => return Err(Usage::new("this program is built without the feature `parquet`").into()),
    };

    let inputs = args.input.locations();
    let output = args.output.open(&inputs)?;
    if matches!(chosen, Format::Parquet) && output.is_terminal() {
        return Err(Usage::new("Parquet is not text; write it with `-o FILE.parquet`").into());
    }
    let mut writer = Writer::new(output, format);
    // Where there is no place for a scratch file, memory will do.
    if let Ok(scratch) = tempfile::tempfile() {
        writer = writer.spooling_to(scratch);
    }
    let mut joiner = args.fixes.joiner();
    if inputs.iter().any(Location::is_link) {
        joiner = joiner.holding(HOLD_ON_LINKS);
    }

    let mut sink = Tracker { options: &args.fixes, joiner, writer, tally: Tally::default() };
    let scanned = args.input.scan(protocols, &mut sink);
    if scanned.is_ok()
        && let Some(missing) = sink.tally.missing_part()
    {
        anyhow::bail!(missing);
    }
    // A link that fails cannot be read again, so what it has said is made a whole file.
    if scanned.is_ok() || (sink.tally.fixes > 0 && inputs.iter().any(Location::is_link)) {
        sink.end()?;
        sink.writer.finish()?.finish()?;
        args.fixes.report(&sink.tally);
    }
    if let Some(senders) = sink.tally.mixed_senders().filter(|_| format == track::Format::Csv) {
        note(format_args!("the rows are from several senders ({senders}); see --with-sender and --sender"));
    }
    scanned.map(drop)
}

struct Tracker<'a> {
    options: &'a FixArgs,
    joiner: Joiner,
    writer: Writer<Output>,
    tally: Tally,
}

impl Tracker<'_> {
    fn write_ready(&mut self) -> anyhow::Result<()> {
        while let Some(fix) = self.joiner.pop() {
            self.tally.add(&fix);
            self.writer.write(&fix)?;
        }
        Ok(())
    }
}

impl Sink for Tracker<'_> {
    fn event(&mut self, event: Event<'_>) -> anyhow::Result<()> {
        if let Some(frame) = event.frame() {
            self.tally.add_frame(frame);
            if self.options.wants(frame) && !self.joiner.push(frame) {
                self.tally.misfits.add(frame);
            }
        }
        self.write_ready()
    }

    fn flush(&mut self) -> anyhow::Result<()> {
        Ok(self.writer.flush()?)
    }

    fn end(&mut self) -> anyhow::Result<()> {
        self.joiner.finish();
        self.write_ready()?;
        self.flush()
    }
}
