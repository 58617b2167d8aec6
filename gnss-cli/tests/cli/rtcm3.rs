//! RTCM 3 through the command, alone and with UBX.

use serde_json::json;

use crate::files::capture_path;
use crate::support::{bytes, gnss, gnss_with_input};

/// The worked example of RTCM 10403.
const STATION: &str = "d300133ed7d30202980edeef34b4bd62ac0941986f33360b98";

#[test]
#[ignore = "needs ../shared"]
fn each_recording_is_detected_counted_and_restored() {
    // The frames of RTCM 3, UBX and NMEA, and how many of the first have no fields.
    let recordings = [
        ("rtcm3-msm.log", [192, 0, 0], 13),
        ("rtcm3-transforms.log", [15, 0, 0], 4),
        ("rtcm3-many-ids.rtcm", [48, 0, 0], 0),
        ("ubx-f9r-rtcm.log", [224, 277, 871], 0),
    ];
    for (name, counts, without_fields) in recordings {
        let path = capture_path(name);
        let decoded = gnss(["decode", "--gaps", &path]).success();
        assert!(!decoded.stderr.contains("RTCM"), "{}", decoded.stderr);
        let records = decoded.records();
        let of = |protocol: &'static str| records.iter().filter(move |record| record["protocol"] == protocol);
        assert_eq!(["rtcm3", "ubx", "nmea"].map(|protocol| of(protocol).count()), counts, "{name}");
        assert_eq!(of("rtcm3").filter(|record| !record["fields"].is_object()).count(), without_fields, "{name}");
        let restored = gnss_with_input(["encode"], &decoded.stdout).success().stdout;
        assert!(restored == std::fs::read(path).unwrap(), "{name}");
    }
}

#[test]
fn a_stations_position_is_no_fix() {
    let sentence = b"$GPGGA,123519,4807.038,N,01131.000,E,1,08,0.9,545.4,M,46.9,M,,*47\r\n";
    let input = [&bytes(STATION)[..], sentence, &bytes(STATION)].concat();
    let records = gnss_with_input(["decode"], &input).success().records();
    assert_eq!((&records[0]["name"], &records[0]["fields"]["x"]), (&json!("StationPosition"), &json!(1_114_104.599_9)));
    let track = gnss_with_input(["track", "--format", "csv"], &input).success();
    let rows: Vec<_> = track.text().lines().skip(1).collect();
    assert!(matches!(rows[..], [row] if row.contains("48.1173")), "{rows:?}");
}

#[test]
fn a_record_may_leave_out_the_count_of_characters() {
    let record = r#"{"protocol":"rtcm3","id":1029,"fields":{"station":1,"day":2,"time_of_day":3,"text":"größe"}}"#;
    let frame = gnss_with_input(["encode"], record).success().stdout;
    assert_eq!((frame[10] & 0x7f, frame[11]), (5, 7));
}
