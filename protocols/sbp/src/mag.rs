//! The magnetometer.

use gnss_core::Frame;

/// One sample of the magnetometer.
#[doc(alias = "MSG_MAG_RAW")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct MagRaw {
    /// GPS time of week.
    #[frame(unit = "ms")]
    pub tow: u32,
    /// The fraction to add to `tow`.
    #[frame(scale = 1.0 / 256.0, unit = "ms")]
    pub tow_f: u8,
    /// Field along the body's x axis.
    #[frame(unit = "µT")]
    pub mag_x: i16,
    /// Field along the body's y axis.
    #[frame(unit = "µT")]
    pub mag_y: i16,
    /// Field along the body's z axis.
    #[frame(unit = "µT")]
    pub mag_z: i16,
}
