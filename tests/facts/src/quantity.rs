//! What one count of a field stands for, such as `0.01 m/s` or `100 mV + 8000`.

use std::fmt;

/// Units that are a multiple of another, so that a table's `mm` agrees with a declared `scale = 0.001, unit = "m"`.
const MULTIPLES: &[(&str, f64, &str)] = &[
    ("km", 1e3, "m"),
    ("dm", 1e-1, "m"),
    ("cm", 1e-2, "m"),
    ("mm", 1e-3, "m"),
    ("mm²", 1e-6, "m²"),
    ("d", 86_400.0, "s"),
    ("h", 3600.0, "s"),
    ("min", 60.0, "s"),
    ("ms", 1e-3, "s"),
    ("µs", 1e-6, "s"),
    ("ns", 1e-9, "s"),
    ("ps", 1e-12, "s"),
    ("mV", 1e-3, "V"),
    ("deg", 1.0, "°"),
    ("B", 1.0, "bytes"),
    ("yr", 1.0, "year"),
    ("semicircles", 1.0, "semicircle"),
];

/// Physical value = count × `step` + `offset`, in `unit`.
#[derive(Clone, PartialEq)]
pub struct Quantity {
    pub step: f64,
    pub offset: f64,
    pub unit: String,
}

impl Default for Quantity {
    fn default() -> Self {
        Self { step: 1.0, offset: 0.0, unit: String::new() }
    }
}

impl Quantity {
    /// Reads `STEP UNIT + OFFSET`, in which each part is optional.
    pub fn parse(text: &str) -> Option<Self> {
        let mut quantity = Self::default();
        let mut words: Vec<_> = text.split_whitespace().collect();
        if let [.., sign @ ("+" | "-"), offset] = words[..] {
            quantity.offset = number(&format!("{sign}{offset}"))?;
            words.truncate(words.len() - 2);
        }
        if let Some(step) = words.first().and_then(|word| number(word)) {
            quantity.step = step;
            words.remove(0);
        }
        quantity.unit = words.join(" ");
        Some(quantity)
    }

    pub fn is_same_as(&self, other: &Self) -> bool {
        let is_near = |a: f64, b: f64| (a - b).abs() <= 1e-13 * a.abs();
        let [this, other] = [self, other].map(Self::in_base_units);
        this.unit == other.unit && is_near(this.step, other.step) && is_near(this.offset, other.offset)
    }

    fn in_base_units(&self) -> Self {
        let mut factor = 1.0;
        let mut units = Vec::new();
        for (index, unit) in self.unit.split('/').enumerate() {
            let &(_, multiple, base) = MULTIPLES.iter().find(|(name, ..)| *name == unit).unwrap_or(&("", 1.0, ""));
            factor *= if index == 0 { multiple } else { 1.0 / multiple };
            units.push(if base.is_empty() { unit } else { base });
        }
        Self { step: self.step * factor, offset: self.offset * factor, unit: units.join("/") }
    }
}

/// Reads `0.25`, `1e-7`, `2^-31`, or one of those over another.
fn number(text: &str) -> Option<f64> {
    if let Some((numerator, denominator)) = text.split_once('/') {
        return Some(number(numerator)? / number(denominator)?);
    }
    match text.strip_prefix("2^") {
        Some(exponent) => Some(2_f64.powi(exponent.parse().ok()?)),
        None => text.parse().ok(),
    }
}

impl fmt::Display for Quantity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}", self.step)?;
        if !self.unit.is_empty() {
            write!(f, " {}", self.unit)?;
        }
        if self.offset != 0.0 {
            write!(f, " {} {}", if self.offset < 0.0 { '-' } else { '+' }, self.offset.abs())?;
        }
        Ok(())
    }
}
