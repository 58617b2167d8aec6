//! A frame on one line.

use std::fmt::Write;

use super::text;
use crate::message::{self, Misfit};
use crate::protocol::codec::Codec;
use crate::schema::{has_no_value_code, is_padding};
use gnss_core::schema::{Field, Role};
use gnss_core::wire::{Group, Value, Visitor};

/// All that follows the offset, such as `mine 7 Heartbeat (sender=66): flags=0`.
pub(super) fn of_frame(codec: &Codec, frame: &[u8], raw: bool) -> String {
    let is_text = codec.is_text(frame);
    let mut line = Line {
        codec,
        raw,
        is_text,
        misfit: None,
        title: String::new(),
        sections: Default::default(),
        open: Vec::new(),
    };
    if let Err(error) = (codec.visit)(frame, &mut line) {
        line.misfit = Some(codec.misfit(frame, error));
        if (codec.visit_opaque)(frame, &mut line).is_err() {
            line.sections[FIELDS].push_str("frame=");
            text::hex(&mut line.sections[FIELDS], frame);
        }
    }
    let Line { title, sections: [header, fields], misfit, .. } = line;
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

/// Indexes of `Line::sections`. Header values may follow the message on the wire, but come before it on the line.
const HEADER: usize = 0;
const FIELDS: usize = 1;

/// A group that has been entered.
#[derive(Clone, Copy, PartialEq)]
enum OpenGroup {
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
    sections: [String; 2],
    /// Each with the section of the line that its contents go to.
    open: Vec<(OpenGroup, usize)>,
}

impl Line<'_> {
    /// Writes the `, name=` before a value or group, and returns the section that it went to.
    fn begin(&mut self, field: &Field) -> usize {
        let (parent, section) = self.open.last().copied().unwrap_or((OpenGroup::Envelope, HEADER));
        let section = if field.role == Role::Extra { FIELDS } else { section };
        let out = &mut self.sections[section];
        if !out.is_empty() && !out.ends_with(['{', '[', '(']) {
            out.push_str(", ");
        }
        match parent {
            OpenGroup::List { .. } | OpenGroup::Variant => {}
            OpenGroup::Message => out.push_str("payload="),
            _ => out.extend([field.name, "="]),
        }
        section
    }

    fn bracket(&mut self, field: &Field, open: OpenGroup, bracket: char) {
        let section = self.begin(field);
        self.sections[section].push(bracket);
        self.open.push((open, section));
    }

    fn close(&mut self, field: &Field) {
        let Some((open, section)) = self.open.pop() else { return };
        match open {
            OpenGroup::Struct => self.sections[section].push('}'),
            OpenGroup::Variant => self.sections[section].push(')'),
            OpenGroup::List { has_unit } => {
                self.sections[section].push(']');
                self.end_with_unit(field, section, has_unit);
            }
            _ => {}
        }
    }

    /// A list gives its unit once, at its end.
    fn end_with_unit(&mut self, field: &Field, section: usize, takes_unit: bool) {
        match self.open.last_mut() {
            Some((OpenGroup::List { has_unit }, _)) => *has_unit |= takes_unit,
            _ if takes_unit => text::unit(&mut self.sections[section], field.unit),
            _ => {}
        }
    }
}

impl Visitor for Line<'_> {
    fn value(&mut self, field: &'static Field, value: Value<'_>, _: usize) {
        // The line leaves out what is absent or computed, and reserved fields that are zero.
        let is_left_out = match value {
            Value::Absent | Value::Computed => true,
            Value::Bytes([]) if field.role == Role::Extra || is_padding(field) => true,
            Value::Unsigned(0) | Value::Signed(0) if field.role == Role::Reserved => {
                !matches!(self.open.last(), Some((OpenGroup::List { .. }, _)))
            }
            _ => field.role.is_computed(),
        };
        match value {
            _ if is_left_out => {}
            Value::Empty if has_no_value_code(field) => {
                let section = self.begin(field);
                self.sections[section].push_str("(none)");
            }
            Value::Bytes(text) if self.is_text => self.value(field, Value::Text { text, wire: text }, 0),
            Value::Bits { raw, fields } if !self.raw => {
                self.bracket(field, OpenGroup::Struct, '{');
                fields.iter().for_each(|field| self.value(field, field.extract(raw), 0));
                self.close(field);
            }
            _ => {
                let section = self.begin(field);
                text::value(&mut self.sections[section], value, self.raw);
                self.end_with_unit(field, section, text::takes_unit(value, self.raw));
            }
        }
    }

    fn enter(&mut self, field: &'static Field, group: Group<'_>) {
        let message = || self.codec.message().map(|message| message.name);
        match (self.open.last().map(|(open, _)| *open), group) {
            (None, _) => self.open.push((OpenGroup::Envelope, if message().is_some() { HEADER } else { FIELDS })),
            (Some(OpenGroup::Envelope), Group::Variant { variant, id, .. }) if message() == Some(field.name) => {
                let known = message::layout(variant, self.misfit.as_ref());
                let name = known.map_or("unknown", |known| known.payload.name);
                self.title = if matches!(id, Value::Absent) {
                    [" ", name].concat()
                } else {
                    [" ", &text::id(id), " ", name].concat()
                };
                self.open.push((OpenGroup::Message, FIELDS));
            }
            (Some(OpenGroup::Message), Group::Struct(_)) => self.open.push((OpenGroup::Payload, FIELDS)),
            (_, Group::Variant { variant, id, .. }) => {
                let section = self.begin(field);
                self.sections[section].extend([variant.payload.name, "("]);
                if message::keeps_id(variant) {
                    self.sections[section].push_str(&text::id(id));
                }
                self.open.push((OpenGroup::Variant, section));
            }
            (Some(OpenGroup::Variant), Group::Struct(_)) => {
                let section = self.open.last().map_or(FIELDS, |(_, section)| *section);
                self.open.push((OpenGroup::Payload, section));
            }
            (_, Group::List) => self.bracket(field, OpenGroup::List { has_unit: false }, '['),
            _ => self.bracket(field, OpenGroup::Struct, '{'),
        }
    }

    fn leave(&mut self, field: &'static Field, _: Group<'_>) {
        self.close(field);
    }
}
