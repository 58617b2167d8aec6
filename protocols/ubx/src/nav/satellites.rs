//! The satellites and signals that are tracked.

use gnss_core::{Auto, Frame, List};

use crate::Constellation;

/// NAV-SAT: each satellite that is tracked or known to be in view.
#[derive(Clone, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-NAV-SAT")]
pub struct NavSat {
    /// GPS time of week of the navigation epoch.
    #[frame(unit = "ms")]
    pub time_of_week: u32,
    /// The layout's version.
    pub version: u8,
    /// How many satellites follow.
    #[frame(count_of = satellites)]
    #[cfg_attr(feature = "serde", serde(skip))]
    pub satellite_count: Auto<u8>,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved: [u8; 2],
    /// Each satellite.
    pub satellites: List<Satellite, 200>,
}

/// One satellite of [`NavSat`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Satellite {
    /// The satellite's system.
    pub constellation: Constellation,
    /// Its number within that system.
    pub satellite: u8,
    /// Signal strength.
    #[frame(unit = "dB-Hz")]
    pub carrier_to_noise: u8,
    /// Above the horizon; beyond ±90 if not known.
    #[frame(unit = "deg")]
    pub elevation: i8,
    /// Clockwise from true north.
    #[frame(unit = "deg")]
    pub azimuth: i16,
    /// Of its pseudorange.
    #[frame(wire = i16, scale = 0.1, unit = "m")]
    pub residual: f32,
    /// Its state and use.
    pub flags: SatelliteFlags,
}

/// The state and use of a satellite.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u32)]
pub struct SatelliteFlags {
    /// How well it is tracked.
    #[frame(bits = 0..=2)]
    pub quality: SignalQuality,
    /// It is in the solution.
    #[frame(bit = 3)]
    pub used: bool,
    /// Its health.
    #[frame(bits = 4..=5)]
    pub health: Health,
    /// There are differential corrections for it.
    #[frame(bit = 6)]
    pub corrections_available: bool,
    /// Its pseudorange is smoothed by the carrier.
    #[frame(bit = 7)]
    pub smoothed: bool,
    /// Where its orbit comes from.
    #[frame(bits = 8..=10)]
    pub orbit_source: OrbitSource,
    /// There is an ephemeris.
    #[frame(bit = 11)]
    pub ephemeris_available: bool,
    /// There is an almanac.
    #[frame(bit = 12)]
    pub almanac_available: bool,
    /// There is an orbit from AssistNow Offline.
    #[frame(bit = 13)]
    pub offline_orbit_available: bool,
    /// There is an orbit from AssistNow Autonomous.
    #[frame(bit = 14)]
    pub autonomous_orbit_available: bool,
    /// SBAS corrections were applied.
    #[frame(bit = 16)]
    pub sbas_used: bool,
    /// RTCM corrections were applied.
    #[frame(bit = 17)]
    pub rtcm_used: bool,
    /// QZSS SLAS corrections were applied.
    #[frame(bit = 18)]
    pub slas_used: bool,
    /// SPARTN corrections were applied.
    #[frame(bit = 19)]
    pub spartn_used: bool,
    /// The pseudorange was corrected.
    #[frame(bit = 20)]
    pub pseudorange_corrected: bool,
    /// The carrier range was corrected.
    #[frame(bit = 21)]
    pub carrier_corrected: bool,
    /// The range rate was corrected.
    #[frame(bit = 22)]
    pub doppler_corrected: bool,
    /// QZSS CLAS corrections were applied.
    #[frame(bit = 23)]
    pub clas_used: bool,
    /// LPP corrections were applied.
    #[frame(bit = 24)]
    pub lpp_used: bool,
    /// Galileo HAS corrections were applied.
    #[frame(bit = 25)]
    pub has_used: bool,
    /// The other bits, kept as read.
    #[frame(reserved)]
    pub reserved: u32,
}

/// How well a signal is tracked.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
#[non_exhaustive]
pub enum SignalQuality {
    /// Not at all.
    #[default]
    NoSignal = 0,
    /// It is being searched for.
    Searching = 1,
    /// It has been found.
    Acquired = 2,
    /// It is there, but cannot be used.
    Unusable = 3,
    /// The code is locked and the time is known.
    CodeLocked = 4,
    /// The carrier is locked too. u-blox does not say how 5, 6 and 7 differ.
    CarrierLocked5 = 5,
    /// The carrier is locked too.
    CarrierLocked6 = 6,
    /// The carrier is locked too.
    CarrierLocked7 = 7,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

/// The health of a satellite or signal.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
#[non_exhaustive]
pub enum Health {
    /// Not known.
    #[default]
    Undetermined = 0,
    /// Fit for use.
    Healthy = 1,
    /// Not fit for use.
    Unhealthy = 2,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

/// Where a satellite's orbit comes from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
#[non_exhaustive]
pub enum OrbitSource {
    /// There is none.
    #[default]
    None = 0,
    /// Its ephemeris.
    Ephemeris = 1,
    /// The almanac.
    Almanac = 2,
    /// AssistNow Offline.
    Offline = 3,
    /// AssistNow Autonomous.
    Autonomous = 4,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

/// NAV-SIG: each signal that is tracked.
#[derive(Clone, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-NAV-SIG")]
pub struct NavSig {
    /// GPS time of week of the navigation epoch.
    #[frame(unit = "ms")]
    pub time_of_week: u32,
    /// The layout's version.
    pub version: u8,
    /// How many signals follow.
    #[frame(count_of = signals)]
    #[cfg_attr(feature = "serde", serde(skip))]
    pub signal_count: Auto<u8>,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved: [u8; 2],
    /// Each signal.
    pub signals: List<Signal, 255>,
}

/// One signal of [`NavSig`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Signal {
    /// The satellite's system.
    pub constellation: Constellation,
    /// Its number within that system.
    pub satellite: u8,
    /// Which of the system's signals; 0 is its civil signal in the L1 band.
    pub signal: u8,
    /// For GLONASS, the frequency channel plus 7.
    pub frequency_slot: u8,
    /// Of its pseudorange.
    #[frame(wire = i16, scale = 0.1, unit = "m")]
    pub residual: f32,
    /// Signal strength.
    #[frame(unit = "dB-Hz")]
    pub carrier_to_noise: u8,
    /// How well it is tracked.
    pub quality: SignalQuality,
    /// Where its corrections come from.
    pub corrections: CorrectionSource,
    /// How the ionosphere's delay is removed.
    pub ionosphere: IonosphereModel,
    /// Its state and use.
    pub flags: SignalFlags,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved: [u8; 4],
}

/// The state and use of a signal.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u16)]
pub struct SignalFlags {
    /// Its health.
    #[frame(bits = 0..=1)]
    pub health: Health,
    /// Its pseudorange is smoothed by the carrier.
    #[frame(bit = 2)]
    pub smoothed: bool,
    /// The pseudorange is in the solution.
    #[frame(bit = 3)]
    pub pseudorange_used: bool,
    /// The carrier range is in the solution.
    #[frame(bit = 4)]
    pub carrier_used: bool,
    /// The range rate is in the solution.
    #[frame(bit = 5)]
    pub doppler_used: bool,
    /// The pseudorange was corrected.
    #[frame(bit = 6)]
    pub pseudorange_corrected: bool,
    /// The carrier range was corrected.
    #[frame(bit = 7)]
    pub carrier_corrected: bool,
    /// The range rate was corrected.
    #[frame(bit = 8)]
    pub doppler_corrected: bool,
    /// Its navigation data are authenticated.
    #[frame(bit = 9)]
    pub authenticated: bool,
    /// The other bits, kept as read.
    #[frame(reserved)]
    pub reserved: u16,
}

/// Where a signal's corrections come from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
#[non_exhaustive]
pub enum CorrectionSource {
    /// There are none.
    #[default]
    None = 0,
    /// SBAS.
    Sbas = 1,
    /// BeiDou.
    Beidou = 2,
    /// RTCM 2.
    Rtcm2 = 3,
    /// RTCM 3 observations.
    Rtcm3Observations = 4,
    /// RTCM 3 state-space corrections.
    Rtcm3StateSpace = 5,
    /// QZSS SLAS.
    Slas = 6,
    /// SPARTN.
    Spartn = 7,
    /// QZSS CLAS.
    Clas = 8,
    /// The same. The ZED-F9P's manual has 8 for it, and pyubx2 both codes.
    Clas9 = 9,
    /// LPP observations.
    LppObservations = 10,
    /// LPP state-space corrections.
    LppStateSpace = 11,
    /// Galileo HAS.
    Has = 12,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

/// How the ionosphere's delay is removed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
#[non_exhaustive]
pub enum IonosphereModel {
    /// It is not.
    #[default]
    None = 0,
    /// By the model that GPS broadcasts.
    KlobucharGps = 1,
    /// By the SBAS grid.
    Sbas = 2,
    /// By the model that BeiDou broadcasts.
    KlobucharBeidou = 3,
    /// By measuring it on two frequencies.
    DualFrequency = 8,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

/// NAV-SVINFO: each tracking channel, up to u-blox 8.
#[derive(Clone, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-NAV-SVINFO")]
pub struct NavSvInfo {
    /// GPS time of week of the navigation epoch.
    #[frame(unit = "ms")]
    pub time_of_week: u32,
    /// How many channels follow.
    #[frame(count_of = channels)]
    #[cfg_attr(feature = "serde", serde(skip))]
    pub channel_count: Auto<u8>,
    /// Which chip this is.
    pub flags: ReceiverGeneration,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved: [u8; 2],
    /// Each channel.
    pub channels: List<Channel, 200>,
}

/// Which chip a receiver has.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u8)]
pub struct ReceiverGeneration {
    /// 0 is Antaris, and 1 to 4 are u-blox 5 to 8.
    #[frame(bits = 0..=2)]
    pub generation: u8,
    /// The other bits, kept as read.
    #[frame(reserved)]
    pub reserved: u8,
}

/// One channel of [`NavSvInfo`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Channel {
    /// Its number; 255 for a satellite that has none.
    pub channel: u8,
    /// In u-blox's single numbering of all systems.
    pub satellite: u8,
    /// The satellite's state and use.
    pub flags: ChannelFlags,
    /// How well it is tracked.
    pub tracking: ChannelQuality,
    /// Signal strength.
    #[frame(unit = "dB-Hz")]
    pub carrier_to_noise: u8,
    /// Above the horizon; beyond ±90 if not known.
    #[frame(unit = "deg")]
    pub elevation: i8,
    /// Clockwise from true north.
    #[frame(unit = "deg")]
    pub azimuth: i16,
    /// Of its pseudorange.
    #[frame(wire = i32, scale = 0.01, unit = "m")]
    pub residual: f64,
}

/// The state and use of a channel's satellite.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u8)]
pub struct ChannelFlags {
    /// It is in the solution.
    #[frame(bit = 0)]
    pub used: bool,
    /// There are differential corrections for it.
    #[frame(bit = 1)]
    pub corrections_available: bool,
    /// Its orbit is known.
    #[frame(bit = 2)]
    pub orbit_available: bool,
    /// The orbit is from its ephemeris.
    #[frame(bit = 3)]
    pub orbit_from_ephemeris: bool,
    /// It is not fit for use.
    #[frame(bit = 4)]
    pub unhealthy: bool,
    /// The orbit is from AssistNow Offline.
    #[frame(bit = 5)]
    pub orbit_from_almanac_plus: bool,
    /// The orbit is from AssistNow Autonomous.
    #[frame(bit = 6)]
    pub orbit_autonomous: bool,
    /// Its pseudorange is smoothed by the carrier.
    #[frame(bit = 7)]
    pub smoothed: bool,
}

/// How well a channel tracks.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u8)]
pub struct ChannelQuality {
    /// The state of its signal.
    #[frame(bits = 0..=3)]
    pub quality: SignalQuality,
    /// The other bits, kept as read.
    #[frame(reserved)]
    pub reserved: u8,
}
