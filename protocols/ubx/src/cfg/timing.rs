//! The time pulse, the timing mode and disciplined oscillators.

use gnss_core::{Auto, Frame, List};

/// CFG-TP5: asks for one time pulse's settings. An empty poll asks for the first's.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-CFG-TP5")]
pub struct CfgTp5Poll {
    /// Which pulse.
    #[frame(range = 0..=1)]
    pub pulse: u8,
}

/// CFG-TP5: a time pulse.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-CFG-TP5")]
pub struct CfgTp5 {
    /// Which pulse.
    #[frame(range = 0..=1)]
    pub pulse: u8,
    /// The layout's version.
    #[frame(default = 1)]
    pub version: u8,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved: [u8; 2],
    /// Of the antenna's cable.
    #[frame(unit = "ns", default = 50)]
    pub cable_delay: i16,
    /// Of the receiver's radio.
    #[frame(unit = "ns")]
    pub radio_delay: i16,
    /// In µs, or a frequency in Hz if `flags.is_frequency`.
    #[frame(default = 1_000_000)]
    pub period: u32,
    /// The same while locked to the satellites, if `flags.use_locked`.
    #[frame(default = 1_000_000)]
    pub locked_period: u32,
    /// In µs if `flags.is_length`; otherwise a share of the period, in units of 2⁻³².
    pub length: u32,
    /// The same while locked to the satellites, if `flags.use_locked`.
    #[frame(default = 100_000)]
    pub locked_length: u32,
    /// Shifts the pulse.
    #[frame(unit = "ns")]
    pub user_delay: i32,
    /// Its options.
    pub flags: PulseSettings,
}

/// The options of a time pulse.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u32)]
pub struct PulseSettings {
    /// There is a pulse.
    #[frame(bit = 0, default = true)]
    pub active: bool,
    /// It follows the satellites' time as soon as that is known.
    #[frame(bit = 1, default = true)]
    pub lock_to_satellites: bool,
    /// It then has the locked period and length.
    #[frame(bit = 2, default = true)]
    pub use_locked: bool,
    /// The periods are frequencies.
    #[frame(bit = 3)]
    pub is_frequency: bool,
    /// The lengths are times.
    #[frame(bit = 4, default = true)]
    pub is_length: bool,
    /// A pulse falls on each whole second.
    #[frame(bit = 5, default = true)]
    pub align_to_second: bool,
    /// The rising edge marks the time.
    #[frame(bit = 6, default = true)]
    pub rising_edge: bool,
    /// The time that it follows: 0 UTC, 1 GPS, 2 GLONASS, 3 BeiDou, 4 Galileo.
    #[frame(bits = 7..=10)]
    pub grid: u8,
    /// 0 to keep the locked settings once locked; 1 to go back when the time is lost.
    #[frame(bits = 11..=13)]
    pub sync_mode: u8,
    /// The other bits, kept as read.
    #[frame(reserved)]
    pub reserved: u32,
}

/// CFG-TMODE2: the fixed or surveyed position of a timing receiver.
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-CFG-TMODE2")]
pub struct CfgTmode2 {
    /// Where the position comes from.
    pub mode: TimeMode,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved: u8,
    /// The form of a fixed position.
    pub flags: TimeModeFlags,
    /// Earth-centred X in cm, or the latitude in 10⁻⁷ degree.
    pub x_or_latitude: i32,
    /// Earth-centred Y in cm, or the longitude in 10⁻⁷ degree.
    pub y_or_longitude: i32,
    /// Earth-centred Z, or the height.
    #[frame(wire = i32, scale = 0.01, unit = "m")]
    pub z_or_height: f64,
    /// The error of a fixed position.
    #[frame(wire = u32, scale = 0.001, unit = "m")]
    pub position_accuracy: f64,
    /// A survey runs at least this long.
    #[frame(unit = "s")]
    pub survey_min_duration: u32,
    /// And until its error is below this.
    #[frame(wire = u32, scale = 0.001, unit = "m")]
    pub survey_accuracy: f64,
}

/// Where a stationary receiver's position comes from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
#[non_exhaustive]
pub enum TimeMode {
    /// It navigates as usual.
    #[default]
    Disabled = 0,
    /// It averages its own fixes.
    SurveyIn = 1,
    /// It is given.
    Fixed = 2,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

/// The form of a fixed position.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u16)]
pub struct TimeModeFlags {
    /// It is latitude, longitude and height.
    #[frame(bit = 0)]
    pub geodetic: bool,
    /// The height is not known.
    #[frame(bit = 1)]
    pub height_invalid: bool,
    /// The other bits, kept as read.
    #[frame(reserved)]
    pub reserved: u16,
}

/// CFG-ESRC: the outside sources of time and frequency.
#[derive(Clone, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-CFG-ESRC")]
pub struct CfgEsrc {
    /// The layout's version.
    pub version: u8,
    /// How many sources follow.
    #[frame(count_of = sources)]
    #[cfg_attr(feature = "serde", serde(skip))]
    pub source_count: Auto<u8>,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved: [u8; 2],
    /// Each source.
    pub sources: List<ExternalSource, 8>,
}

/// One source of [`CfgEsrc`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct ExternalSource {
    /// The interrupt pin that it is on.
    #[frame(range = 0..=1)]
    pub pin: u8,
    /// What it gives.
    pub kind: SourceKind,
    /// Its edge and time base.
    pub flags: SourceFlags,
    /// Its nominal frequency.
    #[frame(wire = u32, scale = 0.25, unit = "Hz")]
    pub frequency: f64,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved: [u8; 4],
    /// How far the frequency moves over the range of temperatures.
    #[frame(wire = u32, scale = 1.0 / 256.0, unit = "ppb")]
    pub temperature_stability: f64,
    /// How far it moves with age.
    #[frame(wire = u32, scale = 1.0 / 256.0, unit = "ppb/year")]
    pub aging: f64,
    /// The least time in which temperature can move it that far.
    #[frame(unit = "s")]
    pub temperature_time: u16,
    /// The most that its frequency will ever be off.
    #[frame(unit = "ppb")]
    pub max_lifetime_deviation: u16,
    /// Of a source of time.
    #[frame(unit = "ns")]
    pub offset: i32,
    /// The standard deviation of that offset.
    #[frame(unit = "ns")]
    pub offset_uncertainty: u32,
    /// Its phase jitter.
    #[frame(unit = "ns/s")]
    pub jitter: u32,
}

/// What an outside source gives.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
#[non_exhaustive]
pub enum SourceKind {
    /// Nothing.
    #[default]
    None = 0,
    /// A frequency.
    Frequency = 1,
    /// A time.
    Time = 2,
    /// The output of the external oscillator.
    Feedback = 3,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

/// The edge and time base of an outside source.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u16)]
pub struct SourceFlags {
    /// The falling edge counts.
    #[frame(bit = 0)]
    pub falling_edge: bool,
    /// Its time is UTC, and not a satellite system's.
    #[frame(bit = 1)]
    pub utc: bool,
    /// The other bits, kept as read.
    #[frame(reserved)]
    pub reserved: u16,
}

/// CFG-DOSC: the oscillators that the receiver disciplines.
#[derive(Clone, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-CFG-DOSC")]
pub struct CfgDosc {
    /// The layout's version.
    pub version: u8,
    /// How many oscillators follow.
    #[frame(count_of = oscillators)]
    #[cfg_attr(feature = "serde", serde(skip))]
    pub oscillator_count: Auto<u8>,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved: [u8; 2],
    /// Each oscillator.
    pub oscillators: List<Oscillator, 8>,
}

/// One oscillator of [`CfgDosc`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Oscillator {
    /// 0 is the internal one, and 1 the external.
    #[frame(range = 0..=1)]
    pub id: u8,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved_1: u8,
    /// How it is steered.
    pub flags: OscillatorFlags,
    /// Its nominal frequency.
    #[frame(wire = u32, scale = 0.25, unit = "Hz")]
    pub frequency: f64,
    /// Its intended offset from the time pulse.
    #[frame(unit = "ps")]
    pub phase_offset: i32,
    /// How far the frequency moves over the range of temperatures.
    #[frame(wire = u32, scale = 1.0 / 256.0, unit = "ppb")]
    pub temperature_stability: f64,
    /// How far it moves with age.
    #[frame(wire = u32, scale = 1.0 / 256.0, unit = "ppb/year")]
    pub aging: f64,
    /// The least time in which temperature can move it that far.
    #[frame(unit = "s")]
    pub temperature_time: u16,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved_2: [u8; 2],
    /// The change of frequency for one step of its control.
    #[frame(wire = i32, scale = 1.0 / 65536.0, unit = "ppb")]
    pub gain: f64,
    /// The standard deviation of the gain, as a share of it.
    #[frame(wire = u8, scale = 1.0 / 256.0)]
    pub gain_uncertainty: f32,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved_3: [u8; 3],
}

/// How an oscillator is steered.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u16)]
pub struct OscillatorFlags {
    /// Its gain is calibrated.
    #[frame(bit = 0)]
    pub calibrated: bool,
    /// u-blox's code for the converter that controls it.
    #[frame(bits = 1..=4)]
    pub interface: u8,
    /// The other bits, kept as read.
    #[frame(reserved)]
    pub reserved: u16,
}
