//! `gnss sbp settings`.

use std::format;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::prelude::rust_2024::*;

use anyhow::{Context, bail, ensure};
use gnss_core::conversation::{Driver, DriverError};
use gnss_tools::task::terminal::count;
use gnss_tools::task::{Host, LinkArgs};
use gnss_tools::{Protocols, record};

use super::ini::{self, Line};
use super::read_input;
use crate::configure::{Entry, ListSettings, ReadSetting, Restore, Restored, SaveSettings, SettingError, WriteSetting};
use crate::{Envelope, Message, Packet, Session};

/// A receiver's settings take some 10 kB as INI, and a few times that as records.
const MAX_FILE_LEN: u64 = 1 << 20;

const EXAMPLES: &str = "\
Examples:
  gnss sbp settings tcp://192.168.0.222:55555 get solution soln_freq
  gnss sbp settings tcp://192.168.0.222:55555 set solution soln_freq 5
  gnss sbp settings tcp://192.168.0.222:55555 dump -o backup.ini
  gnss sbp settings tcp://192.168.0.222:55555 restore backup.ini
  gnss sbp settings tcp://192.168.0.222:55555 save

What `set` and `restore` change lasts until the receiver restarts, unless `save` follows.";

const SAVE_HINT: &str = "`save` keeps changes past a restart";

/// Read, change, back up and restore a receiver's settings
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(flatten)]
    link: LinkArgs,

    #[command(subcommand)]
    action: Action,
}

#[derive(clap::Subcommand)]
enum Action {
    /// Print a setting's value
    Get {
        /// Its section, such as solution
        section: String,
        /// Its name, such as soln_freq
        name: String,
    },
    /// Change a setting, and make sure that it has changed
    Set {
        /// Its section, such as solution
        section: String,
        /// Its name, such as soln_freq
        name: String,
        /// The new value
        #[arg(allow_negative_numbers = true)]
        value: String,
    },
    /// Print every setting, in the INI form of the vendor's tools
    Dump {
        /// Write to FILE, which appears only when it is whole, and not to standard output
        #[arg(short, long, value_name = "FILE")]
        output: Option<PathBuf>,
    },
    /// Load the settings in a file, going on past those that are read-only
    Restore {
        /// INI as `dump` prints it, or the records of `gnss send --list-settings`; - is standard input
        #[arg(default_value = "-")]
        file: PathBuf,
    },
    /// Store the present settings in the receiver, so that they survive a restart
    Save,
}

pub fn run(Args { link, action }: Args, host: &mut dyn Host) -> anyhow::Result<()> {
    match action {
        Action::Get { section, name } => {
            get(&link, &section, &name, host).with_context(|| format!("cannot get {section}.{name}"))
        }
        Action::Set { section, name, value } => {
            set(&link, &section, &name, &value, host).with_context(|| format!("cannot set {section}.{name}"))
        }
        Action::Dump { output } => dump(&link, output.as_deref(), host).context("cannot list the settings"),
        Action::Restore { file } => restore(&link, &file, host),
        Action::Save => save(&link, host).context("cannot save the settings"),
    }
}

fn get(args: &LinkArgs, section: &str, name: &str, host: &mut dyn Host) -> anyhow::Result<()> {
    let mut read = ReadSetting::new(section, name, args.patience())?;
    let mut output = host.create(None, &[])?;
    let mut link = host.connect(args)?;
    if let Some(setting) = Driver::new(&mut *link, &mut Session::default()).next(&mut read)? {
        output.write_all(&[setting.value(), b"\n"].concat())?;
    }
    output.finish()
}

fn set(args: &LinkArgs, section: &str, name: &str, value: &str, host: &mut dyn Host) -> anyhow::Result<()> {
    let mut write = WriteSetting::new(section, name, value, args.patience())?;
    let mut link = host.connect(args)?;
    let mut session = Session::default();
    let mut driver = Driver::new(&mut *link, &mut session);
    // To a wrong name a Piksi v2 says nothing at all, which only a read tells from a dead link.
    driver.run(&mut ReadSetting::new(section, name, args.patience())?)?;
    driver.run(&mut write)?;
    host.note(&format!("{section}.{name} is now {value:?}; {SAVE_HINT}"));
    Ok(())
}

fn dump(args: &LinkArgs, output: Option<&Path>, host: &mut dyn Host) -> anyhow::Result<()> {
    let mut file = host.create(output, &[])?;
    let mut link = host.connect(args)?;
    let mut session = Session::default();
    let mut driver = Driver::new(&mut *link, &mut session);
    let mut list = ListSettings::new(args.patience());
    let mut settings = Vec::new();
    while let Some(setting) = driver.next(&mut list)? {
        settings.push(setting);
    }
    file.write_all(&ini::write(&settings))?;
    file.finish()?;
    host.note(&format!("{} read", count(settings.len() as u64, "setting")));
    Ok(())
}

fn save(args: &LinkArgs, host: &mut dyn Host) -> anyhow::Result<()> {
    let mut link = host.connect(args)?;
    Driver::new(&mut *link, &mut Session::default()).run(&mut SaveSettings::new(args.patience()))?;
    host.note(
        "told the receiver to save its settings; it is listening and logged no error, which is all that SBP can show",
    );
    Ok(())
}

/// What has become of the settings in a file.
#[derive(Default)]
struct Tally {
    written: u64,
    unchanged: u64,
    read_only: u64,
    failed: u64,
}

fn restore(args: &LinkArgs, file: &Path, host: &mut dyn Host) -> anyhow::Result<()> {
    let nothing_written = || format!("nothing was written: {}", file.display());
    let lines = read_settings(&read_input(host, file, MAX_FILE_LEN)?).with_context(nothing_written)?;
    let entries = lines.iter().map(|Line { number, section, name, value }| {
        Entry::new(section, name, value).with_context(|| format!("line {number}"))
    });
    let mut entries = entries.collect::<anyhow::Result<Vec<_>>>().with_context(nothing_written)?;

    let mut link = host.connect(args)?;
    let mut session = Session::default();
    let mut driver = Driver::new(&mut *link, &mut session);
    let mut restore = Restore::new(&mut entries, args.patience());
    let mut tally = Tally::default();
    loop {
        let (Line { number, section, name, .. }, restored) = match driver.next(&mut restore) {
            Ok(Some((index, restored))) => (&lines[index], restored),
            Ok(None) => break,
            Err(DriverError::Failed(SettingError::NoSuchSetting)) => {
                bail!("{}: the receiver lacks {}", nothing_written(), count(tally.failed, "setting"))
            }
            Err(error) => {
                return Err(error)
                    .context(format!("the restore stopped with {} written", count(tally.written, "setting")));
            }
        };
        match restored {
            Restored::Written => tally.written += 1,
            Restored::Unchanged => tally.unchanged += 1,
            Restored::ReadOnly => {
                tally.read_only += 1;
                host.note(&format!("line {number}: {section}.{name} is read-only, and keeps its value"));
            }
            Restored::Failed(error) => {
                tally.failed += 1;
                host.note(&format!("warning: line {number}: {section}.{name}: {error}"));
            }
        }
        host.progress(tally.written + tally.unchanged + tally.read_only + tally.failed, lines.len() as u64);
    }
    let Tally { written, unchanged, read_only, failed } = tally;
    host.note(&format!("{written} written, {unchanged} the same already, {read_only} read-only; {SAVE_HINT}"));
    ensure!(failed == 0, "the receiver refused {}", count(failed, "setting"));
    Ok(())
}

fn read_settings(file: &[u8]) -> anyhow::Result<Vec<Line>> {
    let text = str::from_utf8(file).context("it is not UTF-8 text")?;
    let is_json =
        text.trim_start_matches(|start: char| start.is_whitespace() || "[\u{feff}".contains(start)).starts_with('{');
    let lines = if is_json { read_records(file)? } else { ini::read(text)? };
    ensure!(!lines.is_empty(), "it has no setting");
    Ok(lines)
}

/// The settings that a receiver reported, among whatever else it said. The last report of each counts.
fn read_records(file: &[u8]) -> anyhow::Result<Vec<Line>> {
    let protocols = Protocols::new().with(crate::tools::description());
    let mut reader = record::Reader::new(file);
    let mut lines: Vec<Line> = Vec::new();
    let mut frame = Vec::new();
    while let Some(record) = reader.next_record()? {
        if record.protocol_name().is_some_and(|name| !name.eq_ignore_ascii_case("sbp")) {
            continue;
        }
        let packet = record.frame(&protocols, &mut frame)?.and_then(|frame| Packet::open(frame.bytes()).ok());
        let parts: Vec<_> = match packet.as_ref().map(|packet| &packet.message) {
            Some(Message::SettingsReadByIndexResp(report)) => report.setting.iter().collect(),
            Some(Message::SettingsReadResp(report)) => report.setting.iter().collect(),
            Some(Message::SettingsWriteResp(report)) => report.setting.iter().collect(),
            _ => continue,
        };
        let [section, name, value, ..] = parts[..] else { continue };
        let number = record.line();
        let text = |part: &[u8]| String::from_utf8(part.into()).with_context(|| format!("line {number}"));
        let line = Line { number, section: text(section)?, name: text(name)?, value: text(value)? };
        lines.retain(|earlier| (&earlier.section, &earlier.name) != (&line.section, &line.name));
        lines.push(line);
    }
    Ok(lines)
}
