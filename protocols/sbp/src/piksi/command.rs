//! Commands, and their answers.

use gnss_core::{Frame, NulText, Text};

use crate::gnss::{GnssSignal, GnssSignalDep};

/// Restarts the receiver.
#[doc(alias = "MSG_RESET")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct Reset {
    /// What else to do.
    #[frame(default = ResetFlags::default())]
    pub flags: ResetFlags,
}

/// What to do on a restart.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little, bits = u32)]
pub struct ResetFlags {
    /// Discard the saved settings and return to the factory's.
    #[frame(bit = 0)]
    pub default_settings: bool,
    /// The other bits, in their places.
    #[frame(reserved)]
    pub reserved: u32,
}

/// Restarts a Piksi v2.
///
/// Superseded by [`Reset`].
#[doc(alias = "MSG_RESET_DEP")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct ResetDep;

/// Restarts one of the estimators.
#[doc(alias = "MSG_RESET_FILTERS")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct ResetFilters {
    /// Which one.
    #[frame(range = 0..=2)]
    pub filter: Filter,
}

/// An estimator in the receiver.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum Filter {
    /// The differential filter.
    #[default]
    Dgnss = 0,
    /// The search for integer ambiguities.
    Iar = 1,
    /// The inertial filter.
    Inertial = 2,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

/// Stops the receiver from using a signal.
#[doc(alias = "MSG_MASK_SATELLITE")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct MaskSatellite {
    /// Where to leave it out.
    pub mask: SatelliteMask,
    /// The signal.
    pub sid: GnssSignal,
}

/// Stops the receiver from using a signal, given by the older signal id.
///
/// Superseded by [`MaskSatellite`].
#[doc(alias = "MSG_MASK_SATELLITE_DEP")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct MaskSatelliteDep {
    /// Where to leave it out.
    pub mask: SatelliteMask,
    /// The signal.
    pub sid: GnssSignalDep,
}

/// The stages that leave a signal out.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little, bits = u8)]
pub struct SatelliteMask {
    /// Do not search for it again.
    #[frame(bit = 0)]
    pub acquisition: bool,
    /// Drop it if it is being tracked.
    #[frame(bit = 1)]
    pub tracking: bool,
    /// The other bits, in their places.
    #[frame(reserved)]
    pub reserved: u8,
}

/// Runs a command on the receiver.
#[doc(alias = "MSG_COMMAND_REQ")]
#[derive(Clone, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct CommandReq {
    /// Any number; the output and the exit code repeat it.
    #[frame(default = 0)]
    pub sequence: u32,
    /// The command line.
    pub command: NulText<251>,
}

/// A line that a command printed.
#[doc(alias = "MSG_COMMAND_OUTPUT")]
#[derive(Clone, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct CommandOutput {
    /// The number in the request.
    pub sequence: u32,
    /// From its standard output or standard error.
    pub line: Text<251>,
}

/// A command has ended.
#[doc(alias = "MSG_COMMAND_RESP")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct CommandResp {
    /// The number in the request.
    pub sequence: u32,
    /// Its exit code; 0 for success.
    pub code: i32,
}

/// Once loaded an almanac into a Piksi's flash. No layout is published for it.
#[doc(alias = "MSG_ALMANAC")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct Almanac;

/// Once gave a Piksi the rough time. No layout is published for it.
#[doc(alias = "MSG_SET_TIME")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct SetTime;

/// Once started the ambiguity search from a known baseline.
#[doc(alias = "MSG_INIT_BASE_DEP")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct InitBaseDep;

/// Once started a scan for narrow-band interference.
#[doc(alias = "MSG_CW_START")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct CwStart;

/// Once reported on a scan for narrow-band interference.
#[doc(alias = "MSG_CW_RESULTS")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct CwResults;
