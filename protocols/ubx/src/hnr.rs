//! Class 0x28: the high-rate solutions of dead-reckoning receivers.

use gnss_core::Frame;

use crate::{DynamicsFlags, FixType, TimeValidity};

/// HNR-PVT: position, velocity and time, at up to 30 Hz.
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-HNR-PVT")]
pub struct HnrPvt {
    /// GPS time of week of the navigation epoch.
    #[frame(unit = "ms")]
    pub time_of_week: u32,
    /// The year, in UTC.
    pub year: u16,
    /// 1 to 12.
    pub month: u8,
    /// 1 to 31.
    pub day: u8,
    /// 0 to 23.
    pub hour: u8,
    /// 0 to 59.
    pub minute: u8,
    /// 0 to 60.
    pub second: u8,
    /// Which parts of the date and time hold.
    pub valid: TimeValidity,
    /// To add to the second. It is often negative.
    #[frame(unit = "ns")]
    pub nanosecond: i32,
    /// What kind of solution this is.
    pub fix_type: FixType,
    /// The solution's state.
    pub flags: HighRateFlags,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved_1: [u8; 2],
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
    /// Horizontal speed.
    #[frame(wire = i32, scale = 0.001, unit = "m/s")]
    pub ground_speed: f64,
    /// In three dimensions.
    #[frame(wire = i32, scale = 0.001, unit = "m/s")]
    pub speed: f64,
    /// Direction of motion, clockwise from true north.
    #[frame(wire = i32, scale = 1e-5, unit = "deg")]
    pub course: f64,
    /// Where the vehicle points, if `flags.heading_valid`.
    #[frame(wire = i32, scale = 1e-5, unit = "deg")]
    pub heading: f64,
    /// Estimated horizontal error.
    #[frame(wire = u32, scale = 0.001, unit = "m")]
    pub horizontal_accuracy: f64,
    /// Estimated vertical error.
    #[frame(wire = u32, scale = 0.001, unit = "m")]
    pub vertical_accuracy: f64,
    /// Estimated error of the speed.
    #[frame(wire = u32, scale = 0.001, unit = "m/s")]
    pub speed_accuracy: f64,
    /// Estimated error of the course and the heading.
    #[frame(wire = u32, scale = 1e-5, unit = "deg")]
    pub heading_accuracy: f64,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved_2: [u8; 4],
}

/// The state of a high-rate solution.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u8)]
pub struct HighRateFlags {
    /// The solution is within the receiver's limits of accuracy and DOP. Without this it is no fix.
    #[frame(bit = 0)]
    pub fix_ok: bool,
    /// Corrections were applied.
    #[frame(bit = 1)]
    pub differential: bool,
    /// The week is known.
    #[frame(bit = 2)]
    pub week_valid: bool,
    /// The time of week is known.
    #[frame(bit = 3)]
    pub time_of_week_valid: bool,
    /// The vehicle's heading is known.
    #[frame(bit = 4)]
    pub heading_valid: bool,
    /// The other bits, kept as read.
    #[frame(reserved)]
    pub reserved: u8,
}

/// HNR-ATT: the vehicle's attitude.
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-HNR-ATT")]
pub struct HnrAtt {
    /// GPS time of week of the navigation epoch.
    #[frame(unit = "ms")]
    pub time_of_week: u32,
    /// The layout's version.
    pub version: u8,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved: [u8; 3],
    /// About the vehicle's forward axis.
    #[frame(wire = i32, scale = 1e-5, unit = "deg")]
    pub roll: f64,
    /// Above the horizon.
    #[frame(wire = i32, scale = 1e-5, unit = "deg")]
    pub pitch: f64,
    /// Clockwise from true north.
    #[frame(wire = i32, scale = 1e-5, unit = "deg")]
    pub heading: f64,
    /// Estimated error of the roll.
    #[frame(wire = u32, scale = 1e-5, unit = "deg")]
    pub roll_accuracy: f64,
    /// Estimated error of the pitch.
    #[frame(wire = u32, scale = 1e-5, unit = "deg")]
    pub pitch_accuracy: f64,
    /// Estimated error of the heading.
    #[frame(wire = u32, scale = 1e-5, unit = "deg")]
    pub heading_accuracy: f64,
}

/// HNR-INS: the vehicle's angular rates and accelerations.
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-HNR-INS")]
pub struct HnrIns {
    /// Which values hold.
    pub flags: DynamicsFlags,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved: [u8; 4],
    /// GPS time of week of the navigation epoch.
    #[frame(unit = "ms")]
    pub time_of_week: u32,
    /// About the vehicle's X axis.
    #[frame(wire = i32, scale = 0.001, unit = "deg/s")]
    pub angular_rate_x: f64,
    /// About its Y axis.
    #[frame(wire = i32, scale = 0.001, unit = "deg/s")]
    pub angular_rate_y: f64,
    /// About its Z axis.
    #[frame(wire = i32, scale = 0.001, unit = "deg/s")]
    pub angular_rate_z: f64,
    /// Along its X axis, without gravity.
    #[frame(wire = i32, scale = 0.01, unit = "m/s²")]
    pub acceleration_x: f64,
    /// Along its Y axis, without gravity.
    #[frame(wire = i32, scale = 0.01, unit = "m/s²")]
    pub acceleration_y: f64,
    /// Along its Z axis, without gravity.
    #[frame(wire = i32, scale = 0.01, unit = "m/s²")]
    pub acceleration_z: f64,
}
