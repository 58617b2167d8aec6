//! Velocity.

use gnss_core::Frame;

use super::InsMode;

same_layout! {
    /// Velocity north, east and down, with inertial data where there is any.
    #[doc(alias = "MSG_VEL_NED")]
    pub struct VelNed;
    /// Velocity north, east and down from GNSS alone.
    #[doc(alias = "MSG_VEL_NED_GNSS")]
    pub struct VelNedGnss;

    derive(Copy, Eq) {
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
        /// Standard deviation of the horizontal error.
        #[frame(unit = "mm/s")]
        pub h_accuracy: u16,
        /// Standard deviation of the vertical error.
        #[frame(unit = "mm/s")]
        pub v_accuracy: u16,
        /// Satellites in the solution.
        pub n_sats: u8,
        /// How it was computed.
        pub flags: VelocityFlags,
    }
}

same_layout! {
    /// Velocity north, east and down, with its covariance.
    #[doc(alias = "MSG_VEL_NED_COV")]
    pub struct VelNedCov;
    /// Velocity north, east and down from GNSS alone, with its covariance.
    #[doc(alias = "MSG_VEL_NED_COV_GNSS")]
    pub struct VelNedCovGnss;

    derive(Copy) {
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
        /// Variance of the north component.
        #[frame(unit = "m²/s²")]
        pub cov_n_n: f32,
        /// Covariance of the north and east components.
        #[frame(unit = "m²/s²")]
        pub cov_n_e: f32,
        /// Covariance of the north and down components.
        #[frame(unit = "m²/s²")]
        pub cov_n_d: f32,
        /// Variance of the east component.
        #[frame(unit = "m²/s²")]
        pub cov_e_e: f32,
        /// Covariance of the east and down components.
        #[frame(unit = "m²/s²")]
        pub cov_e_d: f32,
        /// Variance of the down component.
        #[frame(unit = "m²/s²")]
        pub cov_d_d: f32,
        /// Satellites in the solution.
        pub n_sats: u8,
        /// How it was computed.
        pub flags: VelocityFlags,
    }
}

same_layout! {
    /// Velocity along Earth-centred axes, with inertial data where there is any.
    #[doc(alias = "MSG_VEL_ECEF")]
    pub struct VelEcef;
    /// Velocity along Earth-centred axes from GNSS alone.
    #[doc(alias = "MSG_VEL_ECEF_GNSS")]
    pub struct VelEcefGnss;

    derive(Copy, Eq) {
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
        /// Standard deviation of the error.
        #[frame(unit = "mm/s")]
        pub accuracy: u16,
        /// Satellites in the solution.
        pub n_sats: u8,
        /// How it was computed.
        pub flags: VelocityFlags,
    }
}

same_layout! {
    /// Velocity along Earth-centred axes, with its covariance.
    #[doc(alias = "MSG_VEL_ECEF_COV")]
    pub struct VelEcefCov;
    /// Velocity along Earth-centred axes from GNSS alone, with its covariance.
    #[doc(alias = "MSG_VEL_ECEF_COV_GNSS")]
    pub struct VelEcefCovGnss;
    /// Velocity along the vehicle's axes (x forward, y right, z down), with its covariance.
    #[doc(alias = "MSG_VEL_BODY")]
    pub struct VelBody;

    derive(Copy) {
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
        /// Variance of the x component.
        #[frame(unit = "m²/s²")]
        pub cov_x_x: f32,
        /// Covariance of the x and y components.
        #[frame(unit = "m²/s²")]
        pub cov_x_y: f32,
        /// Covariance of the x and z components.
        #[frame(unit = "m²/s²")]
        pub cov_x_z: f32,
        /// Variance of the y component.
        #[frame(unit = "m²/s²")]
        pub cov_y_y: f32,
        /// Covariance of the y and z components.
        #[frame(unit = "m²/s²")]
        pub cov_y_z: f32,
        /// Variance of the z component.
        #[frame(unit = "m²/s²")]
        pub cov_z_z: f32,
        /// Satellites in the solution.
        pub n_sats: u8,
        /// How it was computed.
        pub flags: VelocityFlags,
    }
}

/// How a velocity was computed. GNSS-only messages use `velocity_mode` alone.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little, bits = u8)]
pub struct VelocityFlags {
    /// What it was derived from.
    #[frame(bits = 0..=2)]
    pub velocity_mode: VelocityMode,
    /// Whether inertial data went into it.
    #[frame(bits = 3..=4)]
    pub ins_mode: InsMode,
    /// `tow` is not the time of the measurements. Not used in [`VelBody`].
    #[frame(bit = 5)]
    pub tow_is_other: bool,
    /// The other bits, in their places.
    #[frame(reserved)]
    pub reserved: u8,
}

/// What a velocity was derived from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum VelocityMode {
    /// There is no solution.
    #[default]
    Invalid = 0,
    /// Doppler shifts from the tracking loops.
    MeasuredDoppler = 1,
    /// Changes in carrier phase between epochs.
    ComputedDoppler = 2,
    /// Inertial sensors alone.
    DeadReckoning = 3,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

/// Course, ground speed and rate of climb.
#[doc(alias = "MSG_VEL_COG")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct VelCog {
    /// GPS time of week.
    #[frame(unit = "ms")]
    pub tow: u32,
    /// Direction of travel, clockwise from north.
    #[frame(scale = 1e-6, unit = "°")]
    pub cog: u32,
    /// Horizontal speed.
    #[frame(unit = "mm/s")]
    pub sog: u32,
    /// Rate of climb.
    #[frame(unit = "mm/s")]
    pub v_up: i32,
    /// Standard deviation of `cog`.
    #[frame(scale = 1e-6, unit = "°")]
    pub cog_accuracy: u32,
    /// Standard deviation of `sog`.
    #[frame(unit = "mm/s")]
    pub sog_accuracy: u32,
    /// Standard deviation of `v_up`.
    #[frame(unit = "mm/s")]
    pub v_up_accuracy: u32,
    /// How it was computed, and which fields to trust.
    pub flags: VelCogFlags,
}

/// How a course and speed were computed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little, bits = u16)]
pub struct VelCogFlags {
    /// What they were derived from.
    #[frame(bits = 0..=2)]
    pub velocity_mode: VelocityMode,
    /// Whether inertial data went into them.
    #[frame(bits = 3..=4)]
    pub ins_mode: InsMode,
    /// `tow` is not the time of the measurements.
    #[frame(bit = 5)]
    pub tow_is_other: bool,
    /// The course can be used.
    #[frame(bit = 6)]
    pub cog_valid: bool,
    /// The speed can be used.
    #[frame(bit = 7)]
    pub sog_valid: bool,
    /// The rate of climb can be used.
    #[frame(bit = 8)]
    pub v_up_valid: bool,
    /// The vehicle is too slow to have a course, so the last good one is repeated.
    #[frame(bit = 9)]
    pub cog_frozen: bool,
    /// The other bits, in their places.
    #[frame(reserved)]
    pub reserved: u16,
}
