//! The solution messages of the Piksi v2.

use gnss_core::Frame;

/// The GPS time of the solution messages that follow, from a Piksi v2.
///
/// Superseded by [`GpsTime`](super::GpsTime).
#[doc(alias = "MSG_GPS_TIME_DEP_A")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct GpsTimeDepA {
    /// GPS week number.
    #[frame(unit = "weeks")]
    pub wn: u16,
    /// GPS time of week.
    #[frame(unit = "ms")]
    pub tow: u32,
    /// What to add to `tow`, which is rounded: up to half a millisecond either way.
    #[frame(unit = "ns")]
    pub ns_residual: i32,
    /// Not used.
    pub flags: u8,
}

/// Dilutions of precision, with no flags.
///
/// Superseded by [`Dops`](super::Dops).
#[doc(alias = "MSG_DOPS_DEP_A")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct DopsDepA {
    /// GPS time of week.
    #[frame(unit = "ms")]
    pub tow: u32,
    /// Dilution of precision in position and time together.
    #[frame(scale = 0.01)]
    pub gdop: u16,
    /// Dilution of precision in position.
    #[frame(scale = 0.01)]
    pub pdop: u16,
    /// Dilution of precision in time.
    #[frame(scale = 0.01)]
    pub tdop: u16,
    /// Horizontal dilution of precision.
    #[frame(scale = 0.01)]
    pub hdop: u16,
    /// Vertical dilution of precision.
    #[frame(scale = 0.01)]
    pub vdop: u16,
}

/// Latitude, longitude and height, from a Piksi v2.
///
/// Superseded by [`PosLlh`](super::PosLlh).
#[doc(alias = "MSG_POS_LLH_DEP_A")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct PosLlhDepA {
    /// GPS time of week.
    #[frame(unit = "ms")]
    pub tow: u32,
    /// Latitude, north positive.
    #[frame(unit = "°")]
    pub lat: f64,
    /// Longitude, east positive.
    #[frame(unit = "°")]
    pub lon: f64,
    /// Height above the ellipsoid, or above sea level if `flags` says so.
    #[frame(unit = "m")]
    pub height: f64,
    /// Meant for the horizontal error; receivers send 0.
    #[frame(unit = "mm")]
    pub h_accuracy: u16,
    /// Meant for the vertical error; receivers send 0.
    #[frame(unit = "mm")]
    pub v_accuracy: u16,
    /// Satellites in the solution.
    pub n_sats: u8,
    /// How it was computed.
    pub flags: PosLlhFlagsDepA,
}

/// How a [`PosLlhDepA`] was computed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little, bits = u8)]
pub struct PosLlhFlagsDepA {
    /// The kind of solution.
    #[frame(bits = 0..=2)]
    pub fix_mode: FixModeDepA,
    /// The height is above mean sea level, not the ellipsoid.
    #[frame(bit = 3)]
    pub above_sea_level: bool,
    /// The integrity check ran.
    #[frame(bit = 4)]
    pub raim_available: bool,
    /// The integrity check dropped a measurement.
    #[frame(bit = 5)]
    pub raim_repair: bool,
    /// The other bits, in their places.
    #[frame(reserved)]
    pub reserved: u8,
}

/// The kind of solution in a position from a Piksi v2.
///
/// SBP 1.0 swaps the RTK codes for [`PosEcefDepA`], but receivers send these in both position messages.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum FixModeDepA {
    /// From the receiver's own pseudoranges.
    #[default]
    SinglePoint = 0,
    /// From carrier phases, with the ambiguities resolved.
    FixedRtk = 1,
    /// From carrier phases, with the ambiguities not yet whole numbers.
    FloatRtk = 2,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

/// Earth-centred position, from a Piksi v2.
///
/// Superseded by [`PosEcef`](super::PosEcef).
#[doc(alias = "MSG_POS_ECEF_DEP_A")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct PosEcefDepA {
    /// GPS time of week.
    #[frame(unit = "ms")]
    pub tow: u32,
    /// Earth-centred, Earth-fixed x.
    #[frame(unit = "m")]
    pub x: f64,
    /// Earth-centred, Earth-fixed y.
    #[frame(unit = "m")]
    pub y: f64,
    /// Earth-centred, Earth-fixed z.
    #[frame(unit = "m")]
    pub z: f64,
    /// Meant for the error; receivers send 0.
    #[frame(unit = "mm")]
    pub accuracy: u16,
    /// Satellites in the solution.
    pub n_sats: u8,
    /// How it was computed.
    pub flags: PosEcefFlagsDepA,
}

/// How a [`PosEcefDepA`] was computed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little, bits = u8)]
pub struct PosEcefFlagsDepA {
    /// The kind of solution.
    #[frame(bits = 0..=2)]
    pub fix_mode: FixModeDepA,
    /// The integrity check ran.
    #[frame(bit = 3)]
    pub raim_available: bool,
    /// The integrity check dropped a measurement.
    #[frame(bit = 4)]
    pub raim_repair: bool,
    /// The other bits, in their places.
    #[frame(reserved)]
    pub reserved: u8,
}

/// The vector from the base station to the rover along Earth-centred axes, from a Piksi v2.
///
/// Superseded by [`BaselineEcef`](super::BaselineEcef).
#[doc(alias = "MSG_BASELINE_ECEF_DEP_A")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct BaselineEcefDepA {
    /// GPS time of week.
    #[frame(unit = "ms")]
    pub tow: u32,
    /// Offset along x.
    #[frame(unit = "mm")]
    pub x: i32,
    /// Offset along y.
    #[frame(unit = "mm")]
    pub y: i32,
    /// Offset along z.
    #[frame(unit = "mm")]
    pub z: i32,
    /// Estimate of the error.
    #[frame(unit = "mm")]
    pub accuracy: u16,
    /// Satellites in the solution.
    pub n_sats: u8,
    /// How it was computed.
    pub flags: BaselineFlagsDepA,
}

/// The vector from the base station to the rover in the level plane, from a Piksi v2.
///
/// Superseded by [`BaselineNed`](super::BaselineNed).
#[doc(alias = "MSG_BASELINE_NED_DEP_A")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct BaselineNedDepA {
    /// GPS time of week.
    #[frame(unit = "ms")]
    pub tow: u32,
    /// Offset north.
    #[frame(unit = "mm")]
    pub n: i32,
    /// Offset east.
    #[frame(unit = "mm")]
    pub e: i32,
    /// Offset down.
    #[frame(unit = "mm")]
    pub d: i32,
    /// Meant for the horizontal error; receivers send 0.
    #[frame(unit = "mm")]
    pub h_accuracy: u16,
    /// Meant for the vertical error; receivers send 0.
    #[frame(unit = "mm")]
    pub v_accuracy: u16,
    /// Satellites in the solution.
    pub n_sats: u8,
    /// How it was computed.
    pub flags: BaselineFlagsDepA,
}

/// The bearing of the rover from the base station, from a Piksi v2.
///
/// Superseded by `orientation::BaselineHeading`.
#[doc(alias = "MSG_BASELINE_HEADING_DEP_A")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct BaselineHeadingDepA {
    /// GPS time of week.
    #[frame(unit = "ms")]
    pub tow: u32,
    /// Clockwise from true north.
    #[frame(scale = 0.001, unit = "°")]
    pub heading: u32,
    /// Satellites in the solution.
    pub n_sats: u8,
    /// How it was computed.
    pub flags: BaselineFlagsDepA,
}

/// How a Piksi v2 computed a baseline.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little, bits = u8)]
pub struct BaselineFlagsDepA {
    /// The kind of solution.
    #[frame(bits = 0..=2)]
    pub fix_mode: BaselineFixModeDepA,
    /// The integrity check ran.
    #[frame(bit = 3)]
    pub raim_available: bool,
    /// The integrity check dropped a measurement.
    #[frame(bit = 4)]
    pub raim_repair: bool,
    /// The other bits, in their places.
    #[frame(reserved)]
    pub reserved: u8,
}

/// The kind of solution in a baseline from a Piksi v2.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum BaselineFixModeDepA {
    /// The ambiguities are not yet whole numbers.
    #[default]
    FloatRtk = 0,
    /// The ambiguities are resolved.
    FixedRtk = 1,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

/// Velocity along Earth-centred axes, from a Piksi v2.
///
/// Superseded by [`VelEcef`](super::VelEcef).
#[doc(alias = "MSG_VEL_ECEF_DEP_A")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct VelEcefDepA {
    /// GPS time of week.
    #[frame(unit = "ms")]
    pub tow: u32,
    /// Velocity along x.
    #[frame(unit = "mm/s")]
    pub x: i32,
    /// Velocity along y.
    #[frame(unit = "mm/s")]
    pub y: i32,
    /// Velocity along z.
    #[frame(unit = "mm/s")]
    pub z: i32,
    /// Meant for the error; receivers send 0.
    #[frame(unit = "mm/s")]
    pub accuracy: u16,
    /// Satellites in the solution.
    pub n_sats: u8,
    /// Not used.
    pub flags: u8,
}

/// Velocity north, east and down, from a Piksi v2.
///
/// Superseded by [`VelNed`](super::VelNed).
#[doc(alias = "MSG_VEL_NED_DEP_A")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct VelNedDepA {
    /// GPS time of week.
    #[frame(unit = "ms")]
    pub tow: u32,
    /// Velocity north.
    #[frame(unit = "mm/s")]
    pub n: i32,
    /// Velocity east.
    #[frame(unit = "mm/s")]
    pub e: i32,
    /// Velocity down.
    #[frame(unit = "mm/s")]
    pub d: i32,
    /// Meant for the horizontal error; receivers send 0.
    #[frame(unit = "mm/s")]
    pub h_accuracy: u16,
    /// Meant for the vertical error; receivers send 0.
    #[frame(unit = "mm/s")]
    pub v_accuracy: u16,
    /// Satellites in the solution.
    pub n_sats: u8,
    /// Not used.
    pub flags: u8,
}
