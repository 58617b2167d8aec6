//! Trimble's TSIP: DLE stuffing, with no length and no checksum. Some ids have sub-ids.

mod fixes;

pub use fixes::{TIMING, fix};
use gnss_core::{Auto, Bytes, Frame, List};

const DEGREES_PER_COUNT: f64 = 180.0 / (1_u32 << 31) as f64;

/// A TSIP packet.
#[derive(Clone, Debug, PartialEq, Frame)]
#[frame(endian = big, stuffing = Dle, sync = [0x10], trailer = [0x10, 0x03])]
pub struct Packet {
    /// The packet id. After a DLE, two values would mean something else.
    #[frame(id_of = message, valid = id != 0x10 && id != 0x03)]
    pub id: Auto<u8>,
    /// The message.
    pub message: Message,
    /// What later firmware adds to the message.
    #[frame(extra)]
    pub extra: Bytes<510>,
}

/// A TSIP report.
#[derive(Clone, Debug, PartialEq, Frame)]
#[frame(id = u8)]
pub enum Message {
    /// The GPS time.
    #[frame(id = 0x41)]
    Time(Time),
    /// An Earth-centred position, in single precision.
    #[frame(id = 0x42)]
    Cartesian(Cartesian),
    /// The receiver's health.
    #[frame(id = 0x46)]
    Health(Health),
    /// A geodetic position, in single precision. With other sizes, this id reports the reference altitude.
    #[frame(id = 0x4a, len = 20)]
    Geodetic(Geodetic<f32>),
    /// How one satellite is tracked.
    #[frame(id = 0x5c)]
    Tracking(Tracking),
    /// The satellites in use.
    #[frame(id = 0x6d)]
    Selection(Selection),
    /// An Earth-centred position, in double precision.
    #[frame(id = 0x83)]
    PreciseCartesian(PreciseCartesian),
    /// A geodetic position, in double precision.
    #[frame(id = 0x84)]
    PreciseGeodetic(Geodetic<f64>),
    /// The last fix, in integers.
    #[frame(id = 0x8f, sub_id = 0x20)]
    LastFix(LastFix),
    /// A timing receiver's time of the last pulse.
    #[frame(id = 0x8f, sub_id = 0xab)]
    PrimaryTiming(PrimaryTiming),
    /// A timing receiver's status and position.
    #[frame(id = 0x8f, sub_id = 0xac)]
    SupplementalTiming(SupplementalTiming),
    /// Any other packet.
    #[frame(unknown)]
    Unknown {
        /// Its id.
        id: u8,
        /// Its bytes, without their escapes.
        payload: Bytes<510>,
    },
}

/// The GPS time.
#[derive(Clone, Copy, Debug, PartialEq, Frame)]
pub struct Time {
    /// Negative while the time is not known.
    #[frame(unit = "s")]
    pub time_of_week: f32,
    /// The GPS week.
    pub week: u16,
    /// How far GPS time is ahead of UTC.
    #[frame(unit = "s")]
    pub leap_seconds: f32,
}

/// An Earth-centred position, in single precision.
#[derive(Clone, Copy, Debug, PartialEq, Frame)]
pub struct Cartesian {
    /// X, Y and Z.
    #[frame(unit = "m")]
    pub position: [f32; 3],
    /// Negative for a position that is remembered and not measured.
    #[frame(unit = "s")]
    pub time_of_week: f32,
}

/// An Earth-centred position, in double precision.
#[derive(Clone, Copy, Debug, PartialEq, Frame)]
pub struct PreciseCartesian {
    /// X, Y and Z.
    #[frame(unit = "m")]
    pub position: [f64; 3],
    /// The clock's bias.
    #[frame(unit = "m")]
    pub clock_bias: f64,
    /// Negative for a position that is remembered and not measured.
    #[frame(unit = "s")]
    pub time_of_week: f32,
}

/// A geodetic position, in floats of either precision.
#[derive(Clone, Copy, Debug, PartialEq, Frame)]
pub struct Geodetic<T> {
    /// North is positive.
    #[frame(unit = "rad")]
    pub latitude: T,
    /// East is positive.
    #[frame(unit = "rad")]
    pub longitude: T,
    /// Above the ellipsoid, unless the receiver is set to sea level.
    #[frame(unit = "m")]
    pub height: T,
    /// The clock's bias.
    #[frame(unit = "m")]
    pub clock_bias: T,
    /// Negative for a position that is remembered and not measured.
    #[frame(unit = "s")]
    pub time_of_week: f32,
}

/// The receiver's health.
#[derive(Clone, Copy, Debug, PartialEq, Frame)]
pub struct Health {
    /// Whether there are fixes, or why not.
    pub status: Status,
    /// Flags of faults in the battery and the antenna.
    pub faults: u8,
}

/// Whether there are fixes, or why not.
#[derive(Clone, Copy, Debug, PartialEq, Frame)]
#[repr(u8)]
pub enum Status {
    /// There are.
    Fixing = 0,
    /// The time is not known yet.
    NoTime = 1,
    /// The dilution of precision is above its mask.
    DopTooHigh = 3,
    /// No satellite is usable.
    NoSatellites = 8,
    /// One is.
    OneSatellite = 9,
    /// Two are.
    TwoSatellites = 10,
    /// Three are.
    ThreeSatellites = 11,
    /// Another code.
    #[frame(unknown)]
    Unknown(u8),
}

/// How one satellite is tracked.
#[derive(Clone, Copy, Debug, PartialEq, Frame)]
pub struct Tracking {
    /// Its PRN.
    pub satellite: u8,
    /// The channel, in the upper five bits.
    pub channel: u8,
    /// 0 if never acquired, 1 if acquired, 2 if it is searched for again.
    pub acquisition: u8,
    /// Not 0 if the ephemeris is good.
    pub ephemeris: u8,
    /// In the unit that the receiver is set to.
    pub signal_level: f32,
    /// The GPS time of week of the last measurement.
    #[frame(unit = "s")]
    pub measured_at: f32,
    /// Its elevation.
    #[frame(unit = "rad")]
    pub elevation: f32,
    /// Its azimuth.
    #[frame(unit = "rad")]
    pub azimuth: f32,
    /// Flags that differ between models.
    pub flags: [u8; 4],
}

/// The satellites in use.
#[derive(Clone, Debug, PartialEq, Frame)]
pub struct Selection {
    /// The kind of fix, and the number of satellites.
    pub mode: SelectionMode,
    /// Position dilution of precision.
    pub pdop: f32,
    /// Horizontal dilution of precision.
    pub hdop: f32,
    /// Vertical dilution of precision.
    pub vdop: f32,
    /// Time dilution of precision.
    pub tdop: f32,
    /// Their PRNs; negative for one that was rejected.
    #[frame(count = mode.satellites)]
    pub satellites: List<i8, 15>,
}

/// The kind of fix, and the number of satellites.
#[derive(Clone, Copy, Debug, PartialEq, Frame)]
#[frame(bits = u8)]
pub struct SelectionMode {
    /// 3 for two dimensions, 4 for three.
    #[frame(bits = 0..=2)]
    pub dimensions: u8,
    /// Whether the user chose that.
    #[frame(bit = 3)]
    pub manual: bool,
    /// How many satellites are listed.
    #[frame(bits = 4..=7)]
    pub satellites: u8,
}

/// The last fix, in integers.
#[derive(Clone, Debug, PartialEq, Frame)]
pub struct LastFix {
    /// For Trimble's own use.
    #[frame(reserved)]
    pub key: u8,
    /// East, north and up, in steps of 5 mm/s or, with `coarse_velocity`, of 20.
    pub velocity: [i16; 3],
    /// The GPS time of week.
    #[frame(wire = u32, scale = 0.001, unit = "s")]
    pub time_of_week: f64,
    /// North is positive.
    #[frame(wire = i32, scale = DEGREES_PER_COUNT, unit = "°")]
    pub latitude: f64,
    /// East is positive.
    #[frame(wire = i32, scale = DEGREES_PER_COUNT, unit = "°")]
    pub longitude: f64,
    /// Above the ellipsoid.
    #[frame(wire = i32, scale = 0.001, unit = "m")]
    pub height: f64,
    /// Bit 0 says that the velocity is in steps of 20 mm/s.
    pub coarse_velocity: u8,
    /// Unused.
    #[frame(reserved)]
    pub reserved: u8,
    /// The datum's index plus 1, or 0 if it is not known.
    pub datum: u8,
    /// What kind of fix it is.
    pub flags: FixFlags,
    /// How many satellites are in use.
    pub satellites: u8,
    /// How far GPS time is ahead of UTC.
    #[frame(unit = "s")]
    pub leap_seconds: i8,
    /// The GPS week.
    pub week: u16,
    /// The PRN and the issue of the ephemeris of eight satellites.
    pub used: [[u8; 2]; 8],
    /// Of four more, from a receiver with twelve channels.
    pub more_used: Option<[[u8; 2]; 4]>,
    /// The parameters of the ionosphere, as broadcast.
    pub ionosphere: [u8; 8],
}

/// What kind of fix it is.
#[derive(Clone, Copy, Debug, PartialEq, Frame)]
#[frame(bits = u8)]
pub struct FixFlags {
    /// Whether there is no fix.
    #[frame(bit = 0)]
    pub invalid: bool,
    /// Whether corrections were applied.
    #[frame(bit = 1)]
    pub differential: bool,
    /// Whether the altitude is held.
    #[frame(bit = 2)]
    pub two_dimensional: bool,
    /// Whether the held altitude is the user's.
    #[frame(bit = 3)]
    pub altitude_entered: bool,
    /// Whether the position is filtered.
    #[frame(bit = 4)]
    pub filtered: bool,
    /// Unused.
    #[frame(reserved)]
    pub reserved: u8,
}

/// The time of the last pulse.
#[derive(Clone, Copy, Debug, PartialEq, Frame)]
pub struct PrimaryTiming {
    /// The GPS time of week.
    #[frame(unit = "s")]
    pub time_of_week: u32,
    /// The GPS week.
    pub week: u16,
    /// How far GPS time is ahead of UTC.
    #[frame(unit = "s")]
    pub leap_seconds: i16,
    /// Bit 0 says that the fields below are UTC, and bit 2 that the time is not set.
    pub flags: u8,
    /// The second.
    pub second: u8,
    /// The minute.
    pub minute: u8,
    /// The hour.
    pub hour: u8,
    /// The day, from 1.
    pub day: u8,
    /// The month, from 1.
    pub month: u8,
    /// The year.
    pub year: u16,
}

/// A timing receiver's status and position.
#[derive(Clone, Copy, Debug, PartialEq, Frame)]
pub struct SupplementalTiming {
    /// The kind of fix that the receiver is set to.
    pub receiver_mode: u8,
    /// The state of the oscillator's control.
    pub disciplining_mode: u8,
    /// How far the survey of the position has come.
    #[frame(unit = "%")]
    pub survey_progress: u8,
    /// How long the oscillator has run without satellites.
    #[frame(unit = "s")]
    pub holdover: u32,
    /// Flags of faults.
    pub critical_alarms: u16,
    /// Flags of warnings.
    pub minor_alarms: u16,
    /// Whether there are fixes, or why not.
    pub status: Status,
    /// What the oscillator's control is doing.
    pub disciplining_activity: u8,
    /// Unused.
    #[frame(reserved)]
    pub spare_status: [u8; 2],
    /// The pulse's offset.
    #[frame(unit = "ns")]
    pub pulse_offset: f32,
    /// The oscillator's offset.
    #[frame(unit = "ppb")]
    pub frequency_offset: f32,
    /// What the oscillator's converter is set to.
    pub control_value: u32,
    /// The same, as a voltage.
    #[frame(unit = "V")]
    pub control_voltage: f32,
    /// Inside the receiver.
    #[frame(unit = "°C")]
    pub temperature: f32,
    /// North is positive.
    #[frame(unit = "rad")]
    pub latitude: f64,
    /// East is positive.
    #[frame(unit = "rad")]
    pub longitude: f64,
    /// Above the ellipsoid.
    #[frame(unit = "m")]
    pub height: f64,
    /// How far the clock's steps put the pulse off.
    #[frame(unit = "ns")]
    pub quantization_error: f32,
    /// Unused.
    #[frame(reserved)]
    pub spare: [u8; 4],
}
