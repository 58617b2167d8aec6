//! What a protocol makes its reports with: times, leap seconds and coordinates.

use gnss_core::Frame;
use gnss_tools::fix::time::{self, DAY, GPS_START, SECOND, WEEK};
use gnss_tools::fix::{
    Fix, Joiner, Quality, Report, Solution, Source, Stopwatch, Timing, at_gps, at_utc, geodesy, leap_schedule,
};
use gnss_tools::{Description, Protocols};

#[derive(Clone, Copy, Default, Frame)]
#[frame(endian = big, sync = [0xaa])]
struct Packet {
    /// If it is valid, the packet has no position.
    schedule: [i64; 4],
    week: i64,
    time_of_week: i64,
    is_stored: bool,
}

fn position(packet: &Packet) -> Option<Report> {
    Some(at_gps(packet.week, packet.time_of_week).with(Solution::at(52.0, 5.0)))
}

#[derive(Clone, Debug, Default, PartialEq)]
struct Logger;

impl Source for Logger {
    type Packet = Packet;
    const TIMING: Timing = Timing::GPS;

    fn read(&mut self, packet: &Packet) -> Option<Report> {
        leap_schedule(packet.schedule).or(position(packet)).filter(|_| !packet.is_stored)
    }

    fn stored(packet: &Packet) -> Vec<Report> {
        position(packet).filter(|_| packet.is_stored).into_iter().collect()
    }
}

fn by_source() -> Protocols {
    Protocols::new().with(Description::of::<Packet>("own").fix_source::<Logger>())
}

fn by_function() -> Protocols {
    Protocols::new().with(Description::of::<Packet>("own").fixes(Timing::GPS, position))
}

fn at(week: i64, time_of_week: i64) -> Packet {
    Packet { week, time_of_week, ..Packet::default() }
}

fn first_fix(protocols: Protocols, packets: &[Packet]) -> Fix {
    let mut joiner = Joiner::new();
    for packet in packets {
        joiner.push_packet(protocols.named("own").unwrap(), packet, 0);
    }
    joiner.finish();
    joiner.pop().unwrap()
}

/// The leap seconds that are taken off a position which follows a schedule.
fn leap_seconds(schedule: [i64; 4], packet: Packet) -> i64 {
    let fix = first_fix(by_source(), &[Packet { schedule, ..Packet::default() }, packet]);
    (GPS_START + packet.week * WEEK + packet.time_of_week - fix.time.unwrap().as_millisecond()) / SECOND
}

#[test]
fn a_new_leap_second_comes_at_midnight_in_utc_however_many_bits_its_week_has() {
    for week in [2600, 2600 % 1024, 2600 % 256] {
        let figure = |time_of_week| leap_seconds([18, 19, week, 7], at(2601, time_of_week));
        assert_eq!([18 * SECOND - 1, 18 * SECOND].map(figure), [18, 19], "{week}");
    }
}

#[test]
fn a_streams_leap_seconds_hold_for_a_year_either_side() {
    // The change is at the start of week 2001. The table has 18 from week 1930.
    let figure = |week| leap_seconds([16, 17, 2000, 7], at(week, DAY));
    assert_eq!([1948, 1949, 2052, 2053].map(figure), [18, 16, 17, 18]);
}

#[test]
fn a_stored_fix_goes_by_the_table_unless_the_stream_has_a_newer_leap_second() {
    let stored = |week| Packet { is_stored: true, ..at(week, DAY) };
    assert_eq!(leap_seconds([18, 19, 2600, 7], stored(2601)), 19);
    // Week 1600 is in 2010.
    assert_eq!(leap_seconds([18, 18, 0, 0], stored(1600)), 15);
}

#[test]
fn a_schedule_has_some_leap_seconds_and_changes_them_by_one_at_most() {
    let is_valid = |[before, after]: [i64; 2]| leap_schedule([before, after, 2600, 7]).is_some();
    assert_eq!([[18, 17], [18, 18], [18, 19]].map(is_valid), [true; 3]);
    assert_eq!([[0, 0], [18, 16], [18, 20]].map(is_valid), [false; 3]);
}

#[test]
fn utc_beside_gps_time_gives_the_nearest_number_of_leap_seconds_unless_that_is_zero() {
    let figure = |ahead| at_utc(GPS_START + 2300 * WEEK, ahead).unwrap().leap_seconds;
    assert_eq!([17_500, 18_499, 0].map(figure), [Some(18), Some(18), None]);
}

#[test]
fn a_fix_has_no_sender_unless_its_protocol_gives_one() {
    assert_eq!([by_source(), by_function()].map(|protocols| first_fix(protocols, &[at(2300, 0)]).sender), [None; 2]);
}

#[test]
fn one_function_gives_the_stopwatch_its_clock() {
    let protocols = by_function();
    let mut stopwatch = Stopwatch::new();
    let advance = |time| stopwatch.advance_packet(protocols.named("own").unwrap(), &at(2300, time));
    assert_eq!([1000, 3500].map(advance).map(|elapsed| elapsed.unwrap().as_millis()), [0, 2500]);
}

#[test]
fn the_fixes_of_one_function_wait_for_a_date_up_to_the_limit() {
    let protocols = by_function();
    let mut joiner = Joiner::new().holding(3);
    let is_ready_after = |second| {
        joiner.push_packet(protocols.named("own").unwrap(), &at(-1, second * SECOND), 0);
        joiner.pop().is_some()
    };
    assert_eq!([0, 1, 2, 3].map(is_ready_after), [false, false, false, true]);
}

#[test]
fn a_step_is_the_shortest_way_round_a_clock() {
    assert_eq!([0, 1, 2, 3, 4].map(|to| time::step(0, to, 5)), [0, 1, 2, -2, -1]);
}

#[test]
fn each_part_of_a_time_of_day_has_to_be_in_range() {
    assert_eq!(time::time_of_day(23, 59, 60.5), Some(DAY + 500));
    for (hour, minute, seconds) in [(24, 0, 0.0), (0, 60, 0.0), (0, 0, 61.0)] {
        assert_eq!(time::time_of_day(hour, minute, seconds), None, "{hour}:{minute}:{seconds}");
    }
}

#[test]
fn a_leap_second_repeats_the_last_second_of_its_day() {
    const NEW_YEAR_2017: i64 = 1_483_228_800 * SECOND;
    assert_eq!(time::unix([2016, 12, 31, 23, 59], 60.25), Some(NEW_YEAR_2017 - 750));
}

#[test]
fn a_kind_of_fix_prints_as_its_word_and_can_be_padded() {
    assert_eq!(format!("{:>4}", Quality::ThreeD), "  3d");
}

#[test]
fn a_place_on_wgs_84_stays_where_it_is_on_the_ground_and_in_orbit() {
    for place in [[52.0, 5.0, 40.0], [-33.5, 120.0, -400.0], [45.0, -60.0, 20_200e3], [89.0, -170.0, 400e3]] {
        let moved = geodesy::to_wgs84(place, 6_378_137.0, 298.257_223_563, [0.0; 3]).unwrap();
        for ((found, expected), tolerance) in moved.into_iter().zip(place).zip([1e-11, 1e-11, 1e-6]) {
            assert!((found - expected).abs() < tolerance, "{moved:?} is not {place:?}");
        }
    }
}
