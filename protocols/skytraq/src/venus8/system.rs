//! Firmware, power and interference.

use gnss_core::{FixedText, Frame};

use crate::{BaudRate, PowerMode, Storage, Switch};

/// Makes the receiver wait for new firmware.
///
/// The transfer that follows is not documented, and this crate does not offer it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "SOFTWARE IMAGE DOWNLOAD")]
pub struct DownloadSoftwareImage {
    /// The speed of the transfer.
    #[frame(range = 0..=8)]
    pub baud_rate: BaudRate,
    /// The kind of flash.
    #[frame(default = FlashType::Auto, range = 0..=4)]
    pub flash_type: FlashType,
    /// The id of the flash chip, unless its kind is `Auto`.
    #[frame(default = 0)]
    pub flash_id: u16,
    /// The size of the buffer to use.
    #[frame(default = DownloadBuffer::Kib8, range = 0..=3)]
    pub buffer: DownloadBuffer,
}

/// A kind of flash memory.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum FlashType {
    /// The receiver finds out.
    #[default]
    Auto = 0,
    /// Serial, by Winbond.
    WinbondQspi = 1,
    /// Serial, by EON.
    EonQspi = 2,
    /// Parallel, by Numonyx.
    NumonyxParallel = 3,
    /// Parallel, by EON.
    EonParallel = 4,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

/// The size of the buffer for new firmware.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum DownloadBuffer {
    /// 8 KiB.
    #[default]
    Kib8 = 0,
    /// 16 KiB.
    Kib16 = 1,
    /// 24 KiB.
    Kib24 = 2,
    /// 32 KiB.
    Kib32 = 3,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

/// Asks for [`BootStatus`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "QUERY GNSS BOOT STATUS")]
pub struct QueryBootStatus;

/// Where the running firmware came from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "GNSS BOOT STATUS")]
pub struct BootStatus {
    /// Whether the start from flash worked.
    pub source: BootSource,
    /// The kind of flash; none for a receiver that has only ROM.
    pub flash: FittedFlash,
}

/// Where a receiver started from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum BootSource {
    /// From flash.
    #[default]
    Flash = 0,
    /// From ROM, because the start from flash failed.
    RomAfterFailure = 1,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

/// The kind of flash that a receiver has.
///
/// Unconfirmed: the specification calls these bits 1 to 3, but its example of a start from flash has the value 1.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u8)]
pub struct FittedFlash {
    /// Serial, of the Winbond kind.
    #[frame(bit = 0)]
    pub winbond_qspi: bool,
    /// Serial, of the EON kind.
    #[frame(bit = 1)]
    pub eon_qspi: bool,
    /// Parallel.
    #[frame(bit = 2)]
    pub parallel: bool,
    /// The other bits, in their places.
    #[frame(reserved)]
    pub reserved: u8,
}

/// Asks for [`VersionExtension`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "QUERY VERSION EXTENSION STRING")]
pub struct QueryVersionExtension;

/// Whether the firmware is a release.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "VERSION EXTENSION STRING")]
pub struct VersionExtension {
    /// Empty for a release, `-rc-` for a release candidate, and `-dev-` during development.
    pub text: FixedText<32>,
}

/// Asks for [`PowerModeStatus`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "QUERY POWER MODE")]
pub struct QueryPowerMode;

/// Whether the receiver saves power.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "GNSS POWER MODE STATUS")]
pub struct PowerModeStatus {
    /// The mode in use.
    pub mode: PowerMode,
}

/// Sets how many engines search for signals, in a receiver for GPS alone.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "CONFIGURE GPS PARAMETER SEARCH ENGINE NUMBER")]
pub struct ConfigureSearchEngines {
    /// How many.
    #[frame(default = SearchEngines::Default, range = 0..=4)]
    pub engines: SearchEngines,
    /// Where the setting is kept.
    #[frame(default = Storage::Sram, range = 0..=1)]
    pub storage: Storage,
}

/// Asks for [`SearchEngineStatus`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "QUERY GPS PARAMETER SEARCH ENGINE NUMBER")]
pub struct QuerySearchEngines;

/// How many engines search for signals.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "GPS PARAMETER SEARCH ENGINE NUMBER")]
pub struct SearchEngineStatus {
    /// How many.
    pub engines: SearchEngines,
}

/// How many engines search for signals.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum SearchEngines {
    /// As the firmware or the wiring chooses.
    #[default]
    Default = 0,
    /// Two.
    Low = 1,
    /// Four.
    Mid = 2,
    /// Six.
    High = 3,
    /// Eight.
    Full = 4,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

/// Turns the detection of interference on or off.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "CONFIGURE INTERFERENCE DETECTION")]
pub struct ConfigureInterferenceDetection {
    /// Whether the receiver looks for interference.
    #[frame(range = 0..=1)]
    pub detection: Switch,
    /// Where the setting is kept.
    #[frame(default = Storage::Sram, range = 0..=1)]
    pub storage: Storage,
}

/// Asks for [`InterferenceStatus`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "QUERY INTERFERENCE DETECTION STATUS")]
pub struct QueryInterference;

/// Whether there is interference.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "INTERFERENCE DETECTION STATUS")]
pub struct InterferenceStatus {
    /// Whether the receiver looks for interference.
    pub detection: Switch,
    /// What it has found.
    pub interference: Interference,
}

/// How much interference there is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum Interference {
    /// It is not known.
    #[default]
    Undetermined = 0,
    /// None.
    Absent = 1,
    /// A little.
    Light = 2,
    /// A great deal.
    Critical = 3,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}
