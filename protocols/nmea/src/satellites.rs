//! The satellites in a fix, and those in view.

use core::ops::{Deref, DerefMut};

use gnss_core::schema::{Field, Type};
use gnss_core::wire::{Failed, Order, Reader, Size, Source, Visitor, Wire, Writer};
use gnss_core::{Frame, List};

use crate::{Hex, Integer, Letter, Number};

/// The satellites in the fix, and their geometry.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "GSA")]
pub struct Gsa {
    /// How the receiver chooses between 2D and 3D.
    pub selection: Letter<Selection>,
    /// The dimensions of the fix.
    pub fix: Integer<FixType>,
    /// The satellites' ids; unused places are empty.
    pub satellites: [Integer<u16, 2>; 12],
    /// The position dilution of precision.
    pub pdop: Number,
    /// The horizontal dilution of precision.
    pub hdop: Number,
    /// The vertical dilution of precision.
    pub vdop: Number,
    /// The constellation, from version 4.1 on.
    pub system: Option<Hex<System>>,
}

/// How a receiver chooses between 2D and 3D.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Frame)]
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
#[derive(Clone, Copy, Debug, PartialEq, Eq, Frame)]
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
#[derive(Clone, Copy, Debug, PartialEq, Eq, Frame)]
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

type Satellites = List<Satellite, 8>;

/// Up to eight satellites. It dereferences to a [`List`], and ends where fewer than a satellite's four fields are left.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(transparent))]
pub struct SatelliteList(pub List<Satellite, 8>);

impl Deref for SatelliteList {
    type Target = Satellites;

    fn deref(&self) -> &Satellites {
        &self.0
    }
}

impl DerefMut for SatelliteList {
    fn deref_mut(&mut self) -> &mut Satellites {
        &mut self.0
    }
}

impl Wire for SatelliteList {
    const SIZE: Size = Satellites::SIZE.delimited();
    const TYPE: &'static Type = &Type::new("List", Self::SIZE, Satellites::TYPE.kind);

    fn read<O: Order>(input: &mut Reader<'_>) -> Result<Self, Failed> {
        let commas = || input.peek().iter().enumerate().filter(|(_, byte)| **byte == b',').map(|(at, _)| at);
        let field_count = commas().count();
        let len = commas().nth(field_count - field_count % 4).unwrap_or(input.remaining());
        input.exactly(len, Satellites::read::<O>).map(Self)
    }

    fn write<O: Order>(&self, output: &mut Writer<'_>) -> Result<(), Failed> {
        self.0.write::<O>(output)
    }

    fn wire_len(&self) -> usize {
        self.0.wire_len()
    }

    fn visit<V: Visitor + ?Sized>(&self, field: &'static Field, visitor: &mut V) {
        self.0.visit(field, visitor);
    }

    fn build(source: &mut dyn Source) -> Result<Self, Failed> {
        Satellites::build(source).map(Self)
    }
}
