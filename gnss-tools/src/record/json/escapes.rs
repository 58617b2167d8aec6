//! The inside of a JSON string.
//!
//! `serde_json` takes nearly twice as long, and `gnss decode --format sbp2json` has no time to spare for its target.

/// The most bytes that stand for one, as in `\u001f`.
const MAX_ESCAPE_LEN: usize = 6;

/// What stands for each byte, and last how long that is.
static ESCAPES: [[u8; 8]; 256] = {
    const HEX_DIGITS: &[u8; 16] = b"0123456789abcdef";
    const fn short(letter: u8) -> [u8; 8] {
        [b'\\', letter, 0, 0, 0, 0, 0, 2]
    }
    let mut table = [[0; 8]; 256];
    let mut byte = 0;
    while byte < table.len() {
        table[byte] = match byte as u8 {
            b'"' | b'\\' => short(byte as u8),
            0x08 => short(b'b'),
            0x0c => short(b'f'),
            b'\n' => short(b'n'),
            b'\r' => short(b'r'),
            b'\t' => short(b't'),
            ..0x20 => [b'\\', b'u', b'0', b'0', HEX_DIGITS[byte >> 4], HEX_DIGITS[byte & 15], 0, 6],
            plain => [plain, 0, 0, 0, 0, 0, 0, 1],
        };
        byte += 1;
    }
    table
};

/// The room that [`quoted`] needs for `len` bytes: the quotes and a comma, and for the last word to run over.
pub(super) const fn room(len: usize) -> usize {
    MAX_ESCAPE_LEN * len + 11
}

/// Writes a string with its quotes, and with U+FFFD for what is not UTF-8. Says how long that is.
#[inline]
pub(super) fn quoted(place: &mut [u8], text: &[u8]) -> usize {
    if text.is_ascii() { quoted_utf8(place, text) } else { quoted_lossy(place, text) }
}

#[cold]
fn quoted_lossy(place: &mut [u8], text: &[u8]) -> usize {
    quoted_utf8(place, String::from_utf8_lossy(text).as_bytes())
}

fn quoted_utf8(place: &mut [u8], text: &[u8]) -> usize {
    place[0] = b'"';
    let mut len = 1;
    for &byte in text {
        let escape = &ESCAPES[usize::from(byte)];
        place[len..len + 8].copy_from_slice(escape);
        len += usize::from(escape[7]);
    }
    place[len] = b'"';
    len + 1
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_byte_is_written_as_serde_json_writes_it() {
        for byte in 0..=u8::MAX {
            let text = [byte; 3];
            let mut place = [0; room(3)];
            let len = quoted(&mut place, &text);
            assert_eq!(place[..len], serde_json::to_vec(&String::from_utf8_lossy(&text)).unwrap());
        }
    }
}
