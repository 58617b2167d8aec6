//! The errors for a value that is wrong or missing, which say what would have fitted.

use super::value::ValueReader;
use crate::names;
use crate::record::error::Fault;
use crate::record::json::Json;
use gnss_core::schema::{Field, Kind, Role};

impl ValueReader {
    /// What would fit, as in "a whole number from 0 to 255 (Hz)".
    fn expected(self) -> String {
        let (min, max) = self.range();
        let unit = if self.field.unit.is_empty() { String::new() } else { format!(" ({})", self.field.unit) };
        let size = |noun: &str| match (self.ty.size.fixed_len(), self.ty.size.max()) {
            (Some(len), _) if matches!(self.ty.kind, Kind::Bytes) => format!("{len} bytes of {noun}"),
            (_, Some(max)) => format!("up to {max} bytes of {noun}"),
            (_, None) => noun.into(),
        };
        match (self.ty.kind, self.scale()) {
            // Digits in a sentence, whose size says nothing of their range.
            (Kind::Unsigned | Kind::Signed, _) if self.ty.size.fixed_len().is_none() => format!("a whole number{unit}"),
            (Kind::Unsigned | Kind::Signed, Some(scale)) => {
                // A negative scale swaps the ends, and gives a -0 that adding 0 turns into 0.
                let [one, other] = [min, max].map(|wire| scale.to_physical(wire as i64) + 0.0);
                format!("a number from {} to {}{unit}", one.min(other), one.max(other))
            }
            (Kind::Unsigned | Kind::Signed, None) => {
                format!("a whole number from {min} to {max}{}", if self.field.scale.is_none() { &unit } else { "" })
            }
            (Kind::Bool, _) => "true or false".into(),
            (Kind::Enum { labels, open, .. }, _) => {
                let number = if open { format!(", or a number from {min} to {max}") } else { String::new() };
                format!("one of {}{number}", names::list(labels.iter().map(|label| label.name)))
            }
            (Kind::Bitmap { first }, _) => {
                format!("an array of numbers from {first} to {}", first as usize + 8 * self.ty.size.min() - 1)
            }
            (Kind::Bits(fields) | Kind::Struct(fields), _) => match names::list(value_names(fields)) {
                keys if keys.is_empty() => "an empty object".into(),
                keys => format!("an object with {keys}"),
            },
            (Kind::Bytes, _) => size("hex in a string"),
            (Kind::Text, _) => size("text"),
            (Kind::TextParts, _) if self.field.parts.is_empty() => "an array of strings".into(),
            (Kind::TextParts, _) => format!("an object with {}", names::list(self.field.parts.iter().copied())),
            (Kind::List { min, max, .. }, _) => array(min, max),
            (Kind::Choice { .. }, _) => "an object with `name` and `fields`".into(),
            _ => format!("a number{unit}"),
        }
    }

    /// The fault of a value that does not fit.
    #[cold]
    pub fn mismatch(self, json: Json<'_>) -> Fault {
        mismatch(json, &self.expected())
    }

    /// The fault of leaving this field out of `object`.
    #[cold]
    pub fn missing(self, object: Json<'_>) -> Fault {
        Fault::new(object, self.field.name, format!("is missing; expected {}", self.expected()))
    }
}

/// The fault of a value that is not what was `expected`.
#[cold]
pub fn mismatch(json: Json<'_>, expected: &str) -> Fault {
    Fault::new(json, "", format!("expected {expected}, found {json}"))
}

/// Describes an array of `min` to `max` items.
pub(super) fn array(min: usize, max: usize) -> String {
    match (min, max) {
        (1, 1) => "an array of 1 item".into(),
        _ if min == max => format!("an array of {min} items"),
        (0, _) => format!("an array of up to {max} items"),
        _ => format!("an array of {min} to {max} items"),
    }
}

/// The fields that a user writes: not the computed or reserved ones.
fn value_names(fields: &[Field]) -> impl Iterator<Item = &str> {
    fields.iter().filter(|field| matches!(field.role, Role::Value | Role::Message)).map(|field| field.name)
}
