//! Checksums of a short frame and a long one.

use std::hint::black_box;

use gnss::checksum::{Checksum, Crc24Q, Crc32, Endian, Fletcher8};

use crate::race::{self, Target};

pub fn run() {
    let crc24 = crc::Crc::<u32, crc::Table<16>>::new(&crc::CRC_24_LTE_A);
    let mut random = fastrand::Rng::with_seed(1);
    for len in [100, 1000] {
        let bytes: Vec<u8> = (0..len).map(|_| random.u8(..)).collect();
        compare::<Crc24Q>("CRC-24Q", &bytes, "`crc`, 16 tables", |bytes| crc24.checksum(bytes), Target::Faster(1.0));
        compare::<Crc32>("CRC-32", &bytes, "`crc32fast`", crc32fast::hash, Target::Within(1.5));
        compare::<Fletcher8>("UBX's Fletcher sums", &bytes, "by hand", fletcher, Target::Faster(1.0));
    }
}

fn fletcher(bytes: &[u8]) -> u16 {
    let mut sums = [0_u8; 2];
    for &byte in bytes {
        sums[0] = sums[0].wrapping_add(byte);
        sums[1] = sums[1].wrapping_add(sums[0]);
    }
    u16::from_le_bytes(sums)
}

fn compare<C: Checksum<Value: PartialEq>>(
    name: &str,
    bytes: &[u8],
    peer: &str,
    theirs: impl Fn(&[u8]) -> C::Value,
    target: Target,
) {
    let ours = |bytes: &[u8]| C::compute(bytes, Endian::Little);
    assert!(ours(bytes) == theirs(bytes), "{name} differs from {peer}");
    let [our_time, their_time] =
        race::times([&mut || _ = black_box(ours(black_box(bytes))), &mut || _ = black_box(theirs(black_box(bytes)))]);
    race::print_row(&format!("{name} of {} bytes", bytes.len()), our_time, peer, their_time, target);
}
