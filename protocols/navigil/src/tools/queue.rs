//! The console commands of a server, in a file beside its records.
//!
//! The file has a line of JSON for each thing that has happened to a command. The server and `gnss navigil console`
//! both append to it, each under a lock and after reading what the other has added.

use std::collections::{BTreeMap, HashMap};
use std::format;
use std::fs::{self, File};
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};
use std::prelude::rust_2024::*;

use gnss_tools::task::terminal::count;
use jiff::Timestamp;
use same_file::Handle;
use serde::{Deserialize, Serialize};

/// Later responses to a command are only in the server's records.
const MAX_RESPONSES: usize = 1000;

#[derive(Serialize, Deserialize)]
struct Line {
    command: u64,
    time: String,
    #[serde(flatten)]
    change: Change,
}

#[derive(Serialize, Deserialize)]
#[serde(tag = "event", rename_all = "snake_case")]
pub enum Change {
    Queued {
        tracker: u32,
        text: String,
    },
    Sent(Numbering),
    Acknowledged,
    /// The fingerprint tells a resent response from a new one with the same text.
    Response {
        text: String,
        fingerprint: String,
    },
    Refused {
        reason: String,
    },
    Cancelled,
}

/// The header that a command went out with, and keeps in every resend.
#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Numbering {
    pub sequence: u16,
    pub timestamp: u32,
}

#[derive(Clone, Copy, PartialEq)]
pub enum State {
    Queued,
    Sent,
    Acknowledged,
    Answered,
    Refused,
    Cancelled,
}

impl State {
    pub fn is_pending(self) -> bool {
        matches!(self, Self::Queued | Self::Sent)
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Queued => "queued",
            Self::Sent => "sent",
            Self::Acknowledged => "acknowledged",
            Self::Answered => "answered",
            Self::Refused => "refused",
            Self::Cancelled => "cancelled",
        }
    }
}

pub struct Command {
    pub number: u64,
    pub tracker: u32,
    pub text: String,
    pub state: State,
    /// When it last changed, in RFC 3339.
    pub changed: String,
    pub sent: Option<Numbering>,
    pub refusal: Option<String>,
    pub responses: Vec<String>,
    fingerprints: Vec<String>,
}

impl Command {
    pub fn set_id(&self) -> u16 {
        self.number as u16
    }

    pub fn takes_response(&self, fingerprint: &str) -> bool {
        self.responses.len() < MAX_RESPONSES && !self.fingerprints.iter().any(|known| known == fingerprint)
    }

    /// What the tracker says counts even after a command was cancelled, since it had gone out by then.
    fn apply(&mut self, change: Change, time: String) {
        self.state = match change {
            Change::Sent(numbering) if self.state.is_pending() => {
                self.sent = Some(numbering);
                State::Sent
            }
            Change::Cancelled if self.state.is_pending() => State::Cancelled,
            Change::Acknowledged if self.state != State::Answered => State::Acknowledged,
            Change::Response { text, fingerprint } => {
                self.responses.push(text);
                self.fingerprints.push(fingerprint);
                State::Answered
            }
            Change::Refused { reason } => {
                self.refusal = Some(reason);
                State::Refused
            }
            _ => return,
        };
        self.changed = time;
    }
}

/// Whether a file goes on from what was read of it before.
#[derive(PartialEq)]
pub enum Reading {
    Continued,
    FromTheStart,
}

pub struct Queue {
    path: PathBuf,
    commands: BTreeMap<u64, Command>,
    by_tracker: HashMap<u32, Vec<u64>>,
    /// The file that has been read, and up to where.
    read: Option<(Handle, u64)>,
    ends_in_mid_line: bool,
    unsaved: Vec<u8>,
    unreadable_lines: u64,
}

impl Queue {
    /// The queue of the server that writes `records`. Nothing is read yet.
    pub fn beside(records: &Path) -> Self {
        let mut path = records.as_os_str().to_owned();
        path.push(".queue");
        Self::at(path.into())
    }

    fn at(path: PathBuf) -> Self {
        Self {
            path,
            commands: BTreeMap::new(),
            by_tracker: HashMap::new(),
            read: None,
            ends_in_mid_line: false,
            unsaved: Vec::new(),
            unreadable_lines: 0,
        }
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    pub fn commands(&self) -> impl DoubleEndedIterator<Item = &Command> {
        self.commands.values()
    }

    pub fn command(&self, number: u64) -> Option<&Command> {
        self.commands.get(&number)
    }

    /// The commands for one tracker, oldest first.
    pub fn commands_for(&self, tracker: u32) -> impl DoubleEndedIterator<Item = &Command> {
        self.by_tracker.get(&tracker).into_iter().flatten().filter_map(|&number| self.command(number))
    }

    /// A word on the lines that have been passed over since this was last asked.
    pub fn take_warning(&mut self) -> Option<String> {
        let lines = std::mem::take(&mut self.unreadable_lines);
        (lines > 0)
            .then(|| format!("warning: {}: passed over {}", self.path.display(), count(lines, "unreadable line")))
    }

    /// Whether the file and the memory of it differ.
    pub fn is_out_of_step(&self) -> bool {
        let len = fs::metadata(&self.path).ok().map(|found| found.len());
        let is_replaced = |known: &Handle| !Handle::from_path(&self.path).is_ok_and(|now| now == *known);
        !self.unsaved.is_empty()
            || len != self.read.as_ref().map(|&(_, len)| len)
            || self.read.as_ref().is_some_and(|(known, _)| is_replaced(known))
    }

    /// Forgets all commands, as when the file has been deleted.
    pub fn clear(&mut self) {
        *self = Self::at(std::mem::take(&mut self.path));
    }

    /// Reads what is new in `file`, which is the one at the queue's path, and locked.
    pub fn catch_up(&mut self, mut file: &File) -> io::Result<Reading> {
        // Opened anew, since a clone would keep the lock.
        let handle = Handle::from_path(&self.path)?;
        let len = file.metadata()?.len();
        let start = match &self.read {
            Some((known, read)) if *known == handle && *read <= len => *read,
            _ => {
                self.clear();
                0
            }
        };
        let mut added = Vec::new();
        file.seek(SeekFrom::Start(start))?;
        file.read_to_end(&mut added)?;
        for line in added.split(|&byte| byte == b'\n').filter(|line| !line.trim_ascii().is_empty()) {
            match serde_json::from_slice(line) {
                Ok(line) => self.apply(line),
                Err(_) => self.unreadable_lines += 1,
            }
        }
        self.ends_in_mid_line = added.last().map_or(self.ends_in_mid_line, |&last| last != b'\n');
        self.read = Some((handle, start + added.len() as u64));
        Ok(if start == 0 { Reading::FromTheStart } else { Reading::Continued })
    }

    /// Notes a change, which the next `save` writes.
    pub fn record(&mut self, command: u64, change: Change) {
        let line = Line { command, time: format!("{:.3}", Timestamp::now()), change };
        self.unsaved.extend(serde_json::to_vec(&line).unwrap_or_default());
        self.unsaved.push(b'\n');
        self.apply(line);
    }

    /// Puts all the noted changes on disk, or none. `file` has been locked since `catch_up`.
    pub fn save(&mut self, mut file: &File) -> io::Result<()> {
        let Some((_, len)) = self.read.as_mut().filter(|_| !self.unsaved.is_empty()) else { return Ok(()) };
        let lines = [if self.ends_in_mid_line { &b"\n"[..] } else { b"" }, &self.unsaved].concat();
        if let Err(error) = file.write_all(&lines).and_then(|()| file.sync_data()) {
            file.set_len(*len)?;
            return Err(error);
        }
        *len += lines.len() as u64;
        self.ends_in_mid_line = false;
        self.unsaved.clear();
        Ok(())
    }

    fn apply(&mut self, Line { command: number, time, change }: Line) {
        match (self.commands.get_mut(&number), change) {
            (Some(command), change) => command.apply(change, time),
            (None, Change::Queued { tracker, text }) => {
                let command = Command {
                    number,
                    tracker,
                    text,
                    state: State::Queued,
                    changed: time,
                    sent: None,
                    refusal: None,
                    responses: Vec::new(),
                    fingerprints: Vec::new(),
                };
                self.commands.insert(number, command);
                self.by_tracker.entry(tracker).or_default().push(number);
            }
            (None, _) => self.unreadable_lines += 1,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn queued(number: u64) -> String {
        format!("{{\"command\":{number},\"time\":\"\",\"event\":\"queued\",\"tracker\":7,\"text\":\"status\"}}\n")
    }

    /// Whether it read on from where it was, and the numbers of its commands.
    fn catch_up(queue: &mut Queue) -> (bool, Vec<u64>) {
        assert!(queue.is_out_of_step());
        let reading = queue.catch_up(&File::open(queue.path()).unwrap()).unwrap();
        assert!(!queue.is_out_of_step());
        (reading == Reading::Continued, queue.commands().map(|command| command.number).collect())
    }

    #[test]
    fn a_file_that_grows_is_read_on_and_one_that_shrinks_or_is_replaced_is_read_anew() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("queue");
        let mut queue = Queue::at(path.clone());
        fs::write(&path, queued(1)).unwrap();
        assert_eq!(catch_up(&mut queue), (false, [1].into()));

        fs::write(&path, queued(1) + &queued(2)).unwrap();
        assert_eq!(catch_up(&mut queue), (true, [1, 2].into()));

        fs::write(&path, queued(3)).unwrap();
        assert_eq!(catch_up(&mut queue), (false, [3].into()));

        fs::rename(&path, folder.path().join("old")).unwrap();
        fs::write(&path, queued(4)).unwrap();
        assert_eq!(catch_up(&mut queue), (false, [4].into()));

        queue.record(4, Change::Cancelled);
        assert!(queue.is_out_of_step());
    }

    #[test]
    fn a_command_keeps_its_first_thousand_responses() {
        let mut queue = Queue::at(PathBuf::new());
        queue.record(1, Change::Queued { tracker: 7, text: "status".into() });
        for fingerprint in (0..1000).map(|response| response.to_string()) {
            assert!(queue.command(1).unwrap().takes_response(&fingerprint));
            queue.record(1, Change::Response { text: "ok".into(), fingerprint });
        }
        assert!(!queue.command(1).unwrap().takes_response("new"));
    }
}
