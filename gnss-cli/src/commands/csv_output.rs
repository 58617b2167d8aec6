//! Where `gnss decode --format csv` writes: one sheet to standard output or a file, or a file for each into a folder.

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf, is_separator};

use anyhow::Context;
use gnss_tools::csv::{Row, Sheets};
use gnss_tools::stream::Event;

use crate::Usage;
use crate::input::{Location, Sink};
use crate::output::Output;
use crate::terminal::{count, note};

/// Takes frames, and ignores gaps. Dropped without [`finish`](Self::finish), it leaves existing files as they were.
pub struct CsvOutput {
    sheets: Sheets,
    /// By the number of the sheet. They come before `place`, so that they are gone when it is dropped.
    outputs: Vec<Output>,
    place: Place,
}

enum Place {
    /// With the name of the sheet that has been started.
    Single(Option<String>),
    Folder(Folder),
}

struct Folder {
    path: PathBuf,
    is_new: bool,
    inputs: Vec<Location>,
}

impl CsvOutput {
    /// `path` is a folder if one is there or if it ends with a slash.
    pub fn open(path: Option<&Path>, inputs: &[Location], raw: bool) -> anyhow::Result<Self> {
        let sheets = Sheets::new().raw(raw);
        let is_folder = |path: &&Path| path.is_dir() || path.to_string_lossy().ends_with(is_separator);
        let Some(path) = path.filter(is_folder) else {
            return Ok(Self { sheets, outputs: vec![Output::open(path, inputs)?], place: Place::Single(None) });
        };
        let is_new = !path.exists();
        fs::create_dir_all(path).with_context(|| format!("cannot make the folder {}", path.display()))?;
        let folder = Folder { path: path.to_owned(), is_new, inputs: inputs.to_vec() };
        Ok(Self { sheets, outputs: Vec::new(), place: Place::Folder(folder) })
    }

    /// Puts the files in their places.
    pub fn finish(mut self) -> anyhow::Result<()> {
        self.flush()?;
        let files = self.outputs.len() as u64;
        self.outputs.into_iter().try_for_each(Output::finish)?;
        if let Place::Folder(folder) = &self.place {
            note(format_args!("{} written to {}", count(files, "file"), folder.path.display()));
        }
        Ok(())
    }
}

impl Sink for CsvOutput {
    fn event(&mut self, event: Event<'_>) -> anyhow::Result<()> {
        let Some(frame) = event.frame() else { return Ok(()) };
        let row = self.sheets.row(frame)?;
        let is_first_row = match &mut self.place {
            Place::Single(Some(first)) if row.sheet > 0 => return Err(several(first, &row, frame.offset()).into()),
            Place::Single(first @ None) => first.replace(title(&row)).is_none(),
            Place::Folder(folder) if row.sheet == self.outputs.len() => {
                let name = format!("{}-{}.csv", row.protocol, row.message.unwrap_or("unknown"));
                self.outputs.push(Output::open(Some(&folder.path.join(name)), &folder.inputs)?);
                true
            }
            _ => false,
        };
        let output = &mut self.outputs[row.sheet];
        if is_first_row {
            output.write_all(row.heading.as_bytes())?;
        }
        Ok(output.write_all(row.line.as_bytes())?)
    }

    fn flush(&mut self) -> anyhow::Result<()> {
        Ok(self.outputs.iter_mut().try_for_each(Output::flush)?)
    }
}

impl Drop for Folder {
    fn drop(&mut self) {
        if self.is_new {
            // This fails, as it should, once a file has been kept in it.
            let _ = fs::remove_dir(&self.path);
        }
    }
}

fn title(row: &Row<'_>) -> String {
    format!("{} {}", row.protocol, row.message.unwrap_or("with an unknown id"))
}

fn several(first: &str, second: &Row<'_>, offset: u64) -> Usage {
    Usage(format!(
        "a CSV file holds one type of message, and the input has several: {first}, then {} at offset {offset}\n\
         Pick one with `--only NAME` (`gnss stats` lists them), or write a file for each with `-o FOLDER/`.",
        title(second)
    ))
}
