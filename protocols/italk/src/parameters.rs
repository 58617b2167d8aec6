//! Settings for navigation and for the timing pulse.

use gnss_core::Frame;

use crate::{Float48, Switch};

/// Sets how the receiver navigates.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big, layout = words)]
#[doc(alias = "NAV_PARAMS_MSG")]
pub struct NavigationParameters {
    /// Whether the settings outlast a loss of power.
    #[frame(default = Storage::Temporary, range = -1..=1)]
    pub storage: Storage,
    /// How fixes are computed.
    #[frame(default = Algorithm::LeastSquares, range = 1..=1)]
    pub algorithm: Algorithm,
    /// The time between `Track` messages.
    #[frame(unit = "ms", default = 1000, range = 0..)]
    pub track_interval: i16,
    /// The time between `Navigation` messages.
    #[frame(unit = "ms", default = 1000)]
    pub fix_interval: u32,
    /// Which of the next seven fields count.
    #[frame(default = ModelSelection::default())]
    pub apply_models: ModelSelection,
    /// Whether to correct for the troposphere.
    #[frame(default = Switch::On, range = 0..=1)]
    pub troposphere_model: Switch,
    /// Whether to correct for the ionosphere.
    #[frame(default = Switch::On, range = 0..=1)]
    pub ionosphere_model: Switch,
    /// 0 for no timing pulse. The codes of the survey, static and roving modes are not published.
    #[frame(default = 0)]
    pub pulse_mode: i16,
    /// Where a given altitude comes from.
    #[frame(default = AltitudeAiding::Off, range = 0..=2)]
    pub altitude_aiding: AltitudeAiding,
    /// The height above the ellipsoid, for constant aiding.
    #[frame(unit = "m", default = 0)]
    pub constant_altitude: i16,
    /// The id of the local datum.
    #[frame(default = 0)]
    pub datum: i16,
    /// Whether to use differential corrections, which standard firmware cannot.
    #[frame(default = Switch::Off, range = 0..=0)]
    pub differential: Switch,
    /// Which of the next ten fields count.
    #[frame(default = EstimateSelection::default())]
    pub apply_estimates: EstimateSelection,
    /// The estimated GPS week; -1 if it is not known.
    #[frame(default = -1, range = -1..)]
    pub week: i16,
    /// The estimated GPS time of week; -1 if it is not known.
    #[frame(unit = "ms", default = -1, range = -1..=604_799_999)]
    pub time_of_week: i32,
    /// The receiver's counter at that time; 4294967295 leaves it to the receiver.
    #[frame(unit = "ms", default = u32::MAX)]
    pub reference_ticks: u32,
    /// The least elevation of a satellite in a fix, from 0 to 90.
    #[frame(unit = "°", default = Float48::of(0.0), range = 0.0..=90.0)]
    pub elevation_mask: Float48,
    /// The Earth-centred X of the position for static mode.
    #[frame(unit = "m", default = Float48::of(0.0))]
    pub reference_x: Float48,
    /// Its Y.
    #[frame(unit = "m", default = Float48::of(0.0))]
    pub reference_y: Float48,
    /// Its Z.
    #[frame(unit = "m", default = Float48::of(0.0))]
    pub reference_z: Float48,
    /// The greatest altitude allowed; 18,288 under US export rules.
    #[frame(unit = "m", default = Float48::of(18_288.0), range = 0.0..=18_288.0)]
    pub maximum_altitude: Float48,
    /// The greatest speed allowed; 514 under US export rules.
    #[frame(unit = "m/s", default = Float48::of(514.0), range = 0.0..=514.0)]
    pub maximum_speed: Float48,
    /// The greatest acceleration allowed, which standard firmware ignores.
    #[frame(unit = "m/s²", default = Float48::of(0.0))]
    pub maximum_acceleration: Float48,
}

/// What becomes of settings.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(i16)]
pub enum Storage {
    /// The defaults come back, and the rest of the message is ignored.
    RestoreDefaults = -1,
    /// They last until power is lost.
    #[default]
    Temporary = 0,
    /// They go to flash when navigation stops.
    Permanent = 1,
    /// Another code.
    #[frame(unknown)]
    Unknown(i16),
}

/// A way to compute fixes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(i16)]
pub enum Algorithm {
    /// Least squares.
    #[default]
    LeastSquares = 1,
    /// A Kalman filter, which standard firmware lacks.
    Kalman = 2,
    /// Another code.
    #[frame(unknown)]
    Unknown(i16),
}

/// The source of a given altitude.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(i16)]
pub enum AltitudeAiding {
    /// There is none.
    #[default]
    Off = 0,
    /// Another device.
    External = 1,
    /// The `constant_altitude` field.
    Constant = 2,
    /// Another code.
    #[frame(unknown)]
    Unknown(i16),
}

/// Which fields from `troposphere_model` to `differential` count.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u16)]
pub struct ModelSelection {
    /// All seven.
    #[frame(bit = 0)]
    pub all: bool,
    /// `altitude_aiding` and `constant_altitude`.
    #[frame(bit = 1)]
    pub altitude: bool,
    /// The other bits.
    #[frame(reserved)]
    pub reserved: u16,
}

/// Which fields from `week` to `maximum_acceleration` count.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u16)]
pub struct EstimateSelection {
    /// All ten.
    #[frame(bit = 0)]
    pub all: bool,
    /// The greatest altitude, speed and acceleration.
    #[frame(bit = 1)]
    pub limits: bool,
    /// The week, the time of week and the ticks.
    #[frame(bit = 2)]
    pub time: bool,
    /// The reference position.
    #[frame(bit = 3)]
    pub position: bool,
    /// Set the real-time clock from the week and the time of week.
    #[frame(bit = 4)]
    pub set_clock: bool,
    /// Make the reference position that of the static pulse mode.
    #[frame(bit = 5)]
    pub set_static_position: bool,
    /// The other bits.
    #[frame(reserved)]
    pub reserved: u16,
}

/// Reads or writes the settings for tracking, smoothing and rejecting fixes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big, layout = words)]
#[doc(alias = "ADV_PARAMS_MSG")]
pub struct AdvancedParameters {
    /// What to do.
    pub control: AdvancedControl,
    /// Which of the fields count.
    #[frame(default = AdvancedSelection::default())]
    pub apply: AdvancedSelection,
    /// General switches.
    #[frame(default = AdvancedFlags::default())]
    pub flags: AdvancedFlags,
    /// Switches of the least-squares solver.
    pub least_squares: LeastSquaresFlags,
    /// Settings for the search and the channels.
    pub tracking: TrackingParameters,
    /// Settings for the filters after the solver.
    pub smoothing: SmoothingParameters,
    /// When to reject a fix.
    pub limits: FixLimits,
    /// How often the last fix and the ephemerides go to flash, which wears it; 0 for never.
    #[frame(unit = "s", default = 0)]
    pub save_interval: u16,
    /// The weakest signal to navigate with.
    pub snr_limit: u16,
    /// Not used.
    #[frame(reserved)]
    pub reserved: [u16; 8],
}

/// What an [`AdvancedParameters`] message does.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u16)]
pub struct AdvancedControl {
    /// Read or write.
    #[frame(bits = 0..=3, default = AdvancedOperation::Read, range = 1..=2)]
    pub operation: AdvancedOperation,
    /// The receiver is to answer.
    #[frame(bit = 4, default = true)]
    pub wants_reply: bool,
    /// This is the answer.
    #[frame(bit = 5)]
    pub is_reply: bool,
    /// A write also goes to flash.
    #[frame(bit = 6)]
    pub save: bool,
    /// The other bits.
    #[frame(reserved)]
    pub reserved: u16,
}

/// Whether settings are read or written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum AdvancedOperation {
    /// The receiver reports them.
    #[default]
    Read = 1,
    /// The receiver takes them.
    Write = 2,
    /// Another code.
    #[frame(unknown)]
    Unknown(u8),
}

/// Which fields of an [`AdvancedParameters`] message count.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u16)]
pub struct AdvancedSelection {
    /// The general switches.
    #[frame(bit = 0)]
    pub flags: bool,
    /// The solver's switches.
    #[frame(bit = 1)]
    pub least_squares: bool,
    /// The tracking settings.
    #[frame(bit = 4)]
    pub tracking: bool,
    /// The smoothing settings.
    #[frame(bit = 5)]
    pub smoothing: bool,
    /// The limits on a fix.
    #[frame(bit = 6)]
    pub limits: bool,
    /// The other bits.
    #[frame(reserved)]
    pub reserved: u16,
}

/// General switches.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u16)]
pub struct AdvancedFlags {
    /// Route navigation messages to the host, so that it can compute the fixes.
    #[frame(bit = 0)]
    pub navigate_on_host: bool,
    /// Track with a wider bandwidth.
    #[frame(bit = 2)]
    pub wide_bandwidth: bool,
    /// The other bits.
    #[frame(reserved)]
    pub reserved: u16,
}

/// Switches of the least-squares solver. A new receiver has them all on.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u16)]
pub struct LeastSquaresFlags {
    /// Hold the position still at low speed.
    #[frame(bit = 0, default = true)]
    pub position_pinning: bool,
    /// Smooth the velocity.
    #[frame(bit = 2, default = true)]
    pub velocity_smoothing: bool,
    /// Smooth the position.
    #[frame(bit = 3, default = true)]
    pub position_smoothing: bool,
    /// Four switches of integrity monitoring, whose meanings are not published.
    #[frame(bits = 5..=8, default = 0b1111)]
    pub raim: u8,
    /// Smooth the code with the carrier.
    #[frame(bit = 9, default = true)]
    pub carrier_smoothing: bool,
    /// The other bits.
    #[frame(reserved)]
    pub reserved: u16,
}

/// Settings for the search and the channels.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big, layout = words)]
#[doc(alias = "TRACK_PARAMS")]
pub struct TrackingParameters {
    /// Two each for the frequency, delay and Costas loops; not used.
    #[frame(reserved)]
    pub reserved_thresholds: [i32; 6],
    /// The channels to use.
    #[frame(default = 12, range = 1..=12)]
    pub channel_count: u16,
    /// The state of assisted GPS; not used.
    #[frame(reserved)]
    pub reserved_assistance: u16,
    /// Whether to search as for a passive antenna.
    #[frame(default = Switch::Off, range = 0..=1)]
    pub weak_signal_search: Switch,
    /// How far to search on each side of the centre.
    #[frame(unit = "Hz", default = 7000)]
    pub search_window: u16,
}

/// Settings for the filters after the solver.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big, layout = words)]
#[doc(alias = "POST_PROC_PARAMS")]
pub struct SmoothingParameters {
    /// The time after which the filters reset; 0 for never.
    #[frame(unit = "s", default = Float48::of(5.0))]
    pub timeout: Float48,
    /// The high coefficient for smoothing the position, from 0 to 1.
    #[frame(range = 0.0..=1.0)]
    pub position_high: Float48,
    /// The low one. The figure of merit picks a value between them.
    #[frame(range = 0.0..=1.0)]
    pub position_low: Float48,
    /// The low coefficient for smoothing the velocity, from 0 to 1.
    #[frame(range = 0.0..=1.0)]
    pub velocity_low: Float48,
    /// The high one. The residual picks a value between them.
    #[frame(range = 0.0..=1.0)]
    pub velocity_high: Float48,
    /// How far a pinned position may fall behind.
    #[frame(unit = "m", default = Float48::of(3.0))]
    pub pinning_lag: Float48,
    /// Not used.
    #[frame(reserved)]
    pub reserved: [Float48; 3],
    /// The speed below which the position is pinned.
    #[frame(unit = "m/s", default = Float48::of(1.0))]
    pub pinning_speed: Float48,
}

/// The values beyond which a fix is rejected.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big, layout = words)]
#[doc(alias = "LSE_PARAMS")]
pub struct FixLimits {
    /// The figure of merit.
    #[frame(default = Float48::of(50.0))]
    pub figure_of_merit: Float48,
    /// The horizontal dilution of precision.
    #[frame(default = Float48::of(22.0))]
    pub hdop: Float48,
    /// The acceleration.
    #[frame(default = Float48::of(500.0))]
    pub acceleration: Float48,
}

/// Sets up the one-a-second pulse.
#[derive(Clone, Copy, Debug, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big, layout = words)]
#[doc(alias = "PPS_PARAMS_MSG")]
pub struct PulseParameters {
    /// How long to average the position for.
    #[frame(unit = "s", default = 28_800, range = 0..)]
    pub survey_length: i16,
    /// The pulse's polarity, 0 or 1.
    #[frame(default = 1, range = 0..=1)]
    pub polarity: i16,
    /// The pulse's length, from 2 to 998.
    #[frame(unit = "ms", default = 800, range = 2..=998)]
    pub pulse_length: i16,
    /// The delay in the cable.
    #[frame(wire = i32, scale = 0.01, unit = "ns", default = 0.0)]
    pub cable_delay: f64,
}

impl Default for PulseParameters {
    /// The settings of a new receiver.
    fn default() -> Self {
        Self { survey_length: 28_800, polarity: 1, pulse_length: 800, cable_delay: 0.0 }
    }
}
