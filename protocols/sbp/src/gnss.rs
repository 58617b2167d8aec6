//! Times, signals and other pieces that several groups share.

use gnss_core::Frame;

/// One signal of one satellite.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct GnssSignal {
    /// Satellite number in its constellation. For GLONASS, the slot (1 to 28) or 100 plus the frequency channel.
    pub sat: u8,
    /// Constellation, band and code.
    pub code: SignalCode,
}

/// One signal of one satellite, in the older four-byte form.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct GnssSignalDep {
    /// Satellite number in its constellation. Early firmware counts GPS satellites from 0.
    pub sat: u16,
    /// Constellation, band and code.
    pub code: SignalCode,
    /// Reserved.
    #[frame(reserved)]
    pub reserved: u8,
}

/// A constellation, band and code.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum SignalCode {
    /// GPS L1 C/A.
    #[default]
    GpsL1ca = 0,
    /// GPS L2 CM.
    GpsL2cm = 1,
    /// SBAS L1 C/A.
    SbasL1ca = 2,
    /// GLONASS L1 C/A.
    GloL1ca = 3,
    /// GLONASS L2 C/A.
    GloL2ca = 4,
    /// GPS L1 P.
    GpsL1p = 5,
    /// GPS L2 P.
    GpsL2p = 6,
    /// BeiDou-2 B1.
    Bds2B1 = 12,
    /// BeiDou-2 B2.
    Bds2B2 = 13,
    /// Galileo E1-B.
    GalE1b = 14,
    /// Galileo E5b-I.
    GalE7i = 20,
    /// QZSS L1 C/A.
    QzsL1ca = 31,
    /// QZSS L2 CL.
    QzsL2cl = 36,
    /// QZSS L5-Q.
    QzsL5q = 39,
    /// BeiDou-3 B2a.
    Bds3B2a = 47,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

/// One satellite.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct SvId {
    /// Satellite number in its constellation.
    pub sat_id: u8,
    /// The system that it belongs to.
    pub constellation: Constellation,
}

/// A satellite system.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum Constellation {
    /// GPS.
    #[default]
    Gps = 0,
    /// BeiDou.
    Bds = 3,
    /// QZSS.
    Qzs = 4,
    /// Galileo.
    Gal = 5,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

/// A GPS time, to the nanosecond.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct GpsTime {
    /// GPS time of week.
    #[frame(unit = "ms", range = 0..604_800_000)]
    pub tow: u32,
    /// What to add to `tow`, which is rounded: up to half a millisecond either way.
    #[frame(unit = "ns", range = -500_000..=500_000)]
    pub ns_residual: i32,
    /// GPS week number.
    #[frame(unit = "weeks")]
    pub wn: u16,
}

/// A GPS time, to the millisecond.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct GpsTimeDep {
    /// Time since the GPS week began.
    #[frame(unit = "ms", range = 0..604_800_000)]
    pub tow: u32,
    /// GPS week number.
    #[frame(unit = "weeks")]
    pub wn: u16,
}

/// A GPS time, to the second.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct GpsTimeSec {
    /// Time since the GPS week began.
    #[frame(unit = "s", range = 0..604_800)]
    pub tow: u32,
    /// GPS week number.
    #[frame(unit = "weeks")]
    pub wn: u16,
}

/// Accumulated carrier phase, which grows with the range.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct CarrierPhase {
    /// Whole cycles, rounded down.
    #[frame(unit = "cycles")]
    pub i: i32,
    /// The fraction to add to `i`.
    #[frame(scale = 1.0 / 256.0, unit = "cycles")]
    pub f: u8,
}

impl CarrierPhase {
    /// The whole and fractional parts together.
    pub fn cycles(&self) -> f64 {
        f64::from(self.i) + self.f()
    }
}

/// The place of a message in a set that is too large for one frame.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little, bits = u8)]
pub struct Sequence {
    /// Which message this is, from 0.
    #[frame(bits = 0..=3)]
    pub index: u8,
    /// How many messages the set has.
    #[frame(bits = 4..=7, range = 1..=15)]
    pub count: u8,
}

/// The moment from which a sensor counts time.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum TimeReference {
    /// The start of this GPS week.
    #[default]
    GpsWeek = 0,
    /// When the system started.
    Startup = 1,
    /// Not known.
    Unspecified = 2,
    /// The latest pulse per second.
    LastPps = 3,
}

/// The clock that stamps a sensor's data.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum SensorClock {
    /// None: do not use the time.
    #[default]
    Invalid = 0,
    /// GPS time of week.
    Gps = 1,
    /// The sender's own clock.
    Processor = 2,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

/// How a position was computed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum FixMode {
    /// There is no solution.
    #[default]
    Invalid = 0,
    /// From the receiver's own pseudoranges.
    SinglePoint = 1,
    /// From pseudoranges, corrected by a base station.
    Differential = 2,
    /// From carrier phases, with the ambiguities not yet whole numbers.
    FloatRtk = 3,
    /// From carrier phases, with the ambiguities resolved.
    FixedRtk = 4,
    /// From inertial sensors alone.
    DeadReckoning = 5,
    /// From pseudoranges, corrected by SBAS.
    Sbas = 6,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

/// The quality of a baseline or of its heading.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little, bits = u8)]
pub struct BaselineFlags {
    /// How it was computed: invalid, differential or RTK.
    #[frame(bits = 0..=2)]
    pub fix_mode: FixMode,
    /// The other bits, in their places.
    #[frame(reserved)]
    pub reserved: u8,
}
