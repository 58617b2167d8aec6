//! What it costs a protocol's stream that UBX and RTCM 3 are looked for too.

use std::hint::black_box;

use gnss::{Envelope, Packet, Protocol};

use crate::capture;
use crate::race::{Target, print_row, times};

pub fn run() {
    let others = Protocol::ALL.iter().filter(|protocol| !matches!(protocol, Protocol::Ubx | Protocol::Rtcm3));
    let other_starts: Vec<u8> = others.flat_map(|protocol| protocol.starts()).copied().collect();
    for name in ["sbp-2020.sbp", "skytraq-nav.log", "zodiac-jupiter.log", "nmea-skytraq.log"] {
        let bytes = capture(name);
        let frames = decode(&bytes, Packet::STARTS);
        assert_eq!(frames, decode(&bytes, &other_starts));
        let sides = times([&mut || _ = decode(&bytes, Packet::STARTS), &mut || _ = decode(&bytes, &other_starts)]);
        let [all, six] = sides.map(|time| time / frames as f64);
        print_row(
            &format!("{name}, detecting all protocols"),
            all,
            "all but UBX and RTCM 3",
            six,
            Target::Within(1.05),
        );
    }
}

/// Gives the number of frames.
#[inline(never)]
fn decode(bytes: &[u8], starts: &[u8]) -> usize {
    let frames = Packet::scan(black_box(bytes)).starting_with(starts).frames();
    frames.inspect(|frame| _ = black_box(&frame.decode())).count()
}
