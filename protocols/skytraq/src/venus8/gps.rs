//! The orbits of GPS satellites.

use gnss_core::{Frame, PackedBits};

use crate::Storage;

/// Gives a Venus 8 an [`Ephemeris`](crate::Ephemeris) that was saved earlier.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "SET GPS EPHEMERIS")]
pub struct SetGpsEphemeris {
    /// PRN number.
    #[frame(default = 1, range = 1..=32)]
    pub satellite: u16,
    /// Subframes 1 to 3, as the receiver reported them.
    pub subframes: [PackedBits<28>; 3],
}

/// Asks for the [`GpsAlmanac`] of one satellite, or of all.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "GET GPS ALMANAC")]
pub struct GetGpsAlmanac {
    /// PRN number, or 0 for all.
    #[frame(default = 0, range = 0..=32)]
    pub satellite: u8,
}

/// The rough orbit that the receiver holds for a GPS satellite.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "GPS ALMANAC DATA")]
pub struct GpsAlmanac {
    /// The size of the data, which is 48.
    #[frame(unit = "bytes")]
    pub size: u8,
    /// PRN number.
    pub satellite: u16,
    /// The almanac, in the receiver's own form.
    pub data: PackedBits<48>,
}

/// Gives the receiver a [`GpsAlmanac`] that was saved earlier.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "SET GPS ALMANAC")]
pub struct SetGpsAlmanac {
    /// PRN number.
    #[frame(default = 1, range = 1..=32)]
    pub satellite: u16,
    /// The almanac, in the receiver's own form.
    pub data: PackedBits<48>,
    /// Where the setting is kept.
    #[frame(default = Storage::Sram, range = 0..=1)]
    pub storage: Storage,
}
