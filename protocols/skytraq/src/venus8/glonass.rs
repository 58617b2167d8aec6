//! The orbits and time of GLONASS satellites.

use gnss_core::{Frame, PackedBits};

use crate::Storage;

/// Asks for the [`GlonassEphemeris`] of one satellite, or of all.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "GET GLONASS EPHEMERIS")]
pub struct GetGlonassEphemeris {
    /// Slot number, or 0 for all.
    #[frame(default = 0, range = 0..=32)]
    pub slot: u8,
}

/// The orbit and clock data that the receiver holds for a GLONASS satellite.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "GLONASS EPHEMERIS DATA")]
pub struct GlonassEphemeris {
    /// The satellite's slot number.
    pub slot: u8,
    /// Its frequency number, k.
    pub frequency_channel: i8,
    /// Strings 1 to 4: each is three zeros, then bits 85 down to 9.
    pub strings: [PackedBits<10>; 4],
}

/// Gives the receiver a [`GlonassEphemeris`] that was saved earlier.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "SET GLONASS EPHEMERIS")]
pub struct SetGlonassEphemeris {
    /// The satellite's slot number.
    #[frame(default = 1, range = 1..=32)]
    pub slot: u8,
    /// Its frequency number, k.
    #[frame(range = -7..=6)]
    pub frequency_channel: i8,
    /// Strings 1 to 4: each is three zeros, then bits 85 down to 9.
    pub strings: [PackedBits<10>; 4],
}

/// Asks for the [`GlonassAlmanac`] of one satellite, or of all.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "GET GLONASS ALMANAC")]
pub struct GetGlonassAlmanac {
    /// Slot number, or 0 for all.
    #[frame(default = 0, range = 0..=32)]
    pub slot: u8,
}

/// The rough orbit that the receiver holds for a GLONASS satellite.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "GLONASS ALMANAC DATA")]
pub struct GlonassAlmanac {
    /// The satellite's slot number.
    pub slot: u8,
    /// N4: the four-year interval, counted from 1 in 1996.
    pub four_year_interval: u8,
    /// NA: the day within that interval.
    pub day: u16,
    /// The satellite's two almanac strings: each is three zeros, then bits 85 down to 9.
    pub strings: [PackedBits<10>; 2],
}

/// Gives the receiver a [`GlonassAlmanac`] that was saved earlier.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "SET GLONASS ALMANAC DATA")]
pub struct SetGlonassAlmanac {
    /// The satellite's slot number.
    #[frame(default = 1, range = 1..=32)]
    pub slot: u8,
    /// N4: the four-year interval, counted from 1 in 1996.
    pub four_year_interval: u8,
    /// NA: the day within that interval.
    pub day: u16,
    /// The satellite's two almanac strings: each is three zeros, then bits 85 down to 9.
    pub strings: [PackedBits<10>; 2],
    /// Where the setting is kept.
    #[frame(default = Storage::Sram, range = 0..=1)]
    pub storage: Storage,
}

/// Asks for [`GlonassTimeCorrection`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "GET GLONASS TIME CORRECTION PARAMETERS")]
pub struct GetGlonassTimeCorrection;

/// How GLONASS time differs from UTC and GPS time.
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "GLONASS TIME CORRECTION PARAMETERS")]
pub struct GlonassTimeCorrection {
    /// τc: the correction from GLONASS time to UTC(SU).
    #[frame(wire = i32, scale = 1.0 / (1_u64 << 31) as f64, unit = "s")]
    pub to_utc: f64,
    /// τGPS: the correction from GLONASS time to GPS time.
    #[frame(wire = i32, scale = 1.0 / (1_u64 << 30) as f64, unit = "s")]
    pub to_gps: f64,
}

/// Gives the receiver a [`GlonassTimeCorrection`] that was saved earlier.
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "SET GLONASS TIME CORRECTION PARAMETERS")]
pub struct SetGlonassTimeCorrection {
    /// τc: the correction from GLONASS time to UTC(SU).
    #[frame(wire = i32, scale = 1.0 / (1_u64 << 31) as f64, unit = "s")]
    pub to_utc: f64,
    /// τGPS: the correction from GLONASS time to GPS time.
    #[frame(wire = i32, scale = 1.0 / (1_u64 << 30) as f64, unit = "s")]
    pub to_gps: f64,
    /// Where the setting is kept.
    #[frame(default = Storage::Sram, range = 0..=1)]
    pub storage: Storage,
}
