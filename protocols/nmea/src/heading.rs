//! Which way a vessel points, which need not be the way that it moves.

use gnss_core::Frame;

use crate::field::{Letter, Measure, Number};
use crate::position::Status;

/// The true heading.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "HDT")]
pub struct Hdt {
    /// From true north.
    #[frame(unit = "°")]
    pub heading: Measure<'T'>,
}

/// The true heading, with its status.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "THS")]
pub struct Ths {
    /// From true north.
    #[frame(unit = "°")]
    pub heading: Number,
    /// Where it comes from.
    pub mode: Letter<HeadingMode>,
}

/// Where the heading of a [`Ths`] comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
#[non_exhaustive]
pub enum HeadingMode {
    /// It is measured.
    Autonomous = b'A',
    /// By dead reckoning.
    Estimated = b'E',
    /// It was entered by hand.
    Manual = b'M',
    /// From a simulator.
    Simulated = b'S',
    /// There is none.
    Invalid = b'V',
    /// Another code.
    #[frame(unknown)]
    Unknown(u8),
}

/// The rate of turn.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "ROT")]
pub struct Rot {
    /// Positive while the bow turns to starboard.
    #[frame(unit = "°/min")]
    pub rate: Number,
    /// Whether the rate is good.
    pub status: Letter<Status>,
}
