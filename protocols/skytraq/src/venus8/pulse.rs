//! The time pulse (1PPS).

use gnss_core::Frame;

use crate::Storage;

/// Sets how a timing receiver finds the position for its 1PPS pulse.
#[derive(Clone, Copy, Debug, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "CONFIGURE 1PPS TIMING")]
pub struct ConfigurePulseTiming {
    /// Where the position for timing comes from.
    #[frame(default = TimingMode::Survey, range = 0..=2)]
    pub mode: TimingMode,
    /// How many fixes a survey takes.
    #[frame(default = 2000, range = 60..=1_209_600)]
    pub survey_length: u32,
    /// The standard deviation for a survey.
    #[frame(default = 30, range = 3..=100)]
    pub standard_deviation: u32,
    /// Latitude in static mode, positive north.
    #[frame(unit = "°", range = -90.0..=90.0)]
    pub latitude: f64,
    /// Longitude in static mode, positive east.
    #[frame(unit = "°", range = -180.0..=180.0)]
    pub longitude: f64,
    /// Altitude in static mode.
    #[frame(unit = "m")]
    pub altitude: f32,
    /// Where the setting is kept.
    #[frame(default = Storage::Sram, range = 0..=1)]
    pub storage: Storage,
}

/// Asks for [`PulseTiming`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "QUERY 1PPS TIMING")]
pub struct QueryPulseTiming;

/// How a timing receiver finds the position for its 1PPS pulse: as stored, and as now running.
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "GNSS 1PPS TIMING")]
pub struct PulseTiming {
    /// Where the position for timing comes from.
    pub mode: TimingMode,
    /// How many fixes a survey takes.
    pub survey_length: u32,
    /// The standard deviation for a survey.
    pub standard_deviation: u32,
    /// Latitude in static mode, positive north.
    #[frame(unit = "°")]
    pub latitude: f64,
    /// Longitude in static mode, positive east.
    #[frame(unit = "°")]
    pub longitude: f64,
    /// Altitude in static mode.
    #[frame(unit = "m")]
    pub altitude: f32,
    /// The mode that is running.
    pub running_mode: TimingMode,
    /// The length of the survey that is running.
    pub running_survey_length: u32,
}

/// Where the position for timing comes from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum TimingMode {
    /// From each fix, so the pulse needs four satellites.
    Navigation = 0,
    /// From a survey, after which the mode becomes `Static`.
    #[default]
    Survey = 1,
    /// It is given, so one satellite is enough.
    Static = 2,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

/// Sets the cable delay that the 1PPS pulse makes up for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "CONFIGURE 1PPS CABLE DELAY")]
pub struct ConfigureCableDelay {
    /// The delay.
    #[frame(wire = i32, scale = 0.01, unit = "ns", range = -5000.0..=5000.0)]
    pub delay: f64,
    /// Where the setting is kept.
    #[frame(default = Storage::Sram, range = 0..=1)]
    pub storage: Storage,
}

/// Asks for [`CableDelay`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "QUERY 1PPS CABLE DELAY")]
pub struct QueryCableDelay;

/// The cable delay that the 1PPS pulse makes up for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "GNSS 1PPS CABLE DELAY")]
pub struct CableDelay {
    /// The delay.
    #[frame(wire = i32, scale = 0.01, unit = "ns")]
    pub delay: f64,
}

/// Sets the width of the 1PPS pulse.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "CONFIGURE 1PPS PULSE WIDTH")]
pub struct ConfigurePulseWidth {
    /// How long a pulse lasts.
    #[frame(unit = "µs", default = 1, range = 1..=100_000)]
    pub width: u32,
    /// Where the setting is kept.
    #[frame(default = Storage::Sram, range = 0..=1)]
    pub storage: Storage,
}

/// Asks for [`PulseWidth`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "QUERY 1PPS PULSE WIDTH")]
pub struct QueryPulseWidth;

/// The width of the 1PPS pulse.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "1PPS PULSE WIDTH")]
pub struct PulseWidth {
    /// How long a pulse lasts.
    #[frame(unit = "µs")]
    pub width: u32,
}

/// Sets the frequency of the 1PPS output.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "CONFIGURE 1PPS FREQUENCY OUTPUT")]
pub struct ConfigurePulseFrequency {
    /// Pulses a second.
    #[frame(unit = "Hz", default = 1, range = 0..=10_000_000)]
    pub frequency: u32,
    /// Where the setting is kept.
    #[frame(default = Storage::Sram, range = 0..=1)]
    pub storage: Storage,
}

/// Asks for [`PulseFrequency`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "QUERY 1PPS FREQUENCY OUTPUT")]
pub struct QueryPulseFrequency;

/// The frequency of the 1PPS output.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "1PPS FREQUENCY OUTPUT")]
pub struct PulseFrequency {
    /// Pulses a second.
    #[frame(unit = "Hz")]
    pub frequency: u32,
}
