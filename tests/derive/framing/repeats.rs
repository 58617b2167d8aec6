//! A false start that repeats is passed over, without a checksum for each.

use std::cell::Cell;

use gnss::checksum::{Checksum, Crc16CcittFalse, Endian};
use gnss::fuzz::Stream;
use gnss::{Auto, Bytes, Envelope, Frame};

thread_local!(static CHECKSUMS: Cell<usize> = const { Cell::new(0) });

struct Counted;

impl Checksum for Counted {
    type Value = u16;

    fn compute(bytes: &[u8], endian: Endian) -> u16 {
        CHECKSUMS.set(CHECKSUMS.get() + 1);
        Crc16CcittFalse::compute(bytes, endian)
    }
}

#[derive(Debug, Frame)]
#[frame(endian = big, sync = [0x55])]
struct Packet {
    #[frame(length_of = data)]
    length: Auto<u8>,
    data: Bytes<255>,
    #[frame(checksum = Counted, over = length..crc)]
    crc: Auto<u16>,
}

const FALSE_START: [u8; 2] = [0x55, 0xff];

fn checksums_for(scan: impl FnOnce()) -> usize {
    CHECKSUMS.set(0);
    scan();
    CHECKSUMS.get()
}

#[test]
fn few_of_its_copies_are_checked() {
    let mut random = fastrand::Rng::with_seed(3);
    let unlike_each_other = (0..100).flat_map(|_| [0x55, random.u8(0x80..)]);
    let stream: Vec<u8> = unlike_each_other.chain(FALSE_START.repeat(10_000)).collect();
    assert!(checksums_for(|| assert_eq!(Packet::scan(&stream).frames().count(), 0)) < 300);
    assert!(checksums_for(|| assert!(Packet::scan(&stream).all(|event| event.frame().is_none()))) < 1200);
}

/// The frame differs from the false starts before it only in its last two bytes.
#[test]
fn a_frame_that_is_made_of_the_pattern_is_found() {
    let data = FALSE_START.repeat(128)[..255].try_into().unwrap();
    let frame = Packet { length: Auto::new(), data, crc: Auto::new() }.encode_to_vec().unwrap();
    for copies in (0..40).chain(250..300) {
        let stream = [FALSE_START.repeat(copies), frame.clone(), FALSE_START.repeat(200)].concat();
        let offsets: Vec<_> = Packet::scan(&stream).frames().map(|frame| frame.offset() as usize).collect();
        assert_eq!(offsets, [2 * copies]);
        if copies % 10 == 0 {
            Stream::<Packet>::new(stream, &[255]).check();
        }
    }
}
