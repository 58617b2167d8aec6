//! SBP against its specifications, recordings and scripted receivers. `differential/` compares it with the vendor's
//! crate.

mod captures;
mod configure;
mod envelope;
mod epochs;
mod exchange;
mod files;
mod flash;
mod messages;
mod piksi;
mod scripted;
mod session;
#[path = "../../../../tests/shared/files.rs"]
mod shared_files;
mod tables;
mod vendor_json;

use gnss_sbp::gnss_core::{Bytes, Error};
use gnss_sbp::{self, Frame, Message, Packet};

use crate::shared_files::{shared, shared_text};

fn shared_lines(path: &str) -> Vec<String> {
    shared_text(path).lines().map(str::to_owned).collect()
}

fn shared_json(path: &str) -> Vec<serde_json::Value> {
    shared_lines(path).iter().map(|line| serde_json::from_str(line).unwrap()).collect()
}

fn raw(id: u16, payload: &[u8]) -> Packet {
    Packet::new(Message::Unknown { id, payload: Bytes::try_from(payload).unwrap() })
}

/// Decodes a frame, and checks that it encodes to the same bytes.
fn decode(frame: &[u8]) -> Result<Packet, Error> {
    let packet = Packet::decode(frame)?;
    assert_eq!(packet.encode_to_vec().unwrap(), frame, "{packet:?}");
    Ok(packet)
}

fn decode_payload(id: u16, payload: &[u8]) -> Result<Packet, Error> {
    decode(&raw(id, payload).encode_to_vec().unwrap())
}
