//! Size bounds, worked out at compile time.

use core::fmt;

/// The bounds on a type's size in bytes.
#[derive(Clone, Copy, Eq)]
pub struct Size {
    min: usize,
    /// `usize::MAX` stands for no bound, so that saturating sums keep it.
    max: usize,
    open: bool,
    /// Whether the bytes after the value have a say in how it is read, as for text that may lack its NUL.
    peeks: bool,
    flaw: Option<Flaw>,
}

/// Why no holder can lay a type out. The holder's derive turns it into a compile error.
#[doc(hidden)]
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Flaw {
    /// The first item of a list would take the bytes of the others.
    OpenItems,
    /// Its bits do not fill whole bytes.
    PartOfAByte,
}

impl PartialEq for Size {
    fn eq(&self, other: &Self) -> bool {
        self.min == other.min && self.max == other.max && self.open == other.open
    }
}

impl fmt::Debug for Size {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Size").field("min", &self.min).field("max", &self.max).field("open", &self.open).finish()
    }
}

impl Size {
    /// Always `len` bytes.
    pub const fn fixed(len: usize) -> Self {
        Self::between(len, len)
    }

    /// From `min` to `max` bytes; the value itself shows where it ends. A `max` of `usize::MAX` is no bound.
    pub const fn between(min: usize, max: usize) -> Self {
        Self { min, max, open: false, peeks: false, flaw: None }
    }

    /// The same bounds, for a value that takes whatever is left.
    pub const fn open_ended(self) -> Self {
        Self { open: true, ..self }
    }

    /// The same bounds, for a value whose end a count or length marks.
    pub const fn delimited(self) -> Self {
        Self { open: false, peeks: false, ..self }
    }

    /// The least size.
    pub const fn min(self) -> usize {
        self.min
    }

    /// The greatest size, if there is one.
    pub const fn max(self) -> Option<usize> {
        if self.max == usize::MAX { None } else { Some(self.max) }
    }

    /// The size, if it never varies.
    pub const fn fixed_len(self) -> Option<usize> {
        if self.min == self.max { Some(self.min) } else { None }
    }

    /// Whether the value takes whatever is left, so that nothing can follow it.
    pub const fn is_open_ended(self) -> bool {
        self.open
    }

    /// This, followed by `next`.
    pub const fn then(self, next: Self) -> Self {
        Self {
            min: self.min.saturating_add(next.min),
            max: self.max.saturating_add(next.max),
            open: self.open || next.open,
            peeks: self.peeks || next.peeks,
            flaw: None,
        }
    }

    /// This or `other`.
    pub const fn or(self, other: Self) -> Self {
        let min = if self.min < other.min { self.min } else { other.min };
        let max = if self.max > other.max { self.max } else { other.max };
        let flaw = if self.flaw.is_some() { self.flaw } else { other.flaw };
        Self { min, max, open: self.open || other.open, peeks: self.peeks || other.peeks, flaw }
    }

    /// From `min` to `max` of these in a row.
    pub const fn repeated(self, min: usize, max: usize) -> Self {
        Self::between(self.min.saturating_mul(min), self.max.saturating_mul(max))
    }

    /// The same, with no more than `limit` bytes.
    pub const fn at_most(self, limit: usize) -> Self {
        Self { max: if self.max < limit { self.max } else { limit }, ..self }
    }
}

/// For generated code, which also counts bits with this type.
#[doc(hidden)]
impl Size {
    pub const fn peeking(self) -> Self {
        Self { peeks: true, ..self }
    }

    /// Whether the encoder has to know what follows the value, to tell if it will read back.
    pub const fn peeks(self) -> bool {
        self.open || self.peeks
    }

    pub const fn flaw(self) -> Option<Flaw> {
        self.flaw
    }

    /// For the sum of a type whose own derive has reported its flaws.
    pub const fn without_flaw(self) -> Self {
        Self { flaw: None, ..self }
    }

    /// [`repeated`](Self::repeated), keeping what the items need from their holder.
    pub const fn items(self, min: usize, max: usize) -> Self {
        let flaw = if self.open && max > 1 { Some(Flaw::OpenItems) } else { self.flaw };
        Self { open: self.open, peeks: self.peeks, flaw, ..self.repeated(min, max) }
    }

    /// From bytes to bits.
    pub const fn to_bits(self) -> Self {
        Self { min: self.min.saturating_mul(8), max: self.max.saturating_mul(8), ..self }
    }

    /// From bits to the bytes that hold them.
    pub const fn to_bytes(self) -> Self {
        let is_partial = self.min == self.max && !self.min.is_multiple_of(8);
        Self {
            min: self.min.div_ceil(8),
            max: if self.max == usize::MAX { usize::MAX } else { self.max.div_ceil(8) },
            flaw: if is_partial { Some(Flaw::PartOfAByte) } else { self.flaw },
            ..self
        }
    }
}
