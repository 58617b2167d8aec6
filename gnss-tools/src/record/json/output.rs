//! Writing JSON text.

use std::io;

use base64::Engine as _;
use base64::engine::general_purpose::STANDARD;

use super::digits::{self, POWERS_OF_TEN, Place};
use super::{Cursor, escapes};

/// A float holds any decimal with fewer digits than this, so the decimal is also the float's shortest form.
const EXACT_LIMIT: u64 = POWERS_OF_TEN[15];

/// JSON text being written. Every value is followed by a comma, and [`close`](Self::close) takes the last one back.
///
/// The buffer is kept longer than the text, so that a short piece is one bounds check and a few whole-word stores.
#[derive(Clone, Debug, Default)]
pub struct Output {
    buffer: Vec<u8>,
    len: usize,
}

impl Output {
    pub fn as_bytes(&self) -> &[u8] {
        &self.buffer[..self.len]
    }

    pub fn as_mut_bytes(&mut self) -> &mut [u8] {
        &mut self.buffer[..self.len]
    }

    #[inline]
    #[allow(clippy::len_without_is_empty)]
    pub fn len(&self) -> usize {
        self.len
    }

    #[inline]
    pub fn truncate(&mut self, len: usize) {
        self.len = len;
    }

    #[cold]
    #[inline(never)]
    fn grow(&mut self, room: usize) -> &mut [u8] {
        // Only a little is zeroed ahead, so that the rest of the vector's capacity takes no memory.
        let needed = self.len + room;
        self.buffer.resize(needed + needed.clamp(256, 16 << 10), 0);
        &mut self.buffer[self.len..self.len + room]
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn room(&mut self, len: usize) -> &mut [u8] {
        let place = self.len..self.len.wrapping_add(len);
        if self.buffer.get(place.clone()).is_some() { &mut self.buffer[place] } else { &mut self.grow(len)[..len] }
    }

    /// Lets `write` fill up to `N` bytes, of which it says how many count.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn fill<const N: usize>(&mut self, write: impl FnOnce(&mut [u8; N]) -> usize) {
        let start = self.len;
        let len = self.room(N).first_chunk_mut().map_or(0, write);
        self.len = start + len;
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn put(&mut self, text: &[u8]) {
        let start = self.len;
        self.room(text.len()).copy_from_slice(text);
        self.len = start + text.len();
    }

    /// Writes the first `len` bytes of a padded piece, which is quicker than copying a length that is not constant.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn put_padded<const N: usize>(&mut self, text: &[u8; N], len: usize) {
        self.fill(|place| {
            *place = *text;
            len
        });
    }

    /// Lets `write` add a line of fewer than [`Cursor::MAX_LEN`] bytes.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn short_line(&mut self, write: impl FnOnce(&mut Cursor<'_>)) {
        self.fill(|room| {
            let mut cursor = Cursor { room, len: 0 };
            write(&mut cursor);
            assert!(cursor.len < Cursor::MAX_LEN, "the line is not short");
            cursor.len
        });
    }

    /// Field by field: the length has just been stored, and a wider load that takes it in would stall.
    #[inline(always)]
    pub(crate) fn swap(&mut self, other: &mut Self) {
        std::mem::swap(&mut self.buffer, &mut other.buffer);
        std::mem::swap(&mut self.len, &mut other.len);
    }

    /// Takes the text from `start` on out, in place of what `other` has.
    #[inline]
    pub fn move_tail(&mut self, start: usize, other: &mut Self) {
        other.len = 0;
        other.put_part(self, start..self.len);
        self.len = start;
    }

    /// Writes part of another text. A short part is copied along with what follows it, which spares a call.
    #[inline]
    pub fn put_part(&mut self, other: &Self, part: std::ops::Range<usize>) {
        match other.buffer[part.start..].first_chunk::<32>() {
            Some(padded) if part.len() <= padded.len() => self.put_padded(padded, part.len()),
            _ => self.put(&other.buffer[part]),
        }
    }

    /// `name` between quotes, and then `end`. It is an identifier, so it needs no escapes.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn quoted(&mut self, name: &str, end: u8) {
        let start = self.len;
        let len = name.len() + 3;
        if let [first, middle @ .., quote, last] = self.room(len) {
            middle.copy_from_slice(name.as_bytes());
            (*first, *quote, *last) = (b'"', b'"', end);
        }
        self.len = start + len;
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn key(&mut self, name: &str) {
        self.quoted(name, b':');
    }

    /// An identifier, as a value.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn name(&mut self, name: &str) {
        self.quoted(name, b',');
    }

    /// Ends an object or array with `bracket`, followed by `next`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn close_with(&mut self, bracket: u8, next: u8) {
        match self.buffer.get_mut(self.len.wrapping_sub(1)..).and_then(<[u8]>::first_chunk_mut) {
            Some(end @ [b',', _]) => {
                *end = [bracket, next];
                self.len += 1;
            }
            _ => self.close_slowly(bracket, next),
        }
    }

    /// For an empty group, or a full buffer.
    #[cold]
    #[inline(never)]
    fn close_slowly(&mut self, bracket: u8, next: u8) {
        self.len -= usize::from(self.as_bytes().ends_with(b","));
        self.put(&[bracket, next]);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn close(&mut self, bracket: u8) {
        self.close_with(bracket, b',');
    }

    #[inline]
    pub fn null(&mut self) {
        self.put(b"null,");
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn bool(&mut self, value: bool) {
        self.put_padded(if value { b"true,   " } else { b"false,  " }, 6 - usize::from(value));
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn unsigned(&mut self, value: u64) {
        self.fill(|place: &mut Place| {
            let len = digits::whole(place, value) % place.len();
            place[len] = b',';
            len + 1
        });
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn sign(&mut self, value: i64) {
        self.put_padded(b"-", usize::from(value < 0));
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn signed(&mut self, value: i64) {
        self.sign(value);
        self.unsigned(value.unsigned_abs());
    }

    /// The shortest digits that read back as the same float, or null if it is not finite.
    #[inline(never)]
    pub fn float<F: zmij::Float + Into<f64> + Copy>(&mut self, value: F) {
        self.fill(|place: &mut Place| {
            let len = digits::float(place, value) % place.len();
            place[len] = b',';
            len + 1
        });
    }

    /// Writes `value` / 10^`places`, unless it has more digits than a float.
    ///
    /// Where it is inlined `places` is a constant, and a narrow field needs no test.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn decimal(&mut self, value: i64, places: u8) -> bool {
        let places = usize::from(places);
        match places {
            _ if value.unsigned_abs() >= EXACT_LIMIT || places >= POWERS_OF_TEN.len() => return false,
            ..=3 => self.thousandths(value * POWERS_OF_TEN[3 - places] as i64),
            _ => self.long_decimal(value, places),
        }
        true
    }

    #[inline(never)]
    fn thousandths(&mut self, value: i64) {
        let size = value.unsigned_abs();
        self.around_point(value < 0, size / 1000, |place| digits::thousandths(place, size));
    }

    #[inline(never)]
    fn long_decimal(&mut self, value: i64, places: usize) {
        let size = value.unsigned_abs();
        let one = POWERS_OF_TEN[places];
        self.around_point(value < 0, size / one, |place| digits::fraction(place, size % one, places));
    }

    /// Writes a sign, a whole number and a point, and lets `fraction` write the digits after it.
    #[inline(always)]
    fn around_point(&mut self, is_negative: bool, whole: u64, fraction: impl FnOnce(&mut Place) -> usize) {
        self.fill(|text: &mut [u8; 3 * size_of::<Place>()]| {
            text[0] = b'-';
            let mut len = usize::from(is_negative);
            len += text[len..].first_chunk_mut().map_or(0, |place| digits::whole(place, whole) % size_of::<Place>());
            text[len] = b'.';
            len += 1 + text[len + 1..].first_chunk_mut().map_or(0, |place| fraction(place) % size_of::<Place>());
            text[len] = b',';
            len + 1
        });
    }

    pub fn hex(&mut self, bytes: &[u8]) {
        self.between_quotes(2 * bytes.len(), |place| hex::encode_to_slice(bytes, place).unwrap_or_default());
    }

    pub fn base64(&mut self, bytes: &[u8]) {
        self.between_quotes(bytes.len().div_ceil(3) * 4, |place| drop(STANDARD.encode_slice(bytes, place)));
    }

    #[inline]
    fn between_quotes(&mut self, len: usize, write: impl FnOnce(&mut [u8])) {
        if let [first, middle @ .., quote, comma] = self.room(len + 3) {
            (*first, *quote, *comma) = (b'"', b'"', b',');
            write(middle);
        }
        self.len += len + 3;
    }

    /// A string, with U+FFFD for what is not UTF-8.
    pub fn text(&mut self, text: &[u8]) {
        let place = self.room(escapes::room(text.len()));
        let len = escapes::quoted(place, text);
        place[len] = b',';
        self.len += len + 1;
    }
}

impl io::Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.put(bytes);
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_decimal_prints_as_the_standard_library_prints_its_float() {
        let mut random = fastrand::Rng::with_seed(3);
        for (places, one) in (0..).zip(POWERS_OF_TEN) {
            for round in 0..2_000 {
                let size = random.u64(..POWERS_OF_TEN[round % 16]) as i64;
                let value = if random.bool() { size } else { -size };
                let mut out = Output::default();
                assert!(out.decimal(value, places));
                let float = (value as f64 / one as f64).to_string();
                let end = if float.contains('.') { "," } else { ".0," };
                assert_eq!(str::from_utf8(out.as_bytes()).unwrap(), float + end);
            }
        }
    }

    #[test]
    fn a_decimal_with_too_many_digits_or_places_is_not_written() {
        let mut out = Output::default();
        assert!(!out.decimal(-1_000_000_000_000_000, 0) && !out.decimal(i64::MIN, 3) && !out.decimal(1, 17));
        assert_eq!(out.len(), 0);
    }

    #[test]
    fn a_long_text_of_escapes_has_room() {
        let mut out = Output::default();
        out.text(&[0; 100]);
        assert_eq!(str::from_utf8(out.as_bytes()).unwrap(), format!("\"{}\",", "\\u0000".repeat(100)));
    }

    #[test]
    fn closing_takes_the_last_comma_back_wherever_the_buffer_ends() {
        for count in 1..600 {
            let mut out = Output::default();
            (0..count).for_each(|_| out.put(b"1"));
            out.put(b",");
            out.close(b']');
            assert_eq!(str::from_utf8(out.as_bytes()).unwrap(), "1".repeat(count) + "],");
        }
    }

    #[test]
    fn only_a_negative_number_has_a_sign_in_a_short_line() {
        let mut out = Output::default();
        out.short_line(|line| [-1, 0, 1].into_iter().for_each(|value| line.signed(value)));
        assert_eq!(out.as_bytes(), b"-101");
    }

    #[test]
    fn a_short_line_may_be_one_byte_under_16_kib() {
        let mut out = Output::default();
        out.short_line(|line| {
            (0..16 * 1024 - 4).for_each(|_| line.put(b" "));
            line.text(b"a");
        });
        assert_eq!((out.len(), out.as_bytes().trim_ascii()), (16 * 1024 - 1, &b"\"a\""[..]));
    }
}
