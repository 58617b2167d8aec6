//! Agreement with gpsd, in both directions.

use std::io::Write;
use std::process::{Command, Stdio};

use gnss_zodiac::gnss_core::Event;
use gnss_zodiac::*;

use crate::{shared, shared_text};

fn recorded() -> Vec<Message> {
    let log = shared("captures/zodiac-jupiter.log");
    let mut messages = Vec::new();
    for frame in Packet::scan(&log).filter_map(Event::frame) {
        let message = frame.decode().unwrap().message;
        assert_eq!(Packet::new(message.clone()).encode_to_vec().unwrap(), frame.bytes());
        messages.push(message);
    }
    messages
}

#[test]
#[ignore = "needs ../shared"]
fn recorded_times_and_positions_equal_gpsds() {
    let messages = recorded();
    assert_eq!(messages.iter().map(Message::id).collect::<Vec<_>>(), [1108, 1000, 1002].repeat(21));
    let expected = shared_text("captures/zodiac-jupiter.gpsd.csv");
    assert_eq!(expected.lines().count(), 1 + 21);
    for (epoch, row) in messages.chunks(3).zip(expected.lines().skip(1)) {
        let Message::GeodeticPosition(fix) = &epoch[1] else { panic!() };
        let cells: Vec<_> = row.split(',').collect();
        let UtcTime { day, month, year, hour, minute, second } = fix.utc;
        // The receiver's second is a few nanoseconds either side of the whole one that gpsd prints.
        let second = f64::from(second) + f64::from(fix.utc_nanoseconds) * 1e-9;
        assert_eq!(format!("{year}-{month:02}-{day:02}T{hour:02}:{minute:02}:{second:06.3}Z"), cells[0]);
        assert!(fix.is_valid() && !fix.solution.altitude_used);
        assert_near(fix, [2, 3, 4, 5].map(|column| cells[column].parse().unwrap()), 1e-9);
    }
}

#[test]
#[ignore = "needs ../shared"]
fn recorded_messages_of_one_epoch_agree() {
    for epoch in recorded().chunks(3) {
        let [Message::TimeMark(mark), Message::GeodeticPosition(fix), Message::ChannelSummary(summary)] = epoch else {
            panic!()
        };
        // GPS time was 13 s ahead of UTC in 2005.
        assert_eq!((mark.utc_offset, mark.utc_seconds_of_week + 13), (13, fix.seconds_of_week + 1));
        assert_eq!((summary.week, summary.seconds_of_week), (fix.week, fix.seconds_of_week));
        assert_eq!(summary.channels.iter().filter(|channel| channel.status.used).count(), usize::from(fix.satellites));
    }
}

/// Compares latitude, longitude, height and altitude.
#[track_caller]
fn assert_near(fix: &GeodeticPosition, expected: [f64; 4], tolerance: f64) {
    let found = [fix.latitude.to_degrees(), fix.longitude.to_degrees(), fix.height, fix.altitude()];
    assert!(
        found.iter().zip(expected).all(|(found, expected)| (found - expected).abs() < tolerance),
        "{found:?}, not {expected:?}"
    );
}

#[test]
#[ignore = "needs gpsdecode"]
fn gpsdecode_reads_our_positions_in_every_quadrant_and_below_the_sea() {
    let places = [
        (52.062_626, 5.138_538, 55.35, 47.12),
        (-33.856_784, 151.215_297, 26.4, 22.1),
        (36.250_278, -116.825_833, -115.5, -29.5),
        (-49.587_5, -68.329_167, -93.25, 11.75),
    ];
    let fixes =
        places.into_iter().zip(0..).map(|((latitude, longitude, height, geoid_separation), index)| GeodeticPosition {
            satellites: 8,
            week: 1327,
            seconds_of_week: 160_953 + u32::from(index),
            utc: UtcTime { day: 13, month: 6, year: 2005, hour: 20, minute: 42, second: 20 + index },
            latitude: f64::to_radians(latitude),
            longitude: f64::to_radians(longitude),
            height,
            geoid_separation,
            ..Default::default()
        });
    let fixes: Vec<_> = fixes.collect();
    let stream: Vec<_> = fixes.iter().flat_map(|fix| Packet::new(*fix).encode_to_vec().unwrap()).collect();

    let mut gpsdecode = Command::new("gpsdecode").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    gpsdecode.stdin.take().unwrap().write_all(&stream).unwrap();
    let output = String::from_utf8(gpsdecode.wait_with_output().unwrap().stdout).unwrap();

    let reports: Vec<_> = output.lines().filter(|line| line.contains(r#""class":"TPV""#)).collect();
    assert_eq!(reports.len(), fixes.len(), "{output}");
    for (fix, report) in fixes.iter().zip(reports) {
        let number =
            |key| report.split([',', '}']).find_map(|pair| pair.strip_prefix(&format!("\"{key}\":"))?.parse().ok());
        // Half of 10⁻⁸ rad is just under 3 × 10⁻⁷ degrees.
        assert_near(fix, ["lat", "lon", "altHAE", "altMSL"].map(|key| number(key).expect(report)), 3e-7);
    }
}
