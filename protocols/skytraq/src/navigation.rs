//! The receiver's solution.

use gnss_core::Frame;

/// Position, velocity and time, sent while the output is binary.
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "NAVIGATION DATA MESSAGE")]
pub struct NavigationData {
    /// Quality of the fix.
    pub fix_mode: FixMode,
    /// Number of satellites in the fix.
    pub satellites: u8,
    /// GPS week number.
    pub week: u16,
    /// GPS time of week.
    #[frame(wire = u32, scale = 0.01, unit = "s")]
    pub time_of_week: f64,
    /// Latitude, positive north.
    #[frame(wire = i32, scale = 1e-7, unit = "°")]
    pub latitude: f64,
    /// Longitude, positive east.
    #[frame(wire = i32, scale = 1e-7, unit = "°")]
    pub longitude: f64,
    /// Height above the ellipsoid, negative below it.
    #[frame(wire = i32, scale = 0.01, unit = "m")]
    pub height: f64,
    /// Height above mean sea level, negative below it.
    #[frame(wire = i32, scale = 0.01, unit = "m")]
    pub altitude: f64,
    /// Geometric dilution of precision.
    #[frame(wire = u16, scale = 0.01)]
    pub gdop: f64,
    /// Position dilution of precision.
    #[frame(wire = u16, scale = 0.01)]
    pub pdop: f64,
    /// Horizontal dilution of precision.
    #[frame(wire = u16, scale = 0.01)]
    pub hdop: f64,
    /// Vertical dilution of precision.
    #[frame(wire = u16, scale = 0.01)]
    pub vdop: f64,
    /// Time dilution of precision.
    #[frame(wire = u16, scale = 0.01)]
    pub tdop: f64,
    /// Earth-centred, Earth-fixed X, Y and Z.
    #[frame(wire = i32, scale = 0.01, unit = "m")]
    pub position: [f64; 3],
    /// Velocity along the same axes.
    #[frame(wire = i32, scale = 0.01, unit = "m/s")]
    pub velocity: [f64; 3],
}

/// Quality of the fix in [`NavigationData`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum FixMode {
    /// No position.
    #[default]
    NoFix = 0,
    /// Position with an assumed height.
    TwoDimensional = 1,
    /// Position and height.
    ThreeDimensional = 2,
    /// Position and height, with differential corrections.
    Differential = 3,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

/// The solution of a raw-measurement receiver, in Earth-centred coordinates.
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "RCV_STATE")]
pub struct ReceiverState {
    /// The same in all messages of one epoch.
    pub issue: u8,
    /// Quality of the fix.
    pub state: NavigationState,
    /// GPS week number.
    pub week: u16,
    /// GPS time of week.
    #[frame(unit = "s")]
    pub time_of_week: f64,
    /// Earth-centred, Earth-fixed X, Y and Z.
    #[frame(unit = "m")]
    pub position: [f64; 3],
    /// Velocity along the same axes.
    #[frame(unit = "m/s")]
    pub velocity: [f32; 3],
    /// Error of the receiver's clock, as a range.
    #[frame(unit = "m")]
    pub clock_bias: f64,
    /// Rate of that error.
    #[frame(unit = "m/s")]
    pub clock_drift: f32,
    /// Geometric dilution of precision.
    pub gdop: f32,
    /// Position dilution of precision.
    pub pdop: f32,
    /// Horizontal dilution of precision.
    pub hdop: f32,
    /// Vertical dilution of precision.
    pub vdop: f32,
    /// Time dilution of precision.
    pub tdop: f32,
}

/// Quality of the fix in [`ReceiverState`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum NavigationState {
    /// No position.
    #[default]
    NoFix = 0,
    /// Position carried forward from an earlier fix.
    Predicted = 1,
    /// Position with an assumed height.
    TwoDimensional = 2,
    /// Position and height.
    ThreeDimensional = 3,
    /// Position with differential corrections.
    Differential = 4,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}
