//! The header, and the payloads that its flags choose.

use gnss_zodiac::gnss_core::Event;
use gnss_zodiac::*;

use crate::frame;

const TIMING: LogRequest = LogRequest { trigger: Trigger::OnUpdate, interval: 5, offset: 60 };

#[test]
fn constructors_set_the_specifications_flag_bits() {
    let asking = Packet::new(DatumSelect { sequence: 1, datum: 78 }).with_acknowledgement(37);
    for (packet, wire) in [
        (Packet::query(1011), frame(1011, 0x0800, &[])),
        (Packet::connect(1009), frame(1009, 0x4000, &[])),
        (Packet::disconnect(1002), frame(1002, 0x8000, &[])),
        (Packet::disconnect_all(), frame(0xffff, 0x8000, &[])),
        (Packet::log(1000, TIMING), frame(1000, 0x6000, &[1, 5, 60])),
        (Packet::new(Message::LogRequest { id: 4321, payload: TIMING }), frame(4321, 0x2000, &[1, 5, 60])),
        (Packet::acknowledge(&asking), frame(1211, 0x0225, &[])),
        (Packet::refuse(&asking), frame(1211, 0x0125, &[])),
        (asking, frame(1211, 0x0725, &[1, 78])),
    ] {
        assert_eq!(packet.encode_to_vec().unwrap(), wire);
        assert_eq!(Packet::decode(&wire).unwrap(), packet);
    }
}

#[test]
fn a_frame_with_no_data_has_no_data_checksum() {
    assert_eq!(hex::encode(Packet::query(1000).encode_to_vec().unwrap()), "ff81e803000000081972");
}

#[test]
fn the_log_flag_chooses_the_payload_before_the_id() {
    let name = |flags| Packet::decode(&frame(1214, flags, &[0, 1, 45])).unwrap().message.name();
    assert_eq!([0x2000, 0].map(name), [Some("LogRequest"), Some("DifferentialControl")]);
}

#[test]
fn a_packet_that_would_read_back_as_another_is_refused() {
    let mut unflagged = Packet::log(1000, TIMING);
    unflagged.flags.log = false;
    assert!(unflagged.encode_to_vec().unwrap_err().to_string().contains("context.log"));

    let mut flagged = Packet::new(DifferentialControl::default());
    flagged.flags.log = true;
    assert!(flagged.encode_to_vec().unwrap_err().to_string().contains("LogRequest"));
}

#[test]
fn an_identifier_over_63_and_half_a_word_are_refused() {
    let error = Packet::query(1000).with_acknowledgement(64).encode_to_vec().unwrap_err().to_string();
    assert!(error.contains("identifier"), "{error}");
    assert!(Packet::new(Message::Unknown { id: 1001, payload: [1, 2, 3].into() }).encode_to_vec().is_err());
}

#[test]
fn unknown_ids_reserved_flags_and_later_words_encode_back() {
    let longest = [0x8000; MAX_PAYLOAD_LEN / 2];
    for (wire, name, extra) in
        [(frame(1001, 0, &longest), None, 0), (frame(1211, 0x10c0, &[1, 2, 3]), Some("DatumSelect"), 2)]
    {
        let packet = Packet::decode(&wire).unwrap();
        assert_eq!((packet.message.name(), packet.extra.len()), (name, extra));
        assert_eq!(packet.encode_to_vec().unwrap(), wire);
    }
}

#[test]
fn a_wrong_bit_anywhere_a_cut_or_too_many_words_loses_only_that_frame() {
    let victim = frame(1211, 0, &[1, 78]);
    let next = frame(1000, 0x0200, &[]);
    let flipped = (0..victim.len()).map(|index| {
        let mut damaged = victim.clone();
        damaged[index] ^= 0x10;
        damaged
    });
    let cut = (1..victim.len() - 1).map(|len| victim[..len].to_vec());
    for damaged in flipped.chain(cut).chain([frame(1001, 0, &[0; MAX_PAYLOAD_LEN / 2 + 1])]) {
        let stream = [&damaged[..], &next].concat();
        let found: Vec<_> = Packet::scan(&stream).filter_map(Event::frame).map(|frame| frame.bytes()).collect();
        assert_eq!(found, [&next], "{damaged:02x?}");
    }
}

#[test]
fn only_reprogramming_and_wiping_the_eeprom_alter_flash() {
    let alters = |id, flags, data: &[u16]| Packet::decode(&frame(id, flags, data)).unwrap().alters_flash();
    assert!(alters(1380, 0, &[1]) && alters(1303, 0, &[0, 0x0002]));
    assert!(Packet::new(Message::Unknown { id: 1380, payload: [1, 0].into() }).alters_flash());
    assert!(!alters(1380, 0, &[0]) && !alters(1380, 0x0200, &[]));
    assert!(!alters(1303, 0, &[0, 0x8005]) && !alters(1213, 0, &[0, 1, 1, 1]));
}
