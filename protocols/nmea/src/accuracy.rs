//! How good a fix is.

use gnss_core::Frame;

use crate::field::{Hex, Integer, Number, Time};
use crate::satellites::System;

/// The estimated errors of a fix.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "GST")]
pub struct Gst {
    /// The UTC time of the fix.
    pub time: Time,
    /// The root mean square of the standard deviations of the ranges.
    #[frame(unit = "m")]
    pub range_rms: Number,
    /// The standard deviation along the error ellipse's long axis.
    #[frame(unit = "m")]
    pub semi_major: Number,
    /// The same along its short axis.
    #[frame(unit = "m")]
    pub semi_minor: Number,
    /// The direction of the long axis, from true north.
    #[frame(unit = "°")]
    pub orientation: Number,
    /// The standard deviation of the error in latitude.
    #[frame(unit = "m")]
    pub latitude_error: Number,
    /// The standard deviation of the error in longitude.
    #[frame(unit = "m")]
    pub longitude_error: Number,
    /// The standard deviation of the error in altitude.
    #[frame(unit = "m")]
    pub altitude_error: Number,
}

/// The errors of a fix by integrity monitoring, and the satellite that is most likely at fault.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "GBS")]
pub struct Gbs {
    /// The UTC time of the fix.
    pub time: Time,
    /// The expected error in latitude.
    #[frame(unit = "m")]
    pub latitude_error: Number,
    /// The expected error in longitude.
    #[frame(unit = "m")]
    pub longitude_error: Number,
    /// The expected error in altitude.
    #[frame(unit = "m")]
    pub altitude_error: Number,
    /// The id of that satellite.
    pub failed_satellite: Integer<u16, 2>,
    /// The probability that its fault goes unnoticed.
    pub missed_detection: Number,
    /// The estimated error of its range.
    #[frame(unit = "m")]
    pub bias: Number,
    /// The standard deviation of that estimate.
    #[frame(unit = "m")]
    pub bias_deviation: Number,
    /// The constellation, from version 4.1 on.
    pub system: Option<Hex<System>>,
    /// The id of the signal within the constellation, from version 4.1 on.
    pub signal: Option<Hex<u8>>,
}

/// The range residuals of a fix: each measured range, less the one that the position implies.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "GRS")]
pub struct Grs {
    /// The UTC time of the fix.
    pub time: Time,
    /// When they were worked out.
    pub mode: Integer<ResidualMode>,
    /// In the order of the satellites in the matching `GSA`; unused places are empty.
    #[frame(unit = "m")]
    pub residuals: [Number; 12],
    /// The constellation, from version 4.1 on.
    pub system: Option<Hex<System>>,
    /// The id of the signal within the constellation, from version 4.1 on.
    pub signal: Option<Hex<u8>>,
}

/// When the residuals of a [`Grs`] were worked out.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
#[non_exhaustive]
pub enum ResidualMode {
    /// Before the position, which was found from them.
    BeforeFix = 0,
    /// Again, after the position.
    AfterFix = 1,
    /// Another code.
    #[frame(unknown)]
    Unknown(u8),
}
