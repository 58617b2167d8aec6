//! Class 0x21: the receiver's own log, and batched fixes.

use gnss_core::Frame;

use crate::{FixType, PvtFlags, TimeValidity};

/// LOG-INFO: the size and span of the log.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-LOG-INFO")]
pub struct LogInfo {
    /// The layout's version.
    pub version: u8,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved_1: [u8; 3],
    /// Of the whole file store.
    #[frame(unit = "bytes")]
    pub capacity: u32,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved_2: [u8; 8],
    /// How far the log may grow.
    #[frame(unit = "bytes")]
    pub max_size: u32,
    /// How large it is.
    #[frame(unit = "bytes")]
    pub size: u32,
    /// How many entries it has.
    pub entries: u32,
    /// The first entry's time; zeros if there is none.
    pub oldest: EntryTime,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved_3: u8,
    /// The last entry's time; zeros if there is none.
    pub newest: EntryTime,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved_4: u8,
    /// Whether it records.
    pub status: LogStatus,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved_5: [u8; 3],
}

/// The time of an entry in the log.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct EntryTime {
    /// The year, in UTC.
    pub year: u16,
    /// 1 to 12.
    pub month: u8,
    /// 1 to 31.
    pub day: u8,
    /// 0 to 23.
    pub hour: u8,
    /// 0 to 59.
    pub minute: u8,
    /// 0 to 60.
    pub second: u8,
}

/// The state of the log.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u8)]
pub struct LogStatus {
    /// Entries are being added.
    #[frame(bit = 3)]
    pub recording: bool,
    /// There is no log.
    #[frame(bit = 4)]
    pub inactive: bool,
    /// New entries replace the oldest.
    #[frame(bit = 5)]
    pub circular: bool,
    /// The other bits, kept as read.
    #[frame(reserved)]
    pub reserved: u8,
}

/// LOG-RETRIEVEPOS: a position from the log.
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-LOG-RETRIEVEPOS")]
pub struct LogRetrievePos {
    /// The entry's place in the log.
    pub index: u32,
    /// East of Greenwich.
    #[frame(wire = i32, scale = 1e-7, unit = "deg")]
    pub longitude: f64,
    /// North of the equator.
    #[frame(wire = i32, scale = 1e-7, unit = "deg")]
    pub latitude: f64,
    /// Above mean sea level.
    #[frame(wire = i32, scale = 0.001, unit = "m")]
    pub height_above_sea_level: f64,
    /// Estimated horizontal error.
    #[frame(wire = u32, scale = 0.001, unit = "m")]
    pub horizontal_accuracy: f64,
    /// Horizontal speed.
    #[frame(wire = u32, scale = 0.001, unit = "m/s")]
    pub ground_speed: f64,
    /// Direction of motion, clockwise from true north.
    #[frame(wire = u32, scale = 1e-5, unit = "deg")]
    pub course: f64,
    /// The layout's version.
    pub version: u8,
    /// What kind of solution this is.
    pub fix_type: FixType,
    /// When it was recorded.
    pub time: EntryTime,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved_1: u8,
    /// Satellites in the solution.
    pub satellites_used: u8,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved_2: u8,
}

/// LOG-RETRIEVEPOSEXTRA: an odometer reading from the log.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-LOG-RETRIEVEPOSEXTRA")]
pub struct LogRetrievePosExtra {
    /// The entry's place in the log.
    pub index: u32,
    /// The layout's version.
    pub version: u8,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved_1: u8,
    /// When it was recorded.
    pub time: EntryTime,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved_2: [u8; 3],
    /// Since the odometer was reset.
    #[frame(unit = "m")]
    pub distance: u32,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved_3: [u8; 12],
}

/// LOG-BATCH: a fix that the receiver held back, to save its host's power.
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-LOG-BATCH")]
pub struct LogBatch {
    /// The layout's version.
    pub version: u8,
    /// Which optional fields hold.
    pub content: BatchContent,
    /// Counts these messages.
    pub counter: u16,
    /// GPS time of week of the navigation epoch.
    #[frame(unit = "ms")]
    pub time_of_week: u32,
    /// The year, in UTC.
    pub year: u16,
    /// 1 to 12.
    pub month: u8,
    /// 1 to 31.
    pub day: u8,
    /// 0 to 23.
    pub hour: u8,
    /// 0 to 59.
    pub minute: u8,
    /// 0 to 60.
    pub second: u8,
    /// Which parts of the date and time hold.
    pub valid: TimeValidity,
    /// Estimated error of the time.
    #[frame(unit = "ns")]
    pub time_accuracy: u32,
    /// To add to the second. It is often negative.
    #[frame(unit = "ns")]
    pub nanosecond: i32,
    /// What kind of solution this is.
    pub fix_type: FixType,
    /// The solution's state.
    pub flags: PvtFlags,
    /// u-blox does not give their meaning.
    pub more_flags: u8,
    /// Satellites in the solution.
    pub satellites_used: u8,
    /// East of Greenwich.
    #[frame(wire = i32, scale = 1e-7, unit = "deg")]
    pub longitude: f64,
    /// North of the equator.
    #[frame(wire = i32, scale = 1e-7, unit = "deg")]
    pub latitude: f64,
    /// Above the ellipsoid.
    #[frame(wire = i32, scale = 0.001, unit = "m")]
    pub height: f64,
    /// Above mean sea level.
    #[frame(wire = i32, scale = 0.001, unit = "m")]
    pub height_above_sea_level: f64,
    /// Estimated horizontal error.
    #[frame(wire = u32, scale = 0.001, unit = "m")]
    pub horizontal_accuracy: f64,
    /// Estimated vertical error.
    #[frame(wire = u32, scale = 0.001, unit = "m")]
    pub vertical_accuracy: f64,
    /// Northward velocity.
    #[frame(wire = i32, scale = 0.001, unit = "m/s")]
    pub velocity_north: f64,
    /// Eastward velocity.
    #[frame(wire = i32, scale = 0.001, unit = "m/s")]
    pub velocity_east: f64,
    /// Downward velocity.
    #[frame(wire = i32, scale = 0.001, unit = "m/s")]
    pub velocity_down: f64,
    /// Horizontal speed.
    #[frame(wire = i32, scale = 0.001, unit = "m/s")]
    pub ground_speed: f64,
    /// Direction of motion, clockwise from true north.
    #[frame(wire = i32, scale = 1e-5, unit = "deg")]
    pub course: f64,
    /// Estimated error of the speed.
    #[frame(wire = u32, scale = 0.001, unit = "m/s")]
    pub speed_accuracy: f64,
    /// Estimated error of the course and the heading.
    #[frame(wire = u32, scale = 1e-5, unit = "deg")]
    pub heading_accuracy: f64,
    /// Dilution of precision of the position, if there is one.
    #[frame(wire = u16, scale = 0.01, none = 9999)]
    pub position_dop: Option<f64>,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved_1: [u8; 2],
    /// Over the ground, since the odometer was reset.
    #[frame(unit = "m")]
    pub distance: u32,
    /// Since the last cold start.
    #[frame(unit = "m")]
    pub total_distance: u32,
    /// Standard deviation of the distance.
    #[frame(unit = "m")]
    pub distance_accuracy: u32,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved_2: [u8; 4],
}

/// Which optional fields of a batched fix hold.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u8)]
pub struct BatchContent {
    /// The time of week, the height above sea level, the velocities, the DOP and most accuracies.
    #[frame(bit = 0)]
    pub extra_solution: bool,
    /// The distances.
    #[frame(bit = 1)]
    pub odometer: bool,
    /// The other bits, kept as read.
    #[frame(reserved)]
    pub reserved: u8,
}
