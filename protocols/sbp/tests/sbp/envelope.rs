//! Framing.

use gnss_sbp::file_io::{FileioReadReq, FileioRemove, FileioWriteReq};
use gnss_sbp::flash::{FlashErase, FlashProgram, FlashReadReq};
use gnss_sbp::gnss_core::Bytes;
use gnss_sbp::gnss_core::Event;
use gnss_sbp::navigation::BaselineFixModeDepA;
use gnss_sbp::piksi::{CommandReq, Reset, ResetFlags, SetTime};
use gnss_sbp::settings::{SettingsSave, SettingsWrite};
use gnss_sbp::{Envelope, Frame, Message, Packet, v1};

use crate::{decode, decode_payload, raw};

const EXAMPLE: &str = "550202cc0414703dd018cfefffffefe8fffff0180000000005004394";

#[test]
fn the_specifications_example_has_the_values_printed_beside_it() {
    let packet = decode(&hex::decode(EXAMPLE).unwrap()).unwrap();
    let expected = v1::BaselineEcef { tow: 416_300_400, x: -4145, y: -5905, z: 6384, n_sats: 5, ..Default::default() };
    assert_eq!(expected.flags.fix_mode, BaselineFixModeDepA::FloatRtk);
    assert_eq!((packet.sender, packet.message), (1228, expected.into()));
}

#[test]
fn a_change_to_any_byte_spoils_the_frame() {
    let frame = hex::decode(EXAMPLE).unwrap();
    for at in 0..frame.len() {
        let mut damaged = frame.clone();
        damaged[at] ^= 0x10;
        assert!(Packet::decode(&damaged).is_err(), "byte {at}");
    }
}

#[test]
fn a_new_packet_comes_from_the_host() {
    assert_eq!(Packet::new(SettingsSave).encode_to_vec().unwrap()[..6], [0x55, 0xa1, 0, 0x42, 0, 0]);
}

#[test]
fn id_zero_is_not_a_frame() {
    let zeros = [0x55, 0, 0, 0, 0, 0, 0, 0];
    assert!(Packet::decode(&zeros).is_err());
    assert_eq!(Packet::scan(&zeros).filter_map(Event::frame).count(), 0);
    assert!(raw(0, &[]).encode_to_vec().is_err());
}

#[test]
fn an_unknown_id_keeps_a_whole_payload() {
    assert_eq!(decode_payload(0x7778, &[9; 255]).unwrap(), raw(0x7778, &[9; 255]));
}

#[test]
fn bytes_after_a_known_layout_are_kept() {
    let packet = decode_payload(0x0068, &[7; 255]).unwrap();
    assert_eq!((packet.message, &packet.extra[..]), (SetTime.into(), &[7; 255][..]));
}

#[test]
fn a_payload_over_255_bytes_is_refused() {
    let write = |name| FileioWriteReq { filename: name, data: Bytes::from([0; 245]), ..Default::default() };
    assert_eq!(Packet::new(write("a".parse().unwrap())).encode_to_vec().unwrap().len(), 263);
    assert!(Packet::new(write("ab".parse().unwrap())).encode_to_vec().is_err());
}

#[test]
fn a_short_payload_names_the_missing_field() {
    let error = decode_payload(0x020a, &[0; 22]).unwrap_err().to_string();
    assert!(error.contains("PosLlh.height"), "{error}");
}

#[test]
fn commands_that_can_destroy_firmware_or_settings_are_marked() {
    let reset = |default_settings| Reset { flags: ResetFlags { default_settings, reserved: 0 } }.into();
    let cases: [(Message, bool); 11] = [
        (FlashErase::default().into(), true),
        (FlashProgram::default().into(), true),
        (FileioWriteReq::default().into(), true),
        (FileioRemove::default().into(), true),
        (CommandReq::default().into(), true),
        (reset(true), true),
        (reset(false), false),
        (FlashReadReq::default().into(), false),
        (FileioReadReq::default().into(), false),
        (SettingsWrite::default().into(), false),
        (SettingsSave.into(), false),
    ];
    for (message, expected) in cases {
        let packet = Packet::new(message);
        let frame = packet.encode_to_vec().unwrap();
        assert_eq!(packet.alters_flash(), expected, "{packet:?}");
        assert_eq!(raw(packet.message.id(), &frame[6..frame.len() - 2]).alters_flash(), expected, "raw {packet:?}");
    }
}

#[test]
fn packets_stay_within_their_documented_size() {
    assert!(
        size_of::<Message>() <= 520 && size_of::<Packet>() <= 784,
        "{} {}",
        size_of::<Message>(),
        size_of::<Packet>()
    );
}
