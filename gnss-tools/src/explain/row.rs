//! One row of an explanation: a field's bytes, name and value.

use std::fmt::Write;
use std::ops::Range;

use super::bit_span::BitSpan;
use super::text;
use crate::schema::has_no_value_code;
use gnss_core::schema::{Field, Role};
use gnss_core::wire::Value;

#[derive(Default)]
pub(super) struct Row {
    /// The bytes of a field that has nothing inside; `None` for a heading or a bit field.
    pub span: Option<Range<usize>>,
    /// The mask of a bit field; otherwise 0.
    pub mask: u64,
    /// The bits of a field of a bit layout that is not whole bytes. `span` has the bytes that they lie in.
    pub bit_span: Option<BitSpan>,
    pub depth: usize,
    pub name: String,
    pub value: String,
    /// What is printed in brackets after the value, such as `wire 5535` or `absent`.
    pub note: String,
    /// Whether the bytes have no structure, and are worth seeing as characters.
    pub is_opaque: bool,
    /// What is wrong with the field, such as `ought to be 85`.
    pub fault: Option<String>,
}

impl Row {
    /// Fills in `value` and `note`. `bits` is the value's width on the wire.
    pub fn set_value(&mut self, field: &Field, value: Value<'_>, bits: usize) {
        match value {
            Value::Absent => self.note = "absent".to_owned(),
            Value::Empty if has_no_value_code(field) => self.note = "no value".to_owned(),
            Value::Empty => self.note = "empty".to_owned(),
            Value::Bytes(_) => self.is_opaque = true,
            Value::Bits { raw, .. } => self.value = format!("0x{raw:0width$X}", width = bits.div_ceil(4)),
            Value::Unsigned(bits) if field.role == Role::Reserved && field.mask != 0 => {
                self.value = format!("0x{bits:X}")
            }
            _ => text::value(&mut self.value, value, false),
        }
        if text::takes_unit(value, false) {
            text::unit(&mut self.value, field.unit);
        }
        let _ = match value {
            Value::Scaled { raw, .. } => write!(self.note, "wire {raw}"),
            Value::Code { raw, name: Some(_) } => write!(self.note, "{raw}"),
            Value::Code { name: None, .. } => write!(self.note, "no known meaning"),
            _ => Ok(()),
        };
    }
}
