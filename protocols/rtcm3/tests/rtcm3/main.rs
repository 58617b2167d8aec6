//! RTCM 3 against real recordings, pyrtcm and RTKLIB.

mod captures;
mod convbin;
mod differential;
mod framing;
mod layouts;
mod observations;
#[path = "../../../../tests/shared/files.rs"]
mod shared_files;

use gnss_rtcm3::{Envelope, Frame, Message, Packet};

use crate::shared_files::{shared, shared_path};

/// Each recording, and the frames that an independent scanner counts in it.
const CAPTURES: [(&str, usize); 4] =
    [("rtcm3-msm.log", 192), ("rtcm3-transforms.log", 15), ("rtcm3-many-ids.rtcm", 48), ("ubx-f9r-rtcm.log", 224)];

/// Packs pairs of a width and a value, and fills the last byte with zeros.
fn bits(fields: &[(u32, i64)]) -> Vec<u8> {
    let all: Vec<u8> = fields
        .iter()
        .flat_map(|&(width, value)| (0..width).rev().map(move |bit| (value >> bit.min(63) & 1) as u8))
        .collect();
    all.chunks(8).map(|byte| byte.iter().enumerate().map(|(place, bit)| bit << (7 - place)).sum()).collect()
}

/// Frames a payload without the crate's help.
fn frame(payload: &[u8]) -> Vec<u8> {
    with_crc([&[0xd3], &u16::try_from(payload.len()).unwrap().to_be_bytes()[..], payload].concat())
}

fn with_crc(mut bytes: Vec<u8>) -> Vec<u8> {
    let mut crc = 0_u32;
    for &byte in &bytes {
        crc ^= u32::from(byte) << 16;
        for _ in 0..8 {
            crc = (crc << 1) ^ if crc & 0x80_0000 == 0 { 0 } else { 0x186_4cfb };
        }
    }
    bytes.extend(&crc.to_be_bytes()[1..]);
    bytes
}

/// The packet of a payload, which must encode to the same bytes.
#[track_caller]
fn packet(payload: &[u8]) -> Packet {
    let frame = frame(payload);
    let packet = Packet::decode(&frame).unwrap_or_else(|error| panic!("{}: {error}", hex::encode(payload)));
    assert_eq!(packet.encode_to_vec().unwrap(), frame);
    packet
}

/// The message in fields that fill their layout exactly.
#[track_caller]
fn message(fields: &[(u32, i64)]) -> Message {
    let packet = packet(&bits(fields));
    assert!(packet.extra.is_empty(), "{} bytes are left over", packet.extra.len());
    packet.message
}

/// The fields of an MSM up to its cell mask.
fn msm_header(id: i64, satellites: &[u32], signals: &[u32]) -> Vec<(u32, i64)> {
    let mask =
        |width: u32, members: &[u32]| (width, members.iter().fold(0, |mask, member| mask | 1 << (width - member)));
    vec![(12, id), (12, 0), (30, 0), (19, 0), mask(64, satellites), mask(32, signals)]
}

/// The frames of a recording.
fn captured(name: &str) -> Vec<Vec<u8>> {
    Packet::scan(&shared(&format!("captures/{name}"))).frames().map(|frame| frame.bytes().to_vec()).collect()
}

/// Every id that has a layout.
fn declared_ids() -> Vec<u16> {
    let has_layout = |&id: &u16| {
        let payload = [bits(&[(12, id.into())]), vec![0; 200]].concat();
        packet(&payload).message.name().is_some()
    };
    (0..4096).filter(has_layout).collect()
}
