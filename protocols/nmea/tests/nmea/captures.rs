use std::io::Write;
use std::process::{Command, Stdio};

use gnss_nmea::gnss_core::Event;
use gnss_nmea::*;

use crate::shared_text;

#[test]
#[ignore = "needs ../shared"]
fn the_captures_decode_restore_and_agree_with_gpsd() {
    for (name, count) in [("nmea-skytraq", 100), ("nmea-venus6", 48)] {
        let log = shared_text(&format!("captures/{name}.log"));
        let mut restored = Vec::new();
        let mut packets = Vec::new();
        for event in Packet::scan(log.as_bytes()) {
            match event {
                Event::Gap(gap) => restored.extend(gap.bytes()),
                Event::Frame(frame) => {
                    let packet = frame.decode().unwrap();
                    restored.extend(packet.encode_to_vec().unwrap());
                    packets.push(packet);
                }
            }
        }
        assert_eq!((packets.len(), &restored[..]), (count, log.as_bytes()));
        assert!(packets.iter().all(|packet| packet.extra.is_empty()));

        let fixes = shared_text(&format!("captures/{name}.gpsd.csv"));
        assert!(fixes.lines().count() > 5);
        fixes.lines().skip(1).for_each(|row| assert_has_fix(&packets, row));
    }
}

/// `row` is gpsd's time, mode, latitude, longitude, height and altitude.
fn assert_has_fix(packets: &[Packet], row: &str) {
    let columns: Vec<_> = row.split(',').collect();
    let at_that_time = |packet: &Packet| match packet.message {
        Message::Gga(fix) => fix.time.as_str().starts_with(&columns[0][11..19].replace(':', "")).then_some(fix),
        _ => None,
    };
    let fix = packets.iter().find_map(at_that_time).unwrap_or_else(|| panic!("no fix for {row}"));
    let altitude = fix.altitude.value().unwrap();
    let separation = fix.geoid_separation.value().unwrap();
    let ours = [fix.latitude.degrees().unwrap(), fix.longitude.degrees().unwrap(), altitude + separation, altitude];
    for (ours, theirs) in ours.iter().zip(&columns[2..]) {
        assert!((ours - theirs.parse::<f64>().unwrap()).abs() < 1e-9, "{ours} in {row}");
    }
}

fn epoch(second: u8, [latitude, longitude, altitude]: [f64; 3]) -> Result<Vec<u8>, gnss_core::Error> {
    let time = Time::new(TimeOfDay { hour: 12, minute: 0, second, nanosecond: 0 })?;
    let (latitude, longitude) = (Latitude::new(latitude)?, Longitude::new(longitude)?);
    let gga = Gga {
        time,
        latitude,
        longitude,
        quality: Integer::new(FixQuality::Autonomous),
        satellite_count: Integer::new(8),
        altitude: Measure::new(altitude)?,
        geoid_separation: Measure::new(-20.5)?,
        ..Default::default()
    };
    let date = Date::new(CalendarDate { year: 2024, month: 2, day: 29 })?;
    let rmc = Rmc { time, status: Letter::new(Status::Valid), latitude, longitude, date, ..Default::default() };
    Ok([Packet::new(gga).encode_to_vec()?, Packet::new(rmc).encode_to_vec()?].concat())
}

#[test]
#[ignore = "needs gpsdecode"]
fn gpsdecode_reads_the_positions_that_we_encode() {
    let places =
        [[-40.123_456_78, -68.987_654_32, -105.25], [-0.25, -0.5, -0.5], [31.5, 35.5, -430.5], [78.2, 179.9, 8.0]];
    for place in places {
        let mut child = Command::new("gpsdecode").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let log: Vec<u8> = (0..4).flat_map(|second| epoch(second, place).unwrap()).collect();
        child.stdin.take().unwrap().write_all(&log).unwrap();
        let output = String::from_utf8(child.wait_with_output().unwrap().stdout).unwrap();
        let report = output.lines().rfind(|line| line.contains("\"TPV\"")).unwrap_or_else(|| panic!("{output}"));
        let report: serde_json::Value = serde_json::from_str(report).unwrap();
        assert!(report["time"].as_str().unwrap().starts_with("2024-02-29T12:00:0"), "{report}");
        for (key, ours) in ["lat", "lon", "altMSL"].into_iter().zip(place) {
            assert!((report[key].as_f64().unwrap() - ours).abs() < 2e-9, "{key} in {report}");
        }
    }
}
