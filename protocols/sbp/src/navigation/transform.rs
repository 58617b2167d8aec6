//! From one frame of reference to another.

use gnss_core::{FixedText, Frame};

use crate::gnss::SensorClock;

/// A Helmert transformation between two reference frames, with its rates of change.
#[doc(alias = "MSG_REFERENCE_FRAME_PARAM")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct ReferenceFrameParam {
    /// Issue of the corrections that it goes with.
    pub ssr_iod: u8,
    /// Name of the frame to transform from.
    pub sn: FixedText<32>,
    /// Name of the frame to transform to.
    pub tn: FixedText<32>,
    /// Number that identifies this transformation.
    pub sin: u8,
    /// Which transformation messages are in use.
    pub utn: u16,
    /// The epoch at which the parameters hold, from 6 January 1980.
    #[frame(unit = "d")]
    pub re_t0: u16,
    /// Shift along x.
    #[frame(scale = 0.001, unit = "m")]
    pub delta_x0: i32,
    /// Shift along y.
    #[frame(scale = 0.001, unit = "m")]
    pub delta_y0: i32,
    /// Shift along z.
    #[frame(scale = 0.001, unit = "m")]
    pub delta_z0: i32,
    /// Rotation about x.
    #[frame(scale = 2e-5, unit = "arcsec")]
    pub theta_01: i32,
    /// Rotation about y.
    #[frame(scale = 2e-5, unit = "arcsec")]
    pub theta_02: i32,
    /// Rotation about z.
    #[frame(scale = 2e-5, unit = "arcsec")]
    pub theta_03: i32,
    /// Change of scale.
    #[frame(scale = 1e-5, unit = "ppm")]
    pub scale: i32,
    /// Drift of the shift along x.
    #[frame(scale = 2e-5, unit = "m/yr")]
    pub dot_delta_x0: i32,
    /// Drift of the shift along y.
    #[frame(scale = 2e-5, unit = "m/yr")]
    pub dot_delta_y0: i32,
    /// Drift of the shift along z.
    #[frame(scale = 2e-5, unit = "m/yr")]
    pub dot_delta_z0: i32,
    /// Drift of the rotation about x.
    #[frame(scale = 4e-7, unit = "arcsec/yr")]
    pub dot_theta_01: i32,
    /// Drift of the rotation about y.
    #[frame(scale = 4e-7, unit = "arcsec/yr")]
    pub dot_theta_02: i32,
    /// Drift of the rotation about z.
    #[frame(scale = 4e-7, unit = "arcsec/yr")]
    pub dot_theta_03: i32,
    /// Drift of the change of scale.
    #[frame(scale = 2e-7, unit = "ppm/yr")]
    pub dot_scale: i16,
}

/// How a sensor, such as a camera, moved and turned between two key frames.
#[doc(alias = "MSG_POSE_RELATIVE")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct PoseRelative {
    /// GPS time of week.
    #[frame(unit = "ms")]
    pub tow: u32,
    /// Which sensor.
    pub sensor_id: u8,
    /// Time of the first key frame.
    #[frame(unit = "ms")]
    pub timestamp_1: u32,
    /// Time of the second key frame.
    #[frame(unit = "ms")]
    pub timestamp_2: u32,
    /// Movement along the x, y and z of the first key frame.
    #[frame(unit = "mm")]
    pub trans: [i32; 3],
    /// Real part of the quaternion that turns the second key frame into the first.
    #[frame(scale = 1.0 / (1u64 << 31) as f64)]
    pub w: i32,
    /// The quaternion's x part.
    #[frame(scale = 1.0 / (1u64 << 31) as f64)]
    pub x: i32,
    /// The quaternion's y part.
    #[frame(scale = 1.0 / (1u64 << 31) as f64)]
    pub y: i32,
    /// The quaternion's z part.
    #[frame(scale = 1.0 / (1u64 << 31) as f64)]
    pub z: i32,
    /// Variance of the movement along x.
    #[frame(unit = "m²")]
    pub cov_r_x_x: f32,
    /// Covariance of the movements along x and y.
    #[frame(unit = "m²")]
    pub cov_r_x_y: f32,
    /// Covariance of the movements along x and z.
    #[frame(unit = "m²")]
    pub cov_r_x_z: f32,
    /// Variance of the movement along y.
    #[frame(unit = "m²")]
    pub cov_r_y_y: f32,
    /// Covariance of the movements along y and z.
    #[frame(unit = "m²")]
    pub cov_r_y_z: f32,
    /// Variance of the movement along z.
    #[frame(unit = "m²")]
    pub cov_r_z_z: f32,
    /// Variance of the rotation about x.
    #[frame(unit = "rad²")]
    pub cov_c_x_x: f32,
    /// Covariance of the rotations about x and y.
    #[frame(unit = "rad²")]
    pub cov_c_x_y: f32,
    /// Covariance of the rotations about x and z.
    #[frame(unit = "rad²")]
    pub cov_c_x_z: f32,
    /// Variance of the rotation about y.
    #[frame(unit = "rad²")]
    pub cov_c_y_y: f32,
    /// Covariance of the rotations about y and z.
    #[frame(unit = "rad²")]
    pub cov_c_y_z: f32,
    /// Variance of the rotation about z.
    #[frame(unit = "rad²")]
    pub cov_c_z_z: f32,
    /// Which parts to trust, and the clock of the time stamps.
    pub flags: PoseFlags,
}

/// The status of a [`PoseRelative`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little, bits = u8)]
pub struct PoseFlags {
    /// Whether the rotation can be used.
    #[frame(bits = 0..=1)]
    pub rotation: PoseStatus,
    /// Whether the movement can be used.
    #[frame(bits = 2..=3)]
    pub translation: PoseStatus,
    /// The clock of the time stamps.
    #[frame(bits = 4..=5)]
    pub time_source: SensorClock,
    /// The other bits, in their places.
    #[frame(reserved)]
    pub reserved: u8,
}

/// Whether a part of a pose can be used.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum PoseStatus {
    /// It cannot.
    #[default]
    Invalid = 0,
    /// It can.
    Valid = 1,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}
