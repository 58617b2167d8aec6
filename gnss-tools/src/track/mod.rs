//! Writes fixes as CSV, GPX 1.1, GeoJSON or GeoParquet.

mod csv;
mod geojson;
#[cfg(feature = "parquet")]
mod geoparquet;
mod gpx;
mod spool;
mod text;

use std::collections::HashMap;
use std::fs::File;
use std::io::{self, Write};
use std::path::Path;

use self::spool::Spool;
use self::text::Fix;
use crate::report::fix::{self, Label};

/// A file format for tracks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// A row for each fix, in stream order.
    Csv,
    /// The same with a last column, `sender`.
    CsvWithSender,
    /// A `trk` for each protocol and sender, with a new `trkseg` wherever the fix was lost.
    Gpx,
    /// A `Feature` for each protocol and sender.
    GeoJson,
    /// A row for each fix, with the columns of [`CsvWithSender`](Self::CsvWithSender) and a point.
    #[cfg(feature = "parquet")]
    GeoParquet,
}

impl Format {
    /// The format that the end of a file's name stands for: `.csv`, `.gpx`, `.geojson` or, with that feature,
    /// `.parquet`, in any case.
    pub fn of_path(path: &Path) -> Option<Self> {
        match path.extension()?.to_str()?.to_ascii_lowercase().as_str() {
            "csv" => Some(Self::Csv),
            "gpx" => Some(Self::Gpx),
            "geojson" => Some(Self::GeoJson),
            #[cfg(feature = "parquet")]
            "parquet" | "geoparquet" => Some(Self::GeoParquet),
            _ => None,
        }
    }
}

/// Writes fixes to `W`, which should be buffered. [`finish`](Self::finish) completes the file.
///
/// CSV and the first track of GPX go out as they come, and GeoParquet a row group at a time. The rest has
/// to wait for the end, in memory or in a [scratch file](Self::spooling_to).
#[derive(Debug)]
pub struct Writer<W> {
    output: W,
    format: Format,
    started: bool,
    has_name_column: bool,
    /// In order of appearance.
    tracks: Vec<Track>,
    /// The name for the tracks to come, if the caller has given one.
    name: Option<String>,
    numbers: HashMap<(&'static str, Option<u32>), usize>,
    spool: Spool,
    text: Vec<u8>,
    /// There from the start of a file in that format.
    #[cfg(feature = "parquet")]
    table: Option<geoparquet::GeoParquet>,
}

#[derive(Debug)]
struct Track {
    name: String,
    first: Fix,
    len: u64,
}

impl<W: Write> Writer<W> {
    /// A writer that has written nothing yet.
    pub fn new(output: W, format: Format) -> Self {
        Self {
            output,
            format,
            started: false,
            has_name_column: false,
            tracks: Vec::new(),
            name: None,
            numbers: HashMap::new(),
            spool: Spool::default(),
            text: Vec::new(),
            #[cfg(feature = "parquet")]
            table: None,
        }
    }

    /// Keeps what has to wait in `scratch`, once it passes 4 MB. The file must be open to read and write.
    #[must_use]
    pub fn spooling_to(mut self, scratch: File) -> Self {
        self.spool.overflow_to(scratch);
        self
    }

    /// Puts the fixes that follow in a new track with this name, as for each of a logger's logs. If this comes before
    /// the first fix, CSV and GeoParquet get a last column with the name, `track`.
    pub fn begin_track(&mut self, name: &str) {
        self.name = Some(name.replace(
            |character: char| character.is_control() || matches!(character, '\u{fffe}' | '\u{ffff}'),
            "\u{fffd}",
        ));
        self.has_name_column |= !self.started;
        self.numbers.clear();
    }

    /// Adds a fix to its track. A latitude beyond ±90° or a longitude beyond ±180° is refused as invalid input.
    pub fn write<L: Label>(&mut self, fix: &fix::Fix<L>) -> io::Result<()> {
        let fix = &fix.labelled(fix.protocol.name());
        if !(fix.latitude.abs() <= 90.0 && fix.longitude.abs() <= 180.0) {
            let message = format!("{}°, {}° is not a latitude and a longitude", fix.latitude, fix.longitude);
            return Err(io::Error::new(io::ErrorKind::InvalidInput, message));
        }
        self.start()?;
        self.text.clear();
        match self.format {
            Format::Csv | Format::CsvWithSender => {
                let name = self.name.as_deref().filter(|_| self.has_name_column);
                csv::row(&mut self.text, fix, self.format == Format::CsvWithSender, name);
                self.output.write_all(&self.text)
            }
            Format::Gpx => {
                let (track, is_first) = self.count(fix);
                gpx::point(&mut self.text, fix, is_first.then(|| self.tracks[track].name.as_str()));
                if track == 0 { self.output.write_all(&self.text) } else { self.spool.append(track, &self.text) }
            }
            Format::GeoJson => {
                let (track, is_first) = self.count(fix);
                geojson::point(&mut self.spool, &mut self.text, track, fix, is_first)
            }
            #[cfg(feature = "parquet")]
            Format::GeoParquet => {
                self.table.iter_mut().try_for_each(|table| table.write(&mut self.output, fix, self.name.as_deref()))
            }
        }
    }

    /// Flushes what has gone out so far.
    pub fn flush(&mut self) -> io::Result<()> {
        self.output.flush()
    }

    /// Writes what was waiting and the end of the file, and gives back the output, flushed.
    pub fn finish(mut self) -> io::Result<W> {
        self.start()?;
        match self.format {
            Format::Csv | Format::CsvWithSender => {}
            Format::Gpx => gpx::finish(&mut self.output, &mut self.spool, self.tracks.len())?,
            Format::GeoJson => geojson::finish(&mut self.output, &mut self.spool, &self.tracks)?,
            #[cfg(feature = "parquet")]
            Format::GeoParquet => self.table.take().map_or(Ok(()), |table| table.finish(&mut self.output))?,
        }
        self.output.flush()?;
        Ok(self.output)
    }

    fn start(&mut self) -> io::Result<()> {
        if std::mem::replace(&mut self.started, true) {
            return Ok(());
        }
        let name_column = if self.has_name_column { ",track" } else { "" };
        match self.format {
            Format::Csv => writeln!(self.output, "{}{name_column}", csv::COLUMNS),
            Format::CsvWithSender => writeln!(self.output, "{},sender{name_column}", csv::COLUMNS),
            Format::Gpx => self.output.write_all(gpx::START.as_bytes()),
            Format::GeoJson => self.output.write_all(geojson::START.as_bytes()),
            #[cfg(feature = "parquet")]
            Format::GeoParquet => {
                self.table = Some(geoparquet::GeoParquet::new(self.has_name_column));
                Ok(())
            }
        }
    }

    /// Counts a fix, and gives its track's number and whether it is the first there.
    fn count(&mut self, fix: &Fix) -> (usize, bool) {
        let track = *self.numbers.entry((fix.protocol, fix.sender)).or_insert_with(|| {
            let name = self.name.clone().unwrap_or_else(|| fix.track_name());
            self.tracks.push(Track { name, first: *fix, len: 0 });
            self.tracks.len() - 1
        });
        self.tracks[track].len += 1;
        (track, self.tracks[track].len == 1)
    }
}
