//! Each protocol's stream rate: scanning, checking and decoding to typed messages.

use gnss::{Envelope, italk, navigil, nmea, rtcm3, sbp, skytraq, ubx, zodiac};

use crate::race::times;
use crate::sbp_stream::decode;
use crate::{capture, repository};

const STREAM_LEN: usize = 1 << 20;
const SAMPLE: &str = "the synthetic sample";

/// Headers that pass their checks and claim about the longest frame there is, so that each costs a whole checksum.
pub mod false_start {
    pub const SBP: &[u8] = b"\x55\xff";
    pub const SKYTRAQ: &[u8] = b"\xa0\xa1\x0b\xb8";
    pub const ZODIAC: &[u8] = b"\xff\x81\xe8\x03\x00\x04\x00\x00\x19\x76";
    pub const ITALK: &[u8] = b"<*\x02\x09\0\0\0\0\0\0\x01\x01\0\0\0\0\0\0\0\0\x02\x00";
    pub const NAVIGIL: &[u8] = b"\x01\0\0\0\x08\0\xdc\x05";
    pub const NMEA: &[u8] = b"$GPGGA,";
    pub const UBX: &[u8] = b"\xb5\x62\x01\x07\x00\x20";
    pub const RTCM3: &[u8] = b"\xd3\x03\xff";
}

pub fn run() {
    println!("\n| protocol | frames from | its frames | noise | a false start, repeated | varied |");
    println!("|---|---|--:|--:|--:|--:|");
    row::<sbp::Packet>("SBP", "sbp-2020.sbp", false_start::SBP);
    row::<skytraq::Packet>("SkyTraq", "skytraq-nav.log", false_start::SKYTRAQ);
    row::<zodiac::Packet>("Zodiac", "zodiac-jupiter.log", false_start::ZODIAC);
    row::<italk::Packet>("iTalk", SAMPLE, false_start::ITALK);
    row::<navigil::Packet>("Navigil", SAMPLE, false_start::NAVIGIL);
    row::<nmea::Packet>("NMEA", "nmea-skytraq.log", false_start::NMEA);
    row::<ubx::Packet>("UBX", "ubx-f9p.log", false_start::UBX);
    row::<rtcm3::Packet>("RTCM 3", "rtcm3-msm.log", false_start::RTCM3);
    row::<gnss::Packet>("all of them", SAMPLE, false_start::NAVIGIL);
}

fn row<P: Envelope>(protocol: &str, source: &str, false_start: &[u8]) {
    let bytes = match source {
        SAMPLE => std::fs::read(repository().join("samples/drive.bin")).expect("the sample is in the repository"),
        name => capture(name),
    };
    let frames: Vec<u8> = P::scan(&bytes).frames().flat_map(|frame| frame.bytes()).copied().collect();
    assert!(!frames.is_empty(), "{source} has no {protocol} frame");

    let inputs = [repeated(&frames), noise(), repeated(false_start), varied(false_start)];
    let mut sides = inputs.each_ref().map(|input| move || decode::<P>(input));
    let seconds = times(sides.each_mut().map(|side| side as &mut dyn FnMut()));
    let rates = seconds.map(|seconds| format!("{:.0}", STREAM_LEN as f64 / seconds / 1e6));
    println!("| {protocol} | {source} | {} |", rates.join(" | "));
}

pub fn noise() -> Vec<u8> {
    let mut random = fastrand::Rng::with_seed(1);
    (0..STREAM_LEN).map(|_| random.u8(..)).collect()
}

pub fn repeated(bytes: &[u8]) -> Vec<u8> {
    bytes.iter().copied().cycle().take(STREAM_LEN).collect()
}

/// With a random byte after every few copies, so that no two candidates are alike.
fn varied(false_start: &[u8]) -> Vec<u8> {
    let copies = false_start.repeat(16);
    noise().into_iter().flat_map(|byte| copies.iter().copied().chain([byte])).take(STREAM_LEN).collect()
}
