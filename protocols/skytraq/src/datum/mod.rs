//! Datums by index. The codec never looks here, so firmware that does not either pays nothing for the tables.

#[cfg(feature = "venus8")]
mod select;
mod tables;

#[cfg(feature = "venus8")]
pub use select::{SelectDatum, VENUS8_DATUMS};

use crate::{ConfigureDatum, Storage};

/// A reference ellipsoid.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Ellipsoid {
    /// The receiver's index for it, from 1.
    pub index: u8,
    /// Its name.
    pub name: &'static str,
    /// Equatorial radius, in metres.
    pub semi_major_axis: f64,
    /// 1/f.
    pub inverse_flattening: f64,
}

impl Ellipsoid {
    /// All 23, by index.
    pub fn all() -> &'static [Self] {
        &tables::ELLIPSOIDS
    }

    /// The ellipsoid with this index, 1 to 23.
    pub fn from_index(index: u8) -> Option<&'static Self> {
        Self::all().get(usize::from(index).checked_sub(1)?)
    }
}

/// A datum that the receiver knows.
///
/// ```
/// use gnss_skytraq::{Datum, Packet, Storage};
///
/// let datum = Datum::from_index(19).expect("indexes run to 218");
/// assert_eq!((datum.name, datum.region), ("Arc 1950", "Swaziland"));
/// let command = Packet::new(datum.command(Storage::Sram));
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Datum {
    /// The receiver's index for it; 0 is WGS 84.
    pub index: u16,
    /// Its name, which several regions may share.
    pub name: &'static str,
    /// Where this shift holds.
    pub region: &'static str,
    /// Its ellipsoid.
    pub ellipsoid: &'static Ellipsoid,
    /// Shift to WGS 84 along X, Y and Z, in metres.
    pub shift: [i16; 3],
}

impl Datum {
    /// All 219, by index.
    pub fn all() -> &'static [Self] {
        &tables::DATUMS
    }

    /// The datum with this index, 0 to 218.
    pub fn from_index(index: u16) -> Option<&'static Self> {
        Self::all().get(usize::from(index))
    }

    /// The command that makes the receiver use this datum.
    pub fn command(&self, storage: Storage) -> ConfigureDatum {
        ConfigureDatum {
            datum: self.index,
            ellipsoid: self.ellipsoid.index,
            shift: self.shift,
            semi_major_axis: self.ellipsoid.semi_major_axis,
            inverse_flattening: self.ellipsoid.inverse_flattening,
            storage,
        }
    }
}
