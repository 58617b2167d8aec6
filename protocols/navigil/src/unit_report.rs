//! The full report of first-generation units.

use gnss_core::Frame;

use crate::{Cell, WideNetworkStatus, WideReportTrigger};

/// The position and state of a first-generation unit.
#[doc(alias = "UNIT_REPORT")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct UnitReport {
    /// Why the report was made.
    pub trigger: WideReportTrigger,
    /// None are defined.
    #[frame(reserved)]
    pub state_flags: u16,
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
    pub satellites_in_fix: u16,
    /// Satellites being tracked.
    pub satellites_in_track: u16,
    /// The state of the GPS antenna.
    pub antenna: AntennaState,
    /// Speed over the ground.
    #[frame(wire = u16, scale = 0.1, unit = "m/s")]
    pub speed: f64,
    /// Direction of travel, clockwise from north.
    #[frame(unit = "°")]
    pub direction: u16,
    /// The odometer.
    #[frame(unit = "m")]
    pub distance: u32,
    /// Distance covered since the last report.
    #[frame(unit = "m")]
    pub delta_distance: u32,
    /// The board's supply, from the battery or from outside.
    #[frame(unit = "mV")]
    pub supply_voltage: u16,
    /// The state of the battery charger.
    pub charger: ChargerStatus,
    /// When the last valid fix was made, since 1970 with leap seconds included.
    #[frame(unit = "s")]
    pub fix_timestamp: u32,
    /// Motion and warnings.
    pub status: UnitStatus,
    /// Acceleration along the X axis.
    #[frame(wire = i16, scale = 0.001, unit = "g")]
    pub acceleration_x: f64,
    /// Acceleration along the Y axis.
    #[frame(wire = i16, scale = 0.001, unit = "g")]
    pub acceleration_y: f64,
    /// Acceleration along the Z axis.
    #[frame(wire = i16, scale = 0.001, unit = "g")]
    pub acceleration_z: f64,
    /// The serving GSM cell.
    pub cell: Cell,
    /// The state of GSM registration.
    pub network_status: WideNetworkStatus,
    /// The temperature of the GSM module. That it is signed is unconfirmed.
    #[frame(unit = "°C")]
    pub gsm_temperature: i16,
    /// The inputs and the output.
    pub io: UnitIo,
    /// The highest speed since the last report.
    #[frame(unit = "km/h")]
    pub maximum_speed: u16,
    /// The lowest speed since the last report.
    #[frame(unit = "km/h")]
    pub minimum_speed: u16,
}

/// The state of the GPS antenna.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u16)]
pub enum AntennaState {
    /// Its amplifier is off.
    AmplifierOff = 0,
    /// It is shorted.
    ShortCircuit = 1,
    /// The built-in antenna is in use.
    #[default]
    Internal = 2,
    /// An external antenna is in use.
    External = 3,
    /// Another code.
    #[frame(unknown)]
    Unknown(u16),
}

/// The state of the battery charger.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u16)]
pub enum ChargerStatus {
    /// It has no supply.
    #[default]
    PowerDisconnected = 0,
    /// It is charging.
    Charging = 1,
    /// It has finished.
    BatteryFull = 2,
    /// It has a fault.
    ChargingError = 3,
    /// Another code.
    #[frame(unknown)]
    Unknown(u16),
}

/// The status flags of a [`UnitReport`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little, bits = u16)]
pub struct UnitStatus {
    /// A trip is under way.
    #[frame(bit = 0)]
    pub trip_in_progress: bool,
    /// The accelerometer senses motion.
    #[frame(bit = 1)]
    pub accelerometer_motion: bool,
    /// The shock sensor senses motion.
    #[frame(bit = 2)]
    pub shock_sensor_motion: bool,
    /// The accelerometer does not answer.
    #[frame(bit = 13)]
    pub accelerometer_error: bool,
    /// The temperature is out of bounds.
    #[frame(bit = 14)]
    pub temperature_warning: bool,
    /// The battery is low.
    #[frame(bit = 15)]
    pub battery_low: bool,
    /// The undefined bits.
    #[frame(reserved)]
    pub reserved: u16,
}

/// The I/O lines of a [`UnitReport`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little, bits = u16)]
pub struct UnitIo {
    /// The CMOS input is high.
    #[frame(bit = 0)]
    pub cmos_input_high: bool,
    /// The high-voltage input is high.
    #[frame(bit = 1)]
    pub high_voltage_input_high: bool,
    /// The open-drain output conducts.
    #[frame(bit = 8)]
    pub output_conducting: bool,
    /// The undefined bits.
    #[frame(reserved)]
    pub reserved: u16,
}
