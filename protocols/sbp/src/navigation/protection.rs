//! Protection levels: bounds that an error exceeds only at a stated risk.

use gnss_core::Frame;

use super::InsMode;
use crate::gnss::FixMode;

/// A solution, with bounds that its errors exceed only at a stated risk.
#[doc(alias = "MSG_PROTECTION_LEVEL")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct ProtectionLevel {
    /// GPS time of week.
    #[frame(unit = "ms")]
    pub tow: u32,
    /// GPS week number.
    #[frame(unit = "weeks")]
    pub wn: i16,
    /// Bound on the horizontal position error.
    #[frame(unit = "cm")]
    pub hpl: u16,
    /// Bound on the vertical position error.
    #[frame(unit = "cm")]
    pub vpl: u16,
    /// Bound on the position error along the track.
    #[frame(unit = "cm")]
    pub atpl: u16,
    /// Bound on the position error across the track.
    #[frame(unit = "cm")]
    pub ctpl: u16,
    /// Bound on the velocity error along and across the track together.
    #[frame(unit = "mm/s")]
    pub hvpl: u16,
    /// Bound on the velocity error along the vehicle's upright axis.
    #[frame(unit = "mm/s")]
    pub vvpl: u16,
    /// Bound on the heading error.
    #[frame(scale = 0.001, unit = "°")]
    pub hopl: u16,
    /// Bound on the pitch error.
    #[frame(scale = 0.001, unit = "°")]
    pub popl: u16,
    /// Bound on the roll error.
    #[frame(scale = 0.001, unit = "°")]
    pub ropl: u16,
    /// Latitude, north positive.
    #[frame(unit = "°")]
    pub lat: f64,
    /// Longitude, east positive.
    #[frame(unit = "°")]
    pub lon: f64,
    /// Height above the WGS 84 ellipsoid.
    #[frame(unit = "m")]
    pub height: f64,
    /// Velocity along the vehicle's x axis.
    #[frame(unit = "mm/s")]
    pub v_x: i32,
    /// Velocity along the vehicle's y axis.
    #[frame(unit = "mm/s")]
    pub v_y: i32,
    /// Velocity along the vehicle's z axis.
    #[frame(unit = "mm/s")]
    pub v_z: i32,
    /// Rotation about the forward axis.
    #[frame(scale = 1e-6, unit = "°")]
    pub roll: i32,
    /// Rotation about the rightward axis.
    #[frame(scale = 1e-6, unit = "°")]
    pub pitch: i32,
    /// Direction in which the vehicle points.
    #[frame(scale = 1e-6, unit = "°")]
    pub heading: i32,
    /// The risk, the kind of solution, and which bounds to trust.
    pub flags: ProtectionFlags,
}

/// The status of a [`ProtectionLevel`]. A bound in its safe state is not to be used.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little, bits = u32)]
pub struct ProtectionFlags {
    /// Level of the target integrity risk.
    #[frame(bits = 0..=2)]
    pub tir_level: u8,
    /// The kind of solution.
    #[frame(bits = 15..=17)]
    pub fix_mode: FixMode,
    /// Whether inertial data went into it.
    #[frame(bits = 18..=19)]
    pub ins_mode: InsMode,
    /// `tow` is not the GNSS time at which the solution holds.
    #[frame(bit = 20)]
    pub tow_is_other: bool,
    /// The velocity can be used.
    #[frame(bit = 21)]
    pub velocity_valid: bool,
    /// Roll, pitch and heading can be used.
    #[frame(bit = 22)]
    pub attitude_valid: bool,
    /// `hpl` is in its safe state.
    #[frame(bit = 23)]
    pub safe_state_hpl: bool,
    /// `vpl` is in its safe state.
    #[frame(bit = 24)]
    pub safe_state_vpl: bool,
    /// `atpl` is in its safe state.
    #[frame(bit = 25)]
    pub safe_state_atpl: bool,
    /// `ctpl` is in its safe state.
    #[frame(bit = 26)]
    pub safe_state_ctpl: bool,
    /// `hvpl` is in its safe state.
    #[frame(bit = 27)]
    pub safe_state_hvpl: bool,
    /// `vvpl` is in its safe state.
    #[frame(bit = 28)]
    pub safe_state_vvpl: bool,
    /// `hopl` is in its safe state.
    #[frame(bit = 29)]
    pub safe_state_hopl: bool,
    /// `popl` is in its safe state.
    #[frame(bit = 30)]
    pub safe_state_popl: bool,
    /// `ropl` is in its safe state.
    #[frame(bit = 31)]
    pub safe_state_ropl: bool,
    /// The other bits, in their places.
    #[frame(reserved)]
    pub reserved: u32,
}

/// A position, with horizontal and vertical bounds only.
///
/// Superseded by [`ProtectionLevel`].
#[doc(alias = "MSG_PROTECTION_LEVEL_DEP_A")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct ProtectionLevelDepA {
    /// GPS time of week.
    #[frame(unit = "ms")]
    pub tow: u32,
    /// Bound on the vertical position error.
    #[frame(unit = "cm")]
    pub vpl: u16,
    /// Bound on the horizontal position error.
    #[frame(unit = "cm")]
    pub hpl: u16,
    /// Latitude, north positive.
    #[frame(unit = "°")]
    pub lat: f64,
    /// Longitude, east positive.
    #[frame(unit = "°")]
    pub lon: f64,
    /// Height above the WGS 84 ellipsoid.
    #[frame(unit = "m")]
    pub height: f64,
    /// The risk that the bounds stand for.
    pub flags: ProtectionFlagsDepA,
}

/// The status of a [`ProtectionLevelDepA`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little, bits = u8)]
pub struct ProtectionFlagsDepA {
    /// Level of the target integrity risk, 1 to 3; 0 if the bounds are not to be used.
    #[frame(bits = 0..=2)]
    pub tir_level: u8,
    /// The other bits, in their places.
    #[frame(reserved)]
    pub reserved: u8,
}
