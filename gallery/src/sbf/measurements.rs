//! Raw measurements: a sub-block for each satellite, and inside it one for each further signal.

use gnss_core::{Auto, Bytes, Frame};

use super::Time;

/// The measurements of one epoch.
#[derive(Clone, Debug, PartialEq, Frame)]
pub struct MeasEpoch {
    /// The epoch.
    pub time: Time,
    /// How many satellites there are.
    #[frame(count_of = satellites)]
    pub satellite_count: Auto<u8>,
    /// The sizes of the sub-blocks, which a later revision may raise.
    pub sizes: Sizes,
    /// Flags of smoothing, clock steering and multipath mitigation.
    pub flags: u8,
    /// The sum of the clock's jumps, modulo 256.
    #[frame(unit = "ms")]
    pub clock_jumps: u8,
    /// Unused.
    #[frame(reserved)]
    pub reserved: u8,
    /// One for each satellite and antenna.
    #[frame(max = 255, context = sizes)]
    pub satellites: Vec<Satellite>,
}

/// The sizes of the sub-blocks.
#[derive(Clone, Copy, Debug, PartialEq, Frame)]
pub struct Sizes {
    /// Of a satellite's, without those inside it.
    #[frame(default = 20)]
    pub satellite: u8,
    /// Of a further signal's.
    #[frame(default = 12)]
    pub signal: u8,
}

/// A satellite's first signal in full, and its others as offsets from that.
#[derive(Clone, Debug, PartialEq, Frame)]
#[frame(context = Sizes)]
pub struct Satellite {
    /// The receiver's channel.
    pub channel: u8,
    /// The signal and the antenna.
    pub source: Source,
    /// The satellite, in Septentrio's numbering.
    pub satellite: u8,
    /// The top of the pseudorange, in the lower four bits; each step is 2³² mm.
    pub pseudorange_high: u8,
    /// The rest of the pseudorange.
    #[frame(unit = "mm")]
    pub pseudorange_low: u32,
    /// The Doppler shift.
    #[frame(wire = i32, scale = 0.0001, none = -0x8000_0000, unit = "Hz")]
    pub doppler: Option<f64>,
    /// The carrier phase, less the pseudorange in cycles.
    #[frame(wire = i24, scale = 0.001, none = -0x80_0000, unit = "cycles")]
    pub carrier_phase: Option<f64>,
    /// The signal's strength, less 10 dB-Hz for all signals but GPS P(Y).
    #[frame(wire = u8, scale = 0.25, none = 255, unit = "dB-Hz")]
    pub carrier_to_noise: Option<f64>,
    /// How long the carrier has been tracked.
    #[frame(none = 0xffff, unit = "s")]
    pub lock_time: Option<u16>,
    /// More about the measurement.
    pub info: Info,
    /// How many further signals there are.
    #[frame(count_of = signals)]
    pub signal_count: Auto<u8>,
    /// What a later revision adds.
    #[frame(reserved, len = context.satellite - 20)]
    pub padding: Bytes<32>,
    /// The further signals.
    #[frame(max = 255, item_len = context.signal)]
    pub signals: Vec<Signal>,
}

/// A further signal of a satellite.
#[derive(Clone, Debug, PartialEq, Frame)]
pub struct Signal {
    /// The signal and the antenna.
    pub source: Source,
    /// How long the carrier has been tracked.
    #[frame(none = 255, unit = "s")]
    pub lock_time: Option<u8>,
    /// The signal's strength, less 10 dB-Hz for all signals but GPS P(Y).
    #[frame(wire = u8, scale = 0.25, none = 255, unit = "dB-Hz")]
    pub carrier_to_noise: Option<f64>,
    /// The tops of both offsets.
    pub offsets_high: OffsetsHigh,
    /// The top of the carrier phase; each step is 65.536 cycles.
    pub carrier_phase_high: i8,
    /// More about the measurement.
    pub info: Info,
    /// The rest of the pseudorange's offset.
    #[frame(unit = "mm")]
    pub pseudorange_offset_low: u16,
    /// The rest of the carrier phase.
    #[frame(wire = u16, scale = 0.001, unit = "cycles")]
    pub carrier_phase_low: f64,
    /// The rest of the Doppler shift's offset.
    #[frame(wire = u16, scale = 0.0001, unit = "Hz")]
    pub doppler_offset_low: f64,
    /// What a later revision adds.
    #[frame(reserved)]
    pub padding: Bytes<32>,
}

/// A signal and an antenna.
#[derive(Clone, Copy, Debug, PartialEq, Frame)]
#[frame(bits = u8)]
pub struct Source {
    /// The signal's number; at 31, it is 32 more than [`Info::frequency_or_signal`].
    #[frame(bits = 0..=4)]
    pub signal: u8,
    /// The antenna; 0 is the main one.
    #[frame(bits = 5..=7)]
    pub antenna: u8,
}

/// More about a measurement.
#[derive(Clone, Copy, Debug, PartialEq, Frame)]
#[frame(bits = u8)]
pub struct Info {
    /// Whether the pseudorange is smoothed.
    #[frame(bit = 0)]
    pub smoothed: bool,
    /// Whether the carrier phase may be half a cycle off.
    #[frame(bit = 2)]
    pub half_cycle: bool,
    /// For GLONASS, the frequency number plus 8. For signals from 32 on, the number less 32.
    #[frame(bits = 3..=7)]
    pub frequency_or_signal: u8,
    /// Unused.
    #[frame(reserved)]
    pub reserved: u8,
}

/// The tops of a further signal's offsets, in steps of 65,536 counts.
#[derive(Clone, Copy, Debug, PartialEq, Frame)]
#[frame(bits = u8)]
pub struct OffsetsHigh {
    /// Of the pseudorange.
    #[frame(bits = 0..=2)]
    pub pseudorange: i8,
    /// Of the Doppler shift.
    #[frame(bits = 3..=7)]
    pub doppler: i8,
}

/// Follows the last measurements of an epoch.
#[derive(Clone, Copy, Debug, PartialEq, Frame)]
pub struct EndOfMeas {
    /// The epoch.
    pub time: Time,
    /// Brings the block to a multiple of four bytes.
    #[frame(reserved)]
    pub padding: [u8; 2],
}
