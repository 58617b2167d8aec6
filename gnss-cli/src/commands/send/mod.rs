//! `gnss send`.

mod device;

use std::path::PathBuf;
use std::time::Duration;

use anyhow::{Context, bail, ensure};
use gnss_core::conversation::Patience;
use gnss_tools::Protocols;
use gnss_tools::message::Id;
use gnss_tools::stream::RawFrame;
use gnss_tools::{Protocol, record};

use crate::input::{self, Location};
use crate::link::Link;
use crate::output::{self, OutputArgs};
use crate::terminal::{count, note};
use crate::{Usage, seconds};
use device::Device;

const EXAMPLES: &str = r#"Examples:
  gnss messages skytraq ConfigurePositionRate --template > rate.json    Fill it in, then:
  gnss send serial:/dev/ttyUSB0@9600 rate.json
  gnss send tcp://192.168.0.222:55555 --replies-only <<< \
    '{"protocol":"sbp","name":"SettingsReadReq","fields":{"setting":{"section":"solution","name":"soln_freq"}}}'
  gnss send tcp://192.168.0.222:55555 --list-settings --replies-only

Every frame that arrives is printed as a record; one that answers a command has the key "reply_to".
A refusal or a time-out ends the run with status 1, and the commands after it are not sent."#;

/// Send commands to a device, and wait for each one's acknowledgement and reply
#[derive(clap::Args, Debug)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// serial:PATH@BAUD, tcp://HOST:PORT, udp://HOST:PORT, or tcp-listen://HOST:PORT to wait for the device to call
    link: Link,

    /// The commands, as `gnss encode` reads them; standard input if left out
    #[arg(value_hint = clap::ValueHint::FilePath)]
    records: Option<Location>,

    /// Ask a receiver for all its settings, in place of sending records
    #[arg(long, conflicts_with = "records")]
    list_settings: bool,

    /// How long to wait for each frame of an answer
    #[arg(long, value_name = "SECONDS", default_value = "2", value_parser = seconds::parse)]
    timeout: Duration,

    /// How many times to send an unanswered command again
    #[arg(long, value_name = "COUNT", default_value_t = 2)]
    retries: u8,

    /// Also send commands that erase or reprogram flash
    #[arg(long)]
    force: bool,

    /// Print only the frames that answer a command
    #[arg(long)]
    replies_only: bool,

    /// Go on printing what arrives for this long after the last command
    #[arg(long, value_name = "SECONDS", value_parser = seconds::parse)]
    linger: Option<Duration>,

    /// Read and print wire integers in place of physical values
    #[arg(long)]
    raw: bool,

    /// Keep the bytes that the device sends in FILE
    #[arg(long, value_name = "FILE")]
    record: Option<PathBuf>,

    #[command(flatten)]
    output: OutputArgs,
}

/// A checked record.
struct Command<'a> {
    line: u64,
    protocol: &'a Protocol,
    name: String,
    frame: Vec<u8>,
}

pub fn run(args: Args, protocols: &Protocols) -> anyhow::Result<()> {
    let records = args.records.clone().unwrap_or_default();
    let commands = match args.list_settings {
        true => Vec::new(),
        false => read_commands(&records, &args, protocols).with_context(|| format!("nothing was sent: {records}"))?,
    };
    let patience = Patience::new(args.timeout, args.retries);
    let mut listers = protocols.iter().filter_map(|protocol| Some((protocol, protocol.list_settings(patience)?)));
    let no_lister = || Usage::new("no protocol can list its settings; `Description::list_settings` says how");
    let lister = args.list_settings.then(|| listers.next().ok_or_else(no_lister)).transpose()?;
    let mut in_use = vec![records, Location::Link(args.link.clone())];
    if let Some(record) = &args.record {
        output::refuse_to_overwrite(record, &in_use)?;
        in_use.push(Location::File(record.clone()));
    }
    let mut device = Device::open(&args, protocols, args.output.open(&in_use)?)?;

    if let Some((protocol, (name, talk))) = lister {
        report(name, device.converse(protocol, talk, name))?;
    }
    for (index, Command { line, protocol, name, frame }) in commands.iter().enumerate() {
        report(&format!("{name} (line {line})"), device.ask(protocol, frame, name)).inspect_err(|_| {
            if let unsent @ 1.. = commands.len() - index - 1 {
                note(format_args!("warning: {} not sent", count(unsent as u64, "later command")));
            }
        })?;
    }
    device.close(args.linger.unwrap_or_default())
}

/// Prints a command's success, or names it in its error.
fn report(command: &str, answers: anyhow::Result<u64>) -> anyhow::Result<()> {
    match answers.with_context(|| command.to_owned())? {
        0 => note(format_args!("{command}: sent; no answer is due")),
        _ => note(format_args!("{command}: answered")),
    }
    Ok(())
}

/// All of them, so that a mistake in one sends none.
fn read_commands<'a>(records: &Location, args: &Args, protocols: &'a Protocols) -> anyhow::Result<Vec<Command<'a>>> {
    let (mut reader, mut commands) = (record::Reader::new(input::open_text(records)?).raw(args.raw), Vec::new());
    while let Some(record) = reader.next_record()? {
        let line = record.line();
        let mut buffer = Vec::new();
        let Some(frame) = record.frame(protocols, &mut buffer)? else {
            bail!("line {line}: bytes outside frames are not a command; `gnss replay` sends those");
        };
        let protocol = protocols.named(frame.protocol().name())?;
        ensure!(
            protocol.has_exchange(),
            "line {line}: {protocol} has no exchange, which says how a device answers; `Description::exchange` gives it one"
        );
        let name = name_of(frame);
        ensure!(
            args.force || !protocol.alters_flash(frame.bytes()),
            "line {line}: {name} erases or reprograms flash, and needs --force"
        );
        commands.push(Command { line, protocol, name, frame: buffer });
    }
    ensure!(!commands.is_empty(), "it has no record");
    Ok(commands)
}

/// The name in its record, or else its protocol and id.
fn name_of(frame: RawFrame<'_>) -> String {
    let identity = frame.identify();
    match (identity.name.filter(|_| identity.misfit.is_none()), identity.id) {
        (Some(name), _) => name.to_owned(),
        (None, Some(Id::Number(id))) => format!("{} {id}", frame.protocol()),
        (None, Some(id)) => format!("{} \"{id}\"", frame.protocol()),
        (None, None) => frame.protocol().to_string(),
    }
}
