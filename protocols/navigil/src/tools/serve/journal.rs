//! The file of records: whole lines only, and on disk before anyone is told so.

use std::fs::{self, File, TryLockError};
use std::io::{BufRead, BufReader, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};
use std::vec::Vec;

use anyhow::{bail, ensure};
use gnss_core::Envelope;
use gnss_tools::record;
use gnss_tools::task::terminal::{count, note};
use same_file::Handle;

use super::history::History;
use crate::{Arrival, Packet};

/// How much of the end of the file is read at the start, to know recent messages.
const RECALL_LEN: u64 = 128 << 20;
/// More than one write can leave torn.
const MEND_LEN: u64 = 8 << 20;
/// How each of our lines starts.
const RECORD_START: &[u8] = b"{\"protocol\":\"navigil\",";

pub struct Journal {
    path: PathBuf,
    file: Handle,
    /// The length to go back to, after a write that failed and could not be undone at once.
    torn_at: Option<u64>,
}

impl Journal {
    /// Opens or makes the file, mends it, and reads what it last took in.
    pub fn open(path: &Path) -> anyhow::Result<(Self, History)> {
        let file = prepare(path)?;
        let history = recall(file.as_file(), path)?;
        Ok((Self { path: path.into(), file, torn_at: None }, history))
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    /// Puts all of `lines` on disk, or none.
    pub fn append(&mut self, lines: &[u8]) -> anyhow::Result<()> {
        self.undo()?;
        // The file may have been rotated or deleted, and writing on would acknowledge what nobody can read.
        if !Handle::from_path(&self.path).is_ok_and(|now| now == self.file) {
            self.file = prepare(&self.path)?;
        }
        let mut file = self.file.as_file();
        let start = file.seek(SeekFrom::End(0))?;
        let written = file.write_all(lines).and_then(|()| file.sync_data());
        self.torn_at = written.is_err().then_some(start);
        let undone = self.undo();
        written?;
        undone
    }

    fn undo(&mut self) -> anyhow::Result<()> {
        let file = self.file.as_file();
        if let Some(len) = self.torn_at {
            file.set_len(len.min(file.metadata()?.len()))?;
        }
        self.torn_at = None;
        Ok(())
    }
}

fn prepare(path: &Path) -> anyhow::Result<Handle> {
    let is_special = path == Path::new("-") || fs::metadata(path).is_ok_and(|found| !found.is_file());
    ensure!(!is_special, "only a regular file can be synced to disk");
    let file = File::options().read(true).append(true).create(true).open(path)?;
    // Some file systems have no locks, which is no reason to stop.
    if let Err(TryLockError::WouldBlock) = file.try_lock() {
        bail!("another server is writing to it");
    }
    mend(&file, path)?;
    // A server that was killed may have left records unsynced, which are about to be acknowledged as duplicates.
    file.sync_all()?;
    if cfg!(unix) {
        File::open(fs::canonicalize(path)?.parent().unwrap_or(path))?.sync_all()?;
    }
    Ok(Handle::from_file(file)?)
}

/// Ends the file at a whole line. A torn one was never acknowledged, so its tracker will send it again.
fn mend(mut file: &File, path: &Path) -> anyhow::Result<()> {
    let start = seek_to_last(file, MEND_LEN)?;
    let mut end = Vec::new();
    file.read_to_end(&mut end)?;
    let torn = end.rsplit(|&byte| byte == b'\n').next().unwrap_or_default();

    // A power cut can leave zeros where the first record was to be.
    let is_first = end[..end.len() - torn.len()].iter().all(|byte| b"\0\r\n".contains(byte)) && is_torn_record(torn);
    let has_record = end.rsplit(|&byte| byte == b'\n').any(is_record);
    ensure!(
        (is_first || has_record) && (start == 0 || torn.len() < end.len()),
        "it holds something other than records"
    );

    if serde_json::from_slice::<serde_json::Value>(torn).is_ok_and(|value| value.is_object()) {
        file.write_all(b"\n")?;
    } else if !torn.is_empty() {
        ensure!(is_torn_record(torn), "its last line is unfinished, and is not a Navigil record");
        file.set_len(start + (end.len() - torn.len()) as u64)?;
        note(format_args!("{}: removed a torn last line of {}", path.display(), count(torn.len() as u64, "byte")));
    }
    Ok(())
}

fn is_record(line: &[u8]) -> bool {
    serde_json::from_slice::<serde_json::Value>(line).is_ok_and(|value| value["protocol"].is_string())
}

/// Whether it is the start of one of our lines, up to any zeros.
fn is_torn_record(line: &[u8]) -> bool {
    let written = line.split(|&byte| byte == 0).next().unwrap_or_default();
    written.starts_with(RECORD_START) || RECORD_START.starts_with(written)
}

fn recall(file: &File, path: &Path) -> anyhow::Result<History> {
    let mut input = BufReader::new(file);
    if seek_to_last(file, RECALL_LEN)? > 0 {
        input.skip_until(b'\n')?;
    }
    let mut reader = record::Reader::new(input);
    let mut history = History::new();
    let mut frame = Vec::new();
    let mut unreadable = 0;
    while let Some(record) = reader.next_record().transpose() {
        frame.clear();
        match record.and_then(|record| record.encode_of::<Packet>(&mut frame)) {
            Ok(()) => Packet::scan(&frame)
                .next()
                .and_then(|event| Arrival::of(&event))
                .iter()
                .for_each(|arrival| history.insert(arrival)),
            Err(record::Error::Io(error)) => return Err(error.into()),
            Err(_) => unreadable += 1,
        }
    }
    if unreadable > 0 {
        note(format_args!("warning: {}: passed over {}", path.display(), count(unreadable, "unreadable record")));
    }
    Ok(history)
}

fn seek_to_last(mut file: &File, len: u64) -> std::io::Result<u64> {
    file.seek(SeekFrom::Start(file.metadata()?.len().saturating_sub(len)))
}

#[cfg(test)]
mod tests {
    use std::format;
    use std::string::{String, ToString};

    use super::*;

    const RECORD: &str = r#"{"protocol":"navigil","name":"ConnectionOpen","fields":{}}"#;

    /// What a file holds once it has been opened, or why it was refused.
    fn opened(content: &str) -> Result<String, String> {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("fleet.jsonl");
        fs::write(&path, content).unwrap();
        let result = Journal::open(&path).map_err(|error| error.to_string());
        let left = fs::read_to_string(path).unwrap();
        assert!(result.is_ok() || left == content);
        result.map(|_| left)
    }

    #[test]
    fn a_last_line_is_ended_if_it_is_whole_and_removed_if_it_is_torn() {
        let line = format!("{RECORD}\n");
        assert_eq!(opened(RECORD).as_ref(), Ok(&line));
        for torn in ["", "{\"pro", "{\"pro\0\0", &RECORD[..30]] {
            assert_eq!(opened(&format!("{line}{torn}")).as_ref(), Ok(&line), "{torn:?}");
            assert_eq!(opened(torn).as_deref(), Ok(""), "{torn:?}");
        }
    }

    #[test]
    fn a_file_with_no_record_or_with_another_unfinished_line_is_refused() {
        for content in ["notes", "notes\n", "{\"title\":\"notes\"}\n"] {
            assert!(opened(content).unwrap_err().contains("other than records"), "{content:?}");
        }
        assert!(opened(&format!("{RECORD}\nnotes")).unwrap_err().contains("last line is unfinished"));
        let folder = tempfile::tempdir().unwrap();
        assert!(prepare(folder.path()).unwrap_err().to_string().contains("regular file"));
    }

    #[test]
    fn what_a_failed_write_left_is_removed_before_the_next() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("fleet.jsonl");
        let (mut journal, _) = Journal::open(&path).unwrap();
        journal.append(b"first\ntor").unwrap();
        journal.torn_at = Some(6);
        journal.append(b"second\n").unwrap();
        assert_eq!(fs::read_to_string(path).unwrap(), "first\nsecond\n");
    }
}
