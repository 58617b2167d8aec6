//! What makes a UBX fix, and real recordings against gpsd.

use std::collections::BTreeMap;

use gnss::fix::{Fix, Quality, Timestamp};
use gnss::ubx::hnr::{HighRateFlags, HnrPvt};
use gnss::ubx::nav::*;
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
