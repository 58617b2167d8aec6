//! `gnss italk logs`.

#[path = "../../../protocols/italk/tests/italk/receiver.rs"]
#[allow(dead_code, reason = "the protocol's own tests use the rest")]
mod receiver;

use gnss_core::conversation::script::{Fault, Script};
use serde_json::Value;

use self::receiver::{FirstIndex, Log, Receiver};
use crate::scripted::run_against;
use crate::scripted_host::ScriptedHost;
use crate::support::{Run, Scratch};

fn logs(mut script: Script<gnss_italk::Packet, Receiver>, words: &[&str]) -> Run {
    run_against(&mut script, &[&["italk", "logs", "LINK"], words].concat(), [])
}

fn receiver() -> Script<gnss_italk::Packet, Receiver> {
    Script::new(Receiver::new())
}

#[test]
fn the_list_has_a_row_for_each_log() {
    let rows = [
        "log  items  level     datum  name",
        "  1     25  Climb         0  to <work>",
        "  2      0  Time          0",
        "  3     40  Position     23  walk",
    ];
    assert_eq!(logs(receiver(), &["list"]).success().text().lines().collect::<Vec<_>>(), rows);
}

#[test]
fn gpx_has_a_named_track_for_each_log_with_points() {
    let run = logs(receiver(), &["get"]).success().says("log 2: 0 points").says("log 3 is on datum 23");
    let tracks: Vec<_> = run.text().split("<trk>").skip(1).collect();
    assert_eq!(tracks.iter().map(|track| track.matches("<trkpt").count()).collect::<Vec<_>>(), [25, 40]);
    assert!(tracks[0].contains("<name>log 1 to &lt;work&gt;</name>") && tracks[1].contains("log 3 walk (datum 23)"));
    // Week 1200 began on 5 January 2003, when GPS time was 13 s ahead.
    let first =
        r#"<trkpt lat="60.1" lon="-24.9"><ele>15</ele><time>2003-01-05T00:59:47.000Z</time><fix>3d</fix><sat>7</sat>"#;
    assert!(tracks[0].contains(first), "{}", tracks[0]);
}

#[test]
fn a_name_stays_text_in_csv_and_geojson() {
    let named = || {
        Script::new(Receiver { logs: vec![Log { name: "a,\"b\\\n", level: 1, datum: 0, len: 2 }], ..Receiver::new() })
    };
    let csv = logs(named(), &["get", "1", "--format", "csv"]).success();
    assert!(csv.text().ends_with("italk,\"log 1 a,\"\"b\\\u{fffd}\"\n") && csv.text().contains(",protocol,track\n"));
    let json: Value = serde_json::from_slice(&logs(named(), &["get", "-f", "geojson"]).success().stdout).unwrap();
    assert_eq!(json["features"][0]["properties"]["name"], "log 1 a,\"b\\\u{fffd}");
}

#[test]
fn a_poor_link_gives_the_same_file() {
    let poor = Script::new(Receiver { first_index: FirstIndex::OneOrError, ..Receiver::new() });
    let poor = poor.with(Fault::Noise).with(Fault::DropRequest(6)).with(Fault::DoubleReply(4));
    let run = logs(poor, &["--timeout", "0.5", "--retries", "40", "get"]).success();
    assert_eq!(run.text(), logs(receiver(), &["get"]).text());
}

#[test]
fn a_failed_download_leaves_the_file_as_it_was() {
    let scratch = Scratch::new();
    let file = scratch.file("logs.gpx", "earlier");
    let unreadable = Script::new(Receiver { unreadable_from: 12, ..Receiver::new() });
    logs(unreadable, &["get", "-o", &file]).failure(1, "log 1, after 12 of 25 items").says("logging error (code 9)");
    logs(receiver().with(Fault::SilentFrom(0)), &["--timeout", "0.05", "get", "-o", &file]).failure(1, "timed out");
    logs(receiver(), &["get", "4", "-o", &file]).failure(1, "there is no log 4: the receiver has 3 logs");
    assert_eq!(std::fs::read_to_string(file).unwrap(), "earlier");
}

#[test]
fn only_a_log_with_points_on_another_datum_is_warned_of() {
    let log = |datum, len| Log { name: "", level: 1, datum, len };
    let receiver = Receiver { logs: vec![log(0, 1), log(23, 0), log(23, 1)], ..Receiver::new() };
    let run = logs(Script::new(receiver), &["get"]).success().says("log 3 is on datum 23");
    assert_eq!(run.stderr.matches("warning").count(), 1, "{}", run.stderr);
}

#[test]
fn progress_counts_the_items_of_all_logs() {
    let mut host = ScriptedHost::new(receiver(), std::io::empty());
    host.run(gnss_italk::tools::description(), &["logs", "LINK", "get"]).unwrap();
    assert!(host.progress.into_iter().eq((1..=65).map(|done| (done, 65))));
}
