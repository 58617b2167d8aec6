//! From the coordinates of the corrections to those of a map.

use gnss_core::{Frame, List, Text};

/// A change of datum by Helmert's or Molodensky's method.
#[derive(Clone, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(layout = bits)]
pub struct Helmert {
    /// The coordinate system of the corrections.
    #[frame(count = u5)]
    pub source_name: Text<31>,
    /// The coordinate system to change to.
    #[frame(count = u5)]
    pub target_name: Text<31>,
    /// Ties together the messages of one transformation.
    pub system: u8,
    /// One bit for each of the messages from 1023 on that belongs to this transformation.
    #[frame(wire = u10)]
    pub messages_used: u16,
    /// The tectonic plate; 0 if it is unknown.
    #[frame(wire = u5)]
    pub plate: u8,
    /// How to apply the parameters.
    pub method: Method,
    /// The kind of height that results.
    pub heights: Heights,
    /// Latitude of the origin of the area where this holds.
    #[frame(wire = i19, scale = 2.0, unit = "arcsec")]
    pub latitude: f64,
    /// Longitude of that origin.
    #[frame(wire = i20, scale = 2.0, unit = "arcsec")]
    pub longitude: f64,
    /// How far the area reaches north and south; 0 if that is undefined.
    #[frame(wire = u14, scale = 2.0, unit = "arcsec")]
    pub latitude_extent: f64,
    /// How far it reaches east and west; 0 if that is undefined.
    #[frame(wire = u14, scale = 2.0, unit = "arcsec")]
    pub longitude_extent: f64,
    /// Along X, Y and Z.
    #[frame(wire = i23, scale = 0.001, unit = "m")]
    pub translation: [f64; 3],
    /// About X, Y and Z.
    #[frame(wire = i32, scale = 0.00002, unit = "arcsec")]
    pub rotation: [f64; 3],
    /// The scale, less one.
    #[frame(wire = i25, scale = 0.00001, unit = "ppm")]
    pub scale_correction: f64,
    /// Semi-major axis of the source ellipsoid.
    #[frame(wire = u24, scale = 0.001, offset = 6_370_000.0, none = 0, unit = "m")]
    pub source_semi_major_axis: Option<f64>,
    /// Semi-minor axis of the source ellipsoid.
    #[frame(wire = u25, scale = 0.001, offset = 6_350_000.0, none = 0, unit = "m")]
    pub source_semi_minor_axis: Option<f64>,
    /// Semi-major axis of the target ellipsoid.
    #[frame(wire = u24, scale = 0.001, offset = 6_370_000.0, none = 0, unit = "m")]
    pub target_semi_major_axis: Option<f64>,
    /// Semi-minor axis of the target ellipsoid.
    #[frame(wire = u25, scale = 0.001, offset = 6_350_000.0, none = 0, unit = "m")]
    pub target_semi_minor_axis: Option<f64>,
    /// Index of the horizontal error, which rises with it; 0 if it is unknown.
    #[frame(wire = u3)]
    pub horizontal_quality: u8,
    /// The same for the vertical error.
    #[frame(wire = u3)]
    pub vertical_quality: u8,
}

/// A way to change a datum.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(wire = u4)]
pub enum Method {
    /// Seven parameters, with the approximation for small angles.
    #[default]
    LinearHelmert,
    /// Seven parameters, with no approximation.
    StrictHelmert,
    /// Molodensky's abridged formulas.
    AbridgedMolodensky,
    /// Rotation about a local point.
    MolodenskyBadekas,
    /// A reserved code.
    #[frame(unknown)]
    Unknown(u8),
}

/// The heights that a transformation gives.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(wire = u2)]
pub enum Heights {
    /// Above the ellipsoid.
    #[default]
    Geometric,
    /// Physical heights, which refer to the target system.
    PhysicalInTarget,
    /// Physical heights, which refer to the source system.
    PhysicalInSource,
    /// A reserved code.
    #[frame(unknown)]
    Unknown(u8),
}

/// What is left to correct after a change of datum, on a grid of 4 by 4 points.
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(layout = bits)]
pub struct Residuals {
    /// Ties together the messages of one transformation.
    pub system: u8,
    /// Whether to apply the residuals of latitude and longitude.
    pub has_horizontal_shift: bool,
    /// Whether to apply those of height.
    pub has_vertical_shift: bool,
    /// Latitude of the grid's origin.
    #[frame(wire = i21, scale = 0.5, unit = "arcsec")]
    pub latitude: f64,
    /// Longitude of its origin.
    #[frame(wire = i22, scale = 0.5, unit = "arcsec")]
    pub longitude: f64,
    /// Its spacing from south to north.
    #[frame(wire = u12, scale = 0.5, unit = "arcsec")]
    pub latitude_spacing: f64,
    /// Its spacing from west to east.
    #[frame(wire = u12, scale = 0.5, unit = "arcsec")]
    pub longitude_spacing: f64,
    /// To add to each point's residual of latitude.
    #[frame(wire = i8, scale = 0.001, unit = "arcsec")]
    pub mean_latitude_offset: f64,
    /// To add to each point's residual of longitude.
    #[frame(wire = i8, scale = 0.001, unit = "arcsec")]
    pub mean_longitude_offset: f64,
    /// To add to each point's residual of height.
    #[frame(wire = i15, scale = 0.01, unit = "m")]
    pub mean_height_offset: f64,
    /// The points of the grid.
    pub points: [Residual; 16],
    /// How to find latitude and longitude between the points.
    pub horizontal_interpolation: Interpolation,
    /// How to find height between them.
    pub vertical_interpolation: Interpolation,
    /// Index of the horizontal error, which rises with it; 0 if it is unknown.
    #[frame(wire = u3)]
    pub horizontal_quality: u8,
    /// The same for the vertical error.
    #[frame(wire = u3)]
    pub vertical_quality: u8,
    /// Modified Julian day.
    #[frame(unit = "d")]
    pub day: u16,
}

/// The residuals at one point of a grid.
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(layout = bits)]
pub struct Residual {
    /// Of latitude.
    #[frame(wire = i9, scale = 0.00003, unit = "arcsec")]
    pub latitude: f64,
    /// Of longitude.
    #[frame(wire = i9, scale = 0.00003, unit = "arcsec")]
    pub longitude: f64,
    /// Of height.
    #[frame(wire = i9, scale = 0.001, unit = "m")]
    pub height: f64,
}

/// A way to find values between the points of a grid.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(wire = u2)]
pub enum Interpolation {
    /// Bilinear.
    #[default]
    Bilinear,
    /// Biquadratic.
    Biquadratic,
    /// By splines in both directions.
    Bispline,
    /// A reserved code.
    #[frame(unknown)]
    Unknown(u8),
}

/// A map projection that has a natural origin.
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(layout = bits)]
pub struct Projection {
    /// Ties together the messages of one transformation.
    pub system: u8,
    /// The projection.
    pub kind: ProjectionKind,
    /// Latitude of the natural origin.
    #[frame(wire = i34, scale = 1.1e-8, unit = "°")]
    pub latitude: f64,
    /// Longitude of the natural origin.
    #[frame(wire = i35, scale = 1.1e-8, unit = "°")]
    pub longitude: f64,
    /// The scale there.
    #[frame(wire = u30, scale = 0.00001, offset = 993_000.0, unit = "ppm")]
    pub scale_factor: f64,
    /// The easting there.
    #[frame(wire = u36, scale = 0.001, unit = "m")]
    pub false_easting: f64,
    /// The northing there.
    #[frame(wire = i35, scale = 0.001, unit = "m")]
    pub false_northing: f64,
}

/// A kind of map projection.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(wire = u6)]
pub enum ProjectionKind {
    /// The sender does not say.
    #[default]
    Unspecified,
    /// Transverse Mercator.
    TransverseMercator,
    /// Transverse Mercator, with south up.
    TransverseMercatorSouth,
    /// Lambert's conformal conic, with one standard parallel.
    LambertOneParallel,
    /// Lambert's conformal conic, with two.
    LambertTwoParallels,
    /// Lambert's conformal conic, oriented to the west.
    LambertWest,
    /// Cassini-Soldner.
    CassiniSoldner,
    /// Oblique Mercator.
    ObliqueMercator,
    /// Oblique stereographic.
    ObliqueStereographic,
    /// Mercator.
    Mercator,
    /// Polar stereographic.
    PolarStereographic,
    /// Double stereographic.
    DoubleStereographic,
    /// A reserved code.
    #[frame(unknown)]
    Unknown(u8),
}

/// The coordinate reference system that a service gives positions in.
#[derive(Clone, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(layout = bits)]
pub struct ServiceCrs {
    /// Its name.
    #[frame(count = u5)]
    pub name: Text<31>,
    /// The epoch of the coordinates, if it is not that of the observations.
    #[frame(wire = u16, scale = 0.01, offset = 1900.0, none = 0, unit = "year")]
    pub epoch: Option<f64>,
}

/// The coordinate reference system of the stream's own coordinates.
#[derive(Clone, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(layout = bits)]
pub struct StreamCrs {
    /// Its name.
    #[frame(count = u5)]
    pub name: Text<31>,
    /// Whether it moves with a tectonic plate.
    pub is_plate_fixed: bool,
    /// The plate; 0 if it is unknown.
    #[frame(wire = u5)]
    pub plate: u8,
    /// Its entries in registers.
    #[frame(count = u3)]
    pub links: List<DatabaseLink, 7>,
}

/// An entry in a register of coordinate reference systems.
#[derive(Clone, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(layout = bits)]
pub struct DatabaseLink {
    /// Such as `EPSG:7912`.
    #[frame(count = u5)]
    pub link: Text<31>,
}
