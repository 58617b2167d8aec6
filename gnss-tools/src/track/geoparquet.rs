//! GeoParquet 1.1: a row for each fix, with the columns of CSV and a point.

use std::io::{self, Write};
use std::{fmt, mem};

use super::text::Fix;
use crate::parquet::column::{Buffer, Column, ValueType};
use crate::parquet::file::{Footer, MAGIC};
use crate::parquet::row_group::RowGroupEncoder;

const PAGE_ROWS: usize = 8192;
const ROW_GROUP_ROWS: usize = 32 * PAGE_ROWS;

/// Well-known binary for a point in two dimensions, little-endian. Its coordinates follow.
const POINT: [u8; 5] = [1, 1, 0, 0, 0];

/// Adds one value of a fix to its column.
type Push = fn(&mut Buffer, &Fix);

const fn unsigned(bits: u8) -> ValueType {
    ValueType::Integer { bits, signed: false }
}

/// The name, type, unit and doc of each column.
#[rustfmt::skip]
const COLUMNS: [(&str, ValueType, &str, &str, Push); 12] = [
    ("time", ValueType::Timestamp, "", "UTC, to the millisecond. A leap second repeats 23:59:59.",
        |column, fix| push(column, fix.time.map(|time| time.as_microsecond() as u64))),
    ("latitude", ValueType::Double, "°", "Degrees north.", |column, fix| push_number(column, Some(fix.latitude))),
    ("longitude", ValueType::Double, "°", "Degrees east.", |column, fix| push_number(column, Some(fix.longitude))),
    ("height", ValueType::Double, "m", "Above the ellipsoid.", |column, fix| push_number(column, fix.height)),
    ("altitude", ValueType::Double, "m", "Above sea level.", |column, fix| push_number(column, fix.altitude)),
    ("speed", ValueType::Double, "m/s", "Over the ground.", |column, fix| push_number(column, fix.speed)),
    ("course", ValueType::Double, "°", "From true north.",
        |column, fix| push_number(column, fix.course.map(|course| course.rem_euclid(360.0) % 360.0))),
    ("satellites", unsigned(16), "", "How many the solution uses.", |column, fix| push(column, fix.satellites.map(u64::from))),
    ("fix", ValueType::Text, "", "The kind of solution.",
        |column, fix| column.push_optional_text(fix.quality.map(|quality| quality.name().as_bytes()))),
    ("protocol", ValueType::Text, "", "The protocol that reported it.", |column, fix| column.push_text(fix.protocol.as_bytes())),
    ("sender", unsigned(32), "", "The device that reported it.", |column, fix| push(column, fix.sender.map(u64::from))),
    ("geometry", ValueType::Binary, "", "Longitude and latitude, as a point in well-known binary.",
        |column, fix| column.push_bytes(&[&POINT[..], &fix.longitude.to_le_bytes(), &fix.latitude.to_le_bytes()].concat())),
];

pub(super) struct GeoParquet {
    /// Those of [`COLUMNS`], and perhaps one for the name of the track.
    columns: Vec<Column>,
    buffers: Vec<Buffer>,
    encoder: RowGroupEncoder,
    footer: Footer,
    /// Nothing is written before the first row group, so that a short run does not leave a file that cannot be read.
    is_started: bool,
    /// West, south, east and north.
    bounding_box: Option<[f64; 4]>,
}

impl GeoParquet {
    pub fn new(has_name_column: bool) -> Self {
        let column = |(&(name, ty, unit, doc, _), buffer)| Column { unit, ..Column::of_values(name, doc, ty, buffer) };
        let mut columns: Vec<_> = COLUMNS.iter().zip(0..).map(column).collect();
        if has_name_column {
            columns.push(Column::of_values("track", "The name of the track.", ValueType::Text, COLUMNS.len()));
        }
        Self {
            buffers: vec![Buffer::default(); columns.len()],
            columns,
            encoder: RowGroupEncoder::new(),
            footer: Footer::default(),
            is_started: false,
            bounding_box: None,
        }
    }

    pub fn write(&mut self, output: &mut dyn Write, fix: &Fix, name: Option<&str>) -> io::Result<()> {
        COLUMNS.iter().zip(&mut self.buffers).for_each(|((.., push), buffer)| push(buffer, fix));
        if let Some(names) = self.buffers.get_mut(COLUMNS.len()) {
            names.push_optional_text(name.map(str::as_bytes));
        }
        let Fix { longitude, latitude, .. } = *fix;
        let [west, south, east, north] = self.bounding_box.unwrap_or([longitude, latitude, longitude, latitude]);
        self.bounding_box = Some([west.min(longitude), south.min(latitude), east.max(longitude), north.max(latitude)]);

        if self.buffers[0].entries() == PAGE_ROWS {
            self.end_page()?;
        }
        if self.encoder.rows() == ROW_GROUP_ROWS { self.end_row_group(output) } else { Ok(()) }
    }

    pub fn finish(mut self, output: &mut dyn Write) -> io::Result<()> {
        self.end_page()?;
        self.end_row_group(output)?;
        let bounding_box = self.bounding_box.filter(|sides| sides.iter().all(|side| side.is_finite()));
        let bounding_box = bounding_box.map(|sides| format!(r#","bbox":{sides:?}"#)).unwrap_or_default();
        // With no `crs`, coordinates are longitude and latitude on WGS 84.
        let geometry = format!(r#"{{"encoding":"WKB","geometry_types":["Point"]{bounding_box}}}"#);
        let geo = format!(r#"{{"version":"1.1.0","primary_column":"geometry","columns":{{"geometry":{geometry}}}}}"#);
        output.write_all(&self.footer.encode(&self.columns, &[("geo", &geo)])?)
    }

    fn end_page(&mut self) -> io::Result<()> {
        let rows = self.buffers[0].entries();
        self.encoder.add_rows(&self.columns, &mut self.buffers, rows)
    }

    fn end_row_group(&mut self, output: &mut dyn Write) -> io::Result<()> {
        if !mem::replace(&mut self.is_started, true) {
            output.write_all(MAGIC)?;
        }
        if self.encoder.rows() == 0 {
            return Ok(());
        }
        let group = mem::replace(&mut self.encoder, RowGroupEncoder::new()).finish()?;
        self.footer.append(group, |bytes| output.write_all(bytes))
    }
}

impl fmt::Debug for GeoParquet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("GeoParquet").finish_non_exhaustive()
    }
}

fn push(column: &mut Buffer, word: Option<u64>) {
    match word {
        Some(word) => column.words.push(word),
        None => column.push_null(),
    }
}

/// What is not finite is left out, as in the other formats.
fn push_number(column: &mut Buffer, value: Option<f64>) {
    push(column, value.filter(|value| value.is_finite()).map(f64::to_bits));
}
