//! Streams that mix the protocols.

mod built_in;
mod codec;
mod driver;
mod live;
mod one_message;
#[path = "../shared/recordings.rs"]
mod recordings;
mod script;

use std::collections::BTreeMap;

use fastrand::Rng;
use gnss::stream::{Decoder, StreamReader};
use gnss::{Envelope, Event, Frame, Packet, Protocol};
use recordings::capture;

const SAMPLE: &[u8] = include_bytes!("../../samples/drive.bin");

/// A frame's offset and length.
type Place = (u64, usize);

fn place(event: Event<'_, Packet>) -> Option<Place> {
    event.frame().map(|frame| (frame.offset(), frame.bytes().len()))
}

/// Frames of each protocol in equal shares, a tenth of them cut short, and the places of the intact ones.
fn shuffled(sources: &[&[u8]], random: &mut Rng) -> (Vec<u8>, Vec<Place>) {
    let mut pools = BTreeMap::<Protocol, Vec<&[u8]>>::new();
    for frame in sources.iter().flat_map(|source| Packet::scan(source).frames()) {
        pools.entry(Protocol::of_frame(frame.bytes()).unwrap()).or_default().push(frame.bytes());
    }
    assert_eq!(pools.len(), Protocol::ALL.len());
    let mut stream = Vec::new();
    let mut intact = Vec::new();
    for _ in 0..2000 {
        let pool = random.choice(pools.values()).unwrap();
        let frame = pool[random.usize(..pool.len())];
        if random.u8(..10) == 0 {
            // A sentence that has lost only its line end is still whole.
            stream.extend(&frame[..random.usize(1..frame.len() - 2 * usize::from(frame[0] == b'$'))]);
        } else {
            intact.push((stream.len() as u64, frame.len()));
            stream.extend(frame);
        }
    }
    (stream, intact)
}

fn assert_finds_just_the_intact_frames(sources: &[&[u8]]) {
    for seed in 0..10 {
        let mut random = Rng::with_seed(seed);
        let (stream, intact) = shuffled(sources, &mut random);
        let found: Vec<_> = Packet::scan(&stream).filter_map(place).collect();
        let odd_one = found.iter().zip(&intact).find(|(found, intact)| found != intact);
        assert_eq!((odd_one, found.len()), (None, intact.len()), "seed {seed}");

        let mut decoder = Decoder::<Packet, _>::new();
        let mut pushed = Vec::new();
        let mut rest = &stream[..];
        while !rest.is_empty() {
            let (piece, later) = rest.split_at(random.usize(1..=1 << seed).min(rest.len()));
            decoder.feed(piece, |event| pushed.extend(place(event)));
            rest = later;
        }
        decoder.finish();
        decoder.feed(&[], |event| pushed.extend(place(event)));
        assert!(pushed == intact, "seed {seed}, in pieces");
    }
}

#[test]
fn shuffled_and_cut_frames_lose_no_intact_one_and_invent_none() {
    assert_finds_just_the_intact_frames(&[SAMPLE]);
}

#[test]
#[ignore = "needs ../shared"]
fn the_same_holds_for_recorded_frames() {
    let names =
        ["sbp-2020.sbp", "skytraq-nav.log", "skytraq-raw.log", "zodiac-jupiter.log", "navigil.hex", "nmea-skytraq.log"];
    let captures = names.map(capture);
    assert_finds_just_the_intact_frames(&captures.iter().map(Vec::as_slice).chain([SAMPLE]).collect::<Vec<_>>());
}

#[test]
#[ignore = "needs ../shared"]
fn every_capture_gives_the_count_of_an_independent_scanner_and_encodes_back() {
    for (name, protocol, count) in [
        ("sbp-piksi2.sbp", Protocol::Sbp, 1451),
        ("sbp-2020.sbp", Protocol::Sbp, 5000),
        ("sbp-noisy.sbp", Protocol::Sbp, 2395),
        ("sbp-2020-damaged.sbp", Protocol::Sbp, 4747),
        ("zodiac-jupiter.log", Protocol::Zodiac, 63),
        ("skytraq-nav.log", Protocol::Skytraq, 239),
        ("skytraq-raw.log", Protocol::Skytraq, 24),
        ("nmea-skytraq.log", Protocol::Nmea, 100),
        ("nmea-venus6.log", Protocol::Nmea, 48),
        ("navigil.hex", Protocol::Navigil, 2),
    ] {
        let bytes = capture(name);
        let mut reader = StreamReader::<Packet, _>::new(&bytes[..]);
        let mut protocols = Vec::new();
        let mut restored = Vec::new();
        while let Some(event) = reader.next_event().unwrap() {
            match event.frame().map(|frame| frame.decode().unwrap()) {
                Some(packet) => {
                    protocols.push(packet.protocol());
                    restored.extend(packet.encode_to_vec().unwrap());
                }
                None => restored.extend(event.bytes()),
            }
        }
        assert_eq!(protocols, vec![protocol; count], "{name}");
        assert!(restored == bytes, "{name}");
    }
}

#[test]
fn a_narrowed_scan_finds_one_protocol() {
    for &protocol in Protocol::ALL {
        let found: Vec<_> = Packet::scan(SAMPLE).starting_with(protocol.starts()).filter_map(place).collect();
        let is_own = |event: &Event<'_, Packet>| Protocol::of_frame(event.bytes()) == Some(protocol);
        assert!(
            !found.is_empty() && found == Packet::scan(SAMPLE).filter(is_own).filter_map(place).collect::<Vec<_>>()
        );
    }
}

/// The words of a header, and of a whole frame, add up to zero, so either passes as data with its checksum.
#[test]
fn a_zodiac_frame_cut_after_its_header_does_not_swallow_the_next() {
    use gnss::zodiac::{self, Message};

    let frame = |words: usize| {
        let payload = vec![7; 2 * words].as_slice().try_into().unwrap();
        zodiac::Packet::new(Message::Unknown { id: 2000, payload }).encode_to_vec().unwrap()
    };
    for (claimed, next) in (1..16).flat_map(|claimed| (1..8).map(move |next| (claimed, frame(next)))) {
        let stream = [&frame(claimed)[..10], &next].concat();
        assert_eq!(Packet::scan(&stream).filter_map(place).collect::<Vec<_>>(), [(10, next.len())], "{claimed} words");
    }
}
