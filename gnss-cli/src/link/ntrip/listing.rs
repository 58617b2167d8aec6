//! A caster's streams, as a table for people.

use console::{Alignment, measure_text_width, pad_str};
use gnss_ntrip::Mountpoint;

use super::Caster;

const HEADING: [&str; 8] = ["mountpoint", "format", "systems", "country", "position", "distance", "needs", "place"];
/// One long cell does not push every row apart.
const MAX_COLUMN_WIDTH: usize = 32;

type Row = [String; HEADING.len()];

/// The lines, with no line end after the last.
pub fn text(caster: &Caster, mut streams: Vec<Mountpoint>) -> String {
    if streams.is_empty() {
        return "the caster lists no mountpoints".into();
    }
    let distance = |stream: &Mountpoint| Some(caster.options.position?.distance_to(&stream.position?));
    streams.sort_by(|a, b| distance(a).unwrap_or(f64::MAX).total_cmp(&distance(b).unwrap_or(f64::MAX)));
    let rows: Vec<Row> = streams.iter().map(|stream| row(stream, distance(stream))).collect();

    let heading = HEADING.map(str::to_owned);
    let all = || std::iter::once(&heading).chain(&rows);
    let columns: Vec<(usize, usize)> = (0..HEADING.len())
        .filter(|&column| rows.iter().any(|row| !row[column].is_empty()))
        .map(|column| (column, all().map(|row| measure_text_width(&row[column])).max().unwrap_or(0)))
        .collect();
    let line = |row: &Row| {
        let cells = columns
            .iter()
            .map(|&(column, width)| pad_str(&row[column], width.min(MAX_COLUMN_WIDTH), Alignment::Left, None));
        cells.collect::<Vec<_>>().join("  ").trim_end().to_owned()
    };
    all().map(line).collect::<Vec<_>>().join("\n")
}

fn row(stream: &Mountpoint, distance: Option<f64>) -> Row {
    let needs = [stream.needs_password.then_some("password"), stream.needs_position.then_some("position")];
    [
        stream.name.clone(),
        stream.format.clone(),
        stream.systems.clone(),
        stream.country.clone(),
        stream.position.map(|at| format!("{:.2},{:.2}", at.latitude, at.longitude)).unwrap_or_default(),
        distance.map(|metres| format!("{:.0} km", metres / 1000.0)).unwrap_or_default(),
        needs.into_iter().flatten().collect::<Vec<_>>().join(","),
        stream.place.clone(),
    ]
}
