//! How each kind of value is read.
//!
//! The path of a fault here starts at the value being read. The caller puts the path of that value before it.

use super::expected::mismatch;
use super::keys;
use crate::names;
use crate::record::error::Fault;
use crate::record::json::{Json, Shape};
use crate::record::layout::OTHER_PARTS_KEY;
use crate::schema::without_option;
use gnss_core::schema::{Field, Kind, Label, Role, Scale, Type};

/// Reads one JSON value as the type that the schema gives it.
#[derive(Clone, Copy, Debug)]
pub(super) struct ValueReader {
    pub field: &'static Field,
    pub ty: &'static Type,
    /// Whether a scaled field is given as its wire integer.
    pub raw: bool,
    /// Whether it is in the record's `header`, where a bit field that is left out is zero.
    pub in_header: bool,
}

impl ValueReader {
    /// For a whole field. If that is optional, for the value that it has when it is there.
    pub fn of(field: &'static Field, raw: bool) -> Self {
        Self { field, ty: without_option(field.ty), raw, in_header: false }
    }

    /// The scale to apply, unless the record has wire integers.
    pub fn scale(self) -> Option<&'static Scale> {
        self.field.scale.filter(|_| !self.raw)
    }

    /// The least and the greatest wire integer.
    pub fn range(self) -> (i128, i128) {
        match self.ty.kind {
            Kind::Bool => (0, 1),
            _ if self.field.mask != 0 => self.field.range(),
            _ => self.ty.range(),
        }
    }

    /// The wire integer of an integer, bool, enum, bitmap or bit-field struct. All of them may be given as one.
    pub fn integer(self, json: Json<'_>) -> Result<i128, Fault> {
        let (min, max) = self.range();
        let wire = match (self.ty.kind, json.shape(), self.scale()) {
            (Kind::Bool, Shape::True, _) => Some(1),
            (Kind::Bool, Shape::False, _) => Some(0),
            (Kind::Enum { labels, .. }, Shape::String, _) => return label(json, labels),
            (Kind::Enum { labels, open: false, .. }, ..) => {
                json.integer().filter(|code| labels.iter().any(|label| i128::from(label.value) == *code))
            }
            (Kind::Bits(fields), Shape::Object, _) => return self.bit_fields(json, fields).map(i128::from),
            (Kind::Bitmap { first }, Shape::Array, _) => return self.bitmap(json, first).map(i128::from),
            (Kind::Unsigned | Kind::Signed, _, Some(scale)) => {
                json.number().and_then(|value| scale.to_raw(value, min as i64, max as i64)).map(i128::from)
            }
            _ => json.integer(),
        };
        wire.filter(|wire| (min..=max).contains(wire)).ok_or_else(|| self.mismatch(json))
    }

    fn bit_fields(self, json: Json<'_>, fields: &'static [Field]) -> Result<u64, Fault> {
        keys::check_fields(json, fields, |_| true)?;
        let mut bits = 0;
        for field in fields {
            let reader = Self::of(field, self.raw);
            let Some(member) = json.get(field.name) else {
                match field.default_bits() {
                    Some(default) => bits |= default,
                    None if self.in_header || field.role == Role::Reserved => {}
                    None => return Err(reader.missing(json)),
                }
                continue;
            };
            let wire = reader.integer(member).map_err(|fault| Fault { path: field.name.into(), ..fault })?;
            let stray = || format!("{wire} has bits outside the reserved ones, which are {:#x}", field.mask);
            bits |= field.deposit(wire).ok_or_else(|| Fault::new(member, field.name, stray()))?;
        }
        Ok(bits)
    }

    /// An array of numbers, of which `first` is bit 0.
    fn bitmap(self, json: Json<'_>, first: u32) -> Result<u64, Fault> {
        let width = 8 * self.ty.size.min().min(8) as i128;
        let mut bits = 0;
        for item in json.items() {
            match item.integer().and_then(|number| number.checked_sub(first.into())) {
                Some(bit) if (0..width).contains(&bit) => bits |= 1 << bit,
                _ => return Err(self.mismatch(item)),
            }
        }
        Ok(bits)
    }

    pub fn float(self, json: Json<'_>, min: f64, max: f64) -> Result<f64, Fault> {
        // Through f64, the digits of an f32 would be rounded twice.
        let is_single = matches!(self.ty.kind, Kind::Float) && self.ty.size.min() == 4;
        let value = if is_single { json.number::<f32>().map(f64::from) } else { json.number() };
        match value.ok_or_else(|| self.mismatch(json))? {
            value if (min..=max).contains(&value) => Ok(value),
            // Wider limits would be printed with hundreds of digits.
            _ if max < 1e16 => Err(mismatch(json, &format!("a number from {min} to {max}"))),
            _ => Err(mismatch(json, &format!("a finite number from {min:.1e} to {max:.1e}"))),
        }
    }

    /// Adds bytes, text, or parts with their NULs, to `bytes`.
    pub fn bytes(self, json: Json<'_>, bytes: &mut Vec<u8>) -> Result<(), Fault> {
        match (self.ty.kind, json.shape()) {
            (Kind::Bytes, Shape::String) => hex(json, bytes),
            (Kind::Bytes, Shape::Array) => json.items().try_for_each(|item| {
                let byte = item.integer().and_then(|byte| u8::try_from(byte).ok());
                byte.map(|byte| bytes.push(byte)).ok_or_else(|| mismatch(item, "a byte from 0 to 255"))
            }),
            (Kind::Bytes, _) => Err(self.mismatch(json)),
            (Kind::TextParts, Shape::Array) => json.items().try_for_each(|item| part(item, bytes)),
            (Kind::TextParts, Shape::Object) => self.named_parts(json, bytes),
            (_, Shape::String) => text(json, bytes),
            _ => Err(self.mismatch(json)),
        }
    }

    /// Parts are told apart on the wire only by their order, so only the last ones may be left out.
    fn named_parts(self, json: Json<'_>, bytes: &mut Vec<u8>) -> Result<(), Fault> {
        let parts = self.field.parts.iter().copied().chain([OTHER_PARTS_KEY]);
        keys::check_names(json, parts.clone())?;
        let mut left_out = None;
        for key in parts {
            let read = match (json.get(key), left_out) {
                (None, _) => {
                    left_out = left_out.or(Some(key));
                    continue;
                }
                (_, Some(earlier)) => {
                    return Err(Fault::new(json, earlier, format!("is missing, and `{key}` follows")));
                }
                (Some(others), _) if key == OTHER_PARTS_KEY && others.shape() == Shape::Array => {
                    others.items().try_for_each(|item| part(item, bytes))
                }
                (Some(value), _) => part(value, bytes),
            };
            read.map_err(|fault| Fault { path: key.into(), ..fault })?;
        }
        Ok(())
    }
}

/// The code that a name stands for. An exact match wins over one that differs in case or underscores.
fn label(json: Json<'_>, labels: &[Label]) -> Result<i128, Fault> {
    let exact = labels.iter().find(|label| json.is(label.name));
    let found = exact.or_else(|| labels.iter().find(|label| names::alike(label.name, &json.lossy())));
    found.map(|label| label.value.into()).ok_or_else(|| {
        let hint = names::hint(&json.lossy(), labels.iter().map(|label| label.name));
        Fault::new(json, "", format!("{json} is not a known value; {hint}"))
    })
}

fn text(json: Json<'_>, bytes: &mut Vec<u8>) -> Result<(), Fault> {
    let text = json.string().ok_or_else(|| mismatch(json, "text"))?;
    str::from_utf8(&text).map_err(|_| Fault::new(json, "", format!("{json} is not UTF-8; save the file as UTF-8")))?;
    bytes.extend_from_slice(&text);
    Ok(())
}

/// Adds one part of a `TextParts`, with its NUL.
fn part(json: Json<'_>, bytes: &mut Vec<u8>) -> Result<(), Fault> {
    let start = bytes.len();
    text(json, bytes)?;
    if bytes[start..].contains(&0) {
        return Err(Fault::new(json, "", "a NUL would end the part early"));
    }
    bytes.push(0);
    Ok(())
}

/// Adds the bytes of a hex string to `bytes`. It may have spaces or colons in it.
pub(super) fn hex(json: Json<'_>, bytes: &mut Vec<u8>) -> Result<(), Fault> {
    let wrong = || mismatch(json, "hex in a string, two digits a byte");
    let mut digits = json.string().ok_or_else(wrong)?;
    let is_break = |byte: &u8| byte.is_ascii_whitespace() || *byte == b':';
    if digits.iter().any(is_break) {
        if digits.split(is_break).any(|group| group.len() % 2 == 1) {
            return Err(wrong());
        }
        digits.to_mut().retain(|byte| !is_break(byte));
    }
    let start = bytes.len();
    bytes.resize(start + digits.len() / 2, 0);
    hex::decode_to_slice(&digits, &mut bytes[start..]).map_err(|_| wrong())
}
