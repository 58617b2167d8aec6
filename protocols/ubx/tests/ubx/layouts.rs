//! The layouts that share an id, and the values that other programs misread.

use gnss_ubx::cfg::{CfgValGetPoll, CfgValSet, Layer, Layers, Setting};
use gnss_ubx::config::Key;
use gnss_ubx::esf::{Sensor, SensorValue};
use gnss_ubx::{Frame, Message, Packet, Port};

use crate::{bytes, frame, listed_ids, message};

#[track_caller]
fn assert_names(id: u16, names: &[(usize, &str)]) {
    for &(len, name) in names {
        assert_eq!(message(id, &vec![0; len]).name(), Some(name), "{id:#06x} of {len} bytes");
    }
}

#[test]
fn the_length_tells_a_poll_from_a_command() {
    assert_names(0x0600, &[(0, "Poll"), (1, "CfgPrtPoll"), (20, "CfgPrt")]);
    assert_names(0x0601, &[(2, "CfgMsgPoll"), (3, "CfgMsgCurrentPort"), (6, "CfgMsgAntaris"), (8, "CfgMsg")]);
    assert_names(0x0602, &[(1, "CfgInfPoll"), (10, "CfgInf"), (20, "CfgInf")]);
    assert_names(0x0606, &[(0, "Poll"), (2, "CfgDatStandard"), (44, "CfgDatCustom"), (52, "CfgDat")]);
    assert_names(0x0631, &[(0, "Poll"), (1, "CfgTp5Poll"), (32, "CfgTp5")]);
    assert!(matches!(message(0x0600, &[2]), Message::CfgPrtPoll(poll) if poll.port == Port::Uart2));
}

#[test]
#[ignore = "needs ../shared/specs"]
fn an_empty_payload_is_a_poll_of_any_listed_id_but_text_and_acknowledgements() {
    for id in listed_ids().into_iter().filter(|id| !matches!(id >> 8, 4 | 5)) {
        assert_eq!(message(id, &[]), Message::Poll { id, payload: () });
    }
}

#[test]
fn empty_text_and_an_empty_unknown_command_are_no_polls() {
    assert_names(0x0402, &[(0, "InfNotice")]);
    assert_eq!(message(0x2103, &[]).name(), None);
}

#[test]
fn messages_that_grew_are_read_at_each_length() {
    assert!(matches!(message(0x0107, &[0; 84]), Message::NavPvt(it) if it.heading.is_none()));
    assert!(matches!(message(0x0107, &[0; 92]), Message::NavPvt(it) if it.magnetic_declination_accuracy == Some(0.0)));
    assert_names(0x013c, &[(40, "NavRelPosNedV0"), (64, "NavRelPosNed")]);
    assert_names(0x0160, &[(16, "NavAopStatus"), (20, "NavAopStatusV0")]);
    assert_names(0x0617, &[(4, "CfgNmea"), (12, "CfgNmea"), (20, "CfgNmea")]);
    assert_names(0x0609, &[(12, "CfgCfg"), (13, "CfgCfg")]);
    assert_names(0x0623, &[(40, "CfgNavx5"), (44, "CfgNavx5")]);
    assert_names(0x063b, &[(44, "CfgPm2"), (48, "CfgPm2")]);
    assert_names(0x0a09, &[(60, "MonHw"), (64, "MonHwAntaris"), (68, "MonHw")]);
    assert_names(0x2703, &[(9, "SecUniqId"), (10, "SecUniqId")]);
}

#[test]
fn the_jamming_indicator_of_u_blox_6_comes_after_25_pins() {
    let mut payload = [0; 68];
    payload[53] = 9;
    assert!(matches!(message(0x0a09, &payload), Message::MonHw(it) if it.jamming == 9));
}

#[test]
fn version_3_of_the_authentication_report_is_eight_bytes_longer() {
    let payload = bytes("03 00 01 04 07 000000 9cffffff 00000000 00000000 00000000 01000000 0580 0b 00");
    let Message::SecOsnma(it) = message(0x270a, &payload) else { panic!() };
    assert!(it.faults.unwrap().wrong_flexible_tag);
    assert_eq!((it.time_sync.status, it.time_difference), (3, Some(-100)));
    assert_eq!((it.satellites[0].satellite, it.satellites[0].result.issue_of_data), (11, 5));
}

#[test]
fn fine_parts_are_signed_and_are_added() {
    // 100 units of each coordinate, and then -25, 25, -9 and 9.
    let payload = bytes("00000000 00000000 64000000 64000000 64000000 64000000 e7 19 f7 09 00000000 00000000");
    let Message::NavHpPosLlh(it) = message(0x0114, &payload) else { panic!() };
    assert!((it.precise_longitude() - 9975e-9).abs() < 1e-15);
    assert!((it.precise_latitude() - 10_025e-9).abs() < 1e-15);
    assert!((it.precise_height() - 0.0991).abs() < 1e-12);
    assert!((it.precise_height_above_sea_level() - 0.1009).abs() < 1e-12);

    let payload = bytes("00000000 00000000 64000000 9cffffff 64000000 9d 9d 63 00 00000000");
    let Message::NavHpPosEcef(it) = message(0x0113, &payload) else { panic!() };
    assert_eq!(it.position().map(|metres| (metres * 1e4).round()), [9901.0, -10_099.0, 10_099.0]);
}

#[test]
fn a_baseline_and_a_survey_add_each_fine_part_to_its_own_axis() {
    let tenths_of_mm = |metres: f64| (metres * 1e4).round();
    // 1, 2 and 3 cm, with -1, 2 and -3 tenths of a millimetre. The length is 4 cm and 4 tenths.
    let coarse = "01000000 02000000 03000000";
    let expected = [99.0, 202.0, 297.0];
    let zeros = |count| "00".repeat(count);

    let payload = bytes(&format!("01 {} {coarse} 04000000 {} ff02fd04 {}", zeros(7), zeros(8), zeros(28)));
    let Message::NavRelPosNed(it) = message(0x013c, &payload) else { panic!() };
    assert_eq!((it.baseline().map(tenths_of_mm), tenths_of_mm(it.precise_length())), (expected, 404.0));

    let payload = bytes(&format!("{} {coarse} ff02fd {}", zeros(8), zeros(17)));
    let Message::NavRelPosNedV0(it) = message(0x013c, &payload) else { panic!() };
    assert_eq!(it.baseline().map(tenths_of_mm), expected);

    let payload = bytes(&format!("{} {coarse} ff02fd {}", zeros(12), zeros(13)));
    let Message::NavSvin(it) = message(0x013b, &payload) else { panic!() };
    assert_eq!(it.position().map(tenths_of_mm), expected);
}

#[test]
fn each_kind_of_sensor_has_its_own_step() {
    let steps = [
        (&[5_u8, 13, 14][..], 2_f64.powi(-12)),
        (&[16, 17, 18], 2_f64.powi(-10)),
        (&[6, 7, 8, 9, 10], 1.0),
        (&[11], 0.001),
        (&[12], 0.01),
    ];
    for (codes, step) in steps {
        for &code in codes {
            let reading = SensorValue { value: 0x40_0001, sensor: code.into(), reserved: 0 };
            assert!((reading.physical().unwrap() / step - 4_194_305.0).abs() < 1e-6, "sensor {code}");
        }
    }
}

#[test]
fn a_dop_of_99_99_is_none() {
    let Message::NavDop(it) = message(0x0104, &bytes("00000000 0f27 0e27 0f27 0f27 0f27 0f27 0f27")) else { panic!() };
    assert_eq!((it.geometric, it.position, it.horizontal), (None, Some(99.98), None));
}

#[test]
fn sensor_measurements_may_have_a_count_or_not() {
    let Message::EsfMeas(it) = message(0x1002, &bytes("00000000 0808 0000 0500800a 09000000")) else { panic!() };
    assert_eq!((it.measurements[0].physical(), it.calibrated_time), (Some(-5.0), Some(9)));

    let Message::EsfMeas(it) = message(0x1002, &bytes("00000000 0000 0000 18fcff0b")) else { panic!() };
    let speed = it.uncounted.unwrap()[0];
    assert_eq!(speed, SensorValue { value: -1000, sensor: Sensor::Speed, reserved: 0 });
    assert_eq!(speed.physical(), Some(-1.0));
}

#[test]
fn a_key_gives_the_size_of_its_value_so_unknown_keys_are_passed_over() {
    let payload = bytes("01000000 0100ee10 01 0200ee20 fe 0300ee30 3412 0400ee40 78563412 0500ee50 0807060504030201");
    let Message::CfgValGet(it) = message(0x068b, &payload) else { panic!() };
    let values: Vec<_> = it.settings.iter().map(|setting| setting.value).collect();
    assert_eq!(values, [1, 0xfe, 0x1234, 0x1234_5678, 0x0102_0304_0506_0708]);

    for key_with_no_size in ["01000000 0100ee00 01", "01000000 0100ee60 01"] {
        assert!(Packet::decode(&frame(0x068b, &bytes(key_with_no_size))).is_err());
    }
}

#[test]
fn a_value_too_wide_for_its_key_is_refused() {
    let settings = [Setting { key: Key::RATE_MEAS, value: 65_536 }].into();
    assert!(Packet::new(CfgValSet { settings, ..Default::default() }).encode_to_vec().is_err());
}

#[test]
fn the_version_tells_a_request_for_keys_from_its_answer() {
    // Two keys, or one key of four bytes and its value.
    assert_eq!(message(0x068b, &bytes("00000000 01005240 01005340")).name(), Some("CfgValGetPoll"));
    assert_eq!(message(0x068b, &bytes("01000000 01005240 01005340")).name(), Some("CfgValGet"));
}

#[test]
fn layers_are_a_mask_to_set_and_a_number_to_get() {
    let second_byte = |message: Message| Packet::new(message).encode_to_vec().unwrap()[7];
    let set = |ram, battery_backed_ram, flash| {
        second_byte(
            CfgValSet { layers: Layers { ram, battery_backed_ram, flash, reserved: 0 }, ..Default::default() }.into(),
        )
    };
    assert_eq!([set(true, false, false), set(false, true, false), set(false, false, true)], [1, 2, 4]);

    let get = |layer| second_byte(CfgValGetPoll { layer, ..Default::default() }.into());
    assert_eq!([Layer::Ram, Layer::BatteryBackedRam, Layer::Flash, Layer::Default].map(get), [0, 1, 2, 7]);
}

#[test]
fn a_message_holds_at_most_64_keys() {
    let request = |keys: usize| frame(0x068b, &[vec![0; 4], bytes("01002130").repeat(keys)].concat());
    assert!(Packet::decode(&request(64)).is_ok());
    assert!(Packet::decode(&request(65)).is_err());
}

#[test]
fn commands_that_write_to_flash_are_known() {
    let alters = |id, payload| Packet::decode(&frame(id, &bytes(payload))).unwrap().alters_flash();
    assert!(alters(0x068a, "00040000 01002130 6400") && !alters(0x068a, "00030000 01002130 6400"));
    assert!(alters(0x068c, "00040000 01002130") && !alters(0x068c, "00020000 01002130"));
    assert!(alters(0x0609, "00000000 ffff0000 00000000") && alters(0x0609, "ffff0000 00000000 00000000 02"));
    assert!(!alters(0x0609, "00000000 ffff0000 00000000 01") && !alters(0x0609, "00000000 00000000 ffff0000"));
    assert!(alters(0x0609, "00000000 ffff0000 00000000 04") && alters(0x0609, "00000000 ffff0000 00000000 10"));
    assert!(alters(0x2103, "") && alters(0x0914, "00000000") && !alters(0x0914, ""));
}

#[test]
fn no_ticks_forwards_are_a_positive_zero() {
    let at_rest = SensorValue { value: 0, sensor: Sensor::Ticks, reserved: 0 };
    assert!(at_rest.physical().unwrap().is_sign_positive());
}
