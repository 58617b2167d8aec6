//! The orbits of BeiDou satellites.

use gnss_core::{Frame, PackedBits};

use crate::Storage;

/// Asks for the [`BeidouEphemeris`] of one satellite, or of all.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "GET BEIDOU EPHEMERIS")]
pub struct GetBeidouEphemeris {
    /// PRN number, or 0 for all.
    #[frame(default = 0, range = 0..=32)]
    pub satellite: u8,
}

/// The orbit and clock data that the receiver holds for a BeiDou satellite.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "BEIDOU EPHEMERIS DATA")]
pub struct BeidouEphemeris {
    /// PRN number.
    pub satellite: u16,
    /// The kind of orbit, which decides the form of the data.
    pub orbit: BeidouOrbit,
    /// Whether the data can be used.
    pub validity: Validity,
    /// For a geostationary satellite: the ten pages of subframe 1.
    #[frame(when = orbit == BeidouOrbit::Geostationary)]
    pub pages: Option<[PackedBits<12>; 10]>,
    /// For any other: subframes 1 to 3.
    #[frame(when = orbit == BeidouOrbit::MediumOrInclined)]
    pub subframes: Option<[PackedBits<27>; 3]>,
}

/// Gives the receiver a [`BeidouEphemeris`] that was saved earlier.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "SET BEIDOU EPHEMERIS")]
pub struct SetBeidouEphemeris {
    /// PRN number.
    #[frame(default = 1, range = 1..=37)]
    pub satellite: u16,
    /// The kind of orbit, which decides the form of the data.
    #[frame(range = 0..=1)]
    pub orbit: BeidouOrbit,
    /// Whether the data can be used.
    #[frame(range = 0..=1)]
    pub validity: Validity,
    /// For a geostationary satellite: the ten pages of subframe 1.
    #[frame(when = orbit == BeidouOrbit::Geostationary)]
    pub pages: Option<[PackedBits<12>; 10]>,
    /// For any other: subframes 1 to 3.
    #[frame(when = orbit == BeidouOrbit::MediumOrInclined)]
    pub subframes: Option<[PackedBits<27>; 3]>,
}

/// The kind of a BeiDou satellite's orbit.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum BeidouOrbit {
    /// GEO.
    #[default]
    Geostationary = 0,
    /// MEO or IGSO.
    MediumOrInclined = 1,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

/// Whether an ephemeris can be used.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum Validity {
    /// It cannot.
    #[default]
    Invalid = 0,
    /// It can.
    Valid = 1,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

/// Asks for the [`BeidouAlmanac`] of one satellite, or of all.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "GET BEIDOU ALMANAC")]
pub struct GetBeidouAlmanac {
    /// PRN number, or 0 for all.
    #[frame(default = 0, range = 0..=37)]
    pub satellite: u8,
}

/// The rough orbit that the receiver holds for a BeiDou satellite.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "BEIDOU ALMANAC DATA")]
pub struct BeidouAlmanac {
    /// The size of the data, which is 48.
    #[frame(unit = "bytes")]
    pub size: u8,
    /// PRN number.
    pub satellite: u16,
    /// The almanac, in the receiver's own form.
    pub data: PackedBits<48>,
}

/// Gives the receiver a [`BeidouAlmanac`] that was saved earlier.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "SET BEIDOU ALMANAC")]
pub struct SetBeidouAlmanac {
    /// PRN number.
    #[frame(default = 1, range = 1..=37)]
    pub satellite: u16,
    /// The almanac, in the receiver's own form.
    pub data: PackedBits<48>,
    /// Where the setting is kept.
    #[frame(default = Storage::Sram, range = 0..=1)]
    pub storage: Storage,
}
