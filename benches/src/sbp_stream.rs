//! Whole SBP captures, beside the vendor's crate. That both sides give the same values is the differential test's
//! business; here they have to agree on each message's id and sender, and both have to give back the capture.

use std::hint::black_box;

use gnss::{Envelope, Frame};
use sbp::SbpMessage;

use crate::capture;
use crate::race::{Target, print_row, times};

pub fn run() {
    for name in ["sbp-2020.sbp", "sbp-piksi2.sbp"] {
        let bytes = capture(name);
        let (ours, theirs) = messages(&bytes);
        let sides =
            times([&mut || decode::<gnss::sbp::Packet>(&bytes), &mut || decode::<gnss::Packet>(&bytes), &mut || {
                sbp::iter_messages(black_box(&bytes[..])).for_each(|message| _ = black_box(&message));
            }]);
        let [alone, mixed, vendor] = sides.map(|time| time / ours.len() as f64);
        print_row(&format!("{name} to typed messages"), alone, "`sbp`", vendor, Target::Faster(6.0));
        if name == "sbp-2020.sbp" {
            print_row("the same, detecting all protocols", mixed, "SBP alone", alone, Target::Within(1.25));
            encode(&bytes, &ours, &theirs);
        }
    }
}

#[inline(never)]
pub fn decode<P: Envelope>(bytes: &[u8]) {
    for frame in P::scan(black_box(bytes)).frames() {
        black_box(&frame.decode());
    }
}

fn messages(bytes: &[u8]) -> (Vec<gnss::sbp::Packet>, Vec<sbp::Sbp>) {
    let ours: Vec<_> = gnss::sbp::Packet::scan(bytes).frames().map(|frame| frame.decode().unwrap()).collect();
    let theirs: Vec<_> = sbp::iter_messages(bytes).map(Result::unwrap).collect();
    assert!(ours.iter().all(|packet| packet.message.name().is_some()), "an unknown id would be less work");
    let our_headers = ours.iter().map(|packet| (Some(packet.message.id()), Some(packet.sender)));
    assert!(our_headers.eq(theirs.iter().map(|message| (message.message_type(), message.sender_id()))));
    (ours, theirs)
}

fn encode(capture: &[u8], ours: &[gnss::sbp::Packet], theirs: &[sbp::Sbp]) {
    let mut our_bytes = vec![0; capture.len()];
    let mut their_bytes = Vec::with_capacity(capture.len());
    let sides = times([&mut || encode_all(black_box(ours), black_box(&mut our_bytes)), &mut || {
        their_bytes.clear();
        let mut encoder = sbp::SbpEncoder::new(&mut their_bytes);
        black_box(theirs).iter().for_each(|message| encoder.send(message).unwrap());
    }]);
    assert!(our_bytes == capture && their_bytes == capture);
    let [ours, theirs] = sides.map(|time| time / ours.len() as f64);
    print_row("those messages to frames", ours, "`sbp`", theirs, Target::Faster(5.0));
}

#[inline(never)]
fn encode_all(packets: &[gnss::sbp::Packet], buffer: &mut [u8]) {
    packets.iter().fold(0, |at, packet| at + packet.encode(&mut buffer[at..]).unwrap());
}
