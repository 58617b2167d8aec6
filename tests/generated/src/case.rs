//! A derived type behind function pointers, so that the checks are compiled once.

use std::fmt::Debug;
use std::ops::Range;

use gnss_core::fuzz::arbitrary::{Arbitrary, Unstructured};
use gnss_core::fuzz::{Valid, check_bytes};
use gnss_core::{Envelope, Error, Frame};
use gnss_tools::Protocols;
use gnss_tools::explain::Explainer;
use gnss_tools::record::{Reader, Writer};
use gnss_tools::table::Table;

use crate::value::{FromValue, Value};

pub struct Case {
    pub seed: u64,
    pub source: &'static str,
    pub show: fn(&Value) -> String,
    pub encode: fn(&Value) -> Result<Vec<u8>, Error>,
    /// Gives the value as `show` does. It also checks that the value gives the bytes back, and that all sizes agree.
    pub decode: fn(&[u8]) -> Result<String, Error>,
    pub check_fuzz_input: fn(&[u8]),
    pub streams: Option<Streams>,
}

/// What only an envelope has.
pub struct Streams {
    pub scan: fn(&[u8]) -> Vec<Range<usize>>,
    pub check_tools: fn(&[u8]),
    /// Reads and writes a frame's message with no packet, and counts it if it has a type of its own.
    pub check_messages: fn(&[u8]) -> usize,
}

impl Case {
    pub fn frame<T: Frame + FromValue + Debug>(seed: u64, source: &'static str) -> Self {
        Self {
            seed,
            source,
            show: |value| format!("{:?}", T::from_value(value)),
            encode: |value| T::from_value(value).encode_to_vec(),
            decode: |bytes| {
                check_bytes::<T>(bytes);
                T::decode(bytes).map(|value| format!("{value:?}"))
            },
            check_fuzz_input: |input| {
                assert!(!Table::of(T::SCHEMA).rows().is_empty());
                if let Ok(Valid(value)) = Valid::<T>::arbitrary(&mut Unstructured::new(input)) {
                    let bytes = value.encode_to_vec().unwrap();
                    assert_eq!(
                        T::decode(&bytes).map(|read| format!("{read:?}")),
                        Ok(format!("{value:?}")),
                        "a fuzzer's value"
                    );
                }
            },
            streams: None,
        }
    }

    pub fn envelope<T: Envelope + FromValue + Debug>(
        seed: u64,
        source: &'static str,
        check_messages: fn(&[u8]) -> usize,
    ) -> Self {
        let streams = Streams {
            scan: |bytes| {
                T::scan(bytes)
                    .frames()
                    .map(|frame| frame.offset() as usize..frame.offset() as usize + frame.bytes().len())
                    .collect()
            },
            check_tools: check_tools::<T>,
            check_messages,
        };
        Self { streams: Some(streams), ..Self::frame::<T>(seed, source) }
    }
}

/// The record of a frame restores it, and the frame can be explained whole and cut short.
fn check_tools<T: Envelope>(bytes: &[u8]) {
    let explainer = Explainer::new(&Protocols::new());
    for event in T::scan(bytes).chain(T::scan(&bytes[..bytes.len() - 1])) {
        explainer.explain_of(std::io::sink(), event).unwrap();
    }
    for frame in T::scan(bytes).frames() {
        let record = String::from_utf8(Writer::new().frame_of("own", frame).to_vec()).unwrap();
        let mut restored = Vec::new();
        let result = Reader::new(record.as_bytes()).next_record().unwrap().unwrap().encode_of::<T>(&mut restored);
        assert!(
            result.is_ok() && restored == frame.bytes(),
            "{record} gives {result:?} and {}, not {}",
            hex::encode(&restored),
            hex::encode(bytes)
        );
    }
}
