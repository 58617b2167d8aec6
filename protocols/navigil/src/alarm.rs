//! Alarms from geofences and inputs.

use gnss_core::{FixedText, Frame};

/// The unit has crossed a geofence.
#[doc(alias = "GEOFENCE_ALARM")]
#[derive(Clone, Debug, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct GeofenceAlarm {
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
    /// Which way it crossed.
    pub alarm_type: GeofenceAlarmType,
    /// The geofence; 0 if the alarm is not about one.
    pub geofence_id: u16,
    /// The group of geofences; 0 if the alarm is not about one.
    pub group_id: u16,
    /// The name of the geofence or group.
    pub name: FixedText<64>,
}

/// Which way a geofence was crossed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u16)]
pub enum GeofenceAlarmType {
    /// Into a geofence.
    GeofenceIn = 1,
    /// Out of a geofence.
    GeofenceOut = 2,
    /// Into a group.
    GroupIn = 3,
    /// Out of a group.
    GroupOut = 4,
    /// Another code.
    #[frame(unknown)]
    Unknown(u16),
}

/// An input line has changed.
#[doc(alias = "INPUT_ALARM")]
#[derive(Clone, Copy, Debug, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct InputAlarm {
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
    /// What the line did.
    pub alarm_type: InputAlarmType,
    /// Which line.
    pub input: Input,
}

/// What an input line did.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u16)]
pub enum InputAlarmType {
    /// It went low.
    Fall = 1,
    /// It went high.
    Rise = 2,
    /// It stayed high.
    HoldUp = 3,
    /// It stayed low.
    HoldDown = 4,
    /// Another code.
    #[frame(unknown)]
    Unknown(u16),
}

/// An input of the uTrace evaluation kit.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u16)]
pub enum Input {
    /// The first button.
    Button1 = 1,
    /// The second button.
    Button2 = 2,
    /// The power button.
    PowerButton = 3,
    /// The high-voltage input.
    HighVoltage = 4,
    /// The CMOS input.
    Cmos = 5,
    /// Another code.
    #[frame(unknown)]
    Unknown(u16),
}
