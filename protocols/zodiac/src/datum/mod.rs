//! What the datum codes stand for. Messages carry only the code, so the codec does not link these tables.

mod tables;

use crate::DatumSelect;

/// One of the datums in the receiver's ROM.
///
/// ```
/// use gnss_zodiac::Datum;
///
/// let datum = Datum::all().iter().find(|datum| datum.name == "Ireland 1965").expect("it is built in");
/// assert_eq!(datum.command().datum, 78);
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Datum {
    /// Its code in messages; 0 is WGS 84.
    pub code: u16,
    /// Its name, without the region.
    pub name: &'static str,
    /// The region that it was fitted to.
    pub region: &'static str,
    /// The figure of the Earth that it uses.
    pub ellipsoid: &'static Ellipsoid,
    /// Metres to add to its X, Y and Z to reach WGS 84.
    pub shift: [i16; 3],
}

impl Datum {
    /// The 189 built-in datums, in the order of their codes.
    pub fn all() -> &'static [Self] {
        &tables::DATUMS
    }

    /// The built-in datum with this code. The user's own, 300 to 304, are known only to the receiver.
    pub fn from_code(code: u16) -> Option<&'static Self> {
        tables::DATUMS.get(usize::from(code))
    }

    /// The command that makes the receiver use this datum.
    pub fn command(&self) -> DatumSelect {
        DatumSelect { sequence: 0, datum: self.code }
    }
}

/// A figure of the Earth.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Ellipsoid {
    /// Its number in Conexant's table, from 1.
    pub number: u8,
    /// Its name there.
    pub name: &'static str,
    /// Radius at the equator, in metres.
    pub semi_major_axis: f64,
    /// 1/f, to six decimals.
    pub inverse_flattening: f64,
}

impl Ellipsoid {
    /// The 26 ellipsoids, in the order of their numbers.
    pub fn all() -> &'static [Self] {
        &tables::ELLIPSOIDS
    }
}
