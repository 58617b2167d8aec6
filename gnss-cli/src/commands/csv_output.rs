//! Where `gnss decode --format csv` writes: one sheet to standard output or a file, or a file for each into a folder.

use std::io::Write;
use std::path::Path;

use anyhow::Context;
use gnss_tools::csv::{Row, Sheets};
use gnss_tools::parallel::Batch;
use gnss_tools::stream::{Event, RawFrame};
use gnss_tools::{ProtocolId, Protocols};

use crate::Usage;
use crate::input::{Divisible, Location, Sink};
use crate::output::{Folder, Output};

/// Takes frames, and ignores gaps. Dropped without [`finish`](Self::finish), it leaves existing files as they were.
pub struct CsvOutput {
    sheets: Sheets,
    /// By the number of the sheet. They come before `place`, so that they are gone when it is dropped.
    outputs: Vec<Output>,
    place: Place,
    protocols: Protocols,
}

enum Place {
    /// With the name of the sheet that has been started.
    Single(Option<String>),
    /// With the inputs, which no file may replace.
    Folder(Folder, Vec<Location>),
}

impl CsvOutput {
    /// `path` is a folder if one is there or if it ends with a slash.
    pub fn open(path: Option<&Path>, inputs: &[Location], raw: bool, protocols: &Protocols) -> anyhow::Result<Self> {
        let new =
            |outputs, place| Self { sheets: Sheets::new().raw(raw), outputs, place, protocols: protocols.clone() };
        Ok(match Folder::open(path)? {
            Some(folder) => new(Vec::new(), Place::Folder(folder, inputs.to_vec())),
            None => new(vec![Output::open(path, inputs)?], Place::Single(None)),
        })
    }

    /// Puts the files in their places.
    pub fn finish(mut self) -> anyhow::Result<()> {
        self.flush()?;
        let files = self.outputs.len() as u64;
        self.outputs.into_iter().try_for_each(Output::finish)?;
        if let Place::Folder(folder, _) = &self.place {
            folder.report(files);
        }
        Ok(())
    }

    /// Writes the row of a frame, and gives the output of its sheet.
    fn write_row(&mut self, frame: RawFrame<'_>) -> anyhow::Result<&mut Output> {
        let row = self.sheets.row(frame)?;
        let is_first_row = match &mut self.place {
            Place::Single(Some(first)) if row.sheet > 0 => return Err(several(first, &row, frame.offset()).into()),
            Place::Single(first @ None) => first.replace(title(&row)).is_none(),
            Place::Folder(folder, inputs) if row.sheet == self.outputs.len() => {
                let name = format!("{}-{}.csv", row.protocol, row.message.unwrap_or("unknown"));
                self.outputs.push(Output::open(Some(&folder.join(&name)), inputs)?);
                true
            }
            _ => false,
        };
        let output = &mut self.outputs[row.sheet];
        if is_first_row {
            output.write_all(row.heading.as_bytes())?;
        }
        output.write_all(row.line.as_bytes())?;
        Ok(output)
    }
}

impl Sink for CsvOutput {
    fn event(&mut self, event: Event<'_>) -> anyhow::Result<()> {
        event.frame().map_or(Ok(()), |frame| self.write_row(frame).map(drop))
    }

    fn flush(&mut self) -> anyhow::Result<()> {
        Ok(self.outputs.iter_mut().try_for_each(Output::flush)?)
    }
}

impl Divisible for CsvOutput {
    type Batch = Rows;

    fn batch(&self) -> Rows {
        let is_single = matches!(self.place, Place::Single(_));
        Rows { sheets: self.sheets.another(), is_single, groups: Vec::new(), memory: 0 }
    }

    fn absorb(&mut self, batch: &mut Rows) -> anyhow::Result<()> {
        let protocols = self.protocols.clone();
        batch.memory = 0;
        for group in batch.groups.drain(..) {
            let protocol = protocols.get(group.protocol).context("a frame is of no known protocol")?;
            let output = self.write_row(RawFrame::new(protocol, &group.first_frame, group.first_offset))?;
            output.write_all(group.later_rows.as_bytes())?;
        }
        Ok(())
    }
}

/// The rows of a run of frames.
pub struct Rows {
    sheets: Sheets,
    is_single: bool,
    /// In the order of their first frames.
    groups: Vec<Group>,
    memory: usize,
}

/// The rows of one sheet. The first stays a frame, so that it finds or starts the sheet just as on one thread.
struct Group {
    /// The number that the batch's own `Sheets` gives it.
    sheet: usize,
    protocol: ProtocolId,
    first_frame: Vec<u8>,
    first_offset: u64,
    later_rows: String,
}

impl Batch for Rows {
    /// Refuses a frame that will end the run with an error, which has to come after the rows before it and no others.
    fn add(&mut self, event: Event<'_>) -> bool {
        let Some(frame) = event.frame() else { return true };
        let Ok(row) = self.sheets.row(frame) else { return false };
        if let Some(group) = self.groups.iter_mut().find(|group| group.sheet == row.sheet) {
            group.later_rows.push_str(row.line);
        } else if self.is_single && !self.groups.is_empty() {
            return false;
        } else {
            self.groups.push(Group {
                sheet: row.sheet,
                protocol: frame.protocol().id(),
                first_frame: frame.bytes().to_vec(),
                first_offset: frame.offset(),
                later_rows: String::new(),
            });
        }
        // A string that grows leaves as much again behind it in the allocator.
        self.memory += 2 * row.line.len();
        true
    }

    fn memory(&self) -> usize {
        self.memory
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

#[cfg(test)]
mod tests {
    use gnss_core::Frame;
    use gnss_tools::Description;

    use super::*;

    #[derive(Frame)]
    #[frame(endian = big, sync = [0xaa])]
    struct Long {
        values: [u8; 8],
    }

    #[derive(Frame)]
    #[frame(endian = big, sync = [0xbb])]
    struct Short {
        value: u8,
    }

    /// A batch, and which of the frames it took.
    fn batch(is_single: bool, stream: &[u8]) -> (Rows, Vec<bool>) {
        let protocols = Protocols::new().with(Description::of::<Long>("long")).with(Description::of::<Short>("short"));
        let mut rows = Rows { sheets: Sheets::new(), is_single, groups: Vec::new(), memory: 0 };
        let taken = protocols.frames(stream).map(|frame| rows.add(Event::Frame(frame))).collect();
        (rows, taken)
    }

    #[test]
    fn a_batch_refuses_a_second_sheet_only_if_there_is_one_file() {
        let stream = [&[0xbb; 4][..], &[0xaa; 9]].concat();
        assert_eq!(batch(true, &stream).1, [true, true, false]);
        assert_eq!(batch(false, &stream).1, [true, true, true]);
    }

    #[test]
    fn a_batch_owns_up_to_all_the_memory_of_its_rows() {
        for frames in [2, 20, 70] {
            let (rows, _) = batch(true, &[0xaa; 9].repeat(frames));
            assert!(rows.memory() >= rows.groups[0].later_rows.capacity(), "{frames}");
        }
    }
}
