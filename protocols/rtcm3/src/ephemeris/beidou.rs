//! BeiDou's D1 and D2 navigation messages.

use gnss_core::Frame;

use crate::common::two_to;

/// The orbit and clock of a BeiDou satellite. Times are BeiDou time, 14 s behind GPS time.
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(layout = bits)]
pub struct BeiDouEphemeris {
    /// The PRN.
    #[frame(wire = u6)]
    pub satellite: u8,
    /// BeiDou week, which is the GPS week less 1356.
    #[frame(wire = u13)]
    pub week: u16,
    /// URAI: index of the range's accuracy.
    #[frame(wire = u4)]
    pub accuracy: u8,
    /// IDOT: rate of the inclination.
    #[frame(wire = i14, scale = two_to(-43), unit = "semicircle/s")]
    pub inclination_rate: f64,
    /// AODE: index of the age of the orbit's data.
    #[frame(wire = u5)]
    pub age_of_ephemeris: u8,
    /// toc: reference time of the clock, within the week.
    #[frame(wire = u17, scale = 8.0, unit = "s")]
    pub clock_time: f64,
    /// af2: rate of the clock's drift.
    #[frame(wire = i11, scale = two_to(-66), unit = "s/s²")]
    pub clock_drift_rate: f64,
    /// af1: drift of the clock.
    #[frame(wire = i22, scale = two_to(-50), unit = "s/s")]
    pub clock_drift: f64,
    /// af0: offset of the clock.
    #[frame(wire = i24, scale = two_to(-33), unit = "s")]
    pub clock_bias: f64,
    /// AODC: index of the age of the clock's data.
    #[frame(wire = u5)]
    pub age_of_clock: u8,
    /// Crs: amplitude of the sine correction to the orbit's radius.
    #[frame(wire = i18, scale = two_to(-6), unit = "m")]
    pub radius_sine: f64,
    /// Δn: mean motion, less the computed value.
    #[frame(wire = i16, scale = two_to(-43), unit = "semicircle/s")]
    pub mean_motion_difference: f64,
    /// M₀: mean anomaly at the reference time.
    #[frame(wire = i32, scale = two_to(-31), unit = "semicircle")]
    pub mean_anomaly: f64,
    /// Cuc: amplitude of the cosine correction to the argument of latitude.
    #[frame(wire = i18, scale = two_to(-31), unit = "rad")]
    pub latitude_cosine: f64,
    /// e: eccentricity.
    #[frame(wire = u32, scale = two_to(-33))]
    pub eccentricity: f64,
    /// Cus: amplitude of the sine correction to the argument of latitude.
    #[frame(wire = i18, scale = two_to(-31), unit = "rad")]
    pub latitude_sine: f64,
    /// √A: square root of the semi-major axis.
    #[frame(wire = u32, scale = two_to(-19), unit = "√m")]
    pub root_semi_major_axis: f64,
    /// toe: reference time of the orbit, within the week.
    #[frame(wire = u17, scale = 8.0, unit = "s")]
    pub ephemeris_time: f64,
    /// Cic: amplitude of the cosine correction to the inclination.
    #[frame(wire = i18, scale = two_to(-31), unit = "rad")]
    pub inclination_cosine: f64,
    /// Ω₀: longitude of the ascending node at the start of the week.
    #[frame(wire = i32, scale = two_to(-31), unit = "semicircle")]
    pub ascending_node: f64,
    /// Cis: amplitude of the sine correction to the inclination.
    #[frame(wire = i18, scale = two_to(-31), unit = "rad")]
    pub inclination_sine: f64,
    /// i₀: inclination at the reference time.
    #[frame(wire = i32, scale = two_to(-31), unit = "semicircle")]
    pub inclination: f64,
    /// Crc: amplitude of the cosine correction to the orbit's radius.
    #[frame(wire = i18, scale = two_to(-6), unit = "m")]
    pub radius_cosine: f64,
    /// ω: argument of perigee.
    #[frame(wire = i32, scale = two_to(-31), unit = "semicircle")]
    pub perigee: f64,
    /// Ω̇: rate of the right ascension of the ascending node.
    #[frame(wire = i24, scale = two_to(-43), unit = "semicircle/s")]
    pub ascending_node_rate: f64,
    /// TGD1: group delay of B1I against B3I.
    #[frame(wire = i10, scale = 0.1, unit = "ns")]
    pub group_delay_b1: f64,
    /// TGD2: group delay of B2I against B3I.
    #[frame(wire = i10, scale = 0.1, unit = "ns")]
    pub group_delay_b2: f64,
    /// Whether the satellite is not to be used.
    pub is_unhealthy: bool,
}
