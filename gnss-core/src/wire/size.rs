//! Size bounds, worked out at compile time.

/// The bounds on a type's size in bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Size {
    min: usize,
    /// `usize::MAX` stands for no bound, so that saturating sums keep it.
    max: usize,
    open: bool,
}

impl Size {
    /// Always `len` bytes.
    pub const fn fixed(len: usize) -> Self {
        Self::between(len, len)
    }

    /// From `min` to `max` bytes; the value itself shows where it ends. A `max` of `usize::MAX` is no bound.
    pub const fn between(min: usize, max: usize) -> Self {
        Self { min, max, open: false }
    }

    /// The same bounds, for a value that takes whatever is left.
    pub const fn open_ended(self) -> Self {
        Self { open: true, ..self }
    }

    /// The same bounds, for a value whose end a count or length marks.
    pub const fn delimited(self) -> Self {
        Self { open: false, ..self }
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
        }
    }

    /// This or `other`.
    pub const fn or(self, other: Self) -> Self {
        let min = if self.min < other.min { self.min } else { other.min };
        let max = if self.max > other.max { self.max } else { other.max };
        Self { min, max, open: self.open || other.open }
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
