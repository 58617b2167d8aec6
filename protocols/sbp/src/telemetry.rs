//! How the positioning filter treated each signal.

use gnss_core::{Frame, List};

use crate::gnss::{GnssSignal, Sequence};

/// How the filter treated each signal at one epoch.
#[doc(alias = "MSG_TEL_SV")]
#[derive(Clone, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct TelSv {
    /// GPS week number.
    #[frame(unit = "weeks")]
    pub wn: u16,
    /// GPS time of week.
    #[frame(unit = "ms")]
    pub tow: u32,
    /// This message's place among those of the epoch.
    pub n_obs: Sequence,
    /// The filter that reports.
    pub origin_flags: FilterType,
    /// One entry a signal.
    pub sv_tel: List<TelemetrySv, 20>,
}

/// A positioning filter.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum FilterType {
    /// The one that uses no corrections.
    #[default]
    Standalone = 0,
    /// The one that uses corrections.
    Differential = 1,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

/// How the filter treated one signal.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct TelemetrySv {
    /// Azimuth, clockwise from north.
    #[frame(scale = 2.0, unit = "°")]
    pub az: u8,
    /// Elevation above the horizon.
    #[frame(unit = "°")]
    pub el: i8,
    /// The measurements that it had.
    pub availability_flags: Availability,
    /// What the solution leaves unexplained of the pseudorange.
    #[frame(scale = 0.1, unit = "m")]
    pub pseudorange_residual: i16,
    /// What it leaves unexplained of the carrier phase.
    #[frame(scale = 0.005, unit = "m")]
    pub phase_residual: i16,
    /// The measurements that it threw out.
    pub outlier_flags: Outliers,
    /// Whether it knew the orbit.
    pub ephemeris_flags: EphemerisFlags,
    /// Not yet used.
    pub correction_flags: u8,
    /// The signal.
    pub sid: GnssSignal,
}

/// The measurements of a signal that a filter had.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little, bits = u8)]
pub struct Availability {
    /// It had the pseudorange.
    #[frame(bit = 0)]
    pub pseudorange: bool,
    /// It had the carrier phase.
    #[frame(bit = 1)]
    pub carrier_phase: bool,
    /// It had a Doppler shift from changes in phase.
    #[frame(bit = 2)]
    pub computed_doppler: bool,
    /// It had a Doppler shift from the tracking loop.
    #[frame(bit = 3)]
    pub measured_doppler: bool,
    /// The other bits, in their places.
    #[frame(reserved)]
    pub reserved: u8,
}

/// The measurements of a signal that a filter threw out.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little, bits = u8)]
pub struct Outliers {
    /// Its verdict on the pseudorange.
    #[frame(bits = 0..=1)]
    pub pseudorange: PseudorangeOutlier,
    /// The carrier phase was thrown out.
    #[frame(bit = 2)]
    pub carrier_phase: bool,
    /// The Doppler shift from changes in phase was thrown out.
    #[frame(bit = 3)]
    pub computed_doppler: bool,
    /// The Doppler shift from the tracking loop was thrown out.
    #[frame(bit = 4)]
    pub measured_doppler: bool,
    /// The other bits, in their places.
    #[frame(reserved)]
    pub reserved: u8,
}

/// A filter's verdict on a pseudorange.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum PseudorangeOutlier {
    /// It fits.
    #[default]
    Accepted = 0,
    /// It does not fit.
    Outlier = 1,
    /// It is far out.
    MajorOutlier = 2,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

/// Whether a filter knew a satellite's orbit.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little, bits = u8)]
pub struct EphemerisFlags {
    /// It had no valid ephemeris.
    #[frame(bit = 0)]
    pub missing: bool,
    /// The other bits, in their places.
    #[frame(reserved)]
    pub reserved: u8,
}
