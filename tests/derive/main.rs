//! What `#[derive(Frame)]` does, on layouts whose bytes are worked out by hand or by deku.

mod bindings;
mod bit_edges;
mod bit_layouts;
mod bit_lists;
mod choices;
mod codings;
mod constants;
mod contexts;
mod deku_interop;
mod deku_oracle;
mod described;
mod envelopes;
mod errors;
mod expressions;
mod extents;
mod framing;
mod fuzz_checks;
mod left_out;
mod limits;
mod lists;
mod nested_values;
mod number_edges;
mod numbers;
mod promises;
mod properties;
mod read_back;
mod rivals;
mod schema;
mod scope_edges;
mod scopes;
mod shown;
mod types;
mod variants;

use std::fmt::Debug;

use gnss::Frame;
use gnss_core::fuzz::arbitrary::{Arbitrary, Unstructured};
use gnss_core::fuzz::{Valid, check_bytes, check_value};

/// The value and the bytes are each other's, and all that is written over the schema agrees with them.
#[track_caller]
fn assert_layout<T: Frame + Debug + PartialEq>(value: T, spaced_hex: &str) {
    check_value(&value);
    assert_codec(value, spaced_hex);
    let whole = bytes(spaced_hex);
    (0..whole.len()).for_each(|len| check_bytes::<T>(&whole[..len]));

    let mut random = fastrand::Rng::with_seed(13);
    for _ in 0..500 {
        let mut changed = whole.clone();
        changed.extend((0..random.usize(..3)).map(|_| random.u8(..)));
        if let Some(place) = random.choice(0..changed.len()) {
            changed[place] ^= random.u8(..);
        }
        check_bytes::<T>(&changed);
        let seed: Vec<u8> = (0..128).map(|_| random.u8(..)).collect();
        if let Ok(Valid(built)) = Valid::<T>::arbitrary(&mut Unstructured::new(&seed)) {
            check_value(&built);
        }
    }
}

/// The value and the bytes are each other's.
#[track_caller]
fn assert_codec<T: Frame + Debug + PartialEq>(value: T, spaced_hex: &str) {
    assert_eq!(T::decode(&bytes(spaced_hex)).as_ref(), Ok(&value));
    assert_eq!(value.encode_to_vec(), Ok(bytes(spaced_hex)));
}

#[track_caller]
fn decode_error<T: Frame + Debug>(spaced_hex: &str) -> String {
    T::decode(&bytes(spaced_hex)).unwrap_err().to_string()
}

#[track_caller]
fn encode_error(value: impl Frame) -> String {
    value.encode_to_vec().unwrap_err().to_string()
}

fn bytes(spaced_hex: &str) -> Vec<u8> {
    hex::decode(spaced_hex.replace(' ', "")).unwrap()
}
