//! Pseudoranges, carrier phases and what goes with them.

use gnss_core::{Frame, List};

use crate::gnss::{CarrierPhase, GnssSignal, GnssSignalDep, GpsTime, GpsTimeDep, Sequence};

/// Raw measurements of up to 14 signals. An epoch with more takes several messages.
#[doc(alias = "MSG_OBS")]
#[derive(Clone, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct Obs {
    /// The epoch, and this message's place in it.
    pub header: ObservationHeader,
    /// One entry a signal.
    pub obs: List<PackedObsContent, 14>,
}

/// The epoch of a set of measurements.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct ObservationHeader {
    /// When they were made.
    pub t: GpsTime,
    /// This message's place among those of the epoch.
    pub n_obs: Sequence,
}

/// The measurements of one signal.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct PackedObsContent {
    /// Pseudorange.
    #[frame(scale = 0.02, unit = "m")]
    pub p: u32,
    /// Carrier phase.
    pub l: CarrierPhase,
    /// Doppler shift.
    pub d: Doppler,
    /// Carrier-to-noise density; 0 if not known.
    #[frame(scale = 0.25, unit = "dB-Hz")]
    pub cn0: u8,
    /// How long the phase has been locked, coded as RTCM DF402.
    #[frame(range = 0..=15)]
    pub lock: u8,
    /// Which measurements to trust.
    pub flags: ObsFlags,
    /// The signal.
    pub sid: GnssSignal,
}

/// A Doppler shift, positive while the satellite approaches.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct Doppler {
    /// Whole hertz, rounded down.
    #[frame(unit = "Hz")]
    pub i: i16,
    /// The fraction to add to `i`.
    #[frame(scale = 1.0 / 256.0, unit = "Hz")]
    pub f: u8,
}

impl Doppler {
    /// The whole and fractional parts together.
    pub fn hertz(&self) -> f64 {
        f64::from(self.i) + self.f()
    }
}

/// Which measurements of a signal to trust.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little, bits = u8)]
pub struct ObsFlags {
    /// The pseudorange can be used.
    #[frame(bit = 0)]
    pub pseudorange_valid: bool,
    /// The carrier phase can be used.
    #[frame(bit = 1)]
    pub phase_valid: bool,
    /// The phase is not half a cycle out.
    #[frame(bit = 2)]
    pub half_cycle_resolved: bool,
    /// The Doppler shift can be used.
    #[frame(bit = 3)]
    pub doppler_valid: bool,
    /// The integrity check left this signal out of the solution.
    #[frame(bit = 7)]
    pub raim_excluded: bool,
    /// The other bits, in their places.
    #[frame(reserved)]
    pub reserved: u8,
}

/// Network corrections, in the form of a virtual base station's measurements.
#[doc(alias = "MSG_OSR")]
#[derive(Clone, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct Osr {
    /// The epoch, and this message's place in it.
    pub header: ObservationHeader,
    /// One entry a signal.
    pub obs: List<PackedOsrContent, 12>,
}

/// The network corrections for one signal.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct PackedOsrContent {
    /// Pseudorange.
    #[frame(scale = 0.02, unit = "m")]
    pub p: u32,
    /// Carrier phase.
    pub l: CarrierPhase,
    /// How long the phase has been locked, coded as RTCM DF402.
    #[frame(range = 0..=15)]
    pub lock: u8,
    /// What the corrections are good for.
    pub flags: OsrFlags,
    /// The signal.
    pub sid: GnssSignal,
    /// Standard deviation of the slant ionospheric correction.
    #[frame(scale = 0.005, unit = "m")]
    pub iono_std: u16,
    /// Standard deviation of the slant tropospheric correction.
    #[frame(scale = 0.005, unit = "m")]
    pub tropo_std: u16,
    /// Standard deviation of the orbit, clock and bias corrections along the range.
    #[frame(scale = 0.005, unit = "m")]
    pub range_std: u16,
}

/// What the corrections for a signal are good for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little, bits = u8)]
pub struct OsrFlags {
    /// The signal can be used.
    #[frame(bit = 0)]
    pub valid: bool,
    /// They support fixing some of the ambiguities.
    #[frame(bit = 1)]
    pub partial_fixing: bool,
    /// They support fixing all the ambiguities.
    #[frame(bit = 2)]
    pub full_fixing: bool,
    /// Do not use the code correction.
    #[frame(bit = 3)]
    pub code_invalid: bool,
    /// Do not use the phase correction.
    #[frame(bit = 4)]
    pub phase_invalid: bool,
    /// The other bits, in their places.
    #[frame(reserved)]
    pub reserved: u8,
}

/// The surveyed latitude, longitude and height of a base station.
#[doc(alias = "MSG_BASE_POS_LLH")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct BasePosLlh {
    /// Latitude, north positive.
    #[frame(unit = "°", range = -90.0..=90.0)]
    pub lat: f64,
    /// Longitude, east positive.
    #[frame(unit = "°", range = -180.0..=180.0)]
    pub lon: f64,
    /// Height above the WGS 84 ellipsoid.
    #[frame(unit = "m")]
    pub height: f64,
}

/// The surveyed Earth-centred position of a base station.
#[doc(alias = "MSG_BASE_POS_ECEF")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct BasePosEcef {
    /// Earth-centred, Earth-fixed x.
    #[frame(unit = "m")]
    pub x: f64,
    /// Earth-centred, Earth-fixed y.
    #[frame(unit = "m")]
    pub y: f64,
    /// Earth-centred, Earth-fixed z.
    #[frame(unit = "m")]
    pub z: f64,
}

/// A receiver's GLONASS code-phase biases, which RTK between different makes needs.
#[doc(alias = "MSG_GLO_BIASES")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct GloBiases {
    /// Which of the four biases are given.
    pub mask: u8,
    /// Bias on L1 C/A.
    #[frame(scale = 0.02, unit = "m")]
    pub l1ca_bias: i16,
    /// Bias on L1 P.
    #[frame(scale = 0.02, unit = "m")]
    pub l1p_bias: i16,
    /// Bias on L2 C/A.
    #[frame(scale = 0.02, unit = "m")]
    pub l2ca_bias: i16,
    /// Bias on L2 P.
    #[frame(scale = 0.02, unit = "m")]
    pub l2p_bias: i16,
}

/// Where the visible satellites are in the sky.
#[doc(alias = "MSG_SV_AZ_EL")]
#[derive(Clone, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct SvAzEl {
    /// One entry a satellite whose orbit is known.
    pub azel: List<SvAzElContent, 63>,
}

/// Where one satellite is in the sky.
#[doc(alias = "SvAzEl")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct SvAzElContent {
    /// The satellite, by one of its signals.
    pub sid: GnssSignal,
    /// Azimuth, clockwise from north.
    #[frame(scale = 2.0, unit = "°")]
    pub az: u8,
    /// Elevation above the horizon.
    #[frame(unit = "°")]
    pub el: i8,
}

/// Raw measurements with no Doppler shift or flags.
///
/// Superseded by [`Obs`].
#[doc(alias = "MSG_OBS_DEP_C")]
#[derive(Clone, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct ObsDepC {
    /// The epoch, and this message's place in it.
    pub header: ObservationHeaderDep,
    /// One entry a signal.
    pub obs: List<PackedObsContentDepC, 15>,
}

/// Raw measurements with centimetre ranges and reversed phases.
///
/// Superseded by [`Obs`].
#[doc(alias = "MSG_OBS_DEP_B")]
#[derive(Clone, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct ObsDepB {
    /// The epoch, and this message's place in it.
    pub header: ObservationHeaderDep,
    /// One entry a signal.
    pub obs: List<PackedObsContentDepB, 15>,
}

/// Raw measurements of GPS L1 only.
///
/// Superseded by [`Obs`].
#[doc(alias = "MSG_OBS_DEP_A")]
#[derive(Clone, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct ObsDepA {
    /// The epoch, and this message's place in it.
    pub header: ObservationHeaderDep,
    /// One entry a signal.
    pub obs: List<PackedObsContentDepA, 19>,
}

/// The epoch of a set of measurements, to the millisecond.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct ObservationHeaderDep {
    /// When they were made.
    pub t: GpsTimeDep,
    /// This message's place among those of the epoch.
    pub n_obs: Sequence,
}

/// The measurements of one signal in an [`ObsDepC`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct PackedObsContentDepC {
    /// Pseudorange.
    #[frame(scale = 0.02, unit = "m")]
    pub p: u32,
    /// Carrier phase.
    pub l: CarrierPhase,
    /// Carrier-to-noise density.
    #[frame(scale = 0.25, unit = "dB-Hz")]
    pub cn0: u8,
    /// Changes whenever lock is lost, and with it the phase ambiguity.
    pub lock: u16,
    /// The signal.
    pub sid: GnssSignalDep,
}

/// The measurements of one signal in an [`ObsDepB`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct PackedObsContentDepB {
    /// Pseudorange.
    #[frame(unit = "cm")]
    pub p: u32,
    /// Carrier phase.
    pub l: CarrierPhaseDepA,
    /// Carrier-to-noise density.
    #[frame(scale = 0.25, unit = "dB-Hz")]
    pub cn0: u8,
    /// Changes whenever lock is lost, and with it the phase ambiguity.
    pub lock: u16,
    /// The signal.
    pub sid: GnssSignalDep,
}

/// The measurements of one satellite in an [`ObsDepA`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct PackedObsContentDepA {
    /// Pseudorange.
    #[frame(unit = "cm")]
    pub p: u32,
    /// Carrier phase.
    pub l: CarrierPhaseDepA,
    /// Carrier-to-noise density.
    #[frame(scale = 0.25, unit = "dB-Hz")]
    pub cn0: u8,
    /// Changes whenever lock is lost, and with it the phase ambiguity.
    pub lock: u16,
    /// The satellite's PRN, less one.
    pub prn: u8,
}

/// Accumulated carrier phase, which falls as the range grows.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct CarrierPhaseDepA {
    /// Whole cycles, rounded down.
    #[frame(unit = "cycles")]
    pub i: i32,
    /// The fraction to add to `i`.
    #[frame(scale = 1.0 / 256.0, unit = "cycles")]
    pub f: u8,
}
