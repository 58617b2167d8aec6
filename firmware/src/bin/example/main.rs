//! Receives and sends known frames of several protocols on a Cortex-M3, with no allocator. A mismatch exits with status 1.

#![no_std]
#![no_main]

mod known;

use gnss_core::Event;
use gnss_core::stream::Decoder;
use semihosting::process::exit;
use semihosting::{eprintln, println};

use crate::known::Known;

#[cortex_m_rt::entry]
fn main() -> ! {
    macro_rules! check {
        ($($feature:literal $protocol:ident),*) => {$(
            #[cfg(feature = $feature)]
            check::<$protocol::Packet, { <$protocol::Packet as gnss_core::Envelope>::BUFFER_LEN }>();
        )*};
    }
    check!("sbp" sbp, "skytraq" skytraq, "zodiac" zodiac, "italk" italk, "navigil" navigil, "nmea" nmea);
    exit(0)
}

fn check<P: Known, const BUFFER_LEN: usize>() {
    let mut decoder = Decoder::<P, _>::with_buffer([0; BUFFER_LEN]);
    let stack = gnss_firmware::stack_used(&mut || {
        receive(&mut decoder);
        send::<P>();
    });
    println!("{}: ok, with a buffer of {BUFFER_LEN} bytes and {stack} bytes of stack", P::NAME);
}

/// Takes a byte at a time, as from a UART: noise, a frame that is cut short, and the whole frame.
fn receive<P: Known>(decoder: &mut Decoder<P, impl AsRef<[u8]> + AsMut<[u8]>>) {
    let mut packets = 0;
    let mut on_event = |event: Event<'_, P>| {
        let Some(frame) = event.frame() else { return };
        match &frame.decode() {
            Ok(packet) => {
                assert!(packet.has_received_values(), "{}: the decoded values differ", P::NAME);
                assert_encodes_to(packet, P::RECEIVED);
                packets += 1;
            }
            Err(error) => panic!("{}: {error}", P::NAME),
        }
    };
    for &byte in [b"\0noise\xfe", &P::RECEIVED[..P::RECEIVED.len() / 3], P::RECEIVED].into_iter().flatten() {
        decoder.feed(&[byte], &mut on_event);
    }
    // The line has fallen silent, so the frame that was cut short no longer holds back the one behind it.
    decoder.idle();
    decoder.feed(&[], on_event);
    assert_eq!(packets, 1, "{}: the number of packets differs", P::NAME);
}

fn send<P: Known>() {
    let expected = if cfg!(feature = "planted-mismatch") { &P::SENT[1..] } else { P::SENT };
    assert_encodes_to(&P::to_send(), expected);
}

fn assert_encodes_to<P: Known>(packet: &P, expected: &[u8]) {
    let mut buffer = [0; 128];
    match packet.encode(&mut buffer) {
        Ok(len) => assert_eq!(&buffer[..len], expected, "{}: the encoded bytes differ", P::NAME),
        Err(error) => panic!("{}: {error}", P::NAME),
    }
}

#[panic_handler]
fn panic(info: &core::panic::PanicInfo<'_>) -> ! {
    eprintln!("{info}");
    exit(1)
}
