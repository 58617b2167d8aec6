//! The three [text encodings](crate::text).

use std::borrow::ToOwned;
use std::string::String;
use std::vec;
use std::vec::Vec;

use gnss_core::stream::Probe;
use gnss_core::{Envelope, Error, ErrorKind};
use gnss_tools::form::{Form, LineForm};

use crate::Packet;
use crate::text::{self, Encoding};

#[derive(Debug)]
pub(super) struct Lines;

impl Form for Lines {
    fn name(&self) -> &'static str {
        "navigil"
    }

    fn aliases(&self) -> &'static [&'static str] {
        &["base64", "base10", "base11"]
    }

    fn title(&self) -> &'static str {
        "Navigil text"
    }

    fn about(&self) -> &'static str {
        "Navigil's Base64, Base10 or Base11, with or without line ends"
    }
}

impl LineForm for Lines {
    /// Room for the longest packet with a space after each character.
    fn max_line_len(&self) -> usize {
        2 * text::MAX_LINE_LEN
    }

    fn is_data(&self, line: &[u8]) -> bool {
        Encoding::detect(line).is_some()
    }

    /// Whether it starts as the text of a packet does, with or without its preamble.
    fn resembles(&self, line: &[u8]) -> bool {
        let starts = [".AQ", ".9vV3", "..?", ".?", "800256", "863221", "89999", "9*99*99", "90045", "9915488"];
        starts.iter().any(|start| line.starts_with(start.as_bytes()))
    }

    /// A sound packet ends by the length in its header, and a damaged one at the next synchronization pattern.
    fn unended_len(&self, text: &[u8]) -> Option<usize> {
        let is_sound = |len: usize| {
            let mut buffer = [0; text::MAX_DECODED_LEN];
            let decoded = text::decode(&text[..len], &mut buffer);
            decoded.is_ok_and(|decoded| Packet::scan(decoded.packet()).frames().next().is_some())
        };
        if let Probe::Frame(len) = text::probe(text)
            && is_sound(len)
        {
            // A USSD message ends with `#`.
            return Some(len + usize::from(text.starts_with(b"9") && text.get(len) == Some(&b'#')));
        }
        let pattern: &[u8] = match Encoding::detect(text)? {
            Encoding::Base64 => b".",
            Encoding::Base10 => b"89999",
            Encoding::Base11 => b"9*99*99",
        };
        // The first two characters may both be of this packet's own pattern.
        (2..text.len()).find(|&at| text[at..].starts_with(pattern))
    }

    fn decode(&self, line: &[u8], bytes: &mut Vec<u8>) -> Result<(), Error> {
        text::decode(line, &mut [0; text::MAX_DECODED_LEN]).map(|decoded| bytes.extend(decoded.packet()))
    }

    fn encodings(&self) -> Vec<&'static str> {
        Encoding::ALL.iter().map(|encoding| encoding.name()).collect()
    }

    fn encode(&self, encoding: &str, frame: &[u8], synchronized: bool) -> Result<String, Error> {
        let encoding = Encoding::ALL.iter().find(|known| known.name().eq_ignore_ascii_case(encoding));
        let encoding = encoding.ok_or(Error::new(ErrorKind::Invalid("there is no such encoding"), 0))?;
        let mut line = vec![0; encoding.encoded_len(frame.len(), synchronized)];
        encoding.encode(frame, synchronized, &mut line).map(str::to_owned)
    }
}
