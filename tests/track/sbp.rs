//! Joining SBP's messages, and GPS time.

use gnss::fix::{Joiner, Quality};
use gnss::sbp::gnss::FixMode;
use gnss::sbp::navigation::*;
use gnss::{Frame, Packet, sbp};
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

/// Messages of several layouts, each with these fields and otherwise blank.
macro_rules! each {
    ($($layout:ident),+ => $fields:tt) => { [$(each!(@one $layout $fields)),+] };
    (@one $layout:ident { $($fields:tt)* }) => { rover($layout { $($fields)*, ..blank().unwrap() }) };
}

fn measured() -> VelocityFlags {
    VelocityFlags { velocity_mode: VelocityMode::MeasuredDoppler, ..Default::default() }
}

#[test]
fn every_layout_of_a_position_is_a_fix() {
    let flags = flags(FixMode::SinglePoint);
    let geodetic = each!(PosLlh, PosLlhCov, PosLlhGnss, PosLlhCovGnss, PosLlhAcc => { lon: 90.0, height: 100.0, n_sats: 5, flags });
    let ecef = each!(PosEcef, PosEcefCov, PosEcefGnss, PosEcefCovGnss => { y: 6_378_237.0, n_sats: 5, flags });
    for packet in geodetic.chunks(1).chain(ecef.chunks(1)) {
        assert_eq!(rows(packet), [",0,90,100,,,,5,3d,sbp"], "{packet:?}");
    }
}

#[test]
fn a_height_above_sea_level_needs_a_geoid() {
    let confidence_and_geoid = ConfidenceAndGeoid { geoid: Geoid::Egm96, ..Default::default() };
    let flags = flags(FixMode::SinglePoint);
    let packets = each!(PosLlhAcc => { orthometric_height: 55.0, confidence_and_geoid, flags });
    assert_eq!(join(&packets)[0].altitude, Some(55.0));
}

#[test]
fn a_deprecated_geodetic_position_wins_over_the_earth_centred_one() {
    let [ecef] = each!(PosEcefDepA => { x: 6_378_137.0 });
    let [geodetic] = each!(PosLlhDepA => { lat: 1.0 });
    assert_eq!(latitudes(&[ecef, geodetic]), [1.0]);
}

#[test]
fn every_layout_of_a_velocity_is_in_millimetres_a_second() {
    // At latitude and longitude 0, Y is east and Z is north.
    let [origin] = each!(PosLlh => { flags: flags(FixMode::SinglePoint) });
    let local = each!(VelNed, VelNedCov, VelNedGnss, VelNedCovGnss => { n: 4000, e: 3000, flags: measured() });
    let ecef = each!(VelEcef, VelEcefCov, VelEcefGnss, VelEcefCovGnss => { y: 3000, z: 4000, flags: measured() });
    for velocity in local.into_iter().chain(ecef) {
        let packets = [origin.clone(), velocity];
        assert_eq!(rows(&packets), [",0,0,0,,5,36.87,0,3d,sbp"], "{packets:?}");
    }
}

#[test]
fn a_valid_course_over_ground_wins_over_an_earth_centred_velocity() {
    let motion = |velocity_mode, sog_valid, cog_valid| {
        let flags = VelCogFlags { velocity_mode, sog_valid, cog_valid, ..Default::default() };
        let [at_rest] = each!(VelEcef => { flags: measured() });
        let [over_ground] = each!(VelCog => { sog: 2500, cog: 84_500_000, flags });
        let fix = join(&[position(0), at_rest, over_ground])[0];
        (fix.speed, fix.course)
    };
    assert_eq!(motion(VelocityMode::MeasuredDoppler, true, true), (Some(2.5), Some(84.5)));
    assert_eq!(motion(VelocityMode::MeasuredDoppler, true, false), (Some(2.5), None));
    assert_eq!(motion(VelocityMode::Invalid, true, true), (Some(0.0), None));
}

#[test]
fn both_layouts_of_the_dilution_are_in_hundredths() {
    for dops in each!(Dops, DopsDepA => { hdop: 125 }) {
        assert_eq!(join(&[position(0), dops])[0].hdop, Some(1.25));
    }
}

#[test]
fn every_layout_of_a_time_or_of_observations_gives_the_date() {
    let time_source = TimeSource::Gnss;
    let mut dated = Vec::from(each!(GpsTimeDepA => { wn: 1200, tow: 100_000 }));
    dated.extend(
        each!(GpsTime, GpsTimeGnss => { wn: 1200, tow: 100_000, flags: GpsTimeFlags { time_source, reserved: 0 } }),
    );
    let flags = UtcTimeFlags { time_source, ..Default::default() };
    dated.extend(
        each!(UtcTime, UtcTimeGnss => { tow: 100_000, year: 2003, month: 1, day: 5, minutes: 1, seconds: 27, flags }),
    );

    let tow = 100_000_u32.to_le_bytes();
    let week_and_part = [0xb0, 0x04, 0x10];
    let observations = |id, residual: &[u8]| {
        let payload = [&tow[..], residual, &week_and_part].concat()[..].try_into().unwrap();
        decode(&rover(sbp::Message::Unknown { id, payload }).encode_to_vec().unwrap()).remove(0)
    };
    dated.push(observations(0x004a, &[0; 4]));
    dated.extend([0x0043, 0x0045, 0x0049].map(|id| observations(id, &[])));
    for packet in dated {
        let packets = [packet, position(100_000)];
        assert_eq!(times(&join(&packets)), ["2003-01-05T00:01:27Z"], "{packets:?}");
    }
}

#[test]
fn a_solution_may_come_nearly_two_seconds_late() {
    let late = rover(llh(1000, 5.0, FixMode::FixedRtk));
    assert_eq!(latitudes(&[position(1000), position(2900), late]), [5.0, 1.0]);
}
