//! Compiled into the benchmark, and also as a program of its own against the release.

use std::hint::black_box;
use std::time::Instant;

use gnss::Envelope;

/// The best of three times, in seconds, for the protocols that `name` stands for.
pub fn seconds(name: &str, bytes: &[u8]) -> f64 {
    let scan = if name == "all" { time::<gnss::Packet> } else { time::<gnss::navigil::Packet> };
    (0..3).map(|_| scan(bytes)).fold(f64::INFINITY, f64::min)
}

fn time<P: Envelope>(bytes: &[u8]) -> f64 {
    let start = Instant::now();
    for frame in P::scan(black_box(bytes)).frames() {
        black_box(&frame.decode());
    }
    start.elapsed().as_secs_f64()
}
