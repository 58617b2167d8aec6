//! The envelope, and the odd frames that stations send.

use gnss_rtcm3::station::StationPosition;
use gnss_rtcm3::{Envelope, Frame, Message, Packet};

use crate::{bits, frame, msm_header, packet, with_crc};

/// The worked example of RTCM 10403.
const EXAMPLE: &str = "d300133ed7d30202980edeef34b4bd62ac0941986f33360b98";

fn example() -> Vec<u8> {
    hex::decode(EXAMPLE).unwrap()
}

#[test]
fn the_example_of_the_standard_is_read_and_written() {
    let (x, y, z) = (1_114_104.599_9, -4_850_729.710_8, 3_975_521.464_3);
    let packet = Packet::new(StationPosition { station: 2003, has_gps: true, x, y, z, ..Default::default() });
    assert_eq!(Packet::decode(&example()).unwrap(), packet);
    assert_eq!(packet.encode_to_vec().unwrap(), example());
}

#[test]
fn a_frame_with_any_bit_changed_is_refused() {
    for bit in 0..8 * example().len() {
        let mut damaged = example();
        damaged[bit / 8] ^= 1 << (bit % 8);
        assert_eq!(Packet::scan(&damaged).frames().count(), 0, "bit {bit}");
    }
}

#[test]
fn an_empty_frame_is_a_keep_alive() {
    assert_eq!(packet(&[]).message, Message::KeepAlive);
    assert_eq!(Packet::new(Message::KeepAlive).encode_to_vec().unwrap(), b"\xd3\x00\x00\x47\xea\x4b");
}

#[test]
fn one_byte_is_too_few_for_an_id_and_is_kept() {
    let packet = packet(&[0x3e]);
    assert_eq!((&packet.message, &packet.extra[..]), (&Message::KeepAlive, &[0x3e][..]));
}

#[test]
fn the_reserved_bits_before_the_length_are_kept() {
    let mut bytes = example()[..22].to_vec();
    bytes[1] = 0b1010_1100;
    let bytes = with_crc(bytes);
    let packet = Packet::scan(&bytes).frames().next().unwrap().decode().unwrap();
    assert_eq!((packet.reserved, packet.message.id()), (0b10_1011, 1005));
    assert_eq!(packet.encode_to_vec().unwrap(), bytes);
}

#[test]
fn padding_and_spare_bytes_after_an_msm_are_kept() {
    // 169 bits of header, so seven bits fill the last byte.
    let fields = bits(&[msm_header(1077, &[], &[]), vec![(7, 0x55)]].concat());
    for spare in [10, 90, 1001] {
        let packet = packet(&[fields.clone(), vec![0xa5; spare]].concat());
        assert_eq!((packet.message.name(), packet.padding, packet.extra.len()), (Some("GpsMsm7"), 0x55, spare));
    }
}

#[test]
fn a_frame_too_short_for_its_layout_is_still_a_frame() {
    let bytes = frame(&[bits(&[(12, 1025)]), vec![0; 22]].concat());
    let found = Packet::scan(&bytes).frames().next().unwrap();
    let error = found.decode().unwrap_err().to_string();
    assert!(error.contains("false_northing"), "{error}");
    assert_eq!(Packet::open_opaque(found.bytes()).unwrap().encode_to_vec().unwrap(), bytes);
}

#[test]
fn other_ids_pass_through_at_any_length() {
    for id in [0, 63, 1070, 1078, 4072, 4076, 4095] {
        for len in [0, 64, 1021] {
            let packet = packet(&[bits(&[(12, id.into()), (4, 9)]), vec![0x5a; len]].concat());
            assert!(matches!(packet.message, Message::Unknown { id: found, .. } if found == id));
        }
    }
}

#[test]
fn a_message_longer_than_a_frame_is_refused() {
    let mut orbits = gnss_rtcm3::ssr::Orbits { time_of_week: Some(0), ..Default::default() };
    while orbits.satellites.push(Default::default()).is_ok() {}
    let error = Packet::new(Message::GpsOrbits(orbits)).encode_to_vec().unwrap_err().to_string();
    assert!(error.contains("1023"), "{error}");
}

/// The docs give these sizes.
#[test]
fn a_packet_is_small_enough_for_a_stack() {
    assert!(size_of::<Packet>() <= 9_500, "{}", size_of::<Packet>());
    assert!(size_of::<gnss_rtcm3::msm::Msm7>() <= 2_400);
}

#[test]
fn what_follows_an_id_has_room_for_the_rest_of_1023_bytes_and_no_more() {
    fn room<const N: usize>(_: &gnss_core::Bytes<N>) -> usize {
        N
    }
    let packet = packet(&bits(&[(12, 4095)]));
    let Message::Unknown { payload, .. } = &packet.message else { panic!("{packet:?}") };
    assert_eq!([room(payload), room(&packet.extra)], [1021; 2]);
}
