//! `gnss skytraq aiding`.

use std::collections::BTreeMap;
use std::format;
use std::io::{Read, Write};
use std::path::{Path, PathBuf};
use std::prelude::rust_2024::*;

use anyhow::{Context, ensure};
use gnss_core::Frame;
use gnss_core::conversation::{Driver, Purpose, Session as _};
use gnss_tools::record;
use gnss_tools::task::{Host, LinkArgs};

use crate::aiding::{Answer, Kind, Load, Loaded, Save, Saved};
use crate::{Message, Packet, Session, Storage};

/// A whole sky is under 250 reports. This leaves room for a file that was added to many times.
const MAX_REPORTS: usize = 10_000;

const EXAMPLES: &str = "Examples:
  gnss skytraq aiding serial:/dev/ttyUSB0@9600 save -o sky.json
  gnss skytraq aiding serial:/dev/ttyUSB0@9600 load sky.json
  gnss skytraq aiding serial:/dev/ttyUSB0@9600 load sky.json --only gps-almanac --flash";

/// Save a receiver's ephemerides and almanacs, or load them so that it finds its satellites sooner
#[derive(clap::Args, Debug)]
#[command(after_help = EXAMPLES, subcommand_required = true, disable_help_subcommand = true)]
pub struct Args {
    #[command(flatten)]
    link: LinkArgs,

    /// Only these kinds of data, with commas between
    #[arg(long, global = true, value_name = "KINDS", value_delimiter = ',')]
    only: Vec<Kind>,

    #[command(subcommand)]
    action: Action,
}

#[derive(clap::Subcommand, Debug)]
enum Action {
    /// Write all that the receiver holds, as records
    Save {
        /// Write to FILE in place of standard output
        #[arg(short, long, value_name = "FILE")]
        output: Option<PathBuf>,
    },
    /// Give saved records to the receiver
    Load {
        /// What `save` wrote, or any records among which are such reports; standard input if left out
        #[arg(value_hint = clap::ValueHint::FilePath)]
        file: Option<PathBuf>,

        /// Keep almanacs in flash too, so that they outlast a loss of power
        #[arg(long)]
        flash: bool,
    },
}

pub fn run(args: Args, host: &mut dyn Host) -> anyhow::Result<()> {
    let is_wanted = |kind: &Kind| args.only.is_empty() || args.only.contains(kind);
    let kinds: Vec<_> = Kind::ALL.iter().copied().filter(is_wanted).collect();
    match &args.action {
        Action::Save { output } => save(&args.link, &kinds, output.as_deref(), host),
        Action::Load { file, flash } => {
            let file = file.as_deref().unwrap_or(Path::new("-"));
            let name = if file == Path::new("-") { "standard input".into() } else { file.to_string_lossy() };
            let reports =
                read_reports(host.open(file)?, &kinds).with_context(|| format!("nothing was loaded: {name}"))?;
            load(&args.link, reports, if *flash { Storage::SramAndFlash } else { Storage::Sram }, host)
        }
    }
}

fn save(link: &LinkArgs, kinds: &[Kind], output: Option<&Path>, host: &mut dyn Host) -> anyhow::Result<()> {
    let mut file = host.create(output, link.record.as_deref().as_slice())?;
    let mut connection = host.connect(link)?;
    let mut session = Session::default();
    let mut driver = Driver::new(&mut *connection, &mut session);
    let mut job = Save::new(kinds, link.patience());
    let mut writer = record::Writer::new();
    // Held back, so that a failure leaves nothing on standard output either.
    let mut records = Vec::new();
    let mut counts = BTreeMap::new();
    while let Some(item) = driver.next(&mut job).context("nothing was saved")? {
        match item {
            Saved::Report(kind, packet) => {
                records.extend_from_slice(writer.packet_of("skytraq", &packet, None));
                *counts.entry(kind).or_default() += 1;
            }
            Saved::Unreadable(kind) => host.note(&format!("warning: left out a {kind} that does not fit its layout")),
            Saved::Refused(kind) => host.note(&format!("warning: no {kind}: the receiver refused the request")),
            Saved::Ignored(kind) => host.note(&format!("warning: no {kind}: the receiver did not answer the request")),
        }
    }
    ensure!(!counts.is_empty(), "nothing was saved: the receiver gave no aiding data");
    file.write_all(&records)?;
    file.finish()?;
    host.note(&format!("saved {}", summary(&counts)));
    Ok(())
}

fn load(link: &LinkArgs, reports: Vec<Message>, storage: Storage, host: &mut dyn Host) -> anyhow::Result<()> {
    let total = reports.len() as u64;
    let mut connection = host.connect(link)?;
    let mut session = Session::default();
    let mut driver = Driver::new(&mut *connection, &mut session);
    let mut job = Load::new(reports, storage, link.patience());
    let mut counts = BTreeMap::new();
    let mut done = 0;
    while let Some(Loaded { kind, satellite, answer }) = driver.next(&mut job)? {
        let of_satellite = satellite.map(|satellite| format!(" of satellite {satellite}")).unwrap_or_default();
        match answer {
            Answer::Accepted => *counts.entry(kind).or_default() += 1,
            Answer::Refused => host.note(&format!("warning: the receiver refused the {kind}{of_satellite} (NACK)")),
            Answer::Unconfirmed => {
                host.note(&format!("warning: the receiver did not confirm the {kind}{of_satellite}"))
            }
        }
        done += 1;
        host.progress(done, total);
    }
    host.note(&format!("loaded {}", summary(&counts)));
    Ok(())
}

/// Reads all of the file, so that a mistake in it sends nothing. Other messages and other protocols are passed over.
fn read_reports(input: impl Read, kinds: &[Kind]) -> anyhow::Result<Vec<Message>> {
    let mut reader = record::Reader::new(input);
    let mut reports = Vec::new();
    while let Some(record) = reader.next_record()? {
        if record.protocol_name().is_some_and(|name| !name.eq_ignore_ascii_case("skytraq")) {
            continue;
        }
        // Through its bytes, since a record from before these layouts existed has only a payload.
        let mut frame = Vec::new();
        record.encode_of::<Packet>(&mut frame)?;
        let packet = match Packet::decode(&frame) {
            Ok(packet) => packet,
            Err(error) => {
                let is_aiding = |packet| matches!(Session::purpose(&packet), Purpose::Backup { .. });
                ensure!(!record.packet_of().is_ok_and(is_aiding), "line {}: {error}", record.line());
                continue;
            }
        };
        if Kind::of(&packet.message).is_some_and(|kind| kinds.contains(&kind)) {
            ensure!(reports.len() < MAX_REPORTS, "line {}: there are more than {MAX_REPORTS} reports", record.line());
            reports.push(packet.message);
        }
    }
    ensure!(!reports.is_empty(), "it has no ephemeris or almanac of the kinds asked for");
    Ok(reports)
}

/// Such as `GPS ephemeris: 9, GPS almanac: 32`.
fn summary(counts: &BTreeMap<Kind, usize>) -> String {
    counts.iter().map(|(kind, count)| format!("{kind}: {count}")).collect::<Vec<_>>().join(", ")
}
