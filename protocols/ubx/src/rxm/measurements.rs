//! Raw measurements.

use gnss_core::{Auto, Frame, List};

use crate::Constellation;

/// RXM-RAWX: pseudorange, carrier phase and Doppler of each signal.
#[derive(Clone, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-RXM-RAWX")]
pub struct RxmRawx {
    /// By the receiver's clock, which is near GPS time.
    #[frame(unit = "s")]
    pub time_of_week: f64,
    /// The GPS week, by the same clock.
    pub week: u16,
    /// How far GPS time is ahead of UTC.
    #[frame(unit = "s")]
    pub leap_seconds: i8,
    /// How many measurements follow.
    #[frame(count_of = measurements)]
    #[cfg_attr(feature = "serde", serde(skip))]
    pub measurement_count: Auto<u8>,
    /// The state of the clock.
    pub status: ReceiverStatus,
    /// The layout's version.
    pub version: u8,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved: [u8; 2],
    /// Each signal's.
    pub measurements: List<Measurement, 200>,
}

/// The state of the receiver's clock.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u8)]
pub struct ReceiverStatus {
    /// The leap seconds are known.
    #[frame(bit = 0)]
    pub leap_seconds_valid: bool,
    /// The clock was stepped, so every carrier phase starts anew.
    #[frame(bit = 1)]
    pub clock_reset: bool,
    /// Which antenna, on a receiver that has two.
    #[frame(bits = 6..=7)]
    pub source: u8,
    /// The other bits, kept as read.
    #[frame(reserved)]
    pub reserved: u8,
}

/// One signal of [`RxmRawx`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Measurement {
    /// The range by the code.
    #[frame(unit = "m")]
    pub pseudorange: f64,
    /// It grows with the range.
    #[frame(unit = "cycles")]
    pub carrier_phase: f64,
    /// Positive for a satellite that approaches.
    #[frame(unit = "Hz")]
    pub doppler: f32,
    /// The satellite's system.
    pub constellation: Constellation,
    /// Its number within that system.
    pub satellite: u8,
    /// Which of the system's signals; 0 is its civil signal in the L1 band.
    pub signal: u8,
    /// For GLONASS, the frequency channel plus 7.
    pub frequency_slot: u8,
    /// How long the carrier has been tracked, up to 64,500.
    #[frame(unit = "ms")]
    pub lock_time: u16,
    /// Signal strength.
    #[frame(unit = "dB-Hz")]
    pub carrier_to_noise: u8,
    /// The standard deviation is 0.01 m times 2 to this index.
    pub pseudorange_deviation: Deviation,
    /// The standard deviation is 0.004 cycles times this index; 15 is invalid.
    pub carrier_phase_deviation: Deviation,
    /// The standard deviation is 0.002 Hz times 2 to this index.
    pub doppler_deviation: Deviation,
    /// Which measurements hold.
    pub tracking: TrackingFlags,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved: u8,
}

/// A coded standard deviation.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u8)]
pub struct Deviation {
    /// Its code.
    #[frame(bits = 0..=3)]
    pub index: u8,
    /// The other bits, kept as read.
    #[frame(reserved)]
    pub reserved: u8,
}

/// Which measurements of a signal hold.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u8)]
pub struct TrackingFlags {
    /// The pseudorange holds.
    #[frame(bit = 0)]
    pub pseudorange_valid: bool,
    /// The carrier phase holds.
    #[frame(bit = 1)]
    pub carrier_phase_valid: bool,
    /// The phase has no ambiguity of half a cycle.
    #[frame(bit = 2)]
    pub half_cycle_resolved: bool,
    /// Half a cycle was taken off the phase.
    #[frame(bit = 3)]
    pub half_cycle_subtracted: bool,
    /// The other bits, kept as read.
    #[frame(reserved)]
    pub reserved: u8,
}

/// RXM-RAW: the raw GPS measurements of receivers up to u-blox 7.
#[derive(Clone, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-RXM-RAW")]
pub struct RxmRaw {
    /// By the receiver's clock.
    #[frame(unit = "ms")]
    pub time_of_week: i32,
    /// The GPS week, by the same clock.
    pub week: i16,
    /// How many measurements follow.
    #[frame(count_of = measurements)]
    #[cfg_attr(feature = "serde", serde(skip))]
    pub measurement_count: Auto<u8>,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved: u8,
    /// Each satellite's.
    pub measurements: List<GpsMeasurement, 64>,
}

/// One satellite of [`RxmRaw`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct GpsMeasurement {
    /// On L1.
    #[frame(unit = "cycles")]
    pub carrier_phase: f64,
    /// The range by the code.
    #[frame(unit = "m")]
    pub pseudorange: f64,
    /// Positive for a satellite that approaches.
    #[frame(unit = "Hz")]
    pub doppler: f32,
    /// Its PRN.
    pub satellite: u8,
    /// From 4 the pseudorange and Doppler hold, and from 5 the phase too.
    pub quality: i8,
    /// Signal strength.
    #[frame(unit = "dB-Hz")]
    pub carrier_to_noise: i8,
    /// The indicator that RINEX defines.
    pub loss_of_lock: u8,
}

/// RXM-MEASX: code phases and Dopplers, in the form that mobile networks use for location.
#[derive(Clone, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-RXM-MEASX")]
pub struct RxmMeasx {
    /// The layout's version.
    pub version: u8,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved_1: [u8; 3],
    /// When the measurements were made, in GPS time.
    #[frame(unit = "ms")]
    pub gps_time_of_week: u32,
    /// The same in GLONASS time.
    #[frame(unit = "ms")]
    pub glonass_time_of_week: u32,
    /// The same in BeiDou time.
    #[frame(unit = "ms")]
    pub beidou_time_of_week: u32,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved_2: [u8; 4],
    /// The same in QZSS time.
    #[frame(unit = "ms")]
    pub qzss_time_of_week: u32,
    /// Estimated error of the GPS time; the greatest value means over 4 s.
    #[frame(wire = u16, scale = 0.0625, unit = "ms")]
    pub gps_time_accuracy: f64,
    /// The same for GLONASS.
    #[frame(wire = u16, scale = 0.0625, unit = "ms")]
    pub glonass_time_accuracy: f64,
    /// The same for BeiDou.
    #[frame(wire = u16, scale = 0.0625, unit = "ms")]
    pub beidou_time_accuracy: f64,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved_3: [u8; 2],
    /// The same for QZSS.
    #[frame(wire = u16, scale = 0.0625, unit = "ms")]
    pub qzss_time_accuracy: f64,
    /// How many measurements follow.
    #[frame(count_of = measurements)]
    #[cfg_attr(feature = "serde", serde(skip))]
    pub measurement_count: Auto<u8>,
    /// Whether the time is set.
    pub flags: CodePhaseFlags,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved_4: [u8; 8],
    /// Each satellite's.
    pub measurements: List<CodePhase, 128>,
}

/// Whether the time of code phases is set.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u8)]
pub struct CodePhaseFlags {
    /// 0 if it is not.
    #[frame(bits = 0..=1)]
    pub time_of_week_set: u8,
    /// The other bits, kept as read.
    #[frame(reserved)]
    pub reserved: u8,
}

/// One satellite of [`RxmMeasx`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct CodePhase {
    /// The satellite's system.
    pub constellation: Constellation,
    /// Its number within that system.
    pub satellite: u8,
    /// Signal strength.
    #[frame(unit = "dB-Hz")]
    pub carrier_to_noise: u8,
    /// How much of the signal is reflected.
    pub multipath: Multipath,
    /// The Doppler as a speed.
    #[frame(wire = i32, scale = 0.04, unit = "m/s")]
    pub range_rate: f64,
    /// The Doppler as a frequency.
    #[frame(wire = i32, scale = 0.2, unit = "Hz")]
    pub doppler: f64,
    /// The code phase, in chips.
    pub whole_chips: u16,
    /// The rest, in 1024ths of a chip.
    pub fractional_chips: u16,
    /// The code phase as a time.
    #[frame(wire = u32, scale = 1.0 / 2_097_152.0, unit = "ms")]
    pub code_phase: f64,
    /// Its whole milliseconds.
    #[frame(unit = "ms")]
    pub whole_code_phase: u8,
    /// An index of the pseudorange's RMS error, 0 to 63.
    pub pseudorange_error: u8,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved: [u8; 2],
}

/// How much of a signal is reflected.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
#[non_exhaustive]
pub enum Multipath {
    /// Not known.
    #[default]
    NotMeasured = 0,
    /// Little.
    Low = 1,
    /// Some.
    Medium = 2,
    /// Much.
    High = 3,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}
