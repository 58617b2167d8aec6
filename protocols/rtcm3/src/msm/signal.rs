//! What the ids of the signal mask stand for.

use crate::Constellation::{self, BeiDou, Galileo, Glonass, Gps, Navic, Qzss, Sbas};

/// The band and attribute in RINEX 3.
pub(super) fn code(constellation: Constellation, signal: u8) -> Option<&'static str> {
    // Ids come in runs, one for each band: the first id, and the codes from there on.
    let runs: &[(u8, &[&str])] = match constellation {
        Gps => &[
            (2, &["1C", "1P", "1W"]),
            (8, &["2C", "2P", "2W"]),
            (15, &["2S", "2L", "2X"]),
            (22, &["5I", "5Q", "5X"]),
            (30, &["1S", "1L", "1X"]),
        ],
        Glonass => &[(2, &["1C", "1P"]), (8, &["2C", "2P"])],
        Galileo => &[
            (2, &["1C", "1A", "1B", "1X", "1Z"]),
            (8, &["6C", "6A", "6B", "6X", "6Z"]),
            (14, &["7I", "7Q", "7X"]),
            (18, &["8I", "8Q", "8X"]),
            (22, &["5I", "5Q", "5X"]),
        ],
        Sbas => &[(2, &["1C"]), (22, &["5I", "5Q", "5X"])],
        Qzss => &[
            (2, &["1C"]),
            (9, &["6S", "6L", "6X"]),
            (15, &["2S", "2L", "2X"]),
            (22, &["5I", "5Q", "5X"]),
            (30, &["1S", "1L", "1X"]),
        ],
        BeiDou => &[
            (2, &["2I", "2Q", "2X"]),
            (8, &["6I", "6Q", "6X"]),
            (14, &["7I", "7Q", "7X"]),
            (22, &["5D", "5P", "5X"]),
            (25, &["7D"]),
            (30, &["1D", "1P", "1X"]),
        ],
        Navic => &[(8, &["9A"]), (22, &["5A"])],
    };
    runs.iter().find_map(|(first, codes)| codes.get(usize::from(signal.checked_sub(*first)?)).copied())
}

/// The carrier of a RINEX code, in Hz.
pub(super) fn frequency(constellation: Constellation, code: &str, channel: Option<i8>) -> Option<f64> {
    Some(match (constellation, code.as_bytes().first()?) {
        (Glonass, b'1') => 1602e6 + 562_500.0 * f64::from(channel?),
        (Glonass, b'2') => 1246e6 + 437_500.0 * f64::from(channel?),
        (BeiDou, b'2') => 1561.098e6,
        (BeiDou, b'6') => 1268.52e6,
        (_, b'1') => 1575.42e6,
        (_, b'2') => 1227.6e6,
        (_, b'5') => 1176.45e6,
        (_, b'6') => 1278.75e6,
        (_, b'7') => 1207.14e6,
        (_, b'8') => 1191.795e6,
        (_, b'9') => 2492.028e6,
        _ => return None,
    })
}
