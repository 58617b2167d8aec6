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

/// Finds the longest run of hex: one word, or bytes with a space between each two.
pub(super) fn read(line: &str) -> Entry {
    let mut best = 0..0;
    let mut is_flawed = false;
    let mut consider = |run: Range<usize>, is_sound: bool| {
        if is_long(&line[run.clone()]) && run.len() > best.len() {
            best = run;
            is_flawed = !is_sound;
        }
    };
    let mut spaced: Option<(Range<usize>, bool)> = None;
    for word in words(line) {
        let text = &line[word.clone()];
        let is_sound = text.len().is_multiple_of(2) && text.bytes().all(|byte| byte.is_ascii_hexdigit());
        let is_byte = is_sound && text.len() == 2 && !is_joined_to_digit(line, word.start);
        let is_slip = text.len() <= 3 && text.bytes().any(|byte| byte.is_ascii_digit());
        spaced = match spaced {
            Some((run, sound)) if (is_byte || is_slip) && &line[run.end..word.start] == " " => {
                Some((run.start..word.end, sound && is_byte))
            }
            _ => is_byte.then(|| (word.clone(), true)),
        };
        match &spaced {
            Some((run, sound)) => consider(run.clone(), *sound),
            None => consider(word, is_sound),
        }
    }
    match best {
        _ if is_flawed => Entry::Flawed,
        run if run.is_empty() => Entry::Words,
        run => Entry::Hex(run),
    }
}

/// Whether `text` is a number in decimal, which a log has after labels too.
pub(super) fn is_number(text: &str) -> bool {
    let text = text.trim();
    text.len() < LEAST_DECIMAL_DIGITS && text.bytes().all(|byte| byte.is_ascii_digit())
}

fn is_long(run: &str) -> bool {
    let digits = run.bytes().filter(u8::is_ascii_hexdigit).count();
    let others = run.bytes().filter(u8::is_ascii_alphanumeric).count() - digits;
    digits >= LEAST_DIGITS && digits >= 8 * others && !is_number(run)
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
