//! `gnss navigil console`.

use std::format;
use std::fs::File;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::prelude::rust_2024::*;

use anyhow::{Context, ensure};
use gnss_tools::task::{Host, Usage};

use super::queue::{Change, Command, Queue, State};
use crate::ConsoleData;

/// Queue console commands for the trackers of `gnss serve navigil`, and see their responses
///
/// A command waits in FILE.queue until its tracker calls in, also while the server is stopped.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  gnss navigil console fleet.jsonl add 133123 'status'
  gnss navigil console fleet.jsonl list")]
pub struct Args {
    /// The file that the server appends its records to
    file: PathBuf,

    #[command(subcommand)]
    action: Action,
}

#[derive(clap::Subcommand)]
enum Action {
    /// Queue a command, and print its number
    Add {
        /// The tracker's sender id
        tracker: u32,
        /// The command, of 80 bytes at most. It is sent as given
        #[arg(allow_hyphen_values = true)]
        text: String,
    },
    /// Show each command's state and responses
    List {
        /// Only the commands for this tracker
        tracker: Option<u32>,
        /// Print a line of JSON for each command
        #[arg(long)]
        json: bool,
    },
    /// Keep a command from going out, or from going out again
    Cancel {
        /// The command's number
        number: u64,
    },
}

pub fn run(args: Args, host: &mut dyn Host) -> anyhow::Result<()> {
    let mut queue = Queue::beside(&args.file);
    let is_known = args.file.is_file() || queue.path().exists();
    match args.action {
        Action::Add { tracker, text } => {
            add(&mut queue, tracker, text, host)?;
            if !is_known {
                host.note(&format!("warning: no server has used {} yet", args.file.display()));
            }
            Ok(())
        }
        _ if !is_known => Err(anyhow::anyhow!("{} is not a server's file: there is no such file", args.file.display())),
        Action::List { tracker, json } => list(&mut queue, tracker, json, host),
        Action::Cancel { number } => cancel(&mut queue, number, host),
    }
}

fn add(queue: &mut Queue, tracker: u32, text: String, host: &mut dyn Host) -> anyhow::Result<()> {
    if text.is_empty() || ConsoleData::new(0, &text).is_err() {
        return Err(Usage::new(format!("a console command has 1 to 80 bytes, and this has {}", text.len())).into());
    }
    let file = lock(queue, File::options().read(true).append(true).create(true), host)?;
    let number = queue.commands().next_back().map_or(1, |last| last.number.saturating_add(1));
    queue.record(number, Change::Queued { tracker, text });
    let saved = queue.save(&file).and_then(|()| sync_folder_of(queue.path()));
    saved.with_context(|| format!("cannot write {}", queue.path().display()))?;
    drop(file);

    let mut output = host.create(None, &[])?;
    writeln!(output, "{number}")?;
    output.finish()
}

fn cancel(queue: &mut Queue, number: u64, host: &mut dyn Host) -> anyhow::Result<()> {
    ensure!(queue.path().exists(), "there is no command {number}");
    let file = lock(queue, File::options().read(true).append(true), host)?;
    let state = queue.command(number).with_context(|| format!("there is no command {number}"))?.state;
    ensure!(state.is_pending(), "command {number} is already {}", state.name());
    queue.record(number, Change::Cancelled);
    queue.save(&file).with_context(|| format!("cannot write {}", queue.path().display()))?;
    if state == State::Sent {
        host.note(&format!("warning: command {number} has gone out, so the tracker may still run it"));
    }
    Ok(())
}

fn list(queue: &mut Queue, tracker: Option<u32>, as_json: bool, host: &mut dyn Host) -> anyhow::Result<()> {
    if queue.path().exists() {
        lock(queue, File::options().read(true), host)?;
    }
    let mut commands = queue.commands().filter(|command| tracker.is_none_or(|id| id == command.tracker)).peekable();
    if commands.peek().is_none() {
        host.note("no commands");
    }
    let mut output = host.create(None, &[])?;
    commands.try_for_each(
        |command| if as_json { write_json(command, &mut output) } else { write_text(command, &mut output) },
    )?;
    output.finish()
}

/// Opens and reads the queue, which stays locked until the file is dropped.
fn lock(queue: &mut Queue, options: &std::fs::OpenOptions, host: &mut dyn Host) -> anyhow::Result<File> {
    let path = queue.path().to_owned();
    let file = options.open(&path).with_context(|| format!("cannot open {}", path.display()))?;
    // Some file systems have no locks, which is no reason to stop.
    let _ = file.lock();
    queue.catch_up(&file).with_context(|| format!("cannot read {}", path.display()))?;
    queue.take_warning().inspect(|warning| host.note(warning));
    Ok(file)
}

fn write_text(command: &Command, output: &mut impl Write) -> io::Result<()> {
    let Command { number, tracker, state, changed, .. } = command;
    writeln!(output, "{number}  tracker {tracker}  {}  {changed}  {}", state.name(), printable(&command.text))?;
    let lines = command.responses.iter().flat_map(|response| response.lines()).chain(command.refusal.as_deref());
    lines.into_iter().try_for_each(|line| writeln!(output, "     {}", printable(line)))
}

fn write_json(command: &Command, output: &mut impl Write) -> io::Result<()> {
    let object = serde_json::json!({
        "command": command.number,
        "tracker": command.tracker,
        "text": command.text,
        "state": command.state.name(),
        "changed": command.changed,
        "responses": command.responses,
        "refusal": command.refusal,
    });
    writeln!(output, "{object}")
}

/// Anyone can send a response, and it must not get to steer the terminal.
fn printable(text: &str) -> String {
    let escape = |character: char| match character.is_control() {
        true => character.escape_default().to_string(),
        false => character.to_string(),
    };
    text.chars().map(escape).collect()
}

/// A new file is not on disk until its folder is.
fn sync_folder_of(path: &Path) -> io::Result<()> {
    if cfg!(unix) {
        File::open(std::fs::canonicalize(path)?.parent().unwrap_or(path))?.sync_all()?;
    }
    Ok(())
}
