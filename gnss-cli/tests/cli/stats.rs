//! `gnss stats`.

use gnss::{Bytes, Frame, sbp};
use serde_json::{Value, json};

use crate::files::capture_path;
use crate::samples::{encoded, gga};
use crate::support::{Scratch, bytes, gnss, gnss_with_input};

const ACK: &str = "A0 A1 00 02 83 02 81 0D 0A";
const UNKNOWN: &str = "A0 A1 00 02 FE 01 FF 0D 0A";
/// Navigation data with one byte of its 58.
const MISFIT: &str = "A0 A1 00 02 A8 01 A9 0D 0A";
const WRONG_CHECKSUM: &str = "A0 A1 00 02 84 01 82 0D 0A";
const WRONG_TRAILER: &str = "A0 A1 00 02 83 02 81 0D 0B";
const CUT_SHORT: &str = "A0 A1 00 02 83";

fn mixed() -> Vec<u8> {
    bytes(&[ACK, "FE FE FE", UNKNOWN, WRONG_CHECKSUM, MISFIT, WRONG_TRAILER, CUT_SHORT, ACK, CUT_SHORT].concat())
}

fn stats(input: Vec<u8>) -> Value {
    gnss_with_input(["stats", "--json"], input).success().records().remove(0)
}

fn pick(items: &Value, keys: &[&str]) -> Value {
    items.as_array().unwrap().iter().map(|item| keys.iter().map(|&key| item[key].clone()).collect::<Value>()).collect()
}

#[test]
fn frames_unknown_ids_misfits_and_damage_are_counted_apart() {
    let stats = stats(mixed());
    let keys = ["bytes", "frames", "unknown", "misfits", "damaged", "skipped_bytes", "noise_bytes"];
    assert_eq!(keys.map(|key| stats[key].as_u64().unwrap()), [67, 4, 1, 1, 4, 31, 3]);
    assert_eq!(
        pick(&stats["protocols"][0]["messages"], &["id", "name", "frames", "misfits"]),
        json!([[131, "Ack", 2, 0], [168, "NavigationData", 1, 1], [254, null, 1, 0]])
    );
    assert_eq!(
        pick(&stats["damage"], &["cause", "frames", "first_offset"]),
        json!([["checksum", 1, 21], ["cut_short", 2, 48], ["framing", 1, 39]])
    );
}

#[test]
fn the_report_for_people_names_messages_and_causes() {
    let run = gnss_with_input(["stats"], mixed()).success();
    let text = run.text().split_whitespace().collect::<Vec<_>>().join(" ");
    for words in ["frames 4", "skytraq 131 (0x83) Ack 2 18", "the first at offset 30", "skytraq cut short 2 10 48"] {
        assert!(text.contains(words), "no {words:?} in:\n{}", run.text());
    }
}

#[test]
fn unknown_ids_past_the_limit_are_counted_together_and_known_ones_still_apart() {
    let frame = |id, payload| sbp::Packet::new(sbp::Message::Unknown { id, payload }).encode_to_vec().unwrap();
    let unknown = (0x4000..0x4000 + 1500).flat_map(|id| frame(id, Bytes::try_from(&[1][..]).unwrap()));
    let stats = stats(unknown.chain(bytes(ACK)).collect());
    let messages = stats["protocols"][0]["messages"].as_array().unwrap();
    assert_eq!((&stats["unknown"], messages.len()), (&json!(1500), 1001));
    assert_eq!((&messages[1000]["id"], &messages[1000]["frames"]), (&Value::Null, &json!(500)));
    assert_eq!(stats["protocols"][1]["messages"][0]["id"], 131);
}

#[test]
fn input_with_no_frame_is_counted_and_is_an_error() {
    let run = gnss_with_input(["stats", "--json"], bytes(WRONG_CHECKSUM)).failure(1, "no frame");
    assert_eq!(run.records()[0]["damaged"], 1);
}

#[test]
fn strict_refuses_damage_and_misfits_but_not_unknown_ids() {
    gnss_with_input(["stats", "--strict"], bytes(UNKNOWN)).success();
    gnss_with_input(["stats", "--strict"], bytes(MISFIT)).failure(1, "fit");
    gnss_with_input(["stats", "--strict"], bytes(&[ACK, WRONG_CHECKSUM].concat())).failure(1, "damaged");
}

#[test]
#[ignore = "needs ../shared"]
fn each_capture_has_the_frames_that_an_independent_scanner_finds() {
    let captures = [
        ("sbp-piksi2.sbp", 1451),
        ("sbp-2020.sbp", 5000),
        ("sbp-noisy.sbp", 2395),
        ("sbp-2020-damaged.sbp", 4747),
        ("zodiac-jupiter.log", 63),
        ("skytraq-nav.log", 239),
        ("skytraq-raw.log", 24),
        ("navigil.hex", 2),
    ];
    for (name, frames) in captures {
        let stats = gnss(["stats", "--json", &capture_path(name)]).success().records().remove(0);
        assert_eq!(stats["frames"], frames, "{name}");
        // The others are undamaged, though some have text before their frames.
        assert_eq!(stats["damaged"] != 0, name.contains("noisy") || name.contains("damaged"), "{name}");
    }
}

/// The report for people, with one space between its columns.
fn report(input: Vec<u8>) -> Vec<String> {
    let run = gnss_with_input(["stats"], input);
    run.text().lines().map(|line| line.split_whitespace().collect::<Vec<_>>().join(" ")).collect()
}

fn unknown_sbp(id: u16) -> Vec<u8> {
    encoded(sbp::Packet::new(sbp::Message::Unknown { id, payload: Bytes::try_from(&[1][..]).unwrap() }))
}

#[test]
fn the_report_starts_with_totals_that_add_up_to_the_input() {
    let totals = [
        "bytes 67",
        "frames 4",
        "with an unknown id 1",
        "with a payload that does not fit 1",
        "damaged frames 4",
        "bytes skipped 31",
        "in damaged frames 28",
        "as noise 3",
    ];
    assert_eq!(report(mixed())[..8], totals);
}

#[test]
fn a_report_of_noise_has_no_tables() {
    assert_eq!(report(vec![0xfe; 3]).last().unwrap(), "as noise 3");
}

#[test]
fn a_messages_row_says_how_many_of_its_frames_have_extra_bytes() {
    let rate = "A0 A1 00 02 86 0A 8C 0D 0A";
    let longer_rate = "A0 A1 00 03 86 0A 01 8D 0D 0A";
    let input = bytes(&[ACK, longer_rate, rate, longer_rate].concat());
    let rows = ["skytraq 131 (0x83) Ack 1 9", "skytraq 134 (0x86) PositionRate 3 29 2 with extra bytes"];
    assert_eq!(report(input.clone())[11..], rows);

    let scratch = Scratch::new();
    let in_pieces = gnss(["stats", "--json", "--threads=2", "--piece-len=100", &scratch.file("log", input.repeat(10))]);
    let messages = &in_pieces.success().records()[0]["protocols"][0]["messages"];
    assert_eq!(pick(messages, &["id", "with_extra"]), json!([[131, 0], [134, 20]]));
}

#[test]
fn a_sentences_id_is_its_type() {
    assert_eq!(stats(gga(0))["protocols"][0]["messages"][0]["id"], "GGA");
}

#[test]
fn a_length_over_the_protocols_limit_is_a_cause_of_its_own() {
    let stats = stats(bytes(&[ACK, "A0 A1 FF FF 83 02 81 0D 0A", ACK].concat()));
    assert_eq!(pick(&stats["damage"], &["cause", "frames", "first_offset"]), json!([["length", 1, 9]]));
}

#[test]
fn one_id_is_counted_apart_for_each_protocol_and_each_layout() {
    let two_protocols = stats([unknown_sbp(0xfe), bytes(UNKNOWN)].concat());
    assert_eq!(pick(&two_protocols["protocols"], &["protocol", "frames"]), json!([["sbp", 1], ["skytraq", 1]]));

    let two_layouts = stats(bytes("A0 A1 00 02 62 02 60 0D 0A A0 A1 00 02 62 04 66 0D 0A"));
    let messages = pick(&two_layouts["protocols"][0]["messages"], &["id", "name", "frames"]);
    assert_eq!(messages, json!([[0x62, "QueryQzss", 1], [0x62, "QuerySbas", 1]]));
}

#[test]
fn the_row_for_ids_past_the_limit_takes_an_unknown_sub_id_too() {
    let unknown_sub_id = bytes("A0 A1 00 02 62 7F 1D 0D 0A");
    let input = (0x4000..0x4000 + 1000).flat_map(unknown_sbp).chain(unknown_sub_id).collect();
    assert_eq!(report(input).last().unwrap(), "skytraq others (unknown id) 1 9");
}

#[test]
fn an_id_with_a_row_keeps_it_in_a_piece_that_has_more_ids_than_the_limit() {
    let ids = 0x4000..0x4000 + 1100;
    let log: Vec<u8> = ids.clone().chain(ids.rev()).flat_map(unknown_sbp).collect();
    let piece_len = format!("--piece-len={}", log.len() / 2);
    let run = gnss(["stats", "--json", "--threads=2", &piece_len, &Scratch::new().file("log", log)]).success();
    let frames = pick(&run.records()[0]["protocols"][0]["messages"], &["frames"]);
    assert_eq!(frames, json!([vec![[2]; 1000], vec![[200]]].concat()));
}
