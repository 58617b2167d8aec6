//! Expected values come from the Zodiac manual's samples, from recordings, and from gpsd.

mod captures;
mod exchange;
mod fields;
mod framing;
mod misfits;
mod records;
mod sentences;
mod session;
#[path = "../../../../tests/shared/files.rs"]
mod shared_files;
mod supplements;

use gnss_nmea::{Frame, Message, Packet};

use crate::shared_files::shared_text;

/// Adds the `$`, the checksum and CR LF.
fn line(body: &str) -> String {
    format!("${body}*{:02X}\r\n", body.bytes().fold(0, |sum, byte| sum ^ byte))
}

/// The packet in a whole line, which must encode back.
#[track_caller]
fn decode(line: &str) -> Packet {
    let packet = Packet::decode(line.as_bytes()).unwrap_or_else(|error| panic!("{line:?}: {error}"));
    assert_eq!(encode(&packet), line);
    packet
}

/// The message in a line with no ending, whose layout must take every field.
#[track_caller]
fn message(text: &str) -> Message {
    let packet = decode(&format!("{text}\r\n"));
    assert!(packet.extra.is_empty(), "{packet:?}");
    packet.message
}

#[track_caller]
fn encode(packet: &Packet) -> String {
    String::from_utf8(packet.encode_to_vec().unwrap()).unwrap()
}
