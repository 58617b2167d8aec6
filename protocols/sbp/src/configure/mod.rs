//! Reading, changing, restoring and saving a receiver's settings, on a Piksi v2 too. Each job is a
//! [`Procedure`](gnss_core::conversation::Procedure).

#![allow(clippy::result_large_err, reason = "there is no allocator to box the receiver's words with")]

mod read;
mod restore;
mod save;
mod write;

use gnss_core::conversation::{Failure, Refusal};
use gnss_core::{Text, TextParts};

pub use read::{ListSettings, ReadSetting};
pub use restore::{Entry, Restore, Restored};
pub use save::SaveSettings;
pub use write::WriteSetting;

/// A setting as the receiver reports it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Setting(TextParts<255>);

impl Setting {
    /// `None` unless the parts hold a value.
    fn of<const N: usize>(parts: &TextParts<N>) -> Option<Self> {
        parts.iter().nth(2)?;
        TextParts::new(parts.iter().take(3)).ok().map(Self)
    }

    /// The group that it belongs to.
    pub fn section(&self) -> &[u8] {
        self.part(0)
    }

    /// Its name within the section.
    pub fn name(&self) -> &[u8] {
        self.part(1)
    }

    /// Its value, as text.
    pub fn value(&self) -> &[u8] {
        self.part(2)
    }

    fn part(&self, index: usize) -> &[u8] {
        self.0.iter().nth(index).unwrap_or_default()
    }

    fn is_called(&self, section: &str, name: &str) -> bool {
        self.section() == section.as_bytes() && self.name() == name.as_bytes()
    }
}

/// Why a job on settings failed.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum SettingError {
    /// The request cannot be sent.
    #[error("a setting's section, name and value have at most 252 bytes together, and no NUL")]
    TooLong,
    /// The receiver has no setting of that name.
    #[error("no such setting")]
    NoSuchSetting,
    /// The setting cannot be changed.
    #[error("the setting is read-only")]
    ReadOnly,
    /// The receiver refused for another reason.
    #[error("refused by the device: {0}")]
    Refused(Refusal),
    /// The receiver gave no reason, but the setting still has this value.
    #[error("the value is still {0:?}, so the setting is read-only or does not take the new one")]
    NotTaken(Text<255>),
    /// The receiver logged this line when it was to save its settings.
    #[error("refused by the device: {0:?}")]
    NotSaved(Text<255>),
    /// The receiver stayed silent through every try.
    #[error("timed out: the device did not answer")]
    TimedOut,
}

impl SettingError {
    fn of(failure: Failure) -> Self {
        match failure {
            Failure::Refused(refusal) => Self::Refused(refusal),
            _ => Self::TimedOut,
        }
    }
}
