//! Raw measurements and channel status, from Venus 8 firmware on.

use gnss_core::{Frame, List};

/// The most entries in a list of measurements or channels.
pub const MAX_CHANNELS: usize = 96;

/// The time of the [`RawMeasurements`] with the same issue.
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "MEAS_TIME")]
pub struct MeasurementTime {
    /// The same in all messages of one epoch.
    pub issue: u8,
    /// GPS week number, by the receiver's clock.
    pub week: u16,
    /// GPS time of week, by the receiver's clock.
    #[frame(wire = u32, scale = 0.001, unit = "s")]
    pub time_of_week: f64,
    /// Time between measurements.
    #[frame(wire = u16, scale = 0.001, unit = "s")]
    pub period: f64,
}

/// Range, carrier phase and Doppler shift of each tracked satellite.
#[derive(Clone, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "RAW_MEAS")]
pub struct RawMeasurements {
    /// The same in all messages of one epoch.
    pub issue: u8,
    /// An entry for each satellite.
    #[frame(count = u8)]
    pub channels: List<Measurement, MAX_CHANNELS>,
}

/// One satellite's measurement.
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Measurement {
    /// GPS PRN number, GLONASS slot plus 64, or BeiDou number plus 200.
    pub satellite: u8,
    /// Signal strength.
    #[frame(unit = "dB-Hz")]
    pub carrier_to_noise: u8,
    /// Range to the satellite, clock errors included.
    #[frame(unit = "m")]
    pub pseudorange: f64,
    /// Accumulated carrier phase.
    #[frame(unit = "cycles")]
    pub carrier_phase: f64,
    /// Doppler shift.
    #[frame(unit = "Hz")]
    pub doppler: f32,
    /// Which values can be used.
    pub flags: MeasurementFlags,
}

/// Which values of a [`Measurement`] can be used.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u8)]
pub struct MeasurementFlags {
    /// The pseudorange was measured.
    #[frame(bit = 0)]
    pub has_pseudorange: bool,
    /// The Doppler shift was measured.
    #[frame(bit = 1)]
    pub has_doppler: bool,
    /// The carrier phase was measured.
    #[frame(bit = 2)]
    pub has_carrier_phase: bool,
    /// The phase may have lost whole cycles.
    #[frame(bit = 3)]
    pub cycle_slip_possible: bool,
    /// The signal was integrated for 10 ms or more.
    #[frame(bit = 4)]
    pub long_integration: bool,
    /// The other bits, in their places.
    #[frame(reserved)]
    pub reserved: u8,
}

/// What each channel is tracking, and where that satellite stands.
#[derive(Clone, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "SV_CH_STATUS")]
pub struct ChannelStatus {
    /// The same in all messages of one epoch.
    pub issue: u8,
    /// An entry for each busy channel.
    #[frame(count = u8)]
    pub channels: List<Channel, MAX_CHANNELS>,
}

/// One channel of a [`ChannelStatus`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Channel {
    /// Channel number.
    pub channel: u8,
    /// GPS PRN number, GLONASS slot plus 64, or BeiDou number plus 200.
    pub satellite: u8,
    /// What is known of the satellite.
    pub satellite_flags: SatelliteFlags,
    /// The satellite's user range accuracy index; 255 if it has none.
    pub accuracy_index: u8,
    /// Signal strength.
    #[frame(unit = "dB-Hz")]
    pub carrier_to_noise: i8,
    /// Angle above the horizon.
    #[frame(unit = "°")]
    pub elevation: i16,
    /// Bearing from true north.
    #[frame(unit = "°")]
    pub azimuth: i16,
    /// How far tracking has come.
    pub flags: ChannelFlags,
}

/// What is known of a satellite.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u8)]
pub struct SatelliteFlags {
    /// Its almanac is at hand.
    #[frame(bit = 0)]
    pub has_almanac: bool,
    /// Its ephemeris is at hand.
    #[frame(bit = 1)]
    pub has_ephemeris: bool,
    /// It reports good health.
    #[frame(bit = 2)]
    pub healthy: bool,
    /// The other bits, in their places.
    #[frame(reserved)]
    pub reserved: u8,
}

/// How far a channel's tracking has come.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u8)]
pub struct ChannelFlags {
    /// The signal is locked.
    #[frame(bit = 0)]
    pub pulled_in: bool,
    /// The edges of data bits are found.
    #[frame(bit = 1)]
    pub bit_synchronized: bool,
    /// The start of a subframe is found.
    #[frame(bit = 2)]
    pub frame_synchronized: bool,
    /// The ephemeris has been received.
    #[frame(bit = 3)]
    pub has_ephemeris: bool,
    /// The measurement is in the fix.
    #[frame(bit = 4)]
    pub used_in_fix: bool,
    /// The measurement is in the differential fix.
    #[frame(bit = 5)]
    pub used_in_differential_fix: bool,
    /// The other bits, in their places.
    #[frame(reserved)]
    pub reserved: u8,
}

/// Time and measurements in one message, for any system and signal.
#[derive(Clone, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "EXT_RAW_MEAS")]
pub struct ExtendedRawMeasurements {
    /// Version of this layout.
    pub version: u8,
    /// The same in all messages of one epoch.
    pub issue: u8,
    /// GPS week number, by the receiver's clock.
    pub week: u16,
    /// GPS time of week, by the receiver's clock.
    #[frame(wire = u32, scale = 0.001, unit = "s")]
    pub time_of_week: f64,
    /// Time between measurements.
    #[frame(wire = u16, scale = 0.001, unit = "s")]
    pub period: f64,
    /// What is special about this epoch.
    pub flags: EpochFlags,
    /// Undefined.
    #[frame(reserved)]
    pub reserved: u8,
    /// An entry for each signal.
    #[frame(count = u8)]
    pub channels: List<ExtendedMeasurement, MAX_CHANNELS>,
}

/// What is special about an epoch. Both clock flags together mean a step of several milliseconds.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u8)]
pub struct EpochFlags {
    /// A geotagging trigger caused it.
    #[frame(bit = 0)]
    pub geotag_triggered: bool,
    /// The receiver's clock was stepped up by 1 ms.
    #[frame(bit = 1)]
    pub clock_stepped_up: bool,
    /// The receiver's clock was stepped down by 1 ms.
    #[frame(bit = 2)]
    pub clock_stepped_down: bool,
    /// The other bits, in their places.
    #[frame(reserved)]
    pub reserved: u8,
}

/// One signal's measurement.
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct ExtendedMeasurement {
    /// The system and its signal.
    pub signal: Signal,
    /// The satellite's number within its system.
    pub satellite: u8,
    /// Frequency channel and time in lock.
    pub tracking: Tracking,
    /// Signal strength.
    #[frame(unit = "dB-Hz")]
    pub carrier_to_noise: u8,
    /// Range to the satellite, clock errors included.
    #[frame(unit = "m")]
    pub pseudorange: f64,
    /// Accumulated carrier phase.
    #[frame(unit = "cycles")]
    pub carrier_phase: f64,
    /// Doppler shift.
    #[frame(unit = "Hz")]
    pub doppler: f32,
    /// The receiver's figure for the pseudorange's standard deviation.
    pub pseudorange_deviation: u8,
    /// The same for the carrier phase.
    pub carrier_phase_deviation: u8,
    /// The same for the Doppler shift.
    pub doppler_deviation: u8,
    /// Which values can be used.
    pub flags: ExtendedMeasurementFlags,
    /// Undefined.
    #[frame(reserved)]
    pub reserved: [u8; 2],
}

/// A satellite system and one of its signals.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u8)]
pub struct Signal {
    /// The system.
    #[frame(bits = 0..=3)]
    pub system: System,
    /// The signal, by the system's own numbering.
    #[frame(bits = 4..=7)]
    pub signal_type: u8,
}

/// A satellite system.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum System {
    /// GPS.
    #[default]
    Gps = 0,
    /// Satellite-based augmentation.
    Sbas = 1,
    /// GLONASS.
    Glonass = 2,
    /// Galileo.
    Galileo = 3,
    /// QZSS.
    Qzss = 4,
    /// BeiDou.
    Beidou = 5,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

/// A signal's frequency channel and time in lock.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u8)]
pub struct Tracking {
    /// For GLONASS, the frequency channel plus 7.
    #[frame(bits = 0..=3)]
    pub frequency_id: u8,
    /// A figure that rises with the time in lock.
    #[frame(bits = 4..=7)]
    pub lock_time: u8,
}

impl Tracking {
    /// The GLONASS frequency channel, from -7.
    pub fn glonass_channel(&self) -> i8 {
        (-7_i8).saturating_add_unsigned(self.frequency_id)
    }
}

/// Which values of an [`ExtendedMeasurement`] can be used.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u16)]
pub struct ExtendedMeasurementFlags {
    /// The pseudorange was measured.
    #[frame(bit = 0)]
    pub has_pseudorange: bool,
    /// The Doppler shift was measured.
    #[frame(bit = 1)]
    pub has_doppler: bool,
    /// The carrier phase was measured.
    #[frame(bit = 2)]
    pub has_carrier_phase: bool,
    /// The phase may have lost whole cycles.
    #[frame(bit = 3)]
    pub cycle_slip_possible: bool,
    /// The signal was integrated for 10 ms or more.
    #[frame(bit = 4)]
    pub long_integration: bool,
    /// The phase may be off by half a cycle.
    #[frame(bit = 5)]
    pub half_cycle_ambiguous: bool,
    /// The other bits, in their places.
    #[frame(reserved)]
    pub reserved: u16,
}
