//! Reading and checking every record, before any is sent.

use std::collections::HashSet;

use anyhow::{Context, bail, ensure};
use gnss_core::conversation::{Purpose, SerialSettings};
use gnss_tools::message::Id;
use gnss_tools::record::{self, Record};
use gnss_tools::stream::RawFrame;
use gnss_tools::{Protocol, Protocols};

use super::Args;
use crate::input::{self, Location};
use crate::link::Link;
use crate::terminal::note;

/// A checked record.
pub struct Command<'a> {
    pub line: u64,
    pub protocol: &'a Protocol,
    pub name: String,
    pub frame: Vec<u8>,
    /// The fields that its protocol is to fill in.
    pub left_out: Vec<&'static str>,
}

/// All of them, so that a mistake in one sends none.
pub fn read<'a>(records: &Location, args: &Args, protocols: &'a Protocols) -> anyhow::Result<Vec<Command<'a>>> {
    let serial = if let Link::Serial { settings, .. } = args.link { Some(settings) } else { None };
    let mut checker = Checker { args, protocols, serial, outputs: HashSet::new() };
    let mut reader = record::Reader::new(input::open_text(records)?).raw(args.raw);
    let mut commands = Vec::new();
    while let Some(record) = reader.next_record()? {
        commands.push(checker.check(record)?);
    }
    ensure!(!commands.is_empty(), "it has no record");
    Ok(commands)
}

struct Checker<'a, 'p> {
    args: &'a Args,
    protocols: &'p Protocols,
    /// The port's settings, as the commands so far will leave them.
    serial: Option<SerialSettings>,
    /// The names of the outputs that have had their warning. A log may have thousands of each.
    outputs: HashSet<String>,
}

impl<'p> Checker<'_, 'p> {
    fn check(&mut self, record: Record<'_>) -> anyhow::Result<Command<'p>> {
        let line = record.line();
        let mut buffer = Vec::new();
        let Some(frame) = record.frame(self.protocols, &mut buffer)? else {
            bail!("line {line}: bytes outside frames are not a command; `gnss replay` sends those");
        };
        let protocol = self.protocols.named(frame.protocol().name())?;
        let name = name_of(frame);
        let review = protocol.review(frame.bytes(), self.serial).with_context(|| {
            format!("line {line}: {protocol} has no exchange, which says how a device answers; `Description::exchange` gives it one")
        })??;
        ensure!(
            self.args.force || !protocol.alters_flash(frame.bytes()),
            "line {line}: {name} erases or reprograms flash, and needs --force"
        );
        self.check_purpose(review.purpose, &name, line)?;
        let limits = review.violations.iter().map(ToString::to_string).chain(review.broken_limit.map(str::to_owned));
        for limit in limits.filter(|_| review.purpose == Purpose::Command) {
            let limit = limit.strip_prefix(&format!("{name}.")).unwrap_or(&limit);
            ensure!(!self.args.strict, "line {line}: {name}: {limit}; --strict refuses that");
            note(format_args!("warning: line {line}: {name}: {limit}"));
        }
        self.serial = self.serial.map(|serial| review.serial_after.unwrap_or(serial));
        let left_out = review.filled_in.iter().copied().filter(|path| record.leaves_out(path)).collect();
        Ok(Command { line, protocol, name, frame: buffer, left_out })
    }

    fn check_purpose(&mut self, purpose: Purpose, name: &str, line: u64) -> anyhow::Result<()> {
        match purpose {
            Purpose::Command => {}
            Purpose::Backup { loaded_by } if !self.args.force => bail!(
                "line {line}: {name} is a device's output and no command, so sending it back loads nothing; use {loaded_by}"
            ),
            _ if self.outputs.insert(name.to_owned()) => {
                note(format_args!("warning: line {line}: {name} is a device's output and no command"));
            }
            _ => {}
        }
        Ok(())
    }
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
