//! What the fuzz targets check, and their seeds. `docs/fuzzing.md` describes each target.
//!
//! A target is one call into this library, so that each protocol's generic code is compiled once.

#[cfg(feature = "gnss")]
pub mod mixed;
#[cfg(feature = "navigil")]
pub mod navigil_text;
#[cfg(feature = "gnss")]
pub mod ntrip;
mod protocol;
mod seeds;

pub use protocol::{Protocol, Reached};
pub use seeds::Seeds;

#[cfg(feature = "gnss")]
macro_rules! protocols {
    ($($variant:ident $module:ident $krate:ident $doc:literal,)*) => {
        /// Every built-in protocol, in the order of `gnss::Packet`.
        pub static PROTOCOLS: &[Protocol] = &[$(Protocol::of::<gnss::$module::Packet>(stringify!($module))),*];
    };
}

include!(concat!(env!("OUT_DIR"), "/protocols.rs"));

/// The protocol with a name. It panics unless that one's feature is on.
pub fn named(name: &str) -> &'static Protocol {
    let found = PROTOCOLS.iter().find(|protocol| protocol.name == name);
    found.unwrap_or_else(|| panic!("{name:?} is not among the protocols that the targets were built with"))
}

/// The protocol that `PROTOCOL` in the environment names.
pub fn chosen() -> &'static Protocol {
    static CHOSEN: std::sync::OnceLock<&Protocol> = std::sync::OnceLock::new();
    CHOSEN.get_or_init(|| named(&std::env::var("PROTOCOL").expect("set PROTOCOL to the name of a protocol")))
}

/// Each target's name, with the inputs that it starts from.
pub fn all_seeds() -> Vec<(String, Vec<Vec<u8>>)> {
    let seeds: Vec<_> = PROTOCOLS.iter().map(|protocol| (protocol.seeds)()).collect();
    let mut all = Vec::new();
    #[cfg(feature = "gnss")]
    all.extend(mixed::seeds(&seeds).map(|(target, inputs)| (format!("gnss_{target}"), inputs)));
    #[cfg(feature = "gnss")]
    all.push(("gnss_ntrip".into(), ntrip::seeds()));
    for (Protocol { name, .. }, Seeds { bytes, payload, message, stream, misfit }) in PROTOCOLS.iter().zip(seeds) {
        #[cfg(feature = "navigil")]
        all.extend((*name == "navigil").then(|| ("navigil_text".into(), navigil_text::seeds(&bytes))));
        let targets =
            [("bytes", bytes), ("payload", [payload, misfit].concat()), ("message", message), ("stream", stream)];
        all.extend(targets.map(|(target, inputs)| (format!("{name}_{target}"), inputs)));
    }
    all
}
