//! A sheet's columns, from the schema.
//!
//! Each has a key, which is its place in a record: `offset`, `header.sender`, `fields.channels[3].doppler`.

use std::collections::HashMap;

use crate::message;
use crate::protocol::codec::Codec;
use crate::schema::without_option;
use gnss_core::schema::{Field, Kind, Role, Type, Variant};

pub(super) const HEADER: &str = "header";
pub(super) const FIELDS: &str = "fields";

/// A list of more numbers than this is one cell.
const MAX_SPREAD: usize = 64;

/// So is any list that would take more columns than this, since a spreadsheet has only 16,384.
const MAX_COLUMNS: usize = 16_000;

#[derive(Debug)]
pub(super) struct Columns {
    keys: Vec<String>,
    by_key: HashMap<String, usize>,
    pub heading: String,
}

impl Columns {
    /// `variant` is `None` for unknown ids.
    pub fn of(codec: &Codec, variant: Option<&Variant>) -> Self {
        let mut keys = vec!["offset".to_owned()];
        let message = codec.message().map(|message| message.name);
        let own = if message.is_some() { HEADER } else { FIELDS };
        for field in codec.envelope.fields() {
            match variant {
                _ if field.role == Role::Extra => {
                    keys.extend((variant.is_some() || message.is_none()).then(|| "extra".into()))
                }
                _ if Some(field.name) != message => add_field(&mut keys, own, field),
                None => keys.extend(["id", "payload"].map(str::to_owned)),
                Some(variant) => {
                    keys.extend(message::keeps_id(variant).then(|| "id".to_owned()));
                    let is_bare = !matches!(variant.payload.ty.kind, Kind::Struct(_));
                    let key = if is_bare { format!("{FIELDS}.value") } else { FIELDS.to_owned() };
                    add(&mut keys, key, &variant.payload, variant.payload.ty);
                    keys.push("payload".to_owned());
                }
            }
        }
        keys.extend(message.is_none().then(|| "payload".to_owned()));
        keys.push("error".to_owned());

        let by_key: HashMap<_, _> = keys.iter().cloned().zip(0..).collect();
        let names = keys.iter().map(|key| {
            let short = key.strip_prefix(FIELDS).and_then(|rest| rest.strip_prefix('.'));
            short.filter(|&short| !by_key.contains_key(short)).unwrap_or(key)
        });
        let heading = names.collect::<Vec<_>>().join(",") + "\n";
        Self { keys, by_key, heading }
    }

    pub fn len(&self) -> usize {
        self.keys.len()
    }

    /// The column of a key, at `next` or after it. Cells come in order, so `next` is the likely one.
    pub fn find(&self, key: &str, next: usize) -> Option<usize> {
        if self.keys.get(next).is_some_and(|expected| expected == key) {
            return Some(next);
        }
        self.by_key.get(key).copied().filter(|&column| column >= next)
    }
}

/// Whether a field has columns. Of the computed ones, only a count says anything about the row.
pub(super) fn is_shown(field: &Field) -> bool {
    !field.role.is_computed() || field.role == Role::Count
}

/// Whether a field is a list that is too long for a column an item.
pub(super) fn is_one_cell(field: &Field) -> bool {
    fn numbers(ty: &Type) -> usize {
        match ty.kind {
            Kind::Optional(inner) => numbers(inner),
            Kind::List { item, max, .. } => numbers(item).saturating_mul(max),
            kind => usize::from(matches!(kind, Kind::Unsigned | Kind::Signed | Kind::Float | Kind::Number)),
        }
    }
    let list = without_option(field.ty);
    numbers(list) > MAX_SPREAD || matches!(list.kind, Kind::List { .. }) && spread(list) > MAX_COLUMNS
}

/// The most columns that a type can take.
fn spread(ty: &Type) -> usize {
    let of_field = |field: &Field| spread(field.ty).saturating_add(field.parts.len());
    match ty.kind {
        Kind::Optional(inner) => spread(inner),
        Kind::List { item, max, .. } => spread(item).saturating_mul(max),
        Kind::Struct(fields) | Kind::Bits(fields) => fields.iter().map(of_field).fold(0, usize::saturating_add),
        Kind::Choice { id, variants } => {
            let name_and_id = 1 + usize::from(id.is_some());
            variants.iter().map(|variant| of_field(&variant.payload)).fold(name_and_id, usize::saturating_add)
        }
        _ => 1,
    }
}

fn add_field(keys: &mut Vec<String>, holder: &str, field: &Field) {
    if is_shown(field) {
        add(keys, format!("{holder}.{}", field.name), field, field.ty);
    }
}

fn add(keys: &mut Vec<String>, key: String, field: &Field, ty: &Type) {
    match ty.kind {
        Kind::Optional(inner) => add(keys, key, field, inner),
        Kind::Struct(fields) | Kind::Bits(fields) => fields.iter().for_each(|field| add_field(keys, &key, field)),
        Kind::List { item, max, .. } if !is_one_cell(field) => {
            (0..max).for_each(|index| add(keys, format!("{key}[{index}]"), field, item));
        }
        Kind::Choice { id, variants } => {
            keys.push(key.clone());
            keys.extend(id.map(|_| format!("{key}.id")));
            for Variant { payload, .. } in variants {
                add(keys, format!("{key}.{}", payload.name), payload, payload.ty);
            }
        }
        _ => {
            keys.extend(field.parts.iter().map(|part| format!("{key}.{part}")));
            keys.push(key);
        }
    }
}
