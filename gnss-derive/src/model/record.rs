//! A plain struct: its slots (fields, sync bytes and so on) in wire order, and the windows that its lengths mark out.

use std::ops::Range;

use proc_macro2::Span;
use syn::ext::IdentExt;
use syn::{Fields, Ident, Type};

use super::FieldInfo;
use super::computed::{Computed, Scope, take_bias};
use super::data::{Count, MessageId};
use super::framing::Framing;
use super::names::Names;
use super::number::Number;
use super::order::Declared;
use super::slot::{Kind, Slot};
use super::wire::Int;
use crate::parse::{Attrs, Errors, Given, mentions};

pub struct Record {
    pub slots: Vec<Slot>,
    /// Outer ones first.
    pub windows: Vec<Window>,
    pub order: Declared,
    /// The type of the value that its holder passes.
    pub context: Option<Type>,
    /// Whether it is a variant of an enum with ids, which its expressions see.
    pub sees_id: bool,
    /// Where `number` is written.
    pub number: Option<Span>,
    pub is_envelope: bool,
    pub framing: Framing,
    /// Whether records show it as its one field.
    pub is_transparent: bool,
}

/// The slots that the reader may not read past, because a length says where they end.
///
/// It is the length's scope, less whatever comes up to the length itself, and less the fixed-size fields at the end. With
/// `length_of = ..` in `length, payload, checksum`, it is `payload`, which so stops short of the checksum.
#[derive(Clone, Copy)]
pub struct Window {
    /// The slot of the length; `None` where the trailer of a stuffed frame marks the end.
    pub length: Option<usize>,
    pub start: usize,
    pub end: usize,
}

/// What an `Auto` field is to a later field.
#[derive(Clone, Copy, PartialEq)]
enum Link {
    Count,
    Id,
}

/// A count that comes right before its list, and has no field.
struct InlineCount {
    wire: Given<Int>,
    bias: i64,
}

impl Record {
    pub fn of_struct(fields: &Fields, order: Declared, mut attrs: Attrs) -> Self {
        let errors = attrs.errors;
        let number = attrs.flag("number");
        let sync = attrs.bytes("sync");
        let trailer = attrs.bytes("trailer");
        let context = order.take_context(&mut attrs, "a struct");
        let framing = Framing::take(&mut attrs);
        attrs.finish("a plain struct");

        let has_sync = sync.is_some();
        let is_plain = sync.is_none() && trailer.is_none() && number.is_none();
        let slots = slots(FieldInfo::of_fields(fields), sync, trailer, order, errors);
        let starts_optionally = slots.iter().any(|slot| matches!(slot.kind, Kind::OptionalSync { .. }));
        let is_envelope = starts_optionally || has_sync || framing.makes_an_envelope();
        let is_newtype = matches!(fields, Fields::Unnamed(_)) && fields.iter().all(|field| !has_attributes(field));
        let is_transparent = is_newtype && is_plain && !is_envelope && is_one_value(&slots);
        let record = Self {
            slots,
            windows: Vec::new(),
            order,
            context,
            sees_id: false,
            number,
            is_envelope,
            framing,
            is_transparent,
        };
        record.linked(errors)
    }

    /// The fields of a variant, without the one that keeps its id.
    pub fn of_variant(
        fields: &Fields,
        keeps_id: bool,
        order: Declared,
        context: Option<Type>,
        sees_id: bool,
        errors: &Errors,
    ) -> Self {
        let on_the_wire = FieldInfo::of_fields(fields).filter(|(info, _)| !(keeps_id && info.name == "id"));
        let slots = slots(on_the_wire, None, None, order, errors);
        let is_payload = |slot: &Slot| slot.info.name == "0" || (keeps_id && slot.info.name == "payload");
        let is_transparent = is_one_value(&slots)
            && slots.iter().all(|slot| is_payload(slot) && slot.data().is_some_and(|data| data.until.is_none()));
        let record = Self {
            slots,
            windows: Vec::new(),
            order,
            context,
            sees_id,
            number: None,
            is_envelope: false,
            framing: Framing::default(),
            is_transparent,
        };
        record.linked(errors)
    }

    /// Tells each counted or identified field where its count or id is, and finds the windows.
    fn linked(mut self, errors: &Errors) -> Self {
        if errors.any() {
            return self;
        }
        for index in 0..self.slots.len() {
            let (link, targets) = match self.slots[index].computed() {
                Some(Computed::Count { lists, .. }) => (Link::Count, lists.clone()),
                Some(Computed::Id(message)) => (Link::Id, vec![message.clone()]),
                _ => continue,
            };
            for target in targets {
                if let Err(problem) = self.link(link, index, target.value) {
                    errors.at(target.key, problem);
                }
            }
        }
        self.windows = self.find_windows();
        self
    }

    /// Makes the slot at `source` the count or the id of the one at `target`.
    fn link(&mut self, link: Link, source: usize, target: usize) -> Result<(), String> {
        let Slot { info, kind, .. } = &mut self.slots[target];
        let name = &info.name;
        let what = if link == Link::Count { "count" } else { "id" };
        if target <= source {
            return Err(format!("the {what} is needed to read `{name}`, so it has to come first"));
        }
        match (link, kind) {
            (_, Kind::Data(data)) if data.is_optional() => {
                let help = "put both in a struct of their own";
                Err(format!("`{name}` is optional, so it cannot have its {what} outside; {help}"))
            }
            (Link::Count, Kind::Data(data)) if data.shape.may_be_counted() => {
                if data.count.is_some() || data.len.is_some() || data.until.is_some() {
                    return Err(format!("`{name}` already has a count, a `len` or an `until`; keep one"));
                }
                data.count = Some(Count::Slot(source));
                Ok(())
            }
            (Link::Id, Kind::Data(data)) if data.shape.may_be_message() => {
                match data.message.replace(MessageId::Slot(source)) {
                    Some(_) => Err(format!("`{name}` already has an id; keep one")),
                    None => Ok(()),
                }
            }
            (Link::Count, _) => Err(format!("`{name}` has nothing to count; make it a `List`, `Bytes` or `Text`")),
            (Link::Id, _) => Err(format!("`{name}` has no id; `id_of` names a field that holds a message enum")),
        }
    }

    fn find_windows(&self) -> Vec<Window> {
        let mut windows = Vec::new();
        // A length that comes after all of its scope is too late to limit the reader.
        for (length, scope) in self.lengths().filter(|(length, scope)| scope.end > length + 1) {
            let start = scope.start.max(length + 1);
            let last_variable = (start..scope.end).rfind(|&index| self.slots[index].fixed_len().is_none());
            let after_variable = last_variable.map_or(scope.end, |last| last + 1);
            let end = self.first_byte_edge(after_variable..scope.end).unwrap_or(scope.end);
            windows.push(Window { length: Some(length), start, end });
        }
        windows.sort_by_key(|window| (window.start, std::cmp::Reverse(window.end)));
        self.stuffed_window(&windows).into_iter().chain(windows).collect()
    }

    /// The first of these fixed-size slots that starts on a byte, given that the last one ends on a byte. A window has
    /// to end there, even in a bit layout.
    pub(super) fn first_byte_edge(&self, slots: Range<usize>) -> Option<usize> {
        slots.clone().find(|&index| !self.order.bits || self.fixed_len(index..slots.end).is_multiple_of(8))
    }

    /// The size of those of the slots that have a fixed one, in the unit of the layout.
    pub fn fixed_len(&self, slots: Range<usize>) -> usize {
        self.slots[slots].iter().filter_map(Slot::fixed_len).sum()
    }

    pub fn lengths(&self) -> impl Iterator<Item = (usize, Scope)> {
        self.slots.iter().enumerate().filter_map(|(index, slot)| match slot.computed()? {
            Computed::Length { scope, .. } => Some((index, *scope)),
            _ => None,
        })
    }

    pub fn checksums(&self) -> impl Iterator<Item = (usize, Scope)> {
        self.slots.iter().enumerate().filter_map(|(index, slot)| match slot.computed()? {
            Computed::Checksum { scope, .. } => Some((index, *scope)),
            _ => None,
        })
    }

    /// Each checksum after those that it covers; checksums that cover each other are left out.
    pub fn checksum_order(&self) -> Vec<usize> {
        let mut ordered = Vec::new();
        let mut waiting: Vec<_> = self.checksums().collect();
        while let Some(ready) =
            waiting.iter().position(|(_, scope)| !waiting.iter().any(|(other, _)| scope.contains(*other)))
        {
            ordered.push(waiting.remove(ready).0);
        }
        ordered
    }

    /// The end of the innermost window around a slot, if there is one.
    pub fn window_end(&self, slot: usize) -> Option<usize> {
        self.windows.iter().filter(|window| (window.start..window.end).contains(&slot)).map(|window| window.end).min()
    }

    /// The first slot whose bytes this one cannot read into: the end of its window, or else of the struct.
    pub fn read_limit(&self, slot: usize) -> usize {
        self.window_end(slot).unwrap_or(self.slots.len())
    }

    pub fn field_named(&self, name: &Ident) -> Option<usize> {
        let name = name.unraw().to_string();
        self.slots.iter().position(|slot| slot.info.member.is_some() && slot.info.name == name)
    }

    /// Whether `name` is a built-in `word` such as `context`. A field of that name hides it.
    pub fn is_word(&self, name: &Ident, word: &str) -> bool {
        name == word && self.field_named(name).is_none()
    }

    /// Whether `name`, in a `when`, stands for the number of bytes left.
    pub fn is_remaining(&self, name: &Ident) -> bool {
        self.is_word(name, "remaining")
    }

    pub fn uses_context(&self) -> bool {
        let expressions = self.slots.iter().flat_map(|slot| slot.directions().chain(&slot.valid));
        self.context.is_some() && expressions.flat_map(mentions).any(|name| self.is_word(&name, "context"))
    }

    /// The `default` of a slot, if it is worked out from other fields.
    pub fn derived_default(&self, index: usize) -> Option<&syn::Expr> {
        let default = self.slots[index].data()?.limits.default.as_ref()?;
        mentions(default).iter().any(|name| self.field_named(name).is_some()).then_some(default)
    }
}

pub fn has_attributes(field: &syn::Field) -> bool {
    field.attrs.iter().any(|attr| attr.path().is_ident("frame"))
}

fn is_one_value(slots: &[Slot]) -> bool {
    matches!(slots, [only] if only.data().is_some_and(|data| !data.is_optional()))
}

fn slots<'a>(
    fields: impl Iterator<Item = (FieldInfo, &'a syn::Field)>,
    sync: Option<Given<Vec<u8>>>,
    trailer: Option<Given<Vec<u8>>>,
    order: Declared,
    errors: &Errors,
) -> Vec<Slot> {
    // Attributes name later fields too, so all names are gathered first.
    let mut all_names: Vec<String> = sync.iter().map(|_| String::new()).collect();
    let mut members = Vec::new();
    for (info, field) in fields {
        let mut attrs = Attrs::of_member(&field.attrs, errors);
        let count = InlineCount::take(&mut attrs, order);
        all_names.extend(count.iter().map(|_| Names::INLINE_COUNT.to_owned()).chain([info.name.clone()]));
        members.push((count, info, field, attrs));
    }
    all_names.extend(trailer.iter().map(|_| String::new()));
    let names = Names { all: &all_names, errors };

    let mut slots: Vec<Slot> =
        sync.into_iter().map(|bytes| marker("sync", "Starts the frame.", bytes, order)).collect();
    for (count, info, field, attrs) in members {
        let Some(slot) = Slot::new(info, &field.ty, order, attrs, &names) else { continue };
        slots.extend(count.map(|count| count.before(&slot, slots.len() + 1)));
        slots.push(slot);
    }
    slots.extend(trailer.map(|bytes| marker("trailer", "Ends the frame.", bytes, order)));
    slots
}

fn marker(name: &str, doc: &str, bytes: Given<Vec<u8>>, order: Declared) -> Slot {
    let info = FieldInfo::unnamed(name.to_owned(), doc.to_owned(), bytes.key);
    Slot { info, order: order.without_endian(), endian: None, valid: None, kind: Kind::Marker(bytes.value) }
}

impl InlineCount {
    /// A `count` that names a wire type. Any other is an expression, and stays.
    fn take(attrs: &mut Attrs, order: Declared) -> Option<Self> {
        attrs.peek("count").and_then(Int::of_expr)?;
        let wire = Int::take_unsigned(attrs, "count")?;
        if !order.bits {
            Int::require_whole_bytes(&wire, attrs.errors);
        }
        Some(Self { bias: take_bias(attrs, wire.value), wire })
    }

    /// The slot that goes before `list`.
    fn before(self, list: &Slot, list_index: usize) -> Slot {
        let name = &list.info.name;
        let info =
            FieldInfo::unnamed(format!("{name}_count"), format!("The number of items in `{name}`."), self.wire.key);
        let count = Computed::Count { lists: vec![Given { key: self.wire.key, value: list_index }], bias: self.bias };
        let kind = Kind::Computed(Number::plain(self.wire.value), count);
        Slot { info, order: list.order, endian: list.endian.clone(), valid: None, kind }
    }
}
