//! `gnss decode`.

use serde_json::{Value, json};

use crate::files::capture_path;
use crate::samples::{decoded, sentence};
use crate::support::{Scratch, bytes, gnss, gnss_with_input};

/// The worked example of the SBP specification: a baseline from sender 1228.
pub const BASELINE: &str = "550202cc0414703dd018cfefffffefe8fffff0180000000005004394";
/// SkyTraq's example of an acknowledgement.
const ACK: &str = "a0a100028302810d0a";
const VTG: &[u8] = b"$GPVTG,291.3,T,277.3,M,0.784,N,1.452,K*4F\r\n";
/// SkyTraq's position message, with one byte for a payload.
const MISFIT: &str = "a0a10002a801a90d0a";

fn mixed() -> Vec<u8> {
    [&b"\x01\x02"[..], &bytes(BASELINE), &bytes(ACK), VTG].concat()
}

fn ids(args: &[&str], input: &[u8]) -> Vec<Value> {
    let run = gnss_with_input([&["decode"], args].concat(), input).success();
    run.records().iter().map(|record| record["id"].clone()).collect()
}

#[test]
fn each_frame_of_a_mixed_stream_is_a_record() {
    let records = gnss_with_input(["decode"], mixed()).success().records();
    let keys = |record: &Value| json!([record["protocol"], record["id"], record["offset"]]);
    let expected = [json!(["sbp", 514, 2]), json!(["skytraq", 131, 30]), json!(["nmea", "VTG", 39])];
    assert_eq!(records.iter().map(keys).collect::<Vec<_>>(), expected);
    assert_eq!((&records[0]["name"], &records[0]["header"]), (&json!("BaselineEcefDepA"), &json!({"sender": 1228})));
    assert_eq!((&records[0]["fields"]["tow"], &records[0]["fields"]["x"]), (&json!(416_300_400), &json!(-4145)));
}

#[test]
fn gaps_and_misfits_come_back_through_encode() {
    let input = [mixed(), bytes(MISFIT), bytes(&BASELINE[..20])].concat();
    for options in
        [&["decode", "--gaps"][..], &["decode", "--gaps", "--raw"], &["decode", "--gaps", "--format", "sbp2json"]]
    {
        let records = gnss_with_input(options, &input).success();
        assert_eq!(gnss_with_input(["encode"], &records.stdout).success().stdout, input, "{options:?}");
    }
    let run = gnss_with_input(["decode", "--gaps"], &input).says("does not fit its layout in 1 frame");
    assert_eq!(run.records()[0], json!({"protocol": null, "offset": 0, "bytes": "0102"}));
}

#[test]
fn only_takes_ids_and_names_in_any_spelling() {
    for word in ["514", "0x202", "sbp:514", "BaselineEcefDepA", "baseline_ecef_dep_a", "MSG_BASELINE_ECEF_DEP_A"] {
        assert_eq!(ids(&["--only", word], &mixed()), [514], "{word}");
    }
    assert_eq!(ids(&["--only", "vtg,131"], &mixed()), [json!(131), json!("VTG")]);
    gnss_with_input(["decode", "--only", "zodiac:514"], mixed()).success().says("no frame matches --only");
}

#[test]
fn only_finds_unknown_sentences_and_payloads_that_do_not_fit() {
    let input = [&mixed()[..], b"$GPTXT,hello*01\r\n$PUBX,00*33\r\n", &bytes(MISFIT)].concat();
    assert_eq!(ids(&["--only", "TXT,PUBX"], &input), ["TXT", "PUBX"]);
    let name = gnss_with_input(["decode", "--only", "0xA8"], &input).records()[0]["name"].clone();
    assert_eq!(ids(&["--only", name.as_str().unwrap()], &input), [0xa8]);
}

#[test]
fn a_misspelt_name_is_wrong_usage_with_a_guess() {
    gnss(["decode", "--only", "PosLhl"]).failure(2, "did you mean PosLlh");
    gnss(["decode", "--only", "GPGGA"]).failure(2, "did you mean GGA");
    gnss(["decode", "--only", "ublox:1"]).failure(2, "is not a protocol");
}

#[test]
fn strict_fails_on_damage_and_still_prints_the_frames() {
    assert_eq!(gnss_with_input(["decode", "--strict"], mixed()).failure(1, "error").records().len(), 3);
    gnss_with_input(["decode", "--strict"], &mixed()[2..]).success();
}

#[test]
fn sbp2json_prints_the_sbp_frames_and_says_what_it_left_out() {
    let run =
        gnss_with_input(["decode", "--format", "sbp2json"], mixed()).success().says("2 frames of protocols other");
    let line = concat!(
        r#"{"crc":37955,"length":20,"msg_type":514,"msg_name":"MSG_BASELINE_ECEF_DEP_A","#,
        r#""payload":"cD3QGM/v///v6P//8BgAAAAABQA=","preamble":85,"sender":1228,"#,
        r#""tow":416300400,"x":-4145,"y":-5905,"z":6384,"accuracy":0,"n_sats":5,"flags":0}"#,
        "\n"
    );
    assert_eq!(run.text(), line);
}

#[test]
fn text_and_csv_have_a_line_for_each_frame() {
    let text = gnss_with_input(["decode", "--format", "text", "--gaps"], mixed()).success();
    assert!(text.text().lines().count() == 4 && text.text().contains("BaselineEcefDepA"), "{}", text.text());
    let csv = gnss_with_input(["decode", "--format", "csv", "--only", "514"], mixed()).success();
    assert!(csv.text().lines().count() == 2 && csv.text().contains(",416300400,-4145,"), "{}", csv.text());
    gnss(["decode", "--format", "csv", "--gaps"]).failure(2, "--gaps");
}

#[test]
#[ignore = "needs ../shared"]
fn a_damaged_recording_is_restored_through_files() {
    let scratch = Scratch::new();
    let recording = capture_path("sbp-noisy.sbp");
    let records = scratch.path("records.jsonl");
    let restored = scratch.path("restored.sbp");
    gnss(["decode", "--gaps", &recording, "-o", &records]).success();
    gnss(["encode", &records, "-o", &restored]).success();
    assert!(std::fs::read(restored).unwrap() == std::fs::read(recording).unwrap());
}

#[test]
#[ignore = "needs ../shared"]
fn a_console_log_is_decoded_as_its_frames() {
    let records = gnss(["decode", &capture_path("sbp-console-log.jsonl")]).success().records();
    assert_eq!(records.len(), 10);
    assert_eq!(records[2]["fields"]["text"], "Settings watched: ntrip_enable= 0");
}

/// Two iTalk layouts have this id, and the payload fits neither.
#[test]
fn a_payload_that_does_not_fit_has_one_name_in_every_view() {
    let frame = crate::support::bytes("3c2a000e0000000000000135000002000100000000050000000000000000000000003e");
    let record = gnss_with_input(["decode", "--only", "NavigationState"], &frame).success().records().remove(0);
    assert_eq!(record["name"], "NavigationState");
    assert!(record["error"].as_str().unwrap().starts_with("NavigationState."));
    for arguments in [&["decode", "--format", "text"][..], &["explain"], &["stats"]] {
        let run = gnss_with_input(arguments, &frame).success();
        assert!(run.text().contains(" NavigationState") && !run.text().contains("Request"), "{}", run.text());
    }
}

#[test]
fn only_warns_if_no_frame_at_all_matches_on_any_threads() {
    let scratch = Scratch::new();
    let warns = |log: Vec<u8>, threads| {
        let run = gnss(["decode", "--only=Ack", "--piece-len=200", threads, &scratch.file("log", log)]).success();
        run.stderr.contains("no frame matches --only")
    };
    for threads in ["--threads=1", "--threads=2"] {
        assert!(!warns([VTG.repeat(2), bytes(ACK), VTG.repeat(20)].concat(), threads), "{threads}");
        assert!(warns([vec![0; 10], bytes(BASELINE), vec![0; 500]].concat(), threads), "{threads}");
    }
}

#[test]
fn three_capitals_are_a_sentences_type_though_they_are_like_a_name() {
    assert_eq!(ids(&["--only", "GGB"], &[sentence("GPGGB,1"), VTG.to_vec()].concat()), ["GGB"]);
}

#[test]
fn a_name_like_no_other_points_to_the_list() {
    gnss(["decode", "--only", "xyzzyxyzzy"])
        .failure(2, "there is no message \"xyzzyxyzzy\"; `gnss messages` lists them");
}

#[test]
fn the_records_replace_an_output_file() {
    let scratch = Scratch::new();
    let output = scratch.file("records.jsonl", "old");
    gnss_with_input(["decode", "-o", &output], mixed()).success();
    assert_eq!(std::fs::read_to_string(output).unwrap(), decoded(mixed()));
}

#[test]
fn sbp2json_has_no_warning_if_it_leaves_nothing_out() {
    assert_eq!(gnss_with_input(["decode", "--format", "sbp2json"], bytes(BASELINE)).success().stderr, "1 frame\n");
}
