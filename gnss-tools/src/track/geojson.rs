//! GeoJSON (RFC 7946): a line for each track, with the other columns as arrays beside its coordinates.

use std::io::{self, Write};

use super::Track;
use super::spool::Spool;
use super::text::*;

pub(super) const START: &str = r#"{"type":"FeatureCollection","features":["#;

const PROPERTIES: [(&str, Column); 6] = [
    ("times", TIME),
    ("altitudes", ALTITUDE),
    ("speeds", SPEED),
    ("courses", COURSE),
    ("satellites", SATELLITES),
    ("fixes", QUALITY),
];

/// Each track has a lane for each property, and a last one for its coordinates.
fn lane(track: usize, column: usize) -> usize {
    track * (PROPERTIES.len() + 1) + column
}

pub(super) fn point(spool: &mut Spool, text: &mut Vec<u8>, track: usize, fix: &Fix, is_first: bool) -> io::Result<()> {
    between(text, if is_first { "[" } else { ",\n[" }, LONGITUDE(fix), "");
    between(text, ",", LATITUDE(fix), "");
    between(text, ",", HEIGHT(fix), "");
    text.push(b']');
    spool.append(lane(track, PROPERTIES.len()), text)?;

    for (index, (_, column)) in PROPERTIES.iter().enumerate() {
        text.clear();
        text.extend((!is_first).then_some(b','));
        match column(fix) {
            None => text.extend_from_slice(b"null"),
            number @ Some(Value::Decimal(..)) => between(text, "", number, ""),
            string => between(text, "\"", string, "\""),
        }
        spool.append(lane(track, index), text)?;
    }
    Ok(())
}

pub(super) fn finish(output: &mut impl Write, spool: &mut Spool, tracks: &[Track]) -> io::Result<()> {
    for (track, Track { name, first, len }) in tracks.iter().enumerate() {
        // A line needs two positions.
        let (kind, open, close) = if *len == 1 { ("Point", "", "") } else { ("LineString", "[\n", "\n]") };
        output.write_all(if track == 0 { b"\n" } else { b",\n" })?;
        write!(output, r#"{{"type":"Feature","geometry":{{"type":"{kind}","coordinates":{open}"#)?;
        spool.copy(lane(track, PROPERTIES.len()), output)?;

        let name = name.replace('\\', r"\\").replace('"', r#"\""#);
        write!(output, r#"{close}}},"properties":{{"name":"{name}","protocol":"{}","#, first.protocol)?;
        if let Some(sender) = first.sender {
            write!(output, r#""sender":{sender},"#)?;
        }
        output.write_all(br#""coordinateProperties":{"#)?;
        for (index, (name, _)) in PROPERTIES.iter().enumerate() {
            write!(output, "{}\n\"{name}\":[", if index == 0 { "" } else { "," })?;
            spool.copy(lane(track, index), output)?;
            output.write_all(b"]")?;
        }
        output.write_all(b"}}}")?;
    }
    output.write_all(b"\n]}\n")
}
