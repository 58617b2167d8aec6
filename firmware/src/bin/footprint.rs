//! The least program that uses all of a protocol, for `measure` to weigh.
//!
//! It decodes the host's `input.bin`, and with the feature `encode` writes each packet to `output.bin`. Then it prints
//! the number of packets, the stack used, the size of a packet and that of the largest frame. It formats nothing and
//! copies no memory, so that all of such code in the image counts against the protocol.

#![no_std]
#![no_main]

use core::hint::black_box;

use gnss_core::stream::Decoder;
use gnss_core::{Envelope, Event};
use gnss_firmware::print;
use semihosting::fs::File;
use semihosting::io::{Read, Write};
use semihosting::process::exit;

#[cortex_m_rt::entry]
fn main() -> ! {
    gnss_firmware::for_each_protocol!(relay);
    // With no protocol the image is the baseline, and has to hold the same I/O.
    if black_box(false) {
        let (mut input, mut output) = open();
        let len = gnss_firmware::stack_used(&mut || {
            let byte = &mut [0];
            let _ = input.read(byte).and_then(|_| output.write(byte));
        });
        print(&[len]);
    }
    exit(0)
}

#[allow(dead_code, reason = "the baseline has no protocol")]
fn relay<P: Envelope, const BUFFER_LEN: usize>() {
    let (mut input, mut output) = open();
    let mut decoder = Decoder::<P, _>::with_buffer([0; BUFFER_LEN]);
    let mut frame = [0; BUFFER_LEN];
    let mut packets = 0;
    let stack = gnss_firmware::stack_used(&mut || {
        loop {
            let len = input.read(decoder.spare()).unwrap_or(0);
            decoder.filled(len);
            if len == 0 {
                decoder.finish();
            }
            while let Some(event) = decoder.next_event() {
                let Event::Frame(raw) = event else { continue };
                let Ok(packet) = &mut raw.decode() else { continue };
                packets += 1;
                // Opaque, so that every field is decoded and any packet can be encoded.
                let packet = black_box(packet);
                if cfg!(feature = "encode")
                    && let Some(bytes) = packet.encode(&mut frame).ok().and_then(|len| frame.get(..len))
                {
                    let _ = output.write(bytes);
                }
            }
            if len == 0 {
                break;
            }
        }
    });
    print(&[packets, stack, size_of::<P>(), P::MAX_FRAME_LEN]);
}

fn open() -> (File, File) {
    let (Ok(input), Ok(output)) = (File::open(c"input.bin"), File::create(c"output.bin")) else { exit(2) };
    (input, output)
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    exit(101)
}
