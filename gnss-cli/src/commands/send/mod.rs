//! `gnss send`.

mod device;

use std::path::PathBuf;
use std::time::Duration;

use anyhow::{Context, bail, ensure};
use gnss::{Envelope, Frame, Packet, record};

use crate::input::{self, Location};
use crate::link::Link;
use crate::output::{self, OutputArgs};
use crate::seconds;
use crate::terminal::{count, note};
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

    /// Ask an SBP receiver for all its settings, in place of sending records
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

/// A checked record. It is kept as bytes, since a packet has room for the largest message of any protocol.
struct Command {
    line: u64,
    frame: Vec<u8>,
}

pub fn run(args: Args) -> anyhow::Result<()> {
    let records = args.records.clone().unwrap_or_default();
    let commands = match args.list_settings {
        true => Vec::new(),
        false => read_commands(&records, &args).with_context(|| format!("nothing was sent: {records}"))?,
    };
    let mut in_use = vec![records, Location::Link(args.link.clone())];
    if let Some(record) = &args.record {
        output::refuse_to_overwrite(record, &in_use)?;
        in_use.push(Location::File(record.clone()));
    }
    let mut device = Device::open(&args, args.output.open(&in_use)?)?;

    if args.list_settings {
        let name = "SettingsReadByIndexReq";
        report(name, device.list_settings(name))?;
    }
    for (index, command) in commands.iter().enumerate() {
        let packet = Packet::open(&command.frame).or_else(|_| Packet::open_opaque(&command.frame))?;
        let name = name_of(&packet);
        report(&format!("{name} (line {})", command.line), device.ask(packet, &name)).inspect_err(|_| {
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
fn read_commands(records: &Location, args: &Args) -> anyhow::Result<Vec<Command>> {
    let (mut reader, mut commands) = (record::Reader::new(input::open_text(records)?).raw(args.raw), Vec::new());
    while let Some(record) = reader.next_record()? {
        let line = record.line();
        let Some(packet) = record.packet()? else {
            bail!("line {line}: bytes outside frames are not a command; `gnss replay` sends those");
        };
        let name = name_of(&packet);
        ensure!(
            args.force || !packet.alters_flash(),
            "line {line}: {name} erases or reprograms flash, and needs --force"
        );
        commands.push(Command { line, frame: packet.encode_to_vec()? });
    }
    ensure!(!commands.is_empty(), "it has no record");
    Ok(commands)
}

/// The name in its record, or else its protocol and id.
fn name_of(packet: &Packet) -> String {
    let record: serde_json::Value =
        serde_json::from_slice(record::Writer::new().packet(packet, None)).unwrap_or_default();
    record["name"].as_str().map_or_else(|| format!("{} {}", packet.protocol(), record["id"]), str::to_owned)
}
