//! The fixes of SiRF, TSIP and SBF, from messages with round figures.

use std::f64::consts::{FRAC_PI_4, FRAC_PI_6};

use gnss_tools::fix::{Fix, Joiner, Quality};
use gnss_tools::record::Reader;
use serde_json::{Value, json};

/// On the equator at the meridian, where Y points east and Z north.
const ON_THE_EQUATOR: [i32; 3] = [6_378_137, 0, 0];

fn merge(into: &mut Value, changes: &Value) {
    match changes {
        Value::Object(keys) => keys.iter().for_each(|(key, value)| merge(&mut into[key], value)),
        value => *into = value.clone(),
    }
}

/// The frame of a message's template, with some fields changed.
fn frame<P: gnss_core::Envelope>(protocol: &str, name: &str, changes: &[Value]) -> Vec<u8> {
    let protocols = gnss_gallery::protocols();
    let protocol = protocols.into_iter().find(|it| it.name() == protocol).unwrap();
    let message = protocol.messages().iter().find(|message| message.payload.name == name).unwrap();
    let mut record: Value = serde_json::from_str(&protocol.template(message).unwrap()).unwrap();
    changes.iter().for_each(|change| merge(&mut record["fields"], change));
    let mut frame = Vec::new();
    Reader::new(record.to_string().as_bytes()).next_record().unwrap().unwrap().encode_of::<P>(&mut frame).unwrap();
    frame
}

fn join(frames: &[Vec<u8>]) -> Vec<Fix> {
    let mut joiner = Joiner::new();
    let protocols = gnss_gallery::protocols();
    for frame in frames {
        joiner.push(protocols.scan(frame).find_map(|event| event.frame()).unwrap());
    }
    joiner.finish();
    std::iter::from_fn(|| joiner.pop()).collect()
}

#[track_caller]
fn only_fix(frames: &[Vec<u8>]) -> Fix {
    let [fix] = join(frames)[..] else { panic!("{:?}", join(frames)) };
    fix
}

fn quality(frame: Vec<u8>) -> Option<Quality> {
    join(&[frame]).first().map(|fix| fix.quality.unwrap())
}

fn time(fix: &Fix) -> String {
    fix.time.map(|time| time.to_string()).unwrap_or_default()
}

/// Latitude, longitude and height, to six decimals.
fn place(fix: &Fix) -> [f64; 3] {
    [fix.latitude, fix.longitude, fix.height.unwrap()].map(|value| (value * 1e6).round() / 1e6)
}

// Week 1200 began on 2003-01-05, with GPS time 13 s ahead. In ten bits it is week 176.

fn sirf_navigation(changes: Value) -> Vec<u8> {
    let fields = json!({
        "week": 176, "time_of_week": 60.25, "mode": {"method": "MoreSatellites"}, "satellites": 6, "hdop": 1.2,
        "position": ON_THE_EQUATOR, "velocity": [0, 2, 0],
    });
    frame::<gnss_gallery::sirf::Packet>("sirf", "Navigation", &[fields, changes])
}

fn sirf_geodetic(time_of_week: f64) -> Vec<u8> {
    let fields = json!({
        "week": 1200, "time_of_week": time_of_week, "mode": {"method": "MoreSatellites"}, "satellites": 7,
        "latitude": 45, "longitude": -30, "height": 100, "altitude": 60, "speed": 3, "course": 180,
    });
    frame::<gnss_gallery::sirf::Packet>("sirf", "Geodetic", &[fields])
}

#[test]
fn each_of_sirfs_two_positions_is_a_fix() {
    let fix = only_fix(&[sirf_navigation(json!({}))]);
    assert_eq!((time(&fix).as_str(), place(&fix)), ("2003-01-05T00:00:47.25Z", [0.0; 3]));
    assert_eq!((fix.speed, fix.course, fix.satellites, fix.hdop), (Some(2.0), Some(90.0), Some(6), Some(1.2)));

    let fix = only_fix(&[sirf_geodetic(60.259)]);
    assert_eq!((time(&fix).as_str(), place(&fix)), ("2003-01-05T00:00:47.25Z", [45.0, -30.0, 100.0]));
    assert_eq!((fix.speed, fix.course, fix.satellites, fix.altitude), (Some(3.0), Some(180.0), Some(7), Some(60.0)));
}

#[test]
fn sirfs_earth_centred_position_wins_over_a_geodetic_one_within_a_hundredth_of_a_second() {
    let fix = only_fix(&[sirf_geodetic(60.249), sirf_navigation(json!({}))]);
    assert_eq!((fix.latitude, fix.speed), (0.0, Some(2.0)));
    assert_eq!(join(&[sirf_geodetic(60.239), sirf_navigation(json!({}))]).len(), 2);
}

#[test]
fn sirfs_mode_gives_the_quality() {
    for (method, differential, expected) in [
        ("None", true, None),
        ("ThreeSatellites", false, Some(Quality::TwoD)),
        ("LeastSquares2d", false, Some(Quality::TwoD)),
        ("MoreSatellites", false, Some(Quality::ThreeD)),
        ("LeastSquares3d", false, Some(Quality::ThreeD)),
        ("MoreSatellites", true, Some(Quality::Differential)),
        ("DeadReckoning", true, Some(Quality::DeadReckoning)),
    ] {
        let mode = json!({"mode": {"method": method, "differential": differential}});
        assert_eq!(quality(sirf_navigation(mode)), expected, "{method}");
    }
}

#[test]
fn only_a_week_of_ten_bits_is_moved_to_the_second_era() {
    // The second era ran from 1999-08-22 to 2019-04-06. GPS time was 13 s ahead at its start, and 18 s at its end.
    for (week, expected) in [(1024, "1999-08-22T00:00:47.25Z"), (1023, "2019-03-31T00:00:42.25Z")] {
        assert_eq!(time(&only_fix(&[sirf_navigation(json!({"week": week}))])), expected);
    }
}

fn tsip(name: &str, changes: &[Value]) -> Vec<u8> {
    frame::<gnss_gallery::tsip::Packet>("tsip", name, changes)
}

fn tsip_last_fix(changes: Value) -> Vec<u8> {
    let fields = json!({
        "week": 1200, "time_of_week": 60, "leap_seconds": 14, "latitude": 45, "longitude": -22.5, "height": 100,
        "velocity": [-400, 0, 9], "satellites": 5,
    });
    tsip("LastFix", &[fields, changes])
}

fn tsip_geodetic(name: &str, time_of_week: f64) -> Vec<u8> {
    tsip(name, &[json!({"time_of_week": time_of_week, "latitude": 0.5, "longitude": -0.25, "height": 50})])
}

#[test]
fn tsips_last_fix_is_a_whole_fix_with_two_steps_of_velocity() {
    for (coarse_velocity, speed) in [(0, 2.0), (1, 8.0), (2, 2.0), (3, 8.0)] {
        let fix = only_fix(&[tsip_last_fix(json!({"coarse_velocity": coarse_velocity}))]);
        assert_eq!((time(&fix).as_str(), place(&fix)), ("2003-01-05T00:00:46Z", [45.0, -22.5, 100.0]));
        assert_eq!((fix.speed, fix.course, fix.satellites), (Some(speed), Some(270.0), Some(5)));
    }
}

#[test]
fn tsips_flags_give_the_quality() {
    for (flags, expected) in [
        (json!({}), Some(Quality::ThreeD)),
        (json!({"differential": true}), Some(Quality::Differential)),
        (json!({"differential": true, "two_dimensional": true}), Some(Quality::TwoD)),
        (json!({"invalid": true}), None),
    ] {
        assert_eq!(quality(tsip_last_fix(json!({"flags": flags}))), expected, "{flags}");
    }
}

#[test]
fn a_tsip_position_of_either_precision_is_a_fix_unless_it_is_only_remembered() {
    for name in ["Geodetic", "PreciseGeodetic"] {
        assert_eq!(place(&only_fix(&[tsip_geodetic(name, 60.0)])), [28.647_89, -14.323_945, 50.0]);
        assert_eq!(join(&[tsip_geodetic(name, -1.0)]), []);
    }
    for name in ["Cartesian", "PreciseCartesian"] {
        let at = |time_of_week| tsip(name, &[json!({"time_of_week": time_of_week, "position": ON_THE_EQUATOR})]);
        assert_eq!(place(&only_fix(&[at(60)])), [0.0; 3]);
        assert_eq!(join(&[at(-1)]), []);
    }
}

#[test]
fn a_timing_receivers_position_is_a_fix_only_while_it_is_fixing() {
    let with = |status| {
        tsip("SupplementalTiming", &[json!({"status": status, "latitude": FRAC_PI_4, "longitude": 0, "height": 50})])
    };
    assert_eq!(place(&only_fix(&[with("Fixing")])), [45.0, 0.0, 50.0]);
    assert_eq!(join(&[with("NoSatellites")]), []);
}

#[test]
fn tsips_last_fix_wins_over_a_position_within_a_sixteenth_of_a_second() {
    let mut frames = [tsip_geodetic("Geodetic", 60.0625), tsip_last_fix(json!({}))];
    assert_eq!(only_fix(&frames).latitude, 45.0);
    frames.reverse();
    assert_eq!(only_fix(&frames).latitude, 45.0);
    assert_eq!(join(&[tsip_geodetic("Geodetic", 60.125), tsip_last_fix(json!({}))]).len(), 2);
}

#[test]
fn tsips_time_messages_give_the_date_and_the_leap_seconds_that_they_know() {
    for (name, changes, expected) in [
        ("Time", json!({}), "2003-01-09T00:00:46Z"),
        ("Time", json!({"leap_seconds": 0}), "2003-01-09T00:00:47Z"),
        ("Time", json!({"time_of_week": -1}), ""),
        ("PrimaryTiming", json!({"flags": 3}), "2003-01-09T00:00:46Z"),
        ("PrimaryTiming", json!({"flags": 4}), ""),
    ] {
        let clock = tsip(name, &[json!({"week": 1200, "time_of_week": 345_660, "leap_seconds": 14}), changes.clone()]);
        assert_eq!(time(&only_fix(&[clock, tsip_geodetic("Geodetic", 345_660.0)])), expected, "{name} {changes}");
    }
}

fn sbf(name: &str, changes: &[Value]) -> Vec<u8> {
    let time = json!({"time": {"week": 1200, "time_of_week": 60}});
    frame::<gnss_gallery::sbf::Packet>("sbf", name, &[&[time], changes].concat())
}

fn sbf_geodetic(changes: Value) -> Vec<u8> {
    let fields = json!({
        "mode": {"method": "StandAlone"}, "latitude": FRAC_PI_4, "longitude": -FRAC_PI_6, "height": 100,
        "undulation": 40, "velocity_north": -3, "velocity_east": 0, "details": {"satellites": 9},
    });
    sbf("PvtGeodetic", &[fields, changes])
}

fn sbf_cartesian() -> Vec<u8> {
    let [x, y, z] = ON_THE_EQUATOR;
    let fields = json!({
        "mode": {"method": "StandAlone"}, "x": x, "y": y, "z": z, "velocity_x": 0, "velocity_y": 2, "velocity_z": 0,
    });
    sbf("PvtCartesian", &[fields])
}

#[test]
fn sbfs_geodetic_block_wins_over_the_cartesian_one_and_is_joined_with_the_dilution() {
    let fix = only_fix(&[sbf_cartesian()]);
    assert_eq!((place(&fix), fix.speed, fix.course), ([0.0; 3], Some(2.0), Some(90.0)));
    assert_eq!(only_fix(&[sbf_cartesian(), sbf_geodetic(json!({}))]).latitude, 45.0);

    let fix = only_fix(&[sbf_geodetic(json!({})), sbf("Dop", &[json!({"hdop": 1.5})])]);
    assert_eq!((time(&fix).as_str(), place(&fix)), ("2003-01-05T00:00:47Z", [45.0, -30.0, 100.0]));
    assert_eq!((fix.altitude, fix.speed, fix.course), (Some(60.0), Some(3.0), Some(180.0)));
    assert_eq!((fix.satellites, fix.hdop), (Some(9), Some(1.5)));
}

#[test]
fn what_an_sbf_block_marks_as_not_known_stays_empty() {
    let fix = only_fix(&[sbf_geodetic(json!({"time": {"week": null}, "undulation": null, "velocity_east": null}))]);
    assert_eq!((fix.time, fix.altitude, fix.speed), (None, None, None));
}

#[test]
fn sbfs_mode_gives_the_quality() {
    for (method, two_dimensional, expected) in [
        ("None", true, None),
        ("StandAlone", false, Some(Quality::ThreeD)),
        ("Differential", true, Some(Quality::TwoD)),
        ("Differential", false, Some(Quality::Differential)),
        ("Sbas", false, Some(Quality::Differential)),
        ("RtkFixed", false, Some(Quality::RtkFixed)),
        ("MovingBaseFixed", false, Some(Quality::RtkFixed)),
        ("RtkFloat", false, Some(Quality::RtkFloat)),
        ("MovingBaseFloat", false, Some(Quality::RtkFloat)),
    ] {
        let mode = json!({"mode": {"method": method, "two_dimensional": two_dimensional}});
        assert_eq!(quality(sbf_geodetic(mode)), expected, "{method}");
    }
}
