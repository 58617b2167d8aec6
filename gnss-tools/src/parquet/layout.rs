//! A table's layout, from the schema: its columns, and which buffer takes each value that a visitor is shown.
//!
//! Buffers are numbered in the order of a visit, each group before what is inside it.

use std::io;

use gnss_core::schema::{Coding, Field, Kind, Role, Type, Variant, VariantId};
use gnss_core::wire::Wire;

use super::column::{Column, Shape, ValueType, make_distinct};
use crate::message;

/// The buffers of values that are not the envelope's. All but the first are for the table of unknown frames.
pub(super) const OFFSET: usize = 0;
pub(super) const NAME: usize = 1;
pub(super) const ERROR: usize = 2;
pub(super) const FRAME: usize = 3;
/// The buffer at which a visit starts.
pub(super) const ENVELOPE: usize = 4;

/// Readers have limits of their own, and a hand-written schema could hold itself.
const MAX_DEPTH: usize = 32;

const U64: ValueType = ValueType::Integer { bits: 64, signed: false };

/// Which frames a table is for.
#[derive(Clone, Copy, Debug)]
pub(super) enum Contents {
    Message(&'static Variant),
    /// Those of an envelope that has no message enum.
    Envelope,
    /// Those with an unknown id, or a payload that does not fit its layout.
    Unknown,
}

#[derive(Debug)]
pub(super) struct Layout {
    pub columns: Vec<Column>,
    /// One for each buffer.
    pub slots: Vec<Slot>,
    /// The buffers of the envelope's own values, which are null for a frame that cannot be opened.
    pub envelope_buffers: Vec<usize>,
}

/// How a buffer is filled.
#[derive(Debug)]
pub(super) struct Slot {
    pub takes: Takes,
    /// The buffer that takes the value after this one.
    pub next: usize,
}

/// What a visitor is shown for a buffer. The buffers of anything inside follow it.
#[derive(Debug)]
#[repr(u8)]
pub(super) enum Takes {
    /// Any value that is a wire integer.
    Integer,
    Float,
    Double,
    Text,
    Bytes,
    /// Bytes, which are null if there are none.
    Extra,
    /// A set; the next buffer has its members.
    Bitmap,
    /// Text in parts. This many named ones follow, and then a list of the others.
    Parts(usize),
    Struct,
    List,
    /// The envelope's message. Its id follows, and then its payload.
    Message,
    /// A nested enum. Its id and its name follow; these are the buffers of its variants' payloads.
    Choice(Box<[(&'static Variant, usize)]>),
    /// Nothing that a visitor is shown.
    Nothing,
}

impl Layout {
    pub fn of(envelope: &'static Type, contents: Contents, raw: bool) -> io::Result<Self> {
        let mut builder = Builder { slots: Vec::new(), raw, depth: 0, is_too_deep: false };
        for _ in 0..ENVELOPE {
            builder.slot(Takes::Nothing);
        }
        let (columns, envelope_buffers) = builder.envelope(envelope, contents);
        if builder.is_too_deep {
            return Err(io::Error::other(format!("its fields are nested more than {MAX_DEPTH} deep")));
        }
        // A last slot catches whatever a hand-written type shows beyond its schema.
        let last = builder.slot(Takes::Nothing);
        builder.slots[last].next = last;
        Ok(Self { columns, slots: builder.slots, envelope_buffers })
    }
}

struct Builder {
    slots: Vec<Slot>,
    raw: bool,
    depth: usize,
    is_too_deep: bool,
}

impl Builder {
    /// The columns, and the buffers of the envelope's own values.
    fn envelope(&mut self, envelope: &'static Type, contents: Contents) -> (Vec<Column>, Vec<usize>) {
        let message = message::field_of(envelope).map(|message| message.name);
        let mut own = Vec::new();
        let mut id = None;
        let mut fields = Vec::new();
        let mut extra = Vec::new();
        let root = self.slot(Takes::Struct);
        for field in envelope.fields().iter().filter(|field| has_value(field)) {
            if Some(field.name) == message {
                (id, fields) = self.message(field, contents);
                continue;
            }
            let column = self.column(field, field.ty);
            match field.role {
                Role::Count => {}
                Role::Extra => extra.push(Column { name: "extra".to_owned(), ..column }),
                _ => own.push(column),
            }
        }
        self.close(root);
        let envelope_buffers = own.iter().chain(&id).chain(&fields).chain(&extra).filter_map(|column| column.nulls);
        let envelope_buffers = envelope_buffers.collect();

        let mut first =
            vec![Column::of_values("offset", "Where the frame starts in the input, in bytes.", U64, OFFSET)];
        match contents {
            Contents::Envelope => fields = own,
            // These values are not a header but the message, which does not fit.
            Contents::Unknown if message.is_none() => extra.clear(),
            _ if own.is_empty() => {}
            _ => {
                let doc = "The envelope's values.";
                first.push(Column { name: "header".to_owned(), doc, unit: "", nulls: None, shape: struct_of(own) });
            }
        }
        first.extend(id);
        let mut last = extra;
        if matches!(contents, Contents::Unknown) {
            first.push(Column::of_values("name", "The layout that the payload ought to have.", ValueType::Text, NAME));
            last.push(Column::of_values("error", "Why the payload does not fit.", ValueType::Text, ERROR));
            last.push(Column::of_values("frame", "The whole frame, if there is an error.", ValueType::Binary, FRAME));
        }
        // The message's fields come last here, so that they are the ones to give way.
        make_distinct(first.iter_mut().chain(&mut last).chain(&mut fields).map(|column| &mut column.name));
        (first.into_iter().chain(fields).chain(last).collect(), envelope_buffers)
    }

    /// The column of the id, unless the table's name gives that, and those of the payload.
    fn message(&mut self, field: &'static Field, contents: Contents) -> (Option<Column>, Vec<Column>) {
        let ty = present(field.ty);
        let slot = self.slot(Takes::Message);
        let id = self.id(ty);
        let columns = match contents {
            Contents::Message(variant) => (id.filter(|_| message::keeps_id(variant)), self.payload(&variant.payload)),
            Contents::Envelope | Contents::Unknown => {
                let unknown = ty.variants().iter().find(|variant| variant.id == VariantId::Unknown);
                let payload =
                    unknown.map_or(const { &Field::new("", "", <gnss_core::Bytes<0>>::TYPE) }, |it| &it.payload);
                let column = self.column(payload, payload.ty);
                (id, vec![Column { name: "payload".to_owned(), doc: "The payload's bytes.", ..column }])
            }
        };
        self.close(slot);
        columns
    }

    /// A message's fields as top-level columns. A payload that is not a struct is the one column `value`.
    fn payload(&mut self, payload: &'static Field) -> Vec<Column> {
        match payload.ty.kind {
            Kind::Struct(fields) => self.members(fields),
            Kind::Bits(fields) => {
                let buffer = self.slot(Takes::Integer);
                fields.iter().map(|field| Column { nulls: Some(buffer), ..self.bit_field(field, buffer) }).collect()
            }
            _ => vec![Column { name: "value".to_owned(), ..self.column(payload, payload.ty) }],
        }
    }

    /// `ty` is the field's type, or that of its items.
    fn column(&mut self, field: &'static Field, ty: &'static Type) -> Column {
        let buffer = self.slots.len();
        self.depth += 1;
        self.is_too_deep |= self.depth > MAX_DEPTH;
        let shape = if self.is_too_deep { self.values(Takes::Nothing, U64) } else { self.shape(field, ty) };
        self.depth -= 1;
        Column { name: field.name.to_owned(), doc: field.doc, unit: self.unit(field), nulls: Some(buffer), shape }
    }

    fn shape(&mut self, field: &'static Field, ty: &'static Type) -> Shape {
        let buffer = self.slots.len();
        let ty = present(ty);
        match ty.kind {
            Kind::Struct(fields) => match self.members(fields) {
                // All that a struct with no values can say is that it is there.
                members if members.is_empty() => Shape::Values(ValueType::Bool, buffer),
                members => struct_of(members),
            },
            Kind::List { item, .. } => {
                self.slot(Takes::List);
                let item = self.column(field, item);
                // After an item comes another, until the list is left.
                self.slots[buffer + 1].next = buffer + 1;
                self.close(buffer);
                list_of(item, buffer)
            }
            Kind::Choice { variants, .. } => self.choice(ty, variants),
            Kind::TextParts => self.parts(field.parts),
            Kind::Text => self.values(Takes::Text, ValueType::Text),
            Kind::Bytes if field.role == Role::Extra => self.values(Takes::Extra, ValueType::Binary),
            Kind::Bytes => self.values(Takes::Bytes, ValueType::Binary),
            Kind::Float if ty.size.fixed_len() == Some(4) => self.values(Takes::Float, ValueType::Float),
            Kind::Float | Kind::Number => self.values(Takes::Double, ValueType::Double),
            Kind::Bool => self.values(Takes::Integer, ValueType::Bool),
            _ if self.raw => self.values(Takes::Integer, integer_type(ty)),
            _ if field.scale.is_some() => self.values(Takes::Double, ValueType::Double),
            Kind::Enum { labels, .. } => self.values(Takes::Integer, ValueType::Code(labels)),
            Kind::Bits(fields) if !fields.is_empty() => {
                self.slot(Takes::Integer);
                struct_of(fields.iter().map(|field| self.bit_field(field, buffer)).collect())
            }
            Kind::Bitmap { first } => {
                self.slot(Takes::Bitmap);
                let member = ValueType::holding((0, i128::from(first) + 63));
                let member = Column::of_values("", "", member, self.slot(Takes::Nothing));
                self.close(buffer);
                list_of(member, buffer)
            }
            _ => self.values(Takes::Integer, integer_type(ty)),
        }
    }

    fn members(&mut self, fields: &'static [Field]) -> Vec<Column> {
        let slot = self.slot(Takes::Struct);
        let members =
            fields.iter().filter(|field| has_value(field)).map(|field| self.column(field, field.ty)).collect();
        self.close(slot);
        members
    }

    fn bit_field(&self, field: &'static Field, buffer: usize) -> Column {
        let wire = ValueType::holding(field.range());
        let ty = match field.ty.kind {
            _ if field.role == Role::Reserved => wire,
            Kind::Bool => ValueType::Bool,
            _ if self.raw => wire,
            _ if field.scale.is_some() => ValueType::Double,
            Kind::Enum { labels, .. } => ValueType::Code(labels),
            _ => wire,
        };
        let shape = Shape::BitField(ty, buffer, field);
        Column { name: field.name.to_owned(), doc: field.doc, unit: self.unit(field), nulls: None, shape }
    }

    /// A nested enum is a struct of its id, its name, and a member for each variant that has values.
    fn choice(&mut self, ty: &'static Type, variants: &'static [Variant]) -> Shape {
        let slot = self.slot(Takes::Nothing);
        let mut members = Vec::from_iter(self.id(ty));
        members.push(Column::of_values("name", "The variant's name.", ValueType::Text, self.slot(Takes::Nothing)));
        let mut payloads = Vec::new();
        for variant @ Variant { payload, .. } in variants {
            payloads.push((variant, self.slots.len()));
            let column = self.column(payload, payload.ty);
            match payload.ty.kind {
                _ if variant.id == VariantId::Unknown => members.push(Column { name: "payload".to_owned(), ..column }),
                Kind::Struct(fields) if !fields.iter().any(has_value) => {}
                _ => members.push(column),
            }
        }
        self.slots[slot].takes = Takes::Choice(payloads.into());
        self.close(slot);
        struct_of(members)
    }

    /// The id of an enum has a buffer in any case, and a column if ids choose its variants.
    fn id(&mut self, choice: &Type) -> Option<Column> {
        let buffer = self.slot(Takes::Nothing);
        let Kind::Choice { id: Some(id), .. } = choice.kind else { return None };
        let ty = match id.kind {
            Kind::Text => ValueType::Text,
            Kind::Unsigned => integer_type(id),
            _ => U64,
        };
        Some(Column::of_values("id", "The id on the wire.", ty, buffer))
    }

    fn parts(&mut self, names: &[&str]) -> Shape {
        let slot = self.slot(Takes::Parts(names.len()));
        let mut text = |name: &str| Column::of_values(name, "", ValueType::Text, self.slot(Takes::Nothing));
        let shape = if names.is_empty() {
            list_of(text(""), slot)
        } else {
            let mut members: Vec<_> = names.iter().map(|name| text(name)).collect();
            let others = text("other_parts");
            members.push(Column { shape: list_of(text(""), slot + names.len() + 1), ..others });
            struct_of(members)
        };
        self.close(slot);
        shape
    }

    /// A wire integer is not in the unit of its scaled value.
    fn unit(&self, field: &Field) -> &'static str {
        let is_unscaled = self.raw && field.scale.is_some() && !matches!(present(field.ty).kind, Kind::Number);
        if is_unscaled { "" } else { field.unit }
    }

    fn values(&mut self, takes: Takes, ty: ValueType) -> Shape {
        Shape::Values(ty, self.slot(takes))
    }

    fn slot(&mut self, takes: Takes) -> usize {
        self.slots.push(Slot { takes, next: self.slots.len() + 1 });
        self.slots.len() - 1
    }

    /// Ends a group, so that what follows it skips the buffers inside.
    fn close(&mut self, slot: usize) {
        self.slots[slot].next = self.slots.len();
    }
}

/// Whether a visitor is shown a value for it. Of the computed fields, only a count has one.
pub(super) fn has_value(field: &Field) -> bool {
    !field.role.is_computed() || field.role == Role::Count
}

/// The type of an optional value that is there.
fn present(ty: &'static Type) -> &'static Type {
    if let Kind::Optional(inner) = ty.kind { present(inner) } else { ty }
}

fn integer_type(ty: &Type) -> ValueType {
    let has_own_width = ty.bits().unwrap_or(ty.size).fixed_len().is_some() || ty.coding() != Coding::Binary;
    if has_own_width {
        return ValueType::holding(ty.range());
    }
    // The size of a number in text, or of one whose width the data gives, says nothing. Its name may: `u16`.
    let bits = ty.name.strip_prefix(['u', 'i']).and_then(|bits| bits.parse::<u8>().ok()).unwrap_or(64);
    ValueType::Integer { bits: bits.clamp(8, 64).next_power_of_two(), signed: ty.is_signed() }
}

fn struct_of(mut members: Vec<Column>) -> Shape {
    make_distinct(members.iter_mut().map(|member| &mut member.name));
    Shape::Struct(members)
}

/// The doc is said once, of the list.
fn list_of(item: Column, buffer: usize) -> Shape {
    Shape::List(Box::new(Column { name: "element".to_owned(), doc: "", ..item }), buffer)
}
