//! Data from augmentation satellites.

use gnss_core::Frame;

use crate::gnss::GnssSignal;

/// One SBAS message that passed its parity check.
#[doc(alias = "MSG_SBAS_RAW")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct SbasRaw {
    /// The signal that carried it.
    pub sid: GnssSignal,
    /// GPS time of week at which it began.
    #[frame(unit = "ms")]
    pub tow: u32,
    /// Its type, 0 to 63.
    pub message_type: u8,
    /// Its 212 data bits, then four zeros.
    pub data: [u8; 27],
}
