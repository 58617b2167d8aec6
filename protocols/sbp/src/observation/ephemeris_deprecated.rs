//! Earlier ephemerides that start with a common part.

use gnss_core::Frame;

use super::EphemerisCommonContent;
use crate::gnss::{GnssSignal, GnssSignalDep, GpsTimeDep, GpsTimeSec};

/// The start of an ephemeris, with the older signal id and time.
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct EphemerisCommonContentDepA {
    /// The satellite, by one of its signals.
    pub sid: GnssSignalDep,
    /// The time at which the orbit holds.
    pub toe: GpsTimeDep,
    /// Expected error of the range.
    #[frame(unit = "m")]
    pub ura: f64,
    /// How long the orbit stays good.
    #[frame(unit = "s")]
    pub fit_interval: u32,
    /// 1 if the data can be used.
    pub valid: u8,
    /// Health as broadcast; 0 if all is well.
    pub health_bits: u8,
}

/// The start of an ephemeris, with a double-precision accuracy.
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct EphemerisCommonContentDepB {
    /// The satellite, by one of its signals.
    pub sid: GnssSignal,
    /// The time at which the orbit holds.
    pub toe: GpsTimeSec,
    /// Expected error of the range.
    #[frame(unit = "m")]
    pub ura: f64,
    /// How long the orbit stays good.
    #[frame(unit = "s")]
    pub fit_interval: u32,
    /// 1 if the data can be used.
    pub valid: u8,
    /// Health as broadcast; 0 if all is well.
    pub health_bits: u8,
}

/// A GPS ephemeris with the older signal id and times.
///
/// Superseded by [`EphemerisGps`](super::EphemerisGps).
#[doc(alias = "MSG_EPHEMERIS_GPS_DEP_E")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct EphemerisGpsDepE {
    /// The satellite, the time at which the orbit holds, and its health.
    pub common: EphemerisCommonContentDepA,
    /// Group delay between L1 and L2.
    #[frame(unit = "s")]
    pub tgd: f64,
    /// Sine correction to the orbit's radius.
    #[frame(unit = "m")]
    pub c_rs: f64,
    /// Cosine correction to the orbit's radius.
    #[frame(unit = "m")]
    pub c_rc: f64,
    /// Cosine correction to the argument of latitude.
    #[frame(unit = "rad")]
    pub c_uc: f64,
    /// Sine correction to the argument of latitude.
    #[frame(unit = "rad")]
    pub c_us: f64,
    /// Cosine correction to the inclination.
    #[frame(unit = "rad")]
    pub c_ic: f64,
    /// Sine correction to the inclination.
    #[frame(unit = "rad")]
    pub c_is: f64,
    /// Correction to the mean motion.
    #[frame(unit = "rad/s")]
    pub dn: f64,
    /// Mean anomaly at the reference time.
    #[frame(unit = "rad")]
    pub m0: f64,
    /// Eccentricity.
    pub ecc: f64,
    /// Square root of the semi-major axis.
    #[frame(unit = "√m")]
    pub sqrta: f64,
    /// Longitude of the ascending node at the start of the week.
    #[frame(unit = "rad")]
    pub omega0: f64,
    /// Drift of the ascending node.
    #[frame(unit = "rad/s")]
    pub omegadot: f64,
    /// Argument of perigee.
    #[frame(unit = "rad")]
    pub w: f64,
    /// Inclination.
    #[frame(unit = "rad")]
    pub inc: f64,
    /// Drift of the inclination.
    #[frame(unit = "rad/s")]
    pub inc_dot: f64,
    /// Offset of the satellite's clock.
    #[frame(unit = "s")]
    pub af0: f64,
    /// Drift of the satellite's clock.
    #[frame(unit = "s/s")]
    pub af1: f64,
    /// Change in that drift.
    #[frame(unit = "s/s²")]
    pub af2: f64,
    /// The time at which the clock terms hold.
    pub toc: GpsTimeDep,
    /// Issue of the orbit data.
    pub iode: u8,
    /// Issue of the clock data.
    pub iodc: u16,
}

/// A GPS ephemeris in double precision throughout.
///
/// Superseded by [`EphemerisGps`](super::EphemerisGps).
#[doc(alias = "MSG_EPHEMERIS_GPS_DEP_F")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct EphemerisGpsDepF {
    /// The satellite, the time at which the orbit holds, and its health.
    pub common: EphemerisCommonContentDepB,
    /// Group delay between L1 and L2.
    #[frame(unit = "s")]
    pub tgd: f64,
    /// Sine correction to the orbit's radius.
    #[frame(unit = "m")]
    pub c_rs: f64,
    /// Cosine correction to the orbit's radius.
    #[frame(unit = "m")]
    pub c_rc: f64,
    /// Cosine correction to the argument of latitude.
    #[frame(unit = "rad")]
    pub c_uc: f64,
    /// Sine correction to the argument of latitude.
    #[frame(unit = "rad")]
    pub c_us: f64,
    /// Cosine correction to the inclination.
    #[frame(unit = "rad")]
    pub c_ic: f64,
    /// Sine correction to the inclination.
    #[frame(unit = "rad")]
    pub c_is: f64,
    /// Correction to the mean motion.
    #[frame(unit = "rad/s")]
    pub dn: f64,
    /// Mean anomaly at the reference time.
    #[frame(unit = "rad")]
    pub m0: f64,
    /// Eccentricity.
    pub ecc: f64,
    /// Square root of the semi-major axis.
    #[frame(unit = "√m")]
    pub sqrta: f64,
    /// Longitude of the ascending node at the start of the week.
    #[frame(unit = "rad")]
    pub omega0: f64,
    /// Drift of the ascending node.
    #[frame(unit = "rad/s")]
    pub omegadot: f64,
    /// Argument of perigee.
    #[frame(unit = "rad")]
    pub w: f64,
    /// Inclination.
    #[frame(unit = "rad")]
    pub inc: f64,
    /// Drift of the inclination.
    #[frame(unit = "rad/s")]
    pub inc_dot: f64,
    /// Offset of the satellite's clock.
    #[frame(unit = "s")]
    pub af0: f64,
    /// Drift of the satellite's clock.
    #[frame(unit = "s/s")]
    pub af1: f64,
    /// Change in that drift.
    #[frame(unit = "s/s²")]
    pub af2: f64,
    /// The time at which the clock terms hold.
    pub toc: GpsTimeSec,
    /// Issue of the orbit data.
    pub iode: u8,
    /// Issue of the clock data.
    pub iodc: u16,
}

/// A Galileo ephemeris that does not name its source.
///
/// Superseded by [`EphemerisGal`](super::EphemerisGal).
#[doc(alias = "MSG_EPHEMERIS_GAL_DEP_A")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct EphemerisGalDepA {
    /// The satellite, the time at which the orbit holds, and its health.
    pub common: EphemerisCommonContent,
    /// Group delay between E1 and E5a.
    #[frame(unit = "s")]
    pub bgd_e1e5a: f32,
    /// Group delay between E1 and E5b.
    #[frame(unit = "s")]
    pub bgd_e1e5b: f32,
    /// Sine correction to the orbit's radius.
    #[frame(unit = "m")]
    pub c_rs: f32,
    /// Cosine correction to the orbit's radius.
    #[frame(unit = "m")]
    pub c_rc: f32,
    /// Cosine correction to the argument of latitude.
    #[frame(unit = "rad")]
    pub c_uc: f32,
    /// Sine correction to the argument of latitude.
    #[frame(unit = "rad")]
    pub c_us: f32,
    /// Cosine correction to the inclination.
    #[frame(unit = "rad")]
    pub c_ic: f32,
    /// Sine correction to the inclination.
    #[frame(unit = "rad")]
    pub c_is: f32,
    /// Correction to the mean motion.
    #[frame(unit = "rad/s")]
    pub dn: f64,
    /// Mean anomaly at the reference time.
    #[frame(unit = "rad")]
    pub m0: f64,
    /// Eccentricity.
    pub ecc: f64,
    /// Square root of the semi-major axis.
    #[frame(unit = "√m")]
    pub sqrta: f64,
    /// Longitude of the ascending node at the start of the week.
    #[frame(unit = "rad")]
    pub omega0: f64,
    /// Drift of the ascending node.
    #[frame(unit = "rad/s")]
    pub omegadot: f64,
    /// Argument of perigee.
    #[frame(unit = "rad")]
    pub w: f64,
    /// Inclination.
    #[frame(unit = "rad")]
    pub inc: f64,
    /// Drift of the inclination.
    #[frame(unit = "rad/s")]
    pub inc_dot: f64,
    /// Offset of the satellite's clock.
    #[frame(unit = "s")]
    pub af0: f64,
    /// Drift of the satellite's clock.
    #[frame(unit = "s/s")]
    pub af1: f64,
    /// Change in that drift.
    #[frame(unit = "s/s²")]
    pub af2: f32,
    /// The time at which the clock terms hold.
    pub toc: GpsTimeSec,
    /// Issue of the navigation data.
    pub iode: u16,
    /// The same as `iode`.
    pub iodc: u16,
}

/// An SBAS ephemeris with the older signal id and time.
///
/// Superseded by [`EphemerisSbas`](super::EphemerisSbas).
#[doc(alias = "MSG_EPHEMERIS_SBAS_DEP_A")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct EphemerisSbasDepA {
    /// The satellite, the time at which the orbit holds, and its health.
    pub common: EphemerisCommonContentDepA,
    /// Earth-centred x, y and z at the reference time.
    #[frame(unit = "m")]
    pub pos: [f64; 3],
    /// Velocity along x, y and z.
    #[frame(unit = "m/s")]
    pub vel: [f64; 3],
    /// Acceleration along x, y and z.
    #[frame(unit = "m/s²")]
    pub acc: [f64; 3],
    /// Offset of the satellite's clock from SBAS time.
    #[frame(unit = "s")]
    pub a_gf0: f64,
    /// Drift of the satellite's clock.
    #[frame(unit = "s/s")]
    pub a_gf1: f64,
}

/// An SBAS ephemeris in double precision throughout.
///
/// Superseded by [`EphemerisSbas`](super::EphemerisSbas).
#[doc(alias = "MSG_EPHEMERIS_SBAS_DEP_B")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct EphemerisSbasDepB {
    /// The satellite, the time at which the orbit holds, and its health.
    pub common: EphemerisCommonContentDepB,
    /// Earth-centred x, y and z at the reference time.
    #[frame(unit = "m")]
    pub pos: [f64; 3],
    /// Velocity along x, y and z.
    #[frame(unit = "m/s")]
    pub vel: [f64; 3],
    /// Acceleration along x, y and z.
    #[frame(unit = "m/s²")]
    pub acc: [f64; 3],
    /// Offset of the satellite's clock from SBAS time.
    #[frame(unit = "s")]
    pub a_gf0: f64,
    /// Drift of the satellite's clock.
    #[frame(unit = "s/s")]
    pub a_gf1: f64,
}

/// A GLONASS ephemeris with the older signal id and time.
///
/// Superseded by [`EphemerisGlo`](super::EphemerisGlo).
#[doc(alias = "MSG_EPHEMERIS_GLO_DEP_A")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct EphemerisGloDepA {
    /// The satellite, the time at which the orbit holds, and its health.
    pub common: EphemerisCommonContentDepA,
    /// Relative error of the carrier frequency.
    pub gamma: f64,
    /// Correction to the satellite's clock.
    #[frame(unit = "s")]
    pub tau: f64,
    /// Earth-centred x, y and z at the reference time.
    #[frame(unit = "m")]
    pub pos: [f64; 3],
    /// Velocity along x, y and z.
    #[frame(unit = "m/s")]
    pub vel: [f64; 3],
    /// Acceleration by the Sun and Moon along x, y and z.
    #[frame(unit = "m/s²")]
    pub acc: [f64; 3],
}

/// A GLONASS ephemeris with no frequency channel.
///
/// Superseded by [`EphemerisGlo`](super::EphemerisGlo).
#[doc(alias = "MSG_EPHEMERIS_GLO_DEP_B")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct EphemerisGloDepB {
    /// The satellite, the time at which the orbit holds, and its health.
    pub common: EphemerisCommonContentDepB,
    /// Relative error of the carrier frequency.
    pub gamma: f64,
    /// Correction to the satellite's clock.
    #[frame(unit = "s")]
    pub tau: f64,
    /// Earth-centred x, y and z at the reference time.
    #[frame(unit = "m")]
    pub pos: [f64; 3],
    /// Velocity along x, y and z.
    #[frame(unit = "m/s")]
    pub vel: [f64; 3],
    /// Acceleration by the Sun and Moon along x, y and z.
    #[frame(unit = "m/s²")]
    pub acc: [f64; 3],
}

/// A GLONASS ephemeris with no issue of data.
///
/// Superseded by [`EphemerisGlo`](super::EphemerisGlo).
#[doc(alias = "MSG_EPHEMERIS_GLO_DEP_C")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct EphemerisGloDepC {
    /// The satellite, the time at which the orbit holds, and its health.
    pub common: EphemerisCommonContentDepB,
    /// Relative error of the carrier frequency.
    pub gamma: f64,
    /// Correction to the satellite's clock.
    #[frame(unit = "s")]
    pub tau: f64,
    /// Delay between L1 and L2 in the satellite.
    #[frame(unit = "s")]
    pub d_tau: f64,
    /// Earth-centred x, y and z at the reference time.
    #[frame(unit = "m")]
    pub pos: [f64; 3],
    /// Velocity along x, y and z.
    #[frame(unit = "m/s")]
    pub vel: [f64; 3],
    /// Acceleration by the Sun and Moon along x, y and z.
    #[frame(unit = "m/s²")]
    pub acc: [f64; 3],
    /// Frequency channel plus 8, so 1 to 14; 0 or 255 if not known.
    pub fcn: u8,
}

/// A GLONASS ephemeris in double precision throughout.
///
/// Superseded by [`EphemerisGlo`](super::EphemerisGlo).
#[doc(alias = "MSG_EPHEMERIS_GLO_DEP_D")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct EphemerisGloDepD {
    /// The satellite, the time at which the orbit holds, and its health.
    pub common: EphemerisCommonContentDepB,
    /// Relative error of the carrier frequency.
    pub gamma: f64,
    /// Correction to the satellite's clock.
    #[frame(unit = "s")]
    pub tau: f64,
    /// Delay between L1 and L2 in the satellite.
    #[frame(unit = "s")]
    pub d_tau: f64,
    /// Earth-centred x, y and z at the reference time.
    #[frame(unit = "m")]
    pub pos: [f64; 3],
    /// Velocity along x, y and z.
    #[frame(unit = "m/s")]
    pub vel: [f64; 3],
    /// Acceleration by the Sun and Moon along x, y and z.
    #[frame(unit = "m/s²")]
    pub acc: [f64; 3],
    /// Frequency channel plus 8, so 1 to 14; 0 or 255 if not known.
    pub fcn: u8,
    /// Issue of the data: the seven bits of the broadcast time `tb`.
    pub iod: u8,
}
