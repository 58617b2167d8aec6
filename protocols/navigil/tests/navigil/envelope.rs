use gnss_navigil::gnss_core::checksum::{Checksum, Crc16CcittFalse, Endian};
use gnss_navigil::gnss_core::stream::Decoder;
use gnss_navigil::gnss_core::{Bytes, ErrorKind};
use gnss_navigil::*;

use crate::{REPORT, REPORT_WITH_PREAMBLE, bytes, encode, opaque};

fn frames(stream: &[u8]) -> Vec<Vec<u8>> {
    Packet::scan(stream).frames().map(|frame| frame.bytes().to_vec()).collect()
}

#[test]
fn the_checksum_gives_the_values_in_the_specification() {
    for (input, crc) in [("00", 0xe1f0), ("0000", 0x1d0f), ("00010203", 0xe5f1), ("441df7815a1795c0", 0x21bf_u16)] {
        assert_eq!(Crc16CcittFalse::compute(&bytes(input), Endian::Little), crc);
        assert_eq!(encode(&opaque(99, &bytes(input)))[10..12], crc.to_le_bytes());
    }
}

#[test]
fn the_preamble_is_optional_and_counts_towards_the_length() {
    for (hex, preamble) in [(REPORT, false), (REPORT_WITH_PREAMBLE, true)] {
        let packet = Packet::decode(&bytes(hex)).unwrap();
        assert_eq!((packet.preamble, packet.sequence), (preamble, 0x1234));
        assert_eq!((packet.sender, packet.timestamp), (7, 0x6000_0000));
        let Message::PositionReport2(report) = packet.message else { panic!("{packet:?}") };
        assert_eq!((report.latitude, report.longitude), (60.17, 24.94));
        assert_eq!(encode(&packet), bytes(hex));
    }
}

#[test]
fn the_version_id_and_undefined_flags_survive() {
    let mut frame = bytes(REPORT);
    (frame[1], frame[8], frame[9]) = (0x5a, 0x06, 0x80);
    let packet = Packet::decode(&frame).unwrap();
    assert_eq!(packet.version_id, 0x5a);
    assert_eq!(packet.flags, HeaderFlags { do_not_acknowledge: false, resend: true, reserved: 0x8004 });
    assert_eq!(encode(&packet), frame);
}

#[test]
fn unknown_ids_pass_through_whole() {
    for (id, payload) in [(0, &b"x"[..]), (3, b""), (20, b"abc"), (0x1234, b""), (0xffff, &[7; MAX_PAYLOAD_LEN])] {
        let packet = opaque(id, payload);
        assert_eq!(Packet::decode(&encode(&packet)).unwrap(), packet);
    }
}

#[test]
fn a_packet_over_the_limit_is_refused() {
    let mut packet = opaque(99, &[0; MAX_PAYLOAD_LEN]);
    packet.preamble = true;
    assert!(matches!(packet.encode_to_vec().unwrap_err().kind(), ErrorKind::Length { found: 1504, max: 1500, .. }));
}

#[test]
fn bytes_after_a_known_layout_are_kept() {
    let frame = encode(&opaque(17, &[9; 64]));
    let packet = Packet::decode(&frame).unwrap();
    assert!(matches!(packet.message, Message::Snapshot4(_)));
    assert_eq!((&packet.extra, encode(&packet)), (&Bytes::from([9; 4]), frame));
}

#[test]
fn a_payload_that_is_too_short_is_still_a_frame() {
    let stream = encode(&opaque(15, &[0; 6]));
    let frame = Packet::scan(&stream).frames().next().unwrap();
    assert!(frame.decode().unwrap_err().to_string().contains("longitude"));
    assert_eq!(encode(&frame.decode_opaque().unwrap()), stream);
}

#[test]
fn runs_of_small_numbers_do_not_pass_for_an_empty_packet() {
    for lookalike in [
        "0100 0000 0000 1400 0000 ffff 00000000 00000000",
        "0100 0200 0500 1400 ffff ffff ffffffff ffffffff",
        "0100 ffff ffff 1400 ffff ffff 00000000 00000000",
    ] {
        assert!(frames(&bytes(lookalike)).is_empty(), "{lookalike}");
    }
    assert_eq!(frames(&bytes("f6f57724 0100 0000 0000 1800 ffff ffff 00000000 00000000")).len(), 1);
}

#[test]
fn a_packet_cut_at_any_byte_hides_nothing_behind_it() {
    let whole = [bytes(REPORT), bytes(REPORT_WITH_PREAMBLE)];
    for (cut, next) in whole.iter().flat_map(|cut| whole.iter().map(move |next| (cut, next))) {
        for len in 1..cut.len() {
            let stream = [&cut[..len], next, next].concat();
            let mut decoder = Decoder::<Packet, _>::new();
            let mut found = Vec::new();
            let mut keep =
                |event: gnss_core::Event<'_, Packet>| found.extend(event.frame().map(|f| f.bytes().to_vec()));
            stream.chunks(5).for_each(|chunk| decoder.feed(chunk, &mut keep));
            decoder.finish();
            decoder.feed(&[], &mut keep);
            assert_eq!(found, [next.clone(), next.clone()], "cut at {len}");
        }
    }
}

#[test]
fn each_list_has_room_for_what_fits_in_1500_bytes_and_no_more() {
    fn room<T, const N: usize>(_: &gnss_core::List<T, N>) -> usize {
        N
    }
    // The header has 20 bytes.
    assert_eq!(MAX_PAYLOAD_LEN, 1480);
    assert_eq!(room(&DiagnosticsReport::default().values), (1480 - 4) / 2);
    assert_eq!(room(&MeasurementData::default().measurements), (1480 - 6) / 8);
    assert_eq!(room(&MotionAlarm::decode(&[0; 32]).unwrap().sample_bytes), 1480 - 32);
}
