//! Signal strengths and correlations.

use gnss_core::{Frame, List};

use crate::gnss::{GnssSignal, GnssSignalDep};

/// The strength of each signal that is being tracked.
#[doc(alias = "MSG_MEASUREMENT_STATE")]
#[derive(Clone, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct MeasurementState {
    /// One entry a channel.
    pub states: List<MeasurementStateContent, 85>,
}

/// The signal in one channel of the measurement engine.
#[doc(alias = "MeasurementState")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct MeasurementStateContent {
    /// The signal. A GLONASS satellite is given by its slot, or by 100 plus its frequency channel.
    pub mesid: GnssSignal,
    /// Carrier-to-noise density; 0 if not known.
    #[frame(scale = 0.25, unit = "dB-Hz")]
    pub cn0: u8,
}

/// The strength of each signal that is being tracked, with GLONASS frequency channels.
#[doc(alias = "MSG_TRACKING_STATE")]
#[derive(Clone, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct TrackingState {
    /// One entry a channel.
    pub states: List<TrackingChannelState, 63>,
}

/// The signal in one tracking channel.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct TrackingChannelState {
    /// The signal being tracked.
    pub sid: GnssSignal,
    /// Its frequency channel, for GLONASS.
    pub fcn: u8,
    /// Carrier-to-noise density; 0 if not known.
    #[frame(scale = 0.25, unit = "dB-Hz")]
    pub cn0: u8,
}

/// The state of each tracking channel, with the older signal id.
///
/// Superseded by [`TrackingState`].
#[doc(alias = "MSG_TRACKING_STATE_DEP_B")]
#[derive(Clone, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct TrackingStateDepB {
    /// One entry a channel.
    pub states: List<TrackingChannelStateDepB, 28>,
}

/// One channel in a [`TrackingStateDepB`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct TrackingChannelStateDepB {
    /// Whether the channel is in use.
    pub state: TrackingMode,
    /// The signal being tracked.
    pub sid: GnssSignalDep,
    /// Carrier-to-noise density.
    #[frame(unit = "dB-Hz")]
    pub cn0: f32,
}

/// The state of each tracking channel, for GPS only.
///
/// Superseded by [`TrackingState`].
#[doc(alias = "MSG_TRACKING_STATE_DEP_A")]
#[derive(Clone, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct TrackingStateDepA {
    /// One entry a channel.
    pub states: List<TrackingChannelStateDepA, 42>,
}

/// One channel in a [`TrackingStateDepA`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct TrackingChannelStateDepA {
    /// Whether the channel is in use.
    pub state: TrackingMode,
    /// The satellite's PRN, less one.
    pub prn: u8,
    /// Carrier-to-noise density.
    #[frame(unit = "dB-Hz")]
    pub cn0: f32,
}

/// Whether a tracking channel is in use.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum TrackingMode {
    /// It is idle.
    #[default]
    Disabled = 0,
    /// It follows a signal.
    Running = 1,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

/// The correlator outputs of one channel.
#[doc(alias = "MSG_TRACKING_IQ")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct TrackingIq {
    /// Which channel.
    pub channel: u8,
    /// The signal being tracked.
    pub sid: GnssSignal,
    /// Early, prompt and late.
    pub corrs: [TrackingChannelCorrelation; 3],
}

/// One correlator's output.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct TrackingChannelCorrelation {
    /// The in-phase part.
    pub i: i16,
    /// The quadrature part.
    pub q: i16,
}

/// Correlator outputs of 32 bits.
///
/// Superseded by [`TrackingIq`].
#[doc(alias = "MSG_TRACKING_IQ_DEP_B")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct TrackingIqDepB {
    /// Which channel.
    pub channel: u8,
    /// The signal being tracked.
    pub sid: GnssSignal,
    /// Early, prompt and late.
    pub corrs: [TrackingChannelCorrelationDep; 3],
}

/// Correlator outputs with the older signal id.
///
/// Superseded by [`TrackingIq`].
#[doc(alias = "MSG_TRACKING_IQ_DEP_A")]
#[derive(Clone, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct TrackingIqDepA {
    /// Which channel.
    pub channel: u8,
    /// The signal being tracked.
    pub sid: GnssSignalDep,
    /// Early, prompt and late as a rule, though SBP 1.0 allows any number.
    pub corrs: List<TrackingChannelCorrelationDep, 31>,
}

/// One correlator's output, in 32 bits.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct TrackingChannelCorrelationDep {
    /// The in-phase part.
    pub i: i32,
    /// The quadrature part.
    pub q: i32,
}
