//! JSON records and `sbp2json` lines, in both directions.

use std::io::Read;

use gnss::record::{Reader, Writer};
use gnss::{Envelope, Event, Packet, sbp2json};

use super::{Trickle, stream};

/// Any stream becomes JSON that another parser accepts, and that encodes to the same bytes, raw or not.
pub fn check_round_trip(input: &[u8]) {
    let stream = stream::of(input);
    for raw in [false, true] {
        let mut writer = Writer::new().raw(raw);
        for event in Packet::scan(&stream) {
            let line = match event {
                Event::Frame(frame) => writer.frame(frame),
                Event::Gap(gap) => writer.gap(gap.bytes(), gap.offset()),
            };
            assert_eq!(encode_line(line), event.bytes(), "{}", String::from_utf8_lossy(line));
        }
    }
}

/// Any text gives frames and errors, the same ones however it is cut into reads.
pub fn check_text(input: &[u8]) {
    assert_eq!(read_all(input), read_all(Trickle::new(input)), "reads change the records");
}

/// The line of any SBP frame is JSON, and encodes to that frame, less the bytes that the vendor has no field for.
pub fn check_sbp2json(input: &[u8]) {
    const LENGTH_AT: usize = 5;
    const CRC_LEN: usize = 2;
    thread_local!(static WRITER: std::cell::RefCell<sbp2json::Writer> = Default::default());

    let bytes = (crate::named("sbp").wrap)(input).unwrap_or_default();
    let Some(frame) = Packet::scan(&bytes).frames().next() else { return };
    WRITER.with_borrow_mut(|writer| {
        assert_eq!(encode_line(writer.invalid(&bytes)), bytes);
        let Some(line) = writer.frame(frame) else {
            // The vendor skips some payloads that we can read, but only for being short.
            return assert!(bytes[LENGTH_AT] < u8::MAX, "{bytes:02x?} has no line");
        };
        let again = encode_line(line);
        let line = String::from_utf8_lossy(line);
        assert_eq!(again[..LENGTH_AT], bytes[..LENGTH_AT], "{line}");
        assert!(bytes[LENGTH_AT + 1..].starts_with(&again[LENGTH_AT + 1..again.len() - CRC_LEN]), "{line}");
        assert!(Packet::scan(&again).frames().any(|frame| frame.bytes() == again), "{line}");
    });
}

fn encode_line(line: &[u8]) -> Vec<u8> {
    let fail = |why: &dyn std::fmt::Display| -> ! { panic!("{why}: {}", String::from_utf8_lossy(line)) };
    if line.iter().position(|&byte| byte == b'\n') != Some(line.len() - 1) {
        fail(&"not one line");
    }
    serde_json::from_slice::<serde_json::Value>(line).unwrap_or_else(|error| fail(&error));
    let mut reader = Reader::new(line);
    let mut bytes = Vec::new();
    let record = reader.next_record().unwrap_or_else(|error| fail(&error)).unwrap_or_else(|| fail(&"no record"));
    record.encode(&mut bytes).unwrap_or_else(|error| fail(&error));
    bytes
}

/// A record's line, and its bytes or error. A syntax error is `None`, since it quotes as much text as has arrived.
type Outcome = Option<(u64, Result<Vec<u8>, String>)>;

fn read_all(input: impl Read) -> Vec<Outcome> {
    let mut reader = Reader::new(input);
    let mut records = Vec::new();
    loop {
        records.push(match reader.next_record() {
            Ok(None) => return records,
            Ok(Some(record)) => {
                let mut bytes = Vec::new();
                let encoded = record.encode(&mut bytes).map_err(|error| error.to_string());
                assert!(encoded.is_ok() || bytes.is_empty(), "a bad record leaves bytes behind");
                if let Ok(Some(packet)) = record.packet() {
                    gnss::Frame::encode_to_vec(&packet).expect("a record's packet is sure to encode");
                }
                Some((record.line(), encoded.map(|_| bytes)))
            }
            Err(_) => None,
        });
    }
}

pub(super) fn seeds(frames: &[Vec<u8>]) -> Vec<Vec<u8>> {
    let mut seeds = Vec::new();
    let mut vendor = sbp2json::Writer::new();
    for (index, frame) in frames.iter().filter_map(|bytes| Packet::scan(bytes).frames().next()).enumerate() {
        let mut writer = Writer::new().raw(index % 4 == 0);
        let record = writer.frame(frame).to_vec();
        if index % 16 == 0 {
            let value: serde_json::Value = serde_json::from_slice(&record).expect("a record is JSON");
            seeds.push(format!("[{value:#},\n{value}]").into());
            seeds.push([writer.gap(frame.bytes(), 0), vendor.invalid(frame.bytes())].concat());
            seeds.extend(vendor.frame(frame).map(|line| [line, b"{\"data\":", line, b"}"].concat()));
        }
        seeds.push(record);
    }
    seeds
}
