//! Channels, measurements and the sky.

use gnss_core::Frame;

/// What each of the twelve channels is tracking.
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little, layout = words)]
pub struct ChannelSummary {
    /// Time since power-on when the message was made.
    #[frame(wire = u32, scale = 0.01, unit = "s")]
    pub set_time: f64,
    /// Rises when the data changes.
    pub sequence: i16,
    /// The same in all messages made from one set of measurements.
    pub measurement_sequence: i16,
    /// GPS week number.
    pub week: u16,
    /// GPS time of week, in whole seconds.
    #[frame(unit = "s")]
    pub seconds_of_week: u32,
    /// Fraction of the GPS second.
    #[frame(unit = "ns")]
    pub nanoseconds: u32,
    /// The channels, idle ones too.
    pub channels: [Channel; 12],
}

/// One channel of a [`ChannelSummary`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Channel {
    /// How far tracking has come.
    pub status: ChannelStatus,
    /// PRN number; 0 if the channel is idle.
    pub satellite: u16,
    /// Signal strength.
    #[frame(unit = "dB-Hz")]
    pub carrier_to_noise: u16,
}

/// How far a channel's tracking has come.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u16)]
pub struct ChannelStatus {
    /// Its measurement is in the solution.
    #[frame(bit = 0)]
    pub used: bool,
    /// The satellite's ephemeris is at hand.
    #[frame(bit = 1)]
    pub has_ephemeris: bool,
    /// Its measurement is valid.
    #[frame(bit = 2)]
    pub valid: bool,
    /// Differential corrections are at hand.
    #[frame(bit = 3)]
    pub has_corrections: bool,
    /// The other bits, in their places.
    #[frame(reserved)]
    pub reserved: u16,
}

/// The satellites above the elevation mask, and the best geometry that they allow.
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little, layout = words)]
pub struct VisibleSatellites {
    /// Time since power-on when the message was made.
    #[frame(wire = u32, scale = 0.01, unit = "s")]
    pub set_time: f64,
    /// Rises when the data changes.
    pub sequence: i16,
    /// Best possible geometric dilution of precision.
    #[frame(wire = i16, scale = 0.01)]
    pub gdop: f64,
    /// Best possible position dilution of precision.
    #[frame(wire = i16, scale = 0.01)]
    pub pdop: f64,
    /// Best possible horizontal dilution of precision.
    #[frame(wire = i16, scale = 0.01)]
    pub hdop: f64,
    /// Best possible vertical dilution of precision.
    #[frame(wire = i16, scale = 0.01)]
    pub vdop: f64,
    /// Best possible time dilution of precision.
    #[frame(wire = i16, scale = 0.01)]
    pub tdop: f64,
    /// How many of the entries are valid.
    pub count: u16,
    /// Always twelve entries, the valid ones first.
    pub satellites: [VisibleSatellite; 12],
}

impl VisibleSatellites {
    /// The valid entries.
    pub fn valid_satellites(&self) -> &[VisibleSatellite] {
        self.satellites.get(..self.count.into()).unwrap_or(&self.satellites)
    }
}

/// Where a satellite stands in the sky.
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct VisibleSatellite {
    /// PRN number.
    pub satellite: u16,
    /// Bearing from true north, from -π to π.
    #[frame(wire = i16, scale = 1e-4, unit = "rad")]
    pub azimuth: f64,
    /// Angle above the horizon.
    #[frame(wire = i16, scale = 1e-4, unit = "rad")]
    pub elevation: f64,
}

/// Ranges and carrier phases of the twelve channels.
///
/// Unconfirmed: the specification gives the pseudorange rate ten times the range that fits at its resolution. The
/// resolution of 1 mm/s is used; both readings have the same length.
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little, layout = words)]
#[doc(alias = "Channel Measurement")]
pub struct ChannelMeasurements {
    /// Time since power-on when the message was made.
    #[frame(wire = u32, scale = 0.01, unit = "s")]
    pub set_time: f64,
    /// Rises when the data changes.
    pub sequence: i16,
    /// The same in all messages made from one set of measurements.
    pub measurement_sequence: i16,
    /// In the order of the [`ChannelSummary`] with the same measurement sequence.
    pub channels: [Measurement; 12],
}

/// One channel's measurement.
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Measurement {
    /// Range to the satellite, clock errors included.
    #[frame(wire = i48, scale = 0.001, unit = "m")]
    pub pseudorange: f64,
    /// Rate of that range.
    #[frame(wire = i32, scale = 0.001, unit = "m/s")]
    pub pseudorange_rate: f64,
    /// Carrier phase, as a range.
    #[frame(wire = i48, scale = 0.001, unit = "m")]
    pub carrier_phase: f64,
    /// Bias of the carrier phase.
    #[frame(wire = i48, scale = 0.001, unit = "m")]
    pub carrier_phase_bias: f64,
    /// The count that goes with the bias.
    pub phase_bias_count: u16,
}
