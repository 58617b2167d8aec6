//! What a declaration says of a field, beyond its type.

use core::fmt;

/// One thing that a declaration says of a field. An expression is given as its Rust source.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Rule {
    /// It always holds this value, which [`Field::visit_default`](super::Field::visit_default) shows.
    Constant(&'static str),
    /// It is the number of items in each of some later fields; for bytes and text, of bytes.
    #[non_exhaustive]
    CountOf {
        /// Their names.
        fields: &'static [&'static str],
        /// What the wire adds to the count.
        bias: i64,
    },
    /// It is the size of some fields.
    #[non_exhaustive]
    LengthOf {
        /// The fields.
        scope: Scope,
        /// The bytes that 1 stands for.
        unit: usize,
        /// What the wire adds to the length.
        bias: i64,
        /// The greatest length, before the bias.
        max: usize,
    },
    /// It is the id of the message in the field of this name.
    IdOf(&'static str),
    /// It is a checksum, in the width and byte order of its own field.
    #[non_exhaustive]
    Checksum {
        /// The algorithm's type, as it is written.
        algorithm: &'static str,
        /// The fields that it covers.
        scope: Scope,
    },
    /// A checksum takes in this after the bytes that it covers.
    Seed(&'static str),
    /// The zeros at its end are left out.
    TrimZeros,
    /// It pads its struct, so far, to a multiple.
    #[non_exhaustive]
    Align {
        /// In bytes; in a bit layout, in bits.
        multiple: usize,
        /// What tidy padding is made of.
        fill: u8,
    },
    /// This wire code means that there is no value.
    NoValue(&'static str),
    /// This terminator follows the last item.
    Until(&'static str),
    /// A receiver accepts only values within one of these. Decoding and encoding do not check it.
    Range(&'static [Interval]),
    /// The value that a template has, which [`Field::visit_default`](super::Field::visit_default) shows.
    Default(&'static str),
    /// A record that leaves it out gets this expression over other fields.
    Derived(&'static str),
    /// A bit field in several ranges, each from its low bit to its high one. The first holds the lowest bits.
    BitRanges(&'static [(u8, u8)]),
    /// It is present exactly when this holds.
    When(&'static str),
    /// It is refused unless this holds.
    Valid(&'static str),
    /// It takes this many bytes.
    Len(&'static str),
    /// Each item takes this many bytes.
    ItemLen(&'static str),
    /// It has this many items.
    Count(&'static str),
    /// It takes this many bits.
    Width(&'static str),
    /// It, or each item, is passed this context.
    Context(&'static str),
    /// Its byte order is this.
    Endian(&'static str),
}

#[doc(hidden)]
impl Rule {
    pub const fn count_of(fields: &'static [&'static str], bias: i64) -> Self {
        Self::CountOf { fields, bias }
    }

    pub const fn length_of(scope: Scope, unit: usize, bias: i64, max: usize) -> Self {
        Self::LengthOf { scope, unit, bias, max }
    }

    pub const fn checksum(algorithm: &'static str, scope: Scope) -> Self {
        Self::Checksum { algorithm, scope }
    }

    pub const fn align(multiple: usize, fill: u8) -> Self {
        Self::Align { multiple, fill }
    }
}

/// Neighbouring fields of a struct.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Scope {
    /// The index of the first among the struct's fields.
    pub start: usize,
    /// The index after that of the last.
    pub end: usize,
    /// The name of the first.
    pub first: &'static str,
    /// The name of the last.
    pub last: &'static str,
}

impl Scope {
    #[doc(hidden)]
    pub const fn new(start: usize, end: usize, first: &'static str, last: &'static str) -> Self {
        Self { start, end, first, last }
    }
}

/// Values from `min` to `max`, in the field's unit. An open end is infinite.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Interval {
    /// The least value.
    pub min: f64,
    /// The greatest value, or the first that is too great.
    pub max: f64,
    /// Whether `max` itself is within.
    pub includes_max: bool,
}

impl Interval {
    #[doc(hidden)]
    pub const fn new(min: f64, max: f64, includes_max: bool) -> Self {
        Self { min, max, includes_max }
    }
}

impl fmt::Display for Interval {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { min, max, includes_max } = *self;
        match (min.is_finite(), max.is_finite()) {
            _ if min == max => write!(f, "{min}"),
            (true, false) => write!(f, "{min} or more"),
            (false, _) if includes_max => write!(f, "{max} or less"),
            (false, _) => write!(f, "under {max}"),
            _ if includes_max => write!(f, "{min} to {max}"),
            _ => write!(f, "{min} to under {max}"),
        }
    }
}

impl fmt::Display for Scope {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.end - self.start == 1 { f.write_str(self.first) } else { write!(f, "{} to {}", self.first, self.last) }
    }
}

fn list(f: &mut fmt::Formatter<'_>, items: impl IntoIterator<Item = impl fmt::Display>) -> fmt::Result {
    items.into_iter().enumerate().try_for_each(|(index, item)| write!(f, "{}{item}", if index > 0 { ", " } else { "" }))
}

fn biased(f: &mut fmt::Formatter<'_>, bias: i64) -> fmt::Result {
    match bias {
        0 => Ok(()),
        1.. => write!(f, ", plus {bias}"),
        _ => write!(f, ", minus {}", bias.unsigned_abs()),
    }
}

/// A phrase, such as `the count of samples` or `accepts 1 to 12`.
impl fmt::Display for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Constant(value) => write!(f, "always {value}"),
            Self::CountOf { fields, bias } => {
                f.write_str("the count of ")?;
                list(f, fields)?;
                biased(f, bias)
            }
            Self::LengthOf { scope, unit, bias, .. } => {
                write!(f, "the {} of {scope}", if unit == 1 { "bytes" } else { "words" })?;
                biased(f, bias)
            }
            Self::IdOf(message) => write!(f, "the id of {message}"),
            Self::Checksum { algorithm, scope } => write!(f, "{algorithm} over {scope}"),
            Self::Seed(seed) => write!(f, "has the seed {seed}"),
            Self::TrimZeros => f.write_str("zeros at the end are left out"),
            Self::Align { multiple, fill } => write!(f, "pads to a multiple of {multiple} with {fill:#04x}"),
            Self::NoValue(code) => write!(f, "{code} means no value"),
            Self::Until(code) => write!(f, "ends with {code}"),
            Self::Range(intervals) => {
                f.write_str("accepts ")?;
                list(f, intervals)
            }
            Self::Default(value) | Self::Derived(value) => write!(f, "defaults to {value}"),
            Self::BitRanges(ranges) => {
                f.write_str("bits ")?;
                list(f, ranges.iter().map(|&(low, high)| Interval::new(low.into(), high.into(), true)))
            }
            Self::When(condition) => write!(f, "present when {condition}"),
            Self::Valid(condition) => write!(f, "needs {condition}"),
            Self::Len(len) => write!(f, "takes {len} bytes"),
            Self::ItemLen(len) => write!(f, "each item takes {len} bytes"),
            Self::Count(count) => write!(f, "has {count} items"),
            Self::Width(width) => write!(f, "takes {width} bits"),
            Self::Context(context) => write!(f, "has the context {context}"),
            Self::Endian(endian) => write!(f, "has the byte order {endian}"),
        }
    }
}
