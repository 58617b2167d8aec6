//! What the programs share: the choice of protocols, a gauge for the stack, and a way to print it.

#![no_std]

use core::arch::asm;
use core::hint::black_box;

use semihosting::io::{Write, stdout};
use semihosting::process::exit;

// `for_each_protocol!(function)` calls `function::<Packet, { Packet::BUFFER_LEN }>()` for each protocol that is on.
include!(concat!(env!("OUT_DIR"), "/protocols.rs"));

/// Runs `work`, and says how many bytes of stack it used: it paints the free stack, and looks for the deepest change.
#[inline(never)]
pub fn stack_used(work: &mut dyn FnMut()) -> usize {
    const PAINT: u32 = 0xc5c5_c5c5;
    let bottom = cortex_m_rt::heap_start();
    let top: *mut u32;
    // SAFETY: there is no heap and no interrupt, so nothing lives between the static data and the stack pointer. It is
    // assembly because a Rust loop might call functions, whose frames it would paint over.
    unsafe {
        asm!(
            "mov {top}, sp",
            "2: str {paint}, [{at}], #4",
            "cmp {at}, {top}",
            "blo 2b",
            top = out(reg) top,
            at = inout(reg) bottom => _,
            paint = in(reg) PAINT,
        );
    }
    black_box(work)();
    let mut deepest = bottom;
    // SAFETY: these are the words that were painted.
    while deepest < top && unsafe { deepest.read_volatile() } == PAINT {
        deepest = deepest.wrapping_add(1);
    }
    top.addr() - deepest.addr()
}

/// Prints numbers with no `core::fmt`, which is large.
pub fn print(numbers: &[usize]) {
    let Ok(mut out) = stdout() else { exit(2) };
    for &number in numbers {
        let digits = (0..7).rev().map(|place| (number / 10_usize.pow(place), place));
        for (leading, _) in digits.filter(|&(leading, place)| leading > 0 || place == 0) {
            let _ = out.write(&[b'0' + (leading % 10) as u8]);
        }
        let _ = out.write(b" ");
    }
}
