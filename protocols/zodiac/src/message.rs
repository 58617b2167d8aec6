//! The message of each id.

use gnss_core::{Bytes, Frame};

use crate::*;

/// Any Zodiac message. The header's length and flags choose the payload before its id does.
#[derive(Clone, Debug, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(id = u16, context = Flags)]
#[non_exhaustive]
#[allow(clippy::large_enum_variant, reason = "there is no allocator to box with")]
pub enum Message {
    /// A frame with no data, whose flags acknowledge, refuse, query, connect or disconnect a message.
    #[frame(len = 0)]
    HeaderOnly {
        /// The message that the flags are about.
        id: u16,
        /// Nothing.
        payload: HeaderOnly,
    },
    /// Sets when the receiver sends a message. It needs the header's `log` flag.
    #[frame(len = 6, when = context.log)]
    LogRequest {
        /// The message to schedule.
        id: u16,
        /// Its timing.
        payload: LogRequest,
    },
    /// Position, velocity and time, with their quality.
    #[frame(id = 1000)]
    GeodeticPosition(GeodeticPosition),
    /// What each of the twelve channels is tracking.
    #[frame(id = 1002)]
    ChannelSummary(ChannelSummary),
    /// The satellites above the elevation mask, and the best geometry that they allow.
    #[frame(id = 1003)]
    VisibleSatellites(VisibleSatellites),
    /// Ranges and carrier phases of the twelve channels.
    #[frame(id = 1007)]
    ChannelMeasurements(ChannelMeasurements),
    /// Position and velocity in Earth-centred coordinates, which hold at the poles too.
    #[frame(id = 1009)]
    EcefPosition(EcefPosition),
    /// The time of the next time-mark pulse, about 400 ms ahead of it.
    #[frame(id = 1108)]
    TimeMark(TimeMark),
    /// Gives the receiver a starting time, position and velocity.
    #[frame(id = 1200)]
    Initialization(Initialization),
    /// A message with no layout here.
    #[frame(unknown)]
    Unknown {
        /// The message id.
        id: u16,
        /// The data words, each low byte first.
        payload: Bytes<MAX_PAYLOAD>,
    },
}
