use gnss_core::{Bytes, Frame};

use crate::MAX_PAYLOAD;

/// Any SkyTraq message. Alone, it is its id byte and then its payload.
#[derive(Clone, Debug, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big, id = u8)]
#[non_exhaustive]
pub enum Message {
    /// A message with no layout here.
    #[frame(unknown)]
    Unknown {
        /// The message id.
        id: u8,
        /// What follows the id.
        payload: Bytes<MAX_PAYLOAD>,
    },
}
