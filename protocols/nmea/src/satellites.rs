//! The satellites in a fix, and those in view.

use gnss_core::wire::Wire;
use gnss_core::{Frame, List};

use crate::field::{Hex, Integer, Letter, Number};
use crate::list::{STANDARD_SLOTS, delimited_list, slot_count, whole_satellites};

/// The satellites in the fix, and their geometry.
#[derive(Clone, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "GSA")]
pub struct Gsa {
    /// How the receiver chooses between 2D and 3D.
    pub selection: Letter<Selection>,
    /// The dimensions of the fix.
    pub fix: Integer<FixType>,
    /// The satellites' ids; the standard has 12 places, and unused ones are empty.
    pub satellites: SatelliteIds,
    /// The position dilution of precision.
    pub pdop: Number,
    /// The horizontal dilution of precision.
    pub hdop: Number,
    /// The vertical dilution of precision.
    pub vdop: Number,
    /// The constellation, from version 4.1 on.
    pub system: Option<Hex<System>>,
}

impl Gsa {
    /// Whether a reader of these `fields`, which it was written as, finds the dilutions in their places.
    pub(crate) fn reads_back_from(&self, fields: &[u8]) -> bool {
        let before = self.selection.wire_len().saturating_add(self.fix.wire_len());
        slot_count(fields.get(before..).unwrap_or_default()) == Ok(self.satellites.len())
    }
}

/// The places for satellites in a [`Gsa`]: up to 64, and by default 12 empty ones. It dereferences to a [`List`], and
/// ends where the dilutions start.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(transparent))]
pub struct SatelliteIds(pub List<Integer<u16, 2>, 64>);

delimited_list!(SatelliteIds(List<Integer<u16, 2>, 64>), slot_count);

impl Default for SatelliteIds {
    fn default() -> Self {
        let mut slots = List::new();
        while slots.len() < STANDARD_SLOTS && slots.push(Integer::default()).is_ok() {}
        Self(slots)
    }
}

/// How a receiver chooses between 2D and 3D.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum Selection {
    /// By itself.
    Automatic = b'A',
    /// As it was told.
    Manual = b'M',
    /// Another code.
    #[frame(unknown)]
    Unknown(u8),
}

/// The dimensions of a fix.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum FixType {
    /// There is no fix.
    NoFix = 1,
    /// The height is assumed.
    TwoDimensional = 2,
    /// The height is measured.
    ThreeDimensional = 3,
    /// Another code.
    #[frame(unknown)]
    Unknown(u8),
}

/// A constellation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum System {
    /// GPS, with SBAS.
    Gps = 1,
    /// GLONASS.
    Glonass = 2,
    /// Galileo.
    Galileo = 3,
    /// BeiDou.
    Beidou = 4,
    /// QZSS.
    Qzss = 5,
    /// NavIC.
    Navic = 6,
    /// Another code.
    #[frame(unknown)]
    Unknown(u8),
}

/// Some of the satellites in view. A group of sentences lists them all.
#[derive(Clone, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "GSV")]
pub struct Gsv {
    /// The number of sentences in the group.
    pub sentence_count: Integer<u8>,
    /// This one's place in it, from 1.
    pub sentence_number: Integer<u8>,
    /// The number of satellites in the whole group.
    pub satellite_count: Integer<u8, 2>,
    /// Those of this sentence; the standard allows four.
    pub satellites: SatelliteList,
    /// The id of the signal within the constellation, from version 4.1 on.
    pub signal: Option<Hex<u8>>,
}

impl Gsv {
    /// Whether a reader of these `fields` finds as many satellites as it has.
    pub(crate) fn reads_back_from(&self, fields: &[u8]) -> bool {
        let counts = [self.sentence_count.wire_len(), self.sentence_number.wire_len(), self.satellite_count.wire_len()];
        let before = counts.into_iter().fold(0, usize::saturating_add);
        whole_satellites(fields.get(before..).unwrap_or_default()) == Ok(self.satellites.len())
    }
}

/// Up to eight satellites. It dereferences to a [`List`], and ends where fewer than a satellite's four fields are left.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(transparent))]
pub struct SatelliteList(pub List<Satellite, 8>);

delimited_list!(SatelliteList(List<Satellite, 8>), whole_satellites);

/// A satellite in view.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
pub struct Satellite {
    /// Its id, which for GPS is the PRN.
    pub id: Integer<u16, 2>,
    /// Its elevation.
    #[frame(unit = "°")]
    pub elevation: Number<2, 0>,
    /// Its azimuth, from true north.
    #[frame(unit = "°")]
    pub azimuth: Number<3, 0>,
    /// Its signal's strength; empty if it is not tracked.
    #[frame(unit = "dB-Hz")]
    pub snr: Number<2, 0>,
}
