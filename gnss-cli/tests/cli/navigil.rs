//! `gnss navigil motion`, and Navigil text as input.

#[path = "../../../protocols/navigil/tests/navigil/tracker.rs"]
pub mod tracker;

use gnss_navigil::text::{Encoding, MAX_LINE_LEN};
use gnss_navigil::{Frame, MAX_PAYLOAD_LEN, Message, MotionAlarm, Packet};

use crate::support::{Scratch, gnss, gnss_with_input};

/// A part of three, of an alarm at 2023-11-14T22:13:20.250Z. Samples come at 10 Hz, three before the alarm, and have X
/// and Z acceleration and Y rotation.
fn part(sender: u32, number: u8, samples: &[[u8; 3]]) -> Vec<u8> {
    let mut payload = vec![1, 0, 4, 0, number, 3, 250, 0];
    payload.extend(1_700_000_027_u32.to_le_bytes());
    payload.extend([0; 12]);
    payload.extend([samples.len() as u8, 0, 10, 3, 3, 0, 0, 0xa8]);
    payload.extend(samples.as_flattened());
    let mut packet = Packet::new(MotionAlarm::decode(&payload).unwrap());
    packet.sender = sender;
    packet.encode_to_vec().unwrap()
}

fn alarms() -> Vec<u8> {
    let first = part(7, 1, &[[10, 2, 3], [11, 2, 3]]);
    [part(7, 3, &[[255, 0, 9]]), part(8, 2, &[[1, 1, 1]]), first.clone(), first].concat()
}

#[test]
fn parts_are_joined_and_timed_and_the_missing_ones_are_named() {
    let run = gnss_with_input(["navigil", "motion"], alarms()).success().says("2 motion logs, 4 samples");
    let run =
        run.says("sender 7, data set 4 at 2023-11-14T22:13:20.250Z: part 2 of 3 is missing").says("parts 1, 3 of 3");
    let rows = [
        "7,4,2023-11-14T22:13:20.250Z,1,0,2023-11-14T22:13:19.950Z,-0.3,false,1,,0.2,,3,,0x0a0203,2",
        "7,4,2023-11-14T22:13:20.250Z,1,1,2023-11-14T22:13:20.050Z,-0.2,false,1.1,,0.2,,3,,0x0b0203,2",
        "7,4,2023-11-14T22:13:20.250Z,3,4,2023-11-14T22:13:20.350Z,0.1,true,25.5,,0,,9,,0xff0009,2",
        "8,4,2023-11-14T22:13:20.250Z,2,1,2023-11-14T22:13:20.050Z,-0.2,true,0.1,,0.1,,1,,0x010101,1 3",
    ];
    let lines: Vec<_> = run.text().lines().collect();
    assert_eq!(lines[1..], rows);
    assert_eq!(lines[0].split(',').count(), 16);
}

#[test]
fn a_whole_log_brings_no_warning() {
    let log = [1, 2, 3].map(|number| part(7, number, &[[0; 3]])).concat();
    assert_eq!(gnss_with_input(["navigil", "motion"], log).success().stderr, "1 motion log, 3 samples\n");
}

/// A packet with this many bytes of payload, as text.
fn line(encoding: Encoding, len: usize) -> String {
    let packet = Packet::new(Message::Unknown { id: 99, payload: vec![7; len][..].try_into().unwrap() });
    encoding.encode(&packet.encode_to_vec().unwrap(), false, &mut [0; MAX_LINE_LEN]).unwrap().into()
}

#[test]
fn text_is_asked_for_by_the_name_of_the_protocol_or_of_an_encoding() {
    for name in ["navigil", "base64", "base10", "base11"] {
        let run = gnss_with_input(["decode", "--input", name], line(Encoding::Base64, 1));
        assert_eq!(run.success().records()[0]["payload"], "07", "{name}");
    }
    assert!(gnss(["decode", "--help"]).text().contains("Base64, Base10 or Base11"));
}

#[test]
fn text_may_have_a_title_and_a_space_after_each_character() {
    let spaced: String = line(Encoding::Base10, MAX_PAYLOAD_LEN).chars().flat_map(|digit| [digit, ' ']).collect();
    let run = gnss_with_input(["decode", "--strict", "--input", "navigil"], format!("Inbox\n{spaced}\n"));
    assert_eq!(run.success().records().len(), 1);
}

#[test]
fn base11_needs_no_line_end_with_or_without_the_hash_of_ussd() {
    let messages = format!("{0}#{0}{0}#", line(Encoding::Base11, 1));
    assert_eq!(gnss_with_input(["decode", "--strict"], messages).success().records().len(), 3);
}

#[test]
fn text_with_no_whole_packet_is_known_by_its_start() {
    gnss_with_input(["decode"], "..?AQ!A\n").failure(1, "line 1, column 6");
    gnss_with_input(["decode"], "Dear diary\n").failure(1, "Navigil text");
}

#[test]
fn records_and_hex_give_the_same_rows_as_bytes() {
    let expected = gnss_with_input(["navigil", "motion"], alarms()).stdout;
    let torn = [gnss_with_input(["decode"], alarms()).success().stdout, b"{\"protocol\":\"nav".to_vec()].concat();
    assert_eq!(gnss_with_input(["navigil", "motion"], torn).success().says("line 5").stdout, expected);
    assert_eq!(gnss_with_input(["navigil", "motion"], hex::encode(alarms())).success().stdout, expected);
}

#[test]
fn no_motion_log_is_an_error_and_the_input_is_not_overwritten() {
    let scratch = Scratch::new();
    let file = scratch.file("capture.bin", alarms());
    gnss(["navigil", "motion", &file, "--sender", "9"]).failure(1, "no MotionAlarm from that sender");
    assert_ne!(gnss(["navigil", "motion", &file, "-o", &file]).status, 0);
    assert_eq!(std::fs::read(file).unwrap(), alarms());
}

#[test]
fn a_part_beyond_the_count_is_warned_of_only_if_it_has_samples() {
    let with_fourth = |samples: &[[u8; 3]]| {
        let log = [[1, 2, 3].map(|number| part(7, number, &[[0; 3]])).concat(), part(7, 4, samples)].concat();
        gnss_with_input(["navigil", "motion"], log).success()
    };
    with_fourth(&[[0; 3]]).says("so its samples are left out").says("1 motion log, 3 samples");
    assert_eq!(with_fourth(&[]).stderr, "1 motion log, 3 samples\n");
}
