//! Bounds on the errors that remain after correction.

use gnss_core::{Auto, Frame, List};

use super::{StecResidual, TroposphericDelayCorrection};
use crate::gnss::{Constellation, GpsTimeSec};

/// What a set of bounds or corrections applies to.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct BoundsHeader {
    /// The time at which the data holds.
    pub time: GpsTimeSec,
    /// How many messages the set has.
    pub num_msgs: u8,
    /// This message's place in the set.
    pub seq_num: u8,
    /// Time between updates, coded as RTCM DF391.
    pub update_interval: u8,
    /// Which of the service's solutions it belongs to.
    pub sol_id: u8,
}

/// The mean or standard deviation of an error, from 0 to 17.5 m, in steps that grow with it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct ErrorBound(pub u8);

impl ErrorBound {
    /// The bound. Steps are 0.01 m up to code 200, then 0.1 m up to 230, then 0.5 m.
    pub fn meters(self) -> f64 {
        let code = f64::from(self.0);
        match self.0 {
            0..=200 => code / 100.0,
            201..=230 => (code - 180.0) / 10.0,
            231.. => (code - 220.0) / 2.0,
        }
    }
}

/// Bounds on the orbit and clock errors of a constellation's satellites.
#[doc(alias = "MSG_SSR_ORBIT_CLOCK_BOUNDS")]
#[derive(Clone, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct SsrOrbitClockBounds {
    /// The time, and this message's place in its set.
    pub header: BoundsHeader,
    /// Issue of the bounds.
    pub ssr_iod: u8,
    /// The constellation.
    pub const_id: Constellation,
    /// How many entries `orbit_clock_bounds` has.
    #[frame(count_of = orbit_clock_bounds)]
    #[cfg_attr(feature = "serde", serde(skip))]
    pub n_sats: Auto<u8>,
    /// One entry a satellite.
    pub orbit_clock_bounds: List<OrbitClockBound, 26>,
}

/// Bounds on the orbit and clock errors of one satellite.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct OrbitClockBound {
    /// Satellite number, as RTCM gives it for the constellation.
    pub sat_id: u8,
    /// Mean of the radial error.
    pub orb_radial_bound_mu: ErrorBound,
    /// Mean of the error along the track.
    pub orb_along_bound_mu: ErrorBound,
    /// Mean of the error across the track.
    pub orb_cross_bound_mu: ErrorBound,
    /// Standard deviation of the radial error.
    pub orb_radial_bound_sig: ErrorBound,
    /// Standard deviation of the error along the track.
    pub orb_along_bound_sig: ErrorBound,
    /// Standard deviation of the error across the track.
    pub orb_cross_bound_sig: ErrorBound,
    /// Mean of the clock error.
    pub clock_bound_mu: ErrorBound,
    /// Standard deviation of the clock error.
    pub clock_bound_sig: ErrorBound,
}

/// How fast orbit and clock bounds grow as they age.
#[doc(alias = "MSG_SSR_ORBIT_CLOCK_BOUNDS_DEGRADATION")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct SsrOrbitClockBoundsDegradation {
    /// The time, and this message's place in its set.
    pub header: BoundsHeader,
    /// Issue of the bounds.
    pub ssr_iod: u8,
    /// The constellation.
    pub const_id: Constellation,
    /// The satellites that it applies to, as RTCM DF394: the top bit is satellite 1.
    pub sat_bitmask: u64,
    /// The rates.
    pub orbit_clock_bounds_degradation: OrbitClockBoundDegradation,
}

/// The rate at which each part of an [`OrbitClockBound`] grows.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct OrbitClockBoundDegradation {
    /// Growth of the radial mean.
    #[frame(scale = 0.001, unit = "m/s")]
    pub orb_radial_bound_mu_dot: u8,
    /// Growth of the mean along the track.
    #[frame(scale = 0.001, unit = "m/s")]
    pub orb_along_bound_mu_dot: u8,
    /// Growth of the mean across the track.
    #[frame(scale = 0.001, unit = "m/s")]
    pub orb_cross_bound_mu_dot: u8,
    /// Growth of the radial standard deviation.
    #[frame(scale = 0.001, unit = "m/s")]
    pub orb_radial_bound_sig_dot: u8,
    /// Growth of the standard deviation along the track.
    #[frame(scale = 0.001, unit = "m/s")]
    pub orb_along_bound_sig_dot: u8,
    /// Growth of the standard deviation across the track.
    #[frame(scale = 0.001, unit = "m/s")]
    pub orb_cross_bound_sig_dot: u8,
    /// Growth of the clock's mean.
    #[frame(scale = 0.001, unit = "m/s")]
    pub clock_bound_mu_dot: u8,
    /// Growth of the clock's standard deviation.
    #[frame(scale = 0.001, unit = "m/s")]
    pub clock_bound_sig_dot: u8,
}

/// Bounds on the errors of a constellation's code and phase biases.
#[doc(alias = "MSG_SSR_CODE_PHASE_BIASES_BOUNDS")]
#[derive(Clone, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct SsrCodePhaseBiasesBounds {
    /// The time, and this message's place in its set.
    pub header: BoundsHeader,
    /// Issue of the bounds.
    pub ssr_iod: u8,
    /// The constellation.
    pub const_id: Constellation,
    /// How many entries `satellites_signals` has.
    #[frame(count_of = satellites_signals)]
    #[cfg_attr(feature = "serde", serde(skip))]
    pub n_sats_signals: Auto<u8>,
    /// One entry for each signal of each satellite.
    pub satellites_signals: List<CodePhaseBiasesSatSig, 40>,
}

/// Bounds on the bias errors of one signal of one satellite.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct CodePhaseBiasesSatSig {
    /// Satellite number, as RTCM gives it for the constellation.
    pub sat_id: u8,
    /// The signal and tracking mode, as RTCM numbers them for the constellation.
    pub signal_id: u8,
    /// Mean error of the code bias.
    #[frame(scale = 0.005, unit = "m")]
    pub code_bias_bound_mu: u8,
    /// Standard deviation of the code bias.
    #[frame(scale = 0.005, unit = "m")]
    pub code_bias_bound_sig: u8,
    /// Mean error of the phase bias.
    #[frame(scale = 0.005, unit = "m")]
    pub phase_bias_bound_mu: u8,
    /// Standard deviation of the phase bias.
    #[frame(scale = 0.005, unit = "m")]
    pub phase_bias_bound_sig: u8,
}

/// The atmospheric corrections at one grid point, with bounds on their errors.
#[doc(alias = "MSG_SSR_GRIDDED_CORRECTION_BOUNDS")]
#[derive(Clone, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct SsrGriddedCorrectionBounds {
    /// The time, and this message's place in its set.
    pub header: BoundsHeader,
    /// Issue of the atmospheric corrections.
    pub ssr_iod_atmo: u8,
    /// The set that the tile is in.
    pub tile_set_id: u16,
    /// The tile, within its set.
    pub tile_id: u16,
    /// Uncertainty of the troposphere, coded as RTCM DF389.
    pub tropo_qi: u8,
    /// The grid point, within its tile.
    pub grid_point_id: u16,
    /// The troposphere at the grid point.
    pub tropo_delay_correction: TroposphericDelayCorrection,
    /// Mean error of the dry delay.
    #[frame(scale = 0.005, unit = "m")]
    pub tropo_v_hydro_bound_mu: u8,
    /// Standard deviation of the dry delay.
    #[frame(scale = 0.005, unit = "m")]
    pub tropo_v_hydro_bound_sig: u8,
    /// Mean error of the wet delay.
    #[frame(scale = 0.005, unit = "m")]
    pub tropo_v_wet_bound_mu: u8,
    /// Standard deviation of the wet delay.
    #[frame(scale = 0.005, unit = "m")]
    pub tropo_v_wet_bound_sig: u8,
    /// How many entries `stec_sat_list` has.
    #[frame(count_of = stec_sat_list)]
    #[cfg_attr(feature = "serde", serde(skip))]
    pub n_sats: Auto<u8>,
    /// One entry a satellite.
    pub stec_sat_list: List<StecSatElementIntegrity, 25>,
}

/// The ionospheric residual towards one satellite, with bounds on its error.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct StecSatElementIntegrity {
    /// The satellite and its residual.
    pub stec_residual: StecResidual,
    /// Mean of the error.
    pub stec_bound_mu: ErrorBound,
    /// Standard deviation of the error.
    pub stec_bound_sig: ErrorBound,
    /// Growth of the mean.
    #[frame(scale = 5e-5, unit = "m/s")]
    pub stec_bound_mu_dot: u8,
    /// Growth of the standard deviation.
    #[frame(scale = 5e-5, unit = "m/s")]
    pub stec_bound_sig_dot: u8,
}
