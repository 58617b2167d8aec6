//! Positions.

use gnss_core::{Auto, Frame, List};

use crate::Flag;

/// NAV-POSECEF: the position in earth-centred coordinates. Another message says whether it is a fix.
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-NAV-POSECEF")]
pub struct NavPosEcef {
    /// GPS time of week of the navigation epoch.
    #[frame(unit = "ms")]
    pub time_of_week: u32,
    /// Earth-centred X.
    #[frame(wire = i32, scale = 0.01, unit = "m")]
    pub x: f64,
    /// Earth-centred Y.
    #[frame(wire = i32, scale = 0.01, unit = "m")]
    pub y: f64,
    /// Earth-centred Z.
    #[frame(wire = i32, scale = 0.01, unit = "m")]
    pub z: f64,
    /// Estimated error of the position.
    #[frame(wire = u32, scale = 0.01, unit = "m")]
    pub position_accuracy: f64,
}

/// NAV-POSLLH: the geodetic position. Another message says whether it is a fix.
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-NAV-POSLLH")]
pub struct NavPosLlh {
    /// GPS time of week of the navigation epoch.
    #[frame(unit = "ms")]
    pub time_of_week: u32,
    /// East of Greenwich.
    #[frame(wire = i32, scale = 1e-7, unit = "deg")]
    pub longitude: f64,
    /// North of the equator.
    #[frame(wire = i32, scale = 1e-7, unit = "deg")]
    pub latitude: f64,
    /// Above the ellipsoid.
    #[frame(wire = i32, scale = 0.001, unit = "m")]
    pub height: f64,
    /// Above mean sea level.
    #[frame(wire = i32, scale = 0.001, unit = "m")]
    pub height_above_sea_level: f64,
    /// Estimated horizontal error.
    #[frame(wire = u32, scale = 0.001, unit = "m")]
    pub horizontal_accuracy: f64,
    /// Estimated vertical error.
    #[frame(wire = u32, scale = 0.001, unit = "m")]
    pub vertical_accuracy: f64,
}

/// NAV-HPPOSECEF: the earth-centred position, to 0.1 mm.
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-NAV-HPPOSECEF")]
pub struct NavHpPosEcef {
    /// The layout's version.
    pub version: u8,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved: [u8; 3],
    /// GPS time of week of the navigation epoch.
    #[frame(unit = "ms")]
    pub time_of_week: u32,
    /// Earth-centred X.
    #[frame(wire = i32, scale = 0.01, unit = "m")]
    pub x: f64,
    /// Earth-centred Y.
    #[frame(wire = i32, scale = 0.01, unit = "m")]
    pub y: f64,
    /// Earth-centred Z.
    #[frame(wire = i32, scale = 0.01, unit = "m")]
    pub z: f64,
    /// To add to `x`.
    #[frame(wire = i8, scale = 0.0001, unit = "m")]
    pub x_fine: f64,
    /// To add to `y`.
    #[frame(wire = i8, scale = 0.0001, unit = "m")]
    pub y_fine: f64,
    /// To add to `z`.
    #[frame(wire = i8, scale = 0.0001, unit = "m")]
    pub z_fine: f64,
    /// Whether the position holds.
    pub flags: PositionFlags,
    /// Estimated error of the position.
    #[frame(wire = u32, scale = 0.0001, unit = "m")]
    pub position_accuracy: f64,
}

impl NavHpPosEcef {
    /// X, Y and Z in metres, with their fine parts added.
    pub fn position(&self) -> [f64; 3] {
        [self.x + self.x_fine, self.y + self.y_fine, self.z + self.z_fine]
    }
}

/// NAV-HPPOSLLH: the geodetic position, to 10⁻⁹ degree and 0.1 mm.
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-NAV-HPPOSLLH")]
pub struct NavHpPosLlh {
    /// The layout's version.
    pub version: u8,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved: [u8; 2],
    /// Whether the position holds.
    pub flags: PositionFlags,
    /// GPS time of week of the navigation epoch.
    #[frame(unit = "ms")]
    pub time_of_week: u32,
    /// East of Greenwich.
    #[frame(wire = i32, scale = 1e-7, unit = "deg")]
    pub longitude: f64,
    /// North of the equator.
    #[frame(wire = i32, scale = 1e-7, unit = "deg")]
    pub latitude: f64,
    /// Above the ellipsoid.
    #[frame(wire = i32, scale = 0.001, unit = "m")]
    pub height: f64,
    /// Above mean sea level.
    #[frame(wire = i32, scale = 0.001, unit = "m")]
    pub height_above_sea_level: f64,
    /// To add to `longitude`.
    #[frame(wire = i8, scale = 1e-9, unit = "deg")]
    pub longitude_fine: f64,
    /// To add to `latitude`.
    #[frame(wire = i8, scale = 1e-9, unit = "deg")]
    pub latitude_fine: f64,
    /// To add to `height`.
    #[frame(wire = i8, scale = 0.0001, unit = "m")]
    pub height_fine: f64,
    /// To add to `height_above_sea_level`.
    #[frame(wire = i8, scale = 0.0001, unit = "m")]
    pub height_above_sea_level_fine: f64,
    /// Estimated horizontal error.
    #[frame(wire = u32, scale = 0.0001, unit = "m")]
    pub horizontal_accuracy: f64,
    /// Estimated vertical error.
    #[frame(wire = u32, scale = 0.0001, unit = "m")]
    pub vertical_accuracy: f64,
}

impl NavHpPosLlh {
    /// The longitude in degrees, with its fine part added.
    pub fn precise_longitude(&self) -> f64 {
        self.longitude + self.longitude_fine
    }

    /// The latitude in degrees, with its fine part added.
    pub fn precise_latitude(&self) -> f64 {
        self.latitude + self.latitude_fine
    }

    /// The height above the ellipsoid in metres, with its fine part added.
    pub fn precise_height(&self) -> f64 {
        self.height + self.height_fine
    }

    /// The height above mean sea level in metres, with its fine part added.
    pub fn precise_height_above_sea_level(&self) -> f64 {
        self.height_above_sea_level + self.height_above_sea_level_fine
    }
}

/// Whether a high-precision position holds.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u8)]
pub struct PositionFlags {
    /// The coordinates do not hold.
    #[frame(bit = 0)]
    pub invalid: bool,
    /// The other bits, kept as read.
    #[frame(reserved)]
    pub reserved: u8,
}

/// NAV-SVIN: the progress of a base station's survey of its own position.
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-NAV-SVIN")]
pub struct NavSvin {
    /// The layout's version.
    pub version: u8,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved_1: [u8; 3],
    /// GPS time of week of the navigation epoch.
    #[frame(unit = "ms")]
    pub time_of_week: u32,
    /// How long it has run.
    #[frame(unit = "s")]
    pub duration: u32,
    /// Earth-centred X.
    #[frame(wire = i32, scale = 0.01, unit = "m")]
    pub x: f64,
    /// Earth-centred Y.
    #[frame(wire = i32, scale = 0.01, unit = "m")]
    pub y: f64,
    /// Earth-centred Z.
    #[frame(wire = i32, scale = 0.01, unit = "m")]
    pub z: f64,
    /// To add to `x`.
    #[frame(wire = i8, scale = 0.0001, unit = "m")]
    pub x_fine: f64,
    /// To add to `y`.
    #[frame(wire = i8, scale = 0.0001, unit = "m")]
    pub y_fine: f64,
    /// To add to `z`.
    #[frame(wire = i8, scale = 0.0001, unit = "m")]
    pub z_fine: f64,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved_2: u8,
    /// Estimated error of the position.
    #[frame(wire = u32, scale = 0.0001, unit = "m")]
    pub position_accuracy: f64,
    /// Positions averaged so far.
    pub observations: u32,
    /// Whether the survey has met its limits.
    pub valid: Flag,
    /// Whether it is still running.
    pub active: Flag,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved_3: [u8; 2],
}

impl NavSvin {
    /// The mean X, Y and Z in metres, with their fine parts added.
    pub fn position(&self) -> [f64; 3] {
        [self.x + self.x_fine, self.y + self.y_fine, self.z + self.z_fine]
    }
}

/// NAV-GEOFENCE: whether the receiver is within its geofences.
#[derive(Clone, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-NAV-GEOFENCE")]
pub struct NavGeofence {
    /// GPS time of week of the navigation epoch.
    #[frame(unit = "ms")]
    pub time_of_week: u32,
    /// The layout's version.
    pub version: u8,
    /// Whether the states can be relied on.
    pub active: Flag,
    /// How many fences follow.
    #[frame(count_of = fences)]
    #[cfg_attr(feature = "serde", serde(skip))]
    pub fence_count: Auto<u8>,
    /// Inside if inside any.
    pub combined: FenceState,
    /// Each fence.
    pub fences: List<Fence, 16>,
}

/// The state of one geofence.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Fence {
    /// Where the receiver is.
    pub state: FenceState,
    /// Which fence; 0 from older firmware.
    pub id: u8,
}

/// Where the receiver is, with respect to a geofence.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
#[non_exhaustive]
pub enum FenceState {
    /// Too close to tell, or there is no fix.
    #[default]
    Undetermined = 0,
    /// Within it.
    Inside = 1,
    /// Beyond it.
    Outside = 2,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}
