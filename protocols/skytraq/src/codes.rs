//! Codes that several families of messages share.

use gnss_core::Frame;

/// Where a setting is kept.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
#[frame(later = {
    /// Nowhere. Only a baud rate takes this, on Venus 8.
    Temporary = 2,
})]
#[doc(alias = "Attributes")]
pub enum Storage {
    /// In memory, for as long as that has power.
    #[default]
    Sram = 0,
    /// In flash too, for good.
    SramAndFlash = 1,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

/// Whether a feature is on.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum Switch {
    /// Off.
    #[default]
    Disabled = 0,
    /// On.
    Enabled = 1,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

impl From<bool> for Switch {
    fn from(enabled: bool) -> Self {
        if enabled { Self::Enabled } else { Self::Disabled }
    }
}
