//! Making streams and reading the results.

use gnss::fix::{Fix, Joiner};
use gnss::track::{Format, Writer};
use gnss::{Envelope, Packet};

pub fn decode(bytes: &[u8]) -> Vec<Packet> {
    Packet::scan(bytes).frames().filter_map(|frame| frame.decode().or_else(|_| frame.decode_opaque()).ok()).collect()
}

pub fn join(packets: &[Packet]) -> Vec<Fix> {
    Joiner::new().join(packets).collect()
}

/// Packets from NMEA sentences without their `$` and checksum.
pub fn sentences(bodies: impl IntoIterator<Item: AsRef<str>>) -> Vec<Packet> {
    let packet = |body: &str| {
        let line = format!("${body}*{:02X}\r\n", body.bytes().fold(0, |sum, byte| sum ^ byte));
        decode(line.as_bytes()).pop().unwrap_or_else(|| panic!("{line} does not decode"))
    };
    bodies.into_iter().map(|body| packet(body.as_ref())).collect()
}

pub fn gga(time: &str) -> String {
    format!("GPGGA,{time},4830.000,N,01115.000,W,1,08,0.9,545.4,M,46.9,M,,")
}

pub fn rmc(time: &str, date: &str) -> String {
    format!("GPRMC,{time},A,4830.000,N,01115.000,W,036.0,084.4,{date},,")
}

/// Each fix's time in RFC 3339, or an empty string.
pub fn times(fixes: &[Fix]) -> Vec<String> {
    fixes.iter().map(|fix| fix.time.map(|time| time.to_string()).unwrap_or_default()).collect()
}

pub fn write(fixes: &[Fix], format: Format) -> String {
    let mut writer = Writer::new(Vec::new(), format);
    fixes.iter().try_for_each(|fix| writer.write(fix)).unwrap();
    String::from_utf8(writer.finish().unwrap()).unwrap()
}

/// The CSV rows of a stream's fixes.
pub fn rows(packets: &[Packet]) -> Vec<String> {
    write(&join(packets), Format::Csv).lines().skip(1).map(String::from).collect()
}

#[track_caller]
pub fn assert_near(found: impl Into<Option<f64>>, expected: f64, tolerance: f64) {
    let found = found.into();
    assert!(found.is_some_and(|found| (found - expected).abs() <= tolerance), "{found:?} is not near {expected}");
}
