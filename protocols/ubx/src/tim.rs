//! Class 0x0D: timing.

use gnss_core::Frame;

use crate::{Flag, UtcStandard};

/// TIM-TP: the time of the next pulse.
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-TIM-TP")]
pub struct TimTp {
    /// In the time base that `flags` names.
    #[frame(unit = "ms")]
    pub time_of_week: u32,
    /// To add to that.
    #[frame(wire = u32, scale = 1.0 / 4_294_967_296.0, unit = "ms")]
    pub submillisecond: f64,
    /// How far the pulse will be from that time.
    #[frame(unit = "ps")]
    pub quantization_error: i32,
    /// In the same time base.
    pub week: u16,
    /// The time base and the pulse's state.
    pub flags: PulseFlags,
    /// Whose time it is.
    pub reference: PulseReference,
}

/// The time base and state of a pulse.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u8)]
pub struct PulseFlags {
    /// The time is UTC, and not a satellite system's.
    #[frame(bit = 0)]
    pub in_utc: bool,
    /// UTC is known.
    #[frame(bit = 1)]
    pub utc_available: bool,
    /// The state of integrity monitoring.
    #[frame(bits = 2..=3)]
    pub raim: Raim,
    /// `quantization_error` does not hold.
    #[frame(bit = 4)]
    pub quantization_error_invalid: bool,
    /// The pulse follows the local clock.
    #[frame(bit = 5)]
    pub not_locked: bool,
    /// The other bits, kept as read.
    #[frame(reserved)]
    pub reserved: u8,
}

/// The state of the receiver's integrity monitoring.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
#[non_exhaustive]
pub enum Raim {
    /// Not known.
    #[default]
    Undetermined = 0,
    /// Not running.
    Inactive = 1,
    /// Running.
    Active = 2,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

/// Whose time a pulse follows.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u8)]
pub struct PulseReference {
    /// The satellite system, unless the time is UTC.
    #[frame(bits = 0..=3)]
    pub system: PulseSystem,
    /// Whose UTC, if it is.
    #[frame(bits = 4..=7)]
    pub utc_standard: UtcStandard,
}

/// The satellite system that a pulse follows.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
#[non_exhaustive]
pub enum PulseSystem {
    /// GPS.
    #[default]
    Gps = 0,
    /// GLONASS.
    Glonass = 1,
    /// BeiDou.
    Beidou = 2,
    /// Galileo.
    Galileo = 3,
    /// NavIC.
    Navic = 4,
    /// Not known.
    Undetermined = 15,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

/// TIM-SVIN: the progress of a timing receiver's survey of its own position.
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-TIM-SVIN")]
pub struct TimSvin {
    /// How long it has run.
    #[frame(unit = "s")]
    pub duration: u32,
    /// Earth-centred X.
    #[frame(wire = i32, scale = 0.01, unit = "m")]
    pub x: f64,
    /// Earth-centred Y.
    #[frame(wire = i32, scale = 0.01, unit = "m")]
    pub y: f64,
    /// Earth-centred Z.
    #[frame(wire = i32, scale = 0.01, unit = "m")]
    pub z: f64,
    /// Of the mean position.
    #[frame(wire = u32, scale = 1e-6, unit = "m²")]
    pub variance: f64,
    /// Positions averaged so far.
    pub observations: u32,
    /// Whether the survey has met its limits.
    pub valid: Flag,
    /// Whether it is still running.
    pub active: Flag,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved: [u8; 2],
}
