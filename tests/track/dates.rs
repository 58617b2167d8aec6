//! A time is right or empty. GPS time was ahead of UTC by 13 s in week 1200, 15 s in week 1600 and 18 s from week 1930.

use gnss::fix::Joiner;
use gnss::sbp::gnss::FixMode;
use gnss::sbp::navigation::*;
use gnss::{Packet, italk, sbp, zodiac};
use jiff::civil::date;

use crate::receivers::blank;
use crate::support::*;

fn rover(message: impl Into<sbp::Message>) -> Packet {
    sbp::Packet::new(message).into()
}

fn position(tow: u32) -> Packet {
    let flags = PositionFlags { fix_mode: FixMode::SinglePoint, ..Default::default() };
    rover(PosLlh { tow, lat: 1.0, flags, ..blank().unwrap() })
}

fn week(wn: u16, tow: u32, time_source: TimeSource) -> Packet {
    rover(GpsTime { wn, tow, flags: GpsTimeFlags { time_source, reserved: 0 }, ..blank().unwrap() })
}

/// The time of a fix 100 s into a week, after `first`.
fn sbp_time(first: Packet, wn: u16) -> String {
    times(&join(&[first, week(wn, 100_000, TimeSource::Gnss), position(100_000)])).remove(0)
}

#[test]
fn an_sbp_leap_second_bears_only_on_its_own_years() {
    let leap = |count_before, count_after, ref_wn| {
        rover(UtcLeapSecond { count_before, count_after, ref_wn, ref_dn: 7, ..blank().unwrap() })
    };
    for wn in 1930..2500 {
        assert!(sbp_time(leap(17, 18, 1929), wn).ends_with("T00:01:22Z"), "{wn}");
    }
    assert_eq!(sbp_time(leap(17, 18, 1929), 1200), "2003-01-05T00:01:27Z");
    assert_eq!(sbp_time(leap(16, 17, 1851), 2048), "2019-04-07T00:01:22Z");
    // One that is newer than the table holds from then on.
    assert!(sbp_time(leap(18, 19, 2600), 3130).ends_with("T00:01:21Z"));
}

#[test]
fn sbp_leap_seconds_from_the_factory_give_way_to_the_table() {
    let flags = UtcTimeFlags { time_source: TimeSource::Gnss, ..Default::default() };
    let utc = UtcTime { flags, tow: 100_000, year: 2019, month: 4, day: 7, hours: 0, minutes: 1, seconds: 23, ns: 0 };
    assert_eq!(sbp_time(rover(utc), 2048), "2019-04-07T00:01:22Z");
}

#[test]
fn a_week_or_a_time_of_week_that_cannot_be_trusted_gives_no_time() {
    for packets in [
        [week(2048, 1000, TimeSource::Unknown(5)), position(1000)],
        [rover(GpsTimeDepA { wn: 0, tow: 1000, ..blank().unwrap() }), position(1000)],
        [week(2048, u32::MAX, TimeSource::Gnss), position(u32::MAX)],
    ] {
        assert_eq!(times(&join(&packets)), [""]);
    }
}

fn italk_utc(time_of_week: i32, week: i16, seconds: i16) -> Packet {
    let blank = blank().unwrap();
    let utc = italk::UtcIonosphere { time_of_week, week, leap_seconds: seconds, future_leap_seconds: seconds, ..blank };
    italk::Packet::new(utc).into()
}

fn italk_fix(week: i16) -> Packet {
    let fix = italk::Navigation { week, time_of_week: 100_000, satellite_count: 6, ..Default::default() };
    italk::Packet::new(italk::Message::Navigation(fix)).into()
}

#[test]
fn italk_leap_seconds_that_are_invalid_or_of_another_date_are_not_used() {
    let item = italk::LogItem {
        latitude: 1,
        time: Some(italk::LogTime { time_of_week: 100, week: 1200 }),
        ..Default::default()
    };
    let stored =
        Packet::from(italk::Packet::new(italk::LogCommand::new(italk::LogItemsReply::new(0, &[item]).unwrap())));
    for packets in [
        vec![italk_utc(-1, 1200, 99), italk_fix(1200)],
        vec![italk_utc(5, 1600, 15), italk_fix(1200)],
        vec![italk_utc(5, -1, 15), italk_fix(1600), italk_fix(1200)],
        vec![italk_utc(5, 1600, 15), stored.clone()],
        vec![italk_utc(5, -1, 15), stored],
    ] {
        assert_eq!(times(&join(&packets)).pop().unwrap(), "2003-01-05T00:01:27Z", "{packets:?}");
    }
}

#[test]
fn gps_time_that_a_zodiac_gives_as_utc_has_its_leap_seconds_taken_off() {
    for second in [40, 27] {
        let utc = zodiac::UtcTime { day: 5, month: 1, year: 2003, hour: 0, minute: 1, second };
        let position = zodiac::GeodeticPosition { week: 1200, seconds_of_week: 100, utc, ..Default::default() };
        assert_eq!(times(&join(&[zodiac::Packet::new(position).into()])), ["2003-01-05T00:01:27Z"]);
    }
}

#[test]
fn a_short_year_in_zda_is_of_this_age_and_an_impossible_one_is_no_date() {
    for (year, time) in [("24", "2024-06-15T12:00:00Z"), ("99", "1999-06-15T12:00:00Z"), ("124", ""), ("0000", "")] {
        assert_eq!(times(&join(&sentences([format!("GPZDA,120000,15,06,{year},,"), gga("120000")]))), [time]);
    }
}

#[test]
fn the_date_of_an_rmc_that_is_marked_invalid_is_never_used() {
    let packets = sentences(["GPRMC,120000,V,,,,,,,060180,,".into(), gga("120000"), gga("120001")]);
    assert_eq!(times(&join(&packets)), ["", ""]);
}

fn starting_on_the_15th(packets: &[Packet]) -> Vec<String> {
    times(&Joiner::new().starting_on(date(2024, 6, 15)).join(packets).collect::<Vec<_>>())
}

#[test]
fn from_the_first_day_the_date_moves_on_over_midnights_and_long_pauses() {
    let found = starting_on_the_15th(&sentences(["000001", "220000", "215959", "030000", "020000"].map(gga)));
    let expected = ["15T00:00:01", "15T22:00:00", "15T21:59:59", "16T03:00:00", "17T02:00:00"];
    assert_eq!(found, expected.map(|time| format!("2024-06-{time}Z")));
}

#[test]
fn the_first_day_wins_over_a_made_up_date_and_loses_to_a_real_one() {
    let cold = ["GPZDA,235950,05,01,2000,,".to_owned(), "GPGGA,235950,,,,,0,,,,M,,M,,".to_owned()];
    let found = starting_on_the_15th(&sentences([&cold[..], &[gga("120000")], &cold, &[gga("120100")]].concat()));
    assert_eq!(found, ["2024-06-15T12:00:00Z", "2024-06-15T12:01:00Z"]);
    let found = starting_on_the_15th(&sentences([gga("120000"), rmc("120001", "010120")]));
    assert_eq!(found, ["2020-01-01T12:00:00Z", "2020-01-01T12:00:01Z"]);
}

#[test]
fn the_first_day_gives_a_time_of_week_its_week() {
    // 2024-06-15 is a Saturday.
    assert_eq!(starting_on_the_15th(&[position(6 * 86_400_000 + 18_000)]), ["2024-06-15T00:00:00Z"]);
}
