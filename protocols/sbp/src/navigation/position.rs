//! Position.

use gnss_core::Frame;

use crate::gnss::{BaselineFlags, FixMode};

same_layout! {
    /// Latitude, longitude and height, with inertial data where there is any.
    #[doc(alias = "MSG_POS_LLH")]
    pub struct PosLlh;
    /// Latitude, longitude and height from GNSS alone.
    #[doc(alias = "MSG_POS_LLH_GNSS")]
    pub struct PosLlhGnss;

    derive(Copy) {
        /// GPS time of week.
        #[frame(unit = "ms")]
        pub tow: u32,
        /// Latitude, north positive.
        #[frame(unit = "°")]
        pub lat: f64,
        /// Longitude, east positive.
        #[frame(unit = "°")]
        pub lon: f64,
        /// Height above the WGS 84 ellipsoid.
        #[frame(unit = "m")]
        pub height: f64,
        /// Standard deviation of the horizontal error.
        #[frame(unit = "mm")]
        pub h_accuracy: u16,
        /// Standard deviation of the vertical error.
        #[frame(unit = "mm")]
        pub v_accuracy: u16,
        /// Satellites in the solution.
        pub n_sats: u8,
        /// How it was computed.
        pub flags: PositionFlags,
    }
}

same_layout! {
    /// Latitude, longitude and height, with their covariance in north, east and down.
    #[doc(alias = "MSG_POS_LLH_COV")]
    pub struct PosLlhCov;
    /// Latitude, longitude and height from GNSS alone, with their covariance in north, east and down.
    #[doc(alias = "MSG_POS_LLH_COV_GNSS")]
    pub struct PosLlhCovGnss;

    derive(Copy) {
        /// GPS time of week.
        #[frame(unit = "ms")]
        pub tow: u32,
        /// Latitude, north positive.
        #[frame(unit = "°")]
        pub lat: f64,
        /// Longitude, east positive.
        #[frame(unit = "°")]
        pub lon: f64,
        /// Height above the WGS 84 ellipsoid.
        #[frame(unit = "m")]
        pub height: f64,
        /// Variance of the north component.
        #[frame(unit = "m²")]
        pub cov_n_n: f32,
        /// Covariance of the north and east components.
        #[frame(unit = "m²")]
        pub cov_n_e: f32,
        /// Covariance of the north and down components.
        #[frame(unit = "m²")]
        pub cov_n_d: f32,
        /// Variance of the east component.
        #[frame(unit = "m²")]
        pub cov_e_e: f32,
        /// Covariance of the east and down components.
        #[frame(unit = "m²")]
        pub cov_e_d: f32,
        /// Variance of the down component.
        #[frame(unit = "m²")]
        pub cov_d_d: f32,
        /// Satellites in the solution.
        pub n_sats: u8,
        /// How it was computed.
        pub flags: PositionFlags,
    }
}

same_layout! {
    /// Earth-centred position, with inertial data where there is any.
    #[doc(alias = "MSG_POS_ECEF")]
    pub struct PosEcef;
    /// Earth-centred position from GNSS alone.
    #[doc(alias = "MSG_POS_ECEF_GNSS")]
    pub struct PosEcefGnss;

    derive(Copy) {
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
        /// Standard deviation of the error.
        #[frame(unit = "mm")]
        pub accuracy: u16,
        /// Satellites in the solution.
        pub n_sats: u8,
        /// How it was computed.
        pub flags: PositionFlags,
    }
}

same_layout! {
    /// Earth-centred position, with its covariance.
    #[doc(alias = "MSG_POS_ECEF_COV")]
    pub struct PosEcefCov;
    /// Earth-centred position from GNSS alone, with its covariance.
    #[doc(alias = "MSG_POS_ECEF_COV_GNSS")]
    pub struct PosEcefCovGnss;

    derive(Copy) {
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
        /// Variance of the x component.
        #[frame(unit = "m²")]
        pub cov_x_x: f32,
        /// Covariance of the x and y components.
        #[frame(unit = "m²")]
        pub cov_x_y: f32,
        /// Covariance of the x and z components.
        #[frame(unit = "m²")]
        pub cov_x_z: f32,
        /// Variance of the y component.
        #[frame(unit = "m²")]
        pub cov_y_y: f32,
        /// Covariance of the y and z components.
        #[frame(unit = "m²")]
        pub cov_y_z: f32,
        /// Variance of the z component.
        #[frame(unit = "m²")]
        pub cov_z_z: f32,
        /// Satellites in the solution.
        pub n_sats: u8,
        /// How it was computed.
        pub flags: PositionFlags,
    }
}

/// How a position was computed. GNSS-only messages use `fix_mode` alone.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little, bits = u8)]
pub struct PositionFlags {
    /// The kind of solution.
    #[frame(bits = 0..=2)]
    pub fix_mode: FixMode,
    /// Whether inertial data went into it.
    #[frame(bits = 3..=4)]
    pub ins_mode: InsMode,
    /// `tow` is not the time of the measurements.
    #[frame(bit = 5)]
    pub tow_is_other: bool,
    /// The other bits, in their places.
    #[frame(reserved)]
    pub reserved: u8,
}

/// Whether inertial data went into a solution.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum InsMode {
    /// It did not.
    #[default]
    Unused = 0,
    /// It did.
    Used = 1,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

/// Latitude, longitude and height, with error bounds at a chosen confidence.
#[doc(alias = "MSG_POS_LLH_ACC")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct PosLlhAcc {
    /// GPS time of week.
    #[frame(unit = "ms")]
    pub tow: u32,
    /// Latitude, north positive.
    #[frame(unit = "°")]
    pub lat: f64,
    /// Longitude, east positive.
    #[frame(unit = "°")]
    pub lon: f64,
    /// Height above the WGS 84 ellipsoid.
    #[frame(unit = "m")]
    pub height: f64,
    /// Height above the geoid.
    #[frame(unit = "m")]
    pub orthometric_height: f64,
    /// Horizontal error bound; 0 if not known.
    #[frame(unit = "m")]
    pub h_accuracy: f32,
    /// Vertical error bound; 0 if not known.
    #[frame(unit = "m")]
    pub v_accuracy: f32,
    /// Error bound across the direction of travel; 0 if not known.
    #[frame(unit = "m")]
    pub ct_accuracy: f32,
    /// Error bound along the direction of travel; 0 if not known.
    #[frame(unit = "m")]
    pub at_accuracy: f32,
    /// The horizontal error bound as an ellipse.
    pub h_ellipse: EstimatedHorizontalErrorEllipse,
    /// The confidence of the bounds, and the geoid used.
    pub confidence_and_geoid: ConfidenceAndGeoid,
    /// Satellites in the solution.
    pub n_sats: u8,
    /// How it was computed.
    pub flags: PositionFlags,
}

/// The ellipse that holds the true position, at some confidence.
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct EstimatedHorizontalErrorEllipse {
    /// Half the longer axis; 0 if not known.
    #[frame(unit = "m")]
    pub semi_major: f32,
    /// Half the shorter axis; 0 if not known.
    #[frame(unit = "m")]
    pub semi_minor: f32,
    /// Bearing of the longer axis from north.
    #[frame(unit = "°")]
    pub orientation: f32,
}

/// The settings behind a [`PosLlhAcc`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little, bits = u8)]
pub struct ConfidenceAndGeoid {
    /// The chance that the error is within the bounds.
    #[frame(bits = 0..=3)]
    pub confidence: Confidence,
    /// The model behind the orthometric height.
    #[frame(bits = 4..=6)]
    pub geoid: Geoid,
    /// The other bits, in their places.
    #[frame(reserved)]
    pub reserved: u8,
}

/// The chance that an error is within its bound.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum Confidence {
    /// Not given.
    #[default]
    Unspecified = 0,
    /// 39.35%.
    Percent39 = 1,
    /// 68.27%.
    Percent68 = 2,
    /// 95.45%.
    Percent95 = 3,
    /// 99.73%.
    Percent99 = 4,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

/// A model of mean sea level.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum Geoid {
    /// None was applied.
    #[default]
    NoModel = 0,
    /// EGM96.
    Egm96 = 1,
    /// EGM2008.
    Egm2008 = 2,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

/// How much the satellites' geometry magnifies range errors.
#[doc(alias = "MSG_DOPS")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct Dops {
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
    /// The solution that these describe.
    pub flags: DopsFlags,
}

/// The solution that a [`Dops`] describes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little, bits = u8)]
pub struct DopsFlags {
    /// The kind of solution.
    #[frame(bits = 0..=2)]
    pub fix_mode: FixMode,
    /// The integrity check dropped a measurement to reach it.
    #[frame(bit = 7)]
    pub raim_repair: bool,
    /// The other bits, in their places.
    #[frame(reserved)]
    pub reserved: u8,
}

/// The vector from the base station to the rover, along Earth-centred axes.
#[doc(alias = "MSG_BASELINE_ECEF")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct BaselineEcef {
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
    /// Standard deviation of the error.
    #[frame(unit = "mm")]
    pub accuracy: u16,
    /// Satellites in the solution.
    pub n_sats: u8,
    /// How it was computed.
    pub flags: BaselineFlags,
}

/// The vector from the base station to the rover, in the base station's level plane.
#[doc(alias = "MSG_BASELINE_NED")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct BaselineNed {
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
    /// Standard deviation of the horizontal error.
    #[frame(unit = "mm")]
    pub h_accuracy: u16,
    /// Standard deviation of the vertical error.
    #[frame(unit = "mm")]
    pub v_accuracy: u16,
    /// Satellites in the solution.
    pub n_sats: u8,
    /// How it was computed.
    pub flags: BaselineFlags,
}
