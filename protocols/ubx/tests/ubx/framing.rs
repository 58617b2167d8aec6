//! The envelope, and its limit.

use gnss_ubx::gnss_core::Event;
use gnss_ubx::gnss_core::stream::Decoder;
use gnss_ubx::{Envelope, Frame, MAX_PAYLOAD_LEN, Message, Packet};

use crate::{bytes, frame, message};

#[test]
fn a_poll_has_the_bytes_that_u_blox_gives() {
    assert_eq!(Packet::poll(0x0a04).encode_to_vec().unwrap(), bytes("b562 0a04 0000 0e34"));
    assert_eq!(Packet::poll(0x0600).encode_to_vec().unwrap(), bytes("b562 0600 0000 0618"));
}

#[test]
fn a_change_of_any_bit_is_no_frame() {
    let good = frame(0x0161, &[1, 2, 3, 4]);
    assert_eq!(Packet::scan(&good).frames().count(), 1);
    for bit in 0..8 * good.len() {
        let mut damaged = good.clone();
        damaged[bit / 8] ^= 1 << (bit % 8);
        assert_eq!(Packet::scan(&damaged).frames().count(), 0, "bit {bit}");
    }
}

#[test]
fn the_longest_real_payloads_are_frames() {
    let mut signals = vec![0; 1816];
    signals[5] = 113;
    assert!(matches!(message(0x0143, &signals), Message::NavSig(it) if it.signals.len() == 113));
    for len in [2244, MAX_PAYLOAD_LEN] {
        assert!(matches!(message(0x2700, &vec![7; len]), Message::Unknown { payload, .. } if payload.len() == len));
    }
    assert_eq!(Packet::scan(&frame(0x2700, &[7; MAX_PAYLOAD_LEN + 1])).frames().count(), 0);
}

/// How many bytes of good frames must follow a header with this length, before a live stream gives the first of them.
fn delay_behind(length: u16) -> usize {
    let good = frame(0x0161, &[0; 4]);
    let mut decoder = Decoder::<Packet, _>::new();
    assert_eq!(decoder.push(&[&[0xb5, 0x62, 0x01, 0x07], &length.to_le_bytes()[..]].concat()), 6);
    let mut fed = 0;
    loop {
        fed += good.len();
        assert_eq!(decoder.push(&good), good.len());
        while let Some(event) = decoder.next_event() {
            if let Event::Frame(first) = event {
                assert_eq!(first.offset(), 6);
                return fed;
            }
        }
    }
}

#[test]
fn a_damaged_length_holds_back_no_more_than_the_longest_payload() {
    assert_eq!(delay_behind(0xffff), 12);
    assert_eq!(delay_behind(0x205c), 12);
    assert!(delay_behind(0x1f5c) <= MAX_PAYLOAD_LEN);
}

#[test]
fn a_short_payload_is_still_a_frame_and_is_not_filled_with_zeros() {
    let short = frame(0x0107, &[0; 40]);
    let found = Packet::scan(&short).frames().next().unwrap();
    assert!(found.decode().is_err());
    assert_eq!(found.decode_opaque().unwrap().encode_to_vec().unwrap(), short);
}

#[test]
fn bytes_that_later_firmware_adds_are_kept() {
    let longer = frame(0x0161, &[1, 0, 0, 0, 0xaa, 0xbb]);
    let packet = Packet::decode(&longer).unwrap();
    assert!(matches!(packet.message, Message::NavEoe(it) if it.time_of_week == 1));
    assert_eq!(&packet.extra[..], [0xaa, 0xbb]);
    assert_eq!(packet.encode_to_vec().unwrap(), longer);
}
