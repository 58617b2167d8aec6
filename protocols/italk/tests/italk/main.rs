//! No recording of iTalk is known, so expected values are worked out from the specification's tables.

mod download;
mod envelope;
mod exchange;
mod flags;
mod float;
mod layouts;
mod log;
mod receiver;
mod session;
#[path = "../../../../tests/shared/files.rs"]
mod shared_files;
mod table;

use gnss_italk::{Frame, Message, Packet};

use crate::shared_files::shared_text;

/// A frame from the receiver's navigation task to the host's archive task, put together by hand.
fn frame(id: u8, data: &[u8]) -> Vec<u8> {
    let words = data.len() as u16 / 2;
    let sum = data.chunks(2).fold(0_u16, |sum, word| sum.wrapping_add(u16::from_be_bytes([word[0], word[1]])));
    let header = [words + 9, 0, 0, 0, 0x0100 | u16::from(id), 0, 0x0103, 0x020c, 0, words];
    [b"<*", &bytes_of(&header)[..], data, &sum.to_be_bytes(), b">"].concat()
}

fn bytes_of(words: &[u16]) -> Vec<u8> {
    words.iter().flat_map(|word| word.to_be_bytes()).collect()
}

/// The message in this data, which must have a layout, fill it exactly, and encode back.
#[track_caller]
fn decode(id: u8, data: &[u8]) -> Message {
    let bytes = frame(id, data);
    let packet = Packet::decode(&bytes).unwrap_or_else(|error| panic!("id {id}: {error}"));
    assert!(packet.message.name().is_some() && packet.extra.is_empty(), "{packet:?}");
    assert_eq!(packet.encode_to_vec().unwrap(), bytes);
    packet.message
}
