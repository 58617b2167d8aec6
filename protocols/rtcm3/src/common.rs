//! What several families of messages share.

use gnss_core::{Frame, Text};

/// A satellite system.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum Constellation {
    /// GPS.
    Gps,
    /// GLONASS.
    Glonass,
    /// Galileo.
    Galileo,
    /// WAAS, EGNOS and the other augmentation systems.
    Sbas,
    /// QZSS.
    Qzss,
    /// BeiDou.
    BeiDou,
    /// NavIC, once called IRNSS.
    Navic,
}

/// How pseudoranges were smoothed by the carrier.
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(layout = bits)]
pub struct Smoothing {
    /// Whether both bands were used, so that the ionosphere does not pull code and carrier apart.
    pub is_divergence_free: bool,
    /// Over how long.
    pub interval: SmoothingInterval,
}

/// The time over which pseudoranges were smoothed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(wire = u3)]
pub enum SmoothingInterval {
    /// They were not.
    #[default]
    Unsmoothed,
    /// Under 30 s.
    Under30Seconds,
    /// From 30 to 60 s.
    UpTo1Minute,
    /// From 1 to 2 minutes.
    UpTo2Minutes,
    /// From 2 to 4 minutes.
    UpTo4Minutes,
    /// From 4 to 8 minutes.
    UpTo8Minutes,
    /// Over 8 minutes.
    Over8Minutes,
    /// Since lock was gained.
    Unlimited,
}

/// A name without the NULs that some stations pad it with. The field keeps them, so that it is written as it was read.
pub fn unpadded<const N: usize>(name: &Text<N>) -> &[u8] {
    name.as_bytes().split(|&byte| byte == 0).next().unwrap_or_default()
}

/// A power of two, for a scale.
pub(crate) const fn two_to(exponent: i32) -> f64 {
    f64::from_bits(((1023 + exponent) as u64) << 52)
}
