//! The fuzz targets' properties, from a fixed seed, on the layouts of the other modules.

use std::fmt::Debug;

use gnss::fuzz::arbitrary::{Arbitrary, Unstructured};
use gnss::fuzz::{Stream, Valid, check_bytes, check_value};
use gnss::{Envelope, Frame};

use crate::{choices, envelopes, lists, numbers};

fn inputs(count: usize) -> impl Iterator<Item = Vec<u8>> {
    let mut random = fastrand::Rng::with_seed(1);
    (0..count).map(move |round| (0..round % 200).map(|_| random.u8(..) >> random.u8(..8)).collect())
}

fn holds_for<T: Frame + Debug + PartialEq>() {
    let mut made = 0;
    for input in inputs(400) {
        check_bytes::<T>(&input);
        if let Ok(Valid(value)) = Valid::<T>::arbitrary(&mut Unstructured::new(&input)) {
            check_value(&value);
            made += 1;
        }
    }
    assert!(made > 200, "only {made} values of {} were made", T::SCHEMA.name);
}

#[test]
fn values_and_bytes_survive_both_ways() {
    holds_for::<numbers::Odd>();
    holds_for::<numbers::Scaled>();
    holds_for::<numbers::Flags>();
    holds_for::<lists::Counted>();
    holds_for::<lists::Samples>();
    holds_for::<lists::Drifted>();
    holds_for::<choices::ByLength>();
    holds_for::<choices::Chunk>();
    holds_for::<choices::Flagged>();
    holds_for::<envelopes::Guarded>();
    holds_for::<envelopes::Repeated>();
    holds_for::<envelopes::Packet<envelopes::Message>>();
}

#[test]
fn streams_lose_nothing_however_they_are_cut() {
    fn holds_for<P: Envelope + Debug>() {
        inputs(400).for_each(|input| Stream::<P>::arbitrary(&mut Unstructured::new(&input)).unwrap().check());
    }
    holds_for::<envelopes::Guarded>();
    holds_for::<envelopes::Packet<envelopes::Message>>();
}
