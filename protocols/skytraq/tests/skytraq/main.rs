//! SkyTraq against its specification and real recordings.

mod aiding;
mod captures;
mod datums;
mod examples;
mod exchange;
mod framing;
mod layouts;
mod long_examples;
mod measurement_examples;
mod receiver;
mod satellite_queries;
mod session;
mod settling;
#[path = "../../../../tests/shared/files.rs"]
mod shared_files;
mod venus8;
mod venus8_examples;
mod venus8_notes;

use gnss_skytraq::{Frame, Message, Packet};

use crate::shared_files::{shared, shared_text};

/// Frames an id and payload without the crate's help.
fn frame(body: &[u8]) -> Vec<u8> {
    let checksum = body.iter().fold(0, |sum, byte| sum ^ byte);
    [&[0xa0, 0xa1], &u16::try_from(body.len()).unwrap().to_be_bytes(), body, &[checksum], b"\r\n"].concat()
}

/// Reads hex that has a space between fields.
fn bytes(text: &str) -> Vec<u8> {
    hex::decode(text.replace(' ', "")).unwrap()
}

#[track_caller]
fn assert_both_ways(frame: &[u8], message: impl Into<Message>) {
    let packet = Packet::new(message);
    assert_eq!(Packet::decode(frame).unwrap(), packet);
    assert_eq!(packet.encode_to_vec().unwrap(), frame);
}

fn shared_rows(path: &str, separator: char) -> Vec<Vec<String>> {
    let text = shared_text(path);
    text.lines().skip(1).map(|line| line.split(separator).map(str::to_owned).collect()).collect()
}
