//! The inner state of a channel.

use gnss_core::Frame;

use crate::gnss::{CarrierPhase, GnssSignal, GnssSignalDep, GpsTime, GpsTimeDep};

/// Everything about one tracking channel, for debugging.
#[doc(alias = "MSG_TRACKING_STATE_DETAILED_DEP_A")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct TrackingStateDetailedDepA {
    /// The receiver's clock.
    #[frame(unit = "ns")]
    pub recv_time: u64,
    /// When the signal left the satellite, as far as `tow_flags` vouches for it.
    pub tot: GpsTime,
    /// Pseudorange, if `misc_flags` marks it valid.
    #[frame(scale = 0.02, unit = "m")]
    pub p: u32,
    /// Standard deviation of `p`.
    #[frame(scale = 0.02, unit = "m")]
    pub p_std: u16,
    /// Carrier phase, while the phase is locked.
    pub l: CarrierPhase,
    /// Carrier-to-noise density.
    #[frame(scale = 0.25, unit = "dB-Hz")]
    pub cn0: u8,
    /// How long the phase has been locked, 0 to 15, coded as RTCM DF402.
    pub lock: u16,
    /// The signal being tracked.
    pub sid: GnssSignal,
    /// Doppler shift of the carrier.
    #[frame(scale = 1.0 / 16.0, unit = "Hz")]
    pub doppler: i32,
    /// Standard deviation of `doppler`.
    #[frame(scale = 1.0 / 16.0, unit = "Hz")]
    pub doppler_std: u16,
    /// How long it has been tracked without a break.
    #[frame(unit = "s")]
    pub uptime: u32,
    /// Error of the oscillator's time, if `misc_flags` marks it valid.
    #[frame(scale = 1.0 / (1u64 << 20) as f64, unit = "s")]
    pub clock_offset: i16,
    /// Error of the oscillator's rate, likewise.
    #[frame(scale = 1.0 / (1u64 << 31) as f64, unit = "s/s")]
    pub clock_drift: i16,
    /// Distance from the prompt correlator to the early and late ones.
    #[frame(unit = "ns")]
    pub corr_spacing: u16,
    /// Acceleration, if `misc_flags` marks it valid.
    #[frame(scale = 0.125, unit = "g")]
    pub acceleration: i8,
    /// How much of the data's framing has been found.
    pub sync_flags: SyncFlags,
    /// How much of `tot` to trust.
    pub tow_flags: TowFlags,
    /// The state of the tracking loops.
    pub track_flags: TrackFlags,
    /// What is known of the satellite.
    pub nav_flags: NavFlags,
    /// The tracking parameters in use.
    pub pset_flags: ParameterFlags,
    /// The state of the channel, and which fields to trust.
    pub misc_flags: MiscFlags,
}

/// Everything about one tracking channel, with the older signal id and time.
#[doc(alias = "MSG_TRACKING_STATE_DETAILED_DEP")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct TrackingStateDetailedDep {
    /// The receiver's clock.
    #[frame(unit = "ns")]
    pub recv_time: u64,
    /// When the signal left the satellite, as far as `tow_flags` vouches for it.
    pub tot: GpsTimeDep,
    /// Pseudorange, if `misc_flags` marks it valid.
    #[frame(scale = 0.02, unit = "m")]
    pub p: u32,
    /// Standard deviation of `p`.
    #[frame(scale = 0.02, unit = "m")]
    pub p_std: u16,
    /// Carrier phase, while the phase is locked.
    pub l: CarrierPhase,
    /// Carrier-to-noise density.
    #[frame(scale = 0.25, unit = "dB-Hz")]
    pub cn0: u8,
    /// How long the phase has been locked, 0 to 15, coded as RTCM DF402.
    pub lock: u16,
    /// The signal being tracked.
    pub sid: GnssSignalDep,
    /// Doppler shift of the carrier.
    #[frame(scale = 1.0 / 16.0, unit = "Hz")]
    pub doppler: i32,
    /// Standard deviation of `doppler`.
    #[frame(scale = 1.0 / 16.0, unit = "Hz")]
    pub doppler_std: u16,
    /// How long it has been tracked without a break.
    #[frame(unit = "s")]
    pub uptime: u32,
    /// Error of the oscillator's time, if `misc_flags` marks it valid.
    #[frame(scale = 1.0 / (1u64 << 20) as f64, unit = "s")]
    pub clock_offset: i16,
    /// Error of the oscillator's rate, likewise.
    #[frame(scale = 1.0 / (1u64 << 31) as f64, unit = "s/s")]
    pub clock_drift: i16,
    /// Distance from the prompt correlator to the early and late ones.
    #[frame(unit = "ns")]
    pub corr_spacing: u16,
    /// Acceleration, if `misc_flags` marks it valid.
    #[frame(scale = 0.125, unit = "g")]
    pub acceleration: i8,
    /// How much of the data's framing has been found.
    pub sync_flags: SyncFlags,
    /// How much of `tot` to trust.
    pub tow_flags: TowFlags,
    /// The state of the tracking loops.
    pub track_flags: TrackFlags,
    /// What is known of the satellite.
    pub nav_flags: NavFlags,
    /// The tracking parameters in use.
    pub pset_flags: ParameterFlags,
    /// The state of the channel, and which fields to trust.
    pub misc_flags: MiscFlags,
}

/// How much of a signal's framing has been found.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little, bits = u8)]
pub struct SyncFlags {
    /// The largest unit found.
    #[frame(bits = 0..=2)]
    pub status: SyncStatus,
    /// The other bits, in their places.
    #[frame(reserved)]
    pub reserved: u8,
}

/// A level of synchronization with navigation data.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum SyncStatus {
    /// Nothing has been found.
    #[default]
    Unsynchronized = 0,
    /// The edges of bits.
    Bit = 1,
    /// The edges of words, on L1 C/A.
    Word = 2,
    /// The edges of subframes on L1 C/A, or of messages on L2C.
    Subframe = 3,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

/// How much of a time of transmission to trust.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little, bits = u8)]
pub struct TowFlags {
    /// Where the time of week comes from.
    #[frame(bits = 0..=2)]
    pub status: TowStatus,
    /// The week number can be used.
    #[frame(bit = 3)]
    pub week_valid: bool,
    /// The other bits, in their places.
    #[frame(reserved)]
    pub reserved: u8,
}

/// Where a channel's time of week comes from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum TowStatus {
    /// It has none.
    #[default]
    Unavailable = 0,
    /// The signal's own data.
    Decoded = 1,
    /// An earlier value, run on.
    Propagated = 2,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

/// The state of a channel's tracking loops.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little, bits = u8)]
pub struct TrackFlags {
    /// The best lock that they hold.
    #[frame(bits = 0..=2)]
    pub lock: LoopLock,
    /// The phase-locked loop is running.
    #[frame(bit = 3)]
    pub pll_active: bool,
    /// The frequency-locked loop is running.
    #[frame(bit = 4)]
    pub fll_active: bool,
    /// The other bits, in their places.
    #[frame(reserved)]
    pub reserved: u8,
}

/// How firmly a signal is held.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum LoopLock {
    /// Not at all.
    #[default]
    Unlocked = 0,
    /// In frequency and code delay.
    FrequencyAndDelay = 1,
    /// In phase, by the lenient detector.
    PhaseOptimistic = 2,
    /// In phase, by the strict detector.
    PhasePessimistic = 3,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

/// What is known of a tracked satellite.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little, bits = u8)]
pub struct NavFlags {
    /// Whether its signal can be used.
    #[frame(bits = 0..=2)]
    pub health: SignalHealth,
    /// Its ephemeris is known.
    #[frame(bit = 3)]
    pub ephemeris_available: bool,
    /// Its almanac is known.
    #[frame(bit = 4)]
    pub almanac_available: bool,
    /// The other bits, in their places.
    #[frame(reserved)]
    pub reserved: u8,
}

/// Whether a signal can be used.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum SignalHealth {
    /// Not yet known.
    #[default]
    Undetermined = 0,
    /// It cannot.
    Unhealthy = 1,
    /// It can.
    Healthy = 2,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

/// The tracking parameters of a channel.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little, bits = u8)]
pub struct ParameterFlags {
    /// How long the correlators integrate.
    #[frame(bits = 0..=2)]
    pub integration: IntegrationTime,
    /// The other bits, in their places.
    #[frame(reserved)]
    pub reserved: u8,
}

/// How long a correlator integrates.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum IntegrationTime {
    /// 1 ms.
    #[default]
    Ms1 = 0,
    /// 5 ms.
    Ms5 = 1,
    /// 10 ms.
    Ms10 = 2,
    /// 20 ms.
    Ms20 = 3,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

/// The state of a channel, and which of its values to trust.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little, bits = u8)]
pub struct MiscFlags {
    /// What the channel is doing.
    #[frame(bits = 0..=1)]
    pub status: ChannelStatus,
    /// The phase is not half a cycle out.
    #[frame(bit = 2)]
    pub half_cycle_resolved: bool,
    /// The acceleration can be used.
    #[frame(bit = 3)]
    pub acceleration_valid: bool,
    /// The pseudorange can be used.
    #[frame(bit = 4)]
    pub pseudorange_valid: bool,
    /// The clock's offset and drift can be used.
    #[frame(bit = 5)]
    pub clock_valid: bool,
    /// The other bits, in their places.
    #[frame(reserved)]
    pub reserved: u8,
}

/// What a tracking channel is doing.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum ChannelStatus {
    /// Looking for a signal that it lost.
    #[default]
    Reacquiring = 0,
    /// Following a signal.
    Running = 1,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}
