use gnss_italk::gnss_core::ErrorKind;
use gnss_italk::*;

use crate::frame;

const EXAMPLE: &str =
    "3c2a001600000000000001330000020001000000000d000000400000000000000000000000000000000000000002000200443e";

#[test]
fn the_example_starts_navigation_with_only_message_7() {
    let italk_messages = MessageMask::from_numbers([7]).unwrap();
    let packet =
        Packet::new(NavigationStart { italk_messages, permanent: 2, start_on_power_up: 2, ..Default::default() });
    assert_eq!(hex::encode(packet.encode_to_vec().unwrap()), EXAMPLE);
    assert_eq!(Packet::decode(&hex::decode(EXAMPLE).unwrap()), Ok(packet));
}

#[test]
fn header_words_from_a_receiver_are_kept_and_not_summed() {
    let bytes = hex::decode("3c2a000a11112222333301634444010302 0dfffb0001abcdabcd3e".replace(' ', "")).unwrap();
    let packet = Packet::decode(&bytes).unwrap();
    assert_eq!((packet.reserved, packet.message_number, packet.transaction), ([0x1111, 0x2222, 0x3333], 0x4444, -5));
    assert_eq!(packet.source, Address { node: Node::Receiver, task: Task::Navigation });
    assert_eq!(packet.destination, Address { node: Node::Host, task: Task::Monitor });
    assert_eq!(packet.message, Message::Unknown { id: 99, payload: [0xab, 0xcd].into() });
    assert_eq!(packet.encode_to_vec().unwrap(), bytes);
}

#[test]
fn damage_to_the_framing_is_refused_and_hides_nothing() {
    let good = hex::decode(EXAMPLE).unwrap();
    // Both lengths, the class, the data, the checksum and the trailer.
    for (at, change) in [(3, 1), (3, 2), (21, 1), (21, 2), (10, 2), (30, 1), (49, 1), (50, 1)] {
        let mut stream = good.repeat(2);
        stream[at] ^= change;
        let offsets: Vec<_> = Packet::scan(&stream).frames().map(|frame| frame.offset()).collect();
        assert_eq!(offsets, [51], "byte {at}");
    }
}

#[test]
fn words_after_a_known_layout_are_kept() {
    let bytes = frame(52, &[0, 9, 0, 0, 0, 1, 0xbe, 0xef]);
    let packet = Packet::decode(&bytes).unwrap();
    assert_eq!(packet.message, NavigationStop { power_down: 9, save: Switch::On }.into());
    assert_eq!((&packet.extra[..], packet.encode_to_vec().unwrap()), (&[0xbe, 0xef][..], bytes));
}

#[test]
fn data_that_is_too_short_names_its_field_and_keeps_its_bytes() {
    let bytes = frame(7, &[1; 40]);
    let found = Packet::scan(&bytes).frames().next().unwrap();
    assert!(found.decode().unwrap_err().to_string().contains("latitude"));
    assert_eq!(found.decode_opaque().unwrap().encode_to_vec().unwrap(), bytes);
}

#[test]
fn the_limit_is_512_words_of_data() {
    for id in [17, 55, 99] {
        let bytes = frame(id, &[7; 1024]);
        assert_eq!(Packet::decode(&bytes).unwrap().encode_to_vec().unwrap(), bytes);
    }
    assert!(matches!(Packet::decode(&frame(99, &[7; 1026])[..4]).unwrap_err().kind(), ErrorKind::Length { .. }));
}

#[test]
fn half_a_word_does_not_encode() {
    assert!(Packet::new(Message::Unknown { id: 99, payload: [1].into() }).encode_to_vec().is_err());
}

#[test]
fn only_erasing_and_reprogramming_alter_flash() {
    let configure = |control| Message::from(SystemConfiguration { control, ..Default::default() });
    let store = |storage| Message::from(NavigationParameters { storage, ..Default::default() });
    let cases = [
        (configure(ConfigurationControl { write_ports: true, ..Default::default() }), true),
        (configure(ConfigurationControl { write_custom_data: true, ..Default::default() }), true),
        (configure(ConfigurationControl { write_flags: true, ..Default::default() }), true),
        (configure(ConfigurationControl { write_frequency_offset: true, ..Default::default() }), true),
        (configure(ConfigurationControl { read_flags: true, ..Default::default() }), false),
        (store(Storage::RestoreDefaults), true),
        (store(Storage::Permanent), false),
        (MemoryControl::write(MemoryBank::X, 0, &[1]).unwrap().into(), true),
        (MemoryControl::read(MemoryBank::X, 0, 1).into(), false),
        (LogCommand::new(LogClear { scope: ClearScope::Format, reserved: 0 }).into(), true),
        (LogCommand::new(LogSettings::default()).into(), false),
        (Message::Unknown { id: 56, payload: [0, 6, 0, 3, 0, 0, 0, 0].into() }, true),
        (NavigationStop { power_down: 0, save: Switch::On }.into(), false),
    ];
    for (message, alters) in cases {
        assert_eq!(Packet::new(message.clone()).alters_flash(), alters, "{message:?}");
    }
}

#[test]
fn each_list_has_room_for_what_fits_in_512_words_and_no_more() {
    fn room<T, const N: usize>(_: &gnss_core::List<T, N>) -> usize {
        N
    }
    assert_eq!(room(&RawWords::default().words), 512);
    // Five words come before the memory's, and four before the logger's.
    assert_eq!(room(&MemoryControl::default().data), 507);
    assert_eq!(room(&LogOther::default().data), 508);
    // A description has 26 words, and the smallest item 4.
    assert_eq!(room(&LogInfoReply::default().logs), 19);
    assert_eq!(room(&LogItemsReply::new(0, &[]).unwrap().items), 127);
}
