//! Navigation data, as the satellites broadcast it.

use gnss_core::{Frame, PackedBits};

/// Asks for the [`Ephemeris`] of one satellite, or of all.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "Get Ephemeris")]
pub struct GetEphemeris {
    /// PRN number, 1 to 32, or 0 for all.
    #[frame(default = 0, range = 0..=32)]
    pub satellite: u8,
}

/// The orbit and clock data that the receiver holds for a GPS satellite.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "GPS Ephemeris data")]
pub struct Ephemeris {
    /// PRN number.
    pub satellite: u16,
    /// Subframes 1 to 3: each is one byte, then words 2 to 10 without parity.
    pub subframes: [PackedBits<28>; 3],
}

/// Gives a Venus 6 an [`Ephemeris`] that was saved earlier.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "Set Ephemeris")]
pub struct SetEphemeris {
    /// PRN number.
    #[frame(default = 1, range = 1..=32)]
    pub satellite: u16,
    /// Subframes 1 to 3, as the receiver reported them.
    pub subframes: [PackedBits<28>; 3],
}

impl From<Ephemeris> for SetEphemeris {
    fn from(Ephemeris { satellite, subframes }: Ephemeris) -> Self {
        Self { satellite, subframes }
    }
}

/// A subframe of a GPS satellite's navigation message.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
pub struct GpsSubframe {
    /// PRN number.
    pub satellite: u8,
    /// Subframe number, 1 to 5.
    pub subframe: u8,
    /// Ten words of 24 bits, without parity.
    pub words: PackedBits<30>,
}

impl GpsSubframe {
    /// Word 1 to 10.
    pub fn word(&self, number: usize) -> Option<u32> {
        word(&self.words, number, 24, 24)
    }
}

/// A string of a GLONASS satellite's navigation message.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
pub struct GlonassString {
    /// Slot number plus 64.
    pub satellite: u8,
    /// String number.
    pub string: u8,
    /// Bits 80 down to 9 of the string.
    pub bits: PackedBits<9>,
}

impl GlonassString {
    /// The value of bits `high` down to `low`, numbered from 80 to 9 as GLONASS numbers them.
    pub fn field(&self, high: usize, low: usize) -> Option<u64> {
        self.bits.field(80_usize.checked_sub(high)?..81_usize.checked_sub(low)?)
    }
}

/// A subframe from a BeiDou satellite in a medium or inclined orbit.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
pub struct BeidouD1Subframe {
    /// Satellite number plus 200.
    pub satellite: u8,
    /// Subframe number.
    pub subframe: u8,
    /// One word of 26 bits, then nine of 22.
    pub words: PackedBits<28>,
}

impl BeidouD1Subframe {
    /// Word 1 to 10.
    pub fn word(&self, number: usize) -> Option<u32> {
        word(&self.words, number, 26, 22)
    }
}

/// A subframe from a geostationary BeiDou satellite.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
pub struct BeidouD2Subframe {
    /// Satellite number plus 200.
    pub satellite: u8,
    /// Subframe number.
    pub subframe: u8,
    /// One word of 26 bits, then nine of 22.
    pub words: PackedBits<28>,
}

impl BeidouD2Subframe {
    /// Word 1 to 10.
    pub fn word(&self, number: usize) -> Option<u32> {
        word(&self.words, number, 26, 22)
    }
}

fn word<const N: usize>(words: &PackedBits<N>, number: usize, first_width: usize, width: usize) -> Option<u32> {
    let end = number.checked_sub(1)?.checked_mul(width)?.checked_add(first_width)?;
    let start = if number == 1 { 0 } else { end.checked_sub(width)? };
    words.field(start..end)?.try_into().ok()
}
