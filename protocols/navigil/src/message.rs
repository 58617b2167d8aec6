//! The payloads, by id.

use gnss_core::{Bytes, Frame};

use crate::*;

/// The payload of a [`Packet`].
#[derive(Clone, Debug, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little, id = u16)]
#[non_exhaustive]
pub enum Message {
    /// An id with no known layout.
    #[frame(unknown)]
    Unknown {
        /// The message id.
        id: u16,
        /// The whole payload.
        payload: Bytes<MAX_PAYLOAD_LEN>,
    },
}
