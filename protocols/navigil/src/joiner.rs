//! Putting the parts of a motion log together.

use core::fmt;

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

/// A sample with its place in a motion log.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct TimedSample<'a> {
    /// The readings.
    pub sample: Sample<'a>,
    /// The part that it came in, from 1.
    pub part: u8,
    /// Its place in the whole log, from 0. `None` after a missing part whose size cannot be guessed.
    pub index: Option<u32>,
    /// Seconds from the alarm, negative before it. `None` if the index or the sample rate is not known.
    pub offset: Option<f64>,
    /// Whether an earlier part is missing, and is taken to be as long as every other part but the last.
    pub is_estimated: bool,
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
        let alarm = part.shared_fields();
        if self.alarm.as_ref().is_some_and(|earlier| *earlier != alarm) {
            return Err(JoinError::OtherAlarm);
        }
        let index = usize::from(part.part).wrapping_sub(1);
        let len = part.sample_bytes.len();
        let start = self.len_of_first(index);
        let end = self.len_of_first(MAX_PARTS) + len;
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

    /// The same samples, each with its place in the log and its time.
    pub fn timed_samples(&self) -> impl Iterator<Item = TimedSample<'_>> {
        self.alarm.iter().flat_map(move |alarm| {
            let parts = (1..=alarm.part_count).filter_map(move |part| Some((part, self.bytes_of(part)?)));
            parts.flat_map(move |(part, bytes)| {
                let (first, is_estimated) = self.first_index(alarm, part);
                alarm.split(bytes).zip(0_u32..u32::MAX).map(move |(sample, place)| {
                    let index = first.map(|first| first.saturating_add(place));
                    let offset = index.and_then(|index| alarm.offset_of(index));
                    TimedSample { sample, part, index, offset, is_estimated }
                })
            })
        })
    }

    /// Forgets the log, to start on another.
    pub fn clear(&mut self) {
        self.alarm = None;
        self.sizes = [None; MAX_PARTS];
    }

    fn bytes_of(&self, part: u8) -> Option<&[u8]> {
        let index = usize::from(part).checked_sub(1)?;
        let size = (*self.sizes.get(index)?)?;
        self.buffer.as_ref().get(self.len_of_first(index)..)?.get(..size.into())
    }

    /// The index of a part's first sample in the whole log, and whether it rests on a guess at missing parts.
    fn first_index(&self, alarm: &MotionAlarm, part: u8) -> (Option<u32>, bool) {
        let missing = self.missing().take_while(|&missing| missing < part).count();
        let missing_len = if missing == 0 { Some(0) } else { self.full_part_len(alarm).map(|len| len * missing) };
        let len = missing_len.map(|len| len + self.len_of_first(usize::from(part).saturating_sub(1)));
        let index = len.map(|len| (len / usize::from(alarm.sample_size).max(1)) as u32);
        (index, missing > 0 && index.is_some())
    }

    /// The size of the parts before the last, if some have come and all agree.
    fn full_part_len(&self, alarm: &MotionAlarm) -> Option<usize> {
        let mut sizes = self.sizes.iter().take(usize::from(alarm.part_count).saturating_sub(1)).flatten();
        let first = *sizes.next()?;
        sizes.all(|&size| size == first).then_some(first.into())
    }

    fn len_of_first(&self, parts: usize) -> usize {
        self.sizes.iter().take(parts).flatten().map(|&size| usize::from(size)).sum()
    }
}
