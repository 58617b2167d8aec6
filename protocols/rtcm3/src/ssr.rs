//! State space representation: corrections to the broadcast orbits and clocks, and the state of the ionosphere.
//!
//! The constellations share each struct. Its parameters are the bits of a satellite's number, which are 5 for GLONASS,
//! and of an ephemeris's issue, which are 10 for Galileo.

use gnss_core::{Auto, Frame, List};

use crate::Constellation;

/// The most satellites that a message can count.
pub const MAX_SATELLITES: usize = 63;

/// The source of a set of corrections. Only those with the same source may be combined.
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(layout = bits)]
pub struct Solution {
    /// IOD SSR: changes when the provider's set-up does.
    #[frame(wire = u4)]
    pub issue: u8,
    /// The provider's id.
    pub provider: u16,
    /// Which of the provider's services this is.
    #[frame(wire = u4)]
    pub id: u8,
}

/// The time from one set of corrections to the next.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(wire = u4)]
pub enum UpdateInterval {
    /// 1 second.
    #[default]
    Seconds1,
    /// 2 seconds.
    Seconds2,
    /// 5 seconds.
    Seconds5,
    /// 10 seconds.
    Seconds10,
    /// 15 seconds.
    Seconds15,
    /// 30 seconds.
    Seconds30,
    /// 1 minute.
    Minutes1,
    /// 2 minutes.
    Minutes2,
    /// 4 minutes.
    Minutes4,
    /// 5 minutes.
    Minutes5,
    /// 10 minutes.
    Minutes10,
    /// 15 minutes.
    Minutes15,
    /// 30 minutes.
    Minutes30,
    /// 1 hour.
    Hours1,
    /// 2 hours.
    Hours2,
    /// 3 hours.
    Hours3,
}

/// Corrections to orbits.
#[derive(Clone, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(layout = bits, context = Constellation)]
pub struct Orbits<const SATELLITE_BITS: u32 = 6, const ISSUE_BITS: u32 = 8> {
    /// The epoch, in the constellation's own time. GLONASS has `time_of_day` instead.
    #[frame(when = context != Constellation::Glonass, wire = u20, unit = "s")]
    pub time_of_week: Option<u32>,
    /// The epoch, for GLONASS.
    #[frame(when = context == Constellation::Glonass, wire = u17, unit = "s")]
    pub time_of_day: Option<u32>,
    /// How often the corrections are sent.
    pub update_interval: UpdateInterval,
    /// Whether more messages of this id and epoch follow.
    pub more_follow: bool,
    /// Whether the orbits refer to a regional datum, and not to the ITRF.
    pub is_regional: bool,
    /// Who computed the corrections.
    pub solution: Solution,
    /// The corrections of each satellite.
    #[frame(count = u6, context = context)]
    pub satellites: List<Orbit<SATELLITE_BITS, ISSUE_BITS>, MAX_SATELLITES>,
}

/// The correction to one satellite's orbit, which is taken off its broadcast position.
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(layout = bits, context = Constellation)]
pub struct Orbit<const SATELLITE_BITS: u32 = 6, const ISSUE_BITS: u32 = 8> {
    /// The satellite's number.
    #[frame(width = SATELLITE_BITS)]
    pub satellite: u8,
    /// For BeiDou, the toe of the ephemeris that is corrected, modulo 8192 s.
    #[frame(when = context == Constellation::BeiDou, wire = u10, scale = 8.0, unit = "s")]
    pub ephemeris_time: Option<f32>,
    /// The issue of the ephemeris that is corrected.
    #[frame(width = ISSUE_BITS)]
    pub issue_of_data: u16,
    /// Correction away from the earth's centre.
    #[frame(wire = i22, scale = 0.0001, unit = "m")]
    pub radial: f64,
    /// Correction in the direction of flight.
    #[frame(wire = i20, scale = 0.0004, unit = "m")]
    pub along_track: f64,
    /// Correction across the plane of the orbit.
    #[frame(wire = i20, scale = 0.0004, unit = "m")]
    pub cross_track: f64,
    /// Rate of the radial correction.
    #[frame(wire = i21, scale = 1e-6, unit = "m/s")]
    pub radial_rate: f64,
    /// Rate of the correction along the track.
    #[frame(wire = i19, scale = 4e-6, unit = "m/s")]
    pub along_track_rate: f64,
    /// Rate of the correction across the track.
    #[frame(wire = i19, scale = 4e-6, unit = "m/s")]
    pub cross_track_rate: f64,
}

/// Corrections to clocks.
#[derive(Clone, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(layout = bits, context = Constellation)]
pub struct Clocks<const SATELLITE_BITS: u32 = 6> {
    /// The epoch, in the constellation's own time. GLONASS has `time_of_day` instead.
    #[frame(when = context != Constellation::Glonass, wire = u20, unit = "s")]
    pub time_of_week: Option<u32>,
    /// The epoch, for GLONASS.
    #[frame(when = context == Constellation::Glonass, wire = u17, unit = "s")]
    pub time_of_day: Option<u32>,
    /// How often the corrections are sent.
    pub update_interval: UpdateInterval,
    /// Whether more messages of this id and epoch follow.
    pub more_follow: bool,
    /// Who computed the corrections.
    pub solution: Solution,
    /// The corrections of each satellite.
    #[frame(count = u6)]
    pub satellites: List<Clock<SATELLITE_BITS>, MAX_SATELLITES>,
}

/// The correction to one satellite's clock.
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(layout = bits)]
pub struct Clock<const SATELLITE_BITS: u32 = 6> {
    /// The satellite's number.
    #[frame(width = SATELLITE_BITS)]
    pub satellite: u8,
    /// C0: correction to the broadcast clock.
    #[frame(wire = i22, scale = 0.0001, unit = "m")]
    pub clock: f64,
    /// C1: its term in time.
    #[frame(wire = i21, scale = 1e-6, unit = "m/s")]
    pub clock_rate: f64,
    /// C2: its term in the square of time.
    #[frame(wire = i27, scale = 2e-8, unit = "m/s²")]
    pub clock_acceleration: f64,
}

/// Corrections to orbits and clocks.
#[derive(Clone, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(layout = bits, context = Constellation)]
pub struct OrbitsAndClocks<const SATELLITE_BITS: u32 = 6, const ISSUE_BITS: u32 = 8> {
    /// The epoch, in the constellation's own time. GLONASS has `time_of_day` instead.
    #[frame(when = context != Constellation::Glonass, wire = u20, unit = "s")]
    pub time_of_week: Option<u32>,
    /// The epoch, for GLONASS.
    #[frame(when = context == Constellation::Glonass, wire = u17, unit = "s")]
    pub time_of_day: Option<u32>,
    /// How often the corrections are sent.
    pub update_interval: UpdateInterval,
    /// Whether more messages of this id and epoch follow.
    pub more_follow: bool,
    /// Whether the orbits refer to a regional datum, and not to the ITRF.
    pub is_regional: bool,
    /// Who computed the corrections.
    pub solution: Solution,
    /// The corrections of each satellite.
    #[frame(count = u6, context = context)]
    pub satellites: List<OrbitAndClock<SATELLITE_BITS, ISSUE_BITS>, MAX_SATELLITES>,
}

/// The corrections to one satellite's orbit and clock.
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(layout = bits, context = Constellation)]
pub struct OrbitAndClock<const SATELLITE_BITS: u32 = 6, const ISSUE_BITS: u32 = 8> {
    /// The satellite's number.
    #[frame(width = SATELLITE_BITS)]
    pub satellite: u8,
    /// For BeiDou, the toe of the ephemeris that is corrected, modulo 8192 s.
    #[frame(when = context == Constellation::BeiDou, wire = u10, scale = 8.0, unit = "s")]
    pub ephemeris_time: Option<f32>,
    /// The issue of the ephemeris that is corrected.
    #[frame(width = ISSUE_BITS)]
    pub issue_of_data: u16,
    /// Correction away from the earth's centre.
    #[frame(wire = i22, scale = 0.0001, unit = "m")]
    pub radial: f64,
    /// Correction in the direction of flight.
    #[frame(wire = i20, scale = 0.0004, unit = "m")]
    pub along_track: f64,
    /// Correction across the plane of the orbit.
    #[frame(wire = i20, scale = 0.0004, unit = "m")]
    pub cross_track: f64,
    /// Rate of the radial correction.
    #[frame(wire = i21, scale = 1e-6, unit = "m/s")]
    pub radial_rate: f64,
    /// Rate of the correction along the track.
    #[frame(wire = i19, scale = 4e-6, unit = "m/s")]
    pub along_track_rate: f64,
    /// Rate of the correction across the track.
    #[frame(wire = i19, scale = 4e-6, unit = "m/s")]
    pub cross_track_rate: f64,
    /// C0: correction to the broadcast clock.
    #[frame(wire = i22, scale = 0.0001, unit = "m")]
    pub clock: f64,
    /// C1: its term in time.
    #[frame(wire = i21, scale = 1e-6, unit = "m/s")]
    pub clock_rate: f64,
    /// C2: its term in the square of time.
    #[frame(wire = i27, scale = 2e-8, unit = "m/s²")]
    pub clock_acceleration: f64,
}

/// The biases of pseudoranges.
#[derive(Clone, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(layout = bits, context = Constellation)]
pub struct CodeBiases<const SATELLITE_BITS: u32 = 6> {
    /// The epoch, in the constellation's own time. GLONASS has `time_of_day` instead.
    #[frame(when = context != Constellation::Glonass, wire = u20, unit = "s")]
    pub time_of_week: Option<u32>,
    /// The epoch, for GLONASS.
    #[frame(when = context == Constellation::Glonass, wire = u17, unit = "s")]
    pub time_of_day: Option<u32>,
    /// How often the corrections are sent.
    pub update_interval: UpdateInterval,
    /// Whether more messages of this id and epoch follow.
    pub more_follow: bool,
    /// Who computed the corrections.
    pub solution: Solution,
    /// The corrections of each satellite.
    #[frame(count = u6)]
    pub satellites: List<SatelliteBiases<SATELLITE_BITS>, MAX_SATELLITES>,
}

/// The biases of one satellite's pseudoranges.
#[derive(Clone, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(layout = bits)]
pub struct SatelliteBiases<const SATELLITE_BITS: u32 = 6> {
    /// The satellite's number.
    #[frame(width = SATELLITE_BITS)]
    pub satellite: u8,
    /// One for each signal.
    #[frame(count = u5)]
    pub biases: List<CodeBias, 31>,
}

/// The bias of one signal's pseudorange.
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(layout = bits)]
pub struct CodeBias {
    /// The signal and how it is tracked. These ids are not those of MSM.
    #[frame(wire = u5)]
    pub signal: u8,
    /// What to add to the pseudorange. The field holds centimetres.
    #[frame(wire = i14, scale = 0.01, unit = "m")]
    pub bias: i16,
}

/// The electron content of the ionosphere, straight up, as spherical harmonics.
#[derive(Clone, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(layout = bits)]
pub struct Ionosphere {
    /// The epoch, in GPS time.
    #[frame(wire = u20, unit = "s")]
    pub time_of_week: u32,
    /// How often the model is sent.
    pub update_interval: UpdateInterval,
    /// Whether more messages of this id and epoch follow.
    pub more_follow: bool,
    /// Who computed the model.
    pub solution: Solution,
    /// The model's error; 0 if it is unknown.
    #[frame(wire = u9, scale = 0.05, unit = "TECU")]
    pub quality: f64,
    /// The number of layers, less one.
    #[frame(count_of = layers, bias = -1, wire = u2)]
    #[cfg_attr(feature = "serde", serde(skip))]
    pub layer_count: Auto<u8>,
    /// The thin shells whose contents add up to the whole.
    pub layers: List<Layer, 4>,
}

/// One shell of the ionosphere.
#[derive(Clone, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(layout = bits)]
pub struct Layer {
    /// Its height.
    #[frame(wire = u8, scale = 10.0, unit = "km")]
    pub height: f64,
    /// The highest degree. The field holds one less.
    #[frame(wire = u4, offset = 1.0)]
    pub degree: u8,
    /// The highest order. The field holds one less.
    #[frame(wire = u4, offset = 1.0)]
    pub order: u8,
    /// The cosine coefficients: for each order from 0, every degree from that order up.
    #[frame(count = sine_count(degree, order) + usize::from(degree) + 2, wire = i16, scale = 0.005, unit = "TECU")]
    pub cosines: List<f32, 153>,
    /// The sine coefficients: for each order from 1, every degree from that order up.
    #[frame(count = sine_count(degree, order), wire = i16, scale = 0.005, unit = "TECU")]
    pub sines: List<f32, 136>,
}

/// Takes the degree and order as they are sent. Order 0 adds one cosine for each degree from 0, and no sines.
fn sine_count(degree: u8, order: u8) -> usize {
    let highest_degree = usize::from(degree) + 1;
    (1..=highest_degree).rev().take(usize::from(order) + 1).sum()
}
