//! Real recordings, against gpsd, the vendor's decoder and GPSBabel.

use std::io::Write;
use std::process::{Command, Stdio};

use gnss::fix::{Fix, Quality, Timestamp};
use gnss::track::Format;
use gnss::{Packet, sbp};
use serde_json::Value;

use crate::recordings::capture;
use crate::support::*;

fn text(name: &str) -> String {
    String::from_utf8(capture(name)).unwrap()
}

fn fixes(name: &str) -> Vec<Fix> {
    join(&decode(&capture(name)))
}

fn pipe(program: &str, args: &str, input: &[u8]) -> String {
    let mut command = Command::new(program);
    let mut child =
        command.args(args.split_whitespace()).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().expect(program);
    let mut stdin = child.stdin.take().unwrap();
    let output = std::thread::scope(|scope| {
        scope.spawn(move || stdin.write_all(input).unwrap());
        child.wait_with_output().unwrap()
    });
    assert!(output.status.success(), "{program} failed");
    String::from_utf8(output.stdout).unwrap()
}

/// Compares fixes with gpsd's, one for one. `as_gpsd` puts its known errors into our milliseconds.
fn agree_with_gpsd(name: &str, fixes: &[Fix], repeats_epochs: bool, as_gpsd: fn(i64) -> i64) {
    let expected = text(&format!("{name}.gpsd.csv"));
    let mut rows: Vec<Vec<&str>> = expected.lines().skip(1).map(|row| row.split(',').collect()).collect();
    if repeats_epochs {
        rows.dedup_by_key(|row| row[0]);
    }
    assert_eq!(fixes.len(), rows.len());
    for (fix, row) in fixes.iter().zip(rows) {
        let number = |column: usize| row[column].parse::<f64>().unwrap();
        assert_eq!(as_gpsd(fix.time.unwrap().as_millisecond()), row[0].parse::<Timestamp>().unwrap().as_millisecond());
        assert_eq!(fix.quality == Some(Quality::TwoD), row[1] == "2", "{fix:?}");
        assert_near(fix.latitude, number(2), 1e-9);
        assert_near(fix.longitude, number(3), 1e-9);
        // gpsd may leave out the assumed height of a 2D fix.
        if row[1] == "2" && row[4].is_empty() {
            continue;
        }
        assert_near(fix.height, number(4), 1e-3);
        // This receiver does not say where sea level is; gpsd takes it from a model.
        match name {
            "skytraq-raw" => assert_eq!(fix.altitude, None),
            _ => assert_near(fix.altitude, number(5), 1e-3),
        }
    }
}

#[test]
#[ignore = "needs ../shared"]
fn zodiac_agrees_with_gpsd() {
    agree_with_gpsd("zodiac-jupiter", &fixes("zodiac-jupiter.log"), false, |time| time);
}

#[test]
#[ignore = "needs ../shared"]
fn skytraq_navigation_agrees_with_gpsd_which_drops_fractions_of_a_second() {
    let fixes = fixes("skytraq-nav.log");
    assert_eq!(times(&fixes)[0], "2023-04-18T19:53:49.49Z");
    assert_eq!(fixes.iter().filter(|fix| fix.regained).count(), 1);
    agree_with_gpsd("skytraq-nav", &fixes, false, |time| time / 1000 * 1000);
}

#[test]
#[ignore = "needs ../shared"]
fn skytraq_ecef_agrees_with_gpsd_which_is_a_second_early() {
    let fixes = fixes("skytraq-raw.log");
    assert_eq!(times(&fixes)[0], "2016-04-01T03:35:39.999Z");
    agree_with_gpsd("skytraq-raw", &fixes, false, |time| time - 1000);
}

#[test]
#[ignore = "needs ../shared"]
fn nmea_agrees_with_gpsd() {
    agree_with_gpsd("nmea-skytraq", &fixes("nmea-skytraq.log"), true, |time| time);

    // gpsd leaves out the epoch before the first date, and the last, which has only an RMC.
    let fixes = fixes("nmea-venus6.log");
    assert_eq!([&times(&fixes)[0], &times(&fixes)[6]], ["2010-02-05T08:50:32Z", "2010-02-05T08:50:38Z"]);
    agree_with_gpsd("nmea-venus6", &fixes[1..fixes.len() - 1], true, |time| time);
}

#[test]
#[ignore = "needs ../shared"]
fn the_navigil_report_is_in_maputo() {
    let bytes = capture("navigil.hex");
    assert_eq!(rows(&decode(&bytes)), ["2013-02-05T13:44:17.000Z,-25.9684113,32.5922488,,,0,,4,,navigil"]);
}

#[test]
#[ignore = "needs ../shared"]
fn sbp_agrees_with_the_vendors_decoder() {
    let records: Vec<Value> = text("sbp-2020.sbp2json.jsonl").lines().map(|line| line.parse().unwrap()).collect();
    let of_type = |id: u16| records.iter().filter(move |record| record["msg_type"] == id);
    let fixes = fixes("sbp-2020.sbp");
    assert_eq!(fixes.len(), of_type(522).count());
    for (fix, ((position, velocity), utc)) in fixes.iter().zip(of_type(522).zip(of_type(526)).zip(of_type(259))) {
        let number = |record: &Value, key: &str| record[key].as_f64().unwrap();
        assert_eq!([fix.latitude, fix.longitude], [number(position, "lat"), number(position, "lon")]);
        assert_near(fix.speed, number(velocity, "n").hypot(number(velocity, "e")) / 1e3, 1e-9);
        let since_midnight = (number(utc, "hours") * 60.0 + number(utc, "minutes")) * 60.0 + number(utc, "seconds");
        let midnight: Timestamp = "2020-03-25T00:00:00Z".parse().unwrap();
        assert_near(
            fix.time.unwrap().duration_since(midnight).as_secs_f64(),
            since_midnight + number(utc, "ns") / 1e9,
            1e-6,
        );
    }
}

#[test]
#[ignore = "needs ../shared"]
fn damage_costs_sbp_only_the_fixes_whose_position_it_hit() {
    let packets = decode(&capture("sbp-2020-damaged.sbp"));
    let whole = fixes("sbp-2020.sbp");
    let is_position =
        |packet: &&Packet| matches!(packet, Packet::Sbp(it) if matches!(it.message, sbp::Message::PosLlh(_)));
    let fixes = join(&packets);
    assert_eq!(fixes.len(), packets.iter().filter(is_position).count());
    assert!(fixes.iter().all(|fix| whole.iter().any(|it| (it.time, it.latitude) == (fix.time, fix.latitude))));
}

#[test]
#[ignore = "needs ../shared"]
fn piksis_two_solutions_are_one_fix_and_its_ecef_gives_the_same() {
    let mut packets = decode(&capture("sbp-piksi2.sbp"));
    let geodetic = join(&packets);
    assert_eq!(geodetic.len(), 113);
    assert!(geodetic.iter().all(|fix| fix.quality == Some(Quality::RtkFixed) && fix.time.is_some()));

    use sbp::Message::{PosLlhDepA, VelNedDepA};
    packets.retain(|packet| !matches!(packet, Packet::Sbp(it) if matches!(it.message, PosLlhDepA(_) | VelNedDepA(_))));
    let from_ecef = join(&packets);
    assert_eq!(from_ecef.len(), 113);
    for (ours, receivers) in from_ecef.iter().zip(geodetic) {
        assert_near(ours.latitude, receivers.latitude, 1e-10);
        assert_near(ours.longitude, receivers.longitude, 1e-10);
        assert_near(ours.height, receivers.height.unwrap(), 1e-5);
        assert_near(ours.speed, receivers.speed.unwrap(), 0.003);
        assert_near(ours.course, receivers.course.unwrap(), 0.1);
    }
}

#[test]
#[ignore = "needs ../shared and gpsbabel"]
fn gpsbabel_reads_the_same_points_from_our_gpx() {
    let logs = ["zodiac-jupiter.log", "skytraq-nav.log", "skytraq-raw.log", "nmea-venus6.log", "sbp-2020.sbp"];
    for fixes in logs.map(fixes).into_iter().chain([join(&decode(&crate::receivers::record().unwrap()))]) {
        let gpx = pipe("gpsbabel", "-i gpx -f - -o gpx,gpxver=1.0 -F -", write(&fixes, Format::Gpx).as_bytes());
        let points: Vec<_> = gpx.split("<trkpt").skip(1).collect();
        assert_eq!(points.len(), fixes.len());
        for (point, fix) in points.into_iter().zip(fixes) {
            let after = |start: &str| point.split_once(start).and_then(|(_, rest)| rest.split(['<', '"']).next());
            let number = |start: &str| after(start).map(|text| text.parse::<f64>().unwrap());
            assert_near(number("lat=\""), fix.latitude, 1e-9);
            assert_near(number("lon=\""), fix.longitude, 1e-9);
            assert_eq!(after("<time>").map(|time| time.parse().unwrap()), fix.time);
            assert_eq!(number("<sat>"), fix.satellites.filter(|&count| count > 0).map(f64::from));
            if let Some(elevation) = fix.altitude.or(fix.height) {
                assert_near(number("<ele>"), elevation, 1e-3);
            }
        }
    }
}

#[test]
#[ignore = "needs ../shared"]
fn gns_and_an_rmc_with_a_field_missing_give_every_epoch_that_gpsd_has() {
    // gpsd gives two of these epochs again, at the averaged position in a proprietary sentence.
    agree_with_gpsd("nmea-gns", &fixes("nmea-gns.log"), true, |time| time);

    // gpsd leaves out the first fix.
    let fixes = fixes("nmea-motorola.log");
    assert_eq!(times(&fixes)[0], "2007-12-18T21:26:14.879Z");
    agree_with_gpsd("nmea-motorola", &fixes[1..], true, |time| time);
}
