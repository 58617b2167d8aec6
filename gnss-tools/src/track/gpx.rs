//! GPX 1.1. It has no speed or course of its own, so those go in Garmin's widely read extension.

use std::io::{self, Write};

use super::spool::Spool;
use super::text::*;
use crate::report::Quality;

pub(super) const START: &str = r#"<?xml version="1.0" encoding="UTF-8"?>
<gpx version="1.1" creator="gnss" xmlns="http://www.topografix.com/GPX/1/1" xmlns:gpxtpx="http://www.garmin.com/xmlschemas/TrackPointExtension/v2">
"#;

/// Writes a point, with its elements in the schema's order, after the start of its track or segment if one is due.
pub(super) fn point(text: &mut Vec<u8>, fix: &Fix, new_track: Option<&str>) {
    if let Some(name) = new_track {
        let name = name.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
        text.extend_from_slice(format!("  <trk>\n    <name>{name}</name>\n    <trkseg>\n").as_bytes());
    } else if fix.regained {
        text.extend_from_slice(b"    </trkseg>\n    <trkseg>\n");
    }
    between(text, "      <trkpt lat=\"", LATITUDE(fix), "\"");
    between(text, " lon=\"", LONGITUDE(fix), "\">");
    between(text, "<ele>", ALTITUDE(fix).or(HEIGHT(fix)), "</ele>");
    between(text, "<time>", TIME(fix), "</time>");
    between(text, "<geoidheight>", GEOID(fix), "</geoidheight>");
    between(text, "<fix>", fix.quality.and_then(fix_type).map(Value::Word), "</fix>");
    between(text, "<sat>", SATELLITES(fix), "</sat>");
    between(text, "<hdop>", HDOP(fix), "</hdop>");
    let speed = SPEED(fix);
    let course = COURSE(fix);
    if speed.or(course).is_some() {
        text.extend_from_slice(b"<extensions><gpxtpx:TrackPointExtension>");
        between(text, "<gpxtpx:speed>", speed, "</gpxtpx:speed>");
        between(text, "<gpxtpx:course>", course, "</gpxtpx:course>");
        text.extend_from_slice(b"</gpxtpx:TrackPointExtension></extensions>");
    }
    text.extend_from_slice(b"</trkpt>\n");
}

/// The nearest of the few words that the schema allows.
fn fix_type(quality: Quality) -> Option<&'static str> {
    match quality {
        Quality::TwoD | Quality::ThreeD => Some(quality.name()),
        Quality::Differential | Quality::RtkFloat | Quality::RtkFixed => Some("dgps"),
        Quality::Manual | Quality::Cell | Quality::DeadReckoning | Quality::Autonomous => None,
    }
}

/// Ends the first track, which has gone out already, and writes the others from their lanes.
pub(super) fn finish(output: &mut impl Write, spool: &mut Spool, tracks: usize) -> io::Result<()> {
    for track in 0..tracks {
        spool.copy(track, output)?;
        output.write_all(b"    </trkseg>\n  </trk>\n")?;
    }
    output.write_all(b"</gpx>\n")
}
