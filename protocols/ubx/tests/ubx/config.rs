//! Reading and writing keys, against a scripted receiver.

use gnss_ubx::cfg::{Layer, Layers, Setting};
use gnss_ubx::config::{Key, Output, Read, Reading, Write};
use gnss_ubx::gnss_core::conversation::script::{Fault, Script};
use gnss_ubx::gnss_core::conversation::{Driver, DriverError, Failure, Patience};
use gnss_ubx::{Frame, Message, Packet, Port, Session};

use crate::receiver::Receiver;

type Link = Script<Packet, Receiver>;

const UNKNOWN: Key = Key(0x20ee_0001);

fn read(link: &mut Link, keys: &[Key], layer: Layer) -> Vec<Reading> {
    let mut session = Session::default();
    let mut driver = Driver::new(link, &mut session);
    let mut read = Read::new(keys, layer, Patience::default());
    std::iter::from_fn(|| driver.next(&mut read).unwrap()).collect()
}

fn write(link: &mut Link, mut write: Write) -> Result<(), DriverError<Failure>> {
    Driver::new(link, &mut Session::default()).run(&mut write)
}

fn outputs(count: u32, value: u64) -> Vec<Setting> {
    (0..count).map(|item| Setting { key: Key(0x2091_0000 + item), value }).collect()
}

fn found(settings: &[Setting]) -> Vec<Reading> {
    settings.iter().copied().map(Reading::Found).collect()
}

fn positions(link: &Link) -> Vec<u16> {
    let position = |(_, packet): &(_, Packet)| match &packet.message {
        Message::CfgValGetPoll(poll) => poll.position,
        other => panic!("{other:?}"),
    };
    link.requests().iter().map(position).collect()
}

#[test]
fn keys_display_as_u_blox_names_them() {
    assert_eq!(Key(0x3021_0001).to_string(), "CFG-RATE-MEAS");
    assert_eq!(Key(0x2091_0009).to_string(), "CFG-MSGOUT-UBX_NAV_PVT_USB");
    assert_eq!(Output::UBX_NAV_PVT.on(Port::Uart1), Some(Key(0x2091_0007)));
    assert_eq!(UNKNOWN.to_string(), "0x20ee0001");
}

#[test]
fn a_wildcard_is_read_in_pages() {
    for (count, expected) in [(3, &[0][..]), (64, &[0, 64]), (128, &[0, 64, 128]), (150, &[0, 64, 128])] {
        let mut link = Script::new(Receiver::with_outputs(count));
        assert_eq!(read(&mut link, &[Key(0x0091_ffff)], Layer::Ram), found(&outputs(count, 0)));
        assert_eq!(positions(&link), expected);
    }
}

#[test]
fn keys_after_a_wildcard_start_at_the_first_page_again() {
    let mut link = Script::new(Receiver::with_outputs(70));
    let readings = read(&mut link, &[Key::ALL, Key::RATE_MEAS], Layer::Ram);
    assert_eq!(readings.len(), 73);
    assert_eq!(readings[72], Reading::Found(Setting { key: Key::RATE_MEAS, value: 1000 }));
    assert_eq!(positions(&link), [0, 64, 0]);
}

#[test]
fn named_keys_go_64_to_a_message() {
    let settings = outputs(130, 0);
    let keys: Vec<_> = settings.iter().map(|setting| setting.key).collect();
    let mut link = Script::new(Receiver::with_outputs(130));
    assert_eq!(read(&mut link, &keys, Layer::Ram), found(&settings));
    assert_eq!(positions(&link), [0, 0, 0]);
}

#[test]
fn one_unknown_key_does_not_lose_the_others() {
    let mut link = Script::new(Receiver::with_outputs(0));
    let readings = read(&mut link, &[Key::RATE_MEAS, UNKNOWN, Key::UART1_BAUDRATE], Layer::Ram);
    let rate = Reading::Found(Setting { key: Key::RATE_MEAS, value: 1000 });
    let baud = Reading::Found(Setting { key: Key::UART1_BAUDRATE, value: 38_400 });
    assert_eq!(readings, [rate, Reading::Missing(UNKNOWN), baud]);
}

#[test]
fn a_lost_late_or_doubled_page_gives_each_item_once() {
    for request in 0..3 {
        for fault in [Fault::DropRequest(request), Fault::DropReply(request), Fault::DoubleReply(request)] {
            let mut link = Script::new(Receiver::with_outputs(150)).with(fault);
            assert_eq!(read(&mut link, &[Key(0x0091_ffff)], Layer::Ram), found(&outputs(150, 0)), "{fault:?}");
        }
    }
}

#[test]
fn a_layer_has_only_what_was_stored_in_it() {
    let mut link = Script::new(Receiver::with_outputs(0));
    assert_eq!(read(&mut link, &[Key::ALL], Layer::Flash), [Reading::Missing(Key::ALL)]);

    let flash = Layers { flash: true, ..Layers::default() };
    let settings = [Setting { key: Key::RATE_MEAS, value: 200 }];
    write(&mut link, Write::set(&settings, flash, Patience::default())).unwrap();
    assert_eq!(link.device().ram[&Key::RATE_MEAS.0], 1000);
    let readings = read(&mut link, &[Key::RATE_MEAS, Key::UART1_BAUDRATE], Layer::Flash);
    assert_eq!(readings, [Reading::Found(settings[0]), Reading::Missing(Key::UART1_BAUDRATE)]);

    write(&mut link, Write::delete(&[Key::RATE_MEAS], flash, Patience::default())).unwrap();
    assert!(link.device().flash.is_empty());
}

#[test]
fn over_64_keys_are_set_all_together_or_not_at_all() {
    let mut settings = outputs(150, 5);
    let changed = |link: &Link| link.device().ram.values().filter(|value| **value == 5).count();

    let mut link = Script::new(Receiver::with_outputs(150));
    write(&mut link, Write::set(&settings, Layers::RAM, Patience::default())).unwrap();
    assert_eq!((changed(&link), link.requests().len()), (150, 3));

    settings[140].key = UNKNOWN;
    let mut link = Script::new(Receiver::with_outputs(150));
    let result = write(&mut link, Write::set(&settings, Layers::RAM, Patience::default()));
    assert!(matches!(result, Err(DriverError::Failed(Failure::Refused(_)))));
    assert_eq!(changed(&link), 0);
}

#[test]
fn a_key_is_debugged_in_hex() {
    assert_eq!(format!("{:?}", Key::RATE_MEAS), "Key(0x30210001)");
}

#[test]
fn a_key_covers_itself_and_a_wildcard_its_group() {
    let items = [Key::RATE_MEAS, Key::RATE_NAV, Key::UART1_BAUDRATE];
    let covered = |key: Key| items.map(|item| key.covers(item));
    assert_eq!(covered(Key::RATE_MEAS), [true, false, false]);
    assert_eq!(covered(Key::RATE_MEAS.whole_group()), [true, true, false]);
    assert_eq!(covered(Key::ALL), [true; 3]);
}

#[test]
fn only_a_transaction_needs_version_1() {
    for (count, expected) in [(64, &[0][..]), (65, &[1, 1])] {
        let mut link = Script::new(Receiver::with_outputs(count));
        write(&mut link, Write::set(&outputs(count, 1), Layers::RAM, Patience::default())).unwrap();
        let versions: Vec<_> = link.requests().iter().map(|(_, packet)| packet.encode_to_vec().unwrap()[6]).collect();
        assert_eq!(versions, expected);
    }
}

#[test]
fn a_write_of_a_baud_rate_into_silence_is_not_confirmed() {
    let settings = [Setting { key: Key::UART1_BAUDRATE, value: 9600 }];
    let mut write = Write::set(&settings, Layers::RAM, Patience::default());
    let mut link = Script::new(Receiver::with_outputs(0)).with(Fault::SilentFrom(0));
    Driver::new(&mut link, &mut Session::default()).run(&mut write).unwrap();
    assert!(write.unconfirmed().is_some());
}
