//! Short position reports.

use gnss_core::Frame;

use crate::ReportTrigger;

/// The smallest report, with the position to about two metres.
#[doc(alias = "POSITION_REPORT")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct PositionReport {
    /// Latitude, north positive.
    #[frame(wire = i24, scale = 0.00002, unit = "°")]
    pub latitude: f64,
    /// Longitude, east positive. Its 24 bits reach only ±167.77°; more is refused.
    #[frame(wire = i24, scale = 0.00002, unit = "°")]
    pub longitude: f64,
    /// Speed over the ground; 255 for that or more.
    #[frame(unit = "km/h")]
    pub speed: u8,
    /// Direction of travel, clockwise from north.
    #[frame(wire = u8, scale = 2.0, unit = "°")]
    pub direction: f64,
    /// Whether to trust the position.
    pub flags: PositionFlags,
    /// Unused.
    #[frame(reserved)]
    pub reserved: u8,
}

/// A short report with the position at full resolution.
#[doc(alias = "POSITION_REPORT_2")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct PositionReport2 {
    /// Latitude, north positive.
    #[frame(wire = i32, scale = 1e-7, unit = "°")]
    pub latitude: f64,
    /// Longitude, east positive.
    #[frame(wire = i32, scale = 1e-7, unit = "°")]
    pub longitude: f64,
    /// Why the report was made.
    pub trigger: ReportTrigger,
    /// Speed over the ground; 255 for that or more.
    #[frame(unit = "km/h")]
    pub speed: u8,
    /// Whether to trust the position.
    pub flags: PositionFlags,
    /// Satellites used in the fix.
    pub satellites_in_fix: u8,
    /// The odometer.
    #[frame(unit = "m")]
    pub distance: u32,
}

/// Whether to trust a position.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little, bits = u8)]
pub struct PositionFlags {
    /// It is the present position, not the last one known.
    #[frame(bit = 6)]
    pub current_fix: bool,
    /// It is a position at all. Without this flag it must not be used.
    #[frame(bit = 7)]
    pub valid: bool,
    /// The undefined bits.
    #[frame(reserved)]
    pub reserved: u8,
}

/// A frequent position while the unit is tracked live.
///
/// The specification states 18 bytes but lays out these 20.
#[doc(alias = "TRACKING_DATA")]
#[derive(Clone, Copy, Debug, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct TrackingData {
    /// The kind of tracking.
    pub mode: TrackingMode,
    /// The fix and power.
    pub flags: TrackingFlags,
    /// How much longer the mode lasts.
    #[frame(unit = "min")]
    pub duration: u16,
    /// Latitude, north positive.
    #[frame(wire = i32, scale = 1e-7, unit = "°")]
    pub latitude: f64,
    /// Longitude, east positive.
    #[frame(wire = i32, scale = 1e-7, unit = "°")]
    pub longitude: f64,
    /// Speed over the ground.
    #[frame(unit = "km/h")]
    pub speed: u8,
    /// Direction of travel, clockwise from north.
    #[frame(wire = u8, scale = 2.0, unit = "°")]
    pub direction: f64,
    /// Satellites used in the fix.
    pub satellites_in_fix: u8,
    /// Voltage of the battery.
    #[frame(wire = u8, scale = 5.0, offset = 3000.0, unit = "mV")]
    pub battery_voltage: f64,
    /// The odometer.
    #[frame(unit = "m")]
    pub distance: u32,
}

impl Default for TrackingData {
    /// Zeros, except that each voltage is the least that its field can carry.
    fn default() -> Self {
        Self {
            mode: TrackingMode::default(),
            flags: TrackingFlags::default(),
            duration: 0,
            latitude: 0.0,
            longitude: 0.0,
            speed: 0,
            direction: 0.0,
            satellites_in_fix: 0,
            battery_voltage: 3000.0,
            distance: 0,
        }
    }
}

/// The kind of tracking.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum TrackingMode {
    /// Ordinary tracking.
    #[default]
    Normal = 1,
    /// Tracking in an emergency.
    Emergency = 2,
    /// Another code.
    #[frame(unknown)]
    Unknown(u8),
}

/// The flags of [`TrackingData`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little, bits = u8)]
pub struct TrackingFlags {
    /// The fix is valid.
    #[frame(bit = 0)]
    pub fix_valid: bool,
    /// The unit runs on external power.
    #[frame(bit = 1)]
    pub external_power: bool,
    /// The battery is low.
    #[frame(bit = 2)]
    pub battery_low: bool,
    /// The undefined bits.
    #[frame(reserved)]
    pub reserved: u8,
}
