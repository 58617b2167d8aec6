//! Telling the form from the start of the input.
//!
//! Until some reading of a live input gives a frame there is nothing to print, so waiting for one holds nothing back.

use std::io::Read;

use gnss::input::HexReader;
use gnss::navigil::text;
use gnss::{Envelope, Packet};

use super::{Form, UTF8_MARK, WINDOW_LEN};

/// Whether a text file may have this byte: no control codes but those of layout, Ctrl-Z and escape.
pub fn is_text(byte: u8) -> bool {
    byte >= b' ' || matches!(byte, b'\t' | b'\n' | b'\r' | 0x0c | 0x1a | 0x1b)
}

/// Whether it is text in UTF-8, or in a code page with a few accents. Line noise can lack control codes too.
pub fn is_prose(bytes: &[u8]) -> bool {
    let few_accents = || 4 * bytes.iter().filter(|byte| !byte.is_ascii()).count() <= bytes.len();
    let has_words = || bytes.split(u8::is_ascii_whitespace).all(|word| word.len() <= 256);
    bytes.iter().copied().all(is_text) && (str::from_utf8(bytes).is_ok() || few_accents() && has_words())
}

/// The form, or `None` if that takes more than `head`. There is no more when `last`.
pub fn form(head: &[u8], last: bool) -> Option<Form> {
    let head = head.strip_prefix(UTF8_MARK).unwrap_or(head);
    if !head.iter().copied().all(is_text) {
        return Some(Form::Binary);
    }
    let is_line_end = |byte: &u8| matches!(byte, b'\r' | b'\n');
    let whole_lines = if last { head } else { &head[..=head.iter().rposition(is_line_end)?] };
    let lines = || whole_lines.split(is_line_end).map(<[u8]>::trim_ascii).filter(|line| !line.is_empty());

    let starts_line = |at: u64| at == 0 || is_line_end(&head[at as usize - 1]);
    if Packet::scan(head).frames().any(|frame| starts_line(frame.offset())) {
        return Some(Form::Binary);
    }
    if lines().any(|line| line.starts_with(b"{") || line.starts_with(b"[")) && contains(head, b"\"msg_type\"") {
        // Our own records have no frame to give, though they may name that key.
        let is_ours = contains(head, b"\"protocol\"") && contains(head, b"\"fields\"");
        return Some(if is_ours { Form::Binary } else { Form::Sbp2json });
    }
    if lines().any(is_navigil_packet) {
        return Some(Form::Navigil);
    }
    if has_frame(&hex_bytes(whole_lines)) {
        return Some(Form::Hex);
    }

    // With no frame to go by, a form's looks decide, so that its errors and its damaged frames can be shown.
    let most_are = |like: fn(&[u8]) -> bool| {
        let data = || lines().filter(|line| !line.starts_with(b"#") && !line.starts_with(b"//") && line.len() > 2);
        data().next().is_some() && 2 * data().filter(|line| like(line)).count() >= data().count()
    };
    match (most_are(looks_like_hex), last) {
        (false, _) if has_frame(head) => Some(Form::Binary),
        (_, false) => None,
        _ if most_are(looks_like_navigil) => Some(Form::Navigil),
        (true, _) => Some(Form::Hex),
        (false, _) => Some(Form::Binary),
    }
}

fn contains(text: &[u8], word: &[u8]) -> bool {
    text.windows(word.len()).any(|window| window == word)
}

fn has_frame(bytes: &[u8]) -> bool {
    Packet::scan(bytes).frames().next().is_some()
}

/// As far as the dump is good.
fn hex_bytes(dump: &[u8]) -> Vec<u8> {
    let mut bytes = Vec::new();
    let _ = HexReader::new(dump).take(WINDOW_LEN as u64).read_to_end(&mut bytes);
    bytes
}

fn is_navigil_packet(line: &[u8]) -> bool {
    text::decode(line, &mut [0; text::MAX_DECODED_LEN]).is_ok_and(|decoded| has_frame(decoded.packet()))
}

/// Whether it starts as the text of a packet does, with or without its preamble.
fn looks_like_navigil(line: &[u8]) -> bool {
    let starts = [".AQ", ".9vV3", "..?", ".?", "800256", "863221", "89999", "9*99*99", "90045", "9915488"];
    starts.iter().any(|start| line.starts_with(start.as_bytes()))
}

/// Only the start of the line counts, because a listing has any text on its right.
fn looks_like_hex(line: &[u8]) -> bool {
    let start = &line[..line.len().min(40)];
    let start = start.windows(3).position(|gap| gap == b"   ").filter(|&at| at > 8).map_or(start, |at| &start[..at]);
    let strange = start.iter().filter(|&&byte| !byte.is_ascii_hexdigit() && !b" \txX\\,:-{}[];\"'".contains(&byte));
    let is_json = start.starts_with(b"{\"");
    !is_json && !start.contains(&b'$') && !start.contains(&b'.') && 6 * strange.count() <= start.len()
}
