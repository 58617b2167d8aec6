//! What `#[derive(Frame)]` does, on layouts whose bytes are worked out by hand or by deku.

mod choices;
mod deku_interop;
mod deku_oracle;
mod envelopes;
mod errors;
mod lists;
mod numbers;
mod properties;

use std::fmt::Debug;

use gnss::Frame;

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
