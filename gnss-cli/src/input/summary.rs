//! What a scan found.

use std::fmt;

use anyhow::bail;

use super::damage::Places;
use crate::terminal::count;

/// Counts over a whole scan.
#[derive(Clone, Copy, Debug, Default)]
pub struct Summary {
    /// Frames whose checksums hold.
    pub frames: u64,
    /// Stretches between frames that are not a text header, blank lines or a wrapper.
    pub damaged: u64,
    /// Bytes outside intact frames, damaged or not.
    pub skipped_bytes: u64,
    /// Lines in a protocol's text form that stand for no bytes.
    pub bad_lines: u64,
    /// Whether some input has a logger's text around its sentences.
    pub has_wrapper: bool,
    first_damage: Option<u64>,
}

impl Summary {
    /// The check behind `--strict`.
    pub fn require_intact(&self) -> anyhow::Result<()> {
        match self.first_damage {
            Some(offset) => bail!("the input is damaged, first at byte {offset}; `gnss explain` shows how"),
            None if self.bad_lines > 0 => bail!("the input has {}", count(self.bad_lines, "bad line")),
            None => crate::setback::first_loss().map_or(Ok(()), |loss| bail!("{loss}")),
        }
    }

    pub(super) fn add_damage(&mut self, places: Places) {
        self.damaged += places.count;
        self.first_damage = self.first_damage.or(places.first_offset);
    }
}

impl fmt::Display for Summary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&count(self.frames, "frame"))?;
        if self.skipped_bytes > 0 {
            write!(f, ", {} skipped", count(self.skipped_bytes, "byte"))?;
        }
        if self.damaged > 0 {
            write!(f, ", damage in {}", count(self.damaged, "place"))?;
        }
        if self.bad_lines > 0 {
            write!(f, ", {}", count(self.bad_lines, "bad line"))?;
        }
        Ok(())
    }
}
