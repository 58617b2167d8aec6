//! Writing a line that is known to be short.

use super::{digits, escapes};

/// The longest piece that can be written at once: a text of 255 bytes.
const MAX_PIECE_LEN: usize = escapes::room(255);

/// Writes into room that [`Output::short_line`](super::Output::short_line) has made for the whole line, so that no piece
/// needs a bounds check, and the length can stay in a register. It adds no commas.
#[derive(Debug)]
pub struct Cursor<'a> {
    pub(super) room: &'a mut [u8; Cursor::ROOM],
    pub(super) len: usize,
}

impl Cursor<'_> {
    /// A line must be shorter than this.
    pub const MAX_LEN: usize = 16 << 10;
    pub(super) const ROOM: usize = Self::MAX_LEN + MAX_PIECE_LEN;

    /// Lets `write` fill the next bytes, of which it says how many count.
    #[inline(always)]
    pub fn fill<const N: usize>(&mut self, write: impl FnOnce(&mut [u8; N]) -> usize) {
        const { assert!(N <= MAX_PIECE_LEN) };
        // The remainder changes nothing in a short line, but shows the compiler that the piece fits.
        self.len += self.room[self.len % Self::MAX_LEN..].first_chunk_mut().map_or(0, write);
    }

    #[inline(always)]
    pub fn put<const N: usize>(&mut self, text: &[u8; N]) {
        self.put_padded(text, N);
    }

    /// Writes the first `len` bytes of a padded piece.
    #[inline(always)]
    pub fn put_padded<const N: usize>(&mut self, text: &[u8; N], len: usize) {
        self.fill(|place| {
            *place = *text;
            len
        });
    }

    #[inline(always)]
    pub fn unsigned(&mut self, value: u64) {
        self.fill(|place| digits::whole(place, value));
    }

    #[inline(always)]
    pub fn signed(&mut self, value: i64) {
        self.put_padded(b"-", usize::from(value < 0));
        self.unsigned(value.unsigned_abs());
    }

    /// The shortest digits that read back as the same float, or null if it is not finite.
    #[inline(always)]
    pub fn float<F: zmij::Float + Into<f64> + Copy>(&mut self, value: F) {
        self.fill(|place| digits::float(place, value));
    }

    /// A string of up to 255 bytes, with U+FFFD for what is not UTF-8.
    #[inline(always)]
    pub fn text(&mut self, text: &[u8]) {
        self.fill(|place: &mut [u8; MAX_PIECE_LEN]| escapes::quoted(place, text));
    }
}
