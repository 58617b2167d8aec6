//! Acquisition, tracking, raw measurements and gain.

use gnss_core::Frame;

use crate::{Float48, Switch};

/// The state of a tracking channel.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u16)]
pub struct LockStatus {
    /// The carrier is locked.
    #[frame(bit = 0)]
    pub carrier_locked: bool,
    /// The code is locked.
    #[frame(bit = 1)]
    pub code_locked: bool,
    /// The channel is set up.
    #[frame(bit = 2)]
    pub initialized: bool,
    /// This is the channel's first report.
    #[frame(bit = 3)]
    pub first_packet: bool,
    /// Bit edges are found.
    #[frame(bit = 4)]
    pub bit_sync: bool,
    /// Subframe edges are found.
    #[frame(bit = 5)]
    pub subframe_sync: bool,
    /// This is the channel's first interrupt.
    #[frame(bit = 6)]
    pub first_interrupt: bool,
    /// The search for bit edges is over for this bit value.
    #[frame(bit = 8)]
    pub bit_sync_done: bool,
    /// The time of the bit is known.
    #[frame(bit = 9)]
    pub bit_time_valid: bool,
    /// The count of code cycles, and so the reference time, is good.
    #[frame(bit = 10)]
    pub reference_time_valid: bool,
    /// The channel is sweeping the code.
    #[frame(bit = 11)]
    pub code_sweep: bool,
    /// The measurement is ambiguous. It has a meaning only in `PseudoData`.
    #[frame(bit = 14)]
    pub ambiguous: bool,
    /// This report ends a group.
    #[frame(bit = 15)]
    pub last_of_group: bool,
    /// The other bits.
    #[frame(reserved)]
    pub reserved: u16,
}

/// Pseudoranges and their rates.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big, layout = words)]
#[doc(alias = "PSEUDO_DATA_MSG")]
pub struct PseudoData {
    /// The receiver's counter at the observation.
    #[frame(unit = "ms")]
    pub ticks: u32,
    /// The GPS week, as the receiver believes it.
    pub week: i16,
    /// The GPS time of week, as the receiver believes it.
    #[frame(unit = "ms")]
    pub time_of_week: i32,
    /// How many of the observations hold data.
    pub valid_count: i16,
    /// One for each channel, valid or not.
    pub observations: [Observation; 12],
}

/// One satellite's measurements.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big, layout = words)]
#[doc(alias = "PSEUDO_OBS")]
pub struct Observation {
    /// The satellite.
    pub satellite: u16,
    /// The signal's strength, from 0 to 63.
    #[frame(unit = "dB-Hz")]
    pub snr: u16,
    /// The channel's state.
    pub lock: LockStatus,
    /// The time of week at which the signal left, in whole milliseconds.
    #[frame(unit = "ms")]
    pub transmit_time: i32,
    /// What to add to `transmit_time`.
    #[frame(unit = "s")]
    pub transmit_time_fraction: Float48,
    /// The Doppler shift, as a speed.
    #[frame(unit = "m/s")]
    pub doppler: Float48,
    /// The range by the code.
    #[frame(unit = "m")]
    pub pseudorange: Float48,
}

/// The correlators' counters, sent while any channel is locked.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big, layout = words)]
#[doc(alias = "TRACK_MSG")]
pub struct Track {
    /// The receiver's counter.
    #[frame(unit = "ms")]
    pub ticks: u32,
    /// How many of the channels hold data.
    pub valid_count: i16,
    /// One for each channel, valid or not.
    pub channels: [TrackedChannel; 12],
}

/// One correlator's counters.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big, layout = words)]
#[doc(alias = "TRACK_DATA")]
pub struct TrackedChannel {
    /// The correlator.
    pub channel: u16,
    /// The satellite.
    pub satellite: u16,
    /// The channel's state.
    pub lock: LockStatus,
    /// The carrier lock detector's output, in the receiver's own unit.
    pub lock_detector: u16,
    /// The GPS time of transmission that the code counts start from.
    #[frame(unit = "ms")]
    pub reference_time: i32,
    /// Cycles of the code since then.
    pub code_cycles: u16,
    /// The chip within the code.
    pub code_chip: u16,
    /// The phase within the chip.
    pub code_phase: u16,
    /// The high part of the carrier oscillator's cycle count.
    pub carrier_cycles: u32,
    /// The low eight bits of that count.
    pub carrier_cycles_low: u8,
    /// The oscillator's phase.
    pub carrier_phase: u8,
}

/// The first `count` items, or as many as there are.
fn valid<T>(items: &[T], count: i16) -> &[T] {
    items.get(..usize::try_from(count).unwrap_or(0)).unwrap_or(items)
}

impl PseudoData {
    /// The observations that hold data.
    pub fn valid_observations(&self) -> &[Observation] {
        valid(&self.observations, self.valid_count)
    }
}

impl Track {
    /// The channels that hold data.
    pub fn valid_channels(&self) -> &[TrackedChannel] {
        valid(&self.channels, self.valid_count)
    }
}

/// A satellite has been found.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big, layout = words)]
#[doc(alias = "ACQ_MSG")]
pub struct Acquisition {
    /// The receiver's counter at that moment.
    #[frame(unit = "ms")]
    pub ticks: u32,
    /// The satellite.
    pub satellite: u16,
    /// The signal's amplitude, in the receiver's own unit.
    pub amplitude: u16,
    /// The phase of the code.
    #[frame(unit = "chips")]
    pub code_phase: u16,
    /// The code's frequency, in the receiver's own unit.
    pub code_frequency: u32,
    /// The carrier's frequency, in the receiver's own unit.
    pub carrier_frequency: u32,
    /// Debugging data.
    #[frame(reserved)]
    pub reserved: [u16; 28],
}

/// Sets the gains, or reports that the receiver has changed them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big, layout = words)]
#[doc(alias = "AGC_CONTROL_MSG")]
pub struct GainControl {
    /// The gain of the in-phase branch.
    pub i_gain: Gain,
    /// The gain of the quadrature branch.
    pub q_gain: Gain,
    /// The measured in-phase level, in the receiver's own unit.
    #[frame(default = 0)]
    pub i_level: u16,
    /// The measured quadrature level, in the receiver's own unit.
    #[frame(default = 0)]
    pub q_level: u16,
    /// Whether the receiver tunes the gains itself.
    #[frame(default = Switch::On, range = 0..=1)]
    pub automatic: Switch,
}

/// A branch's gain, which is the sum of two stages.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u16)]
pub struct Gain {
    /// The converter's stage.
    #[frame(bits = 0..=2, range = [0..=5, 7])]
    pub adc: AdcGain,
    /// The radio's stage.
    #[frame(bits = 3..=7, range = [0, 8, 12, 14, 15])]
    pub rf: RfGain,
    /// The other bits.
    #[frame(reserved)]
    pub reserved: u16,
}

/// The converter's gain, roughly.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum AdcGain {
    /// 0 dB.
    #[default]
    Db0 = 0,
    /// 2 dB.
    Db2 = 1,
    /// 4 dB.
    Db4 = 2,
    /// 6 dB.
    Db6 = 3,
    /// 8 dB.
    Db8 = 4,
    /// 10 dB.
    Db10 = 5,
    /// 12 dB.
    Db12 = 7,
    /// Another code.
    #[frame(unknown)]
    Unknown(u8),
}

/// The radio's gain, roughly. Unconfirmed: the codes are taken as values of the 5-bit field, before shifting.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum RfGain {
    /// 0 dB.
    #[default]
    Db0 = 0x00,
    /// 6 dB.
    Db6 = 0x08,
    /// 12 dB.
    Db12 = 0x0c,
    /// 18 dB.
    Db18 = 0x0e,
    /// 24 dB.
    Db24 = 0x0f,
    /// Another code.
    #[frame(unknown)]
    Unknown(u8),
}
