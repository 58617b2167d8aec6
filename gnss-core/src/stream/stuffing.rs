//! Escaping, which keeps a frame's delimiters out of its content.

mod words;

/// How an envelope's content is escaped: the value of `#[frame(stuffing = ...)]`.
///
/// Each has one way to write any content. The reader refuses every other, since it could not be written back.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stuffing {
    /// `10` is doubled, as in TSIP and Garmin's protocol.
    Dle,
    /// `c0` is `db dc`, and `db` is `db dd` (RFC 1055).
    Slip,
    /// `7e` is `7d 5e`, and `7d` is `7d 5d` (RFC 1662).
    Hdlc,
    /// As `Hdlc`, and so is each byte under `20`, as PPP does until it has agreed otherwise.
    Ppp,
    /// Consistent overhead byte stuffing: no `00` is left, at a cost of one byte in 254.
    Cobs,
    /// A scheme like HDLC's, with bytes of your own.
    Escape {
        /// The byte that goes before each escaped one. It is escaped too.
        escape: u8,
        /// The bits that are flipped in an escaped byte.
        xor: u8,
        /// The other bytes to escape.
        bytes: &'static [u8],
    },
}

const DLE: u8 = 0x10;
const SLIP_END: u8 = 0xc0;
const SLIP_ESCAPE: u8 = 0xdb;
const HDLC_FLAG: u8 = 0x7e;
const HDLC_ESCAPE: u8 = 0x7d;
/// The most bytes in a block of COBS. Such a block is the only kind that does not stand for a zero as well.
const FULL_BLOCK: u8 = 254;

/// For generated code and the tools.
#[doc(hidden)]
impl Stuffing {
    /// The content that `wire` starts with.
    #[inline(always)]
    pub fn unstuff(self, wire: &[u8]) -> Unstuff<'_> {
        Unstuff { stuffing: self, rest: wire, block: Block::None, stop: Stop::Input }
    }

    /// Gives `put` the wire bytes for `content`, one by one.
    #[inline(always)]
    pub fn stuff(self, mut content: &[u8], mut put: impl FnMut(u8)) {
        if !matches!(self, Self::Cobs) {
            return content.iter().for_each(|&byte| match self.escaped(byte) {
                Some(code) => [self.escape(), code].into_iter().for_each(&mut put),
                None => put(byte),
            });
        }
        loop {
            let len = content.iter().take(FULL_BLOCK.into()).take_while(|&&byte| byte != 0).count();
            let (block, rest) = content.split_at_checked(len).unwrap_or_default();
            put((len as u8).wrapping_add(1));
            block.iter().copied().for_each(&mut put);
            content = match rest {
                [] => return,
                [_zero, later @ ..] if len < FULL_BLOCK.into() => later,
                _ => rest,
            };
        }
    }

    /// The most bytes that `len` bytes of content take.
    pub const fn max_len(self, len: usize) -> usize {
        match self {
            Self::Cobs => len.saturating_add(1 + len.saturating_sub(1) / FULL_BLOCK as usize),
            _ => len.saturating_mul(2),
        }
    }

    /// Whether stuffed content never has `bytes` where a byte of it would begin.
    pub const fn is_delimiter(self, bytes: &[u8]) -> bool {
        match (self, bytes) {
            (Self::Cobs, [first, ..]) => *first == 0,
            (Self::Dle, [DLE, second, ..]) => *second != DLE,
            (_, [first, ..]) => *first != self.escape() && self.escaped(*first).is_some(),
            (_, []) => false,
        }
    }

    /// Whether no escape brings back a byte that it is there to keep out.
    pub const fn hides_its_bytes(self) -> bool {
        let Self::Escape { escape, xor, bytes } = self else { return true };
        let mut rest = bytes;
        while let [byte, later @ ..] = rest {
            if *byte != escape && (contains(bytes, *byte ^ xor) || *byte == escape ^ xor) {
                return false;
            }
            rest = later;
        }
        true
    }

    #[inline(always)]
    const fn escape(self) -> u8 {
        match self {
            Self::Dle => DLE,
            Self::Slip => SLIP_ESCAPE,
            Self::Hdlc | Self::Ppp => HDLC_ESCAPE,
            Self::Escape { escape, .. } => escape,
            Self::Cobs => 0,
        }
    }

    /// What follows the escape in place of `byte`, if it needs one.
    #[inline(always)]
    const fn escaped(self, byte: u8) -> Option<u8> {
        match (self, byte) {
            (Self::Dle, DLE) => Some(DLE),
            (Self::Slip, SLIP_END) => Some(0xdc),
            (Self::Slip, SLIP_ESCAPE) => Some(0xdd),
            (Self::Hdlc | Self::Ppp, HDLC_FLAG | HDLC_ESCAPE) | (Self::Ppp, ..0x20) => Some(byte ^ 0x20),
            (Self::Escape { escape, xor, bytes }, _) if byte == escape || contains(bytes, byte) => Some(byte ^ xor),
            _ => None,
        }
    }

    /// The inverse of `escaped`.
    #[inline(always)]
    fn unescaped(self, code: u8) -> Option<u8> {
        let byte = match self {
            Self::Slip if code == 0xdc => SLIP_END,
            Self::Slip => SLIP_ESCAPE,
            Self::Hdlc | Self::Ppp => code ^ 0x20,
            Self::Escape { xor, .. } => code ^ xor,
            Self::Dle | Self::Cobs => code,
        };
        (self.escaped(byte) == Some(code)).then_some(byte)
    }
}

const fn contains(mut bytes: &[u8], byte: u8) -> bool {
    while let [first, rest @ ..] = bytes {
        if *first == byte {
            return true;
        }
        bytes = rest;
    }
    false
}

/// The bytes of some content, up to the first that is not content.
#[doc(hidden)]
#[derive(Clone, Debug)]
pub struct Unstuff<'a> {
    stuffing: Stuffing,
    /// The wire bytes that are not read yet.
    pub rest: &'a [u8],
    block: Block,
    /// Why the last call of `next` gave nothing.
    pub(crate) stop: Stop,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Stop {
    /// The input ends, perhaps inside an escape.
    Input,
    /// A byte that content cannot have, such as the trailer's first.
    Delimiter,
    /// The stuffing breaks this rule.
    Fault(&'static str),
}

/// The block of COBS that is being read.
#[derive(Clone, Copy, Debug)]
enum Block {
    None,
    Some { left: u8, is_full: bool },
}

impl Iterator for Unstuff<'_> {
    type Item = u8;

    #[inline(always)]
    fn next(&mut self) -> Option<u8> {
        let next = if matches!(self.stuffing, Stuffing::Cobs) { self.next_of_block() } else { self.next_escaped() };
        next.map_err(|stop| self.stop = stop).ok()
    }
}

impl Unstuff<'_> {
    #[inline(always)]
    fn next_escaped(&mut self) -> Result<u8, Stop> {
        let (&first, rest) = self.rest.split_first().ok_or(Stop::Input)?;
        if self.stuffing.escaped(first).is_none() {
            self.rest = rest;
            return Ok(first);
        }
        if first != self.stuffing.escape() {
            return Err(Stop::Delimiter);
        }
        let (&code, rest) = rest.split_first().ok_or(Stop::Input)?;
        let byte = self.stuffing.unescaped(code).ok_or(match self.stuffing {
            Stuffing::Dle => Stop::Delimiter,
            _ => Stop::Fault("an escape is followed by a byte that needs none"),
        })?;
        self.rest = rest;
        Ok(byte)
    }

    #[inline(always)]
    fn next_of_block(&mut self) -> Result<u8, Stop> {
        loop {
            let (&byte, rest) = self.rest.split_first().ok_or(Stop::Input)?;
            let ended = match self.block {
                Block::Some { left: 1.., .. } if byte == 0 => return Err(Stop::Fault("a COBS block is cut short")),
                Block::Some { left: left @ 1.., is_full } => {
                    self.block = Block::Some { left: left - 1, is_full };
                    self.rest = rest;
                    return Ok(byte);
                }
                _ if byte == 0 => return Err(Stop::Delimiter),
                Block::Some { is_full: true, .. } if byte == 1 && *rest.first().ok_or(Stop::Input)? == 0 => {
                    return Err(Stop::Fault("an empty COBS block follows a full one at the end"));
                }
                ended => ended,
            };
            self.block = Block::Some { left: byte - 1, is_full: byte - 1 == FULL_BLOCK };
            self.rest = rest;
            // A block stands for a zero too, unless it is the last, which only the next one's code shows.
            if matches!(ended, Block::Some { is_full: false, .. }) {
                return Ok(0);
            }
        }
    }
}
