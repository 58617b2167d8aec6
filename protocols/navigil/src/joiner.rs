//! Putting the parts of a motion log together.

use core::fmt;

use gnss_core::List;

use crate::{MotionAlarm, Sample};

const MAX_PARTS: usize = u8::MAX as usize;

/// Joins the parts of one [`MotionAlarm`] in a buffer of yours. They may come in any order, and more than once.
///
/// Keep one for each sender and alarm. The longest log has 255 parts of 1,448 bytes.
#[derive(Clone, Debug)]
pub struct MotionJoiner<B> {
    buffer: B,
    /// What all parts have in common.
    alarm: Option<MotionAlarm>,
    /// The size of each part that has come. The buffer holds them in order, with no gaps.
    sizes: [Option<u16>; MAX_PARTS],
}

/// Why a part was not taken.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum JoinError {
    /// Its fixed fields differ from those of the earlier parts.
    OtherAlarm,
    /// Its number is not from 1 to the number of parts.
    NoSuchPart {
        /// Its number.
        part: u8,
        /// The number of parts.
        part_count: u8,
    },
    /// The buffer is too small.
    Full {
        /// The size that would hold this part too.
        needed: usize,
    },
}

impl fmt::Display for JoinError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::OtherAlarm => f.write_str("the part belongs to another alarm"),
            Self::NoSuchPart { part, part_count } => write!(f, "there is no part {part} of {part_count}"),
            Self::Full { needed } => write!(f, "the log needs a buffer of at least {needed} bytes"),
        }
    }
}

impl core::error::Error for JoinError {}

impl<B: AsRef<[u8]> + AsMut<[u8]>> MotionJoiner<B> {
    /// A joiner for a log of up to the buffer's size.
    pub const fn new(buffer: B) -> Self {
        Self { buffer, alarm: None, sizes: [None; MAX_PARTS] }
    }

    /// Takes a part, and says whether the log is now whole. A part that is refused changes nothing.
    pub fn add(&mut self, part: &MotionAlarm) -> Result<bool, JoinError> {
        let alarm = MotionAlarm { part: 1, sample_count: 0, sample_bytes: List::new(), ..*part };
        if self.alarm.as_ref().is_some_and(|earlier| *earlier != alarm) {
            return Err(JoinError::OtherAlarm);
        }
        let (index, len) = (usize::from(part.part).wrapping_sub(1), part.sample_bytes.len());
        let (start, end) = (self.len_of_first(index), self.len_of_first(MAX_PARTS) + len);
        let Some(size) = self.sizes.get_mut(index).filter(|_| part.part <= part.part_count) else {
            return Err(JoinError::NoSuchPart { part: part.part, part_count: part.part_count });
        };
        if size.is_none() {
            let later = self.buffer.as_mut().get_mut(start..end).ok_or(JoinError::Full { needed: end })?;
            later.rotate_right(len.min(later.len()));
            later.iter_mut().zip(&part.sample_bytes).for_each(|(to, from)| *to = *from);
            (*size, self.alarm) = (Some(len as u16), Some(alarm));
        }
        Ok(self.missing().next().is_none())
    }

    /// The fields that all parts share, once one has come. It holds no samples.
    pub fn alarm(&self) -> Option<&MotionAlarm> {
        self.alarm.as_ref()
    }

    /// The numbers of the parts that are still due, once one has come.
    pub fn missing(&self) -> impl Iterator<Item = u8> {
        let part_count = self.alarm.as_ref().map_or(0, |alarm| alarm.part_count);
        (1..=part_count).zip(&self.sizes).filter_map(|(part, size)| size.is_none().then_some(part))
    }

    /// The samples of the parts that have come, in the order recorded.
    pub fn samples(&self) -> impl Iterator<Item = Sample<'_>> {
        let bytes = self.buffer.as_ref().get(..self.len_of_first(MAX_PARTS)).unwrap_or_default();
        self.alarm.iter().flat_map(move |alarm| alarm.split(bytes))
    }

    /// Forgets the log, to start on another.
    pub fn clear(&mut self) {
        (self.alarm, self.sizes) = (None, [None; MAX_PARTS]);
    }

    fn len_of_first(&self, parts: usize) -> usize {
        self.sizes.iter().take(parts).flatten().map(|&size| usize::from(size)).sum()
    }
}
