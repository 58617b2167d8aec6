//! Joining SBP's messages, and GPS time.

use gnss::fix::{Joiner, Quality};
use gnss::sbp::gnss::FixMode;
use gnss::sbp::navigation::*;
use gnss::{Packet, sbp};
use jiff::civil::date;

use crate::receivers::blank;
use crate::support::*;

fn from(sender: u16, message: impl Into<sbp::Message>) -> Packet {
    let mut packet = sbp::Packet::new(message);
    packet.sender = sender;
    packet.into()
}

fn rover(message: impl Into<sbp::Message>) -> Packet {
    from(7, message)
}

pub fn week(wn: u16, tow: u32) -> Packet {
    let flags = GpsTimeFlags { time_source: TimeSource::Gnss, reserved: 0 };
    rover(GpsTime { wn, tow, ns_residual: 0, flags })
}

fn flags(fix_mode: FixMode) -> PositionFlags {
    PositionFlags { fix_mode, ..Default::default() }
}

fn llh(tow: u32, lat: f64, mode: FixMode) -> PosLlh {
    PosLlh { tow, lat, lon: 2.0, height: 3.0, n_sats: 9, flags: flags(mode), ..blank().unwrap() }
}

pub fn position(tow: u32) -> Packet {
    rover(llh(tow, 1.0, FixMode::SinglePoint))
}

pub fn no_fix(tow: u32) -> Packet {
    rover(llh(tow, 0.0, FixMode::Invalid))
}

fn latitudes(packets: &[Packet]) -> Vec<f64> {
    join(packets).iter().map(|fix| fix.latitude).collect()
}

#[test]
fn gps_time_takes_the_leap_seconds_of_its_date() {
    // These weeks began on 1999-08-22, 2016-03-27 and 2019-04-07, with GPS time 13, 17 and 18 s ahead.
    let packets = [1024, 1890, 2048].map(|wn| [week(wn, u32::from(wn) * 60_000), position(u32::from(wn) * 60_000)]);
    let expected = ["1999-08-22T17:03:47Z", "2016-03-28T07:29:43Z", "2019-04-08T10:07:42Z"];
    assert_eq!(times(&join(&packets.concat())), expected);
}

#[test]
fn the_week_moves_on_at_its_end_and_a_late_week_reaches_back() {
    let expected = ["2019-04-06T23:59:41.9Z", "2019-04-06T23:59:42Z"];
    assert_eq!(times(&join(&[week(2047, 604_799_900), position(604_799_900), position(0)])), expected);
    assert_eq!(times(&join(&[position(604_799_900), position(0), week(2048, 5000)])), expected);
}

#[test]
fn a_week_marked_invalid_gives_no_time() {
    assert_eq!(times(&join(&[rover(GpsTime { tow: 1000, ..blank().unwrap() }), position(1000)])), [""]);
}

#[test]
fn the_streams_own_utc_gives_the_week_and_wins_over_the_table() {
    let flags = UtcTimeFlags { time_source: TimeSource::Gnss, offset_source: UtcOffsetSource::Decoded, reserved: 0 };
    // 2040-01-01 is a Sunday, and this receiver has heard of 21 leap seconds.
    let year = 2040;
    let ns = 299_999_998;
    let utc = UtcTime { flags, tow: 60_300, year, month: 1, day: 1, hours: 0, minutes: 0, seconds: 39, ns };
    let fixes = join(&[rover(utc), position(60_300), position(70_000)]);
    assert_eq!(times(&fixes), ["2040-01-01T00:00:39.3Z", "2040-01-01T00:00:49Z"]);
}

#[test]
fn an_announced_leap_second_takes_effect_when_it_is_due() {
    // Week 3130 begins on 2040-01-01.
    let leap = UtcLeapSecond { count_before: 20, count_after: 21, ref_wn: 3129, ref_dn: 7, ..blank().unwrap() };
    let fixes = join(&[rover(leap), week(3130, 19_000), position(19_000), position(21_000)]);
    assert_eq!(times(&fixes), ["2039-12-31T23:59:59Z", "2040-01-01T00:00:00Z"]);
}

#[test]
fn a_corrected_week_takes_the_leap_seconds_of_the_corrected_date() {
    let fixes: Vec<_> = Joiner::new().after(date(2015, 1, 1)).join([week(1024, 60_000), position(60_000)]).collect();
    assert_eq!(times(&fixes), ["2019-04-07T00:00:42Z"]);
}

#[test]
fn the_best_solution_of_an_epoch_wins_even_if_it_comes_late() {
    let fixes = join(&[position(1000), position(1100), position(1200), rover(llh(1000, 5.0, FixMode::FixedRtk))]);
    assert_eq!(fixes.iter().map(|fix| fix.latitude).collect::<Vec<_>>(), [5.0, 1.0, 1.0]);
    assert_eq!(fixes[0].quality, Some(Quality::RtkFixed));
}

#[test]
fn the_fused_solution_wins_unless_it_is_invalid() {
    let alone = |tow| rover(PosLlhGnss { tow, lat: 8.0, flags: flags(FixMode::FixedRtk), ..blank().unwrap() });
    assert_eq!(latitudes(&[alone(0), position(0), no_fix(100), alone(100), no_fix(200)]), [1.0, 8.0]);
}

#[test]
fn ecef_becomes_geodetic_on_the_axes_and_the_centre_is_no_place() {
    let at = |tow, [x, y, z]: [f64; 3]| {
        rover(PosEcef { tow, x, y, z, n_sats: 5, flags: flags(FixMode::Sbas), ..blank().unwrap() })
    };
    let flags = VelocityFlags { velocity_mode: VelocityMode::MeasuredDoppler, ..Default::default() };
    let velocity = VelEcef { tow: 0, x: -3000, y: 9000, z: -4000, flags, ..blank().unwrap() };
    let packets = [
        at(0, [0.0, -6_378_237.0, 0.0]),
        rover(velocity),
        at(1, [0.0, 0.0, -6_356_752.314_245]),
        at(2, [0.0; 3]),
        at(3, [f64::NAN; 3]),
    ];
    assert_eq!(rows(&packets), [",0,-90,100,,5,216.87,5,dgps,sbp", ",-90,0,0,,,,5,dgps,sbp"]);
}

#[test]
fn an_invalid_velocity_stays_empty_and_standing_still_has_no_course() {
    let at_rest = VelNedDepA { tow: 1, ..blank().unwrap() };
    let fixes = join(&[position(0), rover(blank::<VelNed>().unwrap()), position(1), rover(at_rest)]);
    assert_eq!(fixes.iter().map(|fix| (fix.speed, fix.course)).collect::<Vec<_>>(), [(None, None), (Some(0.0), None)]);
}

#[test]
fn a_deprecated_position_may_give_its_height_above_sea_level() {
    let flags = PosLlhFlagsDepA { fix_mode: FixModeDepA::FloatRtk, above_sea_level: true, ..Default::default() };
    let message = PosLlhDepA { lat: 1.0, lon: 2.0, height: 3.0, n_sats: 6, flags, ..blank().unwrap() };
    assert_eq!(rows(&[rover(message)]), [",1,2,,3,,,6,rtk_float,sbp"]);
}

#[test]
fn a_relayed_base_station_is_left_out_unless_it_is_alone() {
    let base = |tow| from(0, llh(tow, 9.0, FixMode::FixedRtk));
    assert_eq!(latitudes(&[base(0), position(1000), base(1000), position(2000)]), [1.0, 1.0]);
    assert_eq!(latitudes(&[base(0), base(1000)]), [9.0, 9.0]);
}

#[test]
fn two_receivers_share_neither_epochs_nor_dates() {
    let fixes = join(&[week(2048, 60_000), from(8, llh(60_000, 9.0, FixMode::FixedRtk)), position(60_000)]);
    assert_eq!(fixes.iter().map(|fix| fix.track_name()).collect::<Vec<_>>(), ["sbp 7", "sbp 8"]);
    assert_eq!(times(&fixes), ["2019-04-07T00:00:42Z", ""]);
}
