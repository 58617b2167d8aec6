//! The pace of a recording.

use gnss::Packet;
use gnss::fix::Stopwatch;

use crate::sbp::{no_fix, position, week};
use crate::support::*;

fn milliseconds(packets: &[Packet]) -> Vec<u128> {
    let mut stopwatch = Stopwatch::new();
    packets.iter().filter_map(|packet| stopwatch.advance(packet)).map(|time| time.as_millis()).collect()
}

#[test]
fn it_runs_on_over_midnight_and_the_end_of_a_week() {
    assert_eq!(milliseconds(&sentences([gga("235959.5"), gga("000001")])), [0, 1500]);
    assert_eq!(milliseconds(&[week(2047, 604_799_900), position(100)]), [0, 200]);
}

#[test]
fn a_packet_without_a_time_has_none() {
    assert_eq!(Stopwatch::new().advance(&sentences(["GPVTG,054.7,T,,M,1.0,N,,K"])[0]), None);
}

#[test]
fn a_late_message_neither_turns_it_back_nor_adds_time() {
    assert_eq!(milliseconds(&[1000, 2000, 1000, 3000].map(position)), [0, 1000, 1000, 2000]);
}

#[test]
fn a_clock_that_is_set_adds_no_time_but_a_real_pause_does() {
    let packets = [no_fix(7000), no_fix(8000), position(200_000_000), position(200_600_000), position(5000)];
    assert_eq!(milliseconds(&packets), [0, 1000, 1000, 601_000, 601_000]);
}

#[test]
fn receivers_in_one_stream_run_side_by_side() {
    let nmea = sentences([gga("120000"), gga("120001")]);
    assert_eq!(milliseconds(&[position(0), nmea[0].clone(), position(1000), nmea[1].clone()]), [0, 0, 1000, 1000]);
}

#[test]
fn a_receiver_that_takes_over_keeps_the_pace_of_utc() {
    let mut seconds = milliseconds(&decode(&crate::receivers::record().unwrap()));
    seconds.dedup();
    assert!(seconds.into_iter().eq((0..180).map(|second| second * 1000)));
}
