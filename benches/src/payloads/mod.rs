//! One payload at a time, taken from the captures.

mod fields;
mod layouts;

use std::hint::black_box;
use std::io::Cursor;

use binrw::meta::{ReadEndian, WriteEndian};
use binrw::{BinRead, BinWrite};
use deku::{DekuContainerRead, DekuContainerWrite};
use fields::ByHand;
use gnss::schema::Field;
use gnss::wire::{Group, Value, Visitor, walk};
use gnss::{Envelope, Frame, Packet, sbp, skytraq, zodiac};

use crate::capture;
use crate::race::{Target, print_row, times};

pub fn run() {
    let navigation =
        payloads("skytraq-nav.log", 5..63, |packet| matches!(packet, Packet::Skytraq(p) if p.message.id() == 0xa8));
    let geodetic =
        payloads("zodiac-jupiter.log", 10..108, |packet| matches!(packet, Packet::Zodiac(p) if p.message.id() == 1000));
    fixed::<skytraq::NavigationData, layouts::Navigation>("SkyTraq A8", &navigation);
    fixed::<layouts::OurRawNavigation, layouts::RawNavigation>("A8 as wire integers", &navigation);
    fixed::<zodiac::GeodeticPosition, layouts::Geodetic>("Zodiac 1000", &geodetic);
    bit_fields();
}

fn payloads(name: &str, within: std::ops::Range<usize>, wanted: fn(&Packet) -> bool) -> Vec<Vec<u8>> {
    let bytes = capture(name);
    let frames = Packet::scan(&bytes).frames().filter(|frame| frame.decode().is_ok_and(|packet| wanted(&packet)));
    let payloads: Vec<_> = frames.map(|frame| frame.bytes()[within.clone()].to_vec()).collect();
    assert!(!payloads.is_empty(), "{name} lacks the message");
    payloads.into_iter().cycle().take(100).collect()
}

/// Calls `work` on each item, in a way that the compiler can neither foresee nor skip.
fn each<T, R>(items: &[T], mut work: impl FnMut(&T) -> R) -> impl FnMut() {
    move || {
        for item in items {
            black_box(&work(black_box(item)));
        }
    }
}

fn each_encoded<T>(values: &[T], encode: impl Fn(&T, &mut [u8]) -> usize) -> impl FnMut() {
    let mut buffer = [0; 128];
    each(values, move |value| encode(value, black_box(&mut buffer[..])))
}

fn fixed<Ours: Frame, Peer>(name: &str, payloads: &[Vec<u8>])
where
    Peer: ByHand + for<'a> DekuContainerRead<'a> + DekuContainerWrite + ReadEndian + WriteEndian,
    Peer: for<'a> BinRead<Args<'a> = ()> + for<'a> BinWrite<Args<'a> = ()>,
{
    let ours = |bytes: &Vec<u8>| Ours::decode(bytes).ok();
    let hand = |bytes: &Vec<u8>| Peer::decode(bytes);
    let deku = |bytes: &Vec<u8>| Peer::from_bytes((bytes, 0)).ok().map(|(_, value)| value);
    let binrw = |bytes: &Vec<u8>| Peer::read(&mut Cursor::new(&bytes[..])).ok();
    let our_values: Vec<_> = payloads.iter().filter_map(ours).collect();
    let peer_values: Vec<_> = payloads.iter().filter_map(hand).collect();
    for (payload, value) in payloads.iter().zip(&our_values) {
        let theirs = [hand(payload), deku(payload), binrw(payload)].map(|value| value.unwrap().numbers());
        assert_eq!(theirs, [(); 3].map(|()| numbers(value)));
    }
    let sides = times([
        &mut each(payloads, ours),
        &mut each(payloads, hand),
        &mut each(payloads, deku),
        &mut each(payloads, binrw),
    ]);
    print_rows(&format!("decode {name}"), sides, payloads.len(), 2.5);

    let ours = |value: &Ours, buffer: &mut [u8]| value.encode(buffer).unwrap_or(0);
    let hand = |value: &Peer, buffer: &mut [u8]| value.encode(buffer).unwrap_or(0);
    let deku = |value: &Peer, buffer: &mut [u8]| value.to_slice(buffer).unwrap_or(0);
    let binrw = |value: &Peer, buffer: &mut [u8]| {
        let mut cursor = Cursor::new(buffer);
        value.write(&mut cursor).map_or(0, |()| cursor.position() as usize)
    };
    assert_encodes(payloads, &our_values, ours);
    assert_encodes(payloads, &peer_values, hand);
    assert_encodes(payloads, &peer_values, deku);
    assert_encodes(payloads, &peer_values, binrw);
    let sides = times([
        &mut each_encoded(&our_values, ours),
        &mut each_encoded(&peer_values, hand),
        &mut each_encoded(&peer_values, deku),
        &mut each_encoded(&peer_values, binrw),
    ]);
    print_rows(&format!("encode {name}"), sides, payloads.len(), 1.0);
}

fn assert_encodes<T>(payloads: &[Vec<u8>], values: &[T], encode: impl Fn(&T, &mut [u8]) -> usize) {
    let encoded = values.iter().map(|value| {
        let mut buffer = vec![0; 128];
        let len = encode(value, &mut buffer);
        buffer[..len].to_vec()
    });
    assert_eq!(encoded.collect::<Vec<_>>(), payloads);
}

fn print_rows(work: &str, sides: [f64; 4], count: usize, against_frameworks: f64) {
    let [ours, hand, deku, binrw] = sides.map(|time| time / count as f64);
    print_row(work, ours, "by hand", hand, Target::Within(1.15));
    print_row(work, ours, "deku", deku, Target::Faster(against_frameworks));
    print_row(work, ours, "binrw", binrw, Target::Faster(against_frameworks));
}

fn bit_fields() {
    let payloads =
        payloads("sbp-2020.sbp", 6..40, |packet| matches!(packet, Packet::Sbp(p) if p.message.id() == 0x020a));
    let ours = |bytes: &Vec<u8>| sbp::navigation::PosLlh::decode(bytes).ok();
    let deku = |bytes: &Vec<u8>| layouts::Position::from_bytes((bytes, 0)).ok().map(|(_, value)| value);
    for payload in &payloads {
        let layouts::Position { tow, lat, lon, height, h_accuracy, v_accuracy, n_sats, .. } = deku(payload).unwrap();
        let flags =
            deku(payload).map(|p| p.reserved << 6 | p.tow_type << 5 | p.inertial_mode << 3 | p.fix_mode).unwrap();
        let theirs = [tow.into(), lat, lon, height, h_accuracy.into(), v_accuracy.into(), n_sats.into(), flags.into()];
        assert_eq!(numbers(&ours(payload).unwrap()), theirs);
    }
    let [ours, deku] =
        times([&mut each(&payloads, ours), &mut each(&payloads, deku)]).map(|time| time / payloads.len() as f64);
    print_row("decode SBP position, with bit fields", ours, "deku", deku, Target::Faster(100.0));
}

fn numbers(value: &impl Frame) -> Vec<f64> {
    struct Numbers(Vec<f64>);

    impl Visitor for Numbers {
        fn value(&mut self, _: &'static Field, value: Value<'_>, _: usize) {
            self.0.push(match value {
                Value::Unsigned(raw) | Value::Bits { raw, .. } => raw as f64,
                Value::Signed(raw) | Value::Code { raw, .. } => raw as f64,
                Value::F64(value) | Value::Scaled { value, .. } => value,
                other => panic!("{other:?} is not a number"),
            });
        }

        fn enter(&mut self, _: &'static Field, _: Group<'_>) {}

        fn leave(&mut self, _: &'static Field, _: Group<'_>) {}
    }

    let mut numbers = Numbers(Vec::new());
    walk(value, &mut numbers);
    numbers.0
}
