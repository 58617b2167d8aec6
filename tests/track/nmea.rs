//! Joining sentences, and finding their date.

use gnss::fix::{Joiner, Quality};
use jiff::civil::date;

use crate::support::*;

#[test]
fn the_sentences_of_an_epoch_make_one_row() {
    let gsa = "GPGSA,A,3,04,05,,09,12,,,24,,,,,2.5,1.3,2.1".to_owned();
    let gll = "GPGLL,4830.000,N,01115.000,W,123519,A".to_owned();
    let packets = sentences([gga("123519.00"), gll, gsa, rmc("123519", "230394")]);
    assert_eq!(rows(&packets), ["1994-03-23T12:35:19.000Z,48.5,-11.25,592.3,545.4,18.52,84.4,8,3d,nmea"]);
}

#[test]
fn what_the_receiver_did_not_say_stays_empty() {
    assert_eq!(rows(&sentences(["GPGLL,4830.000,S,01115.000,E,123519,A"])), [",-48.5,11.25,,,,,,,nmea"]);
    let no_geoid = "GPGGA,123519,4830.000,N,01115.000,W,1,,,545.4,M,,,,";
    assert_eq!(rows(&sentences([no_geoid])), [",48.5,-11.25,,545.4,,,,autonomous,nmea"]);
}

#[test]
fn vtg_gives_speed_and_course_in_either_unit() {
    for vtg in ["GPVTG,054.7,T,034.4,M,36.0,N,,K", "GPVTG,054.7,T,,M,,N,66.672,K", "GPVTG,054.7,034.4,36.0,"] {
        let fix = join(&sentences([gga("000001"), vtg.into()]))[0];
        assert_near(fix.speed, 18.52, 1e-9);
        assert_eq!(fix.course, Some(54.7));
    }
}

#[test]
fn without_gga_the_satellites_of_each_system_are_counted_once() {
    let gsa = |system: u8| format!("GNGSA,A,2,04,05,09,,,,,,,,,,2.5,1.3,2.1,{system}");
    let fix = join(&sentences([rmc("000001", "010120"), gsa(1), gsa(3), gsa(1)]))[0];
    assert_eq!((fix.satellites, fix.quality, fix.hdop), (Some(6), Some(Quality::TwoD), Some(1.3)));
}

#[test]
fn a_stale_position_without_a_fix_makes_no_row() {
    let packets = sentences([
        "GPGGA,000001,4830.000,N,01115.000,W,0,00,,,M,,M,,",
        "GPGLL,4830.000,N,01115.000,W,000001",
        "GPRMC,000002,V,4830.000,N,01115.000,W,,,010120,,",
        "GPGLL,4830.000,N,01115.000,W,000003,A,N",
    ]);
    assert_eq!(join(&packets), []);
}

#[test]
fn blank_sentences_mark_a_lost_fix_and_spare_the_one_before() {
    let fixes = join(&sentences([gga("000001"), "GPGGA,,,,,,0,00,,,M,,M,,".into(), gga("000003"), gga("000004")]));
    assert_eq!(fixes.iter().map(|fix| fix.regained).collect::<Vec<_>>(), [false, true, false]);
}

#[test]
fn an_old_gll_with_no_time_joins_its_epoch_or_stands_alone() {
    let gll = || "GPGLL,4830.000,N,01115.000,W".to_owned();
    assert_eq!(join(&sentences([gga("000001"), gll(), gga("000002"), gll()])).len(), 2);
    assert_eq!(join(&sentences([gll(), gll(), gll()])).len(), 3);
}

#[test]
fn the_date_moves_on_at_midnight() {
    let fixes = join(&sentences([rmc("235959", "311219"), gga("000000"), gga("000001")]));
    assert_eq!(times(&fixes), ["2019-12-31T23:59:59Z", "2020-01-01T00:00:00Z", "2020-01-01T00:00:01Z"]);
}

#[test]
fn a_late_date_reaches_back_over_midnight() {
    let fixes = join(&sentences([gga("235959.5"), gga("000000"), "GPZDA,000001,01,03,2020,00,00".into()]));
    assert_eq!(times(&fixes), ["2020-02-29T23:59:59.5Z", "2020-03-01T00:00:00Z"]);
}

#[test]
fn a_zda_with_a_time_of_its_own_does_not_split_an_epoch() {
    let packets = sentences([gga("000001"), "GPZDA,000002,01,03,2020,00,00".into(), rmc("000001", "010320")]);
    assert_eq!(times(&join(&packets)), ["2020-03-01T00:00:01Z"]);
}

#[test]
fn a_date_made_up_before_the_first_fix_is_not_used() {
    let packets = sentences(["GPRMC,120000,V,,,,,,,280606,,".into(), gga("120001"), rmc("120002", "050623")]);
    assert_eq!(times(&join(&packets)), ["2023-06-05T12:00:01Z", "2023-06-05T12:00:02Z"]);
}

#[test]
fn a_second_recording_does_not_borrow_the_date_of_the_first() {
    let fixes = join(&sentences([rmc("230000", "280316"), gga("085032"), rmc("085033", "050210")]));
    assert_eq!(times(&fixes), ["2016-03-28T23:00:00Z", "2010-02-05T08:50:32Z", "2010-02-05T08:50:33Z"]);
}

#[test]
fn a_leap_second_is_an_epoch_of_its_own() {
    let fixes = join(&sentences([rmc("235959", "311216"), gga("235960"), gga("000000")]));
    assert_eq!(times(&fixes), ["2016-12-31T23:59:59Z", "2016-12-31T23:59:59Z", "2017-01-01T00:00:00Z"]);
}

#[test]
fn after_moves_only_early_dates_by_whole_rollovers() {
    let packets = sentences([rmc("120000", "220899"), rmc("120001", "060180"), rmc("120002", "010120")]);
    let fixes: Vec<_> = Joiner::new().after(date(2019, 4, 7)).join(packets).collect();
    // GPS weeks 0, 1024 and 2048 began on 1980-01-06, 1999-08-22 and 2019-04-07.
    assert_eq!(times(&fixes), ["2019-04-07T12:00:00Z", "2019-04-07T12:00:01Z", "2020-01-01T12:00:02Z"]);
}

#[test]
fn a_vtg_that_is_marked_invalid_gives_no_course() {
    let course = |mode| join(&sentences([gga("000001"), format!("GPVTG,054.7,T,,M,36.0,N,,K,{mode}")]))[0].course;
    assert_eq!(["A", "N"].map(course), [Some(54.7), None]);
}

#[test]
fn gga_and_gns_give_the_dilution() {
    for body in [gga("000001"), "GNGNS,000001,4830.000,N,01115.000,W,AA,12,0.9,100.0,20.0,,".into()] {
        assert_eq!(join(&sentences([&body]))[0].hdop, Some(0.9), "{body}");
    }
}

#[test]
fn the_position_of_gga_wins_over_those_of_gns_rmc_and_gll_in_that_order() {
    let ranked = [
        "GPGLL,0100.0,N,01115.0,W,000001,A,A",
        "GPRMC,000001,A,0200.0,N,01115.0,W,,,010120,,,A",
        "GNGNS,000001,0300.0,N,01115.0,W,A,12,0.9,100.0,20.0,,",
        "GPGGA,000001,0400.0,N,01115.0,W,1,08,0.9,100.0,M,20.0,M,,",
    ];
    for (pair, latitude) in ranked.windows(2).zip([2.0, 3.0, 4.0]) {
        for order in [[pair[0], pair[1]], [pair[1], pair[0]]] {
            assert_eq!(join(&sentences(order))[0].latitude, latitude, "{order:?}");
        }
    }
}

#[test]
fn a_gns_with_a_mode_and_no_position_marks_a_lost_fix_but_one_with_neither_does_not() {
    let is_regained = |modes| {
        let gns = format!("GNGNS,000002,,,,,{modes},00,,,,,");
        join(&sentences([gga("000001"), gns, gga("000003")]))[1].regained
    };
    assert_eq!(["NN", ""].map(is_regained), [true, false]);
}

#[test]
fn the_same_numbers_from_two_talkers_are_different_satellites() {
    let gsa = |talker| format!("{talker}GSA,A,3,04,05,09,,,,,,,,,,2.5,1.3,2.1");
    for other in ["GL", "GI"] {
        assert_eq!(join(&sentences([rmc("000001", "010120"), gsa("II"), gsa(other)]))[0].satellites, Some(6));
    }
}

#[test]
fn the_offset_of_a_datum_may_cross_the_date_line() {
    for (side, expected) in [(["W", "E"], 179.75), (["E", "W"], -179.75)] {
        let datum = format!("GPDTM,999,,0.0,N,30.0,{},0.0,W84", side[1]);
        let position = format!("GPGLL,1030.0,N,17945.0,{},000001,A", side[0]);
        assert_eq!(join(&sentences([datum, position]))[0].longitude, expected);
    }
}

#[test]
fn a_gll_whose_status_is_among_its_extra_fields_is_no_fix() {
    let mut packets = sentences(["GPGLL,4830.000,N,01115.000,W"]);
    let gnss::Packet::Nmea(packet) = &mut packets[0] else { panic!() };
    packet.extra = (*b",120000,V").into();
    assert_eq!(join(&packets), []);
}

#[test]
fn the_joiner_says_when_a_sentence_has_an_odd_field() {
    let protocols = gnss::built_in();
    let is_whole = |body: String| {
        let gnss::Packet::Nmea(packet) = &sentences([body])[0] else { panic!() };
        gnss::tools::fix::Joiner::new().push_packet(protocols.named("nmea").unwrap(), packet, 0)
    };
    assert_eq!([gga("000001"), gga("000001") + "BASE"].map(is_whole), [true, false]);
}

#[test]
fn the_mode_of_a_gll_is_its_quality() {
    assert_eq!(rows(&sentences(["GPGLL,4830.000,S,01115.000,E,123519,A,D"])), [",-48.5,11.25,,,,,,dgps,nmea"]);
}

#[test]
fn a_position_on_the_date_line_keeps_its_side_under_a_datum_with_no_offset() {
    let packets = sentences(["GPDTM,999,,0.0,N,0.0,E,0.0,W84", "GPGLL,1030.0,N,18000.0,W,000001,A"]);
    assert_eq!(join(&packets)[0].longitude, -180.0);
}
