//! Accelerometers and gyroscopes.

use gnss_core::Frame;

use crate::gnss::TimeReference;

/// One sample of the inertial sensor, in counts along its own axes. [`ImuAux`] gives their range.
#[doc(alias = "MSG_IMU_RAW")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct ImuRaw {
    /// When it was taken.
    pub tow: ImuTime,
    /// The fraction to add to `tow`.
    #[frame(scale = 1.0 / 256.0, unit = "ms")]
    pub tow_f: u8,
    /// Acceleration along x.
    pub acc_x: i16,
    /// Acceleration along y.
    pub acc_y: i16,
    /// Acceleration along z.
    pub acc_z: i16,
    /// Rate of turn about x.
    pub gyr_x: i16,
    /// Rate of turn about y.
    pub gyr_y: i16,
    /// Rate of turn about z.
    pub gyr_z: i16,
}

/// The time of an inertial sample.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little, bits = u32)]
pub struct ImuTime {
    /// Time since the reference.
    #[frame(bits = 0..=29, unit = "ms")]
    pub time: u32,
    /// Where the count starts.
    #[frame(bits = 30..=31)]
    pub reference: TimeReference,
}

/// The model, temperature and ranges of the inertial sensor.
#[doc(alias = "MSG_IMU_AUX")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct ImuAux {
    /// The model, on which the other fields depend.
    pub imu_type: ImuType,
    /// Temperature, in the model's own counts.
    pub temp: i16,
    /// The full-scale ranges.
    pub imu_conf: ImuConfiguration,
}

/// A model of inertial sensor.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum ImuType {
    /// Bosch BMI160.
    #[default]
    Bmi160 = 0,
    /// ST ASM330LLH.
    Asm330llh = 1,
    /// TDK ICM-42670.
    Icm42670 = 3,
    /// Murata SCHA634-D03.
    Scha634D03 = 4,
    /// TDK IAM-20680HP.
    Iam20680hp = 5,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

/// The full-scale ranges of an inertial sensor.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little, bits = u8)]
pub struct ImuConfiguration {
    /// The acceleration at full scale.
    #[frame(bits = 0..=3)]
    pub accelerometer_range: AccelerometerRange,
    /// The rate of turn at full scale.
    #[frame(bits = 4..=7)]
    pub gyroscope_range: GyroscopeRange,
}

/// An accelerometer's full scale.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum AccelerometerRange {
    /// ±2 g.
    #[default]
    G2 = 0,
    /// ±4 g.
    G4 = 1,
    /// ±8 g.
    G8 = 2,
    /// ±16 g.
    G16 = 3,
    /// ±6 g.
    G6 = 4,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

/// A gyroscope's full scale.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum GyroscopeRange {
    /// ±2000°/s.
    #[default]
    Dps2000 = 0,
    /// ±1000°/s.
    Dps1000 = 1,
    /// ±500°/s.
    Dps500 = 2,
    /// ±250°/s.
    Dps250 = 3,
    /// ±125°/s.
    Dps125 = 4,
    /// ±300°/s.
    Dps300 = 5,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

/// One inertial sample with known errors removed, along the vehicle's axes.
#[doc(alias = "MSG_IMU_COMP")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct ImuComp {
    /// Time since the reference that `flags` names.
    #[frame(unit = "µs")]
    pub time: u64,
    /// The time reference, and what was removed.
    pub flags: ImuCompFlags,
    /// Acceleration along x.
    #[frame(scale = 1e-6, unit = "m/s²")]
    pub acc_comp_x: i32,
    /// Acceleration along y.
    #[frame(scale = 1e-6, unit = "m/s²")]
    pub acc_comp_y: i32,
    /// Acceleration along z.
    #[frame(scale = 1e-6, unit = "m/s²")]
    pub acc_comp_z: i32,
    /// Rate of turn about x.
    #[frame(scale = 1e-6, unit = "°/s")]
    pub gyr_comp_x: i32,
    /// Rate of turn about y.
    #[frame(scale = 1e-6, unit = "°/s")]
    pub gyr_comp_y: i32,
    /// Rate of turn about z.
    #[frame(scale = 1e-6, unit = "°/s")]
    pub gyr_comp_z: i32,
}

/// What has been removed from an inertial sample.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little, bits = u16)]
pub struct ImuCompFlags {
    /// Where the sample's time starts.
    #[frame(bits = 0..=1)]
    pub time_reference: TimeReference,
    /// Gravity is removed.
    #[frame(bit = 2)]
    pub gravity: bool,
    /// The Earth's rotation is removed.
    #[frame(bit = 3)]
    pub earth_rotation: bool,
    /// The Coriolis effect is removed.
    #[frame(bit = 4)]
    pub coriolis: bool,
    /// Estimated accelerometer errors are removed.
    #[frame(bit = 5)]
    pub accelerometer_errors: bool,
    /// Estimated gyroscope errors are removed.
    #[frame(bit = 6)]
    pub gyroscope_errors: bool,
    /// The other bits, in their places.
    #[frame(reserved)]
    pub reserved: u16,
}
