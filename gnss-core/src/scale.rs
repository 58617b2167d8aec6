//! Between wire integers and physical values.

use crate::ErrorKind;

/// Physical value = wire integer × factor + offset.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Scale {
    factor: f64,
    offset: f64,
    // The same map as (raw × multiplier + addend) / divisor. For a decimal scale all three are whole numbers, so the
    // one rounding is in the division, and it gives the float nearest the decimal.
    multiplier: f64,
    addend: f64,
    divisor: f64,
    /// The power of ten that the divisor is, for a decimal scale.
    places: Option<u8>,
}

/// Adding this leaves a float's nearest whole number in its low bits, which needs neither `std` nor a branch.
const ROUNDER: f64 = (3_u64 << 51) as f64;

const fn nearest(value: f64) -> f64 {
    (value + ROUNDER) - ROUNDER
}

impl Scale {
    /// The scale that changes nothing.
    pub const UNIT: Self = Self::new(1.0, 0.0);

    /// A scale from its factor and offset.
    pub const fn new(factor: f64, offset: f64) -> Self {
        let plain = Self { factor, offset, multiplier: factor, addend: offset, divisor: 1.0, places: None };
        let power_of_two = factor.to_bits() << 12 == 0;
        if power_of_two && nearest(offset / factor) * factor == offset {
            return plain;
        }
        let mut divisor = 1.0;
        let mut places = 0;
        // 1e22 is the last power of ten that a float holds exactly.
        while divisor <= 1e22 {
            let multiplier = nearest(factor * divisor);
            let addend = nearest(offset * divisor);
            if multiplier.abs() > 1e6 {
                break;
            }
            if multiplier / divisor == factor && addend / divisor == offset {
                return Self { multiplier, addend, divisor, places: Some(places), ..plain };
            }
            divisor *= 10.0;
            places += 1;
        }
        plain
    }

    /// The physical size of one wire count.
    pub const fn factor(&self) -> f64 {
        self.factor
    }

    /// The physical value of a wire zero.
    pub const fn offset(&self) -> f64 {
        self.offset
    }

    /// The physical value of a wire integer.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub const fn to_physical(&self, raw: i64) -> f64 {
        self.numerator(raw) / self.divisor
    }

    /// [`to_physical`](Self::to_physical) for an integer of at most `bits` bits, with no division where that is exact.
    ///
    /// The reciprocal is split in a 21-bit head, whose product with a whole number below 2³² is exact, and a tail. That
    /// leaves a relative error under 2⁻⁷³, while n / 10ᵏ is at least 2⁻⁵⁴ / 5ᵏ from any point where rounding changes.
    #[inline(always)]
    pub(crate) const fn physical_within(&self, raw: i64, bits: u32) -> f64 {
        let greatest = (1_u64 << bits) as f64 * self.multiplier.abs() + self.addend.abs();
        if cfg!(target_os = "none") || !matches!(self.places, Some(1..=8)) || greatest > (1_u64 << 32) as f64 {
            // Not a call, so that firmware links only the soft floats that this scale needs.
            return self.numerator(raw) / self.divisor;
        }
        let head = f64::from_bits(((1.0 / self.divisor).to_bits() + (1 << 31)) >> 32 << 32);
        let whole = self.numerator(raw);
        let tail = (1.0 - head * self.divisor) / self.divisor;
        whole * head + whole * tail
    }

    #[inline(always)]
    const fn numerator(&self, raw: i64) -> f64 {
        let product = raw as f64 * self.multiplier;
        if self.addend == 0.0 { product } else { product + self.addend }
    }

    /// For a decimal scale, the exact physical value: a whole number, and how many of its digits follow the point.
    #[inline]
    pub fn to_decimal(&self, raw: i64) -> Option<(i64, u8)> {
        let places = self.places?;
        Some((raw.checked_mul(self.multiplier as i64)?.checked_add(self.addend as i64)?, places))
    }

    /// The wire integer nearest a physical value, if it is in `min..=max`, which must lie within ±2⁵⁰.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub const fn to_raw(&self, value: f64, min: i64, max: i64) -> Option<i64> {
        let counts = (value * self.divisor - self.addend) * (1.0 / self.multiplier);
        // A value that is too large or is not a number changes the exponent, and so lands far outside the range.
        let raw = (counts + ROUNDER).to_bits().wrapping_sub(ROUNDER.to_bits()) as i64;
        if min <= raw && raw <= max { Some(raw) } else { None }
    }

    /// The error for a `value` that [`to_raw`](Self::to_raw) refused, with the limits in physical units.
    #[cold]
    pub const fn out_of_range(&self, value: f64, min: i64, max: i64) -> ErrorKind {
        let (low, high) = (self.to_physical(min), self.to_physical(max));
        let (min, max) = if low < high { (low, high) } else { (high, low) };
        ErrorKind::OutOfRange { value, min, max }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn multiplying_by_the_split_reciprocal_equals_dividing() {
        let mut random = fastrand::Rng::with_seed(3);
        for factor in [0.1, 0.01, 1e-3, 1e-4, 1e-5, 1e-6, 1e-7, 1e-8, 1e-9] {
            let scale = Scale::new(factor, 0.0);
            let divisor = (1.0 / factor).round();
            for raw in (0..50_000).map(|_| random.i64(-(1 << 32)..=1 << 32) >> random.u8(..24)) {
                assert_eq!(scale.physical_within(raw, 32), raw as f64 / divisor, "{raw} × {factor}");
            }
        }
    }

    #[test]
    fn a_number_too_large_or_too_fine_for_the_split_reciprocal_is_still_the_float_nearest_its_decimal() {
        let mut random = fastrand::Rng::with_seed(3);
        for (steps, zero, places, bits) in [(1, 0, 3, 48), (999_983, 0, 3, 31), (1, 1 << 45, 3, 8), (1, 0, 20, 16)] {
            let decimal = |digits: i64| std::format!("{digits}e-{places}").parse::<f64>().unwrap();
            let scale = Scale::new(decimal(steps), decimal(zero));
            for raw in (0..200).map(|_| random.i64(0..1 << bits)) {
                assert_eq!(scale.physical_within(raw, bits), decimal(raw * steps + zero), "{raw} in {scale:?}");
            }
        }
    }

    #[test]
    fn only_a_decimal_scale_gives_exact_digits() {
        assert_eq!(Scale::new(0.05, -40.0).to_decimal(7), Some((-3965, 2)));
        assert_eq!(Scale::new(0.05, -40.0).to_decimal(i64::MAX), None);
        assert_eq!(Scale::new(1.0 / 3.0, 0.0).to_decimal(7), None);
    }
}
