//! Data of your own.

use gnss_core::{Bytes, Frame};

/// Bytes that mean whatever the application wants.
#[doc(alias = "MSG_USER_DATA")]
#[derive(Clone, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct UserData {
    /// The bytes.
    pub contents: Bytes<255>,
}
