//! `gnss plot`.

use std::io::Read;
use std::process::Command;

use base64::prelude::{BASE64_STANDARD, Engine};
use gnss::{Bytes, sbp};
use serde_json::{Value, json};

use crate::samples::{encoded, gga, sentence};
use crate::support::*;
use crate::track::{NO_FIX, SAMPLE};

/// What the page is told, apart from the fixes.
fn summary(page: &str) -> Value {
    let (_, rest) = page.split_once("id=\"summary\">").unwrap();
    rest.split_once("</script>").unwrap().0.parse().unwrap()
}

/// The columns of a page with one track, by name, unpacked as `page/data.js` does it.
fn columns(page: &str) -> Value {
    let (_, rest) = page.split_once("id=\"fixes\">").unwrap();
    let packed = BASE64_STANDARD.decode(rest.split_once("</script>").unwrap().0).unwrap();
    let mut bytes = Vec::new();
    flate2::read::GzDecoder::new(&packed[..]).read_to_end(&mut bytes).unwrap();
    let numbers = bytes.split_inclusive(|&byte| byte < 128);
    let codes: Vec<_> = numbers.map(|it| it.iter().rfold(0, |code, byte| code * 128 + i64::from(byte % 128))).collect();

    let summary = summary(page);
    let kept = summary["tracks"][0]["kept"].as_u64().unwrap() as usize;
    let unpack = |(column, codes): (&Value, &[i64])| {
        let mut last = 0;
        let values = codes.iter().map(|&code| {
            last += if code % 2 == 1 { code / 2 } else { -code / 2 };
            (code != 0).then_some(last as f64 / column["scale"].as_f64().unwrap())
        });
        (column["name"].as_str().unwrap().to_owned(), values.collect::<Value>())
    };
    summary["columns"].as_array().unwrap().iter().zip(codes.chunks(kept)).map(unpack).collect()
}

/// The summary of the plot of a log.
fn plotted(log: impl AsRef<[u8]>) -> Value {
    summary(gnss_with_input(["plot"], log).success().text())
}

#[test]
fn the_page_has_each_fix_with_its_kind_and_a_new_segment_after_an_outage() {
    let log = [
        "GPGGA,120000,1030.0,N,02015.0,W,1,08,1.0,100.0,M,20.0,M,,",
        "GPGGA,120001,1015.0,N,02015.0,W,4,09,1.0,99.5,M,20.0,M,,",
        "GPGGA,120002,,,,,0,,,,M,,M,,",
        "GPGGA,120003,1045.0,N,02030.0,W,1,07,1.0,,M,,M,,",
    ];
    let run = gnss_with_input(["plot"], log.map(sentence).concat()).success();
    let summary = summary(run.text());
    assert_eq!(summary["tracks"], json!([{ "name": "nmea", "kept": 3 }]));
    assert_eq!(summary["qualities"], json!(["autonomous", "rtk_fixed"]));
    let expected = json!({
        "x": [0.0, 1000.0, 3000.0],
        "time": [null, null, null],
        "latitude": [10.5, 10.25, 10.75],
        "longitude": [-20.25, -20.25, -20.5],
        "height": [120.0, 119.5, null],
        "altitude": [100.0, 99.5, null],
        "speed": [null, null, null],
        "course": [null, null, null],
        "satellites": [8.0, 9.0, 7.0],
        "quality": [0.0, 1.0, 0.0],
        "segment": [0.0, 0.0, 1.0],
    });
    assert_eq!(columns(run.text()), expected);
}

#[test]
fn only_messages_that_do_not_fit_are_warned_of() {
    let run = gnss_with_input(["plot"], [gga(0), bytes("a0a1 0002 a801 a9 0d0a")].concat()).success();
    assert!(!run.says("skytraq 168 did not fit its layout in 1 frame").stderr.contains("GGA"));
}

#[test]
fn kinds_of_message_after_the_first_400_are_counted_together() {
    let frame =
        |index: u16| encoded(sbp::Packet::new(sbp::Message::Unknown { id: 0x4000 + index, payload: Bytes::default() }));
    let summary = plotted((0..403).chain([0]).flat_map(frame).collect::<Vec<_>>());
    let kinds = summary["messages"].as_array().unwrap();
    assert_eq!(kinds.len(), 401);
    assert_eq!(
        kinds[..2].iter().map(|kind| json!([kind["name"], kind["count"]])).collect::<Value>(),
        json!([["Other kinds", 3], ["Unknown 16384", 2]])
    );
}

#[test]
fn faults_after_the_first_500_are_counted_but_not_listed() {
    let damage = &plotted([NO_FIX, "\0"].concat().repeat(502))["damage"];
    assert_eq!([&damage["count"], &damage["bytes"]], [502, 502]);
    assert_eq!(damage["listed"].as_array().unwrap().len(), 500);
}

#[test]
fn a_broken_frame_is_blamed_on_its_protocol_and_noise_on_none() {
    for (damage, cause) in [("a0a1 0002 84", "skytraq: the frame is cut short"), ("a0 00 00", "not a frame")] {
        assert_eq!(plotted([gga(0), bytes(damage)].concat())["damage"]["listed"][0]["cause"], cause);
    }
}

#[test]
fn in_a_wrapped_log_broken_sentences_and_binary_noise_are_still_damage() {
    let wrapped = format!("NMEA,{NO_FIX}").repeat(10);
    for damage in ["$GPGLL,,,,,,V*07\r\n", "\0\0"] {
        let summary = plotted([&wrapped, damage].concat());
        assert_eq!([&summary["damage"]["count"], &summary["damage"]["bytes"]], [1, damage.len()], "{damage:?}");
    }
}

#[test]
fn the_page_has_every_track_and_message_and_names_no_other_file() {
    let run = gnss(["plot", SAMPLE]).success();
    let summary = summary(run.text());
    assert_eq!((&summary["fixes"], summary["tracks"].as_array().unwrap().len()), (&json!(180), 6));
    assert_eq!(summary["damage"]["bytes"], 0);
    let messages = summary["messages"].as_array().unwrap();
    assert_eq!(messages.iter().find(|message| message["name"] == "PosLlh").unwrap()["bins"], json!(vec![1; 30]));
    for reference in ["http://", "https://", "src=", "href=", "url(", "@import"] {
        assert!(!run.text().contains(reference), "{reference}");
    }
}

#[test]
fn the_page_holds_its_style_and_script_and_no_empty_slot() {
    let run = gnss_with_input(["plot"], NO_FIX).success();
    assert!(run.text().contains(include_str!("../../src/commands/plot/page/style.css")));
    assert!(run.text().contains(include_str!("../../src/commands/plot/page/map.js")));
    assert!(!run.text().contains("{{"));
}

#[test]
fn each_kind_of_message_has_its_frames_and_bytes_with_the_commonest_first() {
    let ack = "a0a1 0002 8302 81 0d0a";
    let unknown = "a0a1 0003 fe0100 ff 0d0a";
    let misfit = "a0a1 0002 a801 a9 0d0a";
    let input = bytes(&[misfit, unknown, unknown, ack, ack, ack].concat());
    let summary = summary(gnss_with_input(["plot"], input).success().text());
    let kinds = summary["messages"].as_array().unwrap().iter();
    assert_eq!(
        kinds.map(|kind| json!([kind["name"], kind["count"], kind["bytes"]])).collect::<Value>(),
        json!([["Ack", 3, 27], ["Unknown 254", 2, 20], ["Payload does not fit", 1, 9]])
    );
    assert_eq!([&summary["damage"]["count"], &summary["damage"]["bytes"]], [1, 9]);
}

#[test]
fn damage_is_listed_with_its_place_and_cause() {
    let input = [NO_FIX.as_bytes(), &bytes("a0a1 0002 8401 82 0d0a"), NO_FIX.as_bytes(), &[0; 20_000]].concat();
    let summary = summary(gnss_with_input(["plot"], input).success().says("no fixes").text());
    let [checksum, noise] = &summary["damage"]["listed"].as_array().unwrap()[..] else { panic!("{summary}") };
    assert_eq!([&checksum["offset"], &checksum["bytes"], &noise["offset"], &noise["bytes"]], [18, 9, 45, 20_000]);
    assert!(checksum["cause"].as_str().unwrap().contains("ought to be 0x85"), "{checksum}");
    assert_eq!(summary["timed"], false);
}

#[test]
fn a_long_recording_has_wider_bins_and_the_same_counts() {
    let input = "$GPGLL,4830.000,N,01115.000,W,000000,A\r\n$GPGLL,4830.000,N,01115.000,W,000001,A\r\n\
                 $GPGLL,4830.000,N,01115.000,W,030000,A\r\n";
    let checked = input.lines().map(|line| format!("{line}*{:02X}\r\n", line[1..].bytes().fold(0, |a, b| a ^ b)));
    let summary = summary(gnss_with_input(["plot"], checked.collect::<String>()).success().text());
    assert_eq!([&summary["end"], &summary["bin"]], [10_800_000, 4000]);
    assert_eq!([&summary["messages"][0]["bins"][0], &summary["messages"][0]["bins"][2700]], [2, 1]);
}

#[test]
#[cfg(unix)]
fn a_files_name_stays_text() {
    let scratch = Scratch::new();
    std::fs::create_dir(scratch.path("<")).unwrap();
    let path = scratch.file("</script><!--<img>{{script}}&amp;.log", NO_FIX);
    let run = gnss(["plot", &path]).success();
    assert_eq!(summary(run.text())["title"], path);
    assert!(!run.text().contains("<img") && !run.text().contains("<!--"));
}

/// What the page shows once Chromium has run it, up to its data.
fn rendered(input: &[u8]) -> String {
    let scratch = Scratch::new();
    gnss_with_input(["plot", "-o", &scratch.path("plot.html")], input).success();
    let quiet = "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking \
                 --disable-component-update --disable-sync --virtual-time-budget=20000 --dump-dom";
    // Chromium refuses to run as root with its sandbox.
    let is_root = Command::new("id").arg("-u").output().is_ok_and(|id| id.stdout == b"0\n");
    let output = Command::new("chromium")
        .args(quiet.split_whitespace().chain(is_root.then_some("--no-sandbox")))
        .arg(format!("--user-data-dir={}", scratch.path("profile")))
        .arg(scratch.path("plot.html"))
        .output()
        .expect("chromium");
    let page = String::from_utf8(output.stdout).unwrap();
    page.split_once("id=\"summary\"").expect("Chromium prints the page").0.to_owned()
}

#[test]
#[ignore = "needs chromium"]
fn a_browser_unpacks_the_fixes_and_copes_with_none() {
    let page = rendered(&std::fs::read(SAMPLE).unwrap());
    assert!(page.contains("2025-06-21 09:00:00 to 09:02:59 UTC") && page.contains("navigil 7001"), "{page}");
    assert!(rendered(NO_FIX.as_bytes()).contains("No position fixes"));
}
