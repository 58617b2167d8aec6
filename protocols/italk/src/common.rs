//! Types that several families of messages use.

use gnss_core::{Bitmap, Frame};

use crate::Float48;

/// A set of satellites, by PRN from 1 to 32.
pub type SatelliteMask = Bitmap<u32, 1>;

/// A word that says no or yes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(i16)]
pub enum Switch {
    /// No.
    #[default]
    Off = 0,
    /// Yes.
    On = 1,
    /// Another code.
    #[frame(unknown)]
    Unknown(i16),
}

impl From<bool> for Switch {
    fn from(on: bool) -> Self {
        if on { Self::On } else { Self::Off }
    }
}

/// A date and a time of day.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big, layout = words)]
#[doc(alias = "DATE_TIME")]
pub struct DateTime {
    /// The year.
    pub year: i16,
    /// The month.
    pub month: i16,
    /// The day of the month.
    pub day: i16,
    /// The hour.
    pub hour: i16,
    /// The minute.
    pub minute: i16,
    /// The second, with its fraction.
    #[frame(unit = "s")]
    pub second: Float48,
}
