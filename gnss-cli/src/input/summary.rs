//! What a scan found.

use std::fmt;

use anyhow::bail;
use gnss_tools::Protocols;
use gnss_tools::stream::Gap;

use super::form::{is_prose, starts_sentence};
use crate::terminal::count;

/// Counts over a whole scan.
#[derive(Clone, Copy, Debug, Default)]
pub struct Summary {
    /// Frames whose checksums hold.
    pub frames: u64,
    /// Stretches between frames that are neither a text header nor blank lines.
    pub damaged: u64,
    /// Bytes outside intact frames, damaged or not.
    pub skipped_bytes: u64,
    /// Lines in a protocol's text form that stand for no bytes.
    pub bad_lines: u64,
    first_damage: Option<u64>,
    /// The number of frames at the latest damage, which tells one long stretch from two.
    frames_at_damage: Option<u64>,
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

    /// `in_header` says that its file has had no frame yet.
    pub(super) fn add_gap(&mut self, gap: Gap<'_>, in_header: bool, protocols: &Protocols) {
        let bytes = gap.bytes();
        self.skipped_bytes += bytes.len() as u64;
        if bytes.trim_ascii().is_empty() || in_header && is_prose(bytes) && !has_sentence(bytes, protocols) {
            return;
        }
        self.first_damage.get_or_insert(gap.offset());
        self.damaged += u64::from(self.frames_at_damage.replace(self.frames) != Some(self.frames));
    }
}

/// A damaged sentence is text too.
fn has_sentence(text: &[u8], protocols: &Protocols) -> bool {
    text.split(|&byte| byte == b'\n')
        .any(|line| starts_sentence(line, protocols) && matches!(line, [_, b'A'..=b'Z', b'A'..=b'Z', ..]))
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
