//! The first GPS ephemerides, which have no common part.

use gnss_core::Frame;

use crate::gnss::GnssSignalDep;

/// A GPS ephemeris with no issue of data.
///
/// Superseded by [`EphemerisGps`](super::EphemerisGps).
#[doc(alias = "MSG_EPHEMERIS_DEP_A")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct EphemerisDepA {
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
    /// Time of week at which the orbit holds.
    #[frame(unit = "s")]
    pub toe_tow: f64,
    /// Week of `toe_tow`.
    #[frame(unit = "weeks")]
    pub toe_wn: u16,
    /// Time of week at which the clock terms hold.
    #[frame(unit = "s")]
    pub toc_tow: f64,
    /// Week of `toc_tow`.
    #[frame(unit = "weeks")]
    pub toc_wn: u16,
    /// 1 if the data can be used.
    pub valid: u8,
    /// 1 if the satellite is healthy.
    pub healthy: u8,
    /// The satellite's PRN, less one.
    pub prn: u8,
}

/// A GPS ephemeris with the issue of its orbit data only.
///
/// Superseded by [`EphemerisGps`](super::EphemerisGps).
#[doc(alias = "MSG_EPHEMERIS_DEP_B")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct EphemerisDepB {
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
    /// Time of week at which the orbit holds.
    #[frame(unit = "s")]
    pub toe_tow: f64,
    /// Week of `toe_tow`.
    #[frame(unit = "weeks")]
    pub toe_wn: u16,
    /// Time of week at which the clock terms hold.
    #[frame(unit = "s")]
    pub toc_tow: f64,
    /// Week of `toc_tow`.
    #[frame(unit = "weeks")]
    pub toc_wn: u16,
    /// 1 if the data can be used.
    pub valid: u8,
    /// 1 if the satellite is healthy.
    pub healthy: u8,
    /// The satellite's PRN, less one.
    pub prn: u8,
    /// Issue of the orbit data.
    pub iode: u8,
}

same_layout! {
    /// A GPS ephemeris with a signal id and both issues of data.
    ///
    /// Superseded by [`EphemerisGps`](super::EphemerisGps).
    #[doc(alias = "MSG_EPHEMERIS_DEP_C")]
    pub struct EphemerisDepC;
    /// The successor of [`EphemerisDepC`], with the same layout.
    ///
    /// Superseded by [`EphemerisGps`](super::EphemerisGps).
    #[doc(alias = "MSG_EPHEMERIS_DEP_D")]
    pub struct EphemerisDepD;

    derive(Copy) {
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
        /// Time of week at which the orbit holds.
        #[frame(unit = "s")]
        pub toe_tow: f64,
        /// Week of `toe_tow`.
        #[frame(unit = "weeks")]
        pub toe_wn: u16,
        /// Time of week at which the clock terms hold.
        #[frame(unit = "s")]
        pub toc_tow: f64,
        /// Week of `toc_tow`.
        #[frame(unit = "weeks")]
        pub toc_wn: u16,
        /// 1 if the data can be used.
        pub valid: u8,
        /// 1 if the satellite is healthy.
        pub healthy: u8,
        /// The satellite, by one of its signals.
        pub sid: GnssSignalDep,
        /// Issue of the orbit data.
        pub iode: u8,
        /// Issue of the clock data.
        pub iodc: u16,
        /// Reserved.
        #[frame(reserved)]
        pub reserved: u32,
    }
}
