//! The full report of later second-generation units.

use gnss_core::Frame;

use crate::{Alarms, Cell, NetworkStatus, Warnings};

/// The position and state of a unit of the TD family.
///
/// The specification lays out these 60 bytes but states 64. Four more are kept in the packet's `extra`;
/// that they come at the end is unconfirmed.
#[doc(alias = "SNAPSHOT4")]
#[derive(Clone, Copy, Debug, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct Snapshot4 {
    /// Why the report was made.
    pub trigger: SnapshotTrigger,
    /// Where the position comes from.
    pub fix_source: FixSource,
    /// How good the fix is, from 0 to 100.
    pub fix_quality: u8,
    /// Age of the assistance data: 254 for anything older than 253 days, 255 for none.
    #[frame(unit = "d")]
    pub assistance_age: u8,
    /// Motion, power and the fix.
    pub status: SnapshotStatus,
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
    /// Speed over the ground.
    #[frame(wire = u16, scale = 0.1, unit = "m/s")]
    pub speed: f64,
    /// Direction of travel, clockwise from north.
    #[frame(unit = "°")]
    pub direction: u16,
    /// The highest speed since the last report.
    #[frame(unit = "km/h")]
    pub maximum_speed: u8,
    /// The lowest speed since the last report.
    #[frame(unit = "km/h")]
    pub minimum_speed: u8,
    /// The odometer.
    #[frame(unit = "m")]
    pub distance: u32,
    /// Voltage at external supply input 1.
    #[frame(wire = u8, scale = 100.0, offset = 8000.0, unit = "mV")]
    pub supply_voltage_1: f64,
    /// Voltage at external supply input 2.
    #[frame(wire = u8, scale = 100.0, offset = 8000.0, unit = "mV")]
    pub supply_voltage_2: f64,
    /// Voltage of the built-in battery.
    #[frame(wire = u8, scale = 10.0, offset = 2500.0, unit = "mV")]
    pub battery_voltage: f64,
    /// The unit's temperature. That it is signed is unconfirmed.
    #[frame(unit = "°C")]
    pub temperature: i8,
    /// The digital lines.
    pub io: SnapshotIo,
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
    /// Voltage at analogue input 1.
    #[frame(unit = "mV")]
    pub adc1_voltage: u16,
    /// Voltage at analogue input 2.
    #[frame(unit = "mV")]
    pub adc2_voltage: u16,
    /// The nearest or active geofence; 0 for none.
    pub geofence_id: u16,
    /// Distance to that geofence, if there is one.
    #[frame(wire = u16, scale = 0.1, unit = "km")]
    pub geofence_distance: f64,
}

impl Default for Snapshot4 {
    /// Zeros, except that each voltage is the least that its field can carry.
    fn default() -> Self {
        Self {
            trigger: SnapshotTrigger::default(),
            fix_source: FixSource::default(),
            fix_quality: 0,
            assistance_age: 0,
            status: SnapshotStatus::default(),
            fix_timestamp: 0,
            latitude: 0.0,
            longitude: 0.0,
            altitude: 0,
            speed: 0.0,
            direction: 0,
            maximum_speed: 0,
            minimum_speed: 0,
            distance: 0,
            supply_voltage_1: 8000.0,
            supply_voltage_2: 8000.0,
            battery_voltage: 2500.0,
            temperature: 0,
            io: SnapshotIo::default(),
            warnings: Warnings::default(),
            alarms: Alarms::default(),
            cell: Cell::default(),
            network_status: NetworkStatus::default(),
            signal_level: 0,
            adc1_voltage: 0,
            adc2_voltage: 0,
            geofence_id: 0,
            geofence_distance: 0.0,
        }
    }
}

/// Why a [`Snapshot4`] was made.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum SnapshotTrigger {
    /// The set time has passed.
    #[default]
    Timer = 1,
    /// The unit has covered the set distance.
    Distance = 2,
    /// It turned.
    HeadingChange = 3,
    /// It began to move.
    MotionStart = 4,
    /// It stopped.
    MotionEnd = 5,
    /// It went over to external power.
    ExternalPower = 6,
    /// It went over to its battery.
    BatteryPower = 7,
    /// The ignition came on.
    IgnitionOn = 8,
    /// The ignition went off.
    IgnitionOff = 9,
    /// The user did something.
    UserEvent = 10,
    /// The battery ran low.
    BatteryLow = 11,
    /// The battery recovered.
    BatteryOk = 12,
    /// Another geofence is now the nearest or active one.
    GeofenceChange = 13,
    /// An input changed.
    InputChange = 14,
    /// Another code.
    #[frame(unknown)]
    Unknown(u8),
}

/// Where a position comes from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum FixSource {
    /// GPS alone.
    #[default]
    Gps = 1,
    /// GLONASS alone.
    Glonass = 2,
    /// Both together.
    GpsAndGlonass = 11,
    /// The place of the serving cell.
    GsmCell = 20,
    /// Another code.
    #[frame(unknown)]
    Unknown(u8),
}

/// The status flags of a [`Snapshot4`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little, bits = u32)]
pub struct SnapshotStatus {
    /// The vehicle is moving.
    #[frame(bit = 0)]
    pub moving: bool,
    /// The accelerometer senses motion.
    #[frame(bit = 1)]
    pub accelerometer_motion: bool,
    /// The shock sensor senses motion.
    #[frame(bit = 2)]
    pub shock_sensor_motion: bool,
    /// The unit is in safe mode.
    #[frame(bit = 6)]
    pub safe_mode: bool,
    /// It runs on external power.
    #[frame(bit = 7)]
    pub external_power: bool,
    /// An external antenna is in use.
    #[frame(bit = 8)]
    pub external_antenna: bool,
    /// The fix uses WAAS or EGNOS corrections.
    #[frame(bit = 9)]
    pub sbas: bool,
    /// The fix is valid.
    #[frame(bit = 10)]
    pub fix_valid: bool,
    /// The position is frozen at an earlier fix.
    #[frame(bit = 11)]
    pub fix_locked: bool,
    /// The battery heater is on.
    #[frame(bit = 13)]
    pub battery_heater: bool,
    /// The battery is full.
    #[frame(bit = 14)]
    pub battery_full: bool,
    /// The battery is being charged.
    #[frame(bit = 15)]
    pub battery_charging: bool,
    /// The undefined bits.
    #[frame(reserved)]
    pub reserved: u32,
}

/// The digital lines of a [`Snapshot4`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little, bits = u16)]
pub struct SnapshotIo {
    /// DIO1 is high.
    #[frame(bit = 0)]
    pub line_1_high: bool,
    /// DIO2 is high.
    #[frame(bit = 1)]
    pub line_2_high: bool,
    /// DIO3 is high.
    #[frame(bit = 2)]
    pub line_3_high: bool,
    /// DIO4 is high.
    #[frame(bit = 3)]
    pub line_4_high: bool,
    /// The undefined bits.
    #[frame(reserved)]
    pub reserved: u16,
}
