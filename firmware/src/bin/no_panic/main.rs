//! Links only if no decoder, encoder or scanner can panic or allocate. It is never run.
//!
//! The panic handler calls a function that does not exist, so the link fails unless the optimiser has removed every
//! path to it. There is no global allocator, so it also fails if any crate needs one. Inputs, buffers and packets pass
//! through `black_box`, so the optimiser has to allow for any value of them.

#![no_std]
#![no_main]
#![allow(clippy::large_enum_variant, reason = "there is no allocator to box a variant with")]

mod framing;
mod language;
mod one_message;

use core::hint::black_box;

use gnss_core::stream::{Decoder, Finder};
use gnss_core::{Envelope, Error, Event};

#[cortex_m_rt::entry]
fn main() -> ! {
    loop {
        gnss_firmware::for_each_protocol!(use_all_of);
        use_all_of::<framing::Framings, { framing::Framings::BUFFER_LEN }>();
        use_all_of::<language::Language, { language::Language::BUFFER_LEN }>();
        check_ranges::<language::Language>();
        one_message::use_each();
        #[cfg(feature = "navigil")]
        use_navigil_text();
    }
}

fn any_bytes() -> &'static mut [u8] {
    black_box(&mut [])
}

#[inline(never)]
fn use_all_of<P: Envelope, const BUFFER_LEN: usize>() {
    encode(P::decode(any_bytes()));
    encode(P::decode_prefix(any_bytes()).map(|(packet, _)| packet));
    P::scan(any_bytes()).starting_with(any_bytes()).for_each(open);
    use_decoder::<P>(&mut Decoder::with_buffer([0; BUFFER_LEN]));
    use_decoder::<P>(&mut Decoder::with_buffer(any_bytes()));
    let mut finder = black_box(Finder::<P, _>::with_buffer(any_bytes()));
    finder.feed(any_bytes(), |frame| _ = black_box(frame));
    finder.finish(|frame| _ = black_box(frame));
}

fn use_decoder<P: Envelope>(decoder: &mut Decoder<P, impl AsRef<[u8]> + AsMut<[u8]>>) {
    let decoder = black_box(decoder);
    decoder.feed(any_bytes(), open);
    black_box(decoder.spare());
    decoder.filled(black_box(0));
    decoder.idle();
    decoder.finish();
    decoder.next_event().into_iter().for_each(open);
}

fn open<P: Envelope>(event: Event<'_, P>) {
    if let Some(frame) = black_box(event).frame() {
        if cfg!(feature = "planted-panic") {
            black_box(frame.bytes()[7]);
        }
        encode(frame.decode());
        encode(frame.decode_opaque());
    }
}

#[inline(never)]
fn encode<P: Envelope>(mut decoded: Result<P, Error>) {
    if let Ok(packet) = black_box(&mut decoded) {
        black_box(&(packet.encoded_len(), packet.encode(any_bytes())));
    }
}

fn check_ranges<P: Envelope>() {
    if let Ok(packet) = black_box(&P::decode(any_bytes())) {
        black_box(&packet.check_ranges());
    }
}

#[cfg(feature = "navigil")]
fn use_navigil_text() {
    use navigil::text::{self, Encoding};

    black_box(&text::probe(any_bytes()));
    black_box(&text::decode(any_bytes(), any_bytes()).map(|decoded| decoded.packet()));
    black_box(&black_box(Encoding::Base64).encode(any_bytes(), black_box(true), any_bytes()));
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    unsafe extern "C" {
        safe fn a_panic_is_reachable() -> !;
    }
    a_panic_is_reachable()
}
