//! A plain struct: slots in wire order, and the windows that its lengths mark out.

use proc_macro2::Span;
use syn::Fields;
use syn::ext::IdentExt;

use super::number::{Int, Number};
use super::order::Declared;
use super::shape::Form;
use super::slot::{Computed, Kind, Names, Scope, Slot};
use super::{Place, rules};
use crate::parse::{Attrs, Errors, Given};

pub struct Record {
    pub slots: Vec<Slot>,
    /// Outer ones first.
    pub windows: Vec<Window>,
    /// Where `number` is written.
    pub number: Option<Span>,
    pub is_envelope: bool,
    /// A tuple struct of one field with no attributes, which records show as that field.
    pub is_transparent: bool,
}

/// The part of a length's scope that the reader confines itself to: from where the length is known, up to the fixed
/// fields at the scope's end. That lets an open-ended payload stop short of a checksum that the length also counts.
#[derive(Clone, Copy)]
pub struct Window {
    /// The slot of the length.
    pub length: usize,
    pub start: usize,
    pub end: usize,
}

impl Record {
    pub fn new(fields: &Fields, order: Declared, mut attrs: Attrs) -> Self {
        let errors = attrs.errors;
        let (number, sync, trailer) = (attrs.flag("number"), attrs.bytes("sync"), attrs.bytes("trailer"));
        attrs.finish("a plain struct");

        let members: Vec<_> = Place::of_fields(fields)
            .map(|(place, field)| {
                let mut attrs = Attrs::of_member(&field.attrs, errors);
                let is_bare = attrs.is_empty();
                (Int::take_unsigned(&mut attrs, "count"), place, field, attrs, is_bare)
            })
            .collect();
        let is_transparent = matches!((fields, &members[..]), (Fields::Unnamed(_), [(.., true)]));

        let mut names: Vec<String> = sync.iter().map(|_| String::new()).collect();
        for (count, place, ..) in &members {
            names.extend(count.iter().map(|_| Names::INLINE_COUNT.to_owned()).chain([place.name.clone()]));
        }
        names.extend(trailer.iter().map(|_| String::new()));

        let is_marked = sync.is_some() || trailer.is_some();
        let mut slots: Vec<Slot> = sync.into_iter().map(|bytes| marker("sync", "Starts the frame.", bytes)).collect();
        for (count, place, field, attrs, _) in members {
            let count = count.map(|wire| (wire, place.name.clone()));
            let Some(slot) = Slot::new(place, &field.ty, order, attrs, &Names(&names, errors)) else { continue };
            slots.extend(count.map(|(wire, list)| inline_count(&wire, &list, slots.len() + 1, slot.order)));
            slots.push(slot);
        }
        let starts_optionally = slots.iter().any(|slot| matches!(slot.kind, Kind::OptionalSync { .. }));
        let is_envelope = starts_optionally || matches!(slots.first(), Some(Slot { kind: Kind::Marker(_), .. }));
        slots.extend(trailer.map(|bytes| marker("trailer", "Ends the frame.", bytes)));

        let is_transparent = is_transparent && !is_marked && number.is_none() && slots.iter().all(is_required_data);
        let mut record = Self { slots, windows: Vec::new(), number, is_envelope, is_transparent };
        if !errors.any() {
            record.link(errors);
            record.windows = record.find_windows();
            rules::check(&record, order, errors);
        }
        record
    }

    /// Tells each counted or identified field where its count or id is.
    fn link(&mut self, errors: &Errors) {
        for index in 0..self.slots.len() {
            let (target, is_count) = match self.slots[index].computed() {
                Some(Computed::Count(target)) => (target.clone(), true),
                Some(Computed::Id(target)) => (target.clone(), false),
                _ => continue,
            };
            let slot = &mut self.slots[target.value];
            let (name, what) = (&slot.place.name, if is_count { "count" } else { "id" });
            let problem = match &mut slot.kind {
                _ if target.value <= index => format!("the {what} is needed to read `{name}`, so it has to come first"),
                Kind::Data(data) if data.is_optional() => {
                    format!(
                        "`{name}` is optional, so it cannot have its {what} outside; put both in a struct of their own"
                    )
                }
                Kind::Data(data) if is_count && matches!(data.shape.form, Form::List { .. } | Form::Other) => {
                    if data.len.is_none() && data.count.replace(index).is_none() {
                        continue;
                    }
                    format!("`{name}` already has a count or a `len`; keep one")
                }
                Kind::Data(data) if matches!(data.shape.form, Form::Other) => {
                    if data.id.replace(index).is_none() {
                        continue;
                    }
                    format!("`{name}` already has an id; keep one")
                }
                _ if is_count => format!("`{name}` has nothing to count; make it a `List`, `Bytes` or `Text`"),
                _ => format!("`{name}` has no id; `id_of` names a field that holds a message enum"),
            };
            errors.at(target.key, problem);
        }
    }

    fn find_windows(&self) -> Vec<Window> {
        let mut windows = Vec::new();
        for (length, scope) in self.lengths().filter(|(length, scope)| scope.end > length + 1) {
            let start = scope.start.max(length + 1);
            let last_variable = (start..scope.end).rfind(|&index| self.slots[index].run_len().is_none());
            windows.push(Window { length, start, end: last_variable.map_or(scope.end, |last| last + 1) });
        }
        windows.sort_by_key(|window| (window.start, std::cmp::Reverse(window.end)));
        windows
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
        let (mut ordered, mut waiting) = (Vec::new(), self.checksums().collect::<Vec<_>>());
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

    /// Where the bytes that a slot can see come to an end.
    pub fn horizon(&self, slot: usize) -> usize {
        self.window_end(slot).unwrap_or(self.slots.len())
    }

    pub fn field_named(&self, name: &syn::Ident) -> Option<usize> {
        let name = name.unraw().to_string();
        self.slots.iter().position(|slot| slot.place.member.is_some() && slot.place.name == name)
    }

    /// Whether `name`, in a `when`, stands for the number of bytes left.
    pub fn is_remaining(&self, name: &syn::Ident) -> bool {
        name == "remaining" && self.field_named(name).is_none()
    }
}

fn is_required_data(slot: &Slot) -> bool {
    slot.data().is_some_and(|data| !data.is_optional())
}

fn marker(name: &str, doc: &str, bytes: Given<Vec<u8>>) -> Slot {
    let place = Place::unnamed(name.to_owned(), doc.to_owned(), bytes.key);
    Slot { place, order: Declared::default(), valid: None, kind: Kind::Marker(bytes.value) }
}

fn inline_count(wire: &Given<Int>, list: &str, list_slot: usize, order: Declared) -> Slot {
    let place = Place::unnamed(format!("{list}_count"), format!("The number of items in `{list}`."), wire.key);
    let count = Computed::Count(Given { key: wire.key, value: list_slot });
    Slot { place, order, valid: None, kind: Kind::Computed(Number::plain(wire.value), count) }
}
