//! Orbits, the navigation data stream and the sky.

use gnss_core::Frame;

use crate::{Float48, SatelliteMask};

/// One subframe of a satellite's navigation data.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big, layout = words)]
#[doc(alias = "SUBFRAME_MSG")]
pub struct Subframe {
    /// The receiver's counter.
    #[frame(unit = "ms")]
    pub ticks: u32,
    /// The channel that received it.
    pub channel: u16,
    /// The satellite.
    pub satellite: u16,
    /// The subframe's number.
    pub subframe_id: u16,
    /// The subframe's time-of-week number.
    pub time_of_week_count: u32,
    /// The subframe's words, of 30 bits each.
    pub words: [u32; 10],
}

/// A satellite's orbit and clock, from its ephemeris or from the almanac.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big, layout = words)]
#[doc(alias = "EPHEMERIS_MSG")]
pub struct Ephemeris {
    /// The satellite.
    pub satellite: u16,
    /// Its health, and where the elements come from.
    pub status: EphemerisStatus,
    /// The issue of the clock data.
    pub iodc: u16,
    /// The group delay.
    #[frame(unit = "s")]
    pub group_delay: Float48,
    /// The GPS week of `clock_time`.
    pub clock_week: u16,
    /// The time of week that the clock terms refer to.
    #[frame(unit = "s")]
    pub clock_time: Float48,
    /// The clock's bias.
    #[frame(unit = "s")]
    pub af0: Float48,
    /// The clock's drift.
    #[frame(unit = "s/s")]
    pub af1: Float48,
    /// The rate of that drift.
    #[frame(unit = "s/s²")]
    pub af2: Float48,
    /// The issue of the orbit data.
    pub iode: u16,
    /// The GPS week of `orbit_time`.
    pub orbit_week: u16,
    /// The time of week that the elements refer to.
    #[frame(unit = "s")]
    pub orbit_time: Float48,
    /// The correction to the mean motion.
    #[frame(unit = "rad/s")]
    pub mean_motion_difference: Float48,
    /// The mean anomaly.
    #[frame(unit = "rad")]
    pub mean_anomaly: Float48,
    /// The eccentricity.
    pub eccentricity: Float48,
    /// The square root of the semi-major axis.
    #[frame(unit = "√m")]
    pub sqrt_semi_major_axis: Float48,
    /// The semi-major axis.
    #[frame(unit = "m")]
    pub semi_major_axis: Float48,
    /// The interval that the orbit was fitted over.
    pub fit_interval: u16,
    /// The sine correction to the radius.
    #[frame(unit = "m")]
    pub crs: Float48,
    /// The cosine correction to the radius.
    #[frame(unit = "m")]
    pub crc: Float48,
    /// The sine correction to the argument of latitude.
    #[frame(unit = "rad")]
    pub cus: Float48,
    /// The cosine correction to the argument of latitude.
    #[frame(unit = "rad")]
    pub cuc: Float48,
    /// The sine correction to the inclination.
    #[frame(unit = "rad")]
    pub cis: Float48,
    /// The cosine correction to the inclination.
    #[frame(unit = "rad")]
    pub cic: Float48,
    /// The right ascension of the ascending node.
    #[frame(unit = "rad")]
    pub right_ascension: Float48,
    /// The argument of perigee.
    #[frame(unit = "rad")]
    pub argument_of_perigee: Float48,
    /// The rate of the right ascension.
    #[frame(unit = "rad/s")]
    pub right_ascension_rate: Float48,
    /// The inclination.
    #[frame(unit = "rad")]
    pub inclination: Float48,
    /// The rate of the inclination.
    #[frame(unit = "rad/s")]
    pub inclination_rate: Float48,
    /// The mean motion.
    #[frame(unit = "rad/s")]
    pub mean_motion: Float48,
}

/// A satellite's health, and the source of its elements.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u16)]
pub struct EphemerisStatus {
    /// 0 if the satellite is healthy.
    #[frame(bits = 0..=11)]
    pub health: u16,
    /// 0 for an ephemeris; anything else for almanac data.
    #[frame(bits = 12..=15)]
    pub almanac: u8,
}

/// Where the satellites stand in the sky, and how strong they are.
///
/// Unconfirmed: the arrays are taken to have an entry for each of the 32 PRNs, from PRN 1 on. The specification also
/// gives their size as 12, so a message of 86 bytes is read with `N` = 12.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big, layout = words)]
#[doc(alias = "PRN_STATUS_MSG")]
pub struct PrnStatus<const N: usize = 32> {
    /// The receiver's counter.
    #[frame(unit = "ms")]
    pub ticks: u32,
    /// The GPS week, as the receiver believes it.
    pub week: i16,
    /// The GPS time of week, as the receiver believes it.
    #[frame(unit = "ms")]
    pub time_of_week: i32,
    /// The satellites in view.
    pub visible: SatelliteMask,
    /// Each signal's strength.
    #[frame(unit = "dB-Hz")]
    #[cfg_attr(feature = "serde", serde(with = "gnss_core::serde_array"))]
    pub snr: [u16; N],
    /// Each satellite's elevation.
    #[frame(unit = "°")]
    #[cfg_attr(feature = "serde", serde(with = "gnss_core::serde_array"))]
    pub elevation: [i16; N],
    /// Each satellite's azimuth.
    #[frame(unit = "°")]
    #[cfg_attr(feature = "serde", serde(with = "gnss_core::serde_array"))]
    pub azimuth: [i16; N],
}
