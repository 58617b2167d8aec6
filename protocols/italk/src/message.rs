//! Every message, by id.

use gnss_core::{Bytes, Frame};

use crate::*;

/// The data part of a packet.
#[derive(Clone, Debug, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(id = u8)]
#[non_exhaustive]
#[allow(clippy::large_enum_variant, reason = "there is no allocator to box with")]
pub enum Message {
    /// A message with another id.
    #[frame(unknown)]
    Unknown {
        /// Its id.
        id: u8,
        /// Its data words, as on the wire.
        payload: Bytes<MAX_DATA_LEN>,
    },
}
