//! Every field at the offset that the specification gives it. Byte `n` of each payload is `0x80 + n`, so that no two
//! fields agree and every signed one is negative.

use gnss_navigil::gnss_core::{ErrorKind, FixedText};
use gnss_navigil::*;

use crate::{bytes, message};

fn ramp(len: u8) -> Vec<u8> {
    (0..len).map(byte).collect()
}

fn byte(at: u8) -> u8 {
    0x80 + at
}

fn word(at: u8) -> u16 {
    u16::from_le_bytes([byte(at), byte(at + 1)])
}

fn long(at: u8) -> u32 {
    u32::from(word(at)) | u32::from(word(at + 2)) << 16
}

fn degrees(at: u8) -> f64 {
    f64::from(long(at) as i32) / 1e7
}

fn tenths(at: u8) -> f64 {
    f64::from(word(at)) / 10.0
}

fn flags<T: Frame>(at: u8) -> T {
    T::decode_prefix(&long(at).to_le_bytes()).unwrap().0
}

fn cell(at: u8) -> Cell {
    Cell { country_code: word(at), network_code: word(at + 2), area_code: word(at + 4), cell_id: word(at + 6) }
}

#[track_caller]
fn check(id: u16, len: u8, expected: impl Into<Message>) {
    assert_eq!(message(id, &ramp(len)), expected.into());
}

#[test]
fn errors_and_indications_have_a_code_and_two_details() {
    let padding = word(2);
    let extra_1 = long(4);
    let extra_2 = long(8);
    check(2, 12, ErrorReport { code: word(0).into(), padding, extra_1, extra_2 });
    check(4, 12, Indication { code: word(0).into(), padding, extra_1, extra_2 });
}

#[test]
fn connection_messages_decode_in_both_revisions() {
    check(5, 2, ConnectionOpen { reason: Some(word(0).into()) });
    check(5, 0, ConnectionOpen { reason: None });
    check(6, 4, ConnectionClose { reason: word(0).into(), sleep_time: Some(word(2)) });
    check(6, 2, ConnectionClose { reason: word(0).into(), sleep_time: None });
}

#[test]
fn a_system_report_has_three_version_numbers() {
    check(7, 6, SystemReport { version_major: word(0), version_minor: word(2), version_build: word(4) });
}

#[test]
fn an_acknowledgement_has_a_reference_and_a_code() {
    check(255, 4, Acknowledgement { reference: word(0), code: word(2).into() });
}

#[test]
fn a_unit_report_follows_its_table() {
    let acceleration = |at| f64::from(word(at) as i16) / 1000.0;
    let expected = UnitReport {
        trigger: word(0x00).into(),
        state_flags: word(0x02),
        latitude: degrees(0x04),
        longitude: degrees(0x08),
        altitude: word(0x0c),
        satellites_in_fix: word(0x0e),
        satellites_in_track: word(0x10),
        antenna: word(0x12).into(),
        speed: tenths(0x14),
        direction: word(0x16),
        distance: long(0x18),
        delta_distance: long(0x1c),
        supply_voltage: word(0x20),
        charger: word(0x22).into(),
        fix_timestamp: long(0x24),
        status: flags(0x28),
        acceleration_x: acceleration(0x2a),
        acceleration_y: acceleration(0x2c),
        acceleration_z: acceleration(0x2e),
        cell: cell(0x30),
        network_status: word(0x38).into(),
        gsm_temperature: word(0x3a) as i16,
        io: flags(0x3c),
        maximum_speed: word(0x3e),
        minimum_speed: word(0x40),
    };
    check(8, 66, expected);
}

#[test]
fn diagnostics_are_counted() {
    let expected = DiagnosticsReport { data_set_id: 7, values: [0x0201, 0xffff].into() };
    assert_eq!(message(9, &bytes("0700 0200 0102 ffff")), expected.into());
    assert!(DiagnosticsReport::decode(&bytes("0700 0300 0102 ffff")).is_err());
}

#[test]
fn geofence_and_input_alarms_follow_their_tables() {
    let latitude = degrees(0);
    let longitude = degrees(4);
    let altitude = word(8);
    let speed = tenths(0x0a);
    let direction = word(0x0c);
    let geofence_id = word(0x10);
    let group_id = word(0x12);
    let name = FixedText::new(&ramp(84)[0x14..]).unwrap();
    let alarm_type = word(0x0e).into();
    check(
        10,
        84,
        GeofenceAlarm { latitude, longitude, altitude, speed, direction, alarm_type, geofence_id, group_id, name },
    );
    let alarm_type = word(0x0e).into();
    let input = word(0x10).into();
    check(11, 18, InputAlarm { latitude, longitude, altitude, speed, direction, alarm_type, input });
}

#[test]
fn a_tg2_report_follows_its_table() {
    let expected = Tg2Report {
        trigger: word(0x00).into(),
        reserved: byte(0x02),
        assistance_age: byte(0x03),
        fix_timestamp: long(0x04),
        latitude: degrees(0x08),
        longitude: degrees(0x0c),
        altitude: word(0x10),
        satellites_in_fix: byte(0x12),
        satellites_in_track: byte(0x13),
        speed: tenths(0x14),
        direction: word(0x16),
        distance: long(0x18),
        maximum_speed: word(0x1c),
        minimum_speed: word(0x1e),
        supply_voltage_1: word(0x20),
        supply_voltage_2: word(0x22),
        solar_voltage: word(0x24),
        battery_voltage: word(0x26),
        status: flags(0x28),
        io: word(0x2a),
        warnings: flags(0x2c),
        alarms: flags(0x2e),
        cell: cell(0x30),
        network_status: byte(0x38).into(),
        signal_level: byte(0x39) as i8,
        temperature: word(0x3a) as i16,
        adc1_voltage: word(0x3c),
        adc2_voltage: word(0x3e),
    };
    check(12, 64, expected);
}

#[test]
fn a_position_report_has_signed_24_bit_coordinates() {
    // -1,000,000 and 8,388,607 steps of 0.00002°; a direction of 45 is east.
    let flags = PositionFlags { valid: true, ..Default::default() };
    let expected =
        PositionReport { latitude: -20.0, longitude: 167.77214, speed: 200, direction: 90.0, flags, reserved: 5 };
    assert_eq!(message(13, &bytes("c0bdf0 ffff7f c8 2d 80 05")), expected.into());
}

#[test]
fn a_longitude_beyond_24_bits_is_refused() {
    for longitude in [174.78, -167.8] {
        let error = PositionReport { longitude, ..Default::default() }.encode_to_vec().unwrap_err();
        assert!(matches!(error.kind(), ErrorKind::OutOfRange { .. }) && error.to_string().contains("longitude"));
    }
}

#[test]
fn console_text_ends_at_its_length() {
    let payload = [&bytes("0300 0900 80000000")[..], b"ok\nstale", &[0; 72]].concat();
    let Message::ConsoleData(console) = message(14, &payload) else { panic!() };
    assert_eq!((console.text(), console.set_id, console.flags.response), (&b"ok\n"[..], 9, true));

    let request = ConsoleData::new(2, "ver").unwrap().encode_to_vec().unwrap();
    assert_eq!(request, [&bytes("0300 0200 00000000")[..], b"ver", &[0; 77]].concat());
    assert!(ConsoleData::new(2, [b'x'; 81]).is_err());
}

#[test]
fn the_second_position_report_follows_its_table() {
    let expected = PositionReport2 {
        latitude: degrees(0),
        longitude: degrees(4),
        trigger: byte(8).into(),
        speed: byte(9),
        flags: flags(0x0a),
        satellites_in_fix: byte(0x0b),
        distance: long(0x0c),
    };
    check(15, 16, expected);
}

#[test]
fn measurements_decode_with_and_without_padding() {
    let item = Measurement { measurement_type: 1, sensor_id: 2, time_offset: 0x0403, value: 0x0807_0605 };
    for (filler, padding) in [("0000", Some(0)), ("", None)] {
        for count in 0..3 {
            let payload = bytes(&format!("0a000000 0{count}00 {filler} {}", "0102030405060708".repeat(count)));
            let measurements = vec![item; count].as_slice().try_into().unwrap();
            let expected = MeasurementData { reference_timestamp: 10, padding, measurements, ..Default::default() };
            assert_eq!(message(16, &payload), expected.into());
        }
    }
}

#[test]
fn a_snapshot_follows_its_table() {
    let expected = Snapshot4 {
        trigger: byte(0).into(),
        fix_source: byte(1).into(),
        fix_quality: byte(2),
        assistance_age: byte(3),
        status: flags(4),
        fix_timestamp: long(0x08),
        latitude: degrees(0x0c),
        longitude: degrees(0x10),
        altitude: word(0x14),
        speed: tenths(0x16),
        direction: word(0x18),
        maximum_speed: byte(0x1a),
        minimum_speed: byte(0x1b),
        distance: long(0x1c),
        supply_voltage_1: 24_000.0,
        supply_voltage_2: 24_100.0,
        battery_voltage: 4120.0,
        temperature: byte(0x23) as i8,
        io: flags(0x24),
        warnings: flags(0x26),
        alarms: flags(0x28),
        cell: cell(0x2a),
        network_status: byte(0x32).into(),
        signal_level: byte(0x33) as i8,
        adc1_voltage: word(0x34),
        adc2_voltage: word(0x36),
        geofence_id: word(0x38),
        geofence_distance: tenths(0x3a),
    };
    check(17, 60, expected);
}

#[test]
fn tracking_data_follows_its_table() {
    let expected = TrackingData {
        mode: byte(0).into(),
        flags: flags(1),
        duration: word(2),
        latitude: degrees(4),
        longitude: degrees(8),
        speed: byte(0x0c),
        direction: 282.0,
        satellites_in_fix: byte(0x0e),
        battery_voltage: 3715.0,
        distance: long(0x10),
    };
    check(18, 20, expected);
    let encodes = |battery_voltage| TrackingData { battery_voltage, ..expected }.encode_to_vec().is_ok();
    assert_eq!([2990.0, 3000.0, 4275.0, 4280.0].map(encodes), [false, true, true, false]);
}

#[test]
fn a_motion_alarm_follows_its_table() {
    let mut payload = ramp(38);
    (payload[0x18], payload[0x19], payload[0x1b]) = (2, 0, 3);
    let expected = MotionAlarm {
        alarm_type: byte(0).into(),
        flags: byte(1),
        data_set_id: byte(2),
        padding: byte(3),
        part: byte(4),
        part_count: byte(5),
        milliseconds: word(6),
        timestamp: long(8),
        latitude: degrees(0x0c),
        longitude: degrees(0x10),
        fix_age: byte(0x14),
        trigger: byte(0x15).into(),
        trigger_value: 15.0,
        trigger_threshold: 15.1,
        sample_count: 2,
        sample_rate: byte(0x1a),
        sample_size: 3,
        preroll_samples: word(0x1c),
        contents: flags(0x1e),
        sample_bytes: payload[0x20..].try_into().unwrap(),
    };
    assert_eq!(message(19, &payload), expected.into());
}

#[test]
fn default_reports_encode_at_their_listed_sizes() {
    let reports: [(Message, _); 6] = [
        (UnitReport::default().into(), 66),
        (Tg2Report::default().into(), 64),
        (PositionReport::default().into(), 10),
        (PositionReport2::default().into(), 16),
        (Snapshot4::default().into(), 60),
        (TrackingData::default().into(), 20),
    ];
    for (report, len) in reports {
        assert_eq!(Packet::new(report).encode_to_vec().map(|frame| frame.len()), Ok(20 + len));
    }
}

#[test]
fn a_trigger_is_the_same_in_both_widths() {
    assert_eq!(WideReportTrigger::from(ReportTrigger::FixLost), WideReportTrigger::FixLost);
    assert_eq!(WideReportTrigger::from(0x0104), WideReportTrigger::Unknown(0x0104));
}
