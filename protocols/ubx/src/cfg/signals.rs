//! The signals in use, the antenna and interference.

use gnss_core::{Auto, Bitmap, Frame, List};

use crate::Constellation;

/// CFG-GNSS: the constellations in use, and their shares of the channels.
#[derive(Clone, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-CFG-GNSS")]
pub struct CfgGnss {
    /// The layout's version.
    pub version: u8,
    /// How many channels the receiver has. It cannot be set.
    pub hardware_channels: u8,
    /// How many to use; 255 for all.
    #[frame(default = 255)]
    pub channels: u8,
    /// How many blocks follow.
    #[frame(count_of = blocks)]
    #[cfg_attr(feature = "serde", serde(skip))]
    pub block_count: Auto<u8>,
    /// Each constellation.
    pub blocks: List<ConstellationSettings, 16>,
}

/// One constellation of [`CfgGnss`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct ConstellationSettings {
    /// Which one.
    pub constellation: Constellation,
    /// Channels that are kept for it.
    #[frame(default = 8)]
    pub min_channels: u8,
    /// The most that it may take.
    #[frame(default = 16)]
    pub max_channels: u8,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved: u8,
    /// Whether it is used, and on which signals.
    pub flags: ConstellationFlags,
}

/// Whether a constellation is used, and on which signals.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u32)]
pub struct ConstellationFlags {
    /// It is used.
    #[frame(bit = 0, default = true)]
    pub enabled: bool,
    /// A bit for each of its signals; 1 is the civil one in the L1 band.
    #[frame(bits = 16..=23, default = 1)]
    pub signals: u8,
    /// The other bits, kept as read.
    #[frame(reserved)]
    pub reserved: u32,
}

/// CFG-SBAS: the use of SBAS.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-CFG-SBAS")]
pub struct CfgSbas {
    /// Whether it is used.
    pub mode: SbasModeFlags,
    /// What for.
    pub usage: SbasUsage,
    /// The most satellites to track. CFG-GNSS replaces it from u-blox 7.
    #[frame(default = 3, range = 0..=3)]
    pub max_channels: u8,
    /// The PRNs from 152 to search for.
    pub more_satellites: Bitmap<u8, 152>,
    /// The PRNs to search for; with none in either set, all are.
    pub satellites: Bitmap<u32, 120>,
}

/// Whether SBAS is used.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u8)]
pub struct SbasModeFlags {
    /// It is used.
    #[frame(bit = 0, default = true)]
    pub enabled: bool,
    /// Satellites in test mode are used too.
    #[frame(bit = 1)]
    pub test_mode: bool,
    /// The other bits, kept as read.
    #[frame(reserved)]
    pub reserved: u8,
}

/// What SBAS is used for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u8)]
pub struct SbasUsage {
    /// Its satellites are in the solution.
    #[frame(bit = 0, default = true)]
    pub ranging: bool,
    /// Its corrections are applied.
    #[frame(bit = 1, default = true)]
    pub corrections: bool,
    /// Only satellites that it vouches for are used.
    #[frame(bit = 2)]
    pub integrity: bool,
    /// The other bits, kept as read.
    #[frame(reserved)]
    pub reserved: u8,
}

/// CFG-ANT: the antenna supervisor.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-CFG-ANT")]
pub struct CfgAnt {
    /// What it does.
    pub flags: AntennaFlags,
    /// The pins that it uses.
    pub pins: AntennaPins,
}

/// What the antenna supervisor does.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u16)]
pub struct AntennaFlags {
    /// It switches the antenna's supply.
    #[frame(bit = 0)]
    pub supply_control: bool,
    /// It looks for a short circuit.
    #[frame(bit = 1)]
    pub detect_short: bool,
    /// It looks for an open circuit.
    #[frame(bit = 2)]
    pub detect_open: bool,
    /// It cuts the supply at a short circuit.
    #[frame(bit = 3)]
    pub power_down_on_short: bool,
    /// It tries again afterwards.
    #[frame(bit = 4)]
    pub recover: bool,
    /// The other bits, kept as read.
    #[frame(reserved)]
    pub reserved: u16,
}

/// The pins of the antenna supervisor.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u16)]
pub struct AntennaPins {
    /// The pin that switches the supply.
    #[frame(bits = 0..=4)]
    pub switch: u8,
    /// The pin that shows a short circuit.
    #[frame(bits = 5..=9)]
    pub short_detect: u8,
    /// The pin that shows an open circuit.
    #[frame(bits = 10..=14)]
    pub open_detect: u8,
    /// These pins are to be taken up.
    #[frame(bit = 15)]
    pub reconfigure: bool,
}

/// CFG-ITFM: the interference monitor.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-CFG-ITFM")]
pub struct CfgItfm {
    /// Its thresholds.
    pub detection: InterferenceDetection,
    /// The antenna, and the other bands.
    pub antenna: InterferenceAntenna,
}

/// The thresholds of the interference monitor.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u32)]
pub struct InterferenceDetection {
    /// For broadband interference.
    #[frame(bits = 0..=3, unit = "dB", default = 3)]
    pub broadband_threshold: u8,
    /// For continuous waves.
    #[frame(bits = 4..=8, unit = "dB", default = 15)]
    pub narrowband_threshold: u8,
    /// A value that u-blox prescribes.
    #[frame(bits = 9..=30, default = 0x16_b156)]
    pub algorithm: u32,
    /// The monitor runs.
    #[frame(bit = 31)]
    pub enabled: bool,
}

/// The antenna and the bands of the interference monitor.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u32)]
pub struct InterferenceAntenna {
    /// A value that u-blox prescribes.
    #[frame(bits = 0..=11, default = 0x31e)]
    pub general: u16,
    /// The antenna.
    #[frame(bits = 12..=13)]
    pub kind: AntennaKind,
    /// The auxiliary bands are watched too.
    #[frame(bit = 14)]
    pub scan_other_bands: bool,
    /// The other bits, kept as read.
    #[frame(reserved)]
    pub reserved: u32,
}

/// Whether an antenna has an amplifier.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
#[non_exhaustive]
pub enum AntennaKind {
    /// Not known.
    #[default]
    Unspecified = 0,
    /// It has none.
    Passive = 1,
    /// It has one.
    Active = 2,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}
