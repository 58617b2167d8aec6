//! `gnss zodiac settings`.

use std::format;
use std::io::{Read, Write};
use std::path::{Path, PathBuf};
use std::prelude::rust_2024::*;

use anyhow::{Context, ensure};
use gnss_core::conversation::Driver;
use gnss_tools::task::terminal::count;
use gnss_tools::task::{Host, LinkArgs};
use gnss_tools::{Protocols, record};

use crate::{DatumSelect, Frame, Message, Packet, Saved, Sequencer, Session, SettingsRestore, SettingsSave};

/// Save and restore the settings of a board with no EEPROM
///
/// These are the oscillator's model and table, the duty cycle, the user's settings and the choice of datum.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  gnss zodiac settings serial:/dev/ttyUSB0@9600 save -o board.jsonl
  gnss zodiac settings serial:/dev/ttyUSB0@9600 restore board.jsonl")]
pub struct Args {
    #[command(flatten)]
    link: LinkArgs,

    #[command(subcommand)]
    action: Action,
}

#[derive(clap::Subcommand)]
enum Action {
    /// Ask the receiver for its settings, and write them as records
    Save {
        /// Write to FILE in place of standard output
        #[arg(short, long, value_name = "FILE")]
        output: Option<PathBuf>,
    },
    /// Send saved settings back, and have each acknowledged
    Restore {
        /// The records that `save` wrote, or `-` for standard input
        #[arg(default_value = "-")]
        file: PathBuf,
    },
}

pub fn run(args: Args, host: &mut dyn Host) -> anyhow::Result<()> {
    match &args.action {
        Action::Save { output } => save(&args.link, output.as_deref(), host),
        Action::Restore { file } => restore(&args.link, file, host),
    }
}

fn save(link_args: &LinkArgs, path: Option<&Path>, host: &mut dyn Host) -> anyhow::Result<()> {
    let mut output = host.create(path, &[])?;
    let mut link = host.connect(link_args)?;
    let mut session = Session::default();
    let mut driver = Driver::new(&mut *link, &mut session);
    let mut job = SettingsSave::new(link_args.patience());

    let mut messages = Vec::new();
    while let Some(saved) = driver
        .next(&mut job)
        .with_context(|| format!("nothing was saved: message {}", job.current_id().unwrap_or_default()))?
    {
        match saved {
            Saved::Message(message) => messages.push(message),
            Saved::Missing { id, failure } => host.note(&format!("warning: message {id} is not saved: {failure}")),
        }
    }
    let mut records = record::Writer::new();
    for message in &messages {
        if let Message::DatumSelect(DatumSelect { datum: datum @ 300.., .. }) = message {
            host.note(&format!(
                "warning: datum {datum} cannot be read back; put its DatumDefinition first in the file"
            ));
        }
        output.write_all(records.packet_of("zodiac", &Packet::new(message.clone()), None))?;
    }
    output.finish()?;
    host.note(&format!("{} saved", count(messages.len() as u64, "message")));
    Ok(())
}

fn restore(link_args: &LinkArgs, path: &Path, host: &mut dyn Host) -> anyhow::Result<()> {
    let saved = read(host.open_text(path)?).with_context(|| format!("nothing was sent: {}", path.display()))?;
    let mut link = host.connect(link_args)?;
    let sequencer = Sequencer::starting_at(link.now().as_millis() as u64);
    let mut job = SettingsRestore::new(&saved, sequencer, link_args.patience());
    let mut session = Session::default();
    let mut driver = Driver::new(&mut *link, &mut session);

    while let Some(command) = driver.next(&mut job).with_context(|| name_of(job.current().as_ref()))? {
        host.note(&format!("{}: acknowledged", name_of(Some(&command))));
    }
    Ok(())
}

/// All of the records, so that a mistake in one sends none.
fn read(input: impl Read) -> anyhow::Result<Vec<Message>> {
    let protocols = Protocols::new().with(super::description());
    let mut reader = record::Reader::new(input);
    let mut buffer = Vec::new();
    let mut messages = Vec::new();
    while let Some(record) = reader.next_record()? {
        let packet = record.frame(&protocols, &mut buffer)?.and_then(|frame| Packet::decode(frame.bytes()).ok());
        let message = packet.map(|packet| packet.message);
        let name = name_of(message.as_ref());
        let line = record.line();
        messages.push(
            message.filter(Message::is_restorable).with_context(|| format!("line {line}: {name} is not a setting"))?,
        );
    }
    ensure!(!messages.is_empty(), "it has no record");
    Ok(messages)
}

fn name_of(message: Option<&Message>) -> &'static str {
    message.and_then(Message::name).unwrap_or("this")
}
