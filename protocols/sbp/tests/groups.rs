//! Holds for any choice of features; run it with `--no-default-features` too.

use gnss_sbp::gnss_core::conversation::Rules;
use gnss_sbp::{Exchange, Frame, Message, Packet};

fn decode(id: u16, payload: &[u8]) -> Packet {
    let frame = Packet::new(Message::Unknown { id, payload: payload.try_into().unwrap() }).encode_to_vec().unwrap();
    let packet = Packet::decode(&frame).unwrap();
    assert_eq!(packet.encode_to_vec().unwrap(), frame);
    packet
}

#[test]
fn a_group_that_is_off_passes_through_as_unknown_ids() {
    assert_eq!(decode(0x020a, &[1; 34]).message.name(), cfg!(feature = "navigation").then_some("PosLlh"));
    assert_eq!(decode(0xffff, &[1; 4]).message.name(), cfg!(feature = "system").then_some("Heartbeat"));
}

#[test]
fn an_erase_is_marked_and_answered_whether_or_not_its_group_is_on() {
    let erase = decode(0x00e2, &[0; 5]);
    assert!(erase.alters_flash() && Exchange::new(erase).expects_answer());
}
