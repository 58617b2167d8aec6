use crate::recordings::capture;
use crate::{assert_has, gallery, json_lines, python, text};

/// Latitude, longitude and height from a CSV file, without repeats.
fn positions(csv: &str, columns: [&str; 3]) -> Vec<[f64; 3]> {
    let mut rows = csv.lines().map(|line| line.split(',').collect::<Vec<_>>());
    let heading = rows.next().unwrap();
    let columns = columns.map(|name| heading.iter().position(|column| *column == name).unwrap());
    let mut positions: Vec<_> = rows.map(|row| columns.map(|column| row[column].parse().unwrap())).collect();
    positions.dedup();
    positions
}

fn track(name: &str) -> Vec<[f64; 3]> {
    positions(&text("track", &capture(name)), ["latitude", "longitude", "height"])
}

#[track_caller]
fn assert_same_places(found: &[[f64; 3]], expected: &[[f64; 3]]) {
    assert_eq!(found.len(), expected.len());
    for (found, expected) in found.iter().zip(expected) {
        let is_near = |axis: usize, within: f64| (found[axis] - expected[axis]).abs() <= within;
        assert!(is_near(0, 1.1e-9) && is_near(1, 1.1e-9) && is_near(2, 1e-3), "{found:?} is not {expected:?}");
    }
}

#[test]
#[ignore = "needs ../shared"]
fn every_frame_is_found_fits_its_layout_and_is_restored() {
    for (name, protocol, frames, other_bytes) in
        [("sirf.log", "sirf", 65, 305), ("tsip.log", "tsip", 238, 328), ("sbf.sbf", "sbf", 8, 0)]
    {
        let log = capture(name);
        let lines = gallery("decode --gaps", &log);
        let (gaps, records): (Vec<_>, Vec<_>) =
            json_lines(&lines).into_iter().partition(|record| record["protocol"].is_null());
        assert_eq!(records.len(), frames, "{name}");
        for record in records {
            assert_eq!(record["protocol"], protocol);
            assert!(record["error"].is_null() && record["extra"].is_null(), "{record}");
        }
        assert_eq!(gaps.iter().map(|gap| gap["bytes"].as_str().unwrap().len() / 2).sum::<usize>(), other_bytes);
        assert_eq!(gallery("encode", &lines), log, "{name}");
    }
}

#[test]
#[ignore = "needs ../shared"]
fn positions_are_those_of_gpsd() {
    let gpsd = |name: &str| positions(str::from_utf8(&capture(name)).unwrap(), ["lat", "lon", "altHAE"]);
    assert_same_places(&track("sirf.log"), &gpsd("sirf.gpsd.csv"));

    // TSIP has 2³¹ counts to a half turn. gpsd takes one less, and counts east to 360°, which moves it by a centimetre.
    let stretch = 2_f64.powi(31) / (2_f64.powi(31) - 1.0);
    let as_gpsd = |[north, east, height]: [f64; 3]| [north * stretch, (east + 360.0) * stretch - 360.0, height];
    assert_same_places(&track("tsip.log").into_iter().map(as_gpsd).collect::<Vec<_>>(), &gpsd("tsip.gpsd.csv"));
}

#[test]
#[ignore = "needs ../shared and pysbf2"]
fn positions_and_measurements_are_those_of_pysbf2() {
    let log = capture("sbf.sbf");
    let records = json_lines(&gallery("decode", &log));
    let expected = json_lines(&python("sbf_oracle.py", &[], &log));
    assert_eq!(records.len(), expected.len());
    for (record, expected) in records.iter().zip(&expected) {
        assert_has(record, expected, "record");
    }
    assert_eq!(expected[5]["fields"]["satellites"].as_array().unwrap().len(), 44);

    let number = |name: &str| expected[0]["fields"][name].as_f64().unwrap();
    let place = [number("latitude").to_degrees(), number("longitude").to_degrees(), number("height")];
    assert_same_places(&track("sbf.sbf"), &[place]);
}
