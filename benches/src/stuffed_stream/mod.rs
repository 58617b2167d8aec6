//! A TSIP stream to packets and back, beside hand-written code that fills the same types.
//!
//! The capture has no escapes, so a second pair of rows has one in every frame.

mod by_hand;
mod layouts;

use std::hint::black_box;

use gnss::{Envelope, Frame};
use layouts::Packet;

use crate::capture;
use crate::race::{Target, print_row, times};

const DLE: u8 = 0x10;

pub fn run() {
    let bytes = capture("tsip.log");
    let frames: Vec<_> = Packet::scan(&bytes).frames().map(|frame| frame.bytes()).collect();
    compare("TSIP", &frames.concat());
    compare(
        "TSIP with an escape in each frame",
        &frames.iter().flat_map(|frame| with_an_escape(frame)).collect::<Vec<_>>(),
    );
}

/// Puts a DLE in the place of the byte in the middle.
fn with_an_escape(frame: &[u8]) -> Vec<u8> {
    let middle = frame.len() / 2;
    [&frame[..middle], &[DLE, DLE], &frame[middle + 1..]].concat()
}

fn compare(name: &str, stream: &[u8]) {
    let packets: Vec<_> = Packet::scan(stream).frames().map(|frame| frame.decode().unwrap()).collect();
    let mut by_hand = Vec::new();
    by_hand::decode(stream, |packet| by_hand.push(packet.clone().unwrap()));
    assert_eq!(packets, by_hand);
    let mut buffers = [(); 2].map(|()| vec![0; stream.len()]);
    let [ours, hand] = &mut buffers;
    let encoding =
        times([&mut || encode_each(&packets, ours, |packet, buffer| packet.encode(buffer).ok()), &mut || {
            encode_each(&packets, hand, by_hand::encode)
        }]);
    assert_eq!(buffers, [stream, stream]);
    let decoding = times([&mut || decode(stream), &mut || decode_by_hand(stream)]);
    for (work, sides) in [("decode", decoding), ("encode", encoding)] {
        let [ours, hand] = sides.map(|time| time / packets.len() as f64);
        print_row(&format!("{work} {name}"), ours, "by hand", hand, Target::Within(1.15));
    }
}

#[inline(never)]
fn decode(stream: &[u8]) {
    for frame in Packet::scan(black_box(stream)).frames() {
        black_box(&frame.decode());
    }
}

#[inline(never)]
fn decode_by_hand(stream: &[u8]) {
    by_hand::decode(black_box(stream), |packet| _ = black_box(packet));
}

#[inline(never)]
fn encode_each(packets: &[Packet], buffer: &mut [u8], encode: impl Fn(&Packet, &mut [u8]) -> Option<usize>) {
    let mut len = 0;
    for packet in packets {
        len += encode(black_box(packet), black_box(&mut buffer[len..])).unwrap();
    }
}
