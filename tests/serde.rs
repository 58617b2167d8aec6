//! The `serde` feature of every protocol crate, both ways.

use std::collections::BTreeSet;

use gnss::fuzz::Valid;
use gnss::fuzz::arbitrary::{Arbitrary, Unstructured};
use gnss::{Frame, Protocol};

/// Draws random packets until each of the protocol's messages has come back from JSON with the same bytes.
macro_rules! restores_every_message {
    ($($protocol:ident $module:ident $krate:ident $doc:literal,)*) => {$(
        mod $module {
            use gnss::$module::Packet;

            use super::*;

            #[test]
            fn serde_restores_every_message() {
                let mut random = fastrand::Rng::with_seed(1);
                let mut choices = [0; 2048];
                let mut seen = BTreeSet::new();
                let count = Protocol::$protocol.messages().len();
                for _ in 0..20_000 {
                    // Zeros make numbers small enough for the fields that have a limit.
                    choices.fill_with(|| if random.u8(..4) == 0 { 0 } else { random.u8(..) });
                    let Ok(Valid(packet)) = Valid::<Packet>::arbitrary(&mut Unstructured::new(&choices)) else {
                        continue;
                    };
                    let json = serde_json::to_string(&packet).unwrap();
                    let restored: Packet = serde_json::from_str(&json).expect(&json);
                    assert_eq!(restored.encode_to_vec(), packet.encode_to_vec(), "{json}");
                    seen.insert(packet.message.name());
                    if seen.len() == count {
                        return;
                    }
                }
                panic!("only {} of {count} messages were drawn: {seen:?}", seen.len());
            }
        }
    )*};
}

gnss::each_protocol!(restores_every_message);
