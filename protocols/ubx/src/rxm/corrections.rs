//! Corrections that the receiver is given.

use gnss_core::{Auto, Bytes, Frame, List};

/// RXM-RTCM: an RTCM message has arrived.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-RXM-RTCM")]
pub struct RxmRtcm {
    /// The layout's version.
    pub version: u8,
    /// What became of it.
    pub flags: RtcmFlags,
    /// For message 4072, its subtype.
    pub subtype: u16,
    /// The base station's id; 65,535 if the message has none.
    pub station: u16,
    /// The message number.
    pub number: u16,
}

/// What became of an RTCM message.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u8)]
pub struct RtcmFlags {
    /// It was damaged, so the other fields may be wrong.
    #[frame(bit = 0)]
    pub crc_failed: bool,
    /// Whether it was used.
    #[frame(bits = 1..=2)]
    pub usage: RtcmUsage,
    /// The other bits, kept as read.
    #[frame(reserved)]
    pub reserved: u8,
}

/// Whether an RTCM message was used.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
#[non_exhaustive]
pub enum RtcmUsage {
    /// Not known.
    #[default]
    Undetermined = 0,
    /// It was not.
    Unused = 1,
    /// It was.
    Used = 2,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

/// RXM-SPARTN-KEY: the keys that decrypt SPARTN corrections, to set or as a report.
#[derive(Clone, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-RXM-SPARTN-KEY")]
pub struct RxmSpartnKey {
    /// The layout's version.
    #[frame(default = 1)]
    pub version: u8,
    /// How many keys follow.
    #[frame(count_of = keys)]
    #[cfg_attr(feature = "serde", serde(skip))]
    pub key_count: Auto<u8>,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved: [u8; 2],
    /// The current key, and then the next.
    pub keys: List<SpartnKey, 4>,
    /// The keys themselves, one after another.
    pub key_bytes: Bytes<1020>,
}

/// The size and start of one key of [`RxmSpartnKey`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct SpartnKey {
    /// The cipher; 0 from firmware that has only one.
    pub algorithm: u8,
    /// Its share of `key_bytes`.
    #[frame(unit = "bytes")]
    pub length: u8,
    /// The GPS week in which it takes effect.
    pub valid_from_week: u16,
    /// The time in that week.
    #[frame(unit = "s")]
    pub valid_from_second: u32,
}
