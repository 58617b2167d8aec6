//! Class 0x10: the sensors of dead reckoning.

use gnss_core::{Auto, Frame, List};

use crate::DynamicsFlags;

/// ESF-MEAS: sensor measurements, to the receiver or from it.
#[derive(Clone, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-ESF-MEAS")]
pub struct EsfMeas {
    /// When they were made, by the sender's clock.
    pub time_tag: u32,
    /// What follows.
    pub flags: MeasurementFlags,
    /// Which source they come from.
    pub provider: u16,
    /// As many as `flags.count` says.
    #[frame(count = flags.count)]
    pub measurements: List<SensorValue, 31>,
    /// When they were made, by the receiver's clock.
    #[frame(unit = "ms", when = flags.calibrated_time_valid && flags.count > 0)]
    pub calibrated_time: Option<u32>,
    /// The measurements of a sender that gives no count. If `flags.calibrated_time_valid`, the last word is that time.
    #[frame(when = flags.count == 0)]
    pub uncounted: Option<List<SensorValue, 64>>,
}

/// What a message of sensor measurements holds.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u16)]
pub struct MeasurementFlags {
    /// The interrupt pin that marked their time: 0 for none, 1 for the first, 2 for the second.
    #[frame(bits = 0..=1)]
    pub time_mark: u8,
    /// The mark was a falling edge.
    #[frame(bit = 2)]
    pub falling_edge: bool,
    /// The receiver's time follows the measurements.
    #[frame(bit = 3)]
    pub calibrated_time_valid: bool,
    /// How many measurements there are; 0 if the sender does not say.
    #[frame(bits = 11..=15)]
    pub count: u8,
    /// The other bits, kept as read.
    #[frame(reserved)]
    pub reserved: u16,
}

/// One measurement of a sensor.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u32)]
pub struct SensorValue {
    /// In the sensor's own steps; see [`physical`](Self::physical).
    #[frame(bits = 0..=23)]
    pub value: i32,
    /// What was measured.
    #[frame(bits = 24..=29)]
    pub sensor: Sensor,
    /// The other bits, kept as read.
    #[frame(reserved)]
    pub reserved: u32,
}

impl SensorValue {
    /// The measurement in the unit that its [`Sensor`] names. Ticks are negative when the wheel turns backwards.
    pub fn physical(&self) -> Option<f64> {
        let value = f64::from(self.value);
        match self.sensor {
            Sensor::GyroscopeX | Sensor::GyroscopeY | Sensor::GyroscopeZ => Some(value / 4096.0),
            Sensor::AccelerometerX | Sensor::AccelerometerY | Sensor::AccelerometerZ => Some(value / 1024.0),
            Sensor::Temperature => Some(value / 100.0),
            Sensor::Speed => Some(value / 1000.0),
            Sensor::FrontLeftTicks
            | Sensor::FrontRightTicks
            | Sensor::RearLeftTicks
            | Sensor::RearRightTicks
            | Sensor::Ticks => {
                // Ticks are a count of 23 bits and a direction, not two's complement.
                let count = f64::from(self.value & 0x7f_ffff);
                Some(if self.value < 0 { -count } else { count })
            }
            Sensor::None | Sensor::Unknown(_) => None,
        }
    }
}

/// What a sensor measures.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
#[non_exhaustive]
pub enum Sensor {
    /// Nothing.
    #[default]
    None = 0,
    /// The angular rate about Z, in deg/s.
    GyroscopeZ = 5,
    /// Ticks of the front left wheel.
    FrontLeftTicks = 6,
    /// Ticks of the front right wheel.
    FrontRightTicks = 7,
    /// Ticks of the rear left wheel.
    RearLeftTicks = 8,
    /// Ticks of the rear right wheel.
    RearRightTicks = 9,
    /// Ticks of the one odometer.
    Ticks = 10,
    /// The speed, in m/s.
    Speed = 11,
    /// The gyroscope's temperature, in °C.
    Temperature = 12,
    /// The angular rate about Y, in deg/s.
    GyroscopeY = 13,
    /// The angular rate about X, in deg/s.
    GyroscopeX = 14,
    /// The specific force along X, in m/s².
    AccelerometerX = 16,
    /// The specific force along Y, in m/s².
    AccelerometerY = 17,
    /// The specific force along Z, in m/s².
    AccelerometerZ = 18,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

/// ESF-RAW: the samples of the receiver's own inertial sensors.
#[derive(Clone, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-ESF-RAW")]
pub struct EsfRaw {
    /// Kept as read.
    #[frame(reserved)]
    pub reserved: [u8; 4],
    /// Each sample.
    pub samples: List<SensorSample, 255>,
}

/// One sample of [`EsfRaw`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct SensorSample {
    /// What was measured.
    pub data: SensorValue,
    /// When, by the sensor's clock.
    pub time_tag: u32,
}

/// ESF-STATUS: the state of sensor fusion.
#[derive(Clone, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-ESF-STATUS")]
pub struct EsfStatus {
    /// GPS time of week of the navigation epoch.
    #[frame(unit = "ms")]
    pub time_of_week: u32,
    /// The layout's version.
    pub version: u8,
    /// How far the filter's parts have started.
    pub initialization: Initialization,
    /// How far the inertial sensors have.
    pub imu_initialization: ImuInitialization,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved_1: [u8; 5],
    /// Whether sensors are in the solution.
    pub mode: FusionMode,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved_2: [u8; 2],
    /// How many sensors follow.
    #[frame(count_of = sensors)]
    #[cfg_attr(feature = "serde", serde(skip))]
    pub sensor_count: Auto<u8>,
    /// Each sensor.
    pub sensors: List<SensorStatus, 64>,
}

/// How far the parts of sensor fusion have started.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u8)]
pub struct Initialization {
    /// The scale of the wheel ticks.
    #[frame(bits = 0..=1)]
    pub wheel_ticks: Progress,
    /// The automatic alignment of the inertial sensors.
    #[frame(bits = 2..=4)]
    pub alignment: Progress,
    /// Inertial navigation.
    #[frame(bits = 5..=7)]
    pub navigation: Progress,
}

/// How far the inertial sensors have started.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u8)]
pub struct ImuInitialization {
    /// Their state.
    #[frame(bits = 0..=1)]
    pub imu: Progress,
    /// The other bits, kept as read.
    #[frame(reserved)]
    pub reserved: u8,
}

/// How far a part of sensor fusion has started.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
#[non_exhaustive]
pub enum Progress {
    /// It has not.
    #[default]
    Off = 0,
    /// It is under way.
    Initializing = 1,
    /// It is ready.
    Initialized = 2,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

/// Whether sensors are in the solution.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
#[non_exhaustive]
pub enum FusionMode {
    /// Not yet.
    #[default]
    Initializing = 0,
    /// They are.
    Fusion = 1,
    /// Not for now, as on a ferry.
    Suspended = 2,
    /// Not until a reset, after a fault.
    Disabled = 3,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

/// One sensor of [`EsfStatus`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct SensorStatus {
    /// What it is, and whether it is used.
    pub usage: SensorUsage,
    /// Its calibration and timing.
    pub state: SensorState,
    /// How often it reports.
    #[frame(unit = "Hz")]
    pub rate: u8,
    /// What is wrong with it.
    pub faults: SensorFaults,
}

/// What a sensor is, and whether it is used.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u8)]
pub struct SensorUsage {
    /// What it measures.
    #[frame(bits = 0..=5)]
    pub sensor: Sensor,
    /// It is in the solution.
    #[frame(bit = 6)]
    pub used: bool,
    /// It is set up.
    #[frame(bit = 7)]
    pub ready: bool,
}

/// A sensor's calibration and timing.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u8)]
pub struct SensorState {
    /// 0 if not calibrated, 1 while that is under way, 2 or 3 when it is done.
    #[frame(bits = 0..=1)]
    pub calibration: u8,
    /// What times its data: 0 nothing, 1 their first byte, 2 an interrupt pin, 3 their own tag.
    #[frame(bits = 2..=3)]
    pub timing: u8,
    /// The other bits, kept as read.
    #[frame(reserved)]
    pub reserved: u8,
}

/// What is wrong with a sensor.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u8)]
pub struct SensorFaults {
    /// Its values are wrong.
    #[frame(bit = 0)]
    pub bad_measurements: bool,
    /// Its times are wrong.
    #[frame(bit = 1)]
    pub bad_time_tags: bool,
    /// Values are missing or late.
    #[frame(bit = 2)]
    pub missing_measurements: bool,
    /// Its values are noisy.
    #[frame(bit = 3)]
    pub noisy_measurements: bool,
    /// The other bits, kept as read.
    #[frame(reserved)]
    pub reserved: u8,
}

/// ESF-ALG: how the inertial sensors are turned within the vehicle.
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-ESF-ALG")]
pub struct EsfAlg {
    /// GPS time of week of the navigation epoch.
    #[frame(unit = "ms")]
    pub time_of_week: u32,
    /// The layout's version.
    pub version: u8,
    /// How the angles were found.
    pub flags: AlignmentFlags,
    /// What went wrong.
    pub errors: AlignmentErrors,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved: u8,
    /// 0 to 360.
    #[frame(wire = u32, scale = 0.01, unit = "deg")]
    pub yaw: f64,
    /// −90 to 90.
    #[frame(wire = i16, scale = 0.01, unit = "deg")]
    pub pitch: f64,
    /// −180 to 180.
    #[frame(wire = i16, scale = 0.01, unit = "deg")]
    pub roll: f64,
}

/// How the mounting angles were found.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u8)]
pub struct AlignmentFlags {
    /// The receiver estimates them.
    #[frame(bit = 0)]
    pub automatic: bool,
    /// How far it has come.
    #[frame(bits = 1..=3)]
    pub status: AlignmentStatus,
    /// The other bits, kept as read.
    #[frame(reserved)]
    pub reserved: u8,
}

/// How far automatic alignment has come.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
#[non_exhaustive]
pub enum AlignmentStatus {
    /// The angles are a setting.
    #[default]
    Given = 0,
    /// Roll and pitch are being estimated.
    RollAndPitch = 1,
    /// All three are being estimated.
    AllAngles = 2,
    /// Coarse angles are in use.
    Coarse = 3,
    /// Fine angles are in use.
    Fine = 4,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

/// What went wrong in automatic alignment.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u8)]
pub struct AlignmentErrors {
    /// Roll or pitch could not be found.
    #[frame(bit = 0)]
    pub tilt: bool,
    /// The yaw could not be found.
    #[frame(bit = 1)]
    pub yaw: bool,
    /// The pitch is near ±90°, where roll and yaw cannot be told apart.
    #[frame(bit = 2)]
    pub singular: bool,
    /// The other bits, kept as read.
    #[frame(reserved)]
    pub reserved: u8,
}

/// ESF-INS: the vehicle's angular rates and accelerations.
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-ESF-INS")]
pub struct EsfIns {
    /// Which values hold.
    pub flags: DynamicsFlags,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved: [u8; 4],
    /// GPS time of week of the navigation epoch.
    #[frame(unit = "ms")]
    pub time_of_week: u32,
    /// About the vehicle's X axis.
    #[frame(wire = i32, scale = 0.001, unit = "deg/s")]
    pub angular_rate_x: f64,
    /// About its Y axis.
    #[frame(wire = i32, scale = 0.001, unit = "deg/s")]
    pub angular_rate_y: f64,
    /// About its Z axis.
    #[frame(wire = i32, scale = 0.001, unit = "deg/s")]
    pub angular_rate_z: f64,
    /// Along its X axis, without gravity.
    #[frame(wire = i32, scale = 0.01, unit = "m/s²")]
    pub acceleration_x: f64,
    /// Along its Y axis, without gravity.
    #[frame(wire = i32, scale = 0.01, unit = "m/s²")]
    pub acceleration_y: f64,
    /// Along its Z axis, without gravity.
    #[frame(wire = i32, scale = 0.01, unit = "m/s²")]
    pub acceleration_z: f64,
}
