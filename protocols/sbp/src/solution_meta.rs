//! Which sensors went into a fused solution.

use gnss_core::{Frame, List};

use crate::gnss::TimeReference;

/// The sensors behind a fused solution, and the quality of its GNSS input.
#[doc(alias = "MSG_SOLN_META")]
#[derive(Clone, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct SolnMeta {
    /// GPS time of week.
    #[frame(unit = "ms")]
    pub tow: u32,
    /// Dilution of precision in position.
    #[frame(scale = 0.01)]
    pub pdop: u16,
    /// Horizontal dilution of precision.
    #[frame(scale = 0.01)]
    pub hdop: u16,
    /// Vertical dilution of precision.
    #[frame(scale = 0.01)]
    pub vdop: u16,
    /// Age of the corrections; 65535 on the wire if there are none.
    #[frame(scale = 0.1, unit = "s")]
    pub age_corrections: u16,
    /// Age of the last good GNSS solution.
    pub age_gnss: GnssAge,
    /// One entry a sensor.
    pub sol_in: List<SolutionInputType, 119>,
}

/// The age of a GNSS solution.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little, bits = u32)]
pub struct GnssAge {
    /// Time since it was measured.
    #[frame(bits = 0..=29, unit = "ms")]
    pub age: u32,
    /// Whether `tow` less the age gives the time of measurement.
    #[frame(bits = 30..=31)]
    pub status: AgeStatus,
}

/// Whether an age leads to a time of measurement.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum AgeStatus {
    /// It does not.
    #[default]
    Unusable = 0,
    /// It does.
    Usable = 1,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

/// The sensors behind a fused solution, and the progress of its alignment.
///
/// Superseded by [`SolnMeta`].
#[doc(alias = "MSG_SOLN_META_DEP_A")]
#[derive(Clone, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct SolnMetaDepA {
    /// Dilution of precision in position.
    #[frame(scale = 0.01)]
    pub pdop: u16,
    /// Horizontal dilution of precision.
    #[frame(scale = 0.01)]
    pub hdop: u16,
    /// Vertical dilution of precision.
    #[frame(scale = 0.01)]
    pub vdop: u16,
    /// Satellites in the solution.
    pub n_sats: u8,
    /// Age of the corrections; 65535 on the wire if there are none.
    #[frame(scale = 0.1, unit = "s")]
    pub age_corrections: u16,
    /// How far the inertial alignment has come.
    pub alignment_status: AlignmentStatus,
    /// Time of week of the last GNSS position used.
    #[frame(unit = "ms")]
    pub last_used_gnss_pos_tow: u32,
    /// Time of week of the last GNSS velocity used.
    #[frame(unit = "ms")]
    pub last_used_gnss_vel_tow: u32,
    /// One entry a sensor.
    pub sol_in: List<SolutionInputType, 118>,
}

/// The progress of an inertial alignment.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum AlignmentStatus {
    /// It is done, or no reason is given.
    #[default]
    AlignedOrUnspecified = 0,
    /// Under way, from stored values.
    SeededAligning = 1,
    /// Under way, with no stored values.
    UnseededAligning = 2,
    /// There are stored values, but no GNSS measurements.
    SeededWithoutGnss = 3,
    /// There are neither stored values nor GNSS measurements.
    UnseededWithoutGnss = 4,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

/// One sensor's part in a solution.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct SolutionInputType {
    /// The kind of sensor, and whether it was used.
    pub sensor_type: SensorInput,
    /// Details that depend on the kind; the methods `gnss`, `imu` and `odometry` read them.
    pub flags: u8,
}

impl SolutionInputType {
    /// The details, if the sensor is GNSS.
    pub fn gnss(&self) -> Option<GnssInputType> {
        self.details(&[SensorKind::GnssPosition, SensorKind::GnssDisplacement, SensorKind::GnssDoppler])
    }

    /// The details, if the sensor is inertial.
    pub fn imu(&self) -> Option<ImuInputType> {
        self.details(&[SensorKind::Imu])
    }

    /// The details, if the sensor is an odometer.
    pub fn odometry(&self) -> Option<OdoInputType> {
        self.details(&[SensorKind::OdometryTicks, SensorKind::OdometrySpeed])
    }

    fn details<T: Frame>(&self, kinds: &[SensorKind]) -> Option<T> {
        T::decode(&[self.flags]).ok().filter(|_| kinds.contains(&self.sensor_type.kind))
    }
}

/// A kind of sensor, and what became of its data.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little, bits = u8)]
pub struct SensorInput {
    /// What it measures.
    #[frame(bits = 0..=2)]
    pub kind: SensorKind,
    /// Whether the solution used it.
    #[frame(bits = 3..=4)]
    pub usage: SensorUsage,
    /// The other bits, in their places.
    #[frame(reserved)]
    pub reserved: u8,
}

/// What a sensor measures.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum SensorKind {
    /// The entry is empty.
    #[default]
    Invalid = 0,
    /// Position, by GNSS.
    GnssPosition = 1,
    /// Velocity, from the movement between GNSS epochs.
    GnssDisplacement = 2,
    /// Velocity, from Doppler shifts.
    GnssDoppler = 3,
    /// Distance, in wheel ticks.
    OdometryTicks = 4,
    /// Speed, from the wheels.
    OdometrySpeed = 5,
    /// Acceleration and rate of turn.
    Imu = 6,
    /// Not assigned.
    Reserved = 7,
}

/// What became of a sensor's data.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum SensorUsage {
    /// Not given.
    #[default]
    Unspecified = 0,
    /// It arrived and was used.
    Used = 1,
    /// It arrived and was left out.
    Unused = 2,
    /// Not assigned.
    Reserved = 3,
}

/// Details of a GNSS input.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little, bits = u8)]
pub struct GnssInputType {
    /// What was measured.
    #[frame(bits = 0..=1)]
    pub measurement: GnssMeasurement,
    /// The other bits, in their places.
    #[frame(reserved)]
    pub reserved: u8,
}

/// What a GNSS input measures.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum GnssMeasurement {
    /// Position.
    #[default]
    Position = 0,
    /// Velocity, from Doppler shifts.
    Doppler = 1,
    /// Velocity, from the movement between epochs.
    Displacement = 2,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

/// Details of an inertial input.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little, bits = u8)]
pub struct ImuInputType {
    /// How the sensor is built.
    #[frame(bits = 0..=1)]
    pub architecture: ImuArchitecture,
    /// How good it is.
    #[frame(bits = 2..=3)]
    pub grade: ImuGrade,
    /// Where its time starts.
    #[frame(bits = 4..=5)]
    pub time_reference: TimeReference,
    /// The other bits, in their places.
    #[frame(reserved)]
    pub reserved: u8,
}

/// How an inertial sensor is built.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum ImuArchitecture {
    /// Three MEMS accelerometers and three MEMS gyroscopes.
    #[default]
    SixAxisMems = 0,
    /// Any other way.
    Other = 1,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

/// The class of an inertial sensor.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum ImuGrade {
    /// As in consumer goods.
    #[default]
    Consumer = 0,
    /// Tactical grade.
    Tactical = 1,
    /// Between tactical and superior.
    Intermediate = 2,
    /// As in ships and aircraft.
    Superior = 3,
}

/// Details of an odometer input.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little, bits = u8)]
pub struct OdoInputType {
    /// What it reports.
    #[frame(bits = 0..=1)]
    pub class: OdometerClass,
    /// How good it is.
    #[frame(bits = 2..=3)]
    pub grade: OdometerGrade,
    /// When it reports.
    #[frame(bits = 4..=5)]
    pub rate: OdometerRate,
    /// The other bits, in their places.
    #[frame(reserved)]
    pub reserved: u8,
}

/// What an odometer reports.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum OdometerClass {
    /// The ticks of one wheel, or a mean.
    #[default]
    Ticks = 0,
    /// The speed of one wheel, or a mean.
    Speed = 1,
    /// Ticks in several dimensions.
    MultipleTicks = 2,
    /// Speeds in several dimensions.
    MultipleSpeeds = 3,
}

/// The class of an odometer.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum OdometerGrade {
    /// Coarse, like values from a CAN bus.
    #[default]
    Low = 0,
    /// Middling.
    Medium = 1,
    /// The best.
    Superior = 2,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

/// When an odometer reports.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum OdometerRate {
    /// At a steady rate.
    #[default]
    Fixed = 0,
    /// After some distance, or above some speed.
    Triggered = 1,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}
