use gnss_core::{Bytes, Frame};

use crate::MAX_PAYLOAD;

/// Any Zodiac message.
#[derive(Clone, Debug, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(id = u16)]
#[non_exhaustive]
pub enum Message {
    /// A message with no layout here.
    #[frame(unknown)]
    Unknown {
        /// The message id.
        id: u16,
        /// The data words, low byte first.
        payload: Bytes<MAX_PAYLOAD>,
    },
}
