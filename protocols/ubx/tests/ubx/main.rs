//! UBX against real recordings, pyubx2, and scripted receivers.

mod captures;
mod config;
mod differential;
mod exchange;
mod framing;
mod layouts;
mod receiver;
#[path = "../../../../tests/shared/files.rs"]
mod shared_files;

use gnss_ubx::{self, Frame, Message, Packet};

use crate::shared_files::{shared, shared_path, shared_text};

/// Each recording, and the frames that an independent scanner counts in it.
const CAPTURES: [(&str, usize); 8] = [
    ("ubx-antaris4.log", 51),
    ("ubx-m8t.log", 242),
    ("ubx-m8u.log", 112),
    ("ubx-f9p.log", 293),
    ("ubx-x20p.log", 553),
    ("ubx-f9r-rtcm.log", 277),
    ("ubx-many-ids.ubx", 177),
    ("ubx-configuration.ubx", 160),
];

/// Frames a payload without the crate's help.
fn frame(id: u16, payload: &[u8]) -> Vec<u8> {
    let body = [&id.to_be_bytes(), &u16::try_from(payload.len()).unwrap().to_le_bytes(), payload].concat();
    let mut sums = [0_u8; 2];
    for byte in &body {
        sums[0] = sums[0].wrapping_add(*byte);
        sums[1] = sums[1].wrapping_add(sums[0]);
    }
    [&[0xb5, 0x62], &body[..], &sums].concat()
}

/// Reads hex that has a space between fields.
fn bytes(text: &str) -> Vec<u8> {
    hex::decode(text.replace(' ', "")).unwrap()
}

/// The message in a payload, which must fit its layout exactly and encode to the same bytes.
#[track_caller]
fn message(id: u16, payload: &[u8]) -> Message {
    let frame = frame(id, payload);
    let packet = Packet::decode(&frame).unwrap();
    assert!(packet.extra.is_empty(), "{id:#06x} has {} bytes left over", packet.extra.len());
    assert_eq!(packet.encode_to_vec().unwrap(), frame);
    packet.message
}

/// The ids that occur in public recordings, and the commands that configure a receiver.
fn listed_ids() -> Vec<u16> {
    let table = shared_text("specs/ids-in-use.tsv");
    let ids = table.lines().filter_map(|line| line.strip_prefix("ubx\t0x"));
    ids.map(|rest| u16::from_str_radix(&rest[..4], 16).unwrap()).chain([0x068a, 0x068c, 0x0609, 0x0604]).collect()
}
