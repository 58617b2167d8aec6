//! A frame on one line.

use std::fmt::Write;

use super::text;
use crate::message::{self, Misfit};
use crate::protocol::codec::Codec;
use gnss_core::schema::{Field, Role};
use gnss_core::wire::{Group, Value, Visitor};

/// All that follows the offset, such as `mine 7 Heartbeat (sender=66): flags=0`.
pub(super) fn of_frame(codec: &Codec, frame: &[u8], raw: bool) -> String {
    let is_text = codec.is_text(frame);
    let mut line =
        Line { codec, raw, is_text, misfit: None, title: String::new(), parts: Default::default(), open: Vec::new() };
    if let Err(error) = (codec.visit)(frame, &mut line) {
        line.misfit = Some(codec.misfit(frame, error));
        if (codec.visit_opaque)(frame, &mut line).is_err() {
            line.parts[FIELDS].push_str("frame=");
            text::hex(&mut line.parts[FIELDS], frame);
        }
    }
    let Line { title, parts: [header, fields], misfit, .. } = line;
    let mut out = String::with_capacity(32 + title.len() + header.len() + fields.len());
    out.extend([codec.name, &title]);
    if !header.is_empty() {
        out.extend([" (", &header, ")"]);
    }
    if !fields.is_empty() {
        out.extend([": ", &fields]);
    }
    if let Some(Misfit { error, .. }) = misfit {
        let _ = write!(out, "; does not fit: {error}");
    }
    out
}

/// Indexes of `Line::parts`. Header values may follow the message on the wire, but come before it on the line.
const HEADER: usize = 0;
const FIELDS: usize = 1;

/// A group that has been entered.
#[derive(Clone, Copy, PartialEq)]
enum Open {
    Envelope,
    /// The message, and then its payload: neither has a name or brackets on the line.
    Message,
    Payload,
    Struct,
    List {
        has_unit: bool,
    },
    /// A nested variant, whose name is already written.
    Variant,
}

struct Line<'a> {
    codec: &'a Codec,
    raw: bool,
    is_text: bool,
    misfit: Option<Misfit>,
    title: String,
    parts: [String; 2],
    /// Each with the part of the line that its contents go to.
    open: Vec<(Open, usize)>,
}

impl Line<'_> {
    /// Writes what leads a value or group, and says in which part.
    fn begin(&mut self, field: &Field) -> usize {
        let (holder, part) = self.open.last().copied().unwrap_or((Open::Envelope, HEADER));
        let part = if field.role == Role::Extra { FIELDS } else { part };
        let out = &mut self.parts[part];
        if !out.is_empty() && !out.ends_with(['{', '[', '(']) {
            out.push_str(", ");
        }
        match holder {
            Open::List { .. } | Open::Variant => {}
            Open::Message => out.push_str("payload="),
            _ => out.extend([field.name, "="]),
        }
        part
    }

    fn bracket(&mut self, field: &Field, open: Open, bracket: char) {
        let part = self.begin(field);
        self.parts[part].push(bracket);
        self.open.push((open, part));
    }

    fn close(&mut self, field: &Field) {
        let Some((open, part)) = self.open.pop() else { return };
        match open {
            Open::Struct => self.parts[part].push('}'),
            Open::Variant => self.parts[part].push(')'),
            Open::List { has_unit } => {
                self.parts[part].push(']');
                self.end_with_unit(field, part, has_unit);
            }
            _ => {}
        }
    }

    /// A list gives its unit once, at its end.
    fn end_with_unit(&mut self, field: &Field, part: usize, takes_unit: bool) {
        match self.open.last_mut() {
            Some((Open::List { has_unit }, _)) => *has_unit |= takes_unit,
            _ if takes_unit => text::unit(&mut self.parts[part], field.unit),
            _ => {}
        }
    }
}

impl Visitor for Line<'_> {
    fn value(&mut self, field: &'static Field, value: Value<'_>, _: usize) {
        let says_nothing = match value {
            Value::Absent | Value::Computed => true,
            Value::Bytes([]) if field.role == Role::Extra || text::is_padding(field) => true,
            Value::Unsigned(0) | Value::Signed(0) if field.role == Role::Reserved => {
                !matches!(self.open.last(), Some((Open::List { .. }, _)))
            }
            _ => field.role.is_computed(),
        };
        match value {
            _ if says_nothing => {}
            Value::Empty if text::has_no_value_code(field) => {
                let part = self.begin(field);
                self.parts[part].push_str("(none)");
            }
            Value::Bytes(text) if self.is_text => self.value(field, Value::Text { text, wire: text }, 0),
            Value::Bits { raw, fields } if !self.raw => {
                self.bracket(field, Open::Struct, '{');
                fields.iter().for_each(|field| self.value(field, field.extract(raw), 0));
                self.close(field);
            }
            _ => {
                let part = self.begin(field);
                text::value(&mut self.parts[part], value, self.raw);
                self.end_with_unit(field, part, text::takes_unit(value, self.raw));
            }
        }
    }

    fn enter(&mut self, field: &'static Field, group: Group<'_>) {
        let message = || self.codec.message().map(|message| message.name);
        match (self.open.last().map(|(open, _)| *open), group) {
            (None, _) => self.open.push((Open::Envelope, if message().is_some() { HEADER } else { FIELDS })),
            (Some(Open::Envelope), Group::Variant { variant, id, .. }) if message() == Some(field.name) => {
                let known = message::layout(variant, self.misfit.as_ref());
                let name = known.map_or("unknown", |known| known.payload.name);
                self.title = if matches!(id, Value::Absent) {
                    [" ", name].concat()
                } else {
                    [" ", &text::id(id), " ", name].concat()
                };
                self.open.push((Open::Message, FIELDS));
            }
            (Some(Open::Message), Group::Struct(_)) => self.open.push((Open::Payload, FIELDS)),
            (_, Group::Variant { variant, id, .. }) => {
                let part = self.begin(field);
                self.parts[part].extend([variant.payload.name, "("]);
                if message::keeps_id(variant) {
                    self.parts[part].push_str(&text::id(id));
                }
                self.open.push((Open::Variant, part));
            }
            (Some(Open::Variant), Group::Struct(_)) => {
                let part = self.open.last().map_or(FIELDS, |(_, part)| *part);
                self.open.push((Open::Payload, part));
            }
            (_, Group::List) => self.bracket(field, Open::List { has_unit: false }, '['),
            _ => self.bracket(field, Open::Struct, '{'),
        }
    }

    fn leave(&mut self, field: &'static Field, _: Group<'_>) {
        self.close(field);
    }
}
