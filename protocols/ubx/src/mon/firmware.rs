//! The firmware, and what it supports.

use gnss_core::{Auto, FixedText, Frame, List};

/// MON-VER: the versions of the firmware and the hardware.
#[derive(Clone, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-MON-VER")]
pub struct MonVer {
    /// The firmware's version.
    pub software: FixedText<30>,
    /// The hardware's version.
    pub hardware: FixedText<10>,
    /// More lines, such as `PROTVER=27.31` and `MOD=ZED-F9P`.
    pub extensions: List<FixedText<30>, 32>,
}

/// MON-PATCH: the patches that are installed.
#[derive(Clone, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-MON-PATCH")]
pub struct MonPatch {
    /// The layout's version.
    pub version: u16,
    /// How many patches follow.
    #[frame(count_of = patches)]
    #[cfg_attr(feature = "serde", serde(skip))]
    pub patch_count: Auto<u16>,
    /// Each patch.
    pub patches: List<Patch, 64>,
}

/// One patch of [`MonPatch`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Patch {
    /// Whether it is active, and where it is kept.
    pub flags: PatchFlags,
    /// The comparator that triggers it.
    pub comparator: u32,
    /// Where it applies.
    pub address: u32,
    /// What it puts there.
    pub data: u32,
}

/// Whether a patch is active, and where it is kept.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u32)]
pub struct PatchFlags {
    /// It is in force.
    #[frame(bit = 0)]
    pub active: bool,
    /// 0 in fuses, 1 in ROM, 2 in battery-backed RAM, 3 in the file system.
    #[frame(bits = 1..=2)]
    pub location: u8,
    /// The other bits, kept as read.
    #[frame(reserved)]
    pub reserved: u32,
}

/// MON-GNSS: the major constellations that the receiver can use.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-MON-GNSS")]
pub struct MonGnss {
    /// The layout's version.
    pub version: u8,
    /// Those that it can use.
    pub supported: Constellations,
    /// Those that it uses from the factory.
    pub default: Constellations,
    /// Those that it uses now.
    pub enabled: Constellations,
    /// How many it can use at once.
    pub simultaneous: u8,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved: [u8; 3],
}

/// A set of the major constellations.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u8)]
pub struct Constellations {
    /// GPS.
    #[frame(bit = 0)]
    pub gps: bool,
    /// GLONASS.
    #[frame(bit = 1)]
    pub glonass: bool,
    /// BeiDou.
    #[frame(bit = 2)]
    pub beidou: bool,
    /// Galileo.
    #[frame(bit = 3)]
    pub galileo: bool,
    /// The other bits, kept as read.
    #[frame(reserved)]
    pub reserved: u8,
}
