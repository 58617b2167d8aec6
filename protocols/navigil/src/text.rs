//! Packets as text, for SMS, USSD and other channels that cannot carry bytes.
//!
//! ```
//! use gnss_navigil::text::{self, Encoding};
//! use gnss_navigil::{ConnectionOpen, Frame, Packet};
//!
//! let mut bytes = [0; text::MAX_DECODED_LEN];
//! let mut line = [0; text::MAX_LINE_LEN];
//! let packet = Packet::new(ConnectionOpen::default());
//! let len = packet.encode(&mut bytes)?;
//! let line = Encoding::Base11.encode(&bytes[..len], true, &mut line)?;
//! assert!(line.starts_with("9*99*99"));
//!
//! let decoded = text::decode(line.as_bytes(), &mut bytes)?;
//! assert_eq!(decoded.encoding, Encoding::Base11);
//! assert_eq!(Packet::decode(decoded.packet())?, packet);
//! # Ok::<(), gnss_navigil::gnss_core::Error>(())
//! ```

use core::fmt;
use core::str::FromStr;

use gnss_core::stream::Probe;
use gnss_core::{Error, ErrorKind};

use crate::MAX_PACKET_LEN;
use crate::packet::{HEADER_LEN, Outline};

/// The size of the longest packet as text, with no line ending.
pub const MAX_LINE_LEN: usize = Encoding::Base10.encoded_len(MAX_PACKET_LEN, true);

/// A buffer of this size is enough to decode any packet.
pub const MAX_DECODED_LEN: usize = MAX_PACKET_LEN.next_multiple_of(6);

/// A way to write bytes as text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum Encoding {
    /// Three bytes in four letters, digits, `+` or `/`, after `.` or `..?`.
    Base64,
    /// Two bytes in five digits, after `8` or `89999`.
    Base10,
    /// Three bytes in seven digits or `*`, after `9` or `9*99*99`.
    Base11,
}

/// All three encodings write a group of bytes as one big-endian number with a fixed count of digits.
struct Scheme {
    name: &'static str,
    alphabet: &'static [u8],
    /// Its first character alone is the identifier.
    pattern: &'static [u8],
    group_bytes: usize,
    group_digits: usize,
    /// Stands for each byte that the last group lacks. Without it, zero bytes fill the group.
    filler: Option<u8>,
}

const BASE64: Scheme = Scheme {
    name: "base64",
    alphabet: b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/",
    pattern: b"..?",
    group_bytes: 3,
    group_digits: 4,
    filler: Some(b'='),
};
const BASE10: Scheme = Scheme {
    name: "base10",
    alphabet: b"0123456789",
    pattern: b"89999",
    group_bytes: 2,
    group_digits: 5,
    filler: None,
};
const BASE11: Scheme = Scheme {
    name: "base11",
    alphabet: b"0123456789*",
    pattern: b"9*99*99",
    group_bytes: 3,
    group_digits: 7,
    filler: None,
};

impl Encoding {
    /// Every encoding.
    pub const ALL: &'static [Self] = &[Self::Base64, Self::Base10, Self::Base11];

    const fn scheme(self) -> &'static Scheme {
        match self {
            Self::Base64 => &BASE64,
            Self::Base10 => &BASE10,
            Self::Base11 => &BASE11,
        }
    }

    /// `base64`, `base10` or `base11`.
    pub const fn name(self) -> &'static str {
        self.scheme().name
    }

    /// The encoding that the first character names, after any white space.
    pub fn detect(line: &[u8]) -> Option<Self> {
        let first = line.trim_ascii_start().first();
        Self::ALL.iter().copied().find(|encoding| encoding.scheme().pattern.first() == first)
    }

    /// The number of characters that [`encode`](Self::encode) writes for `len` bytes.
    pub const fn encoded_len(self, len: usize, synchronized: bool) -> usize {
        let scheme = self.scheme();
        // `div_ceil` links a panic wherever it is not inlined.
        let groups = if scheme.group_bytes == 2 { len.saturating_add(1) / 2 } else { len.saturating_add(2) / 3 };
        groups.saturating_mul(scheme.group_digits).saturating_add(if synchronized { scheme.pattern.len() } else { 1 })
    }

    /// Writes `bytes` to the start of `buffer`, after the synchronization pattern or else the bare identifier.
    pub fn encode<'a>(self, bytes: &[u8], synchronized: bool, buffer: &'a mut [u8]) -> Result<&'a str, Error> {
        let scheme = self.scheme();
        let needed = self.encoded_len(bytes.len(), synchronized);
        let left = buffer.len();
        let line = buffer.get_mut(..needed).ok_or(Error::new(ErrorKind::OutputFull { needed, left }, 0))?;
        let (lead, groups) = line.split_at_mut(self.encoded_len(0, synchronized).min(needed));
        lead.iter_mut().zip(scheme.pattern).for_each(|(to, from)| *to = *from);
        // Not zipped, which would count the chunks by a division that links a panic.
        let mut input = bytes.chunks(scheme.group_bytes.max(1));
        for digits in groups.chunks_mut(scheme.group_digits.max(1)) {
            scheme.write_group(input.next().unwrap_or_default(), digits);
        }
        Ok(str::from_utf8(line).unwrap_or_default())
    }
}

impl fmt::Display for Encoding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Encoding {
    type Err = ErrorKind;

    fn from_str(name: &str) -> Result<Self, ErrorKind> {
        let found = Self::ALL.iter().copied().find(|encoding| encoding.name().eq_ignore_ascii_case(name));
        found.ok_or(ErrorKind::Invalid("the encodings are base64, base10 and base11"))
    }
}

/// A line that has been decoded.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Decoded<'a> {
    /// The encoding that it named.
    pub encoding: Encoding,
    /// Whether it began with the synchronization pattern.
    pub synchronized: bool,
    /// Its bytes. In Base10 and Base11 they end with the zeros that filled the last group.
    pub bytes: &'a [u8],
}

impl<'a> Decoded<'a> {
    /// The bytes without the zeros that filled the last group, going by the length in the packet's header.
    pub fn packet(&self) -> &'a [u8] {
        let scheme = self.encoding.scheme();
        match Outline::of(self.bytes).and_then(|(outline, _)| self.bytes.split_at_checked(outline.length.into())) {
            Some((packet, rest))
                if scheme.filler.is_none() && rest.len() < scheme.group_bytes && rest.iter().all(|&byte| byte == 0) =>
            {
                packet
            }
            _ => self.bytes,
        }
    }
}

/// Decodes one line into `buffer`, in the encoding that its first character names.
///
/// White space is skipped, and so is the `#` that ends a USSD message. An error's offset is a place in the line.
pub fn decode<'a>(line: &[u8], buffer: &'a mut [u8]) -> Result<Decoded<'a>, Error> {
    let line = line.trim_ascii_end();
    let text = line.trim_ascii_start();
    let indent = line.len().saturating_sub(text.len());
    let encoding =
        Encoding::detect(text).ok_or(invalid("Navigil text starts with `.`, `8` or `9`, for its encoding", indent))?;
    let scheme = encoding.scheme();
    let text = if encoding == Encoding::Base11 { text.strip_suffix(b"#").unwrap_or(text) } else { text };

    let lead = scheme.lead_len(text);
    let characters = text.iter().zip(indent..usize::MAX).skip(lead).map(|(&character, at)| (character, at));
    let mut characters = characters.filter(|(character, _)| !character.is_ascii_whitespace()).peekable();

    let room = buffer.len();
    let mut len = 0_usize;
    while let Some(&(_, start)) = characters.peek() {
        let (value, count) = scheme.read_group(&mut characters, start)?;
        if let Some(&(_, at)) = characters.peek().filter(|_| count < scheme.group_bytes) {
            return Err(invalid("text follows the `=` that ends the message", at));
        }
        let needed = len.saturating_add(count);
        let group =
            buffer.get_mut(len..needed).ok_or(Error::new(ErrorKind::OutputFull { needed, left: room }, start))?;
        let bytes = value.to_be_bytes().into_iter().skip(size_of::<u32>().saturating_sub(scheme.group_bytes));
        group.iter_mut().zip(bytes).for_each(|(to, from)| *to = from);
        len = needed;
    }
    Ok(Decoded { encoding, synchronized: lead > 1, bytes: buffer.get(..len).unwrap_or_default() })
}

/// Whether an encoded packet starts `text`, and how many characters it takes, for streams that have no lines.
///
/// It goes by the alphabet and the length in the header, and leaves the checksum to whoever decodes the packet.
pub fn probe(text: &[u8]) -> Probe {
    /// Whole groups in every encoding, and far enough to take in the length.
    const HEAD_LEN: usize = 12;

    let Some(first) = text.first_chunk::<1>() else { return Probe::Incomplete };
    let Some(encoding) = Encoding::detect(first) else { return Probe::Noise };
    let scheme = encoding.scheme();
    let lead = scheme.lead_len(text);
    let span = |bytes: usize| {
        let len = encoding.encoded_len(bytes, false).saturating_sub(1).saturating_add(lead);
        let belongs = |character: &u8| scheme.alphabet.contains(character) || scheme.filler == Some(*character);
        if !text.iter().take(len).skip(lead).all(belongs) && !scheme.pattern.starts_with(text) {
            return Err(Probe::Noise);
        }
        text.get(..len).ok_or(Probe::Incomplete)
    };
    let packet = span(HEAD_LEN).and_then(|head| {
        let mut header = [0; 2 * HEAD_LEN];
        decode(head, &mut header).map_err(|_| Probe::Noise)?;
        match Outline::of(&header).map(|(outline, _)| usize::from(outline.length)) {
            Some(len @ HEADER_LEN..=MAX_PACKET_LEN) => span(len),
            _ => Err(Probe::Noise),
        }
    });
    packet.map_or_else(|other| other, |packet| Probe::Frame(packet.len()))
}

fn invalid(rule: &'static str, at: usize) -> Error {
    Error::new(ErrorKind::Invalid(rule), at)
}

impl Scheme {
    /// No group can start like a pattern, since it would be too large. The specification also gives `.?` for Base64.
    fn lead_len(&self, text: &[u8]) -> usize {
        [self.pattern, b".?"].iter().find(|pattern| text.starts_with(pattern)).map_or(1, |pattern| pattern.len())
    }

    fn write_group(&self, group: &[u8], digits: &mut [u8]) {
        let whole = group.iter().chain(core::iter::repeat(&0)).take(self.group_bytes);
        let mut value = whole.fold(0_u32, |value, &byte| value << 8 | u32::from(byte));
        let base = (self.alphabet.len() as u32).max(1);
        for (digit, place) in digits.iter_mut().rev().zip(group.len()..usize::MAX) {
            let filler = self.filler.filter(|_| place < self.group_bytes);
            *digit = filler.or(self.alphabet.get((value % base) as usize).copied()).unwrap_or_default();
            value /= base;
        }
    }

    /// The group's number, and how many of its bytes count.
    fn read_group(&self, characters: impl Iterator<Item = (u8, usize)>, start: usize) -> Result<(u32, usize), Error> {
        let mut value = 0_u32;
        let mut digits = 0_usize;
        let mut count = self.group_bytes;
        for (character, at) in characters.take(self.group_digits) {
            let digit = match self.alphabet.iter().position(|&known| known == character) {
                Some(digit) if count == self.group_bytes => digit as u32,
                Some(_) => return Err(invalid("text follows the `=` that ends the message", at)),
                None if self.filler == Some(character) && digits >= 2 => {
                    count = count.saturating_sub(1);
                    0
                }
                None => return Err(invalid("the encoding has no such character here", at)),
            };
            value = value.saturating_mul(self.alphabet.len() as u32).saturating_add(digit);
            digits = digits.saturating_add(1);
        }
        if digits < self.group_digits {
            return Err(invalid("the last group of characters is cut short", start));
        }
        if (value.leading_zeros() as usize) / 8 < size_of::<u32>().saturating_sub(self.group_bytes) {
            return Err(invalid("the group stands for more than its bytes can hold", start));
        }
        Ok((value, count))
    }
}
