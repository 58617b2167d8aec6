//! The hex in a line of a server's log, among times, levels, addresses and ids.

use std::ops::Range;

/// A shorter run of digits is more likely a number or an id.
const LEAST_DIGITS: usize = 12;
/// The same for one with no letter, such as an IMEI or a time in microseconds.
const LEAST_DECIMAL_DIGITS: usize = 22;

/// What a line of a log holds.
#[derive(Debug, PartialEq)]
pub(super) enum Entry {
    /// Bytes, at this place in the line.
    Hex(Range<usize>),
    /// What was meant as bytes, with a digit that is wrong or missing.
    Flawed,
    Words,
}

/// A word, or bytes with a space between each two.
struct Run {
    place: Range<usize>,
    is_spaced: bool,
    is_sound: bool,
}

/// Finds the longest run of hex.
pub(super) fn read(line: &str) -> Entry {
    let longest = runs(line).into_iter().filter(|run| run.is_long(line)).max_by_key(|run| run.place.len());
    match longest {
        Some(run) if run.is_sound => Entry::Hex(run.place),
        Some(_) => Entry::Flawed,
        None => Entry::Words,
    }
}

/// Whether a line ends with a few bytes after a label, with a slip in them.
pub(super) fn ends_with_slip(line: &str) -> bool {
    runs(line).last().is_some_and(|run| {
        let follows_label = line[..run.place.start].trim_end().ends_with([':', ']', '>']);
        run.is_spaced && !run.is_sound && follows_label
    })
}

fn runs(line: &str) -> Vec<Run> {
    let mut runs: Vec<Run> = Vec::new();
    for word in words(line) {
        let text = &line[word.clone()];
        let is_sound = text.len().is_multiple_of(2) && text.bytes().all(|byte| byte.is_ascii_hexdigit());
        let is_byte = is_sound && text.len() == 2 && !is_joined_to_digit(line, word.start);
        let is_like_byte = is_byte || text.len() <= 3 && text.bytes().any(|byte| byte.is_ascii_digit());
        match runs.last_mut() {
            Some(run) if run.is_spaced && is_like_byte && &line[run.place.end..word.start] == " " => {
                run.place.end = word.end;
                run.is_sound &= is_byte;
            }
            _ => runs.push(Run { place: word, is_spaced: is_byte, is_sound }),
        }
    }
    runs
}

impl Run {
    fn is_long(&self, line: &str) -> bool {
        let text = &line[self.place.clone()];
        let digits = text.bytes().filter(u8::is_ascii_hexdigit).count();
        let others = text.bytes().filter(u8::is_ascii_alphanumeric).count() - digits;
        let least = if self.is_sound || self.is_spaced { LEAST_DIGITS } else { 2 * LEAST_DIGITS };
        digits >= least && digits >= 8 * others && !is_number(text)
    }
}

/// Whether `text` is a number in decimal, which a log has after labels too.
pub(super) fn is_number(text: &str) -> bool {
    let text = text.trim();
    text.len() < LEAST_DECIMAL_DIGITS && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// As the last part of a time or an address is.
fn is_joined_to_digit(line: &str, at: usize) -> bool {
    matches!(line.as_bytes()[..at], [.., b'0'..=b'9', b':' | b'.' | b',' | b'-' | b'/'])
}

/// The runs of letters and digits, without the parts of a UUID.
fn words(line: &str) -> impl Iterator<Item = Range<usize>> {
    let mut end = 0;
    let runs = line.as_bytes().chunk_by(|a, b| a.is_ascii_alphanumeric() == b.is_ascii_alphanumeric());
    let places = runs.map(move |run| {
        end += run.len();
        end - run.len()..end
    });
    let is_in_uuid = |word: &Range<usize>| word.len() == 12 && line[..word.start].ends_with('-');
    places.filter(move |word| line.as_bytes()[word.start].is_ascii_alphanumeric() && !is_in_uuid(word))
}
