//! `gnss send`.

mod commands;

use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;
use std::time::{Duration, Instant};

use anyhow::{Context, anyhow};
use gnss_core::conversation::{DriverError, Failure, Patience};
use gnss_tools::talk::{Sent, Talk};
use gnss_tools::{Protocol, ProtocolId, Protocols, record};

use self::commands::Command;
use crate::device::{Device, Transcript};
use crate::input::Location;
use crate::link::{Link, SETTLE};
use crate::output::{self, OutputArgs};
use crate::terminal::{count, note};
use crate::{Usage, interrupt, seconds};

/// How often a lingering `send` looks whether anyone still reads its output.
const LINGER_STEP: Duration = Duration::from_millis(250);

const EXAMPLES: &str = r#"Examples:
  gnss messages PROTOCOL MESSAGE --template > rate.json    Fill it in, then:
  gnss send serial:/dev/ttyUSB0@9600 rate.json
  gnss send tcp://192.168.0.222:55555 --replies-only < rate.json

What a record leaves out is filled in, such as a sequence number, a time stamp or a request for acknowledgement.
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

    /// Refuse a value outside its specified range, where the default is to warn and send it
    #[arg(long)]
    strict: bool,

    /// Write in a text encoding of the protocol, such as base64, or in binary [default: as the device last wrote]
    #[arg(long, value_name = "NAME")]
    encoding: Option<String>,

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

pub fn run(args: Args, protocols: &Protocols) -> anyhow::Result<()> {
    let records = args.records.clone().unwrap_or_default();
    let commands = match args.list_settings {
        true => Vec::new(),
        false => commands::read(&records, &args, protocols).with_context(|| format!("nothing was sent: {records}"))?,
    };
    let no_lister = || Usage::new("no protocol can list its settings; `Description::list_settings` says how");
    let lister = args.list_settings.then(|| protocols.iter().find_map(Protocol::list_settings).ok_or_else(no_lister));
    let lister = lister.transpose()?;
    check_encoding(args.encoding.as_deref(), &commands)?;
    let mut in_use = vec![records, Location::Link(args.link.clone())];
    if let Some(record) = &args.record {
        output::refuse_to_overwrite(record, &in_use)?;
        in_use.push(Location::File(record.clone()));
    }
    let output = args.output.open(&in_use)?;
    let mut device = Device::open(&args.link, args.record.as_deref(), protocols)?;
    device.print_to(Transcript::new(output, record::Writer::new().raw(args.raw), args.replies_only));
    let mut sender = Sender::new(device, &commands, &args);

    sender.listen(SETTLE)?;
    if let Some((name, list)) = lister {
        sender.device.begin_command(name);
        let sent = list(&mut sender.device, sender.patience);
        sender.report(name, sent)?;
    }
    for (index, command) in commands.iter().enumerate() {
        sender.send(command).inspect_err(|_| {
            if let unsent @ 1.. = commands.len() - index - 1 {
                note(format_args!("warning: {} not sent", count(unsent as u64, "later command")));
            }
        })?;
    }
    sender.linger(args.linger.unwrap_or_default())?;
    sender.device.close()
}

fn check_encoding(encoding: Option<&str>, commands: &[Command<'_>]) -> Result<(), Usage> {
    let Some(encoding) = encoding else { return Ok(()) };
    let text = commands.iter().flat_map(|command| command.protocol.text_encodings()).map(|encoding| encoding.name);
    let names: BTreeSet<_> = text.chain(["binary"]).collect();
    if names.contains(encoding) {
        return Ok(());
    }
    Err(Usage(format!("these commands have no encoding {encoding:?}; they have {}", Vec::from_iter(names).join(", "))))
}

/// The host's end of the link, with a session for each protocol that is spoken on it.
struct Sender {
    device: Device,
    talks: BTreeMap<ProtocolId, Box<dyn Talk>>,
    /// The protocol whose session hears what arrives between commands.
    listener: Option<ProtocolId>,
    patience: Patience,
}

impl Sender {
    fn new(mut device: Device, commands: &[Command<'_>], args: &Args) -> Self {
        let spoken: BTreeMap<_, _> = commands.iter().map(|command| (command.protocol.id(), command.protocol)).collect();
        spoken.keys().for_each(|&protocol| device.speak_text(protocol, args.encoding.as_deref()));
        Self {
            device,
            talks: spoken.into_iter().filter_map(|(id, protocol)| Some((id, protocol.talk()?))).collect(),
            listener: commands.first().map(|command| command.protocol.id()),
            patience: Patience::new(args.timeout, args.retries),
        }
    }

    fn send(&mut self, Command { line, protocol, name, frame, left_out }: &Command<'_>) -> anyhow::Result<()> {
        let talk = self.talks.get_mut(&protocol.id()).with_context(|| format!("{protocol} has no exchange"))?;
        self.listener = Some(protocol.id());
        self.device.begin_command(name);
        let sent = talk.send(&mut self.device, frame, left_out, self.patience);
        self.report(&format!("{name} (line {line})"), sent)
    }

    /// Prints a command's success, or names it in its error.
    fn report(&mut self, command: &str, sent: Sent) -> anyhow::Result<()> {
        // What came right behind the answer cannot be about the next command. The outcome is known by now, and a link
        // that has failed shows that at its next use.
        let _ = self.listen(Duration::ZERO);
        self.device.flush()?;
        let result = sent.result.map_err(|error| self.explain(error, sent.requests));
        match (result.with_context(|| command.to_owned())?, self.device.answers()) {
            (None, 0) => note(format_args!("{command}: sent; no answer is due")),
            (None, _) => note(format_args!("{command}: answered")),
            (Some(why), 0) => note(format_args!("{command}: sent; no answer is due, so it is not confirmed: {why}")),
            (Some(why), _) => note(format_args!("{command}: sent, but not confirmed: {why}")),
        }
        Ok(())
    }

    fn explain(&self, error: DriverError<Failure>, requests: u64) -> anyhow::Error {
        match error {
            DriverError::Failed(Failure::TimedOut) => anyhow!(
                "timed out: {} answer within {:?}, after {}{}",
                if self.device.answers() == 0 { "no" } else { "only part of the" },
                self.patience.timeout,
                count(requests, "request"),
                self.device.hint().map(|hint| format!("; {hint}")).unwrap_or_default(),
            ),
            DriverError::Link(error) => error.into(),
            error => error.into(),
        }
    }

    /// Prints what arrives for a while, and acknowledges what must be. None of it is taken for an answer.
    fn listen(&mut self, time: Duration) -> anyhow::Result<()> {
        match self.listener.and_then(|protocol| self.talks.get_mut(&protocol)) {
            Some(talk) => talk.listen(&mut self.device, time).map_err(|error| self.explain(error, 0)),
            None => Ok(self.device.let_pass(time)?),
        }
    }

    /// Ctrl-C only cuts it short, and so do a hang-up and a reader that has gone.
    fn linger(&mut self, time: Duration) -> anyhow::Result<()> {
        let started = Instant::now();
        while started.elapsed() < time && !self.device.has_hung_up() && !self.device.is_abandoned() {
            match self.listen(time.saturating_sub(started.elapsed()).min(LINGER_STEP)) {
                Err(_) if interrupt::requested() => break,
                listened => listened?,
            }
        }
        Ok(())
    }
}

#[cfg(all(test, feature = "built-in"))]
mod tests {
    use super::*;

    #[test]
    fn a_link_that_fails_while_we_linger_is_an_error() {
        let (device, reads) = crate::device::tests::device(&[]);
        reads.send(Err(std::io::Error::other("unplugged"))).unwrap();
        let mut sender = Sender { device, talks: BTreeMap::new(), listener: None, patience: Patience::default() };
        assert!(sender.linger(Duration::from_secs(60)).unwrap_err().to_string().ends_with(": unplugged"));
    }
}
