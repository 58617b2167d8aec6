//! What the receiver knows of the orbits.

use gnss_core::{Auto, Bitmap, Frame, List};

use super::Health;
use crate::{Constellation, Flag};

/// NAV-ORB: the orbit data held for each satellite.
#[derive(Clone, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-NAV-ORB")]
pub struct NavOrb {
    /// GPS time of week of the navigation epoch.
    #[frame(unit = "ms")]
    pub time_of_week: u32,
    /// The layout's version.
    pub version: u8,
    /// How many satellites follow.
    #[frame(count_of = satellites)]
    #[cfg_attr(feature = "serde", serde(skip))]
    pub satellite_count: Auto<u8>,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved: [u8; 2],
    /// Each satellite.
    pub satellites: List<Orbit, 255>,
}

/// One satellite of [`NavOrb`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Orbit {
    /// The satellite's system.
    pub constellation: Constellation,
    /// Its number within that system.
    pub satellite: u8,
    /// Its health and visibility.
    pub flags: OrbitFlags,
    /// Its ephemeris, whose usability counts quarters of an hour.
    pub ephemeris: OrbitData,
    /// Its almanac, whose usability counts days.
    pub almanac: OrbitData,
    /// Its predicted orbit, whose usability counts days.
    pub other: OrbitData,
}

/// A satellite's health and visibility.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u8)]
pub struct OrbitFlags {
    /// Its health.
    #[frame(bits = 0..=1)]
    pub health: Health,
    /// Where it is in the sky.
    #[frame(bits = 2..=3)]
    pub visibility: Visibility,
    /// The other bits, kept as read.
    #[frame(reserved)]
    pub reserved: u8,
}

/// Where a satellite is in the sky.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
#[non_exhaustive]
pub enum Visibility {
    /// Not known.
    #[default]
    Undetermined = 0,
    /// Out of sight.
    BelowHorizon = 1,
    /// In sight, but below the elevation mask.
    AboveHorizon = 2,
    /// Above the elevation mask.
    AboveMask = 3,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

/// One kind of orbit data for a satellite.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u8)]
pub struct OrbitData {
    /// How long they can still be used: 0 is no longer, 30 is that long or more, and 31 is not known.
    #[frame(bits = 0..=4)]
    pub usability: u8,
    /// 0 is none. An ephemeris or almanac is broadcast (1) or from aiding (2); a prediction is Offline (1) or
    /// Autonomous (2).
    #[frame(bits = 5..=7)]
    pub source: u8,
}

/// NAV-AOPSTATUS: the state of AssistNow Autonomous, in the 16 bytes of u-blox 8 and later.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-NAV-AOPSTATUS")]
pub struct NavAopStatus {
    /// GPS time of week of the navigation epoch.
    #[frame(unit = "ms")]
    pub time_of_week: u32,
    /// Whether orbits are predicted.
    pub enabled: Flag,
    /// 0 when idle, so that the receiver may be turned off.
    pub status: u8,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved: [u8; 10],
}

/// NAV-AOPSTATUS: the state of AssistNow Autonomous, in the 20 bytes of u-blox 6 and 7.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-NAV-AOPSTATUS")]
pub struct NavAopStatusV0 {
    /// GPS time of week of the navigation epoch.
    #[frame(unit = "ms")]
    pub time_of_week: u32,
    /// Whether orbits are predicted.
    pub enabled: Flag,
    /// 0 when idle, so that the receiver may be turned off.
    pub status: u8,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved_1: [u8; 2],
    /// The GPS satellites that have a predicted orbit.
    pub available: Bitmap<u32, 1>,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved_2: [u8; 8],
}
