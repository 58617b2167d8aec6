//! Settings that shape the solution.

use gnss_core::{Bitmap, Frame};

/// The settings in force.
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little, layout = words)]
#[doc(alias = "User-Settings Output")]
pub struct UserSettings {
    /// Time since power-on when the message was made.
    #[frame(wire = u32, scale = 0.01, unit = "s")]
    pub set_time: f64,
    /// Rises when the data changes.
    pub sequence: i16,
    /// The switches.
    pub status: OperationalStatus,
    /// How long the receiver searches before a cold start.
    #[frame(unit = "s")]
    pub cold_start_timeout: u16,
    /// Age at which a differential correction is dropped.
    #[frame(unit = "s")]
    pub correction_timeout: u16,
    /// Satellites lower than this are not used.
    #[frame(wire = i16, scale = 0.001, unit = "rad")]
    pub elevation_mask: f64,
    /// PRN numbers of the satellites that may be used.
    pub candidates: Bitmap<u32, 1>,
    /// What a valid solution needs.
    pub criteria: Criteria,
    /// The motion that the receiver expects.
    pub platform: Platform,
}

/// The switches in [`UserSettings`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u16)]
pub struct OperationalStatus {
    /// The radio is switched off between measurements.
    #[frame(bit = 0)]
    pub power_management_enabled: bool,
    /// The receiver never falls back on a cold start.
    #[frame(bit = 1)]
    pub cold_start_disabled: bool,
    /// Differential corrections are not used.
    #[frame(bit = 2)]
    pub differential_disabled: bool,
    /// A stored altitude does not make up for poor geometry.
    #[frame(bit = 3)]
    pub held_altitude_disabled: bool,
    /// Jumps in the ground track are not smoothed.
    #[frame(bit = 4)]
    pub track_smoothing_disabled: bool,
    /// The position is not held at a standstill.
    #[frame(bit = 5)]
    pub position_pinning_disabled: bool,
    /// Only flawless measurements are used.
    #[frame(bit = 6)]
    pub low_quality_measurements_disabled: bool,
    /// The receiver watches for jamming.
    #[frame(bit = 7)]
    pub jamming_detection_enabled: bool,
    /// The antenna is active, not passive.
    #[frame(bit = 8)]
    pub active_antenna: bool,
    /// Signal strength threshold.
    #[frame(bits = 9..=15, unit = "dB-Hz")]
    pub carrier_to_noise_threshold: u8,
}

/// What a solution needs to be reported as valid.
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Criteria {
    /// How it must be made.
    #[frame(default = Requirements::default())]
    pub required: Requirements,
    /// The fewest satellites.
    #[frame(default = 0, range = 0..=12)]
    pub minimum_satellites: u16,
    /// The largest expected horizontal error.
    #[frame(wire = u32, scale = 0.01, unit = "m", default = 100.0, range = 0.0..=1000.0)]
    pub maximum_horizontal_error: f64,
    /// The largest expected vertical error.
    #[frame(wire = u32, scale = 0.01, unit = "m", default = 150.0, range = 0.0..=1000.0)]
    pub maximum_vertical_error: f64,
}

/// How a valid solution must be made.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u16)]
pub struct Requirements {
    /// Without a held altitude.
    #[frame(bit = 0)]
    pub altitude_not_used: bool,
    /// With differential corrections.
    #[frame(bit = 1)]
    pub differential: bool,
    /// With dead-reckoning measurements.
    #[frame(bit = 2)]
    pub dead_reckoning: bool,
    /// With GPS calibrating the dead reckoning.
    #[frame(bit = 3)]
    pub concurrent_calibration: bool,
    /// Without dead reckoning.
    #[frame(bit = 4)]
    pub gps_only: bool,
    /// The other bits, in their places.
    #[frame(reserved)]
    pub reserved: u16,
}

/// The motion that a receiver expects.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u16)]
pub enum Platform {
    /// As the firmware chooses.
    #[default]
    Default = 0,
    /// None.
    Static = 1,
    /// Walking.
    Pedestrian = 2,
    /// A boat on a lake.
    MarineLakes = 3,
    /// A ship at sea level.
    MarineSeaLevel = 4,
    /// A road vehicle.
    Land = 5,
    /// An aircraft.
    Air = 6,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u16),
}

/// Defines one of the user's five datums, which [`DatumSelect`] can then choose.
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little, layout = words)]
#[doc(alias = "User-Defined Datum Definition")]
pub struct DatumDefinition {
    /// A count that the sender raises when the data changes.
    #[frame(default = 0, range = 0..=32_767)]
    pub sequence: i16,
    /// Its code, 300 to 304.
    #[frame(default = 300, range = 300..=304)]
    pub datum: u16,
    /// Whole part of the ellipsoid's equatorial radius.
    #[frame(unit = "m", default = 6_378_137, range = 6_300_000..=6_400_000)]
    pub semi_major_axis: u32,
    /// The rest of it.
    #[frame(wire = u16, scale = 1e-4, unit = "m", default = 0.0, range = 0.0..=0.9999)]
    pub semi_major_axis_fraction: f64,
    /// Whole part of the ellipsoid's 1/f.
    #[frame(default = 298, range = 280..=320)]
    pub inverse_flattening: u16,
    /// The rest of it.
    #[frame(wire = u32, scale = 1e-9, default = 0.257_223_563, range = 0.0..=0.999_999_999)]
    pub inverse_flattening_fraction: f64,
    /// Offset from WGS 84 along X, Y and Z.
    #[frame(wire = i32, scale = 0.01, unit = "m", default = [0.0; 3], range = -9_000_000.0..=9_000_000.0)]
    pub shift: [f64; 3],
}

/// Sets the datum of positions.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little, layout = words)]
#[doc(alias = "Map Datum Select")]
pub struct DatumSelect {
    /// A count that the sender raises when the data changes.
    #[frame(default = 0, range = 0..=32_767)]
    pub sequence: i16,
    /// The code of a built-in [`Datum`](crate::Datum), 0 to 188, or of the user's own, 300 to 304.
    #[frame(default = 0, range = [0..=188, 300..=304])]
    pub datum: u16,
}

/// Sets how high a satellite must stand to be used.
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little, layout = words)]
#[doc(alias = "Satellite Elevation Mask Control")]
pub struct ElevationMask {
    /// A count that the sender raises when the data changes.
    #[frame(default = 0, range = 0..=32_767)]
    pub sequence: i16,
    /// Angle above the horizon; it may be negative.
    #[frame(wire = i16, scale = 0.001, unit = "rad", default = 0.175, range = -1.571..=1.571)]
    pub elevation_mask: f64,
}

/// Sets which satellites may be used.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little, layout = words)]
#[doc(alias = "Satellite Candidate Select")]
pub struct CandidateSelect {
    /// A count that the sender raises when the data changes.
    #[frame(default = 0, range = 0..=32_767)]
    pub sequence: i16,
    /// Their PRN numbers.
    #[frame(default = Bitmap::from_numbers(1..=32).unwrap_or_default())]
    pub candidates: Bitmap<u32, 1>,
    /// How long the choice lasts.
    #[frame(default = CandidateOptions::default())]
    pub options: CandidateOptions,
}

/// How long a choice of satellites lasts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u16)]
pub struct CandidateOptions {
    /// Keep it in non-volatile memory.
    #[frame(bit = 0)]
    pub store: bool,
    /// The other bits, in their places.
    #[frame(reserved)]
    pub reserved: u16,
}

/// Sets whether and when the receiver gives up its starting position and searches the whole sky.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little, layout = words)]
#[doc(alias = "Cold Start Control")]
pub struct ColdStartControl {
    /// A count that the sender raises when the data changes.
    #[frame(default = 0, range = 0..=32_767)]
    pub sequence: i16,
    /// Whether it does.
    #[frame(default = ColdStartOptions::default())]
    pub options: ColdStartOptions,
    /// How long it searches first.
    #[frame(unit = "s", default = 300, range = 0..=32_767)]
    pub cold_start_timeout: u16,
}

/// Whether the receiver falls back on a cold start.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u16)]
pub struct ColdStartOptions {
    /// It never does.
    #[frame(bit = 0)]
    pub disable: bool,
    /// The other bits, in their places.
    #[frame(reserved)]
    pub reserved: u16,
}

/// Sets what a solution needs to be reported as valid.
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little, layout = words)]
#[doc(alias = "Solution Validity Criteria")]
pub struct ValidityCriteria {
    /// A count that the sender raises when the data changes.
    #[frame(default = 0, range = 0..=32_767)]
    pub sequence: i16,
    /// What it needs.
    pub criteria: Criteria,
}

/// Gives the receiver an altitude to hold in two-dimensional fixes.
///
/// The deviation takes two words, which makes the length that the specification states, though its table shows one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little, layout = words)]
#[doc(alias = "User-Entered Altitude Input")]
pub struct AltitudeInput {
    /// A count that the sender raises when the data changes.
    #[frame(default = 0, range = 0..=32_767)]
    pub sequence: i16,
    /// What to do with the altitude.
    #[frame(default = AltitudeControl::default())]
    pub control: AltitudeControl,
    /// The altitude.
    #[frame(wire = i32, scale = 0.01, unit = "m", range = -50_000.0..=50_000.0)]
    pub altitude: f64,
    /// Its standard deviation; 0 if unknown.
    #[frame(wire = u32, scale = 0.01, unit = "m", default = 0.0, range = 0.0..=10_000.0)]
    pub deviation: f64,
}

/// What to do with an entered altitude.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u16)]
pub struct AltitudeControl {
    /// Use it even if the receiver has a better one.
    #[frame(bit = 0)]
    pub force: bool,
    /// It is above mean sea level, not the ellipsoid.
    #[frame(bit = 1)]
    pub mean_sea_level: bool,
    /// Keep it in RAM.
    #[frame(bit = 2)]
    pub store_in_ram: bool,
    /// Keep it in EEPROM.
    #[frame(bit = 3)]
    pub store_in_eeprom: bool,
    /// Forget the one in RAM.
    #[frame(bit = 4)]
    pub clear_ram: bool,
    /// Forget the one in EEPROM.
    #[frame(bit = 5)]
    pub clear_eeprom: bool,
    /// The other bits, in their places.
    #[frame(reserved)]
    pub reserved: u16,
}

/// Tells the receiver what motion to expect.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little, layout = words)]
#[doc(alias = "Application Platform Control")]
pub struct PlatformControl {
    /// A count that the sender raises when the data changes.
    #[frame(default = 0, range = 0..=32_767)]
    pub sequence: i16,
    /// The motion.
    #[frame(default = Platform::Land, range = 0..=6)]
    pub platform: Platform,
}

/// Turns features of the navigation filter on or off.
///
/// Unconfirmed: a set jamming bit is taken to turn detection on, as its name and [`UserSettings`] say, though the
/// specification's table says the opposite.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little, layout = words)]
#[doc(alias = "Nav Configuration")]
pub struct NavigationConfiguration {
    /// A count that the sender raises when the data changes.
    #[frame(default = 0, range = 0..=32_767)]
    pub sequence: i16,
    /// The features.
    #[frame(default = NavigationOptions::default())]
    pub options: NavigationOptions,
    /// Zeros.
    #[frame(reserved)]
    pub reserved: [u16; 7],
}

/// Features of the navigation filter.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u16)]
pub struct NavigationOptions {
    /// Do not make up for poor geometry with a stored altitude.
    #[frame(bit = 0)]
    pub disable_held_altitude: bool,
    /// Do not smooth jumps in the ground track.
    #[frame(bit = 1)]
    pub disable_track_smoothing: bool,
    /// Do not hold the position at a standstill.
    #[frame(bit = 2)]
    pub disable_position_pinning: bool,
    /// Use only flawless measurements.
    #[frame(bit = 3)]
    pub disable_low_quality_measurements: bool,
    /// Watch for jamming.
    #[frame(bit = 4)]
    pub enable_jamming_detection: bool,
    /// The other bits, in their places.
    #[frame(reserved)]
    pub reserved: u16,
}
