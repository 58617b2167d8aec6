//! Which of the bytes outside frames are damage, and which are a header or a logger's wrapper.

use gnss_tools::Protocols;
use gnss_tools::stream::{Gap, RawFrame};

use super::form::{is_line_end, is_prose, starts_sentence};

/// A longer stretch is judged in parts.
const MAX_HELD_LEN: usize = 64 * 1024;

/// Stretches of damage.
#[derive(Clone, Copy, Debug, Default)]
pub struct Places {
    pub count: u64,
    pub first_offset: Option<u64>,
    /// Whether the stretch since the last frame has been counted, which tells one long stretch from two.
    is_latest_counted: bool,
}

impl Places {
    fn add(&mut self, offset: u64) {
        self.first_offset.get_or_insert(offset);
        self.count += u64::from(!self.is_latest_counted);
        self.is_latest_counted = true;
    }

    fn followed_by(self, later: Self) -> Self {
        Self { count: self.count + later.count, first_offset: self.first_offset.or(later.first_offset), ..later }
    }
}

/// Judges one input. Only its end shows whether the text around sentences is a wrapper, so both counts are kept.
#[derive(Default)]
pub struct Damage {
    /// The bytes since the last frame.
    held: Vec<u8>,
    /// The first gap among them that is not blank.
    held_offset: Option<u64>,
    has_frame: bool,
    follows_sentence: bool,
    sentences: u64,
    /// Sentences that do not have a line to themselves.
    wrapped: u64,
    counting_text: Places,
    sparing_text: Places,
}

impl Damage {
    /// Judges the part of an input that follows `frame`.
    pub fn after(frame: RawFrame<'_>) -> Self {
        Self { has_frame: true, follows_sentence: frame.protocol().is_text(), ..Self::default() }
    }

    /// Adds the part that was judged [`after`](Self::after) the last frame.
    pub fn append(&mut self, later: Self) {
        *self = Self {
            sentences: self.sentences + later.sentences,
            wrapped: self.wrapped + later.wrapped,
            counting_text: self.counting_text.followed_by(later.counting_text),
            sparing_text: self.sparing_text.followed_by(later.sparing_text),
            ..later
        };
    }

    #[inline(always)]
    pub fn add_frame(&mut self, frame: RawFrame<'_>, protocols: &Protocols) {
        let is_sentence = frame.protocol().is_text();
        if is_sentence {
            let line_start = self.held.rsplit(is_line_end).next().unwrap_or_default();
            let is_alone = line_start.trim_ascii().is_empty() && frame.bytes().last().is_some_and(is_line_end);
            self.sentences += 1;
            self.wrapped += u64::from(!is_alone);
        }
        if !self.held.is_empty() {
            self.judge_held(is_sentence, protocols);
            self.counting_text.is_latest_counted = false;
            self.sparing_text.is_latest_counted = false;
        }
        self.has_frame = true;
        self.follows_sentence = is_sentence;
    }

    pub fn add_gap(&mut self, gap: Gap<'_>, protocols: &Protocols) {
        if self.held.len() > MAX_HELD_LEN {
            self.judge_held(false, protocols);
        }
        if !gap.bytes().trim_ascii().is_empty() {
            self.held_offset.get_or_insert(gap.offset());
        }
        self.held.extend(gap.bytes());
    }

    /// The damage, and whether the sentences have a wrapper. They do if nearly all of them share their lines.
    pub fn finish(mut self, protocols: &Protocols) -> (Places, bool) {
        self.judge_held(false, protocols);
        let has_wrapper = self.sentences > 0 && 10 * self.wrapped >= 9 * self.sentences;
        (if has_wrapper { self.sparing_text } else { self.counting_text }, has_wrapper)
    }

    fn judge_held(&mut self, precedes_sentence: bool, protocols: &Protocols) {
        if let Some(offset) = self.held_offset.take() {
            let is_plain = is_prose(&self.held) && !has_sentence_start(&self.held, protocols);
            let is_header = is_plain && !self.has_frame;
            let may_be_wrapper =
                is_plain && (precedes_sentence || self.follows_sentence) && !has_sentence_end(&self.held);
            if !is_header {
                self.counting_text.add(offset);
            }
            if !is_header && !may_be_wrapper {
                self.sparing_text.add(offset);
            }
        }
        self.held.clear();
    }
}

/// A damaged sentence is text too. Within a line it takes a whole address to tell one from a price or a shell variable.
pub fn has_sentence_start(text: &[u8], protocols: &Protocols) -> bool {
    let starts_one = |at: usize| {
        let after = &text[at + 1..];
        let address_len = after.iter().take_while(|byte| byte.is_ascii_uppercase() || byte.is_ascii_digit()).count();
        let starts_line = at == 0 || is_line_end(&text[at - 1]);
        starts_line || address_len >= 5 && after.get(address_len) == Some(&b',')
    };
    let is_likely = |start: &[u8]| matches!(start, [mark, b'A'..=b'Z', b'A'..=b'Z'] if mark.is_ascii_punctuation());
    let mut starts = text.windows(3).enumerate();
    starts.any(|(at, start)| is_likely(start) && starts_one(at) && starts_sentence(start, protocols))
}

/// Whether fields and a checksum are there, as when a sentence has lost its start. A tag block's fields have colons.
fn has_sentence_end(text: &[u8]) -> bool {
    let is_in_field = |byte: &&u8| matches!(byte, b'0'..=b'9' | b'A'..=b'Z' | b'.' | b'-' | b',');
    let ends_one = |star: usize| {
        matches!(text[star..], [b'*', high, low, ..] if high.is_ascii_hexdigit() && low.is_ascii_hexdigit())
            && text[..star].iter().rev().take_while(is_in_field).filter(|byte| **byte == b',').count() >= 2
    };
    text.contains(&b'*') && (0..text.len()).any(ends_one)
}

#[cfg(test)]
mod tests {
    use gnss_core::Frame;
    use gnss_tools::Description;
    use gnss_tools::stream::Event;

    use super::*;

    #[derive(Frame)]
    #[frame(endian = big, sync = [0xaa])]
    struct Beacon {
        data: [u8; 999],
    }

    #[test]
    fn a_long_stretch_of_noise_is_not_held_whole_and_is_no_wrapper() {
        let protocols = Protocols::new().with(Description::of::<Beacon>("beacon"));
        let mut damage = Damage::default();
        for event in protocols.scan(&vec![0; 3 * MAX_HELD_LEN]) {
            let Event::Gap(gap) = event else { panic!("{event:?}") };
            damage.add_gap(gap, &protocols);
            assert!(damage.held.len() <= MAX_HELD_LEN + gap.bytes().len());
        }
        let (places, has_wrapper) = damage.finish(&protocols);
        assert_eq!((places.count, places.first_offset, has_wrapper), (1, Some(0), false));
    }
}
