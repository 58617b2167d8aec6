//! Finds and reads one SkyTraq message in a damaged stream, on a chip with 8 KB of memory, and prints the stack used.
//!
//! It exits with 1 on a wrong value or count.

#![no_std]
#![no_main]

#[cfg_attr(feature = "by-hand", path = "by_hand.rs")]
#[cfg_attr(all(feature = "no-receiver", not(feature = "by-hand")), path = "nothing.rs")]
mod receiver;

use core::hint::black_box;

use hex_literal::hex;
use semihosting::process::exit;
use skytraq::{FixMode, NavigationData};

/// The specification's example of navigation data.
const FIX: [u8; 66] = hex!(
    "a0a1 003b a8 02 08 0604 02321818 0ec5e199 482078ed 00002e3b 00002693 0093 0093 0093 0093 0093"
    "ee354d30 1d99aa37 0fd70b74 00000000 00000000 00000000 f5 0d0a"
);
const ACK: [u8; 9] = hex!("a0a1 0002 83 02 81 0d0a");

const WRONG_CHECKSUM: [u8; 66] = {
    let mut frame = FIX;
    frame[20] ^= 1;
    frame
};

/// The start of a fix, which passes its checks if an `ACK` comes next.
const CUT_SHORT: [u8; 57] = {
    let mut start = *FIX.first_chunk().unwrap();
    let mut sum = 0xa0 ^ 0xa1 ^ 0x02;
    let mut at = 4;
    while at < start.len() {
        sum ^= start[at];
        at += 1;
    }
    start[20] ^= sum;
    start
};

/// Each `FIX` follows another kind of damage.
static STREAM: [&[u8]; 12] = [
    b"noise\xa0",
    &FIX,
    &ACK,
    FIX.split_at(30).0,
    &FIX,
    &WRONG_CHECKSUM,
    &FIX,
    &hex!("a0a1 0bb8"),
    &FIX,
    &CUT_SHORT,
    &ACK,
    &FIX,
];
const FIXES: usize = 5;

#[cortex_m_rt::entry]
fn main() -> ! {
    let buffer = &mut [0; FIX.len()];
    let mut fixes = 0;
    let stack = gnss_firmware::stack_used(&mut || {
        let mut stream = Uart { pieces: &STREAM, piece: &[] };
        receiver::receive(core::iter::from_fn(|| stream.read()), black_box(buffer), |fix| {
            if !is_the_example(fix) {
                exit(1);
            }
            fixes += 1;
        });
    });
    gnss_firmware::print(&[stack]);
    exit((fixes != FIXES).into())
}

/// Stands for a serial port.
struct Uart {
    pieces: &'static [&'static [u8]],
    piece: &'static [u8],
}

impl Uart {
    #[inline(never)]
    fn read(&mut self) -> Option<u8> {
        if black_box(self.piece).is_empty() {
            self.piece = self.pieces.split_off_first()?;
        }
        self.piece.split_off_first().copied()
    }
}

#[inline(always)]
fn is_the_example(fix: &NavigationData) -> bool {
    matches!(fix.fix_mode, FixMode::ThreeDimensional)
        && fix.satellites == 8
        && fix.week == 1540
        && (cfg!(feature = "integers") || has_the_floats(black_box(fix)))
}

/// By their bits, so that the check links no soft floats of its own.
#[inline(never)]
fn has_the_floats(fix: &NavigationData) -> bool {
    let same = |found: f64, expected: f64| found.to_bits() == expected.to_bits();
    same(fix.time_of_week, 368_374.0)
        && same(fix.latitude, 24.784_936_9)
        && same(fix.longitude, 121.008_766_1)
        && same(fix.altitude, 98.75)
        && same(fix.tdop, 1.47)
        && same(fix.position[0], -2_984_967.2)
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    exit(101)
}
