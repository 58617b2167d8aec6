//! Joining and dating epochs, with a receiver that can say anything.

use gnss_core::Frame;
use gnss_tools::fix::time::{DAY, MINUTE, SECOND};
use gnss_tools::fix::{Fix, Joiner, Report, Solution, Source, Timing, Velocity};
use gnss_tools::{Description, Protocols};

/// 2024-06-15 at 00:00 UTC.
const MIDNIGHT: i64 = 1_718_409_600 * SECOND;
const NOON: i64 = DAY / 2;

#[derive(Clone, Copy, Default, Frame)]
#[frame(endian = big, sync = [0xaa])]
struct Packet {
    clock: i64,
    #[frame(none = -1)]
    date: Option<i64>,
    is_lost: bool,
    height: f64,
    speed: f64,
    course: f64,
    hdop: f64,
}

#[derive(Clone, Debug, Default, PartialEq)]
struct Receiver<const IS_GPS: bool>;

impl<const IS_GPS: bool> Source for Receiver<IS_GPS> {
    type Packet = Packet;
    const TIMING: Timing = if IS_GPS { Timing::GPS } else { Timing::UTC };

    fn read(&mut self, packet: &Packet) -> Option<Report> {
        let solution = Solution { height: Some(packet.height), ..Solution::at(52.0, 5.0)? };
        let report = Report {
            date: packet.date,
            velocity: Velocity::ground(Some(packet.speed), Some(packet.course)),
            hdop: Some(packet.hdop),
            ..Report::at(Some(packet.clock))
        };
        Some(report.with((!packet.is_lost).then_some(solution)))
    }
}

fn undated(clock: i64) -> Packet {
    Packet { clock, ..Packet::default() }
}

/// So long after `MIDNIGHT`.
fn dated(time: i64) -> Packet {
    Packet { date: Some(MIDNIGHT + time), ..undated(time.rem_euclid(DAY)) }
}

fn lost(time: i64) -> Packet {
    Packet { is_lost: true, ..dated(time) }
}

/// The fixes, and how many of them were ready before the end of the stream.
fn join(packets: &[Packet]) -> (Vec<Fix>, usize) {
    let protocols = Protocols::new().with(Description::of::<Packet>("own").fix_source::<Receiver<false>>());
    let mut joiner = Joiner::new();
    for packet in packets {
        joiner.push_packet(protocols.named("own").unwrap(), packet, 0);
    }
    let mut fixes: Vec<_> = std::iter::from_fn(|| joiner.pop()).collect();
    let ready = fixes.len();
    joiner.finish();
    fixes.extend(std::iter::from_fn(|| joiner.pop()));
    (fixes, ready)
}

fn ready(packets: &[Packet]) -> usize {
    join(packets).1
}

/// Of each fix, from `MIDNIGHT`.
fn times(packets: &[Packet]) -> Vec<Option<i64>> {
    join(packets).0.iter().map(|fix| Some(fix.time?.as_millisecond() - MIDNIGHT)).collect()
}

/// Jumps of the clock, and whether the date still holds after them.
const JUMPS: [(i64, bool); 4] =
    [(10 * MINUTE, true), (10 * MINUTE + 1, false), (-10 * MINUTE, true), (-10 * MINUTE - 1, false)];

#[test]
fn after_a_jump_of_over_ten_minutes_a_fix_waits_for_its_date() {
    for (jump, holds) in JUMPS {
        let packets = [dated(NOON), undated(NOON + jump), undated(NOON + jump + SECOND)];
        assert_eq!(ready(&packets), if holds { 2 } else { 1 }, "{jump}");
        assert_eq!(times(&packets)[1], Some(NOON + jump));
    }
}

#[test]
fn the_same_goes_for_a_jump_while_the_fix_is_lost() {
    for (jump, holds) in JUMPS {
        let then = NOON + jump;
        let packets = [dated(NOON), lost(then), undated(then + SECOND), undated(then + 2 * SECOND)];
        assert_eq!(ready(&packets), if holds { 2 } else { 1 }, "{jump}");
    }
}

#[test]
fn a_new_date_reaches_back_over_ten_minutes_and_no_more() {
    for (jump, holds) in JUMPS {
        let packets = [dated(0), undated(4 * 60 * MINUTE), dated(5 * DAY + 4 * 60 * MINUTE + jump)];
        assert_eq!(times(&packets)[1], Some(4 * 60 * MINUTE + if holds { 5 * DAY } else { 0 }), "{jump}");
    }
}

#[test]
fn a_fix_with_no_date_to_go_by_takes_the_next_however_late() {
    assert_eq!(times(&[undated(NOON), dated(NOON + 60 * MINUTE)])[0], Some(NOON));
    assert_eq!(times(&[undated(NOON)]), [None]);
}

#[test]
fn a_reading_that_the_clock_cannot_show_has_no_time() {
    for clock in [-1, DAY + SECOND + 1] {
        assert_eq!(times(&[dated(DAY - MINUTE), undated(clock)])[1], None, "{clock}");
    }
}

#[test]
fn a_fix_is_ready_once_the_clock_has_moved_a_second() {
    assert_eq!(ready(&[dated(NOON), dated(NOON + SECOND - 1)]), 0);
    assert_eq!(ready(&[dated(NOON), dated(NOON + SECOND)]), 1);
    assert_eq!(ready(&[dated(DAY - 500), dated(DAY + 499)]), 0);
    assert_eq!(ready(&[dated(DAY - 500), dated(DAY + 500)]), 1);
}

#[test]
fn a_leap_second_makes_its_day_a_second_longer() {
    // 23:59:60.5, which is half a second before midnight.
    let leap = Packet { clock: DAY + 500, ..dated(DAY - 500) };
    assert_eq!(ready(&[leap, dated(DAY + 499)]), 0);
    assert_eq!(ready(&[leap, dated(DAY + 500)]), 1);
    assert_eq!(
        times(&[dated(DAY - SECOND), undated(DAY), undated(SECOND)]),
        [-1, -1, 1].map(|s| Some(DAY + s * SECOND))
    );
}

#[test]
fn the_same_time_on_another_day_is_another_fix() {
    assert_eq!(times(&[dated(NOON), dated(NOON)]), [Some(NOON)]);
    assert_eq!(times(&[dated(NOON), dated(DAY + NOON)]), [Some(NOON), Some(DAY + NOON)]);
}

#[test]
fn a_value_that_cannot_be_is_left_out_of_the_fix() {
    // The height, speed, course and dilution of a receiver that gives one number for all four.
    let values = |value| {
        let fix = join(&[Packet { height: value, speed: value, course: value, hdop: value, ..dated(0) }]).0[0];
        [fix.height, fix.speed, fix.course, fix.hdop]
    };
    assert_eq!(values(0.5), [Some(0.5); 4]);
    assert_eq!(values(0.0), [Some(0.0), Some(0.0), Some(0.0), None]);
    assert_eq!(values(-90.0), [Some(-90.0), None, Some(270.0), None]);
    assert_eq!(values(-1e-20)[2], Some(0.0));
    assert_eq!(values(999_999_999.0)[0], Some(999_999_999.0));
    for value in [1e9, -1e9, f64::INFINITY, f64::NAN] {
        assert_eq!(values(value), [None; 4], "{value}");
    }
}

#[test]
fn a_reading_has_the_time_of_day_in_utc_and_is_set_only_with_a_fix() {
    let reading = Receiver::<false>::reading(&dated(NOON)).unwrap();
    assert_eq!((reading.clock, reading.utc, reading.is_set), (NOON, Some(NOON), true));
    assert!(!Receiver::<false>::reading(&lost(NOON)).unwrap().is_set);

    // Noon on the Tuesday of week 2,300, in 2024, when GPS time was 18 s ahead.
    let clock = 2 * DAY + NOON;
    let utc = |date| Receiver::<true>::reading(&Packet { date, ..undated(clock) }).unwrap().utc;
    assert_eq!(utc(Some(2300 * 7 * DAY + clock)), Some(NOON - 18 * SECOND));
    assert_eq!(utc(None), None);
}
