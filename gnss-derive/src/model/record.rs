//! A plain struct: its slots (fields, sync bytes and so on) in wire order, and how they refer to each other.
//!
//! "Record" is meant as in record type. It has nothing to do with the JSON records of the tools.

use std::ops::Range;

use proc_macro2::Span;
use syn::ext::IdentExt;
use syn::{Fields, Ident, Type};

use super::computed::{Computed, Scope};
use super::data::{Count, MessageId};
use super::framing::Framing;
use super::order::DeclaredOrder;
use super::slot::{Kind, Slot};
use super::window::Window;
use super::{FieldInfo, fields};
use crate::parse::{Attrs, Errors, mentions};

pub struct Record {
    pub slots: Vec<Slot>,
    /// Outer ones first.
    pub windows: Vec<Window>,
    pub order: DeclaredOrder,
    /// The type of the value that its holder passes.
    pub context: Option<Type>,
    /// Whether its expressions may name `id`, because it is a variant of an enum with ids.
    pub sees_id: bool,
    /// Where `number` is written.
    pub number: Option<Span>,
    pub is_envelope: bool,
    pub framing: Framing,
    /// Whether the schema shows it as its one field, as for `struct Rate(u8)`.
    pub is_transparent: bool,
}

/// What an `Auto` field is to a later field.
#[derive(Clone, Copy, PartialEq)]
enum Link {
    Count,
    Id,
}

impl Record {
    pub fn of_struct(fields: &Fields, order: DeclaredOrder, mut attrs: Attrs) -> Self {
        let errors = attrs.errors;
        let number = attrs.flag("number");
        let sync = attrs.bytes("sync");
        let trailer = attrs.bytes("trailer");
        let context = order.take_context(&mut attrs, "a struct");
        let framing = Framing::take(&mut attrs);
        attrs.finish("a plain struct");

        let has_sync = sync.is_some();
        let is_plain = sync.is_none() && trailer.is_none() && number.is_none();
        let slots = fields::to_slots(FieldInfo::of_fields(fields), sync, trailer, order, errors);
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
        order: DeclaredOrder,
        context: Option<Type>,
        sees_id: bool,
        errors: &Errors,
    ) -> Self {
        let on_the_wire = FieldInfo::of_fields(fields).filter(|(info, _)| !(keeps_id && info.name == "id"));
        let slots = fields::to_slots(on_the_wire, None, None, order, errors);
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
        // A field with an error has no slot, so the indexes that attributes have resolved would be off.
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

    /// The order in which to compute the checksums: each comes after those that it covers. Checksums that cover each
    /// other are left out.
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

    pub fn field_named(&self, name: &Ident) -> Option<usize> {
        let name = name.unraw().to_string();
        self.slots.iter().position(|slot| slot.info.member.is_some() && slot.info.name == name)
    }

    /// Whether `name` refers to the variable `built_in`, such as `context`. A field of that name hides it.
    pub fn is_built_in(&self, name: &Ident, built_in: &str) -> bool {
        name == built_in && self.field_named(name).is_none()
    }

    /// Whether `name`, in a `when`, stands for the number of bytes left.
    pub fn is_remaining(&self, name: &Ident) -> bool {
        self.is_built_in(name, "remaining")
    }

    pub fn uses_context(&self) -> bool {
        let expressions = self.slots.iter().flat_map(|slot| slot.read_expressions().chain(&slot.valid));
        self.context.is_some() && expressions.flat_map(mentions).any(|name| self.is_built_in(&name, "context"))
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
