//! Corrections to satellites' orbits, clocks and signals.

use gnss_core::{Frame, List};

use crate::gnss::{GnssSignal, GpsTimeSec};

/// Corrections to a satellite's broadcast orbit and clock.
#[doc(alias = "MSG_SSR_ORBIT_CLOCK")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct SsrOrbitClock {
    /// The time at which the data holds.
    pub time: GpsTimeSec,
    /// The satellite, by one of its signals.
    pub sid: GnssSignal,
    /// Time between updates, coded as RTCM DF391.
    pub update_interval: u8,
    /// Issue of the corrections; it changes with the service's configuration.
    pub iod_ssr: u8,
    /// Issue of the broadcast ephemeris that they correct; for BeiDou, its CRC.
    pub iod: u32,
    /// Orbit correction away from the Earth.
    #[frame(scale = 1e-4, unit = "m")]
    pub radial: i32,
    /// Orbit correction along the track.
    #[frame(scale = 4e-4, unit = "m")]
    pub along: i32,
    /// Orbit correction across the track.
    #[frame(scale = 4e-4, unit = "m")]
    pub cross: i32,
    /// Rate of `radial`.
    #[frame(scale = 1e-6, unit = "m/s")]
    pub dot_radial: i32,
    /// Rate of `along`.
    #[frame(scale = 4e-6, unit = "m/s")]
    pub dot_along: i32,
    /// Rate of `cross`.
    #[frame(scale = 4e-6, unit = "m/s")]
    pub dot_cross: i32,
    /// Clock correction: the constant term.
    #[frame(scale = 1e-4, unit = "m")]
    pub c0: i32,
    /// Clock correction: the term in time.
    #[frame(scale = 1e-6, unit = "m/s")]
    pub c1: i32,
    /// Clock correction: the term in time squared.
    #[frame(scale = 2e-8, unit = "m/s²")]
    pub c2: i32,
}

/// Orbit and clock corrections with a one-byte issue of data.
///
/// Superseded by [`SsrOrbitClock`].
#[doc(alias = "MSG_SSR_ORBIT_CLOCK_DEP_A")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct SsrOrbitClockDepA {
    /// The time at which the data holds.
    pub time: GpsTimeSec,
    /// The satellite, by one of its signals.
    pub sid: GnssSignal,
    /// Time between updates, coded as RTCM DF391.
    pub update_interval: u8,
    /// Issue of the corrections; it changes with the service's configuration.
    pub iod_ssr: u8,
    /// Issue of the broadcast ephemeris that they correct.
    pub iod: u8,
    /// Orbit correction away from the Earth.
    #[frame(scale = 1e-4, unit = "m")]
    pub radial: i32,
    /// Orbit correction along the track.
    #[frame(scale = 4e-4, unit = "m")]
    pub along: i32,
    /// Orbit correction across the track.
    #[frame(scale = 4e-4, unit = "m")]
    pub cross: i32,
    /// Rate of `radial`.
    #[frame(scale = 1e-6, unit = "m/s")]
    pub dot_radial: i32,
    /// Rate of `along`.
    #[frame(scale = 4e-6, unit = "m/s")]
    pub dot_along: i32,
    /// Rate of `cross`.
    #[frame(scale = 4e-6, unit = "m/s")]
    pub dot_cross: i32,
    /// Clock correction: the constant term.
    #[frame(scale = 1e-4, unit = "m")]
    pub c0: i32,
    /// Clock correction: the term in time.
    #[frame(scale = 1e-6, unit = "m/s")]
    pub c1: i32,
    /// Clock correction: the term in time squared.
    #[frame(scale = 2e-8, unit = "m/s²")]
    pub c2: i32,
}

/// What to add to the pseudoranges of a satellite.
#[doc(alias = "MSG_SSR_CODE_BIASES")]
#[derive(Clone, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct SsrCodeBiases {
    /// The time at which the data holds.
    pub time: GpsTimeSec,
    /// The satellite, by one of its signals.
    pub sid: GnssSignal,
    /// Time between updates, coded as RTCM DF391.
    pub update_interval: u8,
    /// Issue of the corrections; it changes with the service's configuration.
    pub iod_ssr: u8,
    /// One entry a signal.
    pub biases: List<CodeBiasesContent, 81>,
}

/// The code bias of one signal.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct CodeBiasesContent {
    /// The signal and tracking mode, as RTCM numbers them for the constellation.
    pub code: u8,
    /// What to add to the pseudorange.
    #[frame(scale = 0.01, unit = "m")]
    pub value: i16,
}

/// What to add to the carrier phases of a satellite, and its yaw for the wind-up correction.
#[doc(alias = "MSG_SSR_PHASE_BIASES")]
#[derive(Clone, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct SsrPhaseBiases {
    /// The time at which the data holds.
    pub time: GpsTimeSec,
    /// The satellite, by one of its signals.
    pub sid: GnssSignal,
    /// Time between updates, coded as RTCM DF391.
    pub update_interval: u8,
    /// Issue of the corrections; it changes with the service's configuration.
    pub iod_ssr: u8,
    /// Whether the biases keep the dispersive combinations consistent.
    pub dispersive_bias: u8,
    /// Whether they keep the Melbourne-Wübbena combination consistent.
    pub mw_consistency: u8,
    /// The satellite's yaw.
    #[frame(scale = 1.0 / 256.0, unit = "semicircles")]
    pub yaw: u16,
    /// Rate of `yaw`.
    #[frame(scale = 1.0 / 8192.0, unit = "semicircles/s")]
    pub yaw_rate: i8,
    /// One entry a signal.
    pub biases: List<PhaseBiasesContent, 30>,
}

/// The phase bias of one signal.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct PhaseBiasesContent {
    /// The signal and tracking mode, as RTCM numbers them for the constellation.
    pub code: u8,
    /// Whether the corrected ambiguity is a whole number.
    pub integer_indicator: u8,
    /// The group of signals with which its wide-lane ambiguity is a whole number.
    pub widelane_integer_indicator: u8,
    /// Goes up at each jump in the phase.
    pub discontinuity_counter: u8,
    /// What to add to the carrier phase.
    #[frame(scale = 1e-4, unit = "m")]
    pub bias: i32,
}

/// Where the signals leave satellites' antennas.
#[doc(alias = "MSG_SSR_SATELLITE_APC")]
#[derive(Clone, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct SsrSatelliteApc {
    /// The time at which the data holds.
    pub time: GpsTimeSec,
    /// Time between updates, coded as RTCM DF391.
    pub update_interval: u8,
    /// Which of the service's solutions it belongs to.
    pub sol_id: u8,
    /// Issue of the corrections; it changes with the service's configuration.
    pub iod_ssr: u8,
    /// One entry a signal.
    pub apc: List<SatelliteApc, 7>,
}

/// Antenna phase centres, with no time or issue of data.
///
/// Superseded by [`SsrSatelliteApc`].
#[doc(alias = "MSG_SSR_SATELLITE_APC_DEP")]
#[derive(Clone, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct SsrSatelliteApcDep {
    /// One entry a signal.
    pub apc: List<SatelliteApc, 7>,
}

/// The antenna phase centre for one signal of a satellite.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct SatelliteApc {
    /// The signal.
    pub sid: GnssSignal,
    /// The satellite's design.
    pub sat_info: SatelliteType,
    /// The IGS's number for the spacecraft.
    pub svn: u16,
    /// Mean offset of the centre along x, y and z, as in ANTEX.
    #[frame(unit = "mm")]
    pub pco: [i16; 3],
    /// Variation of the centre at 0° to 20° from the z axis.
    #[frame(unit = "mm")]
    pub pcv: [i8; 21],
}

/// A design of satellite.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum SatelliteType {
    /// Not given.
    #[default]
    Unspecified = 0,
    /// GPS Block I.
    GpsI = 1,
    /// GPS Block II.
    GpsIi = 2,
    /// GPS Block IIA.
    GpsIia = 3,
    /// GPS Block IIR.
    GpsIir = 4,
    /// GPS Block IIF.
    GpsIif = 5,
    /// GPS Block III.
    GpsIii = 6,
    /// The first GLONASS design.
    Glonass = 7,
    /// GLONASS-M.
    GlonassM = 8,
    /// GLONASS-K1.
    GlonassK1 = 9,
    /// Galileo.
    Galileo = 10,
    /// BeiDou-2, geostationary.
    Beidou2G = 11,
    /// BeiDou-2, inclined geosynchronous.
    Beidou2I = 12,
    /// BeiDou-2, medium orbit.
    Beidou2M = 13,
    /// BeiDou-3, medium orbit, by SECM.
    Beidou3MSecm = 14,
    /// BeiDou-3, geostationary, by SECM.
    Beidou3GSecm = 15,
    /// BeiDou-3, medium orbit, by CAST.
    Beidou3MCast = 16,
    /// BeiDou-3, geostationary, by CAST.
    Beidou3GCast = 17,
    /// BeiDou-3, inclined geosynchronous, by CAST.
    Beidou3ICast = 18,
    /// QZSS.
    Qzss = 19,
    /// BeiDou-3, inclined geosynchronous.
    Beidou3I = 20,
    /// BeiDou-3S, medium orbit, by CAST.
    Beidou3SmCast = 21,
    /// BeiDou-3S, inclined geosynchronous, by CAST.
    Beidou3SiCast = 22,
    /// BeiDou-3S, medium orbit, by SECM.
    Beidou3SmSecm = 23,
    /// BeiDou-3S, inclined geosynchronous, by SECM.
    Beidou3SiSecm = 24,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}
