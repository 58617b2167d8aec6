//! Differential corrections.

use gnss_core::{Frame, List};

/// The state of the last differential corrections.
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little, layout = words)]
#[doc(alias = "Differential GPS Status")]
pub struct DifferentialStatus {
    /// Time since power-on when the message was made.
    #[frame(wire = u32, scale = 0.01, unit = "s")]
    pub set_time: f64,
    /// Rises when the data changes.
    pub sequence: i16,
    /// Whether corrections can be used at all.
    pub status: StationStatus,
    /// Id of the reference station, 0 to 1023.
    pub station: u16,
    /// Age of the last correction.
    #[frame(unit = "s")]
    pub correction_age: u16,
    /// How many of the entries are valid.
    pub count: u16,
    /// Always twelve entries, the valid ones first.
    pub corrections: [CorrectionStatus; 12],
}

impl DifferentialStatus {
    /// The valid entries.
    pub fn valid_corrections(&self) -> &[CorrectionStatus] {
        self.corrections.get(..self.count.into()).unwrap_or(&self.corrections)
    }
}

/// Why a reference station's corrections are not used.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u16)]
pub struct StationStatus {
    /// The station reports bad health.
    #[frame(bit = 0)]
    pub unhealthy: bool,
    /// The user has turned corrections off.
    #[frame(bit = 1)]
    pub user_disabled: bool,
    /// The other bits, in their places.
    #[frame(reserved)]
    pub reserved: u16,
}

/// Why one satellite's correction cannot be used, if it cannot.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u16)]
pub struct CorrectionStatus {
    /// PRN number.
    #[frame(bits = 0..=5)]
    pub satellite: u8,
    /// The receiver lacks the ephemeris.
    #[frame(bit = 6)]
    pub no_ephemeris: bool,
    /// The station sent no correction.
    #[frame(bit = 7)]
    pub no_corrections: bool,
    /// The user differential range error is too high.
    #[frame(bit = 8)]
    pub range_error_too_high: bool,
    /// The satellite reports bad health.
    #[frame(bit = 9)]
    pub unhealthy: bool,
    /// The station says that the satellite is bad.
    #[frame(bit = 10)]
    pub declared_unhealthy: bool,
    /// The correction is too old.
    #[frame(bit = 11)]
    pub stale: bool,
    /// The correction is for another issue of the ephemeris.
    #[frame(bit = 12)]
    pub issue_mismatch: bool,
    /// The other bits, in their places.
    #[frame(reserved)]
    pub reserved: u16,
}

/// Sets whether differential corrections are used, and for how long.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little, layout = words)]
#[doc(alias = "Differential GPS Control")]
pub struct DifferentialControl {
    /// A count that the sender raises when the data changes.
    #[frame(default = 0, range = 0..=32_767)]
    pub sequence: i16,
    /// What to do with corrections.
    #[frame(default = DifferentialOptions::default())]
    pub options: DifferentialOptions,
    /// Age at which a correction is dropped.
    #[frame(unit = "s", default = 45, range = 0..=32_767)]
    pub correction_timeout: u16,
}

/// What to do with differential corrections.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u16)]
pub struct DifferentialOptions {
    /// Do not use them.
    #[frame(bit = 0)]
    pub disable: bool,
    /// Forget those held.
    #[frame(bit = 1)]
    pub reset: bool,
    /// The other bits, in their places.
    #[frame(reserved)]
    pub reserved: u16,
}

/// RTCM SC-104 corrections, sent through the host port.
#[derive(Clone, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little, layout = words)]
#[doc(alias = "Raw DGPS RTCM SC-104 Data")]
pub struct RtcmData {
    /// A count that the sender raises when the data changes.
    #[frame(default = 0, range = 0..=32_767)]
    pub sequence: i16,
    /// Up to 32 words of the stream in its 6-of-8 form, the earlier byte in the low half.
    pub words: List<u16, 32>,
}
