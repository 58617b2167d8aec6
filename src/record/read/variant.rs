//! Which layout a record means.

use super::{names, value};
use crate::record::error::Fault;
use crate::record::json::{Json, Shape};
use crate::record::layout::{Body, VALUE_KEY, is_required};
use crate::schema::{Kind, Type, Variant, VariantId};

/// The index of the variant of `ty` that `message`, an object with `id`, `name` and `fields` or `payload`, is for.
pub(super) fn choose(message: Json<'_>, ty: &Type) -> Result<usize, Fault> {
    let variants = ty.variants();
    let (id, name, fields) = (message.given("id"), message.given("name"), message.given("fields"));
    let named = name.map(|name| by_name(name, variants)).transpose()?;
    if let (Some(index), Some(id)) = (named, id) {
        agree(&variants[index], id)?;
    }
    if let Some(payload) = message.given("payload") {
        if fields.is_some() {
            return Err(Fault::new(payload, "payload", "stands in place of `fields`; give one of the two"));
        }
        let unknown = variants.iter().position(|variant| variant.id == VariantId::Unknown);
        return unknown.ok_or_else(|| Fault::new(payload, "payload", "only known layouts fit here; give `fields`"));
    }
    match (named, id) {
        (Some(index), _) => Ok(index),
        (None, Some(id)) => by_id(id, fields, ty),
        (None, None) if matches!(ty.kind, Kind::Choice { id: Some(_), .. }) => {
            Err(Fault::new(message, "", "needs `id` or `name`, to say which message it is"))
        }
        (None, None) => {
            Err(Fault::new(message, "name", format!("is missing; expected one of {}", names::list(known(variants)))))
        }
    }
}

fn known(variants: &[Variant]) -> impl Iterator<Item = &str> + Clone {
    variants.iter().filter(|variant| variant.id != VariantId::Unknown).map(|variant| variant.payload.name)
}

fn by_name(name: Json<'_>, variants: &[Variant]) -> Result<usize, Fault> {
    if name.shape() != Shape::String {
        return Err(Fault { path: "name".into(), ..value::mismatch(name, "a message's name") });
    }
    let text = name.lossy();
    let find = |matches: &dyn Fn(&str) -> bool| {
        variants.iter().position(|variant| variant.id != VariantId::Unknown && matches(variant.payload.name))
    };
    let bare = text.strip_prefix("MSG_").unwrap_or(&text);
    let exact = variants.iter().position(|variant| variant.payload.name == text && variant.id != VariantId::Unknown);
    exact.or_else(|| find(&|known| names::alike(known, bare))).ok_or_else(|| {
        Fault::new(name, "name", format!("there is no message {name}; {}", names::hint(bare, known(variants))))
    })
}

fn has_id(variant: &Variant, id: Json<'_>) -> bool {
    match variant.id {
        VariantId::Number(own) => id.integer() == Some(own.into()),
        VariantId::Text(own) => id.shape() == Shape::String && id.is(own),
        _ => false,
    }
}

fn agree(variant: &Variant, id: Json<'_>) -> Result<(), Fault> {
    let own = match variant.id {
        _ if has_id(variant, id) => return Ok(()),
        VariantId::Number(own) => format!("has id {own}"),
        VariantId::Text(own) => format!("has id {own:?}"),
        VariantId::None => "has no id".into(),
        _ => return Ok(()),
    };
    Err(Fault::new(id, "id", format!("is {id}, but {} {own}; give one of `id` and `name`", variant.payload.name)))
}

/// Several layouts may share an id, and then the fields tell them apart.
fn by_id(id: Json<'_>, fields: Option<Json<'_>>, ty: &Type) -> Result<usize, Fault> {
    let variants = ty.variants().iter().enumerate();
    let own = variants.clone().filter(|(_, variant)| has_id(variant, id));
    // A layout for any id with no fields, such as an acknowledgement, is too easy to ask for by mistake.
    let any = variants.filter(|(_, variant)| variant.id == VariantId::Any && shared_keys(variant, fields) > 0);
    let fitting = own.clone().chain(any).find(|(_, variant)| fits(variant, fields));
    let nearest = || own.rev().max_by_key(|(_, variant)| shared_keys(variant, fields));
    fitting.or_else(nearest).map(|(index, _)| index).ok_or_else(|| match ty.kind {
        Kind::Choice { id: Some(id_type), .. } if !matches!(id_type.kind, Kind::Text) && id.integer().is_none() => {
            Fault { path: "id".into(), ..value::mismatch(id, "a whole number, in decimal and without quotes") }
        }
        _ => Fault::new(id, "id", format!("no layout is known for {id}; give its bytes in hex as `payload`")),
    })
}

fn shared_keys(variant: &Variant, fields: Option<Json<'_>>) -> usize {
    let is_given = |name: &str| fields.is_some_and(|fields| fields.get(name).is_some());
    match Body::of(variant) {
        Body::Value => usize::from(is_given(VALUE_KEY)),
        _ => variant.payload.ty.fields().iter().filter(|field| is_given(field.name)).count(),
    }
}

fn fits(variant: &Variant, fields: Option<Json<'_>>) -> bool {
    let is_given = |name: &str| fields.is_some_and(|fields| fields.get(name).is_some());
    let given = fields.map_or(0, |fields| fields.entries().count());
    match (Body::of(variant), variant.payload.ty.kind) {
        (Body::Value, _) => is_given(VALUE_KEY),
        (_, Kind::Choice { .. }) => is_given("name") || is_given("id"),
        _ => {
            let mut required = variant.payload.ty.fields().iter().filter(|field| is_required(field));
            shared_keys(variant, fields) == given && required.all(|field| is_given(field.name))
        }
    }
}
