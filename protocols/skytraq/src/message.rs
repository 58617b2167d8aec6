//! The message of each id.

use gnss_core::{Bytes, Frame};

use crate::*;

/// Any SkyTraq message. Alone, it is its id byte and then its payload.
#[derive(Clone, Debug, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big, id = u8)]
#[non_exhaustive]
#[allow(clippy::large_enum_variant, reason = "there is no allocator to box with")]
pub enum Message {
    /// Position, velocity and time, sent while the output is binary.
    #[frame(id = 0xa8)]
    NavigationData(NavigationData),
    /// The solution of a raw-measurement receiver, in Earth-centred coordinates.
    #[frame(id = 0xdf)]
    ReceiverState(ReceiverState),
    /// A message with no layout here. For ids 0x62 to 0x6A, the payload starts with a sub-id.
    #[frame(unknown)]
    Unknown {
        /// The message id.
        id: u8,
        /// What follows the id.
        payload: Bytes<MAX_PAYLOAD>,
    },
}
