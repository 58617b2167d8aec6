//! The GPS and GLONASS observations that came before MSM.
//!
//! Each constellation has four messages: L1 or both bands, basic or extended. They share a struct, whose context is the
//! message's id.

use gnss_core::{Auto, Frame, List};

use crate::Smoothing;

/// One epoch of GPS observations.
#[derive(Clone, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(layout = bits, context = u16)]
pub struct GpsObservations {
    /// The id of the reference station.
    #[frame(wire = u12)]
    pub station: u16,
    /// The epoch, in GPS time.
    #[frame(wire = u30, unit = "ms")]
    pub time_of_week: u32,
    /// Whether more observations of this epoch follow.
    pub more_follow: bool,
    /// The number of satellites.
    #[frame(count_of = satellites, wire = u5)]
    #[cfg_attr(feature = "serde", serde(skip))]
    pub satellite_count: Auto<u8>,
    /// How the pseudoranges were smoothed.
    pub smoothing: Smoothing,
    /// The observations of each satellite.
    #[frame(context = context)]
    pub satellites: List<GpsSatellite, 31>,
}

/// The observations of one GPS or SBAS satellite.
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(layout = bits, context = u16)]
pub struct GpsSatellite {
    /// The PRN; from 40, an SBAS satellite's PRN less 80.
    #[frame(wire = u6)]
    pub satellite: u8,
    /// Whether L1 is tracked by the P(Y) code, and not by C/A.
    pub l1_is_p_code: bool,
    /// The L1 pseudorange, less the whole multiples that `l1_ambiguity` counts.
    #[frame(wire = u24, scale = 0.02, unit = "m")]
    pub l1_pseudorange: f64,
    /// The L1 phase range, less the L1 pseudorange.
    #[frame(wire = i20, scale = 0.0005, none = -0x8_0000, unit = "m")]
    pub l1_phase_difference: Option<f64>,
    /// Indicator of how long L1 has been tracked without a slip. It falls when lock is lost.
    #[frame(wire = u7)]
    pub l1_lock: u8,
    /// How many times 299,792.458 m to add to the pseudorange. Only in the extended messages.
    #[frame(when = matches!(context, 1002 | 1004))]
    pub l1_ambiguity: Option<u8>,
    /// C/N₀ of L1; 0 if it was not computed. Only in the extended messages.
    #[frame(when = matches!(context, 1002 | 1004), wire = u8, scale = 0.25, unit = "dB-Hz")]
    pub l1_carrier_to_noise: Option<f32>,
    /// The second band. Only in the messages for L1 and L2.
    #[frame(when = matches!(context, 1003 | 1004))]
    pub l2: Option<L2>,
    /// C/N₀ of L2; 0 if it was not computed. Only in 1004.
    #[frame(when = context == 1004, wire = u8, scale = 0.25, unit = "dB-Hz")]
    pub l2_carrier_to_noise: Option<f32>,
}

/// One epoch of GLONASS observations.
#[derive(Clone, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(layout = bits, context = u16)]
pub struct GlonassObservations {
    /// The id of the reference station.
    #[frame(wire = u12)]
    pub station: u16,
    /// The epoch, in GLONASS time, which is three hours ahead of UTC.
    #[frame(wire = u27, unit = "ms")]
    pub time_of_day: u32,
    /// Whether more observations of this epoch follow.
    pub more_follow: bool,
    /// The number of satellites.
    #[frame(count_of = satellites, wire = u5)]
    #[cfg_attr(feature = "serde", serde(skip))]
    pub satellite_count: Auto<u8>,
    /// How the pseudoranges were smoothed.
    pub smoothing: Smoothing,
    /// The observations of each satellite.
    #[frame(context = context)]
    pub satellites: List<GlonassSatellite, 31>,
}

/// The observations of one GLONASS satellite.
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(layout = bits, context = u16)]
pub struct GlonassSatellite {
    /// The slot; from 40, an SBAS satellite's PRN less 80.
    #[frame(wire = u6)]
    pub satellite: u8,
    /// Whether L1 is tracked by the P code, and not by C/A.
    pub l1_is_p_code: bool,
    /// The frequency channel, from −7. The field holds the channel plus 7.
    #[frame(wire = u5, offset = -7.0)]
    pub frequency_channel: u8,
    /// The L1 pseudorange, less the whole multiples that `l1_ambiguity` counts.
    #[frame(wire = u25, scale = 0.02, unit = "m")]
    pub l1_pseudorange: f64,
    /// The L1 phase range, less the L1 pseudorange.
    #[frame(wire = i20, scale = 0.0005, none = -0x8_0000, unit = "m")]
    pub l1_phase_difference: Option<f64>,
    /// Indicator of how long L1 has been tracked without a slip. It falls when lock is lost.
    #[frame(wire = u7)]
    pub l1_lock: u8,
    /// How many times 599,584.916 m to add to the pseudorange. Only in the extended messages.
    #[frame(when = matches!(context, 1010 | 1012), wire = u7)]
    pub l1_ambiguity: Option<u8>,
    /// C/N₀ of L1; 0 if it was not computed. Only in the extended messages.
    #[frame(when = matches!(context, 1010 | 1012), wire = u8, scale = 0.25, unit = "dB-Hz")]
    pub l1_carrier_to_noise: Option<f32>,
    /// The second band. Only in the messages for L1 and L2.
    #[frame(when = matches!(context, 1011 | 1012))]
    pub l2: Option<L2>,
    /// C/N₀ of L2; 0 if it was not computed. Only in 1012.
    #[frame(when = context == 1012, wire = u8, scale = 0.25, unit = "dB-Hz")]
    pub l2_carrier_to_noise: Option<f32>,
}

/// A satellite's observations on L2.
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(layout = bits)]
pub struct L2 {
    /// How the signal is tracked.
    pub code: L2Code,
    /// The L2 pseudorange, less that of L1.
    #[frame(wire = i14, scale = 0.02, none = -0x2000, unit = "m")]
    pub pseudorange_difference: Option<f64>,
    /// The L2 phase range, less the L1 pseudorange.
    #[frame(wire = i20, scale = 0.0005, none = -0x8_0000, unit = "m")]
    pub phase_difference: Option<f64>,
    /// Indicator of how long L2 has been tracked without a slip. It falls when lock is lost.
    #[frame(wire = u7)]
    pub lock: u8,
}

/// How L2 is tracked. GLONASS has only the first two.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(wire = u2)]
pub enum L2Code {
    /// By C/A or L2C.
    #[default]
    Civil,
    /// By the P code itself.
    Precise,
    /// By correlating the P(Y) codes of both bands.
    CrossCorrelated,
    /// By the P(Y) code, without knowing its encryption.
    SemiCodeless,
}
