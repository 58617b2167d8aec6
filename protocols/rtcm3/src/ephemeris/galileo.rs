//! Galileo's two navigation messages.

use gnss_core::Frame;

use crate::common::two_to;

/// The orbit and clock of a Galileo satellite, from the F/NAV message on E5a.
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(layout = bits)]
pub struct GalileoFnavEphemeris {
    /// The satellite's number.
    #[frame(wire = u6)]
    pub satellite: u8,
    /// Galileo week, which is the GPS week less 1024.
    #[frame(wire = u12)]
    pub week: u16,
    /// IODnav: issue of the navigation data.
    #[frame(wire = u10)]
    pub issue_of_data: u16,
    /// SISA: index of the signal's accuracy; 255 if none is predicted.
    pub accuracy: u8,
    /// IDOT: rate of the inclination.
    #[frame(wire = i14, scale = two_to(-43), unit = "semicircle/s")]
    pub inclination_rate: f64,
    /// toc: reference time of the clock, within the week.
    #[frame(wire = u14, scale = 60.0, unit = "s")]
    pub clock_time: f64,
    /// af2: rate of the clock's drift.
    #[frame(wire = i6, scale = two_to(-59), unit = "s/s²")]
    pub clock_drift_rate: f64,
    /// af1: drift of the clock.
    #[frame(wire = i21, scale = two_to(-46), unit = "s/s")]
    pub clock_drift: f64,
    /// af0: offset of the clock.
    #[frame(wire = i31, scale = two_to(-34), unit = "s")]
    pub clock_bias: f64,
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
    #[frame(wire = u14, scale = 60.0, unit = "s")]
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
    /// BGD: group delay between E1 and E5a.
    #[frame(wire = i10, scale = two_to(-32), unit = "s")]
    pub group_delay_e5a: f64,
    /// The health of E5a.
    pub e5a_health: GalileoHealth,
    /// Whether the data on E5a come without a guarantee.
    pub e5a_is_unguaranteed: bool,
    /// Reserved.
    #[frame(reserved, wire = u7)]
    pub reserved: u8,
}

/// The orbit and clock of a Galileo satellite, from the I/NAV message on E1 and E5b.
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(layout = bits)]
pub struct GalileoInavEphemeris {
    /// The satellite's number.
    #[frame(wire = u6)]
    pub satellite: u8,
    /// Galileo week, which is the GPS week less 1024.
    #[frame(wire = u12)]
    pub week: u16,
    /// IODnav: issue of the navigation data.
    #[frame(wire = u10)]
    pub issue_of_data: u16,
    /// SISA: index of the signal's accuracy; 255 if none is predicted.
    pub accuracy: u8,
    /// IDOT: rate of the inclination.
    #[frame(wire = i14, scale = two_to(-43), unit = "semicircle/s")]
    pub inclination_rate: f64,
    /// toc: reference time of the clock, within the week.
    #[frame(wire = u14, scale = 60.0, unit = "s")]
    pub clock_time: f64,
    /// af2: rate of the clock's drift.
    #[frame(wire = i6, scale = two_to(-59), unit = "s/s²")]
    pub clock_drift_rate: f64,
    /// af1: drift of the clock.
    #[frame(wire = i21, scale = two_to(-46), unit = "s/s")]
    pub clock_drift: f64,
    /// af0: offset of the clock.
    #[frame(wire = i31, scale = two_to(-34), unit = "s")]
    pub clock_bias: f64,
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
    #[frame(wire = u14, scale = 60.0, unit = "s")]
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
    /// BGD: group delay between E1 and E5a.
    #[frame(wire = i10, scale = two_to(-32), unit = "s")]
    pub group_delay_e5a: f64,
    /// BGD: group delay between E1 and E5b.
    #[frame(wire = i10, scale = two_to(-32), unit = "s")]
    pub group_delay_e5b: f64,
    /// The health of E5b.
    pub e5b_health: GalileoHealth,
    /// Whether the data on E5b come without a guarantee.
    pub e5b_is_unguaranteed: bool,
    /// The health of E1-B.
    pub e1_health: GalileoHealth,
    /// Whether the data on E1-B come without a guarantee.
    pub e1_is_unguaranteed: bool,
    /// Reserved.
    #[frame(reserved, wire = u2)]
    pub reserved: u8,
}

/// The health of a Galileo signal.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(wire = u2)]
pub enum GalileoHealth {
    /// In service.
    #[default]
    Ok,
    /// Out of service.
    OutOfService,
    /// About to go out of service, or in extended operations.
    SoonOutOfService,
    /// Being tested.
    InTest,
}
