//! Telling the form from the start of the input.
//!
//! Until some reading of a live input gives a frame there is nothing to print, so waiting for one holds nothing back.

use std::io::Read;

use gnss_tools::form::{JsonForm, LineForm};
use gnss_tools::input::HexReader;
use gnss_tools::{Protocol, Protocols};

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

/// Whether `text` starts as a sentence of some text protocol does.
pub fn starts_sentence(text: &[u8], protocols: &Protocols) -> bool {
    text.first()
        .is_some_and(|first| protocols.iter().any(|protocol| protocol.is_text() && protocol.starts().contains(first)))
}

/// The form, or `None` if that takes more than `head`. There is no more when `last`.
pub fn form(head: &[u8], last: bool, protocols: &Protocols) -> Option<Form> {
    let has_frame = |bytes: &[u8]| protocols.frames(bytes).next().is_some();
    let head = head.strip_prefix(UTF8_MARK).unwrap_or(head);
    if !head.iter().copied().all(is_text) {
        return Some(Form::Binary);
    }
    // A datagram's sentence may have no line end to wait for.
    if protocols.scan(head).next().is_some_and(|event| event.frame().is_some()) {
        return Some(Form::Binary);
    }
    let is_line_end = |byte: &u8| matches!(byte, b'\r' | b'\n');
    let whole_lines = if last { head } else { &head[..=head.iter().rposition(is_line_end)?] };
    let lines = || whole_lines.split(is_line_end).map(<[u8]>::trim_ascii).filter(|line| !line.is_empty());

    let starts_line = |at: u64| at == 0 || is_line_end(&head[at as usize - 1]);
    if protocols.frames(head).any(|frame| starts_line(frame.offset())) {
        return Some(Form::Binary);
    }
    let has_key = |form: &dyn JsonForm| contains(head, form.key().as_bytes());
    if lines().any(|line| line.starts_with(b"{") || line.starts_with(b"["))
        && protocols.iter().filter_map(Protocol::json_form).any(has_key)
    {
        // Our own records have no frame to give, though they may name that key.
        let is_ours = contains(head, b"\"protocol\"") && contains(head, b"\"fields\"");
        return Some(if is_ours { Form::Binary } else { Form::Json });
    }
    let mut line_forms = protocols.iter().filter_map(Protocol::line_form);
    let gives_frame = |form: &dyn LineForm, line: &[u8]| {
        let mut bytes = Vec::new();
        form.decode(line, &mut bytes).is_ok() && has_frame(&bytes)
    };
    if let Some(form) = line_forms.clone().find(|&form| lines().any(|line| gives_frame(form, line))) {
        return Some(Form::Lines(form));
    }
    if has_frame(&hex_bytes(whole_lines)) {
        return Some(Form::Hex);
    }

    // With no frame to go by, a form's looks decide, so that its errors and its damaged frames can be shown.
    let most_are = |like: &dyn Fn(&[u8]) -> bool| {
        let data = || lines().filter(|line| !line.starts_with(b"#") && !line.starts_with(b"//") && line.len() > 2);
        data().next().is_some() && 2 * data().filter(|line| like(line)).count() >= data().count()
    };
    let resembled = line_forms.find(|form| last && most_are(&|line| form.resembles(line)));
    match (most_are(&looks_like_hex), last) {
        (false, _) if has_frame(head) => Some(Form::Binary),
        (_, false) => None,
        _ if resembled.is_some() => resembled.map(Form::Lines),
        (true, _) => Some(Form::Hex),
        (false, _) => Some(Form::Binary),
    }
}

fn contains(text: &[u8], word: &[u8]) -> bool {
    text.windows(word.len()).any(|window| window == word)
}

/// As far as the dump is good.
fn hex_bytes(dump: &[u8]) -> Vec<u8> {
    let mut bytes = Vec::new();
    let _ = HexReader::new(dump).take(WINDOW_LEN as u64).read_to_end(&mut bytes);
    bytes
}

/// Only the start of the line counts, because a listing has any text on its right.
fn looks_like_hex(line: &[u8]) -> bool {
    let start = &line[..line.len().min(40)];
    let start = start.windows(3).position(|gap| gap == b"   ").filter(|&at| at > 8).map_or(start, |at| &start[..at]);
    let strange = start.iter().filter(|&&byte| !byte.is_ascii_hexdigit() && !b" \txX\\,:-{}[];\"'".contains(&byte));
    let is_json = start.starts_with(b"{\"");
    !is_json && !start.contains(&b'$') && !start.contains(&b'.') && 6 * strange.count() <= start.len()
}
