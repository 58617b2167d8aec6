//! Ephemerides.

use gnss_core::Frame;

use crate::gnss::{GnssSignal, GpsTimeSec};

/// What every ephemeris starts with.
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct EphemerisCommonContent {
    /// The satellite, by one of its signals.
    pub sid: GnssSignal,
    /// The time at which the orbit holds.
    pub toe: GpsTimeSec,
    /// Expected error of the range.
    #[frame(unit = "m")]
    pub ura: f32,
    /// How long the orbit stays good.
    #[frame(unit = "s")]
    pub fit_interval: u32,
    /// 1 if the data can be used.
    pub valid: u8,
    /// Health as broadcast; 0 if all is well.
    pub health_bits: u8,
}

same_layout! {
    /// The broadcast orbit and clock of a GPS satellite.
    #[doc(alias = "MSG_EPHEMERIS_GPS")]
    pub struct EphemerisGps;
    /// The broadcast orbit and clock of a QZSS satellite.
    #[doc(alias = "MSG_EPHEMERIS_QZSS")]
    pub struct EphemerisQzss;

    derive(Copy) {
        /// The satellite, the time at which the orbit holds, and its health.
        pub common: EphemerisCommonContent,
        /// Group delay between L1 and L2.
        #[frame(unit = "s")]
        pub tgd: f32,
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
        pub af0: f32,
        /// Drift of the satellite's clock.
        #[frame(unit = "s/s")]
        pub af1: f32,
        /// Change in that drift.
        #[frame(unit = "s/s²")]
        pub af2: f32,
        /// The time at which the clock terms hold.
        pub toc: GpsTimeSec,
        /// Issue of the orbit data.
        pub iode: u8,
        /// Issue of the clock data.
        pub iodc: u16,
    }
}

/// The broadcast orbit and clock of a BeiDou satellite.
#[doc(alias = "MSG_EPHEMERIS_BDS")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct EphemerisBds {
    /// The satellite, the time at which the orbit holds, and its health.
    pub common: EphemerisCommonContent,
    /// Group delay of B1.
    #[frame(unit = "s")]
    pub tgd1: f32,
    /// Group delay of B2.
    #[frame(unit = "s")]
    pub tgd2: f32,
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
    pub af1: f32,
    /// Change in that drift.
    #[frame(unit = "s/s²")]
    pub af2: f32,
    /// The time at which the clock terms hold.
    pub toc: GpsTimeSec,
    /// Issue of the orbit data: `toe` in steps of 720 s, modulo 240.
    pub iode: u8,
    /// Issue of the clock data: `toc` in steps of 720 s, modulo 240.
    pub iodc: u16,
}

/// The broadcast orbit and clock of a Galileo satellite.
#[doc(alias = "MSG_EPHEMERIS_GAL")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct EphemerisGal {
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
    /// The navigation message that it was read from.
    pub source: GalileoSource,
}

/// A Galileo navigation message.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum GalileoSource {
    /// I/NAV, on E1-B and E5b.
    #[default]
    INav = 0,
    /// F/NAV, on E5a.
    FNav = 1,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

/// The broadcast motion and clock of an SBAS satellite.
#[doc(alias = "MSG_EPHEMERIS_SBAS")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct EphemerisSbas {
    /// The satellite, the time at which the orbit holds, and its health.
    pub common: EphemerisCommonContent,
    /// Earth-centred x, y and z at the reference time.
    #[frame(unit = "m")]
    pub pos: [f64; 3],
    /// Velocity along x, y and z.
    #[frame(unit = "m/s")]
    pub vel: [f32; 3],
    /// Acceleration along x, y and z.
    #[frame(unit = "m/s²")]
    pub acc: [f32; 3],
    /// Offset of the satellite's clock from SBAS time.
    #[frame(unit = "s")]
    pub a_gf0: f32,
    /// Drift of the satellite's clock.
    #[frame(unit = "s/s")]
    pub a_gf1: f32,
}

/// The broadcast motion and clock of a GLONASS satellite, in PZ-90.02.
#[doc(alias = "MSG_EPHEMERIS_GLO")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct EphemerisGlo {
    /// The satellite, the time at which the orbit holds, and its health.
    pub common: EphemerisCommonContent,
    /// Relative error of the carrier frequency.
    pub gamma: f32,
    /// Correction to the satellite's clock.
    #[frame(unit = "s")]
    pub tau: f32,
    /// Delay between L1 and L2 in the satellite.
    #[frame(unit = "s")]
    pub d_tau: f32,
    /// Earth-centred x, y and z at the reference time.
    #[frame(unit = "m")]
    pub pos: [f64; 3],
    /// Velocity along x, y and z.
    #[frame(unit = "m/s")]
    pub vel: [f64; 3],
    /// Acceleration by the Sun and Moon along x, y and z.
    #[frame(unit = "m/s²")]
    pub acc: [f32; 3],
    /// Frequency channel plus 8, so 1 to 14; 0 or 255 if not known.
    pub fcn: u8,
    /// Issue of the data: the seven bits of the broadcast time `tb`.
    pub iod: u8,
}
