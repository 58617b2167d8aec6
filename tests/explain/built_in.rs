//! Properties that hold for every message of the built-in protocols.

use std::collections::HashSet;

use gnss::csv::Sheets;
use gnss::explain::Explainer;
use gnss::record::{Reader, template};
use gnss::schema::VariantId;
use gnss::{Bytes, Envelope, Frame, Packet, Protocol};

use crate::{explain_with, lines_with};

/// A frame of each message, from its template.
fn catalogue() -> Vec<Vec<u8>> {
    let frame = |protocol, variant| {
        let record = template(protocol, variant).unwrap();
        let mut bytes = Vec::new();
        Reader::new(record.as_bytes()).next_record().unwrap().unwrap().encode(&mut bytes).unwrap();
        bytes
    };
    let frames = Protocol::ALL.iter().flat_map(|&protocol| {
        let known = protocol.messages().iter().filter(|variant| variant.id != VariantId::Unknown);
        known.map(move |variant| frame(protocol, variant))
    });
    frames.collect()
}

/// The same frame with a good checksum around another payload, which may or may not fit.
fn with_random_payload(frame: &[u8], random: &mut fastrand::Rng) -> Option<Vec<u8>> {
    let mut packet = Packet::open_opaque(frame).unwrap();
    macro_rules! scramble {
        ($packet:ident, $protocol:ident) => {{
            let gnss::$protocol::Message::Unknown { payload, .. } = &mut $packet.message else { unreachable!() };
            let len = if random.bool() { payload.len() } else { random.usize(..payload.len() + 64) & !1 };
            let limit = if random.bool() { 2 } else { 255 };
            let bytes: Vec<_> = (0..len).map(|_| random.u8(..=limit)).collect();
            *payload = Bytes::try_from(&bytes[..]).ok()?;
        }};
    }
    match &mut packet {
        Packet::Sbp(packet) => scramble!(packet, sbp),
        Packet::Skytraq(packet) => scramble!(packet, skytraq),
        Packet::Zodiac(packet) => scramble!(packet, zodiac),
        Packet::Italk(packet) => scramble!(packet, italk),
        Packet::Navigil(packet) => scramble!(packet, navigil),
        Packet::Rtcm3(packet) if packet.message != gnss::rtcm3::Message::KeepAlive => scramble!(packet, rtcm3),
        _ => return None,
    }
    packet.encode_to_vec().ok()
}

fn varied_frames() -> Vec<Vec<u8>> {
    let mut frames = catalogue();
    let mut random = fastrand::Rng::with_seed(6);
    let varied: Vec<_> = frames
        .iter()
        .flat_map(|frame| [frame; 3])
        .filter_map(|frame| with_random_payload(frame, &mut random))
        .collect();
    frames.extend(varied);
    frames
}

/// The bytes in the hex column of an explanation.
fn bytes_shown(text: &str) -> Vec<u8> {
    let rows = text.lines().filter(|line| line.get(..5).is_some_and(|offset| offset.trim().parse::<usize>().is_ok()));
    let cells = rows.filter_map(|row| row.get(7..)?.split("  ").next());
    cells.flat_map(str::split_whitespace).map(|byte| u8::from_str_radix(byte, 16).unwrap()).collect()
}

#[test]
fn an_explanation_shows_each_byte_once_however_the_frame_is_damaged() {
    let explainer = Explainer::new();
    let mut random = fastrand::Rng::with_seed(7);
    for frame in varied_frames() {
        let mut flipped = frame.clone();
        let cut = frame[..random.usize(1..frame.len())].to_vec();
        flipped[random.usize(..frame.len())] ^= 1 << random.u8(..8);
        for stream in [frame, flipped, cut] {
            let text = explain_with::<Packet>(&explainer, &stream);
            let all = text.clone() + &lines_with::<Packet>(&explainer, &stream);
            assert!(all.chars().all(|character| character == '\n' || !character.is_control()), "{all:?}");
            // Sentences are shown as text, and the fields of RTCM 3 as bits.
            if !text.lines().any(|line| line.starts_with("nmea") || line.starts_with("rtcm3")) {
                assert_eq!(bytes_shown(&text), stream, "{text}");
            }
        }
    }
}

#[test]
fn every_row_has_as_many_cells_as_its_sheet_has_distinct_columns() {
    let mut sheets = Sheets::new();
    let mut seen = HashSet::new();
    for bytes in varied_frames() {
        let row = sheets.row(Packet::scan(&bytes).frames().next().unwrap()).unwrap();
        let outside_quotes = row.line.split('"').step_by(2);
        let cells = 1 + outside_quotes.map(|text| text.matches(',').count()).sum::<usize>();
        let columns: HashSet<_> = row.heading.trim_end().split(',').collect();
        assert_eq!(cells, columns.len(), "{}{}", row.heading, row.line);
        assert!(cells <= 16_384, "{:?} has more columns than a spreadsheet", row.message);
        seen.extend(row.message.map(|message| (row.protocol, message)));
    }
    assert_eq!(seen.len(), Protocol::ALL.iter().map(|protocol| protocol.messages().len() - 1).sum::<usize>());
}
