//! Lines that start with an offset, as `xxd`, `hexdump`, `od` and Wireshark print them.

use super::tokens::{leading_digits, pairs};
use super::{Cause, Fault};

/// A listing in progress.
#[derive(Debug, Default)]
pub(super) struct Listing {
    /// The number of digits in its offsets, once it has begun.
    width: Option<usize>,
    /// Known once an offset has told octal from hex.
    radix: Option<u32>,
    /// The offset that the next line ought to have.
    next: u64,
    row: Vec<u8>,
    /// Whether its groups are little-endian words, as `hexdump` and `od` print with no options.
    words: bool,
    /// A zero that only pads the last word, unless the next offset says otherwise.
    padding_held: bool,
    after_star: bool,
    /// The bytes that `*` lines have stood for.
    repeated: u64,
    repeat_limit: u64,
    repeat_row: Vec<u8>,
    repeats_due: u64,
}

/// The start of a line of a listing.
pub(super) struct Offset<'a> {
    digits: &'a str,
    at: usize,
    end: usize,
    colon: bool,
}

impl Listing {
    pub(super) fn new(repeat_limit: u64) -> Self {
        Self { repeat_limit, ..Self::default() }
    }

    /// The line's offset, unless its first digits are more likely data.
    pub(super) fn offset<'a>(&self, line: &'a str) -> Option<Offset<'a>> {
        let at = line.len() - line.trim_start().len();
        let start = at + if line[at..].starts_with("0x") { 2 } else { 0 };
        let digits = &line[start..start + leading_digits(&line.as_bytes()[start..]).len()];
        let colon = line[start + digits.len()..].starts_with(": ");
        let end = start + digits.len() + usize::from(colon);
        let rest = &line[end..];
        if !(4..=16).contains(&digits.len()) || rest.starts_with(|next: char| !next.is_whitespace()) {
            return None;
        }
        let group = leading_digits(rest.trim_start().as_bytes()).len();
        let round = digits.starts_with("00") && digits.ends_with('0');
        // `0010` could be two bytes. It is an offset if the listing's others are as wide (or one digit less), if a
        // colon follows, or if the line has the look of a known tool: single bytes, or the words of `hexdump` and `od`.
        let is_offset = match self.width {
            Some(width) if (width..=width + 1).contains(&digits.len()) => true,
            _ if colon => group >= 2,
            _ => group == 2 && (round || rest.contains("  |")) || group == 4 && round && matches!(digits.len(), 6 | 7),
        };
        is_offset.then_some(Offset { digits, at, end, colon })
    }

    /// Appends the bytes of a line.
    pub(super) fn line(&mut self, line: &str, offset: &Offset<'_>, bytes: &mut Vec<u8>) -> Result<(), Fault> {
        let words = !offset.colon && leading_digits(line[offset.end..].trim_start().as_bytes()).len() == 4;
        let row = groups(line, offset.end, words)?;
        self.arrive_at(offset, bytes).map_err(|cause| (offset.at, cause))?;
        bytes.extend(&row);
        self.padding_held = words && bytes.pop_if(|last| *last == 0).is_some();
        // A line with only an offset ends the listing.
        self.width = (!row.is_empty()).then_some(offset.digits.len());
        self.next = self.next.saturating_add(row.len() as u64);
        self.row = row;
        self.words = words;
        Ok(())
    }

    /// Takes a `*` line: the row above repeats up to the next offset.
    pub(super) fn star(&mut self) -> Result<(), Cause> {
        self.after_star = true;
        self.width.map(drop).ok_or(Cause::LoneRepeat)
    }

    /// Ends the listing, if there is one.
    pub(super) fn end(&mut self, bytes: &mut Vec<u8>) -> Result<(), Cause> {
        bytes.extend(std::mem::take(&mut self.padding_held).then_some(0));
        self.width = None;
        if self.after_star { Err(Cause::LoneRepeat) } else { Ok(()) }
    }

    /// Hands out what a `*` stood for, which comes before the bytes of the line below it.
    pub(super) fn read_repeats(&mut self, buffer: &mut [u8]) -> usize {
        let len = self.repeats_due.min(buffer.len() as u64) as usize;
        // The repeats end with a whole row, so what is still due says where in the row to go on.
        let phase = self.repeats_due.checked_rem(self.repeat_row.len() as u64).unwrap_or(0) as usize;
        let row = self.repeat_row.iter().cycle().skip(self.repeat_row.len() - phase);
        buffer[..len].iter_mut().zip(row).for_each(|(to, from)| *to = *from);
        self.repeats_due -= len as u64;
        len
    }

    /// Checks that a line's offset follows on from the line before, and queues the rows that a `*` left out.
    fn arrive_at(&mut self, offset: &Offset<'_>, bytes: &mut Vec<u8>) -> Result<(), Cause> {
        let read = |radix| u64::from_str_radix(offset.digits, radix).ok();
        // Only `od` counts in octal, with seven digits; `hexdump` has seven too, but then prints words.
        let guesses = if offset.digits.len() == 7 && !self.words { [8, 16] } else { [16, 8] };
        // An offset of zero starts a new listing, as where two dumps were joined.
        if self.width.is_none() || read(16) == Some(0) {
            self.end(bytes)?;
            self.next = read(16).unwrap_or(0);
            self.radix = None;
            return Ok(());
        }
        let next = self.next;
        let row_len = self.row.len() as u64;
        let fits = |value: u64| match value.checked_sub(next) {
            Some(skipped) if self.after_star => skipped % row_len == 0,
            Some(skipped) => skipped == 0,
            // One byte short: the zero at the end of the last word was padding.
            None => self.padding_held && value + 1 == next,
        };
        let (radix, value) = guesses
            .into_iter()
            .filter(|&radix| self.radix.is_none_or(|known| known == radix))
            .find_map(|radix| Some((radix, read(radix).filter(|&value| fits(value))?)))
            .ok_or(Cause::Offset(next))?;
        if read(8) != read(16) {
            self.radix = Some(radix);
        }
        let skipped = value.saturating_sub(next);
        self.repeated = self.repeated.saturating_add(skipped);
        if self.repeated > self.repeat_limit {
            return Err(Cause::LongRepeat(self.repeat_limit));
        }
        if skipped > 0 {
            self.repeat_row.clone_from(&self.row);
            // The held byte comes first, and the last of the repeats takes its place.
            self.repeat_row.rotate_right(usize::from(self.padding_held));
            self.repeats_due = skipped;
        }
        bytes.extend((self.padding_held && value >= next).then_some(0));
        self.next = value;
        self.after_star = false;
        Ok(())
    }
}

/// The groups of digits from `at` up to the column of text, if there is one.
fn groups(line: &str, mut at: usize, words: bool) -> Result<Vec<u8>, Fault> {
    let mut row = Vec::new();
    loop {
        let rest = line[at..].trim_start();
        let gap = &line[at..line.len() - rest.len()];
        at += gap.len();
        if rest.is_empty() || !row.is_empty() && !matches!(gap, "" | " ") && is_text_column(rest.trim_end(), &row) {
            return Ok(row);
        }
        let digits = leading_digits(rest.as_bytes());
        match rest[digits.len()..].chars().next() {
            Some('|') if digits.is_empty() && !row.is_empty() => return Ok(row),
            Some(next) if !next.is_whitespace() && next != '-' => return Err((at + digits.len(), Cause::NotHex(next))),
            _ if digits.len() % 2 == 1 => return Err((at, Cause::OddDigits)),
            _ if words => row.extend(pairs(digits).rev()),
            _ => row.extend(pairs(digits)),
        }
        at += digits.len().max(1);
    }
}

/// Some tools also leave a wide gap halfway through the bytes, and the text may itself look like hex.
fn is_text_column(text: &str, row: &[u8]) -> bool {
    let shown = row.iter().filter(|&&byte| byte != b' ').map(|&byte| if byte.is_ascii_graphic() { byte } else { b'.' });
    let looks_like_bytes =
        text.split_whitespace().all(|group| group.len() == 2 && leading_digits(group.as_bytes()).len() == 2);
    text.starts_with(['|', '>'])
        || text.bytes().filter(|&byte| byte != b' ').eq(shown)
        || !looks_like_bytes && text.chars().count() <= row.len() + 1
}
