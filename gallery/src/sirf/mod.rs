//! SiRF binary: a length, a 15-bit sum and a trailer around messages that start with their id.

mod fixes;

pub use fixes::{TIMING, fix};
use gnss_core::checksum::Sum;
use gnss_core::{Auto, Bytes, Frame, Text};

/// A SiRF frame.
#[derive(Clone, Debug, PartialEq, Frame)]
#[frame(endian = big, sync = [0xa0, 0xa2], trailer = [0xb0, 0xb3])]
pub struct Packet {
    /// The size of the id and the payload.
    #[frame(length_of = id..=extra, max = 2047)]
    pub length: Auto<u16>,
    /// The message id.
    #[frame(id_of = message)]
    pub id: Auto<u8>,
    /// The message.
    pub message: Message,
    /// What later firmware adds to the message.
    #[frame(extra)]
    pub extra: Bytes<2046>,
    /// The sum of the id and the payload.
    #[frame(checksum = Sum<u16, 15>, over = id..=extra)]
    pub checksum: Auto<u16>,
}

/// A SiRF message.
#[derive(Clone, Debug, PartialEq, Frame)]
#[frame(id = u8)]
pub enum Message {
    /// The position and velocity, Earth-centred.
    #[frame(id = 2)]
    Navigation(Navigation),
    /// What each channel tracks.
    #[frame(id = 4)]
    Tracker(Tracker),
    /// How busy the processor is.
    #[frame(id = 9)]
    Throughput(Throughput),
    /// The id of a command that the receiver took.
    #[frame(id = 11)]
    Acknowledged(u8),
    /// The position and velocity, geodetic.
    #[frame(id = 41)]
    Geodetic(Geodetic),
    /// A line from the firmware's developers.
    #[frame(id = 255)]
    Development(Text<2046>),
    /// Any other message.
    #[frame(unknown)]
    Unknown {
        /// Its id.
        id: u8,
        /// Its bytes.
        payload: Bytes<2046>,
    },
}

/// Measured navigation data.
#[derive(Clone, Debug, PartialEq, Frame)]
pub struct Navigation {
    /// X, Y and Z.
    #[frame(unit = "m")]
    pub position: [i32; 3],
    /// X, Y and Z.
    #[frame(wire = i16, scale = 0.125, unit = "m/s")]
    pub velocity: [f64; 3],
    /// How the position was found.
    pub mode: Mode,
    /// Horizontal dilution of precision.
    #[frame(wire = u8, scale = 0.2)]
    pub hdop: f64,
    /// Flags of validation and dead reckoning.
    pub validation: u8,
    /// The GPS week, modulo 1024.
    pub week: u16,
    /// The GPS time of week.
    #[frame(wire = u32, scale = 0.01, unit = "s")]
    pub time_of_week: f64,
    /// How many satellites are in use.
    pub satellites: u8,
    /// The satellite that each channel gives to the solution, or 0.
    pub channels: [u8; 12],
}

/// How a position was found.
#[derive(Clone, Copy, Debug, PartialEq, Frame)]
#[frame(bits = u8)]
pub struct Mode {
    /// The kind of solution.
    #[frame(bits = 0..=2)]
    pub method: Method,
    /// Whether the receiver sleeps between fixes.
    #[frame(bit = 3)]
    pub trickle_power: bool,
    /// Where a held altitude is from; 0 if none is held.
    #[frame(bits = 4..=5)]
    pub altitude_hold: u8,
    /// Whether the dilution of precision is above its mask.
    #[frame(bit = 6)]
    pub dop_exceeded: bool,
    /// Whether corrections were applied.
    #[frame(bit = 7)]
    pub differential: bool,
}

/// A kind of solution.
#[derive(Clone, Copy, Debug, PartialEq, Frame)]
#[repr(u8)]
pub enum Method {
    /// No solution.
    None = 0,
    /// The Kalman filter, with one satellite.
    OneSatellite = 1,
    /// The same, with two.
    TwoSatellites = 2,
    /// The same, with three.
    ThreeSatellites = 3,
    /// The same, with four or more.
    MoreSatellites = 4,
    /// Least squares, with the altitude held.
    LeastSquares2d = 5,
    /// Least squares.
    LeastSquares3d = 6,
    /// Dead reckoning.
    DeadReckoning = 7,
}

/// Measured tracker data.
#[derive(Clone, Debug, PartialEq, Frame)]
pub struct Tracker {
    /// The GPS week, modulo 1024.
    pub week: u16,
    /// The GPS time of week.
    #[frame(wire = u32, scale = 0.01, unit = "s")]
    pub time_of_week: f64,
    /// How many channels the receiver has.
    pub channel_count: u8,
    /// The first twelve.
    pub channels: [Channel; 12],
}

/// What one channel tracks.
#[derive(Clone, Copy, Debug, PartialEq, Frame)]
pub struct Channel {
    /// The satellite, or 0.
    pub satellite: u8,
    /// Its azimuth.
    #[frame(wire = u8, scale = 1.5, unit = "°")]
    pub azimuth: f64,
    /// Its elevation.
    #[frame(wire = u8, scale = 0.5, unit = "°")]
    pub elevation: f64,
    /// Flags of acquisition and lock.
    pub state: u16,
    /// The signal's strength in each tenth of the last second.
    #[frame(unit = "dB-Hz")]
    pub carrier_to_noise: [u8; 10],
}

/// Processor throughput.
#[derive(Clone, Copy, Debug, PartialEq, Frame)]
pub struct Throughput {
    /// The longest time that a segment took.
    #[frame(wire = u16, scale = 1.0 / 186.0, unit = "ms")]
    pub longest_segment: f64,
    /// The longest wait of a segment.
    #[frame(wire = u16, scale = 1.0 / 186.0, unit = "ms")]
    pub segment_latency: f64,
    /// The mean time spent tracking.
    #[frame(wire = u16, scale = 1.0 / 186.0, unit = "ms")]
    pub mean_tracking_time: f64,
    /// The last millisecond in which there was work.
    #[frame(unit = "ms")]
    pub last_millisecond: u16,
}

/// Geodetic navigation data.
#[derive(Clone, Debug, PartialEq, Frame)]
pub struct Geodetic {
    /// Flags of what is wrong with the solution; 0 if nothing.
    pub faults: u16,
    /// More flags of how the position was found.
    pub mode_flags: u8,
    /// How the position was found.
    pub mode: Mode,
    /// The GPS week; modulo 1024 on early firmware.
    pub week: u16,
    /// The GPS time of week.
    #[frame(wire = u32, scale = 0.001, unit = "s")]
    pub time_of_week: f64,
    /// The UTC year; 0 on early firmware.
    pub year: u16,
    /// The month, from 1.
    pub month: u8,
    /// The day, from 1.
    pub day: u8,
    /// The hour.
    pub hour: u8,
    /// The minute.
    pub minute: u8,
    /// The second.
    #[frame(wire = u16, scale = 0.001, unit = "s")]
    pub second: f64,
    /// The satellites in use; bit 0 is satellite 1.
    pub used: u32,
    /// North is positive.
    #[frame(wire = i32, scale = 1e-7, unit = "°")]
    pub latitude: f64,
    /// East is positive.
    #[frame(wire = i32, scale = 1e-7, unit = "°")]
    pub longitude: f64,
    /// Above the ellipsoid.
    #[frame(wire = i32, scale = 0.01, unit = "m")]
    pub height: f64,
    /// Above sea level.
    #[frame(wire = i32, scale = 0.01, unit = "m")]
    pub altitude: f64,
    /// The map datum.
    pub datum: u8,
    /// Over the ground.
    #[frame(wire = u16, scale = 0.01, unit = "m/s")]
    pub speed: f64,
    /// Clockwise from true north.
    #[frame(wire = u16, scale = 0.01, unit = "°")]
    pub course: f64,
    /// Not implemented by the receiver.
    #[frame(reserved)]
    pub magnetic_variation: i16,
    /// Up is positive.
    #[frame(wire = i16, scale = 0.01, unit = "m/s")]
    pub climb: f64,
    /// With dead reckoning only.
    #[frame(wire = i16, scale = 0.01, unit = "°/s")]
    pub turn_rate: f64,
    /// The estimated error of the position.
    #[frame(wire = u32, scale = 0.01, unit = "m")]
    pub horizontal_error: f64,
    /// The estimated error of the height.
    #[frame(wire = u32, scale = 0.01, unit = "m")]
    pub vertical_error: f64,
    /// The estimated error of the time.
    #[frame(wire = u32, scale = 0.01, unit = "s")]
    pub time_error: f64,
    /// The estimated error of the speed.
    #[frame(wire = u16, scale = 0.01, unit = "m/s")]
    pub speed_error: f64,
    /// The clock's bias.
    #[frame(wire = i32, scale = 0.01, unit = "m")]
    pub clock_bias: f64,
    /// Its estimated error.
    #[frame(wire = u32, scale = 0.01, unit = "m")]
    pub clock_bias_error: f64,
    /// The clock's drift.
    #[frame(wire = i32, scale = 0.01, unit = "m/s")]
    pub clock_drift: f64,
    /// Its estimated error.
    #[frame(wire = u32, scale = 0.01, unit = "m/s")]
    pub clock_drift_error: f64,
    /// Travelled since the last reset.
    #[frame(unit = "m")]
    pub distance: u32,
    /// Its estimated error.
    #[frame(unit = "m")]
    pub distance_error: u16,
    /// The estimated error of the course.
    #[frame(wire = u16, scale = 0.01, unit = "°")]
    pub course_error: f64,
    /// How many satellites are in use.
    pub satellites: u8,
    /// Horizontal dilution of precision.
    #[frame(wire = u8, scale = 0.2)]
    pub hdop: f64,
    /// Flags of map matching and dead reckoning.
    pub more_modes: u8,
}
