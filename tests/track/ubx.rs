//! What makes a UBX fix, and real recordings against gpsd.

use std::collections::BTreeMap;

use gnss::fix::{Fix, Quality, Stopwatch, Timestamp};
use gnss::ubx::hnr::{HighRateFlags, HnrPvt};
use gnss::ubx::nav::*;
use gnss::ubx::rxm::{RxmRaw, RxmRawx};
use gnss::ubx::{self, CarrierSolution, FixType, Message, PvtFlags, TimeValidity};
use gnss::{Packet, Protocol};

use crate::recordings::capture;
use crate::support::*;

/// 2021-01-03 00:00:00 UTC, which is 18 s into a GPS week.
const MIDNIGHT: u32 = 18_000;

fn fixes(messages: impl IntoIterator<Item = Message>) -> Vec<Fix> {
    join(&messages.into_iter().map(|message| ubx::Packet::new(message).into()).collect::<Vec<Packet>>())
}

fn pvt() -> NavPvt {
    NavPvt {
        time_of_week: MIDNIGHT,
        year: 2021,
        month: 1,
        day: 3,
        valid: TimeValidity { date: true, time: true, fully_resolved: true, ..Default::default() },
        fix_type: FixType::Fix3d,
        flags: PvtFlags { fix_ok: true, ..Default::default() },
        satellites_used: 9,
        latitude: 48.5,
        longitude: -11.25,
        height: 590.0,
        height_above_sea_level: 545.0,
        ground_speed: 2.5,
        course: 84.4,
        ..Default::default()
    }
}

fn status(time_of_week: u32, fix_ok: bool) -> Message {
    let flags = SolutionFlags { fix_ok, ..Default::default() };
    NavStatus { time_of_week, fix_type: FixType::Fix3d, flags, ..Default::default() }.into()
}

fn position(time_of_week: u32) -> Message {
    NavPosLlh { time_of_week, latitude: 48.5, longitude: -11.25, height: 590.0, ..Default::default() }.into()
}

#[test]
fn a_whole_solution_is_joined_with_its_dop() {
    let dop = NavDop { time_of_week: MIDNIGHT, horizontal: Some(0.9), ..Default::default() };
    let fixes = fixes([pvt().into(), dop.into()]);
    let [fix] = &fixes[..] else { panic!("{fixes:?}") };
    assert_eq!(times(&fixes), ["2021-01-03T00:00:00Z"]);
    assert_eq!((fix.latitude, fix.longitude, fix.height, fix.altitude), (48.5, -11.25, Some(590.0), Some(545.0)));
    assert_eq!((fix.speed, fix.course, fix.satellites, fix.hdop), (Some(2.5), Some(84.4), Some(9), Some(0.9)));
}

#[test]
fn a_position_without_the_fix_ok_flag_is_no_fix() {
    let precise = NavHpPosLlh { time_of_week: MIDNIGHT, latitude: 48.5, ..Default::default() };
    let masked = NavPvt { flags: PvtFlags::default(), ..pvt() };
    assert_eq!(fixes([masked.into(), position(MIDNIGHT), precise.into()]), []);
    assert_eq!(fixes([position(1000), status(1000, false)]), []);
    assert_eq!(fixes([NavSol { fix_type: FixType::Fix3d, x: 6_378_137.0, ..Default::default() }.into()]), []);
    assert_eq!(fixes([HnrPvt { fix_type: FixType::Combined, latitude: 48.5, ..Default::default() }.into()]), []);
}

#[test]
fn a_bare_position_needs_the_status_of_its_own_epoch_before_or_after_it() {
    assert_eq!(fixes([status(1000, true), position(1000), position(2000), status(2000, true)]).len(), 2);
    assert_eq!(fixes([status(1000, true), position(2000), status(3000, true)]), []);
}

#[test]
fn an_earth_centred_position_is_joined_with_its_velocity_and_time() {
    let time_of_week = MIDNIGHT;
    let valid = WeekTimeValidity { time_of_week: true, week: true, leap_seconds: true, reserved: 0 };
    let fixes = fixes([
        NavPosEcef { time_of_week, y: 6_378_237.0, ..Default::default() }.into(),
        status(time_of_week, true),
        NavVelEcef { time_of_week, velocity_x: -3.0, ..Default::default() }.into(),
        NavTimeGps { time_of_week, week: 2139, leap_seconds: 18, valid, ..Default::default() }.into(),
    ]);
    assert_eq!(times(&fixes), ["2021-01-03T00:00:00Z"]);
    assert_near(fixes[0].longitude, 90.0, 1e-12);
    assert_near(fixes[0].height, 100.0, 1e-6);
    assert_near(fixes[0].course, 90.0, 1e-9);
}

#[test]
fn the_high_precision_position_wins_and_keeps_the_state_of_rtk_in_any_order() {
    let flags = PvtFlags { fix_ok: true, differential: true, carrier_solution: CarrierSolution::Fixed, ..pvt().flags };
    let sol_flags = SolutionFlags { fix_ok: true, differential: true, ..Default::default() };
    let time_of_week = MIDNIGHT;
    let messages: [Message; 3] = [
        NavPvt { flags, ..pvt() }.into(),
        NavSol { time_of_week, fix_type: FixType::Fix3d, flags: sol_flags, x: 6e6, ..Default::default() }.into(),
        NavHpPosLlh { time_of_week, latitude: 48.5, latitude_fine: -25e-9, ..Default::default() }.into(),
    ];
    for order in [[0, 1, 2], [0, 2, 1], [1, 0, 2], [1, 2, 0], [2, 0, 1], [2, 1, 0]] {
        let fixes = fixes(order.map(|index| messages[index].clone()));
        assert_eq!((fixes.len(), fixes[0].quality), (1, Some(Quality::RtkFixed)), "{order:?}");
        assert_near(fixes[0].latitude, 48.499_999_975, 1e-12);
    }
}

#[test]
fn each_type_of_fix_has_its_word_and_time_only_mode_is_manual() {
    let quality = |fix_type| fixes([NavPvt { fix_type, ..pvt() }.into()]).pop().map(|fix| fix.quality.unwrap().name());
    let types = [FixType::NoFix, FixType::DeadReckoning, FixType::Fix2d, FixType::Combined, FixType::TimeOnly];
    assert_eq!(types.map(quality), [None, Some("dead_reckoning"), Some("2d"), Some("3d"), Some("manual")]);
    assert_eq!(quality(FixType::Unknown(6)), None);
}

#[test]
fn a_valid_time_with_a_date_that_is_not_valid_gives_no_date() {
    let valid = TimeValidity { time: true, ..Default::default() };
    let undated = NavPvt { valid, year: 2015, month: 10, day: 18, ..pvt() };
    assert_eq!(times(&fixes([undated.into()])), [""]);

    let next = NavPvt { time_of_week: MIDNIGHT + 1000, second: 1, ..pvt() };
    assert_eq!(times(&fixes([undated.into(), next.into()])), ["2021-01-03T00:00:00Z", "2021-01-03T00:00:01Z"]);
}

#[test]
fn negative_nanoseconds_reach_back_into_the_day_before() {
    let early = NavPvt { time_of_week: MIDNIGHT - 4, nanosecond: -4_000_123, ..pvt() };
    assert_eq!(times(&fixes([early.into()])), ["2021-01-02T23:59:59.996Z"]);
}

#[test]
fn high_rate_solutions_are_fixes_between_the_others() {
    let high_rate = |milliseconds: u32| {
        let NavPvt { year, month, day, valid, latitude, .. } = pvt();
        let flags = HighRateFlags { fix_ok: true, ..Default::default() };
        let solution =
            HnrPvt { year, month, day, valid, latitude, flags, fix_type: FixType::Combined, ..Default::default() };
        HnrPvt { time_of_week: MIDNIGHT + milliseconds, nanosecond: milliseconds as i32 * 1_000_000, ..solution }.into()
    };
    let fixes = fixes([high_rate(0), high_rate(100), pvt().into(), high_rate(200)]);
    assert_eq!(times(&fixes), ["2021-01-03T00:00:00Z", "2021-01-03T00:00:00.1Z", "2021-01-03T00:00:00.2Z"]);
    assert_eq!(fixes[0].satellites, Some(9));
}

#[test]
fn a_solution_with_attitude_is_a_fix() {
    let flags = PvatFlags { fix_ok: true, ..Default::default() };
    let solution = NavPvat { fix_type: FixType::Fix3d, flags, latitude: 48.5, ..Default::default() };
    assert_eq!(fixes([solution.into()])[0].latitude, 48.5);
}

#[test]
fn a_precise_position_wins_unless_it_is_invalid_and_keeps_the_height_above_sea_level() {
    for (invalid, expected) in [(false, 90.0), (true, -11.25)] {
        let flags = PositionFlags { invalid, reserved: 0 };
        let plain = NavPosLlh { longitude: -11.25, height_above_sea_level: 545.0, ..Default::default() };
        let geodetic = NavHpPosLlh { longitude: 90.0, height_above_sea_level: 545.0, flags, ..Default::default() };
        let ecef = NavHpPosEcef { y: 6_378_237.0, flags, ..Default::default() };
        for precise in [Message::from(geodetic), ecef.into()] {
            let status_first = [status(0, true), plain.into(), precise.clone()];
            let status_last = [plain.into(), precise, status(0, true)];
            for messages in [status_first, status_last] {
                let fix = fixes(messages.clone())[0];
                assert_eq!((fix.longitude, fix.altitude), (expected, Some(545.0)), "{messages:?}");
            }
        }
    }
}

#[test]
fn each_message_with_a_velocity_gives_speed_and_course() {
    let fix_type = FixType::Fix3d;
    let flags = SolutionFlags { fix_ok: true, ..Default::default() };
    let ecef = NavSol { fix_type, flags, x: 6_378_137.0, velocity_y: 2.5, ..Default::default() };
    let flags = HighRateFlags { fix_ok: true, ..Default::default() };
    let high_rate = HnrPvt { fix_type, flags, ground_speed: 2.5, course: 90.0, ..Default::default() };
    let local = NavVelNed { ground_speed: 2.5, course: 90.0, ..Default::default() };
    for messages in [vec![ecef.into()], vec![high_rate.into()], vec![status(0, true), position(0), local.into()]] {
        let fix = fixes(messages)[0];
        assert_near(fix.speed, 2.5, 1e-9);
        assert_near(fix.course, 90.0, 1e-9);
    }
}

#[test]
fn a_bare_position_counts_the_satellites_that_are_marked_as_used() {
    let satellites = [(1, true), (2, false), (3, true)].map(|(satellite, used)| Satellite {
        satellite,
        flags: SatelliteFlags { used, ..Default::default() },
        ..Default::default()
    });
    let in_view = NavSat { satellites: satellites.into(), ..Default::default() };
    assert_eq!(fixes([status(0, true), position(0), in_view.into()])[0].satellites, Some(2));
}

#[test]
fn corrections_make_a_differential_or_a_float_fix() {
    for (carrier_solution, quality) in
        [(CarrierSolution::default(), Quality::Differential), (CarrierSolution::Float, Quality::RtkFloat)]
    {
        let flags = PvtFlags { differential: true, carrier_solution, ..pvt().flags };
        assert_eq!(fixes([NavPvt { flags, ..pvt() }.into()])[0].quality, Some(quality));
    }
}

/// The time of a bare position at [`MIDNIGHT`], after this message.
fn time_after(message: impl Into<Message>) -> String {
    times(&fixes([message.into(), status(MIDNIGHT, true), position(MIDNIGHT)])).remove(0)
}

#[test]
fn a_week_gives_the_date_only_if_it_and_the_time_of_week_are_valid() {
    for (week, time_of_week, expected) in [(true, true, "2021-01-03T00:00:00Z"), (true, false, ""), (false, true, "")] {
        let valid = WeekTimeValidity { week, time_of_week, ..Default::default() };
        assert_eq!(
            time_after(NavTimeGps { time_of_week: MIDNIGHT, week: 2139, valid, ..Default::default() }),
            expected
        );
        let flags = SolutionFlags { week_valid: week, time_of_week_valid: time_of_week, ..Default::default() };
        assert_eq!(time_after(NavSol { time_of_week: MIDNIGHT, week: 2139, flags, ..Default::default() }), expected);
    }
}

#[test]
fn the_receivers_own_utc_or_leap_seconds_win_over_the_table() {
    // Week 3130 begins on 2040-01-01, and this receiver has heard of 20 leap seconds.
    let time_of_week = MIDNIGHT;
    let valid = WeekTimeValidity { time_of_week: true, week: true, leap_seconds: true, reserved: 0 };
    let gps = NavTimeGps { time_of_week, week: 3130, leap_seconds: 20, valid, ..Default::default() };
    let valid = UtcValidity { utc: true, ..Default::default() };
    let utc = NavTimeUtc {
        time_of_week,
        year: 2039,
        month: 12,
        day: 31,
        hour: 23,
        minute: 59,
        second: 58,
        valid,
        ..Default::default()
    };
    assert_eq!([time_after(gps), time_after(utc)], ["2039-12-31T23:59:58Z"; 2]);
}

#[test]
fn raw_measurements_set_the_pace_of_a_recording() {
    let messages: [Message; 3] = [
        RxmRawx { time_of_week: 100.0, ..Default::default() }.into(),
        RxmRaw { time_of_week: 100_250, ..Default::default() }.into(),
        RxmRawx { time_of_week: 101.5, ..Default::default() }.into(),
    ];
    let mut stopwatch = Stopwatch::new();
    let elapsed = messages.map(|message| stopwatch.advance(&ubx::Packet::new(message).into()).unwrap().as_millis());
    assert_eq!(elapsed, [0, 250, 1500]);
}

#[test]
#[ignore = "needs ../shared"]
fn every_epoch_of_gpsd_is_there_with_its_position() {
    // gpsd omits the true first fix of the last three.
    let recordings = [("antaris4", 0), ("m8t", 0), ("f9p", 1), ("m8u", 1), ("f9r-rtcm", 1)];
    for (name, omitted) in recordings {
        let mut fixes = join(&decode(&capture(&format!("ubx-{name}.log"))));
        fixes.retain(|fix| fix.protocol == Protocol::Ubx);

        let mut epochs = BTreeMap::<i64, Vec<Vec<f64>>>::new();
        let by_gpsd = String::from_utf8(capture(&format!("ubx-{name}.gpsd.csv"))).unwrap();
        for row in by_gpsd.lines().skip(1) {
            let time = row.split(',').next().unwrap().parse::<Timestamp>().unwrap().as_millisecond();
            epochs
                .entry(time)
                .or_default()
                .push(row.split(',').skip(2).take(3).map(|cell| cell.parse().unwrap()).collect());
        }
        assert_eq!(fixes.len(), epochs.len() + omitted, "{name}");
        for (fix, (time, rows)) in fixes[omitted..].iter().zip(epochs) {
            // Until it has heard that 2007 had 14 leap seconds, gpsd takes 18.
            let time = if time == 1_198_451_479_999 { time + 4000 } else { time };
            // gpsd cuts the time to the millisecond, where the receiver rounds it.
            assert!((0..=1).contains(&(fix.time.unwrap().as_millisecond() - time)), "{name}: {fix:?} at {time}");
            for row in rows {
                assert_near(fix.latitude, row[0], 2e-7);
                assert_near(fix.longitude, row[1], 2e-7);
                assert_near(fix.height, row[2], 0.1);
            }
        }
    }
}

#[test]
fn of_two_positions_that_rank_alike_the_first_wins() {
    let moved = Message::from(NavPvt { latitude: 48.75, ..pvt() });
    assert_eq!(fixes([position(MIDNIGHT), moved.clone()])[0].latitude, 48.5);
    assert_eq!(fixes([moved, position(MIDNIGHT)])[0].latitude, 48.75);
}

#[test]
fn a_precise_position_wins_even_after_a_message_of_the_next_epoch() {
    let precise = NavHpPosEcef { time_of_week: MIDNIGHT, x: 6_378_137.0, ..Default::default() };
    let fixes = fixes([pvt().into(), status(MIDNIGHT + 100, true), status(MIDNIGHT, true), precise.into()]);
    assert_eq!(fixes.iter().map(|fix| fix.latitude).collect::<Vec<_>>(), [0.0]);
}
