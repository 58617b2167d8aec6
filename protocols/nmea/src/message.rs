//! Every sentence, by id.

use gnss_core::{Bytes, Frame, Text};

use crate::*;

/// The fields of a sentence. Its id is the address without any talker: `GGA`, `Q` or `PRWIZCH`.
#[derive(Clone, Debug, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(id = Text<MAX_ADDRESS_LEN>)]
#[non_exhaustive]
#[allow(clippy::large_enum_variant, reason = "there is no allocator to box with")]
pub enum Message {
    /// A sentence with another id.
    #[frame(unknown)]
    Unknown {
        /// Its id.
        id: Text<MAX_ADDRESS_LEN>,
        /// Its fields, each with the comma before it.
        payload: Bytes<MAX_FIELDS_LEN>,
    },
}
