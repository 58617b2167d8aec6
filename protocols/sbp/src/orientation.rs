//! Heading, attitude and rates of turn. The vehicle's x axis points forward, y right and z down.

use gnss_core::Frame;

use crate::gnss::BaselineFlags;

/// The bearing of the rover from the base station.
#[doc(alias = "MSG_BASELINE_HEADING")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct BaselineHeading {
    /// GPS time of week.
    #[frame(unit = "ms")]
    pub tow: u32,
    /// Clockwise from true north.
    #[frame(scale = 0.001, unit = "°")]
    pub heading: u32,
    /// Satellites in the solution.
    pub n_sats: u8,
    /// How it was computed.
    pub flags: BaselineFlags,
}

/// The vehicle's attitude against north, east and down, as a unit quaternion.
#[doc(alias = "MSG_ORIENT_QUAT")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct OrientQuat {
    /// GPS time of week.
    #[frame(unit = "ms")]
    pub tow: u32,
    /// The real part.
    #[frame(scale = 1.0 / (1u64 << 31) as f64)]
    pub w: i32,
    /// The x part.
    #[frame(scale = 1.0 / (1u64 << 31) as f64)]
    pub x: i32,
    /// The y part.
    #[frame(scale = 1.0 / (1u64 << 31) as f64)]
    pub y: i32,
    /// The z part.
    #[frame(scale = 1.0 / (1u64 << 31) as f64)]
    pub z: i32,
    /// Standard deviation of `w`.
    pub w_accuracy: f32,
    /// Standard deviation of `x`.
    pub x_accuracy: f32,
    /// Standard deviation of `y`.
    pub y_accuracy: f32,
    /// Standard deviation of `z`.
    pub z_accuracy: f32,
    /// Whether it can be used.
    pub flags: OrientationFlags,
}

/// The vehicle's attitude against north, east and down: yaw, then pitch, then roll.
#[doc(alias = "MSG_ORIENT_EULER")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct OrientEuler {
    /// GPS time of week.
    #[frame(unit = "ms")]
    pub tow: u32,
    /// Rotation about the forward axis.
    #[frame(scale = 1e-6, unit = "°")]
    pub roll: i32,
    /// Rotation about the rightward axis.
    #[frame(scale = 1e-6, unit = "°")]
    pub pitch: i32,
    /// Rotation about the downward axis.
    #[frame(scale = 1e-6, unit = "°")]
    pub yaw: i32,
    /// Standard deviation of `roll`.
    #[frame(unit = "°")]
    pub roll_accuracy: f32,
    /// Standard deviation of `pitch`.
    #[frame(unit = "°")]
    pub pitch_accuracy: f32,
    /// Standard deviation of `yaw`.
    #[frame(unit = "°")]
    pub yaw_accuracy: f32,
    /// Whether it can be used.
    pub flags: OrientationFlags,
}

/// The rates of turn that a gyroscope fixed to the vehicle would measure.
#[doc(alias = "MSG_ANGULAR_RATE")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct AngularRate {
    /// GPS time of week.
    #[frame(unit = "ms")]
    pub tow: u32,
    /// Rate about x.
    #[frame(scale = 1e-6, unit = "°/s")]
    pub x: i32,
    /// Rate about y.
    #[frame(scale = 1e-6, unit = "°/s")]
    pub y: i32,
    /// Rate about z.
    #[frame(scale = 1e-6, unit = "°/s")]
    pub z: i32,
    /// Whether it can be used.
    pub flags: OrientationFlags,
}

/// The status of an attitude or a rate of turn.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little, bits = u8)]
pub struct OrientationFlags {
    /// Whether the inertial solution can be used.
    #[frame(bits = 0..=2)]
    pub ins_mode: InsValidity,
    /// The other bits, in their places.
    #[frame(reserved)]
    pub reserved: u8,
}

/// Whether an inertial solution can be used.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum InsValidity {
    /// It cannot.
    #[default]
    Invalid = 0,
    /// It can.
    Valid = 1,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

/// The vehicle's attitude as a unit quaternion, with the covariance of its error.
#[doc(alias = "MSG_ORIENT_QUAT_COV")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct OrientQuatCov {
    /// GPS time of week.
    #[frame(unit = "ms")]
    pub tow: u32,
    /// The real part.
    #[frame(scale = 1.0 / (1u64 << 31) as f64)]
    pub w: i32,
    /// The x part.
    #[frame(scale = 1.0 / (1u64 << 31) as f64)]
    pub x: i32,
    /// The y part.
    #[frame(scale = 1.0 / (1u64 << 31) as f64)]
    pub y: i32,
    /// The z part.
    #[frame(scale = 1.0 / (1u64 << 31) as f64)]
    pub z: i32,
    /// Variance of the x component.
    #[frame(unit = "rad²")]
    pub cov_x_x: f32,
    /// Covariance of the x and y components.
    #[frame(unit = "rad²")]
    pub cov_x_y: f32,
    /// Covariance of the x and z components.
    #[frame(unit = "rad²")]
    pub cov_x_z: f32,
    /// Variance of the y component.
    #[frame(unit = "rad²")]
    pub cov_y_y: f32,
    /// Covariance of the y and z components.
    #[frame(unit = "rad²")]
    pub cov_y_z: f32,
    /// Variance of the z component.
    #[frame(unit = "rad²")]
    pub cov_z_z: f32,
    /// Whether it can be used, and the frames that it is in.
    pub flags: OrientQuatCovFlags,
}

/// The status and frames of an [`OrientQuatCov`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little, bits = u8)]
pub struct OrientQuatCovFlags {
    /// Whether the inertial solution can be used.
    #[frame(bits = 0..=2)]
    pub ins_mode: InsValidity,
    /// What the attitude is measured against.
    #[frame(bits = 3..=4)]
    pub frame: AttitudeFrame,
    /// What x, y and z mean in the covariance.
    #[frame(bits = 5..=6)]
    pub covariance: CovarianceAxes,
    /// The other bits, in their places.
    #[frame(reserved)]
    pub reserved: u8,
}

/// What an attitude is measured against.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum AttitudeFrame {
    /// North, east and down.
    #[default]
    Ned = 0,
    /// East, north and up.
    Enu = 1,
    /// Earth-centred, Earth-fixed axes.
    Ecef = 2,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

/// The three angles of an attitude's covariance.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum CovarianceAxes {
    /// Small rotations about the axes of the reference frame.
    #[default]
    Reference = 0,
    /// Small rotations about the vehicle's axes.
    Body = 1,
    /// Roll, pitch and yaw.
    Euler = 2,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}
