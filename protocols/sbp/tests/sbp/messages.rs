//! What typed fields mean, with values worked out from the specifications.

use gnss_sbp::flash::FlashProgram;
use gnss_sbp::gnss::{FixMode, SignalCode, TimeReference};
use gnss_sbp::gnss_core::Bytes;
use gnss_sbp::navigation::{Dops, InsMode, PositionFlags};
use gnss_sbp::observation::{GnssCapbContent, Obs};
use gnss_sbp::settings::{SettingsReadByIndexResp, SettingsWriteResp, WriteStatus};
use gnss_sbp::solution_meta::{ImuGrade, SolutionInputType};
use gnss_sbp::ssr::{ErrorBound, SsrTileDefinition, TroposphericDelayCorrection};
use gnss_sbp::system::{GroupMeta, Heartbeat};
use gnss_sbp::{Frame, Message, v1};

use crate::decode_payload;

#[test]
fn an_observation_gives_physical_values() {
    let header = "e8030000 00000000 3208 31";
    let signal = "00ca9a3b feffffff40 fdff80 b5 0f 8b 07 0e";
    let message = Obs::decode(&hex::decode(format!("{header}{signal}").replace(' ', "")).unwrap()).unwrap();
    assert_eq!((message.header.t.wn, message.header.n_obs.count, message.header.n_obs.index), (2098, 3, 1));
    let [signal] = message.obs[..] else { panic!() };
    assert_eq!((signal.p(), signal.l.cycles(), signal.d.hertz(), signal.cn0()), (20_000_000.0, -1.75, -2.5, 45.25));
    assert!(signal.flags.phase_valid && signal.flags.raim_excluded && !signal.flags.half_cycle_resolved);
    assert_eq!((signal.sid.sat, signal.sid.code), (7, SignalCode::GalE1b));
}

#[test]
fn setters_round_to_the_wire_and_refuse_what_does_not_fit() {
    let mut dops = Dops::default();
    dops.set_hdop(1.234).unwrap();
    assert_eq!((dops.hdop, dops.hdop()), (123, 1.23));
    assert!(dops.set_hdop(655.36).is_err());
}

#[test]
fn flags_keep_reserved_bits_and_unlisted_codes() {
    let flags = PositionFlags::decode(&[0b1010_1111]).unwrap();
    let expected =
        PositionFlags { fix_mode: FixMode::Unknown(7), ins_mode: InsMode::Used, tow_is_other: true, reserved: 0x80 };
    assert_eq!((flags, flags.encode_to_vec().unwrap()), (expected, vec![0b1010_1111]));
}

#[test]
fn a_heartbeat_carries_the_protocol_version() {
    let flags = Heartbeat::decode(&[0x02, 5, 6, 0x80]).unwrap().flags;
    assert_eq!((flags.sbp_major, flags.sbp_minor, flags.io_error, flags.antenna_present), (6, 5, true, true));
}

#[test]
fn a_setting_has_named_parts_with_or_without_its_last_nul() {
    for payload in [&b"\x01\0uart\0mode\0SBP\0enum:SBP,NMEA\0"[..], b"\x01\0uart\0mode\0SBP\0enum:SBP,NMEA"] {
        let read = SettingsReadByIndexResp::decode(payload).unwrap();
        let parts = [read.section(), read.name(), read.value(), read.format_type()];
        assert_eq!(parts, ["uart", "mode", "SBP", "enum:SBP,NMEA"].map(Some));
        assert_eq!(read.encode_to_vec().unwrap(), payload);
    }
}

#[test]
fn a_write_status_takes_more_than_its_two_listed_bits() {
    assert_eq!(SettingsWriteResp::decode(b"\x04a\0b\0c\0").unwrap().status, WriteStatus::ReadOnly);
}

#[test]
fn a_file_write_splits_at_the_nul() {
    let write = v1::FileioWriteReq::decode(b"\x01\0\0\0\x02\0\0\0a.ini\0x\0y").unwrap();
    assert_eq!((write.filename.as_str(), &write.data[..]), (Some("a.ini"), &b"x\0y"[..]));
}

#[test]
fn a_file_name_that_lacks_its_nul_is_still_a_name() {
    let Message::FileioRemove(remove) = decode_payload(0x00ac, b"a.ini").unwrap().message else { panic!() };
    assert_eq!(remove.filename.as_str(), Some("a.ini"));
}

#[test]
fn counts_are_computed_and_obeyed() {
    let program = FlashProgram { addr_start: [1, 2, 3], data: Bytes::from([9, 8]), ..Default::default() };
    assert_eq!(program.encode_to_vec().unwrap(), [0, 1, 2, 3, 2, 9, 8]);
    assert_eq!(GroupMeta::decode(&[1, 2, 1, 0x0a, 0xff]).unwrap().group_msgs[..], [0xff0a]);
    assert!(GroupMeta::decode(&[1, 2, 2, 0x0a, 0xff]).is_err());
    assert_eq!(decode_payload(0xff0a, &[1, 2, 0, 0x0a, 0xff]).unwrap().extra[..], [0x0a, 0xff]);
}

#[test]
fn a_list_that_ends_within_an_item_is_malformed() {
    assert!(decode_payload(0x004a, &[0; 11 + 17]).is_ok());
    assert!(decode_payload(0x004a, &[0; 11 + 18]).is_err());
}

#[test]
fn corrections_apply_their_offsets_and_scales() {
    let delay = TroposphericDelayCorrection::decode(&[25, 0, 0xfd, 0]).unwrap();
    assert_eq!((delay.hydro(), delay.wet()), (2.4, 0.24));
    let tile = SsrTileDefinition { corner_nw_lat: 8192, corner_nw_lon: -16_384, ..Default::default() };
    assert_eq!((tile.corner_nw_lat(), tile.corner_nw_lon()), (45.0, -90.0));
    let bounds = [0, 200, 201, 230, 231, 255].map(|code| ErrorBound(code).meters());
    assert_eq!(bounds, [0.0, 2.0, 2.1, 5.0, 5.5, 17.5]);
}

#[test]
fn capability_masks_are_sets_of_satellite_numbers() {
    let mut payload = [0; 104];
    (payload[0], payload[36]) = (0b101, 0b10);
    let masks = GnssCapbContent::decode(&payload).unwrap();
    assert_eq!(masks.gps_active.iter().chain(masks.sbas_active.iter()).collect::<Vec<_>>(), [1, 3, 121]);
}

#[test]
fn the_kind_of_a_sensor_chooses_how_its_details_read() {
    let input = SolutionInputType::decode(&[0b0_1110, 0b11_01_00]).unwrap();
    let imu = input.imu().unwrap();
    assert_eq!((imu.grade, imu.time_reference), (ImuGrade::Tactical, TimeReference::LastPps));
    assert_eq!((input.gnss(), input.odometry()), (None, None));
}

#[test]
fn three_kinds_of_sensor_are_gnss_and_two_are_odometers() {
    for kind in 0..8 {
        let input = SolutionInputType::decode(&[kind, 0]).unwrap();
        let details = [input.gnss().is_some(), input.odometry().is_some(), input.imu().is_some()];
        assert_eq!(details, [matches!(kind, 1..=3), matches!(kind, 4 | 5), kind == 6], "kind {kind}");
    }
}
