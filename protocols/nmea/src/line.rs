//! Finding where a sentence and its parts end, without reading its fields.

use gnss_core::checksum::{Checksum, Endian, Xor};
use gnss_core::{Error, ErrorKind};

use crate::address::{Address, MAX_ADDRESS_LEN, MIN_ADDRESS_LEN};
use crate::style::{ChecksumStyle, LineEnding};
use crate::word::{self, Word};

/// The most bytes between a sentence's address and its checksum. The standard allows 82 for the whole line.
pub const MAX_PAYLOAD_LEN: usize = 2048;

/// The `$` and an address such as `GPGGA`.
const USUAL_HEAD_LEN: usize = 6;

/// What comes after the bytes at hand.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Then {
    /// More may arrive.
    More,
    /// The input ends, which can close a line.
    End,
}

/// Why bytes do not start with a sentence.
pub(crate) enum Fault {
    /// Nothing says that they were meant to. An incomplete error may yet become a sentence.
    NotOne(Error),
    /// This many of them are a sentence that fails a check.
    Damaged(usize, Error),
}

impl Fault {
    pub(crate) fn error(self) -> Error {
        let (Self::NotOne(error) | Self::Damaged(_, error)) = self;
        error
    }

    fn incomplete(at: usize) -> Self {
        Self::NotOne(Error::new(ErrorKind::Incomplete { needed: 1, left: 0 }, at))
    }

    fn noise(at: usize, rule: &'static str) -> Self {
        Self::NotOne(Error::new(ErrorKind::Invalid(rule), at))
    }

    fn damaged(at: usize, rule: &'static str) -> Self {
        Self::Damaged(at, Error::new(ErrorKind::Invalid(rule), at))
    }
}

/// One sentence, cut into its parts.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Line<'a> {
    pub address: Address<'a>,
    pub fields: &'a [u8],
    pub checksum_style: ChecksumStyle,
    pub trailing_spaces: u8,
    pub line_ending: LineEnding,
    pub len: usize,
}

impl<'a> Line<'a> {
    /// The sentence that starts `bytes`, if its checksum holds.
    pub(crate) fn checked(bytes: &'a [u8], then: Then) -> Result<Self, Fault> {
        let line = Self::split(bytes, then)?;
        let star = line.fields_end();
        let found = bytes.get(star.saturating_add(1)..).and_then(<[u8]>::first_chunk).and_then(hex_pair);
        match (found, checksum(bytes.get(1..star).unwrap_or_default())) {
            (Some(found), expected) if line.checksum_style != ChecksumStyle::Omitted && found != expected => {
                let kind = ErrorKind::Checksum { expected: expected.into(), found: found.into() };
                Err(Fault::Damaged(line.len, Error::new(kind, star.saturating_add(1))))
            }
            _ => Ok(line),
        }
    }

    /// The same for nearly every sentence, framed and summed in one pass of words: one with five capitals for its
    /// address, a checksum, and LF or CR LF. `None` leaves the judgement to `checked`.
    #[inline(always)]
    pub(crate) fn checked_if_usual(bytes: &'a [u8]) -> Option<Self> {
        let mut sum = usual_head(bytes)?;
        let mut star = USUAL_HEAD_LEN;
        let tail = loop {
            let rest = bytes.get(star..)?;
            let word = Word::of(rest);
            // `$`, `*` and the control codes all come before `+`, along with a few characters that are rare in fields.
            let plain = word.outside(b'+', b'~').first();
            if plain == word::LEN {
                sum = sum.xor(word);
                star += word::LEN;
                continue;
            }
            sum = sum.xor(word.prefix(plain));
            star += plain;
            match word.at(plain) {
                b'*' => break rest.get(plain..)?,
                byte if is_field_byte(byte) => sum = sum.xor(Word::new([byte, 0, 0, 0, 0, 0, 0, 0])),
                _ => return None,
            }
            star += 1;
        };
        let (digits, line_ending) = match *tail {
            [_, high, low, b'\r', b'\n', ..] => ([high, low], LineEnding::CrLf),
            [_, high, low, b'\n', ..] => ([high, low], LineEnding::Lf),
            _ => return None,
        };
        let holds = hex_pair(&digits)? == sum.fold_xor() ^ b'$';
        Self::usual(bytes.get(..star)?, digits, line_ending).filter(|_| holds)
    }

    /// The parts of such a sentence once it has been checked, which its two ends are enough to show.
    #[inline(always)]
    pub(crate) fn split_if_usual(frame: &'a [u8]) -> Option<Self> {
        usual_head(frame)?;
        match *frame {
            [ref body @ .., b'*', high, low, b'\r', b'\n'] => Self::usual(body, [high, low], LineEnding::CrLf),
            [ref body @ .., b'*', high, low, b'\n'] => Self::usual(body, [high, low], LineEnding::Lf),
            _ => None,
        }
    }

    /// `body` runs from the `$` up to the `*`.
    #[inline(always)]
    fn usual(body: &'a [u8], digits: [u8; 2], line_ending: LineEnding) -> Option<Self> {
        let ([_, address @ ..], fields) = body.split_first_chunk::<USUAL_HEAD_LEN>()?;
        let checksum_style = style_of(digits);
        let len = body.len() + checksum_style.len() + line_ending.bytes().len();
        let line =
            Self { address: Address::split(address), fields, checksum_style, trailing_spaces: 0, line_ending, len };
        (fields.len() <= MAX_PAYLOAD_LEN).then_some(line)
    }

    /// Where the fields start.
    #[inline(always)]
    pub(crate) fn fields_start(&self) -> usize {
        self.address.len().saturating_add(1)
    }

    #[inline(always)]
    pub(crate) fn fields_end(&self) -> usize {
        self.fields_start().saturating_add(self.fields.len())
    }

    /// The sentence that starts `bytes`, whatever its checksum.
    pub(crate) fn split(bytes: &'a [u8], then: Then) -> Result<Self, Fault> {
        let mut cursor = Cursor { bytes, at: 0, then };
        let address = cursor.address()?;
        let line = cursor.rest_of_line(address);
        // An address of another form counts only on the word of a checksum.
        match line {
            Ok(Self { checksum_style: ChecksumStyle::Omitted, .. }) | Err(Fault::Damaged(..))
                if !address.is_standard() =>
            {
                Err(Fault::noise(1, "an address with no talker and no leading P needs a checksum"))
            }
            Ok(
                line @ Self {
                    checksum_style: ChecksumStyle::Omitted, line_ending: LineEnding::Lf | LineEnding::Cr, ..
                },
            ) => line.unless_chance(),
            line => line,
        }
    }

    /// With no checksum and CR or LF alone, one stray byte makes a line.
    fn unless_chance(self) -> Result<Self, Fault> {
        match self.fields {
            [] => Err(Fault::noise(self.len, "a sentence with no fields needs a checksum or CR LF")),
            // These bytes start common SBP frames, which half a sentence must not hide.
            [.., b'U'] => Err(Fault::damaged(
                self.fields_end().saturating_sub(1),
                "a sentence that ends in U needs a checksum or CR LF",
            )),
            _ => Ok(self),
        }
    }
}

/// The `$` and the address, if that is five capitals with a comma after them.
#[inline(always)]
fn usual_head(bytes: &[u8]) -> Option<Word> {
    let head @ [b'$', .., b',', _] = *bytes.first_chunk::<{ word::LEN }>().filter(|_| word::IS_FAST)? else {
        return None;
    };
    let head = Word::new(head);
    (head.outside(b'A', b'Z').without_first().first() == USUAL_HEAD_LEN).then_some(head.prefix(USUAL_HEAD_LEN))
}

#[inline(always)]
fn hex_pair(&[high, low]: &[u8; 2]) -> Option<u8> {
    Some((char::from(high).to_digit(16)? << 4 | char::from(low).to_digit(16)?) as u8)
}

#[inline(always)]
fn style_of(digits: [u8; 2]) -> ChecksumStyle {
    if digits.iter().any(u8::is_ascii_lowercase) { ChecksumStyle::Lower } else { ChecksumStyle::Upper }
}

pub(crate) fn checksum(covered: &[u8]) -> u8 {
    Xor::compute(covered, Endian::Big)
}

/// Whether a byte may stand between the address and the checksum.
#[inline]
pub(crate) fn is_field_byte(byte: u8) -> bool {
    matches!(byte, b' '..=b'~') && byte != b'$' && byte != b'*'
}

struct Cursor<'a> {
    bytes: &'a [u8],
    at: usize,
    then: Then,
}

impl<'a> Cursor<'a> {
    fn peek(&self) -> Result<u8, Fault> {
        self.bytes.get(self.at).copied().ok_or_else(|| Fault::incomplete(self.at))
    }

    /// The byte `ahead` places on, or `None` past the end of the input.
    fn look(&self, ahead: usize) -> Result<Option<u8>, Fault> {
        let at = self.at.saturating_add(ahead);
        match self.bytes.get(at) {
            None if self.then == Then::More => Err(Fault::incomplete(at)),
            byte => Ok(byte.copied()),
        }
    }

    fn advance(&mut self, len: usize) {
        self.at = self.at.saturating_add(len);
    }

    fn eat(&mut self, byte: u8) -> Result<bool, Fault> {
        let found = self.peek()? == byte;
        self.advance(found.into());
        Ok(found)
    }

    fn take_while(&mut self, limit: usize, fits: impl Fn(u8) -> bool) -> &'a [u8] {
        let rest = self.bytes.get(self.at..).unwrap_or_default();
        let rest = rest.get(..limit).unwrap_or(rest);
        let len = rest.iter().position(|&byte| !fits(byte)).unwrap_or(rest.len());
        self.advance(len);
        rest.get(..len).unwrap_or_default()
    }

    fn since_start(&self) -> &'a [u8] {
        self.bytes.get(1..self.at).unwrap_or_default()
    }

    fn address(&mut self) -> Result<Address<'a>, Fault> {
        if !self.eat(b'$')? {
            return Err(Fault::NotOne(Error::new(
                ErrorKind::Constant { expected: b'$'.into(), found: self.peek()?.into() },
                0,
            )));
        }
        if self.peek()?.is_ascii_uppercase() {
            self.take_while(MAX_ADDRESS_LEN, |byte| byte.is_ascii_uppercase() || byte.is_ascii_digit());
        }
        // After its three letters, a maker may go on as it likes.
        if let address @ [b'P', _, _, _, ..] = self.since_start() {
            let room = MAX_ADDRESS_LEN.saturating_sub(address.len());
            self.take_while(room, |byte| byte.is_ascii_alphanumeric() || byte == b'_');
        }
        match (self.since_start(), self.peek()?) {
            (address, b',' | b'*' | b'\r' | b'\n') if address.len() >= MIN_ADDRESS_LEN => Ok(Address::split(address)),
            _ => Err(Fault::noise(self.at, "an address is 4 to 16 capitals and digits, and a comma follows it")),
        }
    }

    fn rest_of_line(&mut self, address: Address<'a>) -> Result<Line<'a>, Fault> {
        let fields = self.take_while(MAX_PAYLOAD_LEN + 1, is_field_byte);
        if fields.len() > MAX_PAYLOAD_LEN {
            return Err(Fault::damaged(self.at, "the fields of a sentence take at most 2,048 bytes"));
        }
        let checksum_style = self.checksum()?;
        let trailing_spaces = self.take_while(u8::MAX.into(), |byte| byte == b' ').len() as u8;
        let line_ending = self.line_ending(checksum_style != ChecksumStyle::Omitted)?;
        self.advance(line_ending.bytes().len());
        Ok(Line { address, fields, checksum_style, trailing_spaces, line_ending, len: self.at })
    }

    fn checksum(&mut self) -> Result<ChecksumStyle, Fault> {
        if !self.eat(b'*')? {
            return Ok(ChecksumStyle::Omitted);
        }
        let mut digits = [0; 2];
        for digit in &mut digits {
            *digit = self.peek()?;
            if !digit.is_ascii_hexdigit() {
                return Err(Fault::damaged(self.at, "a checksum is two hex digits"));
            }
            self.advance(1);
        }
        Ok(style_of(digits))
    }

    fn line_ending(&self, has_checksum: bool) -> Result<LineEnding, Fault> {
        let broken = |rule| Err(Fault::damaged(self.at, rule));
        match self.look(0)? {
            Some(b'\n') => Ok(LineEnding::Lf),
            Some(b'\r') => match self.look(1)? {
                Some(b'\n') => Ok(LineEnding::CrLf),
                Some(b'\r') if self.look(2)? == Some(b'\n') => Ok(LineEnding::CrCrLf),
                None | Some(b'$') => Ok(LineEnding::Cr),
                _ if has_checksum => Ok(LineEnding::Cr),
                _ => broken("with no checksum, CR alone ends a line only before another `$`"),
            },
            // Loggers put all sorts of things after a sentence, and the checksum shows that it is whole.
            _ if has_checksum => Ok(LineEnding::Omitted),
            _ => broken("the sentence breaks off: only printable ASCII other than `$` may come before the line's end"),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_pass_by_words_agrees_with_the_pass_by_bytes() {
        let mut random = fastrand::Rng::with_seed(5);
        let mut usual = 0;
        for _ in 0..30_000 {
            let mut buffer = [0; 48];
            let star = random.usize(6..40);
            buffer.fill_with(|| random.choice(*b",,,019.-+ #)A~").unwrap());
            buffer[..7].copy_from_slice(random.choice([b"$GPGGA,", b"$PGRMZ,", b"$LCGPQ,"]).unwrap());
            let sum = checksum(&buffer[1..star]);
            let digits = random.choice([b"0123456789ABCDEF", b"0123456789abcdef"]).unwrap();
            let [high, low] = [sum >> 4, sum & 15].map(|digit| digits[usize::from(digit)]);
            buffer[star..star + 5].copy_from_slice(&[b'*', high, low, random.choice(*b"\r\n").unwrap(), b'\n']);
            if random.bool() {
                buffer[random.usize(..star + 5)] = random.u8(..);
            }
            let bytes = &buffer[..random.usize(star + 3..48)];
            let slowly = Line::checked(bytes, Then::More).ok();
            if let Some(line) = Line::checked_if_usual(bytes) {
                assert!(Some(line) == slowly, "{}", bytes.escape_ascii());
                usual += 1;
            }
            let reopened = slowly.and_then(|line| Line::split_if_usual(&bytes[..line.len]));
            assert!(reopened.is_none() || reopened == slowly, "{}", bytes.escape_ascii());
        }
        assert!(usual > 10_000, "{usual}");
    }

    #[test]
    fn a_usual_sentence_with_either_ending_needs_no_pass_by_bytes() {
        for text in ["$GPVTG,291.3,T,277.3,M,0.784,N,1.452,K*4F\r\n", "$GPVTG,291.3,T,277.3,M,0.784,N,1.452,K*4F\n"] {
            let lines = [Line::checked_if_usual(text.as_bytes()), Line::split_if_usual(text.as_bytes())];
            assert_eq!(lines.map(|line| line.map(|line| line.len)), [Some(text.len()); 2]);
        }
    }
}
