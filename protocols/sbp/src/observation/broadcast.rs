//! Almanacs, and the other data that satellites broadcast.

use gnss_core::{Bitmap, Frame};

use crate::gnss::{GnssSignal, GnssSignalDep, GpsTimeDep, GpsTimeSec};

/// What every almanac starts with.
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct AlmanacCommonContent {
    /// The satellite, by one of its signals.
    pub sid: GnssSignal,
    /// The time at which the orbit holds.
    pub toa: GpsTimeSec,
    /// Expected error of the range.
    #[frame(unit = "m")]
    pub ura: f64,
    /// How long the orbit stays good.
    #[frame(unit = "s")]
    pub fit_interval: u32,
    /// 1 if the data can be used.
    pub valid: u8,
    /// Health. GPS: data in bits 5 to 7, signals in 0 to 4. GLONASS: bit 0 set and bit 1 clear if usable.
    pub health_bits: u8,
}

/// The start of an almanac, with the older signal id.
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct AlmanacCommonContentDep {
    /// The satellite, by one of its signals.
    pub sid: GnssSignalDep,
    /// The time at which the orbit holds.
    pub toa: GpsTimeSec,
    /// Expected error of the range.
    #[frame(unit = "m")]
    pub ura: f64,
    /// How long the orbit stays good.
    #[frame(unit = "s")]
    pub fit_interval: u32,
    /// 1 if the data can be used.
    pub valid: u8,
    /// Health. GPS: data in bits 5 to 7, signals in 0 to 4. GLONASS: bit 0 set and bit 1 clear if usable.
    pub health_bits: u8,
}

/// The coarse orbit and clock of a GPS satellite.
#[doc(alias = "MSG_ALMANAC_GPS")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct AlmanacGps {
    /// The satellite, the time at which the orbit holds, and its health.
    pub common: AlmanacCommonContent,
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
    /// Offset of the satellite's clock.
    #[frame(unit = "s")]
    pub af0: f64,
    /// Drift of the satellite's clock.
    #[frame(unit = "s/s")]
    pub af1: f64,
}

/// A GPS almanac with the older signal id.
///
/// Superseded by [`AlmanacGps`].
#[doc(alias = "MSG_ALMANAC_GPS_DEP")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct AlmanacGpsDep {
    /// The satellite, the time at which the orbit holds, and its health.
    pub common: AlmanacCommonContentDep,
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
    /// Offset of the satellite's clock.
    #[frame(unit = "s")]
    pub af0: f64,
    /// Drift of the satellite's clock.
    #[frame(unit = "s/s")]
    pub af1: f64,
}

/// The coarse orbit of a GLONASS satellite.
#[doc(alias = "MSG_ALMANAC_GLO")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct AlmanacGlo {
    /// The satellite, the time at which the orbit holds, and its health.
    pub common: AlmanacCommonContent,
    /// Longitude of the day's first ascending node, in PZ-90.02.
    #[frame(unit = "rad")]
    pub lambda_na: f64,
    /// When the satellite passes that node.
    #[frame(unit = "s")]
    pub t_lambda_na: f64,
    /// Inclination at that time.
    #[frame(unit = "rad")]
    pub i: f64,
    /// Time from one ascending node to the next.
    #[frame(unit = "s")]
    pub t: f64,
    /// Change in `t`.
    #[frame(unit = "s/orbit²")]
    pub t_dot: f64,
    /// Eccentricity at that time.
    pub epsilon: f64,
    /// Argument of perigee at that time.
    #[frame(unit = "rad")]
    pub omega: f64,
}

/// A GLONASS almanac with the older signal id.
///
/// Superseded by [`AlmanacGlo`].
#[doc(alias = "MSG_ALMANAC_GLO_DEP")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct AlmanacGloDep {
    /// The satellite, the time at which the orbit holds, and its health.
    pub common: AlmanacCommonContentDep,
    /// Longitude of the day's first ascending node, in PZ-90.02.
    #[frame(unit = "rad")]
    pub lambda_na: f64,
    /// When the satellite passes that node.
    #[frame(unit = "s")]
    pub t_lambda_na: f64,
    /// Inclination at that time.
    #[frame(unit = "rad")]
    pub i: f64,
    /// Time from one ascending node to the next.
    #[frame(unit = "s")]
    pub t: f64,
    /// Change in `t`.
    #[frame(unit = "s/orbit²")]
    pub t_dot: f64,
    /// Eccentricity at that time.
    pub epsilon: f64,
    /// Argument of perigee at that time.
    #[frame(unit = "rad")]
    pub omega: f64,
}

/// The Klobuchar model of the ionosphere that GPS broadcasts.
#[doc(alias = "MSG_IONO")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct Iono {
    /// When the data holds.
    pub t_nmct: GpsTimeSec,
    /// Amplitude of the delay: the constant term.
    #[frame(unit = "s")]
    pub a0: f64,
    /// Amplitude: the term in geomagnetic latitude.
    #[frame(unit = "s/semicircle")]
    pub a1: f64,
    /// Amplitude: the term in its square.
    #[frame(unit = "s/semicircle²")]
    pub a2: f64,
    /// Amplitude: the term in its cube.
    #[frame(unit = "s/semicircle³")]
    pub a3: f64,
    /// Period of the delay: the constant term.
    #[frame(unit = "s")]
    pub b0: f64,
    /// Period: the term in geomagnetic latitude.
    #[frame(unit = "s/semicircle")]
    pub b1: f64,
    /// Period: the term in its square.
    #[frame(unit = "s/semicircle²")]
    pub b2: f64,
    /// Period: the term in its cube.
    #[frame(unit = "s/semicircle³")]
    pub b3: f64,
}

/// Which satellites are in service, and which signals they send.
#[doc(alias = "MSG_GNSS_CAPB")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct GnssCapb {
    /// When the data holds.
    pub t_nmct: GpsTimeSec,
    /// A set of satellites for each signal.
    pub gc: GnssCapbContent,
}

/// The satellites that send each signal. Bit 0 is taken to be a constellation's lowest number.
#[doc(alias = "GnssCapb")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct GnssCapbContent {
    /// GPS satellites in service.
    pub gps_active: Bitmap<u64, 1>,
    /// GPS satellites that send L2C.
    pub gps_l2c: Bitmap<u64, 1>,
    /// GPS satellites that send L5.
    pub gps_l5: Bitmap<u64, 1>,
    /// GLONASS satellites in service.
    pub glo_active: Bitmap<u32, 1>,
    /// GLONASS satellites that send L2OF.
    pub glo_l2of: Bitmap<u32, 1>,
    /// GLONASS satellites that send L3.
    pub glo_l3: Bitmap<u32, 1>,
    /// SBAS satellites in service.
    pub sbas_active: Bitmap<u64, 120>,
    /// SBAS satellites that send L5.
    pub sbas_l5: Bitmap<u64, 120>,
    /// BeiDou satellites in service.
    pub bds_active: Bitmap<u64, 1>,
    /// BeiDou satellites that send the D2 message.
    pub bds_d2nav: Bitmap<u64, 1>,
    /// BeiDou satellites that send B2.
    pub bds_b2: Bitmap<u64, 1>,
    /// BeiDou satellites that send B2a.
    pub bds_b2a: Bitmap<u64, 1>,
    /// QZSS satellites in service.
    pub qzss_active: Bitmap<u32, 193>,
    /// Galileo satellites in service.
    pub gal_active: Bitmap<u64, 1>,
    /// Galileo satellites that send E5.
    pub gal_e5: Bitmap<u64, 1>,
}

/// Which GPS satellites send L2C.
///
/// Superseded by [`GnssCapb`].
#[doc(alias = "MSG_SV_CONFIGURATION_GPS_DEP")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct SvConfigurationGpsDep {
    /// When the data holds.
    pub t_nmct: GpsTimeSec,
    /// Their PRNs.
    pub l2c_mask: Bitmap<u32, 1>,
}

/// The delays between the signals of a GPS satellite.
#[doc(alias = "MSG_GROUP_DELAY")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct GroupDelay {
    /// When the values were predicted.
    pub t_op: GpsTimeSec,
    /// The satellite, by one of its signals.
    pub sid: GnssSignal,
    /// Which of the three to trust.
    pub valid: GroupDelayValidity,
    /// Group delay between L1 and L2.
    #[frame(scale = 1.0 / (1u64 << 35) as f64, unit = "s")]
    pub tgd: i16,
    /// Inter-signal correction for L1 C/A.
    #[frame(scale = 1.0 / (1u64 << 35) as f64, unit = "s")]
    pub isc_l1ca: i16,
    /// Inter-signal correction for L2C.
    #[frame(scale = 1.0 / (1u64 << 35) as f64, unit = "s")]
    pub isc_l2c: i16,
}

/// Group delays with the older signal id.
///
/// Superseded by [`GroupDelay`].
#[doc(alias = "MSG_GROUP_DELAY_DEP_B")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct GroupDelayDepB {
    /// When the values were predicted.
    pub t_op: GpsTimeSec,
    /// The satellite, by one of its signals.
    pub sid: GnssSignalDep,
    /// Which of the three to trust.
    pub valid: GroupDelayValidity,
    /// Group delay between L1 and L2.
    #[frame(scale = 1.0 / (1u64 << 35) as f64, unit = "s")]
    pub tgd: i16,
    /// Inter-signal correction for L1 C/A.
    #[frame(scale = 1.0 / (1u64 << 35) as f64, unit = "s")]
    pub isc_l1ca: i16,
    /// Inter-signal correction for L2C.
    #[frame(scale = 1.0 / (1u64 << 35) as f64, unit = "s")]
    pub isc_l2c: i16,
}

/// Group delays by PRN.
///
/// Superseded by [`GroupDelay`].
#[doc(alias = "MSG_GROUP_DELAY_DEP_A")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct GroupDelayDepA {
    /// When the values were predicted.
    pub t_op: GpsTimeDep,
    /// Number of the satellite.
    pub prn: u8,
    /// Which of the three to trust.
    pub valid: GroupDelayValidity,
    /// Group delay between L1 and L2.
    #[frame(scale = 1.0 / (1u64 << 35) as f64, unit = "s")]
    pub tgd: i16,
    /// Inter-signal correction for L1 C/A.
    #[frame(scale = 1.0 / (1u64 << 35) as f64, unit = "s")]
    pub isc_l1ca: i16,
    /// Inter-signal correction for L2C.
    #[frame(scale = 1.0 / (1u64 << 35) as f64, unit = "s")]
    pub isc_l2c: i16,
}

/// Which group delays can be used.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little, bits = u8)]
pub struct GroupDelayValidity {
    /// The delay between L1 and L2 can.
    #[frame(bit = 0)]
    pub tgd: bool,
    /// The correction for L1 C/A can.
    #[frame(bit = 1)]
    pub isc_l1ca: bool,
    /// The correction for L2C can.
    #[frame(bit = 2)]
    pub isc_l2c: bool,
    /// The other bits, in their places.
    #[frame(reserved)]
    pub reserved: u8,
}
