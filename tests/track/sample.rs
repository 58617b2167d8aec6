//! The drive that ships with the project.

use gnss::{Envelope, Packet, Protocol};

use crate::route::{DURATION, State};
use crate::support::*;

const SAMPLE: &[u8] = include_bytes!("../../samples/drive.bin");

#[test]
fn the_file_is_what_the_example_writes() {
    assert!(SAMPLE == crate::receivers::record().unwrap(), "run `cargo run --example drive`");
}

#[test]
fn it_is_all_frames_and_the_first_says_that_it_is_synthetic() {
    assert!(Packet::scan(SAMPLE).all(|event| event.frame().is_some_and(|frame| frame.decode().is_ok())));
    let first = Packet::scan(SAMPLE).next().unwrap();
    assert!(String::from_utf8_lossy(first.bytes()).contains("Synthetic"));
}

#[test]
fn its_track_is_the_planned_route_in_each_protocol_in_turn() {
    let fixes = join(&decode(SAMPLE));
    assert_eq!(fixes.len(), DURATION as usize);
    for (fix, state) in fixes.iter().zip((0..).map(State::at)) {
        assert_eq!(fix.protocol, Protocol::ALL[state.second as usize / 30]);
        assert_eq!(fix.time.unwrap().as_millisecond(), state.unix_time() * 1000);
        assert_eq!(fix.satellites, Some(state.satellites.into()));
        // NMEA is coarsest in position, and Navigil in all else.
        assert_near(fix.latitude, state.latitude, 1e-6);
        assert_near(fix.longitude, state.longitude, 1e-6);
        assert_near(fix.speed, state.speed(), 0.06);
        if fix.protocol != Protocol::Sbp {
            assert_near(fix.altitude, state.altitude, 0.5);
        }
        if fix.protocol != Protocol::Navigil {
            assert_near(fix.height, state.height(), 0.06);
        }
        if state.speed() > 1.0 {
            assert_near((fix.course.unwrap() - state.course() + 180.0).rem_euclid(360.0), 180.0, 0.6);
        }
    }
}
