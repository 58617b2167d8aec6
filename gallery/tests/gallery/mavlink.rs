use serde_json::{Value, json};

use crate::{assert_has, bytes, gallery, json_lines, python};

fn stream(packets: &[Value]) -> Vec<u8> {
    packets.iter().flat_map(|packet| bytes(packet["bytes"].as_str().unwrap())).collect()
}

#[test]
#[ignore = "needs pymavlink"]
fn we_read_and_restore_what_pymavlink_writes() {
    let packets = json_lines(&python("mavlink_oracle.py", &["write"], b""));
    assert!(packets.len() > 500);
    let lines = gallery("decode --gaps", &stream(&packets));
    let records = json_lines(&lines);
    assert_eq!(records.len(), packets.len());
    for (record, packet) in records.iter().zip(&packets) {
        assert_has(record, &packet["record"], &record.to_string());
    }
    assert!(records.iter().any(|record| record["header"]["signed"] == true));
    assert_eq!(gallery("encode", &lines), stream(&packets));
}

#[test]
#[ignore = "needs pymavlink"]
fn pymavlink_reads_what_we_write_and_would_write_the_same() {
    let position = json!({"uptime": 5, "latitude": -33.8568, "longitude": 151.2153, "altitude": 12.5,
        "relative_altitude": -0.25, "velocity": [1.5, 0.0, 0.0], "heading": 0.0});
    let fix = json!({"time": 1_700_000_000_000_000_u64, "latitude": 60.17, "longitude": 24.94, "altitude": 26.0,
        "hdop": 0.9, "vdop": null, "speed": 0.0, "course": null, "fix_type": 3, "satellites": 11});
    let messages = [
        (0, json!({"custom_mode": 4, "kind": 2, "autopilot": 3, "base_mode": 209, "system_status": 4})),
        (24, fix),
        (
            30,
            json!({"uptime": 0, "roll": 0.0, "pitch": 0.0, "yaw": 0.0, "roll_rate": 0.0, "pitch_rate": 0.0, "yaw_rate": 0.0}),
        ),
        (33, position),
        (
            76,
            json!({"parameters": [1.0, 0.0, 0.0, 0.0, 0.0, 0.0, 2.5], "command": 400, "target_system": 1, "target_component": 0}),
        ),
        (253, json!({"severity": 6, "text": "Armed"})),
    ];
    let records = messages
        .map(|(id, fields)| json!({"protocol": "mavlink", "id": id, "header": {"sequence": id}, "fields": fields}));
    let ours = gallery("encode", records.iter().map(|record| format!("{record}\n")).collect::<String>().as_bytes());

    let packets = json_lines(&python("mavlink_oracle.py", &["read"], &ours));
    assert_eq!(stream(&packets), ours);
    for (packet, record) in packets.iter().zip(&records) {
        assert_has(&packet["record"], record, &record.to_string());
    }
}
