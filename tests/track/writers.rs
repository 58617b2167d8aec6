//! CSV, GPX and GeoJSON.

use std::io::ErrorKind;

use gnss::Protocol;
use gnss::fix::{Fix, Quality};
use gnss::track::{Format, Writer};
use serde_json::{Value, json};

use crate::support::*;

fn full() -> Fix {
    let mut fix = Fix::new(Protocol::Sbp, -0.000_000_05, 32.592_248_8);
    fix.time = Some("2020-03-25T03:24:41.3Z".parse().unwrap());
    fix.sender = Some(9);
    fix.height = Some(-17.25);
    fix.altitude = Some(15.0);
    fix.speed = Some(1.0 / 3.0);
    fix.course = Some(12.5);
    fix.satellites = Some(15);
    fix.quality = Some(Quality::RtkFloat);
    fix.hdop = Some(0.72);
    fix
}

fn tracker(sender: u32, latitude: f64) -> Fix {
    let mut fix = Fix::new(Protocol::Navigil, latitude, 2.0);
    fix.sender = Some(sender);
    fix
}

#[test]
fn csv_has_the_columns_of_the_contract_and_plain_decimals() {
    let header = "time,latitude,longitude,height,altitude,speed,course,satellites,fix,protocol";
    let row = "2020-03-25T03:24:41.300Z,-0.00000005,32.5922488,-17.25,15,0.333,12.5,15,rtk_float,sbp";
    assert_eq!(write(&[full()], Format::Csv), format!("{header}\n{row}\n"));
    assert_eq!(write(&[full()], Format::CsvWithSender), format!("{header},sender\n{row},9\n"));
}

#[test]
fn gpx_has_its_elements_in_the_schemas_order() {
    let point = "<trkpt lat=\"-0.00000005\" lon=\"32.5922488\"><ele>15</ele><time>2020-03-25T03:24:41.300Z</time>\
        <geoidheight>-32.25</geoidheight><fix>dgps</fix><sat>15</sat><hdop>0.72</hdop><extensions>\
        <gpxtpx:TrackPointExtension><gpxtpx:speed>0.333</gpxtpx:speed><gpxtpx:course>12.5</gpxtpx:course>\
        </gpxtpx:TrackPointExtension></extensions></trkpt>";
    let gpx = write(&[full()], Format::Gpx);
    assert!(gpx.contains(point), "{gpx}");
}

#[test]
fn angles_stay_in_gpxs_ranges_after_rounding() {
    let mut fix = Fix::new(Protocol::Nmea, -1e-12, 179.999_999_999_9);
    fix.course = Some(359.999);
    fix.height = Some(f64::NAN);
    let gpx = write(&[fix], Format::Gpx);
    assert!(gpx.contains("<trkpt lat=\"0\" lon=\"-180\"><extensions>") && gpx.contains("course>0<"), "{gpx}");
}

#[test]
fn gpx_has_a_track_for_each_sender_and_a_segment_for_each_stretch_with_a_fix() {
    let mut regained = tracker(6, 4.0);
    regained.regained = true;
    let gpx = write(&[tracker(5, 1.0), tracker(6, 2.0), tracker(5, 3.0), regained], Format::Gpx);
    let point = |latitude: u8| format!("<trkpt lat=\"{latitude}\" lon=\"2\"></trkpt>");
    let expected = format!(
        "<trk><name>navigil 5</name><trkseg>{}{}</trkseg></trk>\
         <trk><name>navigil 6</name><trkseg>{}</trkseg><trkseg>{}</trkseg></trk></gpx>",
        point(1),
        point(3),
        point(2),
        point(4)
    );
    assert_eq!(gpx.lines().skip(2).map(str::trim).collect::<String>(), expected);
}

#[test]
fn geojson_has_a_line_for_each_track_and_a_point_for_a_lone_fix() {
    let json: Value =
        serde_json::from_str(&write(&[tracker(5, 1.0), full(), tracker(5, 3.0)], Format::GeoJson)).unwrap();
    let [line, point] = &json["features"].as_array().unwrap()[..] else { panic!("{json}") };
    assert_eq!(line["geometry"], json!({ "type": "LineString", "coordinates": [[2, 1], [2, 3]] }));
    assert_eq!(line["properties"]["coordinateProperties"]["times"], json!([null, null]));
    assert_eq!(point["geometry"], json!({ "type": "Point", "coordinates": [32.592_248_8, -5e-8, -17.25] }));
    let columns = json!({
        "times": ["2020-03-25T03:24:41.300Z"], "altitudes": [15], "speeds": [0.333], "courses": [12.5],
        "satellites": [15], "fixes": ["rtk_float"],
    });
    let expected = json!({ "name": "sbp 9", "protocol": "sbp", "sender": 9, "coordinateProperties": columns });
    assert_eq!(point["properties"], expected);
}

#[test]
fn no_fixes_make_a_whole_empty_file() {
    let json: Value = serde_json::from_str(&write(&[], Format::GeoJson)).unwrap();
    assert_eq!(json, json!({ "type": "FeatureCollection", "features": [] }));
    assert!(write(&[], Format::Gpx).ends_with("/v2\">\n</gpx>\n"));
    assert_eq!(write(&[], Format::Csv).lines().count(), 1);
}

#[test]
fn a_scratch_file_changes_nothing_in_the_output() {
    let fix = |index: u32| {
        let mut fix = full();
        fix.sender = Some(index % 7);
        fix.latitude = f64::from(index) / 1e3;
        fix
    };
    let fixes: Vec<_> = (0..36_000).map(fix).collect();
    let path = format!("{}/track-scratch-{}", env!("CARGO_TARGET_TMPDIR"), std::process::id());
    let scratch = std::fs::File::options().read(true).write(true).create(true).truncate(true).open(&path).unwrap();
    let mut writer = Writer::new(Vec::new(), Format::Gpx).spooling_to(scratch);
    fixes.iter().try_for_each(|fix| writer.write(fix)).unwrap();
    let spooled = writer.finish().unwrap();
    let stored = std::fs::metadata(&path).unwrap().len();
    std::fs::remove_file(path).unwrap();
    assert!(stored > 8 << 20, "only {stored} bytes went to the scratch file");
    assert!(spooled == write(&fixes, Format::Gpx).as_bytes());
}

#[test]
fn a_place_that_is_not_on_earth_is_refused() {
    for (latitude, longitude) in [(91.0, 0.0), (0.0, -181.0), (f64::NAN, 0.0)] {
        let error = Writer::new(Vec::new(), Format::Gpx).write(&Fix::new(Protocol::Nmea, latitude, longitude));
        assert_eq!(error.unwrap_err().kind(), ErrorKind::InvalidInput);
    }
}

#[test]
fn a_course_of_any_number_of_turns_is_written_within_one() {
    // Every power of ten from 1,000 up is 280 more than a multiple of 360.
    for (course, written) in [(-90.0, "270"), (360.0, "0"), (725.5, "5.5"), (1e18, "280"), (f64::NAN, "")] {
        let mut fix = full();
        fix.course = Some(course);
        assert_eq!(write(&[fix], Format::Csv).lines().nth(1).unwrap().split(',').nth(6), Some(written));
    }
}
