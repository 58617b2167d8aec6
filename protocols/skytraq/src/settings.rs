//! Settings that shape the solution.

use gnss_core::Frame;

use crate::{Datum, Storage, Switch};

/// Sets the datum of positions.
///
/// [`Datum::command`] fills it in from the tables, and a record needs only `datum`.
#[derive(Clone, Copy, Debug, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "CONFIGURE DATUM")]
pub struct ConfigureDatum {
    /// Index of the datum.
    #[frame(default = 0, range = 0..=218)]
    pub datum: u16,
    /// Index of its ellipsoid.
    #[frame(default = listed(datum).ellipsoid, range = 1..=23)]
    pub ellipsoid: u8,
    /// Shift to WGS 84 along X, Y and Z.
    #[frame(unit = "m", default = listed(datum).shift)]
    pub shift: [i16; 3],
    /// The ellipsoid's equatorial radius.
    #[frame(wire = u32, scale = 0.001, offset = 6_370_000.0, unit = "m", default = listed(datum).semi_major_axis)]
    pub semi_major_axis: f64,
    /// The ellipsoid's 1/f. For GRS 80 and WGS 84 the receiver uses its own, finer value.
    #[frame(wire = u32, scale = 1e-7, offset = 293.0, default = listed(datum).inverse_flattening)]
    pub inverse_flattening: f64,
    /// Where the setting is kept.
    #[frame(default = Storage::Sram, range = 0..=1)]
    pub storage: Storage,
}

/// The figures that the tables give for a datum. For an index that they lack, the figures cannot be encoded, so that a
/// record must give its own.
fn listed(index: u16) -> ConfigureDatum {
    let unlisted = ConfigureDatum { semi_major_axis: f64::NAN, inverse_flattening: f64::NAN, ..Default::default() };
    Datum::from_index(index).map_or(unlisted, |datum| datum.command(Storage::Sram))
}

impl Default for ConfigureDatum {
    /// WGS 84, in memory only.
    fn default() -> Self {
        Self {
            datum: 0,
            ellipsoid: 23,
            shift: [0; 3],
            semi_major_axis: 6_378_137.0,
            inverse_flattening: 298.257_223_563,
            storage: Storage::Sram,
        }
    }
}

/// Asks for [`DatumStatus`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "QUERY DATUM")]
pub struct QueryDatum;

/// The datum in use.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "GPS DATUM")]
pub struct DatumStatus {
    /// Index of the datum, as [`Datum::from_index`] takes it.
    pub datum: u16,
}

/// Sets the worst satellite geometry that still gives a fix.
///
/// Unconfirmed: modes 2 to 4 are numbered differently here and in [`DopMask`]. Each follows the specification as
/// printed, and one may be a misprint.
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "CONFIGURE DOP MASK")]
pub struct ConfigureDopMask {
    /// Which limits apply.
    #[frame(default = DopMode::Auto, range = 0..=4)]
    pub mode: DopMode,
    /// Limit on position dilution of precision.
    #[frame(wire = u16, scale = 0.1, default = 5.0, range = 0.5..=30.0)]
    pub pdop: f64,
    /// Limit on horizontal dilution of precision.
    #[frame(wire = u16, scale = 0.1, default = 5.0, range = 0.5..=30.0)]
    pub hdop: f64,
    /// Limit on geometric dilution of precision.
    #[frame(wire = u16, scale = 0.1, default = 5.0, range = 0.5..=30.0)]
    pub gdop: f64,
    /// Where the setting is kept.
    #[frame(default = Storage::Sram, range = 0..=1)]
    pub storage: Storage,
}

/// Which limits a [`ConfigureDopMask`] applies.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum DopMode {
    /// None.
    #[default]
    Disabled = 0,
    /// PDOP for a three-dimensional fix, and HDOP for a two-dimensional one.
    Auto = 1,
    /// PDOP.
    PdopOnly = 2,
    /// HDOP.
    HdopOnly = 3,
    /// GDOP.
    GdopOnly = 4,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

/// Asks for [`DopMask`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "QUERY DOP MASK")]
pub struct QueryDopMask;

/// The worst satellite geometry that still gives a fix.
///
/// Unconfirmed: modes 2 to 4 are numbered differently here and in [`ConfigureDopMask`]. Each follows the specification
/// as printed, and one may be a misprint.
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "GPS DOP MASK")]
pub struct DopMask {
    /// Which limits apply.
    pub mode: ReportedDopMode,
    /// Limit on position dilution of precision.
    #[frame(wire = u16, scale = 0.1)]
    pub pdop: f64,
    /// Limit on horizontal dilution of precision.
    #[frame(wire = u16, scale = 0.1)]
    pub hdop: f64,
    /// Limit on geometric dilution of precision.
    #[frame(wire = u16, scale = 0.1)]
    pub gdop: f64,
}

/// Which limits a [`DopMask`] says apply.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum ReportedDopMode {
    /// None.
    #[default]
    Disabled = 0,
    /// PDOP for a three-dimensional fix, and HDOP for a two-dimensional one.
    Auto = 1,
    /// GDOP.
    GdopOnly = 2,
    /// PDOP.
    PdopOnly = 3,
    /// HDOP.
    HdopOnly = 4,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

/// Turns the use of WAAS corrections on or off.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "CONFIGURE WAAS")]
pub struct ConfigureWaas {
    /// Whether to use them.
    #[frame(default = Switch::Enabled, range = 0..=1)]
    pub waas: Switch,
    /// Where the setting is kept.
    #[frame(default = Storage::Sram, range = 0..=1)]
    pub storage: Storage,
}

/// Asks for [`WaasStatus`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "QUERY WAAS STATUS")]
pub struct QueryWaasStatus;

/// Whether WAAS corrections are used.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "GPS WAAS STATUS")]
pub struct WaasStatus {
    /// Whether they are.
    pub waas: Switch,
}

/// Turns on or off the holding of the position while the receiver stands still.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "CONFIGURE POSITION PINNING")]
pub struct ConfigurePositionPinning {
    /// Whether to hold it.
    #[frame(default = Pinning::Default, range = 0..=2)]
    pub pinning: Pinning,
}

/// Asks for [`PositionPinningStatus`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "QUERY POSITION PINNING")]
pub struct QueryPositionPinning;

/// Sets when the position is held and released.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "CONFIGURE POSITION PINNING PARAMETERS")]
pub struct ConfigurePinningParameters {
    /// The position is held below this speed.
    #[frame(unit = "km/h", default = 2)]
    pub pinning_speed: u16,
    /// How long the speed must stay that low.
    #[frame(unit = "s", default = 10)]
    pub pinning_time: u16,
    /// The position is released above this speed.
    #[frame(unit = "km/h", default = 8)]
    pub unpinning_speed: u16,
    /// How long the speed must stay that high.
    #[frame(unit = "s", default = 45)]
    pub unpinning_time: u16,
    /// The position is also released this far from where it is held.
    #[frame(unit = "m", default = 500)]
    pub unpinning_distance: u16,
}

/// Whether and when the position is held.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "GPS POSITION PINNING STATUS")]
pub struct PositionPinningStatus {
    /// Whether it is held at a standstill.
    pub pinning: Pinning,
    /// The thresholds, as the command that would set them.
    pub parameters: ConfigurePinningParameters,
}

/// Whether the position is held at a standstill.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum Pinning {
    /// As the firmware chooses.
    #[default]
    Default = 0,
    /// It is.
    Enabled = 1,
    /// It is not.
    Disabled = 2,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

/// Tells the receiver what motion to expect.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "CONFIGURE NAVIGATION MODE")]
pub struct ConfigureNavigationMode {
    /// The motion.
    #[frame(range = 0..=1)]
    pub mode: NavigationMode,
    /// Where the setting is kept.
    #[frame(default = Storage::Sram, range = 0..=1)]
    pub storage: Storage,
}

/// Asks for [`NavigationModeStatus`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "QUERY NAVIGATION MODE")]
pub struct QueryNavigationMode;

/// The motion that the receiver expects.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "GPS NAVIGATION MODE")]
pub struct NavigationModeStatus {
    /// The motion.
    pub mode: NavigationMode,
}

/// The motion that a receiver expects.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum NavigationMode {
    /// Driving.
    #[default]
    Car = 0,
    /// Walking.
    Pedestrian = 1,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

/// Chooses whether measurements fall on the UTC second.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "CONFIGURE GPS MEASUREMENT MODE")]
pub struct ConfigureMeasurementMode {
    /// When to measure.
    #[frame(default = MeasurementMode::Unsynchronized, range = 0..=1)]
    pub mode: MeasurementMode,
    /// Where the setting is kept.
    #[frame(default = Storage::Sram, range = 0..=1)]
    pub storage: Storage,
}

/// Asks for [`MeasurementModeStatus`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "QUERY GPS MEASUREMENT MODE")]
pub struct QueryMeasurementMode;

/// Whether measurements fall on the UTC second.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "GPS MEASUREMENT MODE")]
pub struct MeasurementModeStatus {
    /// When they are made.
    pub mode: MeasurementMode,
}

/// When measurements are made.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum MeasurementMode {
    /// At any fraction of the second.
    #[default]
    Unsynchronized = 0,
    /// On the UTC second, once there is a three-dimensional fix.
    SynchronizedToUtc = 1,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}
