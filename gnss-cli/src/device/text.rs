//! Frames that travel as lines of text.

use std::collections::VecDeque;

use gnss_core::conversation::TextEncoding;
use gnss_tools::{ProtocolId, Protocols};

use super::Piece;

/// The longest line that is read or written. A frame takes about three times its size as text.
const MAX_LINE_LEN: usize = 256 << 10;

/// Finds such lines among the bytes outside frames, and writes them.
#[derive(Default)]
pub struct TextLines {
    speakers: Vec<Speaker>,
    line: Vec<u8>,
    /// Where the line starts in the stream.
    offset: u64,
}

/// A protocol that has text encodings.
struct Speaker {
    protocol: ProtocolId,
    encodings: &'static [TextEncoding],
    /// What to write in, unless that is binary.
    in_use: Option<&'static TextEncoding>,
    is_chosen_by_user: bool,
}

impl TextLines {
    pub fn add(&mut self, protocol: ProtocolId, encodings: &'static [TextEncoding], chosen: Option<&str>) {
        if !encodings.is_empty() {
            let in_use = encodings.iter().find(|encoding| Some(encoding.name) == chosen);
            self.speakers.push(Speaker { protocol, encodings, in_use, is_chosen_by_user: chosen.is_some() });
        }
    }

    /// The line to send in place of `frame`, if there is to be one.
    pub fn line_for(&self, frame: &[u8], protocols: &Protocols) -> Result<Option<Vec<u8>>, gnss_core::Error> {
        let is_own = |speaker: &&Speaker| protocols.of_frame(frame).is_some_and(|own| own.id() == speaker.protocol);
        let Some(encoding) = self.speakers.iter().find(is_own).and_then(|speaker| speaker.in_use) else {
            return Ok(None);
        };
        let mut line = vec![0; MAX_LINE_LEN];
        let len = (encoding.encode)(frame, &mut line)?;
        line.truncate(len);
        Ok(Some(line))
    }

    /// Takes bytes outside frames, and adds what each whole line stands for to `arrived`.
    pub fn push(&mut self, bytes: &[u8], offset: u64, protocols: &Protocols, arrived: &mut VecDeque<Piece>) {
        if self.speakers.is_empty() {
            return;
        }
        for (offset, &byte) in (offset..).zip(bytes) {
            // Noise and binary frames end a line too.
            let is_text = byte.is_ascii_graphic() || byte == b' ';
            if !is_text || offset != self.offset + self.line.len() as u64 || self.line.len() == MAX_LINE_LEN {
                arrived.extend(self.decode(protocols));
                self.line.clear();
                self.offset = offset;
            }
            if is_text {
                self.line.push(byte);
            }
        }
    }

    /// A message may have no line end. If the line so far is no intact frame, more of it may yet come.
    pub fn idle(&mut self, protocols: &Protocols, arrived: &mut VecDeque<Piece>) {
        if let Some(frame) = self.decode(protocols).filter(|piece| piece.protocol.is_some()) {
            arrived.push_back(frame);
            self.line.clear();
        }
    }

    /// A damaged frame comes out too, since its protocol may have to acknowledge it.
    fn decode(&mut self, protocols: &Protocols) -> Option<Piece> {
        if self.line.is_empty() {
            return None;
        }
        let mut bytes = vec![0; self.line.len()];
        let (speaker, encoding, len) = self.speakers.iter_mut().find_map(|speaker| {
            let decode = |encoding: &'static TextEncoding| Some((encoding, (encoding.decode)(&self.line, &mut bytes)?));
            speaker.encodings.iter().find_map(decode).map(|(encoding, len)| (speaker, encoding, len))
        })?;
        bytes.truncate(len);
        let is_intact = protocols
            .frames(&bytes)
            .any(|frame| frame.protocol().id() == speaker.protocol && frame.bytes().len() == len);
        if is_intact && !speaker.is_chosen_by_user {
            speaker.in_use = Some(encoding);
        }
        Some(Piece { bytes, offset: self.offset, protocol: is_intact.then_some(speaker.protocol) })
    }
}

#[cfg(all(test, feature = "built-in"))]
mod tests {
    use super::*;

    /// SkyTraq's example of a position rate, in hex.
    const FRAME: &str = "a0a100028601870d0a";

    const HEX: &[TextEncoding] = &[TextEncoding::new(
        "hex",
        |frame, line| Ok(hex::encode_to_slice(frame, &mut line[..2 * frame.len()]).map_or(0, |()| 2 * frame.len())),
        |line, frame| {
            let digits: Vec<_> = line.iter().copied().filter(|&byte| byte != b' ').collect();
            hex::decode_to_slice(&digits, &mut frame[..digits.len() / 2]).ok().map(|()| digits.len() / 2)
        },
    )];

    /// The offset of each piece in `gaps` and whether it is a frame, and whether a frame would then go out as text.
    fn hear(chosen: Option<&str>, gaps: &[(u64, &str)]) -> (Vec<(u64, bool)>, bool) {
        let protocols = gnss::built_in();
        let mut lines = TextLines::default();
        lines.add(protocols.named("skytraq").unwrap().id(), HEX, chosen);
        let mut arrived = VecDeque::new();
        gaps.iter().for_each(|(offset, text)| lines.push(text.as_bytes(), *offset, &protocols, &mut arrived));
        let speaks_text = lines.line_for(&hex::decode(FRAME).unwrap(), &protocols).unwrap().is_some();
        (arrived.iter().map(|piece| (piece.offset, piece.protocol.is_some())).collect(), speaks_text)
    }

    #[test]
    fn a_line_may_have_spaces_and_come_in_parts() {
        let parts = [(0, "a0a1 0002 "), (10, "8601870d0a\r\n"), (22, FRAME), (40, "\n")];
        assert_eq!(hear(None, &parts).0, [(0, true), (22, true)]);
    }

    #[test]
    fn a_binary_frame_ends_a_line() {
        assert_eq!(hear(None, &[(0, FRAME), (50, FRAME), (68, "\n")]).0, [(0, true), (50, true)]);
    }

    #[test]
    fn a_line_ends_at_256_kib() {
        let endless = format!("{}{FRAME}\n", "x".repeat(256 * 1024));
        assert_eq!(hear(None, &[(0, &endless)]).0, [(256 * 1024, true)]);
    }

    #[test]
    fn the_devices_encoding_is_taken_up_only_from_a_whole_frame_of_its_protocol() {
        let sentence = hex::encode("$GPGLL,,,,,,V*06\r\n");
        for (line, is_frame) in
            [(FRAME, true), (&FRAME[2..], false), (&format!("{FRAME}00"), false), (&sentence, false)]
        {
            assert_eq!(hear(None, &[(0, &format!("{line}\n"))]), (vec![(0, is_frame)], is_frame), "{line}");
        }
    }

    #[test]
    fn the_users_choice_of_encoding_stands() {
        assert!(hear(Some("hex"), &[]).1);
        assert!(!hear(Some("binary"), &[(0, &format!("{FRAME}\n"))]).1);
    }
}
