//! Stuffing, trimmed zeros, seeds, envelopes with no sync bytes, enums of envelopes, and frames that are cut short.

mod carried_types;
mod cut_frames;
mod evidence;
mod mixed;
mod one_message;
mod probes;
mod repeats;
mod stuffing;
mod trimming;
mod within_a_length;

use std::fmt::Debug;

use gnss::Envelope;
use gnss_core::fuzz::arbitrary::{Arbitrary, Unstructured};
use gnss_core::fuzz::{Stream, Valid, check_bytes, check_value};

fn frames_in<P: Envelope>(stream: &[u8]) -> Vec<Vec<u8>> {
    P::scan(stream).frames().map(|frame| frame.bytes().to_vec()).collect()
}

/// Runs the fuzz targets' checks on seeded input. Half of its bytes are from `special`, to reach the escapes.
fn keeps_the_promises<P: Envelope + Debug + PartialEq>(special: &[u8]) {
    let mut random = fastrand::Rng::with_seed(13);
    let mut values = 0;
    for _ in 0..150 {
        let len = random.usize(..200);
        let mut byte = || if random.bool() { random.u8(..) } else { special[random.usize(..special.len())] };
        let input: Vec<u8> = (0..len).map(|_| byte()).collect();
        check_bytes::<P>(&input);
        Stream::<P>::new(input.clone(), &[0, 2, 6]).check();
        Stream::<P>::arbitrary(&mut Unstructured::new(&input)).unwrap().check();
        if let Ok(Valid(packet)) = Valid::<P>::arbitrary(&mut Unstructured::new(&input)) {
            check_value(&packet);
            values += 1;
        }
    }
    assert!(values > 50, "only {values} values were tried");
}
