//! Where `gnss decode --format parquet` writes: a file for each table into a folder, or one table to a file or a pipe.

mod staged;

use std::io::{self, Write};
use std::mem;
use std::path::{Path, PathBuf};

use anyhow::Context;
use gnss_tools::parquet::{Piece, Tables};
use gnss_tools::stream::Event;

use self::staged::Staged;
use crate::input::{Location, Sink};
use crate::output::{self, Folder, Output};
use crate::terminal::note;
use crate::{Usage, setback};

/// Takes frames, and ignores gaps. Dropped without [`finish`](Self::finish), it leaves existing files as they were,
/// unless the input is a link. What that has said cannot be had again, so the files are then completed and kept.
pub struct ParquetOutput {
    /// `None` once they are finished.
    tables: Option<Tables>,
    files: Files,
}

struct Files {
    /// By the number of the table. They come before `place`, so that they are gone when it is dropped.
    staged: Vec<StagedTable>,
    place: Place,
    inputs: Vec<Location>,
    first_table: String,
}

struct StagedTable {
    file: Staged,
    is_whole: bool,
}

enum Place {
    Folder(Folder),
    File(PathBuf),
    /// Standard output, a pipe or a device.
    Stream(Option<Output>),
}

impl ParquetOutput {
    /// `path` is a folder if one is there or if it ends with a slash.
    pub fn open(path: Option<&Path>, inputs: &[Location], tables: Tables) -> anyhow::Result<Self> {
        let place = match (Folder::open(path)?, path) {
            (Some(folder), _) => Place::Folder(folder),
            (None, Some(path)) if is_replaceable(path) => Place::File(path.to_owned()),
            _ => {
                let output = Output::open(path, inputs)?;
                if output.is_terminal() {
                    return Err(
                        Usage::new("Parquet is not text; write a file for each message with `-o FOLDER/`").into()
                    );
                }
                Place::Stream(Some(output))
            }
        };
        let files = Files { staged: Vec::new(), place, inputs: inputs.to_vec(), first_table: String::new() };
        Ok(Self { tables: Some(tables), files })
    }

    /// Completes the files, and gives them their names. If an input that can be read again has failed, so does this.
    pub fn finish(mut self) -> anyhow::Result<()> {
        self.complete()
    }

    fn complete(&mut self) -> anyhow::Result<()> {
        let Some(tables) = self.tables.take() else { return Ok(()) };
        let is_live = self.files.inputs.iter().any(Location::is_live);
        if !is_live && !matches!(self.files.place, Place::Stream(_)) {
            setback::take_failure()?;
        }
        let written = tables.finish(&mut |piece| self.files.write(piece)).map_err(unwrapped);
        if written.is_err() && !self.files.inputs.iter().any(Location::is_link) {
            return written;
        }
        written.and(self.files.keep())
    }
}

impl Sink for ParquetOutput {
    #[inline]
    fn event(&mut self, event: Event<'_>) -> anyhow::Result<()> {
        let Some(frame) = event.frame() else { return Ok(()) };
        let Some(tables) = &mut self.tables else { return Ok(()) };
        tables.push(frame, &mut |piece| self.files.write(piece)).map_err(unwrapped)
    }
}

impl Drop for ParquetOutput {
    fn drop(&mut self) {
        let has_frames = !self.files.first_table.is_empty();
        if has_frames
            && self.files.inputs.iter().any(Location::is_link)
            && let Err(error) = self.complete()
        {
            note(format_args!("error: {error:#}"));
        }
    }
}

impl Files {
    fn write(&mut self, piece: Piece<'_>) -> io::Result<()> {
        if piece.table > 0 && !matches!(self.place, Place::Folder(_)) {
            return Err(io::Error::other(several(&self.first_table, piece.name)));
        }
        if self.first_table.is_empty() {
            piece.name.clone_into(&mut self.first_table);
        }
        let path = match &mut self.place {
            Place::Stream(output) => return output.iter_mut().try_for_each(|output| output.write_all(piece.bytes)),
            Place::File(path) => path.clone(),
            Place::Folder(folder) => folder.join(&format!("{}.parquet", piece.name)),
        };
        let explain =
            |error: io::Error| io::Error::new(error.kind(), format!("cannot write {}: {error}", path.display()));
        if piece.table == self.staged.len() {
            output::refuse_to_overwrite(&path, &self.inputs).map_err(io::Error::other)?;
            self.staged.push(StagedTable { file: Staged::create(&path).map_err(explain)?, is_whole: false });
        }
        let table = &mut self.staged[piece.table];
        table.file.append(piece.bytes).map_err(explain)?;
        table.is_whole = piece.is_last;
        Ok(())
    }

    /// Names every file that is whole, and gives the first error.
    fn keep(&mut self) -> anyhow::Result<()> {
        let mut outcome = Ok(());
        let mut kept = 0;
        for StagedTable { file, .. } in mem::take(&mut self.staged).into_iter().filter(|table| table.is_whole) {
            let context = format!("cannot write {}", file.path().display());
            outcome = outcome.and(file.keep().inspect(|()| kept += 1).context(context));
        }
        match &mut self.place {
            Place::Folder(folder) => folder.report(kept),
            Place::File(path) if self.first_table.is_empty() => {
                anyhow::bail!(
                    "there is no frame to say what the columns of {} are, so it is not written",
                    path.display()
                )
            }
            Place::File(_) => {}
            Place::Stream(output) => output.take().map_or(Ok(()), Output::finish)?,
        }
        outcome
    }
}

/// Whether a path names a regular file of our own, or nothing yet.
fn is_replaceable(path: &Path) -> bool {
    path != "-" && !output::is_descriptor(path) && (path.is_file() || !path.exists())
}

/// Brings out a usage error, which has an exit status of its own.
fn unwrapped(error: io::Error) -> anyhow::Error {
    error.downcast::<Usage>().map_or_else(anyhow::Error::from, anyhow::Error::from)
}

fn several(first: &str, second: &str) -> Usage {
    Usage(format!(
        "a Parquet file holds one type of message, and the input has several: {first}, then {second}\n\
         Pick one with `--only NAME` (`gnss stats` lists them), or write a file for each with `-o FOLDER/`."
    ))
}
