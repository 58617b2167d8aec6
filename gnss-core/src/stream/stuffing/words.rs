//! Escaping eight bytes at a time, since most bytes need none. Bare metal does without, to spare flash.

use super::{DLE, HDLC_ESCAPE, HDLC_FLAG, SLIP_END, SLIP_ESCAPE, Stuffing, Unstuff};

const EACH_BYTE: u64 = u64::MAX / 0xff;

impl Stuffing {
    /// Whether this module serves it. COBS changes the content even where that has no zero.
    #[inline(always)]
    pub(crate) const fn goes_by_words(self) -> bool {
        !matches!(self, Self::Cobs) && cfg!(not(target_os = "none"))
    }

    /// The place of the first byte that needs an escape.
    #[inline(always)]
    fn first_in_word(self, bytes: [u8; 8]) -> Option<usize> {
        let word = u64::from_le_bytes(bytes);
        // A borrow can mark a byte wrongly, but only after one that is marked rightly.
        let below = |word: u64, limit: u8| word.wrapping_sub(EACH_BYTE * u64::from(limit)) & !word;
        let equal = |byte: u8| below(word ^ (EACH_BYTE * u64::from(byte)), 1);
        let marks = match self {
            Self::Dle => equal(DLE),
            Self::Slip => equal(SLIP_END) | equal(SLIP_ESCAPE),
            Self::Hdlc => equal(HDLC_FLAG) | equal(HDLC_ESCAPE),
            Self::Ppp => equal(HDLC_FLAG) | equal(HDLC_ESCAPE) | below(word, 0x20),
            Self::Escape { escape, bytes, .. } => bytes.iter().fold(equal(escape), |marks, &byte| marks | equal(byte)),
            Self::Cobs => 0,
        };
        let marks = marks & EACH_BYTE << 7;
        (marks != 0).then(|| marks.trailing_zeros() as usize / 8)
    }

    /// The place of the first byte that needs an escape. On the wire, that is the first escape or delimiter.
    #[inline(always)]
    pub(crate) fn first_special(self, bytes: &[u8]) -> Option<usize> {
        let Some(&last) = bytes.last_chunk() else {
            let word = bytes.iter().rfold(0, |word, &byte| word << 8 | u64::from(byte));
            return self.first_in_word(word.to_le_bytes()).filter(|&place| place < bytes.len());
        };
        for (index, &word) in bytes.as_chunks().0.iter().enumerate() {
            if let Some(place) = self.first_in_word(word) {
                return Some(8 * index + place);
            }
        }
        self.first_in_word(last).map(|place| bytes.len() - 8 + place)
    }

    /// Escapes the first of `bytes`, whose last is spare. It is `stuff_in_place` for the usual case.
    #[inline(always)]
    pub(crate) fn stuff_first(self, bytes: &mut [u8]) -> Option<()> {
        let [first, rest @ ..] = bytes else { return None };
        let code = self.escaped(*first)?;
        *first = self.escape();
        rest.copy_within(..rest.len().checked_sub(1)?, 1);
        *rest.first_mut()? = code;
        Some(())
    }

    /// The number of escapes that `content` needs.
    #[inline(always)]
    pub(crate) fn count_escapes(self, mut content: &[u8]) -> usize {
        // What follows the first escape is mostly short, and has none. Two words that may overlap show that.
        if let (Some(&first), Some(&last), ..=16) = (content.first_chunk(), content.last_chunk(), content.len())
            && self.first_in_word(first).or(self.first_in_word(last)).is_none()
        {
            return 0;
        }
        let mut count = 0;
        while let Some(place) = self.first_special(content) {
            count += 1;
            content = content.get(place + 1..).unwrap_or_default();
        }
        count
    }

    /// Escapes the content that `bytes` start with. It needs `escapes` of them, and that many spare bytes end `bytes`.
    /// What stands between, such as a trailer, moves up unchanged.
    #[inline(always)]
    pub(crate) fn stuff_in_place(self, bytes: &mut [u8], escapes: usize) {
        // With all of it moved to the end first, no byte is moved more than twice.
        bytes.copy_within(..bytes.len() - escapes, escapes);
        let mut written = 0;
        for gap in (1..=escapes).rev() {
            let from = written + gap;
            let mut plain = 0;
            if self.escaped(bytes[from]).is_none() {
                plain = self.first_special(&bytes[from..]).unwrap_or(0);
                bytes.copy_within(from..from + plain, written);
            }
            written += plain;
            bytes[written + 1] = self.escaped(bytes[from + plain]).unwrap_or(0);
            bytes[written] = self.escape();
            written += 2;
        }
    }
}

impl Unstuff<'_> {
    /// Takes as much content as `room` holds, and says how much that was. The rest of `room` may be changed too.
    #[inline(always)]
    pub(crate) fn fill(&mut self, room: &mut [u8]) -> usize {
        let mut len = 0;
        loop {
            while self.stuffing.goes_by_words()
                && let Some((&word, rest)) = self.rest.split_first_chunk()
                && let Some(to) = room.get_mut(len..).and_then(<[u8]>::first_chunk_mut)
            {
                *to = word;
                if let Some(place) = self.stuffing.first_in_word(word) {
                    self.rest = self.rest.get(place..).unwrap_or_default();
                    len += place;
                    break;
                }
                self.rest = rest;
                len += 8;
            }
            let Some(to) = room.get_mut(len) else { return len };
            let Some(byte) = self.next() else { return len };
            *to = byte;
            len += 1;
        }
    }
}

#[cfg(test)]
mod tests {
    use std::vec::Vec;

    use super::*;

    #[test]
    fn words_give_what_single_bytes_give() {
        let own = Stuffing::Escape { escape: 0x7d, xor: 0x20, bytes: &[0x7e, 0x11, 0x80] };
        let near =
            [0x00, 0x0f, 0x10, 0x11, 0x1f, 0x20, 0x7c, 0x7d, 0x7e, 0x7f, 0x80, 0x81, 0x90, 0xc0, 0xc1, 0xda, 0xdb];
        let mut random = fastrand::Rng::with_seed(18);
        for stuffing in [Stuffing::Dle, Stuffing::Slip, Stuffing::Hdlc, Stuffing::Ppp, own] {
            for _ in 0..2000 {
                let len = random.usize(..40);
                let mut byte = || if random.bool() { random.u8(..) } else { near[random.usize(..near.len())] };
                let content: Vec<u8> = (0..len).map(|_| byte()).collect();
                let first = content.iter().position(|&byte| stuffing.escaped(byte).is_some());
                assert_eq!(stuffing.first_special(&content), first, "{content:02x?}");

                let mut wire = Vec::new();
                stuffing.stuff(&content, |byte| wire.push(byte));
                let mut in_place = content.clone();
                in_place.resize(wire.len(), 0);
                stuffing.stuff_in_place(&mut in_place, stuffing.count_escapes(&content));
                assert_eq!(in_place, wire);
                if let Some(first) = first.filter(|_| wire.len() == len + 1) {
                    let mut in_place = [&content[..], &[0]].concat();
                    assert_eq!(stuffing.stuff_first(&mut in_place[first..]), Some(()));
                    assert_eq!(in_place, wire);
                }

                let mut room = std::vec![0; random.usize(..50)];
                let filled = stuffing.unstuff(&wire).fill(&mut room);
                assert_eq!(room[..filled], content[..len.min(room.len())]);
            }
        }
    }

    #[test]
    fn an_escape_may_be_listed_among_its_own_bytes() {
        let stuffing = Stuffing::Escape { escape: 0x7d, xor: 0x20, bytes: &[0x7d, 0x7e] };
        assert_eq!(stuffing.first_special(&[1, 0x7d, 2]), Some(1));
    }
}
