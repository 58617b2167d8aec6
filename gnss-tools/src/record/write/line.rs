//! The visitor that turns one packet into one line.
//!
//! Header values come off the wire before the id that the line starts with. So they are written first, and are
//! set aside when the message comes, to be written again in their proper place.

use super::flags::Flags;
use super::trail::Trail;
use super::value;
use crate::message::{self, Misfit};
use crate::record::json::Output;
use crate::record::layout::Body;
use gnss_core::schema::{Field, Kind, Role, Type, Variant};
use gnss_core::wire::{Group, Value, Visitor};

/// The depth of the envelope's own fields.
const ENVELOPE: u32 = 1;

#[derive(Clone, Debug, Default)]
pub(super) struct Line {
    pub out: Output,
    pub raw: bool,
    /// Where in `out` the line starts. Earlier lines are before it.
    pub start: usize,
    /// The header's values that came before the message.
    early_header: Output,
    protocol: &'static str,
    offset: Option<u64>,
    /// Why the payload is in the unknown variant, if that is only because it does not fit its layout.
    misfit: Option<Misfit>,
    /// The last envelope and its message enum, which is kept from line to line since it takes a search.
    envelope: Option<&'static Type>,
    message: Option<&'static Field>,
    /// The variants that lead to the envelope, in an enum of envelopes.
    envelope_path: Vec<&'static str>,
    depth: u32,
    /// A bit for each depth, the innermost lowest: whether its values have keys. Items and payloads have none.
    keyed: u64,
    in_message: bool,
    /// Where the header's values end in the line, and where the message ends; 0 until they do.
    header_end: usize,
    message_end: usize,
    extra: Vec<u8>,
    exact: Output,
    trail: Trail,
    flags: Flags,
}

impl Line {
    #[inline]
    pub fn begin(&mut self, protocol: &'static str, offset: Option<u64>, misfit: Option<Misfit>) {
        (self.protocol, self.offset, self.misfit) = (protocol, offset, misfit);
        (self.header_end, self.message_end) = (0, 0);
        (self.depth, self.keyed, self.in_message) = (0, 0, false);
        self.out.truncate(self.start);
        self.exact.truncate(0);
        self.extra.clear();
        self.envelope_path.clear();
        self.trail.restart(self.start, true);
    }

    /// Writes the keys that follow the message, and leaves the object open.
    pub fn end(&mut self) {
        if self.message_end > 0 && self.out.len() > self.message_end {
            self.move_late_header();
        }
        if !self.envelope_path.is_empty() {
            self.out.key("envelope");
            self.out.name(&self.envelope_path.join("."));
        }
        if !self.extra.is_empty() {
            self.out.key("extra");
            self.out.hex(&self.extra);
        }
        if self.exact.len() > 0 {
            self.out.put(b"\"exact\":{");
            self.out.put(self.exact.as_bytes());
            self.out.close(b'}');
        }
        if self.raw {
            self.out.put(b"\"raw\":true,");
        }
    }

    /// Moves values that followed the message on the wire into the header.
    #[cold]
    fn move_late_header(&mut self) {
        // Their last comma goes first, to part them from the earlier values, or is dropped if there are none.
        let mut len = self.out.len() - self.message_end;
        if self.early_header.len() == 0 {
            len -= 1;
            self.out.truncate(self.message_end + len);
        } else {
            self.out.as_mut_bytes()[self.message_end..].rotate_right(1);
        }
        self.out.as_mut_bytes()[self.header_end..].rotate_right(len);
    }

    /// Starts the line, up to the message's `fields`. `identify` writes `id` and `name`.
    #[inline]
    fn open_record(&mut self, identify: impl FnOnce(&mut Self)) {
        self.out.move_tail(self.start, &mut self.early_header);
        self.trail.restart(self.start, false);
        self.out.put(b"{\"protocol\":");
        self.out.name(self.protocol);
        identify(self);
        if let Some(offset) = self.offset {
            self.out.key("offset");
            self.out.unsigned(offset);
        }
        self.out.put(b"\"header\":{");
        // All but the last comma.
        self.out.put_part(&self.early_header, 0..self.early_header.len().saturating_sub(1));
        self.header_end = self.out.len();
        self.out.put(b"},");
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn descend(&mut self, is_keyed: bool) {
        (self.depth, self.keyed) = (self.depth.wrapping_add(1), self.keyed << 1 | u64::from(is_keyed));
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn ascend(&mut self) {
        (self.depth, self.keyed) = (self.depth.wrapping_sub(1), self.keyed >> 1);
    }

    /// Writes what goes before a value of `field`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn introduce(&mut self, field: &'static Field) {
        if self.keyed & 1 == 1 {
            self.out.key(field.name);
        }
    }

    #[inline(never)]
    fn enter_envelope(&mut self, ty: &'static Type) {
        if !self.envelope.is_some_and(|last| std::ptr::eq(last, ty)) {
            self.envelope = Some(ty);
            self.message = message::field_of(ty);
        }
        if self.message.is_none() {
            // With no message enum, the envelope is its own one message.
            self.open_record(|line| {
                line.out.put(b"\"id\":null,\"name\":");
                line.out.name(ty.name);
            });
            self.out.put(b"\"fields\":{");
        }
        self.descend(true);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn enter_group(&mut self, field: &'static Field, bracket: u8) {
        self.introduce(field);
        self.out.put(&[bracket]);
        self.descend(bracket == b'{');
    }

    #[inline(never)]
    fn leave_group(&mut self, bracket: u8) {
        self.ascend();
        // The header is closed already.
        if self.depth >= ENVELOPE || self.message_end == 0 {
            self.out.close(bracket);
        }
    }

    #[inline(never)]
    fn enter_variant(&mut self, field: &'static Field, variant: &'static Variant, id: Value<'_>) {
        if self.depth < ENVELOPE {
            return self.envelope_path.push(variant.payload.name);
        }
        let is_message = self.depth == ENVELOPE
            && self.header_end == 0
            && (field.role == Role::Message || self.message.is_some_and(|message| message.name == field.name));
        if is_message {
            self.in_message = true;
            self.open_record(|line| line.identify(variant, id));
        } else {
            self.introduce(field);
            self.out.put(b"{");
            self.identify(variant, id);
        }
        match Body::of(variant) {
            Body::Fields => self.out.put(b"\"fields\":"),
            Body::Value => self.out.put(b"\"fields\":{\"value\":"),
            Body::Payload => self.out.put(b"\"payload\":"),
        }
        self.descend(false);
    }

    #[inline(never)]
    fn leave_variant(&mut self, variant: &Variant) {
        if self.depth < ENVELOPE {
            return;
        }
        if Body::of(variant) == Body::Value {
            self.out.close(b'}');
        }
        self.ascend();
        if self.depth == ENVELOPE && self.in_message {
            (self.in_message, self.message_end) = (false, self.out.len());
            self.trail.restart(self.message_end, true);
        } else {
            self.out.close(b'}');
        }
    }

    #[inline]
    fn identify(&mut self, variant: &'static Variant, id: Value<'_>) {
        match id {
            Value::Unsigned(id) => {
                self.out.key("id");
                self.out.unsigned(id);
            }
            Value::Text { text, .. } => {
                self.out.key("id");
                self.out.text(text);
                if str::from_utf8(text).is_err() {
                    self.exact(text);
                }
            }
            _ => {}
        }
        self.out.key("name");
        match message::layout(variant, self.misfit.as_ref().filter(|_| self.in_message)) {
            Some(variant) => self.out.name(variant.payload.name),
            None => self.out.null(),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn bits(&mut self, field: &'static Field, wire: u64, fields: &'static [Field]) {
        self.introduce(field);
        match (self.raw, field.ty.kind) {
            (false, _) => self.flags.print(&mut self.out, wire, fields),
            // A payload, and `fields` is an object even among wire integers.
            (true, Kind::Bits(_)) if self.keyed & 1 == 0 => value::members(&mut self.out, wire, fields, true),
            (true, _) => value::unsigned(&mut self.out, wire),
        }
    }

    /// The few values whose place depends on where they are.
    #[inline(never)]
    fn special(&mut self, field: &'static Field, value: Value<'_>) {
        match (self.depth, field.role, value) {
            (ENVELOPE, Role::Count, _) | (_, Role::Extra, Value::Bytes([])) => {}
            (ENVELOPE, Role::Extra, Value::Bytes(bytes)) => self.extra.extend_from_slice(bytes),
            _ => {
                self.introduce(field);
                value::print(&mut self.out, field, value, self.raw);
            }
        }
    }
}

// Inlined into each message's walk, where the field and the kind of value are constants and the matches fold away.
impl Visitor for Line {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn value(&mut self, field: &'static Field, value: Value<'_>, _: usize) {
        match (field.role, value) {
            (_, Value::Computed | Value::Absent) | (Role::Extra, Value::Bytes([])) => {}
            (Role::Count | Role::Extra, _) => self.special(field, value),
            (_, Value::Bits { raw, fields }) => self.bits(field, raw, fields),
            _ => {
                self.introduce(field);
                value::print(&mut self.out, field, value, self.raw);
            }
        }
    }

    #[cold]
    fn exact(&mut self, bytes: &[u8]) {
        let text = self.out.as_bytes();
        self.exact.key(&self.trail.path(text.strip_suffix(b",").unwrap_or(text)));
        self.exact.hex(bytes);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn enter(&mut self, field: &'static Field, group: Group<'_>) {
        match group {
            Group::Variant { variant, id, .. } => self.enter_variant(field, variant, id),
            Group::Struct(ty) if self.depth < ENVELOPE => self.enter_envelope(ty),
            Group::Struct(_) => self.enter_group(field, b'{'),
            _ => self.enter_group(field, b'['),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn leave(&mut self, _: &'static Field, group: Group<'_>) {
        match group {
            Group::Variant { variant, .. } => self.leave_variant(variant),
            Group::Struct(_) => self.leave_group(b'}'),
            _ => self.leave_group(b']'),
        }
    }
}
