//! The payload of each id.

use gnss_core::{Bytes, Frame};

/// The payload of a packet, chosen by its id.
#[derive(Clone, Debug, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little, id = u16)]
#[non_exhaustive]
pub enum Message {
    /// A message with no layout here.
    #[frame(unknown)]
    Unknown {
        /// The message type.
        id: u16,
        /// The whole payload.
        payload: Bytes<255>,
    },
}
