//! A receiver that finds nothing, whose image is what start-up and the checks take.

use core::hint::black_box;

use skytraq::NavigationData;

pub fn receive(bytes: impl Iterator<Item = u8>, buffer: &mut [u8], mut on_fix: impl FnMut(&NavigationData)) {
    black_box(buffer);
    for byte in bytes {
        black_box(byte);
        if let Some(fix) = black_box(None) {
            on_fix(fix);
        }
    }
}
