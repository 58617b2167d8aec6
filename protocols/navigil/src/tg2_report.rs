//! The full report of early second-generation units.

use gnss_core::Frame;

use crate::{Alarms, Cell, NetworkStatus, Warnings, WideReportTrigger};

/// The position and state of a second-generation unit. Later software sends `Snapshot4`.
#[doc(alias = "TG2_REPORT")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct Tg2Report {
    /// Why the report was made.
    pub trigger: WideReportTrigger,
    /// Unused.
    #[frame(reserved)]
    pub reserved: u8,
    /// Age of the assistance data: 254 for anything older than 253 days, 255 for none.
    #[frame(unit = "d")]
    pub assistance_age: u8,
    /// When the last valid fix was made, since 1970 with leap seconds included.
    #[frame(unit = "s")]
    pub fix_timestamp: u32,
    /// Latitude, north positive.
    #[frame(wire = i32, scale = 1e-7, unit = "°")]
    pub latitude: f64,
    /// Longitude, east positive.
    #[frame(wire = i32, scale = 1e-7, unit = "°")]
    pub longitude: f64,
    /// Height above sea level.
    #[frame(unit = "m")]
    pub altitude: u16,
    /// Satellites used in the fix.
    pub satellites_in_fix: u8,
    /// Satellites being tracked.
    pub satellites_in_track: u8,
    /// Speed over the ground.
    #[frame(wire = u16, scale = 0.1, unit = "m/s")]
    pub speed: f64,
    /// Direction of travel, clockwise from north.
    #[frame(unit = "°")]
    pub direction: u16,
    /// The odometer.
    #[frame(unit = "m")]
    pub distance: u32,
    /// The highest speed since the last report.
    #[frame(unit = "km/h")]
    pub maximum_speed: u16,
    /// The lowest speed since the last report.
    #[frame(unit = "km/h")]
    pub minimum_speed: u16,
    /// Voltage at the supply input VSAUT1.
    #[frame(unit = "mV")]
    pub supply_voltage_1: u16,
    /// Voltage at the supply input VSAUT2.
    #[frame(unit = "mV")]
    pub supply_voltage_2: u16,
    /// Voltage from the solar panel.
    #[frame(unit = "mV")]
    pub solar_voltage: u16,
    /// Voltage of the built-in battery.
    #[frame(unit = "mV")]
    pub battery_voltage: u16,
    /// Motion and power.
    pub status: Tg2Status,
    /// I/O flags, of which none are defined.
    #[frame(reserved)]
    pub io: u16,
    /// Conditions that need attention.
    pub warnings: Warnings,
    /// Faults.
    pub alarms: Alarms,
    /// The serving GSM cell.
    pub cell: Cell,
    /// The state of GSM registration.
    pub network_status: NetworkStatus,
    /// The GSM signal level. That it is signed is unconfirmed.
    #[frame(unit = "dBm")]
    pub signal_level: i8,
    /// The unit's temperature. That it is signed is unconfirmed.
    #[frame(unit = "°C")]
    pub temperature: i16,
    /// Voltage at analogue input 1.
    #[frame(unit = "mV")]
    pub adc1_voltage: u16,
    /// Voltage at analogue input 2.
    #[frame(unit = "mV")]
    pub adc2_voltage: u16,
}

/// The status flags of a [`Tg2Report`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little, bits = u16)]
pub struct Tg2Status {
    /// A trip is under way.
    #[frame(bit = 0)]
    pub trip_in_progress: bool,
    /// The accelerometer senses motion.
    #[frame(bit = 1)]
    pub accelerometer_motion: bool,
    /// The shock sensor senses motion.
    #[frame(bit = 2)]
    pub shock_sensor_motion: bool,
    /// The unit is in safe mode.
    #[frame(bit = 6)]
    pub safe_mode: bool,
    /// External power is present.
    #[frame(bit = 7)]
    pub external_power: bool,
    /// An external antenna is in use.
    #[frame(bit = 8)]
    pub external_antenna: bool,
    /// The battery is full.
    #[frame(bit = 14)]
    pub battery_full: bool,
    /// The battery is being charged.
    #[frame(bit = 15)]
    pub battery_charging: bool,
    /// The undefined bits.
    #[frame(reserved)]
    pub reserved: u16,
}
