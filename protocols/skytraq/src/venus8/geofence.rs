//! A polygon, and whether the receiver is inside it.

use gnss_core::{Frame, List};

use crate::Storage;

/// The most corners that a geofence may have.
pub const MAX_GEOFENCE_POINTS: usize = 10;

/// Sets the polygon of the geofence.
#[derive(Clone, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "CONFIGURE GNSS GEO-FENCING DATA")]
pub struct ConfigureGeofence {
    /// Where the setting is kept.
    #[frame(default = Storage::Sram, range = 0..=1)]
    pub storage: Storage,
    /// The corners.
    #[frame(count = u8)]
    pub points: List<Point, MAX_GEOFENCE_POINTS>,
}

/// Asks for [`Geofence`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "QUERY GNSS GEO-FENCING DATA")]
pub struct QueryGeofence;

/// The polygon of the geofence.
#[derive(Clone, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "GNSS GEO-FENCING DATA")]
pub struct Geofence {
    /// The corners.
    #[frame(count = u8)]
    pub points: List<Point, MAX_GEOFENCE_POINTS>,
}

/// Asks for [`GeofenceResult`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "QUERY GNSS GEO-FENCING RESULT")]
pub struct QueryGeofenceResult;

/// Whether the receiver is inside the geofence.
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "GNSS GEO-FENCING RESULT")]
pub struct GeofenceResult {
    /// Inside or outside.
    pub side: GeofenceSide,
    /// Where the receiver is.
    pub position: Point,
}

/// A place on the Earth.
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Point {
    /// Latitude, positive north.
    #[frame(unit = "°", range = -90.0..=90.0)]
    pub latitude: f64,
    /// Longitude, positive east.
    #[frame(unit = "°", range = -180.0..=180.0)]
    pub longitude: f64,
}

/// Which side of the geofence a position is on.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum GeofenceSide {
    /// Outside the polygon.
    #[default]
    Outside = 0,
    /// Inside it.
    Inside = 1,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}
