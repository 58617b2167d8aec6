//! Text from the firmware, and forwarded streams.

use gnss_core::{Bytes, Frame, Text};

/// A line of the firmware's log.
#[doc(alias = "MSG_LOG")]
#[derive(Clone, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct Log {
    /// How serious it is.
    pub level: LogLevel,
    /// The line.
    pub text: Text<254>,
}

/// The severity of a log line, as in syslog.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum LogLevel {
    /// The system cannot be used.
    #[default]
    Emergency = 0,
    /// Someone must act at once.
    Alert = 1,
    /// A serious failure.
    Critical = 2,
    /// A failure.
    Error = 3,
    /// Something may go wrong.
    Warning = 4,
    /// Normal, but worth attention.
    Notice = 5,
    /// Normal.
    Info = 6,
    /// For the firmware's developers.
    Debug = 7,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

/// Text from early firmware, with no level.
///
/// Superseded by [`Log`].
#[doc(alias = "MSG_PRINT_DEP")]
#[derive(Clone, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct PrintDep {
    /// A line, or a piece of one.
    pub text: Text<255>,
}

/// Bytes from another interface, passed on inside SBP.
#[doc(alias = "MSG_FWD")]
#[derive(Clone, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct Fwd {
    /// The interface that they came from.
    pub source: u8,
    /// 0 for SBP; other values are up to the product.
    pub protocol: u8,
    /// The bytes.
    pub fwd_payload: Bytes<253>,
}
