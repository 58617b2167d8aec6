//! The protocol against its specification and a recording.

mod console;
mod conversation;
mod envelope;
mod messages;
mod motion;
mod session;
mod shared;
#[path = "../../../../tests/shared/files.rs"]
mod shared_files;
mod text;
mod time;
mod tracker;

use gnss_navigil::gnss_core::Bytes;
use gnss_navigil::{Frame, Message, Packet};

use crate::shared_files::shared_text;

fn bytes(hex: &str) -> Vec<u8> {
    hex::decode(hex.replace(' ', "")).unwrap()
}

fn encode(packet: &Packet) -> Vec<u8> {
    packet.encode_to_vec().unwrap()
}

fn opaque(id: u16, payload: &[u8]) -> Packet {
    Packet::new(Message::Unknown { id, payload: Bytes::try_from(payload).unwrap() })
}

/// Decodes a payload inside a packet, which has to take all of it and give the same bytes back.
fn message(id: u16, payload: &[u8]) -> Message {
    let frame = encode(&opaque(id, payload));
    let packet = Packet::decode(&frame).unwrap();
    assert!(packet.extra.is_empty(), "id {id} leaves {:?}", packet.extra);
    assert_eq!(encode(&packet), frame);
    packet.message
}

/// A position report from sender 7, laid out and summed apart from this crate.
const REPORT: &str = "0100 3412 0f00 2400 0000 7a69 07000000 00000060 a036dd23 c08add0e 04 32 c0 09 e8030000";
/// The same with a preamble.
const REPORT_WITH_PREAMBLE: &str =
    "f6f57724 0100 3412 0f00 2800 0000 7a69 07000000 00000060 a036dd23 c08add0e 04 32 c0 09 e8030000";
