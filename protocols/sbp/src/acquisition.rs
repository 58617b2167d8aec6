//! Searches for satellite signals.

use gnss_core::{Frame, List};

use crate::gnss::{GnssSignal, GnssSignalDep};

/// The strongest peak that a search for one signal found.
#[doc(alias = "MSG_ACQ_RESULT")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct AcqResult {
    /// Carrier-to-noise density at the peak.
    #[frame(unit = "dB-Hz")]
    pub cn0: f32,
    /// Code phase at the peak.
    #[frame(unit = "chips")]
    pub cp: f32,
    /// Carrier frequency offset at the peak.
    #[frame(unit = "Hz")]
    pub cf: f32,
    /// The signal searched for.
    pub sid: GnssSignal,
}

/// A search result with the older signal id.
///
/// Superseded by [`AcqResult`].
#[doc(alias = "MSG_ACQ_RESULT_DEP_C")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct AcqResultDepC {
    /// Carrier-to-noise density at the peak.
    #[frame(unit = "dB-Hz")]
    pub cn0: f32,
    /// Code phase at the peak.
    #[frame(unit = "chips")]
    pub cp: f32,
    /// Carrier frequency offset at the peak.
    #[frame(unit = "Hz")]
    pub cf: f32,
    /// The signal searched for.
    pub sid: GnssSignalDep,
}

/// A search result with an uncalibrated signal strength.
///
/// Superseded by [`AcqResult`].
#[doc(alias = "MSG_ACQ_RESULT_DEP_B")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct AcqResultDepB {
    /// Signal-to-noise ratio at the peak, in no particular unit.
    pub snr: f32,
    /// Code phase at the peak.
    #[frame(unit = "chips")]
    pub cp: f32,
    /// Carrier frequency offset at the peak.
    #[frame(unit = "Hz")]
    pub cf: f32,
    /// The signal searched for.
    pub sid: GnssSignalDep,
}

/// A search result for a GPS satellite.
///
/// Superseded by [`AcqResult`].
#[doc(alias = "MSG_ACQ_RESULT_DEP_A")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct AcqResultDepA {
    /// Signal-to-noise ratio at the peak, in no particular unit.
    pub snr: f32,
    /// Code phase at the peak.
    #[frame(unit = "chips")]
    pub cp: f32,
    /// Carrier frequency offset at the peak.
    #[frame(unit = "Hz")]
    pub cf: f32,
    /// The satellite's PRN, less one.
    pub prn: u8,
}

/// Timings and outcomes of recent searches, for tuning a receiver.
#[doc(alias = "MSG_ACQ_SV_PROFILE")]
#[derive(Clone, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct AcqSvProfile {
    /// One entry a search.
    pub acq_sv_profile: List<AcqSvProfileContent, 7>,
}

/// Timings and outcomes of recent searches, with the older signal id.
///
/// Superseded by [`AcqSvProfile`].
#[doc(alias = "MSG_ACQ_SV_PROFILE_DEP")]
#[derive(Clone, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct AcqSvProfileDep {
    /// One entry a search.
    pub acq_sv_profile: List<AcqSvProfileContentDep, 7>,
}

/// How one search went.
#[doc(alias = "AcqSvProfile")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct AcqSvProfileContent {
    /// The kind of search, in the firmware's own numbering.
    pub job_type: u8,
    /// 1 if the signal was found, 0 if not.
    pub status: u8,
    /// Carrier-to-noise density, if found.
    #[frame(scale = 0.1, unit = "dB-Hz")]
    pub cn0: u16,
    /// How long the correlator integrated.
    #[frame(unit = "ms")]
    pub int_time: u8,
    /// The signal searched for.
    pub sid: GnssSignal,
    /// Spacing of the frequencies tried.
    #[frame(unit = "Hz")]
    pub bin_width: u16,
    /// When the search ended.
    #[frame(unit = "ms")]
    pub timestamp: u32,
    /// How long the search took.
    #[frame(unit = "µs")]
    pub time_spent: u32,
    /// Lowest Doppler shift tried.
    #[frame(unit = "Hz")]
    pub cf_min: i32,
    /// Highest Doppler shift tried.
    #[frame(unit = "Hz")]
    pub cf_max: i32,
    /// Doppler shift of the peak, if found.
    #[frame(unit = "Hz")]
    pub cf: i32,
    /// Code phase of the peak, if found.
    #[frame(scale = 0.1, unit = "chips")]
    pub cp: u32,
}

/// How one search went, with the older signal id.
#[doc(alias = "AcqSvProfileDep")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct AcqSvProfileContentDep {
    /// The kind of search, in the firmware's own numbering.
    pub job_type: u8,
    /// 1 if the signal was found, 0 if not.
    pub status: u8,
    /// Carrier-to-noise density, if found.
    #[frame(scale = 0.1, unit = "dB-Hz")]
    pub cn0: u16,
    /// How long the correlator integrated.
    #[frame(unit = "ms")]
    pub int_time: u8,
    /// The signal searched for.
    pub sid: GnssSignalDep,
    /// Spacing of the frequencies tried.
    #[frame(unit = "Hz")]
    pub bin_width: u16,
    /// When the search ended.
    #[frame(unit = "ms")]
    pub timestamp: u32,
    /// How long the search took.
    #[frame(unit = "µs")]
    pub time_spent: u32,
    /// Lowest Doppler shift tried.
    #[frame(unit = "Hz")]
    pub cf_min: i32,
    /// Highest Doppler shift tried.
    #[frame(unit = "Hz")]
    pub cf_max: i32,
    /// Doppler shift of the peak, if found.
    #[frame(unit = "Hz")]
    pub cf: i32,
    /// Code phase of the peak, if found.
    #[frame(scale = 0.1, unit = "chips")]
    pub cp: u32,
}
