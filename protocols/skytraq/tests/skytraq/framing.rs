//! The envelope and its limits.

use gnss_skytraq::gnss_core::Event;
use gnss_skytraq::*;

use crate::{bytes, frame};

fn frames_in(stream: &[u8]) -> Vec<&[u8]> {
    Packet::scan(stream).filter_map(Event::frame).map(|frame| frame.bytes()).collect()
}

#[test]
fn unknown_ids_unknown_codes_and_later_fields_encode_back() {
    for (body, name, extra) in
        [("64 7f", None, 0), ("b3 07", Some("WaasStatus"), 0), ("37 01 01 07", Some("ConfigureWaas"), 1)]
    {
        let wire = frame(&bytes(body));
        let packet = Packet::decode(&wire).unwrap();
        assert_eq!((packet.message.name(), packet.extra.len()), (name, extra));
        assert_eq!(packet.encode_to_vec().unwrap(), wire);
    }
}

#[test]
fn a_damaged_frame_does_not_hide_the_next() {
    let good = frame(&bytes("86 0a"));
    for damaged in ["a0a1 0002 860a 00 0d0a", "a0a1 0002 860a 8c 0d0d", "a0a1 003b a802", "a0a1 0000 00 0d0a"] {
        assert_eq!(frames_in(&[bytes(damaged), good.clone()].concat()), [&good], "{damaged}");
    }
}

#[test]
fn the_payload_limit_is_exact() {
    let longest = frame(&[0x7f; 1 + MAX_PAYLOAD_LEN]);
    assert_eq!(Packet::decode(&longest).unwrap().encode_to_vec().unwrap(), longest);
    assert!(frames_in(&frame(&[0x7f; 2 + MAX_PAYLOAD_LEN])).is_empty());
}

#[test]
fn a_full_list_of_signals_fits_a_frame_and_a_packet_stays_near_4_kib() {
    let channels = [ExtendedMeasurement::default(); MAX_CHANNELS].into();
    let packet = Packet::new(ExtendedRawMeasurements { channels, ..Default::default() });
    let wire = packet.encode_to_vec().unwrap();
    assert_eq!(wire.len(), 7 + 14 + 96 * 31);
    assert_eq!(Packet::decode(&wire).unwrap(), packet);
    assert!(size_of::<Packet>() <= 4200, "{}", size_of::<Packet>());
}

#[test]
fn a_list_cut_short_names_its_field_and_keeps_its_bytes() {
    let wire = frame(&[&bytes("dd 07 02")[..], &[0; 23 + 19]].concat());
    let found = Packet::scan(&wire).find_map(Event::frame).unwrap();
    let error = found.decode().unwrap_err().to_string();
    assert!(error.contains("RawMeasurements.channels[1].doppler"), "{error}");
    assert_eq!(found.decode_opaque().unwrap().encode_to_vec().unwrap(), wire);
}

#[test]
fn only_erasing_and_reprogramming_alter_flash() {
    let alters = |body| Packet::decode(&frame(&bytes(body))).unwrap().alters_flash();
    assert_eq!(["04 01", "0b 0500000000", "19"].map(alters), [true; 3]);
    assert_eq!(["05 00 05 01", "0e 0a 01", "02 01"].map(alters), [false; 3]);
}
