//! Each protocol's stream rate: scanning, checking and decoding to typed messages.

use gnss::{Envelope, italk, navigil, nmea, sbp, skytraq, zodiac};

use crate::race::times;
use crate::sbp_stream::decode;
use crate::{capture, repository};

const STREAM_LEN: usize = 1 << 20;

pub fn run() {
    let sample = std::fs::read(repository().join("samples/drive.bin")).expect("the sample is in the repository");
    let mut random = fastrand::Rng::with_seed(1);
    let noise: Vec<u8> = (0..STREAM_LEN).map(|_| random.u8(..)).collect();
    println!("\n| protocol | frames from | its frames, MB/s | noise, MB/s |\n|---|---|--:|--:|");
    row::<sbp::Packet>("SBP", "sbp-2020.sbp", &capture("sbp-2020.sbp"), &noise);
    row::<skytraq::Packet>("SkyTraq", "skytraq-nav.log", &capture("skytraq-nav.log"), &noise);
    row::<zodiac::Packet>("Zodiac", "zodiac-jupiter.log", &capture("zodiac-jupiter.log"), &noise);
    row::<italk::Packet>("iTalk", "the synthetic sample", &sample, &noise);
    row::<navigil::Packet>("Navigil", "the synthetic sample", &sample, &noise);
    row::<nmea::Packet>("NMEA", "nmea-skytraq.log", &capture("nmea-skytraq.log"), &noise);
    row::<gnss::Packet>("all of them", "the synthetic sample", &sample, &noise);
}

fn row<P: Envelope>(protocol: &str, source: &str, bytes: &[u8], noise: &[u8]) {
    let frames: Vec<u8> = P::scan(bytes).frames().flat_map(|frame| frame.bytes()).copied().collect();
    assert!(!frames.is_empty(), "{source} has no {protocol} frame");
    let stream: Vec<u8> = frames.into_iter().cycle().take(STREAM_LEN).collect();
    let sides = times([&mut || decode::<P>(&stream), &mut || decode::<P>(noise)]);
    let [frames, noise] = sides.map(|seconds| STREAM_LEN as f64 / seconds / 1e6);
    println!("| {protocol} | {source} | {frames:.0} | {noise:.0} |");
}
