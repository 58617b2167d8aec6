//! How good the solution is.

use gnss_core::Frame;

use crate::Flag;

/// NAV-DOP: dilutions of precision. Each is absent where the receiver sends 99.99.
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-NAV-DOP")]
pub struct NavDop {
    /// GPS time of week of the navigation epoch.
    #[frame(unit = "ms")]
    pub time_of_week: u32,
    /// Of position and time.
    #[frame(wire = u16, scale = 0.01, none = 9999)]
    pub geometric: Option<f64>,
    /// In three dimensions.
    #[frame(wire = u16, scale = 0.01, none = 9999)]
    pub position: Option<f64>,
    /// Of the time.
    #[frame(wire = u16, scale = 0.01, none = 9999)]
    pub time: Option<f64>,
    /// Of the height.
    #[frame(wire = u16, scale = 0.01, none = 9999)]
    pub vertical: Option<f64>,
    /// In the horizontal plane.
    #[frame(wire = u16, scale = 0.01, none = 9999)]
    pub horizontal: Option<f64>,
    /// Northward.
    #[frame(wire = u16, scale = 0.01, none = 9999)]
    pub north: Option<f64>,
    /// Eastward.
    #[frame(wire = u16, scale = 0.01, none = 9999)]
    pub east: Option<f64>,
}

/// NAV-COV: the covariances of position and velocity.
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-NAV-COV")]
pub struct NavCov {
    /// GPS time of week of the navigation epoch.
    #[frame(unit = "ms")]
    pub time_of_week: u32,
    /// The layout's version.
    pub version: u8,
    /// Whether `position` holds.
    pub position_valid: Flag,
    /// Whether `velocity` holds.
    pub velocity_valid: Flag,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved: [u8; 9],
    /// The upper triangle over north, east and down: NN, NE, ND, EE, ED, DD.
    #[frame(unit = "m²")]
    pub position: [f32; 6],
    /// The same for the velocity.
    #[frame(unit = "m²/s²")]
    pub velocity: [f32; 6],
}

/// NAV-EELL: the horizontal error ellipse.
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-NAV-EELL")]
pub struct NavEell {
    /// GPS time of week of the navigation epoch.
    #[frame(unit = "ms")]
    pub time_of_week: u32,
    /// The layout's version.
    pub version: u8,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved: u8,
    /// Direction of the major axis, from true north.
    #[frame(wire = u16, scale = 0.01, unit = "deg")]
    pub orientation: f64,
    /// Half the major axis.
    #[frame(wire = u32, scale = 0.001, unit = "m")]
    pub semi_major: f64,
    /// Half the minor axis.
    #[frame(wire = u32, scale = 0.001, unit = "m")]
    pub semi_minor: f64,
}

/// NAV-PL: protection levels, which the true error exceeds only with the stated risk.
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-NAV-PL")]
pub struct NavPl {
    /// The layout's version.
    pub version: u8,
    /// The risk, in percent for each epoch, is this times ten to `risk_exponent`.
    pub risk_coefficient: u8,
    /// The risk's power of ten.
    pub risk_exponent: i8,
    /// Whether the position's levels hold.
    pub position_valid: Flag,
    /// Their axes.
    pub position_frame: ProtectionFrame,
    /// Whether the velocity's levels hold.
    pub velocity_valid: Flag,
    /// Their axes.
    pub velocity_frame: ProtectionFrame,
    /// Whether the time's level holds.
    pub time_valid: Flag,
    /// The firmware's code for why the position's levels do not hold.
    pub position_invalid_reason: u8,
    /// The same for the velocity.
    pub velocity_invalid_reason: u8,
    /// The same for the time.
    pub time_invalid_reason: u8,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved_1: u8,
    /// GPS time of week of the navigation epoch.
    #[frame(unit = "ms")]
    pub time_of_week: u32,
    /// Along each axis of `position_frame`.
    #[frame(wire = u32, scale = 0.001, unit = "m")]
    pub position: [f64; 3],
    /// Along each axis of `velocity_frame`.
    #[frame(wire = u32, scale = 0.001, unit = "m/s")]
    pub velocity: [f64; 3],
    /// For an ellipse, the direction of its major axis from true north.
    #[frame(wire = u16, scale = 0.01, unit = "deg")]
    pub position_orientation: f64,
    /// The same for the velocity.
    #[frame(wire = u16, scale = 0.01, unit = "deg")]
    pub velocity_orientation: f64,
    /// The time's level.
    #[frame(unit = "ns")]
    pub time: u32,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved_2: [u8; 4],
}

/// The axes of three protection levels.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
#[non_exhaustive]
pub enum ProtectionFrame {
    /// They could not be worked out.
    #[default]
    Invalid = 0,
    /// North, east and down.
    NorthEastDown = 1,
    /// Along the track, across it and vertical.
    Vehicle = 2,
    /// The major and minor axes of the horizontal ellipse, and vertical.
    Ellipse = 3,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}
