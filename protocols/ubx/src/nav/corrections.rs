//! The differential corrections in use.

use gnss_core::{Auto, Frame, List};

use crate::Constellation;

/// NAV-DGPS: the differential corrections for each satellite.
#[derive(Clone, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-NAV-DGPS")]
pub struct NavDgps {
    /// GPS time of week of the navigation epoch.
    #[frame(unit = "ms")]
    pub time_of_week: u32,
    /// Of the newest correction.
    #[frame(unit = "ms")]
    pub age: i32,
    /// The base station's id.
    pub station: i16,
    /// The base station's health code.
    pub station_health: i16,
    /// How many corrections follow.
    #[frame(count_of = corrections)]
    #[cfg_attr(feature = "serde", serde(skip))]
    pub correction_count: Auto<u8>,
    /// 0 for none; 1 for pseudoranges and their rates.
    pub kind: u8,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved: [u8; 2],
    /// Each satellite's.
    pub corrections: List<DgpsCorrection, 128>,
}

/// One satellite of [`NavDgps`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct DgpsCorrection {
    /// In u-blox's single numbering of all systems.
    pub satellite: u8,
    /// Its channel, and whether the correction is used.
    pub flags: DgpsFlags,
    /// Of this correction.
    #[frame(unit = "ms")]
    pub age: u16,
    /// To add to the pseudorange.
    #[frame(unit = "m")]
    pub pseudorange: f32,
    /// How fast that changes.
    #[frame(unit = "m/s")]
    pub pseudorange_rate: f32,
}

/// The use of a differential correction.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u8)]
pub struct DgpsFlags {
    /// The satellite's channel.
    #[frame(bits = 0..=3)]
    pub channel: u8,
    /// The correction is applied.
    #[frame(bit = 4)]
    pub used: bool,
    /// The other bits, kept as read.
    #[frame(reserved)]
    pub reserved: u8,
}

/// NAV-SBAS: the SBAS in use, and its corrections.
#[derive(Clone, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-NAV-SBAS")]
pub struct NavSbas {
    /// GPS time of week of the navigation epoch.
    #[frame(unit = "ms")]
    pub time_of_week: u32,
    /// The PRN of the geostationary satellite that they come from.
    pub source: u8,
    /// How SBAS is used.
    pub mode: SbasMode,
    /// Which SBAS it is.
    pub system: SbasSystem,
    /// What it offers.
    pub services: SbasServices,
    /// How many corrections follow.
    #[frame(count_of = corrections)]
    #[cfg_attr(feature = "serde", serde(skip))]
    pub correction_count: Auto<u8>,
    /// The use of integrity data.
    pub status: SbasStatus,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved: [u8; 2],
    /// Each satellite's.
    pub corrections: List<SbasCorrection, 128>,
}

/// How SBAS is used.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
#[non_exhaustive]
pub enum SbasMode {
    /// It is not.
    #[default]
    Disabled = 0,
    /// With its integrity data.
    Integrity = 1,
    /// Also when it is in test mode.
    Test = 3,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

/// An augmentation system.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(i8)]
#[non_exhaustive]
pub enum SbasSystem {
    /// Not known.
    #[default]
    Undetermined = -1,
    /// North America's.
    Waas = 0,
    /// Europe's.
    Egnos = 1,
    /// Japan's.
    Msas = 2,
    /// India's.
    Gagan = 3,
    /// None: a GPS satellite.
    Gps = 16,
    /// Any other code.
    #[frame(unknown)]
    Unknown(i8),
}

/// What an SBAS satellite offers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u8)]
pub struct SbasServices {
    /// Its signal can be used for ranging.
    #[frame(bit = 0)]
    pub ranging: bool,
    /// It sends corrections.
    #[frame(bit = 1)]
    pub corrections: bool,
    /// It sends integrity data.
    #[frame(bit = 2)]
    pub integrity: bool,
    /// It is being tested.
    #[frame(bit = 3)]
    pub test_mode: bool,
    /// Its signal or data are faulty.
    #[frame(bit = 4)]
    pub bad: bool,
    /// The other bits, kept as read.
    #[frame(reserved)]
    pub reserved: u8,
}

/// The use of SBAS integrity data.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u8)]
pub struct SbasStatus {
    /// 0 if not known, 1 if there are none or they are not used, 2 if only satellites that have them are used.
    #[frame(bits = 0..=1)]
    pub integrity_used: u8,
    /// The other bits, kept as read.
    #[frame(reserved)]
    pub reserved: u8,
}

/// One satellite of [`NavSbas`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct SbasCorrection {
    /// Its PRN.
    pub satellite: u8,
    /// u-blox does not give their meaning.
    pub flags: u8,
    /// The indicator of user differential range error, which is the monitoring status.
    pub range_error: u8,
    /// Its system, numbered as in [`SbasSystem`].
    pub system: u8,
    /// What it offers.
    pub services: SbasServices,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved_1: u8,
    /// The correction of the pseudorange.
    #[frame(wire = i16, scale = 0.01, unit = "m")]
    pub pseudorange: f32,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved_2: [u8; 2],
    /// The correction for the ionosphere.
    #[frame(wire = i16, scale = 0.01, unit = "m")]
    pub ionosphere: f32,
}

/// NAV-SLAS: the corrections of QZSS's sub-metre service.
#[derive(Clone, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-NAV-SLAS")]
pub struct NavSlas {
    /// GPS time of week of the navigation epoch.
    #[frame(unit = "ms")]
    pub time_of_week: u32,
    /// The layout's version.
    pub version: u8,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved: [u8; 3],
    /// Of the monitoring station in use.
    #[frame(wire = i32, scale = 0.001, unit = "deg")]
    pub station_longitude: f64,
    /// Of the monitoring station in use.
    #[frame(wire = i32, scale = 0.001, unit = "deg")]
    pub station_latitude: f64,
    /// That station's code.
    pub station: u8,
    /// The QZSS satellite that the corrections come from.
    pub source: u8,
    /// The state of the service.
    pub flags: SlasFlags,
    /// How many corrections follow.
    #[frame(count_of = corrections)]
    #[cfg_attr(feature = "serde", serde(skip))]
    pub correction_count: Auto<u8>,
    /// Each satellite's.
    pub corrections: List<SlasCorrection, 128>,
}

/// The state of QZSS's sub-metre service.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u8)]
pub struct SlasFlags {
    /// There is a monitoring station.
    #[frame(bit = 0)]
    pub station_available: bool,
    /// A satellite sends corrections.
    #[frame(bit = 1)]
    pub satellite_available: bool,
    /// It is being tested.
    #[frame(bit = 2)]
    pub test_mode: bool,
    /// The other bits, kept as read.
    #[frame(reserved)]
    pub reserved: u8,
}

/// One satellite of [`NavSlas`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct SlasCorrection {
    /// The satellite's system.
    pub constellation: Constellation,
    /// Its number within that system.
    pub satellite: u8,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved: [u8; 4],
    /// The correction of the pseudorange.
    #[frame(wire = i16, scale = 0.01, unit = "m")]
    pub pseudorange: f32,
}
