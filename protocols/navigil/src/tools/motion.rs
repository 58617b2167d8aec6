//! `gnss navigil motion`.

use std::collections::HashMap;
use std::fmt::Display;
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use std::prelude::rust_2024::*;
use std::{format, vec};

use anyhow::{Context, ensure};
use gnss_core::stream::StreamReader;
use gnss_tools::task::Host;
use gnss_tools::task::terminal::count;
use jiff::{SignedDuration, Timestamp};

use crate::{Frame, Message, MotionAlarm, MotionJoiner, Packet, TimedSample, time};

const COLUMNS: &str = "sender,data_set,alarm_time,part,sample,time,offset,estimated,\
acceleration_x,acceleration_y,acceleration_z,rotation_x,rotation_y,rotation_z,bytes,missing_parts";

/// Write the motion logs that trackers have sent as timed samples in CSV
///
/// The parts of each log are joined in any order, and those that are missing are named. Times are UTC, offsets are
/// seconds from the alarm, acceleration is in g, and rotation is raw.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  gnss navigil motion fleet.jsonl -o motion.csv
  gnss navigil motion capture.bin --sender 133123")]
pub struct Args {
    /// A server's records, captures, or `-` for standard input
    #[arg(value_name = "INPUT", default_value = "-", value_hint = clap::ValueHint::FilePath)]
    inputs: Vec<PathBuf>,

    /// Write to FILE in place of standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,

    /// Take logs only from these trackers
    #[arg(long = "sender", value_name = "ID", value_delimiter = ',')]
    senders: Vec<u32>,
}

pub fn run(args: Args, host: &mut dyn Host) -> anyhow::Result<()> {
    let inputs: Vec<&Path> = args.inputs.iter().map(PathBuf::as_path).collect();
    let mut output = host.create(args.output.as_deref(), &inputs)?;
    let mut logs = Logs::default();
    for input in &inputs {
        let frames = host.open_frames(input)?;
        logs.read(frames, &args.senders).with_context(|| format!("cannot read {}", input.display()))?;
    }
    ensure!(
        !logs.logs.is_empty(),
        "the input has no MotionAlarm{}",
        if args.senders.is_empty() { "" } else { " from that sender" }
    );

    writeln!(output, "{COLUMNS}")?;
    let mut samples = 0;
    for log in &logs.logs {
        samples += log.write(&mut output, host)?;
    }
    output.finish()?;
    host.note(&format!("{}, {}", count(logs.logs.len() as u64, "motion log"), count(samples, "sample")));
    Ok(())
}

/// The logs in the order of their first parts.
#[derive(Default)]
struct Logs {
    logs: Vec<Log>,
    /// By sender and by the fields that all parts share. The data set id alone would not do, since it wraps.
    places: HashMap<(u32, Vec<u8>), usize>,
}

struct Log {
    sender: u32,
    /// Encoded, since a decoded part has room for the largest.
    parts: Vec<Vec<u8>>,
}

impl Logs {
    fn read(&mut self, input: impl Read, senders: &[u32]) -> io::Result<()> {
        let mut reader = StreamReader::<Packet, _>::new(input);
        while let Some(event) = reader.next_event()? {
            if let Some(Ok(Packet { sender, message: Message::MotionAlarm(part), .. })) =
                event.frame().map(|frame| frame.decode())
                && (senders.is_empty() || senders.contains(&sender))
            {
                self.add(sender, &part);
            }
        }
        Ok(())
    }

    fn add(&mut self, sender: u32, part: &MotionAlarm) {
        let Ok(shared) = part.shared_fields().encode_to_vec() else { return };
        let Ok(part) = part.encode_to_vec() else { return };
        let place = *self.places.entry((sender, shared)).or_insert_with(|| {
            self.logs.push(Log { sender, parts: Vec::new() });
            self.logs.len() - 1
        });
        self.logs[place].parts.push(part);
    }
}

impl Log {
    /// Writes a row for each sample, and counts them.
    fn write(&self, output: &mut impl Write, host: &mut dyn Host) -> anyhow::Result<u64> {
        let first = MotionAlarm::decode(&self.parts[0])?;
        let raised =
            Timestamp::from_millisecond(time::to_unix(first.timestamp) * 1000 + i64::from(first.milliseconds))?;
        let title = format!("sender {}, data set {} at {raised:.3}", self.sender, first.data_set_id);

        let mut joiner = MotionJoiner::new(vec![0; self.parts.iter().map(Vec::len).sum()]);
        for part in &self.parts {
            let part = MotionAlarm::decode(part)?;
            if let Err(error) = joiner.add(&part)
                && !part.sample_bytes.is_empty()
            {
                host.note(&format!("warning: {title}: {error}, so its samples are left out"));
            }
        }
        let missing: Vec<String> = joiner.missing().map(|part| part.to_string()).collect();
        match &missing[..] {
            [] => {}
            [part] => host.note(&format!("warning: {title}: part {part} of {} is missing", first.part_count)),
            _ => host.note(&format!(
                "warning: {title}: parts {} of {} are missing",
                missing.join(", "),
                first.part_count
            )),
        }

        let missing = missing.join(" ");
        let mut rows = 0;
        for sample in joiner.timed_samples() {
            write!(output, "{},{},{raised:.3}", self.sender, first.data_set_id)?;
            write_sample(output, &sample, raised)?;
            writeln!(output, ",{missing}")?;
            rows += 1;
        }
        Ok(rows)
    }
}

fn write_sample(output: &mut impl Write, timed: &TimedSample<'_>, raised: Timestamp) -> io::Result<()> {
    let milliseconds = timed.offset.map(|seconds| (seconds * 1e3).round() as i64);
    let time = milliseconds.and_then(|offset| raised.checked_add(SignedDuration::from_millis(offset)).ok());
    write_cell(output, Some(timed.part))?;
    write_cell(output, timed.index)?;
    write_cell(output, time.map(|time| format!("{time:.3}")))?;
    write_cell(output, timed.offset.map(|seconds| (seconds * 1e6).round() / 1e6))?;
    write_cell(output, Some(timed.is_estimated))?;
    for tenths in timed.sample.acceleration {
        write_cell(output, tenths.map(|tenths| f64::from(tenths) / 10.0))?;
    }
    for rotation in timed.sample.rotation {
        write_cell(output, rotation)?;
    }
    // With a prefix, so that a spreadsheet does not take `0010` or `1e10` for a number.
    write!(output, ",0x")?;
    timed.sample.bytes.iter().try_for_each(|byte| write!(output, "{byte:02x}"))
}

fn write_cell(output: &mut impl Write, value: Option<impl Display>) -> io::Result<()> {
    match value {
        Some(value) => write!(output, ",{value}"),
        None => write!(output, ","),
    }
}
