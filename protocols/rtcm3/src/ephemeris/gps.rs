//! GPS, and QZSS, which sends the same values in another order.

use gnss_core::Frame;

use crate::common::two_to;

/// The orbit and clock of a GPS satellite.
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(layout = bits)]
pub struct GpsEphemeris {
    /// The PRN.
    #[frame(wire = u6)]
    pub satellite: u8,
    /// GPS week, modulo 1024.
    #[frame(wire = u10)]
    pub week: u16,
    /// URA: index of the range's accuracy.
    #[frame(wire = u4)]
    pub accuracy: u8,
    /// The codes on L2: 1 for P, 2 for C/A, 3 for L2C.
    #[frame(wire = u2)]
    pub l2_codes: u8,
    /// IDOT: rate of the inclination.
    #[frame(wire = i14, scale = two_to(-43), unit = "semicircle/s")]
    pub inclination_rate: f64,
    /// IODE: issue of the orbit's data.
    pub issue_of_ephemeris: u8,
    /// toc: reference time of the clock, within the week.
    #[frame(wire = u16, scale = 16.0, unit = "s")]
    pub clock_time: f64,
    /// af2: rate of the clock's drift.
    #[frame(wire = i8, scale = two_to(-55), unit = "s/s²")]
    pub clock_drift_rate: f64,
    /// af1: drift of the clock.
    #[frame(wire = i16, scale = two_to(-43), unit = "s/s")]
    pub clock_drift: f64,
    /// af0: offset of the clock.
    #[frame(wire = i22, scale = two_to(-31), unit = "s")]
    pub clock_bias: f64,
    /// IODC: issue of the clock's data.
    #[frame(wire = u10)]
    pub issue_of_clock: u16,
    /// Crs: amplitude of the sine correction to the orbit's radius.
    #[frame(wire = i16, scale = two_to(-5), unit = "m")]
    pub radius_sine: f64,
    /// Δn: mean motion, less the computed value.
    #[frame(wire = i16, scale = two_to(-43), unit = "semicircle/s")]
    pub mean_motion_difference: f64,
    /// M₀: mean anomaly at the reference time.
    #[frame(wire = i32, scale = two_to(-31), unit = "semicircle")]
    pub mean_anomaly: f64,
    /// Cuc: amplitude of the cosine correction to the argument of latitude.
    #[frame(wire = i16, scale = two_to(-29), unit = "rad")]
    pub latitude_cosine: f64,
    /// e: eccentricity.
    #[frame(wire = u32, scale = two_to(-33))]
    pub eccentricity: f64,
    /// Cus: amplitude of the sine correction to the argument of latitude.
    #[frame(wire = i16, scale = two_to(-29), unit = "rad")]
    pub latitude_sine: f64,
    /// √A: square root of the semi-major axis.
    #[frame(wire = u32, scale = two_to(-19), unit = "√m")]
    pub root_semi_major_axis: f64,
    /// toe: reference time of the orbit, within the week.
    #[frame(wire = u16, scale = 16.0, unit = "s")]
    pub ephemeris_time: f64,
    /// Cic: amplitude of the cosine correction to the inclination.
    #[frame(wire = i16, scale = two_to(-29), unit = "rad")]
    pub inclination_cosine: f64,
    /// Ω₀: longitude of the ascending node at the start of the week.
    #[frame(wire = i32, scale = two_to(-31), unit = "semicircle")]
    pub ascending_node: f64,
    /// Cis: amplitude of the sine correction to the inclination.
    #[frame(wire = i16, scale = two_to(-29), unit = "rad")]
    pub inclination_sine: f64,
    /// i₀: inclination at the reference time.
    #[frame(wire = i32, scale = two_to(-31), unit = "semicircle")]
    pub inclination: f64,
    /// Crc: amplitude of the cosine correction to the orbit's radius.
    #[frame(wire = i16, scale = two_to(-5), unit = "m")]
    pub radius_cosine: f64,
    /// ω: argument of perigee.
    #[frame(wire = i32, scale = two_to(-31), unit = "semicircle")]
    pub perigee: f64,
    /// Ω̇: rate of the right ascension of the ascending node.
    #[frame(wire = i24, scale = two_to(-43), unit = "semicircle/s")]
    pub ascending_node_rate: f64,
    /// TGD: group delay between L1 and L2.
    #[frame(wire = i8, scale = two_to(-31), unit = "s")]
    pub group_delay: f64,
    /// 0 if all signals are good.
    #[frame(wire = u6)]
    pub health: u8,
    /// Whether the P code on L2 carries no navigation data.
    pub l2_p_lacks_data: bool,
    /// Whether the orbit was fitted over more than four hours.
    pub has_long_fit: bool,
}

/// The orbit and clock of a QZSS satellite.
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(layout = bits)]
pub struct QzssEphemeris {
    /// The PRN less 192.
    #[frame(wire = u4)]
    pub satellite: u8,
    /// toc: reference time of the clock, within the week.
    #[frame(wire = u16, scale = 16.0, unit = "s")]
    pub clock_time: f64,
    /// af2: rate of the clock's drift.
    #[frame(wire = i8, scale = two_to(-55), unit = "s/s²")]
    pub clock_drift_rate: f64,
    /// af1: drift of the clock.
    #[frame(wire = i16, scale = two_to(-43), unit = "s/s")]
    pub clock_drift: f64,
    /// af0: offset of the clock.
    #[frame(wire = i22, scale = two_to(-31), unit = "s")]
    pub clock_bias: f64,
    /// IODE: issue of the orbit's data.
    pub issue_of_ephemeris: u8,
    /// Crs: amplitude of the sine correction to the orbit's radius.
    #[frame(wire = i16, scale = two_to(-5), unit = "m")]
    pub radius_sine: f64,
    /// Δn: mean motion, less the computed value.
    #[frame(wire = i16, scale = two_to(-43), unit = "semicircle/s")]
    pub mean_motion_difference: f64,
    /// M₀: mean anomaly at the reference time.
    #[frame(wire = i32, scale = two_to(-31), unit = "semicircle")]
    pub mean_anomaly: f64,
    /// Cuc: amplitude of the cosine correction to the argument of latitude.
    #[frame(wire = i16, scale = two_to(-29), unit = "rad")]
    pub latitude_cosine: f64,
    /// e: eccentricity.
    #[frame(wire = u32, scale = two_to(-33))]
    pub eccentricity: f64,
    /// Cus: amplitude of the sine correction to the argument of latitude.
    #[frame(wire = i16, scale = two_to(-29), unit = "rad")]
    pub latitude_sine: f64,
    /// √A: square root of the semi-major axis.
    #[frame(wire = u32, scale = two_to(-19), unit = "√m")]
    pub root_semi_major_axis: f64,
    /// toe: reference time of the orbit, within the week.
    #[frame(wire = u16, scale = 16.0, unit = "s")]
    pub ephemeris_time: f64,
    /// Cic: amplitude of the cosine correction to the inclination.
    #[frame(wire = i16, scale = two_to(-29), unit = "rad")]
    pub inclination_cosine: f64,
    /// Ω₀: longitude of the ascending node at the start of the week.
    #[frame(wire = i32, scale = two_to(-31), unit = "semicircle")]
    pub ascending_node: f64,
    /// Cis: amplitude of the sine correction to the inclination.
    #[frame(wire = i16, scale = two_to(-29), unit = "rad")]
    pub inclination_sine: f64,
    /// i₀: inclination at the reference time.
    #[frame(wire = i32, scale = two_to(-31), unit = "semicircle")]
    pub inclination: f64,
    /// Crc: amplitude of the cosine correction to the orbit's radius.
    #[frame(wire = i16, scale = two_to(-5), unit = "m")]
    pub radius_cosine: f64,
    /// ω: argument of perigee.
    #[frame(wire = i32, scale = two_to(-31), unit = "semicircle")]
    pub perigee: f64,
    /// Ω̇: rate of the right ascension of the ascending node.
    #[frame(wire = i24, scale = two_to(-43), unit = "semicircle/s")]
    pub ascending_node_rate: f64,
    /// IDOT: rate of the inclination.
    #[frame(wire = i14, scale = two_to(-43), unit = "semicircle/s")]
    pub inclination_rate: f64,
    /// The codes on L2; always 2.
    #[frame(wire = u2)]
    pub l2_codes: u8,
    /// GPS week, modulo 1024.
    #[frame(wire = u10)]
    pub week: u16,
    /// URA: index of the range's accuracy.
    #[frame(wire = u4)]
    pub accuracy: u8,
    /// 0 if all signals are good.
    #[frame(wire = u6)]
    pub health: u8,
    /// TGD: group delay between L1 and L2.
    #[frame(wire = i8, scale = two_to(-31), unit = "s")]
    pub group_delay: f64,
    /// IODC: issue of the clock's data.
    #[frame(wire = u10)]
    pub issue_of_clock: u16,
    /// Whether the orbit was fitted over more than two hours.
    pub has_long_fit: bool,
}
