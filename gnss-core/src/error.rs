//! What went wrong, in which field, at which byte.

use core::fmt;

use crate::wire::Size;

/// Why bytes did not decode, or a value did not encode.
///
/// It prints as `RawMeasurements.channels[3].doppler at byte 91: needs 4 bytes, 2 left`.
#[derive(Clone, Copy, PartialEq)]
pub struct Error {
    kind: ErrorKind,
    offset: usize,
    path: Path,
}

/// The cause of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input ends here. More of it may complete the value.
    Incomplete {
        /// The size of the field.
        needed: usize,
        /// The bytes that were there.
        left: usize,
    },
    /// A declared length ends here, so more input would not help.
    Short {
        /// The size of the field.
        needed: usize,
        /// The bytes that the length leaves.
        left: usize,
    },
    /// Bytes follow the last field.
    LeftOver(usize),
    /// The output buffer is too small.
    OutputFull {
        /// The size of the next write.
        needed: usize,
        /// The room that was there.
        left: usize,
    },
    /// A sync word, trailer or constant differs.
    Constant {
        /// The declared value.
        expected: u64,
        /// The value on the wire.
        found: u64,
    },
    /// A checksum differs from that of the bytes it covers.
    Checksum {
        /// The checksum of the covered bytes.
        expected: u64,
        /// The value on the wire.
        found: u64,
    },
    /// A length or count is outside its limits.
    Length {
        /// The length.
        found: usize,
        /// The least that fits.
        min: usize,
        /// The most that fits.
        max: usize,
    },
    /// A code or id that the type has no variant for.
    UnknownValue(i64),
    /// A number that the wire cannot hold.
    OutOfRange {
        /// The number, in the field's unit.
        value: f64,
        /// The least that fits.
        min: f64,
        /// The most that fits.
        max: f64,
    },
    /// A rule of the layout does not hold; the text states the rule.
    Invalid(&'static str),
}

// The core's errors do without `thiserror`, which would add a tenth to a user's clean build.
impl fmt::Display for ErrorKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Incomplete { needed, left } | Self::Short { needed, left } => {
                write!(f, "needs {}, {left} left", ByteCount(needed))
            }
            Self::LeftOver(count) => write!(f, "{} left over", ByteCount(count)),
            Self::OutputFull { needed, left } => {
                write!(f, "the output needs room for {}, and has {left}", ByteCount(needed))
            }
            Self::Constant { expected, found } => write!(f, "expected {expected:#04x}, found {found:#04x}"),
            Self::Checksum { expected, found } => {
                write!(f, "the checksum is {found:#04x} but ought to be {expected:#04x}")
            }
            Self::Length { found, min, max } => write!(f, "length {found} is outside {min} to {max}"),
            Self::UnknownValue(value) => write!(f, "{value} is not a known value"),
            Self::OutOfRange { value, min, max } => write!(f, "{value} is outside {min} to {max}"),
            Self::Invalid(rule) => f.write_str(rule),
        }
    }
}

impl core::error::Error for ErrorKind {}

struct ByteCount(usize);

impl fmt::Display for ByteCount {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} byte{}", self.0, if self.0 == 1 { "" } else { "s" })
    }
}

impl Error {
    /// An error at a byte offset, in no particular field.
    pub const fn new(kind: ErrorKind, offset: usize) -> Self {
        Self { kind, offset, path: Path::EMPTY }
    }

    /// The cause.
    pub const fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The offset of the field from the start of the bytes being decoded or encoded.
    pub const fn offset(&self) -> usize {
        self.offset
    }

    /// The field's path, such as `RawMeasurements.channels[3].doppler`; empty if no field is at fault.
    pub fn path(&self) -> impl fmt::Display + use<> {
        self.path
    }

    /// Whether more input could mend it.
    pub const fn is_incomplete(&self) -> bool {
        matches!(self.kind, ErrorKind::Incomplete { .. })
    }

    /// The error in the same field, for bytes that differ from those that it was found in.
    pub(crate) const fn moved(self, kind: ErrorKind, offset: usize) -> Self {
        Self { kind, offset, ..self }
    }

    pub(crate) fn push_field(&mut self, names: &'static Names, field: u16) {
        let segment = Segment { names: Some(names), field, item: self.path.pending_item };
        self.path.pending_item = NO_ITEM;
        // Past the limit, the outermost segment replaces the one before it: both ends say the most.
        let depth = usize::from(self.path.depth);
        if let Some(slot) = self.path.segments.get_mut(depth.min(DEPTH - 1)) {
            *slot = segment;
        }
        self.path.depth = self.path.depth.saturating_add(1);
    }

    pub(crate) fn shift(&mut self, by: usize) {
        self.offset = self.offset.saturating_add(by);
    }

    pub(crate) fn push_item(&mut self, index: usize) {
        self.path.pending_item = u32::try_from(index).unwrap_or(NO_ITEM);
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.path.depth > 0 {
            write!(f, "{} ", self.path)?;
        }
        write!(f, "at byte {}: {}", self.offset, self.kind)
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Error({self})")
    }
}

impl core::error::Error for Error {}

/// All that errors need to know of a struct. It is apart from the schema so that firmware does not link the docs.
#[derive(Debug, PartialEq)]
pub struct Names {
    /// The type's name, then each field's, with spaces between.
    pub words: &'static str,
    /// Each field's least size, or `u16::MAX` for more.
    pub sizes: &'static [u16],
}

impl Names {
    /// The value of `sizes`.
    pub const fn sizes<const N: usize>(sizes: &[Size]) -> [u16; N] {
        let mut least = [u16::MAX; N];
        let mut index = 0;
        while index < N && index < sizes.len() {
            if sizes[index].min() < u16::MAX as usize {
                least[index] = sizes[index].min() as u16;
            }
            index += 1;
        }
        least
    }
}

const DEPTH: usize = 4;
const NO_ITEM: u32 = u32::MAX;

/// One field in a path, with the index of its item if it is a list: `channels[3]`.
#[derive(Clone, Copy, PartialEq)]
struct Segment {
    names: Option<&'static Names>,
    field: u16,
    item: u32,
}

/// Innermost segment first, which is the order in which a failure unwinds.
#[derive(Clone, Copy, PartialEq)]
struct Path {
    segments: [Segment; DEPTH],
    pending_item: u32,
    depth: u8,
}

impl Path {
    const EMPTY: Self =
        Self { segments: [Segment { names: None, field: 0, item: 0 }; DEPTH], pending_item: NO_ITEM, depth: 0 };
}

impl fmt::Display for Path {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let segments = self.segments.iter().rev().filter_map(|segment| Some((segment.names?, segment)));
        for (level, (names, segment)) in segments.enumerate() {
            let mut words = names.words.split(' ');
            let type_name = words.next().unwrap_or_default();
            match level {
                0 => f.write_str(type_name)?,
                1 if usize::from(self.depth) > DEPTH => f.write_str(".…")?,
                _ => {}
            }
            write!(f, ".{}", words.nth(usize::from(segment.field)).unwrap_or_default())?;
            if segment.item != NO_ITEM {
                write!(f, "[{}]", segment.item)?;
            }
        }
        Ok(())
    }
}
