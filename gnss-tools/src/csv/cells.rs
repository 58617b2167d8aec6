//! A frame's cells, each with the key of its column.

use super::columns::{FIELDS, HEADER, is_one_cell, is_shown};
use super::write_text;
use crate::explain::text;
use crate::message::{self, Misfit};
use crate::protocol::codec::Codec;
use gnss_core::schema::{Field, Role, Variant};
use gnss_core::wire::{Group, Value, Visitor};

/// Kept from frame to frame, for its buffers.
#[derive(Debug, Default)]
pub(super) struct Cells {
    /// Each key, and then its cell.
    text: String,
    /// Where each key and its cell start.
    starts: Vec<(usize, usize)>,
    key: String,
    levels: Vec<Level>,
}

#[derive(Clone, Copy, Debug)]
struct Level {
    inside: Inside,
    /// The length of the key outside.
    key_len: usize,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Inside {
    Envelope,
    Message,
    Struct,
    Variant,
    /// With the index of the next item.
    List(usize),
    OneCell,
}

impl Cells {
    /// Takes a frame's cells, and says which message it is, unless its id is unknown.
    pub fn gather(&mut self, codec: &Codec, frame: &[u8], offset: u64, raw: bool) -> Option<&'static Variant> {
        self.text.clear();
        self.starts.clear();
        text::integer(self.start("offset"), offset);
        let is_text = codec.is_text(frame);
        let mut walk = Walk { cells: self, codec, raw, is_text, misfit: None, variant: None };
        if let Err(error) = (codec.visit)(frame, &mut walk) {
            walk.misfit = Some(codec.misfit(frame, error));
            if (codec.visit_opaque)(frame, &mut walk).is_err() {
                text::hex(walk.cells.start("payload"), frame);
            }
            write_text(walk.cells.start("error"), error.to_string().as_bytes());
        }
        walk.variant
    }

    pub fn iter(&self) -> impl Iterator<Item = (&str, &str)> {
        let ends = self.starts.iter().skip(1).map(|(key, _)| *key).chain([self.text.len()]);
        self.starts.iter().zip(ends).map(|(&(key, cell), end)| (&self.text[key..cell], &self.text[cell..end]))
    }

    fn start(&mut self, key: &str) -> &mut String {
        self.starts.push((self.text.len(), self.text.len() + key.len()));
        self.text.push_str(key);
        &mut self.text
    }

    /// Starts the cell of the key so far, or of one of its parts.
    fn start_here(&mut self, part: Option<&str>) -> &mut String {
        let start = self.text.len();
        self.text.push_str(&self.key);
        if let Some(part) = part {
            self.text.extend([".", part]);
        }
        self.starts.push((start, self.text.len()));
        &mut self.text
    }

    /// Lengthens the key by a field or item, and gives its length before.
    fn step(&mut self, field: &Field) -> usize {
        let key_len = self.key.len();
        match self.levels.last_mut().map(|level| &mut level.inside) {
            Some(Inside::List(next)) => {
                self.key.push('[');
                text::integer(&mut self.key, std::mem::replace(next, *next + 1));
                self.key.push(']');
            }
            Some(Inside::Message) => self.key.push_str(".value"),
            _ => self.key.extend([".", field.name]),
        }
        key_len
    }

    fn inside(&self) -> Option<Inside> {
        self.levels.last().map(|level| level.inside)
    }

    fn restart_key(&mut self, root: &str) {
        self.key.clear();
        self.key.push_str(root);
    }

    /// Makes one cell of the latest, whatever text it has in it.
    fn quote_last(&mut self) {
        let start = self.starts.last().map_or(0, |(_, cell)| *cell);
        if self.text[start..].contains([',', '"']) {
            let cell = self.text.split_off(start);
            write_text(&mut self.text, cell.as_bytes());
        }
    }

    fn space_in_cell(&mut self) -> &mut String {
        if !self.text.ends_with('[') {
            self.text.push(' ');
        }
        &mut self.text
    }
}

struct Walk<'a> {
    cells: &'a mut Cells,
    codec: &'a Codec,
    raw: bool,
    is_text: bool,
    misfit: Option<Misfit>,
    variant: Option<&'static Variant>,
}

impl Walk<'_> {
    /// Writes the cells of a value whose key is complete.
    fn put(&mut self, field: &Field, value: Value<'_>) {
        match value {
            Value::Bits { raw, fields } => {
                for field in fields {
                    text::value(self.cells.start_here(Some(field.name)), field.extract(raw), self.raw);
                }
            }
            Value::TextParts(wire) => {
                let mut parts = text::parts(wire);
                for (name, part) in field.parts.iter().zip(&mut parts) {
                    write_text(self.cells.start_here(Some(name)), part);
                }
                write_text(self.cells.start_here(None), &parts.collect::<Vec<_>>().join(&0));
            }
            _ => write_cell(self.cells.start_here(None), value, self.raw),
        }
    }

    /// Writes bytes that no field took, under a key of the record's own.
    fn put_undecoded(&mut self, key: &str, value: Value<'_>) {
        match value {
            Value::Bytes([]) if key == "extra" => {}
            Value::Bytes(text) if self.is_text => write_text(self.cells.start(key), text),
            _ => write_cell(self.cells.start(key), value, self.raw),
        }
    }

    fn enter_message(&mut self, variant: &'static Variant, id: Value<'_>) {
        self.variant = message::layout(variant, self.misfit.as_ref());
        if self.variant.is_none_or(message::keeps_id) {
            write_cell(self.cells.start("id"), id, false);
        }
        self.cells.restart_key(FIELDS);
    }
}

impl Visitor for Walk<'_> {
    fn value(&mut self, field: &'static Field, value: Value<'_>, _: usize) {
        match self.cells.inside() {
            _ if !is_shown(field) || matches!(value, Value::Computed) => {}
            Some(Inside::OneCell) if matches!(value, Value::Absent | Value::Empty) => {
                self.cells.space_in_cell().push_str("null")
            }
            Some(Inside::OneCell) => text::value(self.cells.space_in_cell(), value, self.raw),
            Some(Inside::Envelope) if field.role == Role::Extra => self.put_undecoded("extra", value),
            Some(Inside::Message) if self.variant.is_none() || self.misfit.is_some() => {
                self.put_undecoded("payload", value);
            }
            _ => {
                let key_len = self.cells.step(field);
                if !matches!(value, Value::Absent | Value::Empty) {
                    self.put(field, value);
                }
                self.cells.key.truncate(key_len);
            }
        }
    }

    fn enter(&mut self, field: &'static Field, group: Group<'_>) {
        let message = || self.codec.message().map(|message| message.name);
        let key_len = self.cells.key.len();
        let inside = match (self.cells.inside(), group) {
            (None, _) => {
                self.cells.restart_key(if message().is_some() { HEADER } else { FIELDS });
                Inside::Envelope
            }
            (Some(Inside::Envelope), Group::Variant { variant, id, .. }) if message() == Some(field.name) => {
                self.enter_message(variant, id);
                Inside::Message
            }
            (Some(Inside::Message), Group::Struct(_)) => Inside::Struct,
            (Some(Inside::OneCell), _) => {
                let cell = self.cells.space_in_cell();
                if let Group::Variant { variant, .. } = group {
                    cell.push_str(variant.payload.name);
                }
                cell.push('[');
                Inside::OneCell
            }
            (_, group) => {
                self.cells.step(field);
                match group {
                    Group::List if is_one_cell(field) => {
                        self.cells.start_here(None).push('[');
                        Inside::OneCell
                    }
                    Group::List => Inside::List(0),
                    Group::Variant { variant, id, .. } => {
                        self.cells.start_here(None).push_str(variant.payload.name);
                        if !matches!(id, Value::Absent) {
                            write_cell(self.cells.start_here(Some("id")), id, false);
                        }
                        Inside::Variant
                    }
                    _ => Inside::Struct,
                }
            }
        };
        self.cells.levels.push(Level { inside, key_len });
    }

    fn leave(&mut self, _: &'static Field, _: Group<'_>) {
        match self.cells.levels.pop() {
            Some(Level { inside: Inside::Message, .. }) => self.cells.restart_key(HEADER),
            Some(Level { inside: Inside::Envelope, .. }) | None => {}
            Some(Level { inside, key_len }) => {
                self.cells.text.extend((inside == Inside::OneCell).then_some(']'));
                if inside == Inside::OneCell && self.cells.inside() != Some(Inside::OneCell) {
                    self.cells.quote_last();
                }
                self.cells.key.truncate(key_len);
            }
        }
    }
}

fn write_cell(out: &mut String, value: Value<'_>, raw: bool) {
    match value {
        Value::Text { text, .. } => write_text(out, text),
        Value::Bytes([]) => {}
        Value::Bitmap { .. } => {
            let mut members = String::new();
            text::value(&mut members, value, raw);
            out.extend(members.split(','));
        }
        _ => text::value(out, value, raw),
    }
}
