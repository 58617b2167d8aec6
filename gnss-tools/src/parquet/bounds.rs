//! The least and greatest number in a column, by which a query skips row groups.

use std::io;

use parquet::basic::Type as Physical;
use parquet::file::statistics::{Statistics, ValueStatistics};

use super::column::ValueType;

#[derive(Debug)]
pub(super) struct Bounds {
    ty: ValueType,
    integers: Option<(i128, i128)>,
    floats: Option<(f64, f64)>,
    has_nan: bool,
}

impl Bounds {
    pub fn new(ty: ValueType) -> Self {
        Self { ty, integers: None, floats: None, has_nan: false }
    }

    pub fn include(&mut self, words: &[u64]) {
        let words = words.iter().copied();
        match self.ty {
            ValueType::Integer { signed: false, .. } => self.include_integers(words),
            ValueType::Integer { .. } | ValueType::Timestamp => self.include_integers(words.map(|word| word as i64)),
            ValueType::Float => self.include_floats(words.map(|word| f32::from_bits(word as u32).into())),
            ValueType::Double => self.include_floats(words.map(f64::from_bits)),
            _ => {}
        }
    }

    fn include_integers<T: Copy + Ord + Into<i128>>(&mut self, mut values: impl Iterator<Item = T>) {
        let Some(first) = values.next() else { return };
        let (min, max) = values.fold((first, first), |(min, max), value| (min.min(value), max.max(value)));
        let (old_min, old_max) = self.integers.unwrap_or((i128::MAX, i128::MIN));
        self.integers = Some((old_min.min(min.into()), old_max.max(max.into())));
    }

    fn include_floats(&mut self, values: impl Iterator<Item = f64>) {
        for value in values {
            self.has_nan |= value.is_nan();
            let (min, max) = self.floats.get_or_insert((value, value));
            *min = if value < *min { value } else { *min };
            *max = if value > *max { value } else { *max };
        }
    }

    /// The bits of the two, a float's as a double's. Fails if an integer is too wide for its column, as only that of a
    /// hand-written type can be.
    pub fn words(&self) -> io::Result<Option<[u64; 2]>> {
        if let ValueType::Integer { bits, signed } = self.ty
            && let Some((min, max)) = self.integers
        {
            let limit = 1 << (bits - u8::from(signed));
            if min < -limit || max >= limit {
                return Err(io::Error::other(format!(
                    "values from {min} to {max} do not fit the {bits} bits of their type"
                )));
            }
        }
        // Readers differ on where a NaN sorts, so none is told bounds that could make it skip one.
        let floats = self.floats.filter(|_| !self.has_nan);
        // The format asks for bounds that take in both zeros.
        let floats = floats.map(|(min, max)| [if min == 0.0 { -0.0 } else { min }, if max == 0.0 { 0.0 } else { max }]);
        let integers = self.integers.map(|(min, max)| [min as u64, max as u64]);
        Ok(integers.or(floats.map(|floats| floats.map(f64::to_bits))))
    }
}

/// `bounds` are from [`Bounds::words`].
pub(super) fn statistics(ty: Physical, bounds: Option<[u64; 2]>, nulls: u64) -> Statistics {
    let nans = bounds.map(|_| 0);
    match ty {
        Physical::BOOLEAN => Statistics::Boolean(bounded(bounds, |word| word != 0, nulls)),
        Physical::INT32 => Statistics::Int32(bounded(bounds, |word| word as i32, nulls)),
        Physical::INT64 => Statistics::Int64(bounded(bounds, |word| word as i64, nulls)),
        Physical::FLOAT => {
            Statistics::Float(bounded(bounds, |word| f64::from_bits(word) as f32, nulls).with_nan_count(nans))
        }
        Physical::DOUBLE => Statistics::Double(bounded(bounds, f64::from_bits, nulls).with_nan_count(nans)),
        _ => Statistics::ByteArray(ValueStatistics::new(None, None, None, Some(nulls), false)),
    }
}

fn bounded<T>(bounds: Option<[u64; 2]>, convert: fn(u64) -> T, nulls: u64) -> ValueStatistics<T> {
    let (min, max) = bounds.map(|[min, max]| (convert(min), convert(max))).unzip();
    ValueStatistics::new(min, max, None, Some(nulls), false)
}
