//! Time stamps for edges on input pins.

use gnss_core::Frame;

/// An edge on an input pin, with its GPS time.
#[doc(alias = "MSG_EXT_EVENT")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct ExtEvent {
    /// GPS week number.
    #[frame(unit = "weeks")]
    pub wn: u16,
    /// GPS time of week.
    #[frame(unit = "ms")]
    pub tow: u32,
    /// What to add to `tow`, which is rounded: up to half a millisecond either way.
    #[frame(unit = "ns")]
    pub ns_residual: i32,
    /// The direction of the edge, and whether to trust its time.
    pub flags: ExtEventFlags,
    /// Which of the debug pins 0 to 9 changed.
    pub pin: u8,
}

/// The state of a pin after an edge.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little, bits = u8)]
pub struct ExtEventFlags {
    /// The pin went high, rather than low.
    #[frame(bit = 0)]
    pub rising: bool,
    /// The time is within a microsecond. Otherwise there was no solution to take it from.
    #[frame(bit = 1)]
    pub time_good: bool,
    /// The other bits, in their places.
    #[frame(reserved)]
    pub reserved: u8,
}
