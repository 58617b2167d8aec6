//! What a scan found.

use std::fmt;

use gnss::stream::Reason;
use gnss::{Event, Packet};

use crate::terminal::count;

/// Counts over a whole scan.
#[derive(Clone, Copy, Debug, Default)]
pub struct Summary {
    /// Frames whose checksums hold.
    pub frames: u64,
    /// Frames that fail a check or are cut short.
    pub damaged: u64,
    /// Bytes outside intact frames, those of damaged frames included.
    pub skipped_bytes: u64,
}

impl Summary {
    /// The check behind `--strict`.
    pub fn require_intact(&self) -> anyhow::Result<()> {
        anyhow::ensure!(self.skipped_bytes == 0, "the input is damaged");
        Ok(())
    }

    #[inline]
    pub(super) fn add(&mut self, event: Event<'_, Packet>) {
        match event {
            Event::Frame(_) => self.frames += 1,
            Event::Gap(gap) => {
                self.damaged += u64::from(!matches!(gap.reason(), Reason::Noise));
                self.skipped_bytes += gap.bytes().len() as u64;
            }
        }
    }
}

impl fmt::Display for Summary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}, {} skipped", count(self.frames, "frame"), count(self.skipped_bytes, "byte"))
    }
}
