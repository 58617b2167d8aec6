//! Telling the form from the start of the input.
//!
//! Until some reading of a live input gives a frame there is nothing to print, so waiting for one holds nothing back.

use std::io::Read;

use gnss_tools::form::{JsonForm, LineForm};
use gnss_tools::input::HexReader;
use gnss_tools::stream::RawFrame;
use gnss_tools::{Protocol, Protocols};

use super::lines::first_message;
use super::{Form, UTF8_MARK, WINDOW_LEN};
use crate::input::foreign;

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

/// Whether a person could read it, in any code page and with a stray control code here and there.
pub fn is_readable(bytes: &[u8]) -> bool {
    let share = |test: fn(&u8) -> bool| 100 * bytes.iter().filter(|byte| test(byte)).count() / bytes.len().max(1);
    let text = share(|byte| is_text(*byte));
    let is_utf8 = || 20 * bytes.utf8_chunks().map(|chunk| chunk.invalid().len()).sum::<usize>() <= bytes.len();
    is_prose(bytes) || text >= 90 && is_utf8() || text >= 99 && share(u8::is_ascii_whitespace) >= 5
}

/// Whether `text` starts as a sentence of some text protocol does.
pub fn starts_sentence(text: &[u8], protocols: &Protocols) -> bool {
    text.first()
        .is_some_and(|first| protocols.iter().any(|protocol| protocol.is_text() && protocol.starts().contains(first)))
}

/// The form, or `None` if that takes more than `head`. There is no more when `last`.
pub fn form(head: &[u8], last: bool, protocols: &Protocols) -> Option<Form> {
    let text = head.strip_prefix(UTF8_MARK).unwrap_or(head);
    if !text.iter().copied().all(is_text) {
        return Some(Form::Binary);
    }
    let ended_len = if last { text.len() } else { text.iter().rposition(is_line_end).map_or(0, |end| end + 1) };
    let (ended, unended) = text.split_at(ended_len);
    let head = Head { text, ended, unended, protocols };
    (head.as_sentences())
        .or_else(|| head.as_json())
        .or_else(|| head.as_line_form())
        .or_else(|| head.as_hex())
        .or_else(|| head.as_wrapped_sentences())
        .or_else(|| head.by_looks(last))
}

/// The start of an input that is text.
struct Head<'a> {
    text: &'a [u8],
    /// Its whole lines.
    ended: &'a [u8],
    /// The rest.
    unended: &'a [u8],
    protocols: &'a Protocols,
}

impl Head<'_> {
    /// A datagram's sentence may have no line end to wait for, so only the start of its line counts.
    fn as_sentences(&self) -> Option<Form> {
        let starts_line = |frame: RawFrame<'_>| self.text[..frame.offset() as usize].last().is_none_or(is_line_end);
        self.protocols.frames(self.text).any(starts_line).then_some(Form::Binary)
    }

    fn as_json(&self) -> Option<Form> {
        let has_key = |form: &dyn JsonForm| contains(self.text, form.key().as_bytes());
        let is_json = self.lines().any(|line| line.starts_with(b"{") || line.starts_with(b"["));
        if !is_json || !self.protocols.iter().filter_map(Protocol::json_form).any(has_key) {
            return None;
        }
        // Our own records have no frame to give, though they may name that key. So may any logger of sentences.
        let is_ours = contains(self.text, b"\"protocol\"") && contains(self.text, b"\"fields\"");
        let is_wrapper = self.has_checked_frame() && !json_gives_frame(self.ended, self.protocols);
        Some(if is_ours || is_wrapper { Form::Binary } else { Form::Json })
    }

    fn as_line_form(&self) -> Option<Form> {
        let is_in = |form: &dyn LineForm| {
            let within_lines = self.lines().chain([self.unended]).flat_map(|line| messages(form, line));
            self.lines().chain(within_lines).any(|message| {
                let mut bytes = Vec::new();
                form.decode(message, &mut bytes).is_ok() && self.has_frame(&bytes)
            })
        };
        self.protocols.iter().filter_map(Protocol::line_form).find(|&form| is_in(form)).map(Form::Lines)
    }

    fn as_hex(&self) -> Option<Form> {
        let frames_in_hex = self.protocols.frames(&hex_bytes(self.ended)).count();
        // A string with escapes reads as a dump too, but if it holds nothing but sentences it is their wrapper.
        let precedes_escape =
            |frame: &RawFrame<'_>| self.text.get(frame.offset() as usize + frame.bytes().len()) == Some(&b'\\');
        let is_wrapper = self.protocols.frames(self.text).filter(precedes_escape).count() >= frames_in_hex;
        (frames_in_hex > 0).then_some(if is_wrapper { Form::Binary } else { Form::Hex })
    }

    /// A listing may show a short sentence beside its bytes, which give their frame once the line has ended.
    fn as_wrapped_sentences(&self) -> Option<Form> {
        let may_be_listing = !self.unended.is_empty() && looks_like_hex(self.unended);
        (self.has_checked_frame() && !may_be_listing).then_some(Form::Binary)
    }

    /// With no checked frame to go by, a form's looks decide, so that its errors and its damaged frames can be shown.
    fn by_looks(&self, last: bool) -> Option<Form> {
        let is_like_hex = self.most_lines_are(&looks_like_hex);
        if !is_like_hex && self.has_frame(self.ended) {
            return Some(Form::Binary);
        }
        if !last {
            return None;
        }
        let mut line_forms = self.protocols.iter().filter_map(Protocol::line_form);
        Some(match line_forms.find(|form| self.most_lines_are(&|line| form.resembles(line))) {
            Some(form) => Form::Lines(form),
            None if is_like_hex && foreign::protocols(self.text, self.protocols).is_empty() => Form::Hex,
            None => Form::Binary,
        })
    }

    fn lines(&self) -> impl Iterator<Item = &[u8]> {
        self.ended.split(is_line_end).map(<[u8]>::trim_ascii).filter(|line| !line.is_empty())
    }

    fn most_lines_are(&self, like: &dyn Fn(&[u8]) -> bool) -> bool {
        let data = || self.lines().filter(|line| !line.starts_with(b"#") && !line.starts_with(b"//") && line.len() > 2);
        data().next().is_some() && 2 * data().filter(|line| like(line)).count() >= data().count()
    }

    fn has_frame(&self, bytes: &[u8]) -> bool {
        self.protocols.frames(bytes).next().is_some()
    }

    fn has_checked_frame(&self) -> bool {
        self.protocols.frames(self.text).any(|frame| !frame.protocol().lacks_checksum(frame.bytes()))
    }
}

pub fn is_line_end(byte: &u8) -> bool {
    matches!(byte, b'\r' | b'\n')
}

fn contains(text: &[u8], word: &[u8]) -> bool {
    text.windows(word.len()).any(|window| window == word)
}

/// The messages that follow each other in one line.
fn messages<'a>(form: &'a dyn LineForm, mut line: &'a [u8]) -> impl Iterator<Item = &'a [u8]> {
    std::iter::from_fn(move || first_message(form, line).inspect(|message| line = &line[message.len()..]))
}

fn json_gives_frame(lines: &[u8], protocols: &Protocols) -> bool {
    let mut frames = gnss_tools::record::Reader::new(lines).into_frames(protocols, |_| Ok(()));
    frames.read(&mut [0]).is_ok_and(|len| len > 0)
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

#[cfg(all(test, feature = "built-in"))]
mod tests {
    use super::*;

    const SENTENCE: &str = "$GPHDT,274.07,T*03";
    const HEX: &str = "a0a100028601870d0a";
    const SBP_MEMBERS: &str = r#""msg_type":65535,"sender":1,"payload":"AAAAAA==""#;

    #[track_caller]
    fn assert_forms(last: bool, cases: &[(&str, &str)]) {
        let protocols = gnss::built_in();
        for &(text, expected) in cases {
            let found = match form(text.as_bytes(), last, &protocols) {
                None => "undecided",
                Some(Form::Binary) => "binary",
                Some(Form::Hex) => "hex",
                Some(Form::Json) => "json",
                Some(Form::Lines(form)) => form.name(),
                Some(other) => panic!("{other:?}"),
            };
            assert_eq!(found, expected, "{text:?}");
        }
    }

    #[test]
    fn a_live_input_is_decided_by_its_first_frame() {
        let listing = format!("00000000: {}  {SENTENCE}..", hex::encode(format!("{SENTENCE}\r\n")));
        assert_forms(
            false,
            &[
                (HEX, "undecided"),
                (&format!("{HEX}\n"), "hex"),
                ("00 11 22 33\n", "undecided"),
                (&listing, "undecided"),
                (&format!("{listing}\n"), "hex"),
                (&format!("log {SENTENCE} ok"), "binary"),
                ("  $GPHDT,274.07,T\n", "binary"),
                (".AQCzAA8AJAAAAPSoAwgCAMoMEVHviIXwuC5tEwQAwAQDAAAA\n", "navigil"),
                (".AQCzAA8AJAAAAPSoAwgCAMoMEVHviIXwuC5tEwQAwAQDAAAB\n", "undecided"),
            ],
        );
    }

    #[test]
    fn a_sentence_outranks_hex_if_it_starts_a_line_or_is_all_that_a_string_holds() {
        assert_forms(
            true,
            &[
                (&format!("{HEX}\n{SENTENCE}\n"), "binary"),
                (&format!("{HEX} # {SENTENCE}\n"), "hex"),
                (&format!("b'{SENTENCE}\\r\\n'\n"), "binary"),
            ],
        );
    }

    #[test]
    fn json_is_a_protocols_own_unless_it_is_a_record_or_only_wraps_sentences() {
        assert_forms(
            true,
            &[
                (&format!("{{{SBP_MEMBERS}}}\n"), "json"),
                (&format!("{{{SBP_MEMBERS},\"fields\":1}}\n"), "json"),
                (&format!("{{{SBP_MEMBERS},\"fields\":1,\"protocol\":1}}\n"), "binary"),
                (&format!("{{{SBP_MEMBERS},\"text\":\"{SENTENCE}\"}}\n"), "json"),
                (&format!("{{\"msg_type\":\"nmea\",\"text\":\"{SENTENCE}\"}}\n"), "binary"),
                ("{\"type\":1}\n", "binary"),
                ("the key is \"msg_type\"\n", "binary"),
            ],
        );
    }

    #[test]
    fn with_no_frame_it_is_hex_if_half_of_the_lines_that_count_start_so() {
        assert_forms(
            true,
            &[
                ("yes\n00 11 22\n", "hex"),
                ("yes\nyes\n00 11 22\n", "binary"),
                ("ok\nok\n00 11 22\n", "hex"),
                ("# one\n# two\n00 11 22\n", "hex"),
                ("// one\n// two\n00 11 22\n", "hex"),
                ("0011 2233   words on the right\n", "hex"),
                ("00112233   words on the right\n", "binary"),
            ],
        );
    }

    #[test]
    fn readable_text_has_few_control_codes_and_is_utf_8_or_has_spaces() {
        // Of a hundred bytes: control codes, accents of a code page, and spaces. The rest are letters.
        for (controls, accents, spaces, expected) in [
            (0, 25, 0, true),
            (0, 26, 0, false),
            (10, 5, 0, true),
            (11, 5, 0, false),
            (10, 6, 0, false),
            (1, 90, 5, true),
            (2, 90, 5, false),
            (1, 90, 4, false),
        ] {
            let mut bytes = [vec![0; controls], vec![0xe9; accents], vec![b' '; spaces]].concat();
            bytes.resize(100, b'a');
            assert_eq!(is_readable(&bytes), expected, "{controls}, {accents}, {spaces}");
        }
    }
}
