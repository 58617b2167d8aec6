//! Positions and their quality.

use gnss_core::Frame;

use super::Time;

/// The position and velocity, Earth-centred.
#[derive(Clone, Debug, PartialEq, Frame)]
pub struct PvtCartesian {
    /// When it holds.
    pub time: Time,
    /// How it was found.
    pub mode: Mode,
    /// Why there is none; 0 if there is one.
    pub error: u8,
    /// X, of the antenna.
    #[frame(none = -2e10, unit = "m")]
    pub x: Option<f64>,
    /// Y.
    #[frame(none = -2e10, unit = "m")]
    pub y: Option<f64>,
    /// Z.
    #[frame(none = -2e10, unit = "m")]
    pub z: Option<f64>,
    /// The height of the geoid above the ellipsoid.
    #[frame(none = -2e10, unit = "m")]
    pub undulation: Option<f32>,
    /// The velocity along X.
    #[frame(none = -2e10, unit = "m/s")]
    pub velocity_x: Option<f32>,
    /// Along Y.
    #[frame(none = -2e10, unit = "m/s")]
    pub velocity_y: Option<f32>,
    /// Along Z.
    #[frame(none = -2e10, unit = "m/s")]
    pub velocity_z: Option<f32>,
    /// What both forms of the solution have.
    pub details: Details,
}

/// The position and velocity, geodetic.
#[derive(Clone, Debug, PartialEq, Frame)]
pub struct PvtGeodetic {
    /// When it holds.
    pub time: Time,
    /// How it was found.
    pub mode: Mode,
    /// Why there is none; 0 if there is one.
    pub error: u8,
    /// North is positive.
    #[frame(none = -2e10, unit = "rad")]
    pub latitude: Option<f64>,
    /// East is positive.
    #[frame(none = -2e10, unit = "rad")]
    pub longitude: Option<f64>,
    /// Above the ellipsoid.
    #[frame(none = -2e10, unit = "m")]
    pub height: Option<f64>,
    /// The height of the geoid above the ellipsoid.
    #[frame(none = -2e10, unit = "m")]
    pub undulation: Option<f32>,
    /// The velocity northward.
    #[frame(none = -2e10, unit = "m/s")]
    pub velocity_north: Option<f32>,
    /// Eastward.
    #[frame(none = -2e10, unit = "m/s")]
    pub velocity_east: Option<f32>,
    /// Upward.
    #[frame(none = -2e10, unit = "m/s")]
    pub velocity_up: Option<f32>,
    /// What both forms of the solution have.
    pub details: Details,
}

/// How a position was found.
#[derive(Clone, Copy, Debug, PartialEq, Frame)]
#[frame(bits = u8)]
pub struct Mode {
    /// The kind of solution.
    #[frame(bits = 0..=3)]
    pub method: Method,
    /// Whether a base station is still finding its own position.
    #[frame(bit = 6)]
    pub surveying: bool,
    /// Whether the height is held.
    #[frame(bit = 7)]
    pub two_dimensional: bool,
    /// Unused.
    #[frame(reserved)]
    pub reserved: u8,
}

/// A kind of solution.
#[derive(Clone, Copy, Debug, PartialEq, Frame)]
#[repr(u8)]
pub enum Method {
    /// No solution.
    None = 0,
    /// With no corrections.
    StandAlone = 1,
    /// With code corrections.
    Differential = 2,
    /// As the user entered it.
    FixedLocation = 3,
    /// RTK with fixed ambiguities.
    RtkFixed = 4,
    /// RTK with float ambiguities.
    RtkFloat = 5,
    /// With corrections from SBAS.
    Sbas = 6,
    /// RTK from a moving base, with fixed ambiguities.
    MovingBaseFixed = 7,
    /// The same, with float ambiguities.
    MovingBaseFloat = 8,
    /// Precise point positioning.
    Ppp = 10,
    /// Another code.
    #[frame(unknown)]
    Unknown(u8),
}

/// What both forms of a solution end with.
#[derive(Clone, Debug, PartialEq, Frame)]
pub struct Details {
    /// Clockwise from true north; none when standing still.
    #[frame(none = -2e10, unit = "°")]
    pub course: Option<f32>,
    /// The clock's bias.
    #[frame(none = -2e10, unit = "ms")]
    pub clock_bias: Option<f64>,
    /// The clock's drift.
    #[frame(none = -2e10, unit = "ppm")]
    pub clock_drift: Option<f32>,
    /// The system that the clock's bias refers to; 0 is GPS.
    #[frame(none = 255)]
    pub time_system: Option<u8>,
    /// The datum; 0 is WGS 84.
    #[frame(none = 255)]
    pub datum: Option<u8>,
    /// How many satellites are in use.
    #[frame(none = 255)]
    pub satellites: Option<u8>,
    /// Flags of the wide-area corrections in use.
    pub corrections: u8,
    /// The base station or SBAS satellite.
    #[frame(none = 0xffff)]
    pub reference: Option<u16>,
    /// The mean age of the corrections.
    #[frame(wire = u16, scale = 0.01, none = 0xffff, unit = "s")]
    pub correction_age: Option<f64>,
    /// A bit for each kind of signal in use.
    pub signals: u32,
    /// Flags of integrity.
    pub alerts: u8,
    /// How many base stations are in use; padding in revision 0.
    pub bases: u8,
    /// The age and kind of the seed of precise point positioning; padding in revision 0.
    pub ppp: u16,
    /// From revision 2 on.
    pub accuracy: Option<Accuracy>,
}

/// What revision 2 adds to a solution.
#[derive(Clone, Copy, Debug, PartialEq, Frame)]
pub struct Accuracy {
    /// From the epoch to when the block was ready.
    #[frame(wire = u16, scale = 0.0001, none = 0xffff, unit = "s")]
    pub latency: Option<f64>,
    /// Twice the root mean square of the horizontal error.
    #[frame(wire = u16, scale = 0.01, none = 0xffff, unit = "m")]
    pub horizontal: Option<f64>,
    /// Twice that of the vertical error.
    #[frame(wire = u16, scale = 0.01, none = 0xffff, unit = "m")]
    pub vertical: Option<f64>,
    /// Flags of the antenna offsets that were applied.
    pub offsets: u8,
    /// Brings the block to a multiple of four bytes.
    #[frame(reserved)]
    pub padding: u8,
}

/// Dilutions of precision.
#[derive(Clone, Copy, Debug, PartialEq, Frame)]
pub struct Dop {
    /// When they hold.
    pub time: Time,
    /// How many satellites they count.
    pub satellites: u8,
    /// Unused.
    #[frame(reserved)]
    pub reserved: u8,
    /// Of the position.
    #[frame(wire = u16, scale = 0.01, none = 0)]
    pub pdop: Option<f64>,
    /// Of the time.
    #[frame(wire = u16, scale = 0.01, none = 0)]
    pub tdop: Option<f64>,
    /// Horizontal.
    #[frame(wire = u16, scale = 0.01, none = 0)]
    pub hdop: Option<f64>,
    /// Vertical.
    #[frame(wire = u16, scale = 0.01, none = 0)]
    pub vdop: Option<f64>,
    /// The horizontal protection level.
    #[frame(none = -2e10, unit = "m")]
    pub horizontal_protection: Option<f32>,
    /// The vertical protection level.
    #[frame(none = -2e10, unit = "m")]
    pub vertical_protection: Option<f32>,
}
