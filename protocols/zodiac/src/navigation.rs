//! Position, velocity and time.

use gnss_core::Frame;

/// In radians, rounded up to the wire's last place.
#[allow(clippy::approx_constant, reason = "the exact value would put a pole out of range")]
const RIGHT_ANGLE: f64 = 1.570_796_33;

/// Position, velocity and time, with their quality.
///
/// The four expected errors are read in hundredths, although the specification gives three of them ranges in counts.
/// They and the clock fields mean nothing until the receiver navigates.
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little, layout = words)]
#[doc(alias = "Geodetic Position Status Output")]
pub struct GeodeticPosition {
    /// Time since power-on when the message was made.
    #[frame(wire = u32, scale = 0.01, unit = "s")]
    pub set_time: f64,
    /// Rises when the data changes.
    pub sequence: i16,
    /// The same in all messages made from one set of measurements.
    pub measurement_sequence: i16,
    /// Why the solution is not valid, if it is not.
    pub invalid: Invalidity,
    /// How the solution was made.
    pub solution: SolutionType,
    /// Number of measurements in the solution.
    pub satellites: u16,
    /// Whether longitude and course can be trusted.
    pub heading: HeadingStatus,
    /// GPS week number.
    pub week: u16,
    /// GPS time of week, in whole seconds.
    #[frame(unit = "s")]
    pub seconds_of_week: u32,
    /// Fraction of the GPS second.
    #[frame(unit = "ns")]
    pub nanoseconds: u32,
    /// UTC date and time, in whole seconds.
    pub utc: UtcTime,
    /// Fraction of the UTC second.
    #[frame(unit = "ns")]
    pub utc_nanoseconds: u32,
    /// Latitude, positive north.
    #[frame(wire = i32, scale = 1e-8, unit = "rad")]
    pub latitude: f64,
    /// Longitude, positive east.
    #[frame(wire = i32, scale = 1e-8, unit = "rad")]
    pub longitude: f64,
    /// Height above the ellipsoid.
    #[frame(wire = i32, scale = 0.01, unit = "m")]
    pub height: f64,
    /// Height of mean sea level above the ellipsoid.
    #[frame(wire = i16, scale = 0.01, unit = "m")]
    pub geoid_separation: f64,
    /// Horizontal speed.
    #[frame(wire = u32, scale = 0.01, unit = "m/s")]
    pub ground_speed: f64,
    /// Direction of travel, clockwise from true north.
    #[frame(wire = u16, scale = 0.001, unit = "rad")]
    pub course: f64,
    /// Angle between true and magnetic north.
    #[frame(wire = i16, scale = 1e-4, unit = "rad")]
    pub magnetic_variation: f64,
    /// Vertical speed, positive up.
    #[frame(wire = i16, scale = 0.01, unit = "m/s")]
    pub climb_rate: f64,
    /// Code of the map datum: 0 to 188 are built in, and 300 to 304 are the user's.
    pub datum: u16,
    /// Expected horizontal position error.
    #[frame(wire = u32, scale = 0.01, unit = "m")]
    pub horizontal_error: f64,
    /// Expected vertical position error.
    #[frame(wire = u32, scale = 0.01, unit = "m")]
    pub vertical_error: f64,
    /// Expected time error, as a range.
    #[frame(wire = u32, scale = 0.01, unit = "m")]
    pub time_error: f64,
    /// Expected horizontal velocity error.
    #[frame(wire = u16, scale = 0.01, unit = "m/s")]
    pub speed_error: f64,
    /// Error of the receiver's clock, as a range.
    #[frame(wire = i32, scale = 0.01, unit = "m")]
    pub clock_bias: f64,
    /// Standard deviation of the clock bias.
    #[frame(wire = i32, scale = 0.01, unit = "m")]
    pub clock_bias_deviation: f64,
    /// Rate of the clock bias.
    #[frame(wire = i32, scale = 0.01, unit = "m/s")]
    pub clock_drift: f64,
    /// Standard deviation of the clock drift.
    #[frame(wire = i32, scale = 0.01, unit = "m/s")]
    pub clock_drift_deviation: f64,
}

impl GeodeticPosition {
    /// Whether the solution meets every validity criterion. Reserved bits do not count.
    pub fn is_valid(&self) -> bool {
        Invalidity { reserved: 0, ..self.invalid } == Invalidity::default()
    }

    /// Height above mean sea level, in metres.
    pub fn altitude(&self) -> f64 {
        self.height - self.geoid_separation
    }
}

/// The validity criteria that a solution fails.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u16)]
pub struct Invalidity {
    /// It rests on a held altitude.
    #[frame(bit = 0)]
    pub altitude_used: bool,
    /// It lacks differential corrections.
    #[frame(bit = 1)]
    pub no_differential: bool,
    /// Too few satellites are tracked.
    #[frame(bit = 2)]
    pub too_few_satellites: bool,
    /// The expected horizontal error is over its limit.
    #[frame(bit = 3)]
    pub horizontal_error_exceeded: bool,
    /// The expected vertical error is over its limit.
    #[frame(bit = 4)]
    pub vertical_error_exceeded: bool,
    /// Dead-reckoning measurements are missing, or disagree with GPS.
    #[frame(bit = 5)]
    pub no_dead_reckoning: bool,
    /// Dead reckoning has no calibration at all.
    #[frame(bit = 6)]
    pub no_calibration: bool,
    /// GPS is not calibrating dead reckoning now.
    #[frame(bit = 7)]
    pub no_concurrent_calibration: bool,
    /// The other bits, in their places.
    #[frame(reserved)]
    pub reserved: u16,
}

/// How a solution was made.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u16)]
pub struct SolutionType {
    /// No new solution was ready in time, so the last was carried forward.
    #[frame(bit = 0)]
    pub propagated: bool,
    /// A held altitude was used: the fix is two-dimensional.
    #[frame(bit = 1)]
    pub altitude_used: bool,
    /// Differential corrections were used.
    #[frame(bit = 2)]
    pub differential: bool,
    /// Power management had the radio switched off.
    #[frame(bit = 3)]
    pub radio_off: bool,
    /// It comes from GPS alone.
    #[frame(bit = 4)]
    pub gps_only: bool,
    /// It uses dead reckoning that GPS is calibrating.
    #[frame(bit = 5)]
    pub concurrent_calibration: bool,
    /// It uses dead reckoning calibrated in an earlier session.
    #[frame(bit = 6)]
    pub stored_calibration: bool,
    /// The other bits, in their places.
    #[frame(reserved)]
    pub reserved: u16,
}

/// How far longitude and course can be trusted.
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u16)]
pub struct HeadingStatus {
    /// The position is so near a pole that longitude and course are not updated.
    #[frame(bit = 0)]
    pub polar: bool,
    /// Standard deviation of the heading, with dead reckoning only; 327.67 if unknown.
    #[frame(bits = 1..=15, wire = u16, scale = 0.01, unit = "°")]
    pub uncertainty: f64,
}

/// A UTC date and time of day.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct UtcTime {
    /// Day of the month, from 1.
    #[frame(range = 1..=31)]
    pub day: u16,
    /// Month, from 1.
    #[frame(range = 1..=12)]
    pub month: u16,
    /// Year, 1980 to 2079.
    #[frame(range = 1980..=2079)]
    pub year: u16,
    /// Hour, 0 to 23.
    #[frame(range = 0..=23)]
    pub hour: u16,
    /// Minute, 0 to 59.
    #[frame(range = 0..=59)]
    pub minute: u16,
    /// Second, 0 to 59.
    #[frame(range = 0..=59)]
    pub second: u16,
}

/// Position and velocity in Earth-centred coordinates, which hold at the poles too.
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little, layout = words)]
#[doc(alias = "ECEF Position Output")]
pub struct EcefPosition {
    /// Time since power-on when the message was made.
    #[frame(wire = u32, scale = 0.01, unit = "s")]
    pub set_time: f64,
    /// Rises when the data changes.
    pub sequence: i16,
    /// The same in all messages made from one set of measurements.
    pub measurement_sequence: i16,
    /// Earth-centred, Earth-fixed X, Y and Z.
    #[frame(wire = i32, scale = 0.01, unit = "m")]
    pub position: [f64; 3],
    /// Velocity along the same axes.
    #[frame(wire = i32, scale = 0.01, unit = "m/s")]
    pub velocity: [f64; 3],
}

/// The time of the next time-mark pulse, about 400 ms ahead of it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little, layout = words)]
#[doc(alias = "UTC Time Mark Pulse Output")]
pub struct TimeMark {
    /// Time since power-on when the message was made.
    #[frame(wire = u32, scale = 0.01, unit = "s")]
    pub set_time: f64,
    /// Rises when the data changes.
    pub sequence: i16,
    /// Undefined.
    #[frame(reserved)]
    pub reserved: [u16; 5],
    /// UTC time of week at the pulse.
    #[frame(unit = "s")]
    pub utc_seconds_of_week: u32,
    /// How far GPS time is ahead of UTC, in whole seconds.
    #[frame(unit = "s")]
    pub utc_offset: i16,
    /// Fraction of that offset.
    #[frame(unit = "ns")]
    pub utc_offset_nanoseconds: u32,
    /// Whether the pulse can be trusted.
    pub status: TimeMarkStatus,
}

/// The state of the time-mark pulse.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u16)]
pub struct TimeMarkStatus {
    /// The pulse is on time.
    #[frame(bit = 0)]
    pub valid: bool,
    /// It marks UTC seconds, not GPS seconds.
    #[frame(bit = 1)]
    pub utc_aligned: bool,
    /// The other bits, in their places.
    #[frame(reserved)]
    pub reserved: u16,
}

/// Gives the receiver a starting time, position and velocity.
///
/// Latitude and longitude count 10⁻⁸ rad, as in [`GeodeticPosition`]; the specification's 10⁻⁹ could not reach 180°.
/// Ground speed takes two words.
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little, layout = words)]
#[doc(alias = "Geodetic Position and Velocity Initialization")]
pub struct Initialization {
    /// A count that the sender raises when the data changes.
    #[frame(default = 0, range = 0..=32_767)]
    pub sequence: i16,
    /// Which of the fields below to use.
    pub control: InitializationControl,
    /// GPS week number.
    #[frame(default = 0, range = 0..=32_767)]
    pub week: u16,
    /// GPS time of week.
    #[frame(unit = "s", default = 0, range = 0..=604_799)]
    pub seconds_of_week: u32,
    /// UTC date and time.
    #[frame(default = UtcTime { day: 6, month: 1, year: 1980, ..UtcTime::default() })]
    pub utc: UtcTime,
    /// Latitude, positive north.
    #[frame(wire = i32, scale = 1e-8, unit = "rad", default = 0.0, range = -RIGHT_ANGLE..=RIGHT_ANGLE)]
    pub latitude: f64,
    /// Longitude, positive east.
    #[frame(wire = i32, scale = 1e-8, unit = "rad", default = 0.0, range = -2.0 * RIGHT_ANGLE..=2.0 * RIGHT_ANGLE)]
    pub longitude: f64,
    /// Altitude.
    #[frame(wire = i32, scale = 0.01, unit = "m", default = 0.0, range = -50_000.0..=50_000.0)]
    pub altitude: f64,
    /// Horizontal speed.
    #[frame(wire = u32, scale = 0.01, unit = "m/s", default = 0.0, range = 0.0..=1000.0)]
    pub ground_speed: f64,
    /// Direction of travel, clockwise from north.
    #[frame(wire = u16, scale = 0.001, unit = "rad", default = 0.0, range = 0.0..=6.284)]
    pub course: f64,
    /// Vertical speed, positive up.
    #[frame(wire = i16, scale = 0.01, unit = "m/s", default = 0.0, range = -300.0..=300.0)]
    pub climb_rate: f64,
}

/// Which fields of an [`Initialization`] to use.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u16)]
pub struct InitializationControl {
    /// Take the time even if the receiver has its own.
    #[frame(bit = 0)]
    pub force_time: bool,
    /// Use the week and its seconds.
    #[frame(bit = 1)]
    pub gps_time_valid: bool,
    /// Use the UTC date and time.
    #[frame(bit = 2)]
    pub utc_time_valid: bool,
    /// Use the latitude and longitude.
    #[frame(bit = 3)]
    pub position_valid: bool,
    /// Use the altitude.
    #[frame(bit = 4)]
    pub altitude_valid: bool,
    /// Use the ground speed and course.
    #[frame(bit = 5)]
    pub velocity_valid: bool,
    /// The course is from magnetic north, not true north.
    #[frame(bit = 6)]
    pub magnetic_course: bool,
    /// Use the climb rate.
    #[frame(bit = 7)]
    pub climb_rate_valid: bool,
    /// The other bits, in their places.
    #[frame(reserved)]
    pub reserved: u16,
}
