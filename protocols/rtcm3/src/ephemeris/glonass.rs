//! GLONASS, which sends a position and its derivatives in place of orbital elements.

use gnss_core::Frame;

use crate::common::two_to;

/// The state and clock of a GLONASS satellite, in PZ-90. Times are three hours ahead of UTC.
///
/// Signed values are sent as a sign and a magnitude, so a zero may be negative.
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(layout = bits)]
pub struct GlonassEphemeris {
    /// The slot.
    #[frame(wire = u6)]
    pub satellite: u8,
    /// The frequency channel, from −7. The field holds the channel plus 7.
    #[frame(wire = u5, offset = -7.0)]
    pub frequency_channel: u8,
    /// Cn: whether the almanac calls the satellite healthy.
    pub almanac_is_healthy: bool,
    /// Whether `almanac_is_healthy` is known.
    pub has_almanac_health: bool,
    /// P1: the time between ephemerides. 1, 2 and 3 stand for 30, 45 and 60 minutes.
    #[frame(wire = u2)]
    pub update_interval: u8,
    /// tk: the hour in which the frame began.
    #[frame(wire = u5, unit = "h")]
    pub frame_hour: u8,
    /// tk: its minute.
    #[frame(wire = u6, unit = "min")]
    pub frame_minute: u8,
    /// tk: its second.
    #[frame(wire = u1, scale = 30.0, unit = "s")]
    pub frame_second: f32,
    /// The highest bit of Bn: whether the satellite is not to be used.
    pub is_unhealthy: bool,
    /// P2: whether `ephemeris_time` is an odd number of intervals.
    pub time_is_odd: bool,
    /// tb: reference time, within the day.
    #[frame(wire = u7, scale = 15.0, unit = "min")]
    pub ephemeris_time: f64,
    /// Velocity along X.
    #[frame(wire = sm24, scale = two_to(-20), unit = "km/s")]
    pub velocity_x: f64,
    /// Earth-centred X.
    #[frame(wire = sm27, scale = two_to(-11), unit = "km")]
    pub x: f64,
    /// Acceleration by the sun and the moon along X.
    #[frame(wire = sm5, scale = two_to(-30), unit = "km/s²")]
    pub acceleration_x: f64,
    /// Velocity along Y.
    #[frame(wire = sm24, scale = two_to(-20), unit = "km/s")]
    pub velocity_y: f64,
    /// Earth-centred Y.
    #[frame(wire = sm27, scale = two_to(-11), unit = "km")]
    pub y: f64,
    /// Acceleration by the sun and the moon along Y.
    #[frame(wire = sm5, scale = two_to(-30), unit = "km/s²")]
    pub acceleration_y: f64,
    /// Velocity along Z.
    #[frame(wire = sm24, scale = two_to(-20), unit = "km/s")]
    pub velocity_z: f64,
    /// Earth-centred Z.
    #[frame(wire = sm27, scale = two_to(-11), unit = "km")]
    pub z: f64,
    /// Acceleration by the sun and the moon along Z.
    #[frame(wire = sm5, scale = two_to(-30), unit = "km/s²")]
    pub acceleration_z: f64,
    /// P3: whether the frame holds the almanacs of five satellites, and not four.
    pub has_five_almanacs: bool,
    /// γn: relative offset of the carrier's frequency.
    #[frame(wire = sm11, scale = two_to(-40))]
    pub frequency_bias: f64,
    /// P: whether τc (bit 1) and τGPS (bit 0) are computed on board.
    #[frame(wire = u2)]
    pub time_source: u8,
    /// ln of the third string: whether the satellite reports a fault.
    pub third_string_is_unhealthy: bool,
    /// τn: GLONASS time less the satellite's time.
    #[frame(wire = sm22, scale = two_to(-30), unit = "s")]
    pub clock_correction: f64,
    /// Δτn: delay of L2 against L1.
    #[frame(wire = sm5, scale = two_to(-30), unit = "s")]
    pub group_delay: f64,
    /// En: the time since the data were uploaded.
    #[frame(wire = u5, unit = "d")]
    pub age: u8,
    /// P4: whether the ephemeris has been updated.
    pub is_updated: bool,
    /// FT: index of the range's accuracy.
    #[frame(wire = u4)]
    pub accuracy: u8,
    /// NT: the day within the four-year cycle, from 1.
    #[frame(wire = u11, unit = "d")]
    pub day: u16,
    /// M: 0 for GLONASS, 1 for GLONASS-M.
    #[frame(wire = u2)]
    pub satellite_type: u8,
    /// Whether the fields after this one are known.
    pub has_additional_data: bool,
    /// NA: the day within the four-year cycle to which `utc_correction` refers.
    #[frame(wire = u11, unit = "d")]
    pub almanac_day: u16,
    /// τc: correction from GLONASS time to UTC(SU).
    #[frame(wire = sm32, scale = two_to(-31), unit = "s")]
    pub utc_correction: f64,
    /// N4: the four-year cycle, where 1 began in 1996.
    #[frame(wire = u5)]
    pub four_year_cycle: u8,
    /// τGPS: the fraction of a second between GPS time and GLONASS time.
    #[frame(wire = sm22, scale = two_to(-30), unit = "s")]
    pub gps_correction: f64,
    /// ln of the fifth string: whether the satellite reports a fault.
    pub fifth_string_is_unhealthy: bool,
    /// Reserved.
    #[frame(reserved, wire = u7)]
    pub reserved: u8,
}
