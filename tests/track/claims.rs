//! Only a positive claim makes a fix, an odd field costs only itself, and heights are on WGS 84 or empty.

use gnss::fix::Quality;
use gnss::{Packet, italk, sbp, skytraq, zodiac};

use crate::receivers::{blank, jupiter, venus};
use crate::route::State;
use crate::support::*;

const PLACE: &str = "1030.0000,N,02015.0000,E";

#[test]
fn a_position_with_no_positive_status_is_no_fix() {
    let mut bodies = Vec::new();
    for status in ["", "V", "N", "X", "1", "OK"] {
        bodies.push(format!("GPGLL,{PLACE},120000,{status}"));
        bodies.push(format!("GPGLL,{PLACE},120000,{status},A"));
        bodies.push(format!("GPRMC,120000,{status},{PLACE},1.0,90.0,150624,,,A"));
    }
    bodies.extend(["", "0", "42", "-1", "A", "no fix"].map(|it| format!("GPGGA,120000,{PLACE},{it},08,1,9,M,2,M,,")));
    bodies.extend(["", "N", "NNNN", "XX", "DGNSS fix"].map(|it| format!("GNGNS,120000,{PLACE},{it},12,1,9,2,,")));
    bodies.extend([",,N", "0,N", ",N"].map(|tail| format!("GPRMC,120000,A,{PLACE},1.0,90.0,150624,{tail}")));
    bodies.push(format!("GPGLL,{PLACE},12h00,V"));
    for body in bodies {
        assert_eq!(join(&sentences([&body])), [], "{body}");
    }
}

#[test]
fn a_gll_with_no_status_gives_way_to_a_sentence_that_says_there_is_no_fix() {
    let packets = sentences([format!("GPRMC,120000,V,{PLACE},,,150624,,"), format!("GPGLL,{PLACE}")]);
    assert_eq!(join(&packets), []);
}

#[test]
fn gns_is_a_fix_of_the_best_kind_among_its_constellations() {
    let gns = |modes| format!("GNGNS,120000,{PLACE},{modes},12,0.9,100.0,20.0,,,V");
    assert_eq!(rows(&sentences([gns("AANN")])), [",10.5,20.25,120,100,,,12,autonomous,nmea"]);
    for (modes, quality) in [("NA", Quality::Autonomous), ("AD", Quality::Differential), ("FRA", Quality::RtkFixed)] {
        let corrections = "GPGNS,120000,,,,,,08,,,,10.5,0001".to_owned();
        assert_eq!(join(&sentences([gns(modes), corrections]))[0].quality, Some(quality));
    }
}

#[test]
fn whichever_field_is_odd_an_epoch_keeps_its_place_and_date() {
    let epoch = |second| {
        [
            format!("GPGGA,12000{second},{PLACE},1,08,1.0,100.0,M,20.0,M,,"),
            format!("GPRMC,12000{second},A,{PLACE},1.0,90.0,150624,3.1,W,A"),
        ]
    };
    for sentence in 2..4 {
        for place in 1..epoch(0)[sentence % 2].split(',').count() {
            let mut bodies = [epoch(0), epoch(1), epoch(2)].concat();
            let mut fields: Vec<_> = bodies[sentence].split(',').collect();
            fields[place] = "n/a";
            bodies[sentence] = fields.join(",");
            let starts: Vec<_> =
                rows(&sentences(&bodies)).iter().map(|row| row[..row.len().min(35)].to_owned()).collect();
            let expected = [0, 1, 2].map(|second| format!("2024-06-15T12:00:0{second}.000Z,10.5,20.25"));
            assert_eq!(starts, expected, "{}", bodies[sentence]);
        }
    }
}

#[test]
fn a_lone_sentence_with_an_odd_field_is_a_fix() {
    for (tail, row) in [
        ("1.0,90.0,150624,,A", "0.514,90,,autonomous"),
        ("1.0,90.0,15062024,,,A", "0.514,90,,autonomous"),
        ("nan,90.0,150624,,,D", ",90,,dgps"),
        ("1.0,999.9,150624,,", "0.514,,,"),
    ] {
        let found = rows(&sentences([format!("GPRMC,120000,A,{PLACE},{tail}")]));
        assert_eq!(found, [format!("2024-06-15T12:00:00.000Z,10.5,20.25,,,{row},nmea")]);
    }
    let in_feet = format!("GPGGA,120000,{PLACE},1,08,1.0,328.1,F,20.0,M,,");
    assert_eq!(rows(&sentences([in_feet])), [",10.5,20.25,,,,,8,autonomous,nmea"]);
}

#[test]
fn the_offsets_of_a_local_datum_are_taken_off_and_doubtful_heights_stay_empty() {
    let gga = format!("GPGGA,120000,{PLACE},1,08,1.0,100.0,M,20.0,M,,");
    for (datum, start) in [
        ("999,,0.6,N,1.2,W,-47.7,W84", ",10.49,20.27,,,"),
        ("OGB,,,,,,,W84", ",10.5,20.25,,100,"),
        ("W84,,0.0,N,0.0,E,0.0,W84", ",10.5,20.25,120,100,"),
    ] {
        let row = rows(&sentences(["GPDTM,TOY,,9.0,N,9.0,E,9.0,W84", &format!("GPDTM,{datum}"), &gga])).remove(0);
        assert!(row.starts_with(start), "{row}");
    }
}

#[test]
fn a_code_that_no_specification_has_is_no_fix() {
    let flags = sbp::navigation::PositionFlags { fix_mode: sbp::gnss::FixMode::Unknown(7), ..Default::default() };
    let mut packets = venus(&State::at(40)).unwrap();
    edit_skytraq(&mut packets, |it| it.fix_mode = skytraq::FixMode::Unknown(9));
    packets.push(sbp::Packet::new(sbp::navigation::PosLlh { lat: 1.0, flags, ..blank().unwrap() }).into());
    assert_eq!(join(&packets), []);
}

fn edit_skytraq(packets: &mut [Packet], change: impl FnOnce(&mut skytraq::NavigationData)) {
    let Packet::Skytraq(skytraq::Packet { message: skytraq::Message::NavigationData(it), .. }) = &mut packets[0] else {
        panic!("{packets:?}");
    };
    change(it);
}

// The Airy transit circle at Greenwich is at 51.4773° N, 0° on the British datum, and 51.4778° N, 0.0016° W on WGS 84,
// whose ellipsoid lies 45 to 46 m lower there. These figures are model-labelled.

#[test]
fn a_zodiac_height_is_moved_from_its_datum_or_left_empty() {
    let fix_on = |datum| {
        let mut packets = jupiter(&State::at(70)).unwrap();
        let Packet::Zodiac(zodiac::Packet { message: zodiac::Message::GeodeticPosition(it), .. }) = &mut packets[0]
        else {
            panic!("{packets:?}");
        };
        it.datum = datum;
        it.latitude = 51.4773_f64.to_radians();
        it.longitude = 0.0;
        it.height = 100.0;
        join(&packets)[0]
    };
    let british = fix_on(zodiac::Datum::all().iter().find(|it| it.ellipsoid.name == "Airy").unwrap().code);
    assert_near(british.height, 145.5, 1.5);
    assert_eq!([british.altitude, fix_on(300).height, fix_on(300).altitude], [None; 3]);
}

#[test]
fn a_skytraq_position_is_moved_from_the_datum_that_the_receiver_reports() {
    let datum = skytraq::Datum::all().iter().find(|it| it.shift == [375, -111, 431]).unwrap().index;
    let mut packets = venus(&State::at(40)).unwrap();
    let status = Packet::from(skytraq::Packet::new(skytraq::DatumStatus { datum }));
    assert_eq!(join(&[vec![status.clone()], packets.clone()].concat()), join(&packets), "its ECEF shows WGS 84");

    edit_skytraq(&mut packets, |it| (it.latitude, it.longitude, it.height) = (51.4773, 0.0, 100.0));
    let fix = join(&[vec![status], packets].concat())[0];
    assert_near(fix.longitude, -0.0016, 1e-4);
    assert_near(fix.height, 145.5, 1.5);
}

#[test]
fn each_written_italk_item_is_a_fix_whatever_came_before_it() {
    let bare = italk::LogItem { latitude: 100_000_000, longitude: 200_000_000, ..Default::default() };
    let timed = italk::LogItem { time: Some(italk::LogTime { time_of_week: 100, week: 1200 }), ..bare };
    let erased = italk::LogItem { latitude: -1, longitude: -1, ..bare };
    let reply =
        |item| italk::Packet::new(italk::LogCommand::new(italk::LogItemsReply::new(0, &[item]).unwrap())).into();
    let fixes = join(&[timed, bare, erased, italk::LogItem::default(), bare].map(reply));
    assert_eq!(times(&fixes), ["2003-01-05T00:01:27Z", "", ""]);
}
