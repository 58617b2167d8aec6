//! UTF-16, as Notepad and PowerShell save text.

use std::io;

use super::convert::Convert;

/// Enough units to tell text from a binary frame that starts like it.
const ENOUGH: usize = 8;

pub struct Utf16 {
    unit: fn([u8; 2]) -> u16,
    position: u64,
}

/// Whether `head` starts UTF-16 text, or `None` if it is too early to say. A byte-order mark is neither needed nor
/// enough, since binary data can start with those bytes.
pub fn detect(head: &[u8], last: bool) -> Option<Option<Utf16>> {
    let (unit, marked): (fn(_) -> _, _) = match head {
        [0xff, 0xfe, ..] => (u16::from_le_bytes, true),
        [0xfe, 0xff, ..] => (u16::from_be_bytes, true),
        [_, 0, ..] => (u16::from_le_bytes, false),
        [0, _, ..] => (u16::from_be_bytes, false),
        [] | [_] if !last => return None,
        _ => return Some(None),
    };
    let units = || head.as_chunks().0.iter().map(|&pair| unit(pair)).skip(usize::from(marked));
    let all = units().count();
    let ascii = units().filter(|&unit| unit < 0x80).count();
    if units().any(|unit| u8::try_from(unit).is_ok_and(|byte| !super::is_text(byte))) {
        return Some(None);
    }
    let mostly_ascii = if marked { 4 * ascii >= all } else { all >= 2 && 4 * ascii >= 3 * all };
    (last || all >= ENOUGH).then(|| mostly_ascii.then_some(Utf16 { unit, position: 0 }))
}

impl Convert for Utf16 {
    fn convert(&mut self, input: &[u8], last: bool, output: &mut Vec<u8>) -> io::Result<usize> {
        let mut taken = 0;
        for character in char::decode_utf16(input.as_chunks().0.iter().map(|&pair| (self.unit)(pair))) {
            let Ok(character) = character else { break };
            if character != '\u{feff}' {
                output.extend(character.encode_utf8(&mut [0; 4]).as_bytes());
            }
            taken += 2 * character.len_utf16();
        }
        self.position += taken as u64;
        // Up to three bytes may be the start of a character.
        if input.len() - taken > if last { 0 } else { 3 } {
            return Err(io::Error::other(format!("it starts as UTF-16 text, but is not at byte {}", self.position)));
        }
        Ok(taken)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_quarter_has_to_be_ascii_after_a_mark_and_three_quarters_with_none() {
        for (text, expected) in
            [("\u{feff}aééé", true), ("\u{feff}aéééé", false), ("abcé", true), ("abéé", false), ("ab\u{80}é", false)]
        {
            for unit in [u16::to_le_bytes, u16::to_be_bytes] {
                let bytes: Vec<u8> = text.encode_utf16().flat_map(unit).collect();
                assert_eq!(detect(&bytes, true).unwrap().is_some(), expected, "{bytes:02x?}");
            }
        }
    }

    #[test]
    fn one_byte_decides_nothing_unless_it_is_the_last() {
        assert!(detect(b"a", false).is_none());
        assert!(matches!(detect(b"a", true), Some(None)));
    }
}
