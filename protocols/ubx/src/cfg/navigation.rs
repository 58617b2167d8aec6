//! How the receiver works out its position.

use gnss_core::{Auto, FixedText, Frame, List};

use crate::{Flag, UtcStandard};

/// CFG-NAV5: the dynamic model and the limits of a fix.
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-CFG-NAV5")]
pub struct CfgNav5 {
    /// Which settings to change; the others are ignored.
    pub apply: Nav5Mask,
    /// How the receiver is expected to move.
    pub dynamic_model: DynamicModel,
    /// Whether the height is solved for.
    #[frame(default = FixMode::Automatic)]
    pub fix_mode: FixMode,
    /// Above mean sea level, for fixes in two dimensions.
    #[frame(wire = i32, scale = 0.01, unit = "m")]
    pub fixed_height: f64,
    /// The variance of that height.
    #[frame(wire = u32, scale = 0.0001, unit = "m²", default = 1.0)]
    pub fixed_height_variance: f64,
    /// Lower satellites are not used.
    #[frame(unit = "deg", default = 5, range = -90..=90)]
    pub min_elevation: i8,
    /// How long to extrapolate without signals, up to u-blox 6.
    #[frame(unit = "s")]
    pub dead_reckoning_limit: u8,
    /// Above it, a solution is no fix.
    #[frame(wire = u16, scale = 0.1, default = 25.0)]
    pub max_position_dop: f64,
    /// The same for the time's DOP.
    #[frame(wire = u16, scale = 0.1, default = 25.0)]
    pub max_time_dop: f64,
    /// The same for the estimated error.
    #[frame(unit = "m", default = 100)]
    pub max_position_error: u16,
    /// The same for the time's error, as a distance.
    #[frame(unit = "m", default = 350)]
    pub max_time_error: u16,
    /// Below it, the position is held; 0 for never.
    #[frame(wire = u8, scale = 0.01, unit = "m/s")]
    pub static_hold_speed: f64,
    /// Older differential corrections are not used.
    #[frame(unit = "s", default = 60)]
    pub correction_timeout: u8,
    /// How many satellites must reach `strong_signal` before a fix is tried.
    pub strong_satellites: u8,
    /// The strength that they must reach.
    #[frame(unit = "dB-Hz")]
    pub strong_signal: u8,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved_1: [u8; 2],
    /// A held position is released after moving this far.
    #[frame(unit = "m")]
    pub static_hold_distance: u16,
    /// Whose UTC to use.
    pub utc_standard: UtcStandard,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved_2: [u8; 5],
}

/// Which settings of [`CfgNav5`] to change.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u16)]
pub struct Nav5Mask {
    /// The dynamic model.
    #[frame(bit = 0)]
    pub dynamic_model: bool,
    /// The elevation mask.
    #[frame(bit = 1)]
    pub min_elevation: bool,
    /// The fix mode.
    #[frame(bit = 2)]
    pub fix_mode: bool,
    /// The limit of extrapolation.
    #[frame(bit = 3)]
    pub dead_reckoning_limit: bool,
    /// The position's DOP and error.
    #[frame(bit = 4)]
    pub position_limits: bool,
    /// The time's DOP and error.
    #[frame(bit = 5)]
    pub time_limits: bool,
    /// The speed and distance of static hold.
    #[frame(bit = 6)]
    pub static_hold: bool,
    /// The age of corrections.
    #[frame(bit = 7)]
    pub correction_timeout: bool,
    /// The number and strength of strong satellites.
    #[frame(bit = 8)]
    pub strong_signal: bool,
    /// The UTC standard.
    #[frame(bit = 10)]
    pub utc_standard: bool,
    /// The other bits, kept as read.
    #[frame(reserved)]
    pub reserved: u16,
}

/// How the receiver is expected to move.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
#[non_exhaustive]
pub enum DynamicModel {
    /// With low acceleration; it suits most uses.
    #[default]
    Portable = 0,
    /// Not at all.
    Stationary = 2,
    /// At walking speed.
    Pedestrian = 3,
    /// As a car does.
    Automotive = 4,
    /// At sea level.
    Sea = 5,
    /// In the air, with under 1 g.
    Airborne1g = 6,
    /// In the air, with under 2 g.
    Airborne2g = 7,
    /// In the air, with under 4 g.
    Airborne4g = 8,
    /// As a watch does.
    Wrist = 9,
    /// As a motorbike does.
    Motorbike = 10,
    /// As a robotic lawn mower does.
    Mower = 11,
    /// As an electric kick scooter does.
    Scooter = 12,
    /// As a train does.
    Rail = 13,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

/// Whether the height is solved for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
#[non_exhaustive]
pub enum FixMode {
    /// When there are satellites enough.
    #[default]
    Automatic = 3,
    /// Never.
    Only2d = 1,
    /// Always.
    Only3d = 2,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8) = 0,
}

/// CFG-NAVX5: expert settings of navigation. It has 40 bytes, or 44 in version 3.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-CFG-NAVX5")]
pub struct CfgNavx5 {
    /// The layout's version.
    #[frame(default = 2)]
    pub version: u16,
    /// Which settings to change; the others are ignored.
    pub apply: Navx5Mask,
    /// The same for later settings.
    pub apply_more: Navx5SecondMask,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved_1: [u8; 2],
    /// The fewest to navigate with.
    #[frame(default = 3)]
    pub min_satellites: u8,
    /// The most to navigate with.
    #[frame(default = 32)]
    pub max_satellites: u8,
    /// Weaker signals are not used.
    #[frame(unit = "dB-Hz", default = 6)]
    pub min_signal: u8,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved_2: u8,
    /// Whether the first fix must be in three dimensions.
    pub first_fix_3d: Flag,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved_3: [u8; 2],
    /// Whether assistance messages are acknowledged.
    pub acknowledge_aiding: Flag,
    /// The earliest GPS week that a 10-bit week can mean; 0 for the firmware's.
    pub rollover_week: u16,
    /// The strongest signal to expect from a weak antenna; 0 for off, 255 for automatic.
    #[frame(unit = "dB-Hz")]
    pub attenuation_compensation: u8,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved_4: [u8; 5],
    /// Whether to use PPP.
    pub precise_point_positioning: Flag,
    /// Whether to use AssistNow Autonomous.
    pub autonomous_orbits: Flag,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved_5: [u8; 2],
    /// The most that a predicted orbit may be off; 0 for the firmware's limit.
    #[frame(unit = "m", range = [0, 5..=1000])]
    pub max_orbit_error: u16,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved_6: [u8; 7],
    /// Whether to use dead reckoning.
    pub sensor_fusion: Flag,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved_7: Option<[u8; 4]>,
}

/// Which settings of [`CfgNavx5`] to change.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u16)]
pub struct Navx5Mask {
    /// The fewest and most satellites.
    #[frame(bit = 2)]
    pub satellite_limits: bool,
    /// The weakest signal.
    #[frame(bit = 3)]
    pub min_signal: bool,
    /// The kind of the first fix.
    #[frame(bit = 6)]
    pub first_fix_3d: bool,
    /// The rollover week.
    #[frame(bit = 9)]
    pub rollover_week: bool,
    /// The acknowledging of assistance.
    #[frame(bit = 10)]
    pub acknowledge_aiding: bool,
    /// PPP.
    #[frame(bit = 13)]
    pub precise_point_positioning: bool,
    /// AssistNow Autonomous.
    #[frame(bit = 14)]
    pub autonomous_orbits: bool,
    /// The other bits, kept as read.
    #[frame(reserved)]
    pub reserved: u16,
}

/// Which later settings of [`CfgNavx5`] to change.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u32)]
pub struct Navx5SecondMask {
    /// Dead reckoning.
    #[frame(bit = 6)]
    pub sensor_fusion: bool,
    /// The compensation for a weak antenna.
    #[frame(bit = 7)]
    pub attenuation_compensation: bool,
    /// The other bits, kept as read.
    #[frame(reserved)]
    pub reserved: u32,
}

/// CFG-DAT: chooses a built-in datum, up to u-blox 6.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-CFG-DAT")]
pub struct CfgDatStandard {
    /// 0 is WGS 84.
    pub number: u16,
}

/// CFG-DAT: sets a datum of the user's own.
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-CFG-DAT")]
pub struct CfgDatCustom {
    /// Of the ellipsoid.
    #[frame(unit = "m", default = 6_378_137.0, range = 6_300_000.0..=6_500_000.0)]
    pub semi_major_axis: f64,
    /// Of the ellipsoid.
    #[frame(default = 298.257_223_563, range = 0.0..=500.0)]
    pub inverse_flattening: f64,
    /// Of the origin, along X, Y and Z.
    #[frame(unit = "m", range = -5000.0..=5000.0)]
    pub shift: [f32; 3],
    /// About X, Y and Z.
    #[frame(unit = "arcsec", range = -20.0..=20.0)]
    pub rotation: [f32; 3],
    /// The change of scale.
    #[frame(unit = "ppm", range = 0.0..=50.0)]
    pub scale: f32,
}

/// CFG-DAT: the datum in use.
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-CFG-DAT")]
pub struct CfgDat {
    /// 0 is WGS 84, and 65,535 the user's own.
    pub number: u16,
    /// Its name.
    pub name: FixedText<6>,
    /// Of the ellipsoid.
    #[frame(unit = "m", default = 6_378_137.0, range = 6_300_000.0..=6_500_000.0)]
    pub semi_major_axis: f64,
    /// Of the ellipsoid.
    #[frame(default = 298.257_223_563, range = 0.0..=500.0)]
    pub inverse_flattening: f64,
    /// Of the origin, along X, Y and Z.
    #[frame(unit = "m", range = -5000.0..=5000.0)]
    pub shift: [f32; 3],
    /// About X, Y and Z.
    #[frame(unit = "arcsec", range = -20.0..=20.0)]
    pub rotation: [f32; 3],
    /// The change of scale.
    #[frame(unit = "ppm", range = 0.0..=50.0)]
    pub scale: f32,
}

/// CFG-ODO: the odometer, and the filters for low speeds.
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-CFG-ODO")]
pub struct CfgOdo {
    /// The layout's version.
    pub version: u8,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved_1: [u8; 3],
    /// What is turned on.
    pub flags: OdometerFlags,
    /// What it measures.
    pub odometer: OdometerSettings,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved_2: [u8; 6],
    /// Below it, the course comes from the low-speed filter.
    #[frame(wire = u8, scale = 0.1, unit = "m/s", default = 1.0)]
    pub course_max_speed: f64,
    /// That filter needs a position at least this good.
    #[frame(unit = "m", default = 50)]
    pub course_max_error: u8,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved_3: [u8; 2],
    /// Of the velocity's low-pass filter, in 256ths.
    #[frame(default = 153)]
    pub velocity_gain: u8,
    /// Of the course's low-pass filter, in 256ths.
    #[frame(default = 76)]
    pub course_gain: u8,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved_4: [u8; 2],
}

/// Which of the odometer and the filters are on.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u8)]
pub struct OdometerFlags {
    /// The odometer.
    #[frame(bit = 0)]
    pub odometer: bool,
    /// The filter for the course at low speeds.
    #[frame(bit = 1)]
    pub low_speed_course: bool,
    /// The low-pass filter of the velocity.
    #[frame(bit = 2)]
    pub smooth_velocity: bool,
    /// The low-pass filter of the course.
    #[frame(bit = 3)]
    pub smooth_course: bool,
    /// The other bits, kept as read.
    #[frame(reserved)]
    pub reserved: u8,
}

/// What the odometer measures.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u8)]
pub struct OdometerSettings {
    /// The kind of travel.
    #[frame(bits = 0..=2)]
    pub profile: OdometerProfile,
    /// The other bits, kept as read.
    #[frame(reserved)]
    pub reserved: u8,
}

/// The kind of travel that the odometer measures.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
#[non_exhaustive]
pub enum OdometerProfile {
    /// On foot.
    #[default]
    Running = 0,
    /// By bicycle.
    Cycling = 1,
    /// In water.
    Swimming = 2,
    /// By car.
    Car = 3,
    /// Any other.
    Custom = 4,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

/// CFG-GEOFENCE: the geofences.
#[derive(Clone, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-CFG-GEOFENCE")]
pub struct CfgGeofence {
    /// The layout's version.
    pub version: u8,
    /// How many fences follow.
    #[frame(count_of = fences)]
    #[cfg_attr(feature = "serde", serde(skip))]
    pub fence_count: Auto<u8>,
    /// How many standard deviations from a fence the position must be for its state to be known.
    #[frame(range = 0..=5)]
    pub confidence: u8,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved_1: u8,
    /// Whether a pin shows the combined state.
    pub use_pin: Flag,
    /// Whether that pin is low outside, and not inside.
    pub low_means_outside: Flag,
    /// Which pin.
    pub pin: u8,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved_2: u8,
    /// Each fence. Receivers take four.
    pub fences: List<Circle, 16>,
}

/// One fence of [`CfgGeofence`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Circle {
    /// Of its centre.
    #[frame(wire = i32, scale = 1e-7, unit = "deg", range = -90.0..=90.0)]
    pub latitude: f64,
    /// Of its centre.
    #[frame(wire = i32, scale = 1e-7, unit = "deg", range = -180.0..=180.0)]
    pub longitude: f64,
    /// Its radius.
    #[frame(wire = u32, scale = 0.01, unit = "m")]
    pub radius: f64,
}
