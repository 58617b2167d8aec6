//! Single frames through the command, from each protocol's documents or another implementation.

use serde_json::{Value, json};

use crate::{assert_has, bytes, gallery, json_lines, text};

/// The frame decodes to a record with these values, and they encode to the frame.
#[track_caller]
fn assert_record(spaced_hex: &str, record: Value) {
    let lines = gallery("decode --gaps", &bytes(spaced_hex));
    let [found] = &json_lines(&lines)[..] else { panic!("{}", String::from_utf8_lossy(&lines)) };
    assert_has(found, &record, &found.to_string());
    assert_eq!(gallery("encode", &lines), bytes(spaced_hex));
    assert_eq!(gallery("encode", record.to_string().as_bytes()), bytes(spaced_hex));
}

/// The lines of an explanation, with single spaces.
fn explain(spaced_hex: &str) -> Vec<String> {
    let page = text("explain", &bytes(spaced_hex));
    page.lines().map(|line| line.split_whitespace().collect::<Vec<_>>().join(" ")).collect()
}

#[track_caller]
fn assert_explained(spaced_hex: &str, starts: &[&str]) {
    let lines = explain(spaced_hex);
    for start in starts {
        assert!(lines.iter().any(|line| line.starts_with(start)), "no {start:?} in {lines:#?}");
    }
}

#[test]
fn sirf_acknowledges() {
    let record = json!({"protocol": "sirf", "name": "Acknowledged", "fields": {"value": 0x92}});
    assert_record("a0 a2 00 02 0b 92 00 9d b0 b3", record);
}

#[test]
fn tsip_doubles_a_dle() {
    let fields = json!({"time_of_week": 9.0, "week": 1403, "leap_seconds": 14.0});
    let frame = "10 41 41 10 10 00 00 05 7b 41 60 00 00 10 03";
    assert_record(frame, json!({"protocol": "tsip", "name": "Time", "fields": fields}));
    assert_explained(
        frame,
        &["tsip 65 Time", "2 41 10 10 00 00 time_of_week 9.0 s", "7 05 7B week 1403", "13 10 03 trailer"],
    );
}

#[test]
fn mavlink_leaves_out_zeros() {
    let frame = "fd 03 00 00 00 01 01 fd 00 00 06 48 69 c2 12";
    let header = json!({"system": 1, "component": 1});
    assert_record(
        frame,
        json!({"protocol": "mavlink", "id": 253, "header": header, "fields": {"severity": 6, "text": "Hi"}}),
    );
    assert_explained(frame, &["11 48 69 text \"Hi\" (zeros left out)", "text_id 0 (zeros left out)", "13 C2 12 crc"]);
}

#[test]
fn damage_after_left_out_zeros_is_put_down_to_the_right_field() {
    let intact = "a0 a2 00 02 0b 92 00 9d b0 b3";
    let damaged = format!("fd 03 00 00 00 01 01 fd 00 00 06 48 69 c2 13 {intact}");
    assert_explained(&damaged, &["damaged: the crc at byte 13 is C2 13 but ought to be C2 12"]);
}

#[test]
fn modbus_tells_requests_from_responses() {
    let record = |envelope: &str, name: &str, unit: u8, fields: Value| json!({"protocol": "modbus", "envelope": envelope, "name": name, "header": {"unit": unit}, "fields": fields});
    let span = |address: u16, quantity: u16| json!({"address": address, "quantity": quantity});
    assert_record("11 01 00 13 00 25 0e 84", record("Request", "ReadCoils", 17, span(19, 37)));
    assert_record("11 01 05 cd 6b b2 0e 1b 45 e6", record("Response", "Coils", 17, json!({"values": "cd6bb20e1b"})));
    assert_record("11 03 00 6b 00 03 76 87", record("Request", "ReadHoldingRegisters", 17, span(107, 3)));
    let registers = json!({"values": [0xae41, 0x5652, 0x4340]});
    assert_record("11 03 06 ae 41 56 52 43 40 49 ad", record("Response", "HoldingRegisters", 17, registers));
    let coils = json!({"coils": span(19, 10), "values": "cd01"});
    assert_record("11 0f 00 13 00 0a 02 cd 01 bf 0b", record("Request", "WriteCoils", 17, coils));
    let written = json!({"address": 1, "values": [10, 258]});
    assert_record("11 10 00 01 00 02 04 00 0a 01 02 c6 f0", record("Request", "WriteRegisters", 17, written));
    assert_record("11 10 00 01 00 02 12 98", record("Response", "RegistersWritten", 17, span(1, 2)));
    let refusal =
        json!({"protocol": "modbus", "id": 0x81, "header": {"unit": 10}, "fields": {"value": "IllegalAddress"}});
    assert_record("0a 81 02 b0 53", refusal);
    assert_explained("11 03 00 6b 00 03 76 87", &["modbus.Request 3 ReadHoldingRegisters", "2 00 6B address 107"]);
}

#[test]
fn cobs_carries_varints_and_lists() {
    let samples = json!({"start": 300, "interval": 0, "values": [-1, 0, 64]});
    assert_record(
        "04 01 ac 02 03 03 01 07 80 01 6f 56 97 28 00",
        json!({"protocol": "cobs", "name": "Samples", "fields": samples}),
    );
    assert_record(
        "09 02 05 68 69 2f ed cc 14 00",
        json!({"protocol": "cobs", "name": "Log", "fields": {"time": 5, "text": "hi"}}),
    );
}

#[test]
fn tsip_has_two_to_the_31_counts_in_half_a_turn() {
    let frame = format!("10 8f 20 {} 20000000 c0000000 {} 10 03", "00".repeat(11), "00".repeat(36));
    let records = json_lines(&gallery("decode", &bytes(&frame)));
    assert_has(&records[0]["fields"], &json!({"latitude": 45.0, "longitude": -90.0}), "LastFix");
}
