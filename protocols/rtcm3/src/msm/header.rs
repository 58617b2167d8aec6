//! What every kind of MSM starts with.

use gnss_core::{Frame, ReversedBitmap};

use crate::{Constellation, Smoothing};

/// The epoch of an MSM, and which satellites and signals it holds.
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(layout = bits, context = Constellation)]
pub struct Header {
    /// The id of the reference station.
    #[frame(wire = u12)]
    pub station: u16,
    /// The epoch, in the constellation's own time. GLONASS has the next two fields instead.
    #[frame(when = context != Constellation::Glonass, wire = u30, unit = "ms")]
    pub time_of_week: Option<u32>,
    /// For GLONASS, the day: 0 is Sunday, and 7 is unknown.
    #[frame(when = context == Constellation::Glonass, wire = u3)]
    pub day_of_week: Option<u8>,
    /// For GLONASS, the epoch in its time, which is three hours ahead of UTC.
    #[frame(when = context == Constellation::Glonass, wire = u27, unit = "ms")]
    pub time_of_day: Option<u32>,
    /// Whether more MSM of this epoch follow.
    pub more_follow: bool,
    /// IODS: ties the observations to a description of the station.
    #[frame(wire = u3)]
    pub issue_of_station: u8,
    /// Reserved.
    #[frame(reserved, wire = u7)]
    pub reserved: u8,
    /// Whether the receiver's clock is kept near the system's time.
    pub clock_steering: ClockSteering,
    /// Whether the receiver runs on another clock than its own.
    pub external_clock: ExternalClock,
    /// How the pseudoranges were smoothed.
    pub smoothing: Smoothing,
    /// The satellites, numbered from 1.
    pub satellites: ReversedBitmap<u64, 1>,
    /// The ids of the signals that any of them has.
    pub signals: ReversedBitmap<u32, 1>,
    /// One bit for each signal of each satellite, set if it was observed. The first satellite has the highest bits.
    #[frame(width = satellites.len() * signals.len())]
    pub cells: u64,
}

impl Header {
    /// The length of each list of satellite data.
    #[inline]
    pub fn satellite_count(&self) -> usize {
        self.satellites.len()
    }

    /// The length of each list of signal data.
    #[inline]
    pub fn cell_count(&self) -> usize {
        self.cells.count_ones() as usize
    }
}

/// Whether a receiver's clock is steered.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(wire = u2)]
pub enum ClockSteering {
    /// No; it stays within 1 ms.
    #[default]
    Unsteered,
    /// Yes; it stays within 1 µs.
    Steered,
    /// The station does not say.
    Unspecified,
    /// A reserved code.
    #[frame(unknown)]
    Unknown(u8),
}

/// The clock that a receiver runs on.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(wire = u2)]
pub enum ExternalClock {
    /// Its own.
    #[default]
    Internal,
    /// An external one, to which it is locked.
    Locked,
    /// An external one, to which it is not locked, so the observations may be bad.
    Unlocked,
    /// The station does not say.
    Unspecified,
}
