//! What the fuzz targets check, and their seeds. `docs/fuzzing.md` describes each target.
//!
//! A target is one call into this library, so that each protocol's generic code is compiled once.

#[cfg(feature = "gnss")]
pub mod mixed;
#[cfg(feature = "navigil")]
pub mod navigil_text;
mod protocol;
mod seeds;

pub use protocol::{Protocol, Reached};
pub use seeds::Seeds;

macro_rules! protocols {
    ($($protocol:ident $name:literal $packet:ty,)*) => {
        $(
            #[cfg(feature = $name)]
            pub static $protocol: Protocol = Protocol::of::<$packet>($name);
        )*

        /// The protocols whose features are on.
        pub static PROTOCOLS: &[&Protocol] = &[$(#[cfg(feature = $name)] &$protocol),*];
    };
}

protocols! {
    SBP "sbp" gnss_sbp::Packet,
    SKYTRAQ "skytraq" gnss_skytraq::Packet,
    ZODIAC "zodiac" gnss_zodiac::Packet,
    ITALK "italk" gnss_italk::Packet,
    NAVIGIL "navigil" gnss_navigil::Packet,
    NMEA "nmea" gnss_nmea::Packet,
}

/// Each target's name, with the inputs that it starts from.
pub fn all_seeds() -> Vec<(String, Vec<Vec<u8>>)> {
    let seeds: Vec<_> = PROTOCOLS.iter().map(|protocol| (protocol.seeds)()).collect();
    let mut all = Vec::new();
    #[cfg(feature = "gnss")]
    all.extend(mixed::seeds(&seeds).map(|(target, inputs)| (format!("gnss_{target}"), inputs)));
    for (Protocol { name, .. }, Seeds { bytes, payload, message, stream, misfit }) in PROTOCOLS.iter().zip(seeds) {
        #[cfg(feature = "navigil")]
        all.extend((*name == "navigil").then(|| ("navigil_text".into(), navigil_text::seeds(&bytes))));
        let targets =
            [("bytes", bytes), ("payload", [payload, misfit].concat()), ("message", message), ("stream", stream)];
        all.extend(targets.map(|(target, inputs)| (format!("{name}_{target}"), inputs)));
    }
    all
}
