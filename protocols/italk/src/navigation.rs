//! Position, velocity and time.

use gnss_core::Frame;

use crate::{DateTime, Float48, SatelliteMask, Switch};

/// A fix in Earth-centred and geodetic WGS 84 coordinates.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big, layout = words)]
#[doc(alias = "NAVIGATION_MSG", alias = "NAV_KALMAN_MSG", alias = "GPS_SIMULATION_MSG")]
pub struct Navigation {
    /// The residual of the solution; 0 if there were no spare satellites.
    #[frame(unit = "m")]
    pub figure_of_merit: i16,
    /// The receiver's counter at the fix. It wraps about once a week.
    #[frame(unit = "ms")]
    pub ticks: u32,
    /// The GPS week.
    pub week: i16,
    /// The GPS time of week, in whole milliseconds.
    #[frame(unit = "ms")]
    pub time_of_week: i32,
    /// What to add to `time_of_week`.
    #[frame(unit = "s")]
    pub time_of_week_fraction: Float48,
    /// The Earth-centred X coordinate.
    #[frame(unit = "m")]
    pub x: Float48,
    /// The Earth-centred Y coordinate.
    #[frame(unit = "m")]
    pub y: Float48,
    /// The Earth-centred Z coordinate.
    #[frame(unit = "m")]
    pub z: Float48,
    /// The latitude, north positive.
    #[frame(unit = "rad")]
    pub latitude: Float48,
    /// The longitude, east positive.
    #[frame(unit = "rad")]
    pub longitude: Float48,
    /// The height above the ellipsoid.
    #[frame(unit = "m")]
    pub height: Float48,
    /// The velocity along X.
    #[frame(unit = "m/s")]
    pub velocity_x: Float48,
    /// The velocity along Y.
    #[frame(unit = "m/s")]
    pub velocity_y: Float48,
    /// The velocity along Z.
    #[frame(unit = "m/s")]
    pub velocity_z: Float48,
    /// The receiver clock's offset, as a range.
    #[frame(unit = "m")]
    pub clock_offset: Float48,
    /// The rate of that offset.
    #[frame(unit = "m/s")]
    pub clock_drift: Float48,
    /// The geometric dilution of precision.
    pub gdop: Float48,
    /// The position dilution of precision.
    pub pdop: Float48,
    /// The vertical dilution of precision.
    pub vdop: Float48,
    /// The horizontal dilution of precision.
    pub hdop: Float48,
    /// The time dilution of precision.
    pub tdop: Float48,
    /// Whether the fix rests on a given altitude.
    pub altitude_aided: Switch,
    /// That altitude.
    #[frame(unit = "m")]
    pub aiding_altitude: Float48,
    /// The satellites in the fix.
    pub satellites_used: SatelliteMask,
    /// Their number, plus one if the altitude was given.
    pub satellite_count: i16,
    /// Whether corrections were applied; 0 in standard firmware.
    pub differential: u16,
}

/// A fix in degrees, with UTC and local velocities.
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big, layout = words)]
#[doc(alias = "CUSTOM_FIX_MSG", alias = "GPS_SIMULATION_MSG")]
pub struct CustomFix {
    /// The date and time of the fix.
    pub utc: DateTime,
    /// The receiver's counter at the fix. It wraps about once a week.
    #[frame(unit = "ms")]
    pub ticks: u32,
    /// The GPS week.
    pub week: i16,
    /// The GPS time of week, in whole milliseconds.
    #[frame(unit = "ms")]
    pub time_of_week: i32,
    /// What to add to `time_of_week`.
    #[frame(unit = "s")]
    pub time_of_week_fraction: Float48,
    /// The quality of the time.
    pub time_figure_of_merit: i16,
    /// The quality of the position.
    #[frame(unit = "m")]
    pub figure_of_merit: i16,
    /// The WGS 84 latitude, north positive.
    #[frame(unit = "°")]
    pub latitude: Float48,
    /// The WGS 84 longitude, east positive.
    #[frame(unit = "°")]
    pub longitude: Float48,
    /// The height above the ellipsoid.
    #[frame(unit = "m")]
    pub height: Float48,
    /// The geoid's height above the ellipsoid.
    #[frame(unit = "m")]
    pub geoid_separation: Float48,
    /// The velocity northward.
    #[frame(unit = "m/s")]
    pub velocity_north: Float48,
    /// The velocity eastward.
    #[frame(unit = "m/s")]
    pub velocity_east: Float48,
    /// The velocity upward.
    #[frame(unit = "m/s")]
    pub velocity_up: Float48,
    /// The horizontal speed.
    #[frame(unit = "m/s")]
    pub speed: Float48,
    /// The direction of travel, from true north.
    #[frame(unit = "°")]
    pub course: Float48,
    /// The horizontal dilution of precision.
    pub hdop: Float48,
    /// Whether the fix rests on a given altitude.
    pub altitude_aided: Switch,
    /// That altitude.
    #[frame(unit = "m")]
    pub aiding_altitude: Float48,
    /// The angle between magnetic and true north.
    #[frame(wire = i16, scale = 0.1, unit = "°")]
    pub magnetic_declination: f64,
    /// The number of satellites in the fix, plus one if the altitude was given.
    pub satellite_count: i16,
    /// Whether corrections were applied; 0 in standard firmware.
    pub differential: u16,
    /// The satellites in the fix.
    pub satellites_used: SatelliteMask,
    /// The vertical dilution of precision.
    pub vdop: Float48,
    /// The position dilution of precision.
    pub pdop: Float48,
}

/// The time of the coming one-a-second pulse.
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big, layout = words)]
#[doc(alias = "PPS_TIME_MSG")]
pub struct PulseTime {
    /// The GPS week.
    pub week: i16,
    /// The GPS time of week.
    #[frame(unit = "s")]
    pub time_of_week: i32,
    /// The number of satellites that timed the pulse.
    pub satellite_count: i16,
    /// What to subtract from the instant of the pulse.
    #[frame(wire = i32, scale = 0.01, unit = "ns")]
    pub pulse_offset: f64,
}

/// The broadcast parameters for UTC and for the ionosphere model.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big, layout = words)]
#[doc(alias = "UTC_IONO_MSG")]
pub struct UtcIonosphere {
    /// The GPS time of week; -1 if the other fields are not valid.
    pub time_of_week: i32,
    /// The GPS week; -1 if it is not yet sure.
    pub week: i16,
    /// The constant term of GPS time less UTC.
    #[frame(unit = "s")]
    pub a0: Float48,
    /// Its rate.
    #[frame(unit = "s/s")]
    pub a1: Float48,
    /// The leap seconds in force.
    #[frame(unit = "s")]
    pub leap_seconds: i16,
    /// The time of week that `a0` and `a1` refer to.
    #[frame(unit = "s")]
    pub reference_time: i32,
    /// The week that they refer to.
    pub reference_week: i16,
    /// The week of the next leap second.
    pub leap_week: i16,
    /// Its day in that week.
    pub leap_day: i16,
    /// The leap seconds in force after it.
    #[frame(unit = "s")]
    pub future_leap_seconds: i16,
    /// The coefficients of the vertical delay's amplitude.
    pub alpha: [Float48; 4],
    /// The coefficients of its period.
    pub beta: [Float48; 4],
}
