//! Whole solutions, and their state.

use gnss_core::Frame;

use crate::{CarrierSolution, FixType, PvtFlags, TimeValidity};

/// NAV-PVT: position, velocity and time. It has 92 bytes, or 84 from u-blox 7.
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-NAV-PVT")]
pub struct NavPvt {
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
    /// Estimated error of the time.
    #[frame(unit = "ns")]
    pub time_accuracy: u32,
    /// To add to the second. It is often negative.
    #[frame(unit = "ns")]
    pub nanosecond: i32,
    /// What kind of solution this is.
    pub fix_type: FixType,
    /// The solution's state.
    pub flags: PvtFlags,
    /// Whether a second source agrees with the date and time.
    pub confirmation: TimeConfirmation,
    /// Satellites in the solution.
    pub satellites_used: u8,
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
    /// Northward velocity.
    #[frame(wire = i32, scale = 0.001, unit = "m/s")]
    pub velocity_north: f64,
    /// Eastward velocity.
    #[frame(wire = i32, scale = 0.001, unit = "m/s")]
    pub velocity_east: f64,
    /// Downward velocity.
    #[frame(wire = i32, scale = 0.001, unit = "m/s")]
    pub velocity_down: f64,
    /// Horizontal speed.
    #[frame(wire = i32, scale = 0.001, unit = "m/s")]
    pub ground_speed: f64,
    /// Direction of motion, clockwise from true north.
    #[frame(wire = i32, scale = 1e-5, unit = "deg")]
    pub course: f64,
    /// Estimated error of the speed.
    #[frame(wire = u32, scale = 0.001, unit = "m/s")]
    pub speed_accuracy: f64,
    /// Estimated error of the course and the heading.
    #[frame(wire = u32, scale = 1e-5, unit = "deg")]
    pub heading_accuracy: f64,
    /// Dilution of precision of the position, if there is one.
    #[frame(wire = u16, scale = 0.01, none = 9999)]
    pub position_dop: Option<f64>,
    /// More of the solution's state.
    pub status: PvtStatus,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved: [u8; 4],
    /// Where the vehicle points, if `flags.heading_valid`.
    #[frame(wire = i32, scale = 1e-5, unit = "deg")]
    pub heading: Option<f64>,
    /// East of true north, if `valid.magnetic_declination`.
    #[frame(wire = i16, scale = 0.01, unit = "deg")]
    pub magnetic_declination: Option<f64>,
    /// Estimated error of the declination.
    #[frame(wire = u16, scale = 0.01, unit = "deg")]
    pub magnetic_declination_accuracy: Option<f64>,
}

/// Whether a second source agrees with the date and time.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u8)]
pub struct TimeConfirmation {
    /// The firmware makes this check.
    #[frame(bit = 5)]
    pub available: bool,
    /// The date is confirmed.
    #[frame(bit = 6)]
    pub date: bool,
    /// The time of day is confirmed.
    #[frame(bit = 7)]
    pub time: bool,
    /// The other bits, kept as read.
    #[frame(reserved)]
    pub reserved: u8,
}

/// What later firmware says about a solution.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u16)]
pub struct PvtStatus {
    /// The longitude, latitude and heights do not hold.
    #[frame(bit = 0)]
    pub invalid_position: bool,
    /// 0 without corrections. From 1 to 11 they are younger than 1, 2, 5, 10, 15, 20, 30, 45, 60, 90 and 120 s; 12 is
    /// older.
    #[frame(bits = 1..=4)]
    pub correction_age: u8,
    /// The time agrees with a trusted source.
    #[frame(bit = 13)]
    pub time_authenticated: bool,
    /// The solution agrees with authenticated navigation messages.
    #[frame(bit = 14)]
    pub fix_authenticated: bool,
    /// The other bits, kept as read.
    #[frame(reserved)]
    pub reserved: u16,
}

/// NAV-PVAT: position, velocity, attitude and time.
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-NAV-PVAT")]
pub struct NavPvat {
    /// GPS time of week of the navigation epoch.
    #[frame(unit = "ms")]
    pub time_of_week: u32,
    /// The layout's version.
    pub version: u8,
    /// Which parts of the date and time hold.
    pub valid: TimeValidity,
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
    /// Kept as read.
    #[frame(reserved)]
    pub reserved_1: [u8; 3],
    /// Estimated error of the time.
    #[frame(unit = "ns")]
    pub time_accuracy: u32,
    /// To add to the second. It is often negative.
    #[frame(unit = "ns")]
    pub nanosecond: i32,
    /// What kind of solution this is.
    pub fix_type: FixType,
    /// The solution's state.
    pub flags: PvatFlags,
    /// Whether a second source agrees with the date and time.
    pub confirmation: TimeConfirmation,
    /// Satellites in the solution.
    pub satellites_used: u8,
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
    /// Northward velocity.
    #[frame(wire = i32, scale = 0.001, unit = "m/s")]
    pub velocity_north: f64,
    /// Eastward velocity.
    #[frame(wire = i32, scale = 0.001, unit = "m/s")]
    pub velocity_east: f64,
    /// Downward velocity.
    #[frame(wire = i32, scale = 0.001, unit = "m/s")]
    pub velocity_down: f64,
    /// Horizontal speed.
    #[frame(wire = i32, scale = 0.001, unit = "m/s")]
    pub ground_speed: f64,
    /// Estimated error of the speed.
    #[frame(wire = u32, scale = 0.001, unit = "m/s")]
    pub speed_accuracy: f64,
    /// About the vehicle's forward axis.
    #[frame(wire = i32, scale = 1e-5, unit = "deg")]
    pub roll: f64,
    /// Above the horizon.
    #[frame(wire = i32, scale = 1e-5, unit = "deg")]
    pub pitch: f64,
    /// Where the vehicle points, clockwise from true north.
    #[frame(wire = i32, scale = 1e-5, unit = "deg")]
    pub heading: f64,
    /// Direction of motion, clockwise from true north.
    #[frame(wire = i32, scale = 1e-5, unit = "deg")]
    pub course: f64,
    /// Estimated error of the roll.
    #[frame(wire = u16, scale = 0.01, unit = "deg")]
    pub roll_accuracy: f64,
    /// Estimated error of the pitch.
    #[frame(wire = u16, scale = 0.01, unit = "deg")]
    pub pitch_accuracy: f64,
    /// Estimated error of the heading.
    #[frame(wire = u16, scale = 0.01, unit = "deg")]
    pub heading_accuracy: f64,
    /// East of true north.
    #[frame(wire = i16, scale = 0.01, unit = "deg")]
    pub magnetic_declination: f64,
    /// Estimated error of the declination.
    #[frame(wire = u16, scale = 0.01, unit = "deg")]
    pub magnetic_declination_accuracy: f64,
    /// Direction of the error ellipse's major axis, from true north.
    #[frame(wire = u16, scale = 0.01, unit = "deg")]
    pub ellipse_orientation: f64,
    /// Half its major axis.
    #[frame(wire = u32, scale = 0.001, unit = "m")]
    pub ellipse_semi_major: f64,
    /// Half its minor axis.
    #[frame(wire = u32, scale = 0.001, unit = "m")]
    pub ellipse_semi_minor: f64,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved_2: [u8; 8],
}

/// The state of a solution with attitude.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u8)]
pub struct PvatFlags {
    /// The solution is within the receiver's limits of accuracy and DOP. Without this it is no fix.
    #[frame(bit = 0)]
    pub fix_ok: bool,
    /// Corrections were applied.
    #[frame(bit = 1)]
    pub differential: bool,
    /// The roll is known.
    #[frame(bit = 3)]
    pub roll_valid: bool,
    /// The pitch is known.
    #[frame(bit = 4)]
    pub pitch_valid: bool,
    /// The heading is known.
    #[frame(bit = 5)]
    pub heading_valid: bool,
    /// The state of RTK.
    #[frame(bits = 6..=7)]
    pub carrier_solution: CarrierSolution,
    /// The other bits, kept as read.
    #[frame(reserved)]
    pub reserved: u8,
}

/// NAV-SOL: the solution in earth-centred coordinates, up to u-blox 8.
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-NAV-SOL")]
pub struct NavSol {
    /// GPS time of week of the navigation epoch.
    #[frame(unit = "ms")]
    pub time_of_week: u32,
    /// To add to the second. It is often negative.
    #[frame(unit = "ns")]
    pub nanosecond: i32,
    /// GPS week.
    pub week: i16,
    /// What kind of solution this is.
    pub fix_type: FixType,
    /// The solution's state.
    pub flags: SolutionFlags,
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
    /// Along earth-centred X.
    #[frame(wire = i32, scale = 0.01, unit = "m/s")]
    pub velocity_x: f64,
    /// Along earth-centred Y.
    #[frame(wire = i32, scale = 0.01, unit = "m/s")]
    pub velocity_y: f64,
    /// Along earth-centred Z.
    #[frame(wire = i32, scale = 0.01, unit = "m/s")]
    pub velocity_z: f64,
    /// Estimated error of the speed.
    #[frame(wire = u32, scale = 0.01, unit = "m/s")]
    pub speed_accuracy: f64,
    /// Dilution of precision of the position, if there is one.
    #[frame(wire = u16, scale = 0.01, none = 9999)]
    pub position_dop: Option<f64>,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved_1: u8,
    /// Satellites in the solution.
    pub satellites_used: u8,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved_2: [u8; 4],
}

/// The state of a solution and of its GPS time.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u8)]
pub struct SolutionFlags {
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
    /// The other bits, kept as read.
    #[frame(reserved)]
    pub reserved: u8,
}

/// NAV-STATUS: the state of the solution.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-NAV-STATUS")]
pub struct NavStatus {
    /// GPS time of week of the navigation epoch.
    #[frame(unit = "ms")]
    pub time_of_week: u32,
    /// What kind of solution this is.
    pub fix_type: FixType,
    /// Whether it holds.
    pub flags: SolutionFlags,
    /// What helped it.
    pub aids: FixAids,
    /// Power saving, spoofing and RTK.
    pub state: ReceiverState,
    /// From the start to the first fix.
    #[frame(unit = "ms")]
    pub time_to_first_fix: u32,
    /// Since the start or reset.
    #[frame(unit = "ms")]
    pub uptime: u32,
}

/// What helped a solution.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u8)]
pub struct FixAids {
    /// Differential corrections are at hand.
    #[frame(bit = 0)]
    pub corrections_available: bool,
    /// `carrier_solution` holds.
    #[frame(bit = 1)]
    pub carrier_solution_valid: bool,
    /// The use of map matching.
    #[frame(bits = 6..=7)]
    pub map_matching: MapMatching,
    /// The other bits, kept as read.
    #[frame(reserved)]
    pub reserved: u8,
}

/// The use made of map-matching data.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
#[non_exhaustive]
pub enum MapMatching {
    /// There are none.
    #[default]
    None = 0,
    /// They came too late.
    TooOld = 1,
    /// They were applied.
    Used = 2,
    /// They were applied, and allow dead reckoning without sensors.
    DeadReckoning = 3,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

/// Power saving, spoofing and RTK.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u8)]
pub struct ReceiverState {
    /// The power-saving state.
    #[frame(bits = 0..=1)]
    pub power_save: TrackingState,
    /// What the spoofing detector says.
    #[frame(bits = 3..=4)]
    pub spoofing: Spoofing,
    /// The state of RTK.
    #[frame(bits = 6..=7)]
    pub carrier_solution: CarrierSolution,
    /// The other bits, kept as read.
    #[frame(reserved)]
    pub reserved: u8,
}

/// The power-saving state, as NAV-STATUS numbers it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
#[non_exhaustive]
pub enum TrackingState {
    /// Searching for signals, or not saving power.
    #[default]
    Acquisition = 0,
    /// Tracking at full power.
    Tracking = 1,
    /// Tracking at reduced power.
    OptimizedTracking = 2,
    /// Asleep.
    Inactive = 3,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

/// What the spoofing detector says.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
#[non_exhaustive]
pub enum Spoofing {
    /// It is off, or cannot tell.
    #[default]
    Undetermined = 0,
    /// There is no sign of spoofing.
    None = 1,
    /// There is one sign.
    Indicated = 2,
    /// There are several.
    Multiple = 3,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

/// NAV-EOE: the last message of a navigation epoch.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-NAV-EOE")]
pub struct NavEoe {
    /// GPS time of week of the navigation epoch.
    #[frame(unit = "ms")]
    pub time_of_week: u32,
}
