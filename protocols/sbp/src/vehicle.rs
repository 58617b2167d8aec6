//! Speed and distance from a vehicle's wheels.

use gnss_core::Frame;

use crate::gnss::SensorClock;

/// The vehicle's forward speed.
#[doc(alias = "MSG_ODOMETRY")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct Odometry {
    /// When it was measured, by the clock that `flags` names.
    #[frame(unit = "ms")]
    pub tow: u32,
    /// Speed forward; negative in reverse.
    #[frame(unit = "mm/s")]
    pub velocity: i32,
    /// The clock, the sensor and the gear.
    pub flags: OdometryFlags,
}

/// The origin of a speed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little, bits = u8)]
pub struct OdometryFlags {
    /// The clock of the time stamp.
    #[frame(bits = 0..=2)]
    pub time_source: SensorClock,
    /// Which of the four configured sensors.
    #[frame(bits = 3..=4)]
    pub velocity_source: u8,
    /// The gear that is engaged.
    #[frame(bits = 5..=6)]
    pub gear: Gear,
    /// The other bits, in their places.
    #[frame(reserved)]
    pub reserved: u8,
}

/// The distance that a wheel has rolled.
#[doc(alias = "MSG_WHEELTICK")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct Wheeltick {
    /// When the count was reached, by the clock that `flags` names.
    #[frame(unit = "µs")]
    pub time: u64,
    /// The clock and the gear.
    pub flags: WheeltickFlags,
    /// Which sensor.
    pub source: u8,
    /// A running count that goes up in one direction and down in the other, and wraps.
    pub ticks: i32,
}

/// The origin of a wheel count.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little, bits = u8)]
pub struct WheeltickFlags {
    /// The clock of the time stamp.
    #[frame(bits = 0..=1)]
    pub time_source: WheeltickClock,
    /// The gear that is engaged.
    #[frame(bits = 2..=3)]
    pub gear: Gear,
    /// The other bits, in their places.
    #[frame(reserved)]
    pub reserved: u8,
}

/// The clock that stamps a wheel count.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum WheeltickClock {
    /// Time since the latest pulse per second.
    #[default]
    SincePps = 0,
    /// GPS time of week.
    GpsWeek = 1,
    /// The sender's own clock.
    Processor = 2,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

/// The gear that a vehicle is in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum Gear {
    /// Not known.
    #[default]
    Unavailable = 0,
    /// Any forward gear.
    Forward = 1,
    /// Reverse.
    Reverse = 2,
    /// Park.
    Park = 3,
}
