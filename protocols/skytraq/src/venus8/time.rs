//! GPS time and UTC.

use gnss_core::Frame;

use crate::{Storage, Switch};

/// Sets the date that tells the receiver how often the 10-bit GPS week has rolled over.
///
/// The receiver takes the time to be in the 1,024 weeks that follow this date.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "CONFIGURE UTC REFERENCE TIME SYNC TO GPS TIME")]
pub struct ConfigureReferenceDate {
    /// Whether the date is used.
    #[frame(range = 0..=1)]
    pub reference: Switch,
    /// UTC year.
    #[frame(default = 2013, range = 1980..)]
    pub year: u16,
    /// UTC month, from 1.
    #[frame(default = 1, range = 1..=12)]
    pub month: u8,
    /// UTC day of the month, from 1.
    #[frame(default = 1, range = 1..=31)]
    pub day: u8,
    /// Where the setting is kept.
    #[frame(default = Storage::Sram, range = 0..=1)]
    pub storage: Storage,
}

/// Asks for [`ReferenceDate`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "QUERY UTC REFERENCE TIME SYNC TO GPS TIME")]
pub struct QueryReferenceDate;

/// The date that tells the receiver how often the 10-bit GPS week has rolled over.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "GPS UTC REFERENCE TIME")]
pub struct ReferenceDate {
    /// Whether the date is used.
    pub reference: ReportedReference,
    /// UTC year.
    pub year: u16,
    /// UTC month, from 1.
    pub month: u8,
    /// UTC day of the month, from 1.
    pub day: u8,
}

/// Whether a [`ReferenceDate`] is used.
///
/// Unconfirmed: the codes are the opposite of those in [`ConfigureReferenceDate`]. Each follows the specification as
/// printed, and one may be a misprint.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum ReportedReference {
    /// It is.
    #[default]
    Enabled = 0,
    /// It is not.
    Disabled = 1,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

/// Sets the leap seconds to assume until a satellite has sent them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "CONFIGURE GPS/UTC LEAP SECONDS")]
pub struct ConfigureLeapSeconds {
    /// GPS time less UTC.
    #[frame(unit = "s")]
    pub leap_seconds: i8,
    /// Where the setting is kept.
    #[frame(default = Storage::Sram, range = 0..=1)]
    pub storage: Storage,
}

/// Asks for [`GpsTime`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "QUERY GPS TIME")]
pub struct QueryGpsTime;

/// GPS time and leap seconds.
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "GPS TIME")]
pub struct GpsTime {
    /// GPS time of week, in whole milliseconds.
    #[frame(wire = u32, scale = 0.001, unit = "s")]
    pub time_of_week: f64,
    /// The rest of the time of week.
    #[frame(unit = "ns")]
    pub nanoseconds: u32,
    /// GPS week number.
    pub week: u16,
    /// GPS time less UTC, as assumed until a satellite has sent it.
    #[frame(unit = "s")]
    pub default_leap_seconds: i8,
    /// GPS time less UTC, as now used.
    #[frame(unit = "s")]
    pub leap_seconds: i8,
    /// Which values can be used.
    pub valid: TimeValidity,
}

/// Which values of a [`GpsTime`] can be used.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u8)]
pub struct TimeValidity {
    /// The time of week.
    #[frame(bit = 0)]
    pub time_of_week: bool,
    /// The week.
    #[frame(bit = 1)]
    pub week: bool,
    /// The leap seconds, which a satellite has sent.
    #[frame(bit = 2)]
    pub leap_seconds: bool,
    /// The other bits, in their places.
    #[frame(reserved)]
    pub reserved: u8,
}
