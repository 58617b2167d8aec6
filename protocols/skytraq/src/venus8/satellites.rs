//! Which satellites are used.

use gnss_core::Frame;

use crate::{Storage, Switch};

/// Sets the lowest elevation and signal strength of a satellite in the fix.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "CONFIGURE ELEVATION AND CNR MASK")]
pub struct ConfigureSignalMask {
    /// Which limits apply.
    #[frame(default = SignalMaskMode::Both, range = 0..=3)]
    pub mode: SignalMaskMode,
    /// Lowest angle above the horizon.
    #[frame(unit = "°", default = 5, range = 3..=85)]
    pub elevation: u8,
    /// Lowest signal strength.
    #[frame(unit = "dB-Hz", default = 0, range = 0..=40)]
    pub carrier_to_noise: u8,
    /// Where the setting is kept.
    #[frame(default = Storage::Sram, range = 0..=1)]
    pub storage: Storage,
}

/// Asks for [`SignalMask`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "QUERY ELEVATION AND CNR MASK")]
pub struct QuerySignalMask;

/// The lowest elevation and signal strength of a satellite in the fix.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "GNSS ELEVATION AND CNR MASK")]
pub struct SignalMask {
    /// Which limits apply.
    pub mode: SignalMaskMode,
    /// Lowest angle above the horizon.
    #[frame(unit = "°")]
    pub elevation: u8,
    /// Lowest signal strength.
    #[frame(unit = "dB-Hz")]
    pub carrier_to_noise: u8,
}

/// Which limits of a [`SignalMask`] apply.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum SignalMaskMode {
    /// Neither.
    #[default]
    Disabled = 0,
    /// Elevation and signal strength.
    Both = 1,
    /// Elevation.
    ElevationOnly = 2,
    /// Signal strength.
    CarrierToNoiseOnly = 3,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

/// Chooses the satellite systems of the fix.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "CONFIGURE GNSS CONSTELLATION TYPE FOR NAVIGATION SOLUTION")]
pub struct ConfigureConstellations {
    /// The systems in use.
    #[frame(default = FixConstellations { gps: true, ..Default::default() })]
    pub constellations: FixConstellations,
    /// Where the setting is kept.
    #[frame(default = Storage::Sram, range = 0..=1)]
    pub storage: Storage,
}

/// Asks for [`ConstellationStatus`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "QUERY GNSS CONSTELLATION TYPE FOR NAVIGATION SOLUTION")]
pub struct QueryConstellations;

/// The satellite systems of the fix.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "GNSS CONSTELLATION TYPE FOR NAVIGATION SOLUTION")]
pub struct ConstellationStatus {
    /// The systems in use.
    pub constellations: FixConstellations,
}

/// The satellite systems of a fix.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u16)]
pub struct FixConstellations {
    /// GPS.
    #[frame(bit = 0)]
    pub gps: bool,
    /// GLONASS.
    #[frame(bit = 1)]
    pub glonass: bool,
    /// Galileo.
    #[frame(bit = 2)]
    pub galileo: bool,
    /// BeiDou.
    #[frame(bit = 3)]
    pub beidou: bool,
    /// The other bits, in their places.
    #[frame(reserved)]
    pub reserved: u16,
}

/// Sets how satellite-based augmentation is used.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "CONFIGURE SBAS")]
pub struct ConfigureSbas {
    /// Whether it is used at all.
    #[frame(default = Switch::Enabled, range = 0..=1)]
    pub sbas: Switch,
    /// Whether its satellites are in the fix.
    #[frame(default = SbasRanging::Enabled, range = 0..=2)]
    pub ranging: SbasRanging,
    /// The worst user range accuracy index of a satellite in the fix.
    #[frame(default = 8, range = 0..=15)]
    pub accuracy_mask: u8,
    /// Whether its corrections are applied.
    #[frame(default = Switch::Enabled, range = 0..=1)]
    pub corrections: Switch,
    /// How many channels are kept for it.
    #[frame(default = 3, range = 0..=3)]
    pub channels: u8,
    /// The systems to track.
    #[frame(default = SbasSystems { waas: true, egnos: true, msas: true, ..Default::default() })]
    pub systems: SbasSystems,
    /// Where the setting is kept.
    #[frame(default = Storage::Sram, range = 0..=1)]
    pub storage: Storage,
}

/// Asks for [`SbasStatus`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "QUERY SBAS STATUS")]
pub struct QuerySbas;

/// How satellite-based augmentation is used.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "SBAS STATUS")]
pub struct SbasStatus {
    /// Whether it is used at all.
    pub sbas: Switch,
    /// Whether its satellites are in the fix.
    pub ranging: SbasRanging,
    /// The worst user range accuracy index of a satellite in the fix.
    pub accuracy_mask: u8,
    /// Whether its corrections are applied.
    pub corrections: Switch,
    /// How many channels are kept for it.
    pub channels: u8,
    /// The systems to track.
    pub systems: SbasSystems,
}

/// Whether augmentation satellites are in the fix.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum SbasRanging {
    /// They are not.
    #[default]
    Disabled = 0,
    /// They are.
    Enabled = 1,
    /// As the receiver chooses.
    Auto = 2,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

/// A choice of augmentation systems.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u8)]
pub struct SbasSystems {
    /// WAAS, for North America.
    #[frame(bit = 0)]
    pub waas: bool,
    /// EGNOS, for Europe.
    #[frame(bit = 1)]
    pub egnos: bool,
    /// MSAS, for Japan.
    #[frame(bit = 2)]
    pub msas: bool,
    /// GAGAN, for India.
    #[frame(bit = 3)]
    pub gagan: bool,
    /// Every satellite from PRN 120 to 138.
    #[frame(bit = 7)]
    pub all: bool,
    /// The other bits, in their places.
    #[frame(reserved)]
    pub reserved: u8,
}

/// Sets how QZSS is used.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "CONFIGURE QZSS")]
pub struct ConfigureQzss {
    /// Whether it is used.
    #[frame(default = Switch::Enabled, range = 0..=1)]
    pub qzss: Switch,
    /// How many channels track it.
    #[frame(default = 1, range = 1..=3)]
    pub channels: u8,
    /// Where the setting is kept.
    #[frame(default = Storage::Sram, range = 0..=1)]
    pub storage: Storage,
}

/// Asks for [`QzssStatus`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "QUERY QZSS STATUS")]
pub struct QueryQzss;

/// How QZSS is used.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "QZSS STATUS")]
pub struct QzssStatus {
    /// Whether it is used.
    pub qzss: Switch,
    /// How many channels track it.
    pub channels: u8,
}

/// Turns the receiver's own prediction of ephemerides (SAEE) on or off.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "CONFIGURE SAEE")]
pub struct ConfigureSelfAiding {
    /// Whether it predicts them.
    #[frame(default = SelfAiding::Default, range = 0..=2)]
    pub mode: SelfAiding,
    /// Where the setting is kept.
    #[frame(default = Storage::Sram, range = 0..=1)]
    pub storage: Storage,
}

/// Asks for [`SelfAidingStatus`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "QUERY SAEE STATUS")]
pub struct QuerySelfAiding;

/// Whether the receiver predicts ephemerides (SAEE).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "SAEE STATUS")]
pub struct SelfAidingStatus {
    /// Whether it predicts them.
    pub mode: SelfAiding,
}

/// Whether a receiver predicts ephemerides.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum SelfAiding {
    /// As the firmware or the wiring chooses.
    #[default]
    Default = 0,
    /// It does.
    Enabled = 1,
    /// It does not.
    Disabled = 2,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}
