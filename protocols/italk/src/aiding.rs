//! Hints that shorten the search for satellites. The receiver sends each back.

use gnss_core::Frame;

use crate::{DateTime, Float48, Switch};

/// An estimate of the time and place.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big, layout = words)]
#[doc(alias = "AIDING_MSG")]
pub struct Aiding {
    /// The receiver's own count of uses.
    #[frame(default = 0)]
    pub use_count: i16,
    /// The local date and time.
    pub local_time: DateTime,
    /// Local time less UTC.
    #[frame(unit = "min")]
    pub utc_offset: i16,
    /// The altitude.
    #[frame(unit = "m")]
    pub altitude: i16,
    /// The magnetic inclination.
    pub magnetic_inclination: i16,
    /// The GPS week.
    pub week: i16,
    /// The GPS time of week, in whole milliseconds.
    #[frame(unit = "ms", range = 0..=604_799_999)]
    pub time_of_week: i32,
    /// What to add to `time_of_week`.
    #[frame(unit = "s")]
    pub time_of_week_fraction: Float48,
    /// The WGS 84 latitude.
    #[frame(unit = "rad")]
    pub latitude: Float48,
    /// The WGS 84 longitude.
    #[frame(unit = "rad")]
    pub longitude: Float48,
    /// The Earth-centred X coordinate.
    #[frame(unit = "m")]
    pub x: Float48,
    /// The Earth-centred Y coordinate.
    #[frame(unit = "m")]
    pub y: Float48,
    /// The Earth-centred Z coordinate.
    #[frame(unit = "m")]
    pub z: Float48,
}

/// The frequencies at which to look for satellites.
///
/// Unconfirmed: there is taken to be a hint for each of the 32 PRNs, from PRN 1 on. The specification also gives their
/// number as 12, so a message of 124 bytes is read with `N` = 12.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big, layout = words)]
#[doc(alias = "ACQ_AIDING_MSG")]
pub struct AcquisitionAiding<const N: usize = 32> {
    /// The number of satellites.
    #[frame(range = 0..=32)]
    pub satellite_count: i16,
    /// Whether to use the hints.
    #[frame(range = 0..=1)]
    pub enabled: Switch,
    /// One for each satellite.
    #[cfg_attr(feature = "serde", serde(with = "gnss_core::serde_array"))]
    pub hints: [FrequencyHint; N],
}

/// Where to look for one satellite.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big, layout = words)]
#[doc(alias = "ACQ_FREQ_AID")]
pub struct FrequencyHint {
    /// Its elevation.
    #[frame(unit = "°", range = -90..=90)]
    pub elevation: i16,
    /// Its frequency, in the unit of the acquisition engine.
    pub frequency: i32,
    /// The accuracy of that frequency, in the same unit.
    pub accuracy: i32,
}
