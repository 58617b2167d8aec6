//! A row for each fix.

use super::text::*;

pub(super) const COLUMNS: &str = "time,latitude,longitude,height,altitude,speed,course,satellites,fix,protocol";

pub(super) fn row(text: &mut Vec<u8>, fix: &Fix, with_sender: bool, name: Option<&str>) {
    between(text, "", TIME(fix), "");
    let columns = [LATITUDE, LONGITUDE, HEIGHT, ALTITUDE, SPEED, COURSE, SATELLITES, QUALITY, PROTOCOL];
    for column in columns.into_iter().chain(with_sender.then_some(SENDER)) {
        text.push(b',');
        between(text, "", column(fix), "");
    }
    if let Some(name) = name {
        // A spreadsheet would run it as a formula.
        let guard = if name.starts_with(['=', '+', '-', '@']) { "'" } else { "" };
        text.extend_from_slice(format!(",\"{guard}{}\"", name.replace('"', "\"\"")).as_bytes());
    }
    text.push(b'\n');
}
