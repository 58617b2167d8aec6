//! A field's declared default, as a record would give it.

use gnss_core::schema::Field;
use gnss_core::wire::{Group, Value, Visitor};

use crate::record::json::Output;

/// The JSON of the field's default, unless it has none or that depends on other fields.
pub(crate) fn default_of(field: &'static Field) -> Option<String> {
    let mut printer = Printer { out: Output::default(), has_keys: Vec::new() };
    field.visit_default(&mut printer);
    let text = String::from_utf8_lossy(printer.out.as_bytes());
    Some(text.trim_end_matches(',').to_owned()).filter(|text| !text.is_empty())
}

struct Printer {
    out: Output,
    /// For each group that is open, whether it is an object.
    has_keys: Vec<bool>,
}

impl Printer {
    fn key(&mut self, name: &str) {
        if self.has_keys.last() == Some(&true) {
            self.out.key(name);
        }
    }
}

impl Visitor for Printer {
    fn value(&mut self, field: &'static Field, value: Value<'_>, _: usize) {
        if !matches!(value, Value::Computed) {
            self.key(field.name);
            super::value::print(&mut self.out, field, value, false);
        }
    }

    fn enter(&mut self, field: &'static Field, group: Group<'_>) {
        let is_object = !matches!(group, Group::List);
        self.key(field.name);
        self.out.put(if is_object { b"{" } else { b"[" });
        self.has_keys.push(is_object);
    }

    fn leave(&mut self, _: &'static Field, _: Group<'_>) {
        self.out.close(if self.has_keys.pop() == Some(true) { b'}' } else { b']' });
    }
}
