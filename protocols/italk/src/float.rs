//! The receiver's own floating-point format.

use core::fmt;

use gnss_core::wire::Number;
use gnss_core::{Error, ErrorKind, Frame};

/// The 48-bit float of the VS_DSP processor: `mantissa × 2^(exponent − 31)`.
///
/// It keeps both parts as read, so equality compares bits, and a value that is not normalised encodes as it came.
///
/// ```
/// use gnss_italk::Float48;
///
/// let height = Float48::try_from(-12.5)?;
/// assert_eq!((height.mantissa, height.exponent), (-0x6400_0000, 4));
/// assert_eq!(height.to_f64(), -12.5);
/// # Ok::<(), gnss_italk::gnss_core::Error>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big, layout = words, number)]
#[doc(alias = "DOUBLE", alias = "VS_DSP")]
pub struct Float48 {
    /// A signed fraction with 31 binary places.
    pub mantissa: i32,
    /// The power of two that multiplies it.
    pub exponent: i16,
}

const FRACTION_BITS: u32 = f64::MANTISSA_DIGITS - 1;
const EXPONENT_BIAS: i32 = f64::MAX_EXP - 1;

/// For exponents that a normal `f64` has.
fn power_of_two(exponent: i32) -> f64 {
    f64::from_bits(((exponent + EXPONENT_BIAS) as u64) << FRACTION_BITS)
}

impl Float48 {
    /// Zero, as the receiver writes it.
    pub const ZERO: Self = Self { mantissa: 0, exponent: i16::MIN };

    /// The value. It is exact within the range of `f64`, and infinite or zero beyond.
    pub fn to_f64(self) -> f64 {
        // In two steps, since one power of two cannot span the range; only the second can round.
        let exponent = (i32::from(self.exponent) - 31).clamp(-1200, 1200);
        f64::from(self.mantissa) * power_of_two(exponent / 2) * power_of_two(exponent - exponent / 2)
    }

    /// The nearest normalised value, which has 31 significant bits; `None` for NaN and the infinities.
    pub fn from_f64(value: f64) -> Option<Self> {
        if value == 0.0 || !value.is_finite() {
            return (value == 0.0).then_some(Self::ZERO);
        }
        let (normal, lift) = if value.is_normal() { (value, 0) } else { (value * power_of_two(64), 64) };
        let bits = normal.abs().to_bits();
        let significand = bits & ((1 << FRACTION_BITS) - 1) | 1 << FRACTION_BITS;
        let exponent = (bits >> FRACTION_BITS) as i32 - EXPONENT_BIAS + 1 - lift;
        let dropped = f64::MANTISSA_DIGITS - 31;
        let magnitude = ((significand + (1 << (dropped - 1))) >> dropped) as i64;
        // In two's complement, a normalised mantissa can be -1 but not 1, and 1/2 but not -1/2.
        let (mantissa, exponent) = match if value < 0.0 { -magnitude } else { magnitude } {
            0x8000_0000 => (0x4000_0000, exponent + 1),
            -0x4000_0000 => (i32::MIN, exponent - 1),
            mantissa => (mantissa as i32, exponent),
        };
        Some(Self { mantissa, exponent: exponent as i16 })
    }

    /// For the defaults of fields, which are all finite.
    pub(crate) fn of(value: f64) -> Self {
        Self::from_f64(value).unwrap_or(Self::ZERO)
    }
}

impl Number for Float48 {
    fn to_f64(&self) -> f64 {
        Self::to_f64(*self)
    }

    fn from_f64(value: f64) -> Option<Self> {
        Self::from_f64(value)
    }
}

impl Default for Float48 {
    fn default() -> Self {
        Self::ZERO
    }
}

impl From<Float48> for f64 {
    fn from(value: Float48) -> Self {
        value.to_f64()
    }
}

impl TryFrom<f64> for Float48 {
    type Error = Error;

    fn try_from(value: f64) -> Result<Self, Error> {
        Self::from_f64(value).ok_or(Error::new(ErrorKind::Invalid("a 48-bit float cannot be NaN or infinite"), 0))
    }
}

impl fmt::Debug for Float48 {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match Self::to_f64(*self) {
            value if Self::from_f64(value) == Some(*self) => value.fmt(f),
            _ => write!(f, "{} × 2^({} - 31)", self.mantissa, self.exponent),
        }
    }
}
