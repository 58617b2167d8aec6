//! The inertial filter, and the timing of its sensors.

use gnss_core::Frame;

/// The state of the inertial filter.
#[doc(alias = "MSG_INS_STATUS")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct InsStatus {
    /// Its mode, faults and inputs.
    pub flags: InsFlags,
}

/// The mode, faults and inputs of an inertial filter.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little, bits = u32)]
pub struct InsFlags {
    /// How far it has come.
    #[frame(bits = 0..=2)]
    pub mode: InsState,
    /// It has a GNSS fix.
    #[frame(bit = 3)]
    pub gnss_fix: bool,
    /// What has failed.
    #[frame(bits = 4..=7)]
    pub error: InsError,
    /// Whether wheel data is arriving.
    #[frame(bits = 8..=9)]
    pub odometry: OdometryStatus,
    /// The time stamps of the wheel data are too far off.
    #[frame(bit = 10)]
    pub odometry_out_of_sync: bool,
    /// How the vehicle is moving.
    #[frame(bits = 11..=13)]
    pub motion: MotionState,
    /// Which filter it is.
    #[frame(bits = 29..=31)]
    pub ins_type: InsType,
    /// The other bits, in their places.
    #[frame(reserved)]
    pub reserved: u32,
}

/// The mode of an inertial filter.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum InsState {
    /// It has not started.
    #[default]
    AwaitingInitialization = 0,
    /// It is finding its attitude from the vehicle's motion.
    Aligning = 1,
    /// It gives solutions.
    Ready = 2,
    /// GNSS has been lost for longer than it can bridge.
    OutageTooLong = 3,
    /// It is loading a stored state.
    FastStartSeeding = 4,
    /// It is checking the stored state.
    FastStartValidating = 5,
    /// It is checking a stored state that is in doubt.
    ValidatingUnsafeSeed = 6,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

/// A fault of an inertial filter.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum InsError {
    /// None is reported.
    #[default]
    Unspecified = 0,
    /// The sensor's data is bad.
    ImuData = 1,
    /// The filter is not licensed.
    License = 2,
    /// The sensor's calibration is bad.
    ImuCalibration = 3,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

/// Whether wheel data is arriving.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum OdometryStatus {
    /// There is none.
    #[default]
    Absent = 0,
    /// Some came in the last second.
    Recent = 1,
    /// None came in the last second.
    Stale = 2,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

/// How a vehicle is moving.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum MotionState {
    /// Not yet known.
    #[default]
    Undetermined = 0,
    /// In any way.
    Arbitrary = 1,
    /// In a straight line.
    Straight = 2,
    /// Not at all.
    Stationary = 3,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

/// An inertial filter.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum InsType {
    /// Smoothpose, loosely coupled.
    #[default]
    Smoothpose = 0,
    /// Starling.
    Starling = 1,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

/// What the inertial filter tried and rejected since the last such message.
#[doc(alias = "MSG_INS_UPDATES")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct InsUpdates {
    /// GPS time of week.
    #[frame(unit = "ms")]
    pub tow: u32,
    /// Updates from GNSS position.
    pub gnsspos: UpdateCounts,
    /// Updates from GNSS velocity.
    pub gnssvel: UpdateCounts,
    /// Updates from wheel ticks.
    pub wheelticks: UpdateCounts,
    /// Updates from wheel speed.
    pub speed: UpdateCounts,
    /// Updates from the rule that a vehicle does not slide sideways or jump.
    pub nhc: UpdateCounts,
    /// Updates from standing still.
    pub zerovel: UpdateCounts,
}

/// What became of one kind of filter update.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little, bits = u8)]
pub struct UpdateCounts {
    /// How many were thrown out.
    #[frame(bits = 0..=3)]
    pub rejected: u8,
    /// How many were tried.
    #[frame(bits = 4..=7)]
    pub attempted: u8,
}

/// What the fusion filter did with one sensor's measurements.
#[doc(alias = "MSG_SENSOR_AID_EVENT")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct SensorAidEvent {
    /// When it made the update.
    #[frame(unit = "ms")]
    pub time: u32,
    /// What the sensor measures.
    pub sensor_type: AidingSensor,
    /// Which sensor.
    pub sensor_id: u16,
    /// Not yet used.
    pub sensor_state: u8,
    /// Measurements that it had.
    pub n_available_meas: u8,
    /// Measurements that it tried.
    pub n_attempted_meas: u8,
    /// Measurements that it kept.
    pub n_accepted_meas: u8,
    /// Not yet used.
    pub flags: u32,
}

/// A measurement that aids the fusion filter.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum AidingSensor {
    /// Position, by GNSS.
    #[default]
    GnssPosition = 0,
    /// Mean velocity between GNSS epochs.
    GnssAverageVelocity = 1,
    /// Velocity at a GNSS epoch.
    GnssInstantaneousVelocity = 2,
    /// Distance, in wheel ticks.
    WheelTicks = 3,
    /// Speed, from the wheels.
    WheelSpeed = 4,
    /// Acceleration and rate of turn.
    Imu = 5,
    /// Changes in carrier phase between epochs.
    CarrierPhaseDifferences = 6,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

/// The offset between GNSS time and the clock that stamps the sender's sensor data.
#[doc(alias = "MSG_GNSS_TIME_OFFSET")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct GnssTimeOffset {
    /// The part in weeks.
    #[frame(unit = "weeks")]
    pub weeks: i16,
    /// The part in milliseconds.
    #[frame(unit = "ms")]
    pub milliseconds: i32,
    /// The part in microseconds.
    #[frame(unit = "µs")]
    pub microseconds: i16,
    /// What happens when the local clock wraps.
    pub flags: TimeOffsetFlags,
}

/// How a time offset follows the local clock.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little, bits = u8)]
pub struct TimeOffsetFlags {
    /// `weeks` goes up by one each time the local clock wraps.
    #[frame(bit = 0)]
    pub weeks_follow_rollover: bool,
    /// The other bits, in their places.
    #[frame(reserved)]
    pub reserved: u8,
}

/// What the clock that stamps sensor data read at a pulse per second.
#[doc(alias = "MSG_PPS_TIME")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct PpsTime {
    /// The reading.
    #[frame(unit = "µs")]
    pub time: u64,
    /// How exact it is.
    pub flags: PpsFlags,
}

/// How exact the time of a pulse is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little, bits = u8)]
pub struct PpsFlags {
    /// The most that it may be off.
    #[frame(bits = 0..=1)]
    pub uncertainty: PpsUncertainty,
    /// The other bits, in their places.
    #[frame(reserved)]
    pub reserved: u8,
}

/// The most that the time of a pulse may be off.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum PpsUncertainty {
    /// Not known.
    #[default]
    Unspecified = 0,
    /// 10 ms.
    TenMilliseconds = 1,
    /// 10 µs.
    TenMicroseconds = 2,
    /// 1 µs.
    OneMicrosecond = 3,
}
