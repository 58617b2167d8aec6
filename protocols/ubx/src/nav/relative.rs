//! The rover's position relative to its base station.

use gnss_core::Frame;

use crate::CarrierSolution;

/// NAV-RELPOSNED: the vector from the base station, in the 64 bytes of u-blox 9 and later.
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-NAV-RELPOSNED")]
pub struct NavRelPosNed {
    /// The layout's version.
    pub version: u8,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved_1: u8,
    /// The base station's id.
    pub station: u16,
    /// GPS time of week of the navigation epoch.
    #[frame(unit = "ms")]
    pub time_of_week: u32,
    /// Northward from the base.
    #[frame(wire = i32, scale = 0.01, unit = "m")]
    pub north: f64,
    /// Eastward from the base.
    #[frame(wire = i32, scale = 0.01, unit = "m")]
    pub east: f64,
    /// Downward from the base.
    #[frame(wire = i32, scale = 0.01, unit = "m")]
    pub down: f64,
    /// The vector's length.
    #[frame(wire = i32, scale = 0.01, unit = "m")]
    pub length: f64,
    /// Its direction, clockwise from true north.
    #[frame(wire = i32, scale = 1e-5, unit = "deg")]
    pub heading: f64,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved_2: [u8; 4],
    /// To add to `north`.
    #[frame(wire = i8, scale = 0.0001, unit = "m")]
    pub north_fine: f64,
    /// To add to `east`.
    #[frame(wire = i8, scale = 0.0001, unit = "m")]
    pub east_fine: f64,
    /// To add to `down`.
    #[frame(wire = i8, scale = 0.0001, unit = "m")]
    pub down_fine: f64,
    /// To add to `length`.
    #[frame(wire = i8, scale = 0.0001, unit = "m")]
    pub length_fine: f64,
    /// Estimated error of `north`.
    #[frame(wire = u32, scale = 0.0001, unit = "m")]
    pub north_accuracy: f64,
    /// Estimated error of `east`.
    #[frame(wire = u32, scale = 0.0001, unit = "m")]
    pub east_accuracy: f64,
    /// Estimated error of `down`.
    #[frame(wire = u32, scale = 0.0001, unit = "m")]
    pub down_accuracy: f64,
    /// Estimated error of the length.
    #[frame(wire = u32, scale = 0.0001, unit = "m")]
    pub length_accuracy: f64,
    /// Estimated error of the heading.
    #[frame(wire = u32, scale = 1e-5, unit = "deg")]
    pub heading_accuracy: f64,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved_3: [u8; 4],
    /// The solution's state.
    pub flags: BaselineFlags,
}

impl NavRelPosNed {
    /// North, east and down in metres, with their fine parts added.
    pub fn baseline(&self) -> [f64; 3] {
        [self.north + self.north_fine, self.east + self.east_fine, self.down + self.down_fine]
    }

    /// The length in metres, with its fine part added.
    pub fn precise_length(&self) -> f64 {
        self.length + self.length_fine
    }
}

/// NAV-RELPOSNED: the vector from the base station, in the 40 bytes of the M8P.
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-NAV-RELPOSNED")]
pub struct NavRelPosNedV0 {
    /// The layout's version.
    pub version: u8,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved_1: u8,
    /// The base station's id.
    pub station: u16,
    /// GPS time of week of the navigation epoch.
    #[frame(unit = "ms")]
    pub time_of_week: u32,
    /// Northward from the base.
    #[frame(wire = i32, scale = 0.01, unit = "m")]
    pub north: f64,
    /// Eastward from the base.
    #[frame(wire = i32, scale = 0.01, unit = "m")]
    pub east: f64,
    /// Downward from the base.
    #[frame(wire = i32, scale = 0.01, unit = "m")]
    pub down: f64,
    /// To add to `north`.
    #[frame(wire = i8, scale = 0.0001, unit = "m")]
    pub north_fine: f64,
    /// To add to `east`.
    #[frame(wire = i8, scale = 0.0001, unit = "m")]
    pub east_fine: f64,
    /// To add to `down`.
    #[frame(wire = i8, scale = 0.0001, unit = "m")]
    pub down_fine: f64,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved_2: u8,
    /// Estimated error of `north`.
    #[frame(wire = u32, scale = 0.0001, unit = "m")]
    pub north_accuracy: f64,
    /// Estimated error of `east`.
    #[frame(wire = u32, scale = 0.0001, unit = "m")]
    pub east_accuracy: f64,
    /// Estimated error of `down`.
    #[frame(wire = u32, scale = 0.0001, unit = "m")]
    pub down_accuracy: f64,
    /// The solution's state.
    pub flags: BaselineFlags,
}

impl NavRelPosNedV0 {
    /// North, east and down in metres, with their fine parts added.
    pub fn baseline(&self) -> [f64; 3] {
        [self.north + self.north_fine, self.east + self.east_fine, self.down + self.down_fine]
    }
}

/// The state of a relative position.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u32)]
pub struct BaselineFlags {
    /// The solution is within the receiver's limits of accuracy and DOP. Without this it is no fix.
    #[frame(bit = 0)]
    pub fix_ok: bool,
    /// Corrections were applied.
    #[frame(bit = 1)]
    pub differential: bool,
    /// The vector and its accuracies hold.
    #[frame(bit = 2)]
    pub valid: bool,
    /// The state of RTK.
    #[frame(bits = 3..=4)]
    pub carrier_solution: CarrierSolution,
    /// The base station moves.
    #[frame(bit = 5)]
    pub moving_base: bool,
    /// The base's position for this epoch was missing.
    #[frame(bit = 6)]
    pub base_position_extrapolated: bool,
    /// The base's observations for this epoch were missing.
    #[frame(bit = 7)]
    pub base_observations_extrapolated: bool,
    /// The heading holds.
    #[frame(bit = 8)]
    pub heading_valid: bool,
    /// The vector is scaled to unit length.
    #[frame(bit = 9)]
    pub normalized: bool,
    /// The other bits, kept as read.
    #[frame(reserved)]
    pub reserved: u32,
}
